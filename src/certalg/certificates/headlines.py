"""The first line of a printed result: the answer in the user's terms, beside the exact statement."""

from collections.abc import Iterator, Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.double_text import decimal_polynomial, decimal_text
from certalg.certificates.fault_words import module_word
from certalg.certificates.hypotheses import hypotheses_of, stated_parts, time_variables
from certalg.certificates.problem import Problem
from certalg.certificates.sentences import (
    BANK_SENTENCES,
    COMMON_DIVISOR_SENTENCE,
    GCD_SENTENCE,
    MODULE_DIMENSION_SENTENCE,
    SENTENCES,
)

_LONGEST_PART = 160  # characters


def headline_of(problem: Problem, holds: bool, found: Mapping[str, Any]) -> str:
    """`found` holds the attributes of the result."""
    sentence = _sentence(problem, holds, found).format_map(_Parts(problem, found))
    return f"{sentence.removesuffix('.')}{hypotheses_of(problem)}."


def _sentence(problem: Problem, holds: bool, found: Mapping[str, Any]) -> str:
    if problem.kind == "divisor" and isinstance(found["value"], Polynomial):
        return GCD_SENTENCE
    if problem.kind == "divisor" and isinstance(found["value"], Matrix):
        return COMMON_DIVISOR_SENTENCE
    if problem.kind == "dimension" and problem.parts["generators"].shape[1] != 1:
        return MODULE_DIMENSION_SENTENCE
    sentences = SENTENCES[problem.kind]
    if problem.bank is not None:
        sentences = BANK_SENTENCES.get(problem.kind, sentences)
    return sentences[0 if holds else 1]


def is_in_headline(problem: Problem) -> bool:
    """Whether the sentence for a yes shows the value itself."""
    sentence = SENTENCES[problem.kind][0]
    return any(f"{{{name}}}" in sentence for name in ("value", "bound", "bracket", "intervals", "level"))


