"""Polynomials in real variables, for roots, signs, minima and sums of squares."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from math import prod
from random import Random
from typing import Any

from certalg.algebra import Polynomial, Ring
from certalg.testing.families import drawing
from certalg.testing.families.margins import coarse_margin, margin, proper_fraction, sign
from certalg.testing.family import Mixture, family

_LINE: dict[str, Any] = {"variables": (1, 1), "takes_more": False, "fields": "real", "laurent": False}
_PLANE: dict[str, Any] = {**_LINE, "variables": (2, 2)}


def _place(random: Random) -> Fraction:
    """A number that no decimal or binary grid holds."""
    denominator = random.choice((7, 11, 13, 17))
    return random.randint(-4, 3) + Fraction(random.randrange(1, denominator), denominator)


def _surds(random: Random, x: Polynomial) -> Polynomial:
    """A quadratic with two irrational roots."""
    return (x - random.randint(-2, 2)) ** 2 - random.choice((2, 3, 5, 6, 7))


def _rootless(random: Random, x: Polynomial, factors: int) -> Polynomial:
    quadratics = ((x - random.randint(-3, 3)) ** 2 + random.randint(1, 3) for _ in range(factors))
    return prod(quadratics, start=x.ring.one)


def _with_roots(x: Polynomial, roots: Iterable[Fraction | int]) -> Polynomial:
    return prod((x - root for root in roots), start=x.ring.one)


def _scaled(random: Random, f: Polynomial) -> Polynomial:
    """Bounds on the roots go wrong where the leading coefficient is negative or small."""
    return f * sign(random) * random.choice((1, 1, 6, Fraction(1, 1000), Fraction(1, 10**15)))


# Roots


@family(**_LINE, holds=True)
def multiple_real_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """Roots of even and odd multiplicity, which show no change of sign or split into complex ones."""
    (x,) = ring.gens
    f = (x - _place(random)) ** random.randint(2, 2 * size + 1) * _surds(random, x) ** random.randint(1, size)
    return _scaled(random, f * (x - _place(random)) ** (2 * random.randint(0, size)))


@family(**_LINE, holds=True)
def close_real_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """Two or three simple roots very near one another, which a grid or a limit on the depth merges."""
    (x,) = ring.gens
    f = random.choice((x - _place(random), _surds(random, x)))
    gap = margin(random, size)
    cluster = prod((f - k * gap for k in range(random.randint(2, 3))), start=ring.one)
    return _scaled(random, cluster * (x - _place(random)))


@family(**_LINE, holds=True)
def mignotte_polynomials(random: Random, ring: Ring, size: int) -> Polynomial:
    """Small coefficients, with two roots about as close as such coefficients allow."""
    (x,) = ring.gens
    slope = sign(random) * random.randint(3, 10 * size)
    return _scaled(random, x ** random.randint(4 * size, 7 * size) - 2 * (slope * x - 1) ** 2)


@family(**_LINE, holds=True)
def wilkinson_polynomials(random: Random, ring: Ring, size: int) -> Polynomial:
    """Many evenly spaced roots, which rounding the coefficients moves far or off the line."""
    (x,) = ring.gens
    count = random.randint(7 * size - 2, 7 * size + 2)
    step = Fraction(sign(random), random.choice((1, 1, 3)))
    f = _with_roots(x, (k * step for k in range(1, count + 1)))
    return f - random.choice((0, Fraction(1, 2**23))) * x ** (count - 1)


@family(**_LINE, holds=True)
def dyadic_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """Roots at 0 and at the points where bisection cuts, which are lost or counted twice."""
    (x,) = ring.gens
    roots = {Fraction(random.randint(-8, 8), 2 ** random.randint(0, size)) for _ in range(2 * size)}
    f = _with_roots(x, roots | {Fraction(sign(random))}) * x ** random.choice((0, 1, 1, size + 1))
    return _scaled(random, f * random.choice((ring.one, _surds(random, x))))


@family(**_LINE, holds=True)
def huge_real_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """A root far beyond the others, for searches of a fixed interval and for dropped leading terms."""
    (x,) = ring.gens
    # A double holds it exactly, so an answer in doubles can meet an absolute tolerance.
    root: int = sign(random) * random.randint(1, 9) * 2 ** random.randint(8 * size**2, 10 * size**2)
    return (1 - x / root) * _surds(random, x) * _rootless(random, x, random.randint(0, 1))


@family(**_LINE, holds=True)
def tiny_real_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """Roots of several magnitudes near 0, for code that takes a small number for zero."""
    (x,) = ring.gens
    small = margin(random, size)
    inner = random.choice((x**2 - 2 * small**2, x * (x - small), (x + small) * (x - small**2)))
    return _scaled(random, inner * (x - _place(random)))


@family(**_LINE, holds=True)
def nearly_real_pairs(random: Random, ring: Ring, size: int) -> Polynomial:
    """Complex roots very near the line, which a tolerance on the imaginary part takes for real ones."""
    (x,) = ring.gens
    pair = random.choice((x - _place(random), _surds(random, x))) ** 2 + margin(random, size) ** 2
    return _scaled(random, pair * _with_roots(x, (_place(random) for _ in range(random.randint(0, size)))))


@family(**_LINE, holds=True)
def roots_near_their_bound(random: Random, ring: Ring, size: int) -> Polynomial:
    """A root just within Cauchy's bound, and above every ratio of coefficients."""
    x = sign(random) * ring.gens[0]
    degree = random.randint(size + 1, 4 * size)
    ratio = random.choice((1, Fraction(1, 2), 2**size - 1, 2**size, 10**size))
    return _scaled(random, x**degree - ratio * sum((x**k for k in range(degree)), ring.zero))


