"""The conditions on the parameters, under which a claim over rational functions holds for their values."""

from collections.abc import Iterable, Iterator
from typing import Any

from certalg.algebra import FunctionField, Matrix, Polynomial
from certalg.algebra.function_fields import denominator_factors
from certalg.formats import read_polynomial


def likely_conditions(field: FunctionField, *values: Any) -> list[Polynomial]:
    """The irreducible factors of the denominators in these parts of a certificate, the simplest first."""
    return sorted(map(field.as_polynomial, denominator_factors(polynomials_in(values))), key=_simplicity)


def with_missing(
    field: FunctionField, conditions: list[Polynomial], texts: Iterable[str]
) -> list[Polynomial]:
    """With those that the verifier asks for."""
    missing = [read_polynomial(text, variables=field.parameters) for text in texts]
    positive = [f if f.raw.leading_coefficient() > 0 else -f for f in missing]
    return sorted([*conditions, *positive], key=_simplicity)


def polynomials_in(value: Any) -> Iterator[Polynomial]:
    if isinstance(value, Polynomial):
        yield value
    elif isinstance(value, dict):
        yield from polynomials_in(list(value.values()))
    elif isinstance(value, Matrix | list | tuple):
        for item in value:
            yield from polynomials_in(item)


def _simplicity(f: Polynomial) -> tuple[int, int, str]:
    return f.degree(), len(f), str(f)
