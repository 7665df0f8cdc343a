"""A number field with its embedding in the complex numbers, in rational arithmetic. See proofs/fields.md."""

from math import factorial
from typing import Any

import flint

from ..refusals import TooLarge, require
from ..size_limits import MAX_PRECISION

# Elements are polynomials in the primitive element; Gaussian rationals are polynomials in i.
CIRCLE = flint.fmpq_poly([1, 0, 1])


def upper(z: Any) -> Any:
    """At least the modulus of a Gaussian rational."""
    return abs(z[0]) + abs(z[1])


def lower(z: Any) -> Any:
    return max(abs(z[0]), abs(z[1]))


def rounded(z: Any, bits: int) -> Any:
    """Less than 2 from z * 2^bits, with integer parts."""
    return flint.fmpq_poly([(z[k] * 2**bits).floor() for k in (0, 1)])


class NumberField:
    """QQ(a), where a is the only root of `minimal` within `radius` of `centre`."""

    def __init__(self, minimal: Any, centre: Any, radius: Any, conjugate: Any) -> None:
        self.minimal, self.centre, self.radius, self.conjugate = minimal, centre, radius, conjugate
        factors = minimal.factor()[1]
        require("field.irreducible", [e for _, e in factors] == [1], "the minimal polynomial has factors")
        taylor, derivative = [], minimal
        for k in range(minimal.degree() + 1):
            taylor.append(derivative(centre) % CIRCLE * radius**k / factorial(k))
            derivative = derivative.derivative()
        isolated = lower(taylor[1]) > upper(taylor[0]) + sum(map(upper, taylor[2:]))
        require("field.root", isolated, "the disc is not shown to hold exactly one root")
        self._root, self._bits = centre, 0
        bits = radius.q.bit_length() + 8
        distance = upper(
            self.approximate(conjugate, bits) / 2**bits - flint.fmpq_poly([centre[0], -centre[1]])
        )
        is_conjugation = minimal(conjugate) % minimal == 0 and distance + flint.fmpq(3, 2**bits) <= radius
        require("field.conjugation", is_conjugation, "the stated map is not complex conjugation")

    def approximate(self, element: Any, bits: int) -> Any:
        """A Gaussian integer less than 3 from element * 2^bits."""
        reach = upper(self.centre) + self.radius
        slope = sum(k * abs(c) * reach ** (k - 1) for k, c in enumerate(element.coeffs()) if k)
        return rounded(element(self._near_root(bits + flint.fmpq(slope).ceil().bit_length())) % CIRCLE, bits)

    def _near_root(self, bits: int) -> Any:
        """A point of the disc within 2^-bits of the root, by Newton's method."""
        if bits > MAX_PRECISION:
            raise TooLarge(f"an algebraic number is needed to more than {MAX_PRECISION} bits")
        z, degree, work = self._root, self.minimal.degree(), 2 * bits + self.radius.q.bit_length() + 16
        for _ in range(64):
            if bits <= self._bits:
                return self._root
            value, slope = self.minimal(z) % CIRCLE, self.minimal.derivative()(z) % CIRCLE
            if slope == 0:
                break
            step = value * slope.xgcd(CIRCLE)[1] % CIRCLE
            error = degree * upper(step)  # some root is this near
            if error * 2**bits <= 1 and upper(z - self.centre) + error <= self.radius:
                self._root, self._bits = z, bits
            z = rounded(z - step, work) / 2**work
        raise TooLarge("Newton's method does not reach the field's root from the centre of its disc")

    def sign(self, element: Any) -> int:
        """Of a real element, which is reduced modulo the minimal polynomial."""
        if element.degree() < 1:
            return int(element[0] > 0) - int(element[0] < 0)
        bits = 32
        while abs(value := self.approximate(element, bits)[0]) < 3:
            bits *= 2
        return 1 if value > 0 else -1

    def __str__(self) -> str:
        minimal = self.minimal.str(var="_a")
        return f"_a is the root of {minimal} within {self.radius} of {self.centre.str(var='I')}"
