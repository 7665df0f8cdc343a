"""Polynomials in y whose coefficients lie in QQ(a), for a real algebraic number a. See proofs/cells.md.

They are kept as polynomials in y and x, reduced modulo the minimal polynomial of a in x. So each is the
restriction of a polynomial of the plane to the line x = a.
"""

from functools import cached_property, reduce
from itertools import pairwise
from math import prod
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Body, common_denominator
from ...arithmetic.number_fields import Element, Rational
from ...refusals import require_room
from ..subdivision import Moebius, bits_gained
from .real_point_evidence import RealRoot

PLANE = flint.fmpq_mpoly_ctx.get(("y", "x"), "lex")
Y, X = PLANE.gens()
ONE = PLANE.constant(1)
_SMALL_DEGREE = 6  # of a field. It decides only how fast a gcd is found.


def in_x(element: Element) -> Body:
    return PLANE.from_dict({(0, power): number for power, number in enumerate(element.coeffs()) if number})


def coefficient(f: Body, power: int) -> Element:
    """That of a power of y."""
    return flint.fmpq_poly([f[power, k] for k in range(int(f.degrees()[1]) + 1)])


def height_bits(f: Body) -> int:
    numbers = f.coeffs()
    return int(max((c.height_bits() for c in numbers), default=0) + common_denominator(numbers).bit_length())


def require_room_for_dense(*factors: Body) -> None:
    """For their product with every term present, as it is in a gcd, a factorization or a shift."""
    count = prod(sum(max(int(f.degrees()[k]), 0) for f in factors) + 1 for k in range(2))
    bits = sum(height_bits(f) + len(f).bit_length() for f in factors)
    require_room(count * bits // 8)


def product_of(factors: list[Body]) -> Body:
    require_room_for_dense(*factors)
    return prod(factors, start=ONE)


class Line:
    """x = a, where a is the only root of an irreducible modulus between `low` and `high`."""

    def __init__(self, modulus: Element, low: Rational, high: Rational) -> None:
        self.modulus = modulus
        self.equation = in_x(modulus)
        self.sign_of = RealRoot(modulus, low, high).sign_of

    @classmethod
    def at(cls, x: Rational) -> "Line":
        return cls(flint.fmpq_poly([-x, 1]), x, x)

    def monic(self, coefficients: list[Element]) -> Body:
        """The polynomial in y with these coefficients, over the last. Dividing is a linear system."""
        powers = range(self.modulus.degree())

        def as_columns(elements: list[Element]) -> Any:
            return flint.fmpq_mat([[element[k] for element in elements] for k in powers])

        multiplication = as_columns([coefficients[-1].left_shift(k) % self.modulus for k in powers])
        quotients = multiplication.solve(as_columns(coefficients), algorithm="dixon").tolist()
        return PLANE.from_dict({(j, k): c for k in powers for j, c in enumerate(quotients[k]) if c})


class OnLine:
    """A polynomial in y over QQ(a). The degree of zero is -1."""

    def __init__(self, line: Line, body: Body) -> None:
        in_y, degree_in_x = map(int, body.degrees())
        steps = max(degree_in_x - line.modulus.degree() + 1, 0)  # of the division below
        quotient_bits = min(in_y + 1, len(body)) * steps**2 * height_bits(line.equation) // 2
        require_room((in_y**2 + quotient_bits) // 8)
        self.line = line
        self.body = body % line.equation
        self.degree = int(self.body.degrees()[0])
        require_room_for_dense(self.body)

    # Signs

    @cached_property
    def _parts(self) -> list[Any]:
        """Integer polynomials f_k in y: the sum of the a^k f_k is a positive multiple of this one."""
        parts = [flint.fmpz_poly() for _ in range(self.line.modulus.degree())]
        for (power, k), number in (self.body * common_denominator(self.body.coeffs())).terms():
            parts[k][power] = number.numerator
        return parts

    def sign_at(self, y: Rational) -> int:
        require_room(self.degree**2 * y.height_bits() // 16)  # all the steps of Horner's rule
        return self.line.sign_of(flint.fmpq_poly([part(y) for part in self._parts]))

    def variations(self, moebius: Moebius) -> int:
        """The sign changes in the coefficients of its transform, for Descartes' rule."""
        require_room(len(self._parts) * self.degree * bits_gained(moebius, self.degree) // 8)
        powers = range(self.degree + 1)
        parts = [moebius.transform([part[power] for power in powers]) for part in self._parts]
        elements = [flint.fmpq_poly([part[power] for part in parts]) for power in powers]
        signs = [sign for sign in map(self.line.sign_of, elements) if sign != 0]
        return len([left for left, right in pairwise(signs) if left != right])

    # Common factors

    def squarefree_part(self) -> "OnLine":
        """The same roots, each once. The polynomial is not zero."""
        return OnLine(self.line, self.body // self.repeated_part().body)

    def repeated_part(self) -> "OnLine":
        """The monic gcd with the derivative: the same roots, each once less. The polynomial is not zero."""
        line = self.line
        if line.modulus.degree() == 1:
            return OnLine(line, self.body.gcd(self.body.derivative("y")))
        derivative = OnLine(line, self.body.derivative("y"))
        is_small_field = line.modulus.degree() <= _SMALL_DEGREE
        # A common root would be a root of both norms.
        if is_small_field and self.norm().gcd(derivative.norm()).is_constant():
            return OnLine(line, ONE)
        # Euclid's algorithm. Each divisor has a leading coefficient that is not zero at a.
        first = self.body
        second = derivative.body
        while not second.is_zero():
            rest = _pseudo_remainder(first, second)
            reduced = OnLine(line, rest)
            first = second
            # Either is the remainder times a number that is not zero. In a large field, inverses are large.
            second = reduced.monic().body if is_small_field else _primitive_part(rest, reduced.degree)
        return OnLine(line, first).monic()

    def norm(self) -> Body:
        """The product of its conjugates, which is over QQ."""
        return self.body.resultant(self.line.equation, "x")

    def monic(self) -> "OnLine":
        """Zero stays zero."""
        coefficients = [coefficient(self.body, power) for power in range(self.degree + 1)]
        return OnLine(self.line, self.line.monic(coefficients)) if coefficients else self


def _pseudo_remainder(f: Body, divisor: Body) -> Body:
    """The remainder in y, times a power of the divisor's leading coefficient."""
    degree = int(divisor.degrees()[0])
    leading = in_x(coefficient(divisor, degree))
    while (power := int(f.degrees()[0])) >= degree:
        f = leading * f - in_x(coefficient(f, power)) * Y ** (power - degree) * divisor
    return f


def _primitive_part(f: Body, degree: int) -> Body:
    """The terms up to this degree in y, over the common factor of their coefficients."""
    if degree < 0:
        return PLANE.constant(0)
    content = reduce(flint.fmpq_poly.gcd, (coefficient(f, power) for power in range(degree + 1)))
    primitive = f % Y ** (degree + 1) / in_x(content)
    return primitive / primitive.leading_coefficient()
