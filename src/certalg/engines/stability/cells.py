"""Adaptive subdivision of the torus, or of an interval, with exact Bernstein bounds on each cell."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.fields import Raw, common_denominator
from certalg.engines.polynomial.substitutions import composed
from certalg.engines.stability.polydisc_forms import degrees_of, homogeneous, split_complex

_GUARD_BITS, _FLOAT_BITS = 60, 500
_HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Cell:
    """The real and imaginary part as forms in one pair (u, v) for each variable, where u, v >= 0."""

    parts: tuple[Raw, Raw]
    ones: Raw  # the form with every coefficient 1
    degrees: tuple[int, ...]
    sides: tuple[int, ...]
    starts: tuple[Fraction, ...]
    depths: tuple[int, ...]

    @classmethod
    def whole(
        cls, parts: tuple[Polynomial, Polynomial], degrees: list[int], sides: tuple[int, ...]
    ) -> "Cell":
        """Over QQ the forms get integer coefficients, which FLINT hands out far faster."""
        ring, forms = parts[0].ring, [f.raw for f in parts]
        pairs = zip(ring.gens[::2], ring.gens[1::2], degrees, strict=False)
        dense = (ring(sum(u**k * v ** (d - k) for k in range(d + 1))) for u, v, d in pairs)
        forms.append(math.prod(dense, start=ring.one).raw)
        if ring.field == QQ:
            context = flint.fmpz_mpoly_ctx.get(("w", len(ring.variables)), "lex")
            scale = common_denominator([c for f in forms for c in f.coeffs()]) << _GUARD_BITS
            forms = [
                context.from_dict({e: (c * s).p for e, c in f.terms()})
                for f, s in zip(forms, (scale, scale, 1), strict=True)
            ]
        return cls(
            (forms[0], forms[1]),
            forms[2],
            tuple(degrees),
            sides,
            (Fraction(0),) * len(sides),
            (0,) * len(sides),
        )

    def at(self, variable: int, share: Fraction | int) -> Fraction:
        """The position between 0 and 1 of the point at this share of the cell's width."""
        return self.starts[variable] + Fraction(share, 1 << self.depths[variable])

    def halves(self, k: int) -> list["Cell"]:
        cells, depths = [], tuple([depth + (j == k) for j, depth in enumerate(self.depths)])
        for half in (0, 1):
            images = list(self.ones.context().gens())
            images[2 * k + half] = 2 * images[2 * k + half] + images[2 * k + 1 - half]
            real, imaginary = (f.compose(*images) for f in self.parts)
            starts = (*self.starts[:k], self.at(k, _HALF), *self.starts[k + 1 :]) if half else self.starts
            cells.append(Cell((real, imaginary), self.ones, self.degrees, self.sides, starts, depths))
        return cells

    def direction(self) -> list[Any] | None:
        """Integers a and b such that a * real + b * imaginary has positive coefficients only."""
        real, imaginary = self.parts
        for a, b in [(1, 0), (-1, 0)] if imaginary.is_zero() else self._middle_direction():
            form = real * a + imaginary * b
            if len(form) == len(self.ones) and form.leading_coefficient() > 0 and min(form.coeffs()) > 0:
                return [flint.fmpz(a), flint.fmpz(b)]
        return None

    def _middle_direction(self) -> list[tuple[int, int]]:
        if isinstance(self.ones, flint.fmpz_mpoly):
            # Adding ones leaves no coefficient out, so the two lists line up.
            parts = [list(map(int, (f + self.ones).coeffs())) for f in self.parts]
            excess = max(max(max(map(abs, part)) for part in parts).bit_length() - _FLOAT_BITS, 0)
            points = [complex(x >> excess, y >> excess) for x, y in zip(*parts, strict=True)]
        else:
            real, imaginary = (dict(f.terms()) for f in self.parts)
            points = [complex(float(real.get(e, 0)), float(imaginary.get(e, 0))) for e in self.ones.monoms()]
        largest = max(points, key=abs)
        angles = [cmath.phase(point / largest) for point in points]
        room = math.pi - (max(angles) - min(angles))
        if not room > 0:
            return []
        middle = largest / abs(largest) * cmath.rect(16 / room, (max(angles) + min(angles)) / 2)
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
