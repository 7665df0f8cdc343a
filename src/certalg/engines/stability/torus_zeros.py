"""The zeros that a polynomial has on the torus, exactly, when they are finitely many."""

from collections.abc import Iterator
from typing import NamedTuple

from certalg.algebra import AlgebraicNumber, Polynomial
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.substitutions import (
    coefficient_in,
    composed,
    degree_in,
    leading_in,
    reflected,
    used_variables,
)
from certalg.engines.roots.field_roots import roots_on_circle


class Elimination(NamedTuple):
    """eliminant = of_factor * F + of_reflection * (the reflection of F), and has only the variable u."""

    eliminant: Polynomial
    of_factor: Polynomial
    of_reflection: Polynomial


def plane_of(f: Polynomial) -> tuple[int, int]:
    """The places of the two variables of f, as u and v. The work grows fastest with the degree in v."""
    u, v = sorted(used_variables([f]), key=lambda k: -degree_in(f, k))
    return u, v


def eliminate(f: Polynomial) -> Elimination | None:
    """For an irreducible F(u, v). None if it is its own reflection, up to a constant."""
    _, v = plane_of(f)
    ring = f.ring
    mirror = reflected(f)
    # Each remainder is its weight times the reflection, modulo F.
    remainder, weight = f, ring.zero
    divisor, divisor_weight = mirror, ring.one
    while degree_in(divisor, v) > 0:
        lead = leading_in(divisor, v)
        while (excess := degree_in(remainder, v) - degree_in(divisor, v)) >= 0:
            term = leading_in(remainder, v) * ring.gens[v] ** excess
            remainder = lead * remainder - term * divisor
            weight = lead * weight - term * divisor_weight
        parts = [coefficient_in(g, v, k) for g in (remainder, weight) for k in range(degree_in(g, v) + 1)]
        content = gcd(ring, parts) * ring.constant(weight.raw.leading_coefficient())
        remainder, divisor = divisor, remainder / content
        weight, divisor_weight = divisor_weight, weight / content
    if not divisor:
        return None
    return Elimination(divisor, (divisor - divisor_weight * mirror) / f, divisor_weight)


def zeros_on_torus(f: Polynomial, eliminant: Polynomial) -> Iterator[tuple[AlgebraicNumber, AlgebraicNumber]]:
    """Zeros (u, v) of F, each in a field that also holds i and F's coefficients.

    Of zeros that are conjugate over those coefficients there is only one, as the filter is alike at all.
    """
    u, _ = plane_of(f)
    for first in roots_on_circle(eliminant):
        ring = f.ring.changed(first.field)
        images = [ring.constant(first) if k == u else x for k, x in enumerate(ring.gens)]
        shared = gcd(ring, [composed(ring(g), ring, images) for g in (f, reflected(f))])
        for second in roots_on_circle(shared):
            yield second.field.scalar(first), second
