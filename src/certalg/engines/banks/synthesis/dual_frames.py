"""The pseudo-inverse of a polyphase matrix on the torus, cut down to short filters.

Of all inverses, infinitely long ones included, the pseudo-inverse has the least noise gain.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, prod
from typing import Any

import numpy as np

from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.tap_arrays import TapArray

MAX_TAPS = 400_000  # of all synthesis filters together
_NOISE = 2.0**-51  # as a share of the largest tap
_DIGITS = 16
_BISECTIONS = 7


@dataclass(frozen=True)
class Attempt:
    """A left inverse, and its error as floating point measures it."""

    inverse: TapArray
    error: float
    route: str


def pseudo_inverses(matrix: TapArray, tolerance: float, most_entries: int) -> Iterator[TapArray]:
    """On ever finer grids: from the first whose tails may be below the tolerance, to the last of use."""
    sizes = [1 if side == 1 else 1 << (3 * side).bit_length() for side in matrix.sides]
    gain = float(abs(matrix.values).max())
    while True:
        dual, tails = _on_grid(matrix, sizes)
        noise = _NOISE * abs(dual.values).max()
        finer = [
            2 * size if tail > max(noise, max(tails) / 100) else size
            for size, tail in zip(sizes, tails, strict=True)
        ]
        is_last = finer == sizes or prod(finer) * prod(matrix.values.shape[:2]) > most_entries
        if is_last or max(tails) * gain <= tolerance:
            yield dual
        if is_last:
            return
        sizes = finer


def _on_grid(matrix: TapArray, sizes: list[int]) -> tuple[TapArray, list[float]]:
    """The taps wrap around, so each axis is cut where they are smallest. Also returns their size there."""
    spectrum = np.moveaxis(_pseudo_inverse(matrix.on_grid(sizes)), (-2, -1), (0, 1))
    values: Any = np.fft.ifftn(spectrum, axes=matrix.axes)
    if not np.iscomplexobj(matrix.values):
        values = values.real
    lowest, tails = [], []
    for axis, size, side, low in zip(matrix.axes, sizes, matrix.sides, matrix.lowest, strict=True):
        profile = abs(values).max(axis=tuple([other for other in range(values.ndim) if other != axis]))
        # A sparse filter has gaps in its inverse, but none as long as itself.
        nearby = _largest_within(profile, side // 2)
        cut = int(nearby.argmin())
        # The window must hold the mirror image of the analysis taps' middle.
        middle = -(side // 2)
        start = middle - (middle - cut) % size
        values = np.roll(values, -cut, axis)
        lowest.append(start - low)
        tails.append(float(nearby[cut]) if size > 1 else 0.0)
    return TapArray(values, tuple(lowest)), tails


def _largest_within(profile: Any, reach: int) -> Any:
    """At each place of a circle, the largest value at most `reach` away. Each pass doubles the distance."""
    covered = 0
    while covered < reach:
        step = min(covered + 1, reach - covered)
        profile = np.maximum(profile, np.maximum(np.roll(profile, step), np.roll(profile, -step)))
        covered += step
    return profile


def _pseudo_inverse(matrices: Any) -> Any:
    """That of each matrix in a stack. The general routine is slow, so it is kept for singular ones."""
    adjoints = matrices.conj().swapaxes(-2, -1)
    height, width = matrices.shape[-2:]
    if width == 1:
        energies = (abs(matrices) ** 2).sum(axis=-2, keepdims=True)
        return adjoints / np.where(energies > 0, energies, 1)
    try:
        if height == width:
            return np.linalg.inv(matrices)
        orthogonal, triangular = np.linalg.qr(matrices)
        return np.linalg.solve(triangular, orthogonal.conj().swapaxes(-2, -1))
    except np.linalg.LinAlgError:
        return np.linalg.pinv(matrices)


def filter_exponents(inverse: TapArray, lattice: Lattice) -> Any:
    """For each phase and position, the exponents in the synthesis filter, along the last axis."""
    on_lattice = inverse.exponents() @ np.array(lattice.rows).T
    return np.array([on_lattice + coset for coset in lattice.cosets])


def shortest_cut(dual: TapArray, matrix: TapArray, lattice: Lattice, tolerance: float) -> Attempt:
    """Cut each filter to the box of its taps above a threshold, the highest that keeps within the tolerance.

    If none does, this is the cut with the least error.
    """
    exponents = filter_exponents(dual, lattice)
    sizes = abs(dual.values)
    peaks = sizes.max(axis=(0, *dual.axes))

    def attempt(digits: float) -> Attempt:
        values = np.zeros_like(dual.values)
        for channel, peak in enumerate(peaks):
            large = exponents[sizes[:, channel] >= peak * 10**-digits]
            in_box = ((exponents >= large.min(axis=0)) & (exponents <= large.max(axis=0))).all(axis=-1)
            kept = in_box & (sizes[:, channel] > _NOISE * peak)
            values[:, channel][kept] = dual.values[:, channel][kept]
        inverse = TapArray(values, dual.lowest).cropped()
        is_too_long = np.count_nonzero(values) > MAX_TAPS
        return Attempt(inverse, inf if is_too_long else inverse.error_as_inverse_of(matrix), "pseudo-inverse")

    best = attempt(0)
    digits = 0
    while best.error > tolerance and digits < _DIGITS:
        digits += 1
        longer = attempt(digits)
        if longer.error == inf:
            break
        best = min(best, longer, key=lambda found: found.error)
    if best.error > tolerance or digits == 0:
        return best
    too_few, enough = digits - 1.0, float(digits)
    for _ in range(_BISECTIONS):
        middle = (too_few + enough) / 2
        shorter = attempt(middle)
        if shorter.error <= tolerance:
            best, enough = shorter, middle
        else:
            too_few = middle
    return best
