"""The zeros that a polynomial has on the torus, exactly, when they are finitely many."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import flint

from certalg.algebra import AlgebraicNumber, NumberField, Polynomial, Ring
from certalg.algebra.fields import Field
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.numberfields.radicals import nearest_root, square_root
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors
from certalg.engines.polynomial.substitutions import (
    coefficient_in,
    composed,
    degree_in,
    leading_in,
    to_univariate,
    used_variables,
)
from certalg.engines.real import roots
from certalg.engines.real.curves import PRECISIONS
from certalg.engines.real.polydisc_forms import reflected
from certalg.errors import LimitExceeded

_NEGLIGIBLE_BITS = 100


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


def meets_circle(f: Polynomial) -> bool:
    """Whether an irreducible polynomial in one variable appears to have a root on the unit circle."""
    is_own_reflection = gcd(f.ring, [f, reflected(f)]) != 1
    return is_own_reflection and bool(_near_roots(_on_line(f), _distance_to_circle))


def zeros_on_torus(f: Polynomial, eliminant: Polynomial) -> Iterator[tuple[AlgebraicNumber, AlgebraicNumber]]:
    """Zeros (u, v) of F, each in a field that also holds i and F's coefficients.

    Of zeros that are conjugate over those coefficients there is only one, as the filter is alike at all.
    """
    u, v = plane_of(f)
    for first in _exact_roots(_on_line(eliminant), _distance_to_circle, per_factor=1):
        if first * first.conjugate() != 1:
            continue
        ring = f.ring.changed(first.field)
        images = [ring.constant(first) if k == u else x for k, x in enumerate(ring.gens)]
        shared = gcd(ring, [composed(ring(g), ring, images) for g in (f, reflected(f))])
        for second in _exact_roots(_on_line(shared), _distance_to_circle, per_factor=1):
            if second * second.conjugate() == 1:
                yield second.field.scalar(first), second


def real_roots(f: Polynomial) -> Iterator[AlgebraicNumber]:
    """Those of a polynomial in one variable, each in a field that also holds i and the coefficients."""
    found = _exact_roots(_on_line(f), lambda z: abs(z.imag))
    return (root for root in found if root == root.conjugate())


def with_i(field: Field, *radicals: Any) -> Any:
    """The number field that holds this one, i and the radicals."""
    own = field.generators if isinstance(field, NumberField) else ()
    return field_of([*own, square_root(-1)[1], *radicals])


def i_in(field: Any) -> AlgebraicNumber:
    unit: AlgebraicNumber = field.scalar_of_radical(square_root(-1)[1])
    return unit


def _on_line(f: Polynomial) -> Polynomial:
    """A polynomial that uses at most one of its variables, in a ring with only one."""
    return Ring(["u"], f.ring.field).from_scalars({(sum(e),): c for e, c in f.scalar_terms()})


def _distance_to_circle(z: Any) -> Any:
    return abs(abs(z) - 1)


def _exact_roots(f: Polynomial, distance: Callable[[Any], Any], per_factor: int | None = None) -> Iterator[AlgebraicNumber]:
    """The roots whose distance is negligible, the simplest first."""
    for factor in dict.fromkeys(irreducible_factors(f)):
        for near in _near_roots(factor, distance)[:per_factor]:
            if factor.degree() == 1:
                terms = dict(factor.scalar_terms())
                yield with_i(f.ring.field).scalar(-terms.get((0,), 0) / terms[(1,)])
            else:
                radical = nearest_root(_norm(factor), lambda near=near: near)  # type: ignore[misc]
                yield with_i(f.ring.field, radical).scalar_of_radical(radical)


def _near_roots(f: Polynomial, distance: Callable[[Any], Any]) -> list[Any]:
    for precision in PRECISIONS[2:]:
        with flint.ctx.workprec(precision):
            if found := roots.all_roots(f):
                near = [z for z in found if distance(z) < flint.arb(2) ** -_NEGLIGIBLE_BITS]
                return sorted(near, key=lambda z: (-round(float(z.imag), 9), float(z.real)))
    raise LimitExceeded(f"the roots of a polynomial cannot be told apart with {PRECISIONS[-1]} bits")


def _norm(f: Polynomial) -> Any:
    """A polynomial over QQ that has the roots of this one, and no multiple root."""
    field = f.ring.field
    if not isinstance(field, NumberField):
        return to_univariate(f, 0)
    context = flint.fmpq_mpoly_ctx.get(("u", "a"), "lex")
    terms = {(k, j): part for (k,), c in f.scalar_terms() for j, part in enumerate(c.coordinates()) if part}
    minimal = context.from_dict({(0, j): c for j, c in enumerate(field.minimal.coeffs()) if c})
    product = context.from_dict(terms).resultant(minimal, "a").to_dict()
    norm = flint.fmpq_poly([product.get((k, 0), 0) for k in range(f.degree() * field.degree + 1)])
    return norm // norm.gcd(norm.derivative())
