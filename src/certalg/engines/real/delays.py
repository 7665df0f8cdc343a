"""From a problem to polynomials A and B in delays, such that stable means no pole in the closed polydisc."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, prod
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.substitutions import map_exponents
from certalg.engines.real.cones import first_quadrant
from certalg.engines.real.polydisc_forms import homogeneous
from certalg.errors import InputError


@dataclass(frozen=True)
class Delays:
    """`images` holds the exponents of the monomial that replaced each variable; None in continuous time."""

    numerator: Polynomial
    denominator: Polynomial
    common: Polynomial
    images: list[Exponents] | None

    @classmethod
    def of(cls, numerator: Polynomial, denominator: Matrix, convention: str) -> "Delays":
        b = denominator.det()
        if not b:
            raise InputError("the denominator is zero")
        a, b, images = (_continuous if convention == "continuous" else _discrete)(numerator, b, convention)
        common = gcd(b.ring, [a, b])
        return cls(a / common, b / common, common, images)

    def evidence(self, proof: dict[str, Any]) -> dict[str, Any]:
        laurent = self.common.ring.changed(laurent=True)
        return {
            "method": "polydisc",
            "substitution": [laurent.monomial(image) for image in self.images or ()],
            "reduced": None if self.common == 1 else [self.common, self.numerator, self.denominator],
            "proof": proof,
        }

    def in_variables(self, point: Sequence[complex]) -> dict[str, complex]:
        """A point of the polydisc, in the caller's variables."""
        if self.images is None:
            values = [(1 - point[0]) / (1 + point[0]) if point[0] != -1 else complex(0, inf)]
        else:
            values = [_monomial(point, image) for image in self.images]
        return dict(zip(self.common.ring.variables, values, strict=True))


def _monomial(point: Sequence[complex], exponents: Exponents) -> complex:
    try:
        return complex(prod(z**e for z, e in zip(point, exponents, strict=True)))
    except (ZeroDivisionError, OverflowError):
        return complex(inf)


def _continuous(a: Polynomial, b: Polynomial, _: str) -> tuple[Polynomial, Polynomial, None]:
    ring = b.ring.without_inverses()
    if len(ring.variables) != 1 or any(a.shift + b.shift):
        raise InputError(f"continuous time needs polynomials in one variable, not those of {b.ring}")
    if a.degree() > b.degree():
        raise InputError(
            "the numerator has a higher degree than the denominator, so the system is not proper"
        )
    (z,) = ring.gens
    top, bottom = (homogeneous(ring(f), [(1 - z, 1 + z)], [b.degree()]) for f in (a, b))
    return top, bottom, None


def _discrete(
    a: Polynomial, b: Polynomial, convention: str
) -> tuple[Polynomial, Polynomial, list[Exponents]]:
    laurent, ring = b.ring.changed(laurent=True), b.ring.without_inverses()
    pivot = (
        laurent.monomial(list(map(max, zip(*b.terms(), strict=True))))
        if convention == "shift"
        else laurent.one
    )
    a, b = laurent(a) / pivot, laurent(b) / pivot
    if ring.zero_exponents not in b.terms():
        term = (
            "constant term"
            if convention == "delay"
            else f"term in {pivot}, the highest power of every variable"
        )
        raise InputError(f"the recursion is not computable: the denominator has no {term}, to solve for")
    weights = first_quadrant(list(b.terms()), len(ring.variables))
    if weights is None:
        raise InputError(
            "the recursion is not computable: its other terms do not lie on one side of a plane through the "
            "constant term, so each output depends on itself"
        )
    images = list(zip(*weights, strict=True))
    top, bottom = (Polynomial(ring, map_exponents(f, images).raw) for f in (a, b))
    return top, bottom, images
