"""Cofactors of rows in a module, by division, by linear algebra or by a Gröbner basis."""

from certalg.algebra import FunctionField, Matrix, MonomialOrder, Polynomial, PrimeField
from certalg.engines.groebner.given_bases import (
    has_coprime_leads,
    partly_triangular_order,
    triangular_order,
    with_coprime_leads,
)
from certalg.engines.groebner.history import Derivation, Origin
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.reduction import Reducer
from certalg.engines.linear.macaulay import Macaulay, degrees_to_try, row_degree
from certalg.engines.polynomial.clearing import cleared_rows, scaled
from certalg.errors import Rejected

_LINEAR_ALGEBRA_COST = 10**9
_EXTRA_DEGREES = 1
_SCREENED_EXPONENTS = 256


def cofactors_from(basis: ModuleBasis, rows: Matrix) -> Matrix | int:
    """The cofactors of the rows, or the index of the first that has none."""
    found = basis.derivation_of(rows)
    return found if isinstance(found, int) else found.expand()


def derive(
    generators: Matrix, rows: Matrix, screening_field: PrimeField | None, order: MonomialOrder | None = None
) -> tuple[Derivation | int, ModuleBasis]:
    """`derivation_of` the rows by a basis. A Laurent module is saturated only if its polynomial rows fail."""
    basis = ModuleBasis.of_cleared_rows(generators, screening_field, order=order)
    found = basis.derivation_of(rows)
    if isinstance(found, int) and generators.ring.laurent:
        basis = basis.inverting(generators.ring.one, screening_field)
        found = basis.derivation_of(rows)
    return found, basis


def lift_by_basis(
    generators: Matrix, rows: Matrix, screening_field: PrimeField | None
) -> tuple[Matrix | int, ModuleBasis]:
    found, basis = derive(generators, rows, screening_field)
    return (found if isinstance(found, int) else found.expand()), basis


def lift_by_division(
    generators: Matrix, rows: Matrix, order: MonomialOrder | None
) -> tuple[Matrix | int, ModuleBasis] | None:
    """As `lift_by_basis`, if division by the generators as they stand settles it."""
    if generators.ring.laurent:
        return None
    given = ModuleBasis.unfinished(generators, order)
    found = cofactors_from(given, rows)
    return (found, given) if isinstance(found, Matrix) or has_coprime_leads(given.reducer) else None


def lift_by_substitution(generators: Matrix, rows: Matrix) -> tuple[Matrix | int, ModuleBasis] | None:
    """`lift_by_division` for an ideal whose generators define one variable after another."""
    if generators.ring.laurent or generators.shape[1] != 1:
        return None
    order = triangular_order(generators)
    return lift_by_division(generators, rows, order) if order else None


def short_cofactors(derivation: Derivation, generators: Matrix, rows: Matrix) -> Matrix:
    """Expand a derivation of the rows, with its weights kept reduced by some generators that are a basis.

    Degrees add up along a derivation. But the cofactors of the other generators matter only modulo that
    basis, and one division at the end gives the cofactors of the basis itself.
    """
    ring = generators.ring
    # With parameters, each division would bring conditions of its own.
    if ring.laurent or generators.shape[1] != 1 or isinstance(ring.field, FunctionField):
        return derivation.expand()
    parts = [_coprime_part(generators, order) for order in (None, partly_triangular_order(generators))]
    part = max(parts, key=lambda part: len(part.elements))
    rough = derivation.expand(lambda weight: min(*part.normal_form([weight]), weight, key=len))
    correction = cofactors_from(part, rows - rough @ generators)
    if isinstance(correction, int):
        raise Rejected("the derivation does not lead to the rows")
    return rough + correction


def _coprime_part(generators: Matrix, order: MonomialOrder | None) -> ModuleBasis:
    given = ModuleBasis.unfinished(generators, order).reducer
    return ModuleBasis(generators, Reducer(given.packing, with_coprime_leads(given)))


def lift_by_linear_algebra(generators: Matrix, target: Matrix, prime: PrimeField) -> Matrix | None:
    """Most members are combinations in which little cancels, and these cofactors are the smallest."""
    if isinstance(generators.ring.field, FunctionField):
        return None  # a large linear system in the parameters swells far more than a basis does
    (rows, row_units), (goals, goal_units) = cleared_rows(generators), cleared_rows(target)
    low = max([0, *map(row_degree, goals)])
    for degree, cost in degrees_to_try(rows, low, low + _EXTRA_DEGREES):
        if cost > _LINEAR_ALGEBRA_COST:
            break
        if (cofactors := Macaulay(rows, degree, prime).solve(goals)) is not None:
            return scaled(generators.ring, [1 / unit for unit in goal_units], cofactors, row_units)
    return None


def least_power(
    basis: ModuleBasis, element: Polynomial, screening_field: PrimeField | None
) -> tuple[int, Origin]:
    exponent, (remainder,) = 1, basis.normal_form([element])
    while remainder:
        if screening_field and exponent > _SCREENED_EXPONENTS:
            raise Rejected("with an incomplete basis this search might not end")
        exponent, (remainder,) = exponent + 1, basis.normal_form([remainder * element])
    origin = basis.express([element**exponent])
    if origin is None:
        raise Rejected("the basis is incomplete")
    return exponent, origin
