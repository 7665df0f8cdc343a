"""Free bases of modules, by linear algebra or by the theorems of Morf and of Quillen and Suslin."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, count, product
from math import prod

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.engines.groebner.relations import kernel_generators
from certalg.engines.linear.echelon import echelon, sparse_columns
from certalg.engines.linear.macaulay import row_degree
from certalg.engines.linear.minors import maximal_minors
from certalg.engines.linear.primitive_factors import remove_content
from certalg.engines.polynomial.divisibility import remainder
from certalg.engines.polynomial.substitutions import composed, degree_in, homogenized, used_variables
from certalg.engines.unimodular.frames import frame


def congruence_basis(weights: list[Polynomial], prime: Polynomial) -> Matrix:
    """A basis of the rows x with x . weights = 0 modulo an irreducible polynomial, in up to two variables."""
    ring, size, basis = prime.ring, len(weights), Matrix(prime.ring, [], len(weights))
    gens, degree = [ring.gens[k] for k in reversed(used_variables([*weights, prime]))], prime.degree()
    monomials = [
        prod(factors, start=ring.one)
        for d in range(degree + 1)
        for factors in combinations_with_replacement(gens, d)
    ]
    for _, row in _solutions(weights, prime, list(product(monomials, range(size)))):
        if any(maximal_minors(basis.above(row).T).values()) and len(basis := basis.above(row)) == size:
            break
    # Rows of least degree are a basis for a generic factor, and always in one variable.
    return basis if basis.det().degree() == degree else _by_content(weights, prime)


def _by_content(weights: list[Polynomial], prime: Polynomial) -> Matrix:
    """Morf's way: a row-reduced basis over K(w)[z], here of least degree in w, and its primitive factor."""
    ring, size = prime.ring, len(weights)
    z, w = sorted(
        used_variables([*weights, prime]), key=lambda k: (not degree_in(prime, k), degree_in(prime, k))
    )
    goal = degree_in(prime, z)
    for attempt in count():
        heights, widths = (
            range(min(goal, -(-goal // size) + attempt // 2) + 1),
            range(prime.degree() * (attempt + 1) + 1),
        )
        unknowns = [
            (ring.gens[z] ** a * ring.gens[w] ** b, j) for a, j, b in product(heights, range(size), widths)
        ]
        rows = dict(reversed(list(_solutions(weights, prime, unknowns))))
        if len(rows) == size and sum(degree_in(row[0, j], z) for j, row in rows.items()) == goal:
            break
    return remove_content(Matrix(ring, [rows[j][0] for j in range(size)]), z, w)


def _solutions(
    weights: list[Polynomial], prime: Polynomial, unknowns: list[tuple[Polynomial, int]]
) -> Iterator[tuple[int, Matrix]]:
    """Those in the span of these ascending terms whose leading terms are minimal, with the leading column."""
    ring, size = prime.ring, len(weights)
    images = (remainder(m * weights[j], prime).scalar_terms() for m, j in unknowns)
    reduced, pivots = echelon(sparse_columns(ring.field, images))
    leads: list[tuple[Polynomial, int]] = []
    for k, (m, j) in enumerate(unknowns):
        if k not in pivots and not any(j == column and m.exact_quotient(lead) for lead, column in leads):
            leads.append((m, j))
            row = [m * (column == j) for column in range(size)]
            for index, pivot in enumerate(pivots):
                row[unknowns[pivot][1]] -= ring.constant(reduced[index, k]) * unknowns[pivot][0]
            yield j, Matrix(ring, [row])


def free_basis(rows: Matrix, screening_field: PrimeField | None, *, laurent: bool = False) -> Matrix | None:
    """A basis of the module of polynomial rows, or None if it is not free. `laurent` inverts the variables.

    The homogenized rows have a finite minimal resolution. If the module is free, each map of it splits,
    and completing the last one's rows shortens it.
    """
    ring, graded = rows.ring, rows.ring.with_auxiliary()

    maps = [Matrix(graded, ([homogenized(f, row_degree(row)) for f in row] for row in rows), rows.shape[1])]
    while len(relations := kernel_generators(maps[-1], screening_field)):
        maps.append(relations)
    *earlier, basis = (
        part.mapped(lambda f: composed(f, ring, [*ring.gens, ring.one]), ring.changed(laurent=laurent))
        for part in maps
    )
    for generators in reversed(earlier):
        if (found := frame(basis.T)) is None:
            return None
        basis = found.complement.T @ generators
    return basis
