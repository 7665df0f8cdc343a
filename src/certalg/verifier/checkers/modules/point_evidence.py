"""A point a and a vector v != 0 with H(a) v = 0. See "No" in proofs/inverse.md."""

from functools import cache
from math import prod
from typing import Any, TypeAlias

import flint

from ...arithmetic.laurent_polynomials import AUXILIARY, Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, cleared
from ...arithmetic.residue_rings import FractionResidues, NumberFieldResidues, Residue, Residues
from ...arithmetic.term_orders import Exponents, homogenized, with_exponent
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_prime
from ...syntax.polynomial_notation import read_polynomial, read_row

_AnyResidues: TypeAlias = Residues | NumberFieldResidues | FractionResidues

# A point over K[t]/(m)


def check_point(evidence: Node, matrix: Matrix) -> str:
    """The coordinates of the point share a denominator. Returns the reason in words."""
    modulus_node, denominator_node, point_node, vector_node = evidence.beside_method(
        "modulus", "denominator", "point", "vector"
    )
    ring = matrix.ring
    line = ring.with_variables(AUXILIARY)
    modulus = read_polynomial(modulus_node, line)
    residues = _residues_modulo(modulus)
    if residues.degree < 1 or not residues.has_rational_lead:
        modulus_node.refuse("expected a degree of 1 or more, and a rational leading coefficient")
    one = residues.of(line.one)
    denominator = residues.of(read_polynomial(denominator_node, line))
    numerators = [residues.of(entry) for entry in read_row(point_node, line, len(ring.variables))]
    vector = [residues.of(entry) for entry in read_row(vector_node, line, matrix.columns)]

    # The point defines a map from R to K[t]/(m).
    require("point.denominator", residues.is_unit(denominator), "the denominator is not invertible")
    if ring.laurent:
        are_units = all(residues.is_unit(numerator) for numerator in numerators)
        require("point.invertible", are_units, "a coordinate is not invertible, as a Laurent ring needs")

    # There v is not zero, and H * v is.
    reduced_vector = [residues.multiply(entry, one) for entry in vector]
    require("point.nonzero", any(entry != 0 for entry in reduced_vector), "the vector is zero")
    if ring.parameters:
        line.need_nonzero(*map(line.from_body, reduced_vector))
    point = HomogeneousPoint(residues, line, [*numerators, denominator])
    for index, row in enumerate(matrix.rows):
        values = point.values_of(row)
        total = sum(residues.multiply(value, entry) for value, entry in zip(values, vector, strict=True))
        require("point.kernel", total == 0, f"row {index} at the point does not annihilate the vector")
    where = "over the field" if residues.degree == 1 else f"modulo a polynomial of degree {residues.degree}"
    return f"its columns are dependent at the stated point {where}"


def _residues_modulo(modulus: Polynomial) -> _AnyResidues:
    if modulus.ring.parameters:
        return FractionResidues(modulus)
    return NumberFieldResidues(modulus) if modulus.ring.field else Residues(modulus)


class HomogeneousPoint:
    """A point in homogeneous coordinates: the numerators, and then the denominator."""

    def __init__(self, residues: _AnyResidues, line: Ring, coordinates: list[Residue]) -> None:
        self._residues = residues
        self._coordinates = coordinates
        self._zero = residues.of(line.zero)
        self._one = residues.of(line.one)
        self._primitive = line.context.gens()[-1] if line.field else None
        self._monomial = cache(self._monomial_by_squaring)

    def values_of(self, row: Row) -> list[Residue]:
        """The cleared row at the point, times the denominator to the degree of that row."""
        count = len(self._coordinates) - 1
        entries = cleared(row)
        degree = max((sum(exponents[:count]) for terms in entries for exponents in terms), default=0)
        values = []
        for terms in entries:
            value = self._zero
            for exponents, coefficient in terms.items():
                monomial = exponents[:count]
                if self._primitive is not None:
                    coefficient = coefficient * self._primitive ** exponents[-1]
                value = value + coefficient * self._monomial(homogenized(monomial, degree))
            values.append(value)
        return values

    def _monomial_by_squaring(self, exponents: Exponents) -> Residue:
        if not any(exponents):
            return self._one
        half = self._monomial(tuple([exponent // 2 for exponent in exponents]))
        value = self._residues.multiply(half, half)
        for coordinate, exponent in zip(self._coordinates, exponents, strict=True):
            if exponent % 2 == 1:
                value = self._residues.multiply(value, coordinate)
        return value


# A point over GF(p), for a matrix over QQ


def check_modular_point(evidence: Node, matrix: Matrix) -> str:
    """Hensel's lemma lifts the point and the vector to characteristic 0. Returns the reason in words."""
    prime_node, point_node, vector_node = evidence.beside_method("prime", "point", "vector")
    ring = matrix.ring
    prime = read_prime(prime_node)
    point = [item.integer(below=prime) for item in point_node.items(len(ring.variables))]
    vector = [item.integer(below=prime) for item in vector_node.items(matrix.columns)]

    require("modular_point.field", ring.is_over_rationals, "a point modulo a prime is evidence only over QQ")
    if ring.laurent:
        require("modular_point.invertible", all(point), "a coordinate is zero in a Laurent ring")
    require("modular_point.nonzero", any(vector), "the vector is zero")

    def at_point(terms: dict[Exponents, Any]) -> Any:
        return sum(number * _monomial_at(point, monomial, prime) for monomial, number in terms.items())

    def times_vector(values: list[Any]) -> Any:
        return sum(value * entry for value, entry in zip(values, vector, strict=True))

    # Each cleared row times v is one equation in the unknowns v and a.
    jacobian = flint.fmpz_mod_mat(matrix.height, len(vector) + len(point), flint.fmpz_mod_ctx(prime))
    for index, row in enumerate(matrix.rows):
        entries = cleared(row)
        derivatives_in_vector = [at_point(terms) for terms in entries]
        is_solved = times_vector(derivatives_in_vector) % prime == 0
        require("modular_point.kernel", is_solved, f"row {index} does not annihilate the vector")
        derivatives_in_point = [
            times_vector([at_point(_derivative(terms, variable)) for terms in entries])
            for variable in range(len(point))
        ]
        for column, derivative in enumerate(derivatives_in_vector + derivatives_in_point):
            jacobian[index, column] = derivative % prime
    require("modular_point.rank", jacobian.rank() == matrix.height, "the Jacobian does not have full rank")
    return f"its columns are dependent at a point modulo {prime}, which lifts to characteristic 0"


def _monomial_at(point: list[int], monomial: Exponents, prime: int) -> int:
    return prod(
        pow(coordinate, exponent, prime) for coordinate, exponent in zip(point, monomial, strict=True)
    )


def _derivative(terms: dict[Exponents, Any], variable: int) -> dict[Exponents, Any]:
    return {
        with_exponent(monomial, variable, monomial[variable] - 1): monomial[variable] * number
        for monomial, number in terms.items()
        if monomial[variable] > 0
    }