@family(**_LINE, holds=True)
def sparse_real_polynomials(random: Random, ring: Ring, size: int) -> Polynomial:
    """Few terms and high degrees, where Sturm sequences skip degrees and Descartes' rule meets zeros."""
    (x,) = ring.gens
    powers = [0, *random.sample(range(1, 5 * size**2), random.randint(1, 3))]
    return sum((drawing.coefficient(random, ring, 9) * x**power for power in powers), ring.zero)


@family(**_LINE, holds=True)
def chebyshev_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """As many irrational roots as the degree, crowded at the ends, or double where the graph is lifted."""
    (x,) = ring.gens
    before, f = ring.one, x
    for _ in range(random.randint(3 * size**2 - 1, 3 * size**2 + 3)):
        before, f = f, 2 * x * f - before
    return _scaled(random, f + random.choice((0, 0, 1)))


ROOTS = Mixture(
    [
        multiple_real_roots,
        close_real_roots,
        mignotte_polynomials,
        wilkinson_polynomials,
        dyadic_roots,
        huge_real_roots,
        tiny_real_roots,
        nearly_real_pairs,
        roots_near_their_bound,
        sparse_real_polynomials,
        chebyshev_roots,
    ]
)


# Signs


def _touching(random: Random, x: Polynomial, size: int) -> Polynomial:
    """Non-negative, with zeros that lie on no grid."""
    zeros = random.choice((x - _place(random), _surds(random, x), _surds(random, x)))
    return zeros ** random.choice((2, 2, 4)) * _rootless(random, x, random.randint(0, size))


def _moved(random: Random, ring: Ring) -> list[Polynomial]:
    """Coordinates whose origin is at an unremarkable point."""
    return [x - _place(random) for x in random.sample(ring.gens, len(ring.gens))]


def _motzkin(x: Polynomial, y: Polynomial, weight: Fraction | int) -> Polynomial:
    """Non-negative for weights up to 3, and no sum of squares for positive ones."""
    return x**4 * y**2 + x**2 * y**4 - weight * x**2 * y**2 + 1


