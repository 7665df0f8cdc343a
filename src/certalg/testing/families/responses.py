"""Filters whose frequency responses have extremes that are known exactly, and that grids miss."""

from fractions import Fraction
from random import Random
from typing import Any

from certalg.algebra import Polynomial, Ring
from certalg.models.taps import Taps, ring_for, taps_of
from certalg.testing.families import drawing
from certalg.testing.families.margins import (
    coarse_margin,
    coefficients,
    cosine,
    damped,
    margin,
    notch,
    proper_fraction,
    resonator,
    sign,
)
from certalg.testing.family import Mixture, family

_FILTER: dict[str, Any] = {"variables": (1, 1), "takes_more": False, "fields": "real"}
_EVERYWHERE = (Fraction(0), Fraction(1))

Row = tuple[tuple[Fraction, Fraction], Fraction | None, Fraction | None]
# SciPy's (b, a), and the rows of a mask.
Masked = tuple[tuple[list[Fraction], list[Fraction]], list[Row]]


def _masked(b: Polynomial, a: Polynomial, *rows: Row) -> Masked:
    return (coefficients(b), coefficients(a)), list(rows)


def _hump(random: Random, delay: Polynomial, size: int) -> Polynomial:
    """A linear-phase filter whose magnitude peaks at exactly 1, at angles that no grid holds."""
    lag = random.randint(1, size**2)
    zeros = resonator(delay**lag, 1, cosine(random))
    return delay ** (2 * lag) - zeros**2 / 16


def _resonance(random: Random, delay: Polynomial, size: int) -> tuple[Polynomial, Fraction]:
    return notch(random, delay, 1 - coarse_margin(random, 2 * size))


# Masks


@family(**_FILTER, holds=False)
def peaks_between_grid_points(random: Random, ring: Ring, size: int) -> Masked:
    """A resonance far above the limit, and so narrow that a grid of frequencies steps over it."""
    a, least = _resonance(random, ring.gens[0], size)
    return _masked(ring(least), a, (_EVERYWHERE, None, Fraction(random.randint(5, 9), 10)))


@family(**_FILTER, holds=False)
def notches_between_grid_points(random: Random, ring: Ring, size: int) -> Masked:
    """A narrow notch in a flat passband, for grids and for tests of the upper limit alone."""
    (delay,) = ring.gens
    cos = cosine(random)
    a = resonator(delay, 1 - coarse_margin(random, 2 * size), cos)
    return _masked(resonator(delay, 1, cos), a, (_EVERYWHERE, Fraction(1, 2), Fraction(2)))


def _near_limit(random: Random, ring: Ring, size: int, slack: Fraction) -> Masked:
    """The mask is met if the slack is positive. Its first row is always met."""
    (delay,) = ring.gens
    loose = ((Fraction(0), Fraction(1, 10)), None, Fraction(10))
    if random.random() < 0.5:
        return _masked(_hump(random, delay, size), ring.one, loose, (_EVERYWHERE, None, 1 + slack))
    f, least = notch(random, delay, Fraction(random.randint(5, 9), 10))
    if random.random() < 0.5:
        return _masked(f, ring.one, loose, (_EVERYWHERE, least * (1 - slack), None))
    return _masked(ring(least), f, loose, (_EVERYWHERE, None, 1 + slack))


@family(**_FILTER, holds=True)
def limits_barely_met(random: Random, ring: Ring, size: int) -> Masked:
    """A ripple that stops just short of its limit, for tests that keep a safety margin."""
    return _near_limit(random, ring, size, margin(random, size))


@family(**_FILTER, holds=False)
def limits_barely_broken(random: Random, ring: Ring, size: int) -> Masked:
    """A ripple that passes its limit by a tiny amount, for grids and tolerances."""
    return _near_limit(random, ring, size, -margin(random, size))


@family(**_FILTER)
def limits_at_band_edges(random: Random, ring: Ring, size: int) -> Masked:
    """A slope that crosses its limit just inside or outside a band, for grids that leave out the edges."""
    order = random.randint(1, 2 * size)
    b = ((1 + ring.gens[0]) / 2) ** order
    # The magnitude falls all the way, and is 2^-order at two thirds of the Nyquist frequency.
    edge, limit = Fraction(2, 3), (1 + sign(random) * margin(random, size)) / 2**order
    rows: list[Row] = [((edge, Fraction(1)), None, limit), ((Fraction(0), edge), limit, None)]
    return _masked(b, ring.one, random.choice(rows))


@family(**_FILTER)
def poles_on_a_band(random: Random, ring: Ring, size: int) -> Masked:
    """A pole on the unit circle with a tiny residue, inside the band or outside it."""
    a = resonator(ring.gens[0], 1, cosine(random))
    half = random.choice(((Fraction(0), Fraction(1, 2)), (Fraction(1, 2), Fraction(1))))
    return _masked(a + coarse_margin(random, 3 * size), a, (half, None, Fraction(2)))


