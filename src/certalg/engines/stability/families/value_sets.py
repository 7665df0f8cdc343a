"""The values of a family on cells of the torus and the box. See "Cells" in proofs/robustness.md.

Floating point steers the subdivision. A cell's numbers are computed afresh when they have lost digits.
"""

import cmath
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import product
from typing import Any

import flint
import numpy as np

from certalg.algebra import Polynomial
from certalg.algebra.limits import coefficient_bits
from certalg.engines.polynomial.moebius import Moebius
from certalg.engines.polynomial.rounding import fixed_point
from certalg.engines.polynomial.substitutions import degrees_of
from certalg.engines.stability.families.parametric_filters import Family
from certalg.engines.subdivision.tables import Table, dyadic_part, on_circles
from certalg.engines.subdivision.trees import Subdivision, replaced

MOST_ENTRIES = 300_000  # in the table of one cell
_GUARD_BITS = 128
_ROUNDING = 8  # a term's error here, and the verifier's twice
_NOISE = 2e-14  # of a floating-point number, as a share of the largest in the last exact table
_MOST_BITS = 2**18 - 1  # the most that the verifier reads
_MOST_CANCELLATION = 30
_DIRECTION_STEPS = 60
_TORUS_FIRST = 8


@dataclass
class ValueCell:
    """Along each axis it goes from start/2^depth to (start + 1)/2^depth.

    `table` has the complex Bernstein coefficients. Its last index is 0 for the value at the centre of the
    affine parameters, and then goes through what each of them adds.
    """

    chart: int
    starts: tuple[int, ...]
    depths: tuple[int, ...]
    table: Any = None


class ValueCover:
    """Its `cells` are halved, breadth first, until the values on each lie in a half-plane."""

    def __init__(self, family: Family) -> None:
        self._f = family.on_unit_box
        self._dimensions = family.dimensions
        self.affine = _affine_variables(self._f, family.dimensions)
        degrees = degrees_of(self._f)
        self.axes = [k for k, degree in enumerate(degrees) if degree and k not in self.affine]
        self.circles = len([k for k in self.axes if k < family.dimensions])
        self.degrees = [degrees[k] for k in self.axes]
        self.entries = math.prod(degree + 1 for degree in self.degrees) * (len(self.affine) + 3)
        self._bits = min(_GUARD_BITS + 2 * coefficient_bits(self._f.raw), _MOST_BITS)
        self._charts: list[tuple[Table, Table]] = []
        self.cells = Subdivision(self._roots(), self._closing_direction, self._halved, breadth_first=True)

    def evidence(self) -> dict[str, Any]:
        affine = [k - self._dimensions for k in self.affine]
        return {"bits": self._bits, "affine": affine, "cells": self.cells.steps()}

    def _roots(self) -> Iterator[ValueCell]:
        is_real = self._f == self._f.conjugate()
        sides = dict.fromkeys(range(self.circles, len(self.axes)), Moebius.onto(-1, 1))
        real, imaginary = (table.substituted(sides) for table in self._whole_tables())
        for quarters in product(*((0,) if k == 0 and is_real else (0, 2) for k in range(self.circles))):
            self._charts.append(on_circles(real, imaginary, quarters))
            yield ValueCell(len(self._charts) - 1, (0,) * len(self.axes), (0,) * len(self.axes))

    def _whole_tables(self) -> tuple[Table, Table]:
        """The real and the imaginary part. Two last columns stand for the errors of rounding."""
        origin = (0,) * len(self.axes)
        error = _ROUNDING * len(self._f)
        real = {(*origin, len(self.affine) + 1): error}
        imaginary = {(*origin, len(self.affine) + 2): error}
        for exponents, c in self._f.scalar_terms():
            column = next((place for place, k in enumerate(self.affine, start=1) if exponents[k]), 0)
            index = (*(exponents[k] for k in self.axes), column)
            real[index], imaginary[index] = fixed_point(c, self._bits)
        shape = [*(degree + 1 for degree in self.degrees), len(self.affine) + 3]
        return Table.of(real, shape, scale=1), Table.of(imaginary, shape, scale=1)

    def _exact_table(self, cell: ValueCell) -> Any:
        """An array of integers, whose first index tells the real part from the imaginary."""
        sides = enumerate(zip(cell.starts, cell.depths, strict=True))
        maps = {axis: dyadic_part(start, depth=depth) for axis, (start, depth) in sides if depth}
        real, imaginary = (table.substituted(maps) for table in self._charts[cell.chart])
        return np.array(list(map(int, real.entries + imaginary.entries)), object).reshape(2, *real.shape)

    def _in_floats(self, exact: Any) -> Any:
        """Scaled so that the largest has modulus 1."""
        binomials = ([math.comb(degree, k) for k in range(degree + 1)] for degree in self.degrees)
        weights = reduce(np.multiply.outer, (np.array(row, float) for row in binomials), np.array(1.0))
        excess = max(abs(exact).max().bit_length() - 900, 0)
        real, imaginary = (exact >> excess).astype(float)
        table = (real + 1j * imaginary) / weights[..., None]
        return table / abs(table).max()

    def _closing_direction(self, cell: ValueCell) -> list[Any] | None:
        if cell.table is None or abs(cell.table).max() * _MOST_CANCELLATION < 1:
            cell.table = self._in_floats(self._exact_table(cell))
        rows = cell.table.reshape(-1, cell.table.shape[-1])
        noise = _NOISE * rows.shape[1]
        found = _best_direction(rows, noise)
        if found is None:
            return None
        direction, margin = found
        scale = 16 * rows.shape[1] / max(margin, noise)
        a = round(direction.real * scale)
        b = round(direction.imag * scale)
        if margin <= noise:
            real, imaginary = self._exact_table(cell)
            along = real * a + imaginary * b
            if not np.all(along[..., 0] > abs(along[..., 1:]).sum(axis=-1)):
                return None
        return [flint.fmpz(a), flint.fmpz(b)]

    def _halved(self, cell: ValueCell) -> tuple[int, list[ValueCell]]:
        axis = self._axis_to_halve(cell)
        depths = replaced(cell.depths, axis, cell.depths[axis] + 1)
        halves = []
        for half, matrix in enumerate(_de_casteljau(self.degrees[axis])):
            starts = replaced(cell.starts, axis, 2 * cell.starts[axis] + half)
            table = np.moveaxis(np.tensordot(matrix, cell.table, (1, axis)), 0, axis)
            halves.append(ValueCell(cell.chart, starts, depths, table))
        cell.table = None  # suspects keep the cell
        return axis, halves

    def _axis_to_halve(self, cell: ValueCell) -> int:
        """Where the values change most. The box is spared while it is small enough for one frequency."""
        changes = [
            abs(np.diff(cell.table, axis=k)).sum(axis=-1).max() * n for k, n in enumerate(self.degrees)
        ]
        if 0 < self.circles < len(self.axes):
            at_one_point = cell.table[(0,) * self.circles].reshape(-1, cell.table.shape[-1])
            if _best_direction(at_one_point, 0.0):
                changes[: self.circles] = [change * _TORUS_FIRST for change in changes[: self.circles]]
        return int(np.argmax(changes))


