"""A certificate over QQ(parameters), with integers put for them. This works on the text alone."""

from collections import Counter
from fractions import Fraction
from itertools import product
from math import lcm


def specializations(document, values=(0, 1, -1, 2)):
    """The certificates over QQ, for each choice of these values at which no condition vanishes."""
    if "conditions" not in document:
        return
    names = document["ring"]["field"]["parameters"]
    for choice in product(values, repeat=len(names)):
        point = dict(zip(names, choice, strict=True))
        if all(_terms(condition, point) for condition in document["conditions"]):
            yield specialized(document, point)


def specialized(document, point):
    """Raises ZeroDivisionError where a denominator vanishes."""
    parts = {name: _evaluated(document[name], point) for name in ("problem", "answer", "evidence")}
    kept = {name: value for name, value in document.items() if name != "conditions"}
    return {**kept, **parts, "ring": {**document["ring"], "field": {"type": "QQ"}}}


def _evaluated(value, point):
    if isinstance(value, dict):
        return {key: _evaluated(item, point) for key, item in value.items()}
    if isinstance(value, list):
        return [_evaluated(item, point) for item in value]
    # A word such as "left" reads as a variable, and comes back as it is.
    return _text(_terms(value, point)) if isinstance(value, str) else value


def _terms(text, point):
    """The non-zero coefficients, by the text of their monomials."""
    top, _, bottom = text.removeprefix("(").partition(")/")
    if top == "0":
        return {}
    divisor = _terms(bottom.strip("()"), point).get("", 0) if bottom else 1
    terms = Counter()
    for term in top.replace(" - ", " + -").split(" + "):
        number = Fraction(-1 if term.startswith("-") else 1, 1) / divisor
        powers = []
        for factor in term.removeprefix("-").split("*"):
            name, _, exponent = factor.partition("^")
            if name.isdigit():
                number *= int(name)
            elif name in point:
                number *= point[name] ** int(exponent or 1)
            else:
                powers.append(factor)
        terms["*".join(sorted(powers))] += number
    return {monomial: number for monomial, number in terms.items() if number}


def _text(terms):
    denominator = lcm(*(number.denominator for number in terms.values()))
    words = [
        f"{number * denominator}*{monomial}".removesuffix("*").removeprefix("1*")
        for monomial, number in terms.items()
    ]
    total = " + ".join(words).replace(" + -", " - ") or "0"
    return total if denominator == 1 else f"({total})/{denominator}"
