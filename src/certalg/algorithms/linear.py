"""Linear algebra over the coefficient field."""

from collections.abc import Sequence

from certalg.algebra import Field
from certalg.algebra.fields import Scalar, ScalarMatrix


def scalar_matrix(field: Field, rows: Sequence[Sequence[Scalar]], columns: int) -> ScalarMatrix:
    matrix = field._zero_matrix(len(rows), columns)
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            matrix[i, j] = entry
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
    padding = [field._scalar(0)] * (matrix.ncols() - free - 1)
    return [*(-reduced[i, free] for i in range(free)), field._scalar(1), *padding]
