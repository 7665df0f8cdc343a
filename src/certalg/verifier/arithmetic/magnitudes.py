"""Signs and moduli of coefficients, in characteristic 0. See proofs/fields.md."""

from math import isqrt

import flint

from ..refusals import TooLarge
from .laurent_polynomials import Polynomial
from .number_fields import APPROXIMATION_ERROR, Gaussian, Rational, rounded, squared_modulus
from .term_orders import Exponents

_FIRST_NORM_BITS = 128
_MOST_NORM_BITS = 4096
_SIGNIFICANT_BITS = 64


def signs(polynomial: Polynomial) -> list[int]:
    """Those of the non-zero coefficients of a real polynomial."""
    field = polynomial.ring.field
    if field:
        return [field.sign(element) for element in polynomial.terms().values()]
    return [1 if number > 0 else -1 for number in polynomial.body.coeffs()]


def sign(constant: Polynomial) -> int:
    """Of a real constant: -1, 0 or 1."""
    if not constant:
        return 0
    (only,) = signs(constant)
    return only


def squared(constant: Polynomial) -> Polynomial:
    """The square of the modulus."""
    return constant * constant.conjugate()


def moduli_at_most(polynomials: list[Polynomial], bound: Polynomial) -> bool:
    """Whether no coefficient has a larger modulus than the bound, a constant. The comparison is exact."""
    field = bound.ring.field
    if not field:
        largest = norm(bound)
        return all(abs(number) <= largest for f in polynomials for number in f.body.coeffs())
    squared_bound = sum(squared(bound).terms().values())
    elements = (element for f in polynomials for element in f.terms().values())
    margins = ((squared_bound - element * element(field.conjugate)) % field.minimal for element in elements)
    return all(margin == 0 or field.sign(margin) > 0 for margin in margins)


def approximate(polynomial: Polynomial, bits: int) -> dict[Exponents, Gaussian]:
    """For each monomial, a Gaussian integer less than 3 from its coefficient times 2^bits."""
    field = polynomial.ring.field
    terms = polynomial.terms().items()
    if field:
        return {monomial: field.approximate(element, bits) for monomial, element in terms}
    return {monomial: rounded(flint.fmpq_poly([number]), bits) for monomial, number in terms}


def norm(polynomial: Polynomial) -> Rational:
    """An upper bound on the sum of the moduli of the coefficients. Over QQ it is that sum."""
    if not polynomial.ring.field:
        return flint.fmpq(sum(map(abs, polynomial.body.coeffs())))
    # Each term adds a few units to the total, so raise the precision until they are a negligible share.
    enough = len(polynomial.body) << _SIGNIFICANT_BITS
    bits = _FIRST_NORM_BITS
    total = _scaled_norm(polynomial, bits)
    while total < enough:
        try:
            total = _scaled_norm(polynomial, 2 * bits)
        except TooLarge:
            break  # the total so far is an upper bound too
        bits *= 2
    return flint.fmpq(total, 2**bits)


def norms_at_most(polynomials: list[Polynomial], bound: Rational) -> bool:
    """Whether the moduli of all their coefficients sum to at most the bound.

    Both answers are exact. With an irrational coefficient, a sum that equals the bound gets neither.
    """
    if all(map(_is_rational, polynomials)):
        numbers = [number for polynomial in polynomials for number in polynomial.body.coeffs()]
        return bool(sum(map(abs, numbers)) <= bound)
    # Each term of a scaled norm is too large by less than 1 + 2 * APPROXIMATION_ERROR.
    excess = (1 + 2 * APPROXIMATION_ERROR) * sum(len(polynomial.terms()) for polynomial in polynomials)
    bits = _FIRST_NORM_BITS
    while bits <= _MOST_NORM_BITS:
        total = sum(_scaled_norm(polynomial, bits) for polynomial in polynomials)
        if total <= bound * 2**bits:
            return True
        if total - excess > bound * 2**bits:
            return False
        bits *= 2
    raise TooLarge(f"a sum of moduli agrees with its bound to {_MOST_NORM_BITS} bits")


def _is_rational(polynomial: Polynomial) -> bool:
    """Whether all its coefficients are."""
    return not polynomial.ring.field or all(element.degree() == 0 for element in polynomial.terms().values())


def _scaled_norm(polynomial: Polynomial, bits: int) -> int:
    """An upper bound on the sum of the moduli, times 2^bits."""
    return sum(_modulus_rounded_up(z) + APPROXIMATION_ERROR for z in approximate(polynomial, bits).values())


def _modulus_rounded_up(z: Gaussian) -> int:
    square = int(squared_modulus(z))
    root = isqrt(square)
    return root if root * root == square else root + 1


def is_real(polynomial: Polynomial) -> bool:
    return polynomial == polynomial.conjugate()


def real_form(polynomial: Polynomial) -> Polynomial:
    """A polynomial with real coefficients, whose zeros are those of this one and their conjugates."""
    conjugate = polynomial.conjugate()
    return polynomial if polynomial == conjugate else polynomial * conjugate
