"""Cutting a text into entries at the separators that stand outside brackets and quotes."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from certalg.algebra.syntax.input_limits import MAX_NESTING, TOO_DEEP, require_shape
from certalg.algebra.syntax.places import Place

CLOSERS = {"(": ")", "[": "]", "{": "}"}
GAP = "gap"  # blanks between two operands, as in `a b`
SIGN_GAP = "sign gap"  # blanks before a sign that touches its operand, as in `a -b`

_SKIPPED = r"""[(\[{]|"[^"\n]*+"|'[^'\n]*+'"""
_AFTER_OPERAND = r"""(?<=[\w.)\]}"'])"""
_OPERAND = r"""(?=[\w(\[{"']|\.[0-9])"""
_SIGN = r"(?=[-+]\S)"

# The parser reads this letter as the imaginary unit even where I is a variable.
IMAGINARY_UNIT = "ⅈ"
UNSIGNED = r"(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?+[0-9]++)?+"
_COMPLEX = rf"[-+]?+(?:{UNSIGNED}[-+]{{1,2}}+)?+{UNSIGNED}{IMAGINARY_UNIT}"
OTHER_BASE = (
    r"0[xX][0-9a-fA-F.]++(?:[pP][-+]?+[0-9]++)?+[uUlL]*+|0[bB][01]++|0o[0-7]++"
    r"|[0-9]++'[sS]?+[hHbBoOdD][0-9a-fA-F_]++"
)
# NaN and Inf count as entries, so that the error names them and not the blank beside them.
_REAL = rf"[-+]?+(?:{UNSIGNED}(?:/[0-9]++)?+|(?i:nan|inf|na))"
NUMBER = rf"(?:{_REAL}(?![-+{IMAGINARY_UNIT}])|{_COMPLEX}|\({_COMPLEX}\))"


def _stops(separators: str, blank: str | None = None) -> re.Pattern[str]:
    gaps = f"|{_AFTER_OPERAND}{blank}++(?:(?P<gap>{_OPERAND})|(?P<sign>{_SIGN}))" if blank else ""
    return re.compile(f"(?P<skipped>{_SKIPPED})|{separators}{gaps}")


AT_PUNCTUATION = _stops("[,;]")
AT_PUNCTUATION_AND_GAPS = _stops("[,;]", r"\s")
AT_LINE_ENDS = _stops(r"\n\s*+")
AT_ROW_SEPARATORS = _stops(r"[,;\t]|\n\s*+", "[ ]")

# Innermost parentheses are matched whole, which keeps the table of partners small.
_BRACKET = re.compile(r"\([^][(){}]*+\)|[][(){}]")
_VISIBLE = re.compile(r"\S")


class Span(NamedTuple):
    start: int
    end: int


class Piece(NamedTuple):
    """A span without blanks at its ends, and the separator after it, which is "" for the last."""

    start: int
    end: int
    separator: str
    separator_start: int


class Scanner:
    """A text without comments, whose brackets are known to be balanced from `start` on."""

    def __init__(self, text: str, origin: Place, start: int) -> None:
        self.text = text
        self.at = origin.after
        self._partners = self._match_brackets(start)

    def closer_of(self, opener: int) -> int:
        return self._partners.get(opener) or self.text.index(")", opener)

    def trimmed(self, start: int, end: int) -> Span:
        visible = _VISIBLE.search(self.text, start, end)
        if visible is None:
            return Span(end, end)
        while self.text[end - 1].isspace():
            end -= 1
        return Span(visible.start(), end)

    def next_visible(self, start: int) -> int:
        visible = _VISIBLE.search(self.text, start)
        return visible.start() if visible else len(self.text)

    def pieces(self, start: int, end: int, stops: re.Pattern[str]) -> Iterator[Piece]:
        text, position = self.text, start
        while stop := stops.search(text, position, end):
            here, position = stop.span()
            kind = stop.lastgroup
            if kind == "skipped":
                if text[here] in CLOSERS:
                    position = self.closer_of(here) + 1
                continue
            separator = text[here] if kind is None else GAP if kind == "gap" else SIGN_GAP
            yield Piece(*self.trimmed(start, here), separator, here)
            start = position
        yield Piece(*self.trimmed(start, end), "", end)

    def add_row(self, rows: list[list[Span]], row: list[Span], start: int) -> None:
        """Append a row, which must be as long as the first."""
        if rows and len(row) != len(rows[0]):
            raise self.at(start).error(ragged(len(rows), len(row), len(rows[0])))
        rows.append(row)
        require_shape(len(rows), len(row), self.at(start))

    def _match_brackets(self, start: int) -> dict[int, int]:
        partners = {}
        unclosed: list[int] = []
        for bracket in _BRACKET.finditer(self.text, start):
            sign, here = bracket[0], bracket.start()
            if sign in CLOSERS:
                unclosed.append(here)
                if len(unclosed) > MAX_NESTING + 3:  # a call and two lists may surround an entry
                    raise self.at(here).limit(TOO_DEEP)
            elif len(sign) == 1:
                if not unclosed:
                    raise self.at(here).error(f"this '{sign}' closes nothing")
                opener = unclosed.pop()
                if CLOSERS[self.text[opener]] != sign:
                    raise self.at(opener).error(f"this '{self.text[opener]}' is closed by '{sign}'")
                partners[opener] = here
        if unclosed:
            raise self.at(unclosed[-1]).error(f"this '{self.text[unclosed[-1]]}' is never closed")
        return partners


def ragged(row: int, length: int, expected: int) -> str:
    return f"row {row + 1} has {length} {'entry' if length == 1 else 'entries'}, but row 1 has {expected}"
