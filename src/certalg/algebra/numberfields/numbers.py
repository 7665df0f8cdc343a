"""Elements of a number field."""

from fractions import Fraction
from functools import total_ordering
from numbers import Integral
from operator import index
from typing import TYPE_CHECKING, Any, SupportsIndex

import flint

from certalg.algebra.internal import internal
from certalg.algebra.numberfields import naming
from certalg.algebra.numberfields.radicals import precisions
from certalg.errors import InputError

if TYPE_CHECKING:
    from certalg.algebra.numberfields.field import NumberField

_DOUBLE_BITS = 60
_EUCLID_BITS = 8000  # a larger number is inverted faster by a linear system


@internal("ball", "coordinates", "element", "inverse", "multiples", "with_element")
@total_ordering
class AlgebraicNumber:
    """An exact irrational coefficient. It has the usual arithmetic, and real ones compare.

    `Polynomial.terms` gives these over a number field. They take `complex()`, and real ones `float()`.

    Attributes:
        field: The number field that holds it.

    Examples:
        >>> from certalg import polynomial
        >>> c = polynomial("sqrt(2)*x").terms()[(1,)]
        >>> 1 / (c + 1), c > 1
        (-1 + sqrt(2), True)
    """

    __slots__ = ("element", "field")

    def __init__(self, field: "NumberField", value: Any) -> None:
        self.field, self.element = field, value

    def conjugate(self) -> "AlgebraicNumber":
        """The complex conjugate.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("sqrt(-1)*x").terms()[(1,)].conjugate()
            -I
        """
        return self.with_element(self.element(self.field.primitive_conjugate))

    def is_rational(self) -> bool:
        """Whether it is rational after all, as a result of arithmetic may be.

        Examples:
            >>> from certalg import polynomial
            >>> c = polynomial("sqrt(2)*x").terms()[(1,)]
            >>> c.is_rational(), (c * c).is_rational()
            (False, True)
        """
        return bool(self.element.degree() < 1)

    def minimal_polynomial(self) -> Any:
        """The monic rational polynomial of least degree that has it as a root, as a `flint.fmpq_poly`.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("sqrt(2)*x").terms()[(1,)].minimal_polynomial().coeffs()
            [-2, 0, 1]
        """
        return flint.fmpq_mat(self.multiples()).minpoly()

    def latex(self) -> str:
        """The number in LaTeX, without dollar signs.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("sqrt(2)*x").terms()[(1,)].latex().endswith("sqrt{2}")
            True
        """
        return naming.latex(self)

    def to_sympy(self) -> Any:
        """The same number as a SymPy expression.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("sqrt(2)*x").terms()[(1,)].to_sympy()
            sqrt(2)
        """
        return naming.to_sympy(self)

    def height_bits(self) -> int:
        """A measure of size: the most bits in the numerators and the denominator of its coordinates in the
        field.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("100*sqrt(2)*x").terms()[(1,)].height_bits()
            7
        """
        return int(max(self.element.numer().height_bits(), self.element.denom().bit_length()))

    @property
    def denominator(self) -> Any:
        """The common denominator of its rational coordinates in the field."""
        return self.element.denom()

    def coordinates(self) -> list[Any]:
        return [self.element[k] for k in range(self.field.degree)]

    def multiples(self) -> list[list[Any]]:
        """The coordinates of the number times each power of the primitive element."""
        return [self.with_element(self.element.left_shift(k)).coordinates() for k in range(self.field.degree)]

    def ball(self) -> Any:
        return flint.acb_poly(self.element)(self.field.primitive.ball())

    def with_element(self, value: Any) -> "AlgebraicNumber":
        return AlgebraicNumber(self.field, value % self.field.minimal)

    def _apply(self, other: Any, operation: Any) -> Any:
        if not isinstance(other, AlgebraicNumber | Integral | Fraction | flint.fmpz | flint.fmpq):
            return NotImplemented
        field = self.field.join(other.field) if isinstance(other, AlgebraicNumber) else self.field
        left, right = field.scalar(self), field.scalar(other)
        return left.with_element(operation(left, right))

    def __add__(self, other: Any) -> Any:
        return self._apply(other, lambda a, b: a.element + b.element)

    def __sub__(self, other: Any) -> Any:
        return self._apply(other, lambda a, b: a.element - b.element)

    def __rsub__(self, other: Any) -> Any:
        return self._apply(other, lambda a, b: b.element - a.element)

    def __mul__(self, other: Any) -> Any:
        return self._apply(other, lambda a, b: a.element * b.element)

    def __truediv__(self, other: Any) -> Any:
        return self._apply(other, lambda a, b: a.element * b.inverse())

    def __rtruediv__(self, other: Any) -> Any:
        return self._apply(other, lambda a, b: b.element * a.inverse())

    __radd__ = __add__
    __rmul__ = __mul__

    def inverse(self) -> Any:
        if not self:
            raise ZeroDivisionError("division by zero")
        degree = self.field.degree
        if self.element.degree() * self.height_bits() < _EUCLID_BITS:
            return self.element.xgcd(self.field.minimal)[1]
        one = flint.fmpq_mat(degree, 1, [1] + [0] * (degree - 1))
        return flint.fmpq_poly(flint.fmpq_mat(self.multiples()).transpose().solve(one).entries())

    def __neg__(self) -> "AlgebraicNumber":
        return AlgebraicNumber(self.field, -self.element)

    def __abs__(self) -> "AlgebraicNumber":
        return -self if self < 0 else self

    def __pow__(self, exponent: SupportsIndex) -> Any:
        exponent = index(exponent)
        base, power = self if exponent >= 0 else 1 / self, self.field.scalar(1)
        for bit in f"{abs(exponent):b}":
            power = power * power * base if bit == "1" else power * power
        return power

    def __bool__(self) -> bool:
        return not self.element.is_zero()

    def __eq__(self, other: object) -> Any:
        difference = self.__sub__(other)
        return difference if difference is NotImplemented else not difference

    def __lt__(self, other: Any) -> Any:
        if (difference := self.__sub__(other)) is NotImplemented:
            return NotImplemented
        if difference.is_rational():
            return difference.element[0] < 0
        if difference != difference.conjugate():
            raise InputError("complex numbers have no order")
        return next(ball < 0 for _ in precisions() if (ball := difference.ball().real) != 0)

    def __hash__(self) -> int:
        # The mean of the conjugates does not depend on the field, and is the number if that is rational.
        mean: Any = sum(c * trace for c, trace in zip(self.coordinates(), self.field.means, strict=True))
        return hash(Fraction(int(mean.p), int(mean.q)))

    def __complex__(self) -> complex:
        balls = (self.ball() for _ in precisions())
        value = complex(next(ball for ball in balls if not self or ball.rel_accuracy_bits() >= _DOUBLE_BITS))
        conjugate = self.conjugate()
        return complex(value.real if self != -conjugate else 0, value.imag if self != conjugate else 0)

    def __float__(self) -> float:
        if (value := complex(self)).imag:
            raise TypeError(f"{self} is not real")
        return value.real

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field.from_coordinates, (self.element.coeffs(),)

    def __repr__(self) -> str:
        return naming.text(self)


def ball_of(number: Any) -> Any:
    """A complex enclosure of a rational or algebraic number, at FLINT's working precision."""
    return number.ball() if isinstance(number, AlgebraicNumber) else flint.acb(number)
