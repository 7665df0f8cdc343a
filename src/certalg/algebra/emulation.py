"""FLINT's matrices and polynomials, emulated over the fields that FLINT lacks."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, Self

import flint
from flint.utils.flint_exceptions import DomainError

from certalg.algebra.fields import Context, Field, Raw, Scalar, positive_power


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


class EmulatedContext(ABC):
    """The part of `flint.fmpq_mpoly_ctx` that the algorithms use."""

    def __init__(self, field: Field, count: int, order: str) -> None:
        self.field = field
        self.count = count
        self.order = order

    @abstractmethod
    def constant(self, number: Any) -> Raw: ...

    @abstractmethod
    def term(self, coeff: Any = 1, exp_vec: Sequence[Any] = ()) -> Raw: ...

    def nvars(self) -> int:
        return self.count

    def gens(self) -> list[Raw]:
        return [self.term(1, [int(i == j) for j in range(self.count)]) for i in range(self.count)]


class EmulatedPolynomial(ABC):
    """The part of `flint.fmpq_mpoly` that the algorithms use."""

    flint_context: EmulatedContext

    @abstractmethod
    def monoms(self) -> list[Any]: ...

    @abstractmethod
    def coefficient(self, index: int) -> Scalar: ...

    @abstractmethod
    def compose(self, *images: Any, ctx: Any = None) -> Any: ...

    @abstractmethod
    def __bool__(self) -> bool: ...

    @abstractmethod
    def __mul__(self, other: Any) -> Any: ...

    @abstractmethod
    def __divmod__(self, other: Any) -> tuple[Self, Self]: ...

    def context(self) -> Context:
        return self.flint_context

    def is_zero(self) -> bool:
        return not self

    def leading_coefficient(self) -> Scalar:
        return self.coefficient(0) if self else self.flint_context.field.scalar(0)

    def terms(self) -> Iterator[tuple[Any, Scalar]]:
        return ((monomial, self.coefficient(index)) for index, monomial in enumerate(self.monoms()))

    def coeffs(self) -> list[Scalar]:
        return [number for _, number in self.terms()]

    def __call__(self, *values: Any) -> Scalar:
        return self.compose(*map(self.flint_context.constant, values)).leading_coefficient()

    def __pow__(self, exponent: Any) -> Self:
        return positive_power(self, int(exponent)) if exponent else self * 0 + 1

    def __floordiv__(self, other: Any) -> Self:
        return self.__divmod__(other)[0]

    def __mod__(self, other: Any) -> Self:
        return self.__divmod__(other)[1]

    def __truediv__(self, other: Any) -> Self:
        quotient, rest = self.__divmod__(other)
        if rest:
            raise DomainError("the division is not exact")
        return quotient


class UnivariateMethods:
    """What `flint.fmpq_poly` adds, to be mixed into an `EmulatedPolynomial`."""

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
