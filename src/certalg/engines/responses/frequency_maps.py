"""Substituting a transform for cos(w), and the range of that transform on the torus."""

from fractions import Fraction
from itertools import product
from math import prod
from operator import add
from typing import Any, NamedTuple

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.fields import common_denominator
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.engines.positivity.deciding import decide
from certalg.engines.subdivision.tables import Table, on_circles
from certalg.extras import optional

_GRID_POINTS = {2: 128, 3: 32}  # along each axis, by the dimension
_LARGEST_TANGENT = 10**6


class Excursion(NamedTuple):
    """The transform is "above" 1 or "below" -1 where tan(w/2) has these coordinates."""

    side: str
    tangents: RealPoint


def transformed(prototype: Polynomial, transform: Polynomial) -> Polynomial:
    """For a symmetric filter in the first variable of the ring, whose centre stays where it is."""
    ring = prototype.ring
    taps = {exponents[0]: number for exponents, number in prototype.scalar_terms()}
    if not taps:
        return ring.zero
    centre = (min(taps) + max(taps)) // 2
    cosine = ring(transform)
    # Clenshaw's recurrence for the sum of h[k] * T_k.
    current = ring.zero
    previous = ring.zero
    for power in range(max(taps), centre, -1):
        following = 2 * cosine * current - previous + ring.constant(taps.get(power, 0))
        previous = current
        current = following
    total = 2 * (cosine * current - previous) + ring.constant(taps.get(centre, 0))
    return total * ring.monomial((centre, *ring.zero_exponents[1:]))


def range_evidence(transform: Polynomial) -> dict[str, Any] | Excursion:
    """Evidence that a symmetric transform over QQ keeps to [-1, 1], or a point where it does not."""
    if l1_norm(transform) <= 1:
        return {"method": "moduli"}
    if _is_bounded_by_corners(transform):
        return {"method": "corners"}
    sides = {"above": transform, "below": -transform}
    systems = {side: _beyond_one(f) for side, f in sides.items()}
    for side, f in sides.items():
        point = _highest_on_grid(f)
        if point.solves(systems[side]):
            return Excursion(side, point)
    evidence: dict[str, Any] = {"method": "tangents"}
    for side, system in systems.items():
        outcome = decide(system)
        if isinstance(outcome, RealPoint):
            return Excursion(side, outcome)
        evidence[side] = outcome
    return evidence


def _is_bounded_by_corners(transform: Polynomial) -> bool:
    terms = dict(transform.scalar_terms())
    for corner in product((1, -1), repeat=len(transform.ring.variables)):
        value = 0
        for exponents, number in terms.items():
            mirrored = tuple([sign * power for sign, power in zip(corner, exponents, strict=True)])
            if max(map(abs, exponents)) > 1 or terms.get(mirrored) != number:
                return False
            value += number * prod(sign for sign, power in zip(corner, exponents, strict=True) if power)
        if abs(value) > 1:
            return False
    return True


def _beyond_one(f: Polynomial) -> System:
    """f - 1 > 0 at z = (1 + i t) / (1 - i t), with the denominators cleared."""
    count = len(f.ring.variables)
    terms = (f - 1).scalar_terms()
    reach = [max((abs(exponents[j]) for exponents, _ in terms), default=0) for j in range(count)]
    shape = [2 * degree + 1 for degree in reach]
    shifted = {tuple(map(add, exponents, reach)): number for exponents, number in terms}
    scale = common_denominator(list(shifted.values()))
    # By symmetry the imaginary part is zero.
    table, _ = on_circles(Table.of(shifted, shape, scale), Table.of({}, shape), [0] * count)
    monomials = product(*map(range, shape))
    real = {e: flint.fmpq(entry, scale) for e, entry in zip(monomials, table.entries, strict=True)}
    ring = Ring([f"t{j + 1}" for j in range(count)], QQ)
    return System(ring, [Condition(ring.from_scalars(real), ">")])


def _highest_on_grid(f: Polynomial) -> RealPoint:
    numpy = optional("numpy", "the range of a transform")
    size = _GRID_POINTS[len(f.ring.variables)]
    scale = max(map(abs, f.raw.coeffs()))
    kernel = numpy.zeros([size] * len(f.ring.variables))
    for exponents, number in f.scalar_terms():
        kernel[tuple([power % size for power in exponents])] += float(number / scale)
    place = numpy.unravel_index(numpy.fft.fftn(kernel).real.argmax(), kernel.shape)
    tangents = numpy.tan(numpy.pi * numpy.array(place) / size).clip(-_LARGEST_TANGENT, _LARGEST_TANGENT)
    return RealPoint.rational([Fraction(round(t * 10**4), 10**4) for t in tangents.tolist()])
