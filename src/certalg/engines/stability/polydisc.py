"""Does A/B, in lowest terms, have a pole in the closed unit polydisc? The methods take turns."""

import cmath
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product
from math import lcm, tau
from typing import Any

from certalg.algebra import QQ, AlgebraicNumber, Polynomial, Ring
from certalg.algebra.limits import coefficient_bits
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.stability.cells import half_plane_cover, on_torus
from certalg.engines.stability.curves import Proof, on_curve
from certalg.engines.stability.polydisc_forms import Image, real_form
from certalg.engines.stability.resultants import Surface
from certalg.engines.stability.series import truncations
from certalg.engines.subdivision.trees import Cell
from certalg.errors import LimitExceeded, Undecided
from certalg.isolation import report

METHODS = ("auto", "inverse", "subdivision", "resultant")
MAX_INVERSE_TERMS = 1_000_000
_LEAST_DEPTH = 20
_SHALLOW, _SHALLOW_CELLS = 5, 1000
_CELLS_PER_TERM = 0.02
_LARGEST_ORDER = 60
_TOUCHES = (
    "the zeros of the denominator appear to touch the boundary of the polydisc without entering it, "
    "at a point that could not be reached exactly"
)
_SECOND_KIND = (
    "the denominator vanishes on the boundary of the polydisc, but only where the numerator was not "
    "shown to be "
    "non-zero; BIBO stability then depends on the numerator, as in Goodman's examples"
)


def decide(a: Polynomial, b: Polynomial, method: str = "auto") -> Proof:
    return _Search(a, b, method).run()


def has_evident_zero(f: Polynomial) -> bool:
    """Whether f vanishes on one of a few curves in the closed polydisc. In one variable that is all of it."""
    if f.is_constant():
        return False
    search = _Search(f.ring.one, f, "auto")
    diagonal = search.on_diagonal()
    return bool((diagonal and not diagonal.stable) or search.random_pole(8))


