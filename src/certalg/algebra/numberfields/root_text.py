"""Algebraic numbers as decimals and as floating-point numbers."""

from collections.abc import Callable
from typing import Any

import flint

from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.numberfields.root_discs import Coefficients, RootDisc, doubling, root_ball, root_discs
from certalg.algebra.terms_text import sum_text

_DOUBLE_BITS = 64
_LEAST_DIGITS = 12


def nearest_complex(ball: Callable[[int], Any]) -> complex:
    """Of a number that `ball(bits)` encloses, and that is exact if it is 0."""
    balls = map(ball, doubling())
    value = next(each for each in balls if each.is_zero() or each.rel_accuracy_bits() >= _DOUBLE_BITS)
    real, imaginary = (0.0 if part.contains(0) else float(part) for part in (value.real, value.imag))
    return complex(real, imaginary)


def decimal_text(coefficients: Coefficients, disc: RootDisc) -> str:
    """An irrational root, with enough digits to tell it from the others."""
    gap = min(
        max(abs(other.real - disc.real), abs(other.imaginary - disc.imaginary))
        for other in root_discs(coefficients)
        if not other.meets(disc)
    )
    size = abs(root_ball(coefficients, disc, _DOUBLE_BITS))
    magnitude = round_ball(size.log_base(10))
    places = max(_LEAST_DIGITS - magnitude, len(str(flint.fmpz(int(1 / gap)))) + 2)
    bits = 4 * (places + magnitude) + _DOUBLE_BITS
    with flint.ctx.workprec(bits):
        scaled = root_ball(coefficients, disc, bits) * 10**places
    parts = [(round_ball(scaled.real), ""), (round_ball(scaled.imag), "I")]
    return sum_text((_with_point(digits, places), unit) for digits, unit in parts if digits)


def _with_point(number: int, places: int) -> str:
    digits = str(flint.fmpz(abs(number))).zfill(places + 1)
    sign = "-" if number < 0 else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}"
