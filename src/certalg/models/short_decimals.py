"""Printing doubles as the short decimals that Python shows, in place of fractions with 16 digits."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.double_text import DOUBLE_NUMERATOR, is_double
from certalg.algebra.printing import monomial_text, sum_text
from certalg.models.taps import taps_of

# A fraction with a numerator below this is easier to read as it is.
_SHORT_NUMERATOR = 2**20


def has_long_doubles(polynomials: Iterable[Polynomial]) -> bool:
    return any(
        is_double(c) and abs(c.numerator) >= _SHORT_NUMERATOR
        for f in polynomials
        for c in f.terms().values()
        if isinstance(c, Fraction)
    )


def number_text(value: Any) -> str:
    return repr(float(value)) if is_double(value) and value.denominator > 1 else str(value)


def polynomial_text(f: Polynomial) -> str:
    terms = f.terms()
    if not any(map(is_double, terms.values())):
        return str(f)
    return sum_text(
        (
            number_text(terms[e]) if is_double(terms[e]) else f.ring.field.scalar_text(c),
            monomial_text(f.ring.variables, e),
        )
        for e, c in f.scalar_terms()
    )


def bank_text(filters: Sequence[Polynomial], factors: Sequence[Sequence[Polynomial]]) -> str:
    """Each filter's taps. If the `factors` of a separable bank are doubles, their products show as such."""
    text: Callable[[Any], str] = str
    if any(map(has_long_doubles, factors)):
        text = _rounded_text
    elif has_long_doubles(filters):
        text = number_text
    lines = []
    for number, taps in enumerate(map(taps_of, filters)):
        lines += [f"filter {number}, origin {list(taps.origin)}:", _nested_text(taps.values, text, "")]
    return "\n".join(lines)


def _rounded_text(value: Any) -> str:
    if isinstance(value, Fraction) and value.denominator > 1 and abs(value) < DOUBLE_NUMERATOR:
        return repr(float(value))
    return str(value)


def _nested_text(values: Any, text: Callable[[Any], str], indent: str) -> str:
    if not isinstance(values, list):
        return text(values)
    separator = f",\n {indent}" if isinstance(values[0], list) else ", "
    return f"[{separator.join(_nested_text(part, text, indent + ' ') for part in values)}]"
