"""Polynomials over a number field, as rational ones in one more variable modulo the minimal polynomial.

That variable comes last in lex order. For grevlex, the partial sums of the exponents come first.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, groupby
from typing import TYPE_CHECKING, Any, Self

from flint.utils.flint_exceptions import DomainError

from certalg.algebra.emulation import UnivariateMethods
from certalg.algebra.fields import QQ
from certalg.algebra.numberfields import factoring
from certalg.algebra.numberfields.numbers import AlgebraicNumber

if TYPE_CHECKING:
    from certalg.algebra.numberfields.field import NumberField


class AlgebraicContext:
    def __init__(self, field: "NumberField", count: int, order: str) -> None:
        self.field, self.count, self.order = field, count, order
        self.start = 0 if order == "lex" else count
        self.flat = QQ.flint_context(self.start + count + 1, "lex")
        self.minimal = self.lifted(field.minimal)

    def lifted(self, value: Any) -> Any:
        """A polynomial in the primitive element."""
        origin = (0,) * (self.start + self.count)
        return QQ.raw(self.flat, {(*origin, k): c for k, c in enumerate(value.coeffs()) if c})

    def key(self, exponents: Sequence[Any]) -> tuple[Any, ...]:
        return (*list(accumulate(exponents[: self.start]))[::-1], *exponents)

    def nvars(self) -> int:
        return self.count

    def constant(self, number: Any) -> "AlgebraicPolynomial":
        return AlgebraicPolynomial(self, self.lifted(self.field.scalar(number).element))

    def term(self, coeff: Any = 1, exp_vec: Sequence[Any] = ()) -> "AlgebraicPolynomial":
        return self.from_dict({tuple(exp_vec): coeff})

    def gens(self) -> list["AlgebraicPolynomial"]:
        return [self.term(1, [int(i == j) for j in range(self.count)]) for i in range(self.count)]

    def from_dict(self, terms: Mapping[Any, Any]) -> "AlgebraicPolynomial":
        flat = {
            (*self.key(e), k): part
            for e, c in terms.items()
            for k, part in enumerate(self.field.scalar(c).element.coeffs())
            if part
        }
        return AlgebraicPolynomial(self, QQ.raw(self.flat, flat))


class AlgebraicPolynomial:
    """The part of `flint.fmpq_mpoly` that the algorithms use."""

    def __init__(self, context: AlgebraicContext, flat: Any) -> None:
        self.flint_context, self.flat = context, flat

    def context(self) -> AlgebraicContext:
        return self.flint_context

    @cached_property
    def _groups(self) -> list[tuple[Any, list[tuple[Any, Any]]]]:
        start = self.flint_context.start
        return [(e, list(group)) for e, group in groupby(self.flat.terms(), lambda term: term[0][start:-1])]

    def monomial(self, index: int) -> Any:
        return self._groups[index][0] if index else self.flat.monomial(0)[self.flint_context.start : -1]

    def coefficient(self, index: int) -> AlgebraicNumber:
        value = [0] * self.flint_context.field.degree
        for exponents, part in self._groups[index][1]:
            value[exponents[-1]] = part
        return self.flint_context.field.from_coordinates(value)

    def leading_coefficient(self) -> Any:
        return self.coefficient(0) if self else self.flint_context.field.scalar(0)

    def monoms(self) -> list[Any]:
        return [exponents for exponents, _ in self._groups]

    def terms(self) -> Iterator[tuple[Any, AlgebraicNumber]]:
        return ((exponents, self.coefficient(index)) for index, exponents in enumerate(self.monoms()))

    def coeffs(self) -> list[Any]:
        return [coefficient for _, coefficient in self.terms()]

    def degrees(self) -> Any:
        return self.flat.degrees()[self.flint_context.start : -1]

    def total_degree(self) -> Any:
        return max(map(sum, self.monoms()), default=-1)

    def is_zero(self) -> bool:
        return bool(self.flat.is_zero())

    def is_constant(self) -> bool:
        return max(self.degrees(), default=0) <= 0

    def term_content(self) -> "AlgebraicPolynomial":
        return self.flint_context.term(1, self.flat.term_content().monomial(0)[self.flint_context.start : -1])

    def compose(self, *images: "AlgebraicPolynomial", ctx: AlgebraicContext | None = None) -> Any:
        target = ctx or self.flint_context
        weights = [target.flat.constant(1)] * self.flint_context.start
        flat = self.flat.compose(*weights, *(f.flat for f in images), target.flat.gens()[-1], ctx=target.flat)
        return AlgebraicPolynomial(target, flat % target.minimal)

    def __call__(self, *values: Any) -> Any:
        return self.compose(*map(self.flint_context.constant, values)).leading_coefficient()

    def gcd(self, other: "AlgebraicPolynomial") -> Any:
        return factoring.gcd(self, other)

    def factor(self) -> tuple[Any, list[tuple[Any, int]]]:
        return self.leading_coefficient(), factoring.factors(self)

    def with_element(self, flat: Any) -> Self:
        return type(self)(self.flint_context, flat % self.flint_context.minimal)

    def _flat(self, other: Any) -> Any:
        return (other if isinstance(other, AlgebraicPolynomial) else self.flint_context.constant(other)).flat

    def __add__(self, other: Any) -> Self:
        return type(self)(self.flint_context, self.flat + self._flat(other))

    def __sub__(self, other: Any) -> Self:
        return type(self)(self.flint_context, self.flat - self._flat(other))

    def __neg__(self) -> Self:
        return type(self)(self.flint_context, -self.flat)

    def __mul__(self, other: Any) -> Self:
        return self.with_element(self.flat * self._flat(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, exponent: Any) -> Self:
        power = self.with_element(self._flat(1))
        for bit in f"{int(exponent):b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __divmod__(self, other: Any) -> tuple[Self, Self]:
        divisor = self.with_element(self._flat(other))
        if divisor.flat.monomial(0)[-1]:
            scale = 1 / divisor.leading_coefficient()
            quotient, rest = divmod(self, divisor * scale)
            return quotient * scale, rest
        quotient, rest = divmod(self.flat, divisor.flat)
        return self.with_element(quotient), self.with_element(rest)

    def __floordiv__(self, other: Any) -> Self:
        return self.__divmod__(other)[0]

    def __mod__(self, other: Any) -> Self:
        return self.__divmod__(other)[1]

    def __truediv__(self, other: Any) -> Self:
        quotient, rest = self.__divmod__(other)
        if rest:
            raise DomainError("the division is not exact")
        return quotient

    def __eq__(self, other: object) -> bool:
        return bool(self.flat == self._flat(other))

    def __bool__(self) -> bool:
        return not self.is_zero()

    def __len__(self) -> int:
        return len(self._groups)


class AlgebraicUnivariate(UnivariateMethods, AlgebraicPolynomial):
    """The part of `flint.fmpq_poly` that the algorithms use."""
