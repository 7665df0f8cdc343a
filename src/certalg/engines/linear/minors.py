"""Determinants of submatrices."""

from functools import cache
from itertools import combinations

from certalg.algebra import Matrix, Polynomial
from certalg.engines.polynomial.swell import bounded

_LARGEST_EXPANSION = 6


def maximal_minors(matrix: Matrix) -> dict[tuple[int, ...], Polynomial]:
    """Those of a tall matrix, keyed by their rows."""
    height, width = matrix.shape

    @cache
    def minor(rows: tuple[int, ...]) -> Polynomial:
        # Expansion needs no division, which is slow on large coefficients.
        if width > _LARGEST_EXPANSION:
            return matrix.submatrix(rows).det()
        total = matrix.ring.zero if rows else matrix.ring.one
        for place, row in enumerate(rows):
            if entry := matrix[row, width - len(rows)]:
                term = entry * minor(rows[:place] + rows[place + 1 :])
                total = bounded(total - term if place % 2 else total + term)
        return total

    return {rows: minor(rows) for rows in combinations(range(height), width)}


def cross_product(matrix: Matrix) -> list[Polynomial]:
    """For n x (n - 1): the row s with s * v = det [v | matrix]."""
    minors = list(maximal_minors(matrix).values())[::-1]
    return [-minor if index % 2 else minor for index, minor in enumerate(minors)]


def adjugate(matrix: Matrix) -> Matrix:
    size = len(matrix)
    rows = [
        cross_product(matrix.submatrix(range(size), [k for k in range(size) if k != j])) for j in range(size)
    ]
    return Matrix(matrix.ring, ([-f if j % 2 else f for f in row] for j, row in enumerate(rows)), size)
