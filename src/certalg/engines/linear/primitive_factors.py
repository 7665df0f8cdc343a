"""Primitive factorization (Morf, Lévy and Kung): taking a factor p(w) of the minors out of a matrix.

Modulo an irreducible p the rows are dependent. Euclid's algorithm over (K[w]/(p))[z] makes one of them
zero, so the same steps over K[w, z] make it a multiple of p.
"""

from collections.abc import Sequence
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.engines.linear.minors import maximal_minors
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors, remainder
from certalg.engines.polynomial.substitutions import (
    degree_in,
    from_univariate,
    leading_in,
    to_univariate,
)
from certalg.engines.polynomial.swell import bounded
from certalg.isolation import report


def remove_content(matrix: Matrix, z: int, w: int, ignore_origin: bool = False) -> Matrix:
    """For a wide matrix of full rank, the right factor whose maximal minors have no common factor p(w)."""
    common = content(list(maximal_minors(matrix.T).values()), z)
    for prime in irreducible_factors(common):
        if not (ignore_origin and len(prime) == 1):
            matrix = split_off(matrix, prime, z, w)[1]
    return matrix


def split_off(matrix: Matrix, prime: Polynomial, z: int, w: int) -> tuple[Matrix, Matrix]:
    """Left and right factors of a wide matrix. The left one is square, with determinant `prime`."""
    report("Primitive factorization", f"a factor of degree {prime.degree()}")
    ring, rows = matrix.ring, matrix.tolist()
    images = [[remainder(f, prime) for f in row] for row in rows]
    columns = Matrix.identity(ring, len(rows)).tolist()
    while all(map(any, images)):
        leads = [(*leading_position(row, z), i) for i, row in enumerate(images)]
        (_, column, target), (degree, _, source) = max(
            (a, b) for a in leads for b in leads if a[1] == b[1] and a > b
        )
        inverse, factor = inverse_modulo(leading_in(images[source][column], z), prime, w), ring.zero
        while (excess := degree_in(images[target][column], z) - degree) >= 0:
            term = remainder(leading_in(images[target][column], z) * inverse, prime) * ring.gens[z] ** excess
            images[target] = [remainder(f, prime) for f in _add(images[target], -term, images[source])]
            factor += term
        rows[target] = _add(rows[target], -factor, rows[source])
        columns[source] = _add(columns[source], factor, columns[target])
    index = next(i for i, row in enumerate(images) if not any(row))
    rows[index], columns[index] = [f / prime for f in rows[index]], [f * prime for f in columns[index]]
    return Matrix(ring, columns).T, Matrix(ring, rows)


def leading_position(row: Sequence[Polynomial], z: int) -> tuple[int, int]:
    """The row's degree in z, and the last column that has it."""
    return max((degree_in(f, z), column) for column, f in enumerate(row))


def content(polynomials: Sequence[Polynomial], z: int) -> Polynomial:
    """The greatest common divisor that is free of z."""
    ring = polynomials[0].ring
    if any(leading_in(f, z).is_unit() for f in polynomials if f):
        return ring.one
    return gcd(ring, (c for f in polynomials for c in coefficients_in(f, z)))


def coefficients_in(f: Polynomial, z: int) -> list[Polynomial]:
    """Those that are not zero, the lowest first."""
    by_power: dict[int, dict[Exponents, Any]] = {}
    for exponents, number in f.scalar_terms():
        by_power.setdefault(exponents[z], {})[(*exponents[:z], 0, *exponents[z + 1 :])] = number
    return [f.ring.from_scalars(by_power[power]) for power in sorted(by_power)]


def inverse_modulo(f: Polynomial, modulus: Polynomial, variable: int) -> Polynomial:
    return from_univariate(
        f.ring, to_univariate(f, variable).xgcd(to_univariate(modulus, variable))[1], variable
    )


def _add(row: Sequence[Polynomial], factor: Polynomial, other: Sequence[Polynomial]) -> list[Polynomial]:
    return [bounded(f + factor * g) for f, g in zip(row, other, strict=True)]
