"""The values of a family on cells of the torus and the box. See "Cells" in proofs/robustness.md.

Floating point steers the subdivision. A cell's numbers are computed afresh when they have lost digits.
"""

import cmath
import math
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from itertools import product
from typing import Any

import flint
import numpy as np

from certalg.algebra import Polynomial
from certalg.algebra.limits import coefficient_bits
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.stability.families.parametric_filters import Family
from certalg.engines.stability.polydisc_forms import degrees_of

MOST_ENTRIES = 300_000  # in the table of one cell
_GUARD_BITS = 128
_ROUNDING = 8  # a term's error here, and the verifier's twice
_NOISE = 2e-14  # of a floating-point number, as a share of the largest in the last exact table
_MOST_BITS = 2**18 - 1  # the most that the verifier reads
_MOST_SHRINKING = 30
_DIRECTION_STEPS = 60
_TORUS_FIRST = 8
_Fraction = tuple[tuple[int, int], tuple[int, int]]  # (c + d y)/(e + f y)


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
    item: Any = None
    halves: list["ValueCell"] = field(default_factory=list)


class ValueCover:
    """A breadth-first subdivision. Iterating gives each cell that fails, before it is halved."""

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
        self._charts: list[Any] = []
        self._roots: list[ValueCell] = []
        self.waiting: deque[ValueCell] = deque()

    def __iter__(self) -> Iterator[ValueCell]:
        is_real = self._f == self._f.conjugate()
        whole = self._whole_table()
        for signs in product(*((1,) if k == 0 and is_real else (1, -1) for k in range(self.circles))):
            self._roots.append(ValueCell(len(self._charts), (0,) * len(self.axes), (0,) * len(self.axes)))
            self._charts.append(self._chart(whole, signs))
        self.waiting += self._roots
        while self.waiting:
            cell = self.waiting.popleft()
            if cell.table is None or abs(cell.table).max() * _MOST_SHRINKING < 1:
                cell.table = self._in_floats(self._exact_table(cell))
            cell.item = self._closing_direction(cell)
            if cell.item is None:
                yield cell
                self._halve(cell)
            cell.table = None

    def evidence(self) -> dict[str, Any]:
        items = []
        pending = self._roots[::-1]
        while pending:
            cell = pending.pop()
            items.append(cell.item)
            pending += reversed(cell.halves)
        return {"bits": self._bits, "affine": [k - self._dimensions for k in self.affine], "cells": items}

    # Exact tables, as arrays of integers whose last index tells the real part from the imaginary

    def _whole_table(self) -> Any:
        table = np.zeros((*(degree + 1 for degree in self.degrees), len(self.affine) + 3, 2), object)
        for exponents, c in self._f.scalar_terms():
            column = next((place for place, k in enumerate(self.affine, start=1) if exponents[k]), 0)
            table[(*(exponents[k] for k in self.axes), column)] = _rounded(c, self._bits)
        origin = (0,) * len(self.axes)
        table[(*origin, -2, 0)] = _ROUNDING * len(self._f)
        table[(*origin, -1, 1)] = _ROUNDING * len(self._f)
        return table

    def _chart(self, whole: Any, signs: Sequence[int]) -> Any:
        fractions = [((sign, sign), (1, -1)) for sign in signs]
        table = _at_fractions(whole, fractions + [((-1, 1), (1, 1))] * (len(self.axes) - len(signs)))
        for monomial in np.ndindex(table.shape[: len(signs)]):
            for _ in range(sum(monomial) % 4):  # times i
                table[monomial] = table[monomial][..., ::-1] * np.array([-1, 1], object)
        return table

    def _exact_table(self, cell: ValueCell) -> Any:
        sides = zip(cell.starts, cell.depths, strict=True)
        fractions = [((start, start + 1), (2**depth - start, 2**depth - start - 1)) for start, depth in sides]
        return _at_fractions(self._charts[cell.chart], fractions)

    def _in_floats(self, exact: Any) -> Any:
        """Scaled so that the largest has modulus 1."""
        binomials = ([math.comb(degree, k) for k in range(degree + 1)] for degree in self.degrees)
        weights = reduce(np.multiply.outer, (np.array(row, float) for row in binomials), np.array(1.0))
        integers = list(map(int, exact.flat))
        excess = max(max(map(abs, integers)).bit_length() - 900, 0)
        parts = np.array([number >> excess for number in integers], float).reshape(exact.shape)
        table = (parts[..., 0] + 1j * parts[..., 1]) / weights[..., None]
        return table / abs(table).max()

    # One cell

    def _closing_direction(self, cell: ValueCell) -> list[Any] | None:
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
            exact = self._exact_table(cell)
            along = exact[..., 0] * a + exact[..., 1] * b
            if not np.all(along[..., 0] > abs(along[..., 1:]).sum(axis=-1)):
                return None
        return [flint.fmpz(a), flint.fmpz(b)]

    def _halve(self, cell: ValueCell) -> None:
        axis = self._axis_to_halve(cell)
        cell.item = axis
        for half, matrix in enumerate(_de_casteljau(self.degrees[axis])):
            starts = (*cell.starts[:axis], 2 * cell.starts[axis] + half, *cell.starts[axis + 1 :])
            depths = (*cell.depths[:axis], cell.depths[axis] + 1, *cell.depths[axis + 1 :])
            table = np.moveaxis(np.tensordot(matrix, cell.table, (1, axis)), 0, axis)
            cell.halves.append(ValueCell(cell.chart, starts, depths, table))
        self.waiting += cell.halves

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


def _rounded(c: Any, bits: int) -> list[int]:
    if isinstance(c, flint.fmpq):
        return [int((c * 2**bits).floor()), 0]
    with flint.ctx.workprec(bits + 2 * c.height_bits() + 16 * c.field.degree + 64):
        ball = ball_of(c) * 2**bits
        return [round_ball(ball.real), round_ball(ball.imag)]


def _at_fractions(table: Any, fractions: Sequence[_Fraction]) -> Any:
    for axis, fraction in enumerate(fractions):
        moved = np.moveaxis(table, axis, 0)
        by_power = flint.fmpz_mat(len(moved), moved.size // len(moved), moved.ravel().tolist())
        numbers = (_images_of_powers(fraction, len(moved) - 1) * by_power).entries()
        table = np.moveaxis(np.fromiter(numbers, object, moved.size).reshape(moved.shape), 0, axis)
    return table


def _images_of_powers(fraction: _Fraction, degree: int) -> Any:
    top, bottom = (flint.fmpz_poly(list(part)) for part in fraction)
    images = [top**j * bottom ** (degree - j) for j in range(degree + 1)]
    return flint.fmpz_mat([[image[k] for image in images] for k in range(degree + 1)])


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
    doubtful = None
    for _ in range(_DIRECTION_STEPS):
        middle = (low + high) / 2
        direction = cmath.rect(1, reference + middle)
        turned = rows * direction.conjugate()
        margins = turned[:, 0].real - abs(turned[:, 1:].real).sum(axis=1)
        worst = turned[margins.argmin()]
        margin = float(margins.min())
        if margin > noise:
            return direction, margin
        if margin > -noise and (doubtful is None or margin > doubtful[1]):
            doubtful = (direction, margin)
        angle = middle + cmath.phase(worst[0] - np.sign(worst[1:].real) @ worst[1:])
        if low <= angle <= high or max(high, angle) - min(low, angle) > math.pi:
            break
        low = min(low, angle)
        high = max(high, angle)
    return doubtful
