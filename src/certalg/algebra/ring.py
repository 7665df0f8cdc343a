"""Polynomial and Laurent polynomial rings, and their immutable elements."""

import operator
import re
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from operator import add, sub
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import flint
from flint.utils.flint_exceptions import DomainError

from certalg.algebra import limits, printing
from certalg.algebra.fields import QQ, Exponents, Field, FieldElement, Raw, Scalar
from certalg.algebra.internal import internal
from certalg.algebra.limits import MAX_NAME_LENGTH, MAX_VARIABLES
from certalg.algebra.orders import MonomialOrder
from certalg.errors import InputError
from certalg.extras import optional
from certalg.nesting import require_shallow

NUMBERS = (int, Fraction, flint.fmpz, flint.fmpq, FieldElement, Integral)
_UNCHECKED_TERM_PRODUCTS = 100_000

if TYPE_CHECKING:
    Coefficient: TypeAlias = (
        SupportsIndex | Fraction | flint.fmpq | flint.nmod | flint.fmpz_mod | FieldElement
    )
    Exponent: TypeAlias = SupportsIndex
    Operand: TypeAlias = "Polynomial | Coefficient"
else:
    # A checker at run time must let other values in, since they get an error that says what to pass.
    Coefficient = Exponent = Operand = object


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

    def subs(self, values: Mapping[str, Operand] | None = None, /, **named: Operand) -> "Polynomial":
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
        field = self.ring.field
        if isinstance(field, ParametricField) and given.keys() & set(field.parameters):
            return field.specialized(self, given)
        ring = self.ring
        for name, value in given.items():
            if name not in self.ring.variables:
                raise InputError(f"{name} is not a variable of {self.ring}")
            if isinstance(value, Polynomial | FieldElement):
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
        return Polynomial(self.ring, self.ring.field.conjugated_raw(self.raw), self.shift)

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
        names = list(map(printing.name_latex, self.ring.variables))
        terms = []
        for exponents, coefficient in self._printed_terms():
            powers = [n if e == 1 else f"{n}^{{{e}}}" for n, e in zip(names, exponents, strict=True) if e]
            terms.append((self.ring.field.scalar_latex(coefficient), " ".join(powers)))
        return printing.sum_text(terms, " ")

    def to_sympy(self) -> Any:
        """A SymPy expression. Over GF(p) its coefficients are the residues 0 to p - 1.

        Examples:
            >>> from certalg import polynomial
            >>> polynomial("x^2 + 1").to_sympy()
            x**2 + 1
        """
        sympy = optional("sympy", "to_sympy")
        symbols = [sympy.Symbol(name) for name in self.ring.variables]

        def number(c: Any) -> Any:
            return c.to_sympy() if isinstance(c, FieldElement) else sympy.Rational(c.numerator, c.denominator)

        return sympy.Add(*(sympy.Mul(number(c), *map(pow, symbols, e)) for e, c in self.terms().items()))

    def _printed_terms(self) -> list[tuple[Exponents, Scalar]]:
        terms = self.scalar_terms()
        if (order := self.ring.print_order) is not None:
            terms.sort(key=lambda term: order.key(term[0]), reverse=True)
        return terms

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
        if isinstance(other, FieldElement):
            ring = self.ring.changed(field=self.ring.field.join(other.field))
            return ring(self), ring(other)
        return (self, self.ring(other)) if isinstance(other, NUMBERS) else None

    def _combine(self, other: Any, operation: Any) -> Any:
        if (pair := self._with(other)) is None:
            return NotImplemented
        left, right = pair
        shift = tuple(map(min, left.shift, right.shift))
        return shifted(left.ring, operation(left.raw_over(shift), right.raw_over(shift)), shift)

    def __add__(self, other: Operand) -> "Polynomial":
        total: Polynomial = self._combine(other, add)
        return total

    def __sub__(self, other: Operand) -> "Polynomial":
        difference: Polynomial = self._combine(other, sub)
        return difference

    def __rsub__(self, other: Operand) -> "Polynomial":
        return (-self).__add__(other)

    def __neg__(self) -> "Polynomial":
        return Polynomial(self.ring, -self.raw, self.shift)

    def __pos__(self) -> "Polynomial":
        return self

    def __mul__(self, other: Operand) -> "Polynomial":
        if (pair := self._with(other)) is None:
            return NotImplemented
        left, right = pair
        if left and right and len(left.raw) * len(right.raw) > _UNCHECKED_TERM_PRODUCTS:
            limits.require_room(limits.product_bytes(left.raw, right.raw), "a product")
        return shifted(left.ring, left.raw * right.raw, tuple(map(add, left.shift, right.shift)))

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: Operand) -> "Polynomial":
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

    def __rtruediv__(self, other: Operand) -> "Polynomial":
        if (pair := self._with(other)) is None:
            return NotImplemented
        return pair[1] / pair[0]

    def __pow__(self, exponent: Exponent) -> "Polynomial":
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
        if (packed := self.ring.field.packed(self.raw)) is not None:
            return _unpacked, (self.ring, packed, self.shift)
        terms = self.scalar_terms() if self.ring.field.characteristic == 0 else self.terms()
        return self.ring.from_terms, (dict(terms),)

    def __repr__(self) -> str:
        names, field = self.ring.variables, self.ring.field
        if self.is_constant() and self and not field.characteristic:
            return str(self.raw.leading_coefficient())
        return printing.sum_text(
            (field.scalar_text(c), printing.monomial_text(names, e)) for e, c in self._printed_terms()
        )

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


