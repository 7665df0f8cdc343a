"""Rational bounds on real and complex coefficients."""

from fractions import Fraction
from math import ceil
from typing import Any

import flint

from certalg.algebra import QQ, AlgebraicNumber, Polynomial
from certalg.algebra.numberfields.numbers import ball_of
from certalg.algebra.numberfields.radicals import round_ball

_BITS = 100


def l1_norm(f: Polynomial) -> Fraction:
    """At least the sum of the moduli of the coefficients' real and imaginary parts; exactly that over QQ."""
    if f.ring.field == QQ:
        return Fraction(QQ._python(flint.fmpq(sum(map(abs, f._raw.coeffs())))))
    return sum((upper_bound(c) for c in f._raw.coeffs()), Fraction(0))


def upper_bound(number: Any) -> Fraction:
    if not isinstance(number, AlgebraicNumber):
        return abs(Fraction(QQ._python(QQ._scalar(number))))
    with flint.ctx.workprec(2 * _BITS + 2 * number.height_bits() + 16 * number.field._degree):
        ball = ball_of(number)
        return Fraction(round_ball((abs(ball.real) + abs(ball.imag)) * 2**_BITS) + 2, 2**_BITS)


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
        ball = ball_of(number if isinstance(number, AlgebraicNumber) else QQ._scalar(number))
        return str(ball.real.mid().str(3, radius=False))
