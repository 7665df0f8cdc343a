"""Polynomials over a number field as FLINT polynomials over QQ, in one more variable, and their norms."""

from typing import Any

from certalg.algebra import QQ, NumberField, Polynomial
from certalg.algebra.fields import Exponents


def coordinate_terms(f: Polynomial) -> dict[Exponents, Any]:
    """Rational terms, whose last exponent is that of the field's primitive element. Over QQ it is 0."""
    if not isinstance(f.ring.field, NumberField):
        return {(*e, 0): c for e, c in f.scalar_terms()}
    return {(*e, k): part for e, c in f.scalar_terms() for k, part in enumerate(c.element.coeffs()) if part}


def flattened(f: Polynomial) -> Any:
    """For a polynomial without negative powers. Over QQ there is no further variable."""
    if not isinstance(f.ring.field, NumberField):
        return f.raw
    return QQ.raw(QQ.flint_context(len(f.ring.variables) + 1), coordinate_terms(f))


def modulus_in(field: NumberField, context: Any) -> Any:
    """The minimal polynomial of the primitive element, in the last variable."""
    primitive = context.gens()[-1]
    return sum(c * primitive**power for power, c in enumerate(field.minimal.coeffs()))


def norm(f: Polynomial) -> Polynomial:
    """The product of the conjugates of a polynomial without negative powers, over QQ."""
    field = f.ring.field
    if not isinstance(field, NumberField):
        return f
    flat = flattened(f)
    product = flat.resultant(modulus_in(field, flat.context()), len(f.ring.variables))
    return f.ring.changed(QQ).from_scalars({tuple(map(int, e[:-1])): c for e, c in product.terms()})
