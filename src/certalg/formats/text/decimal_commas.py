"""Telling a comma that separates entries from one that may be a decimal comma."""

import re
from collections.abc import Sequence

from certalg.algebra.syntax.places import excerpt
from certalg.errors import warn_of_reading
from certalg.formats.text.scanning import Piece, Scanner, Span

DECIMAL_COMMA = (
    "this comma may be a decimal comma: write decimals with a point, "
    "or put a blank after a comma that separates entries"
)
_WHOLE_PART = re.compile(r"(?<![\w.^])(?<!\*\*)(?<!\^-)(?<!\*\*-)(?<![0-9.][eE][-+])[0-9]++\Z")
_FRACTIONAL_PART = re.compile(r"[0-9]++(?![.]|,[0-9])")
_DECIMAL_WITH_COMMA = re.compile(r"-?[0-9]++,[0-9]++")
_NEGATIVE_ZERO = re.compile(r"-(?<![^\s,;\[({]-)0,[0-9]++(?![.\w])")


def ambiguous_comma(scanner: Scanner, pieces: Sequence[Piece]) -> int | None:
    """The first comma like that of `0,5`, unless one like that of `x,5` shows that they separate."""
    text, first = scanner.text, None
    for piece in pieces:
        comma = piece.separator_start
        if piece.separator != "," or not text[comma + 1 : comma + 2].strip():
            continue
        whole = _WHOLE_PART.search(text, max(piece.start, comma - 100), comma)
        if not (whole and _FRACTIONAL_PART.match(text, comma + 1)):
            return None
        first = comma if first is None else first
    return first


def has_spaced_comma(scanner: Scanner, pieces: Sequence[Piece]) -> bool:
    return any(
        p.separator == "," and scanner.text.startswith((", ", ",\t"), p.separator_start) for p in pieces
    )


def decimal_column_warning(scanner: Scanner, rows: Sequence[Sequence[Span]]) -> str | None:
    """A warning for a column such as 0,25 above 0,5, which is also CSV with two columns of integers."""
    if len(rows[0]) != 2:
        return None
    lines = [scanner.text[row[0].start : row[1].end] for row in rows]
    if not all(map(_DECIMAL_WITH_COMMA.fullmatch, lines)) or any(line.startswith("-0,") for line in lines):
        return None  # `warn_of_negative_zero` speaks of the second kind
    # A square matrix of one-digit integers, such as a sampling matrix, is far more common than two decimals.
    is_square = len(rows) == 2 and all(line[-2] == "," for line in lines)
    if is_square and not all(line.startswith("0,") and line != "0,0" for line in lines):
        return None
    return f"{scanner.at(rows[0][0].end)}: {_two_entries(lines[0])}"


def warn_of_negative_zero(scanner: Scanner, start: int) -> None:
    """Integers have no -0, so that in `1,-0,5` it is more likely the whole part of a decimal."""
    if found := _NEGATIVE_ZERO.search(scanner.text, start):
        warn_of_reading(f"{scanner.at(found.start() + len('-0'))}: {_two_entries(found[0])}")


def _two_entries(written: str) -> str:
    return (
        f"{excerpt(written)} is read as two entries, but this may be a decimal comma: "
        "write decimals with a point, or put a blank after each comma"
    )
