"""FLINT's matrices and polynomials, emulated over the fields that FLINT lacks."""

from abc import ABC, abstractmethod
from typing import Any, Self

import flint

from certalg.algebra.fields import Field


class ListedMatrix(ABC):
    """The part of `flint.fmpq_mat` that the algorithms use."""

    def __init__(self, field: Field, rows: list[list[Any]], columns: int) -> None:
        self._field: Any = field
        self._rows = rows
        self._columns = columns

    @abstractmethod
    def rref(self) -> tuple[Self, int]: ...

    @abstractmethod
    def _times(self, other: Any) -> Self: ...

    def _with_rows(self, rows: list[list[Any]], columns: int) -> Self:
        return type(self)(self._field, rows, columns)

    def nrows(self) -> int:
        return len(self._rows)

    def ncols(self) -> int:
        return self._columns

    def tolist(self) -> list[list[Any]]:
        return [list(row) for row in self._rows]

    def entries(self) -> list[Any]:
        return [entry for row in self._rows for entry in row]

    def transpose(self) -> Self:
        return self._with_rows(
            [[row[j] for row in self._rows] for j in range(self._columns)], len(self._rows)
        )

    def rank(self) -> int:
        return self.rref()[1]

    def charpoly(self) -> Any:
        """By Faddeev and LeVerrier's recurrence."""
        size, power = self._columns, self * 0
        coefficients = [self._field.scalar(1)]
        for k in range(1, size + 1):
            power = self * power + self * coefficients[-1]
            coefficients.append(-sum(power[i, i] for i in range(size)) / k)
        return self._field.univariate(coefficients[::-1])

    def __getitem__(self, place: tuple[int, int]) -> Any:
        return self._rows[place[0]][place[1]]

    def __setitem__(self, place: tuple[int, int], value: Any) -> None:
        self._rows[place[0]][place[1]] = self._field.scalar(value)

    def __add__(self, other: Self) -> Self:
        pairs = zip(self._rows, other._rows, strict=True)
        return self._with_rows([[a + b for a, b in zip(*pair, strict=True)] for pair in pairs], self._columns)

    def __mul__(self, other: Any) -> Self:
        if isinstance(other, ListedMatrix):
            return self._times(other)
        return self._with_rows([[entry * other for entry in row] for row in self._rows], self._columns)

    __rmul__ = __mul__


class UnivariateMethods:
    """To be mixed into a class that acts like `flint.fmpq_mpoly`."""

    def degree(self: Any) -> int:
        return int(self.degrees()[0])

    def coeffs(self: Any) -> list[Any]:
        terms, zero = {int(e): c for (e,), c in self.terms()}, self.flint_context.field.scalar(0)
        return [terms.get(power, zero) for power in range(self.degree() + 1)]

    def right_shift(self: Any, count: int) -> Any:
        return self // self.flint_context.term(1, [count])

    def xgcd(self: Any, other: Any) -> tuple[Any, Any, Any]:
        one, zero = self**0, self * 0
        old, new = [self, one, zero], [other, zero, one]
        while new[0]:
            new = [f / new[0].leading_coefficient() for f in new]
            quotient = old[0] // new[0]
            old, new = new, [a - quotient * b for a, b in zip(old, new, strict=True)]
        common, first, second = (f / (old[0].leading_coefficient() or flint.fmpq(1)) for f in old)
        return common, first, second
