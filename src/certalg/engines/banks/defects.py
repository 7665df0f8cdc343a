"""How far a matrix is from the identity, and whether rounded taps may be why."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import chain
from typing import Any

import flint

from certalg.algebra import QQ, AlgebraicNumber, Matrix, Polynomial
from certalg.algebra.flat_terms import squared_moduli
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.numberfields.radicals import principal_root
from certalg.engines.polynomial.size_bounds import l1_norm, largest_row_norm, rounded_up

_LEAST_DENOMINATOR = 10**4


def measured(
    product: Matrix, up_to_scale: bool, tolerance: Fraction
) -> tuple[bool, dict[str, Any], dict[str, Any]]:
    """The verdict, the answer for a certificate, and the extras of a `DefectResult`.

    A no is measured at the mean gain.
    """
    ring = product.ring
    mean = sum(_gains(product), ring.zero) / len(product)
    at_mean = _measured_at(product, mean if up_to_scale and mean else ring.one, tolerance)
    if at_mean[0] or not (up_to_scale and tolerance and mean):
        return at_mean
    others = (_measured_at(product, mean * share, tolerance) for share in _shares(product / mean, tolerance))
    return next((found for found in others if found[0]), at_mean)


def _gains(product: Matrix) -> list[Polynomial]:
    return [constant_term(product[i, i]) for i in range(len(product))]


def _shares(product: Matrix, tolerance: Fraction) -> list[Any]:
    """Other gains to try, where the mean is 1. If any fits a product with real gains, one of these does."""
    if tolerance >= 1:
        return [2 * max(map(l1_norm, product.nonzero_entries()))]
    gains = [((f + f.conjugate()) / 2).terms().get(f.ring.zero_exponents, 0) for f in _gains(product)]
    low, high = min(gains), max(gains)
    if low <= 0:
        return []
    return [(low + high) * Fraction(1, 2), low / (1 - tolerance)]


def _measured_at(
    product: Matrix, gain: Polynomial, tolerance: Fraction
) -> tuple[bool, dict[str, Any], dict[str, Any]]:
    ring = product.ring
    error = minus_identity(product / gain)
    place, value = _largest_term(error)
    bound = rounded_up(largest_row_norm(error), Fraction(1, 100))
    answer = {"scale": 1 / gain, "row": place[0], "column": place[1], "monomial": ring.monomial(place[2])}
    answer |= {"coefficient": ring.constant(value), "error_bound": bound}
    extras = {"defect": _modulus(value), "place": place if value else None, "error_bound": bound}
    extras["scale"] = gain.terms()[ring.zero_exponents]
    return bool(squared_modulus(value) <= QQ.scalar(tolerance) ** 2), answer, extras


def minus_identity(square: Matrix) -> Matrix:
    return Matrix(square.ring, ([*row[:i], row[i] - 1, *row[i + 1 :]] for i, row in enumerate(square)))


def _largest_term(error: Matrix) -> tuple[tuple[int, int, Any], Any]:
    """The place and the value of the first coefficient of the largest modulus."""
    ring = error.ring

    def sizes(f: Polynomial) -> Iterable[Any]:
        return map(abs, f.raw.coeffs()) if is_rational else squared_moduli(f)

    is_rational = ring.field == QQ
    peaks = {i: max(chain.from_iterable(map(sizes, row))) for i, row in enumerate(error) if any(row)}
    if not peaks:
        return (0, 0, ring.zero_exponents), ring.field.scalar(0)
    i = max(peaks, key=peaks.__getitem__)
    terms = ((j, *term) for j, f in enumerate(error[i]) for term in f.scalar_terms())
    j, exponents, value = max(terms, key=lambda term: squared_modulus(term[2]))
    return (i, j, exponents), value


def constant_term(f: Polynomial) -> Polynomial:
    return f.ring.from_scalars({e: c for e, c in f.scalar_terms() if not any(e)})


def squared_modulus(number: Any) -> Any:
    return number * (number.conjugate() if isinstance(number, AlgebraicNumber) else number)


def _modulus(number: Any) -> Any:
    if isinstance(number, flint.fmpq):
        return QQ.to_python(abs(number))
    if number == number.conjugate():
        return number.field.to_python(abs(number))
    scale, radical = principal_root(squared_modulus(number), 2)
    return QQ.to_python(scale) if radical is None else field_of([radical]).scalar_of_radical(radical) * scale


def looks_rounded(matrix: Matrix) -> bool:
    """Whether some coefficient is a long binary or decimal fraction, as doubles and printed digits are."""
    if not matrix.ring.field.is_complex:
        return False
    for f in matrix.nonzero_entries():
        for number in f.raw.coeffs():
            denominator = int(number.denominator)
            divides_power_of_ten = pow(10, denominator.bit_length(), denominator) == 0
            if denominator >= _LEAST_DENOMINATOR and divides_power_of_ten:
                return True
    return False
