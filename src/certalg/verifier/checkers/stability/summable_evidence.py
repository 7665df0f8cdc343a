"""Evidence that the expansion of A/B is summable, although B may vanish on the torus.

See "Yes" in proofs/singularities.md.
"""

from itertools import product
from math import prod
from typing import NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import sign
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.polynomial_notation import read_polynomial, read_row
from .circle_algebra import reflected
from .value_set_evidence import check_no_zero_on_torus
from .zero_free_evidence import check_no_zero

_V = 1  # the second variable of F(u, v)


class _Factor(NamedTuple):
    """F^e, where F has no zero in the open bidisc. The scale has none on the torus."""

    f: Polynomial
    e: int
    scale: Polynomial


def check_summable(evidence: Node, a: Polynomial, b: Polynomial) -> None:
    """S * A is a combination of products whose quotients by B are summable. S has no zero on the torus."""
    regular_node, regular_proof, factors_node, multipliers_node = evidence.beside_method(
        "regular", "no_zero", "factors", "multipliers"
    )
    ring = b.ring
    regular = read_polynomial(regular_node, ring)
    check_no_zero(regular_proof, regular)
    factors = [_checked_factor(item, ring) for item in factors_node.items()]
    multipliers = read_row(multipliers_node, ring)
    if len(multipliers) != prod(e + 1 for _, e, _ in factors):
        multipliers_node.refuse("expected one for each product")

    denominator = prod((f.power(e) for f, e, _ in factors), start=regular)
    require("summable.factors", denominator == b, "the factors do not multiply to B")

    # One product at a time, as they may not fit in memory together.
    combination = ring.zero
    choices = product(*(range(e + 1) for _, e, _ in factors))
    for multiplier, choice in zip(multipliers, choices, strict=True):
        if multiplier:
            combination += prod(map(_summable_over_factor, factors, choice), start=multiplier)
    scaled_a = prod((scale.power(2 * e) for _, e, scale in factors), start=a)
    require("summable.numerator", combination == scaled_a, "the combination is not S * A")


def _checked_factor(item: Node, ring: Ring) -> _Factor:
    factor, power, zero_free, scale_node, cells = item.fields(
        "factor", "power", "zero_free", "scale", "cells"
    )
    f = read_polynomial(factor, ring)
    _check_no_zero_inside(zero_free, f)
    scale = read_polynomial(scale_node, ring)
    check_no_zero_on_torus(cells, scale)
    return _Factor(f, power.integer(below=MAX_EXPONENT), scale)


def _summable_over_factor(factor: _Factor, k: int) -> Polynomial:
    """F^(e - k) * G^(2k), for the reflection G. Over F^e it is (G^2 / F)^k, which is summable."""
    f, e, _ = factor
    return f.power(e - k) * reflected(f.conjugate()).power(2 * k)


def _check_no_zero_inside(evidence: Node, factor: Polynomial) -> None:
    """The factor, as F(u, v), has no zero in the open bidisc."""
    variables, axis, steps = evidence.fields("variables", "axis", "steps")
    u, v = (item.integer(below=len(factor.ring.variables)) for item in variables.items(2))
    present = [variable for variable, degree in enumerate(factor.degrees()) if degree > 0]
    require("summable.variables", present == sorted([u, v]), "the factor does not have these two variables")
    f = factor.mapped(factor.ring.with_variables("u", "v"), lambda monomial: (monomial[u], monomial[v]))
    check_no_zero(axis, f.coefficient_in(_V, 0))
    _check_schur_cohn(steps, f)


def _check_schur_cohn(steps: Node, f: Polynomial) -> None:
    """For all but finitely many u on the circle, F(u, v) has no zero v in the closed disc."""
    _, degree = f.degrees()
    ring = f.ring.with_inverses()
    p = ring.from_body(f.body)
    # Each step is divided by the constant term of the step that is two before it.
    divisors = [ring.one, ring.one]
    for index, step in enumerate(steps.items(degree)):
        following_node, positive = step.fields("polynomial", "positive")
        following = read_polynomial(following_node, ring)
        height = degree - index
        first = p.coefficient_in(_V, 0)
        last = p.coefficient_in(_V, height)
        lowered = first.paraconjugate() * p - last * p.paraconjugate().times_monomial((0, height))
        require("summable.step", divisors[index] * following == lowered, "this is not the next polynomial")
        constant = following.coefficient_in(_V, 0)
        _check_almost_positive(positive, constant)
        divisors.append(constant)
        p = following


def _check_almost_positive(evidence: Node, f: Polynomial) -> None:
    """f(u), which is real on the circle, is positive there except at finitely many points."""
    root_node, rest_node, cells = evidence.fields("root", "rest", "cells")
    root = read_polynomial(root_node, f.ring)
    rest = read_polynomial(rest_node, f.ring)
    reason = "a constant term is not a squared modulus times a positive function"
    require("summable.positive", bool(root), reason)
    require("summable.positive", root * root.paraconjugate() * rest == f, reason)
    require("summable.positive", sign(_at_ones(rest)) > 0, reason)
    check_no_zero_on_torus(cells, f.ring.without_inverses().from_body(rest.body))


def _at_ones(f: Polynomial) -> Polynomial:
    return f.mapped(f.ring, lambda _: f.ring.origin)
