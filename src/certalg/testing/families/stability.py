"""Denominators of recursive filters. The variables are delays, so stable means no zero in the polydisc."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import prod
from random import Random
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.families import drawing
from certalg.testing.families.margins import (
    coarse_margin,
    cosine,
    damped,
    margin,
    notch,
    phase,
    proper_fraction,
    resonator,
    sign,
)
from certalg.testing.family import Mixture, Unsuitable, family

_DELAYS = {"convention": "delay"}
_ONE_DELAY: dict[str, Any] = {"variables": (1, 1), "fields": "complex", "laurent": False}
_SEVERAL_DELAYS: dict[str, Any] = {**_ONE_DELAY, "variables": (2, 3), "takes_more": False}


def _delay(random: Random, ring: Ring) -> Polynomial:
    return phase(random, ring) * random.choice(ring.gens)


def _scaled(random: Random, b: Polynomial) -> Polynomial:
    """Neither the sign nor the size of the constant term may matter."""
    return b * sign(random) * random.choice((1, 1, 3, Fraction(1, 7), 10**9, Fraction(1, 10**12)))


def _with_poles_at(random: Random, ring: Ring, size: int, radius: Fraction) -> Polynomial:
    delay = _delay(random, ring)
    critical = 1 - radius * delay if random.random() < 0.2 else resonator(delay, radius, cosine(random))
    return _scaled(random, critical * damped(random, delay, random.randint(size - 1, 2 * size)))


def _reversed(b: Polynomial, variable: Polynomial, order: int) -> Polynomial:
    """The mirror image in the unit circle, of a real polynomial in one variable of at most this order."""
    return sum((c * variable ** (order - sum(powers)) for powers, c in b.terms().items()), b.ring.zero)


def _lattice_filter(variable: Polynomial, reflections: Sequence[Fraction]) -> Polynomial:
    """Levinson's recursion. The result is stable exactly if each reflection is below 1 in modulus."""
    b = variable.ring.one
    for order, reflection in enumerate(reflections, 1):
        b += reflection * _reversed(b, variable, order)
    return b


def _reflections(random: Random, order: int) -> list[Fraction]:
    return [Fraction(sign(random) * random.randint(1, 3), 4) for _ in range(order)]


@family(**_ONE_DELAY, holds=True)
def barely_stable_poles(random: Random, ring: Ring, size: int) -> Polynomial:
    """Poles just inside the unit circle, for tests that keep a safety margin or round."""
    return _with_poles_at(random, ring, size, 1 - margin(random, size))


@family(**_ONE_DELAY, holds=False)
def barely_unstable_poles(random: Random, ring: Ring, size: int) -> Polynomial:
    """Poles just outside the unit circle, for tests with a tolerance, a grid or a finite simulation."""
    return _with_poles_at(random, ring, size, 1 + margin(random, size))


@family(**_ONE_DELAY, holds=False)
def poles_on_the_circle(random: Random, ring: Ring, size: int) -> Polynomial:
    """Poles exactly on the unit circle, for tests that confuse < with <=."""
    return _with_poles_at(random, ring, size, Fraction(1))


@family(**_ONE_DELAY, holds=False)
def singular_jury_tables(random: Random, ring: Ring, size: int) -> Polynomial:
    """A zero pivot or a row of zeros in the table of Jury or Routh, with no need of a pole on the circle."""
    variable = random.choice(ring.gens)
    order = random.randint(2, 2 * size + 1)
    if random.random() < 0.5:
        mirrored = damped(random, variable, random.randint(1, 2))
        return mirrored * _reversed(mirrored, variable, mirrored.degree()) * damped(random, variable, order)
    # The outer coefficients agree in modulus, though the others are not symmetric.
    b = damped(random, variable, order - 1) + sign(random) * variable**order
    for _ in range(random.randint(0, size)):
        order += 1
        b += proper_fraction(random) * _reversed(b, variable, order)
    return b


