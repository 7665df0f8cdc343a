"""Numerical roots, which only suggest where exact evidence lies."""

import cmath
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.rounding import ball_polynomial

PRECISIONS = [64 << k for k in range(11)]
_STARTS = [0j, *(cmath.rect(0.98, 0.1 + 0.7854 * k) for k in range(8))]
_ITERATIONS = 60


def some_roots(f: Any) -> Iterator[Any]:
    """Laguerre's iteration from the origin and from near the circle. It may miss the roots that matter."""
    slope, degree = f.derivative(), f.degree()
    curvature, small = slope.derivative(), flint.arb(2) ** (-flint.ctx.prec // 2)
    for z in map(flint.acb, _STARTS if degree > 0 else ()):
        for _ in range(_ITERATIONS + flint.ctx.prec // 2):
            value, first, second = (g(z).mid() for g in (f, slope, curvature))
            root = ((degree - 1) * ((degree - 1) * first * first - degree * value * second)).mid().sqrt()
            step = (degree * value / max(first + root, first - root, key=lambda d: abs(d).mid()).mid()).mid()
            if not step.is_finite():
                break
            z = (z - step).mid()
            if abs(step) < small:
                break
        yield z


def polished(f: Any, z: Any) -> Any | None:
    """Newton's iteration, until the working precision cannot tell f(z) from zero. None if it wanders."""
    slope = f.derivative()
    for _ in range(_ITERATIONS):
        value = f(z)
        if value.contains(0):
            return z
        step = (value.mid() / slope(z).mid()).mid()
        if not step.is_finite():
            return None
        previous, z = z, (z - step).mid()
        if abs(z - previous) <= abs(z) * flint.arb(2) ** (4 - flint.ctx.prec):
            return z
    return None


def all_roots(f: Polynomial) -> list[Any]:
    """The distinct roots, to half the working precision; none if that is too low to isolate them."""
    with suppress(ValueError):
        tolerance = flint.arb(2) ** (-flint.ctx.prec // 2)
        return [
            root.mid()
            for root in ball_polynomial(squarefree(f)).roots(tol=tolerance, maxprec=4 * flint.ctx.prec)
        ]
    return []


def separated_roots(f: Polynomial, precisions: Iterable[int]) -> list[Any]:
    """`all_roots` at the first precision that tells them apart."""
    for precision in precisions:
        with flint.ctx.workprec(precision):
            if found := all_roots(f):
                return found
    return []


def squarefree(f: Polynomial) -> Polynomial:
    slope = f.ring.from_scalars({(k - 1,): c * k for (k,), c in f.scalar_terms() if k})
    return f / gcd(f.ring, [f, slope])


def smallest_root(f: Any) -> Any:
    """For people to read. The polynomial may have multiple roots, or be zero."""
    with suppress(ValueError):
        return min(f.roots(tol=flint.arb(2) ** -60, maxprec=4 * flint.ctx.prec), key=lambda z: abs(z).mid())
    return min(some_roots(f), key=lambda z: (abs(z) + abs(f(z))).mid(), default=flint.acb(1))
