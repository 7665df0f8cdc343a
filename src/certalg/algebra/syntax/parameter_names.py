"""Names that are parameters of the field, and so belong in the coefficients."""

from collections.abc import Sequence
from typing import Any

from certalg.algebra import QQ, Field, FunctionField, Polynomial, Ring
from certalg.algebra.fields import common_denominator
from certalg.algebra.function_fields import FractionPolynomial


def parameters_of(field: Field | None) -> tuple[str, ...]:
    return field.parameters if field else ()


def flattened(ring: Ring) -> Ring:
    """The Laurent ring over QQ in which the parameters are the last variables."""
    return Ring.unchecked((*ring.variables, *ring.field.parameters), QQ, laurent=True)


def with_parameters(flat: Polynomial, ring: Ring) -> Polynomial:
    """The element of a ring over rational functions, for one of `flattened(ring)`."""
    field: Any = ring.field
    count = len(ring.variables)
    common = common_denominator(flat.raw.coeffs())
    numerators = ring.flint_context.numerators_of((e, c.p) for e, c in (flat.raw * common).terms())
    # Both the common denominator and the shift are the least possible, so nothing cancels.
    denominator = field.integers.from_dict({tuple(-e for e in flat.shift[count:]): common})
    polynomial = Polynomial(ring, FractionPolynomial(ring.flint_context, numerators, denominator))
    return polynomial * ring.monomial(flat.shift[:count]) if any(flat.shift[:count]) else polynomial


def adopted(polynomial: Polynomial, ring: Ring) -> Polynomial:
    """As `Ring.adopt`, but variables of the polynomial may be parameters of the ring."""
    source = polynomial.ring
    if set(source.variables).isdisjoint(ring.field.parameters):
        return ring.adopt(polynomial)
    if not isinstance(source.field, FunctionField):
        return with_parameters(flattened(ring).adopt(polynomial), ring)
    whole = flattened(source)
    shift = whole.monomial([*polynomial.shift, *[0] * len(source.field.parameters)])
    numerator = whole.from_terms(dict(polynomial.raw.flat.terms())) * shift
    return adopted(numerator, ring) / adopted(source.field.as_polynomial(polynomial.raw.denominator), ring)


def parameter_advice(names: Sequence[str], field: Field) -> str:
    """The end of a message about a fault that would be none if these names were parameters."""
    if not names or not (field == QQ or isinstance(field, FunctionField)):
        return ""
    subject = f"{names[0]} is a parameter" if len(names) == 1 else f"{', '.join(names)} are parameters"
    return f'; if {subject}, pass field="QQ({", ".join([*field.parameters, *names])})"'
