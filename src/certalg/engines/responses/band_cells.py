"""Bernstein coefficients of trigonometric polynomials on cells of a band, rounded down to integers.

proofs/responses.md describes positions, cells and trees. No coefficient here is above the verifier's.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import product
from math import ceil, floor, prod
from operator import mul
from typing import Any, TypeAlias

import flint

from certalg.algebra import Polynomial
from certalg.engines.responses.magnitude_values import (
    ball_of,
    exact,
    fraction_of,
    position_beside,
    reach_of,
)

Band: TypeAlias = Sequence[tuple[Fraction, Fraction]]
Table: TypeAlias = list[Any]
LEAF = "."
_X_PLUS_ONE = flint.fmpz_poly([1, 1])


@dataclass(frozen=True)
class BandCell:
    """A table of coefficients for each polynomial, on a box of positions."""

    tables: list[Table]
    sizes: list[int]
    sides: list[tuple[Fraction, Fraction]]
    depth: int = 0

    def longest_axis(self) -> int:
        """The one along which the polynomials can oscillate most."""
        lengths = [
            (size - 1) * (high - low) for size, (low, high) in zip(self.sizes, self.sides, strict=True)
        ]
        return lengths.index(max(lengths))

    def halves(self, axis: int) -> list["BandCell"]:
        low, high = self.sides[axis]
        middle = (low + high) / 2
        return [
            BandCell(
                [_along(table, self.sizes, axis, change) for table in self.tables],
                self.sizes,
                [*self.sides[:axis], side, *self.sides[axis + 1 :]],
                self.depth + 1,
            )
            for side, change in (((low, middle), _lower_half), ((middle, high), _upper_half))
        ]

    def corners(self) -> Iterator[tuple[int, list[Fraction]]]:
        """For each, the index of the coefficient that is the value there, and its positions."""
        for ends in product((0, 1), repeat=len(self.sizes)):
            index = 0
            for size, end in zip(self.sizes, ends, strict=True):
                index = index * size + end * (size - 1)
            yield index, [side[end] for side, end in zip(self.sides, ends, strict=True)]


class Charts:
    """The first cells of a band, whose sides are a little outside its edges. More `bits` tighten them."""

    def __init__(self, polynomials: Sequence[Polynomial], band: Band, bits: int) -> None:
        self._polynomials = polynomials
        self._degrees = [max(reaches) for reaches in zip(*map(reach_of, polynomials), strict=True)]
        self._bits = bits + sum(self._degrees)
        self._sides = [
            (position_beside(low, -1, bits // 4), position_beside(high, 1, bits // 4)) for low, high in band
        ]

    def evidence(self, tree: str) -> dict[str, Any]:
        return {"bits": self._bits, "degrees": self._degrees, "sides": self._sides, "tree": tree}

    def __iter__(self) -> Iterator[BandCell]:
        sizes = [2 * degree + 1 for degree in self._degrees]
        terms = [self._terms_from_below(f) for f in self._polynomials]
        spans = [range(floor(low), max(ceil(high), floor(low) + 1)) for low, high in self._sides]
        for quarters in product(*spans):
            sides = [
                (max(low, Fraction(quarter)), min(high, Fraction(quarter + 1)))
                for quarter, (low, high) in zip(quarters, self._sides, strict=True)
            ]
            yield BandCell([self._table(each, sizes, quarters, sides) for each in terms], sizes, sides)

    def _terms_from_below(self, f: Polynomial) -> dict[tuple[int, ...], tuple[Any, Any]]:
        """Real and imaginary parts. Irrational ones are rounded, and the constant term pays for that."""
        given = f.terms()
        if all(isinstance(number, int | Fraction) for number in given.values()):
            return {monomial: (exact(number), 0) for monomial, number in given.items()}
        terms = {}
        for monomial, number in given.items():
            ball = ball_of(number, self._bits)
            terms[monomial] = (self._rounded(ball.real), self._rounded(ball.imag))
        # A coefficient of a cell can feel an error 2^degree times as much as a value does.
        allowance = flint.fmpq(len(terms) << (sum(self._degrees) + 4), 1 << self._bits)
        constant, _ = terms.get(f.ring.zero_exponents, (0, 0))
        terms[f.ring.zero_exponents] = (constant - allowance, 0)
        return terms

    def _rounded(self, ball: Any) -> Any:
        return flint.fmpq(round(fraction_of(ball) * 2**self._bits), 2**self._bits)

    def _table(self, terms: dict[Any, Any], sizes: list[int], quarters: Sequence[int], sides: Band) -> Table:
        monomials = product(*(range(-degree, degree + 1) for degree in self._degrees))
        turned = [_turned(terms.get(k, (0, 0)), sum(map(mul, quarters, k))) for k in monomials]
        parts = [list(part) for part in zip(*turned, strict=True)]
        for axis in range(len(sizes)):
            parts = [_along(part, sizes, axis, partial(_moebius, (-1, 2), (1, -1))) for part in parts]
        powers = map(sum, product(*map(range, sizes)))
        table = [_turned(number, power)[0] for *number, power in zip(*parts, powers, strict=True)]
        for axis, (quarter, (low, high)) in enumerate(zip(quarters, sides, strict=True)):
            inner = (exact(high - quarter), exact(low - high))
            table = _along(table, sizes, axis, partial(_moebius, inner, (1, 1)))
        return [(number * 2**self._bits).floor() for number in table]


def _turned(number: Sequence[Any], quarters: int) -> tuple[Any, Any]:
    real, imaginary = number
    if quarters % 2:
        real, imaginary = -imaginary, real
    return (real, imaginary) if quarters % 4 < 2 else (-real, -imaginary)


def _moebius(inner: tuple[Any, Any], outer: tuple[int, int], line: Table) -> Table:
    """p(inner(1 / outer(x))), cleared of its denominator, for two linear polynomials."""
    first = flint.fmpq_poly(line)(flint.fmpq_poly(list(inner)))
    second = flint.fmpq_poly([first[k] for k in reversed(range(len(line)))])(flint.fmpq_poly(list(outer)))
    return [second[k] for k in range(len(line))]


def _along(table: Table, sizes: list[int], axis: int, change: Callable[[Table], Table]) -> Table:
    stride = prod(sizes[axis + 1 :])
    block = stride * sizes[axis]
    changed = list(table)
    for start in range(0, len(table), block):
        for first in range(start, start + stride):
            changed[first : start + block : stride] = change(table[first : start + block : stride])
    return changed


def _upper_half(line: Table) -> Table:
    shifted = flint.fmpz_poly(line)(_X_PLUS_ONE)
    last = len(line) - 1
    return [shifted[k] >> (last - k) for k in range(len(line))]


def _lower_half(line: Table) -> Table:
    return _upper_half(line[::-1])[::-1]
