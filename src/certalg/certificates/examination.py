"""Finding the faults of a claimed answer, and collecting the lemmas that prove the verdict."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates.problem import Problem
from certalg.certificates.result import Result


@dataclass
class Examination:
    """A judge gathers lemmas in the order in which the verifier's audit rule asks for them."""

    problem: Problem
    solve: Callable[..., Result]
    screening_field: PrimeField | None
    lemmas: list[dict[str, Any]] = field(default_factory=list)
    is_solved: bool = False
    solution: Any = None

    def cite(self, result: Result) -> Any:
        """Add the result's certificate as a lemma."""
        document = result.certificate.to_dict()
        self.lemmas.append({name: document[name] for name in ("holds", "answer", "evidence")})
        return result

    def note_solution(self, value: Any) -> None:
        """A right answer that was found on the way, so that nobody has to solve again."""
        self.is_solved = True
        self.solution = value

    def solved(self) -> Any:
        """Solve the problem itself, and cite that."""
        result = self.cite(self.solve())
        self.note_solution(result.value)
        return result

    def call(self, function: Callable[..., Result], *inputs: Matrix) -> Any:
        """Solve another task in the problem's ring, and cite that."""
        ring = self.problem.ring
        return self.cite(function(*inputs, variables=ring.variables, field=ring.field, laurent=ring.laurent))


@dataclass(frozen=True)
class Case:
    """A problem and a claimed answer as the certificate states them.

    `faults` yields what is wrong, in words. Only the first fault is asked for, so each later step may
    assume that the earlier ones found none. `value` is the answer as the task would return it, and `delay`
    the one with which filters reconstruct.
    """

    problem: Problem
    claimed: Any
    faults: Callable[[Examination], Iterator[str]]
    value: Any = None
    delay: tuple[int, ...] | None = None
