"""Row and column reduction over K(w)[z], without fractions."""

from itertools import pairwise

from certalg.algebra import Matrix, Polynomial
from certalg.engines.linear.kernels import cancel_lead
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.substitutions import degree_in, leading_in
from certalg.engines.unimodular import steps
from certalg.isolation import report


def hermite(matrix: Matrix, carried: Matrix, z: int) -> tuple[Matrix, Matrix]:
    """The form, and the carried matrix after the same row operations."""
    rows, done, width = matrix.beside(carried).tolist(), 0, matrix.shape[1]
    for j in range(width):
        report("Hermite form", f"column {j}")
        while True:
            rows[done:] = sorted(rows[done:], key=lambda row: (not row[j], degree_in(row[j], z), len(row[j])))
            if not any(row[j] for row in rows[done + 1 :]):
                break
            rows[done + 1 :] = [_reduced(row, rows[done], j, z) for row in rows[done + 1 :]]
        if done < len(rows) and rows[done][j]:
            rows[:done] = [_reduced(row, rows[done], j, z) for row in rows[:done]]
            done += 1
    both = Matrix(
        matrix.ring, [_monic(row, z) for row in rows[:done]] + rows[done:], width + carried.shape[1]
    )
    return both[:, :width], both[:, width:]


def smith(matrix: Matrix, z: int) -> tuple[Matrix, Matrix, Matrix]:
    """The form, and the left and right factors that give it."""
    ring = matrix.ring
    form = matrix
    left = Matrix.identity(ring, matrix.shape[0])
    right = Matrix.identity(ring, matrix.shape[1])
    while True:
        form, right = (part.T for part in hermite(form.T, right.T, z))
        form, left = hermite(form, left, z)
        if any(f for i, row in enumerate(form) for j, f in enumerate(row) if i != j):
            continue
        blocked = [k for k, (_, rest) in enumerate(diagonal_quotients(form)) if degree_in(rest, z)]
        if not blocked:
            return form, left, right
        mixing = [(blocked[0], blocked[0] + 1, ring.one)]
        form = steps.times(mixing, form)
        left = steps.times(mixing, left)


def diagonal_quotients(form: Matrix) -> list[list[Polynomial]]:
    """Each diagonal entry over the one before it, as a numerator and a denominator in lowest terms."""
    quotients = []
    for a, b in pairwise(form[i, i] for i in range(min(form.shape))):
        common = gcd(form.ring, [a, b])
        quotients.append([b / common, a / common] if common else [b, form.ring.one])
    return quotients


def _reduced(row: list[Polynomial], pivot: list[Polynomial], column: int, z: int) -> list[Polynomial]:
    while degree_in(row[column], z) >= degree_in(pivot[column], z):
        row = cancel_lead(row, pivot, column, z)
    return row


def _monic(row: list[Polynomial], z: int) -> list[Polynomial]:
    lead = leading_in(next(filter(None, row)), z)
    return [f / lead.ring.constant(lead.raw.leading_coefficient()) for f in row]
