"""From balls and algebraic numbers to nearby rational ones."""

from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import QQ, Polynomial
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.numberfields.root_discs import exact_value
from certalg.errors import LimitExceeded

MOST_DIGITS = 10_000  # of a width or a tolerance that a search in exact arithmetic sets out to reach
_GUARD_BITS = 8


def require_within_reach(distance: Fraction, name: str) -> None:
    """Zero passes, since it asks for an exact answer and for no refinement."""
    if 0 < distance * 10**MOST_DIGITS < 1:
        raise LimitExceeded(f"{name} asks for more than the limit of {MOST_DIGITS:,} digits")


def midpoint(ball: Any) -> Fraction:
    """That of a real ball."""
    return exact_value(ball.mid())


def as_fraction(number: Any) -> Fraction:
    """A rational number of FLINT's, or of Python's."""
    return Fraction(int(number.numerator), int(number.denominator))


def nearest_multiple(number: Any, step: Any) -> Any:
    """As a `flint.fmpq`, for one of those or for the midpoint of a real ball."""
    if isinstance(number, flint.arb):
        number = QQ.scalar(midpoint(number))
    return (number / step + flint.fmpq(1, 2)).floor() * step


def enclosure(number: Any, bits: int) -> Any:
    """A complex ball of a radius below 2^-bits, around a rational or algebraic number."""
    precision = bits + 64
    while True:
        with flint.ctx.workprec(precision):
            ball = ball_of(number)
            if ball.rad() * 2**bits < 1:
                return ball
        precision *= 2


def fixed_point(number: Any, bits: int) -> tuple[int, int]:
    """The real and the imaginary part times 2^bits: over QQ rounded down, and otherwise to the nearest."""
    if isinstance(number, flint.fmpq):
        return int((number * 2**bits).floor()), 0
    ball = enclosure(number, bits + _GUARD_BITS)
    # Scaling by a power of two must not round.
    with flint.ctx.workprec(ball.bits() + _GUARD_BITS):
        return round_ball(ball.real * 2**bits), round_ball(ball.imag * 2**bits)


def ball_polynomial(f: Polynomial) -> Any:
    """One in one variable as a `flint.acb_poly`, at FLINT's working precision."""
    terms = {power: ball_of(c) for (power,), c in f.scalar_terms()}
    return flint.acb_poly([terms.get(power, 0) for power in range(f.degree() + 1)])


def simplest_between(low: Any, high: Any) -> Any:
    """In an open interval that is not empty, by continued fractions. An end that is None is infinite."""
    if high is not None and high <= 0:
        return -simplest_between(-high, None if low is None else -low)
    if low is None or low < 0:
        return flint.fmpq(0)
    wholes = []
    while high is not None and low.floor() + 1 >= high:
        whole = low.floor()
        wholes.append(whole)
        low, high = 1 / (high - whole), None if low == whole else 1 / (low - whole)
    number = flint.fmpq(low.floor() + 1)
    for whole in reversed(wholes):
        number = whole + 1 / number
    return number
