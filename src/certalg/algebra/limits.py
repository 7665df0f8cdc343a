"""Size limits. FLINT ends the process when memory runs out, so sizes are bounded beforehand."""

from math import comb, prod
from typing import Any

from certalg.errors import LimitExceeded

MAX_VARIABLES = 200
MAX_NAME_LENGTH = 64
MAX_MODULUS_BITS = 521
MAX_FIELD_DEGREE = 64
MAX_EXPONENT = 1_000_000
MAX_DIMENSION = 10_000
MAX_PRODUCT_BYTES = 2**30


def coefficient_bits(raw: Any) -> int:
    """Bits enough for any coefficient over the common denominator, and for that denominator."""
    context = raw.context()
    if hasattr(context, "modulus"):
        return 0
    if hasattr(raw, "numerators"):
        # A coefficient in parameters counts with all its terms.
        sizes = [
            sum(int(c.bit_length()) + 64 for c in f.coeffs())
            for f in (*raw.numerators.values(), raw.denominator)
        ]
        return max(sizes)
    coefficients = getattr(raw, "flat", raw).coeffs()
    numerator = max((c.p.bit_length() for c in coefficients), default=0)
    denominator = 1
    for c in coefficients:
        if denominator % c.q:
            denominator = c.q.lcm(denominator)
    return int(numerator + denominator.bit_length() - 1)


def product_bytes(left: Any, right: Any) -> int:
    """An upper estimate of the memory that the product of two FLINT polynomials takes."""
    if left.is_zero() or right.is_zero():
        return 0
    degrees = [int(a + b) for a, b in zip(left.degrees(), right.degrees(), strict=True)]
    dense = dense_terms(degrees, int(left.total_degree() + right.total_degree()))
    bits = coefficient_bits(left) + coefficient_bits(right)
    return min(len(left) * len(right), dense) * _bytes_of_term_in(left, bits)


def power_bytes(base: Any, exponent: int) -> int:
    """An upper estimate of the memory that a power of a FLINT polynomial takes."""
    if base.is_zero() or exponent == 0:
        return 0
    terms = dense_terms([int(d) * exponent for d in base.degrees()], int(base.total_degree()) * exponent)
    if min(len(base) - 1, exponent) <= 64:
        terms = min(terms, comb(len(base) - 1 + exponent, exponent))
    bits = coefficient_bits(base)
    if len(base) == 1 and bits == 1:
        bits = 0  # powers of 1 and -1 do not grow
    elif bits:
        bits += (len(base) - 1).bit_length()
    return terms * _bytes_of_term_in(base, bits * exponent)


def require_room(estimate: int, what: str) -> None:
    if estimate > MAX_PRODUCT_BYTES:
        raise LimitExceeded(f"{what} could take more than {MAX_PRODUCT_BYTES >> 20} MB, which is the limit")


def dense_terms(degrees: list[int], total: int) -> int:
    used = sum(degree > 0 for degree in degrees)
    return min(prod(degree + 1 for degree in degrees), comb(total + used, used))


def term_bytes(variables: int, bits: int) -> int:
    return 16 + 2 * variables + bits // 8


def _bytes_of_term_in(raw: Any, bits: int) -> int:
    context = raw.context()
    if hasattr(context, "modulus"):
        bits = context.modulus().bit_length()
    return term_bytes(int(context.nvars()), int(bits))
