"""Rational bounds on angles and on powers of ten. See proofs/responses.md."""

import flint

from .number_fields import Rational


def frequency_bounds(position: Rational, bits: int) -> tuple[Rational, Rational]:
    """Below and above the frequency of a position on the circle, in units of pi.

    With q an integer and 0 <= t < 1, the position q + t is the point i^q * (1 + i t)/(1 - i t). Its
    frequency is (q + arctan(t)/arctan(1))/2.
    """
    quarter = flint.fmpq(position.floor())
    tangent = position - quarter
    if tangent == 0:
        return quarter / 2, quarter / 2
    low, high = _arctangent_bounds(tangent, bits)
    low_of_one, high_of_one = _arctangent_bounds(flint.fmpq(1), bits)
    return (quarter + low / high_of_one) / 2, (quarter + high / low_of_one) / 2


def _arctangent_bounds(t: Rational, bits: int) -> tuple[Rational, Rational]:
    """For 0 <= t <= 1, by Euler's series, each of whose terms is less than half of the one before."""
    scale = 2 ** (bits + 2)
    ratio = t * t / (1 + t * t)
    term = (scale * t / (1 + t * t)).floor()
    total = 0
    count = 0
    while term > 0:
        total += term
        count += 1
        term = (term * ratio * flint.fmpq(2 * count, 2 * count + 1)).floor()
    # Each rounded term is less than 2 too small. So the first one left out is below 2, and the tail below 4.
    return flint.fmpq(total, scale), flint.fmpq(total + 2 * count + 4, scale)


def power_of_ten_bounds(exponent: Rational, bits: int) -> tuple[Rational, Rational]:
    """Below and above 10^exponent, by repeated square roots. For an integer exponent both are exact."""
    scale = flint.fmpz(2) ** bits
    whole = exponent.floor()
    rest = exponent - whole
    low = scale
    high = scale
    low_root = 10 * scale
    high_root = 10 * scale
    # After k rounds the roots bound 10^(2^-k), and what is left of the exponent is rest * 2^-k.
    for _ in range(bits):
        low_root = (low_root * scale).isqrt()
        high_root = (high_root * scale).isqrt() + 1
        rest *= 2
        if rest >= 1:
            rest -= 1
            low = low * low_root // scale
            high = high * high_root // scale + 1
    if rest > 0:
        high = high * high_root // scale + 1
    unit = flint.fmpq(10) ** int(whole) / scale
    return low * unit, high * unit
