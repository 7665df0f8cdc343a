"""The zeros that a polynomial has on the torus, exactly, when they are finitely many."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import flint

from certalg.algebra import AlgebraicNumber, NumberField, Polynomial, Ring
from certalg.algebra.fields import Field
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.numberfields.radicals import nearest_root, require_degree, square_root
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors
from certalg.engines.polynomial.substitutions import (
    coefficient_in,
    composed,
    degree_in,
    leading_in,
    to_univariate,
    used_variables,
)
from certalg.engines.roots import approximations
from certalg.engines.stability.curves import PRECISIONS
from certalg.engines.stability.polydisc_forms import reflected
from certalg.errors import LimitExceeded

_NEGLIGIBLE_BITS = 100
_I: Any = square_root(-1)[1]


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
    u, _ = plane_of(f)
    for first in _roots_on_circle(eliminant):
        ring = f.ring.changed(first.field)
        images = [ring.constant(first) if k == u else x for k, x in enumerate(ring.gens)]
        shared = gcd(ring, [composed(ring(g), ring, images) for g in (f, reflected(f))])
        for second in _roots_on_circle(shared):
            yield second.field.scalar(first), second


def real_roots(f: Polynomial) -> Iterator[AlgebraicNumber]:
    """Those of a polynomial in one variable, each in a field that also holds i and the coefficients."""
    for factor in dict.fromkeys(irreducible_factors(_on_line(f))):
        if factor == factor.conjugate():
            for near in _near_roots(factor, lambda z: abs(z.imag)):
                yield _exact_root(factor, near, conjugated=lambda root: root)


def with_i(field: Field) -> Any:
    """The number field that holds this one and i."""
    return field.join(field_of([_I]))


def i_in(field: Any) -> AlgebraicNumber:
    unit: AlgebraicNumber = field.scalar_of_radical(_I)
    return unit


def _on_line(f: Polynomial) -> Polynomial:
    """A polynomial that uses at most one of its variables, in a ring with only one."""
    return Ring(["u"], f.ring.field).from_scalars({(sum(e),): c for e, c in f.scalar_terms()})


def _distance_to_circle(z: Any) -> Any:
    return abs(abs(z) - 1)


def _roots_on_circle(f: Polynomial) -> Iterator[AlgebraicNumber]:
    """One for each irreducible factor that has any, the simplest first."""
    for factor in filter(meets_circle, dict.fromkeys(irreducible_factors(_on_line(f)))):
        near, *_ = _near_roots(factor, _distance_to_circle)
        yield _exact_root(factor, near, conjugated=lambda root: 1 / root)


def _near_roots(f: Polynomial, distance: Callable[[Any], Any]) -> list[Any]:
    """The roots whose distance is negligible."""
    for precision in PRECISIONS[2:]:
        with flint.ctx.workprec(precision):
            if found := approximations.all_roots(f):
                near = [z for z in found if distance(z) < flint.arb(2) ** -_NEGLIGIBLE_BITS]
                return sorted(near, key=lambda z: (-round(float(z.imag), 9), float(z.real)))
    raise LimitExceeded(f"the roots of a polynomial cannot be told apart with {PRECISIONS[-1]} bits")


def _exact_root(f: Polynomial, near: Any, *, conjugated: Callable[[Any], Any]) -> AlgebraicNumber:
    """The root of an irreducible polynomial that is near this number."""
    field = with_i(f.ring.field)
    if f.degree() == 1:
        terms = dict(f.scalar_terms())
        rational: AlgebraicNumber = field.scalar(-terms.get((0,), 0) / terms[(1,)])
        return rational
    require_degree(f.degree() * getattr(f.ring.field, "degree", 1))
    radical = nearest_root(_norm(f), lambda: near)
    if field.find(radical) is None:
        wider = field.adjoined(radical)
        # The conjugates are known, and the field would otherwise find them by factoring, which is slow.
        for old in field.generators:
            wider.located[old.conjugate()] = wider.scalar(field.scalar_of_radical(old.conjugate()))
        wider.located[radical.conjugate()] = conjugated(wider.scalar_of_radical(radical))
        field = wider
    root: AlgebraicNumber = field.scalar_of_radical(radical)
    return root


def _norm(f: Polynomial) -> Any:
    """A polynomial over QQ that has the roots of this one, and no multiple root."""
    field = f.ring.field
    if not isinstance(field, NumberField):
        return to_univariate(f, 0)
    context: Any = flint.fmpq_mpoly_ctx.get(("u", "a"), "lex")
    terms = {(k, j): part for (k,), c in f.scalar_terms() for j, part in enumerate(c.coordinates()) if part}
    minimal = context.from_dict({(0, j): c for j, c in enumerate(field.minimal.coeffs()) if c})
    product = context.from_dict(terms).resultant(minimal, "a").to_dict()
    norm = flint.fmpq_poly([product.get((k, 0), 0) for k in range(f.degree() * field.degree + 1)])
    return norm // norm.gcd(norm.derivative())
