"""A polynomial matrix in one variable as left * Smith form * right, without Euclid's swell.

After constant row and column operations that are generic enough, the leading minors of Bareiss's
elimination show the invariant factors, and its rows give the right factor modulo them. The left factor is
then a quotient. So each large number comes from one inverse modulo a polynomial, and not from a chain.
"""

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.limits import coefficient_bits
from certalg.engines.factors.hermite_smith import smith
from certalg.engines.linear.echelon import echelon, scalar_matrix
from certalg.engines.linear.minors import adjugate
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.substitutions import from_univariate, to_univariate
from certalg.errors import LimitExceeded
from certalg.isolation import report

MAX_RESULTANT_BITS = 2**20
_ATTEMPTS = 12


class SmithFactors(NamedTuple):
    """`invariants` are the non-zero diagonal entries. Both factors are square, with constant determinants."""

    left: Matrix
    invariants: list[Polynomial]
    right: Matrix


def smith_factors(matrix: Matrix) -> SmithFactors:
    ring = matrix.ring
    height, width = matrix.shape
    if matrix.is_zero():
        return SmithFactors(Matrix.identity(ring, height), [], Matrix.identity(ring, width))
    if height < width:
        left, invariants, right = smith_factors(matrix.T)
        return SmithFactors(right.T, invariants, left.T)
    rows, columns = _pivot_places(matrix)
    rank = len(rows)
    if rank == width:
        return _of_independent_columns(matrix)

    # The matrix is thin * basis, for a basis of all polynomial rows in the span of its own.
    report("Smith-McMillan form", "the row space")
    basis = _kernel(_kernel(_primitive_rows(matrix.submatrix(rows))))
    square = basis.submatrix(range(rank), columns)
    thin = matrix.submatrix(range(height), columns) @ adjugate(square) / square.det()
    left, invariants, right = _of_independent_columns(thin)
    completion, _, change = _of_independent_columns(basis.T)
    return SmithFactors(left, invariants, (right @ change.T @ completion.T[:rank]).above(completion.T[rank:]))


def bezout_pair(f: Polynomial, g: Polynomial) -> list[Polynomial]:
    """a and b with a * f + b * g = 1, for coprime f and g."""
    ring = f.ring
    if f.is_unit():
        return [1 / f, ring.zero]
    if g.is_unit():
        return [ring.zero, 1 / g]
    bits = f.degree() * coefficient_bits(g.raw) + g.degree() * coefficient_bits(f.raw)
    if bits > MAX_RESULTANT_BITS:
        raise LimitExceeded(
            f"the certificate could need coefficients of {bits:,} bits, and the limit is "
            f"{MAX_RESULTANT_BITS:,}: write the coefficients with fewer digits"
        )
    _, *cofactors = to_univariate(f, 0).xgcd(to_univariate(g, 0))
    return [from_univariate(ring, cofactor, 0) for cofactor in cofactors]


def _of_independent_columns(matrix: Matrix) -> SmithFactors:
    for before, after in _mixings(matrix):
        if found := _if_generic(before @ matrix @ after):
            left = _unitriangular_inverse(before) @ found.left
            return SmithFactors(left, found.invariants, found.right @ _unitriangular_inverse(after.T).T)
    # A small finite field may have no constants that are generic enough.
    form, left, right = smith(matrix, 0)
    invariants = [form[k, k] for k in range(form.shape[1])]
    return SmithFactors(adjugate(left) / left.det(), invariants, adjugate(right) / right.det())


def _mixings(matrix: Matrix) -> Iterator[tuple[Matrix, Matrix]]:
    """An upper and a lower triangular matrix with ones on the diagonal; at first the identities."""
    generator = random.Random(0)

    def upper(size: int, reach: int) -> Matrix:
        rows = Matrix.identity(matrix.ring, size).tolist()
        for i, row in enumerate(rows):
            row[i + 1 :] = [matrix.ring(generator.randint(min(1, reach), reach)) for _ in row[i + 1 :]]
        return Matrix(matrix.ring, rows)

    for attempt in range(_ATTEMPTS):
        height, width = matrix.shape
        yield upper(height, attempt**3), upper(width, attempt**3).T


def _if_generic(matrix: Matrix) -> SmithFactors | None:
    """For independent columns. None unless, at each zero of the matrix, every pivot has the least order."""
    ring = matrix.ring
    height, width = matrix.shape
    report("Smith-McMillan form", "the invariant factors")
    blocks = _bareiss_blocks(matrix)
    if len(blocks) < width:
        return None
    maximal_minors = [f for (f,) in blocks[-1]]
    whole = gcd(ring, maximal_minors)
    if gcd(ring, maximal_minors[:2]) != whole:
        return None
    divisors = [gcd(ring, [whole, *(f for row in block for f in row)]) for block in blocks]
    pivot_rows = [
        [f / divisor for f in block[0]] for block, divisor in zip(blocks[:-1], divisors, strict=False)
    ]
    if any(gcd(ring, [row[0], whole]) != 1 for row in pivot_rows):
        return None
    invariants = [f / g for f, g in zip(divisors, [ring.one, *divisors], strict=False)]

    report("Smith-McMillan form", "the transforms")
    clearing = _clearing_columns(ring, pivot_rows, invariants)
    left = Matrix(ring, ([f / g for f, g in zip(row, invariants, strict=True)] for row in matrix @ clearing))
    if height > width:
        # The maximal minors of `left` are those of the matrix over their gcd, and two of them are coprime.
        a, b = bezout_pair(maximal_minors[0] / whole, maximal_minors[1] / whole)
        rest = Matrix.identity(ring, height)[:, width:].tolist()
        rest[width - 1][0] = -b
        rest[width][0] = a
        left = left.beside(Matrix(ring, rest))
    return SmithFactors(left, invariants, _unitriangular_inverse(clearing))


