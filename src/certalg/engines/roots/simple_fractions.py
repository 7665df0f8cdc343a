"""The simplest rational number in an interval."""

from typing import Any

import flint


def simplest_between(low: Any, high: Any) -> Any:
    """In an open interval that is not empty, by continued fractions. An end that is None is infinite."""
    if high is not None and high <= 0:
        return -simplest_between(-high, None if low is None else -low)
    if low is None or low < 0:
        return flint.fmpq(0)
    wholes = []
    while high is not None and low.floor() + 1 >= high:
        whole = low.floor()
        wholes.append(whole)
        low, high = 1 / (high - whole), None if low == whole else 1 / (low - whole)
    number = flint.fmpq(low.floor() + 1)
    for whole in reversed(wholes):
        number = whole + 1 / number
    return number
