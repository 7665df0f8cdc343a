"""Lifting schemes in doubles: how far one is from a bank, and how to bring it nearer.

A bank is an array of shape (channels, channels, *box), whose last indices are the exponents of its polyphase
matrix. Products are formed on a grid of the torus, which is fine enough that no two exponents meet.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf, prod
from typing import Any, TypeAlias

import numpy as np

from certalg.algebra.fields import Exponents
from certalg.engines.banks.signal_arrays import fast_size

Terms: TypeAlias = dict[Exponents, Any]
Steps: TypeAlias = list[tuple[int, int, Terms]]
# One unknown: the number of its step or scaling, and the sign with which it stands at each exponent.
_Unknown: TypeAlias = tuple[int, dict[Exponents, int]]

MOST_ENTRIES = 2**24
_MOST_FIT_WORK = 2e10
_CHEAP_UNKNOWNS = 120
_ROUNDS = 16
_DAMPINGS = (1e-14, 1e-11, 1e-8, 1e-6, 1e-4, 1e-2, 1)
_MIRROR_ERROR = 1e-3


@dataclass(frozen=True)
class FloatLadder:
    steps: Steps
    scaling: list[Terms]
    distance: float = inf

    @property
    def largest(self) -> float:
        return max((abs(c) for _, _, f in self.steps for c in f.values()), default=0.0)


def merged(steps: Steps) -> Steps:
    """Neighbours with one source and one target become one step."""
    result: Steps = []
    for source, target, f in steps:
        total = result.pop()[2] if result and result[-1][:2] == (source, target) else {}
        total = total | {e: total.get(e, 0) + c for e, c in f.items()}
        if total := {e: c for e, c in total.items() if c}:
            result.append((source, target, total))
    return result


def mirror_sign(f: Terms) -> int:
    """1 if the terms are nearly symmetric about their centre, -1 if antisymmetric, and otherwise 0."""
    mirror = _mirror(f)
    limit = _MIRROR_ERROR * max(map(abs, f.values()))
    for sign in (1, -1):
        if all(abs(c - sign * f.get(mirror[e], 0)) <= limit for e, c in f.items()):
            return sign
    return 0


def _mirror(f: Terms) -> dict[Exponents, Exponents]:
    ends = [min(axis) + max(axis) for axis in zip(*f, strict=True)]
    return {e: tuple([end - a for end, a in zip(ends, e, strict=True)]) for e in f}


class Comparison:
    """A bank beside the ladders that have the exponents of given steps, or some of them."""

    def __init__(self, bank: Any, steps: Steps) -> None:
        self.bank = bank
        self.axes = tuple(range(2, bank.ndim))
        low = np.zeros((len(bank), len(self.axes)), int)
        high = low.copy()
        for source, target, f in steps:
            low[target] = np.minimum(low[target], low[source] + np.min(list(f), axis=0))
            high[target] = np.maximum(high[target], high[source] + np.max(list(f), axis=0))
        self.shape = tuple(map(fast_size, ((high - low).max(axis=0) + bank.shape[2:]).tolist()))
        self._monomials: dict[Exponents, Any] = {}
        self.low = low
        self.size = len(bank) ** 2 * prod(self.shape)

    def scaled(self, steps: Steps) -> FloatLadder:
        """The steps, with the gain and the delay that bring each channel nearest to the bank's."""
        scaling = []
        wanted = np.fft.fftn(self.bank, self.shape, self.axes)
        for k, row in enumerate(self._product(steps)):
            matches = np.fft.ifftn((wanted[k] * row.conj()).sum(axis=0))
            peak = np.unravel_index(abs(matches).argmax(), self.shape)
            gain = matches[peak] * prod(self.shape) / (abs(row) ** 2).sum()
            # Of the delays that agree on the grid, one alone makes the two rows overlap.
            last = np.array(self.bank.shape[2:]) - 1 - self.low[k]
            delay = tuple(map(int, last - (last - peak) % self.shape))
            scaling.append({delay: self._typed(gain).item() or 1.0})
        return self.measured(FloatLadder(steps, scaling))

    def measured(self, ladder: FloatLadder) -> FloatLadder:
        distance = float(abs(self._errors(ladder)).max())
        return replace(ladder, distance=distance if np.isfinite(distance) else inf)

    def fitted(self, ladder: FloatLadder, tolerance: float, *, symmetric: bool) -> FloatLadder:
        """Gauss and Newton's method on all coefficients. With `symmetric`, mirror images are one unknown."""
        unknowns = list(_unknowns(ladder, symmetric=symmetric))
        best = ladder = self.measured(_moved(ladder, unknowns, np.zeros(len(unknowns))))
        if self.size * len(unknowns) > MOST_ENTRIES or self.size * len(unknowns) ** 2 > _MOST_FIT_WORK:
            return best
        if best.distance <= tolerance and len(unknowns) > _CHEAP_UNKNOWNS:
            return best
        weights = np.ones(self.size)
        for _ in range(_ROUNDS):
            before = np.linalg.norm(weights * self._errors(ladder))
            ladder = self._improved(ladder, unknowns, weights)
            errors = self._errors(ladder)
            best = min(best, ladder, key=lambda found: found.distance)
            if np.linalg.norm(weights * errors) < 0.9 * before:
                continue
            if not tolerance < best.distance < 2 * tolerance:
                break
            # Least squares just miss: Lawson's weights lead on towards the least largest error.
            weights *= np.sqrt(abs(errors) / ladder.distance + 1e-3)
            weights /= weights.max()
        return best

    def _improved(self, ladder: FloatLadder, unknowns: list[_Unknown], weights: Any) -> FloatLadder:
        errors = weights * self._errors(ladder)
        slopes = weights[:, None] * self._slopes(ladder, unknowns)
        norms = np.linalg.norm(slopes, axis=0)
        if not np.isfinite(norms).all() or not norms.all():
            return ladder
        left, values, right = np.linalg.svd(slopes / norms, full_matrices=False)
        for damping in _DAMPINGS:
            change = right.conj().T @ (left.conj().T @ errors * values / (values**2 + damping**2))
            trial = _moved(ladder, unknowns, -change / norms)
            if np.linalg.norm(weights * self._errors(trial)) < np.linalg.norm(errors):
                return self.measured(trial)
        return ladder

    def _slopes(self, ladder: FloatLadder, unknowns: list[_Unknown]) -> Any:
        """A step's derivative is a column of what follows it, times a row of what precedes it."""
        before = self._product([])
        sources = []
        for source, target, f in ladder.steps:
            sources.append(before[source].copy())
            before[target] += self._values(f) * before[source]
        identity = self._product([])
        after = identity * np.array([self._values(f) for f in ladder.scaling])
        factors = [(identity[k], row) for k, row in enumerate(before)]
        for (source, target, f), row in zip(ladder.steps[::-1], sources[::-1], strict=True):
            factors.insert(0, (after[:, target].copy(), row))
            after[:, source] += self._values(f) * after[:, target]
        slopes = [
            self._coefficients(factors[k][0][:, None] * factors[k][1] * self._values(signs)).ravel()
            for k, signs in unknowns
        ]
        return np.array(slopes).T

    def _errors(self, ladder: FloatLadder) -> Any:
        gains = np.array([self._values(f) for f in ladder.scaling])
        errors = self._coefficients(gains[:, None] * self._product(ladder.steps))
        errors[tuple(map(slice, self.bank.shape))] -= self.bank
        return errors.ravel()

    def _product(self, steps: Steps) -> Any:
        rows = np.multiply.outer(np.eye(len(self.bank)), np.ones(self.shape, complex))
        for source, target, f in steps:
            rows[target] += self._values(f) * rows[source]
        return rows

    def _values(self, f: Terms) -> Any:
        return sum(c * self._monomial(exponents) for exponents, c in f.items())

    def _monomial(self, exponents: Exponents) -> Any:
        if exponents not in self._monomials:
            impulse = np.zeros(self.shape)
            impulse[tuple(np.mod(exponents, self.shape))] = 1
            self._monomials[exponents] = np.fft.fftn(impulse)
        return self._monomials[exponents]

    def _coefficients(self, values: Any) -> Any:
        return self._typed(np.fft.ifftn(values, axes=self.axes))

    def _typed(self, numbers: Any) -> Any:
        return numbers if np.iscomplexobj(self.bank) else numbers.real


def _unknowns(ladder: FloatLadder, *, symmetric: bool) -> Iterator[_Unknown]:
    for k, f in enumerate([*(f for _, _, f in ladder.steps), *ladder.scaling]):
        sign = mirror_sign(f) if symmetric else 0
        for e, image in _mirror(f).items():
            if not sign:
                yield k, {e: 1}
            elif image in f and (e < image or (e == image and sign == 1)):
                yield k, {e: 1, image: sign}


def _moved(ladder: FloatLadder, unknowns: list[_Unknown], changes: Any) -> FloatLadder:
    old = [*(f for _, _, f in ladder.steps), *ladder.scaling]
    new: list[Terms] = [{} for _ in old]
    for (k, signs), change in zip(unknowns, changes.tolist(), strict=True):
        value = old[k][min(signs)] + change
        new[k] |= {e: sign * value for e, sign in signs.items()}
    steps = [(source, target, f) for (source, target, _), f in zip(ladder.steps, new, strict=False)]
    return FloatLadder(steps, new[len(steps) :])
