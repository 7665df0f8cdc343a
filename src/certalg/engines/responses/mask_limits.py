"""Whether the magnitude of A/B keeps to one limit on a band that has no pole."""

from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

import flint

from certalg.algebra import Polynomial
from certalg.algebra.numberfields.root_discs import real_ball
from certalg.engines.polynomial.rounding import midpoint
from certalg.engines.responses.band_cells import (
    PRECISIONS,
    Band,
    Obstacle,
    sign_cells,
    sign_cells_at,
    squared_magnitude,
)
from certalg.engines.responses.extremes import find_extreme
from certalg.engines.responses.magnitude_values import frequency_near, magnitude_at, square_root
from certalg.errors import LimitExceeded, Undecided

_WORST_SHARES = (Fraction(1, 10**5), Fraction(1, 100))  # of the magnitude, in one dimension and in more


class Limit(NamedTuple):
    number: Fraction
    unit: str  # "magnitude" or "decibels"

    def square(self, direction: int, bits: int) -> Fraction:
        """The squared magnitude if that is rational, and otherwise a little below (-1) or above (1) it."""
        if self.unit == "magnitude":
            return self.number**2
        whole, rest = divmod(self.number, 10)
        scale = Fraction(10) ** whole
        if not rest:
            return scale
        with flint.ctx.workprec(bits + 32):
            power = midpoint(flint.arb(10) ** real_ball(rest / 10))
        return scale * Fraction(round(power * 2**bits) + direction, 2**bits)


class Breach(NamedTuple):
    frequency: list[Fraction]
    magnitude: Fraction
    evidence: dict[str, Any]


def limit_cells(
    a: Polynomial, b: Polynomial, band: Band, limit: Limit, *, direction: int
) -> dict[str, Any] | Breach:
    """Evidence for an upper (1) or a lower (-1) limit, or a frequency at which that is broken."""
    if direction < 0 and not limit.square(1, PRECISIONS[0]):
        return {"square": Fraction(0), "cells": None}
    numerator = squared_magnitude(a)
    denominator = squared_magnitude(b)
    near: list[Fraction] = []
    for bits in PRECISIONS[:4]:
        square = limit.square(-direction, bits // 2)
        try:
            cells = sign_cells((denominator * square - numerator) * direction, band, bits, strict=False)
        except LimitExceeded:
            if not near:
                raise
            break
        if not isinstance(cells, Obstacle):
            return {"square": square, "cells": cells}
        square = limit.square(direction, bits // 2)
        near = frequency_near(cells.frequency, band, bits // 8)
        excess = (numerator - denominator * square) * direction
        if sign_cells_at(excess, near, bits, strict=True) is None:
            continue
        shorter = [frequency_near(cells.frequency, band, digits) for digits in (6, 12)]
        for frequency in [*_worst(a, b, band, near, square, direction), *shorter, near]:
            there = sign_cells_at(excess, frequency, bits, strict=True)
            magnitude = magnitude_at(a, b, frequency, PRECISIONS[-1])
            if there is not None and magnitude is not None:
                return Breach(frequency, magnitude, {"square": square, "cells": there})
    place = ", ".join(f"{float(w):.9g}" for w in near)
    raise Undecided(
        f"the magnitude touches a limit at the frequency {place}, or all but does, and could not be proved "
        "to stay on one side: move that limit a little"
    )


def _worst(
    a: Polynomial, b: Polynomial, band: Band, near: list[Fraction], square: Fraction, direction: int
) -> list[list[Fraction]]:
    """The first breach that turns up is often a slight one, and a designer wants to see the worst."""
    seen = magnitude_at(a, b, near, PRECISIONS[-1]) or Fraction(0)
    share = _WORST_SHARES[0] if len(band) == 1 else _WORST_SHARES[1]
    width = max(seen, square_root(square, 64)) * share or share
    with suppress(LimitExceeded):
        for bits in PRECISIONS:
            if extreme := find_extreme(a, b, band, direction=direction, width=width, bits=bits):
                return [extreme.frequency]
    return []
