"""Signs and sizes of coefficients, in characteristic 0. See proofs/fields.md."""

from math import isqrt
from typing import Any

import flint

from .laurent_polynomials import Exponents, Polynomial
from .number_fields import rounded

_NORM_BITS = 128
_SIGNIFICANT_BITS = 64


def signs(f: Polynomial) -> list[int]:
    """Those of the non-zero coefficients of a real polynomial."""
    if f.ring.field:
        return list(map(f.ring.field.sign, f.terms().values()))
    return [1 if c > 0 else -1 for c in f.body.coeffs()]


def sign(constant: Polynomial) -> int:
    return sum(signs(constant))


def approximate(f: Polynomial, bits: int) -> dict[Exponents, Any]:
    """Gaussian integers, each less than 3 from a coefficient times 2^bits."""
    field = f.ring.field
    return {
        e: field.approximate(c, bits) if field else rounded(flint.fmpq_poly([c]), bits)
        for e, c in f.terms().items()
    }


def norm(f: Polynomial) -> Any:
    """At least the sum of the moduli of the coefficients."""
    if not f.ring.field:
        return flint.fmpq(sum(map(abs, f.body.coeffs())))
    if not f:
        return flint.fmpq(0)
    # Each term may add 4 to the total, so raise the precision until that is a negligible share of it.
    bits = _NORM_BITS
    while True:
        total = sum(_modulus_above(c) + 3 for c in approximate(f, bits).values())
        if total >= len(f.body) << _SIGNIFICANT_BITS:
            return flint.fmpq(total, 2**bits)
        bits *= 2


def _modulus_above(z: Any) -> int:
    """The least integer that is at least the modulus of a Gaussian integer."""
    square = int(z[0] ** 2 + z[1] ** 2)
    return isqrt(square - 1) + 1 if square else 0


def coefficient(f: Polynomial, exponents: Exponents) -> Polynomial:
    size = len(exponents)
    return f.ring.from_flat(
        {(*f.ring.origin, *e[size:]): c for e, c in f.flat_terms().items() if e[:size] == exponents}
    )


def coefficients(f: Polynomial) -> list[Polynomial]:
    ring = f.ring
    return [ring.of(ring.lifted(c)) if ring.field else ring.one.scaled(c) for c in f.terms().values()]


def is_at_most(constants: list[Polynomial], bound: Polynomial) -> bool:
    """In modulus."""
    square = bound * bound.conjugate()
    return all(sign(square - c * c.conjugate()) >= 0 for c in constants)


def real_form(f: Polynomial) -> Polynomial:
    """A polynomial with real coefficients, whose zeros are those of f and their conjugates."""
    conjugate = f.conjugate()
    return f if f == conjugate else f * conjugate


def decimal(number: Any) -> str:
    """A rational number for a statement: as a decimal if that is exact."""
    places = next((k for k in range(40) if 10**k % number.q == 0), 0)
    digits = str(abs(number) * 10**places).zfill(places + 1)
    return f"{'-' * (number < 0)}{digits[:-places]}.{digits[-places:]}" if places else str(number)
