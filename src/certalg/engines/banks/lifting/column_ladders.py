"""Lifting steps in doubles for any number of channels, by making the columns of the polyphase matrix shorter.

In one variable, the columns' first coefficients or their last ones are dependent as long as the determinant
is one term and some column is longer than one. Each dependency shortens a column.
"""

from typing import Any

import numpy as np

from certalg.algebra.fields import Exponents
from certalg.engines.banks.lifting.float_ladders import Steps, merged
from certalg.isolation import report

# A column's lowest exponent, and its coefficients: a row for each channel.
_Column = tuple[int, Any]
# A column, and the multiples of others that cancel one of its ends.
_Dependency = tuple[int, dict[int, Any]]

_LEAST_PIVOT = 0.25
_MOST_NOISE = 0.01


def column_steps(bank: Any, noise: float) -> Steps | None:
    """For a bank in one variable whose filters have norm 1. What is below `noise` counts as zero."""
    columns = [_trimmed(0, bank[:, k], noise) for k in range(len(bank))]
    steps: Steps = []
    while all(lengths := [taps.shape[1] for _, taps in columns]):
        if max(lengths) == 1:
            constants = np.hstack([taps for _, taps in columns])
            ending = constant_steps(constants, [(low,) for low, _ in columns], noise)
            return None if ending is None else merged(steps + ending)
        report("Lifting steps", f"{len(steps)} steps")
        choices = [(side, found) for side in (0, -1) if (found := _dependencies(columns, side, noise))]
        if not choices:
            if noise > _MOST_NOISE:
                break
            noise *= 4  # errors grow with each pass, and have hidden the dependency
            continue
        side, found = min(choices, key=lambda choice: max(_largest(multiples) for _, multiples in choice[1]))
        for source, multiples in found:
            low, taps = columns[source]
            taps = taps.copy()
            for target, c in multiples.items():
                other_low, other = columns[target]
                start = 0 if side == 0 else taps.shape[1] - other.shape[1]
                taps[:, start : start + other.shape[1]] -= c * other
                steps.append((source, target, {(low + start - other_low,): c}))
            taps[:, side] = 0
            columns[source] = _trimmed(low, taps, noise)
    return None


def _dependencies(columns: list[_Column], side: int, noise: float) -> list[_Dependency]:
    """Gram and Schmidt's method on the ends: short columns first, and among equals the largest remainder."""
    ends = np.array([taps[:, side] for _, taps in columns]).T
    lengths = [taps.shape[1] for _, taps in columns]
    rest = ends.copy()
    waiting = set(range(len(columns)))
    pivots: list[int] = []
    found = []
    while waiting:
        norms = np.linalg.norm(rest, axis=0)
        k = min(waiting, key=lambda k: (lengths[k], -norms[k]))
        waiting.remove(k)
        if norms[k] > noise:
            direction = rest[:, k] / norms[k]
            rest -= np.outer(direction, direction.conj() @ rest)
            pivots.append(k)
        elif lengths[k] > 1 and pivots:
            found.append((k, _combination(ends, k, pivots, noise)))
    return found


def _combination(ends: Any, k: int, pivots: list[int], noise: float) -> dict[int, Any]:
    """Column k from the pivots that it needs."""
    multiples = np.linalg.lstsq(ends[:, pivots], ends[:, k], rcond=None)[0]
    shares = abs(multiples) * np.linalg.norm(ends[:, pivots], axis=0)
    needed = [pivot for pivot, share in zip(pivots, shares, strict=True) if share > noise] or pivots
    multiples = np.linalg.lstsq(ends[:, needed], ends[:, k], rcond=None)[0]
    return dict(zip(needed, multiples.tolist(), strict=True))


def constant_steps(constants: Any, delays: list[Exponents], noise: float) -> Steps | None:
    """Gaussian elimination on columns, each of which is constants times one monomial. None if singular."""
    rest = constants.copy()
    steps: Steps = []

    def subtract(source: int, target: int, c: Any) -> None:
        rest[:, source] -= c * rest[:, target]
        exponents = tuple([a - b for a, b in zip(delays[source], delays[target], strict=True)])
        steps.append((source, target, {exponents: c.item()}))

    for k, row in enumerate(rest):
        largest = k + int(abs(row[k:]).argmax())
        if not abs(row[largest]) > noise:
            return None
        if abs(row[k]) < _LEAST_PIVOT * abs(row[largest]):
            # No step exchanges two channels, so the large entry is added to the small one.
            subtract(k, largest, np.copysign(1, -(row[k] / row[largest]).real))
        for j in range(k + 1, len(rest)):
            if abs(row[j]) > noise:
                subtract(j, k, row[j] / row[k])
    for k in reversed(range(len(rest))):
        for j in range(k):
            if abs(rest[k, j]) > noise:
                subtract(j, k, rest[k, j] / rest[k, k])
    return steps


def _largest(multiples: dict[int, Any]) -> Any:
    return max(map(abs, multiples.values()))


def _trimmed(low: int, taps: Any, noise: float) -> _Column:
    (used,) = np.nonzero(np.linalg.norm(taps, axis=0) > noise)
    return (low + int(used[0]), taps[:, used[0] : used[-1] + 1]) if len(used) else (low, taps[:, :0])
