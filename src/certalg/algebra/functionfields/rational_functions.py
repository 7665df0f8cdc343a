"""Elements of a field of rational functions."""

from fractions import Fraction
from numbers import Integral
from operator import index
from typing import TYPE_CHECKING, Any, SupportsIndex

import flint

from certalg.algebra.internal import internal
from certalg.algebra.terms_text import monomial_text, sum_text

if TYPE_CHECKING:
    from certalg.algebra.functionfields.function_field import FunctionField
    from certalg.algebra.polynomial import Polynomial


@internal("bottom", "height_bits", "lowest", "top")
class RationalFunction:
    """A coefficient that depends on parameters. It has the usual arithmetic.

    `Polynomial.terms` gives these over a field such as "QQ(a)".

    Attributes:
        field: The field of rational functions that holds it.

    Examples:
        >>> from certalg import polynomial
        >>> c = polynomial("x/(a + 1)", field="QQ(a)").terms()[(1,)]
        >>> c + 1, c.denominator
        ((a + 2)/(a + 1), a + 1)
    """

    # Coprime FLINT polynomials over the integers. The bottom has a positive leading coefficient.
    __slots__ = ("bottom", "field", "top")

    def __init__(self, field: "FunctionField", top: Any, bottom: Any) -> None:
        self.field = field
        self.top = top
        self.bottom = bottom

    @classmethod
    def lowest(cls, field: "FunctionField", top: Any, bottom: Any) -> "RationalFunction":
        """top / bottom in lowest terms."""
        if bottom.is_one():
            return cls(field, top, bottom)
        if bottom.is_zero():
            raise ZeroDivisionError("division by zero")
        common = top.gcd(bottom)
        if bottom.leading_coefficient() < 0:
            common = -common
        return cls(field, top / common, bottom / common)

    @property
    def numerator(self) -> "Polynomial":
        """A polynomial in the parameters, with integer coefficients."""
        return self.field.as_polynomial(self.top)

    @property
    def denominator(self) -> "Polynomial":
        """A polynomial in the parameters, with integer coefficients, that is coprime to the numerator."""
        return self.field.as_polynomial(self.bottom)

    def is_rational(self) -> bool:
        """Whether it is a rational number, free of the parameters.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("a*x", field="QQ(a)").terms()[(1,)].is_rational()
            False
        """
        return bool(self.top.is_constant() and self.bottom.is_constant())

    def conjugate(self) -> "RationalFunction":
        """The function itself, since the parameters count as real.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("a*x", field="QQ(a)").terms()[(1,)].conjugate()
            a
        """
        return self

    def height_bits(self) -> int:
        """A measure of size, like that of a rational number."""
        parts = (self.top, self.bottom)
        return int(
            sum(len(f) * (f.leading_coefficient().bit_length() + 8 * max(f.total_degree(), 0)) for f in parts)
        )

    def latex(self) -> str:
        """The function in LaTeX, without dollar signs.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("a^2*x", field="QQ(a)").terms()[(1,)].latex()
            'a^{2}'
        """
        if self.bottom.is_one():
            return self.numerator.latex()
        if self.top.leading_coefficient() < 0:
            return f"-{(-self).latex()}"
        return f"\\frac{{{self.numerator.latex()}}}{{{self.denominator.latex()}}}"

    def to_sympy(self) -> Any:
        """The same function as a SymPy expression.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x/a^2", field="QQ(a)").terms()[(1,)].to_sympy()
            a**(-2)
        """
        return self.numerator.to_sympy() / self.denominator.to_sympy()

    def _beside(self, other: Any) -> "tuple[RationalFunction, RationalFunction] | None":
        if isinstance(other, RationalFunction):
            if other.field is self.field:
                return self, other
            field = self.field.join(other.field)
            return field.scalar(self), field.scalar(other)
        if isinstance(other, Integral | Fraction | flint.fmpz | flint.fmpq):
            return self, self.field.scalar(other)
        return None

    def __add__(self, other: Any) -> Any:
        if (pair := self._beside(other)) is None:
            return NotImplemented
        a, b = pair
        common = a.bottom.gcd(b.bottom)
        factor = b.bottom / common
        return self.lowest(a.field, a.top * factor + b.top * (a.bottom / common), a.bottom * factor)

    def __sub__(self, other: Any) -> Any:
        pair = self._beside(other)
        return NotImplemented if pair is None else pair[0] + -pair[1]

    def __rsub__(self, other: Any) -> Any:
        return (-self).__add__(other)

    def __mul__(self, other: Any) -> Any:
        if (pair := self._beside(other)) is None:
            return NotImplemented
        a, b = pair
        # Cancelling across first keeps the gcds small.
        left = self.lowest(a.field, a.top, b.bottom)
        right = self.lowest(a.field, b.top, a.bottom)
        return RationalFunction(a.field, left.top * right.top, left.bottom * right.bottom)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        pair = self._beside(other)
        return NotImplemented if pair is None else pair[0] * pair[1] ** -1

    def __rtruediv__(self, other: Any) -> Any:
        pair = self._beside(other)
        return NotImplemented if pair is None else pair[1] / pair[0]

    def __neg__(self) -> "RationalFunction":
        return RationalFunction(self.field, -self.top, self.bottom)

    def __pow__(self, exponent: SupportsIndex) -> "RationalFunction":
        power = index(exponent)
        if power >= 0:
            return RationalFunction(self.field, self.top**power, self.bottom**power)
        if not self:
            raise ZeroDivisionError("division by zero")
        sign = 1 if self.top.leading_coefficient() > 0 else -1
        return RationalFunction(self.field, sign * self.bottom, sign * self.top) ** -power

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def __eq__(self, other: object) -> Any:
        pair = self._beside(other)
        if pair is None:
            return NotImplemented
        return pair[0].top == pair[1].top and pair[0].bottom == pair[1].bottom

    def __hash__(self) -> int:
        if self.is_rational():
            return hash(Fraction(int(self.top.leading_coefficient()), int(self.bottom.leading_coefficient())))
        # Equal functions in fields with other parameters may differ in the signs of both parts.
        return hash(tuple(frozenset(map(abs, map(int, f.coeffs()))) for f in (self.top, self.bottom)))

    def __reduce__(self) -> tuple[Any, ...]:
        parts = [{tuple(map(int, e)): int(c) for e, c in f.terms()} for f in (self.top, self.bottom)]
        return self.field.from_parts, tuple(parts)

    def __repr__(self) -> str:
        top, bottom = (integer_text(f, self.field.parameters) for f in (self.top, self.bottom))
        if bottom == "1":
            return top
        if len(self.top) > 1 and self.top.leading_coefficient() < 0:
            return f"-{-self!r}"
        top = f"({top})" if len(self.top) > 1 else top
        return f"{top}/({bottom})" if " " in bottom or "*" in bottom else f"{top}/{bottom}"


def integer_text(polynomial: Any, names: tuple[str, ...]) -> str:
    return sum_text(
        (str(number), monomial_text(names, list(map(int, e)))) for e, number in polynomial.terms()
    )
