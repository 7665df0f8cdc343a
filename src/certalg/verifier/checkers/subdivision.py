"""Bernstein subdivision: the transform and the tree. See proofs/subdivision.md.

On a cell, each variable runs from 0 to infinity. No monomial is negative there, so the coefficients of a
polynomial can show its sign. Each use of subdivision supplies its first cells and a test for a leaf.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import chain, product, starmap, zip_longest
from math import prod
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
_SHORT_ROW = 16  # halving a longer one directly is quicker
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
    composed = flint.fmpz_poly(cleared)(flint.fmpz_poly([a, b])).coeffs()
    return [*composed, *[0] * (len(p) - len(composed))]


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
        monomials = product(*(range(degree + 1) for degree in degrees))
        return cls(degrees, [integers.get(monomial, 0) for monomial in monomials])

    def at(self, maps: Mapping[int, Moebius]) -> "Table":
        """The transform along each axis that has a map."""
        bits = sum(bits_gained(moebius, self.degrees[axis]) for axis, moebius in maps.items())
        require_room(len(self.numbers) * (_NUMBER_BYTES + bits // 8))
        numbers = self.numbers
        for axis, degree in enumerate(self.degrees):
            # The first exponent becomes the last, so after all axes the order is as it was.
            slices = _rows(numbers, len(numbers) // (degree + 1))
            numbers = list(chain.from_iterable(zip(*slices, strict=True)))
            if degree > 0 and maps.get(axis, IDENTITY) != IDENTITY:
                numbers = _transform_rows(numbers, degree + 1, maps[axis])
        return Table(self.degrees, numbers)

    def rows(self) -> list[list[Integer]]:
        """The coefficients along the last axis, for each monomial in the other variables."""
        return _rows(self.numbers, self.degrees[-1] + 1)


def _rows(numbers: list[Integer], size: int) -> list[list[Integer]]:
    return [numbers[start : start + size] for start in range(0, len(numbers), size)]


def _transform_rows(numbers: list[Integer], size: int, moebius: Moebius) -> list[Integer]:
    """The transform is linear, so for short rows it is quicker as a product of matrices. Both are exact."""
    count = len(numbers) // size
    are_short = size <= (_SHORT_ROW if moebius in (LOWER_HALF, UPPER_HALF) else count)
    if are_short and _matrix_bytes(moebius, size) <= _MOST_MATRIX_BYTES:
        return list((flint.fmpz_mat(count, size, numbers) * _matrix(moebius, size)).entries())
    return [number for row in _rows(numbers, size) for number in moebius.transform(row)]


@lru_cache(maxsize=64)
def _matrix(moebius: Moebius, size: int) -> Any:
    """Row j is the transform of x^j."""
    numerator = flint.fmpz_poly([moebius.a, moebius.b])
    denominator = flint.fmpz_poly([moebius.c, moebius.d])
    rows = (numerator**j * denominator ** (size - 1 - j) for j in range(size))
    return flint.fmpz_mat([[row[k] for k in range(size)] for row in rows])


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

    def on_circles(self, quarters: Sequence[int], *, turns: int = 0) -> "Chart":
        """The transform at i^q * (1 + i t)/(1 - i t) in each of the first variables, times i^turns."""
        in_it = _turned(self, quarters, turns).at(dict.fromkeys(range(len(quarters)), _CAYLEY))
        return _turned(in_it, [1] * len(quarters), 0)


def _turned(chart: Chart, quarters: Sequence[int], turns: int) -> Chart:
    """With each of the first variables multiplied by its i^q, and the whole by i^turns."""
    degrees = chart.real.degrees
    axes = zip_longest(quarters, degrees, fillvalue=0)
    powers_of_i = map(sum, product([turns], *([q * k for k in range(degree + 1)] for q, degree in axes)))
    terms = zip(powers_of_i, chart.real.numbers, chart.imaginary.numbers, strict=True)
    real, imaginary = zip(*starmap(_times_power_of_i, terms), strict=True)
    return Chart(Table(degrees, list(real)), Table(degrees, list(imaginary)))


def _times_power_of_i(power: int, x: Integer, y: Integer) -> tuple[Integer, Integer]:
    if power % 4 >= 2:
        x, y = -x, -y
    return (-y, x) if power % 2 == 1 else (x, y)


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
