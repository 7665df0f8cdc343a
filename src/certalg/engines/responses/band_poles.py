"""Lowest terms, and the proof that a filter has a pole on a band or has none."""

import cmath
from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations, product
from math import ceil, floor, lcm
from operator import mul
from typing import Any, NamedTuple

import flint

from certalg.algebra import QQ, Polynomial
from certalg.engines.polynomial import divisibility
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.norms import norm
from certalg.engines.polynomial.rounding import midpoint
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.polynomial.substitutions import degrees_of
from certalg.engines.responses.band_cells import PRECISIONS, Band, Obstacle, sign_cells, squared_magnitude
from certalg.engines.responses.magnitude_values import frequency_near, value_at
from certalg.engines.stability.quotient_images import LowestTerms
from certalg.errors import Undecided

_MOST_ORDER = 10_000
_SIMPLE_DENOMINATOR = 360
_DIGITS = 9
_RADIUS = Fraction(1, 10**6)


class Pole(NamedTuple):
    frequency: list[Fraction]  # at the pole, or very near to it
    evidence: dict[str, Any]


def lowest_terms(a: Polynomial, b: Polynomial) -> tuple[Polynomial, Polynomial, list[Polynomial] | None]:
    """The new numerator and denominator, and the evidence for them."""
    quotient = LowestTerms.of(a, b)
    return quotient.numerator, quotient.denominator, quotient.reduced()


def finite_cells(a: Polynomial, b: Polynomial, band: Band) -> dict[str, Any] | Pole:
    """Evidence that B has no zero on the band, or a pole there. A/B is in lowest terms."""
    for bits in PRECISIONS:
        cells = sign_cells(squared_magnitude(b), band, bits, strict=True)
        if not isinstance(cells, Obstacle):
            return cells
        near = frequency_near(cells.frequency, band, bits // 8)
        for pole in _poles(a, b, band, near, bits):
            return pole
        if len(band) > 1 and bits > PRECISIONS[0]:
            break
    place = ", ".join(f"{float(w):.9g}" for w in near)
    raise Undecided(
        f"the denominator is zero or very nearly so at the frequency {place}, but no pole could be proved "
        "there: choose a band without that frequency"
    )


def _poles(a: Polynomial, b: Polynomial, band: Band, near: list[Fraction], bits: int) -> Iterator[Pole]:
    yield from _poles_of_factors(a, b, band, near, bits)
    for evidence in crossings(a, b, band, near, bits):
        yield Pole(near, evidence)


def _poles_of_factors(
    a: Polynomial, b: Polynomial, band: Band, near: list[Fraction], bits: int
) -> Iterator[Pole]:
    for g in _rational_factors(b):
        shared = divisibility.gcd(b.ring, [g, b])
        identity = [g, b / shared, g / shared]
        witness = squared_magnitude(a * identity[2])
        for frequency in _simple_frequencies(band, near):
            if _vanishes_at(g, frequency):
                nonzero = sign_cells(witness, [(w, w) for w in frequency], bits, strict=True)
                if not isinstance(nonzero, Obstacle):
                    found = {"identity": identity, "nonzero": nonzero, "frequency": frequency}
                    yield Pole(frequency, {"method": "root_of_unity", **found})
        for above, below in _sign_changes(g, band, near, bits):
            box = [(min(pair), max(pair)) for pair in zip(above, below, strict=True)]
            cells = [
                sign_cells(g, [(w, w) for w in above], bits, strict=False),
                sign_cells(-g, [(w, w) for w in below], bits, strict=False),
                sign_cells(witness, box, bits, strict=True),
            ]
            if not any(isinstance(each, Obstacle) for each in cells):
                evidence = {
                    "method": "sign_change",
                    "identity": identity,
                    "nonzero": cells[2],
                    "above": {"frequency": above, "cells": cells[0]},
                    "below": {"frequency": below, "cells": cells[1]},
                }
                yield Pole(above, evidence)


def _rational_factors(b: Polynomial) -> Iterator[Polynomial]:
    """The irreducible factors of the norm of B, with their exponents centred on 0."""
    cleared = b.ring.without_inverses()(b * clearing_unit(b.ring, [b]))
    for factor in dict.fromkeys(divisibility.irreducible_factors(norm(cleared))):
        yield b.ring(factor) / b.ring.monomial([degree // 2 for degree in degrees_of(factor)])


def _simple_frequencies(band: Band, near: list[Fraction]) -> Iterator[list[Fraction]]:
    choices = []
    for (low, high), w in zip(band, near, strict=True):
        halves = [Fraction(k, 2) for k in range(ceil(2 * low), floor(2 * high) + 1)]
        candidates = dict.fromkeys([w.limit_denominator(_SIMPLE_DENOMINATOR), low, high, *halves])
        choices.append([candidate for candidate in candidates if low <= candidate <= high])
    return map(list, product(*choices))


def _vanishes_at(g: Polynomial, frequency: list[Fraction]) -> bool:
    order = lcm(*((w / 2).denominator for w in frequency))
    if order > _MOST_ORDER:
        return False
    powers = [int(w / 2 * order) for w in frequency]
    image = flint.fmpq_poly()
    for monomial, number in g.terms().items():
        image[sum(map(mul, powers, monomial)) % order] += QQ.scalar(number)
    return (image % flint.fmpq_poly(flint.fmpz_poly.cyclotomic(order))).is_zero()


def _sign_changes(
    g: Polynomial, band: Band, near: list[Fraction], bits: int
) -> Iterator[tuple[list[Fraction], list[Fraction]]]:
    """Close frequencies at which a real g is positive and negative."""
    if g != g.paraconjugate():
        return
    for digits, axis in product((bits // 16, 4, 2), range(len(band))):
        ends = []
        for step in (-1, 1):
            moved = [round(w, digits + 1) for w in near]
            moved[axis] += Fraction(step, 10**digits)
            ends.append([min(max(w, low), high) for w, (low, high) in zip(moved, band, strict=True)])
        first, second = (midpoint(value_at(g, end, bits).real) for end in ends)
        if first * second < 0:
            yield (ends[0], ends[1]) if first > 0 else (ends[1], ends[0])


# A pole in several dimensions, where the zeros of the denominator's real and imaginary part cross.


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
