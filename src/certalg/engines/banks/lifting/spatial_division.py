"""Division with remainder of rounded polynomials in several variables, by least squares.

Long division would pass the error of each small corner tap on to the large inner ones. Here all taps of the
quotient are fitted at once, so that f - q g vanishes outside a hole in the middle of f.
"""

from bisect import bisect_left
from itertools import product
from typing import Any

import numpy as np

from certalg.engines.banks.lifting.float_ladders import Terms

# Equations times the square of the unknowns.
_MOST_WORK = 2 * 10**9
# Rounding may have wiped out the tails of f, and then its box is too small.
_MARGINS = (0, 1, 2)


def quotient(f: Terms, g: Terms, noise: float) -> Terms | None:
    """q such that f - q g has fewer terms above the noise than g has; or None."""
    best = None
    fewest = len(g)
    for margin in _MARGINS:
        low = np.min(list(f), axis=0) - np.min(list(g), axis=0) - margin
        high = np.max(list(f), axis=0) - np.max(list(g), axis=0) + margin
        shifts = list(product(*map(range, low.tolist(), (high + 1).tolist())))
        if not shifts:
            continue
        if np.prod(np.ptp(list(f), axis=0) + 1 + 2 * margin, dtype=float) * len(shifts) ** 2 > _MOST_WORK:
            break
        left, right = _convolution_system(f, g, shifts)
        if (taps := _fitted_outside_hole(left, right, len(g) - 1, noise)) is None:
            continue
        if (remaining := int(np.count_nonzero(abs(right - left @ taps) > noise))) < fewest:
            best = {e: c for e, c in zip(shifts, taps.tolist(), strict=True) if abs(c) > noise}
            fewest = remaining
        if fewest <= 1:
            break
    return best


def _convolution_system(f: Terms, g: Terms, shifts: list[tuple[int, ...]]) -> tuple[Any, Any]:
    """A column for each shift of g, and the taps of f. The positions nearest to its middle come first."""
    moved = np.array(list(g))[:, None] + np.array(shifts)
    listed = np.vstack([list(f), moved.reshape(-1, moved.shape[2])])
    points, places = np.unique(listed, axis=0, return_inverse=True)
    places = places.ravel()
    kind = np.result_type(*f.values(), *g.values())
    left = np.zeros((len(points), len(shifts)), kind)
    left[places[len(f) :].reshape(len(g), -1), range(len(shifts))] = np.array(list(g.values()))[:, None]
    right = np.zeros(len(points), kind)
    right[places[: len(f)]] = list(f.values())
    # Distance is measured in the shape of the support, which the sampling lattice shears.
    support = np.array(list(f))
    offsets = points - support.mean(axis=0)
    shape = np.cov(support.T, bias=True) + np.eye(points.shape[1]) / 12
    order = np.argsort((offsets @ np.linalg.inv(shape) * offsets).sum(axis=1), kind="stable")
    return left[order], right[order]


def _fitted_outside_hole(left: Any, right: Any, largest_hole: int, noise: float) -> Any | None:
    """The fit without the fewest first equations. Each one that is kept steadies it."""

    def fit(kept: Any) -> Any:
        return np.linalg.lstsq(left[kept], right[kept], rcond=None)[0]

    def is_enough(hole: int) -> bool:
        return bool(abs(right - left @ fit(slice(hole, None)))[hole:].max(initial=0) <= noise)

    if not is_enough(largest_hole):
        return None
    hole = bisect_left(range(largest_hole), True, key=is_enough)
    taps = fit(slice(hole, None))
    # The remainder need not fill the hole.
    kept = abs(right - left @ taps) <= noise
    return _significant_fit(left[kept], right[kept])


def _significant_fit(left: Any, right: Any) -> Any:
    """Least squares, with zero for each tap that the errors in the equations would explain."""
    inverse = np.linalg.pinv(left)
    taps = inverse @ right
    deviations = abs(right - left @ taps).max(initial=0) * np.linalg.norm(inverse, axis=1)
    used = abs(taps) > deviations
    taps[~used] = 0
    taps[used] = np.linalg.lstsq(left[:, used], right, rcond=None)[0]
    return taps