@internal(
    "adopt", "changed", "constant", "flint_context", "from_scalars", "join", "monomial", "print_order",
    "printing_in", "unchecked", "with_auxiliary", "without_inverses", "zero_exponents",
)  # fmt: skip
class Ring:
    """The polynomials in some variables over a field; or the Laurent polynomials, which may have negative
    powers.

    Calling a ring converts a number, or a polynomial in some of its variables, to one of its elements.

    Args:
        variables: The names of the variables, in order.
        field: The coefficient field, such as "QQ", "GF(7)", "QQ(sqrt(2))" or "QQ(a, b)".
        laurent: Whether the variables are invertible.

    Attributes:
        variables: The names, as a tuple.
        field: The coefficient field.
        laurent: Whether the variables are invertible.

    Examples:
        >>> from certalg import Ring
        >>> x, y = Ring(["x", "y"], "GF(7)", laurent=True).gens
        >>> (x + 1 / y) ** 7
        x^7 + y^-7
    """

    __slots__ = ("_print_order", "field", "flint_context", "laurent", "variables", "zero_exponents")

    def __init__(self, variables: Sequence[str], field: str | Field = QQ, laurent: bool = False) -> None:
        require_shallow(variables=variables)
        names = variables.replace(",", " ").split() if isinstance(variables, str) else variables
        self._set(_checked_names(names), _as_field(field), bool(laurent))
        if parameters := self.field.parameters:
            for name in parameters:
                if name in self.variables:
                    raise InputError(f"{name} is a parameter of {self.field}, and cannot be a variable too")
            _checked_names([*self.variables, *parameters])

    @classmethod
    def unchecked(cls, variables: tuple[str, ...], field: Field, laurent: bool) -> "Ring":
        """For names that are known to be good, and for the certificates' own variable _t."""
        ring = cls.__new__(cls)
        cls._set(ring, variables, field, laurent)
        return ring

    def _set(self, variables: tuple[str, ...], field: Field, laurent: bool) -> None:
        self.variables = variables
        self.field = field
        self.laurent = laurent
        self.flint_context = field.flint_context(len(variables))
        self.zero_exponents = (0,) * len(variables)
        self._print_order: MonomialOrder | None = None

    @property
    def print_order(self) -> MonomialOrder | None:
        return self._print_order

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables as polynomials."""
        return tuple(Polynomial(self, raw) for raw in self.flint_context.gens())

    @property
    def zero(self) -> Polynomial:
        """The polynomial 0."""
        return Polynomial(self, self.flint_context.constant(0))

    @property
    def one(self) -> Polynomial:
        """The polynomial 1."""
        return Polynomial(self, self.flint_context.constant(1))

    def __call__(self, value: Operand) -> Polynomial:
        """A number, or a polynomial of a ring with some of the same variables, as an element."""
        if isinstance(value, Polynomial):
            return self.adopt(value)
        if not isinstance(value, NUMBERS):
            raise InputError(f"a ring takes numbers and polynomials; use certalg.polynomial for {value!r}")
        return self.constant(self.field.scalar(value))

    def from_terms(self, terms: Mapping[tuple[Any, ...], Coefficient]) -> Polynomial:
        """Make the polynomial with given coefficients.

        Args:
            terms: The coefficients, keyed by tuples with an exponent for each variable.

        Examples:
            >>> from certalg import Ring
            >>> Ring(["x", "y"]).from_terms({(2, 0): 3, (0, 1): -1})
            3*x^2 - y
        """
        for exponents in terms:
            if len(exponents) != len(self.variables):
                raise InputError(f"the exponents {exponents} do not match the variables of {self}")
        return self.from_scalars(
            {tuple(map(operator.index, e)): self.field.scalar(c) for e, c in terms.items()}
        )

    def from_scalars(self, terms: Mapping[Exponents, Any]) -> Polynomial:
        if modulus := self.field.characteristic:
            terms = {exponents: c for exponents, c in terms.items() if int(c) % modulus}
        else:
            terms = {exponents: c for exponents, c in terms.items() if c != 0}
        shift = tuple(min(0, *column) for column in zip(*terms, strict=True))
        if not any(shift):
            return Polynomial(self, self.field.raw(self.flint_context, terms))
        self._require_laurent()
        moved = {tuple(a - b for a, b in zip(e, shift, strict=True)): c for e, c in terms.items()}
        return Polynomial(self, self.field.raw(self.flint_context, moved), shift)

    def constant(self, scalar: Any) -> Polynomial:
        return Polynomial(self, self.flint_context.constant(1) * scalar)

    def monomial(self, exponents: Sequence[int]) -> Polynomial:
        raw = self.flint_context.term(exp_vec=[max(e, 0) for e in exponents])
        shift = tuple(min(e, 0) for e in exponents)
        if not any(shift):
            return Polynomial(self, raw)
        self._require_laurent()
        return Polynomial(self, raw, shift)

    def _require_laurent(self) -> None:
        if not self.laurent:
            raise InputError(f"{self} has no negative powers: use laurent=True")

    def with_auxiliary(self, keep: bool = True) -> "Ring":
        """The polynomial ring in these variables, or in none, and the certificates' variable _t."""
        return _unchecked((*self.variables, "_t") if keep else ("_t",), self.field, False)

    def without_inverses(self) -> "Ring":
        return _unchecked(self.variables, self.field, False) if self.laurent else self

    def changed(self, field: Field | None = None, laurent: bool | None = None) -> "Ring":
        identity = self.variables, field or self.field, self.laurent if laurent is None else laurent
        return self if identity == self._identity() else _unchecked(*identity)

    def printing_in(self, order: MonomialOrder) -> "Ring":
        """The same ring, whose polynomials print their terms in `order`."""
        ring = Ring(self.variables, self.field, self.laurent)
        ring._print_order = order
        return ring

    def adopt(self, polynomial: Polynomial) -> Polynomial:
        source = polynomial.ring
        if source is self:
            return polynomial
        if source.field != self.field and source.field.characteristic:
            raise InputError(f"a polynomial over {source.field} is not one over {self.field}")
        if source.flint_context is self.flint_context and source.variables == self.variables:
            if any(polynomial.shift):
                self._require_laurent()
            return Polynomial(self, polynomial.raw, polynomial.shift)
        for name in polynomial.used_variables():
            if name not in self.variables:
                raise InputError(f"{name} is not a variable of {self}")
        places = [source.variables.index(name) if name in source.variables else -1 for name in self.variables]
        return self.from_terms(
            {tuple(e[i] if i >= 0 else 0 for i in places): c for e, c in polynomial.scalar_terms()}
        )

    def join(self, other: "Ring") -> "Ring":
        """The smallest ring that holds both."""
        if self == other:
            return self
        field, laurent = self.field.join(other.field), self.laurent or other.laurent
        for larger, smaller in ((self, other), (other, self)):
            if set(smaller.variables) <= set(larger.variables):
                return Ring(larger.variables, field, laurent)
        return Ring(sorted({*self.variables, *other.variables}, key=natural_key), field, laurent)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Ring) and self._identity() == other._identity())

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> tuple[tuple[str, ...], Field, bool]:
        return self.variables, self.field, self.laurent

    def __reduce__(self) -> tuple[Any, ...]:
        return _unchecked, self._identity(), (None, {"_print_order": self._print_order})

    def __repr__(self) -> str:
        names = [f"{name}, {name}^-1" if self.laurent else name for name in self.variables]
        return f"{self.field}[{', '.join(names)}]" if names else str(self.field)


