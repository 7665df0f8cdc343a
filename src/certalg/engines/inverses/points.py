"""Exact points at which a matrix loses rank.

Cut the quotient by the rows down to finite dimension. The variables then act on it as commuting
matrices, and a common eigenvector over an extension field is the point.
"""

import random
from collections.abc import Iterator, Sequence
from itertools import count, islice
from typing import Any

from certalg.algebra import Field, Matrix, Polynomial, PrimeField, Ring
from certalg.algebra.fields import ScalarMatrix, Univariate
from certalg.engines.groebner.fglm import coordinates
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.staircase import free_variables, neighbours, standard_terms
from certalg.engines.inverses.witnesses import RankDrop
from certalg.engines.linear.echelon import kernel_vector, scalar_matrix
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.errors import LimitExceeded, Rejected
from certalg.isolation import report

_LARGEST_QUOTIENT = 5000
_LARGEST_PLAIN_DEGREE = 8
_ATTEMPTS = 500


def obvious_point(matrix: Matrix) -> RankDrop | None:
    """Try the points at which filters vanish by design. Any matrix of low rank fails at the first."""
    ring, field = matrix.ring, matrix.ring.field
    rows, _ = cleared_rows(matrix)
    for value in (1, -1) if ring.laurent else (1, 0, -1):
        point = [value % field.characteristic if field.characteristic else value] * len(ring.variables)
        values = [[entry.raw(*point) if entry else 0 for entry in row] for row in rows]
        if vector := kernel_vector(field, scalar_matrix(field, values, matrix.shape[1])):
            point, vector = ([field.univariate([c]) for c in part] for part in (point, vector))
            return RankDrop.of_univariates(
                ring, field.univariate([0, 1]), field.univariate([1]), point, vector
            )
    return None


def point_on_slice(matrix: Matrix, screening_field: PrimeField | None) -> RankDrop | None:
    """Fix all but as many variables as the generic codimension, which makes the basis far cheaper."""
    ring, generator = matrix.ring, random.Random(0)
    spare = ring.gens[matrix.shape[0] - matrix.shape[1] + 1 :]
    for attempt in range(3 if spare else 0):
        top = min(ring.field.characteristic or 100, 2 + 4 * attempt)
        basis = _cut(matrix, [x - generator.randrange(1, top) for x in spare], screening_field)
        if not basis.is_everything():
            return point_of(basis, screening_field)
    return None


def point_of(basis: ModuleBasis, screening_field: PrimeField | None) -> RankDrop:
    """A point for a module that is not everything. Its basis must be saturated if it is Laurent."""
    report("Finding the point")
    ring, matrix = basis.ring, basis.generators
    while free := free_variables(basis.reducer, len(ring.variables)):
        # The support projects onto all but finitely many values of a free variable.
        cuts = (
            _cut(basis.rows(), [cut], screening_field) for cut in islice(_cuts(ring, free[-1]), _ATTEMPTS)
        )
        proper = next((cut for cut in cuts if not cut.is_everything()), None)
        if proper is None:
            raise Rejected("every slice of the rank-drop locus is empty")
        basis = proper
    packing, size = basis.reducer.packing, len(ring.variables)
    terms = standard_terms(basis.reducer, size, _LARGEST_QUOTIENT)
    if terms is None:
        raise LimitExceeded(f"the rank drops at more than {_LARGEST_QUOTIENT} points: too many to solve for")

    def columns_of(wanted: Any) -> ScalarMatrix:
        forms = [basis.reducer.reduce(packing.context.term(1, packing.key(term)))[0] for term in wanted]
        return coordinates(packing, forms, terms)

    actions = [columns_of(above) for above in zip(*(neighbours(term, size) for term in terms), strict=True)]
    units = columns_of([(column, packing.ring.zero_exponents) for column in range(packing.rank)])
    functional = scalar_matrix(ring.field, [[1]], len(terms))
    for action in islice(_operators(ring.field, actions), _ATTEMPTS):
        functional, modulus = _isotypic(functional, action)
        if witness := _read_point(matrix, functional, action, modulus, actions, units):
            return witness
    raise Rejected("no operator separates the points")


