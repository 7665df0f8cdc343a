"""The fields QQ(a, b, ...) of rational functions, with their elements, polynomials and matrices."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache, cached_property
from math import prod
from numbers import Integral
from operator import add, attrgetter, index, le, sub
from typing import Any, Self, SupportsIndex

import flint

from certalg.algebra.emulation import EmulatedContext, EmulatedPolynomial, ListedMatrix, UnivariateMethods
from certalg.algebra.fields import (
    QQ,
    Context,
    Exponents,
    Field,
    FieldElement,
    Scalar,
    ScalarMatrix,
    Univariate,
)
from certalg.algebra.internal import internal
from certalg.algebra.printing import monomial_text, sum_text
from certalg.algebra.ring import ParametricField, Polynomial, Ring
from certalg.errors import InputError


@internal("as_rational", "bottom", "height_bits", "lowest", "raw_denominator", "raw_numerator", "top")
class RationalFunction(FieldElement):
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

    # Coprime FLINT polynomials over the integers. The denominator has a positive leading coefficient.
    __slots__ = ("raw_denominator", "raw_numerator")
    field: "FunctionField"

    # A release has the names top and bottom, so they stay as parameters and as properties.
    def __init__(self, field: "FunctionField", top: Any, bottom: Any) -> None:
        self.field = field
        self.raw_numerator = top
        self.raw_denominator = bottom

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

    top = property(attrgetter("raw_numerator"))
    bottom = property(attrgetter("raw_denominator"))

    @property
    def numerator(self) -> Polynomial:
        """A polynomial in the parameters, with integer coefficients."""
        return self.field.as_polynomial(self.raw_numerator)

    @property
    def denominator(self) -> Polynomial:
        """A polynomial in the parameters, with integer coefficients, that is coprime to the numerator."""
        return self.field.as_polynomial(self.raw_denominator)

    def is_rational(self) -> bool:
        """Whether it is a rational number, free of the parameters.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("a*x", field="QQ(a)").terms()[(1,)].is_rational()
            False
        """
        return bool(self.raw_numerator.is_constant() and self.raw_denominator.is_constant())

    def as_rational(self, target: Field) -> flint.fmpq:
        if not self.is_rational():
            raise InputError(f"{self} depends on parameters, and is not in the field {target}")
        return flint.fmpq(
            self.raw_numerator.leading_coefficient(), self.raw_denominator.leading_coefficient()
        )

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
        parts = (self.raw_numerator, self.raw_denominator)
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
        if self.raw_denominator.is_one():
            return self.numerator.latex()
        if self.raw_numerator.leading_coefficient() < 0:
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
        common = a.raw_denominator.gcd(b.raw_denominator)
        factor = b.raw_denominator / common
        return self.lowest(
            a.field,
            a.raw_numerator * factor + b.raw_numerator * (a.raw_denominator / common),
            a.raw_denominator * factor,
        )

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
        left = self.lowest(a.field, a.raw_numerator, b.raw_denominator)
        right = self.lowest(a.field, b.raw_numerator, a.raw_denominator)
        return RationalFunction(
            a.field, left.raw_numerator * right.raw_numerator, left.raw_denominator * right.raw_denominator
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        pair = self._beside(other)
        return NotImplemented if pair is None else pair[0] * pair[1] ** -1

    def __rtruediv__(self, other: Any) -> Any:
        pair = self._beside(other)
        return NotImplemented if pair is None else pair[1] / pair[0]

    def __neg__(self) -> "RationalFunction":
        return RationalFunction(self.field, -self.raw_numerator, self.raw_denominator)

    def __pow__(self, exponent: SupportsIndex) -> "RationalFunction":
        power = index(exponent)
        if power >= 0:
            return RationalFunction(self.field, self.raw_numerator**power, self.raw_denominator**power)
        if not self:
            raise ZeroDivisionError("division by zero")
        sign = 1 if self.raw_numerator.leading_coefficient() > 0 else -1
        return RationalFunction(self.field, sign * self.raw_denominator, sign * self.raw_numerator) ** -power

    def __bool__(self) -> bool:
        return not self.raw_numerator.is_zero()

    def __eq__(self, other: object) -> Any:
        pair = self._beside(other)
        if pair is None:
            return NotImplemented
        return (
            pair[0].raw_numerator == pair[1].raw_numerator
            and pair[0].raw_denominator == pair[1].raw_denominator
        )

    def __hash__(self) -> int:
        if self.is_rational():
            return hash(
                Fraction(
                    int(self.raw_numerator.leading_coefficient()),
                    int(self.raw_denominator.leading_coefficient()),
                )
            )
        # Equal functions in fields with other parameters may differ in the signs of both parts.
        return hash(
            tuple(
                frozenset(map(abs, map(int, f.coeffs()))) for f in (self.raw_numerator, self.raw_denominator)
            )
        )

    def __reduce__(self) -> tuple[Any, ...]:
        parts = [
            {tuple(map(int, e)): int(c) for e, c in f.terms()}
            for f in (self.raw_numerator, self.raw_denominator)
        ]
        return self.field.from_parts, tuple(parts)

    def __repr__(self) -> str:
        numerator, denominator = (
            integer_text(f, self.field.parameters) for f in (self.raw_numerator, self.raw_denominator)
        )
        if denominator == "1":
            return numerator
        if len(self.raw_numerator) > 1 and self.raw_numerator.leading_coefficient() < 0:
            return f"-{-self!r}"
        numerator = f"({numerator})" if len(self.raw_numerator) > 1 else numerator
        return (
            f"{numerator}/({denominator})"
            if " " in denominator or "*" in denominator
            else f"{numerator}/{denominator}"
        )


def integer_text(polynomial: Any, names: tuple[str, ...]) -> str:
    return sum_text(
        (str(number), monomial_text(names, list(map(int, e)))) for e, number in polynomial.terms()
    )


class FractionContext(EmulatedContext):
    field: "FunctionField"

    def __init__(self, field: "FunctionField", count: int, order: str) -> None:
        super().__init__(field, count, order)
        # For gcds and factors, the parameters are more variables.
        names = [f"v{k}" for k in range(count + len(field.parameters))]
        self.flat = flint.fmpz_mpoly_ctx.get(names, "lex")

    def size(self, monomial: Exponents) -> Any:
        """A value that compares as the monomial does."""
        return monomial if self.order == "lex" else (sum(monomial), [-e for e in reversed(monomial)])

    def constant(self, number: Any) -> "FractionPolynomial":
        return self.term(number, (0,) * self.count)

    def term(self, coeff: Any = 1, exp_vec: Sequence[Any] = ()) -> "FractionPolynomial":
        number = self.field.scalar(coeff)
        return FractionPolynomial(
            self, {tuple(map(int, exp_vec)): number.raw_numerator} if number else {}, number.raw_denominator
        )

    def from_dict(self, terms: Mapping[Any, Any]) -> "FractionPolynomial":
        numbers = {tuple(map(int, e)): self.field.scalar(c) for e, c in terms.items() if c != 0}
        common = self.field.one
        for number in numbers.values():
            common = common * (number.raw_denominator / common.gcd(number.raw_denominator))
        return FractionPolynomial(
            self, {e: c.raw_numerator * (common / c.raw_denominator) for e, c in numbers.items()}, common
        )

    def numerators_of(self, terms: Iterable[tuple[Any, Any]]) -> dict[Exponents, Any]:
        """For terms with integer coefficients, in which the parameters are the last variables."""
        grouped: dict[Exponents, dict[Any, Any]] = {}
        for exponents, number in terms:
            grouped.setdefault(tuple(map(int, exponents[: self.count])), {})[exponents[self.count :]] = number
        return {monomial: self.field.integers.from_dict(part) for monomial, part in grouped.items()}


class FractionPolynomial(EmulatedPolynomial):
    """The coefficients are FLINT polynomials over the integers, and share one denominator.

    Cancelling it once after each operation costs far fewer gcds than arithmetic on fractions would.
    No numerator is zero, and nothing more cancels.
    """

    flint_context: FractionContext

    def __init__(self, context: FractionContext, numerators: dict[Exponents, Any], denominator: Any) -> None:
        self.flint_context = context
        self.numerators = numerators
        self.denominator = denominator

    def _lowest(self, numerators: dict[Exponents, Any], denominator: Any, suspect: Any = None) -> Self:
        """Cancel what the numerators share with `suspect`, which is the denominator or a factor of it."""
        numerators = {e: numerator for e, numerator in numerators.items() if not numerator.is_zero()}
        common = denominator if suspect is None or not numerators else suspect
        for numerator in () if common.is_one() else sorted(numerators.values(), key=len):
            common = common.gcd(numerator)
            if common.is_one():
                break
        if (common.leading_coefficient() < 0) != (denominator.leading_coefficient() < 0):
            common = -common
        if common.is_one():
            return type(self)(self.flint_context, numerators, denominator)
        return type(self)(
            self.flint_context,
            {e: numerator / common for e, numerator in numerators.items()},
            denominator / common,
        )

    # Terms

    @cached_property
    def _monomials(self) -> list[Exponents]:
        return sorted(self.numerators, key=self.flint_context.size, reverse=True)

    def monoms(self) -> list[Exponents]:
        return list(self._monomials)

    def monomial(self, index: int) -> Exponents:
        return self._monomials[index]

    def coefficient(self, index: int) -> RationalFunction:
        return RationalFunction.lowest(
            self.flint_context.field, self.numerators[self.monomial(index)], self.denominator
        )

    def degrees(self) -> Exponents:
        return (
            tuple(map(max, zip(*self.numerators, strict=True))) if self else (-1,) * self.flint_context.count
        )

    def total_degree(self) -> int:
        return max(map(sum, self.numerators), default=-1)

    def is_constant(self) -> bool:
        return not any(map(any, self.numerators))

    def term_content(self) -> "FractionPolynomial":
        return self.flint_context.term(1, list(map(min, zip(*self.numerators, strict=True))))

    def __bool__(self) -> bool:
        return bool(self.numerators)

    def __len__(self) -> int:
        return len(self.numerators)

    @property
    def flat_length(self) -> int:
        """The number of terms in the variables and the parameters, over the common denominator."""
        return sum(map(len, self.numerators.values()))

    # Arithmetic

    def _like(self, other: Any) -> "FractionPolynomial":
        return other if isinstance(other, FractionPolynomial) else self.flint_context.constant(other)

    def __eq__(self, other: object) -> bool:
        second = self._like(other)
        return bool(self.denominator == second.denominator and self.numerators == second.numerators)

    def __neg__(self) -> Self:
        return type(self)(
            self.flint_context, {e: -numerator for e, numerator in self.numerators.items()}, self.denominator
        )

    def __add__(self, other: Any) -> Self:
        second = self._like(other)
        common = self.denominator.gcd(second.denominator)
        factor = second.denominator / common
        numerators = _scaled(self.numerators, factor)
        for e, numerator in _scaled(second.numerators, self.denominator / common).items():
            numerators[e] = numerators[e] + numerator if e in numerators else numerator
        return self._lowest(numerators, self.denominator * factor, common)

    def __sub__(self, other: Any) -> Self:
        return self + -self._like(other)

    def __mul__(self, other: Any) -> Self:
        second = self._like(other)
        # By Gauss's lemma, each side can cancel only against the other's denominator.
        left = self._lowest(self.numerators, second.denominator)
        right = self._lowest(second.numerators, self.denominator)
        numerators: dict[Exponents, Any] = {}
        for monomial, numerator in left.numerators.items():
            _add_multiple(numerators, numerator, monomial, right.numerators)
        return self._lowest(numerators, left.denominator * right.denominator, self.flint_context.field.one)

    __radd__ = __add__
    __rmul__ = __mul__

    def __divmod__(self, other: Any) -> tuple[Self, Self]:
        """Pseudo-division, which multiplies through by as little of the divisor's lead as it must."""
        divisor = self._like(other)
        if not divisor:
            raise ZeroDivisionError("division by zero")
        lead = divisor.monomial(0)
        quotient: dict[Exponents, Any] = {}
        rest = dict(self.numerators)
        denominator = self.denominator
        while multiples := [monomial for monomial in rest if all(map(le, lead, monomial))]:
            monomial = max(multiples, key=self.flint_context.size)
            ratio = RationalFunction.lowest(
                self.flint_context.field, rest[monomial], divisor.numerators[lead]
            )
            quotient = _scaled(quotient, ratio.raw_denominator)
            rest = _scaled(rest, ratio.raw_denominator)
            denominator = denominator * ratio.raw_denominator
            shift = tuple(map(sub, monomial, lead))
            quotient[shift] = ratio.raw_numerator
            _add_multiple(rest, -ratio.raw_numerator, shift, divisor.numerators)
        return self._lowest(_scaled(quotient, divisor.denominator), denominator), self._lowest(
            rest, denominator
        )

    def __truediv__(self, other: Any) -> Self:
        divisor = self._like(other)
        if divisor.is_constant():
            return self * self._like(divisor.leading_coefficient() ** -1)
        return super().__truediv__(divisor)

    # Substitution, gcds and factors

    def compose(self, *images: "FractionPolynomial", ctx: FractionContext | None = None) -> Any:
        target = ctx or self.flint_context
        if all(len(f) == 1 and f.denominator == f.numerators[f.monomial(0)] for f in images):
            return self._at_monomials(target, [image.monomial(0) for image in images])
        total = target.constant(0)
        for monomial, number in self.terms():
            term = target.constant(number)
            for image, exponent in zip(images, monomial, strict=True):
                term = term * image**exponent if exponent else term
            total = total + term
        return total

    def _at_monomials(self, target: FractionContext, images: list[Exponents]) -> "FractionPolynomial":
        numerators: dict[Exponents, Any] = {}
        for monomial, numerator in self.numerators.items():
            powers = list(zip(images, monomial, strict=True))
            moved = tuple([sum(image[k] * power for image, power in powers) for k in range(target.count)])
            numerators[moved] = numerators[moved] + numerator if moved in numerators else numerator
        merged = FractionPolynomial(target, numerators, self.denominator)
        return (
            merged
            if len(numerators) == len(self)
            else FractionPolynomial._lowest(merged, numerators, self.denominator)
        )

    @property
    def flat(self) -> Any:
        """The numerators as one FLINT polynomial, in which the parameters come last."""
        terms = {
            (*e, *powers): number
            for e, numerator in self.numerators.items()
            for powers, number in numerator.terms()
        }
        return self.flint_context.flat.from_dict(terms)

    def _monic_of(self, flat: Any) -> Self:
        context = self.flint_context
        numerators = context.numerators_of(flat.terms())
        return self._lowest(
            numerators, numerators[max(numerators, key=context.size)] if numerators else context.field.one
        )

    def gcd(self, other: "FractionPolynomial") -> Self:
        return self._monic_of(self.flat.gcd(other.flat))

    def factor(self) -> tuple[Any, list[tuple[Any, int]]]:
        factors = ((self._monic_of(flat), power) for flat, power in self.flat.factor()[1])
        return self.leading_coefficient(), [(f, power) for f, power in factors if not f.is_constant()]