class ParametricField(Field):
    """A field whose elements are made of polynomials in parameters."""

    @abstractmethod
    def specialized(self, f: Polynomial, values: dict[str, Any]) -> Polynomial:
        """`f.subs(values)`, where these name a parameter. The parameters that get no value stay."""


def _as_field(field: str | Field) -> Field:
    if isinstance(field, Field):
        return field
    # The one import upward: a name such as QQ(sqrt(2)) is parsed, and then evaluated in a ring.
    from certalg.algebra.syntax.declarations import field_named

    return field_named(field)


def _unchecked(variables: tuple[str, ...], field: Field, laurent: bool) -> Ring:
    """Pickles name this function."""
    return Ring.unchecked(variables, field, laurent)


def _unpacked(ring: Ring, packed: Any, shift: Exponents) -> Polynomial:
    """Pickles name this function."""
    return Polynomial(ring, ring.field.unpacked(ring.flint_context, packed), shift)


def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts z2 before z10."""
    parts = re.split(r"([0-9]{1,64})", name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def _checked_names(names: Sequence[str]) -> tuple[str, ...]:
    if len(names) > MAX_VARIABLES:
        raise InputError(f"{len(names)} variables are more than the limit of {MAX_VARIABLES}")
    for index, name in enumerate(names):
        if not (isinstance(name, str) and name.isidentifier() and name[0].isalpha()):
            raise InputError(f"{name!r} cannot name a variable: use a letter, then letters, digits or _")
        if len(name) > MAX_NAME_LENGTH:
            raise InputError(f"the name {name[:20]}... is longer than {MAX_NAME_LENGTH} characters")
        if name in names[:index]:
            raise InputError(f"the variable {name} is listed twice")
    if not all(name.isascii() for name in names):
        from certalg.verifier.names import fault_in_names  # loads the verifier, which most rings do not need

        if fault := fault_in_names(names):
            raise InputError(fault)
    return tuple(names)
