"""Changes of a polynomial that the tests on the polydisc share."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.polynomial.rounding import fixed_point
from certalg.engines.polynomial.substitutions import composed


class Image(NamedTuple):
    """What a restriction puts for a variable: (real + i imaginary) u^p v^q."""

    real: Any
    imaginary: Any
    powers: Exponents

    @classmethod
    def on_circle(cls, position: Fraction, side: int, count: int) -> "Image":
        """side * w / conj(w), for w = 1 - position + i position: a half circle from 0 to 1."""
        u, v = map(QQ.scalar, (1 - position, position))
        scale = side / (u * u + v * v)
        return cls((u * u - v * v) * scale, 2 * u * v * scale, (0,) * count)

    @classmethod
    def monomial(cls, *powers: int) -> "Image":
        return cls(flint.fmpq(1), flint.fmpq(0), powers)


def real_form(f: Polynomial) -> Polynomial:
    conjugate = f.conjugate()
    return f if f == conjugate else f * conjugate


def restricted(f: Polynomial, images: Sequence[Image]) -> Polynomial:
    """A polynomial in u, or u and v. For images that are not real it has the conjugate zeros too."""
    names = ["u", "v"][: len(images[0].powers) if images else 1]
    ring = Ring([*names, "i"], f.ring.field)
    values = [
        ring.from_terms({(*powers, 0): real, (*powers, 1): imaginary}) for real, imaginary, powers in images
    ]
    image = composed(real_form(f) if any(c.imaginary for c in images) else f, ring, values)
    i = ring.gens[-1].raw
    imaginary, real = (Polynomial(ring, part) for part in divmod(image.raw % (i * i + 1), i))
    return Ring(names, f.ring.field)(real * real + imaginary * imaginary if imaginary else real)


def fixed_point_terms(f: Polynomial, bits: int) -> dict[Exponents, int]:
    """The real coefficients times 2^bits."""
    return {exponents: fixed_point(c, bits)[0] for exponents, c in f.scalar_terms()}


def magnitude(f: Polynomial) -> int:
    """About the binary logarithm of the constant term's modulus; 0 if there is none."""
    constant = dict(f.scalar_terms()).get(f.ring.zero_exponents)
    if constant is None:
        return 0
    with flint.ctx.workprec(2 * constant.height_bits() + 64):
        return round_ball(abs(ball_of(constant)).log_base(2))
