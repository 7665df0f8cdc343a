"""Estimates of memory for FLINT polynomials with parameters. No proof depends on them."""

from collections.abc import Iterable
from math import prod
from typing import Any

from ..refusals import require_room

_TERM_BYTES = 32
_SMALL_BYTES = 2**20  # below this, the first rough estimate will do
_LOW_DEGREE = 32


def require_room_for_product(first: Any, second: Any) -> None:
    """For factors other than zero."""
    bytes_each = _TERM_BYTES + _coefficient_bytes(first) + _coefficient_bytes(second)
    terms = len(first) * len(second)
    if terms * bytes_each > _SMALL_BYTES:
        sides = zip(first.degrees(), second.degrees(), strict=True)
        terms = min(terms, prod(int(left + right) + 1 for left, right in sides))
    require_room(terms * bytes_each)


def require_room_for_factors(degrees: Iterable[Any]) -> None:
    """A factor of a short polynomial can be dense, as (a^n - 1)/(a - 1) is, with coefficients of n bits.

    Low degrees are left out, since a polynomial in many parameters fills very little of its box.
    """
    high = [int(degree) for degree in degrees if degree > _LOW_DEGREE]
    require_room(prod(high) * (_TERM_BYTES + sum(high) // 8))


def require_room_for_resultant(first: Any, second: Any) -> None:
    """That in the first variable, which is a determinant with a row for each degree of either polynomial."""
    first_degree, *first_degrees = (max(degree, 0) for degree in first.degrees())
    second_degree, *second_degrees = (max(degree, 0) for degree in second.degrees())
    require_room(int(first_degree + second_degree) ** 2 * _TERM_BYTES)
    sides = zip(first_degrees, second_degrees, strict=True)
    require_room_for_factors(second_degree * left + first_degree * right for left, right in sides)


def _coefficient_bytes(polynomial: Any) -> int:
    """From the middle term, which is among the longest in a power. Reading all would cost too much."""
    return int(polynomial.coefficient(len(polynomial) // 2).height_bits()) // 8
