"""Brackets with short decimal ends around the extreme magnitudes."""

from fractions import Fraction
from typing import Any, NamedTuple

from certalg.algebra import Polynomial
from certalg.engines.polynomial.fineness import require_within_reach
from certalg.engines.responses.band_cells import Band
from certalg.engines.responses.band_signs import PRECISIONS, sign_cells_at, squared_magnitude
from certalg.engines.responses.extremes import find_extreme
from certalg.errors import LimitExceeded


class Bracket(NamedTuple):
    ends: tuple[Fraction, Fraction]
    frequency: list[Fraction]
    evidence: dict[str, Any]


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