class FractionUnivariate(UnivariateMethods, FractionPolynomial):
    """The part of `flint.fmpq_poly` that the algorithms use."""


def _scaled(numerators: dict[Exponents, Any], factor: Any) -> dict[Exponents, Any]:
    return (
        dict(numerators)
        if factor.is_one()
        else {e: numerator * factor for e, numerator in numerators.items()}
    )


def _add_multiple(
    total: dict[Exponents, Any], factor: Any, shift: Exponents, numerators: dict[Exponents, Any]
) -> None:
    for monomial, numerator in numerators.items():
        moved = tuple(map(add, monomial, shift))
        number = total.pop(moved) + factor * numerator if moved in total else factor * numerator
        if not number.is_zero():
            total[moved] = number


class FractionMatrix(ListedMatrix):
    def rref(self) -> tuple[Self, int]:
        """Gauss-Jordan elimination, with the smallest pivots."""
        rows = self.tolist()
        rank = 0
        for column in range(self.ncols()):
            candidates = [index for index in range(rank, len(rows)) if rows[index][column]]
            if not candidates:
                continue
            chosen = rows.pop(min(candidates, key=lambda index: rows[index][column].height_bits()))
            pivot_row = [entry / chosen[column] for entry in chosen]
            rows = [_minus_multiple(row, row[column], pivot_row) for row in rows]
            rows.insert(rank, pivot_row)
            rank += 1
        return self._with_rows(rows, self.ncols()), rank

    def _times(self, other: Any) -> Self:
        rows = []
        for row in self.tolist():
            total = [self._field.scalar(0)] * other.ncols()
            for factor, other_row in zip(row, other.tolist(), strict=True):
                total = _minus_multiple(total, -factor, other_row)
            rows.append(total)
        return self._with_rows(rows, other.ncols())


