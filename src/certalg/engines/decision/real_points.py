"""Exact real points, whose coordinates are fractions of polynomials in one real algebraic number."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import doubling, irreducible_factors
from certalg.engines.decision.sign_conditions import SIGNS, System

_ISOLATING_WIDTH = Fraction(1, 2**64)


@dataclass(frozen=True)
class RealPoint:
    """Each of the `numerators`, over the `denominator`, at the root. They are `flint.fmpq_poly`."""

    root: ExactNumber
    numerators: Sequence[Any]
    denominator: Any

    @classmethod
    def rational(cls, coordinates: Sequence[Any]) -> "RealPoint":
        numerators = [flint.fmpq_poly([QQ.scalar(number)]) for number in coordinates]
        return cls(ExactNumber.of(0), numerators, flint.fmpq_poly([1]))

    def solves(self, system: System) -> bool:
        return all(self.sign_of(f) in SIGNS[relation] for f, relation in system.conditions)

    def sign_of(self, f: Polynomial) -> int:
        """Exactly, for a polynomial over QQ without negative powers."""
        top, bottom = self._fraction_of(f)
        return self._sign_at_root(top) * self._sign_at_root(bottom)

    def value_of(self, f: Polynomial) -> Fraction | ExactNumber:
        return self._number(*self._fraction_of(f))

    def with_coordinate(self, *, variable: int, top: Polynomial, bottom: Polynomial) -> "RealPoint":
        """With the value of top / bottom here in the place of one coordinate."""
        modulus = self.root.minimal_polynomial()
        (a, b), (c, d) = self._fraction_of(top), self._fraction_of(bottom)
        scale = b * c % modulus
        numerators = [numerator * scale % modulus for numerator in self.numerators]
        numerators[variable] = a * d * self.denominator % modulus
        return RealPoint(self.root, numerators, self.denominator * scale % modulus)

    def _fraction_of(self, f: Polynomial) -> tuple[Any, Any]:
        """Its value here, as a fraction of reduced polynomials in the root."""
        modulus = self.root.minimal_polynomial()
        degree = max(f.degree(), 0)
        powers = [_powers(g, degree, modulus) for g in (*self.numerators, self.denominator)]
        total = flint.fmpq_poly()
        for exponents, number in f.scalar_terms():
            term = flint.fmpq_poly([number])
            for known, exponent in zip(powers, (*exponents, degree - sum(exponents)), strict=True):
                term = term * known[exponent] % modulus
            total += term
        return total, powers[-1][degree]

    def _sign_at_root(self, reduced: Any) -> int:
        if reduced.is_zero():
            return 0
        if reduced.degree() == 0:
            return 1 if reduced[0] > 0 else -1
        balls = (self._ball(reduced, flint.fmpq_poly([1]), bits).real for bits in doubling())
        return 1 if next(ball for ball in balls if not ball.contains(0)) > 0 else -1

    def _ball(self, top: Any, bottom: Any, bits: int) -> Any:
        with flint.ctx.workprec(bits):
            root = self.root.ball(bits)
            return flint.acb_poly(top)(root) / flint.acb_poly(bottom)(root)

    def coordinates(self) -> list[Fraction | ExactNumber]:
        return [self._number(numerator, self.denominator) for numerator in self.numerators]

    def _number(self, numerator: Any, denominator: Any) -> Fraction | ExactNumber:
        modulus = self.root.minimal_polynomial()
        top, bottom = numerator % modulus, denominator % modulus
        ratio, rest = divmod(top, bottom)
        if rest.is_zero() and ratio.degree() < 1:
            return Fraction(QQ.to_python(ratio[0]))
        # The number is a root of the resultant of the modulus and top - x * bottom.
        plane = flint.fmpq_mpoly_ctx.get(("t", "x"))
        m, g, h = (
            plane.from_dict({(k, 0): c for k, c in enumerate(f.coeffs())}) for f in (modulus, top, bottom)
        )
        resultant = m.resultant(g - plane.gens()[1] * h, "t")
        dense = flint.fmpq_poly([resultant[0, k] for k in range(int(resultant.degrees()[1]) + 1)])
        return ExactNumber.among(irreducible_factors(dense), partial(self._ball, top, bottom))

    def evidence(self) -> dict[str, Any]:
        line = Ring.unchecked(("_t",), QQ, False)

        def written(f: Any) -> Polynomial:
            return line.from_scalars({(power,): number for power, number in enumerate(f.coeffs())})

        return {
            "method": "real_point",
            "modulus": written(self.root.minimal_polynomial()),
            "interval": list(self.root.interval(_ISOLATING_WIDTH)),
            "denominator": written(self.denominator),
            "point": list(map(written, self.numerators)),
        }


def _powers(base: Any, degree: int, modulus: Any) -> list[Any]:
    powers = [flint.fmpq_poly([1])]
    while len(powers) <= degree:
        powers.append(powers[-1] * base % modulus)
    return powers
