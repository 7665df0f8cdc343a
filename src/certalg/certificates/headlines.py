"""The first line of a printed result. Each task has its own sentence, and these are the words they share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import FunctionField, Matrix, Polynomial
from certalg.algebra.double_text import decimal_polynomial, decimal_text
from certalg.certificates.problem import Problem
from certalg.verifier.checkers import KINDS

_LONGEST_PART = 160  # characters


@dataclass(frozen=True)
class Headline:
    """`sentence` puts a result into words, without a full stop, and may begin with a small "the"."""

    sentence: Callable[[Any], str]
    # Whether the sentence shows the value, so that it need not be printed again.
    shows_value: bool = False
    # Whether it needs no word on a Laurent ring, because that is the only one or the sentence names it.
    covers_laurent: bool = False

    def of(self, result: Any) -> str:
        problem: Problem = result.problem
        sentence = self.sentence(result)
        if sentence.startswith("the "):
            sentence = f"T{sentence[1:]}"
        is_laurent = problem.ring.laurent and problem.bank is None and KINDS[problem.kind].is_algebraic
        laurent = NEGATIVE_POWERS if is_laurent and not self.covers_laurent else ""
        return f"{sentence}{over_field(problem, generic=True)}{laurent}."


NEGATIVE_POWERS = ", with negative powers allowed"


def over_field(problem: Problem, *, generic: bool) -> str:
    """No answer changes when a field of numbers grows, so those are not named."""
    field = problem.ring.field
    if isinstance(field, FunctionField) and generic:
        return f", over {field}, for generic {', '.join(field.parameters)}"
    return f", over {field}" if field.characteristic or isinstance(field, FunctionField) else ""


def part(problem: Problem, name: str) -> str:
    return shown(problem.parts[name])


def the_matrix(problem: Problem) -> str:
    if problem.bank is not None:
        return f"the bank {shown(problem.bank.filters)}"
    return f"the matrix {cut_short(shown_rows(problem.parts['matrix']))}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def between(low: Any, high: Any) -> str:
    return f"between {rounded(low, upwards=False)} and {rounded(high, upwards=True)}"


def rounded(number: Any, *, upwards: bool) -> str:
    """Ten digits, rounded away from what the number bounds."""
    exact = Fraction(number)
    rounding = ROUND_CEILING if upwards else ROUND_FLOOR
    digits = Context(prec=10, rounding=rounding).divide(exact.numerator, exact.denominator).normalize()
    return f"{digits:f}" if -5 < digits.adjusted() < 10 else f"{digits:e}"


def shown_quotient(top: Polynomial, bottom: Polynomial) -> str:
    if bottom == 1:
        return shown(top)
    numerator = shown(top)
    is_simple = len(top) <= 1 and "/" not in numerator
    return f"{numerator if is_simple else f'({numerator})'}/({shown(bottom)})"


def listed(texts: Iterator[str]) -> str:
    """No more of them are made than can be shown."""
    joined = ""
    for text in texts:
        joined += f", {text}" if joined else text
        if len(joined) > _LONGEST_PART:
            break
    return f"[{joined}]"


def shown_rows(matrix: Matrix) -> str:
    return listed(map(shown, matrix))


def shown(part: Any) -> str:
    if isinstance(part, Polynomial):
        return cut_short(decimal_polynomial(part, _LONGEST_PART))
    if isinstance(part, Matrix):
        if part.shape == (1, 1):
            return shown(part[0, 0])
        return cut_short(listed(shown(row[0]) for row in part) if part.shape[1] == 1 else shown_rows(part))
    if isinstance(part, list | tuple):
        return cut_short(listed(map(shown, part)))
    return cut_short(decimal_text(part) if isinstance(part, Fraction | flint.fmpq) else str(part))


def cut_short(text: str) -> str:
    """Between two terms, if there is such a place."""
    if len(text) <= _LONGEST_PART:
        return text
    start = text[: _LONGEST_PART - 20]
    return f"{start.rpartition(' ')[0] or start} ..."
