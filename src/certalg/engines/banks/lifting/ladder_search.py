"""The search for lifting steps in doubles whose bank is within a tolerance of a given one.

Several methods draft steps, from the cheap to the thorough, until a ladder is near enough and small enough.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import flint
import numpy as np

from certalg.algebra.fields import Exponents
from certalg.engines.banks.lifting.column_ladders import column_steps
from certalg.engines.banks.lifting.float_ladders import FloatLadder, Steps
from certalg.engines.banks.lifting.ladder_polish import EPSILON, LARGEST_STEP, RoundedBank, determinant_defect
from certalg.engines.banks.lifting.rounded_euclid import euclid_steps
from certalg.engines.banks.lifting.spatial_ladders import division_steps, greedy_steps, separable_steps
from certalg.engines.banks.lifting.unit_determinant import with_unit_determinant

# Taps in a phase: up to where Euclid's algorithm stands a chance in doubles, and where it stays affordable.
_SHORT = 24
_LONGEST = 160
_NARROW_BEAM = 4
_WIDE_BEAM = 12
# The first drafts for two channels end the search only with steps this small.
_SMALL_STEP = 4
_HOPELESS_DEFECT = 0.1


def nearest_ladder(taps: Any, cosets: list[Exponents], tolerance: float) -> FloatLadder:
    """The best ladder found, which may miss the tolerance. The largest tap is about 1."""
    with np.errstate(all="ignore"):
        bank = RoundedBank(taps, tolerance)
        (best,) = bank.ladders([[]])
        for number, drafts in enumerate(_drafts(bank, cosets)):
            best = min([best, *bank.ladders(drafts)], key=bank.rank)
            is_neat = best.largest <= _SMALL_STEP and not bank.lopsided(best)
            is_hasty = number == 0 and len(taps) == 2 and not is_neat
            if best.distance <= tolerance and best.largest <= LARGEST_STEP and not is_hasty:
                break
            if bank.is_too_strict and best.distance <= 3 * bank.error:
                break
        return best


def _drafts(bank: RoundedBank, cosets: list[Exponents]) -> Iterator[list[Steps]]:
    if bank.has_zero_filter:
        return
    # Guesses at the size below which a number is only the taps' rounding error, amplified.
    levels = sorted({min(bank.error * factor, 0.01) for factor in (4, 60, 1e3, 3e4, 1e6, 1e8)})
    if bank.taps.ndim > 3:
        for share in (8, 1000):
            solve = partial(_steps_of_axis, tolerance=bank.slack / share)
            yield _found(separable_steps(bank.unit, cosets, solve, max(4 * bank.slack, 64 * bank.error)))
        yield from (_found(division_steps(bank.unit, noise)) for noise in levels)
        for noise in levels:
            yield _found(*(greedy_steps(bank.unit, noise, persistent=way) for way in (True, False)))
    elif len(bank.taps) != 2 or bank.taps.shape[2] > _LONGEST:
        yield from (_found(column_steps(bank.unit, noise)) for noise in levels)
    else:
        # Only these drafts see where a long step makes several taps vanish at once.
        is_short = bank.taps.shape[2] <= _SHORT or bank.symmetric
        yield [steps for noise in levels[:4] if is_short for steps in _in_doubles(bank, noise, _NARROW_BEAM)]
        yield from _in_high_precision(bank)
        yield from (_in_doubles(bank, noise, _WIDE_BEAM if is_short else _NARROW_BEAM) for noise in levels)


def _steps_of_axis(taps: Any, *, tolerance: float) -> Steps:
    reachable = max(tolerance, 2 * determinant_defect(taps), 4 * EPSILON)
    return nearest_ladder(taps, [(k,) for k in range(len(taps))], reachable).steps


def _in_doubles(bank: RoundedBank, noise: float, width: int) -> list[Steps]:
    errors = np.full(bank.unit.shape, noise)
    drafts = _found(column_steps(bank.unit, noise))
    for channel in (0, 1):
        for symmetric in {False, bank.symmetric}:
            drafts += euclid_steps(bank.unit, errors, channel, width=width, step_price=1, symmetric=symmetric)
    return drafts


def _in_high_precision(bank: RoundedBank) -> Iterator[list[Steps]]:
    """Euclid's algorithm on nearby banks that reconstruct."""
    length = bank.taps.shape[2]
    if length > _SHORT and bank.defect > max(_HOPELESS_DEFECT, length * bank.slack):
        return
    bits = 288 + 3 * length
    shorter = 1 if np.count_nonzero(bank.unit[1]) < np.count_nonzero(bank.unit[0]) else 0
    near_enough = 3 * bank.error if bank.is_too_strict else 1.5 * bank.slack
    reach = 1000 * near_enough if length > _SHORT else 1
    far = []
    for taps, freedom in _freedoms(bank.unit):
        with flint.ctx.workprec(bits):
            exact = with_unit_determinant(taps, freedom, reach)
        if exact is None:
            continue
        if (moved := abs(exact.astype(taps.dtype) - taps).max()) > near_enough:
            far.append((moved, exact))
            continue
        yield _divided(exact, shorter, bits, step_price=1, symmetric=bank.symmetric)
        yield _divided(exact, 1 - shorter, bits, step_price=0.1, symmetric=bank.symmetric)
    if far:
        _, exact = min(far, key=lambda pair: pair[0])
        yield _divided(exact, shorter, bits, step_price=1, symmetric=bank.symmetric)


def _divided(exact: Any, channel: int, bits: int, *, step_price: float, symmetric: bool) -> list[Steps]:
    errors = np.full(exact.shape, 2.0 ** -(bits // 3))
    drafts: list[Steps] = []
    with flint.ctx.workprec(bits):
        for mirrored in {False, symmetric}:
            drafts += euclid_steps(
                exact, errors, channel, width=_WIDE_BEAM, step_price=step_price, symmetric=mirrored
            )
    return drafts


def _freedoms(taps: Any) -> Iterator[tuple[Any, Any]]:
    """Taps are rounded to so many digits; or to so many places, which may have wiped out a filter's tail."""
    yield taps, abs(taps)
    for margin in (1, 3 + taps.shape[2] // 6, 8 + taps.shape[2] // 4):
        padded = np.pad(taps, [(0, 0), (0, 0), (margin, margin)])
        yield padded, np.ones(padded.shape)


def _found(*drafts: Steps | None) -> list[Steps]:
    return [steps for steps in drafts if steps is not None]
