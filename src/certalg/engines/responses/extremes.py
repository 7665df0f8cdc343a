"""Branch and bound for the least or greatest magnitude of A/B on a band that has no pole."""

from fractions import Fraction
from typing import Any, NamedTuple

import flint

from certalg.algebra import Polynomial
from certalg.engines.responses.band_cells import LEAF, Band, BandCell, Charts
from certalg.engines.responses.band_signs import Budget, squared_magnitude
from certalg.engines.responses.magnitude_values import frequency_near, magnitude_at, square_root

_GUARD = 2**40  # rounding must stay this far below what the width can tell apart


class Extreme(NamedTuple):
    """`magnitude` is that at the `frequency`. `cells` prove any bound that is 9/10 of the width beyond it."""

    magnitude: Fraction
    frequency: list[Fraction]
    cells: dict[str, Any]


class _TooCoarse(Exception):
    """The search needs more bits."""


def find_extreme(
    a: Polynomial, b: Polynomial, band: Band, *, direction: int, width: Fraction, bits: int
) -> Extreme | None:
    """The greatest (1) or the least (-1) magnitude, or None if the bits are too few."""
    charts = Charts([squared_magnitude(a), squared_magnitude(b)], band, bits)
    search = _Search(direction, width, bits)
    try:
        cells = list(charts)
        for cell in cells:
            search.visit_corners(cell)
        order = sorted(range(len(cells)), key=lambda k: search.promise(cells[k]), reverse=True)
        trees = {k: search.tree(cells[k]) for k in order}
    except _TooCoarse:
        return None
    for digits in range(1, bits // 8):
        frequency = frequency_near(search.positions, band, digits)
        magnitude = magnitude_at(a, b, frequency, 2 * bits)
        if magnitude is not None and direction * (search.best - magnitude) <= width / 20:
            return Extreme(
                magnitude, frequency, charts.evidence("".join(trees[k] for k in range(len(cells))))
            )
    return None


class _Search:
    """The bound only moves outwards, so a cell that has passed stays passed."""

    def __init__(self, direction: int, width: Fraction, bits: int) -> None:
        self.best = Fraction(0)
        self.positions: list[Fraction] = []
        self._direction = direction
        self._width = width
        self._bits = bits
        self._budget = Budget("ask for a larger width")
        self._best_square = Fraction(0)
        self._bound = Fraction(0)

    def visit_corners(self, cell: BandCell) -> None:
        top, bottom = cell.tables
        for index, positions in cell.corners():
            if bottom[index] <= 0:
                raise _TooCoarse
            square = Fraction(int(top[index]), int(bottom[index]))
            if int(bottom[index]) * self._width**2 < _GUARD * (1 + square + self._best_square):
                raise _TooCoarse
            if not self.positions or self._direction * (square - self._best_square) > 0:
                self._best_square = square
                self.best = square_root(square, self._bits)
                self.positions = positions
                self._bound = self.best + self._direction * self._width * 4 / 5

    def promise(self, cell: BandCell) -> Fraction:
        top, bottom = cell.tables
        return max(Fraction(self._direction * int(top[k]), int(bottom[k])) for k, _ in cell.corners())

    def _passes(self, cell: BandCell) -> bool:
        if self._bound <= 0:
            return True
        top, bottom = cell.tables
        square = self._bound**2
        of_bottom = flint.fmpz(self._direction * square.numerator)
        of_top = flint.fmpz(self._direction * square.denominator)
        return all(q > _GUARD and of_top * p <= of_bottom * q for p, q in zip(top, bottom, strict=True))

    def tree(self, cell: BandCell) -> str:
        self._budget.spend(cell)
        if self._passes(cell):
            return LEAF
        if cell.depth > min(len(cell.sizes) * self._bits // 4, 400):
            raise _TooCoarse
        axis = cell.longest_axis()
        lower, upper = cell.halves(axis)
        self.visit_corners(lower)  # the halves share the new corners
        if self.promise(upper) > self.promise(lower):
            later = self.tree(upper)
            return f"{axis}{self.tree(lower)}{later}"
        return f"{axis}{self.tree(lower)}{self.tree(upper)}"
