"""Members of a family that are likely to be unstable, from a cell that could not be closed."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import flint
import numpy as np

from certalg.engines.polynomial.rounding import simplest_between
from certalg.engines.stability.families.parametric_filters import Family
from certalg.engines.stability.families.value_sets import ValueCell, ValueCover

Values = tuple[Any, ...]  # a `flint.fmpq` for each parameter
_PARALLEL = 1e-12
_FLAT = 1e6


@dataclass(frozen=True)
class Suspect:
    """At one point of a cell, the affine parameters give a convex polygon of values.

    It reaches 0 when their box is scaled by `reach`, and does so on one edge. There the parameters are
    `fixed` + x * `sliding`, in units of half their intervals, for x from -1 to 1. It meets 0 at x = `place`.
    """

    cell: ValueCell
    reach: float
    fixed: Any
    sliding: Any
    place: float

    @property
    def is_clear_of_zero(self) -> bool:
        """A flat polygon never reaches 0, however near it passes."""
        return 1 + 1e-6 < self.reach < _FLAT


def suspect_in(cell: ValueCell) -> Suspect:
    """The worst of its middle and two of its corners."""
    axes = cell.table.ndim - 1
    middle = cell.table
    for size in cell.table.shape[:-1]:
        middle = np.tensordot([math.comb(size - 1, k) / 2 ** (size - 1) for k in range(size)], middle, 1)
    points = (middle, cell.table[(0,) * axes], cell.table[(-1,) * axes])
    return min((_at_point(cell, values[0], values[1:-2]) for values in points), key=lambda each: each.reach)


def _at_point(cell: ValueCell, centre: complex, parts: Any) -> Suspect:
    # The centre's own direction is the normal that matters when the polygon is a segment through 0.
    normals = np.append(1j * parts[parts != 0], centre or 1)
    normals /= abs(normals)
    heights = (centre * normals.conj()).real
    widths = abs(np.outer(normals.conj(), parts).real).sum(axis=1)
    reaches = abs(heights) / (widths + _PARALLEL * (abs(centre) + abs(parts).sum()) + 1e-300)
    best = reaches.argmax()
    turn = normals[best].conjugate() * (1 if heights[best] >= 0 else -1)
    turned = parts * turn
    is_parallel = abs(turned.real) <= _PARALLEL * abs(turned)
    fixed = np.where(is_parallel, 0, -np.sign(turned.real))
    sliding = np.where(is_parallel, np.sign(turned.imag), 0)
    reach = float(reaches[best])
    offset = (centre * turn).imag / (min(max(reach, 1e-9), 1)) + fixed @ turned.imag
    place = np.clip(-offset / (sliding @ turned.imag + 1e-300), -1, 1)
    return Suspect(cell, reach, fixed, sliding, float(place))


class Members:
    """Turns suspects into exact values of the parameters."""

    def __init__(self, family: Family, cover: ValueCover) -> None:
        self._family = family
        self._cover = cover
        self._random = random.Random(0)

    def near(self, suspect: Suspect) -> Iterator[Values]:
        """The simplest first: corners of the box, then a point of the edge, then points within."""
        tolerance = min(max((1 - suspect.reach) / 64, 1e-14), 1e-2) if suspect.reach < 1 - 1e-13 else 1e-6
        place = _simple_near(suspect.place, tolerance)
        nearer_end = 1 if suspect.place > 0 else -1
        sides = self._sides(suspect.cell)
        snapped = self._snapped(sides)
        for x in (nearer_end, -nearer_end, place):
            yield self._values(suspect, snapped, x)
        if suspect.reach < 1:
            scale = _simple_near(min(1.1 * suspect.reach, (1 + suspect.reach) / 2), tolerance * suspect.reach)
            yield self._values(suspect, snapped, place, scale)
        yield self._values(suspect, {k: simplest_between(*side) for k, side in sides.items()}, place)
        anywhere = {
            k: low + (high - low) * self._random.randint(0, 8) / 8 for k, (low, high) in sides.items()
        }
        yield self._values(suspect, anywhere, _simple_near(suspect.place, 1e-14))

    def edge(self, suspect: Suspect) -> tuple[Values, Values]:
        snapped = self._snapped(self._sides(suspect.cell))
        return self._values(suspect, snapped, -1), self._values(suspect, snapped, 1)

    def _sides(self, cell: ValueCell) -> dict[int, tuple[Any, Any]]:
        """The cell's interval for each parameter that is not affine."""
        sides = {}
        for axis in range(self._cover.circles, len(self._cover.axes)):
            k = self._cover.axes[axis] - self._family.dimensions
            low, high = self._family.box[k]
            width = (high - low) / 2 ** cell.depths[axis]
            sides[k] = (low + width * cell.starts[axis], low + width * (cell.starts[axis] + 1))
        return sides

    def _snapped(self, sides: dict[int, tuple[Any, Any]]) -> dict[int, Any]:
        """On the faces of the box that the cell touches."""
        point = {}
        for k, side in sides.items():
            ends = [end for end in side if end in self._family.box[k]]
            point[k] = self._random.choice(ends) if ends else simplest_between(*side)
        return point

    def _values(self, suspect: Suspect, others: dict[int, Any], x: Any, scale: Any = 1) -> Values:
        values = [others.get(k, middle) for k, middle in enumerate(self._family.centre)]
        for variable, fixed, sliding in zip(self._cover.affine, suspect.fixed, suspect.sliding, strict=True):
            k = variable - self._family.dimensions
            low, high = self._family.box[k]
            values[k] += (high - low) / 2 * scale * (int(fixed) + x * int(sliding))
        return tuple(values)


def _simple_near(x: float, tolerance: float) -> Any:
    """A simple fraction between -1 and 1."""
    middle, radius = (flint.fmpq(*number.as_integer_ratio()) for number in (x, max(tolerance, 1e-18)))
    return simplest_between(middle - radius, middle + radius)