def _clearing_columns(ring: Ring, pivot_rows: list[list[Polynomial]], invariants: list[Polynomial]) -> Matrix:
    """Upper triangular, such that invariant k divides column k of the matrix times it."""
    size = len(invariants)
    columns = Matrix.identity(ring, size).tolist()
    for j, (pivot, *beside) in reversed(list(enumerate(pivot_rows))):
        if invariants[j] == invariants[-1]:
            continue
        largest = invariants[-1] / invariants[j]
        inverse, _ = bezout_pair(pivot, largest)
        for k in range(j + 1, size):
            modulus = to_univariate(invariants[k] / invariants[j], 0)
            total = sum((f * x for f, x in zip(beside, columns[k][j + 1 :], strict=True)), ring.zero)
            entry = to_univariate(-total, 0) % modulus * (to_univariate(inverse, 0) % modulus) % modulus
            columns[k][j] = from_univariate(ring, entry, 0)
    return Matrix(ring, columns).T


def _bareiss_blocks(matrix: Matrix) -> list[list[list[Polynomial]]]:
    """Block k has the minors that border the leading k by k one. They end early where that one is zero."""
    blocks = [matrix.tolist()]
    previous = matrix.ring.one
    while len(blocks[-1][0]) > 1 and blocks[-1][0][0]:
        pivot_row, *others = blocks[-1]
        blocks.append([_eliminated(row, pivot_row, 0, previous)[1:] for row in others])
        previous = pivot_row[0]
    return blocks


def _eliminated(
    row: Sequence[Polynomial], pivot_row: Sequence[Polynomial], column: int, previous: Polynomial
) -> list[Polynomial]:
    return [(pivot_row[column] * f - row[column] * g) / previous for f, g in zip(row, pivot_row, strict=True)]


def _pivot_places(matrix: Matrix) -> tuple[list[int], list[int]]:
    """The rows and the columns of a largest minor that is not zero."""
    waiting = dict(enumerate(_primitive_rows(matrix).tolist()))
    previous = matrix.ring.one
    rows = []
    columns = []
    for j in range(matrix.shape[1]):
        if candidates := [i for i, row in waiting.items() if row[j]]:
            rows.append(min(candidates, key=lambda i: waiting[i][j].degree()))
            columns.append(j)
            pivot_row = waiting.pop(rows[-1])
            waiting = {i: _eliminated(row, pivot_row, j, previous) for i, row in waiting.items()}
            previous = pivot_row[j]
    return rows, columns


def _primitive_rows(matrix: Matrix) -> Matrix:
    ring = matrix.ring
    commons = [gcd(ring, row) or ring.one for row in matrix]
    return Matrix(ring, ([f / common for f in row] for row, common in zip(matrix, commons, strict=True)))


def _kernel(wide: Matrix) -> Matrix:
    """For independent rows, a basis of the vectors that they annihilate, as rows in Popov's form.

    The coefficients are unknowns, ordered by power and then by position. Each position's first unknown that
    is no pivot leads one vector of the basis. Polynomial row reduction would swell on the way to it.
    """
    ring = wide.ring
    height, width = wide.shape
    terms = [[dict(f.scalar_terms()) for f in row] for row in wide]
    degree = max(f.degree() for f in wide.nonzero_entries())
    length = 1
    while True:
        unknowns = [(power, j) for power in range(length) for j in range(width)]
        equations = [
            [row[j].get((total - power,), 0) for power, j in unknowns]
            for row in terms
            for total in range(degree + length)
        ]
        reduced, pivots = echelon(scalar_matrix(ring.field, equations, len(unknowns)))
        leaders = {j: k for k, (_, j) in reversed(list(enumerate(unknowns))) if k not in pivots}
        if len(leaders) == width - height:
            break
        length += 1 + length // 2

    def vector(leader: int) -> list[Polynomial]:
        values = {unknowns[k]: -reduced[i, leader] for i, k in enumerate(pivots)} | {unknowns[leader]: 1}
        return [ring.from_scalars({(e,): values.get((e, j), 0) for e in range(length)}) for j in range(width)]

    return Matrix(ring, map(vector, leaders.values()), width)


def _unitriangular_inverse(upper: Matrix) -> Matrix:
    rows = Matrix.identity(upper.ring, len(upper)).tolist()
    for i in reversed(range(len(rows))):
        for k in range(i + 1, len(rows)):
            if upper[i, k]:
                rows[i] = [f - upper[i, k] * g for f, g in zip(rows[i], rows[k], strict=True)]
    return Matrix(upper.ring, rows)
