"""Polynomials as text that Singular, Macaulay2 and Python all read alike."""

from certalg.algebra import FunctionField, Matrix, Polynomial


def entry_text(polynomial: Polynomial) -> str:
    """Fractions with parameters get brackets, since Singular reads a^2/3 as a^(2/3)."""
    ring = polynomial.ring
    if not isinstance(ring.field, FunctionField) or not polynomial:
        return str(polynomial)
    terms = []
    for exponents, number in polynomial.scalar_terms():
        if number.is_rational():
            factor = f"({number})"
        elif number.bottom.is_one():
            factor = f"({ring.field.as_polynomial(number.top)})"
        else:
            factor = f"({ring.field.as_polynomial(number.top)})/({ring.field.as_polynomial(number.bottom)})"
        terms.append(f"{factor}*{ring.monomial(exponents)}" if any(exponents) else factor)
    return " + ".join(terms)


def rows_text(matrix: Matrix, opening: str, closing: str) -> str:
    return ", ".join(f"{opening}{', '.join(map(entry_text, row))}{closing}" for row in matrix)
