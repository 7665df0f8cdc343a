"""Möbius maps with integer coefficients, substituted into dense polynomials."""

from math import gcd, lcm
from typing import Any, NamedTuple

import flint


class Moebius(NamedTuple):
    """x = (a + b t) / (c + d t)."""

    a: int
    b: int
    c: int
    d: int

    @classmethod
    def onto(cls, start: Any, end: Any) -> "Moebius":
        """As t goes from 0 to infinity, x goes from one rational number to the other."""
        common = lcm(int(start.denominator), int(end.denominator))
        return cls(int(start * common), int(end * common), common, common)

    def substituted_in(self, coefficients: list[Any]) -> list[Any]:
        """p(x) (c + d t)^n, for the n + 1 integer coefficients of p, the lowest first."""
        a, b, c, d = self
        if d == 0:
            return _at_line(coefficients, a, b, divisor=c)
        if a == 0:
            return _at_line(coefficients[::-1], d, c, divisor=b)[::-1]
        # x is linear in the reciprocal of its denominator, so two Taylor shifts do it.
        common = gcd(c, d)
        c //= common
        d //= common
        in_reciprocal = _at_line(coefficients, b, a * d - b * c, divisor=common * d)
        image = _at_line(in_reciprocal[::-1], c, d)
        excess = flint.fmpz(d) ** (len(image) - 1)
        return image if excess == 1 else [number // excess for number in image]


# With t = i tan(w/2) this is exp(i w), so it maps the imaginary axis onto the unit circle.
CAYLEY = Moebius(1, 1, 1, -1)


def _at_line(coefficients: list[Any], constant: int, slope: int, *, divisor: int = 1) -> list[Any]:
    """p((constant + slope t) / divisor) divisor^n."""
    if divisor != 1:
        coefficients = _at_line(coefficients[::-1], 0, divisor)[::-1]
    image = flint.fmpz_poly(coefficients)(flint.fmpz_poly([constant, slope])).coeffs()
    return [*image, *[flint.fmpz(0)] * (len(coefficients) - len(image))]
