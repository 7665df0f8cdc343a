"""Estimates of the work in arithmetic on rational functions, where one coefficient can be huge."""

from collections.abc import Callable, Collection
from math import comb, prod
from typing import Any, NamedTuple

from certalg.algebra import Polynomial, RationalFunction
from certalg.algebra.limits import MAX_EXPONENT
from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.places import Place
from certalg.algebra.syntax.work_units import PER_BYTE, PER_PAIR_OF_TERMS, multiplication

_PER_CALL = 1000
_PER_TERM = 100
_PER_TERM_OF_QUOTIENT = 500
_HIGH_DEGREE = 16


class _Size(NamedTuple):
    """Of some FLINT polynomials in the parameters together."""

    polynomials: int
    terms: int
    bits: int
    degrees: list[int]
    total_degree: int


class ParameterWork:
    """Each method pays for an operation that the caller is about to do."""

    def __init__(self, charge: Callable[[int, Place], None]) -> None:
        self._charge = charge

    def pay_power(self, number: RationalFunction, exponent: int, place: Place) -> None:
        for part in (number.top, number.bottom):
            size = self._measured([part], place)
            degrees = [degree * exponent for degree in size.degrees]
            # No coefficient of the power exceeds this power of the sum of the absolute values.
            bits = int(sum(map(abs, part.coeffs())) - 1).bit_length() * exponent if size.terms else 0
            _require_limits(degrees, bits // 2, place)
            terms = _dense_terms(degrees, size.total_degree * exponent)
            if 0 < size.terms <= 64 or (size.terms and exponent <= 64):
                terms = min(terms, comb(size.terms - 1 + exponent, exponent))
            pairs = 2 * terms * size.terms
            self._charge(pairs * (PER_PAIR_OF_TERMS + multiplication(bits, size.bits)), place)
            self._charge(terms * _storing(degrees, bits), place)

    def pay_product(
        self, left: Polynomial | RationalFunction, right: Polynomial | RationalFunction, place: Place
    ) -> None:
        tops, bottom = self._sizes(left, place)
        other_tops, other_bottom = self._sizes(right, place)
        self._pay_cancelling(tops, other_bottom, place)
        self._pay_cancelling(other_tops, bottom, place)
        self._pay_multiplying(tops, other_tops, place)
        self._pay_multiplying(bottom, other_bottom, place)

    def pay_sum(self, left: Polynomial, right: Polynomial, place: Place) -> None:
        tops, bottom = self._sizes(left, place)
        other_tops, other_bottom = self._sizes(right, place)
        self._pay_cancelling(bottom, other_bottom, place)
        # Denominators often have much in common, and only the rest multiplies.
        common = left.raw.bottom.gcd(right.raw.bottom)
        factor = self._measured([right.raw.bottom / common], place)
        self._pay_multiplying(tops, factor, place)
        self._pay_multiplying(bottom, factor, place)
        self._pay_multiplying(other_tops, self._measured([left.raw.bottom / common], place), place)
        shared = self._measured([common], place)
        self._pay_cancelling(tops, shared, place)
        self._pay_cancelling(other_tops, shared, place)

    def _pay_multiplying(self, left: _Size, right: _Size, place: Place) -> None:
        if not (left.terms and right.terms):
            return
        degrees = [a + b for a, b in zip(left.degrees, right.degrees, strict=True)]
        bits = left.bits + right.bits
        _require_limits(degrees, bits, place)
        calls = left.polynomials * right.polynomials
        pairs = left.terms * right.terms
        terms = min(pairs, calls * _dense_terms(degrees, left.total_degree + right.total_degree))
        self._charge(pairs * (PER_PAIR_OF_TERMS + multiplication(left.bits, right.bits)), place)
        self._charge(calls * _PER_CALL + terms * _storing(degrees, bits), place)

    def _pay_cancelling(self, tops: _Size, bottom: _Size, place: Place) -> None:
        each = _PER_TERM + multiplication(tops.bits, bottom.bits)
        self._charge((tops.terms + bottom.terms) * each, place)
        if bottom.terms > 1 and tops.terms > tops.polynomials:
            # Short polynomials of high degree may have long quotients, as (a^n - 1)/(a - 1) does.
            shared = [max(pair) for pair in zip(tops.degrees, bottom.degrees, strict=True) if min(pair) > 0]
            high = [degree for degree in shared if degree > _HIGH_DEGREE]
            terms = _dense_terms(high, max(tops.total_degree, bottom.total_degree))
            self._charge(terms * (_PER_TERM_OF_QUOTIENT + each), place)

    def _sizes(self, value: Polynomial | RationalFunction, place: Place) -> tuple[_Size, _Size]:
        if isinstance(value, RationalFunction):
            return self._measured([value.top], place), self._measured([value.bottom], place)
        return self._measured(value.raw.tops.values(), place), self._measured([value.raw.bottom], place)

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


def _require_limits(degrees: list[int], bits: int, place: Place) -> None:
    if max(degrees, default=0) > MAX_EXPONENT:
        raise place.limit(input_limits.EXPONENT_TOO_LARGE)
    if bits > input_limits.MAX_BITS:
        raise place.limit(input_limits.TOO_MANY_DIGITS)


def _dense_terms(degrees: list[int], total: int) -> int:
    used = [degree for degree in degrees if degree]
    return min(prod(degree + 1 for degree in used), comb(total + len(used), len(used)))


def _storing(degrees: list[int], bits: int) -> int:
    return PER_BYTE * (16 + 2 * len(degrees) + bits // 8)
