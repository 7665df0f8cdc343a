"""Sums of terms as text."""

from collections.abc import Iterable, Sequence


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
