"""Sign conditions over a real number field, stated over the rationals."""

from collections.abc import Sequence
from fractions import Fraction

from certalg.algebra import QQ, NumberField, Polynomial, Ring
from certalg.certificates.encoding import PRIMITIVE, encode_ring
from certalg.engines.decision.sign_conditions import Condition, System


def over_rationals(ring: Ring, conditions: Sequence[Condition]) -> System:
    """As the verifier states it: the primitive element is one more variable, which three conditions fix."""
    field = ring.field
    if not isinstance(field, NumberField):
        return System(ring, list(conditions))
    flat = Ring.unchecked((*ring.variables, PRIMITIVE), QQ, False)
    disc = encode_ring(ring)["field"]
    offset = flat.gens[-1] - Fraction(disc["centre"][0])
    radius = Fraction(disc["radius"])
    minimal = flat.from_scalars({(*ring.zero_exponents, k): c for k, c in enumerate(field.minimal.coeffs())})
    fixing = [Condition(minimal, "="), Condition(radius + offset, ">="), Condition(radius - offset, ">=")]
    return System(flat, [*(Condition(flattened(f), relation) for f, relation in conditions), *fixing])


def flattened(f: Polynomial) -> Polynomial:
    """In the ring of `over_rationals`."""
    if not isinstance(f.ring.field, NumberField):
        return f
    terms = {(*e, k): part for e, c in f.scalar_terms() for k, part in enumerate(c.element.coeffs())}
    return Ring.unchecked((*f.ring.variables, PRIMITIVE), QQ, False).from_scalars(terms)
