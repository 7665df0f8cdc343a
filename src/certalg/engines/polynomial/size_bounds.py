"""Rational bounds on real and complex coefficients."""

from fractions import Fraction
from math import ceil
from typing import Any

import flint

from certalg.algebra import QQ, AlgebraicNumber, Matrix, Polynomial
from certalg.algebra.flat_terms import is_gaussian, squared_moduli
from certalg.algebra.numberfields.field import ball_of
from certalg.engines.polynomial.rounding import as_fraction, midpoint

_BITS = 100
_SLACK = Fraction(1, 2**56)  # above what the verifier's own bound on a norm may add


def l1_norm(f: Polynomial) -> Fraction:
    """At least the sum of the moduli of the coefficients; exactly that over QQ."""
    if f.ring.field == QQ:
        return as_fraction(sum(map(abs, f.raw.coeffs())))
    if is_gaussian(f.ring.field):
        with flint.ctx.workprec(_BITS):
            total = sum((flint.arb(square).sqrt() for square in squared_moduli(f)), flint.arb(0))
            return midpoint(total.abs_upper()) * (1 + _SLACK)
    return sum((upper_bound(c) for c in f.raw.coeffs()), Fraction(0))


def largest_row_norm(error: Matrix) -> Fraction:
    if error.ring.field == QQ:
        return as_fraction(max(sum([abs(c) for f in row for c in f.raw.coeffs()]) for row in error))
    return max(sum(map(l1_norm, row), Fraction(0)) for row in error)


def largest_coefficient(matrix: Matrix) -> Fraction:
    """At least the modulus of every coefficient."""
    return max(
        (upper_bound(c) for f in matrix.nonzero_entries() for c in f.raw.coeffs()), default=Fraction(0)
    )


def upper_bound(number: Any) -> Fraction:
    """At least the modulus, and more by a share that does not depend on the number's size."""
    if not isinstance(number, AlgebraicNumber):
        return abs(as_fraction(QQ.scalar(number)))
    with flint.ctx.workprec(_BITS):
        return midpoint(accurate_ball(number).abs_upper()) * (1 + _SLACK)


def accurate_ball(number: Any) -> Any:
    """An enclosure with many correct leading bits, however much cancels in the number."""
    precision = 2 * _BITS
    while True:
        with flint.ctx.workprec(precision):
            ball = ball_of(number)
        if number == 0 or ball.rel_accuracy_bits() >= _BITS:
            return ball
        precision *= 2


def rounded_up(number: Fraction, share: Fraction) -> Fraction:
    """A short decimal that is larger by at most this share of the number."""
    if not number:
        return number
    digits = (number * share).numerator.bit_length() - (number * share).denominator.bit_length() - 1
    step = Fraction(10) ** (digits * 30103 // 100000 - 1)
    return ceil(number / step) * step


def scientific(number: Any) -> str:
    """Three digits of a real number of any size."""
    with flint.ctx.workprec(256):
        ball = accurate_ball(number if isinstance(number, AlgebraicNumber) else QQ.scalar(number))
        return str(ball.real.mid().str(3, radius=False))
