"""Points of the unit torus at which a matrix seems to lose rank, in floating point."""

from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np

from certalg.algebra import Matrix
from certalg.engines.banks.tap_arrays import MAX_ENTRIES, TapArray, unit_of

ZERO = 1e-11  # a value this small beside the sum of the moduli of the taps may be zero
_STARTS = 24
_STEPS = 60
_GRID_ENTRIES = MAX_ENTRIES // 16


class OnTorus:
    """A matrix as a function of the angles w, where z = exp(i w)."""

    def __init__(self, taps: TapArray) -> None:
        is_used = taps.values.any(axis=(0, 1))
        self._exponents = taps.exponents()[is_used]
        self._coefficients = taps.values[:, :, is_used]
        self.norm = float(abs(self._coefficients).sum(axis=2).max())

    def value(self, angles: Any) -> Any:
        return self._coefficients @ np.exp(1j * (self._exponents @ angles))

    def slopes(self, angles: Any) -> Any:
        """The derivatives in each angle, along the last axis."""
        return self._coefficients @ (1j * self._exponents * np.exp(1j * (self._exponents @ angles))[:, None])

    def rank(self, angles: Any) -> int:
        return int((np.linalg.svd(self.value(angles), compute_uv=False) > ZERO * self.norm).sum())


def with_level_rows(matrix: Matrix) -> TapArray:
    """A channel of small gain is no sign of a lost rank, so each row is brought to about the same size."""
    return TapArray.of(matrix, units=[unit_of(matrix.submatrix([k])) for k in range(len(matrix))])


def singular_points(taps: TapArray) -> Iterator[Any]:
    """Angles at which the columns are nearly dependent. The points where each z is 1 or -1 come first."""
    matrix = OnTorus(taps)
    width = taps.values.shape[1]
    corners = np.pi * np.argwhere(np.ones([min(side, 2) for side in taps.sides]))
    yield from (angles for angles in corners if matrix.rank(angles) < width)
    for start in _valleys(taps):
        angles = _descended(matrix, start)
        if matrix.rank(angles) < width:
            yield angles


def _valleys(taps: TapArray) -> Any:
    """The lowest local minima of the least singular value on a grid, if they could lead to zero."""
    sizes = [1 if side == 1 else 12 * side for side in taps.sides]
    while (
        prod(sizes) * prod(taps.values.shape[:2]) > _GRID_ENTRIES and max(np.divide(sizes, taps.sides)) >= 2
    ):
        sizes = [max(3 * size // 4, side) for size, side in zip(sizes, taps.sides, strict=True)]
    values = taps.on_grid(sizes)
    if values.shape[-1] == 1:
        least = np.linalg.norm(values, axis=(-2, -1))
    else:
        least = np.linalg.svd(values, compute_uv=False)[..., -1]
    neighbours = np.array([np.roll(least, step, axis) for axis in range(least.ndim) for step in (1, -1)])
    is_lowest = least <= neighbours.min(axis=0)
    is_steep = least <= 0.9 * neighbours.max(axis=0)
    places = np.argwhere(is_lowest & is_steep)
    # A clean crossing is easier to prove than a zero in a flat stop band, so depth counts beside the walls.
    depths = least[*places.T] / (neighbours.max(axis=0)[*places.T] + ZERO * least.max())
    return -2 * np.pi * places[np.argsort(depths, kind="stable")[:_STARTS]] / sizes


def _descended(matrix: OnTorus, angles: Any) -> Any:
    """Gauss-Newton steps on H(w) v = 0, with v the least singular vector."""
    size = np.inf
    for _ in range(_STEPS):
        left, singular, right = np.linalg.svd(matrix.value(angles))
        if singular[-1] > 0.99 * size:
            break
        size = singular[-1]
        # A change of v takes up whatever lies along the other singular vectors.
        across = left[:, len(singular) - 1 :].conj().T
        slopes = across @ np.einsum("ijk,j->ik", matrix.slopes(angles), right[-1].conj())
        residual = across @ left[:, len(singular) - 1] * size
        equations = np.concatenate([slopes.real, slopes.imag])
        step = np.linalg.lstsq(equations, np.concatenate([residual.real, residual.imag]), rcond=1e-9)[0]
        angles = angles - step
    return angles
