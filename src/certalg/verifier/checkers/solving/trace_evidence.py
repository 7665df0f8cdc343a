"""That the weights of some points are the multiplicities of all solutions. See proofs/solutions.md.

The quotient has the basis b * a^k over QQ, for the standard monomials b and the powers of the primitive
element a. Its elements are columns in that basis, and an element of the field is a list of coordinates.
"""

from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.number_fields import Rational
from ...arithmetic.term_orders import Exponents, times_variable
from ...refusals import TooLarge, require, require_room
from ...size_limits import MAX_SOLUTIONS
from ..modules.basis_evidence import Basis
from .family_evidence import Family

_RATIONAL_BYTES = 16


def quotient_basis(basis: Basis, ring: Ring) -> list[Exponents]:
    """The standard monomials, by ascending degree."""
    found: list[Exponents] = []
    layer = {ring.origin}
    while standard := [monomial for monomial in sorted(layer) if basis.is_standard((0, monomial))]:
        found += standard
        if len(found) * ring.field_degree > MAX_SOLUTIONS:
            raise TooLarge(f"the number of solutions times the degree of the field is above {MAX_SOLUTIONS}")
        layer = {times_variable(monomial, i) for monomial in standard for i in range(len(monomial))}
    return found


def check_border(border: Matrix, basis: Basis) -> dict[Exponents, Polynomial]:
    """Each row is a monomial and its normal form."""
    normal_forms = {}
    for monomial, remainder in border.rows:
        reason = "a row of the border is not a monomial and its normal form"
        require("solutions.border", list(monomial.terms().values()) == [1], reason)
        require("solutions.border", all(basis.is_standard((0, term)) for term in remainder.terms()), reason)
        require("solutions.border", basis.contains([monomial - remainder]), reason)
        (exponents,) = monomial.terms()
        normal_forms[exponents] = remainder
    return normal_forms


def check_traces(
    families: list[Family], monomials: list[Exponents], border: dict[Exponents, Polynomial], ring: Ring
) -> None:
    """Stickelberger: the trace of b is the sum of its values at the solutions, times their multiplicities."""
    normal_forms = {**border, **{monomial: ring.monomial(monomial) for monomial in monomials}}
    differences = _traces(monomials, normal_forms, ring)
    for family in families:
        for monomial, sums in _weighted_sums(family, monomials).items():
            differences[monomial] = [a - b for a, b in zip(differences[monomial], sums, strict=True)]
    agree = all(number == 0 for difference in differences.values() for number in difference)
    require("solutions.traces", agree, "the weights of the points do not give the traces")


def _traces(
    monomials: list[Exponents], normal_forms: dict[Exponents, Polynomial], ring: Ring
) -> dict[Exponents, list[Rational]]:
    """The trace of v is the sum over b of the coefficient of b in b * v, here by Horner's rule."""
    degree = ring.field_degree
    size = len(monomials) * degree
    require_room((len(ring.variables) + 1) * size**2 * _RATIONAL_BYTES)
    place = {monomial: index * degree for index, monomial in enumerate(monomials)}
    matrices = [_multiplication(i, place, normal_forms, ring).numer_denom() for i in range(len(ring.origin))]
    sums = {monomial: flint.fmpq_mat(degree, size) for monomial in monomials}
    for monomial in monomials:
        for k in range(degree):
            sums[monomial][k, place[monomial] + k] = 1
    for monomial in reversed(monomials[1:]):
        variable, parent = _split(monomial)
        integers, denominator = matrices[variable]
        sums[parent] += sums[monomial] * integers / denominator
    trace = sums[ring.origin]
    return {monomial: [trace[k, place[monomial]] for k in range(degree)] for monomial in monomials}


def _multiplication(
    variable: int, place: dict[Exponents, int], normal_forms: dict[Exponents, Polynomial], ring: Ring
) -> Any:
    size = len(place) * ring.field_degree
    matrix = flint.fmpq_mat(size, size)
    for monomial, column in place.items():
        product = times_variable(monomial, variable)
        require("solutions.border", product in normal_forms, "a monomial of the border is missing")
        for term, coefficient in normal_forms[product].terms().items():
            if not ring.field:
                matrix[place[term], column] = coefficient
                continue
            for k in range(ring.field_degree):
                for j, number in enumerate((coefficient.left_shift(k) % ring.field.minimal).coeffs()):
                    matrix[place[term] + j, column + k] = number
    return matrix


def _weighted_sums(family: Family, monomials: list[Exponents]) -> dict[Exponents, list[Rational]]:
    """For h of degree below n, the sum of h(t) / f'(t) over the n roots of f is h[n - 1] / f[n]."""
    f = family.f
    _, inverse, _ = family.derivative.xgcd(f)
    coordinates = [family.times(g, inverse) for g in family.numerators]
    weighted = {monomials[0]: [part % f for part in family.weight]}
    for monomial in monomials[1:]:
        variable, parent = _split(monomial)
        weighted[monomial] = [family.times(part, coordinates[variable]) for part in weighted[parent]]
    n = f.degree()
    return {monomial: [h[n - 1] / f[n] for h in parts] for monomial, parts in weighted.items()}


def _split(monomial: Exponents) -> tuple[int, Exponents]:
    """The first variable of the monomial, and the monomial divided by it."""
    variable = next(i for i, exponent in enumerate(monomial) if exponent)
    return variable, (*monomial[:variable], monomial[variable] - 1, *monomial[variable + 1 :])
