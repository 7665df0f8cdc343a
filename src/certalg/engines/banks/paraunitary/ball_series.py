"""Polynomial matrices with real coefficients in high precision. Only the midpoints of the balls matter."""

from collections.abc import Iterable, Sequence
from itertools import product
from math import prod
from typing import Any, TypeAlias

import flint

from certalg.algebra import Matrix, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.field import ball_of
from certalg.engines.subdivision.trees import replaced
from certalg.errors import LimitExceeded

# An `arb_mat` for each monomial of a box that starts at zero.
Series: TypeAlias = dict[Exponents, Any]
MAX_COEFFICIENTS = 10_000_000  # in that box, zeros included


def series_of(matrix: Matrix, low: Exponents, signs: Sequence[int], *, is_complex: bool) -> Series:
    """The coefficients of matrix / z^low in the variables z^sign. A + iB becomes [A, -B; B, A]."""
    height, width = matrix.shape
    entries = {}
    for i, j in product(range(height), range(width)):
        for exponents, scalar in matrix[i, j].scalar_terms():
            key = tuple(sign * (a - b) for sign, a, b in zip(signs, exponents, low, strict=True))
            ball = ball_of(scalar)
            entries[key, i, j] = ball.real.mid()
            if is_complex:
                entries[key, height + i, width + j] = ball.real.mid()
                entries[key, height + i, j] = ball.imag.mid()
                entries[key, i, width + j] = -ball.imag.mid()
    sides = (max(powers) + 1 for powers in zip(*(key for key, _, _ in entries), strict=True))
    if height * width * prod(sides) > MAX_COEFFICIENTS:
        raise LimitExceeded(f"the filters span more than the limit of {MAX_COEFFICIENTS:,} taps")
    copies = 2 if is_complex else 1
    return from_entries(entries, copies * height, copies * width, len(low))


def matrix_of(exact: Series, ring: Ring) -> Matrix:
    """From rational coefficients."""
    height, width = shape_of(exact)
    rows = [
        [ring.from_terms({key: c[i, j] for key, c in exact.items() if c[i, j]}) for j in range(width)]
        for i in range(height)
    ]
    return Matrix(ring, rows)


def from_entries(
    entries: dict[tuple[Exponents, int, int], Any], height: int, width: int, variables: int
) -> Series:
    degrees = [max((key[k] for key, _, _ in entries), default=0) for k in range(variables)]
    series = {key: flint.arb_mat(height, width) for key in product(*(range(n + 1) for n in degrees))}
    for (key, i, j), value in entries.items():
        series[key][i, j] = value
    return series


def nonzero_entries(series: Series) -> dict[tuple[Exponents, int, int], Any]:
    return {
        (key, i, j): value
        for key, coefficient in series.items()
        for i, row in enumerate(coefficient.tolist())
        for j, value in enumerate(row)
        if not value.is_zero()
    }


def shape_of(series: Series) -> tuple[int, int]:
    sample = next(iter(series.values()))
    return sample.nrows(), sample.ncols()


def summed(matrices: Iterable[Any]) -> Any:
    first, *others = matrices
    return sum(others, first).mid()


def largest(matrices: Iterable[Any]) -> Any:
    """The largest modulus of an entry."""
    return max((abs(entry.mid()) for matrix in matrices for entry in matrix.entries()), default=flint.arb(0))


def distance(first: Series, second: Series) -> Any:
    zero = flint.arb_mat(*shape_of(first))
    return largest(first.get(key, zero) - second.get(key, zero) for key in {*first, *second})


def at_one(series: Series, variables: Iterable[int]) -> Series:
    """With 1 in place of these variables."""
    for variable in variables:
        powers = range(max(series)[variable] + 1)
        series = {
            key: summed(series[replaced(key, variable, power)] for power in powers)
            for key in series
            if not key[variable]
        }
    return series


def delayed(series: Series, variable: int, projector: Any) -> Series:
    """(I - P + z P) times the series. Exact matrices will do as well."""
    result = dict(series)
    for key, coefficient in series.items():
        moved = projector * coefficient
        later = replaced(key, variable, key[variable] + 1)
        result[key] = result[key] - moved
        result[later] = result[later] + moved if later in result else moved
    return result


def leading_direction(gram: Any) -> tuple[Any, Any]:
    """The largest diagonal entry of a positive semidefinite matrix, and the column that holds it."""
    indices = range(gram.nrows())
    pivot = max(indices, key=lambda i: gram[i, i].mid())
    return gram[pivot, pivot].mid(), flint.arb_mat([[gram[i, pivot]] for i in indices]).mid()


def normalized(vector: Any) -> Any:
    return (vector / (vector.transpose() * vector)[0, 0].sqrt()).mid()


def deflated(gram: Any, unit: Any) -> Any:
    """The Gram matrix of the same vectors without their parts along a unit vector."""
    half = gram - unit * (unit.transpose() * gram)
    return (half - (half * unit) * unit.transpose()).mid()


def range_basis(gram: Any, noise: Any) -> list[Any]:
    """Orthonormal vectors that span the columns of a positive semidefinite matrix, up to the noise."""
    basis: list[Any] = []
    while len(basis) < gram.nrows():
        weight, column = leading_direction(gram)
        if not weight > noise:
            break
        basis.append(normalized(column))
        gram = deflated(gram, basis[-1])
    return basis
