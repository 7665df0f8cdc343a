"""Changes of a polynomial that the tests on the polydisc share."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import flint

from certalg.algebra import Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.polynomial.substitutions import composed


class Image(NamedTuple):
    """What a restriction puts for a variable: (real + i imaginary) u^p v^q."""

    real: Any
    imaginary: Any
    powers: Exponents

    @classmethod
    def on_circle(cls, position: Fraction, side: int, count: int) -> "Image":
        """side * w / conj(w), for w = 1 - position + i position: a half circle from 0 to 1."""
        u, v = (flint.fmpq(part.numerator, part.denominator) for part in (1 - position, position))
        scale = side / (u * u + v * v)
        return cls((u * u - v * v) * scale, 2 * u * v * scale, (0,) * count)

    @classmethod
    def monomial(cls, *powers: int) -> "Image":
        return cls(flint.fmpq(1), flint.fmpq(0), powers)


def degrees_of(f: Polynomial) -> list[int]:
    return [max(int(degree), 0) for degree in f.raw.degrees()]


def homogeneous(
    f: Polynomial, fractions: Sequence[tuple[Polynomial, Polynomial]], degrees: Sequence[int] = ()
) -> Polynomial:
    """f(p1/q1, ...) times each q to the degree of its variable."""
    degrees = degrees or degrees_of(f)
    doubled = Ring([f"w{k}" for k in range(2 * len(degrees))], f.ring.field)
    terms = {
        tuple([a for k, d in zip(e, degrees, strict=True) for a in (k, d - k)]): c
        for e, c in f.scalar_terms()
    }
    return composed(
        doubled.from_scalars(terms), fractions[0][0].ring, [f for pair in fractions for f in pair]
    )


def real_form(f: Polynomial) -> Polynomial:
    conjugate = f.conjugate()
    return f if f == conjugate else f * conjugate


def reflected(f: Polynomial) -> Polynomial:
    return f.ring(f.paraconjugate() * f.ring.monomial(degrees_of(f)))


def split_complex(f: Polynomial) -> tuple[Polynomial, Polynomial]:
    """The real and the imaginary part, where the last variable stands for i."""
    i = f.ring.gens[-1].raw
    imaginary, real = divmod(f.raw % (i * i + 1), i)
    return Polynomial(f.ring, real), Polynomial(f.ring, imaginary)


def restricted(f: Polynomial, images: Sequence[Image]) -> Polynomial:
    """A polynomial in u, or u and v. For images that are not real it has the conjugate zeros too."""
    names = ["u", "v"][: len(images[0].powers) if images else 1]
    ring = Ring([*names, "i"], f.ring.field)
    values = [
        ring.from_terms({(*powers, 0): real, (*powers, 1): imaginary}) for real, imaginary, powers in images
    ]
    real, imaginary = split_complex(
        composed(real_form(f) if any(c.imaginary for c in images) else f, ring, values)
    )
    return Ring(names, f.ring.field)(real * real + imaginary * imaginary if imaginary else real)


def fixed_point(f: Polynomial, bits: int) -> dict[Exponents, int]:
    """The real coefficients times 2^bits, rounded down if they are rational."""
    terms = {}
    for exponents, c in f.scalar_terms():
        if isinstance(c, flint.fmpq):
            terms[exponents] = int((c * 2**bits).floor())
        else:
            with flint.ctx.workprec(bits + 2 * c.height_bits() + 16 * c.field.degree + 64):
                terms[exponents] = round_ball(ball_of(c).real * 2**bits)
    return terms


def magnitude(f: Polynomial) -> int:
    """About the binary logarithm of the constant term's modulus; 0 if there is none."""
    constant = dict(f.scalar_terms()).get(f.ring.zero_exponents)
    if constant is None:
        return 0
    with flint.ctx.workprec(2 * constant.height_bits() + 64):
        return round_ball(abs(ball_of(constant)).log_base(2))
