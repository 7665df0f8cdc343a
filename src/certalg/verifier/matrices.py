"""Rows and matrices of polynomials."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .polynomials import Exponents, Polynomial, Ring, common_denominator

Row = list[Polynomial]


@dataclass(frozen=True)
class Matrix:
    ring: Ring
    rows: list[Row]
    columns: int

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.columns == other.columns and self.rows == other.rows

    def __str__(self) -> str:
        return f"{len(self.rows)}x{self.columns}"

    def transpose(self) -> "Matrix":
        return Matrix(self.ring, [[row[j] for row in self.rows] for j in range(self.columns)], len(self.rows))

    def times(self, left: Row) -> Row:
        """The product left * self."""
        return combination(self.ring, self.columns, zip(left, self.rows, strict=True))


def unit_row(ring: Ring, columns: int, index: int) -> Row:
    return [ring.one if j == index else ring.zero for j in range(columns)]


def combination(ring: Ring, columns: int, multiples: Iterable[tuple[Polynomial, Row]]) -> Row:
    total = [ring.zero] * columns
    for factor, row in multiples:
        if factor:
            total = [t + factor * entry if entry else t for t, entry in zip(total, row, strict=True)]
    return total


def cleared(row: Row) -> list[dict[Exponents, Any]]:
    """The terms of each entry, after the row is multiplied by the least monomial and the least
    positive integer that leave no negative exponent and no denominator."""
    entries = [entry.terms() if entry else {} for entry in row]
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
    """Bareiss's elimination, in which each division is exact, on rows without negative powers."""
    ring, rows, scale = matrix.ring, [], matrix.ring.one
    for row in matrix.rows:
        shift = tuple(map(min, ring.origin, *(entry.shift for entry in row)))
        rows.append([Polynomial(entry.body_over(shift), ring.origin) for entry in row])
        scale *= Polynomial(ring.one.body, shift)
    previous = ring.one
    while rows:
        sizes = [(len(row[0].body), index) for index, row in enumerate(rows) if row[0]]
        if not sizes:
            return ring.zero
        index = min(sizes)[1]
        pivot, *top = rows.pop(index)
        rows = [
            [
                Polynomial((pivot * a - row[0] * b).body / previous.body, ring.origin)
                if a or (b and row[0])
                else a
                for a, b in zip(row[1:], top, strict=True)
            ]
            for row in rows
        ]
        previous, scale = pivot, ring.zero - scale if index % 2 else scale
    return scale * previous
