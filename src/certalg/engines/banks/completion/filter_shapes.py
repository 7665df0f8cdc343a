"""The shape of a filter: its centre, symmetry and factors. Centres are doubled, so that they are integers."""

from collections.abc import Iterator
from math import prod
from operator import sub

from certalg.algebra import Polynomial, Ring
from certalg.algebra.fields import Exponents


def doubled_centre(f: Polynomial) -> Exponents:
    """That of the box of exponents, for a filter that is not zero."""
    return tuple(min(powers) + max(powers) for powers in _powers(f))


def extents(f: Polynomial) -> Exponents:
    return tuple(max(powers) - min(powers) + 1 for powers in _powers(f))


def _powers(f: Polynomial) -> Iterator[Exponents]:
    """Those of each variable. `terms` would reduce each long coefficient to a Fraction."""
    return zip(*(e for e, _ in f.scalar_terms()), strict=True)


def mirrored(f: Polynomial, doubled: Exponents) -> Polynomial:
    return f.ring.from_scalars({tuple(map(sub, doubled, e)): c for e, c in f.scalar_terms()})


def symmetry(f: Polynomial) -> int:
    """1 for a symmetric filter, -1 for an antisymmetric one, and otherwise 0."""
    image = mirrored(f, doubled_centre(f))
    return next((sign for sign in (1, -1) if image == sign * f), 0)


def zero_frequency_gain(f: Polynomial) -> Polynomial:
    return f.ring.constant(sum((c for _, c in f.scalar_terms()), f.ring.field.scalar(0)))


def separable_factors(f: Polynomial) -> list[Polynomial] | None:
    """A filter in one variable for each dimension, if f is their product. Its gain must not be zero."""
    line = Ring(["z"], f.ring.field, laurent=True)
    gain = line.constant(zero_frequency_gain(f).raw.leading_coefficient())
    factors: list[Polynomial] = []
    for k in range(len(f.ring.variables)):
        marginal = sum((line.from_scalars({(e[k],): c}) for e, c in f.scalar_terms()), line.zero)
        factors.append(marginal / gain if factors else marginal)
    return factors if prod(along(f.ring, k, factor) for k, factor in enumerate(factors)) == f else None


def along(ring: Ring, axis: int, f: Polynomial) -> Polynomial:
    """A filter in one variable, laid along an axis."""
    zero = ring.zero_exponents
    return ring.from_scalars({(*zero[:axis], *e, *zero[axis + 1 :]): c for e, c in f.scalar_terms()})
