"""The first line of a printed result: the answer in the user's terms, beside the exact statement."""

from collections.abc import Iterator, Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.double_text import decimal_polynomial, decimal_text
from certalg.certificates.problem import Problem
from certalg.certificates.sentences import BANK_SENTENCES, SENTENCES

_LONGEST_PART = 160  # characters


def headline_of(problem: Problem, holds: bool, value: Any) -> str:
    sentences = SENTENCES[problem.kind]
    if problem.bank is not None:
        sentences = BANK_SENTENCES.get(problem.kind, sentences)
    return sentences[0 if holds else 1].format_map(_Parts(problem, value))


def is_in_headline(problem: Problem) -> bool:
    """Whether the sentence for a yes shows the value itself."""
    sentence = SENTENCES[problem.kind][0]
    return any(f"{{{name}}}" in sentence for name in ("value", "bound", "bracket", "intervals"))


class _Parts:
    """The texts that a sentence names. Each is made when it is asked for, and a capital begins a sentence."""

    def __init__(self, problem: Problem, value: Any) -> None:
        self._bank = problem.bank
        self._parts = problem.parts
        if isinstance(nested := self._parts.get("filter"), Mapping):
            self._parts = {**self._parts, **nested}
        self._value = value

    def __getitem__(self, name: str) -> str:
        if name in self._parts:
            return _brief(self._parts[name])
        text: str = getattr(self, name.lower())()
        return text[:1].upper() + text[1:] if name[0].isupper() else text

    def value(self) -> str:
        return _brief(self._value)

    def count(self) -> str:
        return str(len(self._value))

    def s(self) -> str:
        return "" if len(self._value) == 1 else "s"

    def the_matrix(self) -> str:
        if self._bank is not None:
            return f"the bank {_brief(self._bank.filters)}"
        return f"the matrix {_cut(_rows(self._parts['matrix']))}"

    def system(self) -> str:
        denominator = self._parts["denominator"]
        if isinstance(denominator, Matrix):
            if denominator.shape != (1, 1):
                return f"the model with the denominator det {_brief(denominator)}"
            denominator = denominator[0, 0]
        noun = "system" if self._parts.get("convention") == "continuous" else "filter"
        return f"the {noun} {_quotient(self._parts.get('numerator', denominator.ring.one), denominator)}"

    def transfer(self) -> str:
        pairs = zip(self._parts["numerators"], self._parts["denominators"], strict=True)
        return _cut(_listed(_listed(map(_quotient, tops, bottoms)) for tops, bottoms in pairs))

    def factors(self) -> str:
        return _cut(" * ".join(f"({_brief(section['denominator'])})" for section in self._parts["sections"]))

    def bound(self) -> str:
        return _short(self._value, upwards=True)

    def bracket(self) -> str:
        low, high = self._value
        return f"{_short(low, upwards=False)} and {_short(high, upwards=True)}"

    def extremes(self) -> str:
        least, greatest = (sum(bracket) / 2 for bracket in self._value)
        return f"{_short(least, upwards=False)} to {_short(greatest, upwards=True)}"

    def intervals(self) -> str:
        name = self._parts["parameter"]
        ranges = [_between(low, name, high) for low, high in self._value]
        return f"exactly for {' and for '.join(ranges)}" if ranges else f"for no real {name}"

    def inequality(self) -> str:
        return f"{_brief(self._parts['polynomial'])} {'>' if self._parts['strict'] else '>='} 0"

    def conditions(self) -> str:
        stated = " and ".join(f"{_brief(f)} {relation} 0" for f, relation in self._parts["where"])
        return _cut(stated) or "no condition to meet"

    def everywhere(self) -> str:
        return f"wherever {self.conditions()}" if self._parts["where"] else "everywhere"

    def on_conditions(self) -> str:
        return f" where {self.conditions()}" if self._parts["where"] else ""

    def within(self) -> str:
        scale = ", up to scale" if self._parts.get("up_to_scale") else ""
        tolerance = self._parts.get("tolerance")
        return f"{scale}, within {_brief(tolerance)}" if tolerance else scale


def _short(number: Any, *, upwards: bool) -> str:
    """Ten digits, rounded away from what the number bounds."""
    exact = Fraction(number)
    rounding = ROUND_CEILING if upwards else ROUND_FLOOR
    digits = Context(prec=10, rounding=rounding).divide(exact.numerator, exact.denominator).normalize()
    return f"{digits:f}" if -5 < digits.adjusted() < 10 else f"{digits:e}"


def _between(low: Any, name: str, high: Any) -> str:
    """An end that is a float is infinite."""
    if isinstance(low, float):
        return f"every real {name}" if isinstance(high, float) else f"{name} < {_end(high)}"
    return f"{name} > {_end(low)}" if isinstance(high, float) else f"{_end(low)} < {name} < {_end(high)}"


def _end(end: Any) -> str:
    text = str(end)
    return text if len(text) <= 20 else f"about {complex(end.ball(64)).real:.10g}"


def _quotient(top: Polynomial, bottom: Polynomial) -> str:
    if bottom == 1:
        return _brief(top)
    numerator = _brief(top)
    is_simple = len(top) <= 1 and "/" not in numerator
    return f"{numerator if is_simple else f'({numerator})'}/({_brief(bottom)})"


def _listed(texts: Iterator[str]) -> str:
    """No more of them are made than can be shown."""
    joined = ""
    for text in texts:
        joined += f", {text}" if joined else text
        if len(joined) > _LONGEST_PART:
            break
    return f"[{joined}]"


def _rows(matrix: Matrix) -> str:
    return _listed(map(_brief, matrix))


def _brief(part: Any) -> str:
    if isinstance(part, Polynomial):
        return _cut(decimal_polynomial(part, _LONGEST_PART))
    if isinstance(part, Matrix):
        if part.shape == (1, 1):
            return _brief(part[0, 0])
        return _cut(_listed(_brief(row[0]) for row in part) if part.shape[1] == 1 else _rows(part))
    if isinstance(part, list | tuple):
        return _cut(_listed(map(_brief, part)))
    return _cut(decimal_text(part) if isinstance(part, Fraction | flint.fmpq) else str(part))


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_PART else f"{text[: _LONGEST_PART - 20]} ..."