@family(**_ONE_DELAY, holds=False)
def one_large_reflection(random: Random, ring: Ring, size: int) -> Polynomial:
    """Unstable filters that meet Jury's necessary conditions, and fail at only one step of the recursion."""
    variable = random.choice(ring.gens)
    order = random.randint(3 * size**2, 3 * size**2 + 3)
    reflections = _reflections(random, order)
    # One at an even step, and positive, keeps the signs of B(1) and B(-1). The second is reached late.
    step = 2 if size % 2 else 2 * random.randint(1, (order - 1) // 2)
    reflections[step - 1] = 1 + Fraction(1, random.choice((2, 10, 100)))
    return _scaled(random, _lattice_filter(variable, reflections))


@family(**_ONE_DELAY, holds=True)
def clustered_stable_poles(random: Random, ring: Ring, size: int) -> Polynomial:
    """Repeated or clustered poles, whose large coefficients defeat sufficient conditions and root finders."""
    delay = _delay(random, ring)
    gap = Fraction(1, random.randint(3, 9) * 10 ** (size - 1))
    spread = random.choice((0, gap / 10))
    radii = [1 - gap - k * spread for k in range(random.randint(2 * size, 3 * size))]
    cos = random.choice((cosine(random), 1 - gap))
    return _scaled(random, prod((resonator(delay, radius, cos) for radius in radii), start=ring.one))


@family(**_ONE_DELAY)
def long_recursions(random: Random, ring: Ring, size: int) -> Polynomial:
    """Combs and lattice filters of high order, for tests that truncate, or stop at a zero coefficient."""
    variable = random.choice(ring.gens)
    order = random.randint(4 * size**2, 5 * size**2)
    if random.random() < 0.4:
        sparse = [k * random.randint(0, 1) for k in _reflections(random, order)]
        return _lattice_filter(variable, [*sparse, Fraction(1, 2)])
    feedback = sign(random) * (1 + sign(random) * coarse_margin(random, size))
    return (1 - feedback * variable**order) * damped(random, variable, size - 1)


def _plane(random: Random, ring: Ring, degree: int) -> Polynomial:
    """Linear in powers of the variables, with a constant term that just balances the others."""
    weights = [random.randint(1, 4) for _ in ring.gens]
    terms = (
        w * sign(random) * x ** random.randint(1, degree) for w, x in zip(weights, ring.gens, strict=True)
    )
    return sum(weights) - sum(terms, ring.zero)


def _loop(random: Random, ring: Ring, size: int, gain: Fraction) -> Polynomial:
    """A resonance in one delay, fed back through an all-pass in the others. It is stable for gains below 1.

    Just above 1, all zeros in the polydisc lie near two points of the torus.
    """
    first, *others = random.sample(ring.gens, len(ring.gens))
    forward, least = notch(random, phase(random, ring) * first, Fraction(random.randint(5, 9), 10))
    back = ring(gain * least * sign(random))
    for variable in others:
        order = random.randint(1, min(size, 2)) if len(others) == 1 else 1
        poles = _lattice_filter(variable, _reflections(random, order)) if len(others) == 1 else ring.one
        forward *= poles
        back *= _reversed(poles, variable, order)
    return _scaled(random, forward - back)


@family(**_SEVERAL_DELAYS, holds=True)
def zeros_just_off_the_polydisc(random: Random, ring: Ring, size: int) -> Polynomial:
    """Stable filters in several variables that nearly vanish on the torus, for tests with a threshold."""
    if len(ring.gens) == 2:
        return _loop(random, ring, size, 1 - margin(random, size))
    # In three variables a tiny margin is quick to prove only where the constant term dominates.
    if random.random() < 0.5:
        return _plane(random, ring, size) + margin(random, size)
    return _loop(random, ring, size, 1 - Fraction(1, random.randint(5, 10) * size))


@family(**_SEVERAL_DELAYS, holds=False)
def zeros_between_grid_points(random: Random, ring: Ring, size: int) -> Polynomial:
    """Instability only off the axes and the diagonal, in a patch of the torus that grids miss."""
    excess = margin(random, size) if len(ring.gens) == 2 else coarse_margin(random, 2 * size)
    return _loop(random, ring, size, 1 + excess)


@family(**_SEVERAL_DELAYS, holds=False)
def zeros_touching_the_torus(random: Random, ring: Ring, size: int) -> Polynomial:
    """Zeros that only touch the polydisc, for tests of the open polydisc and searches for a sign change."""
    if len(ring.gens) == 2 and size > 1:
        return _loop(random, ring, size - 1, Fraction(1))
    return _plane(random, ring, size)


@family(**_SEVERAL_DELAYS)
def products_of_planes(random: Random, ring: Ring, size: int) -> Polynomial:
    """No dominant constant term, and at times a factor whose zeros miss both the torus and the axes."""
    planes = [
        _plane(random, ring, 1) + random.randint(3, 5) for _ in range(max(1, size + 2 - len(ring.gens)))
    ]
    b = prod(planes, start=planes[0])
    inner = 1 - sign(random) * random.randint(2, 3) * prod(ring.gens, start=ring.one)
    return b * inner if random.random() < 0.4 else b


DENOMINATORS = Mixture(
    [
        barely_stable_poles,
        barely_unstable_poles,
        poles_on_the_circle,
        singular_jury_tables,
        one_large_reflection,
        clustered_stable_poles,
        long_recursions,
        zeros_just_off_the_polydisc,
        zeros_between_grid_points,
        zeros_touching_the_torus,
        products_of_planes,
    ],
    _DELAYS,
)


# Gains and radii


@family(**_ONE_DELAY, holds=True)
def ringing_responses(random: Random, ring: Ring, size: int) -> Polynomial:
    """Impulse responses that change sign, whose gain is above the peak of the frequency response."""
    delay = _delay(random, ring)
    radius = 1 - Fraction(1, random.randint(2, 4) ** size)
    return resonator(delay, radius, cosine(random)) * damped(random, delay, random.randint(0, size))


@family(**_ONE_DELAY, holds=True)
def slow_tails(random: Random, ring: Ring, size: int) -> Polynomial:
    """Impulse responses that swell late or pause between echoes, for sums that stop too early."""
    delay = _delay(random, ring)
    if random.random() < 0.5:
        return 1 - proper_fraction(random) * delay ** random.randint(4 * size**2, 6 * size**2)
    return (1 - (1 - Fraction(1, random.randint(3, 4) ** size)) * delay) ** random.randint(1, 2)


@family(**{**_SEVERAL_DELAYS, "variables": (2, 2)}, holds=True)
def damped_planes(random: Random, ring: Ring, size: int) -> Polynomial:
    """Stable filters in two variables, whose gain and radius are not those along the axes."""
    x, y = ring.gens
    terms = drawing.coefficient(random, ring, 2) * x + drawing.coefficient(random, ring, 2) * y
    return random.randint(8, 12) + terms + sign(random) * x * y ** random.randint(1, size)


@family(**{**_ONE_DELAY, "variables": (1, 2)})
def levels_near_the_gain(random: Random, ring: Ring, size: int) -> tuple[Polynomial, Fraction]:
    """A level just above or below the gain, for sums that are truncated or bounds that are loose."""
    variables = ring.gens[:2]
    weights = [Fraction(random.randint(1, 4), 5 * len(variables) ** 2) for _ in variables]
    terms = (w * sign(random) * x for w, x in zip(weights, variables, strict=True))
    # The signs of the variables do not change the moduli of the response, whose sum is 1/B(1).
    gain = 1 / (1 - sum(weights, Fraction(0)))
    offset = coarse_margin(random, 3 * size if len(variables) == 1 else size)
    return 1 - sum(terms, ring.zero), gain * (1 + sign(random) * offset)


def _with_level(random: Random, b: Polynomial) -> tuple[Polynomial, Fraction]:
    return b, Fraction(random.randint(50, 150), 101) * 4 ** random.randint(0, 3)


_GAINS = [ringing_responses, slow_tails, damped_planes, barely_unstable_poles, poles_on_the_circle]
GAINS = Mixture(_GAINS, _DELAYS)
LEVELS = Mixture([levels_near_the_gain, *(each.mapped(_with_level, holds=None) for each in _GAINS)], _DELAYS)
RADII = Mixture(
    [
        replace(each, holds=True, size=2)
        for each in (
            barely_stable_poles,
            barely_unstable_poles,
            clustered_stable_poles,
            ringing_responses,
            damped_planes,
        )
    ],
    _DELAYS,
)


# Parameters, of which the ring's last variable is the one

_PARAMETER: dict[str, Any] = {"variables": (2, 2), "takes_more": False, "fields": "real", "laurent": False}
Boxed = tuple[Polynomial, dict[str, tuple[Fraction, Fraction]]]


@family(**_PARAMETER, holds=True)
def feedback_loops(random: Random, ring: Ring, size: int) -> tuple[Polynomial, str]:
    """Loops around stable and unstable plants, whose critical gains are irrational, negative or absent."""
    delay, gain = ring.gens
    plant = damped(random, delay, size) * (1 - 2 * proper_fraction(random) * delay)
    return plant + gain * delay * damped(random, delay, random.randint(0, size)), ring.variables[1]


def _bump(random: Random, ring: Ring, size: int, height: Fraction) -> tuple[Polynomial, Fraction]:
    """The product of two poles peaks at this height, at the value of the parameter that is returned."""
    delay, parameter = ring.gens
    centre = proper_fraction(random)
    product = height - (parameter - centre) ** 2 / 2
    b = 1 + proper_fraction(random) * delay + product * delay**2
    return b * damped(random, delay, random.randint(0, size - 1)), centre


@family(**_PARAMETER, holds=True)
def narrow_unstable_windows(random: Random, ring: Ring, size: int) -> tuple[Polynomial, str]:
    """Two ranges of stable gains with a narrow gap or a single value between them, which a sweep joins."""
    height = 1 + random.choice((Fraction(0), coarse_margin(random, 3 * size)))
    return _bump(random, ring, size, height)[0], ring.variables[1]


def _around_bump(random: Random, ring: Ring, size: int, height: Fraction) -> Boxed:
    b, centre = _bump(random, ring, size, height)
    below, above = (Fraction(k, 11) for k in random.sample(range(2, 10), 2))
    return b, {ring.variables[1]: (centre - below, centre + above)}


@family(**_PARAMETER, holds=False)
def unstable_between_corners(random: Random, ring: Ring, size: int) -> Boxed:
    """A box whose corners and centre are stable, with a thin unstable slice between them."""
    return _around_bump(random, ring, size, 1 + coarse_margin(random, 2 * size))


@family(**_PARAMETER, holds=True)
def barely_stable_boxes(random: Random, ring: Ring, size: int) -> Boxed:
    """A box with a member near the edge of stability, for interval arithmetic that overestimates."""
    return _around_bump(random, ring, size, 1 - coarse_margin(random, size))


@family(**_PARAMETER)
def boxes_ending_at_the_edge(random: Random, ring: Ring, size: int) -> Boxed:
    """An interval that ends at a critical value or just before it, for tests that leave out the ends."""
    delay, parameter = ring.gens
    b = (1 + proper_fraction(random) * delay + parameter * delay**2) * damped(random, delay, size - 1)
    return b, {
        ring.variables[1]: (Fraction(1, 2), 1 - random.choice((Fraction(0), coarse_margin(random, size))))
    }


LOOPS = Mixture([feedback_loops, narrow_unstable_windows], _DELAYS)
BOXES = Mixture([unstable_between_corners, barely_stable_boxes, boxes_ending_at_the_edge], _DELAYS)

_ONE_REAL: dict[str, Any] = {**_PARAMETER, "variables": (1, 1)}


@family(**_ONE_REAL)
def steps_near_the_triangle(random: Random, ring: Ring, size: int) -> tuple[Polynomial, Fraction]:
    """A second-order section, with a step that just reaches the edge of the stability triangle, or not."""
    (delay,) = ring.gens
    first, second = 2 * proper_fraction(random), proper_fraction(random)
    reach = min(1 - second, (1 + second - abs(first)) / 2)
    if reach <= 0:
        raise Unsuitable
    step = reach * (1 + random.choice((-1, -1, 0, 1)) * coarse_margin(random, 2 * size))
    return 1 + first * delay + second * delay**2, step


@family(**_ONE_REAL)
def sensitive_direct_forms(random: Random, ring: Ring, size: int) -> tuple[Polynomial, Fraction]:
    """Repeated poles, which a step far smaller than their distance from the circle moves across it."""
    (delay,) = ring.gens
    gap = Fraction(1, random.randint(3, 10))
    order = size + 2
    b = (1 - sign(random) * (1 - gap) * delay) ** order
    # The least modulus on the circle is gap^order, and all the coefficients may pull one way.
    return b, gap**order / order * random.choice((Fraction(1, 2), Fraction(9, 10), Fraction(11, 10), 2))


STEPS = Mixture([steps_near_the_triangle, sensitive_direct_forms], _DELAYS)


# Transfer matrices, as rows of text, since a Matrix holds no fractions


def _over(numerators: Matrix, denominator: Polynomial) -> list[list[str]]:
    return [[f"({f})/({denominator})" for f in row] for row in numerators]


def _as_one_entry(random: Random, b: Polynomial) -> list[list[str]]:
    """The other entries are stable."""
    width = random.randint(1, 3)
    stable = [damped(random, random.choice(b.ring.gens), 1) for _ in range(2 * width)]
    stable[random.randrange(2 * width)] = b
    entries = [f"{random.randint(1, 4)}/({each})" for each in stable]
    return [entries[:width], entries[width:]]


def _cancelling(random: Random, ring: Ring, size: int, error: Fraction) -> list[list[str]]:
    delay = random.choice(ring.gens)
    unstable = resonator(delay, Fraction(random.randint(4, 8), 4), cosine(random))
    rows = [[unstable * random.randint(1, 4) for _ in range(size)] for _ in range(2)]
    rows[-1][-1] += error
    return _over(
        Matrix(ring, rows), unstable * prod((damped(random, x, 1) for x in ring.gens), start=ring.one)
    )


@family(variables=(1, 2), fields="real", laurent=False, holds=True)
def cancelled_unstable_poles(random: Random, ring: Ring, size: int) -> list[list[str]]:
    """Unstable factors that cancel, for tests that do not reduce to lowest terms."""
    return _cancelling(random, ring, size, Fraction(0))


@family(variables=(1, 2), fields="real", laurent=False, holds=False)
def nearly_cancelled_poles(random: Random, ring: Ring, size: int) -> list[list[str]]:
    """An unstable pole with a zero very near it, for tests that cancel within a tolerance."""
    return _cancelling(random, ring, size, margin(random, size))


TRANSFER_MATRICES = Mixture(
    [
        cancelled_unstable_poles,
        nearly_cancelled_poles,
        *(
            each.mapped(_as_one_entry, fields="real", size=2)
            for each in (
                barely_stable_poles,
                barely_unstable_poles,
                poles_on_the_circle,
                clustered_stable_poles,
                zeros_just_off_the_polydisc,
                zeros_between_grid_points,
            )
        ),
    ],
    _DELAYS,
)


def _disguised(random: Random, diagonal: Sequence[Polynomial], denominator: Polynomial) -> list[list[str]]:
    ring = denominator.ring
    height, width = (len(diagonal) + random.randint(0, 1) for _ in range(2))
    rows = [[diagonal[i] if i == j < len(diagonal) else 0 for j in range(width)] for i in range(height)]
    left, right = (drawing.invertible(random, ring, side, side) for side in (height, width))
    return _over(left @ Matrix(ring, rows) @ right, denominator)


@family(**_ONE_REAL, holds=True)
def coinciding_poles_and_zeros(random: Random, ring: Ring, size: int) -> list[list[str]]:
    """A pole and a zero at one place in different directions, which cancel in the determinant."""
    shared, other = (damped(random, ring.gens[0], 1) for _ in range(2))
    diagonal = [ring.one, shared ** random.randint(2, size + 1), shared**2 * other]
    return _disguised(random, diagonal[: max(2, size)], shared * other)


@family(**_ONE_REAL, holds=True)
def poles_of_deficient_rank(random: Random, ring: Ring, size: int) -> list[list[str]]:
    """Repeated poles that all entries share, in matrices of any rank, for degrees counted by entries."""
    pole = damped(random, ring.gens[0], random.randint(1, 2))
    diagonal = [ring.one, *(random.choice((ring.zero, ring.one, pole)) for _ in range(min(size, 2)))]
    return _disguised(random, diagonal, pole ** random.randint(1, size))


@family(**_ONE_REAL, holds=True)
def nearly_common_poles(random: Random, ring: Ring, size: int) -> list[list[str]]:
    """Poles and zeros that differ in a late digit, for forms that are computed with a tolerance."""
    pole = damped(random, ring.gens[0], 1)
    near = pole + margin(random, size)
    return _disguised(random, [pole, near], random.choice((pole, pole * near)))


MCMILLAN = Mixture([coinciding_poles_and_zeros, poles_of_deficient_rank, nearly_common_poles])
