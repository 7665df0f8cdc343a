"""The zeros inside the unit circle of a long filter that is positive on it, by Aberth's iteration.

The other zeros are their mirror images. Nothing here is proved: the factor that they give is checked.
"""

from itertools import pairwise
from typing import Any

import flint
import numpy as np

from certalg.engines.polynomial.rounding import nearest_multiple
from certalg.engines.responses.gaussian_filters import Gaussian, GaussianFilter

_STEPS_IN_DOUBLES = 150
_LIFT_IN_DOUBLES = 2.0**-42  # of the taps' sum, so that doubles can tell a zero from its mirror image
_SETTLED = 1e-9
_ROUNDING = 2.0**-51
_STEPS_IN_BALLS = 60  # and two more for each digit, as a nearly double zero is approached linearly
_BITS_PER_DIGIT = 7  # half of them are lost at a nearly double zero
_TINY = 1e-150
_CLOSE = 1e-10  # nearer than this share of their size, two zeros are subtracted as balls


def inner_zeros(product: GaussianFilter, lift: Any, digits: int) -> list[Gaussian] | None:
    """Those of the centred filter plus `lift`, as decimals. None if the iteration does not settle."""
    degree = product.length // 2
    lifted = product._replace(real=product.real + flint.fmpq_poly([lift]).left_shift(degree))
    size = lifted.size()
    taps = [(a / size, b / size) for a, b in lifted.taps()]  # the highest power of z comes first
    doubles = np.array([complex(float(a), float(b)) for a, b in taps])
    # Outer taps too small to matter stand for zeros at the origin.
    outer = int(np.argmax(abs(doubles) > max(10.0 ** (-2 * digits), _TINY)))
    kept = slice(outer, len(taps) - outer)
    doubles[degree] += _LIFT_IN_DOUBLES
    with np.errstate(all="ignore"), flint.ctx.workprec(_BITS_PER_DIGIT * digits + 64):
        f = flint.acb_poly([flint.acb(a, b) for a, b in reversed(taps[kept])])
        balls = _polished(f, _zeros_in_doubles(doubles[kept]), digits)
    if balls is None:
        return None
    step = flint.fmpq(1, 10**digits)
    zeros = [(nearest_multiple(z.real, step), nearest_multiple(z.imag, step)) for z in balls]
    if any(x * x + y * y > 1 for x, y in zeros):
        return None
    zeros += [(flint.fmpq(0), flint.fmpq(0))] * outer
    return _paired(zeros) if product.imaginary == 0 else zeros


def _paired(zeros: list[Gaussian]) -> list[Gaussian]:
    """Conjugates side by side, so that their products are real."""
    pairs = [zero for x, y in zeros if y > 0 for zero in ((x, y), (x, -y))]
    paired = pairs + [(x, y) for x, y in zeros if y == 0]
    return paired if len(paired) == len(zeros) else zeros


def _first_guesses(taps: Any) -> Any:
    """On the circles that the Newton polygon gives, as Bini proposed."""
    degree = len(taps) // 2
    heights = np.log(abs(taps[: degree + 1]))
    hull: list[int] = []
    for k in np.flatnonzero(np.isfinite(heights)).tolist():
        while len(hull) > 1:
            i, j = hull[-2:]
            if (heights[j] - heights[i]) * (k - i) > (heights[k] - heights[i]) * (j - i):
                break
            hull.pop()
        hull.append(k)
    circles = [np.empty(0, complex)]
    for i, j in pairwise(hull):
        radius = min(np.exp((heights[i] - heights[j]) / (j - i)), 1 - 1 / (degree + 1))
        circles.append(radius * np.exp(1j * (2 * np.pi * np.arange(j - i) / (j - i) + 0.7 + 2.4 * i)))
    return np.concatenate(circles)


def _zeros_in_doubles(taps: Any) -> Any:
    zeros = _first_guesses(taps)
    moving = np.arange(len(zeros))
    for _ in range(_STEPS_IN_DOUBLES):
        if not len(moving):
            break
        z = zeros[moving]
        value = np.zeros_like(z)
        slope = np.zeros_like(z)
        modulus = abs(z)
        size = np.zeros_like(modulus)
        for tap in taps:
            size = size * modulus + abs(tap)
            slope = slope * z + value
            value = value * z + tap
        repulsion = _repulsion(zeros, moving) + z.conj() / (abs(z) ** 2 - 1)
        change = np.nan_to_num(value / (slope - value * repulsion), posinf=0, neginf=0)
        moved = z - change
        zeros[moving] = np.where(abs(moved) > 1, 1 / moved.conj(), moved)
        moving = moving[(abs(change) > _SETTLED * modulus) & (abs(value) > _ROUNDING * size)]
    return zeros


def _repulsion(zeros: Any, moving: Any, close: Any = False) -> Any:
    """For each moving zero z, the sum of 1/(z - r) over the other inner zeros and their mirror images.

    Inner zeros that are marked as `close` to it are left out.
    """
    z = zeros[moving, None]
    inner = np.where(close, 0, 1 / (z - zeros))
    mirrored = zeros.conj() / (z * zeros.conj() - 1)
    inner[np.arange(len(moving)), moving] = 0
    mirrored[np.arange(len(moving)), moving] = 0
    return inner.sum(axis=1) + mirrored.sum(axis=1)


def _polished(f: Any, zeros: Any, digits: int) -> list[Any] | None:
    """The values need many bits. The repulsion only speeds the steps up, so doubles do for most of it."""
    derivative = f.derivative()
    balls = [flint.acb(complex(z)) for z in zeros]
    settled = flint.arb(10) ** -(digits + 2)
    moving = list(range(len(balls)))
    for _ in range(_STEPS_IN_BALLS + 2 * digits):
        if not moving:
            return balls
        # The square of a symmetric filter has double zeros inside the circle, which no lift parts.
        close = abs(zeros[moving, None] - zeros) <= _CLOSE * abs(zeros)
        others = _repulsion(zeros, np.array(moving), close)
        unsettled = []
        for k, push, is_close in zip(moving, others, close, strict=True):
            z = balls[k]
            value = f(z).mid()
            repulsion = flint.acb(complex(push)) + z.conjugate() / (z * z.conjugate() - 1)
            repulsion += sum(1 / (z - balls[j]) for j in np.flatnonzero(is_close) if balls[j] != z)
            change = value / (derivative(z).mid() - value * repulsion.mid())
            if not change.is_finite():
                return None
            z = (z - change).mid()
            balls[k] = (1 / z.conjugate()).mid() if abs(z) > 1 else z
            zeros[k] = complex(balls[k])
            if not abs(change) < settled:
                unsettled.append(k)
        moving = unsettled
    return None
