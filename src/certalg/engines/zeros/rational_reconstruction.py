"""A vector of rationals from its images modulo many primes."""

import random
from collections.abc import Iterable
from typing import Any

import flint

_CERTAINTY_BITS = 40
_GROWTH = 1.2  # of the modulus between two attempts


def reconstructed(images: Iterable[tuple[int, list[int]]]) -> list[flint.fmpq]:
    """A guess, from as many of the primes and their residues as it takes.

    One random combination of the entries tells when there are enough, and has nearly their denominator.
    """
    primes: list[int] = []
    rows: list[list[int]] = []
    weights: list[int] = []
    probe = 0
    modulus = 1
    next_attempt = 0.0
    for prime, residues in images:
        if not weights:
            weights = random.Random(0).choices(range(1, 2**16), k=len(residues))
        primes.append(prime)
        rows.append(residues)
        image = sum(map(int.__mul__, weights, residues))
        probe += (image - probe) * pow(modulus % prime, -1, prime) % prime * modulus
        modulus *= prime
        if len(primes) >= next_attempt:
            next_attempt = len(primes) * _GROWTH
            denominator = _denominator(probe, modulus)
            if denominator and (found := _fractions(primes, rows, flint.fmpz(modulus), denominator)):
                return found
    raise ValueError("too few primes")


def _fractions(primes: list[int], rows: list[list[int]], modulus: Any, denominator: Any) -> list[Any] | None:
    """By the Chinese remainder theorem. None if an entry is no small fraction."""
    cofactors = [modulus // prime for prime in primes]
    idempotents = [c * pow(int(c % prime), -1, prime) for c, prime in zip(cofactors, primes, strict=True)]
    scaled = flint.fmpz_mat([[each * denominator % modulus for each in idempotents]])
    half = modulus // 2
    extra = flint.fmpz(1)
    found = []
    for residue in (scaled * flint.fmpz_mat(rows)).entries():
        numerator = (residue * extra + half) % modulus - half
        if numerator.bit_length() + _CERTAINTY_BITS // 2 > modulus.bit_length():
            factor = _denominator(int(numerator % modulus), int(modulus))
            if not factor:
                return None
            extra *= factor
            numerator = (numerator * factor + half) % modulus - half
        found.append(flint.fmpq(numerator, denominator * extra))
    return found


def _denominator(residue: int, modulus: int) -> int | None:
    """Of a fraction with this residue that is too small for chance: a large quotient in Euclid's algorithm."""
    previous, remainder = modulus, residue
    earlier, cofactor = 0, 1
    while remainder.bit_length() + _CERTAINTY_BITS > previous.bit_length():
        if not remainder:
            return None
        quotient, rest = divmod(previous, remainder)
        previous, remainder = remainder, rest
        earlier, cofactor = cofactor, earlier + quotient * cofactor
    return cofactor
