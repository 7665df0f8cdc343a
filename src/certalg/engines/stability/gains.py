"""Bounds on the gain of A/B, the sum of the moduli of its impulse response, from approximate inverses."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import ceil

from certalg.algebra import QQ, Polynomial
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.stability.polydisc import MAX_INVERSE_TERMS
from certalg.engines.stability.polydisc_forms import real_form
from certalg.engines.stability.series import truncations

_IRRATIONAL_SLACK = 1 - Fraction(1, 2**50)  # `l1_norm` errs upwards by less than this takes away


@dataclass(frozen=True)
class Estimate:
    """`inverse` is near 1 over the real form of B. `residual` is about the norm of the error."""

    a: Polynomial
    b: Polynomial
    inverse: Polynomial
    residual: float

    @cached_property
    def inverse_of_b(self) -> Polynomial:
        is_real = self.b == self.b.conjugate()
        return self.inverse if is_real else self.inverse * self.b.conjugate()

    def upper_bound(self) -> Fraction | None:
        distance = l1_norm(1 - self.b * self.inverse_of_b)
        return l1_norm(self.a * self.inverse_of_b) / (1 - distance) if distance < 1 else None

    def lower_bound(self) -> tuple[Fraction, int]:
        """A lower bound on a partial sum, and the total degree at which that sum ends."""
        numerator, denominator = self.a * self.inverse_of_b, self.b * self.inverse_of_b
        degrees = {self.inverse.degree(), max(numerator.degree(), 0)}
        bound, degree = max((_norm_up_to(numerator, d) / _norm_up_to(denominator, d), d) for d in degrees)
        return bound if numerator.ring.field == QQ else bound * _IRRATIONAL_SLACK, degree


def estimates(a: Polynomial, b: Polynomial, precision: int) -> Iterator[Estimate]:
    """Ever better ones, until the series of 1/B ends, runs away or is too long."""
    real = real_form(b)
    if real.is_constant():
        yield Estimate(a, b, 1 / real, residual=0)
        return
    for found in truncations(real, precision):
        yield Estimate(a, b, found.inverse(real), found.residual)
        if len(found.scaled) > MAX_INVERSE_TERMS:
            return


def short_decimal(exact: Fraction, *, towards: Fraction) -> Fraction:
    """A decimal near `exact`, of six digits or more, that is strictly between the two unless they agree."""
    if exact == towards:
        return exact
    sign = 1 if towards < exact else -1
    size = exact.numerator.bit_length() - exact.denominator.bit_length()
    step = Fraction(10) ** (size * 30103 // 100000 - 6)
    while step >= abs(exact - towards):
        step /= 10
    return sign * (ceil(sign * exact / step) - 1) * step


def _norm_up_to(f: Polynomial, degree: int) -> Fraction:
    if f.degree() <= degree:
        return l1_norm(f)
    return l1_norm(f.ring.from_scalars({e: c for e, c in f.scalar_terms() if sum(e) <= degree}))
