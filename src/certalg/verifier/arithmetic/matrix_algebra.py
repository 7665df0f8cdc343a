"""Rows and matrices of polynomials."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ..refusals import TooLarge
from ..size_limits import MAX_ITEMS
from .laurent_polynomials import Exponents, Polynomial, Ring, common_denominator
from .sampling_lattices import Lattice

Row = list[Polynomial]


@dataclass(frozen=True)
class Matrix:
    ring: Ring
    rows: list[Row]
    columns: int
    is_polyphase: bool = False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.columns == other.columns and self.rows == other.rows

    def __str__(self) -> str:
        return f"{len(self.rows)}x{self.columns}" + " polyphase" * self.is_polyphase

    def __matmul__(self, other: "Matrix") -> "Matrix":
        return Matrix(self.ring, list(map(other.times, self.rows)), other.columns)

    def __sub__(self, other: "Matrix") -> "Matrix":
        rows = [
            [a - b for a, b in zip(*pair, strict=True)] for pair in zip(self.rows, other.rows, strict=True)
        ]
        return Matrix(self.ring, rows, self.columns)

    def mapped(self, function: Callable[[Polynomial], Polynomial]) -> "Matrix":
        return Matrix(self.ring, [list(map(function, row)) for row in self.rows], self.columns)

    def transpose(self) -> "Matrix":
        return Matrix(self.ring, [[row[j] for row in self.rows] for j in range(self.columns)], len(self.rows))

    def times(self, left: Row) -> Row:
        """The product left * self."""
        return combination(self.ring, self.columns, zip(left, self.rows, strict=True))


def unit_row(ring: Ring, columns: int, index: int) -> Row:
    return [ring.one if j == index else ring.zero for j in range(columns)]


def identity(ring: Ring, size: int) -> Matrix:
    return Matrix(ring, [unit_row(ring, size, index) for index in range(size)], size)


def polyphase(ring: Ring, lattice: Lattice, filters: Row, sign: int) -> Matrix:
    """A row for each filter. The sign is -1 for analysis and 1 for synthesis."""
    if len(filters) * len(lattice.cosets) > MAX_ITEMS // 10:
        raise TooLarge(f"a polyphase matrix has more than {MAX_ITEMS // 10} entries")
    rows = [list(map(ring.from_flat, lattice.components(f.flat_terms(), sign).values())) for f in filters]
    return Matrix(ring, rows, len(lattice.cosets), True)


def combination(ring: Ring, columns: int, multiples: Iterable[tuple[Polynomial, Row]]) -> Row:
    total = [ring.zero] * columns
    for factor, row in multiples:
        if factor:
            total = [t + factor * entry if entry else t for t, entry in zip(total, row, strict=True)]
    return total


def cleared(row: Row) -> list[dict[Exponents, Any]]:
    """The flat terms of each entry, after the row is multiplied by the least monomial and the least
    positive integer that leave no negative exponent and no denominator."""
    entries = [entry.flat_terms() if entry else {} for entry in row]
    monomials = [exponents for terms in entries for exponents in terms]
    lowest = [min(0, *column) for column in zip(*monomials, strict=True)]
    if any(lowest):
        entries = [
            {tuple([a - b for a, b in zip(e, lowest, strict=True)]): c for e, c in terms.items()}
            for terms in entries
        ]
    scale = common_denominator([c for terms in entries for c in terms.values()])
    return [{e: c.numerator * (scale // c.denominator) for e, c in terms.items()} for terms in entries]


def determinant(matrix: Matrix) -> Polynomial:
    """Bareiss's elimination, on rows without negative powers and with the primitive element as a variable."""
    ring, rows, scale = Ring(matrix.ring.modulus, matrix.ring.names, False), [], matrix.ring.one
    for row in matrix.rows:
        shift = tuple(map(min, ring.origin, *(entry.shift for entry in row)))
        rows.append([ring.of(entry.body_over(shift)) for entry in row])
        scale *= matrix.ring.of(ring.one.body, shift)
    previous = ring.one
    while rows:
        sizes = [(len(row[0].body), index) for index, row in enumerate(rows) if row[0]]
        if not sizes:
            return matrix.ring.zero
        index = min(sizes)[1]
        pivot, *top = rows.pop(index)
        rows = [
            [
                ring.of((pivot * a - row[0] * b).body / previous.body)
                for a, b in zip(row[1:], top, strict=True)
            ]
            for row in rows
        ]
        previous, scale = pivot, scale.scaled((-1) ** index)
    return scale * matrix.ring.of(previous.body)
