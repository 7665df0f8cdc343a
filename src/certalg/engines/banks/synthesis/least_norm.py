"""The least-norm solution of the equations for one row of a left inverse."""

from operator import add

from certalg.algebra import Matrix, Polynomial
from certalg.engines.linear.echelon import echelon, scalar_matrix


def multipliers_for(matrix: Matrix, phase: int, allowed: Polynomial) -> tuple[bool, list[Polynomial]]:
    """With the equations x A = b: m such that m A* A = b; or if there is none, m with m A* = 0 and m b* !=
    0.
    """
    ring, field = matrix.ring, matrix.ring.field
    places = {(phase, ring.zero_exponents): 0}
    sparse = [
        {
            places.setdefault((j, tuple(map(add, e, shift))), len(places)): c
            for j, f in enumerate(row)
            for e, c in f.scalar_terms()
        }
        for row in matrix
        for shift in allowed.terms()
    ]
    size = len(places)
    dense = [[row.get(k, field.scalar(0)) for k in range(size)] for row in sparse]
    conjugates = [list(map(field.conjugated, row)) for row in dense]
    gram = scalar_matrix(field, dense, size).transpose() * scalar_matrix(field, conjugates, size)
    reduced, pivots = echelon(
        scalar_matrix(field, [[*row, int(k == 0)] for k, row in enumerate(gram.tolist())], size + 1)
    )
    solved = size not in pivots
    if solved:
        values = {pivot: reduced[row, size] for row, pivot in enumerate(pivots)}
    else:
        free = next(
            k for k in range(size) if k not in pivots and (k == 0 or (pivots[0] == 0 and reduced[0, k] != 0))
        )
        values = {pivot: -reduced[row, free] for row, pivot in enumerate(pivots[:-1])} | {free: 1}
    columns = range(matrix.shape[1])
    return solved, [
        ring.from_terms({e: values.get(k, 0) for (j, e), k in places.items() if j == column})
        for column in columns
    ]
