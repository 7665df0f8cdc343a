"""Euclid's algorithm on one filter of a rounded two-channel bank, as a beam search for small steps.

Each move cancels the first or the last term of one phase. The numbers are doubles or FLINT's.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isfinite, log
from typing import Any, NamedTuple

import flint
import numpy as np

from certalg.engines.banks.lifting.float_ladders import Steps, merged

_FINALISTS = 3
_FREQUENCIES = np.linspace(0, 2 * np.pi, 31, endpoint=False)


class _Phase(NamedTuple):
    """`errors` estimates how far each tap may be off. A tap at an end is larger than that."""

    low: int
    taps: Any
    errors: Any

    def end(self, side: int) -> int:
        """The exponent of `taps[side]`, where the side is 0 or -1."""
        return self.low if side == 0 else self.low + len(self.taps) - 1


@dataclass(frozen=True)
class _Run:
    """The filter is `phases` after the moves (source, exponent, coefficient).

    `response` is the moves' matrix on the unit circle. `gain` is its largest entry, and `growth` the
    largest gain so far.
    """

    phases: tuple[_Phase, ...]
    response: Any
    moves: tuple[tuple[int, int, Any], ...] = ()
    steps: int = 0
    largest: float = 1
    growth: float = 1
    gain: float = 1

    def moved(self, source: int, side: int) -> "_Run":
        f = self.phases[source]
        g = self.phases[1 - source]
        ratio = _midpoint(f.taps[side] / g.taps[side])
        exponent = f.end(side) - g.end(side)
        overlap = slice(len(g.taps)) if side == 0 else slice(-len(g.taps), None)
        taps = f.taps.copy()
        taps[overlap] -= g.taps * ratio
        taps[side] = 0
        errors = f.errors.copy()
        errors[overlap] = np.maximum(errors[overlap], g.errors * _size(ratio))
        rest = _trimmed(f.low, taps, errors)
        is_new_step = not self.moves or self.moves[-1][0] != source
        response = self.response.copy()
        response[1 - source] += _double(ratio) * np.exp(1j * exponent * _FREQUENCIES) * response[source]
        gain = float(abs(response).max())
        return _Run(
            (rest, g) if source == 0 else (g, rest),
            response,
            (*self.moves, (source, exponent, ratio)),
            self.steps + 1 if is_new_step else self.steps,
            max(self.largest, _size(ratio)),
            max(self.growth, gain),
            gain,
        )

    def cost(self, step_price: float) -> float:
        """Growth on the way amplifies rounding errors, and growth now foretells large steps."""
        return log(self.largest * self.growth * self.gain) + step_price * self.steps


def euclid_steps(
    bank: Any, errors: Any, channel: int, *, width: int, step_price: float, symmetric: bool
) -> Iterator[Steps]:
    """Some ladders for filters of norm 1. With `symmetric`, the moves take turns at the two ends."""
    identity = np.multiply.outer(np.eye(2, dtype=complex), np.ones(len(_FREQUENCIES)))
    beam = [_Run(tuple(_trimmed(0, bank[channel, k], errors[channel, k]) for k in (0, 1)), identity)]
    finished = []
    while beam:
        longer = {}
        for run in beam:
            if min(len(phase.taps) for phase in run.phases) <= 1:
                finished.append(run)
                continue
            for source, side in _choices(run, symmetric=symmetric):
                child = run.moved(source, side)
                if isfinite(child.largest * child.gain):
                    # Two moves of one step give the same phases in either order.
                    key = tuple((phase.low, len(phase.taps)) for phase in child.phases)
                    longer[key, source, child.steps, f"{abs(child.response).sum():.9e}"] = child
        beam = sorted(longer.values(), key=lambda run: run.cost(step_price))[:width]
    for run in sorted(finished, key=lambda run: run.cost(step_price))[:_FINALISTS]:
        yield from _endings(bank, channel, run, symmetric=symmetric)


def _choices(run: _Run, *, symmetric: bool) -> list[tuple[int, int]]:
    lengths = [len(phase.taps) for phase in run.phases]
    if not symmetric:
        return [(source, side) for source in (0, 1) if lengths[source] == max(lengths) for side in (0, -1)]
    # The centres of the two phases never move, so the end that is further out goes first.
    source = run.moves[-1][0] if run.moves and lengths[0] == lengths[1] else lengths.index(max(lengths))
    own = [exponent for moved, exponent, _ in run.moves[-1:] if moved == source]
    lowest = run.phases[source].low - run.phases[1 - source].low
    return [(source, -1 if own and own[0] < lowest else 0)]


def _endings(bank: Any, channel: int, run: _Run, *, symmetric: bool) -> Iterator[Steps]:
    """One phase is a single term. Bring such a term to the diagonal, and clear its row and its column."""
    steps = merged([(source, 1 - source, {(exponent,): c}) for source, exponent, c in run.moves])
    other = 1 - channel
    own, beside = (_terms(run.phases[k].low, run.phases[k].taps) for k in (channel, other))
    tails: list[Steps] = []
    if len(own) == 1:
        tails.append([(other, channel, _over(beside, own))])
    elif len(beside) == 1:
        # Keep one of the terms, or put a term of the filter's size in the place of one.
        kept = sorted(own.items(), key=lambda term: -_size(term[1]))[:2]
        for e, c in [] if symmetric and own else [*kept, *((e, 1) for e, _ in kept), (min(beside), 1)]:
            first = _over(own | {e: own.get(e, 0) - c}, beside)
            tails.append([(channel, other, first), (other, channel, _over(beside, {e: c}))])
    if len(beside) == 1 and symmetric:
        # Clear the row and the column where the term is; the channels then change places.
        cleared = _with_last_step(bank, [*steps, (channel, other, _over(own, beside))], channel, other)
        for i, j in ((0, 1), (1, 0)):
            yield [*cleared, (i, j, {(0,): 1.0}), (j, i, {(0,): -1.0}), (i, j, {(0,): 1.0})]
    for tail in tails:
        yield _with_last_step(bank, steps + tail, channel, channel)


def _with_last_step(bank: Any, steps: Steps, channel: int, column: int) -> Steps:
    """The steps leave one term of this channel, in this column. One more clears the other channel there."""
    row = [_terms(0, taps) for taps in bank[1 - channel]]
    for source, target, f in steps:
        for (shift,), c in f.items():
            for (e,), tap in row[target].items():
                row[source][e + shift,] = row[source].get((e + shift,), 0) - c * tap
    power, pivot = max(row[1 - column].items(), key=lambda term: _size(term[1]), default=((0,), 0))
    if _size(pivot):
        steps = [*steps, (column, 1 - column, _over(row[column], {power: pivot}))]
    return merged([(source, target, {e: _double(c) for e, c in f.items()}) for source, target, f in steps])


def _over(f: dict[Any, Any], term: dict[Any, Any]) -> dict[Any, Any]:
    (((shift,), divisor),) = term.items()
    return {(e - shift,): _midpoint(c / divisor) for (e,), c in f.items()}


def _terms(low: int, taps: Any) -> dict[Any, Any]:
    return {(e,): c for e, c in enumerate(taps, low) if c != 0}


def _trimmed(low: int, taps: Any, errors: Any) -> _Phase:
    start = 0
    stop = len(taps)
    while start < stop and _size(taps[start]) <= errors[start]:
        start += 1
    while start < stop and _size(taps[stop - 1]) <= errors[stop - 1]:
        stop -= 1
    return _Phase(low + start, taps[start:stop], errors[start:stop])


def _midpoint(number: Any) -> Any:
    """Only the digits matter here, and FLINT's error bounds would soon swallow them."""
    return number.mid() if isinstance(number, flint.arb | flint.acb) else number


def _double(number: Any) -> float | complex:
    return complex(number) if isinstance(number, flint.acb | complex) else float(number)


def _size(number: Any) -> float:
    return abs(complex(number))
