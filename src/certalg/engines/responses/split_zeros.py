"""Restoring a multiple zero at z = -1 or z = 1 that the rounding of the taps has split.

Rounding to doubles scatters a zero of order 20 over a radius of about 0.2, and moves the exact factor as far.
The nearest filter that has the multiple zero again has the factor that was meant.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import flint

from certalg.engines.responses.gaussian_filters import GaussianFilter

_MOST_ORDER = 80
_MOST_CANDIDATES = 4
_COARSEST_ROUNDING = flint.fmpq(1, 10**6)  # as a share of the taps' sum
_PLATEAU = 30
_JUMP = 100
_EXACT_ORDER = 4  # rounded taps do not have such a zero by chance


class _Restored(NamedTuple):
    """The filter nearest to a rounded one that is orthogonal to the `basis`, and how far that is."""

    filter: GaussianFilter
    basis: list[Any]
    change: Any


def with_zeros_restored(
    rounded: GaussianFilter, *, noise: Any, most: Any, step: int
) -> Iterator[GaussianFilter]:
    """Filters whose taps differ by at most `most` in all, the highest order of the zeros first.

    A change of up to `noise` is taken for rounding. Orders are multiples of `step`, which is 2 for a product.
    """
    for end in (-1, 1):
        divisor = flint.fmpq_poly([-end, 1]) ** _EXACT_ORDER
        if rounded.real % divisor == 0 and rounded.imaginary % divisor == 0:
            return
    most = min(most, max(noise, _COARSEST_ROUNDING * rounded.size()))
    found = [_Restored(rounded, [], 0)]
    for end in (-1, 1):
        orders = _rising_orders(rounded, found[-1], end, most=most, step=step)
        changes = [restored.change for restored in orders]
        # A simple zero moves little, so it needs no repair.
        found += [
            orders[k]
            for k in range(1, len(orders))
            if changes[k] <= most and (changes[k] <= noise or _ends_plateau(*changes[k - 1 : k + 2]))
        ]
    yield from [restored.filter for restored in reversed(found[1:])][:_MOST_CANDIDATES]


def _ends_plateau(before: Any, change: Any, after: Any = None) -> bool:
    """Each order that rounding has hidden costs about the same, and the next one far more."""
    return bool(change <= _PLATEAU * before and (after is None or after >= _JUMP * change))


def _rising_orders(
    rounded: GaussianFilter, start: _Restored, end: int, *, most: Any, step: int
) -> list[_Restored]:
    """With a zero of the order step, 2 * step and so on at this end, up to the first that is too far."""
    orders = []
    nearest = start.filter
    basis = start.basis
    for power in range(min(rounded.length - len(basis) - 1, _MOST_ORDER)):
        # A filter has a zero of order m exactly when it is orthogonal to the first m of these.
        moment = flint.fmpq_mat([[end**k * k**power for k in range(rounded.length)]])
        basis = [*basis, _without(moment, basis)]
        nearest = _projected(nearest, basis[-1])
        if (power + 1) % step == 0:
            orders.append(_Restored(nearest, basis, sum(nearest.differences(rounded))))
            if orders[-1].change > most:
                break
    return orders


def _without(row: Any, orthogonal: list[Any]) -> Any:
    for other in orthogonal:
        row = row - other * ((row * other.transpose())[0, 0] / (other * other.transpose())[0, 0])
    return row


def _projected(f: GaussianFilter, direction: Any) -> GaussianFilter:
    real, imaginary = (
        flint.fmpq_poly(_without(flint.fmpq_mat([[part[k] for k in range(f.length)]]), [direction]).entries())
        for part in (f.real, f.imaginary)
    )
    return GaussianFilter(real, imaginary, f.length)
