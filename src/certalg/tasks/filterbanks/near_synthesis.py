"""What the questions about synthesis filters share."""

from dataclasses import dataclass
from fractions import Fraction

from certalg.certificates.result import V
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.claimed_filters import over_field
from certalg.tasks.filterbanks.tolerances import AdvisedResult
from certalg.tasks.modules.near_inverses import field_of_doubles


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BankResult(AdvisedResult[V]):
    """An answer that comes with synthesis filters.

    Attributes:
        synthesis: The bank that reconstructs with no delay, or None for a no. It does so exactly, unless a
            tolerance was given.
        error_bound: With a tolerance, no sample is off by more than this times the largest sample of the
            signal.
        advice: What to ask instead, where rounded taps may have caused the answer, or the noise gain is more
            than twice the least possible. Otherwise None.
    """

    synthesis: FilterBank | None = None
    error_bound: Fraction | None = None

    @property
    def noise_gain(self) -> float | None:
        """That of `synthesis`, or None. A large one makes the bank useless, although it reconstructs."""
        return self.synthesis.noise_gain if self.synthesis and self.problem.ring.field.is_complex else None

    def _answer_text(self) -> str:
        return super()._answer_text() + (
            "" if self.noise_gain is None else f"\nThe noise gain is {self.noise_gain:.4g}."
        )


def with_complex_doubles(bank: FilterBank) -> FilterBank:
    return over_field(field_of_doubles(bank.filters, bank.ring.field), bank)
