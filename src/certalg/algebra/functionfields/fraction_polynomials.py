"""Polynomials over a field of rational functions, without a fraction in any coefficient.

The coefficients are FLINT polynomials over the integers, and share one denominator. Cancelling it once after
each operation costs far fewer gcds than arithmetic on fractions would.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from operator import add, le, sub
from typing import TYPE_CHECKING, Any, Self

import flint
from flint.utils.flint_exceptions import DomainError

from certalg.algebra.emulation import UnivariateMethods
from certalg.algebra.fields import Exponents
from certalg.algebra.functionfields.rational_functions import RationalFunction

if TYPE_CHECKING:
    from certalg.algebra.functionfields.function_field import FunctionField


class FractionContext:
    def __init__(self, field: "FunctionField", count: int, order: str) -> None:
        self.field = field
        self.count = count
        self.order = order
        # For gcds and factors, the parameters are more variables.
        names = [f"v{k}" for k in range(count + len(field.parameters))]
        self.flat = flint.fmpz_mpoly_ctx.get(names, "lex")

    def size(self, monomial: Exponents) -> Any:
        """A value that compares as the monomial does."""
        return monomial if self.order == "lex" else (sum(monomial), [-e for e in reversed(monomial)])

    def nvars(self) -> int:
        return self.count

    def constant(self, number: Any) -> "FractionPolynomial":
        return self.term(number, (0,) * self.count)

    def term(self, coeff: Any = 1, exp_vec: Sequence[Any] = ()) -> "FractionPolynomial":
        number = self.field.scalar(coeff)
        return FractionPolynomial(
            self, {tuple(map(int, exp_vec)): number.top} if number else {}, number.bottom
        )

    def gens(self) -> list["FractionPolynomial"]:
        return [self.term(1, [int(i == j) for j in range(self.count)]) for i in range(self.count)]

    def from_dict(self, terms: Mapping[Any, Any]) -> "FractionPolynomial":
        numbers = {tuple(map(int, e)): self.field.scalar(c) for e, c in terms.items() if c != 0}
        common = self.field.one
        for number in numbers.values():
            common = common * (number.bottom / common.gcd(number.bottom))
        return FractionPolynomial(self, {e: c.top * (common / c.bottom) for e, c in numbers.items()}, common)


class FractionPolynomial:
    """The part of `flint.fmpq_mpoly` that the algorithms use. No top is zero, and nothing more cancels."""

    def __init__(self, context: FractionContext, tops: dict[Exponents, Any], bottom: Any) -> None:
        self.flint_context = context
        self.tops = tops
        self.bottom = bottom

    def context(self) -> FractionContext:
        return self.flint_context

    def _lowest(self, tops: dict[Exponents, Any], bottom: Any, suspect: Any = None) -> Self:
        """Cancel what the tops share with `suspect`, a factor of the bottom that is all of it by default."""
        tops = {e: top for e, top in tops.items() if not top.is_zero()}
        common = bottom if suspect is None or not tops else suspect
        for top in () if common.is_one() else sorted(tops.values(), key=len):
            common = common.gcd(top)
            if common.is_one():
                break
        if (common.leading_coefficient() < 0) != (bottom.leading_coefficient() < 0):
            common = -common
        if common.is_one():
            return type(self)(self.flint_context, tops, bottom)
        return type(self)(self.flint_context, {e: top / common for e, top in tops.items()}, bottom / common)

    # Terms

    @cached_property
    def _monomials(self) -> list[Exponents]:
        return sorted(self.tops, key=self.flint_context.size, reverse=True)

    def monoms(self) -> list[Exponents]:
        return list(self._monomials)

    def monomial(self, index: int) -> Exponents:
        return self._monomials[index]

    def coefficient(self, index: int) -> RationalFunction:
        return RationalFunction.lowest(self.flint_context.field, self.tops[self.monomial(index)], self.bottom)

    def leading_coefficient(self) -> Any:
        return self.coefficient(0) if self else self.flint_context.field.scalar(0)

    def terms(self) -> Iterator[tuple[Exponents, RationalFunction]]:
        return ((monomial, self.coefficient(index)) for index, monomial in enumerate(self._monomials))

    def coeffs(self) -> list[Any]:
        return [number for _, number in self.terms()]

    def degrees(self) -> Exponents:
        return tuple(map(max, zip(*self.tops, strict=True))) if self else (-1,) * self.flint_context.count

    def total_degree(self) -> int:
        return max(map(sum, self.tops), default=-1)

    def is_zero(self) -> bool:
        return not self.tops

    def is_constant(self) -> bool:
        return not any(map(any, self.tops))

    def term_content(self) -> "FractionPolynomial":
        return self.flint_context.term(1, list(map(min, zip(*self.tops, strict=True))))

    def __bool__(self) -> bool:
        return bool(self.tops)

    def __len__(self) -> int:
        return len(self.tops)

    # Arithmetic

    def _like(self, other: Any) -> "FractionPolynomial":
        return other if isinstance(other, FractionPolynomial) else self.flint_context.constant(other)

    def __eq__(self, other: object) -> bool:
        second = self._like(other)
        return bool(self.bottom == second.bottom and self.tops == second.tops)

    def __neg__(self) -> Self:
        return type(self)(self.flint_context, {e: -top for e, top in self.tops.items()}, self.bottom)

    def __add__(self, other: Any) -> Self:
        second = self._like(other)
        common = self.bottom.gcd(second.bottom)
        factor = second.bottom / common
        tops = _scaled(self.tops, factor)
        for e, top in _scaled(second.tops, self.bottom / common).items():
            tops[e] = tops[e] + top if e in tops else top
        return self._lowest(tops, self.bottom * factor, common)

    def __sub__(self, other: Any) -> Self:
        return self + -self._like(other)

    def __mul__(self, other: Any) -> Self:
        second = self._like(other)
        # By Gauss's lemma, each side can cancel only against the other's bottom.
        left = self._lowest(self.tops, second.bottom)
        right = self._lowest(second.tops, self.bottom)
        tops: dict[Exponents, Any] = {}
        for monomial, top in left.tops.items():
            _add_multiple(tops, top, monomial, right.tops)
        return self._lowest(tops, left.bottom * right.bottom, self.flint_context.field.one)

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: Any) -> Self:
        power = self * 0 + 1
        for bit in f"{int(exponent):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __divmod__(self, other: Any) -> tuple[Self, Self]:
        """Pseudo-division, which multiplies through by as little of the divisor's lead as it must."""
        divisor = self._like(other)
        if not divisor:
            raise ZeroDivisionError("division by zero")
        lead = divisor.monomial(0)
        quotient: dict[Exponents, Any] = {}
        rest = dict(self.tops)
        bottom = self.bottom
        while multiples := [monomial for monomial in rest if all(map(le, lead, monomial))]:
            monomial = max(multiples, key=self.flint_context.size)
            ratio = RationalFunction.lowest(self.flint_context.field, rest[monomial], divisor.tops[lead])
            quotient = _scaled(quotient, ratio.bottom)
            rest = _scaled(rest, ratio.bottom)
            bottom = bottom * ratio.bottom
            shift = tuple(map(sub, monomial, lead))
            quotient[shift] = ratio.top
            _add_multiple(rest, -ratio.top, shift, divisor.tops)
        return self._lowest(_scaled(quotient, divisor.bottom), bottom), self._lowest(rest, bottom)

    def __floordiv__(self, other: Any) -> Self:
        return self.__divmod__(other)[0]

    def __mod__(self, other: Any) -> Self:
        return self.__divmod__(other)[1]

    def __truediv__(self, other: Any) -> Self:
        divisor = self._like(other)
        if divisor.is_constant():
            return self * self._like(divisor.leading_coefficient() ** -1)
        quotient, rest = self.__divmod__(divisor)
        if rest:
            raise DomainError("the division is not exact")
        return quotient

    # Substitution, gcds and factors

    def compose(self, *images: "FractionPolynomial", ctx: FractionContext | None = None) -> Any:
        target = ctx or self.flint_context
        if all(len(f) == 1 and f.bottom == f.tops[f.monomial(0)] for f in images):
            return self._at_monomials(target, [image.monomial(0) for image in images])
        total = target.constant(0)
        for monomial, number in self.terms():
            term = target.constant(number)
            for image, exponent in zip(images, monomial, strict=True):
                term = term * image**exponent if exponent else term
            total = total + term
        return total

    def _at_monomials(self, target: FractionContext, images: list[Exponents]) -> "FractionPolynomial":
        tops: dict[Exponents, Any] = {}
        for monomial, top in self.tops.items():
            powers = list(zip(images, monomial, strict=True))
            moved = tuple([sum(image[k] * power for image, power in powers) for k in range(target.count)])
            tops[moved] = tops[moved] + top if moved in tops else top
        merged = FractionPolynomial(target, tops, self.bottom)
        return merged if len(tops) == len(self) else FractionPolynomial._lowest(merged, tops, self.bottom)

    def __call__(self, *values: Any) -> Any:
        return self.compose(*map(self.flint_context.constant, values)).leading_coefficient()

    @property
    def flat(self) -> Any:
        """The tops as one FLINT polynomial, in which the parameters come last."""
        terms = {(*e, *powers): number for e, top in self.tops.items() for powers, number in top.terms()}
        return self.flint_context.flat.from_dict(terms)

    def _monic_of(self, flat: Any) -> Self:
        context = self.flint_context
        grouped: dict[Exponents, dict[Any, Any]] = {}
        for exponents, number in flat.terms():
            monomial = tuple(map(int, exponents[: context.count]))
            grouped.setdefault(monomial, {})[exponents[context.count :]] = number
        tops = {e: context.field.integers.from_dict(terms) for e, terms in grouped.items()}
        return self._lowest(tops, tops[max(tops, key=context.size)] if tops else context.field.one)

    def gcd(self, other: "FractionPolynomial") -> Self:
        return self._monic_of(self.flat.gcd(other.flat))

    def factor(self) -> tuple[Any, list[tuple[Any, int]]]:
        factors = ((self._monic_of(flat), power) for flat, power in self.flat.factor()[1])
        return self.leading_coefficient(), [(f, power) for f, power in factors if not f.is_constant()]


class FractionUnivariate(UnivariateMethods, FractionPolynomial):
    """The part of `flint.fmpq_poly` that the algorithms use."""


def _scaled(tops: dict[Exponents, Any], factor: Any) -> dict[Exponents, Any]:
    return dict(tops) if factor.is_one() else {e: top * factor for e, top in tops.items()}


def _add_multiple(
    total: dict[Exponents, Any], factor: Any, shift: Exponents, tops: dict[Exponents, Any]
) -> None:
    for monomial, top in tops.items():
        moved = tuple(map(add, monomial, shift))
        number = total.pop(moved) + factor * top if moved in total else factor * top
        if not number.is_zero():
            total[moved] = number
