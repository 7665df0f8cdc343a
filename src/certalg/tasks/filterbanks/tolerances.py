"""Reading a tolerance, and saying when a no may come from rounded taps."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem, Result
from certalg.certificates.headlines import part
from certalg.certificates.result import V
from certalg.engines.polynomial.size_bounds import largest_coefficient, scientific
from certalg.errors import InputError
from certalg.tasks.inputs import read_tolerance


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class AdvisedResult(Result[V]):
    """An answer that the rounding of taps may have caused.

    Attributes:
        advice: What to ask instead, or None.
    """

    advice: str | None = None

    def _answer_text(self) -> str:
        return super()._answer_text() + (f"\n{self.advice}" if self.advice else "")


def read_tap_tolerance(tolerance: Any, matrix: Matrix) -> Fraction:
    """A bound on the change of each tap. None and 0 both give 0, which asks the exact question."""
    bound = read_tolerance(tolerance, matrix)
    if not bound:
        return bound
    largest = largest_coefficient(matrix)
    if bound >= largest:
        raise InputError(
            f"the tolerance must be below the largest tap, {scientific(largest)}, or filters that are all "
            "zero would be within it"
        )
    return bound


def within(problem: Problem, each_coefficient_of: str | None = None) -> str:
    """The clause of a headline. The tolerance bounds the error of a signal, unless a product is named."""
    scale = ", up to scale" if problem.parts.get("up_to_scale") else ""
    if not problem.parts.get("tolerance"):
        return scale
    each = f" in each coefficient of {each_coefficient_of}" if each_coefficient_of else ""
    return f"{scale}, within {part(problem, 'tolerance')}{each}"
