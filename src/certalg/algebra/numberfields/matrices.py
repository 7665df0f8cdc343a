"""Constant matrices over a number field."""

from typing import Any, Self

import flint

from certalg.algebra.emulation import ListedMatrix


class AlgebraicMatrix(ListedMatrix):
    def rref(self) -> tuple[Self, int]:
        """With each entry replaced by its matrix of multiplication, the rational echelon form is ours."""
        reduced, rank = self._rational().rref()
        return self._from_rational(reduced), rank // self._field.degree

    def rank(self) -> int:
        return int(self._rational().rank() // self._field.degree)

    def _times(self, other: Any) -> Self:
        return self._from_rational(self._rational() * AlgebraicMatrix._rational(other))

    def _rational(self) -> Any:
        size = self._field.degree
        matrix = flint.fmpq_mat(len(self._rows) * size, self._columns * size)
        for i, row in enumerate(self._rows):
            for j, entry in enumerate(row):
                for k, coordinates in enumerate(entry.multiples() if entry else ()):
                    for m, value in enumerate(coordinates):
                        matrix[i * size + k, j * size + m] = value
        return matrix

    def _from_rational(self, matrix: Any) -> Self:
        size, element = self._field.degree, self._field.from_coordinates
        starts = range(0, matrix.ncols(), size)
        rows = [
            [element([matrix[i, j + k] for k in range(size)]) for j in starts]
            for i in range(0, matrix.nrows(), size)
        ]
        return self._with_rows(rows, len(starts))
