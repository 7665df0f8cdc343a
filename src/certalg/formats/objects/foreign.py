"""The exact values of other libraries' numbers, and of their polynomials, which carry their own ring."""

import numbers
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import flint

from certalg.algebra import QQ, FunctionField, PrimeField
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.declarations import checked_names
from certalg.algebra.syntax.entries import Declaration, Integer, Sum, Term, Usage
from certalg.algebra.syntax.places import Place, reported_at

FLINT_MATRICES = (flint.fmpz_mat, flint.fmpq_mat, flint.nmod_mat, flint.fmpz_mod_mat)
_MULTIVARIATE = (flint.fmpz_mpoly, flint.fmpq_mpoly, flint.nmod_mpoly, flint.fmpz_mod_mpoly)
_UNIVARIATE = (flint.fmpz_poly, flint.fmpq_poly, flint.nmod_poly, flint.fmpz_mod_poly)


class ForeignRings:
    def __init__(self, usage: Usage) -> None:
        self.usage = usage
        self._seen: set[tuple[tuple[str, ...], int]] = set()

    def note(self, names: tuple[str, ...], modulus: int, place: Place) -> None:
        if (names, modulus) not in self._seen:
            self._seen.add((names, modulus))
            with reported_at(place):
                field = PrimeField(modulus) if modulus else QQ
            self.usage.carried.append(Declaration(place, checked_names(names, place), field))

    def note_parameters(self, names: tuple[str, ...], place: Place) -> None:
        with reported_at(place):
            field = FunctionField(names)
        if all(ring.field != field for ring in self.usage.carried):
            self.usage.carried.append(Declaration(place, field=field))

    def polynomial(
        self, names: tuple[str, ...], modulus: int, terms: Iterable[tuple[Sequence[Any], Any]], place: Place
    ) -> Sum:
        """The sum of pairs of exponents and a rational or modular coefficient."""
        self.note(names, modulus, place)
        converted: list[Term] = []
        bits = 0
        for exponents, c in terms:
            ratio = (int(c), 1) if modulus else within_digits(int(c.numerator), int(c.denominator), place)
            powers = [(name, int(e)) for name, e in zip(names, exponents, strict=True) if e]
            for name, exponent in powers:
                input_limits.require_exponent(exponent, place)
                if exponent < 0:
                    self.usage.note_negative_power(place, name)
                if name not in self.usage.symbols:
                    self.usage.note_symbol(name, place)
            converted.append((0, *ratio, powers))
            bits += ratio[0].bit_length() + ratio[1].bit_length()
        self.usage.note_size(bits // 4, len(converted), place)
        return Sum(place, converted, [])

    def from_flint(self, value: Any, place: Place) -> Sum | None:
        """None for what is not a FLINT polynomial or residue."""
        if isinstance(value, flint.nmod | flint.fmpz_mod):
            # fmpz_mod does not tell its modulus.
            return self.polynomial((), int(value * 0 - 1) + 1, [((), value)], place)
        if not isinstance(value, _MULTIVARIATE + _UNIVARIATE):
            return None
        if len(value) > input_limits.MAX_TERMS:
            raise place.limit(input_limits.TOO_MANY_TERMS)
        if isinstance(value, _UNIVARIATE):
            terms = (((degree,), c) for degree, c in enumerate(value.coeffs()) if c)
            return self.polynomial(self._only_variable(), _modulus(value), terms, place)
        context = value.context()
        return self.polynomial(tuple(context.names()), _modulus(context), value.terms(), place)

    def _only_variable(self) -> tuple[str, ...]:
        """A univariate polynomial has no name for its variable, and FLINT prints it as x."""
        for declaration in self.usage.declarations:
            if declaration.variables and len(declaration.variables) == 1:
                return declaration.variables
        return ("x",)


def _modulus(holder: Any) -> int:
    return int(holder.modulus()) if hasattr(holder, "modulus") else 0


def exact_ratio(number: Any, place: Place) -> tuple[Integer, Integer] | None:
    """Numerator and denominator, or None for what is not a number."""
    if isinstance(number, bool):
        raise place.error(f"{number} is a truth value, not a number: for an equation write sympy.Eq(f, g)")
    if isinstance(number, flint.fmpz | flint.fmpq):
        return within_digits(number.numerator, number.denominator, place)
    if isinstance(number, numbers.Rational):
        return within_digits(int(number.numerator), int(number.denominator), place)
    if isinstance(number, Decimal) and number.is_finite():
        _, digits, exponent = number.as_tuple()
        if max(len(digits), abs(int(exponent))) > input_limits.MAX_DIGITS:
            raise place.limit(input_limits.TOO_MANY_DIGITS)
    if not isinstance(number, numbers.Real | Decimal) or not hasattr(number, "as_integer_ratio"):
        return None
    try:
        numerator, denominator = number.as_integer_ratio()
    except (ValueError, OverflowError):
        raise place.error(f"{number} is not a finite number") from None
    return within_digits(int(numerator), int(denominator), place)


def within_digits(numerator: Integer, denominator: Integer, place: Place) -> tuple[Integer, Integer]:
    input_limits.require_bits(max(numerator.bit_length(), denominator.bit_length()), place)
    return numerator, denominator
