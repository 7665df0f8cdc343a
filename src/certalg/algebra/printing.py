"""Polynomials as plain text, LaTeX and SymPy expressions."""

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from certalg.algebra.fields import Exponents
from certalg.errors import CertalgError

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
    names = polynomial.ring.variables
    return sum_text((c, monomial_text(names, e)) for e, c in _ordered_terms(polynomial))


def brief(polynomial: "Polynomial") -> str:
    """The text, cut to fit in a message."""
    whole = text(polynomial)
    return whole if len(whole) <= 60 else whole[:57] + "..."


def monomial_text(names: Sequence[str], exponents: Exponents) -> str:
    powers = zip(names, exponents, strict=True)
    return "*".join([name if e == 1 else f"{name}^{e}" for name, e in powers if e])


def sum_text(terms: Iterable[tuple[str, str]], times: str = "*") -> str:
    """Join pairs of a signed coefficient and a monomial, which is empty for 1."""
    parts = []
    for coefficient, monomial in terms:
        size = coefficient.removeprefix("-")
        parts.append(" - " if coefficient[0] == "-" else " + ")
        parts.append(size if not monomial else monomial if size == "1" else f"{size}{times}{monomial}")
    if not parts:
        return "0"
    parts[0] = "-" if parts[0] == " - " else ""
    return "".join(parts)


def latex(polynomial: "Polynomial") -> str:
    names = [_latex_name(name) for name in polynomial.ring.variables]
    terms = []
    for exponents, coefficient in _ordered_terms(polynomial):
        powers = [n if e == 1 else f"{n}^{{{e}}}" for n, e in zip(names, exponents, strict=True) if e]
        terms.append((re.sub(r"^(-?)(\d+)/(\d+)", r"\1\\frac{\2}{\3}", coefficient), " ".join(powers)))
    return sum_text(terms, " ")


def sympy_expression(polynomial: "Polynomial") -> Any:
    sympy = import_sympy()
    symbols = [sympy.Symbol(name) for name in polynomial.ring.variables]
    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(c.numerator, c.denominator), *map(pow, symbols, exponents))
            for exponents, c in polynomial.terms().items()
        )
    )


def import_sympy() -> Any:
    try:
        import sympy
    except ImportError as error:
        raise CertalgError("to_sympy needs SymPy: pip install sympy") from error
    return sympy


def _ordered_terms(polynomial: "Polynomial") -> list[tuple[Exponents, str]]:
    ring = polynomial.ring
    terms = [(exponents, ring.field._text(c)) for exponents, c in polynomial._scalar_terms()]
    if (order := ring._print_order) is not None:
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
