"""Coefficient fields: each one knows which FLINT types carry its arithmetic."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from numbers import Integral
from operator import mul
from typing import Any, TypeAlias, TypeVar

import flint

from certalg.algebra.limits import MAX_MODULUS_BITS
from certalg.algebra.printing import fraction_latex
from certalg.errors import InputError

# FLINT has one class per field for each of these, with the same methods and no common typed base.
Scalar: TypeAlias = Any
ScalarMatrix: TypeAlias = Any
Univariate: TypeAlias = Any
Raw: TypeAlias = Any
Context: TypeAlias = Any

Exponents: TypeAlias = tuple[int, ...]
Element = TypeVar("Element")


class Field(ABC):
    """A coefficient field. `str(field)` is the name that `field=` accepts."""

    parameters: tuple[str, ...] = ()

    @property
    @abstractmethod
    def characteristic(self) -> int: ...

    @abstractmethod
    def scalar(self, number: Any) -> Scalar:
        """The element for an int, Fraction or FLINT number."""

    @abstractmethod
    def to_python(self, scalar: Scalar) -> Any: ...

    @abstractmethod
    def scalar_text(self, scalar: Scalar) -> str: ...

    @abstractmethod
    def flint_context(self, count: int, ordering: str = "degrevlex") -> Context:
        """FLINT's polynomial ring in `count` variables. Users' names never reach FLINT."""

    @abstractmethod
    def zero_matrix(self, rows: int, columns: int) -> ScalarMatrix: ...

    @abstractmethod
    def univariate(self, coefficients: Sequence[Scalar]) -> Univariate: ...

    @property
    def is_complex(self) -> bool:
        """Whether its elements are complex numbers, and so have a size."""
        return not self.characteristic

    def raw(self, context: Context, terms: Mapping[Any, Scalar]) -> Raw:
        """The polynomial with these terms, whose exponents must not be negative."""
        return context.from_dict(terms)

    def clearing_factor(self, scalars: Sequence[Scalar]) -> Scalar:
        """In characteristic 0, the least common denominator."""
        return common_denominator(scalars)

    def scalars_of(self, raw: Raw) -> list[Scalar]:
        return list(raw.coeffs())

    def scalar_latex(self, scalar: Scalar) -> str:
        return fraction_latex(self.scalar_text(scalar))

    def conjugated(self, scalar: Scalar) -> Scalar:
        return scalar

    def conjugated_raw(self, raw: Raw) -> Raw:
        """The polynomial with each coefficient conjugated."""
        return raw

    def packed(self, raw: Raw) -> Any:
        """A polynomial in Python's integers, which pickle quickly. None if the field has no such form."""
        return None

    def unpacked(self, context: Context, packed: Any) -> Raw:
        raise NotImplementedError

    def scalar_of_radical(self, radical: Any) -> Scalar:
        raise InputError(f"{radical} is not in the field {self}")

    def join(self, other: "Field") -> "Field":
        """The smallest field that holds both."""
        if self == other:
            return self
        if self.characteristic or other.characteristic:
            raise InputError(f"cannot mix polynomials over {self} and over {other}")
        return other

    def __repr__(self) -> str:
        return str(self)


class FieldElement(ABC):
    """An element of a field that FLINT lacks. Unlike FLINT's numbers, it knows its field."""

    __slots__ = ("field",)
    field: Field

    @abstractmethod
    def as_rational(self, target: Field) -> Scalar:
        """The equal `flint.fmpq`. If there is none, the error says that `target` lacks this element."""

    @abstractmethod
    def to_sympy(self) -> Any: ...


