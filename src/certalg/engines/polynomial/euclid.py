"""Bézout's identity in one variable, for dense polynomials and for sparse ones of huge degree."""

from collections.abc import Sequence

from certalg.algebra import Polynomial
from certalg.engines.polynomial.divisibility import leading_coefficient, quotient
from certalg.engines.polynomial.substitutions import from_univariate, to_univariate
from certalg.engines.polynomial.swell import bounded

# FLINT's modular algorithm is far quicker than Euclid's, but it is dense, and nothing can stop it.
_LARGEST_DENSE_DEGREE = 3000


def extended_gcd(polynomials: Sequence[Polynomial], variable: int) -> tuple[Polynomial, list[Polynomial]]:
    """The monic gcd, and multipliers that combine the polynomials to it. None has a negative power."""
    ring = polynomials[0].ring
    common = ring.zero
    multipliers = [ring.zero] * len(polynomials)
    for k in sorted(range(len(polynomials)), key=lambda k: polynomials[k].degree()):
        if polynomials[k] and common != 1:
            common, old, new = _of_two(common, polynomials[k], variable)
            multipliers = [bounded(old * multiplier) for multiplier in multipliers]
            multipliers[k] = new
    return common, multipliers


def _of_two(f: Polynomial, g: Polynomial, variable: int) -> tuple[Polynomial, Polynomial, Polynomial]:
    ring = g.ring
    first, second = (f, ring.one, ring.zero), (g, ring.zero, ring.one)
    while second[0] and max(first[0].degree(), second[0].degree()) > _LARGEST_DENSE_DEGREE:
        factor = quotient(first[0], second[0])
        rest, s, t = (bounded(a - factor * b) for a, b in zip(first, second, strict=True))
        first, second = second, (rest, s, t)
    if second[0]:
        found = to_univariate(first[0], variable).xgcd(to_univariate(second[0], variable))
        _, u, v = (bounded(from_univariate(ring, part, variable)) for part in found)
    else:
        u, v = ring.one / leading_coefficient(first[0]), ring.zero
    common, s, t = (bounded(u * a + v * b) for a, b in zip(first, second, strict=True))
    return common, s, t
