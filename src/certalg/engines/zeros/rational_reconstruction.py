"""A vector of rationals from its images modulo many primes."""

import random
from collections.abc import Iterable
from operator import mul
from typing import Any

import flint

_CERTAINTY_BITS = 40
_GROWTH = 1.15  # of the modulus between two attempts
_PROBES = 3  # with k of them, the modulus must be (k + 1) / k times as long as the numbers
_SHORT_BITS = 512  # of a denominator that Euclid's algorithm finds sooner than lattice reduction does


def reconstructed(images: Iterable[tuple[int, list[int]]]) -> list[flint.fmpq]:
    """A guess, from as many of the primes and their residues as it takes, and one more to confirm it.

    A few random combinations of the entries tell when there are enough, and have nearly their denominator.
    """
    primes: list[int] = []
    rows: list[list[int]] = []
    weights: list[list[int]] = []
    probes = [0] * _PROBES
    modulus = 1
    next_attempt = 0.0
    found: list[flint.fmpq] | None = None
    for prime, residues in images:
        if not residues:
            return []
        if found and _agrees(found, prime, residues):
            return found
        if not weights:
            generator = random.Random(0)
            weights = [generator.choices(range(1, 2**16), k=len(residues)) for _ in probes]
        primes.append(prime)
        rows.append(residues)
        inverse = pow(modulus % prime, -1, prime)
        for k, probe in enumerate(probes):
            image = sum(map(mul, weights[k], residues))
            probes[k] = probe + (image - probe % prime) * inverse % prime * modulus
        modulus *= prime
        found = None
        if len(primes) >= next_attempt:
            next_attempt = len(primes) * _GROWTH
            denominator = _short_denominator(probes[0], modulus) or _common_denominator(probes, modulus)
            found = _fractions(primes, rows, flint.fmpz(modulus), denominator) if denominator else None
    raise ValueError("too few primes")


def _agrees(numbers: list[flint.fmpq], prime: int, residues: list[int]) -> bool:
    return all((x.p - x.q * residue) % prime == 0 for x, residue in zip(numbers, residues, strict=True))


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
            factor = _short_denominator(int(numerator % modulus), int(modulus))
            if not factor:
                return None
            extra *= factor
            numerator = (numerator * factor + half) % modulus - half
        found.append(flint.fmpq(numerator, denominator * extra))
    return found


def _short_denominator(residue: int, modulus: int) -> int | None:
    """Of a fraction with this residue that is too small for chance, as a large quotient shows."""
    previous, remainder = modulus, residue
    earlier, cofactor = 0, 1
    while remainder.bit_length() + _CERTAINTY_BITS > previous.bit_length():
        if not remainder or cofactor.bit_length() > _SHORT_BITS:
            return None
        quotient, rest = divmod(previous, remainder)
        previous, remainder = remainder, rest
        earlier, cofactor = cofactor, earlier + quotient * cofactor
    return cofactor


def _common_denominator(residues: list[int], modulus: int) -> int | None:
    """Of fractions that are too small for chance: in their lattice, no other vector is as short."""
    size = len(residues) + 1
    multiples = [[modulus if j == i else 0 for j in range(size)] for i in range(1, size)]
    reduced: Any = flint.fmpz_mat([[1, *residues], *multiples]).lll()
    first, second, *_ = (max(entry.bit_length() for entry in row) for row in reduced.tolist())
    return abs(int(reduced[0, 0])) if first + _CERTAINTY_BITS // 2 < second else None
