"""A Hermitian filter on the unit circle, as a real polynomial in t for z = (1 + i t) / (1 - i t).

The circle becomes the real line, with z = -1 at infinity, and the disc becomes the upper half-plane.
"""

from typing import Any

import flint

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.responses.gaussian_filters import Gaussian, GaussianFilter, midpoint, nearest_multiple

_ONE_PLUS_SQUARE = flint.fmpq_poly([1, 0, 1])
_BITS_PER_DIGIT = 4


class HalfAngleForm:
    """The centred filter is `numerator` / `denominator`, and the latter is (1 + t^2)^degree."""

    def __init__(self, product: GaussianFilter) -> None:
        self.degree = product.length // 2
        self.denominator = _ONE_PLUS_SQUARE**self.degree
        real = _cayley(product.real, product.length)
        imaginary = _cayley(product.imaginary, product.length)
        # The real part of (a + i b) * i^k.
        self.numerator = flint.fmpq_poly(
            [(real[k], -imaginary[k], -real[k], imaginary[k])[k % 4] for k in range(product.length)]
        )

    def inner_zeros(self, lift: Any, digits: int) -> list[Gaussian] | None:
        """Those of the minimum-phase factor of the filter plus `lift`, as decimals in the closed disc.

        None if that sum is zero, or negative somewhere. Multiplicities are exact, so they cost no accuracy.
        """
        lifted = self.numerator + lift * self.denominator
        if lifted.degree() % 2 or lifted.leading_coefficient() <= 0:
            return None
        zeros = [(flint.fmpq(-1), flint.fmpq(0))] * (self.degree - lifted.degree() // 2)
        with flint.ctx.workprec(_BITS_PER_DIGIT * digits + 32):
            for root, multiplicity in lifted.complex_roots():
                if root.imag.is_zero():
                    if multiplicity % 2:
                        return None
                    zeros += [_in_disc(root, digits)] * (multiplicity // 2)
                elif root.imag > 0:
                    zeros += [_in_disc(root, digits)] * multiplicity
        return zeros

    def value_at(self, tangent: Any) -> Any:
        """None stands for infinity."""
        if tangent is None:
            return self.numerator[2 * self.degree]
        return self.numerator(tangent) / self.denominator(tangent)

    def lowest_tangent(self, digits: int) -> Any:
        """Near the least value, to so many digits."""
        t = flint.fmpq_poly([0, 1])
        slope: Any = self.numerator.derivative() * _ONE_PLUS_SQUARE - 2 * self.degree * t * self.numerator
        with flint.ctx.workprec(_BITS_PER_DIGIT * digits):
            roots = [midpoint(root.real) for root, _ in slope.complex_roots() if root.imag.is_zero()]
        step = flint.fmpq(1, 10**digits)
        return min([None, *(nearest_multiple(root, step) for root in reversed(roots))], key=self.value_at)

    def point_below(self, level: Any, tangent: Any, digits: int) -> RealPoint | None:
        """A point (cosine, sine) with few digits near this tangent, where the value is at most the level."""
        if self.value_at(tangent) > level:
            return None
        if tangent is None:
            return RealPoint.rational([-1, 0])
        shorter = (nearest_multiple(tangent, flint.fmpq(1, 10**places)) for places in range(4, digits))
        t = next((t for t in shorter if self.value_at(t) <= level), tangent)
        return RealPoint.rational([(1 - t * t) / (1 + t * t), 2 * t / (1 + t * t)])

    def point_touching(self, level: Any) -> RealPoint | None:
        """A point where the level is a stationary value. It may be irrational."""
        difference = self.numerator - level * self.denominator
        repeated = difference.gcd(difference.derivative())
        roots: list[ExactNumber] = []
        for factor, _ in repeated.factor()[1]:
            roots += [root for root in ExactNumber.roots_of(flint.fmpq_poly(factor)) if root.is_real]
        if not roots:
            return None
        return RealPoint(max(roots), [flint.fmpq_poly([1, 0, -1]), flint.fmpq_poly([0, 2])], _ONE_PLUS_SQUARE)


def _cayley(f: Any, length: int) -> Any:
    """f((1 - u) / (1 + u)), times (1 + u)^(length - 1)."""
    total = flint.fmpq_poly()
    power = flint.fmpq_poly([1])
    for k in reversed(range(length)):
        total = total * flint.fmpq_poly([1, -1]) + f[k] * power
        power *= flint.fmpq_poly([1, 1])
    return total


def _in_disc(tangent: Any, digits: int) -> Gaussian:
    turned = tangent * flint.acb(0, 1)
    z = (1 + turned) / (1 - turned)
    step = flint.fmpq(1, 10**digits)
    real = nearest_multiple(midpoint(z.real), step)
    imaginary = nearest_multiple(midpoint(z.imag), step)
    while real**2 + imaginary**2 > 1:
        real = nearest_multiple(real * (1 - 2 * step), step)
        imaginary = nearest_multiple(imaginary * (1 - 2 * step), step)
    return real, imaginary
