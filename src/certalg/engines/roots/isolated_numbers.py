"""Real algebraic numbers of high degree, found and refined without their complex conjugates.

FLINT isolates all complex roots at once, which takes minutes when two of a hundred are very close.
"""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import Any

import flint

from certalg.algebra import QQ
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.numberfields.root_discs import Coefficients, RootDisc, doubling
from certalg.engines.polynomial.rounding import midpoint
from certalg.engines.roots.descartes_cuts import IsolatedRoot
from certalg.engines.roots.real_lines import OnLine

_LOW_DEGREE = 32  # up to here a number may have a formula, and all roots are quickly found
_CLEARANCE = 64  # the other roots are this many radii away
_LEAST_DIGITS = 12


def exact_number(root: IsolatedRoot) -> ExactNumber:
    factors = root.f.factors_of_norm
    precisions = doubling()
    while True:
        bits = next(precisions)
        ball = root.ball(bits)
        with flint.ctx.workprec(2 * bits):
            factors = [f for f in factors if flint.arb_poly(list(f))(ball.real).contains(0)]
        if max(map(len, factors)) - 1 <= _LOW_DEGREE:
            return ExactNumber.among(factors, root.ball)
        disc = RootDisc(midpoint(ball.real), Fraction(0), Fraction(4, 2**bits))
        if len(factors) == 1 and _has_one_root(factors[0], disc.real, _CLEARANCE * disc.radius, bits):
            return IsolatedNumber(factors[0], disc)


def _has_one_root(f: Coefficients, centre: Fraction, radius: Fraction, bits: int) -> bool:
    """If so, the disc holds one complex root, by Rouché's theorem."""
    with flint.ctx.workprec(2 * bits + max(c.bit_length() for c in f) + len(f)):
        taylor = flint.arb_poly(list(f))(flint.arb_poly([QQ.scalar(centre), QQ.scalar(radius)]))
        constant, linear, *higher = map(abs, taylor.coeffs())
        return bool(linear > constant + sum(higher))


@lru_cache(maxsize=1024)
def _ball(coefficients: Coefficients, disc: RootDisc, bits: int) -> Any:
    f = OnLine.rational(coefficients)
    root = IsolatedRoot(f, QQ.scalar(disc.real - disc.radius), QQ.scalar(disc.real + disc.radius))
    return next(ball for ball in map(root.ball, doubling(bits)) if ball.rel_accuracy_bits() >= bits)


class IsolatedNumber(ExactNumber):
    """An irrational real `ExactNumber`."""

    def ball(self, bits: int) -> Any:
        return _ball(self._coefficients, self._disc, bits)

    def __repr__(self) -> str:
        magnitude = round_ball(abs(self.ball(64)).log_base(10))
        places = max(_LEAST_DIGITS - magnitude, self._places_of_gap() + 2)
        bits = 4 * (places + magnitude) + 64
        with flint.ctx.workprec(bits):
            scaled = round_ball(self.ball(bits).real * 10**places)
        value = Decimal(f"{flint.fmpz(scaled)}e{-places}")
        return f"root(<degree {self.degree}>, {value:f})"

    def _places_of_gap(self) -> int:
        """No other root is within 10 to the minus this."""
        disc = self._disc
        bits = disc.radius.denominator.bit_length()
        for places in (step * step // 4 for step in count(2)):
            radius = Fraction(1, 10**places)
            is_inside = radius <= _CLEARANCE * disc.radius
            if is_inside or _has_one_root(self._coefficients, disc.real, radius, bits):
                break
        return places
