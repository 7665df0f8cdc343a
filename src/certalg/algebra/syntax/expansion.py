"""Arithmetic whose cost is estimated, and charged to one budget, before it is done.

A unit of work is about a nanosecond. The estimates depend on the input alone, so the same input
is accepted or refused on every machine.
"""

from collections.abc import Callable, Collection
from functools import partial
from math import comb, isqrt
from typing import Any, NamedTuple

from certalg.algebra import QQ, FunctionField, NumberField, Polynomial, RationalFunction, Ring
from certalg.algebra.fields import positive_power
from certalg.algebra.limits import (
    coefficient_bits,
    dense_terms,
    power_bytes,
    product_bytes,
    term_bytes,
)
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.places import Place

BASE_WORK = 600_000_000
# Long input may take long: reading it is already linear in its length.
WORK_PER_CHARACTER = 300
WORK_PER_TERM = 5_000

_PER_MEASURED_TERM = 700
_PER_GCD = 12  # in multiplications
_TOO_MUCH_WORK = "expanding the input takes more work than the limit allows"

_PER_CALL = 1000
_PER_TERM = 100
_PER_TERM_OF_QUOTIENT = 500
_HIGH_DEGREE = 16

_PER_BYTE = 4
_PER_PAIR_OF_TERMS = 15


