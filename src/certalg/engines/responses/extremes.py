"""Branch and bound for the least or greatest magnitude of A/B on a band that has no pole."""

from fractions import Fraction
from typing import Any, NamedTuple

import flint

from certalg.algebra import Polynomial
from certalg.engines.polynomial.rounding import require_within_reach
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.responses.band_cells import (
    PRECISIONS,
    Band,
    Grid,
    band_cover,
    first_cells,
    sign_cells_at,
    squared_magnitude,
)
from certalg.engines.responses.magnitude_values import frequency_near, magnitude_at, square_root
from certalg.engines.subdivision.trees import Cell, corners
from certalg.errors import LimitExceeded

_GUARD = 2**40  # rounding must stay this far below what the width can tell apart
_DEEPEST = 400


class Extreme(NamedTuple):
    """`magnitude` is that at the `frequency`. `cells` prove any bound that is 9/10 of the width beyond it."""

    magnitude: Fraction
    frequency: list[Fraction]
    cells: dict[str, Any]


class Bracket(NamedTuple):
    ends: tuple[Fraction, Fraction]
    frequency: list[Fraction]
    evidence: dict[str, Any]


class _TooCoarse(Exception):
    """The search needs more bits."""


def bracket_of_extreme(
    a: Polynomial, b: Polynomial, band: Band, *, direction: int, width: Fraction
) -> Bracket:
    """Around the greatest (1) or the least (-1) magnitude of A/B, where B has no zero."""
    require_within_reach(width, "the width")
    unit = Fraction(1)
    while unit > width / 40:
        unit /= 10
    for bits in PRECISIONS:
        extreme = find_extreme(a, b, band, direction=direction, width=width, bits=bits)
        if extreme is None:
            continue
        # The bracket is a unit short of the width, so that it also compares as narrower in floats.
        # With rounding, its outer end is still over 9/10 of the width from the magnitude.
        attained = (round(extreme.magnitude / unit) - direction) * unit
        bound = max(attained + direction * (width // unit - 1) * unit, Fraction(0))
        attained = max(attained, Fraction(0))
        there = None
        if attained:
            excess = squared_magnitude(a) - squared_magnitude(b) * attained**2
            there = sign_cells_at(excess * direction, extreme.frequency, bits, strict=False)
            if there is None:
                continue
        evidence = {
            "everywhere": extreme.cells if bound else None,
            "frequency": extreme.frequency,
            "there": there,
        }
        return Bracket((min(attained, bound), max(attained, bound)), extreme.frequency, evidence)
    raise LimitExceeded(
        f"a bracket of this width takes more than {PRECISIONS[-1]} bits: ask for a larger width"
    )


def find_extreme(
    a: Polynomial, b: Polynomial, band: Band, *, direction: int, width: Fraction, bits: int
) -> Extreme | None:
    """The greatest (1) or the least (-1) magnitude, or None if the bits are too few."""
    charts = first_cells([squared_magnitude(a), squared_magnitude(b)], band, bits)
    if isinstance(charts, Grid) and charts.scale * (l1_norm(b) * width) ** 2 < _GUARD:
        return None
    search = _Search(direction, width, bits)
    try:
        cells = list(charts)
        for cell in cells:
            search.visit_corners(cell)
        advice = "ask for a larger width"
        cover = band_cover(
            cells, search.passes, advice, on_halving=search.visit_corners, priority=search.promise
        )
        if any(sum(cell.depths) > min(len(band) * bits // 4, _DEEPEST) for cell in cover):
            return None
    except _TooCoarse:
        return None
    for digits in range(1, bits // 8):
        frequency = frequency_near(charts.frequency_at(search.positions), band, digits)
        magnitude = magnitude_at(a, b, frequency, 2 * bits)
        if magnitude is not None and direction * (search.best - magnitude) <= width / 20:
            return Extreme(magnitude, frequency, charts.evidence(cover))
    return None


def least_value(f: Polynomial, width: Fraction) -> tuple[Fraction, Fraction]:
    """In one dimension, a value of Re f that is within the width of the least, and its frequency."""
    band = [(Fraction(0 if f == f.conjugate() else -1), Fraction(1))]
    grid = Grid([f, f.ring.one], band, 3 * int(_GUARD / min(width, Fraction(1))).bit_length() // 2)
    least = l1_norm(f) + 1
    frequency = Fraction(0)

    def lowest_corner(cell: Cell) -> tuple[Fraction, Fraction]:
        table = cell.tables[0]
        return min((Fraction(int(table.entries[k]), grid.scale), w) for k, (w,) in corners(table, cell.sides))

    def visit_corners(cell: Cell) -> None:
        nonlocal least, frequency
        least, frequency = min((least, frequency), lowest_corner(cell))

    def passes(cell: Cell) -> bool:
        values, ones = (table.entries for table in cell.tables)
        level = flint.fmpz(int((least - width / 2) * grid.scale))
        return all(p * grid.scale >= level * q for p, q in zip(values, ones, strict=True))

    cells = list(grid)
    for cell in cells:
        visit_corners(cell)
    band_cover(
        cells,
        passes,
        "raise the tolerance",
        on_halving=visit_corners,
        priority=lambda c: -lowest_corner(c)[0],
    ).steps()
    return least, frequency


class _Search:
    """The bound only moves outwards, so a cell that has passed stays passed."""

    def __init__(self, direction: int, width: Fraction, bits: int) -> None:
        self.best = Fraction(0)
        self.positions: list[Fraction] = []
        self._direction = direction
        self._width = width
        self._bits = bits
        self._best_square = Fraction(0)
        self._bound = Fraction(0)

    def visit_corners(self, cell: Cell) -> None:
        numerators, denominators = (table.entries for table in cell.tables)
        for index, positions in corners(cell.tables[0], cell.sides):
            if denominators[index] <= 0:
                raise _TooCoarse
            square = Fraction(int(numerators[index]), int(denominators[index]))
            if int(denominators[index]) * self._width**2 < _GUARD * (1 + square + self._best_square):
                raise _TooCoarse
            if not self.positions or self._direction * (square - self._best_square) > 0:
                self._best_square = square
                self.best = square_root(square, self._bits)
                self.positions = positions
                self._bound = self.best + self._direction * self._width * 4 / 5

    def promise(self, cell: Cell) -> Fraction:
        numerators, denominators = (table.entries for table in cell.tables)
        return max(
            Fraction(self._direction * int(numerators[k]), int(denominators[k]))
            for k, _ in corners(cell.tables[0], cell.sides)
        )

    def passes(self, cell: Cell) -> bool:
        if self._bound <= 0:
            return True
        numerators, denominators = (table.entries for table in cell.tables)
        square = self._bound**2
        of_denominator = flint.fmpz(self._direction * square.numerator)
        of_numerator = flint.fmpz(self._direction * square.denominator)
        return all(
            q > _GUARD and of_numerator * p <= of_denominator * q
            for p, q in zip(numerators, denominators, strict=True)
        )
