"""Dense tables of integer coefficients, their Bernstein transform, and halving.

Along each axis of a cell, a parameter t runs from 0 to infinity. The coefficients in t are the Bernstein
coefficients times binomials: they have the same signs, and those at the corners are values.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain
from math import prod
from typing import Any, NamedTuple

import flint

from certalg.algebra.fields import Exponents, common_denominator
from certalg.engines.polynomial.moebius import CAYLEY, Moebius

_LONGEST_BY_MATRIX = 40


class Table(NamedTuple):
    """The entries are `flint.fmpz`, and the last index runs fastest.

    The first axes are the variables. A further one may tell apart polynomials that are changed alike.
    """

    entries: list[Any]
    shape: tuple[int, ...]

    @classmethod
    def of(cls, terms: Mapping[Exponents, Any], shape: Sequence[int], scale: Any = None) -> "Table":
        """Rational terms times a multiple of their denominators, by default the least."""
        scale = scale or common_denominator(list(terms.values()))
        table = cls([flint.fmpz(0)] * prod(shape), tuple(shape))
        for exponents, number in terms.items():
            table.entries[table.position(exponents)] = flint.fmpq(number * scale).numerator
        return table

    def position(self, exponents: Sequence[int]) -> int:
        position = 0
        for size, exponent in zip(self.shape, exponents, strict=True):
            position = position * size + exponent
        return position

    def stride(self, axis: int) -> int:
        return prod(self.shape[axis + 1 :])

    def substituted(self, maps: Mapping[int, Moebius]) -> "Table":
        """The Bernstein transform, if the map of each axis is onto a side of a cell."""
        entries = self.entries
        for axis, moebius in maps.items():
            stride = self.stride(axis)
            lines = _substituted_in_lines(moebius, _transposed(entries, stride), self.shape[axis])
            entries = _transposed(lines, len(lines) // stride)
        return Table(entries, self.shape)

    def halves(self, axis: int) -> list["Table"]:
        """The lower and the upper one, times 2 to the degree."""
        return [self.substituted({axis: dyadic_part(index, depth=1)}) for index in (0, 1)]

    def rounded_down(self, bits: int) -> "Table":
        """Over 2^bits."""
        return Table([entry >> bits for entry in self.entries], self.shape)


def dyadic_part(index: int, *, depth: int) -> Moebius:
    """From the parameter of one of 2^depth equal parts of a side to that of the side."""
    rest = 2**depth - index
    return Moebius(index, index + 1, rest, rest - 1)


def on_circles(real: Table, imaginary: Table, quarters: Sequence[int]) -> tuple[Table, Table]:
    """With z = i^quarter (1 + i t) / (1 - i t) along the first axes, and the denominators cleared.

    That is a quarter of the unit circle for t up to 1, and half of it for all t >= 0.
    """
    maps = dict.fromkeys(range(len(quarters)), CAYLEY)
    real, imaginary = _turned(real, imaginary, quarters)
    return _turned(real.substituted(maps), imaginary.substituted(maps), [1] * len(quarters))


def _turned(real: Table, imaginary: Table, quarters: Sequence[int]) -> tuple[Table, Table]:
    """With the first variables times these powers of i."""
    if not any(quarters):
        return real, imaginary
    powers = [0]
    for axis, size in enumerate(real.shape):
        step = quarters[axis] if axis < len(quarters) else 0
        powers = [power + step * k for power in powers for k in range(size)]
    turned = list(map(times_power_of_i, real.entries, imaginary.entries, powers))
    return Table([x for x, _ in turned], real.shape), Table([y for _, y in turned], real.shape)


def times_power_of_i(real: Any, imaginary: Any, power: int) -> tuple[Any, Any]:
    if power % 2:
        real, imaginary = -imaginary, real
    return (real, imaginary) if power % 4 < 2 else (-real, -imaginary)


def _transposed(entries: list[Any], width: int) -> list[Any]:
    """Of a matrix that is listed row by row."""
    if width in (1, len(entries)):
        return entries
    return list(chain.from_iterable([entries[k::width] for k in range(width)]))


def _substituted_in_lines(moebius: Moebius, entries: list[Any], size: int) -> list[Any]:
    """Many short lines are quicker in one product of matrices."""
    count = len(entries) // size
    if size <= min(count, _LONGEST_BY_MATRIX):
        return list((flint.fmpz_mat(count, size, entries) * _matrix(moebius, size)).entries())
    lines = (entries[start : start + size] for start in range(0, len(entries), size))
    return list(chain.from_iterable(map(moebius.substituted_in, lines)))


@lru_cache(maxsize=4096)
def _matrix(moebius: Moebius, size: int) -> Any:
    powers = ([0] * k + [1] + [0] * (size - k - 1) for k in range(size))
    return flint.fmpz_mat(list(map(moebius.substituted_in, powers)))
