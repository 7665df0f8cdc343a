"""An algebraic number of any degree, as one root of its minimal polynomial."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import total_ordering
from math import isfinite
from numbers import Rational
from typing import TYPE_CHECKING, Any, TypeAlias

import flint

from certalg.algebra.internal import internal
from certalg.algebra.numberfields import closed_forms, naming
from certalg.algebra.numberfields.field import AlgebraicNumber, field_of
from certalg.algebra.numberfields.radicals import Radical, require_degree
from certalg.algebra.numberfields.root_discs import (
    Coefficients,
    RootDisc,
    decimal_text,
    doubling,
    exact_value,
    irreducible_factors,
    nearest_complex,
    root_ball,
    root_discs,
)
from certalg.algebra.printing import root_text
from certalg.errors import InputError

Interval = tuple[Fraction, Fraction]
_LONGEST_FORMULA = 100  # characters

if TYPE_CHECKING:
    Width: TypeAlias = float | Fraction | Decimal | str
else:
    Width = object  # so that a checker at run time lets `_positive` name the fault


@internal("among", "ball", "of", "roots_of")
@total_ordering
class ExactNumber:
    """An exact algebraic number. It takes `complex()`, and a real one takes `float()` and compares.

    It prints as a rational or in radicals where that is short. For arithmetic, use `to_algebraic()`.

    Examples:
        >>> from certalg import real_roots
        >>> root = real_roots("x^2 - 2").value[1]
        >>> root, float(root), root > 1
        (sqrt(2), 1.4142135623730951, True)
    """

    def __init__(self, coefficients: Coefficients, disc: RootDisc) -> None:
        self._coefficients = coefficients
        self._disc = disc

    @classmethod
    def roots_of(cls, polynomial: Any) -> list["ExactNumber"]:
        """The distinct complex roots of a `flint.fmpq_poly`."""
        return [cls(f, disc) for f in irreducible_factors(polynomial) for disc in root_discs(f)]

    @classmethod
    def among(cls, factors: Sequence[Coefficients], ball: Callable[[int], Any]) -> "ExactNumber":
        """The root of one of these irreducible polynomials that `ball(bits)` encloses ever more tightly."""
        return cls(*closed_forms.identify(factors, ball))

    @classmethod
    def of(cls, number: "int | Fraction | float | AlgebraicNumber") -> "ExactNumber":
        if isinstance(number, AlgebraicNumber):
            return cls.among(irreducible_factors(number.minimal_polynomial()), lambda _: number.ball())
        value = Fraction(number)
        coefficients = (-int(value.numerator), int(value.denominator))
        return cls(coefficients, root_discs(coefficients)[0])

    @property
    def degree(self) -> int:
        """The degree of its minimal polynomial, which is 1 for a rational number."""
        return len(self._coefficients) - 1

    @property
    def is_real(self) -> bool:
        """Whether the imaginary part is zero."""
        return not self._disc.imaginary

    def minimal_polynomial(self) -> Any:
        """The monic rational polynomial of least degree that has it as a root, as a `flint.fmpq_poly`.

        Examples:
            >>> from certalg import real_roots
            >>> real_roots("x^2 - 2").value[1].minimal_polynomial().coeffs()
            [-2, 0, 1]
        """
        return flint.fmpq_poly(list(self._coefficients)) / self._coefficients[-1]

    def ball(self, bits: int) -> Any:
        """A `flint.acb` with at least this relative accuracy."""
        return root_ball(self._coefficients, self._disc, bits)

    def box(self, width: Width) -> tuple[Interval, Interval]:
        """Enclose the number in a rectangle with rational corners.

        Args:
            width: The most that two bounds may be apart.

        Returns:
            The bounds (low, high) on the real part, and those on the imaginary part.

        Examples:
            >>> from certalg import solve
            >>> real, imaginary = solve(["x^2 + 2"]).value[0]["x"].box("1e-9")
            >>> real[0] <= 0 <= real[1]
            True
        """
        wanted = _positive(width)
        if self.degree == 1:
            return (self._disc.real, self._disc.real), (Fraction(0), Fraction(0))
        for bits in doubling(int(1 / wanted).bit_length()):
            ball = self.ball(bits)
            sides = _interval(ball.real), _interval(ball.imag)
            if all(high - low <= wanted for low, high in sides):
                break
        return sides

    def interval(self, width: Width) -> Interval:
        """Enclose a real number between two fractions.

        Args:
            width: The most that they may be apart.

        Returns:
            The pair (low, high).

        Examples:
            >>> from certalg import real_roots
            >>> low, high = real_roots("x^2 - 2").value[1].interval("1e-30")
            >>> low**2 < 2 < high**2
            True
        """
        self._require_real()
        return self.box(width)[0]

    def to_algebraic(self) -> Fraction | AlgebraicNumber:
        """The same number in a form that has arithmetic, and serves as a coefficient or a tap.

        Raises:
            LimitExceeded: If its field would be too large.

        Examples:
            >>> from certalg import real_roots
            >>> real_roots("x^2 - 2").value[1].to_algebraic() ** 3
            2*sqrt(2)
        """
        if self.degree == 1:
            return self._disc.real
        if (formula := closed_forms.in_radicals(self._coefficients, self._disc)) is not None:
            return formula
        require_degree(self.degree)
        radical = Radical.of(self.minimal_polynomial(), lambda: self.ball(flint.ctx.prec))
        field: Any = field_of([radical])
        number: AlgebraicNumber = field.scalar_of_radical(radical)
        return number

    def to_sympy(self) -> Any:
        """The same number as an exact SymPy expression, in radicals where they are known.

        Examples:
            >>> from certalg import real_roots
            >>> real_roots("x^2 - 2").value[1].to_sympy()
            sqrt(2)
        """
        if self.degree == 1:
            return naming.to_sympy(-self.minimal_polynomial()[0])
        if (formula := closed_forms.in_radicals(self._coefficients, self._disc)) is not None:
            return formula.to_sympy()
        return closed_forms.sympy_root(self._coefficients, self._disc)

    def __complex__(self) -> complex:
        return complex(self._disc.real) if self.degree == 1 else nearest_complex(self.ball)

    def __float__(self) -> float:
        if not self.is_real:
            raise TypeError(f"{self} is not real")
        return complex(self).real

    def __bool__(self) -> bool:
        return self._coefficients != (0, 1)

    def __eq__(self, other: object) -> Any:
        if isinstance(other, float) and not isfinite(other):
            return False
        if (number := _exact(other)) is None:
            return NotImplemented
        return self._coefficients == number._coefficients and self._disc.meets(number._disc)

    def __lt__(self, other: Any) -> Any:
        self._require_real()
        if isinstance(other, float) and not isfinite(other):
            return other > 0
        if (number := _exact(other)) is None:
            return NotImplemented
        ExactNumber._require_real(number)
        if self == number:
            return False
        balls = ((self.ball(bits).real, number.ball(bits).real) for bits in doubling())
        return next(bool(left < right) for left, right in balls if not left.overlaps(right))

    def __hash__(self) -> int:
        # The mean of the conjugates, as for the equal Fraction or AlgebraicNumber.
        return hash(Fraction(-self._coefficients[-2], self.degree * self._coefficients[-1]))

    def __repr__(self) -> str:
        if self.degree == 1:
            return str(-self.minimal_polynomial()[0])
        formula = closed_forms.in_radicals(self._coefficients, self._disc)
        if formula is not None and len(str(formula)) <= _LONGEST_FORMULA:
            return str(formula)
        value = decimal_text(self._coefficients, self._disc)
        text = root_text(self._coefficients, value)
        return text if len(text) <= _LONGEST_FORMULA else f"root(<degree {self.degree}>, {value})"

    def _require_real(self) -> None:
        if not self.is_real:
            raise InputError(f"{self} is not real")


def _exact(value: Any) -> ExactNumber | None:
    if isinstance(value, Rational):
        return ExactNumber.of(Fraction(int(value.numerator), int(value.denominator)))
    if isinstance(value, float | AlgebraicNumber):
        return ExactNumber.of(value)
    return value if isinstance(value, ExactNumber) else None


def _interval(ball: Any) -> Interval:
    middle = exact_value(ball.mid())
    radius = exact_value(ball.rad())
    return middle - radius, middle + radius


def _positive(width: Any) -> Fraction:
    try:
        number = Fraction(width)
    except (TypeError, ValueError, ArithmeticError):
        number = Fraction(0)
    if number <= 0:
        raise InputError(f"width must be a number above 0, not {width!r}")
    return number