@family(**_LINE, holds=False)
def narrow_negative_dips(random: Random, ring: Ring, size: int) -> Polynomial:
    """Negative only on a tiny interval at an unremarkable place, for sampling and for tolerances."""
    return _touching(random, ring.gens[0], size) - margin(random, size)


@family(**_LINE, holds=True)
def barely_positive_minima(random: Random, ring: Ring, size: int) -> Polynomial:
    """A minimum just above zero, which rounding turns into a root or a negative value."""
    return _touching(random, ring.gens[0], size) + margin(random, size)


@family(**_LINE, holds=True)
def touching_zeros(random: Random, ring: Ring, size: int) -> Polynomial:
    """Zeros of even multiplicity, for tests that take any real root for a change of sign."""
    (x,) = ring.gens
    return _touching(random, x, size) * (x - random.randint(-1, 1)) ** (2 * random.randint(0, size))


@family(**_LINE, holds=False)
def close_odd_roots(random: Random, ring: Ring, size: int) -> Polynomial:
    """Negative only between two multiple roots, for tests that take every repeated factor for a square."""
    (x,) = ring.gens
    root = _place(random)
    pair = _with_roots(x, (root, root + coarse_margin(random, 2 * size)))
    return pair ** random.choice((3, 3, 5)) * (x - _place(random)) ** (2 * random.randint(0, size))


@family(**_LINE, holds=False)
def negative_far_away(random: Random, ring: Ring, size: int) -> Polynomial:
    """Negative only far from the origin, for searches of a box and for dropped leading terms."""
    x, *others = random.sample(ring.gens, len(ring.gens))
    distance: Fraction = sign(random) * random.randint(2, 9) * 10 ** (size**2 + size) + _place(random)
    far = random.choice((1 - x / distance, 1 - (x / distance) ** 2, (x - distance) ** 2 - Fraction(1, 1000)))
    beside = sum(((y - distance - _place(random)) ** 2 for y in others), ring.zero)
    return far * _rootless(random, x, 1) + beside


@family(**_PLANE, holds=False)
def negative_along_a_curve(random: Random, ring: Ring, size: int) -> Polynomial:
    """Negative only in a thin strip around a curve, which no line through a grid meets for long."""
    x, y = _moved(random, ring)
    depth = margin(random, size)
    # The last is negative only far along a hyperbola, and has no critical point there.
    strips = [(y - x**2) ** 2, (x**2 + 2 * y**2 - 3) ** 2, (x * y - 1) ** 2 + x**2]
    return random.choice(strips) - depth


@family(**{**_PLANE, "variables": (2, 3)}, holds=False)
def negative_islands(random: Random, ring: Ring, size: int) -> Polynomial:
    """Negative only in a tiny ball, while a wide positive valley draws local searches away."""
    x, *others = _moved(random, ring)
    wells = x**2 * ((x - sign(random) * random.randint(2, 5)) ** 2 + Fraction(1, 10))
    return (
        wells + sum(((y - random.randint(-2, 2) * x) ** 2 for y in others), ring.zero) - margin(random, size)
    )


@family(**{**_PLANE, "variables": (2, 3)}, holds=True)
def squares_with_common_zeros(random: Random, ring: Ring, size: int) -> Polynomial:
    """Sums of squares that vanish somewhere, so that every Gram matrix is singular."""
    point = {name: random.randint(-2, 2) for name in ring.variables}
    degree = min(size, 2)
    parts = [drawing.polynomial(random, ring, degree) for _ in range(random.randint(1, size + 1))]
    return sum(((g - g.subs(point)) ** 2 for g in parts), ring.zero)


@family(**_PLANE, holds=True)
def nonnegative_without_squares(random: Random, ring: Ring, size: int) -> Polynomial:
    """Relatives of Motzkin's polynomial, for tests that say no when they find no sum of squares."""
    x, y = (random.randint(1, size) * v + random.randint(1 - size, size - 1) for v in ring.gens)
    return _motzkin(x, y, random.choice((1, 2, 3, 3)))


