"""Taylor polynomials of a long filter on equal parts of a band, each order by one chirp transform."""

from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import QQ, Polynomial
from certalg.engines.polynomial.rounding import fixed_point

GUARD_BITS = 32  # beyond those of the answer and of the filter's size


def order_for(size: Fraction, angle: Fraction, bits: int) -> int:
    """The number of terms after which the remainder size * (pi * angle)^m / m! is below 2^-bits."""
    growth = QQ.scalar(angle * Fraction(22, 7))
    remainder = (QQ.scalar(size) * 2**bits * growth).ceil()
    order = 1
    while remainder > 1:
        order += 1
        remainder = (remainder * growth / order).ceil()
    return order


def taylor_rows(
    f: Polynomial, edges: tuple[Fraction, Fraction], *, parts: int, order: int, bits: int, precision: int
) -> list[list[Any]]:
    """For each part, the coefficients of 2^bits * Re f in an x that runs from -1 to 1, each within 2."""
    taps = {power: fixed_point(number, precision) for (power,), number in f.scalar_terms()}
    degree = max(map(abs, taps), default=0)
    if degree == 0:
        constant, _ = taps.get(0, (0, 0))
        return [[flint.fmpz(constant >> (precision - bits)), *[flint.fmpz(0)] * (order - 1)]] * parts
    low, high = map(QQ.scalar, edges)
    h = (high - low) / (2 * parts)
    with flint.ctx.workprec(precision + GUARD_BITS):
        radius = _fixed(flint.arb.pi() * h, precision)
        before = [_turn((low + h + h * k) * k, precision) for k in range(degree + 1)]
        chirp = [_turn(h * k * k, precision) for k in range(max(degree + 1, parts))]
    kernel = [chirp[abs(k)] for k in range(-degree, parts)]
    kernel_real = flint.fmpz_poly([x for x, _ in kernel])
    kernel_imaginary = flint.fmpz_poly([-y for _, y in kernel])

    reals = []
    imaginaries = []
    for k, (cosine, sine) in enumerate(before):
        x, y = taps.get(k, (0, 0))
        mirror_x, mirror_y = taps.get(-k, (0, 0)) if k else (0, 0)
        reals.append(((x + mirror_x) * cosine - (y - mirror_y) * sine) >> precision)
        imaginaries.append(((x + mirror_x) * sine + (y - mirror_y) * cosine) >> precision)

    columns = []
    for m in range(1, order + 1):
        real = flint.fmpz_poly(reals)
        imaginary = flint.fmpz_poly(imaginaries)
        shared = (real + imaginary) * kernel_real
        sum_real = shared - imaginary * (kernel_real + kernel_imaginary)
        sum_imaginary = shared + real * (kernel_imaginary - kernel_real)
        columns.append(
            [
                (sum_real[k] * cosine - sum_imaginary[k] * sine) >> (3 * precision - bits)
                for k, (cosine, sine) in enumerate(chirp[:parts], degree)
            ]
        )
        step = radius // m
        reals, imaginaries = (
            [(y * k * -step) >> precision for k, y in enumerate(imaginaries)],
            [(x * k * step) >> precision for k, x in enumerate(reals)],
        )
    return list(map(list, zip(*columns, strict=True)))


def _turn(frequency: Any, bits: int) -> tuple[Any, Any]:
    sine, cosine = flint.arb.sin_cos_pi_fmpq(frequency)
    return _fixed(cosine, bits), _fixed(sine, bits)


def _fixed(ball: Any, bits: int) -> Any:
    mantissa, exponent = ball.mid().man_exp()
    shift = int(exponent) + bits
    return mantissa << shift if shift >= 0 else mantissa >> -shift
