"""Guessing modulo a prime, and recovering when the guess is wrong."""

import hashlib
import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

import flint

from certalg.algebra import AlgebraicNumber, FunctionField, Matrix, NumberField, PrimeField, RationalFunction
from certalg.algebra.fields import Raw, Scalar
from certalg.errors import Rejected

Value = TypeVar("Value")
SMALLEST_SCREENING_FIELD = 10_000


def with_screening(search: Callable[[PrimeField | None], Value], *matrices: Matrix) -> Value:
    """Run a search that may guess over the field it is given.

    If it errs it gets a second prime, where there is a choice, and at last it runs without guessing.
    """
    field = prime_field_for(*matrices)
    if field.modulus >= SMALLEST_SCREENING_FIELD:
        with suppress(Rejected):
            return search(field)
        if (second := prime_field_for(*matrices, bits=61)) != field:
            with suppress(Rejected):
                return search(second)
    return search(None)


def prime_field_for(*matrices: Matrix, bits: int = 62) -> PrimeField:
    """The matrices' own field if it is finite, else one whose prime divides no denominator.

    The prime is drawn from a hash of the input, so runs repeat and yet no natural input is unlucky.
    """
    field = matrices[0].ring.field
    if isinstance(field, PrimeField):
        return field
    coefficients = [c for matrix in matrices for row in matrix for f in row if f for c in f.raw.coeffs()]
    digest = hashlib.sha256(" ".join(map(str, coefficients)).encode()).digest()
    start = int.from_bytes(digest, "big") % 2 ** (bits - 2) + 2 ** (bits - 1)
    denominators = {c.denominator for c in coefficients if not isinstance(c, RationalFunction)}
    primes = (p for p in primes_from(start) if all(d % p for d in denominators))
    return PrimeField(
        next(p for p in primes if not isinstance(field, NumberField) or _root(field, p) is not None)
    )


def residue(number: Scalar, prime: int) -> Any:
    """The image of a number. The primitive element of a number field goes to a root modulo the prime.

    Parameters go to values that depend on the prime alone.
    """
    if isinstance(number, RationalFunction):
        top, bottom = (
            _at_chosen_values(part, prime) for part in (number.raw_numerator, number.raw_denominator)
        )
        if bottom == 0:
            raise Rejected("a denominator vanishes at the values chosen for the parameters")
        return top / bottom
    if not isinstance(number, AlgebraicNumber):
        return flint.nmod(number, prime)
    root: Any = _root(number.field, prime)
    return flint.nmod_poly(number.element.numer(), prime)(root) / number.denominator


def _at_chosen_values(polynomial: Any, prime: int) -> Any:
    return flint.nmod(polynomial(*_chosen_values(polynomial.context().nvars(), prime)), prime)


@cache
def _chosen_values(count: int, prime: int) -> list[int]:
    generator = random.Random(prime)
    return [generator.randrange(2, 2**31) for _ in range(count)]


@cache
def _root(field: NumberField, prime: int) -> int | None:
    if field.minimal.denom() % prime == 0:
        return None
    return min((int(root) for root, _ in flint.nmod_poly(field.minimal.numer(), prime).roots()), default=None)


def primes_from(start: int) -> Iterator[int]:
    while True:
        if flint.fmpz(start).is_prime():
            yield start
        start += 1


def raw_modulo(raw: Raw, field: PrimeField) -> Raw | None:
    """The image of a polynomial in characteristic 0 or over the field itself; None if there is none."""
    source, prime = raw.context(), field.modulus
    if hasattr(source, "modulus"):
        return raw
    context = field.flint_context(source.nvars(), getattr(source, "order", None) or source.ordering().value)
    if hasattr(raw, "numerators"):
        if (bottom := _at_chosen_values(raw.denominator, prime)) == 0:
            return None
        return field.raw(
            context, {e: _at_chosen_values(top, prime) / bottom for e, top in raw.numerators.items()}
        )
    coefficients = raw.coeffs()
    if not all(c.denominator % prime for c in coefficients):
        return None
    image = flint.nmod if isinstance(raw, flint.fmpq_mpoly) else residue
    residues = [image(c, prime) for c in coefficients]
    return field.raw(context, dict(zip(raw.monoms(), residues, strict=True)))


def matrix_modulo(matrix: Matrix, field: PrimeField) -> Matrix:
    ring = matrix.ring.changed(field)
    if not isinstance(matrix.ring.field, NumberField | FunctionField):
        return matrix.mapped(ring, ring)
    return matrix.mapped(
        lambda f: ring.from_scalars({e: residue(c, field.modulus) for e, c in f.scalar_terms()}), ring
    )
