"""Telling a comma that separates entries from one that may be a decimal comma."""

import re
from collections.abc import Sequence

from certalg.formats.text.scanning import Piece, Scanner

DECIMAL_COMMA = (
    "this comma may be a decimal comma: write decimals with a point, "
    "or put a blank after a comma that separates entries"
)
_WHOLE_PART = re.compile(r"(?<![\w.^])(?<!\*\*)(?<!\^-)(?<!\*\*-)(?<![0-9.][eE][-+])[0-9]++\Z")
_FRACTIONAL_PART = re.compile(r"[0-9]++(?![.]|,[0-9])")


def doubtful_comma(scanner: Scanner, pieces: Sequence[Piece]) -> int | None:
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
