"""Whether a causal filter is near one of minimum phase. See proofs/spectral.md.

Here a filter is a polynomial in w = 1/z. It has minimum phase if it has no zero with |w| < 1.
"""

from typing import NamedTuple

import flint

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import approximate
from ...arithmetic.number_fields import (
    APPROXIMATION_ERROR,
    I_SQUARED_PLUS_ONE,
    Gaussian,
    Rational,
    lower,
    squared_modulus,
    upper,
)
from ...document import Node
from ...refusals import require, require_room
from ...syntax.number_notation import read_gaussian, read_positive

_BITS = 4096  # of a tap that is not a Gaussian rational
_PRODUCT_COPIES = 8  # of a polynomial, while FLINT multiplies


class GaussianTaps(NamedTuple):
    """The coefficients of w^0, w^1 and so on. Each is within `error` of the true one."""

    values: list[Gaussian]
    error: Rational


def gaussian_taps(f: Polynomial, degree: int) -> GaussianTaps:
    """Up to w^degree. Over QQ and QQ(i) there is no error."""
    field = f.ring.field
    error = flint.fmpq(0)
    if not field:
        terms = {monomial: flint.fmpq_poly([number]) for monomial, number in f.terms().items()}
    elif field.minimal == I_SQUARED_PLUS_ONE and field.radius < 1:
        primitive = flint.fmpq_poly([0, 1 if field.centre[1] > 0 else -1])
        terms = {monomial: element(primitive) for monomial, element in f.terms().items()}
    else:
        terms = {monomial: z / 2**_BITS for monomial, z in approximate(f, _BITS).items()}
        error = flint.fmpq(APPROXIMATION_ERROR, 2**_BITS)
    return GaussianTaps([terms.get((-k,), flint.fmpq_poly()) for k in range(degree + 1)], error)


def check_near_minimum_phase(evidence: Node, taps: GaussianTaps, bound: Rational) -> None:
    """Each tap is within the bound of that of gain * (1 - r w) * ..., for the listed zeros r."""
    evidence.method("zeros")
    gain, listed = evidence.beside_method("gain", "zeros")
    zeros = [read_gaussian(item) for item in listed.items(len(taps.values) - 1)]
    first = read_positive(gain)
    require_room(_PRODUCT_COPIES * len(zeros) * sum(map(_bytes, [flint.fmpq_poly([first]), *zeros])))
    for zero in zeros:
        require("phase.disc", squared_modulus(zero) <= 1, "a zero lies outside the unit circle")
    real, imaginary, denominator = _with_zeros(zeros)
    # Both sides are divided by the gain and multiplied by the denominator, which spares long fractions.
    scale = denominator / first
    room = (bound - taps.error) * scale
    squared_room = room**2
    for k, tap in enumerate(taps.values):
        difference = tap * scale - flint.fmpq_poly([real[k], imaginary[k]])
        is_near = room >= 0 and squared_modulus(difference) <= squared_room
        require("phase.near", is_near, f"tap {k} is too far from that of the filter with these zeros")


def _with_zeros(zeros: list[Gaussian]) -> tuple[flint.fmpz_poly, flint.fmpz_poly, flint.fmpz]:
    """A, B and q, where (A + i B)/q is the product of all 1 - r w."""
    if not zeros:
        return flint.fmpz_poly([1]), flint.fmpz_poly(), flint.fmpz(1)
    if len(zeros) == 1:
        (r,) = zeros
        return flint.fmpz_poly([r.denom(), -r.numer()[0]]), flint.fmpz_poly([0, -r.numer()[1]]), r.denom()
    # An even cut keeps neighbouring conjugates together, and their product is real.
    cut = 1 if len(zeros) == 2 else (len(zeros) + 1) // 4 * 2
    a, b, p = _with_zeros(zeros[:cut])
    c, d, q = _with_zeros(zeros[cut:])
    return a * c - b * d, a * d + b * c, p * q


def check_far_from_minimum_phase(evidence: Node, taps: GaussianTaps, bound: Rational) -> None:
    """With minimum phase and the degree n, (1 - |w|) |G'(w)| <= n |G(w)|. No G within the bound has that."""
    evidence.method("steep_point")
    (point,) = evidence.beside_method("point")
    w = read_gaussian(point)
    degree = len(taps.values) - 1
    require_room(degree * degree * _bytes(w))
    value = flint.fmpq_poly()
    slope = flint.fmpq_poly()
    for tap in reversed(taps.values):
        slope = (slope * w + value) % I_SQUARED_PLUS_ONE
        value = (value * w + tap) % I_SQUARED_PLUS_ONE
    change = bound + taps.error
    greatest_value = upper(value) + change * (degree + 1)
    least_slope = lower(slope) - change * degree * (degree + 1) / 2
    gap = (1 - squared_modulus(w)) / 2  # at most 1 - |w|
    is_steep = gap > 0 and gap * least_slope > degree * greatest_value
    require("phase.steep", is_steep, "the point does not show a zero outside the unit circle")


def _bytes(z: Gaussian) -> int:
    return int(z.numer().height_bits() + z.denom().bit_length()) // 8 + 1
