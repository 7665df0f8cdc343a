"""Polynomial and Laurent polynomial rings."""

import operator
import re
from collections.abc import Mapping, Sequence
from typing import Any

from certalg.algebra.fields import QQ, Exponents, Field, field_named
from certalg.algebra.internal import internal
from certalg.algebra.limits import MAX_NAME_LENGTH, MAX_VARIABLES
from certalg.algebra.orders import MonomialOrder
from certalg.algebra.polynomial import NUMBERS, Polynomial
from certalg.errors import InputError
from certalg.nesting import require_shallow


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
        self._set(_checked_names(names), field_named(field), bool(laurent))
        if parameters := getattr(self.field, "parameters", ()):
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

    def __call__(self, value: Any) -> Polynomial:
        """A number, or a polynomial of a ring with some of the same variables, as an element."""
        if isinstance(value, Polynomial):
            return self.adopt(value)
        if not isinstance(value, NUMBERS):
            raise InputError(f"a ring takes numbers and polynomials; use certalg.polynomial for {value!r}")
        return self.constant(self.field.scalar(value))

    def from_terms(self, terms: Mapping[tuple[Any, ...], Any]) -> Polynomial:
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


def _unchecked(variables: tuple[str, ...], field: Field, laurent: bool) -> Ring:
    """Pickles name this function."""
    return Ring.unchecked(variables, field, laurent)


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
