"""A quotient of polynomials in lowest terms, and its image in the delays of the unit polydisc."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from operator import sub
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.engines.factors.coprime import minor_prime_evidence
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.substitutions import at_fractions, degrees_of
from certalg.errors import LimitExceeded

MAX_IMAGE_DEGREE = 1000
MAX_IMAGE_TERMS = 20_000


@dataclass(frozen=True)
class LowestTerms:
    """The quotient was `common` * `numerator` over `common` * `denominator`."""

    common: Polynomial
    numerator: Polynomial
    denominator: Polynomial

    @classmethod
    def of(cls, a: Polynomial, b: Polynomial) -> "LowestTerms":
        common = gcd(b.ring, [a, b])
        return cls(common, a / common, b / common)

    def reduced(self) -> list[Polynomial] | None:
        return None if self.common == 1 else [self.common, self.numerator, self.denominator]

    def coprime(self) -> dict[str, Any]:
        return minor_prime_evidence(Matrix(self.common.ring, [[self.numerator], [self.denominator]]))

    def in_delays(self, convention: str) -> tuple[Polynomial, Polynomial]:
        """The numerator and the denominator, which stay coprime."""
        degrees = formal_degrees(self.numerator, self.denominator)
        return image(self.numerator, convention, degrees), image(self.denominator, convention, degrees)


def formal_degrees(a: Polynomial, b: Polynomial) -> list[int]:
    return list(map(max, degrees_of(a), degrees_of(b)))


def image(f: Polynomial, convention: str, degrees: Sequence[int]) -> Polynomial:
    """f at z, 1/z or (1 - z)/(1 + z) for each variable, times the divisor to the variable's formal degree."""
    if convention == "delay" or not any(degrees):
        return f
    if convention == "shift":
        return f.ring.from_scalars({tuple(map(sub, degrees, e)): c for e, c in f.scalar_terms()})
    require_small_image(degrees)
    return at_fractions(f, [(1 - z, 1 + z) for z in f.ring.gens], degrees)


def require_small_image(degrees: Sequence[int]) -> None:
    """The bilinear image of even a sparse polynomial has every term up to these degrees."""
    if max(degrees) > MAX_IMAGE_DEGREE or prod(degree + 1 for degree in degrees) > MAX_IMAGE_TERMS:
        raise LimitExceeded(
            f"the bilinear image would pass the limit of degree {MAX_IMAGE_DEGREE:,} in a variable, or of "
            f"{MAX_IMAGE_TERMS:,} terms"
        )
