"""Taking square factors out of a matrix.

If u A = 0 modulo an irreducible p, the columns of A lie in the module of all x with u x = 0 modulo p. In two
variables that module is free, and its basis has determinant p. No root of p is needed.
"""

from typing import Any

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.engines.factors.coprime import common_factor, minor_prime_evidence, minors_of
from certalg.engines.factors.free_bases import congruence_basis, free_basis
from certalg.engines.groebner.relations import kernel_generators, without_redundancy
from certalg.engines.linear.minors import adjugate, cross_product
from certalg.engines.polynomial.clearing import cleared_rows, scaled
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors, remainder
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.unimodular.smaller_bases import shrunk_rows
from certalg.errors import Rejected
from certalg.isolation import report


def left_factor(wide: Matrix, determinant: Polynomial) -> tuple[Matrix, Matrix]:
    """L and R with L R = wide and det L as given, which must divide the maximal minors. At most two
    variables.
    """
    ring = wide.ring
    rest, units = cleared_rows(wide)
    left = Matrix.identity(rest.ring, len(wide))
    for prime in map(rest.ring, irreducible_factors(determinant)):
        report("Splitting off a factor", f"of degree {prime.degree()}")
        factor = congruence_basis(_dependency(rest, prime), prime).T
        left, rest = left @ factor, divided(factor, rest)
    left = scaled(ring, [1 / unit for unit in units], left, [ring.one] * len(wide))
    excess = left.det() / determinant
    ones = [ring.one] * len(wide)
    return scaled(ring, ones, left, [1 / excess, *ones[1:]]), scaled(
        ring, [excess, *ones[1:]], rest, [ring.one] * wide.shape[1]
    )


def greatest_divisor(tall: Matrix, screening_field: PrimeField | None) -> tuple[Matrix, Matrix, str] | None:
    """C, D and the route, for a matrix of full rank. None if no C has coprime maximal minors."""
    ring, (height, width), (common, _) = tall.ring, tall.shape, common_factor(tall)
    if common.is_unit():
        return tall, Matrix.identity(ring, width), "minors"
    if width == 1:
        return tall / common, Matrix(ring, [[common]]), "minors"
    if height == width:
        return Matrix.identity(ring, width), tall, "square"
    if len(used_variables(tall.nonzero_entries())) <= 2:
        divisor, cofactor = left_factor(tall.T, common)
        return cofactor.T, divisor.T, "two variables"
    rows = cleared_rows(tall)[0]
    if len(basis := without_redundancy(rows, screening_field)) == width:
        return divided(basis.T, tall.T).T, basis.mapped(ring, ring), "row module"
    # The columns of C are a basis of all columns that satisfy the relations among the rows.
    relations = kernel_generators(cleared_rows(tall.T)[0].T, screening_field)
    columns: Matrix | None = kernel_generators(relations.T, screening_field)
    if columns is None or (
        len(columns) > width
        and (columns := free_basis(columns, screening_field, laurent=ring.laurent)) is None
    ):
        return None
    cofactor = columns.T.mapped(ring, ring)
    chosen = min((item for item in minors_of(cofactor).items() if item[1]), key=lambda item: len(item[1]))[0]
    return cofactor, divided(cofactor.submatrix(chosen), tall.submatrix(chosen)), "saturation"


def right_fraction(numerators: Matrix, denominators: Matrix) -> tuple[Matrix, Matrix, dict[str, Any]]:
    """Start from the common denominator of each column, and take out the greatest right divisor."""
    ring, size, columns = numerators.ring, numerators.shape[1], []
    for j, (above, below) in enumerate(zip(numerators.T, denominators.T, strict=True)):
        common = ring.one
        for f, g in zip(above, below, strict=True):
            lowest = g / gcd(ring, [f, g])
            common *= gcd(ring, [lowest / gcd(ring, [common, lowest])])
        columns.append(
            [
                *(common * (i == j) for i in range(size)),
                *(f * common / g for f, g in zip(above, below, strict=True)),
            ]
        )
    found = greatest_divisor(Matrix(ring, columns).T, None)
    if found is None:
        raise Rejected("internal error: a matrix in two variables has no greatest divisor")
    stack = shrunk_rows(found[0].T).T
    return stack[size:], stack[:size], minor_prime_evidence(stack)


def divided(square: Matrix, multiple: Matrix) -> Matrix:
    """square^-1 * multiple."""
    determinant, product = multiple.ring(square.det()), adjugate(square) @ multiple
    rows: list[list[Any]] = [
        [f.exact_quotient(determinant) if determinant else None for f in row] for row in product
    ]
    if any(f is None for row in rows for f in row):
        raise Rejected("a basis that was guessed is incomplete")
    return Matrix(multiple.ring, rows, multiple.shape[1])


def _dependency(wide: Matrix, prime: Polynomial) -> list[Polynomial]:
    """Weights of the rows, not all zero, that give zero modulo the prime: border a non-zero minor until one
    fails.
    """
    columns: list[int] = []
    for size in range(1, len(wide) + 1):
        weights = [remainder(f, prime) for f in cross_product(wide.submatrix(range(size), columns))]
        (row,) = Matrix(wide.ring, [weights]) @ wide[:size]
        if (column := next((j for j, f in enumerate(row) if remainder(f, prime)), None)) is None:
            return weights + [wide.ring.zero] * (len(wide) - size)
        columns.append(column)
    raise Rejected("internal error: a factor does not divide the minors")
