"""Evidence that a matrix loses rank somewhere on the unit torus. See proofs/tolerance.md.

Real equations have a common zero in a small box of frequencies, by the Poincaré-Miranda theorem. There
H * v vanishes, since it is a combination of those equations, and v does not.
"""

from operator import mul

import flint

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import approximate
from ...arithmetic.matrix_algebra import Matrix, column_matrix
from ...arithmetic.number_fields import (
    APPROXIMATION_ERROR,
    Gaussian,
    Rational,
    gaussian_product,
    lower,
    power_by_squaring,
    squared_modulus,
    upper,
)
from ...arithmetic.term_orders import Exponents
from ...document import Node
from ...refusals import require, require_room
from ...size_limits import MAX_PRECISION
from ...syntax.number_notation import read_gaussian, read_rational
from ...syntax.polynomial_notation import read_matrix, read_row

_I = flint.fmpq_poly([0, 1])


def check_rank_drop_on_torus(evidence: Node, matrix: Matrix) -> str:
    """Returns the reason in words."""
    ring = matrix.ring
    evidence.method("torus")
    vector_node, equations_node, cofactors_node, centre_node, edges_node, bits_node = evidence.beside_method(
        "vector", "equations", "cofactors", "centre", "edges", "bits"
    )
    vector = read_row(vector_node, ring, matrix.columns)
    equations = read_row(equations_node, ring)
    cofactors = read_matrix(cofactors_node, ring, height=matrix.height, width=len(equations))
    dimensions = len(ring.variables)
    centre = [read_gaussian(item) for item in centre_node.items(dimensions)]
    edges = [list(map(read_rational, edge.items(dimensions))) for edge in edges_node.items(len(equations))]
    box = _Box(centre, edges, bits_node.integer(below=MAX_PRECISION))

    is_on_torus = all(squared_modulus(coordinate) == 1 for coordinate in centre)
    require("torus.centre", is_on_torus, "the centre is not on the torus")

    is_combination = matrix @ column_matrix(ring, vector) == cofactors @ column_matrix(ring, equations)
    require("torus.kernel", is_combination, "H * v is not this combination of the equations")

    for index, equation in enumerate(equations):
        conjugate = equation.paraconjugate()
        is_real = conjugate == equation
        is_imaginary = conjugate == equation.scaled(-1)
        require("torus.real", is_real or is_imaginary, f"equation {index} is neither real nor imaginary")
        changes_sign = box.separates_faces(equation, index, part=0 if is_real else 1)
        require("torus.faces", changes_sign, f"equation {index} is not shown to change sign across the box")

    is_nonzero = any(box.stays_nonzero(entry) for entry in vector)
    require("torus.nonzero", is_nonzero, "the vector may vanish in the box")
    return "its columns are dependent at a point of the unit torus, near the stated centre"


class _Box:
    """The points centre * exp(i * (s_1 * edge_1 + ... + s_k * edge_k)), where each s_j is in [-1, 1].

    A polynomial is replaced by one whose coefficients are Gaussian integers, in units of 2^-bits. On the
    torus that changes its value by less than APPROXIMATION_ERROR for each term.
    """

    def __init__(self, centre: list[Gaussian], edges: list[list[Rational]], bits: int) -> None:
        self._centre = centre
        self._edges = edges
        self._bits = bits

    def separates_faces(self, f: Polynomial, index: int, *, part: int) -> bool:
        """Whether the real (0) or imaginary (1) part of f has opposite signs where s_index is 1 and -1.

        It has if that linear Taylor term outweighs all the rest. For a real x, exp(i x) is within x^2 / 2
        of 1 + i x.
        """
        value = 0
        slopes = [0] * len(self._edges)
        remainder = 0
        for monomial, coefficient in approximate(f, self._bits).items():
            term = self._at_centre(coefficient, monomial)
            turns = self._turns(monomial)
            value += term[part]
            derivative = gaussian_product(_I, term)[part]
            slopes = [slope + derivative * turn for slope, turn in zip(slopes, turns, strict=True)]
            remainder += upper(coefficient) * flint.fmpq(sum(map(abs, turns))) ** 2 / 2 + APPROXIMATION_ERROR
        own_slope = slopes.pop(index)
        return bool(abs(own_slope) > abs(value) + sum(map(abs, slopes)) + remainder)

    def stays_nonzero(self, f: Polynomial) -> bool:
        """For a real x, exp(i x) is within |x| of 1."""
        value = flint.fmpq_poly()
        drift = 0
        for monomial, coefficient in approximate(f, self._bits).items():
            value += self._at_centre(coefficient, monomial)
            drift += upper(coefficient) * sum(map(abs, self._turns(monomial))) + APPROXIMATION_ERROR
        return bool(lower(value) > drift)

    def _turns(self, monomial: Exponents) -> list[Rational]:
        """The angle by which the monomial turns along each edge."""
        return [sum(map(mul, monomial, edge)) for edge in self._edges]

    def _at_centre(self, coefficient: Gaussian, monomial: Exponents) -> Gaussian:
        term = coefficient
        for coordinate, exponent in zip(self._centre, monomial, strict=True):
            term = gaussian_product(term, _power_on_circle(coordinate, exponent))
        return term


def _power_on_circle(z: Gaussian, exponent: int) -> Gaussian:
    """On the circle, the inverse is the conjugate."""
    require_room(abs(exponent) * (z.denom().bit_length() + z.numer().height_bits()))
    base = z if exponent >= 0 else flint.fmpq_poly([z[0], -z[1]])
    return power_by_squaring(base, abs(exponent), flint.fmpq_poly([1]), gaussian_product)
