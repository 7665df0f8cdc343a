"""What a run covered."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from certalg.certificates.headlines import counted


@dataclass
class Coverage:
    """The problems on which an implementation was right.

    Attributes:
        task: The name of the task.
        sizes: For each family, how many problems of each size passed. A family that was not reached has none.
        undecided: How many more were answered, but left open by the audit.
        left_out: The families that do not fit the ring.
        seconds: How long the run took.
    """

    task: str
    sizes: dict[str, Counter[int | None]] = field(default_factory=dict)
    undecided: int = 0
    left_out: list[str] = field(default_factory=list)
    seconds: float = 0.0

    @property
    def total(self) -> int:
        """How many problems passed."""
        return sum(counts.total() for counts in self.sizes.values())

    def __str__(self) -> str:
        lines = [f"certalg checked {counted(self.total, 'answer')} to {self.task} in {self.seconds:.1f} s:"]
        width = max(map(len, self.sizes), default=0)
        lines += [f"  {name:{width}}  {by_size(counts)}" for name, counts in self.sizes.items()]
        if self.undecided:
            lines.append(f"  The audit left {self.undecided} more undecided.")
        if self.left_out:
            lines.append(f"  These families do not fit the ring: {', '.join(self.left_out)}.")
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        """Give the same as data for JSON.

        Examples:
            >>> from certalg.testing import Coverage
            >>> Coverage("groebner").to_dict()["passed"]
            0
        """
        families = {name: {str(size): n for size, n in counts.items()} for name, counts in self.sizes.items()}
        return {
            "passed": self.total,
            "undecided": self.undecided,
            "families": families,
            "left_out": self.left_out,
        }


def by_size(counts: Counter[int | None]) -> str:
    parts = [str(number) if size is None else f"{number} of size {size}" for size, number in counts.items()]
    return ", ".join(parts) or "none"