class _Search:
    def __init__(self, a: Polynomial, b: Polynomial, method: str) -> None:
        self.a, self.b, self.method, self.real = a, b, method, real_form(b)
        self.used, self.count = used_variables([b]), len(b.ring.variables)
        self.random = random.Random(0)
        self.inverses = truncations(self.real)
        self.terms = 0

    def run(self) -> Proof:
        if self.method in ("auto", "inverse") and (found := self._inverse(1 if len(self.used) < 2 else 50)):
            return found
        diagonal = self.on_diagonal()
        if diagonal and not diagonal.stable:
            return diagonal
        if diagonal and len(self.used) <= 1 and self.method != "inverse":
            return diagonal
        corners = islice(product((1, -1), repeat=self.count), 8)
        if pole := self._first_pole(
            [Image.on_circle(Fraction(0), side, 1) for side in sides] for sides in corners
        ):
            return pole
        if len(self.used) == 2 and (self.method in ("auto", "resultant") or not diagonal):
            return self._by_resultant(diagonal)
        if not diagonal:
            return self.random_pole(200) or self._undecided()
        if self.method == "inverse":
            return self.random_pole(20) or self._inverse(MAX_INVERSE_TERMS) or self._too_thin()
        return self.random_pole(4) or self._by_subdivision(diagonal)

    def on_diagonal(self) -> Proof | None:
        curve = [Image.monomial(1)] * self.count
        if found := on_curve(self.a, self.b, curve):
            return found
        # The numerator vanishes wherever the denominator does there, which may be nowhere.
        alone = on_curve(self.b.ring.one, self.b, curve)
        return alone if alone and alone.stable else None

    def _inverse(self, most_terms: float) -> Proof | None:
        while self.terms < most_terms and (found := next(self.inverses, None)):
            self.terms = len(found.scaled)
            if found.residual < 0.95:
                return Proof({"method": "inverse", "inverse": found.inverse(self.real)})
        return None

    def _by_resultant(self, diagonal: Proof | None) -> Proof:
        surface = Surface(
            self.a, self.b, self._surface([Image.on_circle(Fraction(1, 3), 1, 2)] * self.count, self.used)
        )
        if diagonal and (cells := surface.cells()):
            return Proof(
                {**diagonal.evidence, "method": "resultant", "cells": cells, "resultant": surface.resultant}
            )
        if self.a.is_constant() and (pole := surface.pole()):
            return pole
        arcs = (
            [Image.on_circle(position, side, 1)] * self.count
            for position in surface.between_roots()
            for side in (1, -1)
        )
        return self.random_pole(30) or self._first_pole(arcs) or surface.pole() or self._undecided()

    def _by_subdivision(self, diagonal: Proof) -> Proof:
        names = [self.b.ring.variables[k] for k in self.used]
        is_rational = not any(isinstance(c, AlgebraicNumber) for c in self.real.terms().values())
        field = QQ if is_rational else self.b.ring.field
        charts = list(on_torus(Ring(names, field)(self.real)))
        deepest = _LEAST_DEPTH + coefficient_bits(self.real.raw)
        cover = half_plane_cover(charts, field, deepest)
        sampled = 2
        reached = False
        for number, cell in enumerate(cover):
            report("Subdividing the torus", f"{number} cells")
            if self.method == "auto" and (
                found := self._inverse(min(number / _CELLS_PER_TERM, MAX_INVERSE_TERMS))
            ):
                return found
            if min(cell.depths) > sampled or number % 200 == 199:
                sampled = max(sampled, min(cell.depths) * 5 // 4)
                if pole := self._pole_near(cell):
                    return pole
            if min(cell.depths) >= _LEAST_DEPTH and not reached:
                reached = True
                if pole := self._touching(cell):
                    return pole
            if min(cell.depths) >= deepest:
                coarse = islice(half_plane_cover(charts, field, _SHALLOW), _SHALLOW_CELLS)
                shallow = (c for c in coarse if min(c.depths) == _SHALLOW)
                elsewhere = filter(None, map(self._pole_near, islice(shallow, 0, None, 10)))
                return (
                    self._touching(cell)
                    or self.random_pole(200)
                    or next(elsewhere, None)
                    or self._undecided()
                )
        return Proof({**diagonal.evidence, "method": "subdivision", "cells": cover.steps()})

    def _point(self, cell: Cell, positions: Sequence[Fraction], count: int = 1) -> list[Image]:
        point = [Image.on_circle(Fraction(1, 3), 1, count)] * self.count
        for k, position, side in zip(self.used, positions, cell.chart, strict=True):
            point[k] = Image.on_circle(position, side, count)
        return point

    def _pole_near(self, cell: Cell) -> Proof | None:
        """Near a zero that crosses the torus, some slices have a root inside the disc."""
        nearby = [
            [low + (high - low) * self.random.randint(-4, 5) for low, high in cell.sides] for _ in range(2)
        ]
        return self._first_pole(self._point(cell, positions) for positions in (_simplest(cell), *nearby))

    def _touching(self, cell: Cell) -> Proof | None:
        """Reach the point along a surface with rational values, or a curve through roots of unity."""
        point = self._point(cell, _simplest(cell), 2)
        turns = [Fraction(cmath.phase(complex(float(c.real), float(c.imaginary))) / tau % 1) for c in point]
        turns = [
            turn.limit_denominator(_LARGEST_ORDER) if k in self.used else Fraction(0)
            for k, turn in enumerate(turns)
        ]
        if (order := lcm(*(turn.denominator for turn in turns))) <= _LARGEST_ORDER:
            found = on_curve(self.a, self.b, [Image.monomial(int(turn * order)) for turn in turns])
            if found and not found.stable:
                return found
        surfaces = (
            Surface(self.a, self.b, self._surface(point, pair)) for pair in combinations(self.used, 2)
        )
        return next(filter(None, (surface.pole() for surface in surfaces)), None)

    def _surface(self, point: list[Image], pair: Sequence[int]) -> list[Image]:
        free = {pair[0]: Image.monomial(1, 0), pair[1]: Image.monomial(0, 1)}
        return [free.get(k, image) for k, image in enumerate(point)]

    def random_pole(self, attempts: int) -> Proof | None:
        def anywhere() -> Image:
            return Image.on_circle(Fraction(self.random.randrange(64), 64), self.random.choice((1, -1)), 1)

        return self._first_pole([anywhere() for _ in range(self.count)] for _ in range(attempts))

    def _first_pole(self, points: Iterator[list[Image]]) -> Proof | None:
        """Free each coordinate of each point in turn."""
        curves = ((*p[:k], Image.monomial(1), *p[k + 1 :]) for p in points for k in self.used)
        proofs = (on_curve(self.a, self.b, curve) for curve in dict.fromkeys(curves))
        return next((proof for proof in proofs if proof and not proof.stable), None)

    def _undecided(self) -> Any:
        raise Undecided(_TOUCHES if self.a.is_constant() else _SECOND_KIND)

    def _too_thin(self) -> Any:
        raise LimitExceeded(
            f"no approximate inverse has at most {MAX_INVERSE_TERMS:,} terms: use another method"
        )


def _simplest(cell: Cell) -> list[Fraction]:
    sides = zip(cell.sides, cell.depths, strict=True)
    return [((low + high) / 2).limit_denominator(2 ** (depth // 3)) for (low, high), depth in sides]
