"""No member of a family has a zero on the torus. See "Cells" in proofs/robustness.md."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product
from math import prod
from typing import Any, NamedTuple, TypeAlias

import flint

from ...arithmetic.laurent_polynomials import WORD_BYTES, Polynomial
from ...arithmetic.magnitudes import approximate, is_real
from ...arithmetic.number_fields import APPROXIMATION_ERROR
from ...document import Node
from ...refusals import require, require_room
from ...size_limits import MAX_PRECISION
from ...syntax.number_notation import read_integer

# A `flint.fmpz_mat`, whose columns are polynomials. It has a row for each monomial, in lexicographic order.
Table: TypeAlias = Any
Linear = tuple[int, int]  # (c, d) stands for c + d * y

_MOST_KEPT_BYTES = 2**24  # of one table in the cache, which outlives the check


class _Side(NamedTuple):
    """From start/whole to (start + 1)/whole, in the position y/(1 + y)."""

    start: int
    whole: int

    def halves(self) -> list["_Side"]:
        return [_Side(2 * self.start + half, 2 * self.whole) for half in (0, 1)]

    def fraction(self) -> tuple[Linear, Linear]:
        """It covers the side as y goes from 0 to infinity."""
        end = self.start + 1
        return (self.start, end), (self.whole - self.start, self.whole - end)


def check_none_on_torus(proof: Node, f: Polynomial, dimensions: int) -> None:
    """The first variables of f run over the unit circle, and the others from -1 to 1."""
    bits_node, affine_node, cells = proof.fields("bits", "affine", "cells")
    parameters = len(f.ring.variables) - dimensions
    affine = [dimensions + item.integer(below=parameters) for item in affine_node.items()]
    if affine != sorted(set(affine)):
        affine_node.refuse("expected distinct parameters, in ascending order")
    is_affine = all(sum(monomial[k] for k in affine) <= 1 for monomial in f.terms())
    require("family.affine", is_affine, "a term is not of degree at most 1 in these parameters together")

    axes = [k for k, degree in enumerate(f.degrees()) if degree > 0 and k not in affine]
    degrees = [f.degrees()[k] for k in axes]
    real, imaginary = _tables(f, axes, affine, bits_node.integer(below=MAX_PRECISION))
    circles = len([k for k in axes if k < dimensions])
    # The zeros of a real polynomial come in conjugate pairs, so one half of the first circle is enough.
    halves = [(1,) if k == 0 and is_real(f) else (1, -1) for k in range(circles)]
    unused = iter(cells.items())
    for signs in product(*halves):
        _check_chart(cells, unused, _chart(real, imaginary, degrees, signs), degrees)
    spare = next(unused, None)
    if spare is not None:
        spare.refuse("there is no cell left for this item")


def _tables(f: Polynomial, axes: list[int], affine: list[int], bits: int) -> tuple[Table, Table]:
    """The real and the imaginary parts of f_0, f_1, ..., where 2^bits * f = f_0 + t_1 * f_1 + t_2 * f_2 + ...

    Each t is between -1 and 1. The last two stand for the error of rounding, the others are `affine`.
    """
    ranges = [range(f.degrees()[k] + 1) for k in axes]
    height = prod(map(len, ranges))
    width = len(affine) + 3
    require_room(height * width * (16 * WORD_BYTES + f.term_bytes + bits // 8))
    row_of = {monomial: row for row, monomial in enumerate(product(*ranges))}
    real = flint.fmpz_mat(height, width)
    imaginary = flint.fmpz_mat(height, width)
    approximations = approximate(f, bits)
    for monomial, number in approximations.items():
        row = row_of[tuple(monomial[k] for k in axes)]
        column = next((place for place, k in enumerate(affine, start=1) if monomial[k] > 0), 0)
        real[row, column] = int(number[0])
        imaginary[row, column] = int(number[1])
    error = APPROXIMATION_ERROR * len(approximations)
    real[0, width - 2] = error
    imaginary[0, width - 1] = error
    return real, imaginary


def _chart(real: Table, imaginary: Table, degrees: list[int], signs: Sequence[int]) -> tuple[Table, Table]:
    """With ±(1 + iy)/(1 - iy) for each delay, and (y - 1)/(y + 1) for each parameter. Each y is 0 or more."""
    fractions = [((sign, sign), (1, -1)) for sign in signs]
    fractions += [((-1, 1), (1, 1))] * (len(degrees) - len(signs))
    real_rows = _at_fractions(real, degrees, fractions).tolist()
    imaginary_rows = _at_fractions(imaginary, degrees, fractions).tolist()
    # So far the delays have y in place of iy. Multiply each row by its power of i.
    for row, monomial in enumerate(product(*(range(degree + 1) for degree in degrees))):
        for _ in range(sum(monomial[: len(signs)]) % 4):
            real_rows[row], imaginary_rows[row] = [-number for number in imaginary_rows[row]], real_rows[row]
    return flint.fmpz_mat(real_rows), flint.fmpz_mat(imaginary_rows)


def _check_chart(cells: Node, unused: Iterator[Node], chart: tuple[Table, Table], degrees: list[int]) -> None:
    """The items go depth first. A number halves the cell along that axis, and a pair [a, b] closes it."""
    real, imaginary = chart
    waiting = [[_Side(start=0, whole=1)] * len(degrees)]
    while waiting:
        cell = waiting.pop()
        item = next(unused, None)
        if item is None:
            cells.refuse("a cell is not covered")
        if not isinstance(item.value, list):
            axis = item.integer(below=len(degrees))
            require_room(len(waiting) * (len(cell) * WORD_BYTES + len(waiting) // 4))
            waiting += [[*cell[:axis], half, *cell[axis + 1 :]] for half in reversed(cell[axis].halves())]
            continue
        a, b = map(read_integer, item.items(2))
        require_room(real.nrows() * real.ncols() * (a.bit_length() + b.bit_length()) // 8)
        table = _at_fractions(real * a + imaginary * b, degrees, [side.fraction() for side in cell])
        is_positive = all(first > sum(map(abs, others)) for first, *others in table.tolist())
        require("family.cell", is_positive, f"the values on {item.place} are not shown to be in a half plane")


def _at_fractions(table: Table, degrees: list[int], fractions: Sequence[tuple[Linear, Linear]]) -> Table:
    """Each column at a fraction for each variable, times each bottom to the degree of its variable."""
    height = table.nrows()
    width = table.ncols()
    axes = list(zip(degrees, fractions, strict=True))
    bits = sum(degree * (max(map(abs, top + bottom)).bit_length() + 1) for degree, (top, bottom) in axes)
    entries = height * width + sum((degree + 1) ** 2 for degree in degrees)
    estimated_bytes = entries * (16 * WORD_BYTES + bits // 8)
    require_room(estimated_bytes)
    images_of_powers = _kept_images_of_powers if estimated_bytes <= _MOST_KEPT_BYTES else _images_of_powers
    numbers = table.entries()
    for degree, (top, bottom) in axes:
        # The rows go by the first index. After the transposition it is the last, and the next one is first.
        by_power = flint.fmpz_mat(degree + 1, len(numbers) // (degree + 1), numbers)
        numbers = (by_power.transpose() * images_of_powers(top, bottom, degree)).entries()
    return flint.fmpz_mat(width, height, numbers).transpose()


def _images_of_powers(top: Linear, bottom: Linear, degree: int) -> Any:
    """Row j has the coefficients of top^j * bottom^(degree - j)."""
    powers = range(degree + 1)
    rows = [flint.fmpz_poly(list(top)) ** j * flint.fmpz_poly(list(bottom)) ** (degree - j) for j in powers]
    return flint.fmpz_mat([[row[k] for k in powers] for row in rows])


_kept_images_of_powers = lru_cache(maxsize=8)(_images_of_powers)
