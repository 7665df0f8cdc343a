"""Points that are given by the roots of one irreducible polynomial."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import flint

from certalg.algebra import Field, NumberField
from certalg.algebra.numberfields.root_discs import (
    Coefficients,
    RootDisc,
    as_double,
    doubling,
    exact_value,
    fits_a_double,
    root_ball,
    root_discs,
)
from certalg.engines.polynomial.rounding import as_fraction

Scaled = tuple[Coefficients, int]  # a rational polynomial in a form that pickles: numerator and denominator
_SPARE_BITS = 12
_FIRST_BITS = 128


@dataclass(frozen=True)
class ZeroFamily:
    """A root t of f gives the point with the coordinates g(t) / f'(t), and the multiplicity W(t) / f'(t).

    `weight` lists W by powers of the field's primitive element. Over a number field a multiplicity may be 0:
    that point is a zero of a conjugate system only.
    """

    polynomial: Coefficients
    numerators: tuple[Scaled, ...]
    weight: tuple[Scaled, ...]

    @classmethod
    def of(cls, polynomial: Coefficients, numerators: list[Any], weight: list[Any]) -> "ZeroFamily":
        return cls(polynomial, tuple(map(_scaled, numerators)), tuple(map(_scaled, weight)))

    def rational_coordinate(self, variable: int) -> Fraction | None:
        """The coordinate, if it is rational. It is then the same at all points."""
        quotient, remainder = divmod(unscaled(self.numerators[variable]), self._derivative())
        return None if remainder != 0 else as_fraction(quotient[0])

    def coordinate(self, disc: RootDisc, variable: int, bits: int) -> Any:
        """A ball that shrinks as the working precision `bits` grows."""
        return self._ratio(self.numerators[variable], disc, bits)

    def doubles(self, disc: RootDisc) -> list[complex]:
        """The point, in double precision."""
        if disc.imaginary < 0:
            mirrored = self.doubles(disc._replace(imaginary=-disc.imaginary))
            return [complex(z.real, 0.0 - z.imag) for z in mirrored]
        return self._points.doubles(disc)

    @cached_property
    def _points(self) -> "_Points":
        return _Points(self.polynomial, self.numerators)

    @cached_property
    def _rational_multiplicity(self) -> int:
        return int((unscaled(self.weight[0]) // self._derivative())[0])

    def __getstate__(self) -> dict[str, Any]:
        return {"polynomial": self.polynomial, "numerators": self.numerators, "weight": self.weight}

    def multiplicity(self, disc: RootDisc, field: Field) -> int:
        if not isinstance(field, NumberField):
            return self._rational_multiplicity
        for bits in doubling():
            with flint.ctx.workprec(bits):
                parts = [self._ratio(part, disc, bits) for part in self.weight]
                number = flint.acb_poly(parts)(field.primitive.ball()).unique_fmpz()
            if number is not None:
                break
        return int(number)

    def discs(self, field: Field, accuracy: Fraction | None) -> tuple[RootDisc, ...]:
        """So narrow that a crude bound shows each multiplicity, and each coordinate to `accuracy`."""
        bits = 0
        if accuracy is not None:
            bits = self._lost_bits(self.numerators) + int(1 / accuracy).bit_length()
        if isinstance(field, NumberField):
            reach = int(exact_value(abs(field.primitive.ball()).upper())) + 2
            bits = max(bits, self._lost_bits(self.weight) + field.degree * reach.bit_length())
        return root_discs(self.polynomial, next(doubling(bits)))

    def _lost_bits(self, numerators: tuple[Scaled, ...]) -> int:
        """How much wider than a disc that bound makes the values g / f' on it."""
        derivative = self._derivative()
        parts = [unscaled(numerator) for numerator in numerators]
        majorants = [flint.arb_poly([abs(c) for c in g.derivative().coeffs()]) for g in (derivative, *parts)]
        worst = 0
        for disc in root_discs(self.polynomial):
            for bits in doubling():
                with flint.ctx.workprec(bits):
                    root = root_ball(self.polynomial, disc, bits)
                    divisor = abs(flint.acb_poly(derivative)(root))
                    if divisor.rel_accuracy_bits() > 1:
                        box = disc.ball()
                        slope = sum(majorant(abs(box.real) + abs(box.imag)) for majorant in majorants)
                        size = 1 + sum(abs(flint.acb_poly(g)(root)) for g in parts) / divisor
                        loss = slope * size / divisor * len(self.polynomial)
                        worst = max(worst, int(exact_value(flint.arb(loss).upper())).bit_length())
                        break
        return worst + _SPARE_BITS

    def _ratio(self, numerator: Scaled, disc: RootDisc, bits: int) -> Any:
        coefficients, denominator = numerator
        with flint.ctx.workprec(bits):
            root = root_ball(self.polynomial, disc, bits)
            slope = flint.acb_poly(list(self.polynomial)).derivative()(root)
            return flint.acb_poly(list(coefficients))(root) / (slope * denominator)

    def _derivative(self) -> Any:
        return flint.fmpq_poly(list(self.polynomial)).derivative()


class _Points:
    """The points of a family in doubles. Each starts from the precision that the last one needed."""

    def __init__(self, polynomial: Coefficients, numerators: tuple[Scaled, ...]) -> None:
        self._polynomial = polynomial
        # Integers become balls without rounding, so these serve at every precision.
        self._derivative = flint.acb_poly(flint.fmpz_poly(list(polynomial)).derivative().coeffs())
        self._numerators = [(flint.acb_poly(list(g)), flint.fmpz(scale)) for g, scale in numerators]
        self._bits = _FIRST_BITS
        self._known: dict[RootDisc, list[complex]] = {}

    def doubles(self, disc: RootDisc) -> list[complex]:
        if disc not in self._known:
            while not all(map(fits_a_double, balls := self._balls(disc))):
                self._bits *= 2
            self._known[disc] = list(map(as_double, balls))
        return self._known[disc]

    def _balls(self, disc: RootDisc) -> list[Any]:
        root = root_ball(self._polynomial, disc, self._bits)
        with flint.ctx.workprec(self._bits):
            slope = self._derivative(root)
            return [
                g(root) / (slope * scale) if g.length() else flint.acb(0) for g, scale in self._numerators
            ]


def unscaled(polynomial: Scaled) -> Any:
    coefficients, denominator = polynomial
    return flint.fmpq_poly(list(coefficients), denominator)


def _scaled(polynomial: Any) -> Scaled:
    return tuple(map(int, polynomial.numer().coeffs())), int(polynomial.denom())
