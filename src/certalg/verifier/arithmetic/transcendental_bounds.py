"""Rational bounds on angles, on points of the circle and on powers of ten. See proofs/responses.md."""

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


def pi_bounds(bits: int) -> tuple[Rational, Rational]:
    """Below and above pi, and at most (2 bits + 8) / 2^bits apart."""
    low, high = _arctangent_bounds(flint.fmpq(1), bits)
    return 4 * low, 4 * high


def circle_point(frequency: Rational, bits: int) -> tuple[flint.fmpz, flint.fmpz]:
    """The parts of a Gaussian integer within 3 of 2^bits * exp(i pi frequency), by the exponential series."""
    precision = bits + 64
    reduced = frequency - 2 * (frequency / 2).floor()
    angle = (pi_bounds(precision)[0] * reduced * 2**precision).floor()
    term = flint.fmpz(2) ** precision
    sums = [flint.fmpz(0)] * 4  # of the terms with the factors 1, i, -1 and -i
    for n in range(precision):
        sums[n % 4] += term
        term = (term * angle >> precision) // (n + 1)
    return (sums[0] - sums[2]) >> 64, (sums[1] - sums[3]) >> 64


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
