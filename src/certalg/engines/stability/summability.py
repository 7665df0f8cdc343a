"""Stability although B vanishes on the torus: A vanishes there to twice the order that B does."""

from collections import Counter
from collections.abc import Sequence
from math import comb, prod
from operator import mul
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.linear.macaulay import Macaulay, degrees_to_try
from certalg.engines.polynomial.divisibility import irreducible_factors, remainder
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for
from certalg.engines.polynomial.substitutions import degree_in, reflected
from certalg.engines.roots.field_roots import meets_circle
from certalg.engines.stability import polydisc
from certalg.engines.stability.cells import half_plane_cover, on_torus
from certalg.engines.stability.polydisc_forms import real_form
from certalg.engines.stability.torus_zeros import Elimination, plane_of
from certalg.errors import LimitExceeded
from certalg.isolation import report

_MOST_DEGREE_GROWTH = 4


class SingularFactor:
    """An irreducible F(u, v) with zeros on the torus, and its power in B."""

    def __init__(self, f: Polynomial, power: int, elimination: Elimination) -> None:
        self.f = f
        self.power = power
        self.elimination = elimination
        factors = Counter(irreducible_factors(elimination.eliminant))
        # The eliminant is `touching` times `scale`, and only the first has roots on the circle.
        self.touching = prod((g**k for g, k in factors.items() if meets_circle(g)), start=f.ring.one)
        self.scale = elimination.eliminant / self.touching

    def choices(self) -> list[Polynomial]:
        """Polynomials whose quotients by the power of F are summable."""
        square = reflected(self.f) ** 2
        return [self.f ** (self.power - k) * square**k for k in range(self.power + 1)]

    def weights(self) -> list[Polynomial]:
        """These combine the choices to the eliminant, to twice the power."""
        _, p, q = self.elimination
        of_factor = p * (p * self.f + 2 * q * reflected(self.f))
        powers = range(self.power + 1)
        return [comb(self.power, k) * of_factor ** (self.power - k) * q ** (2 * k) for k in powers]


def multipliers(a: Polynomial, factors: Sequence[SingularFactor]) -> list[Polynomial] | None:
    """Those that write S * A in the products of choices; None if A does not vanish to a high enough order.

    The eliminants make the ideal small: it then has no zeros but those on the torus and their conjugates.
    """
    report("The order of the numerator")
    ring = a.ring
    products = _products(ring, [factor.choices() for factor in factors])
    touching = prod((factor.touching ** (2 * factor.power) for factor in factors), start=ring.one)
    found = _lift(remainder(a, touching), [touching, *(remainder(g, touching) for g in products)])
    if found is None:
        return None
    of_products = [remainder(g, touching) for g in found[1:]]
    of_touching = (a - sum(map(mul, of_products, products))) / touching
    scale = prod((factor.scale ** (2 * factor.power) for factor in factors), start=ring.one)
    weights = _products(ring, [factor.weights() for factor in factors])
    return [scale * own + of_touching * weight for own, weight in zip(of_products, weights, strict=True)]


def _lift(f: Polynomial, generators: Sequence[Polynomial]) -> Sequence[Polynomial] | None:
    """A basis modulo a prime says whether there are cofactors. Those of an exact basis would be huge."""
    column = Matrix(f.ring, [[g] for g in generators])
    target = Matrix(f.ring, [[f]])
    prime = prime_field_for(column, target)
    basis = ModuleBasis.of(matrix_modulo(column, prime), None)
    if any(basis.normal_form(matrix_modulo(target, prime)[0])):
        return None
    low = max(g.degree() for g in (f, *generators))
    for degree, _ in degrees_to_try(column, low, _MOST_DEGREE_GROWTH * (low + 1)):
        if (cofactors := Macaulay(column, degree, prime).solve(target)) is not None:
            return cofactors[0]
    raise LimitExceeded("the proof that the numerator vanishes to a high enough order is too large")


def _products(ring: Ring, lists: Sequence[Sequence[Polynomial]]) -> list[Polynomial]:
    products = [ring.one]
    for choices in lists:
        products = [product * choice for product in products for choice in choices]
    return products


def factor_evidence(factor: SingularFactor) -> dict[str, Any] | None:
    """None if the factor has a zero in the open bidisc."""
    report("No zero in the open bidisc")
    u, v = plane_of(factor.f)
    plane = Ring(["u", "v"], factor.f.ring.field)
    f = plane.from_scalars({(e[u], e[v]): c for e, c in factor.f.scalar_terms()})
    axis = polydisc.decide(plane.one, _coefficient_of_v(f, 0))
    if not axis.stable or (steps := _schur_cohn(f)) is None:
        return None
    return {
        "factor": factor.f,
        "power": factor.power,
        "zero_free": {"variables": [u, v], "axis": axis.evidence, "steps": steps},
        "scale": factor.scale,
        "cells": _cells(factor.scale),
    }


def _schur_cohn(f: Polynomial) -> list[dict[str, Any]] | None:
    """The test in v, without fractions, for every u on the circle at once."""
    ring = f.ring.changed(laurent=True)
    p = ring(f)
    divisors = [ring.one, ring.one]
    steps = []
    for index, height in enumerate(range(degree_in(f, 1), 0, -1)):
        first = _coefficient_of_v(p, 0)
        last = _coefficient_of_v(p, height)
        lowered = first.paraconjugate() * p - last * p.paraconjugate() * ring.monomial((0, height))
        p = lowered / divisors[index]
        constant = _coefficient_of_v(p, 0)
        if (positive := _almost_positive(constant)) is None:
            return None
        divisors.append(constant)
        steps.append({"polynomial": p, "positive": positive})
    return steps


def _almost_positive(f: Polynomial) -> dict[str, Any] | None:
    """A function that keeps its sign has roots of even multiplicity on the circle."""
    if not f:
        return None
    plane = f.ring.without_inverses()
    factors = Counter(irreducible_factors(Polynomial(plane, f.raw)))
    if any(k % 2 and meets_circle(g) for g, k in factors.items()):
        return None
    root = f.ring(prod((g ** (k // 2) for g, k in factors.items() if meets_circle(g)), start=plane.one))
    rest = f / (root * root.paraconjugate())
    if sum(c for _, c in rest.scalar_terms()) < 0:
        return None
    return {"root": root, "rest": rest, "cells": _cells(Polynomial(plane, rest.raw))}


def _cells(f: Polynomial) -> list[Any]:
    """For a polynomial in at most one variable, which has no root on the circle."""
    real = real_form(f)
    if real.is_constant():
        sign = 1 if real.raw.leading_coefficient() > 0 else -1
        return [[flint.fmpz(sign), flint.fmpz(0)]]
    field = real.ring.field
    return half_plane_cover(on_torus(Ring(real.used_variables(), field)(real)), field).steps()


def _coefficient_of_v(f: Polynomial, power: int) -> Polynomial:
    return f.ring.from_scalars({(j, 0): c for (j, k), c in f.scalar_terms() if k == power})
