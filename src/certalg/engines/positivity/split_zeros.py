"""Restoring a multiple zero at z = -1 or z = 1 that the rounding of the taps has split.

Rounding to doubles scatters a zero of order 20 over a radius of about 0.2, and moves the exact factor as far.
The nearest filter that has the multiple zero again has the factor that was meant.
"""

from collections.abc import Iterator
from typing import Any

import flint

from certalg.engines.positivity.gaussian_filters import GaussianFilter

_MOST_ORDER = 80
_MOST_CANDIDATES = 4
_EXACT_ORDER = 4  # rounded taps do not have such a zero by chance


def with_zeros_restored(rounded: GaussianFilter, noise: Any, *, step: int) -> Iterator[GaussianFilter]:
    """Filters whose taps differ by at most `noise` in all, the highest order of the zeros first.

    Orders are multiples of `step`, which is 2 for a product filter.
    """
    for end in (-1, 1):
        divisor = flint.fmpq_poly([-end, 1]) ** _EXACT_ORDER
        if rounded.real % divisor == 0 and rounded.imaginary % divisor == 0:
            return
    found: list[GaussianFilter] = []
    basis: list[Any] = []
    nearest = rounded
    for end in (-1, 1):
        for order in range(step, min(rounded.length - len(basis), _MOST_ORDER + 1), step):
            larger = list(basis)
            candidate = nearest
            for power in range(order - step, order):
                # A filter has a zero of order m exactly when it is orthogonal to the first m of these.
                moment = flint.fmpq_mat([[end**k * k**power for k in range(rounded.length)]])
                larger.append(_without(moment, larger))
                candidate = _projected(candidate, larger[-1])
            if sum(candidate.differences(rounded)) > noise:
                break
            basis = larger
            nearest = candidate
            if order > step:
                found.append(candidate)
    yield from found[::-1][:_MOST_CANDIDATES]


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