@dataclass(frozen=True, repr=False)
class Rationals(Field):
    """The field QQ."""

    def __str__(self) -> str:
        return "QQ"

    @property
    def characteristic(self) -> int:
        return 0

    def scalar(self, number: Any) -> Scalar:
        if isinstance(number, int | flint.fmpq):
            return flint.fmpq(number)
        if isinstance(number, Fraction):
            return flint.fmpq(int(number.numerator), int(number.denominator))
        if isinstance(number, Integral):
            return flint.fmpq(int(number))
        return flint.fmpq(number.as_rational(self) if isinstance(number, FieldElement) else number)

    def to_python(self, scalar: Scalar) -> Fraction | int:
        return int(scalar.p) if scalar.q == 1 else Fraction(int(scalar.p), int(scalar.q))

    def scalar_text(self, scalar: Scalar) -> str:
        return str(scalar)

    def flint_context(self, count: int, ordering: str = "degrevlex") -> Context:
        return _context(0, count, ordering)

    def raw(self, context: Context, terms: Mapping[Any, Scalar]) -> Raw:
        # FLINT rescales every earlier term when a new denominator arrives, so clear them first.
        denominator = common_denominator(list(terms.values()))
        if denominator == 1:
            return context.from_dict(terms)
        cleared = {e: c.numerator * (denominator // c.denominator) for e, c in terms.items()}
        return context.from_dict(cleared) / denominator

    def packed(self, raw: Raw) -> Any:
        numbers = raw.coeffs()
        denominator = common_denominator(numbers)
        monomials = [tuple(map(int, exponents)) for exponents in raw.monoms()]
        return monomials, [int((number * denominator).p) for number in numbers], int(denominator)

    def unpacked(self, context: Context, packed: Any) -> Raw:
        monomials, numerators, denominator = packed
        return context.from_dict(dict(zip(monomials, numerators, strict=True))) / denominator

    def zero_matrix(self, rows: int, columns: int) -> ScalarMatrix:
        return flint.fmpq_mat(rows, columns)

    def univariate(self, coefficients: Sequence[Scalar]) -> Univariate:
        return flint.fmpq_poly(list(coefficients))


@dataclass(frozen=True, repr=False)
class PrimeField(Field):
    """The field GF(p)."""

    modulus: int

    def __post_init__(self) -> None:
        if self.modulus.bit_length() > MAX_MODULUS_BITS:
            raise InputError(f"the modulus of GF(p) may have at most {MAX_MODULUS_BITS} bits")
        if not _is_prime(self.modulus):
            raise InputError(f"GF({self.modulus}) is not supported: {self.modulus} is not a prime")

    def __str__(self) -> str:
        return f"GF({self.modulus})"

    @property
    def characteristic(self) -> int:
        return self.modulus

    @property
    def _fits_word(self) -> bool:
        return self.modulus < _WORD

    def scalar(self, number: Any) -> Scalar:
        if isinstance(number, FieldElement):
            number = number.as_rational(self)
        if isinstance(number, Fraction | flint.fmpq):
            denominator = self.scalar(number.denominator)
            if denominator == 0:
                raise InputError(f"division by a multiple of {self.modulus}, which is zero in {self}")
            return self.scalar(number.numerator) / denominator
        if self._fits_word:
            return flint.nmod(int(number), self.modulus)
        return _residues(self.modulus)(int(number))

    def scalars_of(self, raw: Raw) -> list[Scalar]:
        # FLINT hands out plain integers here.
        if self._fits_word:
            return [flint.nmod(c, self.modulus) for c in raw.coeffs()]
        return list(map(_residues(self.modulus), raw.coeffs()))

    def to_python(self, scalar: Scalar) -> Fraction | int:
        return int(scalar)

    def scalar_text(self, scalar: Scalar) -> str:
        residue = int(scalar)
        return str(residue - self.modulus if 2 * residue > self.modulus else residue)

    def flint_context(self, count: int, ordering: str = "degrevlex") -> Context:
        return _context(self.modulus, count, ordering)

    def raw(self, context: Context, terms: Mapping[Any, Scalar]) -> Raw:
        # FLINT would keep a term whose coefficient is a non-zero multiple of p.
        return context.from_dict({e: r for e, c in terms.items() if (r := int(c) % self.modulus)})

    def zero_matrix(self, rows: int, columns: int) -> ScalarMatrix:
        if self._fits_word:
            return flint.nmod_mat(rows, columns, self.modulus)
        return flint.fmpz_mod_mat(rows, columns, _residues(self.modulus))

    def univariate(self, coefficients: Sequence[Scalar]) -> Univariate:
        residues: list[Any] = [int(c) for c in coefficients]
        if self._fits_word:
            return flint.nmod_poly(residues, self.modulus)
        return flint.fmpz_mod_poly_ctx(_residues(self.modulus))(residues)


QQ = Rationals()
_WORD = 2**63


def common_denominator(numbers: Sequence[Scalar]) -> flint.fmpz:
    """The least common denominator of rational numbers."""
    common = flint.fmpz(1)
    for number in numbers:
        if common % number.denominator:
            common = common.lcm(number.denominator)
    return common


def positive_power(base: Element, exponent: int, multiply: Callable[[Any, Any], Any] = mul) -> Element:
    """By repeated squaring."""
    power = base
    for bit in f"{exponent:b}"[1:]:
        power = multiply(power, power)
        if bit == "1":
            power = multiply(power, base)
    return power


@cache
def _is_prime(number: int) -> bool:
    return number > 1 and bool(flint.fmpz(number).is_prime())


@cache
def _residues(modulus: int) -> Any:
    return flint.fmpz_mod_ctx(modulus)


@cache
def _context(modulus: int, count: int, ordering: str) -> Context:
    names = [
        f"{{{index}}}" for index in range(count)
    ]  # so that str.format can put the real ones into FLINT's text
    if modulus == 0:
        return flint.fmpq_mpoly_ctx.get(names, ordering=ordering)
    if modulus < _WORD:
        return flint.nmod_mpoly_ctx.get(names, ordering=ordering, modulus=modulus)
    return flint.fmpz_mod_mpoly_ctx.get(names, ordering=ordering, modulus=modulus)


def as_integer(value: Any) -> int | None:
    """None for anything else, truth values included."""
    if isinstance(value, Integral | flint.fmpz) and not isinstance(value, bool):
        return int(value)
    return None