class _Parts:
    """The texts that a sentence names. Each is made when it is asked for, and a capital begins a sentence."""

    def __init__(self, problem: Problem, found: Mapping[str, Any]) -> None:
        self._kind = problem.kind
        self._ring = problem.ring
        self._bank = problem.bank
        self._problem = problem
        self._parts = stated_parts(problem)
        self._found = found
        self._value: Any = found.get("value")  # an audit solves for its value only on first use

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

    def both_matrices(self) -> str:
        """The problem holds one above the other, or beside it."""
        whole = self._parts["matrix"]
        height, width = self._found["cofactors"][0].shape
        is_stack = self._parts["side"] == "right"
        second = whole[height:] if is_stack else whole[:, width:]
        return f"{_cut(_rows(whole[:height, :width]))} and {_cut(_rows(second))}"

    def outsider(self) -> str:
        """The row that is proved to be outside a module."""
        rows = self._parts[self._found.get("side", "target")]
        index = self._found["row"]
        text = _brief(rows[index, 0] if rows.shape[1] == 1 else rows[index])
        if len(rows) == 1 or "side" in self._found:
            return text
        return f"{text} (row {index} of the target)"

    def other_side(self) -> str:
        return _brief(self._parts["second" if self._found["side"] == "first" else "first"])

    def complex(self) -> str:
        return "" if self._ring.field.characteristic else "complex "

    def in_closure(self) -> str:
        return " in the algebraic closure" if self._ring.field.characteristic else ""

    def polynomial_part(self) -> str:
        noun = module_word(self._parts["generators"])
        return f"the polynomial part of the Laurent {noun} of " if self._ring.laurent else ""

    def the_order(self) -> str:
        order = self._parts["order"]
        blocks = []
        for name, block in order.blocks:
            variables = [self._ring.variables[k] for k in block]
            if name == "weights":
                variables = [f"{self._ring.variables[k]}: {order.variable_weights[k]}" for k in block]
            blocks.append(f"{name}({', '.join(variables)})")
        text = f"the order {_cut(', '.join(blocks)) or 'of constants'}"
        if self._parts["generators"].shape[1] <= 1:
            return text
        return f"{text}, position over term" if order.module == "pot" else f"{text}, term over position"

    def completed_shape(self) -> str:
        size = max(self._parts["matrix"].shape)
        return f"{size}x{size}"

    def up_to_scalars(self) -> str:
        others = ", ".join(name for name in self._ring.variables if name != self._parts["variable"])
        return f", up to a factor in {others} in each row" if others else ""

    def coprime(self) -> str:
        """In one variable the notions of coprimeness agree."""
        return "minor coprime" if len(self._ring.variables) > 1 else "coprime"

    def in_columns(self) -> str:
        height, width = self._parts["matrix"].shape
        return " in its columns" if height < width else ""

    def after_delay(self) -> str:
        return ", up to a delay" if any(self._found.get("delay") or ()) else ""

    def real_amounts(self) -> str:
        denominators = [section["denominator"] for section in self._parts["sections"]]
        return "" if all(f == f.conjugate() for f in denominators) else "real amounts of "

    def off_axes(self) -> str:
        return " with no coordinate zero" if self._ring.laurent else ""

    def up_to_degree(self) -> str:
        degree = self._parts["max_degree"]
        return "" if degree is None else f" up to total degree {degree}"

    def distance(self) -> str:
        return _short(self._found["distance"], upwards=True)

    def stable(self) -> str:
        """In several variables these tests ask for more than that bounded inputs give bounded outputs."""
        if len(time_variables(self._problem)) <= 1:
            return "stable"
        if self._parts["convention"] == "continuous":
            return "stable in the very strict Hurwitz sense"
        return "structurally stable" if self._kind == "is_structurally_stable" else "stable"

    def box(self) -> str:
        sides = (
            f"{_brief(low)} <= {name} <= {_brief(high)}" for name, low, high in self._parts["parameters"]
        )
        return _cut(" and ".join(sides))

    def moving(self) -> str:
        """The leading coefficient and those that are zero usually stay."""
        monomials = {
            exponents for section in self._parts["sections"] for exponents in section["moving"].terms()
        }
        if not monomials:
            return "none of its coefficients"
        names = _cut(", ".join(str(self._ring.monomial(exponents)) for exponents in sorted(monomials)[::-1]))
        is_uniform = all(len(section["moving"]) == len(monomials) for section in self._parts["sections"])
        return f"the coefficients of {names}" if is_uniform else "the chosen coefficients of each section"

    def system(self) -> str:
        denominator = self._parts["denominator"]
        if isinstance(denominator, Matrix):
            if denominator.shape != (1, 1):
                is_continuous = self._parts["convention"] == "continuous"
                state = _state_matrix(denominator, is_continuous=is_continuous)
                if state is not None and self._parts["numerator"] == 1:
                    time = "continuous" if is_continuous else "discrete"
                    return f"the {time}-time model with the state matrix {_brief(state)}"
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
        (least, _), (_, greatest) = self._value
        return f"{_short(least, upwards=False)} and at most {_short(greatest, upwards=True)}"

    def why_no_infimum(self) -> str:
        is_unbounded = self._found["certificate"].to_dict()["evidence"]["method"] == "curve"
        return "it falls below any bound" if is_unbounded else "no real point meets the conditions"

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

    def within_each(self) -> str:
        """Where the tolerance bounds the coefficients of a product, and not the error of a signal."""
        if not self._parts.get("tolerance"):
            return self.within()
        product = "H~ * H" if self._kind == "is_paraunitary" else "the product"
        return f"{self.within()} in each coefficient of {product}"


def _state_matrix(pencil: Matrix, *, is_continuous: bool) -> Matrix | None:
    """A, if this is s I - A in continuous time, or I - A/z in discrete time."""
    ring = pencil.ring
    if len(ring.variables) != 1:
        return None
    (x,) = ring.gens
    identity = Matrix.identity(ring, len(pencil))
    state = identity * x - pencil if is_continuous else (identity - pencil) * x
    return state if all(entry.is_constant() for row in state for entry in row) else None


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
    if len(text) <= 20:
        return text
    middle = end.ball(64).real.mid()
    # Doubles lose an end that is very large or very small.
    return (
        f"about {float(middle):.10g}"
        if 1e-300 < abs(middle) < 1e300
        else f"about {middle.str(10, radius=False)}"
    )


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
    """Between two terms, if there is such a place."""
    if len(text) <= _LONGEST_PART:
        return text
    start = text[: _LONGEST_PART - 20]
    return f"{start.rpartition(' ')[0] or start} ..."