class Expander:
    def __init__(self, ring: Ring, characters: int, terms: int) -> None:
        self._ring = ring
        self._modulus_bits = ring.field.characteristic.bit_length()
        self._work_left = BASE_WORK + WORK_PER_CHARACTER * characters + WORK_PER_TERM * terms
        self._parameter_work = _ParameterWork(self.charge) if isinstance(ring.field, FunctionField) else None

    def charge(self, work: int, place: Place) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise place.limit(_TOO_MUCH_WORK)

    def charge_numbers(self, count: int, bits: int, other_bits: int, place: Place) -> None:
        """Pay for `count` products of two numbers, each with a gcd."""
        self.charge(count * (_PER_GCD * _multiplication(bits, other_bits) + _PER_BYTE * bits // 8), place)

    def scalar_power(self, scalar: Any, exponent: int, place: Place) -> Any:
        if self._parameter_work:
            if exponent not in (1, -1):
                self._parameter_work.pay_power(self._ring.field.scalar(scalar), abs(exponent), place)
        elif not self._modulus_bits and exponent not in (1, -1) and (height := self._height(scalar)) > 1:
            input_limits.require_bits((height - 1) * abs(exponent), place)
            self.charge(_multiplication(height * abs(exponent), height * abs(exponent)), place)
        return scalar**exponent if exponent >= 0 else (1 / scalar) ** -exponent

    def _height(self, scalar: Any) -> int:
        """Irrational numbers with small coordinates still have powers that grow."""
        growth = (
            self._ring.field.minimal.numer().height_bits() if isinstance(self._ring.field, NumberField) else 0
        )
        return int(scalar.height_bits() + growth)

    def scalar_product(self, left: Any, right: Any, place: Place) -> Any:
        if self._modulus_bits:
            return left * right
        if self._parameter_work:
            factors = [self._ring.field.scalar(number) for number in (left, right)]
            self._parameter_work.pay_product(factors[0], factors[1], place)
            return left * right
        self.charge_numbers(1, left.height_bits(), right.height_bits(), place)
        product = left * right
        input_limits.require_bits(product.height_bits(), place)
        return product

    def total(self, parts: list[Polynomial], place: Place) -> Polynomial:
        """The sum, added in pairs so that no term is copied more than log n times."""
        while len(parts) > 1:
            sums = [self._add(a, b, place) for a, b in zip(parts[::2], parts[1::2], strict=False)]
            parts = sums + parts[2 * len(sums) :]
        return parts[0]

    def product(self, left: Polynomial, right: Polynomial, place: Place) -> Polynomial:
        if self._parameter_work:
            self._parameter_work.pay_product(left, right, place)
            return self.within_degree(left * right, place)
        bits, other_bits = self._bits(left, place), self._bits(right, place)
        input_limits.require_bits(bits + other_bits, place)
        pairs = len(getattr(left.raw, "flat", left)) * len(getattr(right.raw, "flat", right))
        self.charge(pairs * self._pair(bits, other_bits), place)
        if pairs > 1000:
            self.charge(_PER_MEASURED_TERM * (len(left) + len(right)), place)
            size = product_bytes(left.raw, right.raw)
        else:
            size = pairs * (bits + other_bits) // 8
        self.charge(_PER_BYTE * size, place)
        self.charge_numbers(1, bits, other_bits, place)
        return self.within_degree(left * right, place)

    def power(self, base: Polynomial, exponent: int, place: Place) -> Polynomial:
        """A positive power of a sum."""
        if exponent == 1:
            return base
        input_limits.require_exponent(_largest_exponent(base) * exponent, place)
        if self._ring.field != QQ or exponent == 2:
            # Modulo p, FLINT multiplies once for each unit of the exponent.
            return positive_power(base, exponent, partial(self.product, place=place))
        bits = self._bits(base, place)
        input_limits.require_bits((bits - 1) * exponent, place)
        size = power_bytes(base.raw, exponent)
        power_bits = (bits + (len(base) - 1).bit_length()) * exponent
        terms = size // term_bytes(len(self._ring.variables), power_bits)
        self.charge(_PER_BYTE * size + terms * len(base) * 2 * self._pair(power_bits, bits), place)
        return base**exponent

    def within_degree(self, polynomial: Polynomial, place: Place) -> Polynomial:
        input_limits.require_exponent(_largest_exponent(polynomial), place)
        return polynomial

    def _add(self, left: Polynomial, right: Polynomial, place: Place) -> Polynomial:
        if self._parameter_work:
            self._parameter_work.pay_sum(left, right, place)
            return left + right
        bits, other_bits = self._bits(left, place), self._bits(right, place)
        each = _multiplication(bits, other_bits) + _PER_BYTE * (bits + other_bits) // 8
        self.charge((len(left) + len(right)) * each, place)
        self.charge_numbers(2, bits, other_bits, place)
        return left + right

    def _bits(self, polynomial: Polynomial, place: Place) -> int:
        per_term = 20 * len(self._ring.variables) + (0 if self._modulus_bits else _PER_MEASURED_TERM)
        self.charge(len(polynomial) * per_term, place)
        bits = self._modulus_bits or coefficient_bits(polynomial.raw)
        self.charge(len(polynomial) * (bits // 8), place)
        return bits

    def _pair(self, bits: int, other_bits: int) -> int:
        return _PER_PAIR_OF_TERMS + len(self._ring.variables) + _multiplication(bits, other_bits)


def _largest_exponent(polynomial: Polynomial) -> int:
    degrees = zip(polynomial.raw.degrees(), polynomial.shift, strict=True)
    return max((max(int(degree) + shift, -shift) for degree, shift in degrees), default=0)


class _Size(NamedTuple):
    """Of some FLINT polynomials in the parameters together."""

    polynomials: int
    terms: int
    bits: int
    degrees: list[int]
    total_degree: int


class _ParameterWork:
    """Estimates for rational functions, where one coefficient can be huge.

    Each method pays for an operation that the caller is about to do.
    """

    def __init__(self, charge: Callable[[int, Place], None]) -> None:
        self._charge = charge

    def pay_power(self, number: RationalFunction, exponent: int, place: Place) -> None:
        for part in (number.raw_numerator, number.raw_denominator):
            size = self._measured([part], place)
            degrees = [degree * exponent for degree in size.degrees]
            # No coefficient of the power exceeds this power of the sum of the absolute values.
            bits = int(sum(map(abs, part.coeffs())) - 1).bit_length() * exponent if size.terms else 0
            input_limits.require_exponent(max(degrees, default=0), place)
            input_limits.require_bits(bits // 2, place)
            terms = dense_terms(degrees, size.total_degree * exponent)
            if 0 < size.terms <= 64 or (size.terms and exponent <= 64):
                terms = min(terms, comb(size.terms - 1 + exponent, exponent))
            pairs = 2 * terms * size.terms
            self._charge(pairs * (_PER_PAIR_OF_TERMS + _multiplication(bits, size.bits)), place)
            self._charge(terms * _PER_BYTE * term_bytes(len(degrees), bits), place)

    def pay_product(
        self, left: Polynomial | RationalFunction, right: Polynomial | RationalFunction, place: Place
    ) -> None:
        numerators, denominator = self._sizes(left, place)
        other_numerators, other_denominator = self._sizes(right, place)
        self._pay_cancelling(numerators, other_denominator, place)
        self._pay_cancelling(other_numerators, denominator, place)
        self._pay_multiplying(numerators, other_numerators, place)
        self._pay_multiplying(denominator, other_denominator, place)

    def pay_sum(self, left: Polynomial, right: Polynomial, place: Place) -> None:
        numerators, denominator = self._sizes(left, place)
        other_numerators, other_denominator = self._sizes(right, place)
        self._pay_cancelling(denominator, other_denominator, place)
        # Denominators often have much in common, and only the rest multiplies.
        common = left.raw.denominator.gcd(right.raw.denominator)
        factor = self._measured([right.raw.denominator / common], place)
        self._pay_multiplying(numerators, factor, place)
        self._pay_multiplying(denominator, factor, place)
        self._pay_multiplying(other_numerators, self._measured([left.raw.denominator / common], place), place)
        shared = self._measured([common], place)
        self._pay_cancelling(numerators, shared, place)
        self._pay_cancelling(other_numerators, shared, place)

    def _pay_multiplying(self, left: _Size, right: _Size, place: Place) -> None:
        if not (left.terms and right.terms):
            return
        degrees = [a + b for a, b in zip(left.degrees, right.degrees, strict=True)]
        bits = left.bits + right.bits
        input_limits.require_exponent(max(degrees, default=0), place)
        input_limits.require_bits(bits, place)
        calls = left.polynomials * right.polynomials
        pairs = left.terms * right.terms
        terms = min(pairs, calls * dense_terms(degrees, left.total_degree + right.total_degree))
        self._charge(pairs * (_PER_PAIR_OF_TERMS + _multiplication(left.bits, right.bits)), place)
        self._charge(calls * _PER_CALL + terms * _PER_BYTE * term_bytes(len(degrees), bits), place)

    def _pay_cancelling(self, numerators: _Size, denominator: _Size, place: Place) -> None:
        each = _PER_TERM + _multiplication(numerators.bits, denominator.bits)
        self._charge((numerators.terms + denominator.terms) * each, place)
        if denominator.terms > 1 and numerators.terms > numerators.polynomials:
            # Short polynomials of high degree may have long quotients, as (a^n - 1)/(a - 1) does.
            shared = [
                max(pair)
                for pair in zip(numerators.degrees, denominator.degrees, strict=True)
                if min(pair) > 0
            ]
            high = [degree for degree in shared if degree > _HIGH_DEGREE]
            terms = dense_terms(high, max(numerators.total_degree, denominator.total_degree))
            self._charge(terms * (_PER_TERM_OF_QUOTIENT + each), place)

    def _sizes(self, value: Polynomial | RationalFunction, place: Place) -> tuple[_Size, _Size]:
        if isinstance(value, RationalFunction):
            return self._measured([value.raw_numerator], place), self._measured(
                [value.raw_denominator], place
            )
        return self._measured(value.raw.numerators.values(), place), self._measured(
            [value.raw.denominator], place
        )

    def _measured(self, polynomials: Collection[Any], place: Place) -> _Size:
        terms = sum(map(len, polynomials))
        self._charge(terms * _PER_TERM + len(polynomials) * _PER_CALL, place)
        columns = zip(*(f.degrees() for f in polynomials), strict=True)
        return _Size(
            polynomials=len(polynomials),
            terms=terms,
            bits=max((int(c.bit_length()) for f in polynomials for c in f.coeffs()), default=0),
            degrees=[int(max(0, *column)) for column in columns],
            total_degree=int(max((f.total_degree() for f in polynomials if len(f)), default=0)),
        )


def _multiplication(bits: int, other_bits: int) -> int:
    """Schoolbook cost in words for short numbers, and Toom-Cook's for long ones."""
    short, long = min(bits, other_bits) // 64 + 1, max(bits, other_bits) // 64 + 1
    return long * min(short, 4 * isqrt(short)) + (40 if bits + other_bits > 120 else 0)
