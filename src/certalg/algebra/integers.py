"""Integers of any library, such as NumPy's, as Python's own."""

from numbers import Integral
from typing import Any

import flint


def as_integer(value: Any) -> int | None:
    """None for anything else, truth values included."""
    if isinstance(value, Integral | flint.fmpz) and not isinstance(value, bool):
        return int(value)
    return None