MASKS = Mixture(
    [
        peaks_between_grid_points,
        notches_between_grid_points,
        limits_barely_met,
        limits_barely_broken,
        limits_at_band_edges,
        poles_on_a_band,
    ]
)


# Ranges of the magnitude of FIR filters


@family(**_FILTER, holds=True)
def ripples_off_the_grid(random: Random, ring: Ring, size: int) -> Polynomial:
    """Many ripples whose tops lie at irrational angles, for extremes that are read off a grid."""
    return _hump(random, ring.gens[0], size) * random.randint(1, 10**size)


@family(**_FILTER, holds=True)
def deep_notches(random: Random, ring: Ring, size: int) -> Polynomial:
    """Zeros on or very near the unit circle, where the least magnitude lies in a sharp corner."""
    (delay,) = ring.gens
    radius = 1 - random.choice((0, coarse_margin(random, 2 * size)))
    return resonator(delay, radius, cosine(random)) * damped(random, delay, size)


@family(**{**_FILTER, "variables": (2, 2)}, holds=True, size=2)
def responses_off_the_axes(random: Random, ring: Ring, size: int) -> Polynomial:
    """Filters in two dimensions that are not separable, whose extremes need not lie on an axis."""
    x, y = ring.gens
    terms = (drawing.coefficient(random, ring, 2) * each for each in (x, y, x * y**size))
    return sum(terms, ring(random.randint(7, 9)))


RANGES = Mixture([ripples_off_the_grid, deep_notches, responses_off_the_axes])


# Product filters

_PRODUCT: dict[str, Any] = {**_FILTER, "laurent": True}


def _power(h: Polynomial) -> Polynomial:
    return h * h.paraconjugate()


@family(**_PRODUCT, holds=True)
def mixed_phase_products(random: Random, ring: Ring, size: int) -> Polynomial:
    """Products of filters with zeros on both sides of the circle, for a wrong choice among the roots."""
    (delay,) = ring.gens
    return _power(damped(random, delay, size + 1) * (proper_fraction(random) - delay))


@family(**_PRODUCT, holds=True)
def spectral_zeros_on_the_circle(random: Random, ring: Ring, size: int) -> Polynomial:
    """Multiple zeros on the unit circle, as wavelets have, which root finders scatter to both sides."""
    (delay,) = ring.gens
    zeros = random.choice(
        ((1 + delay) ** random.randint(size, 2 * size), resonator(delay, 1, cosine(random)))
    )
    return _power(zeros * damped(random, delay, size))


@family(**_PRODUCT, holds=True)
def spectral_zeros_near_the_circle(random: Random, ring: Ring, size: int) -> Polynomial:
    """Zeros very near their mirror images, where cepstral and iterative methods converge slowly."""
    (delay,) = ring.gens
    return _power(_resonance(random, delay, size)[0] * damped(random, delay, size - 1))


@family(**_PRODUCT, holds=False)
def slightly_negative_spectra(random: Random, ring: Ring, size: int) -> Polynomial:
    """A spectrum that is negative on a narrow band, and so has no factor."""
    (delay,) = ring.gens
    zeros = resonator(delay, 1, cosine(random)) * damped(random, delay, size - 1)
    return _power(zeros) - coarse_margin(random, min(2 * size, 7))


SPECTRA = Mixture(
    [
        mixed_phase_products,
        spectral_zeros_on_the_circle,
        spectral_zeros_near_the_circle,
        slightly_negative_spectra,
    ]
)


# McClellan's transformation

_TRANSFORM: dict[str, Any] = {**_FILTER, "variables": (2, 2)}


def _prototype(random: Random, size: int) -> list[int]:
    side = [sign(random) * random.randint(1, 9) for _ in range(random.randint(size, 2 * size))]
    return [*side, random.randint(1, 9), *reversed(side)]


def _cosines(ring: Ring) -> list[Polynomial]:
    return [(z + 1 / z) / 2 for z in ring_for(2, ring.field).gens]


@family(**_TRANSFORM, holds=True)
def lopsided_transforms(random: Random, ring: Ring, size: int) -> tuple[list[int], Taps]:
    """Kernels that differ along the two axes, for swapped axes and slips in Chebyshev's recursion."""
    u, v = _cosines(ring)
    weights = random.sample(range(1, 6), 3)
    terms = (w * sign(random) * f for w, f in zip(weights, (u, v, u * v), strict=True))
    return _prototype(random, size), taps_of(sum(terms, u.ring.zero) / sum(weights))


@family(**_TRANSFORM)
def transforms_near_their_limit(random: Random, ring: Ring, size: int) -> tuple[list[int], Taps]:
    """A transform that peaks just above or below 1, away from the corners of the frequency square."""
    u, v = _cosines(ring)
    bowl = (u - proper_fraction(random)) ** 2 + (v - proper_fraction(random)) ** 2
    return _prototype(random, 1), taps_of(1 + sign(random) * coarse_margin(random, size) - bowl / 5)


TRANSFORMS = Mixture([lopsided_transforms, transforms_near_their_limit])
