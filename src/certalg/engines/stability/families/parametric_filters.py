"""A denominator with parameters, and its members. See "Families" in proofs/robustness.md."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import Any

from certalg.algebra import Field, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.engines.polynomial.substitutions import (
    at_fraction,
    composed,
    degrees_of,
)
from certalg.engines.stability.delays import support_in_delays
from certalg.engines.subdivision.trees import Side
from certalg.errors import InputError, LimitExceeded

MAX_EXPANDED_TERMS = 2_000_000


def numbered(count: int, field: Field, *, laurent: bool = False) -> Ring:
    """With the names that evidence uses."""
    return Ring.unchecked(tuple(f"w{k}" for k in range(count)), field, laurent)


def with_values(f: Polynomial, values: dict[int, Any], ring: Ring) -> Polynomial:
    """In a ring with the first variables of f, or all of them."""
    terms: dict[Exponents, Any] = {}
    for exponents, c in f.scalar_terms():
        factor = prod(values[k] ** power for k, power in enumerate(exponents) if power and k in values)
        rest = tuple(0 if k in values else exponents[k] for k in range(len(ring.variables)))
        terms[rest] = terms.get(rest, 0) + c * factor
    return ring.from_scalars(terms)


def bilinear_image(f: Polynomial, variable: int) -> Polynomial:
    """At (1 - x)/(1 + x) for this variable x, times 1 + x to its degree."""
    x = f.ring.gens[variable]
    return at_fraction(f, variable, 1 - x, 1 + x, degrees_of(f)[variable])


@dataclass(frozen=True)
class Family:
    """The last variables of b are the parameters. The others are delays, or in continuous time s."""

    b: Polynomial
    box: list[Side]
    is_continuous: bool

    @classmethod
    def of(cls, b: Polynomial, box: list[Side], convention: str) -> tuple["Family", list[Exponents] | None]:
        """From a Laurent polynomial. In discrete time, also the monomial put for each variable."""
        ring = numbered(len(b.ring.variables), b.ring.field)
        count = len(ring.variables) - len(box)
        fixed = {k: low for k, (low, high) in enumerate(box, start=count) if low == high}
        b = with_values(b, fixed, ring.changed(laurent=True))
        if not b:
            raise InputError("the denominator is zero")
        if convention == "continuous":
            if any(b.shift):
                raise InputError("continuous time needs a denominator without negative powers")
            return cls(ring(b), box, is_continuous=True), None

        moved, images = support_in_delays([e[:count] for e in b.terms()], ring.variables[:count], convention)
        delayed = ring.from_scalars({moved[e[:count]] + e[count:]: c for e, c in b.scalar_terms()})
        return cls(delayed, box, is_continuous=False), images

    @property
    def dimensions(self) -> int:
        return len(self.b.ring.variables) - len(self.box)

    @cached_property
    def occurring(self) -> list[int]:
        """The parameters that b depends on, by their places in the box."""
        return [k for k, degree in enumerate(degrees_of(self.b)[self.dimensions :]) if degree]

    @property
    def centre(self) -> tuple[Any, ...]:
        return tuple((low + high) / 2 for low, high in self.box)

    def member(self, values: Sequence[Any]) -> "Family":
        ring = numbered(self.dimensions, self.b.ring.field)
        b = with_values(self.b, dict(enumerate(values, start=self.dimensions)), ring)
        return Family(b, [], self.is_continuous)

    def on_polydisc(self) -> Polynomial:
        f = self.b
        for variable in range(self.dimensions if self.is_continuous else 0):
            f = bilinear_image(f, variable)
        return f

    @cached_property
    def on_unit_box(self) -> Polynomial:
        """On the polydisc, with each parameter moved and stretched so that it runs from -1 to 1."""
        ring = self.b.ring
        images = list(ring.gens)
        for k, (low, high) in enumerate(self.box, start=self.dimensions):
            images[k] = images[k] * ((high - low) / 2) + (low + high) / 2
        sums = [k for k, image in enumerate(images) if len(image) > 1]
        if any(prod(e[k] + 1 for k in sums) > MAX_EXPANDED_TERMS for e, _ in self.b.scalar_terms()):
            raise LimitExceeded(
                f"a product of parameters expands to more than the limit of {MAX_EXPANDED_TERMS:,} terms"
            )
        return composed(self.on_polydisc(), ring, images)
