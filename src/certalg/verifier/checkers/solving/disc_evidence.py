"""Discs that isolate the roots of a rational polynomial, and values at those roots.

See proofs/solutions.md.
"""

from typing import Any, NamedTuple, TypeAlias

import flint

from ...arithmetic.number_fields import (
    I_SQUARED_PLUS_ONE,
    Gaussian,
    Rational,
    lower,
    rounded,
    squared_modulus,
    upper,
)
from ...refusals import require, require_room

Univariate: TypeAlias = Any  # flint.fmpq_poly in t


class Disc(NamedTuple):
    """A closed disc of the complex plane. With radius 0 it is a point."""

    centre: Gaussian
    radius: Rational

    def lies_within(self, distance: Rational, point: Gaussian) -> bool:
        slack = distance - self.radius
        return bool(slack >= 0 and squared_modulus(self.centre - point) <= slack**2)

    def lies_beyond(self, distance: Rational, point: Gaussian) -> bool:
        return bool(squared_modulus(self.centre - point) > (distance + self.radius) ** 2)


def check_isolation(f: Univariate, discs: list[Disc]) -> None:
    """There are as many discs as f has roots. If they are disjoint and each holds one, none holds two."""
    derivative = f.derivative()
    # f is real, so a disc holds a root if its mirror image does.
    for x, y, radius in dict.fromkeys((disc.centre[0], abs(disc.centre[1]), disc.radius) for disc in discs):
        # Some root is within n |f(c) / f'(c)| of any point c.
        centre = flint.fmpq_poly([x, y])
        value = squared_modulus(value_at(f, centre))
        slope = squared_modulus(value_at(derivative, centre))
        holds_root = f.degree() ** 2 * value <= radius**2 * slope
        require("solutions.root", holds_root, "a disc is not shown to hold a root")
    # Discs can meet only if their shadows on the real axis do.
    shadows = sorted((disc.centre[0] - disc.radius, index) for index, disc in enumerate(discs))
    for place, (_, index) in enumerate(shadows):
        first = discs[index]
        right_end = first.centre[0] + first.radius
        for left_end, other in shadows[place + 1 :]:
            if left_end > right_end:
                break
            second = discs[other]
            require("solutions.disjoint", first.lies_beyond(second.radius, second.centre), "two discs meet")


def value_at(f: Univariate, z: Gaussian) -> Gaussian:
    """By Horner's rule, in integers."""
    require_room(f.length() * (z.numer().height_bits() + z.denom().bit_length()))
    x = z.numer()[0]
    y = z.numer()[1]
    denominator = z.denom()
    real = imaginary = flint.fmpz(0)
    scale = flint.fmpz(1)
    for coefficient in reversed(f.numer().coeffs()):
        scale *= denominator
        real, imaginary = real * x - imaginary * y + coefficient * scale, real * y + imaginary * x
    return flint.fmpq_poly([real, imaginary]) / (scale * f.denom())


def enclose_ratio(top: Univariate, bottom: Univariate, disc: Disc) -> Disc:
    """A disc that holds top(t) / bottom(t) for each t of the given disc at which bottom is not zero."""
    constant, remainder = divmod(top, bottom)
    if remainder == 0 and constant.degree() < 1:
        return Disc(constant, flint.fmpq(0))
    numerator = _enclose(top, disc)
    denominator = _enclose(bottom, disc)
    least = lower(denominator.centre) - denominator.radius
    require("solutions.narrow", least > 0, "a disc is too wide to bound a value at its root")
    conjugate = flint.fmpq_poly([denominator.centre[0], -denominator.centre[1]])
    centre = numerator.centre * conjugate % I_SQUARED_PLUS_ONE / squared_modulus(denominator.centre)
    return _shortened(Disc(centre, (numerator.radius + upper(centre) * denominator.radius) / least))


def _enclose(f: Univariate, disc: Disc) -> Disc:
    """The values on the disc, by a bound on the derivative there."""
    reach = upper(disc.centre) + disc.radius
    slope = flint.fmpq_poly([abs(coefficient) for coefficient in f.derivative().coeffs()])(reach)
    return _shortened(Disc(value_at(f, disc.centre), slope * disc.radius))


def _shortened(disc: Disc) -> Disc:
    """A slightly larger disc, written with fewer digits. Rounding moves the centre by less than 2 units."""
    if disc.radius == 0:
        return disc
    bits = (1 / disc.radius).ceil().bit_length() + 4
    units = (disc.radius * 2**bits).ceil() + 2
    return Disc(rounded(disc.centre, bits) / 2**bits, flint.fmpq(units, 2**bits))
