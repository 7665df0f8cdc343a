"""Linear algebra over the coefficient field."""

from collections.abc import Iterable, Sequence
from typing import Any

from certalg.algebra import Field, Matrix
from certalg.algebra.fields import Scalar, ScalarMatrix


def scalar_matrix(field: Field, rows: Sequence[Sequence[Scalar]], columns: int) -> ScalarMatrix:
    matrix = field.zero_matrix(len(rows), columns)
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            matrix[i, j] = entry
    return matrix


def sparse_columns(
    field: Field, columns: Iterable[Iterable[tuple[Any, Any]]], keys: Iterable[Any] = ()
) -> ScalarMatrix:
    """Each column lists keys with their entries. The rows follow `keys`, then any others that occur."""
    rows = {key: row for row, key in enumerate(keys)}
    placed = [[(rows.setdefault(key, len(rows)), c) for key, c in column] for column in columns]
    matrix = field.zero_matrix(len(rows), len(placed))
    for column, entries in enumerate(placed):
        for row, entry in entries:
            matrix[row, column] = entry
    return matrix


def echelon(matrix: ScalarMatrix) -> tuple[ScalarMatrix, list[int]]:
    """The reduced row echelon form and its pivot columns."""
    reduced, rank = matrix.rref()
    pivots, column = [], 0
    for row in range(rank):
        while reduced[row, column] == 0:
            column += 1
        pivots.append(column)
    return reduced, pivots


def kernel_vector(field: Field, matrix: ScalarMatrix) -> list[Scalar] | None:
    """Some v != 0 with matrix * v = 0."""
    reduced, pivots = echelon(matrix)
    free = next((i for i, pivot in enumerate(pivots) if pivot != i), len(pivots))
    if free == matrix.ncols():
        return None
    padding = [field.scalar(0)] * (matrix.ncols() - free - 1)
    return [*(-reduced[i, free] for i in range(free)), field.scalar(1), *padding]


def solve_linear(field: Field, equations: Sequence[Sequence[Scalar]], count: int) -> dict[int, Scalar] | None:
    """The values of the pivot unknowns, where the others are zero. Each equation ends with its right side."""
    reduced, pivots = echelon(scalar_matrix(field, equations, count + 1))
    return None if count in pivots else {pivot: reduced[row, count] for row, pivot in enumerate(pivots)}


def solve_constant(left: Matrix, right: Matrix) -> Matrix | None:
    """X with left * X = right, for matrices of constants."""
    ring, width, both = left.ring, left.shape[1], left.beside(right)
    rows = [[f.raw.leading_coefficient() for f in row] for row in both]
    reduced, pivots = echelon(scalar_matrix(ring.field, rows, both.shape[1]))
    if any(pivot >= width for pivot in pivots):
        return None
    solved = {
        pivot: map(ring.constant, row[width:]) for pivot, row in zip(pivots, reduced.tolist(), strict=False)
    }
    return Matrix(ring, (solved.get(k, [0] * right.shape[1]) for k in range(width)), right.shape[1])
