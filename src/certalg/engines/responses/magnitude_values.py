"""Accurate values at one frequency, and the way between frequencies and positions on the circle."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor
from operator import mul
from typing import Any

import flint

from certalg.algebra import QQ, Polynomial
from certalg.algebra.numberfields.root_discs import real_ball
from certalg.engines.polynomial.rounding import enclosure, midpoint


def reach_of(f: Polynomial) -> list[int]:
    """The largest modulus of an exponent, for each variable."""
    monomials = [f.ring.zero_exponents, *(monomial for monomial, _ in f.scalar_terms())]
    return [max(map(abs, exponents)) for exponents in zip(*monomials, strict=True)]


def value_at(f: Polynomial, frequency: Sequence[Fraction], bits: int) -> Any:
    """A complex ball around f(exp(i pi w))."""
    angles = list(map(QQ.scalar, frequency))
    with flint.ctx.workprec(bits):
        total = flint.acb(0)
        for monomial, number in f.scalar_terms():
            sine, cosine = flint.arb.sin_cos_pi_fmpq(sum(map(mul, monomial, angles)))
            total += enclosure(number, bits) * flint.acb(cosine, sine)
        return total


def magnitude_at(a: Polynomial, b: Polynomial, frequency: Sequence[Fraction], bits: int) -> Fraction | None:
    """Near |A/B|, or None if B is too small for that."""
    with flint.ctx.workprec(bits):
        ball = abs(value_at(a, frequency, bits)) / abs(value_at(b, frequency, bits))
        return midpoint(ball) if ball.is_finite() else None


def square_root(number: Fraction, bits: int) -> Fraction:
    with flint.ctx.workprec(bits):
        return midpoint(real_ball(max(number, Fraction(0))).sqrt())


def position_beside(frequency: Fraction, direction: int, bits: int) -> Fraction:
    """A position about 2^-bits below (-1) or above (1) the frequency. Multiples of 1/2 have exact ones."""
    quarter = floor(2 * frequency)
    if quarter == 2 * frequency:
        return Fraction(quarter)
    with flint.ctx.workprec(bits + 32):
        tangent = midpoint(real_ball(frequency / 2 - Fraction(quarter, 4)).tan_pi())
    return quarter + Fraction(round(tangent * 2**bits) + direction, 2**bits)


def frequency_of(position: Fraction, bits: int) -> Fraction:
    quarter = floor(position)
    with flint.ctx.workprec(bits):
        return Fraction(quarter, 2) + midpoint(real_ball(position - quarter).atan() * 2 / flint.arb.pi())


def frequency_near(
    frequency: Sequence[Fraction], band: Sequence[tuple[Fraction, Fraction]], digits: int
) -> list[Fraction]:
    """With this many decimals, or on an edge of the band."""
    return [
        min(max(round(w, digits) if low < w < high else w, low), high)
        for w, (low, high) in zip(frequency, band, strict=True)
    ]