def _affine_variables(f: Polynomial, dimensions: int) -> list[int]:
    """Many parameters of which no term has two, or one twice. They need no subdivision."""
    in_terms = [[k for k in range(dimensions, len(e)) if e[k]] for e, _ in f.scalar_terms()]
    degrees = degrees_of(f)
    partners = Counter(k for term in in_terms for k in term for other in term if other != k)
    chosen: set[int] = set()
    for k in sorted(range(dimensions, len(degrees)), key=partners.__getitem__):
        if degrees[k] == 1 and not any(k in term and chosen.intersection(term) for term in in_terms):
            chosen.add(k)
    return sorted(chosen)


@lru_cache(maxsize=16)
def _de_casteljau(degree: int) -> tuple[Any, Any]:
    powers = range(degree + 1)
    lower = np.array([[math.comb(i, j) / 2**i for j in powers] for i in powers])
    return lower, lower[::-1, ::-1]


def _best_direction(rows: Any, noise: float) -> tuple[complex, float] | None:
    """A direction in which all the values lie, and by how much. The margin may be lost in the noise.

    Each step finds the value that lies worst, and turns to the middle of the angle that holds those so far.
    """
    reference = cmath.phase(rows[:, 0].sum())
    low = 0.0
    high = 0.0
    within_noise = None
    for _ in range(_DIRECTION_STEPS):
        middle = (low + high) / 2
        direction = cmath.rect(1, reference + middle)
        turned = rows * direction.conjugate()
        margins = turned[:, 0].real - abs(turned[:, 1:].real).sum(axis=1)
        worst = turned[margins.argmin()]
        margin = float(margins.min())
        if margin > noise:
            return direction, margin
        if margin > -noise and (within_noise is None or margin > within_noise[1]):
            within_noise = (direction, margin)
        angle = middle + cmath.phase(worst[0] - np.sign(worst[1:].real) @ worst[1:])
        if low <= angle <= high or max(high, angle) - min(low, angle) > math.pi:
            break
        low = min(low, angle)
        high = max(high, angle)
    return within_noise
