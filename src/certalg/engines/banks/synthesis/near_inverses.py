"""Short synthesis filters of low noise gain, whose error is within a tolerance."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from math import inf, prod
from typing import Any

import flint
import numpy as np

from certalg.algebra import Matrix
from certalg.algebra.numberfields.field import ball_of
from certalg.engines.banks.defects import minus_identity
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.synthesis.dual_frames import (
    Attempt,
    filter_exponents,
    pseudo_inverses,
    shortest_cut,
)
from certalg.engines.banks.synthesis.least_squares import RowEquations, least_energy_row, rows_as_taps
from certalg.engines.banks.synthesis.torus_search import singular_points, with_level_rows
from certalg.engines.banks.tap_arrays import MAX_ENTRIES, TapArray, unit_of
from certalg.engines.polynomial.size_bounds import largest_row_norm, rounded_up, scientific
from certalg.errors import LimitExceeded, Undecided

_AIM = 0.98  # the share of the tolerance to use, which leaves room for rounding
_REFINABLE = 1e-11  # a larger error does not come from rounding the inverse
_EXCESS_GAIN = 2.0  # shorter filters may have this many times the least possible noise gain
_WORTHWHILE = 1.25  # the factor by which the next support must lower the gain
_CHEAP_TAPS = 400  # beyond these, the next support is not worth its time
_NEAR_DOUBLES = 1e-12
_COARSE_ENTRIES = 2**18
_MOST_WORK = 1e11  # operations of least squares on one support


@dataclass(frozen=True)
class NearInverse:
    """A matrix of doubles, and an exact bound on its error. That bound may be above the tolerance."""

    inverse: Matrix
    error_bound: Fraction
    route: str
    advice: str | None = None


def inverse_within(matrix: Matrix, lattice: Lattice, tolerance: Fraction) -> NearInverse:
    """For a matrix that was not refuted. Raises `Undecided` if none is found."""
    lost = next(singular_points(with_level_rows(matrix)), None)
    found = near_inverse(matrix, lattice, tolerance, briefly=lost is not None)
    if lost is None:
        cause = "The filters nearly lose some frequency, so that an inverse is very long, if there is one."
    else:
        angles = np.linalg.solve(np.transpose(lattice.rows), (lost + np.pi) % (2 * np.pi) - np.pi)
        frequency = ", ".join(f"{round(angle / np.pi, 4) + 0:g}" for angle in angles)
        cause = f"To within rounding, the filters lose the frequency ({frequency}), in units of pi."
    require_within(found, tolerance, cause)
    return found


def require_within(found: NearInverse, tolerance: Fraction, otherwise: str) -> None:
    """`otherwise` says why an error may be large."""
    if found.error_bound <= tolerance:
        return
    cause = "That is near the precision of doubles." if found.error_bound < _NEAR_DOUBLES else otherwise
    raise Undecided(
        f"no filters were found within the tolerance {scientific(tolerance)}: the best have the error bound "
        f"{scientific(min(found.error_bound, Fraction(1)))}. {cause}"
    )


def near_inverse(
    matrix: Matrix, lattice: Lattice, tolerance: Fraction, *, briefly: bool = False
) -> NearInverse:
    """`briefly` keeps to the first grid, for a matrix that is too near singular for a search to succeed."""
    unit = unit_of(matrix)
    taps = TapArray.of(matrix, units=[unit] * len(matrix))
    aim = _AIM * float(tolerance)
    dual, best = _by_cutting(taps, lattice, aim, 0 if briefly else _COARSE_ENTRIES)
    if len(matrix) > matrix.shape[1] and not briefly:
        best = _by_least_squares(taps, dual, lattice, aim, best)
    if best.error > aim and not briefly:
        dual, longer = _by_cutting(taps, lattice, aim, MAX_ENTRIES)
        best = min(best, longer, key=lambda attempt: attempt.error)
    found = measured_inverse(best.inverse.exact(matrix.ring) / unit, matrix, tolerance, best.route)
    if best.inverse.energy <= _EXCESS_GAIN * dual.energy or found.error_bound > tolerance:
        return found
    advice = (
        f"The noise gain is about {best.inverse.energy / dual.energy:.3g} times the least possible, because "
        "a quieter inverse would be too long for the search. A larger tolerance lowers the gain."
    )
    return replace(found, advice=advice)


def is_needlessly_noisy(inverse: Matrix, matrix: Matrix) -> bool:
    """Whether an exact inverse has more energy than one within a tolerance should."""
    if len(matrix) == matrix.shape[1]:
        return False
    unit = unit_of(matrix)
    try:
        taps = TapArray.of(matrix / unit, _COARSE_ENTRIES // 6 ** len(matrix.ring.variables) or 1)
    except LimitExceeded:
        return False
    least = next(pseudo_inverses(taps, 1e-3, _COARSE_ENTRIES)).energy
    # Balls, since the exact numbers may be very long, and beyond the range of doubles.
    energy: Any = sum(abs(ball_of(c)) ** 2 for f in inverse.nonzero_entries() for c in f.raw.coeffs())
    return bool(energy * flint.fmpq(unit.numerator, unit.denominator) ** 2 > _EXCESS_GAIN * least)


def _by_cutting(taps: TapArray, lattice: Lattice, aim: float, most_entries: int) -> tuple[TapArray, Attempt]:
    for dual in pseudo_inverses(taps, aim, most_entries):
        cut = shortest_cut(dual, taps, lattice, aim)
        if cut.error <= aim:
            break
    return dual, cut


def measured_inverse(inverse: Matrix, matrix: Matrix, tolerance: Fraction, route: str) -> NearInverse:
    """Near the precision of doubles, a step of Newton's method on the exact error gains the last digit."""
    error = minus_identity(inverse @ matrix)
    size = largest_row_norm(error)
    if tolerance < size < _REFINABLE:
        refined = _refined(inverse, error)
        smaller = largest_row_norm(minus_identity(refined @ matrix))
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
    return [np.array(phases[coset], int) for coset in lattice.cosets]


def _work(taps: TapArray, positions: list[Any]) -> float:
    """An estimate of the `work` of all rows, without making their equations."""
    channels, phases = taps.values.shape[:2]
    equations = phases * float(prod(np.ptp(positions[0], axis=0) + taps.sides))
    return float(10 * phases * max(channels * len(positions[0]), equations) * equations**2)
