"""A Hermitian filter on the unit circle, as a real polynomial in t for z = (1 + i t) / (1 - i t).

The circle becomes the real line, with z = -1 at infinity, and the disc becomes the upper half-plane.
"""

from typing import Any

import flint

from certalg.engines.decision.real_points import RealPoint
from certalg.engines.polynomial.rounding import nearest_multiple
from certalg.engines.responses.gaussian_filters import Gaussian, GaussianFilter
from certalg.engines.roots.descartes_cuts import real_roots_of
from certalg.engines.roots.isolated_numbers import exact_number
from certalg.engines.roots.real_lines import OnLine
from certalg.engines.subdivision.tables import Table, on_circles

_ONE_PLUS_SQUARE = flint.fmpq_poly([1, 0, 1])
_BITS_PER_DIGIT = 4


class HalfAngleForm:
    """The centred filter is `numerator` / `denominator`, and the latter is (1 + t^2)^degree."""

    def __init__(self, product: GaussianFilter) -> None:
        self.degree = product.length // 2
        self.denominator = _ONE_PLUS_SQUARE**self.degree
        # The taps go by powers of 1/z, and the tables by powers of z.
        scale = product.real.denom() * product.imaginary.denom()
        taps = product.taps()[::-1]
        real, imaginary = (
            Table([(c * scale).p for c in part], (len(taps),)) for part in zip(*taps, strict=True)
        )
        self.numerator = flint.fmpq_poly(on_circles(real, imaginary, [0])[0].entries) / scale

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
        # Most roots of the slope are real, and FLINT is then quicker than Descartes' rule.
        with flint.ctx.workprec(_BITS_PER_DIGIT * digits):
            roots = [root.real for root, _ in slope.complex_roots() if root.imag.is_zero()]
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
        roots = real_roots_of(OnLine.rational(repeated.coeffs()))
        if not roots:
            return None
        numerators = [flint.fmpq_poly([1, 0, -1]), flint.fmpq_poly([0, 2])]
        return RealPoint(exact_number(roots[-1]), numerators, _ONE_PLUS_SQUARE)


def _in_disc(tangent: Any, digits: int) -> Gaussian:
    turned = tangent * flint.acb(0, 1)
    z = (1 + turned) / (1 - turned)
    step = flint.fmpq(1, 10**digits)
    real = nearest_multiple(z.real, step)
    imaginary = nearest_multiple(z.imag, step)
    while real**2 + imaginary**2 > 1:
        real = nearest_multiple(real * (1 - 2 * step), step)
        imaginary = nearest_multiple(imaginary * (1 - 2 * step), step)
    return real, imaginary
