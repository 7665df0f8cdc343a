"""Sampling lattices and their cosets."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from operator import mul, sub
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.algebra.limits import MAX_DIMENSION, MAX_EXPONENT
from certalg.errors import InputError, LimitExceeded
from certalg.formats.arrays import read_arrays

Vector = tuple[int, ...]
MAX_POLYPHASE_ENTRIES = 2_000_000  # the verifier's limit
_NAMED = {"quincunx": ((1, 1), (1, -1)), "hexagonal": ((1, 1), (2, -2))}


def require_small_polyphase(channels: int, cosets: int) -> None:
    if channels * cosets > MAX_POLYPHASE_ENTRIES:
        raise LimitExceeded(
            f"the polyphase matrix is {channels:,} x {cosets:,}, "
            f"and the limit is {MAX_POLYPHASE_ENTRIES:,} entries"
        )


@dataclass(frozen=True)
class Lattice:
    """The integer combinations of the columns of a matrix, which is given by its rows."""

    rows: tuple[Vector, ...]

    @classmethod
    def read(
        cls, source: Any, dimensions: int | None = None, label: str = "the sampling matrix"
    ) -> "Lattice":
        """A name, a matrix, a factor for each dimension, or one factor for all `dimensions`."""
        if isinstance(source, Lattice):
            return source
        if isinstance(source, str) and source.strip().isalpha():
            if source.strip().lower() not in _NAMED:
                raise InputError(f"unknown lattice {source[:40]!r}: use {', '.join(_NAMED)}, or integers")
            return cls(_NAMED[source.strip().lower()])
        if isinstance(source, str) and "]," not in source:
            source = [row.replace(",", " ").split() for row in source.strip(" []").split(";")]
        array = read_arrays({label: source}, "QQ")[0][0].squeezed()
        numbers = {index: f.raw.leading_coefficient() for index, f in array.entries.items()}
        if any(n.q != 1 or abs(n) > MAX_EXPONENT for n in numbers.values()) or array.shape[1:] not in (
            (),
            array.shape[:1],
        ):
            raise InputError(f"{label} must be square, with integer entries up to {MAX_EXPONENT:,}")
        size = (dimensions or 1) if array.shape == (1,) else array.shape[0]
        if len(array.shape) == 1:
            numbers = {(i, i): numbers[i % len(numbers),] for i in range(size)}
        lattice = cls(tuple(tuple([int(numbers.get((i, j), 0)) for j in range(size)]) for i in range(size)))
        if not lattice.size:
            raise InputError(f"{label} {lattice} is singular, so it is no lattice")
        if lattice.size > MAX_DIMENSION:
            raise LimitExceeded(f"{label} has more than the limit of {MAX_DIMENSION:,} cosets")
        return lattice

    @classmethod
    def of(cls, matrix: Any) -> "Lattice":
        return cls(tuple(tuple(map(int, row)) for row in matrix.tolist()))

    @property
    def matrix(self) -> Any:
        return flint.fmpz_mat([list(row) for row in self.rows])

    @cached_property
    def size(self) -> int:
        return abs(int(self.matrix.det()))

    @cached_property
    def cosets(self) -> list[Vector]:
        """The integer points of M [0, 1)^d: zero, then the others in lexicographic order."""
        triangle = self.matrix.transpose().hnf()
        points = product(*(range(int(triangle[k, k])) for k in range(len(self.rows))))
        return sorted((self.divide(point)[1] for point in points), key=lambda c: (any(c), c))

    @cached_property
    def _scaled_inverse(self) -> tuple[Vector, ...]:
        return Lattice.of(self.matrix.inv() * self.size).rows

    def times(self, vector: Sequence[int]) -> Vector:
        return tuple([sum(map(mul, row, vector)) for row in self.rows])

    def divide(self, point: Sequence[int]) -> tuple[Vector, Vector]:
        """q and the coset c with point = M q + c."""
        quotient = tuple([sum(map(mul, row, point)) // self.size for row in self._scaled_inverse])
        return quotient, tuple(map(sub, point, self.times(quotient)))

    def split(self, f: Polynomial, sign: int) -> list[Polynomial]:
        """The F_c such that f is the sum of z^(sign c) F_c(z^M)."""
        parts: dict[Vector, dict[Vector, Any]] = {coset: {} for coset in self.cosets}
        for exponents, coefficient in f.scalar_terms():
            quotient, coset = self.divide([sign * e for e in exponents])
            parts[coset][tuple([sign * q for q in quotient])] = coefficient
        return [f.ring.from_scalars(terms) for terms in parts.values()]

    def merge(self, parts: Sequence[Polynomial], sign: int) -> Polynomial:
        return parts[0].ring.from_scalars(
            {
                tuple([a + sign * b for a, b in zip(self.times(e), coset, strict=True)]): c
                for coset, part in zip(self.cosets, parts, strict=True)
                for e, c in part.scalar_terms()
            }
        )

    def common_period(self, other: "Lattice") -> tuple["Lattice", "Lattice"]:
        """A and B such that self * A = other * B generates the intersection."""
        size = len(self.rows)
        stacked = flint.fmpz_mat([*self.matrix.transpose().tolist(), *(-other.matrix).transpose().tolist()])
        transform: Any = stacked.hnf(True)[1]
        kernel = flint.fmpz_mat(transform.tolist()[size:]).hnf().transpose().tolist()
        return Lattice.of(flint.fmpz_mat(kernel[:size])), Lattice.of(flint.fmpz_mat(kernel[size:]))

    def encoded(self) -> list[list[str]]:
        return [list(map(str, row)) for row in self.rows]

    def __str__(self) -> str:
        return str([list(row) for row in self.rows])
