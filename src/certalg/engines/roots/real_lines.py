"""Polynomials on the line x = a of the plane, for an algebraic number a, where their values are real."""

from collections.abc import Sequence
from functools import cached_property, reduce
from itertools import pairwise
from typing import Any

import flint

from certalg.algebra import QQ, NumberField, Polynomial
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import Coefficients, doubling, irreducible_factors
from certalg.engines.polynomial.moebius import Moebius
from certalg.engines.polynomial.norms import coordinate_terms

PLANE: Any = flint.fmpq_mpoly_ctx.get(("y", "x"), "lex")
Y, X = PLANE.gens()
_SMALL_DEGREE = 6  # of a field in which norms and inverses are cheap


def in_x(f: Any) -> Any:
    """A `flint.fmpq_poly` as a polynomial of the plane."""
    return PLANE.from_dict({(0, power): number for power, number in enumerate(f.coeffs()) if number})


def coefficient(f: Any, power: int) -> Any:
    """That of a power of y, as a `flint.fmpq_poly` in x."""
    return flint.fmpq_poly([f[power, k] for k in range(int(f.degrees()[1]) + 1)])


class Line:
    """x = a. Its numbers are `flint.fmpq_poly` in a, of lower degree than the modulus."""

    def __init__(self, place: ExactNumber) -> None:
        self.place = place
        self.modulus = place.minimal_polynomial()
        self.equation = in_x(self.modulus)

    def ball(self, number: Any, accuracy: int) -> Any:
        """A `flint.arb` with this relative accuracy."""
        for bits in doubling(accuracy + 8):
            with flint.ctx.workprec(bits):
                if number.degree() < 1:
                    ball = flint.arb(number[0])
                elif self.place.is_real:
                    ball = flint.arb_poly(number)(self.place.ball(bits).real)
                else:
                    ball = flint.acb_poly(number)(self.place.ball(bits)).real
            if ball.rel_accuracy_bits() >= accuracy:
                break
        return ball

    def sign(self, number: Any) -> int:
        if number.is_zero():
            return 0
        value = number[0] if number.degree() == 0 else self.ball(number, 2)
        return 1 if value > 0 else -1

    def monic(self, numbers: list[Any]) -> Any:
        """The polynomial with these coefficients, over the last. Dixon's lifting stops early if it can."""

        def columns(elements: list[Any]) -> Any:
            return flint.fmpq_mat([[element[k] for element in elements] for k in range(self.place.degree)])

        multiples = [numbers[-1].left_shift(k) % self.modulus for k in range(self.place.degree)]
        solved = columns(multiples).solve(columns(numbers), algorithm="dixon").tolist()
        return PLANE.from_dict({(j, k): c for k, row in enumerate(solved) for j, c in enumerate(row) if c})


RATIONALS = Line(ExactNumber.of(0))  # for polynomials in y alone


class OnLine:
    """A polynomial of the plane, as one in y on a line."""

    def __init__(self, line: Line, body: Any) -> None:
        self.line = line
        self.body = body % line.equation
        self.degree = int(self.body.degrees()[0])  # -1 for zero

    @classmethod
    def of(cls, f: Polynomial) -> "OnLine":
        """It has real coefficients, and at most one variable occurs."""
        field = f.ring.field
        line = RATIONALS
        if isinstance(field, NumberField):
            line = Line(ExactNumber.of(field.from_coordinates([0, 1])))
        return cls(line, QQ.raw(PLANE, {(sum(e), k): c for (*e, k), c in coordinate_terms(f).items()}))

    @classmethod
    def rational(cls, coefficients: Sequence[Any]) -> "OnLine":
        return cls(RATIONALS, QQ.raw(PLANE, {(k, 0): flint.fmpq(c) for k, c in enumerate(coefficients) if c}))

    @cached_property
    def _parts(self) -> list[list[Any]]:
        """For each power of a, the integer coefficients in y of a positive multiple."""
        denominator = flint.fmpq_poly(self.body.coeffs()).denom()
        parts = [[flint.fmpz(0)] * (self.degree + 1) for _ in range(self.line.place.degree)]
        for (power, index), number in self.body.terms():
            parts[index][power] = (number * denominator).numerator
        return parts

    @cached_property
    def _dense(self) -> list[Any]:
        return list(map(flint.fmpz_poly, self._parts))

    @cached_property
    def factors_of_norm(self) -> list[Coefficients]:
        """The minimal polynomials over QQ of its roots are among these."""
        return irreducible_factors(coefficient(self.norm.compose(X, Y), 0))

    @cached_property
    def norm(self) -> Any:
        return self.body.resultant(self.line.equation, "x")

    def sign_at(self, y: Any) -> int:
        return self.line.sign(flint.fmpq_poly([part(y) for part in self._dense]))

    def newton_step(self, y: Any, accuracy: int) -> Any:
        """f / f' as a `flint.arb`."""
        value = flint.fmpq_poly([part(y) for part in self._dense])
        slope = flint.fmpq_poly([part.derivative()(y) for part in self._dense])
        with flint.ctx.workprec(accuracy):
            return self.line.ball(value, accuracy) / self.line.ball(slope, accuracy)

    def variations(self, low: Any, high: Any) -> int:
        """Descartes' bound on the roots in the open interval."""
        return self._sign_changes(Moebius.onto(low, high))

    def variations_beyond(self, end: Any, direction: int) -> int:
        return self._sign_changes(Moebius(int(end.p), direction * int(end.q), int(end.q), 0))

    def _sign_changes(self, moebius: Moebius) -> int:
        parts = map(moebius.substituted_in, self._parts)
        numbers = (flint.fmpz_poly(list(number)) for number in zip(*parts, strict=True))
        signs = [sign for sign in map(self.line.sign, numbers) if sign]
        return len([left for left, right in pairwise(signs) if left != right])

    def derivative(self) -> "OnLine":
        return OnLine(self.line, self.body.derivative(0))

    def squarefree_part(self) -> "OnLine":
        return OnLine(self.line, self.body // self.gcd(self.derivative()).body)

    def gcd(self, other: "OnLine") -> "OnLine":
        """Monic. In a large field the remainders stay in QQ[x][y], since inverses there are large."""
        line = self.line
        if line.place.degree == 1:
            return OnLine(line, self.body.gcd(other.body))
        is_small_field = line.place.degree <= _SMALL_DEGREE
        if is_small_field and self.norm.gcd(other.norm).is_constant():
            return OnLine(line, PLANE.constant(1))
        first = self.body
        second = other.body
        while not second.is_zero():
            rest = _pseudo_remainder(first, second)
            reduced = OnLine(line, rest)
            first = second
            second = reduced.monic().body if is_small_field else _primitive_part(rest, reduced.degree)
        return OnLine(line, first).monic()

    def monic(self) -> "OnLine":
        numbers = [coefficient(self.body, power) for power in range(self.degree + 1)]
        return OnLine(self.line, self.line.monic(numbers)) if numbers else self


def _pseudo_remainder(f: Any, divisor: Any) -> Any:
    degree = int(divisor.degrees()[0])
    leading = in_x(coefficient(divisor, degree))
    while (power := int(f.degrees()[0])) >= degree:
        f = leading * f - in_x(coefficient(f, power)) * Y ** (power - degree) * divisor
    return f


def _primitive_part(f: Any, degree: int) -> Any:
    """That of the terms up to this degree in y."""
    if degree < 0:
        return PLANE.constant(0)
    content = reduce(flint.fmpq_poly.gcd, (coefficient(f, power) for power in range(degree + 1)))
    primitive = f % Y ** (degree + 1) / in_x(content)
    return primitive / primitive.leading_coefficient()
