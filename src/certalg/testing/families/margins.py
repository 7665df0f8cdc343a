"""Small margins, and polynomials whose zeros lie at a known distance from the unit circle."""

from fractions import Fraction
from math import prod
from random import Random

from certalg.algebra import NumberField, Polynomial, Ring
from certalg.testing.families import drawing
from certalg.testing.family import Unsuitable


def sign(random: Random) -> int:
    return random.choice((-1, 1))


def margin(random: Random, size: int) -> Fraction:
    """From 1e-2 at the size 1, to less than doubles can hold beside 1 at the size 3."""
    return coarse_margin(random, 4) if size == 1 else drawing.tiny(random, size)


def coarse_margin(random: Random, size: int) -> Fraction:
    """For questions whose cost grows with the inverse of the margin."""
    return Fraction(1, 10 ** random.randint(2, size + 1))


def proper_fraction(random: Random) -> Fraction:
    """One strictly between -1 and 1, and not 0."""
    return Fraction(sign(random) * random.randint(1, 9), random.choice((10, 11, 13)))


def phase(random: Random, ring: Ring) -> Polynomial:
    """A constant of modulus 1. It is not real if the field is not, so that conjugation matters."""
    if not isinstance(ring.field, NumberField):
        return ring(sign(random))
    number = ring.constant(ring.field.from_coordinates([0, 1])) + random.randint(2, 5)
    return sign(random) * number / number.conjugate()


def cosine(random: Random) -> Fraction:
    return drawing.on_circle(random)[0]


def resonator(delay: Polynomial, radius: Fraction | int, cos: Fraction) -> Polynomial:
    """The denominator with two conjugate poles of this modulus."""
    return 1 - 2 * radius * cos * delay + radius**2 * delay**2


def damped(random: Random, delay: Polynomial, order: int) -> Polynomial:
    """A denominator whose poles have a modulus of at most 9/10."""
    pairs = [resonator(delay, proper_fraction(random), cosine(random)) for _ in range(order // 2)]
    single = 1 - proper_fraction(random) * delay if order % 2 else delay.ring.one
    return prod(pairs, start=single)


def notch(random: Random, delay: Polynomial, radius: Fraction) -> tuple[Polynomial, Fraction]:
    """A resonator, and its least modulus on the unit circle, which it takes at an unremarkable angle."""
    cos, sin = drawing.on_circle(random)
    if (1 + radius**2) * abs(cos) >= 2 * radius:
        raise Unsuitable  # the least modulus is then at 1 or -1
    return resonator(delay, radius, cos), (1 - radius**2) * sin


def coefficients(f: Polynomial) -> list[Fraction]:
    """Those of a rational polynomial in one variable, from the constant term up."""
    terms = f.terms()
    return [Fraction(terms.get((power,), 0)) for power in range(f.degree() + 1)]
