"""Sampling lattices and their cosets."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import product
from operator import add, mul, sub
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.algebra.flat_terms import flat_terms, from_flat_terms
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
        return self.splitter(sign)(f)

    def splitter(self, sign: int) -> Callable[[Polynomial], list[Polynomial]]:
        """`split` for many filters, which mostly have their taps at the same positions."""
        size = len(self.rows)

        @cache
        def place(exponents: Vector) -> tuple[Vector, Vector]:
            quotient, coset = self.divide([sign * e for e in exponents[:size]])
            return coset, (*[sign * q for q in quotient], *exponents[size:])

        def split(f: Polynomial) -> list[Polynomial]:
            parts: dict[Vector, dict[Vector, Any]] = {coset: {} for coset in self.cosets}
            for exponents, coefficient in flat_terms(f).items():
                coset, monomial = place(exponents)
                parts[coset][monomial] = coefficient
            zero = f.ring.zero
            return [from_flat_terms(f.ring, terms) if terms else zero for terms in parts.values()]

        return split

    def merge(self, parts: Sequence[Polynomial], sign: int) -> Polynomial:
        ring, size = parts[0].ring, len(self.rows)
        times = cache(self.times)
        terms = {}
        for coset, part in zip(self.cosets, parts, strict=True):
            offset = [sign * c for c in coset]
            for e, coefficient in flat_terms(ring(part)).items():
                terms[*map(add, times(e[:size]), offset), *e[size:]] = coefficient
        return from_flat_terms(ring, terms)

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


@dataclass(frozen=True)
class Unsampled(Lattice):
    """How a plain matrix acts: on `signals` signals, none of them sampled or shifted."""

    signals: int

    @classmethod
    def in_dimensions(cls, count: int, signals: int) -> "Unsampled":
        return cls(tuple(tuple([int(i == j) for j in range(count)]) for i in range(count)), signals)

    @cached_property
    def cosets(self) -> list[Vector]:
        return [(0,) * len(self.rows)] * self.signals
