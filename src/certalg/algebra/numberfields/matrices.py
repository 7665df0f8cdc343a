"""Constant matrices over a number field."""

from typing import TYPE_CHECKING, Any

import flint

if TYPE_CHECKING:
    from certalg.algebra.numberfields.field import NumberField


class AlgebraicMatrix:
    """The part of `flint.fmpq_mat` that the algorithms use."""

    def __init__(self, field: "NumberField", rows: list[list[Any]], columns: int) -> None:
        self._field, self._rows, self._columns = field, rows, columns

    def nrows(self) -> int:
        return len(self._rows)

    def ncols(self) -> int:
        return self._columns

    def tolist(self) -> list[list[Any]]:
        return [list(row) for row in self._rows]

    def entries(self) -> list[Any]:
        return [entry for row in self._rows for entry in row]

    def transpose(self) -> "AlgebraicMatrix":
        columns = [[row[j] for row in self._rows] for j in range(self._columns)]
        return AlgebraicMatrix(self._field, columns, len(self._rows))

    def rref(self) -> tuple["AlgebraicMatrix", int]:
        """With each entry replaced by its matrix of multiplication, the rational echelon form is ours."""
        reduced, rank = self._rational().rref()
        return self._from_rational(reduced), rank // self._field.degree

    def rank(self) -> int:
        return int(self._rational().rank() // self._field.degree)

    def charpoly(self) -> Any:
        """By Faddeev and LeVerrier's recurrence."""
        size, power = self._columns, self * 0
        coefficients = [self._field.scalar(1)]
        for k in range(1, size + 1):
            power = self * power + self * coefficients[-1]
            coefficients.append(-sum(power[i, i] for i in range(size)) / k)
        return self._field.univariate(coefficients[::-1])

    def _rational(self) -> Any:
        size = self._field.degree
        matrix = flint.fmpq_mat(len(self._rows) * size, self._columns * size)
        for i, row in enumerate(self._rows):
            for j, entry in enumerate(row):
                for k, coordinates in enumerate(entry.multiples() if entry else ()):
                    for m, value in enumerate(coordinates):
                        matrix[i * size + k, j * size + m] = value
        return matrix

    def _from_rational(self, matrix: Any) -> "AlgebraicMatrix":
        size, element = self._field.degree, self._field.from_coordinates
        starts = range(0, matrix.ncols(), size)
        rows = [
            [element([matrix[i, j + k] for k in range(size)]) for j in starts]
            for i in range(0, matrix.nrows(), size)
        ]
        return AlgebraicMatrix(self._field, rows, len(starts))

    def __getitem__(self, place: tuple[int, int]) -> Any:
        return self._rows[place[0]][place[1]]

    def __setitem__(self, place: tuple[int, int], value: Any) -> None:
        self._rows[place[0]][place[1]] = self._field.scalar(value)

    def __add__(self, other: "AlgebraicMatrix") -> "AlgebraicMatrix":
        rows = [
            [a + b for a, b in zip(*pair, strict=True)] for pair in zip(self._rows, other._rows, strict=True)
        ]
        return AlgebraicMatrix(self._field, rows, self._columns)

    def __mul__(self, other: Any) -> "AlgebraicMatrix":
        if isinstance(other, AlgebraicMatrix):
            return self._from_rational(self._rational() * other._rational())
        return AlgebraicMatrix(
            self._field, [[entry * other for entry in row] for row in self._rows], self._columns
        )

    __rmul__ = __mul__
