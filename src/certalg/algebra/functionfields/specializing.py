"""Giving values to the parameters of a polynomial."""

from math import prod
from operator import add
from typing import Any

from certalg.algebra.fields import QQ
from certalg.algebra.functionfields.function_field import FunctionField
from certalg.algebra.polynomial import Polynomial
from certalg.errors import InputError


def specialized(f: Polynomial, values: dict[str, Any]) -> Polynomial:
    """`values` may name variables too. The parameters that get no value stay."""
    field: Any = f.ring.field
    kept = [name for name in field.parameters if name not in values]
    ring = f.ring.changed(FunctionField(kept) if kept else QQ)
    for name, value in values.items():
        if name not in (*f.ring.variables, *field.parameters):
            raise InputError(f"{name} is neither a variable nor a parameter of {f.ring}")
        if hasattr(value, "ring") or hasattr(value, "field"):
            ring = (ring.zero * value).ring
    unchanged = dict(zip(ring.variables, ring.gens, strict=True)) | {
        name: field.parameter(name) for name in kept
    }
    variables, parameters = (
        [ring(values[name] if name in values else unchanged[name]) for name in names]
        for names in (f.ring.variables, field.parameters)
    )

    def term(number: Polynomial, images: list[Polynomial], exponents: Any) -> Polynomial:
        return prod(
            (image ** int(power) for image, power in zip(images, exponents, strict=True)), start=number
        )

    def value_of(polynomial: Any) -> Polynomial:
        return sum((term(ring(number), parameters, e) for e, number in polynomial.terms()), ring.zero)

    bottom = value_of(f.raw.bottom)
    if not bottom:
        denominator = field.as_polynomial(f.raw.bottom)
        raise InputError(f"the denominator {denominator} is zero at these values of the parameters")
    terms = (term(value_of(top), variables, map(add, e, f.shift)) for e, top in f.raw.tops.items())
    return sum(terms, ring.zero) / bottom
