"""Guessing modulo a prime, and recovering when the guess is wrong."""

import hashlib
from collections.abc import Callable, Iterator
from typing import TypeVar

import flint

from certalg.algebra import Matrix, PrimeField, Ring
from certalg.algebra.fields import Raw
from certalg.certificates import Rejected

Value = TypeVar("Value")
_SMALLEST_LUCKY_FIELD = 10_000


def with_luck(search: Callable[[PrimeField | None], Value], *matrices: Matrix) -> Value:
    """Run a search that may guess over the field it is given; if it errs, run it without guessing."""
    field = prime_field_for(*matrices)
    if field.modulus >= _SMALLEST_LUCKY_FIELD:
        try:
            return search(field)
        except Rejected:
            pass
    return search(None)


def prime_field_for(*matrices: Matrix, bits: int = 62) -> PrimeField:
    """The matrices' own field if it is finite, else one whose prime divides no denominator.

    The prime is drawn from a hash of the input, so runs repeat and yet no natural input is unlucky.
    """
    field = matrices[0].ring.field
    if isinstance(field, PrimeField):
        return field
    coefficients = [c for matrix in matrices for row in matrix for f in row if f for c in f._raw.coeffs()]
    digest = hashlib.sha256(" ".join(map(str, coefficients)).encode()).digest()
    start = int.from_bytes(digest, "big") % 2 ** (bits - 2) + 2 ** (bits - 1)
    denominators = {c.denominator for c in coefficients}
    return PrimeField(next(p for p in primes_from(start) if all(d % p for d in denominators)))


def primes_from(start: int) -> Iterator[int]:
    while True:
        if flint.fmpz(start).is_prime():
            yield start
        start += 1


def raw_modulo(raw: Raw, field: PrimeField) -> Raw | None:
    """The image of a polynomial over QQ or over the field itself; None if there is none."""
    source, prime = raw.context(), field.modulus
    if hasattr(source, "modulus"):
        return raw
    context = field._context(source.nvars(), source.ordering().value)
    coefficients = raw.coeffs()
    if not all(c.q % prime for c in coefficients):
        return None
    residues = [flint.nmod(c, prime) for c in coefficients]
    return field._raw(context, dict(zip(raw.monoms(), residues, strict=True)))


def matrix_modulo(matrix: Matrix, field: PrimeField) -> Matrix:
    return Matrix(Ring(matrix.ring.variables, field, matrix.ring.laurent), matrix, matrix.shape[1])
