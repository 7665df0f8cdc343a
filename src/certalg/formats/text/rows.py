"""The layout without brackets: a row a line, with commas, semicolons or tabs between entries."""

import re
from collections.abc import Iterator
from itertools import pairwise

from certalg.algebra.limits import MAX_DIMENSION
from certalg.algebra.syntax.input_limits import require_shape
from certalg.formats.text.decimal_commas import DECIMAL_COMMA, ambiguous_comma, has_spaced_comma
from certalg.formats.text.scanning import AT_LINE_ENDS, AT_ROW_SEPARATORS, GAP, SIGN_GAP, Piece, Scanner, Span

_LETTER = re.compile(r"[^\W\d]")
_CONTINUATION = re.compile(r"\n[ ]*+(?P<sign>\+ |(?<= )- )")
_RAISED_EXPONENT = re.compile(r"[^\W\d_] {2,}[-+] ")
_LEADING_ZERO = re.compile(r",0[0-9]")
_OPERATORS = "+-*/^"


def read_rows(scanner: Scanner, start: int, end: int) -> list[list[Span]]:
    _require_few_rows(scanner, start, end)
    lines = list(_lines(scanner, start, end))
    _refuse_decimal_commas(scanner, lines, start, end)
    rows: list[list[Span]] = []
    for line in lines:
        scanner.add_row(rows, _entries(scanner, line), line[0].start)
    if rows and len(rows[0]) == 1:
        _refuse_raised_exponents(scanner, rows)
        _refuse_ambiguous_column(scanner, lines, start, end)
    return rows


def _require_few_rows(scanner: Scanner, start: int, end: int) -> None:
    """Count the rows first, as cutting wide ones into entries takes much longer."""
    count = 0
    for line in scanner.pieces(start, end, AT_LINE_ENDS):
        content = scanner.text[line.start : line.end].rstrip(",; \t")
        if content and content[-1] not in _OPERATORS:
            count += 1
            require_shape(count, 1, scanner.at(line.start))


def _lines(scanner: Scanner, start: int, end: int) -> Iterator[list[Piece]]:
    """The pieces of each line that has any, without the empty ones at its end."""
    line: list[Piece] = []
    separators = 0
    for piece in scanner.pieces(start, end, AT_ROW_SEPARATORS):
        if piece.separator == GAP:
            raise scanner.at(piece.separator_start).error(
                "a blank alone is ambiguous: write * for a product, a comma between entries, "
                "or # before a comment"
            )
        line.append(piece)
        separators += piece.separator != SIGN_GAP
        if separators > 2 * MAX_DIMENSION:
            require_shape(1, separators, scanner.at(piece.start))
        if piece.separator == "\n" and piece.start < piece.end and scanner.text[piece.end - 1] in _OPERATORS:
            line[-1] = piece._replace(separator="continued")
            separators -= 1
        elif piece.separator in ("\n", ""):
            while line and line[-1].start == line[-1].end:
                line.pop()
            if line:
                yield [*line[:-1], line[-1]._replace(separator="")]
            line, separators = [], 0


def _entries(scanner: Scanner, line: list[Piece]) -> list[Span]:
    entries = []
    start = None
    separator = ""
    for piece, following in zip(line, [*line[1:], None], strict=True):
        if start is None and piece.start < piece.end:
            start = piece.start
        if piece.start < piece.end:
            end = piece.end
        if piece.separator in (SIGN_GAP, "continued"):
            continue
        if piece.separator == "\t" and following and _is_padding(piece, following, start, separator):
            continue
        if piece.separator and piece.separator != (separator := separator or piece.separator):
            raise scanner.at(piece.separator_start).error(
                "this line mixes separators: use one kind and a line for each row, or write [a, b; c, d]"
            )
        entries.append(Span(piece.start, piece.end) if start is None else Span(start, end))
        start = None
    return entries


def _is_padding(piece: Piece, following: Piece, start: int | None, separator: str) -> bool:
    """Whether the tab after `piece` only indents or aligns."""
    if start is None:
        return separator != "\t"
    return following.start == following.end and following.separator in ",;"


def _refuse_decimal_commas(scanner: Scanner, lines: list[list[Piece]], start: int, end: int) -> None:
    pieces = [piece for line in lines for piece in line]
    comma = ambiguous_comma(scanner, pieces)
    if comma is None:
        return
    # Numbers with nothing but bare commas between them are ordinary CSV, except for a lone `0,5`
    # and for digits that no integer starts with, as in `0,05` and `1,000`.
    if zero := _LEADING_ZERO.search(scanner.text, start, end):
        raise scanner.at(zero.start()).error(DECIMAL_COMMA)
    has_other_separators = has_spaced_comma(scanner, pieces) or any(
        p.separator in (";", "\t", SIGN_GAP) for p in pieces
    )
    if len(pieces) == 2 or has_other_separators or _LETTER.search(scanner.text, start, end):
        raise scanner.at(comma).error(DECIMAL_COMMA)


def _refuse_raised_exponents(scanner: Scanner, rows: list[list[Span]]) -> None:
    """Macaulay2 and SymPy's pprint put an exponent on the line above, over a gap after its variable."""
    text = scanner.text
    for (above,), (below,) in pairwise(rows):
        if not text[above.start : above.end].isdigit():
            continue
        column = above.start - text.rfind("\n", 0, above.start)
        underneath = text.rfind("\n", 0, below.start) + column
        if _RAISED_EXPONENT.match(text, underneath - 1, below.end):
            raise scanner.at(above.start).error(
                "this number may be an exponent of the line below: write powers on one line, as x^2"
            )


def _refuse_ambiguous_column(scanner: Scanner, lines: list[list[Piece]], start: int, end: int) -> None:
    """Refuse a column that may be a table with blanks for separators, or one wrapped polynomial."""
    gaps = [[piece for piece in line if piece.separator == SIGN_GAP] for line in lines]
    is_table = gaps[0] and all(len(line) == len(gaps[0]) for line in gaps)
    if (
        is_table
        and "=" not in scanner.text[start:end]
        and (len(lines) > 1 or not _LETTER.search(scanner.text, start, end))
    ):
        raise scanner.at(gaps[0][0].separator_start + 1).error(
            "this sign may start a new entry: write a comma before it, or a blank after it"
        )
    for line in lines[1:]:
        line_start = scanner.text.rfind("\n", 0, line[0].start)
        if continuation := _CONTINUATION.match(scanner.text, line_start):
            raise scanner.at(continuation.start("sign")).error(
                "this line may continue the one above: move the sign up, or drop the blank after it"
            )
