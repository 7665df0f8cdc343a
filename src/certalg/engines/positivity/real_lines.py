"""Polynomials on the line x = a of the plane, for a real algebraic number a."""

from functools import cached_property
from itertools import pairwise
from typing import Any

import flint

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import doubling

PLANE = flint.fmpq_mpoly_ctx.get(("y", "x"), "lex")
Y, X = PLANE.gens()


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
                is_rational = number.degree() < 1
                ball = (
                    flint.arb(number[0])
                    if is_rational
                    else flint.arb_poly(number)(self.place.ball(bits).real)
                )
            if ball.rel_accuracy_bits() >= accuracy:
                break
        return ball

    def sign(self, number: Any) -> int:
        if number.is_zero():
            return 0
        value = number[0] if number.degree() == 0 else self.ball(number, 2)
        return 1 if value > 0 else -1

    def inverse(self, number: Any) -> Any:
        return number.xgcd(self.modulus)[1]


RATIONALS = Line(ExactNumber.of(0))  # for polynomials in y alone


class OnLine:
    """A polynomial of the plane, as one in y on a line."""

    def __init__(self, line: Line, body: Any) -> None:
        self.line = line
        self.body = body % line.equation
        self.degree = int(self.body.degrees()[0])  # -1 for zero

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
        stretched = self._stretched(low, high - low)
        one_further = flint.fmpz_poly([1, 1])
        mirrored = [flint.fmpz_poly([part[k] for k in range(self.degree, -1, -1)]) for part in stretched]
        return self._sign_changes([part(one_further) for part in mirrored])

    def variations_beyond(self, end: Any, direction: int) -> int:
        return self._sign_changes(self._stretched(end, flint.fmpq(direction)))

    def _stretched(self, start: Any, step: Any) -> list[Any]:
        """The parts of a positive multiple of f(start + step * y)."""
        image = flint.fmpq_poly([start, step])
        scales = [image.denom() ** (self.degree - power) for power in range(self.degree + 1)]
        scaled = ([c * scale for c, scale in zip(part, scales, strict=True)] for part in self._parts)
        return [flint.fmpz_poly(part)(image.numer()) for part in scaled]

    def _sign_changes(self, parts: list[Any]) -> int:
        numbers = (flint.fmpz_poly([part[power] for part in parts]) for power in range(self.degree + 1))
        signs = [sign for sign in map(self.line.sign, numbers) if sign]
        return len([left for left, right in pairwise(signs) if left != right])

    def derivative(self) -> "OnLine":
        return OnLine(self.line, self.body.derivative(0))

    def squarefree_part(self) -> "OnLine":
        return OnLine(self.line, self.body // self.gcd(self.derivative()).body)

    def gcd(self, other: "OnLine") -> "OnLine":
        """Monic. Collins' reduced remainder sequence needs the inverses of small numbers only."""
        line = self.line
        if line.place.degree == 1:
            return OnLine(line, self.body.gcd(other.body))
        second, first = sorted((self, other), key=lambda f: f.degree)
        scale = PLANE.constant(1)
        while second.degree > 0:
            rest = OnLine(line, first.pseudo_remainder(second).body * scale)
            if rest.degree > 0:
                scale = in_x(
                    line.inverse(second.leading() ** (first.degree - second.degree + 1) % line.modulus)
                )
            first, second = second, rest
        if second.degree == 0:
            return OnLine(line, PLANE.constant(1))
        return OnLine(line, first.body * in_x(line.inverse(first.leading())))

    def pseudo_remainder(self, divisor: "OnLine") -> "OnLine":
        rest = self
        leading = in_x(divisor.leading())
        for power in range(self.degree, divisor.degree - 1, -1):
            multiplier = in_x(coefficient(rest.body, power)) * Y ** (power - divisor.degree)
            rest = OnLine(self.line, leading * rest.body - multiplier * divisor.body)
        return rest

    def leading(self) -> Any:
        return coefficient(self.body, self.degree)
