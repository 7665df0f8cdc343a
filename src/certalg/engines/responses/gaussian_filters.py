"""Filters with Gaussian rational taps, as polynomials in w = 1/z."""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

import flint

from certalg.algebra import AlgebraicNumber, Polynomial, Ring
from certalg.algebra.syntax.declarations import field_named
from certalg.engines.polynomial.rounding import fixed_point, nearest_multiple

Gaussian: TypeAlias = tuple[Any, Any]  # the real and the imaginary part, as flint.fmpq


class GaussianFilter(NamedTuple):
    """The parts are `flint.fmpq_poly`. There are `length` taps, of which the outer ones may be zero."""

    real: Any
    imaginary: Any
    length: int

    @classmethod
    def of(cls, f: Polynomial, positions: range, bits: int) -> "GaussianFilter":
        """The taps at these positions. Unless `has_gaussian_taps`, each is off by less than 2^-bits."""
        terms = dict(f.scalar_terms())
        taps = [_parts(terms.get((-k,), 0), bits) for k in positions]
        return cls.of_taps(taps)

    @classmethod
    def of_taps(cls, taps: list[Gaussian]) -> "GaussianFilter":
        return cls(flint.fmpq_poly([a for a, _ in taps]), flint.fmpq_poly([b for _, b in taps]), len(taps))

    @classmethod
    def with_zeros(cls, gain: Any, zeros: Iterable[Gaussian]) -> "GaussianFilter":
        total = cls.of_taps([(gain, 0)])
        for real, imaginary in zeros:
            total = total.convolved(cls.of_taps([(1, 0), (-real, -imaginary)]))
        return total

    @classmethod
    def near_zeros(cls, gain: Any, zeros: list[Gaussian], bits: int) -> "GaussianFilter":
        """The same for zeros in the disc, each tap within gain * 2^-bits. The exact taps are far longer."""
        with flint.ctx.workprec(bits + 2 * len(zeros) + 32):
            balls = flint.acb_poly.from_roots([flint.acb(*zero) for zero in zeros]).coeffs()
        step = flint.fmpq(1, 2 ** (bits + 1))
        taps = [(nearest_multiple(z.real, step), nearest_multiple(z.imag, step)) for z in reversed(balls)]
        return cls.of_taps([(gain * a, gain * b) for a, b in taps])

    def taps(self) -> list[Gaussian]:
        return [(self.real[k], self.imaginary[k]) for k in range(self.length)]

    def convolved(self, other: "GaussianFilter") -> "GaussianFilter":
        real = self.real * other.real - self.imaginary * other.imaginary
        imaginary = self.real * other.imaginary + self.imaginary * other.real
        return GaussianFilter(real, imaginary, self.length + other.length - 1)

    def autocorrelation(self) -> "GaussianFilter":
        return self.convolved(GaussianFilter.of_taps([(a, -b) for a, b in reversed(self.taps())]))

    def size(self) -> Any:
        """At least the sum of the moduli of the taps."""
        return sum(abs(a) + abs(b) for a, b in self.taps())

    def differences(self, other: "GaussianFilter") -> list[Any]:
        """For each tap, at least the modulus of the difference."""
        return [abs(a - c) + abs(b - d) for (a, b), (c, d) in zip(self.taps(), other.taps(), strict=True)]

    def polynomial(self, ring: Ring) -> Polynomial:
        """The causal filter. The ring's field must hold i, unless the taps are real."""
        real, imaginary = (
            ring.from_terms({(-k,): number for k, number in enumerate(part.coeffs())})
            for part in (self.real, self.imaginary)
        )
        return real + imaginary * ring(imaginary_unit()) if imaginary else real


def imaginary_unit() -> AlgebraicNumber:
    field: Any = field_named("QQ(I)")
    unit: AlgebraicNumber = field.from_coordinates([0, 1])
    return unit


def has_gaussian_taps(f: Polynomial) -> bool:
    """Whether its field is QQ or QQ(i)."""
    return str(f.ring.field) in ("QQ", "QQ(I)")


def _parts(number: Any, bits: int) -> Gaussian:
    if not isinstance(number, AlgebraicNumber):
        return flint.fmpq(number), flint.fmpq(0)
    if number.is_rational() or str(number.field) == "QQ(I)":
        return number.element[0], number.element[1]
    step = flint.fmpq(1, 2 ** (bits + 2))
    real, imaginary = fixed_point(number, bits + 2)
    return real * step, imaginary * step
