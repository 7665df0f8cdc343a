"""The complex roots of an irreducible integer polynomial: each in a disc of its own, and as a decimal."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import flint

from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.printing import complex_decimal

Coefficients = tuple[int, ...]  # lowest degree first
_FIRST_BITS = 64
_ISOLATING_BITS = 128
_NEWTON_STEPS = 8

_DOUBLE_BITS = 64
_LEAST_DIGITS = 12


class RootDisc(NamedTuple):
    """A disc with one root. The others are many radii away, and a real root has a real centre."""

    real: Fraction
    imaginary: Fraction
    radius: Fraction

    def ball(self) -> Any:
        """A box around the disc, at FLINT's working precision."""
        error = flint.arb(0, real_ball(self.radius).upper())
        return flint.acb(real_ball(self.real) + error, real_ball(self.imaginary) + error)

    def meets(self, other: "RootDisc") -> bool:
        squared = (self.real - other.real) ** 2 + (self.imaginary - other.imaginary) ** 2
        return squared <= (self.radius + other.radius) ** 2


def real_ball(number: Fraction) -> Any:
    return flint.arb(flint.fmpq(number.numerator, number.denominator))


def exact_value(point: Any) -> Fraction:
    """Of a real ball without a radius, such as the midpoint of another."""
    mantissa, exponent = map(int, point.man_exp())
    return Fraction(mantissa) * Fraction(2) ** exponent


def doubling(bits: int = _FIRST_BITS) -> Iterator[int]:
    """Precisions from this one up. They are powers of two, so that the roots found for one can be kept."""
    bits = 1 << (max(bits, _FIRST_BITS) - 1).bit_length()
    while True:
        yield bits
        bits *= 2


def irreducible_factors(polynomial: Any) -> list[Coefficients]:
    """Each once, primitive, and with a positive leading coefficient."""
    _, factors = flint.fmpq_poly(polynomial).numer().factor()
    return sorted((tuple(map(int, f.coeffs())) for f, _ in factors), key=lambda f: (len(f), f))


@lru_cache(maxsize=256)
def root_balls(coefficients: Coefficients, bits: int) -> tuple[Any, ...]:
    """With this relative accuracy. A real root has an imaginary part that is exactly 0."""
    if bits > _ISOLATING_BITS and (refined := _refined(coefficients, bits)):
        return refined
    with flint.ctx.workprec(bits):
        roots: Any = flint.fmpz_poly(list(coefficients)).complex_roots()
    return tuple(root for root, _ in roots)


def _refined(coefficients: Coefficients, bits: int) -> tuple[Any, ...] | None:
    """By Newton's method from half the precision, where FLINT would isolate the roots all over again."""
    rough = root_balls(coefficients, bits // 2)
    integral = flint.fmpz_poly(list(coefficients))
    f = flint.acb_poly(integral.coeffs())
    derivative = flint.acb_poly(integral.derivative().coeffs())
    roots = []
    for ball in rough:
        if ball.imag < 0:
            continue
        root = _newton(f, derivative, ball, bits)
        # It holds a root, and each root is in one of the rough balls.
        if root is None or len(list(filter(root.overlaps, rough))) != 1 or not root.overlaps(ball):
            return None
        if ball.imag.is_zero():
            roots.append(flint.acb(root.real))
        else:
            roots += [root, root.conjugate(exact=True)]
    return tuple(roots) if len(roots) == len(rough) else None


def _newton(f: Any, derivative: Any, ball: Any, bits: int) -> Any:
    """A ball with this relative accuracy that holds a root, or None."""
    precision = bits + bits // 2
    root = ball
    for _ in range(_NEWTON_STEPS):
        if root.rel_accuracy_bits() >= bits:
            return root
        with flint.ctx.workprec(precision):
            centre = root.mid()
            step = f(centre) / derivative(centre)
            if step.is_finite():
                # Some root is within n |f(c) / f'(c)| of any point c.
                reach = flint.arb(0, (abs(step) * (f.degree() + 1)).upper())
                root = (centre - step) + flint.acb(reach, reach)
        if step.rel_accuracy_bits() < _FIRST_BITS // 4:
            precision *= 2
    return None


def root_ball(coefficients: Coefficients, disc: RootDisc, bits: int) -> Any:
    """The root in the disc, with at least this relative accuracy."""
    precisions = doubling(bits)
    while True:
        precision = next(precisions)
        with flint.ctx.workprec(precision):
            box = disc.ball()
            found = [root for root in root_balls(coefficients, precision) if root.overlaps(box)]
        if len(found) == 1:
            return found[0]


@lru_cache(maxsize=256)
def root_discs(coefficients: Coefficients, bits: int = _FIRST_BITS) -> tuple[RootDisc, ...]:
    """Ascending. Each centre c is within 2^-bits of its root, and n |f(c) / f'(c)| within the radius."""
    degree = len(coefficients) - 1
    if degree == 1:
        return (RootDisc(Fraction(-coefficients[0], coefficients[1]), Fraction(0), Fraction(0)),)
    for precision in doubling(2 * bits):
        with flint.ctx.workprec(precision):
            roots = [root * 2**bits for root in root_balls(coefficients, precision)]
        if all(8 * root.rad() < 1 for root in roots):
            break
    least = flint.arb(32 * degree)
    if not all(abs(a - b) > least for a, b in combinations(roots, 2)):
        return root_discs(coefficients, 2 * bits)
    centres = [(round_ball(root.real), round_ball(root.imag)) for root in roots]
    scale = Fraction(1, 2**bits)
    return tuple(RootDisc(x * scale, y * scale, 2 * degree * scale) for x, y in sorted(centres))


def nearest_complex(ball: Callable[[int], Any]) -> complex:
    """Of a number that `ball(bits)` encloses, and that is exact if it is 0."""
    return as_double(next(filter(fits_a_double, map(ball, doubling()))))


def fits_a_double(ball: Any) -> bool:
    return bool(ball.is_zero() or ball.rel_accuracy_bits() >= _DOUBLE_BITS)


def as_double(ball: Any) -> complex:
    real, imaginary = (0.0 if part.contains(0) else float(part) for part in (ball.real, ball.imag))
    return complex(real, imaginary)


def decimal_text(coefficients: Coefficients, disc: RootDisc) -> str:
    """An irrational root, with enough digits to tell it from the others."""
    gap = min(
        max(abs(other.real - disc.real), abs(other.imaginary - disc.imaginary))
        for other in root_discs(coefficients)
        if not other.meets(disc)
    )
    size = abs(root_ball(coefficients, disc, _DOUBLE_BITS))
    magnitude = round_ball(size.log_base(10))
    places = max(_LEAST_DIGITS - magnitude, len(str(flint.fmpz(int(1 / gap)))) + 2)
    bits = 4 * (places + magnitude) + _DOUBLE_BITS
    with flint.ctx.workprec(bits):
        scaled = root_ball(coefficients, disc, bits) * 10**places
    return complex_decimal(round_ball(scaled.real), round_ball(scaled.imag), places)
