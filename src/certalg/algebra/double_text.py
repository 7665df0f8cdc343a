"""Numbers and polynomials with the decimals that their user probably typed."""

from fractions import Fraction
from typing import Any

import flint

from certalg.algebra.printing import monomial_text, sum_text
from certalg.algebra.ring import Polynomial

DOUBLE_NUMERATOR = 2**53
_DOUBLE_DENOMINATOR = 2**1074
_DECIMAL_DIGITS = 10**15  # a decimal of fewer digits is the shortest text of its nearest double


def is_double(value: Any) -> bool:
    """Whether it is a fraction that a double holds exactly."""
    return (
        isinstance(value, Fraction)
        and abs(value.numerator) < DOUBLE_NUMERATOR
        and _DOUBLE_DENOMINATOR % value.denominator == 0
    )


def decimal_text(number: Any) -> str:
    """A double as Python shows it, a short decimal as itself, and any other rational as a fraction."""
    exact = Fraction(int(number.numerator), int(number.denominator))
    is_short_decimal = abs(exact.numerator) < _DECIMAL_DIGITS and 10**300 % exact.denominator == 0
    if exact.denominator > 1 and (
        is_double(exact) or (is_short_decimal and Fraction(str(float(exact))) == exact)
    ):
        return str(float(exact))
    return str(flint.fmpq(exact.numerator, exact.denominator))


def decimal_polynomial(polynomial: Polynomial, most_terms: int) -> str:
    """Its first terms."""
    ring = polynomial.ring
    return sum_text(
        (
            decimal_text(number) if isinstance(number, flint.fmpq) else ring.field.scalar_text(number),
            monomial_text(ring.variables, exponents),
        )
        for exponents, number in polynomial.scalar_terms()[:most_terms]
    )
