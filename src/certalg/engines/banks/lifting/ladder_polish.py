"""Turning drafts of lifting steps into ladders that fit a rounded bank, and choosing among them."""

from typing import Any

import numpy as np

from certalg.engines.banks.lifting.float_ladders import (
    MOST_ENTRIES,
    Comparison,
    FloatLadder,
    Steps,
    Terms,
    merged,
    mirror_sign,
)

EPSILON = 2.0**-52
LARGEST_STEP = 64
_DRAFTS_FITTED = 3
_FEW_STEPS = 20
_SHORT_BITS = 12


class RoundedBank:
    """`unit` is the bank with filters of norm 1. `slack` is the tolerance on that scale, and `error` the
    likely rounding error of a tap there."""

    def __init__(self, taps: Any, tolerance: float) -> None:
        norms = np.hypot.reduce(abs(taps).reshape(len(taps), -1), axis=1)
        self.taps = taps
        self.tolerance = tolerance
        self.has_zero_filter = not norms.all()
        self.unit = (taps.T / np.where(norms > 0, norms, 1)).T
        self.slack = tolerance / norms.max()
        self.defect = determinant_defect(self.unit)
        self.error = min(max(self.defect, EPSILON), max(self.slack, 1e-3))
        # Then no ladder is near enough, and the search only finds out how near one can be.
        self.is_too_strict = self.error > 100 * self.slack
        self.symmetric = all(_is_symmetric(row, self.slack, self.error) for row in self.unit)

    def ladders(self, drafts: list[Steps]) -> list[FloatLadder]:
        """The most promising drafts, fitted and rid of noise. If all are far off, only the nearest."""
        finite = [steps for steps in drafts if all(np.isfinite(list(f.values())).all() for _, _, f in steps)]
        distinct = {_outline(steps): steps for steps in finite}
        cleaned = [_without(steps, 16 * EPSILON) for steps in distinct.values()]
        ranked = sorted(((self._promise(steps), steps) for steps in cleaned), key=lambda pair: pair[0])
        promising = [steps for rank, steps in ranked if rank[0] <= self.tolerance]
        fitted = []
        for steps in promising[:_DRAFTS_FITTED] or [steps for _, steps in ranked[:1]]:
            fitted.append(self._polished(steps))
            if len(steps) > _FEW_STEPS:
                break  # long drafts are dear to fit, and much alike
        return fitted

    def rank(self, ladder: FloatLadder) -> tuple[float, ...]:
        """Near enough, then small enough, then symmetric if the bank is, then few and small steps."""
        return (
            max(ladder.distance, self.tolerance),
            max(ladder.largest, LARGEST_STEP),
            self.lopsided(ladder),
            len([f for _, _, f in ladder.steps if self.symmetric and mirror_sign(f) < 0]),
            len(ladder.steps) ** 3 * max(ladder.largest, 2),
            sum(len(f) for _, _, f in ladder.steps),
            ladder.largest,
        )

    def lopsided(self, ladder: FloatLadder) -> int:
        """For a symmetric bank, the number of steps that are neither symmetric nor antisymmetric."""
        return len([f for _, _, f in ladder.steps if self.symmetric and not mirror_sign(f)])

    def _promise(self, steps: Steps) -> tuple[float, ...]:
        """The rank that the draft may reach. Fitting about doubles the number of right digits."""
        comparison = Comparison(self.unit, steps)
        distance = comparison.scaled(steps).distance if comparison.size <= MOST_ENTRIES else np.inf
        is_near = distance < np.sqrt(max(self.slack, self.error))
        kept = _without(steps, min(max(10 * distance, self.slack), 1e-3))
        return self.rank(FloatLadder(kept, [], 0 if is_near else self.tolerance + distance))

    def _polished(self, steps: Steps) -> FloatLadder:
        ladder = self._fitted(steps, symmetric=False)
        if ladder.distance > self.tolerance:
            return ladder
        for noise in (min(100 * self.slack, 1e-3), self.slack, self.slack / 100):
            fewer = _without(ladder.steps, max(noise, 64 * EPSILON))
            if fewer == ladder.steps:
                break
            if (pruned := self._fitted(fewer, symmetric=False)).distance <= self.tolerance:
                ladder = pruned
                break
        if (
            self.symmetric
            and (mirrored := self._fitted(ladder.steps, symmetric=True)).distance <= self.tolerance
        ):
            ladder = mirrored
        steps = [(source, target, _rounded(f)) for source, target, f in ladder.steps]
        short = Comparison(self.taps, steps).measured(FloatLadder(steps, list(map(_rounded, ladder.scaling))))
        return short if short.distance <= self.tolerance else ladder

    def _fitted(self, steps: Steps, *, symmetric: bool) -> FloatLadder:
        comparison = Comparison(self.taps, steps)
        if steps and comparison.size > MOST_ENTRIES:
            return FloatLadder(steps, [])
        return comparison.fitted(comparison.scaled(steps), self.tolerance, symmetric=symmetric)


def determinant_defect(bank: Any) -> float:
    """The second largest coefficient of the determinant."""
    axes = tuple(range(2, bank.ndim))
    shape = [len(bank) * (size - 1) + 1 for size in bank.shape[2:]]
    if len(bank) ** 2 * np.prod(shape, dtype=float) > MOST_ENTRIES:
        return 0.0
    values = np.linalg.det(np.moveaxis(np.fft.fftn(bank, shape, axes), (0, 1), (-2, -1)))
    sizes = np.sort(abs(np.fft.ifftn(values)).ravel())
    return float(sizes[-2]) if len(sizes) > 1 else 0.0


def _is_symmetric(phases: Any, slack: float, error: float) -> bool:
    """Whether each phase is the mirror image of some phase, as those of a filter with linear phase are."""
    cores = []
    for taps in phases:
        if len(used := np.argwhere(abs(taps) > min(8 * error, slack))):
            cores.append(taps[tuple(map(slice, used.min(axis=0), used.max(axis=0) + 1))])
    images = [sign * np.flip(core) for core in cores for sign in (1, -1)]
    limit = min(2 * slack, 1e-3) + 64 * EPSILON
    return all(any(f.shape == g.shape and abs(f - g).max() <= limit for g in images) for f in cores)


def _outline(steps: Steps) -> str:
    """Drafts with one outline differ only by rounding."""
    return str([(i, j, [(e, f"{c:.6g}") for e, c in sorted(f.items())]) for i, j, f in steps])


def _without(steps: Steps, noise: float) -> Steps:
    return merged([(i, j, {e: c for e, c in f.items() if abs(c) > noise}) for i, j, f in steps])


def _rounded(f: Terms) -> Terms:
    """Numbers such as 0.49999999999999994 become the short binary fractions that they stand for."""
    short = {e: (np.round(c * 2.0**_SHORT_BITS) / 2**_SHORT_BITS).item() for e, c in f.items()}
    return {e: short[e] if abs(short[e] - c) < 64 * EPSILON * abs(c) else c for e, c in f.items()}
