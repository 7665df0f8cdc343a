"""A number field with its embedding in the complex numbers, in rational arithmetic. See proofs/fields.md."""

from collections.abc import Callable
from math import factorial
from operator import mul
from typing import Any, TypeAlias, TypeVar

import flint

from ..refusals import TooLarge, require
from ..size_limits import MAX_PRECISION

Rational: TypeAlias = Any  # flint.fmpq
Gaussian: TypeAlias = Any  # flint.fmpq_poly in i: item 0 is the real part, and item 1 the imaginary part
Element: TypeAlias = Any  # flint.fmpq_poly in the primitive element a
_Factor = TypeVar("_Factor")

I_SQUARED_PLUS_ONE = flint.fmpq_poly([1, 0, 1])
APPROXIMATION_ERROR = 3  # an approximation is less than this far from 2^bits times the true number
_NEWTON_STEPS = 64


def upper(z: Gaussian) -> Rational:
    """An upper bound on the modulus."""
    return abs(z[0]) + abs(z[1])


def lower(z: Gaussian) -> Rational:
    """A lower bound on the modulus."""
    return max(abs(z[0]), abs(z[1]))


def squared_modulus(z: Gaussian) -> Rational:
    return z[0] ** 2 + z[1] ** 2


def rounded(z: Gaussian, bits: int) -> Gaussian:
    """A Gaussian integer less than 2 from z * 2^bits."""
    scaled = z * 2**bits
    return flint.fmpq_poly([scaled[0].floor(), scaled[1].floor()])


def gaussian_product(y: Gaussian, z: Gaussian) -> Gaussian:
    return y * z % I_SQUARED_PLUS_ONE


def power_by_squaring(
    base: _Factor, exponent: int, one: _Factor, times: Callable[[_Factor, _Factor], _Factor] = mul
) -> _Factor:
    """In any ring, for an exponent that is not negative."""
    power = one
    for bit in f"{exponent:b}":
        power = times(power, power)
        if bit == "1":
            power = times(power, base)
    return power


def _value_at(polynomial: Element, z: Gaussian) -> Gaussian:
    return polynomial(z) % I_SQUARED_PLUS_ONE


def _inverse(z: Gaussian) -> Gaussian:
    _, inverse, _ = z.xgcd(I_SQUARED_PLUS_ONE)
    return inverse


class NumberField:
    """QQ(a), where a is the only root of `minimal` within `radius` of `centre`.

    The polynomial `conjugate` takes a to its complex conjugate. The constructor checks all of this.
    """

    def __init__(self, minimal: Element, centre: Gaussian, radius: Rational, conjugate: Element) -> None:
        self.minimal = minimal
        self.centre = centre
        self.radius = radius
        self.conjugate = conjugate
        self._root = centre  # the best approximation of a so far
        self._bits = 0  # its precision
        self._check_irreducible()
        self._check_one_root()
        self._check_conjugation()

    def _check_irreducible(self) -> None:
        _, factors = self.minimal.factor()
        multiplicities = [multiplicity for _, multiplicity in factors]
        require("field.irreducible", multiplicities == [1], "the minimal polynomial has factors")

    def _check_one_root(self) -> None:
        """Rouché's theorem: on the rim of the disc, the linear Taylor term outweighs all the others."""
        taylor_terms = []
        derivative = self.minimal
        for k in range(self.minimal.degree() + 1):
            taylor_terms.append(_value_at(derivative, self.centre) * self.radius**k / factorial(k))
            derivative = derivative.derivative()
        constant, linear, *higher = taylor_terms
        linear_dominates = lower(linear) > upper(constant) + sum(map(upper, higher))
        require("field.root", linear_dominates, "the disc is not shown to hold exactly one root")

    def _check_conjugation(self) -> None:
        """The only root in the mirrored disc is the complex conjugate of a."""
        bits = self.radius.q.bit_length() + 8
        image = self.approximate(self.conjugate, bits) / 2**bits
        error = flint.fmpq(APPROXIMATION_ERROR, 2**bits)
        mirrored_centre = flint.fmpq_poly([self.centre[0], -self.centre[1]])
        is_root = self.minimal(self.conjugate) % self.minimal == 0
        is_in_mirrored_disc = upper(image - mirrored_centre) + error <= self.radius
        reason = "the stated map is not complex conjugation"
        require("field.conjugation", is_root, reason)
        require("field.conjugation", is_in_mirrored_disc, reason)

    def approximate(self, element: Element, bits: int) -> Gaussian:
        """A Gaussian integer less than 3 from element * 2^bits.

        The error in the root costs at most 1, by a bound on the element's derivative over the disc.
        Rounding costs less than 2.
        """
        reach = upper(self.centre) + self.radius
        slope = sum(k * abs(element[k]) * reach ** (k - 1) for k in range(1, element.length()))
        root = self._near_root(bits + flint.fmpq(slope).ceil().bit_length())
        return rounded(_value_at(element, root), bits)

    def _near_root(self, bits: int) -> Gaussian:
        """A point of the disc within 2^-bits of a, by Newton's method."""
        if bits > MAX_PRECISION:
            raise TooLarge(f"an algebraic number is needed to more than {MAX_PRECISION} bits")
        working_bits = 2 * bits + self.radius.q.bit_length() + 16
        z = self._root
        for _ in range(_NEWTON_STEPS):
            if bits <= self._bits:
                return self._root
            slope = _value_at(self.minimal.derivative(), z)
            if slope == 0:
                break
            step = gaussian_product(_value_at(self.minimal, z), _inverse(slope))
            # Some root is this near to z. If it must lie in the disc, it is a.
            distance = self.minimal.degree() * upper(step)
            is_near = distance * 2**bits <= 1
            is_in_disc = upper(z - self.centre) + distance <= self.radius
            if is_near and is_in_disc:
                self._root = z
                self._bits = bits
            z = rounded(z - step, working_bits) / 2**working_bits
        raise TooLarge("Newton's method does not reach the field's root from the centre of its disc")

    def bytes_to_reduce(self, degree: int, coefficient_bytes: int) -> int:
        """Roughly the memory of dividing by `minimal`, where each step lengthens the coefficients."""
        growth = self.minimal.numer().height_bits() + self.minimal.denom().bit_length()
        return int((degree + 1) * (coefficient_bytes + degree * growth // 8))

    def sign(self, element: Element) -> int:
        """Of a non-zero real element, which is reduced modulo the minimal polynomial."""
        if element.degree() < 1:
            return 1 if element[0] > 0 else -1
        bits = 32
        while True:
            real_part = self.approximate(element, bits)[0]
            if abs(real_part) >= APPROXIMATION_ERROR:
                return 1 if real_part > 0 else -1
            bits *= 2

    def __str__(self) -> str:
        minimal = self.minimal.str(var="_a")
        return f"_a is the root of {minimal} within {self.radius} of {self.centre.str(var='I')}"
