"""Immutable matrices of polynomials."""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import prod
from numbers import Integral
from typing import Any, SupportsIndex, overload

from certalg.algebra.fields import QQ, positive_power
from certalg.algebra.internal import internal
from certalg.algebra.matrix_polynomials import LEAST_SIDE, MatrixPolynomial
from certalg.algebra.pencils import pencil_determinant
from certalg.algebra.ring import NUMBERS, Operand, Polynomial, Ring
from certalg.errors import InputError
from certalg.extras import optional

_ALIGNED_WIDTH = 100
_NOTEBOOK_CHARACTERS = 20_000


@internal("above", "beside", "gram", "mapped", "nonzero_entries", "require_square", "size_text", "submatrix")
class Matrix:
    """An immutable matrix of polynomials. `certalg.matrix` makes one from text and most other forms.

    `A[i, j]` is an entry, `A[i]` a row as a tuple, and slices give matrices. `@` and `*` both multiply. A
    matrix may have no rows or no columns.

    Args:
        ring: The `Ring` of the entries.
        rows: The rows, whose entries are numbers or polynomials.
        columns: The number of columns, which is needed only if there are no rows.

    Attributes:
        ring: The `Ring` of the entries.
        shape: The numbers of rows and columns.

    Examples:
        >>> from certalg import matrix
        >>> A = matrix("[1, x; 0, 1]")
        >>> (A @ A)[0, 1]
        2*x
    """

    __slots__ = ("_rows", "ring", "shape")

    def __init__(self, ring: Ring, rows: Iterable[Iterable[Operand]], columns: int | None = None) -> None:
        self.ring = ring
        self._rows = tuple(
            tuple([f if type(f) is Polynomial and f.ring is ring else ring(f) for f in row]) for row in rows
        )
        if columns is None:
            columns = len(self._rows[0]) if self._rows else 0
        for index, row in enumerate(self._rows):
            if len(row) != columns:
                raise InputError(f"row {index + 1} has {len(row)} entries, not {columns}")
        self.shape = (len(self._rows), columns)

    @classmethod
    def identity(cls, ring: Ring, size: SupportsIndex) -> "Matrix":
        """Make an identity matrix.

        Args:
            ring: The `Ring` of the entries.
            size: The number of rows and of columns.

        Examples:
            >>> from certalg import Matrix, Ring
            >>> Matrix.identity(Ring(["x"]), 2)
            [[1, 0],
             [0, 1]]
        """
        size = int(size)
        entries = (ring.zero, ring.one)
        return cls(ring, ([entries[i == j] for j in range(size)] for i in range(size)), size)

    @property
    def T(self) -> "Matrix":
        """The transpose."""
        return Matrix(self.ring, ([row[j] for row in self] for j in range(self.shape[1])), len(self))

    def paraconjugate(self) -> "Matrix":
        """The transpose with conjugate coefficients and inverted variables, over the Laurent ring.

        Examples:
            >>> from certalg import matrix
            >>> matrix(["1", "2*z"]).paraconjugate()
            [[1, 2*z^-1]]
        """
        return self.T.mapped(Polynomial.paraconjugate, self.ring.zero.paraconjugate().ring)

    def tolist(self) -> list[list[Polynomial]]:
        """The entries, as a list of rows.

        Examples:
            >>> from certalg import matrix
            >>> matrix("[1, x; 0, 1]").tolist()
            [[1, x], [0, 1]]
        """
        return [list(row) for row in self]

    def is_zero(self) -> bool:
        """Whether every entry is zero.

        Examples:
            >>> from certalg import matrix
            >>> matrix([["x - x", 0]]).is_zero()
            True
        """
        return not any(map(any, self))

    def subs(self, values: Mapping[str, Operand] | None = None, /, **named: Operand) -> "Matrix":
        """Replace variables by numbers or polynomials in every entry.

        Args:
            values: A mapping from names to what replaces them.
            **named: The same as keywords.

        Examples:
            >>> from certalg import matrix
            >>> matrix([["x + y", "x^2"]]).subs(x=2)
            [[y + 2, 4]]
        """
        ring = self.ring.zero.subs(values, **named).ring
        return self.mapped(lambda entry: entry.subs(values, **named), ring)

    def det(self) -> Polynomial:
        """The determinant, by Bareiss's fraction-free elimination unless the matrix has a special form.

        Examples:
            >>> from certalg import matrix
            >>> matrix("[x, 1; 1, y]").det()
            x*y - 1
        """
        self.require_square("a determinant")
        below = (f for i, row in enumerate(self) for f in row[:i])
        above = (f for i, row in enumerate(self) for f in row[i + 1 :])
        if not any(below) or not any(above):
            return prod((row[i] for i, row in enumerate(self)), start=self.ring.one)
        if (characteristic := pencil_determinant(self.ring, self._rows)) is not None:
            return characteristic
        rows, previous, sign = self.tolist(), self.ring.one, 1
        while rows:
            sizes = [(len(row[0]), index) for index, row in enumerate(rows) if row[0]]
            if not sizes:
                return self.ring.zero
            index = min(sizes)[1]
            pivot, *rest = rows.pop(index)
            rows = [
                [(pivot * a - r[0] * b) / previous for a, b in zip(r[1:], rest, strict=True)] for r in rows
            ]
            previous, sign = pivot, sign * (-1) ** index
        return sign * previous

    def latex(self) -> str:
        """The matrix in LaTeX, without dollar signs.

        Examples:
            >>> from certalg import matrix
            >>> matrix([["x^2", 1]]).latex().splitlines()[1]
            'x^{2} & 1'
        """
        body = " \\\\\n".join(" & ".join(entry.latex() for entry in row) for row in self)
        if self.shape[1] > 10:  # amsmath's limit for pmatrix
            return f"\\left(\\begin{{array}}{{{'c' * self.shape[1]}}}\n{body}\n\\end{{array}}\\right)"
        return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"

    def to_sympy(self) -> Any:
        """The same matrix in SymPy.

        Examples:
            >>> from certalg import matrix
            >>> matrix([["x^2", 1]]).to_sympy()
            Matrix([[x**2, 1]])
        """
        return optional("sympy", "to_sympy").Matrix(*self.shape, [e.to_sympy() for row in self for e in row])

    def mapped(self, function: Callable[[Polynomial], Polynomial], ring: Ring | None = None) -> "Matrix":
        return Matrix(ring or self.ring, (map(function, row) for row in self), self.shape[1])

    def gram(self) -> "Matrix":
        """The paraconjugate times the matrix."""
        ring = self.ring.changed(laurent=True)
        if min(self.shape) >= LEAST_SIDE and (right := MatrixPolynomial.of(ring, self._rows)):
            left = right if ring.field == QQ else MatrixPolynomial.of(ring, self._conjugate_rows())
            if left:
                return Matrix(ring, (left.reflected(len(ring.variables)) @ right).rows(ring))
        return self.paraconjugate() @ self

    def _conjugate_rows(self) -> list[list[Polynomial]]:
        return [[f.conjugate() for f in row] for row in self]

    def submatrix(self, rows: Iterable[int], columns: Iterable[int] | None = None) -> "Matrix":
        kept = list(range(self.shape[1]) if columns is None else columns)
        return Matrix(self.ring, ([self._rows[i][j] for j in kept] for i in rows), len(kept))

    def above(self, other: "Matrix") -> "Matrix":
        return Matrix(self.ring, [*self, *other], self.shape[1])

    def beside(self, other: "Matrix") -> "Matrix":
        return self.T.above(other.T).T

    def nonzero_entries(self) -> list[Polynomial]:
        """Those that are not zero."""
        return [entry for row in self for entry in row if entry]

    def require_square(self, what: str) -> None:
        if self.shape[0] != self.shape[1]:
            raise InputError(f"{what} needs a square matrix, not a {self.size_text()} one")

    def size_text(self) -> str:
        return f"{self.shape[0]}x{self.shape[1]}"

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[tuple[Polynomial, ...]]:
        return iter(self._rows)

    @overload
    def __getitem__(self, index: int) -> tuple[Polynomial, ...]: ...
    @overload
    def __getitem__(self, index: tuple[int, int]) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice | tuple[slice, slice | int] | tuple[int, slice]) -> "Matrix": ...
    def __getitem__(self, index: Any) -> Any:
        if not isinstance(index, tuple):
            return self[index, :] if isinstance(index, slice) else self._rows[index]
        i, j = index
        if not isinstance(i, slice) and not isinstance(j, slice):
            return self._rows[i][j]
        rows, columns = _selected(i, self.shape[0]), _selected(j, self.shape[1])
        return self.submatrix(rows, columns)

    def _entrywise(self, other: "Matrix", operation: Any, verb: str) -> "Matrix":
        if self.shape != other.shape:
            raise InputError(f"cannot {verb} a {self.size_text()} and a {other.size_text()} matrix")
        rows = (map(operation, a, b) for a, b in zip(self, other, strict=True))
        return Matrix(self.ring.join(other.ring), rows, self.shape[1])

    def __add__(self, other: object) -> "Matrix":
        return self._entrywise(other, operator.add, "add") if isinstance(other, Matrix) else NotImplemented

    def __sub__(self, other: object) -> "Matrix":
        return (
            self._entrywise(other, operator.sub, "subtract") if isinstance(other, Matrix) else NotImplemented
        )

    def __neg__(self) -> "Matrix":
        return self.mapped(Polynomial.__neg__)

    def __matmul__(self, other: object) -> "Matrix":
        if not isinstance(other, Matrix):
            return NotImplemented
        if self.shape[1] != other.shape[0]:
            raise InputError(f"cannot multiply a {self.size_text()} by a {other.size_text()} matrix")
        ring = self.ring.join(other.ring)
        if min(*self.shape, other.shape[1]) >= LEAST_SIDE:
            left = MatrixPolynomial.of(ring, Matrix(ring, self)._rows)
            if left and (right := MatrixPolynomial.of(ring, Matrix(ring, other)._rows)):
                return Matrix(ring, (left @ right).rows(ring))
        sparse = [[(j, entry) for j, entry in enumerate(row) if entry] for row in other]
        rows = []
        for row in self:
            totals = [ring.zero] * other.shape[1]
            for factor, entries in zip(row, sparse, strict=True):
                for j, entry in entries if factor else ():
                    totals[j] += factor * entry
            rows.append(totals)
        return Matrix(ring, rows, other.shape[1])

    def __mul__(self, other: "Matrix | Operand") -> "Matrix":
        if isinstance(other, (Polynomial, *NUMBERS)):
            factor = self.ring.one * other
            if factor and factor.is_constant():
                return self._scaled(factor)
            return self.mapped(lambda entry: entry * factor, factor.ring)
        return self.__matmul__(other)

    def _scaled(self, factor: Polynomial) -> "Matrix":
        """By a constant that is not zero, which leaves each shift as it is."""
        ring = factor.ring
        matrix = Matrix(ring, self, self.shape[1])
        if factor == 1:
            return matrix
        return matrix.mapped(lambda entry: Polynomial(ring, entry.raw * factor.raw, entry.shift))

    __rmul__ = __mul__

    def __array_ufunc__(self, function: Any, method: str, *inputs: Any, **options: Any) -> Any:
        """Without this, a NumPy integer times a matrix would be an array."""
        if function.__name__ == "multiply" and isinstance(inputs[0], Integral):
            return self * inputs[0]
        operands = [part.tolist() if isinstance(part, Matrix) else part for part in inputs]
        return getattr(function, method)(*operands, **options)

    def __truediv__(self, other: Operand) -> "Matrix":
        if not isinstance(other, (Polynomial, *NUMBERS)):
            return NotImplemented
        ring = (self.ring.zero / other).ring
        if ring(other).is_constant():
            return self._scaled(ring.one / other)
        return self.mapped(lambda entry: entry / other, ring)

    def __pow__(self, exponent: SupportsIndex) -> "Matrix":
        self.require_square("a power")
        if (power := operator.index(exponent)) < 0:
            raise InputError("a matrix has no negative powers: use certalg.left_inverse")
        return positive_power(self, power) if power else Matrix.identity(self.ring, len(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return self.shape == other.shape and self._rows == other._rows

    def __hash__(self) -> int:
        return hash(self._rows)

    def __reduce__(self) -> tuple[Any, ...]:
        return Matrix, (self.ring, self._rows, self.shape[1])

    def __repr__(self) -> str:
        """Nested brackets, which `certalg.matrix` reads back; columns line up when they fit."""
        cells = [[str(entry) for entry in row] for row in self]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        if sum(widths) <= _ALIGNED_WIDTH:
            cells = [list(map(str.rjust, row, widths)) for row in cells]
        return "[" + ",\n ".join(f"[{', '.join(row)}]" for row in cells) + "]"

    def _repr_latex_(self) -> str | None:
        """None, for plain text, when the formula is too long for a browser to typeset."""
        formula = self.latex()
        return f"$\\displaystyle {formula}$" if len(formula) <= _NOTEBOOK_CHARACTERS else None


def _selected(index: Any, size: int) -> Sequence[int]:
    return range(size)[index] if isinstance(index, slice) else [range(size)[index]]
