"""Reading another program's list of solutions, as points with rational real and imaginary parts."""

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction
from os import PathLike
from typing import Any

from certalg.algebra import AlgebraicNumber
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.errors import InputError, warn_of_reading
from certalg.formats import Text, read_matrices
from certalg.formats.tables.records import is_blank_file
from certalg.formats.text.characters import load, text_of

Gaussian = tuple[Fraction, Fraction]
Point = list[Gaussian]
_LABEL = "the claimed solutions"
_TITLE = re.compile(r'[^\s,;"]++')
# An irrational coordinate is rounded, by at most this share of the tolerance.
_ROUNDING = Fraction(1, 10**20)


def read_points(source: Any, variables: tuple[str, ...], tolerance: Fraction) -> list[Point]:
    points = []
    for index, row in enumerate(_rows(source, variables)):
        label = f"claimed point {index}"
        values = zip(variables, _coordinates(row, variables, label), strict=True)
        points.append([_gaussian(value, f"{name} of {label}", tolerance) for name, value in values])
    return points


def claimed_text(source: Any, label: str) -> Text | None:
    """The text of a claimed list. An empty one claims that there is nothing to list."""
    if isinstance(source, PathLike):
        source = load(source)
    if isinstance(source, Text) and is_blank_file(source):
        warn_of_reading(
            f"{source.name} is empty, which is read as the claim that there are none: write [] for that"
        )
    return text_of(source, label)


def _titled_points(text: Text, variables: tuple[str, ...]) -> list[Any] | None:
    """None unless the first line names the variables, in any order."""
    first, _, rest = str(text.content).partition("\n")
    titles = _TITLE.findall(first)
    if not titles or sorted(titles) != sorted(variables):
        if len(titles) > 1 and all(map(str.isidentifier, titles)) and set(titles) != {"I"}:
            raise InputError(f"{text.name}, line 1: the titles must be the variables, {', '.join(variables)}")
        return None
    if not rest.strip():
        return []
    (matrix,) = read_matrices({_LABEL: Text(text.name, f"\n{rest}")}, variables=[])
    if len(matrix) and matrix.shape[1] != len(titles):
        raise InputError(f"{text.name}: each row must have one coordinate for each of {', '.join(titles)}")
    return [dict(zip(titles, row, strict=True)) for row in matrix]


def _rows(source: Any, variables: tuple[str, ...]) -> list[Any]:
    if text := claimed_text(source, _LABEL):
        if not text.content.strip():
            return []
        if (titled := _titled_points(text, variables)) is not None:
            return titled
        (source,) = read_matrices({_LABEL: source if isinstance(source, str | Text) else text}, variables=[])
    if isinstance(source, Mapping):
        return [source]  # SymPy gives the only solution of a linear system so
    if hasattr(source, "tolist"):
        source = source.tolist()
    if not _is_collection(source):
        raise InputError(f"{_LABEL} must be a list of points, not {type(source).__name__}")
    rows = list(source)
    if rows and not any(map(_is_collection, rows)):
        return [[value] for value in rows] if len(variables) == 1 else [rows]
    return rows


def _is_collection(value: Any) -> bool:
    is_scalar = isinstance(value, str | bytes)
    return not is_scalar and (
        isinstance(value, Iterable) or (hasattr(value, "tolist") and hasattr(value, "rows"))
    )


def _coordinates(row: Any, variables: tuple[str, ...], label: str) -> list[Any]:
    names = ", ".join(variables)
    if isinstance(row, Mapping):
        values = {str(name): value for name, value in row.items()}
        if len(row) != len(variables) or values.keys() != set(variables):
            raise InputError(
                f"{label} has values for {', '.join(values) or 'nothing'}, but the variables are {names}"
            )
        return [values[name] for name in variables]
    coordinates = list(row) if _is_collection(row) else [row]
    if len(coordinates) != len(variables):
        raise InputError(f"{label} must have a coordinate for each of {names}, but has {len(coordinates)}")
    return coordinates


def _gaussian(value: Any, label: str, tolerance: Fraction) -> Gaussian:
    if isinstance(value, ExactNumber):
        return _rounded(value, label, tolerance)
    if getattr(value, "is_number", False) and hasattr(value, "evalf"):
        return _from_sympy(value, label, tolerance)
    if hasattr(value, "_mpf_") or hasattr(value, "_mpc_"):
        return _from_mpmath(value.real, label), _from_mpmath(value.imag, label)
    if isinstance(value, complex):
        return _gaussian(value.real, label, tolerance)[0], _gaussian(value.imag, label, tolerance)[0]
    (matrix,) = read_matrices({label: [value]}, variables=[])
    if matrix.shape != (1, 1) or matrix.ring.field.characteristic:
        raise InputError(f"{label} must be one complex number")
    number = matrix[0, 0].terms().get((), 0)
    if isinstance(number, AlgebraicNumber):
        return _rounded(ExactNumber.of(number), label, tolerance)
    return Fraction(number), Fraction(0)


def _rounded(number: ExactNumber, label: str, tolerance: Fraction) -> Gaussian:
    """Exact if both parts are rational."""
    if number.degree == 1:
        return number.interval(1)[0], Fraction(0)
    if number.degree == 2:
        constant, linear, _ = number.minimal_polynomial().coeffs()
        square = constant - linear**2 / 4
        if square > 0 and square.p.is_square() and square.q.is_square():
            height = Fraction(int(square.p.isqrt()), int(square.q.isqrt()))
            is_above = sum(number.box(height)[1]) > 0
            return Fraction(-int(linear.p), 2 * int(linear.q)), height if is_above else -height
    (real, _), (imaginary, _) = number.box(_rounding(label, tolerance))
    return real, imaginary


def _rounding(label: str, tolerance: Fraction) -> Fraction:
    if not tolerance:
        raise InputError(f"{label} is irrational, so the tolerance must be above 0")
    return tolerance * _ROUNDING


def _from_sympy(value: Any, label: str, tolerance: Fraction) -> Gaussian:
    """SymPy's formulas may hold nested complex radicals and CRootOf, so SymPy evaluates them."""
    real, rest = value.as_coeff_Add()
    imaginary, unit = rest.as_coeff_Mul()
    if rest != 0 and str(unit) != "I":
        size = _from_mpmath(abs(value.evalf()), label)
        bits = int((1 + size) / _rounding(label, tolerance)).bit_length()
        real, imaginary = value.evalf(bits // 3 + 1).as_real_imag()
    return _from_mpmath(real, label), _from_mpmath(imaginary, label)


def _from_mpmath(value: Any, label: str) -> Fraction:
    """A real number of mpmath or SymPy, exactly."""
    if getattr(value, "is_Rational", False):
        return Fraction(int(value.p), int(value.q))
    negative, mantissa, exponent, _ = getattr(value, "_mpf_", (0, 0, 1, 0))
    if exponent and not mantissa:
        raise InputError(f"{label} is not a finite number")
    return Fraction(-int(mantissa) if negative else int(mantissa)) * Fraction(2) ** int(exponent)
