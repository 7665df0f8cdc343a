"""Ideals and lists that Macaulay2 prints over several lines, with fractions drawn above and below a bar."""

import re
from typing import NamedTuple

from certalg.algebra.syntax.places import Place
from certalg.formats.text.blanking import Span

_INDENTED = r"[ ]++\S.*+"
_DRAWING = re.compile(
    rf"""^(?P<above>(?:{_INDENTED}\n){{1,6}}+)
    (?P<line>(?:o++[0-9]*+[ ]=[ ])?(?P<head>ideal|(?=\{{))(?P<value>.*+))
    (?P<below>(?:\n{_INDENTED}){{1,6}}+)""",
    re.MULTILINE | re.VERBOSE,
)
# Dashes are a bar if something stands above or below them, and else a minus sign.
_TOKEN = re.compile(r"(?P<dashes>-++)|(?P<name>[^\W\d_][^\W_]*+)|(?P<number>[0-9]++)|.")
_SCRIPT = re.compile(r"(?<![0-9,])[0-9][0-9,]*+")
_NO_MINUS = re.compile(r"--|-\*|[-+({,] ?- ?[-+)},]")
_TALL_BRACKETS = {"(": re.compile(r" */\|+\\ *"), ")": re.compile(r" *\\\|+/ *")}
_ADVICE = "this drawing of fractions is cut off, or its columns have moved: use print toString"


class Drawing(NamedTuple):
    """`lines[baseline]` holds the bars, and the value starts in the column `start`."""

    span: Span
    lines: list[str]
    baseline: int
    start: int
    head: str


def drawings(content: str) -> list[Drawing]:
    found = []
    for block in _DRAWING.finditer(content):
        lines = block[0].split("\n")
        baseline = block["above"].count("\n")
        start = block.start("value") - block.start("line")
        # In a typed statement, the brackets of a line that goes on below are open.
        is_closed = sum(map(block["value"].count, "({")) == sum(map(block["value"].count, ")}"))
        is_clear = not any(line[:start].strip() for k, line in enumerate(lines) if k != baseline)
        columns = zip(*lines[baseline - 1 : baseline + 2], strict=False)
        has_bar = any(above != " " and middle == "-" and below != " " for above, middle, below in columns)
        if is_closed and is_clear and (has_bar or _NO_MINUS.search(block["value"])):
            found.append(Drawing(block.span(), lines, baseline, start, block["head"]))
    return found


def on_one_line(drawing: Drawing, place: Place) -> str:
    """The same value as it is typed."""
    width = max(map(len, drawing.lines))
    box = [line.ljust(width)[drawing.start :] for line in drawing.lines]
    columns = [_with_low_bracket("".join(column), drawing.baseline) for column in zip(*box, strict=True)]
    box = ["".join(line) for line in zip(*columns, strict=True)]
    return f"{drawing.head}({_typed(box, drawing.baseline, place)})"


def _with_low_bracket(column: str, baseline: int) -> str:
    """Around a tall value, a bracket is drawn with slashes and bars."""
    for bracket, pattern in _TALL_BRACKETS.items():
        if column[baseline] == "|" and pattern.fullmatch(column):
            return (" " * baseline + bracket).ljust(len(column))
    return column


def _typed(box: list[str], baseline: int, place: Place) -> str:
    above = box[:baseline]
    below = box[baseline + 1 :]
    pieces = []
    is_after_factor = False
    unread = sum(len(line) - line.count(" ") for line in (*above, *below))
    for token in _TOKEN.finditer(box[baseline]):
        start, end = token.span()
        piece = token[0]
        if piece == " ":
            for sign, lines in (("_", below), ("^", above)):
                for script in filter(None, (_SCRIPT.match(line, start) for line in lines)):
                    pieces.append(f"{sign}({script[0]})")
                    unread -= len(script[0])
            continue
        parts = [[line[start:end] for line in lines] for lines in (above, below)] if token["dashes"] else []
        marks = "".join(line for part in parts for line in part).replace(" ", "")
        if marks:
            piece = _fraction(parts[0], parts[1], place)
            unread -= len(marks)
        elif len(piece) > 1 and token["dashes"]:
            raise place.error(_ADVICE)
        is_factor = bool(marks or token["name"] or token["number"])
        pieces.append(f"*{piece}" if is_after_factor and (is_factor or piece == "(") else piece)
        is_after_factor = is_factor or piece == ")"
    if unread:
        raise place.error(_ADVICE)
    return "".join(pieces)


def _fraction(numerator: list[str], denominator: list[str], place: Place) -> str:
    """A bar is just as long as the longer of its two parts."""
    lines = [*numerator, *denominator]
    if not any(line[0] != " " for line in lines) or not any(line[-1] != " " for line in lines):
        raise place.error(_ADVICE)
    return f"(({_part(numerator, place)})/({_part(denominator, place)}))"


def _part(box: list[str], place: Place) -> str:
    """A numerator or a denominator, whose exponents and indices are the lines without letters."""
    lines = [line for line in box if line.strip()]
    baselines = [k for k, line in enumerate(lines) if len(lines) == 1 or any(map(str.isalpha, line))]
    if len(baselines) != 1:
        raise place.error(_ADVICE)
    return _typed(lines, baselines[0], place)
