"""Carrying a verdict on the denominators of a box over to fractions that have a numerator."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product
from operator import ge
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.field import ball_of
from certalg.engines.stability.delays import Delays
from certalg.engines.stability.families.parametric_filters import with_values
from certalg.errors import InputError, Undecided
from certalg.tasks.stability.singular_filters import decide_filter

Interval = tuple[Fraction, Fraction]
_MOST_CORNERS = 8


@dataclass(frozen=True)
class BoxNumerator:
    """The A of A/B, and the intervals of the parameters of both."""

    a: Polynomial
    box: Mapping[str, Interval]

    def require_harmless(self, b: Polynomial, convention: str | None) -> None:
        """That A/B is stable wherever 1/B is."""
        for name, shift in zip(self.a.ring.variables, self.a.shift, strict=True):
            if name in self.box and shift:
                raise InputError(f"the numerator divides by the parameter {name}: move it to the denominator")
        for name in self.a.used_variables():
            if name not in self.box and name not in b.used_variables():
                raise InputError(f"{name} is only in the numerator, and has no interval: give it one")
        if convention == "continuous" and not self._stays_proper(b):
            raise InputError(
                "the fraction may be improper, and so unstable, for some of the parameters: give the "
                "denominator alone to ask about the finite poles"
            )

    def with_pole_at(
        self, witness: dict[str, Any], member: Polynomial | None, convention: str
    ) -> dict[str, Any]:
        """The point of an unstable denominator, with values for the other parameters that keep its pole."""
        others = [name for name in self.box if name not in witness]
        corners = product(*(self.box[name][::-1] for name in others))
        for corner in islice(corners, _MOST_CORNERS):
            point = witness | dict(zip(others, corner, strict=True))
            if self._keeps_pole(point, member, convention):
                return point
        place = ", ".join(f"{name} = {value}" for name, value in witness.items())
        raise Undecided(
            f"the denominator is unstable at {place}, but the numerator may cancel that pole: give the "
            "denominator alone to ask about the system as it is built"
        )

    def _keeps_pole(self, point: dict[str, Any], member: Polynomial | None, convention: str) -> bool:
        delays = [name for name in self.a.ring.variables if name not in self.box]
        names = [name for name in self.a.used_variables() if name in self.box]
        if not all(isinstance(point[name], Fraction) for name in names):
            return False
        values = {len(delays) + k: QQ.scalar(point[name]) for k, name in enumerate(names)}
        field = self.a.ring.field
        ring = Ring(delays, field, self.a.ring.laurent)
        top = with_values(Ring([*delays, *names], field, laurent=True)(self.a), values, ring)
        if top.is_constant() or member is None:
            return bool(top) and top.is_constant()
        try:
            quotient = Delays.of(top, Matrix(ring, [[ring(member)]]), convention)
        except InputError:  # the member has no term to solve for, which no numerator mends
            return True
        return not decide_filter(quotient, "auto").stable

    def _stays_proper(self, b: Polynomial) -> bool:
        """Whether B has a term of at least the degrees of A, whose coefficient is nowhere zero on the box."""
        degrees = tuple(map(max, zip(*self._ranges(self.a), strict=True)))
        return not any(degrees) or any(
            all(map(ge, monomial, degrees)) and (low > 0 or high < 0)
            for monomial, (low, high) in self._ranges(b).items()
        )

    def _ranges(self, f: Polynomial) -> dict[Exponents, Interval]:
        """Bounds on the real part of the coefficient of each monomial in the variables of time."""
        ranges: dict[Exponents, Interval] = {}
        for exponents, c in f.terms().items():
            powers = dict(zip(f.ring.variables, exponents, strict=True))
            ends = _real_part(c)
            for name, (low, high) in self.box.items():
                power = max(powers.pop(name, 0), 0)
                extremes = [low**power, high**power, *([Fraction(0)] if power and low < 0 < high else [])]
                products = [end * extreme for end in ends for extreme in extremes]
                ends = min(products), max(products)
            monomial = tuple(powers.values())
            low, high = ranges.get(monomial, (Fraction(0), Fraction(0)))
            ranges[monomial] = low + ends[0], high + ends[1]
        return ranges


def _real_part(c: Any) -> Interval:
    if isinstance(c, int | Fraction):
        return Fraction(c), Fraction(c)
    ball = ball_of(c).real
    low, high = (Fraction(str(end.fmpq())) for end in (ball.lower(), ball.upper()))
    return low, high