def _cut(matrix: Matrix, equations: Sequence[Polynomial], screening_field: PrimeField | None) -> ModuleBasis:
    identity = Matrix.identity(matrix.ring, matrix.shape[1])
    rows = [*(row for equation in equations for row in identity * equation), *matrix]
    return ModuleBasis.of(Matrix(matrix.ring, rows, matrix.shape[1]), screening_field)


def _cuts(ring: Ring, index: int) -> Iterator[Polynomial]:
    """Polynomials in one variable with ever new roots, the simplest first."""
    x, prime = ring.gens[index], ring.field.characteristic
    if not prime:
        yield from (x - sign * size for size in count(1) for sign in (1, -1))
    for degree in count(1):
        for number in range(prime**degree):
            yield x**degree - sum(number // prime**k % prime * x**k for k in range(degree))


def _operators(field: Field, actions: list[ScalarMatrix]) -> Iterator[ScalarMatrix]:
    """Each variable, which removes nilpotents; then random elements, until one is primitive."""
    yield from reversed(actions)
    generator, operator = random.Random(0), actions[0]
    for size in count(2):
        a, b = (sum((x * generator.randrange(size) for x in actions), 0 * operator) for _ in range(2))
        # A small field may have no primitive linear form.
        operator = operator * a + b if field.characteristic else b
        yield operator


def _isotypic(functional: ScalarMatrix, action: ScalarMatrix) -> tuple[ScalarMatrix, Univariate]:
    """A non-zero multiple of the functional that an irreducible polynomial in the action kills."""
    characteristic = action.charpoly()
    for factor, multiplicity in sorted(characteristic.factor()[1], key=lambda pair: pair[0].degree()):
        part = _apply(functional, characteristic // factor**multiplicity, action)
        if _is_nonzero(part):
            for _ in range(multiplicity - 1):
                if _is_nonzero(lower := _apply(part, factor, action)):
                    part = lower
            return part, factor
    raise Rejected("the functional vanished")


def _apply(functional: ScalarMatrix, polynomial: Univariate, action: ScalarMatrix) -> ScalarMatrix:
    total = 0 * functional
    for coefficient in reversed(polynomial.coeffs()):
        total = total * action + functional * coefficient
    return total


def _is_nonzero(vector: ScalarMatrix) -> bool:
    return any(entry != 0 for entry in vector.entries())


def _read_point(
    matrix: Matrix,
    functional: ScalarMatrix,
    action: ScalarMatrix,
    modulus: Univariate,
    actions: list[ScalarMatrix],
    units: ScalarMatrix,
) -> RankDrop | None:
    """Rouillier's rational representation, if the action generates the residue field."""
    field, degree, orbit = matrix.ring.field, modulus.degree(), [functional]
    while len(orbit) < degree:
        orbit.append(orbit[-1] * action)
    krylov = scalar_matrix(field, [row.entries() for row in orbit], action.nrows())

    def numerators(columns: ScalarMatrix) -> list[Univariate]:
        """For each column f, modulus(t) times the series of the values functional(action^k f) / t^(k+1)."""
        sequences = (krylov * columns).transpose().tolist()
        return [(modulus * field.univariate(values[::-1])).right_shift(degree) for values in sequences]

    vector = numerators(units)
    column = next(j for j, entry in enumerate(vector) if entry != 0)
    denominator = vector[column]
    point = [numerators(x * units)[column] for x in actions]
    # The action generates the field exactly when each variable keeps the orbit's span.
    images = [(functional * x).entries() for x in actions]
    if (
        degree < action.nrows()
        and scalar_matrix(field, krylov.tolist() + images, action.nrows()).rank() > degree
    ):
        return None
    if degree <= _LARGEST_PLAIN_DEGREE or field.characteristic:
        inverse = denominator.xgcd(modulus)[1]
        point, vector = ([f * inverse % modulus for f in part] for part in (point, vector))
        denominator = field.univariate([1])
    return RankDrop.of_univariates(matrix.ring, modulus, denominator, point, vector)
