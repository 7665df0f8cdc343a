"""One row of a left inverse on a support: the least energy that keeps its error within a tolerance.

The row g must have |g A - e|_1 <= t. For multipliers y, no such row has less energy than
(Re y_0 - t max|y|)^2 / |y A*|^2. Damped least squares gives both g and y, and reweighting closes the gap.
"""

from dataclasses import dataclass, replace
from math import inf, sqrt
from typing import Any

import numpy as np

from certalg.engines.banks.tap_arrays import TapArray

_GAP = 1.004  # between the energy and its floor, at which to stop
_AIM = 0.999  # the share of the tolerance to use, which leaves room for rounding
_ROUNDS = 60
_WORK = 3e10  # operations in all rounds but the first
_LEAST_WEIGHT = 1e-8
_LEAST_DAMPING = 1e-30  # as a share of the largest squared singular value
_BISECTIONS = 40


@dataclass(frozen=True)
class RowEquations:
    """A has a row for each channel and allowed position, and a column for each place. Place 0 is the 1."""

    matrix: Any
    positions: Any  # the exponents of each allowed position
    places: Any  # for each equation, the column of the product and then the exponents

    @classmethod
    def of(cls, taps: TapArray, phase: int, positions: Any) -> "RowEquations":
        channels = len(taps.values)
        used = np.argwhere(taps.values.any(axis=0))
        coefficients = taps.values[:, *used.T]
        used[:, 1:] += taps.lowest
        reached = used + np.pad(positions, ((0, 0), (1, 0)))[:, None]
        unit = np.array([[phase, *[0] * len(taps.lowest)]])
        listed = np.concatenate([unit, reached.reshape(-1, unit.shape[1])])
        places, numbers = np.unique(listed, axis=0, return_inverse=True)
        numbers = numbers.ravel()
        matrix = np.zeros((channels, len(positions), len(places)), taps.values.dtype)
        columns = numbers[1:].reshape(len(positions), len(used))
        matrix[:, np.arange(len(positions))[:, None], columns] = coefficients[:, None]
        order = np.roll(np.arange(len(places)), -numbers[0])
        return cls(matrix.reshape(-1, len(places))[:, order], positions, places[order])

    @property
    def work(self) -> float:
        """Roughly the operations of one round."""
        unknowns, equations = self.matrix.shape
        return float(10 * max(unknowns, equations) * equations**2)


@dataclass(frozen=True)
class RowSolution:
    """`floor` is the bound that the `multipliers` give. Without a solution, they suggest why."""

    row: Any
    error: float
    multipliers: Any
    floor: float

    @property
    def energy(self) -> float:
        return float((abs(self.row) ** 2).sum())


def least_energy_row(equations: RowEquations, tolerance: float, *, reweight: bool = True) -> RowSolution:
    """Where using up the tolerance would save next to nothing, the row is as exact as doubles allow."""
    if not len(equations.matrix):
        return RowSolution(np.zeros(0), 1.0, np.ones(1), inf)
    path = _DampedSolutions(equations.matrix, np.ones(len(equations.places)), tolerance)
    best = latest = path.most_damped()
    exact = path.at(path.least_damping)
    if exact.error <= tolerance and exact.energy <= _GAP * best.floor:
        return replace(best, row=exact.row, error=exact.error)
    weights = path.weights
    rounds = min(_ROUNDS, int(_WORK / equations.work)) if reweight else 0
    for _ in range(rounds):
        if _is_settled(best, tolerance):
            break
        # At the optimum, all multipliers of equations that are not met have the same modulus.
        weights = weights * abs(latest.multipliers)
        weights = np.maximum(weights / weights.max(), _LEAST_WEIGHT)
        latest = _DampedSolutions(equations.matrix, weights, tolerance).most_damped()
        best = _better(best, latest, tolerance)
    return best


def margin(multipliers: Any, tolerance: float) -> float:
    return float(multipliers[0].real - tolerance * abs(multipliers).max())


def _is_settled(found: RowSolution, tolerance: float) -> bool:
    if found.error <= tolerance:
        return found.energy <= _GAP * found.floor
    return margin(found.multipliers, 2 * tolerance) > 0


def _better(first: RowSolution, second: RowSolution, tolerance: float) -> RowSolution:
    primal = min(first, second, key=lambda found: (max(found.error, tolerance), found.energy))
    dual = max(first, second, key=lambda found: found.floor)
    return replace(primal, multipliers=dual.multipliers, floor=dual.floor)


class _DampedSolutions:
    """The solutions of y (A* A + damping * diag(weights)) = e and g = y A*, from one decomposition."""

    def __init__(self, matrix: Any, weights: Any, tolerance: float) -> None:
        self.weights = weights
        self._matrix = matrix
        self._tolerance = tolerance
        self._scales = 1 / np.sqrt(weights)
        is_wide = matrix.shape[0] < matrix.shape[1]
        self._left, self._singular, self._right = np.linalg.svd(matrix * self._scales, full_matrices=is_wide)
        self._squares = np.pad(self._singular**2, (0, matrix.shape[1] - len(self._singular)))
        self._target = self._right[:, 0].conj() * self._scales[0]
        self._largest = float(self._squares[0]) or 1.0
        self.least_damping = _LEAST_DAMPING * self._largest

    def most_damped(self) -> RowSolution:
        """The one of least energy within the tolerance, or else the least damped."""
        low, high = self.least_damping, self._largest * 1e3
        for _ in range(_BISECTIONS):
            middle = sqrt(low * high)
            if self._error(self._row(middle)) <= _AIM * self._tolerance:
                low = middle
            else:
                high = middle
        return self.at(low)

    def at(self, damping: float) -> RowSolution:
        row = self._row(damping)
        multipliers = (self._target / (self._squares + damping)) @ self._right * self._scales
        reach = max(margin(multipliers, self._tolerance), 0.0)
        stationary = float((abs(multipliers @ self._matrix.conj().T) ** 2).sum())
        if not stationary:
            return RowSolution(row, self._error(row), multipliers, inf if reach else 0.0)
        # The multiple that gives the highest floor. Without a margin, only the direction is of use.
        scaled = multipliers * (reach / stationary or 1)
        return RowSolution(row, self._error(row), scaled, reach**2 / stationary)

    def _row(self, damping: float) -> Any:
        count = len(self._singular)
        weights = self._target[:count] * self._singular / (self._squares[:count] + damping)
        return (self._left[:, :count] @ weights.conj()).conj()

    def _error(self, row: Any) -> float:
        residual = row @ self._matrix
        residual[0] -= 1
        return float(abs(residual).sum())


def rows_as_taps(systems: list[RowEquations], rows: list[Any], channels: int) -> TapArray:
    """The left inverse with these rows."""
    places = [
        np.column_stack(
            [np.repeat(np.arange(channels), len(system.positions)), np.tile(system.positions, (channels, 1))]
        )
        for system in systems
    ]
    return scattered(places, rows, channels)


def scattered(places: list[Any], rows: list[Any], columns: int) -> TapArray:
    """Each row has its numbers at its places, which are a column and then exponents."""
    exponents = np.concatenate(places)[:, 1:]
    lowest = exponents.min(axis=0)
    values = np.zeros((len(rows), columns, *(exponents.max(axis=0) - lowest + 1)), np.result_type(*rows))
    for entries, where, numbers in zip(values, places, rows, strict=True):
        entries[where[:, 0], *(where[:, 1:] - lowest).T] = numbers
    return TapArray(values, tuple(lowest.tolist()))
