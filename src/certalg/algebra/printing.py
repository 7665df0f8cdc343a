"""Sums, monomials, names and numbers as plain text and in LaTeX."""

import re
from collections.abc import Iterable, Sequence

import flint

_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψω",
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "  # noqa: SIM905
        "upsilon phi chi psi omega".split(),
        strict=True,
    )
)


def monomial_text(names: Sequence[str], exponents: Sequence[int]) -> str:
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


def root_text(coefficients: Sequence[int], value: str) -> str:
    """Such as root(t^3 - t - 1, 1.3247). The coefficients start with the constant one."""
    terms = [(str(flint.fmpz(c)), monomial_text("t", (k,))) for k, c in enumerate(coefficients) if c]
    return f"root({sum_text(terms[::-1])}, {value})"


def complex_decimal(real: int, imaginary: int, places: int) -> str:
    """The number (real + i imaginary) / 10^places."""
    terms = []
    for number, unit in ((real, ""), (imaginary, "I")):
        if number:
            digits = str(flint.fmpz(abs(number))).zfill(places + 1)
            sign = "-" if number < 0 else ""
            terms.append((f"{sign}{digits[:-places]}.{digits[-places:]}", unit))
    return sum_text(terms)


def fraction_latex(text: str) -> str:
    return re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)


def brief(value: object) -> str:
    """The text, cut to fit in a message."""
    whole = str(value)
    return whole if len(whole) <= 60 else whole[:57] + "..."


def name_latex(name: str) -> str:
    stem = name.rstrip("0123456789")
    index = name[len(stem) :]
    if index:
        stem = stem.removesuffix("_")
    if stem in _GREEK or stem in _GREEK.values():
        stem = "\\" + _GREEK.get(stem, stem)
    elif len(stem) > 1:
        stem = "\\mathit{" + stem.replace("_", "\\_") + "}"
    return f"{stem}_{{{index}}}" if index else stem
