"""The powers of a matrix modulo many primes.

Over QQ they have far longer entries than the characteristic polynomial and all that is made from them.
"""

import random
from collections.abc import Iterator
from typing import Any

import flint

from certalg.engines.polynomial.modular_images import primes_from
from certalg.engines.zeros.rational_reconstruction import reconstructed
from certalg.isolation import report

_PRIME_BITS = 59  # FLINT's sums of products are quickest with some bits to spare
_MOST_KEPT = 2**23  # residues of the matrix, which each prime needs twice


class ModularPowers:
    """Of a square `flint.fmpq_mat` M. The primes are drawn from `generator`."""

    def __init__(self, matrix: Any, generator: random.Random) -> None:
        self._matrix, self._denominator = matrix.numer_denom()
        self._start = 2 ** (_PRIME_BITS - 1) + generator.getrandbits(_PRIME_BITS - 2)
        self._kept: dict[int, Any] = {}

    def characteristic_polynomial(self) -> Any:
        """A guess, with integer coefficients."""
        images = ((p, list(map(int, self._modulo(p).charpoly().coeffs()))) for p in self._primes())
        return flint.fmpq_poly(reconstructed(images)).numer()

    def numerators(self, rows: Any, start: Any, denominator: Any) -> Iterator[tuple[int, list[Any]]]:
        """Each prime, and for each row r the numerator of the sum of r M^k start / t^(k + 1) modulo it.

        All three have integer entries. The sums must be fractions over `denominator`.
        """
        degree = denominator.degree()
        for prime in self._primes():
            matrix = self._modulo(prime)
            functionals = flint.nmod_mat(rows, prime)
            column = flint.nmod_mat(start, prime)
            values = []
            for _ in range(degree):
                values.append((functionals * column).entries())
                column = matrix * column
            f = flint.nmod_poly(denominator, prime)
            series = zip(*reversed(values), strict=True)
            yield prime, [(f * flint.nmod_poly(list(each), prime)).right_shift(degree) for each in series]

    def _primes(self) -> Iterator[int]:
        usable = (prime for prime in primes_from(self._start) if self._denominator % prime)
        for count, prime in enumerate(usable, 1):
            report("Solving", f"prime {count}")
            yield prime

    def _modulo(self, prime: int) -> Any:
        if prime in self._kept:
            return self._kept.pop(prime)
        image = flint.nmod_mat(self._matrix, prime) * pow(int(self._denominator % prime), -1, prime)
        if (len(self._kept) + 1) * image.nrows() ** 2 <= _MOST_KEPT:
            self._kept[prime] = image
        return image
