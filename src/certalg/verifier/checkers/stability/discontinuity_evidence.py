"""Evidence that A/B has no limit at a point of the torus. See "No" in proofs/singularities.md."""

from functools import cache
from itertools import starmap
from math import prod

import flint

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.matrix_algebra import Row
from ...arithmetic.number_fields import APPROXIMATION_ERROR, NumberField, upper
from ...document import Node
from ...refusals import require, require_room
from ...syntax.polynomial_notation import read_polynomial, read_row
from ...syntax.ring_notation import read_ring


def check_no_limit(evidence: Node, a: Polynomial, b: Polynomial) -> None:
    """Two curves leave one point of the torus, and the difference of A/B on them does not tend to 0."""
    ring_node, primitive_node, curves = evidence.beside_method("ring", "primitive", "curves")
    line = read_ring(ring_node)
    if not line.field or line.laurent or len(line.variables) != 1:
        ring_node.refuse("expected polynomials in one variable over a number field")
    primitive = read_polynomial(primitive_node, line.with_variables()).mapped(line, lambda _: line.origin)
    if b.ring.field:
        _check_embedding(b.ring.field, line.field, primitive)

    first, second = (read_row(item, line, len(b.ring.variables)) for item in curves.items(2))
    reason = "the curves do not start at one point"
    for one, other in zip(first, second, strict=True):
        require("discontinuous.start", bool(one.constant_term()), reason)
        require("discontinuous.start", one.constant_term() == other.constant_term(), reason)

    first_a, first_b = _on_curve(a, b, first, primitive)
    second_a, second_b = _on_curve(a, b, second, primitive)
    top = first_a * second_b - second_a * first_b
    bottom = first_b * second_b
    stays_apart = bool(top) and bool(bottom) and _order(top) <= _order(bottom)
    require("discontinuous.limits", stays_apart, "the values on the two curves are not shown to stay apart")


def _check_embedding(small: NumberField, large: NumberField, image: Polynomial) -> None:
    """The constant `image` is the primitive element of the small field: the only root in its disc."""
    terms = (image.power(k).scaled(number) for k, number in enumerate(small.minimal.coeffs()))
    is_root = not sum(terms, image.ring.zero)
    bits = small.radius.q.bit_length() + 8
    near_image = large.approximate(image.terms().get((0,), flint.fmpq_poly()), bits) / 2**bits
    error = flint.fmpq(APPROXIMATION_ERROR, 2**bits)
    is_in_disc = upper(near_image - small.centre) + error <= small.radius
    reason = "this is not the primitive element of the filter's field"
    require("discontinuous.field", is_root, reason)
    require("discontinuous.field", is_in_disc, reason)


def _on_curve(a: Polynomial, b: Polynomial, curve: Row, primitive: Polynomial) -> Row:
    """A and B with U(t) over its conjugate for each variable, cleared of the same denominators.

    The terms are multiplied out here, since `substituted` reduces in the number field only at its end,
    when a high power has filled the memory.
    """
    line = primitive.ring
    degrees = list(map(max, a.degrees(), b.degrees()))
    degree_in_t = sum(degree * u.degrees()[0] for degree, u in zip(degrees, curve, strict=True))
    require_room(degree_in_t**2 * line.field_degree)

    @cache
    def image(variable: int, power: int) -> Polynomial:
        if variable == len(curve):  # the primitive element of the filter's field
            return primitive.power(power)
        u = curve[variable]
        return u.power(power) * u.conjugate().power(degrees[variable] - power)

    def value(f: Polynomial) -> Polynomial:
        total = line.zero
        for exponents, number in f.flat_terms.items():
            total += prod(starmap(image, enumerate(exponents)), start=line.constant(number))
        return total

    return [value(a), value(b)]


def _order(f: Polynomial) -> int:
    """The lowest power of t."""
    return min(power for (power,) in f.terms())
