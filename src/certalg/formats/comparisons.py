"""Inequalities and equations as people type them, cut into the polynomials that they compare."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.input_limits import MAX_NESTING, TOO_DEEP
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import LimitExceeded
from certalg.formats.tables.records import is_blank_file
from certalg.formats.text.characters import Text, decode, in_memory, text_of
from certalg.formats.text.comments import warn_of_ambiguous_comments, without_comments
from certalg.formats.text.headers import read_headers
from certalg.nesting import end_of_brackets, split_outside_brackets

_SPELLINGS = {
    ">=": (">=", "=>", "≥", "⩾", "≧", "\\geq", "\\ge"),
    "<=": ("<=", "=<", "≤", "⩽", "≦", "\\leq", "\\le"),
    "!=": ("!=", "~=", "<>", "≠", "\\neq", "\\ne"),
    "=": ("==", "="),
    ">": (">",),
    "<": ("<",),
}
_MEANINGS = {spelling: sign for sign, spellings in _SPELLINGS.items() for spelling in spellings}
_SIGN = re.compile("(" + "|".join(map(re.escape, sorted(_MEANINGS, key=len, reverse=True))) + ")")
_SEPARATOR = r"[\n;,]|&&?|∧|\band\b"
_DISJUNCTION = re.compile(r"\|\||∨|\bor\b")
_INTERVAL = re.compile(r"(.+?)(?:\bin\b|∈)\s*([\[(])([^,]+),([^,]+)([\])])")
_QUOTED = re.compile(r"""(["'])([^"']*+)\1""")
_NAME = re.compile(r"[^\W\d]\w*+")
# A line goes on after an operator, and before a sign. After a sign, a value may be missing.
_LINE_BREAK = re.compile(r"(?<=[-+*/^])[ \t]*+\n|\n(?=[ ]*+[<>=≤≥≠])")
_INFINITE = re.compile(r"[+-]?\s*(?:inf|oo|∞)", re.IGNORECASE)


class Comparison(NamedTuple):
    """The sides are sources that `read_matrices` takes. `label` names the comparison in errors."""

    left: Any
    sign: str
    right: Any
    label: str


def has_sign(source: Any) -> bool:
    """Whether it is a comparison, and not a polynomial."""
    text = text_of(source, "the polynomial")
    if text is None:
        return hasattr(source, "rel_op")
    written = str(text.content)
    code, _ = without_comments(written, text.name)
    return bool(_SIGN.search(code, read_headers(code, Place(text.name, written)).end))


def comparisons(source: Any, label: str) -> Iterator[Comparison]:
    """From text, a file, SymPy's relations, or a list of these. All of them are to hold."""
    source = in_memory(source, label)
    if isinstance(source, Text):
        yield from _of_document(source)
    elif isinstance(source, list | tuple | set | frozenset):
        for item in sorted(source, key=str) if isinstance(source, set | frozenset) else source:
            yield from comparisons(item, label)
    elif type(source).__name__ == "And":
        yield from comparisons(source.args, label)
    elif hasattr(source, "rel_op"):
        yield Comparison(
            source.lhs, _MEANINGS[source.rel_op], source.rhs, f"{label}, '{excerpt(str(source))}'"
        )
    elif isinstance(source, bool) or type(source).__name__ in ("BooleanTrue", "BooleanFalse"):
        raise Place(label).error(
            f"a condition is the truth value {source}: Python or SymPy has evaluated it already. "
            "Write it as text, or with sympy.Eq and symbols without assumptions"
        )
    elif source is not None:
        raise Place(label).error(f"expected a condition such as 'x^2 + y^2 <= 1', not {excerpt(str(source))}")


def _of_document(source: Text) -> Iterator[Comparison]:
    if is_blank_file(source):
        raise Place(source.name).error("there is no condition in the input")
    written = decode(source)
    origin = Place(source.name, written)
    code, comments = without_comments(written, source.name)
    usage = Usage([])
    usage.typed = dict.fromkeys(_NAME.findall(code), origin)
    warn_of_ambiguous_comments(comments, origin, usage)
    headers = read_headers(code, origin)
    # All sides are read into one ring, so the first can carry the header lines.
    above = code[: headers.end] + "\n" if headers.declarations else ""
    for part in _conjuncts(_LINE_BREAK.sub(" ", code[headers.end :])):
        for comparison in _of_text(part, f"{source.name}, '{excerpt(part)}'"):
            yield comparison._replace(left=above + comparison.left)
            above = ""


def _conjuncts(text: str, nesting: int = 0) -> Iterator[str]:
    """The parts between commas, semicolons, line ends and `and`, outside brackets."""
    for part in filter(None, map(str.strip, split_outside_brackets(text, _SEPARATOR))):
        if quoted := _QUOTED.fullmatch(part):
            yield from _conjuncts(quoted[2], nesting)
        elif not _is_bracketed_condition(part):
            yield part
        elif nesting < MAX_NESTING:
            yield from _conjuncts(part[1:-1], nesting + 1)
        else:
            raise LimitExceeded(f"a condition: {TOO_DEEP}")


def _is_bracketed_condition(text: str) -> bool:
    """As in (x > 0) & (y > 0), or a list [x > 0, y > 0]."""
    return text[0] in "([{" and end_of_brackets(text) == len(text) and bool(_SIGN.search(text))


def _of_text(text: str, label: str) -> Iterator[Comparison]:
    if _DISJUNCTION.search(text):
        raise Place(label).error("'or' is not read: ask about each alternative by itself")
    if interval := _INTERVAL.fullmatch(text):
        middle, opening, low, high, closing = map(str.strip, interval.groups())
        pieces = [low, "<=" if opening == "[" else "<", middle, "<=" if closing == "]" else "<", high]
    else:
        pieces = [piece.strip() for piece in _SIGN.split(text)]
    sides = pieces[::2]
    if len(sides) == 1:
        raise Place(label).error(
            "this has no sign such as >= or =. Each condition needs its own, as in x >= 0, y >= 0"
        )
    if not all(sides):
        raise Place(label).error("a side of the comparison is missing")
    for (left, right), spelling in zip(pairwise(sides), pieces[1::2], strict=True):
        sign = _MEANINGS[spelling]
        if not _is_no_bound(left, sign, right):
            yield Comparison(left, sign, right, label)


def _is_no_bound(left: str, sign: str, right: str) -> bool:
    """As in x < inf."""
    if sign not in ("<", "<=", ">", ">="):
        return False
    small, large = (left, right) if sign.startswith("<") else (right, left)
    is_below_all = _INFINITE.fullmatch(small) and small.startswith("-")
    is_above_all = _INFINITE.fullmatch(large) and not large.startswith("-")
    return bool(is_below_all or is_above_all)
