"""Short synthesis filters of low noise gain, whose error is within a tolerance."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import inf, prod
from typing import Any

import numpy as np

from certalg.algebra import Matrix
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.synthesis.dual_frames import (
    Attempt,
    filter_exponents,
    pseudo_inverses,
    shortest_cut,
)
from certalg.engines.banks.synthesis.least_squares import RowEquations, least_energy_row, rows_as_taps
from certalg.engines.banks.tap_arrays import MAX_ENTRIES, TapArray, unit_of
from certalg.engines.polynomial.size_bounds import largest_row_norm, rounded_up

_AIM = 0.98  # the share of the tolerance to use, which leaves room for rounding
_REFINABLE = 1e-11  # a larger error does not come from rounding the inverse
_EXCESS_GAIN = 2.0  # shorter filters may have this many times the least possible noise gain
_WORTHWHILE = 1.25  # the factor by which the next support must lower the gain
_CHEAP_TAPS = 400  # beyond these, the next support is not worth its time
_COARSE_ENTRIES = 2**18
_MOST_WORK = 1e11  # operations of least squares on one support


@dataclass(frozen=True)
class NearInverse:
    """A matrix of doubles, and an exact bound on its error. That bound may be above the tolerance."""

    inverse: Matrix
    error_bound: Fraction
    route: str


def near_inverse(
    matrix: Matrix, lattice: Lattice, tolerance: Fraction, *, briefly: bool = False
) -> NearInverse:
    """`briefly` keeps to the first grid, for a matrix that is too near singular for a search to succeed."""
    unit = unit_of(matrix)
    taps = TapArray.of(matrix / unit)
    aim = _AIM * float(tolerance)
    dual, best = _by_cutting(taps, lattice, aim, 0 if briefly else _COARSE_ENTRIES)
    if len(matrix) > lattice.size and not briefly:
        best = _by_least_squares(taps, dual, lattice, aim, best)
    if best.error > aim and not briefly:
        _, longer = _by_cutting(taps, lattice, aim, MAX_ENTRIES)
        best = min(best, longer, key=lambda attempt: attempt.error)
    return measured_inverse(best.inverse.exact(matrix.ring) / unit, matrix, tolerance, best.route)


def _by_cutting(taps: TapArray, lattice: Lattice, aim: float, most_entries: int) -> tuple[TapArray, Attempt]:
    for dual in pseudo_inverses(taps, aim, most_entries):
        cut = shortest_cut(dual, taps, lattice, aim)
        if cut.error <= aim:
            break
    return dual, cut


def measured_inverse(inverse: Matrix, matrix: Matrix, tolerance: Fraction, route: str) -> NearInverse:
    """Near the precision of doubles, a step of Newton's method on the exact error gains the last digit."""
    error = inverse @ matrix - Matrix.identity(matrix.ring, len(inverse))
    size = largest_row_norm(error)
    if tolerance < size < _REFINABLE:
        refined = _refined(inverse, error)
        smaller = largest_row_norm(refined @ matrix - Matrix.identity(matrix.ring, len(inverse)))
        if smaller < size:
            inverse, size = refined, smaller
    bound = rounded_up(size, Fraction(1, 100))
    return NearInverse(inverse, min(bound, tolerance) if size <= tolerance else bound, route)


def _refined(inverse: Matrix, error: Matrix) -> Matrix:
    """G - E * G, on the support of G."""
    unit = unit_of(inverse)
    taps = TapArray.of(inverse / unit)
    change = TapArray.of(error) @ taps
    starts = [a - b for a, b in zip(taps.lowest, change.lowest, strict=True)]
    margins = [
        (0, 0),
        (0, 0),
        *((max(-start, 0), side) for start, side in zip(starts, taps.sides, strict=True)),
    ]
    box = [slice(max(start, 0), max(start, 0) + side) for start, side in zip(starts, taps.sides, strict=True)]
    values = np.where(taps.values != 0, taps.values - np.pad(change.values, margins)[:, :, *box], 0)
    return TapArray(values, taps.lowest).exact(inverse.ring) * unit


def _by_least_squares(taps: TapArray, dual: TapArray, lattice: Lattice, aim: float, cut: Attempt) -> Attempt:
    """An oversampled bank has other inverses, which may be far shorter than the cut pseudo-inverse.

    Take the shortest whose gain is near the least possible, and which the next support improves little.
    """
    most_taps = int(np.count_nonzero(cut.inverse.values)) if cut.error <= aim else inf
    tried = [cut]
    acceptable = None
    for attempt in _on_growing_supports(taps, dual, lattice, aim, most_taps):
        if acceptable and attempt.inverse.energy * _WORTHWHILE > acceptable.inverse.energy:
            break
        tried.append(attempt)
        if attempt.error <= aim and attempt.inverse.energy <= _EXCESS_GAIN * dual.energy:
            acceptable = attempt
            if attempt.inverse.values.size > _CHEAP_TAPS:
                break
    return acceptable or min(tried, key=lambda attempt: (max(attempt.error, aim), attempt.inverse.energy))


def _on_growing_supports(
    taps: TapArray, dual: TapArray, lattice: Lattice, aim: float, most_taps: float
) -> Iterator[Attempt]:
    channels = len(taps.values)
    for box in _boxes(taps, dual, lattice):
        if channels * prod(map(len, box)) >= most_taps:
            return
        positions = _positions_by_phase(box, lattice)
        if not all(map(len, positions)):
            continue
        if _work(taps, positions) > _MOST_WORK:
            return
        systems = [RowEquations.of(taps, phase, allowed) for phase, allowed in enumerate(positions)]
        rows = [least_energy_row(system, aim, reweight=False) for system in systems]
        inverse = rows_as_taps(systems, [found.row for found in rows], channels)
        yield Attempt(inverse, max(found.error for found in rows), "least squares")


def _boxes(taps: TapArray, dual: TapArray, lattice: Lattice) -> Iterator[list[range]]:
    """Boxes of exponents about the pseudo-inverse's centre of energy, from the analysis filters' size up."""
    energies = (abs(dual.values) ** 2).sum(axis=1)
    centre = np.tensordot(energies, filter_exponents(dual, lattice), energies.ndim) / (energies.sum() or 1)
    phases, *places = np.nonzero(taps.values.any(axis=0))
    exponents = np.transpose(places) @ np.array(lattice.rows).T - np.array(lattice.cosets)[phases]
    if not len(exponents):
        return
    sides = np.ptp(exponents, axis=0) + 1
    grows = sides > 1
    # A filter that is shorter than the sampling leaves phases without taps, unless its box grows too.
    grows |= abs(np.array(lattice.rows)).sum(axis=1) > 1
    while grows.any():
        starts = np.round(centre - (sides - 1) / 2).astype(int)
        yield list(map(range, starts, starts + sides))
        sides = np.where(grows, sides + 2 * (1 + sides // 16), 1)


def _positions_by_phase(box: list[range], lattice: Lattice) -> list[Any]:
    phases: dict[tuple[int, ...], list[tuple[int, ...]]] = {coset: [] for coset in lattice.cosets}
    for point in product(*box):
        quotient, coset = lattice.divide(point)
        phases[coset].append(quotient)
    return [np.array(positions, int) for positions in phases.values()]


def _work(taps: TapArray, positions: list[Any]) -> float:
    """An estimate of the `work` of all rows, without making their equations."""
    channels, phases = taps.values.shape[:2]
    equations = phases * float(prod(np.ptp(positions[0], axis=0) + taps.sides))
    return float(10 * phases * max(channels * len(positions[0]), equations) * equations**2)