def _minus_multiple(row: list[Any], factor: Any, other: list[Any]) -> list[Any]:
    return [a - factor * b if factor and b else a for a, b in zip(row, other, strict=True)]


@internal("as_polynomial", "from_parts", "integers", "one", "specialized")
class FunctionField(ParametricField):
    """Fields with the same parameters in the same order are one object."""

    integers: Any  # FLINT's polynomials over the integers in the parameters
    one: Any

    def __new__(cls, parameters: Sequence[str]) -> "FunctionField":
        return _field(tuple(parameters))

    def __str__(self) -> str:
        return f"QQ({', '.join(self.parameters)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return FunctionField, (self.parameters,)

    @property
    def characteristic(self) -> int:
        return 0

    @property
    def is_complex(self) -> bool:
        return False

    def clearing_factor(self, scalars: Sequence[Scalar]) -> Scalar:
        common = (
            self.flint_context(1).from_dict({(k,): number for k, number in enumerate(scalars)}).denominator
        )
        return RationalFunction(self, common, self.one)

    def parameter(self, name: str) -> RationalFunction:
        if name not in self.parameters:
            raise InputError(f"{name} is not a parameter of {self}")
        return RationalFunction(self, self.integers.gens()[self.parameters.index(name)], self.one)

    def scalar(self, number: Any) -> Scalar:
        if not isinstance(number, RationalFunction):
            rational = QQ.scalar(number)
            return RationalFunction(
                self, self.integers.constant(rational.p), self.integers.constant(rational.q)
            )
        if number.field is self:
            return number
        source = number.field.parameters
        return RationalFunction.lowest(
            self, self._adopted(number.raw_numerator, source), self._adopted(number.raw_denominator, source)
        )

    def _adopted(self, polynomial: Any, source: tuple[str, ...]) -> Any:
        for name, degree in zip(source, polynomial.degrees(), strict=True):
            if degree > 0 and name not in self.parameters:
                raise InputError(f"{name} is not a parameter of {self}")
        zero = self.integers.constant(0)
        images = dict(zip(self.parameters, self.integers.gens(), strict=True))
        return polynomial.compose(*(images.get(name, zero) for name in source), ctx=self.integers)

    def from_parts(self, numerator: Mapping[Any, int], denominator: Mapping[Any, int]) -> RationalFunction:
        """Pickles name this method."""
        return RationalFunction.lowest(
            self, self.integers.from_dict(numerator), self.integers.from_dict(denominator)
        )

    def as_polynomial(self, polynomial: Any) -> Polynomial:
        """One of `integers`, with the parameters as variables."""
        return Ring.unchecked(self.parameters, QQ, False).from_terms(dict(polynomial.terms()))

    def to_python(self, scalar: Scalar) -> Any:
        return QQ.to_python(QQ.scalar(scalar)) if scalar.is_rational() else scalar

    def scalar_text(self, scalar: Scalar) -> str:
        return self._as_factor(scalar, str, "(", ")")

    def scalar_latex(self, scalar: Scalar) -> str:
        return self._as_factor(scalar, RationalFunction.latex, "\\left(", "\\right)")

    def _as_factor(self, scalar: Scalar, written: Any, opening: str, closing: str) -> str:
        """A sum needs brackets, and its sign stands before them."""
        if len(scalar.raw_numerator) <= 1 or not scalar.raw_denominator.is_one():
            return str(written(scalar))
        if scalar.raw_numerator.leading_coefficient() < 0:
            return f"-{opening}{written(-scalar)}{closing}"
        return f"{opening}{written(scalar)}{closing}"

    def flint_context(self, count: int, ordering: str = "degrevlex") -> Context:
        return _context(self, count, ordering)

    def zero_matrix(self, rows: int, columns: int) -> ScalarMatrix:
        return FractionMatrix(self, [[self.scalar(0)] * columns for _ in range(rows)], columns)

    def univariate(self, coefficients: Sequence[Scalar]) -> Univariate:
        context = self.flint_context(1, "lex")
        plain = context.from_dict({(power,): number for power, number in enumerate(coefficients)})
        return FractionUnivariate(context, plain.numerators, plain.denominator)

    def join(self, other: Field) -> Field:
        if other is self or other == QQ:
            return self
        if not isinstance(other, FunctionField):
            raise InputError(
                f"cannot mix polynomials over {self} and over {other}: parameters go with QQ only"
            )
        if set(self.parameters) < set(other.parameters):
            return other
        return FunctionField(list(dict.fromkeys([*self.parameters, *other.parameters])))

    def specialized(self, f: Polynomial, values: dict[str, Any]) -> Polynomial:
        kept = [name for name in self.parameters if name not in values]
        ring = f.ring.changed(FunctionField(kept) if kept else QQ)
        for name, value in values.items():
            if name not in (*f.ring.variables, *self.parameters):
                raise InputError(f"{name} is neither a variable nor a parameter of {f.ring}")
            if isinstance(value, Polynomial | FieldElement):
                ring = (ring.zero * value).ring
        unchanged = dict(zip(ring.variables, ring.gens, strict=True)) | {
            name: self.parameter(name) for name in kept
        }
        variables, parameters = (
            [ring(values[name] if name in values else unchanged[name]) for name in names]
            for names in (f.ring.variables, self.parameters)
        )

        def term(number: Polynomial, images: list[Polynomial], exponents: Any) -> Polynomial:
            return prod(
                (image ** int(power) for image, power in zip(images, exponents, strict=True)), start=number
            )

        def value_of(polynomial: Any) -> Polynomial:
            return sum((term(ring(number), parameters, e) for e, number in polynomial.terms()), ring.zero)

        denominator = value_of(f.raw.denominator)
        if not denominator:
            written = self.as_polynomial(f.raw.denominator)
            raise InputError(f"the denominator {written} is zero at these values of the parameters")
        terms = (
            term(value_of(numerator), variables, map(add, e, f.shift))
            for e, numerator in f.raw.numerators.items()
        )
        return sum(terms, ring.zero) / denominator


@cache
def _field(parameters: tuple[str, ...]) -> FunctionField:
    if not Ring(parameters).variables:
        raise InputError("a field of rational functions needs a parameter, as in QQ(a)")
    field = object.__new__(FunctionField)
    field.parameters = parameters
    field.integers = flint.fmpz_mpoly_ctx.get([f"p{k}" for k in range(len(parameters))], "degrevlex")
    field.one = field.integers.constant(1)
    return field


@cache
def _context(field: FunctionField, count: int, ordering: str) -> Context:
    return FractionContext(field, count, ordering)


def denominator_factors(polynomials: Iterable[Polynomial]) -> list[Any]:
    """As FLINT polynomials in the parameters. Known factors are divided out first, which saves factoring."""
    factors: list[Any] = []
    for denominator in sorted((f.raw.denominator for f in polynomials), key=len):
        for factor in factors:
            while not denominator.is_constant() and (division := divmod(denominator, factor))[1].is_zero():
                denominator = division[0]
        if not denominator.is_constant():
            factors += [f if f.leading_coefficient() > 0 else -f for f, _ in denominator.factor()[1]]
    return factors
