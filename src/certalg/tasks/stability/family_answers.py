"""What the questions about a family of filters share: reading the denominator, and the result."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import inf
from typing import Any

from certalg.algebra import Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.certificates import Result
from certalg.engines.stability.delays import Delays
from certalg.engines.stability.families.parametric_filters import numbered
from certalg.errors import InputError, LimitExceeded
from certalg.tasks.stability.results import describe_point

MAX_PARAMETERS = 256
MAX_ORDER = 256


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class RobustnessResult(Result[Polynomial | list[Polynomial] | None]):
    """The answer to whether every member of a family of filters is stable.

    Attributes:
        witness: For a no, the exact numbers that give an unstable member.
        value: That member. It is None if a number of the witness is irrational.
        pole: A point near one of its poles. It too is None if a number of the witness is irrational.
    """

    witness: dict[str, Fraction | ExactNumber] | None = None
    pole: dict[str, complex] | None = None

    def _answer_text(self) -> str:
        lines = [super()._answer_text()]
        if self.witness and self.value is None:
            lines.append(f"The point is {', '.join(f'{name} = {x}' for name, x in self.witness.items())}.")
        if self.pole:
            lines.append(f"A pole is near {describe_point(self.pole)}.")
        return "\n".join(lines)


def require_within_limits(b: Polynomial, parameters: int) -> None:
    if not b.ring.field.is_complex:
        raise InputError(f"stability needs complex coefficients, not {b.ring.field}")
    if parameters > MAX_PARAMETERS:
        raise LimitExceeded(f"{parameters:,} uncertain numbers are more than the limit of {MAX_PARAMETERS}")
    if max((*b.raw.degrees(), *(-power for power in b.shift)), default=0) > MAX_ORDER:
        raise LimitExceeded(f"a degree of the denominator is above the limit of {MAX_ORDER}")


def substitution_of(images: list[Exponents] | None, b: Polynomial) -> list[Polynomial]:
    """As evidence states it."""
    return [numbered(len(image), b.ring.field, laurent=True).monomial(image) for image in images or ()]


def pole_in_variables(
    pole: tuple[complex, ...] | None, images: list[Exponents] | None, names: Sequence[str]
) -> dict[str, complex] | None:
    """From a point of the polydisc."""
    if pole is None:
        return None
    if images is None:
        values = [complex(0, inf) if z == -1 else (1 - z) / (1 + z) for z in pole]
        return dict(zip(names, values, strict=True))
    one = Ring(names).one
    return Delays(one, one, one, images).in_variables(pole)


def route_of(evidence: dict[str, Any]) -> str:
    return str(evidence["method"]).replace("_", " ")
