"""The univariate representation of simple zeros over QQ, from its images modulo primes.

The powers of a form have far longer coefficients than the answer has, so they are never computed over QQ.
"""

import random
from collections.abc import Iterator
from itertools import tee
from typing import Any

import flint

from certalg.algebra.numberfields.root_discs import Coefficients, irreducible_factors
from certalg.engines.polynomial.modular_images import primes_from
from certalg.engines.zeros.rational_reconstruction import reconstructed
from certalg.engines.zeros.zero_families import ZeroFamily
from certalg.isolation import report

_PRIME_BITS = 59  # FLINT's sums of products are quickest with some bits to spare
_MOST_KEPT = 2**23  # residues of the matrix, which each prime needs twice


def simple_families(matrix: Any, coordinates: Any, seed: int) -> list[ZeroFamily]:
    """A guess. The form has this `matrix` and no value twice, and the columns `coordinates` are 1, x, y, ..."""
    images = _Images(matrix, coordinates, seed)
    residues = ((prime, list(map(int, f.coeffs()))) for prime, f in images.characteristic_polynomials())
    factors = irreducible_factors(reconstructed(residues))
    streams = tee(images.coordinates(), len(factors))
    return [_family(factor, stream) for factor, stream in zip(factors, streams, strict=True)]


class _Images:
    def __init__(self, matrix: Any, coordinates: Any, seed: int) -> None:
        self._matrix, self._denominator = matrix.transpose().numer_denom()
        self._coordinates, self._scale = coordinates.transpose().numer_denom()
        self._random = random.Random(seed)
        start = 2 ** (_PRIME_BITS - 1) + self._random.getrandbits(_PRIME_BITS - 2)
        self._primes = primes_from(start)
        self._kept: dict[int, Any] = {}
        self._known: list[tuple[int, Any]] = []

    def characteristic_polynomials(self) -> Iterator[tuple[int, Any]]:
        yield from list(self._known)
        for prime in self._primes:
            if self._denominator % prime and self._scale % prime:
                report("Solving", f"prime {len(self._known) + 1}")
                self._known.append((prime, self._modulo(prime).charpoly()))
                yield self._known[-1]

    def coordinates(self) -> Iterator[tuple[int, list[Any]]]:
        """For each prime, polynomials whose ratios to the first are the coordinates at the roots.

        For a functional w, the series of w(x u^k) / t^(k + 1) is a fraction over the characteristic
        polynomial. Its residue at a root is the coordinate x there, times a number that depends on w alone.
        """
        size = self._matrix.nrows()
        functional = [self._random.getrandbits(_PRIME_BITS) for _ in range(size)]
        for prime, f in self.characteristic_polynomials():
            matrix = self._modulo(prime)
            elements = flint.nmod_mat(self._coordinates, prime)
            column = flint.nmod_mat(size, 1, functional, prime)
            values = []
            for _ in range(size):
                values.append((elements * column).entries())
                column = matrix * column
            series = zip(*reversed(values), strict=True)
            yield prime, [(f * flint.nmod_poly(list(each), prime)).right_shift(size) for each in series]

    def _modulo(self, prime: int) -> Any:
        if prime in self._kept:
            return self._kept.pop(prime)
        image = flint.nmod_mat(self._matrix, prime) * pow(int(self._denominator % prime), -1, prime)
        if (len(self._kept) + 1) * image.nrows() ** 2 <= _MOST_KEPT:
            self._kept[prime] = image
        return image


def _family(factor: Coefficients, images: Iterator[tuple[int, list[Any]]]) -> ZeroFamily:
    f = flint.fmpz_poly(list(factor))
    degree = f.degree()

    def residues() -> Iterator[tuple[int, list[int]]]:
        for prime, (first, *others) in images:
            modulus = flint.nmod_poly(f, prime)
            common, inverse, _ = (first % modulus).xgcd(modulus)
            if common == 1:
                scale = inverse * modulus.derivative() % modulus
                row = []
                for other in others:
                    coefficients = (other * scale % modulus).coeffs()
                    row += [*map(int, coefficients), *[0] * (degree - len(coefficients))]
                yield prime, row

    numbers = reconstructed(residues())
    numerators = [flint.fmpq_poly(numbers[k : k + degree]) for k in range(0, len(numbers), degree)]
    return ZeroFamily.of(factor, numerators, [flint.fmpq_poly(f.derivative())])
