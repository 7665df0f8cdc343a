"""Values as the certificate format writes them. The same value always gives the same bytes."""

import json
from fractions import Fraction
from functools import lru_cache
from operator import add
from typing import Any

import flint

from certalg.algebra import QQ, FunctionField, Matrix, MonomialOrder, NumberField, Polynomial, Ring
from certalg.algebra.fields import common_denominator
from certalg.algebra.flat_terms import flat_terms
from certalg.algebra.function_fields import integer_text
from certalg.algebra.printing import monomial_text, sum_text

PRIMITIVE = "_a"
_SHORT_RESIDUES = 1000
_monomial_text = lru_cache(maxsize=4096)(monomial_text)  # the filters of a bank share their monomials


def encode_ring(ring: Ring) -> dict[str, Any]:
    modulus = ring.field.characteristic
    field: dict[str, Any] = {"type": "GF", "modulus": str(modulus)} if modulus else {"type": "QQ"}
    if isinstance(ring.field, NumberField):
        field = _number_field(ring.field)
    if isinstance(ring.field, FunctionField):
        field = {"type": "functions", "parameters": list(ring.field.parameters)}
    return {"field": field, "variables": list(ring.variables), "laurent": ring.laurent}


def encode(value: Any, ring: Ring) -> Any:
    """JSON values for polynomials, matrices and orders, and for containers of them."""
    if isinstance(value, Polynomial):
        return _polynomial(value)
    if isinstance(value, int):
        return value
    if isinstance(value, list | tuple):
        return [encode(item, ring) for item in value]
    if isinstance(value, flint.fmpz | flint.fmpq | Fraction):
        return str(QQ.scalar(value))
    if isinstance(value, Matrix):
        return {"columns": value.shape[1], "rows": [[_polynomial(entry) for entry in row] for row in value]}
    if isinstance(value, MonomialOrder):
        blocks = [_block(value, name, indices, ring) for name, indices in value.blocks]
        return {"blocks": blocks, "module": value.module}
    if isinstance(value, dict):
        return {name: encode(item, ring) for name, item in value.items()}
    return value


def _block(order: MonomialOrder, name: str, indices: tuple[int, ...], ring: Ring) -> dict[str, Any]:
    variables = [ring.variables[i] for i in indices]
    if name != "weights":
        return {"order": name, "variables": variables}
    weights = [order.variable_weights[i] for i in indices]
    return {"order": "grevlex", "variables": variables, "weights": weights}


def dump(document: dict[str, Any]) -> bytes:
    return (_layout(document, "") + "\n").encode()


def _polynomial(polynomial: Polynomial) -> str:
    if not polynomial:
        return "0"
    field, names = polynomial.ring.field, polynomial.ring.variables
    if isinstance(field, FunctionField):
        return _with_parameters(polynomial, field)
    if not (
        any(polynomial.shift) or isinstance(field, NumberField) or 0 < field.characteristic < _SHORT_RESIDUES
    ):
        scale = 1 if field.characteristic else _denominator(polynomial)
        text = str(polynomial.raw if scale == 1 else polynomial.raw * scale).format(*names)
        return text if scale == 1 else f"({text})/{scale}"
    terms = list(flat_terms(polynomial).items())
    if field.characteristic:
        return sum_text((field.scalar_text(c), monomial_text(names, e)) for e, c in terms)
    if isinstance(field, NumberField):
        names = (*names, PRIMITIVE)
    return _rational_terms(names, terms)


def _with_parameters(polynomial: Polynomial, field: FunctionField) -> str:
    raw = polynomial.raw
    terms = []
    for exponents in raw.monoms():
        powers = monomial_text(polynomial.ring.variables, list(map(add, exponents, polynomial.shift)))
        for of_parameters, number in raw.numerators[exponents].terms():
            factors = (monomial_text(field.parameters, list(map(int, of_parameters))), powers)
            terms.append((str(number), "*".join(filter(None, factors))))
    top = sum_text(terms)
    return top if raw.denominator.is_one() else f"({top})/({integer_text(raw.denominator, field.parameters)})"


def _denominator(polynomial: Polynomial) -> Any:
    """Listing the coefficients costs a gcd for each, which is short once most of the denominator is gone."""
    most = polynomial.raw.leading_coefficient().denominator
    return most * common_denominator((polynomial.raw * most).coeffs())


def _number_field(field: NumberField) -> dict[str, Any]:
    """The disc is far smaller than the gap between roots, and the centre far nearer than its radius."""
    root = field.primitive
    minimal, conjugate = (
        _rational_terms((PRIMITIVE,), [((k,), c) for k, c in enumerate(f.coeffs()) if c][::-1])
        for f in (field.minimal, field.primitive_conjugate)
    )
    unit = flint.fmpq(1, 10**root.digits)
    disc = {"centre": [str(root.real * unit), str(root.imaginary * unit)], "radius": str(1000 * unit)}
    return {"type": "algebraic", "minimal": minimal, **disc, "conjugate": conjugate}


def _rational_terms(names: tuple[str, ...], terms: list[tuple[Any, Any]]) -> str:
    denominator = common_denominator([c for _, c in terms])
    text = sum_text((str((c * denominator).p), _monomial_text(names, e)) for e, c in terms)
    return text if denominator == 1 else f"({text})/{denominator}"


def _layout(value: Any, indent: str) -> str:
    """A line for each field and for each row, so that certificates can be read and compared."""
    inner = indent + " "
    if isinstance(value, dict) and any(isinstance(item, dict | list) for item in value.values()):
        lines = [f'{inner}"{name}": {_layout(item, inner)}' for name, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and any(isinstance(item, dict | list) for item in value):
        lines = [inner + json.dumps(item, ensure_ascii=False) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return json.dumps(value, ensure_ascii=False)
