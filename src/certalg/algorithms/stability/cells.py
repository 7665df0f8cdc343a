"""Adaptive subdivision of the torus, or of an interval, with exact Bernstein bounds on each cell."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

import flint

from certalg.algebra import Polynomial, Ring
from certalg.algorithms.stability.forms import degrees_of, homogeneous, split_complex
from certalg.algorithms.variables import composed


@dataclass(frozen=True)
class Cell:
    """The real and imaginary part as forms in one pair (u, v) for each variable, where u, v >= 0."""

    parts: tuple[Polynomial, Polynomial]
    degrees: tuple[int, ...]
    sides: tuple[int, ...]
    starts: tuple[Fraction, ...]
    depths: tuple[int, ...]

    @classmethod
    def whole(
        cls, parts: tuple[Polynomial, Polynomial], degrees: list[int], sides: tuple[int, ...]
    ) -> "Cell":
        return cls(parts, tuple(degrees), sides, (Fraction(0),) * len(sides), (0,) * len(sides))

    def at(self, variable: int, share: Fraction | int) -> Fraction:
        """The position between 0 and 1 of the point at this share of the cell's width."""
        return self.starts[variable] + Fraction(share, 1 << self.depths[variable])

    def halves(self, k: int) -> list["Cell"]:
        ring, cells = self.parts[0].ring, []
        depths = tuple([depth + (j == k) for j, depth in enumerate(self.depths)])
        for half in (0, 1):
            images = list(ring.gens)
            images[2 * k + half] = 2 * images[2 * k + half] + images[2 * k + 1 - half]
            real, imaginary = (composed(f, ring, images) for f in self.parts)
            starts = (*self.starts[:k], self.at(k, Fraction(half, 2)), *self.starts[k + 1 :])
            cells.append(Cell((real, imaginary), self.degrees, self.sides, starts, depths))
        return cells

    def direction(self) -> list[Any] | None:
        """Integers a and b such that a * real + b * imaginary has positive coefficients only."""
        real, imaginary = self.parts
        candidates = [(1, 0), (-1, 0)] if not imaginary else self._middle_direction()
        size = math.prod(degree + 1 for degree in self.degrees)
        for a, b in candidates:
            form = (real._raw * a + imaginary._raw * b) if b else real._raw * a
            if len(form) == size and form.leading_coefficient() > 0 and all(c > 0 for c in form.coeffs()):
                return [flint.fmpz(a), flint.fmpz(b)]
        return None

    def _middle_direction(self) -> list[tuple[int, int]]:
        real, imaginary = (dict(f._raw.terms()) for f in self.parts)
        points = [(real.get(key, 0), imaginary.get(key, 0)) for key in real.keys() | imaginary.keys()]
        if not isinstance(self.parts[1]._raw.leading_coefficient(), flint.fmpq):
            points = [(_rational(x), _rational(y)) for x, y in points]
        # Angles are measured from one of the points, so that thin cones keep their precision.
        x0, y0 = max(points, key=lambda point: abs(point[0]) + abs(point[1]))
        turned = [(flint.arb(x * x0 + y * y0), flint.arb(y * x0 - x * y0)) for x, y in points]
        angles = [float(flint.arb.atan2(y.mid(), x.mid())) for x, y in turned]
        room = math.pi - (max(angles) - min(angles))
        if not room > 0:
            return []
        size = abs(x0) + abs(y0)
        middle = complex(float(x0 / size), float(y0 / size)) * cmath.rect(
            16 / room, (max(angles) + min(angles)) / 2
        )
        return [(round(middle.real), round(middle.imag))]


def on_torus(f: Polynomial) -> Iterator[Cell]:
    """For a real polynomial that uses every variable. By symmetry the first needs one half circle."""
    count, degrees = len(f.ring.variables), degrees_of(f)
    ring = Ring([f"w{k}" for k in range(2 * count + 1)], f.ring.field)
    *w, i = ring.gens
    form = homogeneous(f, list(zip(w[::2], w[1::2], strict=True)))
    for sides in product(*[(1, -1) if k else (1,) for k in range(count)]):
        parts = form, ring.zero
        for k, side in enumerate(sides):
            u, v = w[2 * k : 2 * k + 2]
            images = [*w[: 2 * k], side * (u + i * v), u - i * v, *w[2 * k + 2 :], i]
            parts = split_complex(composed(parts[0] + i * parts[1], ring, images))
        yield Cell.whole(parts, degrees, sides)


def on_interval(f: Polynomial) -> Cell:
    """A real polynomial in one variable, from 2 at position 0 to -2 at position 1."""
    u, v = (ring := Ring(["u", "v"], f.ring.field)).gens
    return Cell.whole((homogeneous(f, [(2 * (u - v), u + v)]), ring.zero), degrees_of(f), (1,))


class Cover:
    """A depth-first subdivision. Iterating gives each cell that fails, before it is halved."""

    def __init__(self, charts: list[Cell], deepest: float = math.inf) -> None:
        self.items: list[Any] = []
        self.deepest = deepest
        self._charts = charts

    def __iter__(self) -> Iterator[Cell]:
        pending = self._charts[::-1]
        while pending:
            cell = pending.pop()
            if direction := cell.direction():
                self.items.append(direction)
                continue
            yield cell
            if min(cell.depths) < self.deepest:
                variable = min(range(len(cell.depths)), key=lambda k: 2 ** cell.depths[k] / cell.degrees[k])
                self.items.append(variable)
                pending += cell.halves(variable)[::-1]


def _rational(number: Any) -> Any:
    """A real algebraic number, to double precision."""
    return flint.fmpq(*float(number).as_integer_ratio())
