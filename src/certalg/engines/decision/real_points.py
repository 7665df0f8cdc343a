"""Exact real points, whose coordinates are fractions of polynomials in one real algebraic number."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import irreducible_factors
from certalg.engines.decision.sign_conditions import SIGNS, System
from certalg.engines.polynomial.rounding import as_fraction
from certalg.engines.polynomial.substitutions import from_univariate
from certalg.engines.roots.real_lines import Line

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
        numerator, denominator = self._fraction_of(f)
        line = Line(self.root)
        return line.sign(numerator) * line.sign(denominator)

    def value_of(self, f: Polynomial) -> Fraction | ExactNumber:
        return self._number(*self._fraction_of(f))

    def with_coordinate(
        self, *, variable: int, numerator: Polynomial, denominator: Polynomial
    ) -> "RealPoint":
        """With the value of numerator / denominator here in the place of one coordinate."""
        modulus = self.root.minimal_polynomial()
        (a, b), (c, d) = self._fraction_of(numerator), self._fraction_of(denominator)
        scale = b * c % modulus
        numerators = [g * scale % modulus for g in self.numerators]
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

    def _ball(self, numerator: Any, denominator: Any, bits: int) -> Any:
        with flint.ctx.workprec(bits):
            root = self.root.ball(bits)
            return flint.acb_poly(numerator)(root) / flint.acb_poly(denominator)(root)

    def coordinates(self) -> list[Fraction | ExactNumber]:
        return [self._number(numerator, self.denominator) for numerator in self.numerators]

    def _number(self, numerator: Any, denominator: Any) -> Fraction | ExactNumber:
        modulus = self.root.minimal_polynomial()
        numerator = numerator % modulus
        denominator = denominator % modulus
        ratio, rest = divmod(numerator, denominator)
        if rest.is_zero() and ratio.degree() < 1:
            return as_fraction(ratio[0])
        # The number is a root of the resultant of the modulus and numerator - x * denominator.
        plane = flint.fmpq_mpoly_ctx.get(("t", "x"))
        m, g, h = (
            plane.from_dict({(k, 0): c for k, c in enumerate(f.coeffs())})
            for f in (modulus, numerator, denominator)
        )
        resultant = m.resultant(g - plane.gens()[1] * h, "t")
        dense = flint.fmpq_poly([resultant[0, k] for k in range(int(resultant.degrees()[1]) + 1)])
        return ExactNumber.among(irreducible_factors(dense), partial(self._ball, numerator, denominator))

    def evidence(self) -> dict[str, Any]:
        line = Ring.unchecked(("_t",), QQ, False)
        return {
            "method": "real_point",
            "modulus": from_univariate(line, self.root.minimal_polynomial(), 0),
            "interval": list(self.root.interval(_ISOLATING_WIDTH)),
            "denominator": from_univariate(line, self.denominator, 0),
            "point": [from_univariate(line, f, 0) for f in self.numerators],
        }


def _powers(base: Any, degree: int, modulus: Any) -> list[Any]:
    powers = [flint.fmpq_poly([1])]
    while len(powers) <= degree:
        powers.append(powers[-1] * base % modulus)
    return powers
