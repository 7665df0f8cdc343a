"""A left inverse on a support whose energy is nearly the least within a tolerance, with its multipliers."""

from dataclasses import dataclass
from fractions import Fraction
from math import prod
from typing import Any

import numpy as np

from certalg.algebra import Matrix, Polynomial
from certalg.engines.banks.defects import constant_term, squared_modulus
from certalg.engines.banks.synthesis.least_squares import (
    RowEquations,
    RowSolution,
    least_energy_row,
    margin,
    rows_as_taps,
    scattered,
)
from certalg.engines.banks.synthesis.near_inverses import NearInverse, measured_inverse
from certalg.engines.banks.tap_arrays import TapArray, unit_of
from certalg.engines.linear.echelon import solve_linear
from certalg.engines.polynomial.size_bounds import rounded_up, upper_bound
from certalg.errors import LimitExceeded
from certalg.isolation import report

MAX_EQUATIONS = 5000  # for each phase
_MOST_EXACT_UNKNOWNS = 160


@dataclass(frozen=True)
class Dual:
    """Multipliers Y, and for each row a bound on their moduli. See proofs/tolerance.md."""

    multipliers: Matrix
    peaks: list[Fraction]

    @classmethod
    def of(cls, multipliers: Matrix) -> "Dual":
        sizes = ([upper_bound(number) for f in row for number in f.raw.coeffs()] for row in multipliers)
        peaks = [rounded_up(max(row, default=Fraction(0)), Fraction(1, 10**6)) for row in sizes]
        return cls(multipliers, peaks)

    def margin(self, tolerance: Fraction) -> Any:
        ring = self.multipliers.ring
        trace = sum((constant_term(self.multipliers[k, k]) for k in range(len(self.peaks))), ring.zero)
        return _number((trace + trace.conjugate()) / 2 - tolerance * sum(self.peaks))

    def floor(self, matrix: Matrix, masks: list[Polynomial], tolerance: Fraction) -> Any:
        """No inverse on the support and within the tolerance has less energy."""
        return 2 * self.margin(tolerance) - energy(
            _on_support(self.multipliers @ matrix.paraconjugate(), masks)
        )


class SupportedSearch:
    """`masks` has the allowed terms for each phase."""

    def __init__(self, matrix: Matrix, masks: list[Polynomial], tolerance: Fraction) -> None:
        self._matrix = matrix
        self._masks = masks
        self._tolerance = tolerance
        self._unit = unit_of(matrix)
        taps = TapArray.of(matrix / self._unit)
        self._systems: list[RowEquations] = []
        self._rows: list[RowSolution] = []
        for phase, mask in enumerate(masks):
            report("Least energy", f"phase {phase}")
            positions = np.array(list(mask.terms()), int).reshape(len(mask), len(taps.sides))
            if len(mask) and len(masks) * prod(np.ptp(positions, axis=0) + taps.sides) > MAX_EQUATIONS:
                raise LimitExceeded(f"the support gives more than the limit of {MAX_EQUATIONS:,} equations")
            self._systems.append(RowEquations.of(taps, phase, positions))
            self._rows.append(least_energy_row(self._systems[-1], float(tolerance)))

    def inverse(self) -> NearInverse:
        taps = rows_as_taps(self._systems, [found.row for found in self._rows], len(self._matrix))
        inverse = taps.exact(self._matrix.ring) / self._unit
        return measured_inverse(inverse, self._matrix, self._tolerance, "least squares")

    def dual(self) -> Dual:
        return Dual.of(self._exact([found.multipliers for found in self._rows]) / self._unit**2)

    def contradiction(self) -> Dual | None:
        """Multipliers of one row, moved to annihilate the support exactly, if they keep a margin."""
        for phase, (system, found) in enumerate(zip(self._systems, self._rows, strict=True)):
            is_promising = (
                found.error > self._tolerance and margin(found.multipliers, float(self._tolerance)) > 0
            )
            if not is_promising or len(system.matrix) > _MOST_EXACT_UNKNOWNS:
                continue
            rows = [0 * other.multipliers for other in self._rows]
            rows[phase] = np.round(found.multipliers / abs(found.multipliers).max(), 12)
            multipliers = self._exact(rows).tolist()
            multipliers[phase] = _annihilating(multipliers[phase], self._matrix, self._masks[phase])
            dual = Dual.of(Matrix(self._matrix.ring, multipliers))
            if dual.margin(self._tolerance) > 0:
                return dual
        return None

    def _exact(self, rows: list[Any]) -> Matrix:
        places = [system.places for system in self._systems]
        return scattered(places, rows, len(rows)).exact(self._matrix.ring)


def energy(matrix: Matrix) -> Any:
    zero = matrix.ring.field.scalar(0)
    return sum((squared_modulus(number) for f in matrix.nonzero_entries() for number in f.raw.coeffs()), zero)


def _number(constant: Polynomial) -> Any:
    return constant.raw.leading_coefficient() if constant else constant.ring.field.scalar(0)


def _on_support(matrix: Matrix, masks: list[Polynomial]) -> Matrix:
    def kept(f: Polynomial, allowed: Any) -> Polynomial:
        return f.ring.from_scalars({e: number for e, number in f.scalar_terms() if e in allowed})

    rows = zip(matrix, (mask.terms() for mask in masks), strict=True)
    return Matrix(matrix.ring, ([kept(f, allowed) for f in row] for row, allowed in rows))


def _annihilating(multipliers: list[Polynomial], matrix: Matrix, mask: Polynomial) -> list[Polynomial]:
    """y - x H, where x on the support solves the normal equations (x H - y) H~ = 0 there."""
    ring, field = matrix.ring, matrix.ring.field
    adjoint = matrix.paraconjugate()
    correlations = [[dict(f.scalar_terms()) for f in row] for row in matrix @ adjoint]
    (wanted,) = [[dict(f.scalar_terms()) for f in row] for row in Matrix(ring, [multipliers]) @ adjoint]
    unknowns = [(channel, exponents) for channel in range(len(matrix)) for exponents in mask.terms()]
    zero = field.scalar(0)

    def equation(j: int, at: tuple[int, ...]) -> list[Any]:
        lags = ((i, tuple([a - b for a, b in zip(at, e, strict=True)])) for i, e in unknowns)
        return [*(correlations[i][j].get(lag, zero) for i, lag in lags), wanted[j].get(at, zero)]

    values = solve_linear(field, [equation(*unknown) for unknown in unknowns], len(unknowns)) or {}
    solved = {unknowns[pivot]: value for pivot, value in values.items()}
    row = [ring.from_scalars({e: c for (i, e), c in solved.items() if i == k}) for k in range(len(matrix))]
    return list((Matrix(ring, [multipliers]) - Matrix(ring, [row]) @ matrix)[0])
