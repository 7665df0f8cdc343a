"""Rows and matrices of polynomials."""

from collections.abc import Callable, Iterable, Iterator
from math import prod
from operator import sub
from typing import Any

from ..refusals import TooLarge, require_room
from ..size_limits import MAX_POLYPHASE_ENTRIES
from .laurent_polynomials import WORD_BYTES, Polynomial, Ring, common_denominator, negative_part
from .matrix_polynomials import as_matrix_polynomial
from .sampling_lattices import Lattice
from .state_matrices import as_pencil
from .term_orders import Exponents, Term

Row = list[Polynomial]


class Matrix:
    """The number of columns is stated, since there may be no rows. A matrix is never changed."""

    def __init__(self, ring: Ring, rows: list[Row], columns: int, *, is_polyphase: bool = False) -> None:
        self.ring = ring
        self.rows = rows
        self.columns = columns
        self.height = len(rows)
        self.is_polyphase = is_polyphase  # only for the wording of a statement

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Matrix) and self.columns == other.columns and self.rows == other.rows

    def __str__(self) -> str:
        shape = f"{self.height}x{self.columns}"
        return f"{shape} polyphase" if self.is_polyphase else shape

    def __matmul__(self, other: "Matrix") -> "Matrix":
        return Matrix(self.ring, list(product_rows(self, other)), other.columns)

    def __sub__(self, other: "Matrix") -> "Matrix":
        rows = [row_difference(left, right) for left, right in zip(self.rows, other.rows, strict=True)]
        return Matrix(self.ring, rows, self.columns)

    def mapped(self, function: Callable[[Polynomial], Polynomial]) -> "Matrix":
        """With the function applied to each entry."""
        return Matrix(self.ring, [list(map(function, row)) for row in self.rows], self.columns)

    def scaled(self, factor: Polynomial) -> "Matrix":
        return self if factor == self.ring.one else self.mapped(lambda entry: factor * entry)

    def column(self, index: int) -> Row:
        return [row[index] for row in self.rows]

    def transpose(self) -> "Matrix":
        return Matrix(self.ring, [self.column(index) for index in range(self.columns)], self.height)

    def tall(self) -> "Matrix":
        """The matrix itself, or its transpose if it has more columns than rows."""
        return self.transpose() if self.height < self.columns else self

    def above(self, other: "Matrix") -> "Matrix":
        return Matrix(self.ring, self.rows + other.rows, self.columns)

    def beside(self, other: "Matrix") -> "Matrix":
        rows = [left + right for left, right in zip(self.rows, other.rows, strict=True)]
        return Matrix(self.ring, rows, self.columns + other.columns)

    def entries(self) -> Row:
        return [entry for row in self.rows for entry in row]

    def diagonal(self) -> Row:
        return [self.rows[index][index] for index in range(min(self.height, self.columns))]

    def monomials(self) -> set[Exponents]:
        """Those that occur in some entry."""
        return {monomial for entry in self.entries() for monomial in entry.terms()}

    def is_zero(self) -> bool:
        return not any(self.entries())

    def starts_with(self, block: "Matrix") -> bool:
        """Whether the block stands in the top left corner."""
        return [row[: block.columns] for row in self.rows[: block.height]] == block.rows


def unit_row(ring: Ring, columns: int, index: int) -> Row:
    return [ring.one if column == index else ring.zero for column in range(columns)]


def diagonal_matrix(ring: Ring, diagonal: Row) -> Matrix:
    size = len(diagonal)
    require_room(WORD_BYTES * size**2)
    rows = [[ring.zero] * size for _ in range(size)]
    for index, entry in enumerate(diagonal):
        rows[index][index] = entry
    return Matrix(ring, rows, size)


def identity(ring: Ring, size: int) -> Matrix:
    return diagonal_matrix(ring, [ring.one] * size)


def column_matrix(ring: Ring, entries: Row) -> Matrix:
    return Matrix(ring, [[entry] for entry in entries], columns=1)


def row_difference(left: Row, right: Row) -> Row:
    return [first - second for first, second in zip(left, right, strict=True)]


def plus_multiple(total: Row, factor: Polynomial, row: Row) -> Row:
    """total + factor * row."""
    return [known + factor * entry if entry else known for known, entry in zip(total, row, strict=True)]


def combination(ring: Ring, columns: int, multiples: Iterable[tuple[Polynomial, Row]]) -> Row:
    """The sum of factor * row over these pairs."""
    total = [ring.zero] * columns
    for factor, row in multiples:
        if factor:
            total = plus_multiple(total, factor, row)
    return total


def row_times(row: Row, matrix: Matrix) -> Row:
    return combination(matrix.ring, matrix.columns, zip(row, matrix.rows, strict=True))


def product_rows(left: Matrix, right: Matrix) -> Iterator[Row]:
    """One at a time, since the whole product may be far larger than its factors."""
    first = as_matrix_polynomial(left.ring, left.rows)
    second = first and as_matrix_polynomial(right.ring, right.rows)
    if first and second and first.has_room_for_product(second):
        return (first @ second).rows(right.ring)
    return (row_times(row, right) for row in left.rows)


def adjoint(matrix: Matrix) -> Matrix:
    """H~: the transpose, with conjugate coefficients and inverted variables."""
    return matrix.transpose().mapped(Polynomial.paraconjugate)


def gram(matrix: Matrix) -> Matrix:
    """H~ * H."""
    ring = matrix.ring
    whole = as_matrix_polynomial(ring, matrix.rows)
    conjugate = whole
    if whole and ring.field:
        conjugate = as_matrix_polynomial(ring, matrix.mapped(Polynomial.conjugate).rows)
    if whole and conjugate:
        left = conjugate.reflected(len(ring.variables))
        if left.has_room_for_product(whole):
            return Matrix(ring, list((left @ whole).rows(ring)), matrix.columns)
    return adjoint(matrix) @ matrix


