"""One number, as an argument such as a period or a tolerance."""

from fractions import Fraction
from typing import Any

from certalg.algebra import QQ
from certalg.errors import InputError
from certalg.formats.reading import read_matrices


def read_number(source: Any, label: str, positive: bool = False) -> Fraction:
    """A rational number that is not negative."""
    (matrix,) = read_matrices({label: [source]}, variables=[], field="QQ")
    number = (
        Fraction(QQ.to_python(matrix[0, 0].raw.leading_coefficient())) if matrix.shape == (1, 1) else None
    )
    if number is None or number < 0 or (positive and not number):
        raise InputError(f"{label} must be a number {'above 0' if positive else 'that is 0 or more'}")
    return number
