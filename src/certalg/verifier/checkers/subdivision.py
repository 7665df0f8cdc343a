"""Bernstein subdivision: the transform and the tree. See proofs/subdivision.md.

On a cell, each variable runs from 0 to infinity. No monomial is negative there, so the coefficients of a
polynomial can show its sign. Each use of subdivision supplies its first cells and a test for a leaf.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from math import prod
from operator import mul
from typing import Any, NamedTuple, TypeAlias, TypeVar

import flint

from ..arithmetic.laurent_polynomials import WORD_BYTES, common_denominator
from ..arithmetic.number_fields import Rational
from ..arithmetic.term_orders import Exponents
from ..document import Node
from ..refusals import Malformed, TooLarge, require_room
from ..size_limits import MAX_OPEN_CELLS

Integer: TypeAlias = Any  # int or flint.fmpz
Cell = TypeVar("Cell")

_NUMBER_BYTES = 16 * WORD_BYTES  # around one coefficient, in all the lists that hold it
_MOST_MATRIX_BYTES = 2**20  # of one in the cache, which outlives the check

# The transform


class Moebius(NamedTuple):
    """The map (a + b x)/(c + d x). It takes 0 to a/c, and infinity to b/d."""

    a: Integer
    b: Integer
    c: Integer
    d: Integer

    @classmethod
    def onto(cls, start: Rational, end: Rational) -> "Moebius":
        """(start + end * x)/(1 + x), with both parts times the least positive c that clears them."""
        c = common_denominator([start, end])
        return cls((start * c).numerator, (end * c).numerator, c, c)

    @classmethod
    def onto_ray(cls, start: Rational, direction: int) -> "Moebius":
        """start + direction * x."""
        return cls(start.numerator, direction * start.denominator, start.denominator, 0)

    def after(self, inner: "Moebius") -> "Moebius":
        """This map at inner(x)."""
        a, b, c, d = self
        return Moebius(
            a * inner.c + b * inner.a,
            a * inner.d + b * inner.b,
            c * inner.c + d * inner.a,
            c * inner.d + d * inner.b,
        )

    def transform(self, p: list[Integer]) -> list[Integer]:
        """(c + d x)^m * p((a + b x)/(c + d x)). A polynomial is its m + 1 coefficients, lowest first.

        FLINT is quick at linear substitutions, and reversing the coefficients gives x^m * p(1/x).
        """
        a, b, c, d = map(flint.fmpz, self)
        if d == 0:
            return _at_linear(p, a, b, c)
        if a == 0:
            return _at_linear(p[::-1], d, c, b)[::-1]
        # With u = (c + d x)/g, the map is (b + (a d - b c)/(g u))/d.
        g = c.gcd(d)
        in_u = _at_linear(p, b, (a * d - b * c) // g, d)[::-1]
        excess = (d // g) ** (len(p) - 1)
        return [number // excess for number in _at_linear(in_u, c // g, d // g, 1)]


def _at_linear(p: list[Integer], a: Integer, b: Integer, c: Integer) -> list[Integer]:
    """c^m * p((a + b x)/c)."""
    cleared = p if c == 1 else [number * c ** (len(p) - 1 - k) for k, number in enumerate(p)]
    composed = flint.fmpz_poly(cleared)(flint.fmpz_poly([a, b]))
    return [composed[k] for k in range(len(p))]


IDENTITY = Moebius(0, 1, 1, 0)
LOWER_HALF = Moebius(0, 1, 2, 1)  # x/(2 + x), from 0 to 1
UPPER_HALF = Moebius(1, 2, 1, 0)  # 1 + 2 x, from 1 to infinity
_CAYLEY = Moebius(1, 1, 1, -1)  # (1 + x)/(1 - x), which takes the imaginary axis to the unit circle


class Table(NamedTuple):
    """Every coefficient of an integer polynomial, up to these degrees. The last exponent changes fastest."""

    degrees: list[int]
    numbers: list[Integer]

    @classmethod
    def of(cls, terms: Mapping[Exponents, Rational], degrees: list[int], scale: Integer = 1) -> "Table":
        """The terms times the scale, which must clear their denominators. None is beyond the degrees."""
        integers = {monomial: (number * scale).numerator for monomial, number in terms.items()}
        bits = max((number.bit_length() for number in integers.values()), default=0)
        require_room(prod(degree + 1 for degree in degrees) * (_NUMBER_BYTES + bits // 8))
        return cls(degrees, [integers.get(monomial, 0) for monomial in _monomials(degrees)])

    def at(self, maps: Mapping[int, Moebius]) -> "Table":
        """The transform along each axis that has a map."""
        bits = sum(bits_gained(moebius, self.degrees[axis]) for axis, moebius in maps.items())
        require_room(len(self.numbers) * (_NUMBER_BYTES + bits // 8))
        numbers = self.numbers
        for axis, degree in enumerate(self.degrees):
            if degree > 0:
                # Each row is a polynomial in the first variable. That becomes the last, and the next is first.
                rows = flint.fmpz_mat(degree + 1, len(numbers) // (degree + 1), numbers).transpose()
                numbers = _transform_rows(rows, maps.get(axis, IDENTITY))
        return Table(self.degrees, numbers)

    def rows(self) -> list[list[Integer]]:
        """The coefficients along the last axis, for each monomial in the other variables."""
        width = self.degrees[-1] + 1
        return [self.numbers[start : start + width] for start in range(0, len(self.numbers), width)]


def _monomials(degrees: list[int]) -> Iterator[Exponents]:
    return product(*(range(degree + 1) for degree in degrees))


def _transform_rows(rows: Any, moebius: Moebius) -> list[Integer]:
    """The transform is linear, so for many short rows it is quicker as a product of matrices."""
    size = rows.ncols()
    if moebius == IDENTITY:
        return list(rows.entries())
    if size <= rows.nrows() and _matrix_bytes(moebius, size) <= _MOST_MATRIX_BYTES:
        return list((rows * _matrix(moebius, size)).entries())
    return [number for row in rows.tolist() for number in moebius.transform(row)]


@lru_cache(maxsize=64)
def _matrix(moebius: Moebius, size: int) -> Any:
    """Row j is the transform of x^j."""
    powers = ([0] * j + [1] + [0] * (size - 1 - j) for j in range(size))
    return flint.fmpz_mat([moebius.transform(power) for power in powers])


def bits_gained(moebius: Moebius, degree: int) -> int:
    return int(degree * (max(map(abs, moebius)).bit_length() + 1))


def _matrix_bytes(moebius: Moebius, size: int) -> int:
    return size**2 * (4 * WORD_BYTES + bits_gained(moebius, size) // 8)


# Charts of the torus


class Chart(NamedTuple):
    """A polynomial with Gaussian integers as its coefficients."""

    real: Table
    imaginary: Table

    def at(self, maps: Mapping[int, Moebius]) -> "Chart":
        return Chart(self.real.at(maps), self.imaginary.at(maps))

    def on_circles(self, quarters: Sequence[int]) -> "Chart":
        """With i^q * (1 + i t)/(1 - i t) for each of the first variables, cleared of its denominator."""
        turned = self.turned(lambda monomial: sum(map(mul, quarters, monomial)))
        in_it = turned.at(dict.fromkeys(range(len(quarters)), _CAYLEY))
        return in_it.turned(lambda monomial: sum(monomial[: len(quarters)]))

    def turned(self, power_of_i: Callable[[Exponents], int]) -> "Chart":
        """With the coefficient of each monomial multiplied by this power of i."""
        degrees = self.real.degrees
        real = []
        imaginary = []
        for monomial, x, y in zip(
            _monomials(degrees), self.real.numbers, self.imaginary.numbers, strict=True
        ):
            for _ in range(power_of_i(monomial) % 4):
                x, y = -y, x
            real.append(x)
            imaginary.append(y)
        return Chart(Table(degrees, real), Table(degrees, imaginary))


# The tree


class Uncovered(Malformed):
    """The steps end while a cell is open."""


def check_tree(
    tree: Node,
    steps: Iterable[Node],
    roots: Iterable[Cell],
    *,
    halves: Callable[[Node, Cell], tuple[Cell, Cell] | None],
    check_leaf: Callable[[Node, Cell], None],
    cell_bytes: int,
) -> None:
    """Check that leaves cover the roots. There is one step for each cell, depth first.

    `halves` gives the lower and the upper part into which a step cuts its cell, or None for a leaf.
    """
    unused = iter(steps)
    for root in roots:
        open_cells = [root]
        while open_cells:
            if len(open_cells) > MAX_OPEN_CELLS:
                raise TooLarge(f"{tree.place}: more than {MAX_OPEN_CELLS} cells are open at once")
            require_room(len(open_cells) * cell_bytes)
            cell = open_cells.pop()
            step = next(unused, None)
            if step is None:
                raise Uncovered(f"{tree.place}: a cell is not covered")
            parts = halves(step, cell)
            if parts is None:
                check_leaf(step, cell)
            else:
                open_cells += reversed(parts)
    spare = next(unused, None)
    if spare is not None:
        spare.refuse("no cell is left for this step")
