"""Roots on the real line or the unit circle, as elements of number fields that also hold i."""

from collections.abc import Callable, Iterator
from typing import Any

import flint

from certalg.algebra import AlgebraicNumber, Polynomial, Ring
from certalg.algebra.fields import Field
from certalg.algebra.numberfields.field import field_of
from certalg.algebra.numberfields.radicals import nearest_root, require_degree, square_root
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors
from certalg.engines.polynomial.norms import norm
from certalg.engines.polynomial.substitutions import (
    reflected,
    to_univariate,
)
from certalg.engines.roots import approximations
from certalg.engines.roots.approximations import PRECISIONS
from certalg.errors import LimitExceeded

_NEGLIGIBLE_BITS = 100
_I: Any = square_root(-1)[1]


def real_roots(f: Polynomial) -> Iterator[AlgebraicNumber]:
    """Those of a polynomial in one variable, each in a field that also holds i and the coefficients."""
    for factor in dict.fromkeys(irreducible_factors(_in_one_variable(f))):
        if factor == factor.conjugate():
            for near in _near_roots(factor, lambda z: abs(z.imag)):
                yield _exact_root(factor, near, conjugated=lambda root: root)


def roots_on_circle(f: Polynomial) -> Iterator[AlgebraicNumber]:
    """One for each irreducible factor that has any, the simplest first."""
    for factor in filter(meets_circle, dict.fromkeys(irreducible_factors(_in_one_variable(f)))):
        near, *_ = _near_roots(factor, _distance_to_circle)
        yield _exact_root(factor, near, conjugated=lambda root: 1 / root)


def meets_circle(f: Polynomial) -> bool:
    """Whether an irreducible polynomial in one variable appears to have a root on the unit circle."""
    is_own_reflection = gcd(f.ring, [f, reflected(f)]) != 1
    return is_own_reflection and bool(_near_roots(_in_one_variable(f), _distance_to_circle))


def with_i(field: Field) -> Any:
    """The number field that holds this one and i."""
    return field.join(field_of([_I]))


def i_in(field: Any) -> AlgebraicNumber:
    unit: AlgebraicNumber = field.scalar_of_radical(_I)
    return unit


def _in_one_variable(f: Polynomial) -> Polynomial:
    """A polynomial that uses at most one of its variables, in a ring with only one."""
    return Ring(["u"], f.ring.field).from_scalars({(sum(e),): c for e, c in f.scalar_terms()})


def _distance_to_circle(z: Any) -> Any:
    return abs(abs(z) - 1)


def _near_roots(f: Polynomial, distance: Callable[[Any], Any]) -> list[Any]:
    """The roots whose distance is negligible."""
    found = approximations.separated_roots(f, PRECISIONS[2:])
    if not found:
        raise LimitExceeded(f"the roots of a polynomial cannot be told apart with {PRECISIONS[-1]} bits")
    with flint.ctx.workprec(2 * _NEGLIGIBLE_BITS):
        near = [z for z in found if distance(z) < flint.arb(2) ** -_NEGLIGIBLE_BITS]
    return sorted(near, key=lambda z: (-round(float(z.imag), 9), float(z.real)))


def _exact_root(f: Polynomial, near: Any, *, conjugated: Callable[[Any], Any]) -> AlgebraicNumber:
    """The root of an irreducible polynomial that is near this number."""
    field = with_i(f.ring.field)
    if f.degree() == 1:
        terms = dict(f.scalar_terms())
        rational: AlgebraicNumber = field.scalar(-terms.get((0,), 0) / terms[(1,)])
        return rational
    require_degree(f.degree() * getattr(f.ring.field, "degree", 1))
    radical = nearest_root(to_univariate(approximations.squarefree(norm(f)), 0), lambda: near)
    if field.find(radical) is None:
        wider = field.adjoined(radical)
        # The conjugates are known, and the field would otherwise find them by factoring, which is slow.
        for old in field.generators:
            wider.located[old.conjugate()] = wider.scalar(field.scalar_of_radical(old.conjugate()))
        wider.located[radical.conjugate()] = conjugated(wider.scalar_of_radical(radical))
        field = wider
    root: AlgebraicNumber = field.scalar_of_radical(radical)
    return root
