"""Factoring a 2x2 block of size 3 near part of the other variables' space (Murthy)."""

from collections.abc import Callable
from dataclasses import dataclass

from certalg.algebra import Polynomial
from certalg.engines.polynomial.divisibility import gcd, leading_coefficient
from certalg.engines.polynomial.substitutions import coefficient_in, degree_in
from certalg.engines.polynomial.swell import bounded
from certalg.engines.unimodular.identities import from_split, rotation, with_unit_corner
from certalg.engines.unimodular.steps import Word, inverse


@dataclass(frozen=True)
class Local:
    """A fraction in lowest terms. Its denominator is free of the main variable."""

    numerator: Polynomial
    denominator: Polynomial

    @classmethod
    def of(cls, numerator: Polynomial, denominator: Polynomial) -> "Local":
        common = gcd(numerator.ring, [bounded(numerator), denominator]) * leading_coefficient(denominator)
        return cls(numerator / common, denominator / common)

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __neg__(self) -> "Local":
        return Local(-self.numerator, self.denominator)

    def __add__(self, other: "Local") -> "Local":
        return Local.of(
            self.numerator * other.denominator + other.numerator * self.denominator,
            self.denominator * other.denominator,
        )

    def __sub__(self, other: "Local") -> "Local":
        return self + -other

    def __mul__(self, other: "Local") -> "Local":
        return Local.of(self.numerator * other.numerator, self.denominator * other.denominator)

    def __truediv__(self, other: "Local") -> "Local":
        return Local.of(self.numerator * other.denominator, self.denominator * other.numerator)


class Murthy:
    """`invert` says whether a polynomial may be a denominator, and must answer as a local ring would."""

    def __init__(self, x: Polynomial, main: int, invert: Callable[[Polynomial], bool]) -> None:
        self.main, self.invert = main, invert
        self.one, self.x = Local(x.ring.one, x.ring.one), Local(x, x.ring.one)

    def word(self, p: Local, q: Local, r: Local, s: Local) -> Word:
        """For [[p, q], [r, s]] of determinant 1, where the leading coefficient of p is invertible."""
        if self._degree(p) == 0:
            return with_unit_corner(p, q, r, self.one)
        factor = self._quotient(q, p)
        q, s, right = q - factor * p, s - factor * r, [(0, 1, factor)]
        if self.invert(self._coefficient(q, self._degree(q)).numerator):
            return [*self.word(q, -p, s, -r), *rotation(0, 1, self.one), *right]
        factor = self._quotient(r, p)
        r, s, left = r - factor * p, s - factor * q, [(1, 0, factor)]
        if not self.invert(self._coefficient(q, 0).numerator):
            p, q, left = p + r, q + s, [*left, *inverse([(0, 1, self.one)])]
            self.invert(self._coefficient(q, 0).numerator)
        factor = self._coefficient(p, 0) / self._coefficient(q, 0)
        p, r, right = p - factor * q, r - factor * s, [(1, 0, factor), *right]
        rest = p / self.x
        first, second = self.word(self.x, q, r, rest * s), self.word(rest, q, r, self.x * s)
        return [*left, *from_split(self.x, rest, r, s, first, second, self.one), *right]

    def _degree(self, f: Local) -> int:
        return degree_in(f.numerator, self.main)

    def _coefficient(self, f: Local, power: int) -> Local:
        return Local.of(coefficient_in(f.numerator, self.main, power), f.denominator)

    def _quotient(self, f: Local, divisor: Local) -> Local:
        degree, total = self._degree(divisor), self.one - self.one
        while (excess := self._degree(f) - degree) >= 0:
            term = self._coefficient(f, degree + excess) / self._coefficient(divisor, degree)
            term *= Local(self.x.numerator**excess, self.one.numerator)
            f, total = f - term * divisor, total + term
        return total
