"""Polynomials as plain text, LaTeX and SymPy expressions."""

from typing import TYPE_CHECKING, Any

from certalg.algebra.fields import Exponents
from certalg.algebra.terms_text import monomial_text, sum_text
from certalg.extras import optional

if TYPE_CHECKING:
    from certalg.algebra.polynomial import Polynomial

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψω",
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "  # noqa: SIM905
        "upsilon phi chi psi omega".split(),
        strict=True,
    )
)


def text(polynomial: "Polynomial") -> str:
    names, field = polynomial.ring.variables, polynomial.ring.field
    if polynomial.is_constant() and polynomial and not field.characteristic:
        return str(polynomial.raw.leading_coefficient())
    return sum_text((field.scalar_text(c), monomial_text(names, e)) for e, c in _ordered_terms(polynomial))


def brief(polynomial: "Polynomial") -> str:
    """The text, cut to fit in a message."""
    whole = text(polynomial)
    return whole if len(whole) <= 60 else whole[:57] + "..."


def latex(polynomial: "Polynomial") -> str:
    names = [_latex_name(name) for name in polynomial.ring.variables]
    terms = []
    for exponents, coefficient in _ordered_terms(polynomial):
        powers = [n if e == 1 else f"{n}^{{{e}}}" for n, e in zip(names, exponents, strict=True) if e]
        terms.append((polynomial.ring.field.scalar_latex(coefficient), " ".join(powers)))
    return sum_text(terms, " ")


def sympy_expression(polynomial: "Polynomial") -> Any:
    sympy = optional("sympy", "to_sympy")
    symbols = [sympy.Symbol(name) for name in polynomial.ring.variables]

    def number(c: Any) -> Any:
        return c.to_sympy() if hasattr(c, "to_sympy") else sympy.Rational(c.numerator, c.denominator)

    return sympy.Add(*(sympy.Mul(number(c), *map(pow, symbols, e)) for e, c in polynomial.terms().items()))


def _ordered_terms(polynomial: "Polynomial") -> list[tuple[Exponents, Any]]:
    terms = polynomial.scalar_terms()
    if (order := polynomial.ring.print_order) is not None:
        terms.sort(key=lambda term: order.key(term[0]), reverse=True)
    return terms


def _latex_name(name: str) -> str:
    stem = name.rstrip("0123456789")
    index = name[len(stem) :]
    if index:
        stem = stem.removesuffix("_")
    if stem in _GREEK or stem in _GREEK.values():
        stem = "\\" + _GREEK.get(stem, stem)
    elif len(stem) > 1:
        stem = "\\mathit{" + stem.replace("_", "\\_") + "}"
    return f"{stem}_{{{index}}}" if index else stem