@family(**_PLANE, holds=False)
def motzkin_overdrawn(random: Random, ring: Ring, size: int) -> Polynomial:
    """Motzkin's polynomial with slightly too much taken off, which is negative near four points."""
    x, y = (v * (1 + proper_fraction(random)) for v in ring.gens)
    return _motzkin(x, y, 3 + margin(random, size))


@family(**{**_PLANE, "variables": (2, 4), "takes_more": True})
def nearly_singular_forms(random: Random, ring: Ring, size: int) -> Polynomial:
    """Quadratic forms whose least eigenvalue is zero or tiny, for rounded eigenvalues and leading minors."""
    mixing = drawing.invertible(random, ring, len(ring.gens), 2 * len(ring.gens), degree=0, terms=1)
    last, *others = (f for (f,) in mixing @ drawing.column(ring, ring.gens))
    weight = random.choice((-1, -1, 0, 1)) * margin(random, size)
    return sum((f**2 for f in others), weight * last**2)


@family(**_PLANE, holds=True)
def unattained_infima(random: Random, ring: Ring, size: int) -> Polynomial:
    """Positive polynomials that come arbitrarily near their infimum far out, and never take it."""
    x, y = (v + random.randint(-size, size) for v in random.sample(ring.gens, 2))
    return (x * y - random.randint(1, 4)) ** 2 + x**2 + random.choice((0, coarse_margin(random, size)))


_ON_THE_LINE = [
    narrow_negative_dips,
    barely_positive_minima,
    touching_zeros,
    close_odd_roots,
    negative_far_away,
]
SIGNS = Mixture(
    [
        *_ON_THE_LINE,
        negative_along_a_curve,
        negative_islands,
        squares_with_common_zeros,
        nonnegative_without_squares,
        motzkin_overdrawn,
        nearly_singular_forms,
        unattained_infima,
    ]
)
MINIMA = Mixture(
    [
        replace(each, holds=None, size=2)
        for each in (*_ON_THE_LINE, negative_islands, squares_with_common_zeros, unattained_infima)
    ]
)
SQUARES = Mixture(
    [
        *_ON_THE_LINE,
        squares_with_common_zeros,
        replace(nonnegative_without_squares, holds=False),
        nearly_singular_forms,
    ]
)


# Conditions, as lists of text


@family(**_PLANE)
def nearly_tangent_discs(random: Random, ring: Ring, size: int) -> list[str]:
    """Two discs that overlap barely, touch or just miss, with strict and weak inequalities."""
    x, y = _moved(random, ring)
    cos, sin = drawing.on_circle(random)
    radius = random.randint(1, 3)
    distance = 1 + radius + random.randint(-1, 1) * margin(random, size)
    second = (x - distance * cos) ** 2 + (y - distance * sin) ** 2
    return [f"{x**2 + y**2} <= 1", f"{second} {random.choice(('<', '<='))} {radius**2}"]


@family(**_LINE)
def signs_at_irrational_roots(random: Random, ring: Ring, size: int) -> list[str]:
    """An equation with only irrational roots, and an inequality that holds or fails barely at them."""
    (x,) = ring.gens
    f = _surds(random, x)
    g = f * (x - _place(random)) + random.randint(-1, 1) * margin(random, size)
    return [f"{f} = 0", f"{g} {random.choice(('>', '>='))} 0"]


def _negative_somewhere(random: Random, f: Polynomial) -> list[str]:
    return [f"{f} < 0"]


CONDITIONS = Mixture(
    [
        nearly_tangent_discs,
        signs_at_irrational_roots,
        touching_zeros.mapped(lambda random, f: [f"{f} <= 0"]),
        *(
            each.mapped(_negative_somewhere, holds=not each.holds)
            for each in (
                narrow_negative_dips,
                barely_positive_minima,
                negative_far_away,
                negative_along_a_curve,
                unattained_infima,
            )
        ),
    ]
)
