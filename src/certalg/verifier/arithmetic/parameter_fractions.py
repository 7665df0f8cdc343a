"""Polynomials whose coefficients are rational functions of parameters. See proofs/parameters.md.

FLINT has no such field. So a polynomial is one fraction in lowest terms: a FLINT polynomial in the variables
and then the parameters, in lex order, over one in the parameters alone. It has those methods of FLINT's
polynomials that the verifier uses. A coefficient is such a fraction in no variables.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from operator import le, sub
from typing import Any

import flint

from .number_fields import power_by_squaring
from .parameter_room import require_room_for_factors, require_room_for_product
from .term_orders import Exponents


class FractionContext:
    """`count` variables and `parameters` parameters."""

    def __init__(self, count: int, parameters: int) -> None:
        self.count = count
        self.parameters = parameters
        names = [f"v{index}" for index in range(count)] + [f"p{index}" for index in range(parameters)]
        self.flat = flint.fmpq_mpoly_ctx.get(names, "lex")
        self.one = self.flat.constant(1)
        self.scalars = FractionContext(0, parameters) if count else self

    def constant(self, number: Any) -> "Fractional":
        """From a rational number or a coefficient."""
        if not isinstance(number, Fractional):
            return Fractional(self, self.flat.constant(number), self.one)
        return Fractional(self, self.adopt(number.top), self.adopt(number.bottom))

    def adopt(self, polynomial: Any) -> Any:
        """A FLINT polynomial in the parameters alone, from any context. FLINT matches them by name."""
        return polynomial.project_to_context(self.flat)

    def renamed(self, polynomial: Any) -> Any:
        """A FLINT polynomial in as many variables as these and the parameters, matched by position."""
        places = range(self.count + self.parameters)
        return polynomial.project_to_context(self.flat, dict(zip(places, places, strict=True)))

    def flat_monomial(self, monomial: Sequence[int]) -> Any:
        return self.flat.term(flint.fmpq(1), (*monomial, *[0] * self.parameters))

    def term(self, number: Any, monomial: Sequence[int]) -> "Fractional":
        return Fractional(self, self.flat_monomial(monomial), self.one) * self.constant(number)

    def gens(self) -> list["Fractional"]:
        return [Fractional(self, variable, self.one) for variable in self.flat.gens()[: self.count]]

    def from_dict(self, terms: Mapping[Exponents, Any]) -> "Fractional":
        """From monomials without negative exponents, and their coefficients."""
        coefficients = {monomial: self.scalars.constant(number) for monomial, number in terms.items()}
        common = self.scalars.one
        for coefficient in coefficients.values():
            common = _product(common, coefficient.bottom / self.scalars.gcd(common, coefficient.bottom))
        flat_terms = {
            (*monomial, *powers): number
            for monomial, coefficient in coefficients.items()
            for powers, number in _product(coefficient.top, common / coefficient.bottom).terms()
        }
        return self.reduced(self.flat.from_dict(flat_terms), self.adopt(common))

    def gcd(self, first: Any, second: Any) -> Any:
        """Of two FLINT polynomials. That with a single term leaves no long cofactor."""
        if len(first) > 1 and len(second) > 1:
            require_room_for_factors(first.degrees()[self.count :])
            require_room_for_factors(second.degrees()[self.count :])
        return first.gcd(second)

    def reduced(self, top: Any, bottom: Any) -> "Fractional":
        """The fraction in lowest terms. What remains of the bottom must be free of the variables."""
        if not bottom.is_constant():
            common = self.gcd(top, bottom)
            top = top / common
            bottom = bottom / common
        lead = bottom.leading_coefficient()
        return Fractional(self, top / lead, bottom / lead)


class Fractional:
    """top / bottom."""

    def __init__(self, context: FractionContext, top: Any, bottom: Any) -> None:
        self._context = context
        self.top = top
        self.bottom = bottom

    def context(self) -> FractionContext:
        return self._context

    # Arithmetic. A rational number or a coefficient may stand on either side.

    def _beside(self, other: Any) -> tuple["Fractional", "Fractional"]:
        """Both, with the same variables."""
        if not isinstance(other, Fractional) or other.context().count < self._context.count:
            return self, self._context.constant(other)
        if self._context.count < other.context().count:
            return other.context().constant(self), other
        return self, other

    def is_zero(self) -> bool:
        return bool(self.top.is_zero())

    def __bool__(self) -> bool:
        return not self.is_zero()

    def __eq__(self, other: object) -> bool:
        return (self - other).is_zero()

    def __add__(self, other: Any) -> "Fractional":
        first, second = self._beside(other)
        common = first.context().gcd(first.bottom, second.bottom)
        first_factor = second.bottom / common
        second_factor = first.bottom / common
        top = _product(first.top, first_factor) + _product(second.top, second_factor)
        return first.context().reduced(top, _product(first.bottom, first_factor))

    def __sub__(self, other: Any) -> "Fractional":
        first, second = self._beside(other)
        return first + Fractional(second.context(), -second.top, second.bottom)

    def __mul__(self, other: Any) -> "Fractional":
        first, second = self._beside(other)
        return first.context().reduced(_product(first.top, second.top), _product(first.bottom, second.bottom))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> "Fractional":
        """For a division that is known to be exact."""
        first, second = self._beside(other)
        return first.context().reduced(_product(first.top, second.bottom), _product(first.bottom, second.top))

    def __mod__(self, divisor: "Fractional") -> "Fractional":
        """Subtract multiples of the divisor for as long as its leading monomial divides the leading one."""
        rest = self
        while rest and all(map(le, divisor.monomial(0), rest.monomial(0))):
            rest = rest.with_lead_cancelled(divisor)
        return rest

    def with_lead_cancelled(self, divisor: "Fractional") -> "Fractional":
        """One step of division, by a divisor whose leading monomial divides the leading one."""
        lead = self.leading_part()
        divisor_lead = divisor.leading_part()
        common = self._context.gcd(lead, divisor_lead)
        scale = divisor_lead / common
        shift = self._context.flat_monomial(list(map(sub, self.monomial(0), divisor.monomial(0))))
        top = _product(self.top, scale) - _product(divisor.top, shift * (lead / common))
        return self._context.reduced(top, _product(self.bottom, scale))

    def compose(self, *images: "Fractional", ctx: FractionContext) -> "Fractional":
        """With each variable replaced by its image."""
        total = ctx.constant(0)
        for monomial, coefficient in zip(self.monoms(), self.coeffs(), strict=True):
            term = ctx.constant(coefficient)
            for image, exponent in zip(images, monomial, strict=True):
                term = term * power_by_squaring(image, exponent, image.context().constant(1))
            total = total + term
        return total

    # Terms in the variables, the largest first

    @cached_property
    def _terms(self) -> dict[Exponents, "Fractional"]:
        count = self._context.count
        scalars = self._context.scalars
        grouped: dict[Exponents, dict[Any, Any]] = {}
        for exponents, number in self.top.terms():
            grouped.setdefault(tuple(map(int, exponents[:count])), {})[exponents[count:]] = number
        bottom = scalars.adopt(self.bottom)
        return {
            monomial: scalars.reduced(scalars.flat.from_dict(terms), bottom)
            for monomial, terms in grouped.items()
        }

    def monoms(self) -> list[Exponents]:
        return list(self._terms)

    def coeffs(self) -> list["Fractional"]:
        return list(self._terms.values())

    def monomial(self, index: int) -> Exponents:
        """The monomial in the variables of a term of the top. For 0 that is the leading monomial."""
        return tuple(map(int, self.top.monomial(index)[: self._context.count]))

    def leading_part(self) -> Any:
        """The coefficient of the leading monomial in the top. That monomial divides no smaller one."""
        return self.top // self._context.flat_monomial(self.monomial(0))

    def leading_coefficient(self) -> "Fractional":
        scalars = self._context.scalars
        return scalars.reduced(scalars.adopt(self.leading_part()), scalars.adopt(self.bottom))

    def term_content(self) -> "Fractional":
        """The greatest monomial that divides a polynomial other than zero."""
        return self._context.term(
            1, tuple(map(int, self.top.term_content().monomial(0)[: self._context.count]))
        )

    def degrees(self) -> Any:
        return self.top.degrees()[: self._context.count]

    def total_degree(self) -> int:
        return int(
            max((sum(exponents[: self._context.count]) for exponents in self.top.monoms()), default=-1)
        )

    def __len__(self) -> int:
        """The terms of the top, as a measure of size."""
        return len(self.top)


def _product(first: Any, second: Any) -> Any:
    if first.is_one():
        return second
    if second.is_one():
        return first
    if first and second:
        require_room_for_product(first, second)
    return first * second