def minus_identity(square: Matrix) -> Matrix:
    rows = [[*row[:i], row[i] - square.ring.one, *row[i + 1 :]] for i, row in enumerate(square.rows)]
    return Matrix(square.ring, rows, square.columns)


def dot(ring: Ring, left: Row, right: Row) -> Polynomial:
    (total,) = row_times(left, column_matrix(ring, right))
    return total


def terms_of(row: Row) -> list[Term]:
    return [(column, monomial) for column, entry in enumerate(row) if entry for monomial in entry.terms()]


def cleared(row: Row) -> list[dict[Exponents, Any]]:
    """The flat terms of each entry of the cleared row.

    That is the row times the least monomial and the least positive integer that leave no negative exponent
    and no denominator. Over rational functions the integer is 1.
    """
    entries = [entry.flat_terms if entry else {} for entry in row]
    lowest = negative_part([exponents for terms in entries for exponents in terms])
    if any(lowest):
        entries = [
            {tuple(map(sub, exponents, lowest)): number for exponents, number in terms.items()}
            for terms in entries
        ]
    if any(entry.ring.parameters for entry in row):
        return entries
    scale = common_denominator([number for terms in entries for number in terms.values()])
    return [
        {exponents: number.numerator * (scale // number.denominator) for exponents, number in terms.items()}
        for terms in entries
    ]


def determinant(matrix: Matrix) -> Polynomial:
    """Triangular matrices and pencils have quicker ways than elimination."""
    below = [entry for i, row in enumerate(matrix.rows) for entry in row[:i]]
    above = [entry for i, row in enumerate(matrix.rows) for entry in row[i + 1 :]]
    if not any(below) or not any(above):
        return prod((row[i] for i, row in enumerate(matrix.rows)), start=matrix.ring.one)
    pencil = as_pencil(matrix.ring, matrix.rows)
    # Interpolating in a field's primitive element pays only if the matrix is larger than its degree.
    if pencil and matrix.height > matrix.ring.field_degree:
        return pencil.determinant()
    return _by_elimination(matrix)


def _by_elimination(matrix: Matrix) -> Polynomial:
    """Take a monomial out of each row, and find the determinant of the polynomial rows that remain.

    The primitive element of a number field is a free variable until the end, so that divisions are exact.
    """
    ring = matrix.ring
    free_ring = Ring(ring.flat_variables, modulus=ring.modulus, laurent=False, parameters=ring.parameters)
    monomials_taken = ring.one
    rows = []
    for row in matrix.rows:
        shift = negative_part([entry.shift for entry in row])
        monomials_taken *= ring.from_body(free_ring.one.body, shift)
        rows.append([free_ring.from_body(entry.body_over(shift)) for entry in row])
    return monomials_taken * ring.from_body(_bareiss(free_ring, rows).body)


def _bareiss(ring: Ring, rows: list[Row]) -> Polynomial:
    """Bareiss's elimination. Each new entry is a minor, and the last pivot is the determinant up to sign."""
    sign = 1
    previous_pivot = ring.one
    while rows:
        candidates = [index for index, row in enumerate(rows) if row[0]]
        if not candidates:
            return ring.zero
        shortest = min(candidates, key=lambda index: len(rows[index][0].body))
        sign *= (-1) ** shortest  # its row moves to the top, past this many others
        pivot_row = rows.pop(shortest)
        rows = [_eliminated(row, pivot_row, previous_pivot) for row in rows]
        previous_pivot = pivot_row[0]
    return previous_pivot.scaled(sign)


def _eliminated(row: Row, pivot_row: Row, previous_pivot: Polynomial) -> Row:
    """One step of Bareiss's elimination on one row, which loses its first column."""
    pivot, *beside_pivot = pivot_row
    first, *rest = row
    crossed = (pivot * entry - first * above for entry, above in zip(rest, beside_pivot, strict=True))
    return [pivot.ring.from_body(entry.body / previous_pivot.body) for entry in crossed]


def analysis_matrix(ring: Ring, lattice: Lattice, filters: Row) -> Matrix:
    """Entry (i, c) is H_ic, where filter i is the sum of z^-c H_ic(z^M). See proofs/banks.md."""
    rows = _phases_of_filters(ring, lattice, filters, sign=-1)
    return Matrix(ring, rows, len(lattice.cosets), is_polyphase=True)


def synthesis_matrix(ring: Ring, lattice: Lattice, filters: Row) -> Matrix:
    """Entry (c, i) is G_ci, where filter i is the sum of z^c G_ci(z^M)."""
    rows = _phases_of_filters(ring, lattice, filters, sign=1)
    return Matrix(ring, rows, len(lattice.cosets)).transpose()


def _phases_of_filters(ring: Ring, lattice: Lattice, filters: Row, *, sign: int) -> list[Row]:
    if len(filters) * len(lattice.cosets) > MAX_POLYPHASE_ENTRIES:
        raise TooLarge(f"a polyphase matrix has more than {MAX_POLYPHASE_ENTRIES} entries")
    return [
        [_with_terms(ring, phase) for phase in lattice.phases(taps.flat_terms, sign=sign).values()]
        for taps in filters
    ]


def _with_terms(ring: Ring, terms: dict[Exponents, Any]) -> Polynomial:
    """These are some of a filter's own terms, so none is zero or needs reducing, and they need no listing."""
    polynomial = ring.from_flat(terms)
    polynomial.flat_terms = terms
    return polynomial
