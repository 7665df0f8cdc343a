"""Evidence that A/B has no limit at a point of the torus. See "No" in proofs/singularities.md."""

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Row
from ...arithmetic.number_fields import APPROXIMATION_ERROR, Element, NumberField, upper
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_polynomial, read_row
from ...syntax.ring_notation import read_ring
from .circle_algebra import at_fractions, numbered_ring


def check_no_limit(evidence: Node, a: Polynomial, b: Polynomial) -> None:
    """Two curves leave one point of the torus, and the difference of A/B on them does not tend to 0."""
    ring_node, primitive_node, curves = evidence.beside_method("ring", "primitive", "curves")
    line = read_ring(ring_node)
    if not line.field or line.laurent or len(line.variables) != 1:
        ring_node.refuse("expected polynomials in one variable over a number field")
    primitive = read_polynomial(primitive_node, line.with_variables())
    if b.ring.field:
        _check_embedding(b.ring.field, line.field, primitive.terms().get((), flint.fmpq_poly()))
    a = _embedded(a, primitive)
    b = _embedded(b, primitive)

    first, second = (read_row(item, line, len(b.ring.variables)) for item in curves.items(2))
    reason = "the curves do not start at one point"
    for one, other in zip(first, second, strict=True):
        require("discontinuous.start", bool(one.constant_term()), reason)
        require("discontinuous.start", one.constant_term() == other.constant_term(), reason)

    first_a, first_b = _on_curve(a, b, line, first)
    second_a, second_b = _on_curve(a, b, line, second)
    top = first_a * second_b - second_a * first_b
    bottom = first_b * second_b
    stays_apart = bool(top) and bool(bottom) and _order(top) <= _order(bottom)
    require("discontinuous.limits", stays_apart, "the values on the two curves are not shown to stay apart")


def _check_embedding(small: NumberField, large: NumberField, image: Element) -> None:
    """The image is the primitive element of the small field, which is the only root in its disc."""
    bits = small.radius.q.bit_length() + 8
    near_image = large.approximate(image, bits) / 2**bits
    error = flint.fmpq(APPROXIMATION_ERROR, 2**bits)
    is_root = small.minimal(image) % large.minimal == 0
    is_in_disc = upper(near_image - small.centre) + error <= small.radius
    reason = "this is not the primitive element of the filter's field"
    require("discontinuous.field", is_root, reason)
    require("discontinuous.field", is_in_disc, reason)


def _embedded(f: Polynomial, primitive: Polynomial) -> Polynomial:
    """f over the larger field. Its own primitive element, if it has one, is replaced like a variable."""
    ring = numbered_ring(primitive.ring, len(f.ring.variables))
    images = ring.gens()
    if f.ring.field:
        images.append(primitive.mapped(ring, lambda _: ring.origin))
    flat = numbered_ring(ring, len(images))
    terms = {(*exponents, 0): number for exponents, number in f.flat_terms.items()}
    return flat.from_flat(terms).substituted(ring, images)


def _on_curve(a: Polynomial, b: Polynomial, line: Ring, curve: Row) -> tuple[Polynomial, Polynomial]:
    """A/B as a fraction in t, where each variable is U(t) over its conjugate: on the circle for real t."""
    fractions = [(u, u.conjugate()) for u in curve]
    degrees = list(map(max, a.degrees(), b.degrees()))
    return at_fractions(a, line, fractions, degrees=degrees), at_fractions(
        b, line, fractions, degrees=degrees
    )


def _order(f: Polynomial) -> int:
    """The lowest power of t."""
    return min(power for (power,) in f.terms())
