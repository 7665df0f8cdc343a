"""Taylor polynomials of a trigonometric polynomial, on equal parts of a band. See proofs/responses.md.

Here e(w) is exp(i pi w), and a complex number is the pair of its real and its imaginary part.
"""

from collections.abc import Iterator
from math import factorial
from typing import TypeAlias

import flint

from ...arithmetic.number_fields import Gaussian, Rational
from ...arithmetic.term_orders import Exponents
from ...arithmetic.transcendental_bounds import circle_point, pi_bounds
from ...refusals import TooLarge, require, require_room
from ..subdivision import Integer

_Complex: TypeAlias = tuple[Integer, Integer]
_MOST_PRECISION = 2**14
_INTEGER_BYTES = 64
_PRODUCT_COPIES = 16  # of a sequence, while it is convolved


def taylor_models(
    terms: dict[Exponents, Gaussian], edges: tuple[Rational, Rational], *, parts: int, order: int, bits: int
) -> Iterator[list[Integer]]:
    """For each part, a polynomial in x that is at most 2^bits * Re f as x runs from -1 to 1 across it."""
    degree = max((abs(power) for (power,) in terms), default=0)
    low, high = edges
    h = (high - low) / (2 * parts)
    require("band.grid", h * degree <= 1, "a part of the band is longer than the shortest period")
    size = sum((abs(number[0]) + abs(number[1]) for number in terms.values()), flint.fmpq(0))
    precision = bits + (2**9 * (size + degree + 1)).ceil().bit_length()
    if precision > _MOST_PRECISION:
        raise TooLarge(f"Taylor polynomials would take more than {_MOST_PRECISION} bits")
    require_room((parts * order + _PRODUCT_COPIES * (degree + parts)) * (_INTEGER_BYTES + precision // 4))
    radius = (pi_bounds(precision + 64)[1] * h * 2**precision).ceil()  # of a part, as an angle

    # Part j has the centre w = low + h + 2 h j, and 2 k j = k^2 + j^2 - (j - k)^2.
    before = _chirp(low + h, h, degree + 1, precision)
    kernel = _chirp(flint.fmpq(0), -h, max(degree + 1, parts), precision)
    kernel = kernel[degree:0:-1] + kernel[:parts]  # j - k runs from -degree to parts - 1
    after = _chirp(flint.fmpq(0), h, parts, precision)

    products = map(_times, _one_sided(terms, degree), before)
    u = [(real.floor(), imaginary.floor()) for real, imaginary in products]
    columns = []
    for m in range(1, order + 1):
        sums = _convolved(u, kernel, degree, parts)
        columns.append([_times(s, z)[0] >> (3 * precision - bits) for s, z in zip(sums, after, strict=True)])
        # The next Taylor coefficient of term k has another factor i k radius / m.
        divisor = flint.fmpz(m) << precision
        u = [(-y * k * radius // divisor, x * k * radius // divisor) for k, (x, y) in enumerate(u)]

    remainder = size * flint.fmpq(degree * radius, 2**precision) ** order / factorial(order)
    error = (remainder * 2**bits).ceil() + 2 * order
    return ([constant - error, *rest] for constant, *rest in zip(*columns, strict=True))


def _one_sided(terms: dict[Exponents, Gaussian], degree: int) -> list[tuple[Rational, Rational]]:
    """c_0, ..., c_degree, where the sum of c_k z^k has the real part of f on the circle."""
    real = [flint.fmpq(0)] * (degree + 1)
    imaginary = [flint.fmpq(0)] * (degree + 1)
    for (power,), number in terms.items():
        real[abs(power)] += number[0]
        imaginary[abs(power)] += number[1] if power >= 0 else -number[1]
    return list(zip(real, imaginary, strict=True))


def _chirp(a: Rational, b: Rational, length: int, bits: int) -> list[_Complex]:
    """Within 2 of 2^bits * e(a k + b k^2), for each k below the length."""
    guard = (12 * length**2).bit_length()
    precision = bits + guard
    value = (flint.fmpz(2) ** precision, flint.fmpz(0))
    ratio = circle_point(a + b, precision)
    step = circle_point(2 * b, precision)
    values = []
    for _ in range(length):
        values.append(_shifted(value, guard))
        value = _shifted(_times(value, ratio), precision)
        ratio = _shifted(_times(ratio, step), precision)
    return values


def _convolved(first: list[_Complex], second: list[_Complex], start: int, count: int) -> list[_Complex]:
    """So many terms of the convolution, exactly."""
    a, b = (flint.fmpz_poly(list(part)) for part in zip(*first, strict=True))
    c, d = (flint.fmpz_poly(list(part)) for part in zip(*second, strict=True))
    ac = a * c
    bd = b * d
    real = ac - bd
    imaginary = (a + b) * (c + d) - ac - bd
    return [(real[k], imaginary[k]) for k in range(start, start + count)]


def _times(z: _Complex, w: _Complex) -> _Complex:
    return z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]


def _shifted(z: _Complex, bits: int) -> _Complex:
    return z[0] >> bits, z[1] >> bits
