"""Evidence that the expansion of A/B is summable, although B may vanish on the torus.

See "Yes" in proofs/singularities.md.
"""

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import sign
from ...arithmetic.matrix_algebra import dot
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.polynomial_notation import read_polynomial, read_row
from .circle_algebra import reflected
from .zero_free_evidence import check_no_zero, check_no_zero_on_torus


def check_summable(evidence: Node, a: Polynomial, b: Polynomial) -> None:
    """S * A is a combination of products whose quotients by B are summable. S has no zero on the torus."""
    regular, regular_proof, factors, multipliers = evidence.beside_method(
        "regular", "no_zero", "factors", "multipliers"
    )
    ring = b.ring
    denominator = read_polynomial(regular, ring)
    check_no_zero(regular_proof, denominator)

    scale = ring.one
    products = [ring.one]
    for item in factors.items():
        factor_node, power_node, zero_free, scale_node, cells = item.fields(
            "factor", "power", "zero_free", "scale", "cells"
        )
        factor = read_polynomial(factor_node, ring)
        power = power_node.integer(below=MAX_EXPONENT)
        _check_no_zero_inside(zero_free, factor)
        denominator = denominator * factor.power(power)

        own_scale = read_polynomial(scale_node, ring)
        check_no_zero_on_torus(cells, own_scale)
        scale = scale * own_scale.power(2 * power)

        if len(products) * (power + 1) > len(multipliers.items()):
            multipliers.refuse("expected one for each product")
        # Over the factor, both the factor and the square of its reflection have summable expansions.
        square = reflected(factor.conjugate()).power(2)
        choices = [factor.power(power - k) * square.power(k) for k in range(power + 1)]
        products = [product * choice for product in products for choice in choices]

    require("summable.factors", denominator == b, "the factors do not multiply to B")
    combination = dot(ring, read_row(multipliers, ring, len(products)), products)
    require("summable.numerator", combination == scale * a, "the combination is not S * A")


def _check_no_zero_inside(evidence: Node, factor: Polynomial) -> None:
    """The factor, as F(u, v), has no zero in the open bidisc."""
    variables, axis, steps = evidence.fields("variables", "axis", "steps")
    u, v = (item.integer(below=len(factor.ring.variables)) for item in variables.items(2))
    present = [variable for variable, degree in enumerate(factor.degrees()) if degree > 0]
    require("summable.variables", present == sorted([u, v]), "the factor does not have these two variables")
    f = factor.mapped(factor.ring.with_variables("u", "v"), lambda monomial: (monomial[u], monomial[v]))
    check_no_zero(axis, _coefficient_of_v(f, 0))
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
        first = _coefficient_of_v(p, 0)
        last = _coefficient_of_v(p, height)
        lowered = _star(first) * p - last * _star(p).times_monomial((0, height))
        require("summable.step", divisors[index] * following == lowered, "this is not the next polynomial")
        constant = _coefficient_of_v(following, 0)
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
    require("summable.positive", root * _star(root) * rest == f, reason)
    require("summable.positive", sign(_at_ones(rest)) > 0, reason)
    check_no_zero_on_torus(cells, f.ring.without_inverses().from_body(rest.body))


def _star(f: Polynomial) -> Polynomial:
    """On the torus, this takes the complex conjugates of the values of f."""
    return f.conjugate().at_inverses()


def _coefficient_of_v(f: Polynomial, power: int) -> Polynomial:
    return f.part(lambda monomial: monomial[1] == power).over_monomial((0, power))


def _at_ones(f: Polynomial) -> Polynomial:
    return f.mapped(f.ring, lambda _: f.ring.origin)
