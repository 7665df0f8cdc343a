"""Deciding whether a left inverse exists: cheap searches for yes and for no, then a Gröbner basis."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from math import comb
from typing import Any

from certalg.algebra import QQ, FunctionField, Matrix, PrimeField
from certalg.engines.groebner.membership import lift_by_basis
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.inverses import hensel, points
from certalg.engines.inverses.witnesses import ModularRankDrop, RankDrop
from certalg.engines.linear.macaulay import Macaulay, degrees_to_try, row_degree
from certalg.engines.polynomial.clearing import cleared_rows, scaled
from certalg.engines.polynomial.euclid import extended_gcd
from certalg.engines.polynomial.modular_images import prime_field_for
from certalg.engines.polynomial.substitutions import used_variables
from certalg.isolation import report

# Rounds of the linear algebra's largest cost, and lines of modular search per term of the matrix.
_ROUNDS = ((3 * 10**5, 3), (3 * 10**8, 150))
_LARGEST_COST = 2 * 10**10
_LINE_WORK = 10**6
_HIGH_DEGREE = 100


@dataclass(frozen=True)
class Decision:
    """A left inverse, or the evidence that there is none."""

    route: str
    inverse: Matrix | None = None
    evidence: dict[str, Any] = field(default_factory=dict)
    witness: RankDrop | ModularRankDrop | None = None


def decide(matrix: Matrix, screening_field: PrimeField | None, point: bool = False) -> Decision:
    if witness := points.obvious_point(matrix):
        return _refuted("evaluation", witness)
    if has_high_degree(matrix) and (inverse_row := by_euclid(matrix)) is not None:
        return Decision("Euclid", inverse_row)
    found = _search(matrix, screening_field)
    if found and not (point and isinstance(found.witness, ModularRankDrop)):
        return found
    if (point or matrix.ring.field.characteristic) and (
        witness := points.point_on_slice(matrix, screening_field)
    ):
        return _refuted("groebner", witness)
    if found:
        return _refuted("groebner", points.point_of(ModuleBasis.of(matrix, screening_field), screening_field))
    inverse, basis = lift_by_basis(matrix, Matrix.identity(matrix.ring, matrix.shape[1]), screening_field)
    if isinstance(inverse, Matrix):
        return Decision("groebner", inverse)
    if point:
        return _refuted("groebner", points.point_of(basis, screening_field))
    return Decision(
        "groebner", evidence={"method": "unit_row", "column": inverse, "outside": basis.upper_bound()}
    )


def has_high_degree(matrix: Matrix) -> bool:
    """Below this, linear algebra is quick too, and finds the inverse of least degree."""
    return matrix.shape[1] == 1 and any(f.raw.total_degree() > _HIGH_DEGREE for f in matrix.nonzero_entries())


def by_euclid(column: Matrix) -> Matrix | None:
    """The inverse of one column in one variable. None for any other matrix, and if there is none."""
    if column.shape[1] != 1 or len(variables := used_variables(column.nonzero_entries())) != 1:
        return None
    cleared, units = cleared_rows(column)
    common, multipliers = extended_gcd([f for (f,) in cleared], variables[0])
    if common != 1:
        return None
    return Matrix(column.ring, [[column.ring(f) * unit for f, unit in zip(multipliers, units, strict=True)]])


def _refuted(route: str, witness: RankDrop | ModularRankDrop) -> Decision:
    return Decision(route, evidence=witness.evidence(), witness=witness)


def _search(matrix: Matrix, screening_field: PrimeField | None) -> Decision | None:
    """Law, Fossum and Do: generically there is an inverse exactly when N - P >= M."""
    ring, (height, width) = matrix.ring, matrix.shape
    if not (screening_field or ring.field.characteristic):
        return None
    if isinstance(ring.field, FunctionField):
        return None  # a large linear system in the parameters swells far more than a basis does
    attempts = _LinearAlgebra(matrix, prime_field_for(matrix, bits=28))
    if height - width >= len(ring.variables):
        inverse = attempts.until(_LARGEST_COST)
        return None if inverse is None else Decision("linear algebra", inverse)
    lines: Iterator[ModularRankDrop | None] = hensel.search(matrix) if ring.field == QQ else iter(())
    terms = sum(len(entry) for row in matrix for entry in row)
    for cost, lines_per_term in _ROUNDS:
        if (inverse := attempts.until(cost)) is not None:
            return Decision("linear algebra", inverse)
        report("Searching for a rank drop modulo primes")
        budget = min(lines_per_term * terms, _LINE_WORK // (height * width**2))
        if witness := next(filter(None, islice(lines, budget)), None):
            return _refuted("modular point", witness)
    return None


def _generic_degree(rows: Matrix, degrees: list[int]) -> int | None:
    """Macaulay's bound for dense polynomials, if that system is so cheap that smaller ones are not worth
    trying.
    """
    count = len(rows.ring.variables)
    if len(degrees) != count + 1 or any(len(f) < comb(f.degree() + count, count) for (f,) in rows):
        return None
    bound = max(sum(degrees) - count, degrees[-1])
    return bound if next(degrees_to_try(rows, bound, bound))[1] <= _ROUNDS[-1][0] else None


class _LinearAlgebra:
    """Looks for an inverse at growing degrees, up to the one that a generic matrix needs."""

    def __init__(self, matrix: Matrix, prime: PrimeField) -> None:
        self.ring, self.prime = matrix.ring, prime
        columns, self.column_units = cleared_rows(matrix.T)
        self.rows, self.row_units = cleared_rows(Matrix(self.ring, columns.T, matrix.shape[1]))
        degrees = sorted(max(row_degree(row), 0) for row in self.rows) or [0]
        enough = max(degrees[-1], sum(degrees[-(matrix.shape[1] + len(self.ring.variables)) :]))
        self.degrees = degrees_to_try(self.rows, degrees[0], enough)
        if matrix.shape[1] == 1 and (generic := _generic_degree(self.rows, degrees)):
            self.degrees = chain(islice(self.degrees, 1), degrees_to_try(self.rows, generic, enough))
        self.next = next(self.degrees, None)

    def until(self, largest_cost: int) -> Matrix | None:
        while self.next and self.next[1] <= largest_cost:
            system = Macaulay(self.rows, self.next[0], self.prime)
            self.next = next(self.degrees, None)
            if (inverse := self._solve(system)) is not None:
                return inverse
        return None

    def _solve(self, system: Macaulay) -> Matrix | None:
        """Over a Laurent ring any monomial multiples of the unit rows will do."""
        ring, width = self.rows.ring, self.rows.shape[1]
        exponents = system.monomial_rows() if self.ring.laurent else [ring.zero_exponents] * width
        if exponents is None:
            return None
        delays = [ring.monomial(e) for e in exponents]
        cofactors = system.solve(scaled(ring, delays, Matrix.identity(ring, width), [ring.one] * width))
        if cofactors is None:
            return None
        left = [unit / delay for unit, delay in zip(self.column_units, delays, strict=True)]
        return scaled(self.ring, left, cofactors, self.row_units)
