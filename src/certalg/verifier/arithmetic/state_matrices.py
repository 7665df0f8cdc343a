"""The pencils x*I - A and I - A/x of a matrix A of numbers. See "State matrices" in proofs/stability.md."""

from typing import NamedTuple

import flint

from ..refusals import require_room
from .laurent_polynomials import WORD_BYTES, Polynomial, Ring, common_denominator
from .number_fields import Element
from .term_orders import Exponents


class Pencil(NamedTuple):
    """The matrix x^power * (x*I - A), where `power` is 0 or -1.

    Each entry of `state`, which is A, is a rational polynomial in the primitive element of the field.
    """

    ring: Ring
    power: int
    state: list[list[Element]]

    def determinant(self) -> Polynomial:
        """The characteristic polynomial of A, times x^power for each row."""
        lowest = self.power * len(self.state)
        terms: dict[Exponents, flint.fmpq] = {}
        for power_of_element, row in enumerate(_characteristic_polynomial(self.state)):
            for power_of_x, number in enumerate(row):
                exponents = (lowest + power_of_x, power_of_element)
                terms[exponents if self.ring.field else exponents[:1]] = number
        return self.ring.from_flat(terms)


def as_pencil(ring: Ring, rows: list[list[Polynomial]]) -> Pencil | None:
    """None unless the square matrix has one of the two forms, over QQ or a number field, and two rows."""
    if len(ring.variables) != 1 or ring.modulus or ring.parameters or len(rows) < 2:
        return None
    for power in (0, -1):
        if (state := _state_matrix(rows, power)) is not None:
            return Pencil(ring, power, state)
    return None


def _state_matrix(rows: list[list[Polynomial]], power: int) -> list[list[Element]] | None:
    """The A for which the matrix is x^(power + 1) * I - x^power * A, if there is one."""
    state: list[list[Element]] = [[] for _ in rows]
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            terms = {exponent: flint.fmpq_poly(number) for (exponent,), number in entry.terms().items()}
            state[i].append(-terms.pop(power, flint.fmpq_poly()))
            rest_of_identity = {power + 1: flint.fmpq_poly([1])} if i == j else {}
            if terms != rest_of_identity:
                return None
    return state


def _characteristic_polynomial(state: list[list[Element]]) -> list[list[flint.fmpq]]:
    """Entry (j, k) is the coefficient of t^j * x^k in det(x*I - A), where t is the primitive element.

    As a polynomial in t, its degree is at most the sum of the degrees of the rows. So it is determined by
    its values at one more point than that. Over QQ that is a single point.
    """
    degree = sum(max(0, *(entry.degree() for entry in row)) for row in state)
    points = range(degree + 1)
    _require_room(state, len(points))
    values = []
    for t in points:
        at_point = flint.fmpq_mat([[entry(t) for entry in row] for row in state])
        values.append(at_point.charpoly().coeffs())
    vandermonde = flint.fmpq_mat([[t**j for j in points] for t in points])
    coefficients: list[list[flint.fmpq]] = (vandermonde.inv() * flint.fmpq_mat(values)).tolist()
    return coefficients


def _require_room(state: list[list[Element]], points: int) -> None:
    """FLINT clears all denominators at once, and a coefficient is a sum of products of up to n entries."""
    numbers = [number for row in state for entry in row for number in entry.coeffs()]
    bits = max((number.numerator.bit_length() for number in numbers), default=0)
    bits += common_denominator(numbers).bit_length()
    coefficient_bytes = WORD_BYTES + (len(state) * bits + points * points.bit_length()) // 8
    require_room(points * (len(state) + points) * coefficient_bytes)
