"""The exact values of Python's, NumPy's and FLINT's numbers."""

import numbers
from decimal import Decimal
from typing import Any

import flint

from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.entries import Integer
from certalg.algebra.syntax.places import Place


def exact_ratio(number: Any, place: Place) -> tuple[Integer, Integer] | None:
    """Numerator and denominator, or None for what is not a number."""
    if isinstance(number, bool):
        raise place.error(f"{number} is a truth value, not a number: for an equation write sympy.Eq(f, g)")
    if isinstance(number, flint.fmpz | flint.fmpq):
        return within_digits(number.numerator, number.denominator, place)
    if isinstance(number, numbers.Rational):
        return within_digits(int(number.numerator), int(number.denominator), place)
    if isinstance(number, Decimal) and number.is_finite():
        _, digits, exponent = number.as_tuple()
        if max(len(digits), abs(int(exponent))) > input_limits.MAX_DIGITS:
            raise place.limit(input_limits.TOO_MANY_DIGITS)
    if not isinstance(number, numbers.Real | Decimal) or not hasattr(number, "as_integer_ratio"):
        return None
    try:
        numerator, denominator = number.as_integer_ratio()
    except (ValueError, OverflowError):
        raise place.error(f"{number} is not a finite number") from None
    return within_digits(int(numerator), int(denominator), place)


def within_digits(numerator: Integer, denominator: Integer, place: Place) -> tuple[Integer, Integer]:
    if max(numerator.bit_length(), denominator.bit_length()) > input_limits.MAX_BITS:
        raise place.limit(input_limits.TOO_MANY_DIGITS)
    return numerator, denominator
