"""Immutable polynomials and Laurent polynomials."""

from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral
from operator import add, sub
from typing import TYPE_CHECKING, Any

import flint
from flint.utils.flint_exceptions import DomainError

from certalg.algebra import limits, printing
from certalg.algebra.fields import Exponents, Raw, Scalar
from certalg.algebra.functionfields.rational_functions import RationalFunction
from certalg.algebra.internal import internal
from certalg.algebra.numberfields.numbers import AlgebraicNumber
from certalg.errors import InputError

if TYPE_CHECKING:
    from certalg.algebra.ring import Ring

NUMBERS = (int, Fraction, flint.fmpz, flint.fmpq, AlgebraicNumber, RationalFunction, Integral)
_UNCHECKED_TERM_PRODUCTS = 100_000


@internal(
    "exact_quotient", "lowest_exponents", "raw", "raw_over", "scalar_terms", "shift", "used_variables",
)  # fmt: skip
class Polynomial:
    """An immutable polynomial or Laurent polynomial. Make one with `certalg.polynomial` or from `Ring.gens`.

    `+ - * **` work as usual, with integers and fractions too, and `/` divides exactly.

    Attributes:
        ring: The `Ring` that it is an element of.

    Examples:
        >>> from certalg import Ring
        >>> x, y = Ring(["x", "y"]).gens
        >>> (x**2 - y**2) / (x - y)
        x + y
    """

    # The value is raw * x^shift, where raw is a FLINT polynomial.
    # No shift is positive, and a negative one cannot be cancelled.
    __slots__ = ("raw", "ring", "shift")

    def __init__(self, ring: "Ring", raw: Raw, shift: Exponents | None = None) -> None:
        self.ring = ring
        self.raw = raw
        self.shift = ring.zero_exponents if shift is None else shift

    def terms(self) -> dict[Exponents, Any]:
        """The non-zero coefficients, keyed by tuples of exponents.

        Each is an int, a Fraction, an `AlgebraicNumber` or a `RationalFunction`.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("3*x^2 - y/2").terms()
            {(2, 0): 3, (0, 1): Fraction(-1, 2)}
        """
        return {e: self.ring.field.to_python(c) for e, c in self.scalar_terms()}

    def degree(self) -> int:
        """The largest total degree of a term; -1 for zero.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x^2*y + x").degree()
            3
        """
        return int(self.raw.total_degree()) + sum(self.shift)

    def is_constant(self) -> bool:
        """Whether no variable occurs in it.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x - x + 2").is_constant()
            True
        """
        return bool(self.raw.is_constant()) and not any(self.shift)

    def is_unit(self) -> bool:
        """Whether it is invertible: a non-zero constant, or in a Laurent ring a single term.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("2*x").is_unit(), polynomial("2*x", laurent=True).is_unit()
            (False, True)
        """
        return len(self.raw) == 1 and (self.ring.laurent or self.is_constant())

    def subs(self, values: Mapping[str, Any] | None = None, /, **named: Any) -> "Polynomial":
        """Replace variables or parameters by numbers or polynomials, all at once.

        Args:
            values: A mapping from names to what replaces them.
            **named: The same as keywords.

        Examples:
            >>> from certalg import Ring
            >>> x, y = Ring(["x", "y"]).gens
            >>> (x + y**2).subs(x=1, y=x)
            x^2 + 1
        """
        given = {**(values or {}), **named}
        if given.keys() & set(getattr(self.ring.field, "parameters", ())):
            from certalg.algebra.functionfields.specializing import specialized  # it is built on polynomials

            return specialized(self, given)
        ring = self.ring
        for name, value in given.items():
            if name not in self.ring.variables:
                raise InputError(f"{name} is not a variable of {self.ring}")
            if isinstance(value, Polynomial | AlgebraicNumber | RationalFunction):
                ring = (ring.zero * value).ring
        pairs = zip(self.ring.variables, self.ring.gens, strict=True)
        images = [ring(given.get(name, variable)) for name, variable in pairs]
        total = ring.zero
        for exponents, coefficient in self.scalar_terms():
            term = ring.constant(coefficient)
            for image, exponent in zip(images, exponents, strict=True):
                if exponent:
                    term *= image**exponent
            total += term
        return total

    def conjugate(self) -> "Polynomial":
        """The polynomial with each coefficient replaced by its complex conjugate.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x + sqrt(-1)").conjugate()
            x - I
        """
        return self.ring.from_scalars({e: self.ring.field.conjugated(c) for e, c in self.scalar_terms()})

    def paraconjugate(self) -> "Polynomial":
        """The polynomial with conjugate coefficients and inverted variables, in the Laurent ring.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("1 + 2*z").paraconjugate()
            1 + 2*z^-1
        """
        terms = {tuple([-a for a in e]): self.ring.field.conjugated(c) for e, c in self.scalar_terms()}
        return self.ring.changed(laurent=True).from_scalars(terms)

    def latex(self) -> str:
        """The polynomial in LaTeX, without dollar signs.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x^2 + 1").latex()
            'x^{2} + 1'
        """
        return printing.latex(self)

    def to_sympy(self) -> Any:
        """A SymPy expression. Over GF(p) its coefficients are the residues 0 to p - 1.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x^2 + 1").to_sympy()
            x**2 + 1
        """
        return printing.sympy_expression(self)

    def scalar_terms(self) -> list[tuple[Exponents, Scalar]]:
        monomials = [tuple(map(int, exponents)) for exponents in self.raw.monoms()]
        if any(self.shift):
            monomials = [tuple(map(add, exponents, self.shift)) for exponents in monomials]
        return list(zip(monomials, self.ring.field.scalars_of(self.raw), strict=True))

    def lowest_exponents(self) -> Exponents:
        """The smallest exponent of each variable."""
        if not self:
            return self.shift
        return tuple(map(add, map(int, self.raw.term_content().monomial(0)), self.shift))

    def used_variables(self) -> list[str]:
        columns = zip(self.ring.variables, self.raw.degrees(), self.shift, strict=True)
        return [name for name, degree, shift in columns if degree > 0 or shift]

    def raw_over(self, shift: Exponents) -> Raw:
        """The FLINT polynomial self / x^shift, for a shift that is nowhere above its own."""
        if shift == self.shift:
            return self.raw
        return self.raw * self.ring.flint_context.term(exp_vec=tuple(map(sub, self.shift, shift)))

    def _with(self, other: Any) -> "tuple[Polynomial, Polynomial] | None":
        if isinstance(other, Polynomial):
            if other.ring is self.ring:
                return self, other
            ring = self.ring.join(other.ring)
            return ring(self), ring(other)
        if isinstance(other, AlgebraicNumber | RationalFunction):
            ring = self.ring.changed(field=self.ring.field.join(other.field))
            return ring(self), ring(other)
        return (self, self.ring(other)) if isinstance(other, NUMBERS) else None

    def _combine(self, other: Any, operation: Any) -> Any:
        if (pair := self._with(other)) is None:
            return NotImplemented
        left, right = pair
        shift = tuple(map(min, left.shift, right.shift))
        return shifted(left.ring, operation(left.raw_over(shift), right.raw_over(shift)), shift)

    def __add__(self, other: Any) -> "Polynomial":
        total: Polynomial = self._combine(other, add)
        return total

    def __sub__(self, other: Any) -> "Polynomial":
        difference: Polynomial = self._combine(other, sub)
        return difference

    def __rsub__(self, other: Any) -> "Polynomial":
        return (-self).__add__(other)

    def __neg__(self) -> "Polynomial":
        return Polynomial(self.ring, -self.raw, self.shift)

    def __pos__(self) -> "Polynomial":
        return self

    def __mul__(self, other: Any) -> "Polynomial":
        if (pair := self._with(other)) is None:
            return NotImplemented
        left, right = pair
        if len(left.raw) * len(right.raw) > _UNCHECKED_TERM_PRODUCTS:
            limits.require_room(limits.product_bytes(left.raw, right.raw), "a product")
        return shifted(left.ring, left.raw * right.raw, tuple(map(add, left.shift, right.shift)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> "Polynomial":
        if (pair := self._with(other)) is None:
            return NotImplemented
        left, right = pair
        if not right:
            raise InputError(f"division by zero in {left.ring}")
        quotient = left.exact_quotient(right)
        if quotient is None:
            hint = ": use laurent=True for negative powers" if len(right) == 1 else ""
            raise InputError(f"{printing.brief(right)} does not divide {printing.brief(left)}{hint}")
        return quotient

    def exact_quotient(self, divisor: "Polynomial") -> "Polynomial | None":
        """self / divisor in the same ring, or None if there is a remainder."""
        raw, lowest = divisor.raw, divisor.shift
        if self.ring.laurent:
            raw, lowest = raw / raw.term_content(), divisor.lowest_exponents()
        try:
            return shifted(self.ring, self.raw / raw, tuple(map(sub, self.shift, lowest)))
        except DomainError:
            return None

    def __rtruediv__(self, other: Any) -> "Polynomial":
        if (pair := self._with(other)) is None:
            return NotImplemented
        return pair[1] / pair[0]

    def __pow__(self, exponent: Any) -> "Polynomial":
        if not isinstance(exponent, int | Integral):
            return NotImplemented
        power = int(exponent)
        if power < 0:
            return (1 / self) ** -power
        limits.require_room(limits.power_bytes(self.raw, power), "a power")
        return Polynomial(self.ring, self.raw**power, tuple(power * e for e in self.shift))

    def __bool__(self) -> bool:
        return not self.raw.is_zero()

    def __len__(self) -> int:
        """The number of terms."""
        return len(self.raw)

    def __eq__(self, other: object) -> bool:
        try:
            pair = self._with(other)
        except InputError:
            return False
        if pair is None:
            return NotImplemented
        return pair[0].shift == pair[1].shift and bool(pair[0].raw == pair[1].raw)

    def __hash__(self) -> int:
        terms = self.terms()
        if self.is_constant():
            return hash(terms.get(self.shift, 0))
        # Equal polynomials may lie in rings with different variables.
        names = self.ring.variables
        return hash(
            frozenset(
                (frozenset(power for power in zip(names, e, strict=True) if power[1]), c)
                for e, c in terms.items()
            )
        )

    def __reduce__(self) -> tuple[Any, ...]:
        terms = self.scalar_terms() if self.ring.field.characteristic == 0 else self.terms()
        return self.ring.from_terms, (dict(terms),)

    def __repr__(self) -> str:
        return printing.text(self)

    def _repr_latex_(self) -> str:
        return f"${self.latex()}$"


def shifted(ring: "Ring", raw: Raw, shift: Exponents) -> Polynomial:
    """The polynomial raw * x^shift, for any shift."""
    if not any(shift) or raw.is_zero():
        return Polynomial(ring, raw)
    content = raw.term_content()
    lowest = [int(a) + b for a, b in zip(content.monomial(0), shift, strict=True)]
    reduced = tuple([min(e, 0) for e in lowest])
    if reduced != shift:
        raw = raw / content * ring.flint_context.term(exp_vec=[max(e, 0) for e in lowest])
    return Polynomial(ring, raw, reduced)
