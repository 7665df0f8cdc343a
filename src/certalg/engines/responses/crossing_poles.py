"""A pole in several dimensions, where the zeros of the denominator's real and imaginary part cross."""

import cmath
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from operator import mul
from typing import Any

from certalg.algebra import Polynomial
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.responses.band_cells import Band, Obstacle, sign_cells, squared_magnitude

_DIGITS = 9
_RADIUS = Fraction(1, 10**6)


def crossings(
    a: Polynomial, b: Polynomial, band: Band, near: list[Fraction], bits: int
) -> Iterator[dict[str, Any]]:
    """Evidence for a pole in a small square around `near`, along each pair of axes that shows one."""
    centre = [min(max(round(w, _DIGITS), low), high) for w, (low, high) in zip(near, band, strict=True)]
    slopes = _slopes(b, centre)
    for axes in combinations(range(len(band)), 2):
        box = [(w - _RADIUS, w + _RADIUS) if k in axes else (w, w) for k, w in enumerate(centre)]
        first, second = (slopes[axis] for axis in axes)
        area = (first * second.conjugate()).imag
        if not area or any(
            side[0] < low or high < side[1] for side, (low, high) in zip(box, band, strict=True)
        ):
            continue
        # The real part of B times each multiplier rises along one axis, and is level along the other.
        values = (-1j * second.conjugate() / area, 1j * first.conjugate() / area)
        m, n = (_with_value(b, centre, value / abs(value)) for value in values)
        faces = [
            sign_cells(multiplier * b * sign, [*box[:axis], (w, w), *box[axis + 1 :]], bits, strict=False)
            for axis, multiplier in zip(axes, (m, n), strict=True)
            for w, sign in zip(box[axis], (-1, 1), strict=True)
        ]
        skew = m * n.paraconjugate() - n * m.paraconjugate()
        nonzero = sign_cells(squared_magnitude(a * skew), box, bits, strict=True)
        if not any(isinstance(cells, Obstacle) for cells in (*faces, nonzero)):
            yield {
                "method": "crossing",
                "corners": list(zip(*box, strict=True)),
                "axes": axes,
                "multipliers": [m, n],
                "faces": faces,
                "nonzero": nonzero,
            }


def _slopes(b: Polynomial, centre: list[Fraction]) -> list[complex]:
    """The derivatives by the frequencies, up to one positive factor."""
    largest = l1_norm(b)
    slopes = [0j] * len(centre)
    for monomial, number in b.terms().items():
        term = complex(number / largest) * cmath.exp(1j * cmath.pi * sum(map(mul, monomial, centre)))
        slopes = [slope + 1j * power * term for slope, power in zip(slopes, monomial, strict=True)]
    return slopes


def _with_value(b: Polynomial, centre: list[Fraction], value: complex) -> Polynomial:
    """p + q z with rational p and q, for the variable that is furthest from being real at the centre."""
    points = [cmath.exp(1j * cmath.pi * w) for w in centre]
    axis = max(range(len(points)), key=lambda k: abs(points[k].imag))
    q = value.imag / (points[axis].imag or 1)
    p = value.real - q * points[axis].real
    return b.ring.gens[axis] * round(Fraction(q), _DIGITS) + round(Fraction(p), _DIGITS)
