"""Proving the sign of a trigonometric polynomial on a band, by halving cells."""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from certalg.algebra import Polynomial
from certalg.engines.responses.band_cells import LEAF, Band, BandCell, Charts
from certalg.errors import LimitExceeded

PRECISIONS = (128, 256, 512, 1024, 2048)
MAX_WORK = 200_000_000  # coefficients in all the cells of one search
_CELL_OVERHEAD = 200  # a cell costs as much as this many coefficients, however small it is


class Obstacle(NamedTuple):
    """Positions at which the polynomial has the wrong sign, or is too near to zero for the precision."""

    positions: list[Fraction]


class Budget:
    def __init__(self, advice: str) -> None:
        self._advice = advice
        self._cells = 0

    def spend(self, cell: BandCell) -> None:
        self._cells += 1
        if self._cells * (prod(cell.sizes) + _CELL_OVERHEAD) > MAX_WORK:
            raise LimitExceeded(f"the band takes over {self._cells:,} cells: {self._advice}")


def squared_magnitude(f: Polynomial) -> Polynomial:
    return f * f.paraconjugate()


def sign_cells(f: Polynomial, band: Band, bits: int, *, strict: bool) -> dict[str, Any] | Obstacle:
    """Evidence that f >= 0 on the band, or if `strict` that f > 0."""
    charts = Charts([f], band, bits)
    least = 1 if strict else 0
    budget = Budget("the response stays very near to a limit, or to a pole")
    tree = []
    for chart in charts:
        pending = [chart]
        while pending:
            cell = pending.pop()
            budget.spend(cell)
            (table,) = cell.tables
            if min(table) >= least:
                tree.append(LEAF)
                continue
            index, positions = min(cell.corners(), key=lambda corner: table[corner[0]])
            if table[index] < least or cell.depth > len(band) * bits // 4:
                return Obstacle(positions)
            axis = cell.longest_axis()
            tree.append(str(axis))
            pending += reversed(cell.halves(axis))
    return charts.evidence("".join(tree))


def sign_cells_at(
    f: Polynomial, frequency: Sequence[Fraction], bits: int, *, strict: bool
) -> dict[str, Any] | None:
    """The same at one frequency."""
    cells = sign_cells(f, [(w, w) for w in frequency], bits, strict=strict)
    return None if isinstance(cells, Obstacle) else cells
