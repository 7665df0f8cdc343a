"""The bracket layouts of Python, MATLAB, Mathematica, Macaulay2 and Singular."""

import re
from collections.abc import Iterable
from math import ceil

from certalg.algebra.limits import MAX_DIMENSION
from certalg.algebra.syntax.input_limits import require_shape
from certalg.errors import warn_of_reading
from certalg.formats.text.decimal_commas import DECIMAL_COMMA, ambiguous_comma, has_spaced_comma
from certalg.formats.text.scanning import (
    AT_PUNCTUATION,
    AT_PUNCTUATION_AND_GAPS,
    CLOSERS,
    GAP,
    NUMBER,
    SIGN_GAP,
    Piece,
    Scanner,
    Span,
)

_SINGULAR = re.compile(
    r"(?P<type>ideal|module|vector|poly|matrix)\s++\w++\s*+"
    r"(?:\[\s*+(?P<rows>[0-9]{1,18})\s*+\]\s*+\[\s*+(?P<columns>[0-9]{1,18})\s*+\]\s*+)?=\s*+"
)
_ASSIGNMENT = re.compile(r"\w++(?:\([\w, ]*+\))?\s*+:?=\s*+")
_CONSTRUCTOR = re.compile(
    r"(?:\w++\.)?(?:(?:Immutable|Mutable)?(?:Dense)?[Mm]atrix|(?:as)?array|[Ii]deal|sym)\s*+(?=[(\[{])"
)
_DTYPE = re.compile(r"dtype\s*+=")
_IDEAL = re.compile(r"(?:\w++\.)?[Ii]deal\s*+[(\[{]")
_NUMBER = re.compile(NUMBER)
_NUMPY_LINE_WIDTH = 75
_MOST_WRAPPERS = 3
_BLANK_AMONG_COMMAS = (
    "a blank among commas is ambiguous: write a comma between entries, * for a product, "
    "or blanks on both sides of a sign"
)


def read_brackets(scanner: Scanner, start: int, end: int) -> list[list[Span]] | None:
    """The rows, or None if the text is not in a bracket layout."""
    text = scanner.text
    if text[end - 1] == ";":
        end = scanner.trimmed(start, end - 1).end
    if declaration := _SINGULAR.match(text, start, end):
        return _singular(scanner, declaration, end)
    if assignment := _ASSIGNMENT.match(text, start, end):
        start = assignment.end()
    rows = _bracketed_rows(scanner, start, end)
    if rows and _IDEAL.match(text, start, end):
        # In ideal(matrix{{x, y}}) every entry is a generator.
        return _column(scanner, [entry for row in rows for entry in row])
    return rows


def _bracketed_rows(scanner: Scanner, start: int, end: int) -> list[list[Span]] | None:
    text = scanner.text
    if _CONSTRUCTOR.match(text, start, end):
        start, end = _unwrapped(scanner, start, end)
    elif text[start : start + 1] not in ("[", "{") and not _is_list(scanner, start, end):
        return None
    if scanner.closer_of(start) + 1 < end:
        return _listed_rows(scanner, _split(scanner, start, end, AT_PUNCTUATION_AND_GAPS))
    pieces = _inside(scanner, start)
    if pieces and _is_list(scanner, pieces[0].start, pieces[0].end):
        return _listed_rows(scanner, pieces)
    if text[start] == "[" and _are_numbers_between_blanks(scanner, pieces):
        if "\n" in text[start : start + _NUMPY_LINE_WIDTH]:
            return _printed_numbers(scanner, start, pieces)
        return _matlab_rows(scanner, pieces)
    if _is_matlab(scanner, start, pieces):
        return _matlab_rows(scanner, pieces)
    if (comma := ambiguous_comma(scanner, pieces)) is not None and has_spaced_comma(scanner, pieces):
        raise scanner.at(comma).error(DECIMAL_COMMA)
    return _column(scanner, _comma_separated(scanner, pieces))


def _unwrapped(scanner: Scanner, start: int, end: int) -> Span:
    """The list in a call such as `Matrix([..])` or `matrix{..}`; for `ideal(f, g)`, the parentheses."""
    for _ in range(_MOST_WRAPPERS):
        if constructor := _CONSTRUCTOR.match(scanner.text, start, end):
            start = constructor.end()
        if scanner.closer_of(start) + 1 < end:
            raise _unexpected_text(scanner, scanner.closer_of(start) + 1, end)
        if scanner.text[start] != "(":
            break
        arguments = [p for p in _inside(scanner, start) if not _DTYPE.match(scanner.text, p.start)]
        if len(arguments) != 1:
            break
        first, last = arguments[0][:2]
        if not (_is_list(scanner, first, last) or _CONSTRUCTOR.match(scanner.text, first, last)):
            break
        start, end = first, last
    if scanner.text[start] not in CLOSERS:
        raise scanner.at(start).error("too many calls surround the matrix")
    return Span(start, end)


def _singular(scanner: Scanner, declaration: re.Match[str], end: int) -> list[list[Span]]:
    start, kind = declaration.end(), declaration["type"]
    if kind in ("module", "vector"):
        return _listed_rows(scanner, _split(scanner, start, end, AT_PUNCTUATION))
    if kind != "matrix":
        return _column(scanner, _comma_separated(scanner, _split(scanner, start, end, AT_PUNCTUATION)))
    place = scanner.at(declaration.start())
    if declaration["rows"] is None:
        raise place.error("give the size of the matrix, as in matrix H[2][2] = a, b, c, d;")
    rows, columns = int(declaration["rows"]), int(declaration["columns"])
    require_shape(rows, columns, place)
    entries = _comma_separated(scanner, scanner.pieces(start, end, AT_PUNCTUATION))
    if len(entries) != rows * columns:
        raise place.error(f"a {rows}x{columns} matrix needs {rows * columns} entries, not {len(entries)}")
    return [entries[row * columns : (row + 1) * columns] for row in range(rows)]


def _listed_rows(scanner: Scanner, lists: list[Piece]) -> list[list[Span]]:
    """Rows that each have their own brackets."""
    # NumPy and Sage print neither commas between rows nor commas between entries.
    blanks_separate = any(piece.separator == GAP for piece in lists)
    for start, end, _, _ in lists:
        if scanner.text[start : start + 1] not in CLOSERS or start == end:
            raise scanner.at(start).error("expected a row in brackets here: a text holds one matrix")
        if scanner.closer_of(start) + 1 < end:
            raise _unexpected_text(scanner, scanner.closer_of(start) + 1, end)
    rows: list[list[Span]] = []
    for start, _, _, _ in lists:
        pieces = _inside(scanner, start)
        has_commas = any(piece.separator == "," for piece in pieces)
        has_gaps = any(piece.separator == GAP for piece in pieces)
        if not has_commas and (blanks_separate or has_gaps or _are_numbers_between_blanks(scanner, pieces)):
            _refuse_semicolons(scanner, pieces)
            row = [Span(piece.start, piece.end) for piece in pieces]
        else:
            row = _comma_separated(scanner, pieces)
        scanner.add_row(rows, row, start)
    return rows


def _are_numbers_between_blanks(scanner: Scanner, pieces: list[Piece]) -> bool:
    """Whether the list is like `[1 -2]`, where a sign can only start an entry."""
    return len(pieces) > 1 and all(
        piece.separator in (GAP, SIGN_GAP, "") and _NUMBER.fullmatch(scanner.text, piece.start, piece.end)
        for piece in pieces
    )


def _printed_numbers(scanner: Scanner, opener: int, pieces: list[Piece]) -> list[list[Span]]:
    """A line is a row in MATLAB, but NumPy prints a long vector on several lines."""
    line_ends = [k + 1 for k, piece in enumerate(pieces[:-1]) if _ends_line(scanner, piece)]
    if not line_ends or not _is_wrapped_by_numpy(scanner, opener, pieces, line_ends):
        return _matlab_rows(scanner, pieces)
    if len(pieces) % line_ends[0]:
        require_shape(1, len(pieces), scanner.at(opener))
        return [[Span(piece.start, piece.end) for piece in pieces]]
    warn_of_reading(
        f"{scanner.at(opener)}: each line is read as a row, but this may be one vector that NumPy has "
        "wrapped: end each row with a semicolon, or put the vector on one line"
    )
    return _matlab_rows(scanner, pieces)


def _is_wrapped_by_numpy(scanner: Scanner, opener: int, pieces: list[Piece], line_ends: list[int]) -> bool:
    """Whether all lines but the last hold equally many numbers, and have no room for one more."""
    per_line = line_ends[0]
    if (
        line_ends != list(range(per_line, len(pieces), per_line))
        or "\n" in scanner.text[opener : pieces[0].start]
    ):
        return False
    width = max(pieces[k - 1].end - scanner.text.rfind("\n", 0, pieces[k - 1].end) - 1 for k in line_ends)
    widest = max(piece.end - piece.start for piece in pieces)
    cell = max(widest + 1, ceil(width / per_line))
    return width < _NUMPY_LINE_WIDTH <= cell * (per_line + 1)


def _is_matlab(scanner: Scanner, opener: int, pieces: list[Piece]) -> bool:
    """Whether a list without inner lists is a MATLAB matrix rather than a column."""
    if scanner.text[opener] != "[":
        return False
    separators = {piece.separator for piece in pieces}
    breaks = [piece for piece in pieces if _ends_line(scanner, piece)]
    if ";" in separators or any(piece.separator == GAP for piece in breaks):
        return True
    if GAP in separators:
        return "," not in separators
    if SIGN_GAP in separators and (breaks or "," not in separators):
        piece_before = breaks[0] if breaks else pieces[0]
        raise scanner.at(scanner.next_visible(piece_before.separator_start)).error(
            "this sign may start a new entry: write a comma or semicolon before it, or a blank after it"
        )
    return False


def _matlab_rows(scanner: Scanner, pieces: list[Piece]) -> list[list[Span]]:
    rows: list[list[Span]] = []
    row: list[Piece] = []
    for piece in pieces:
        row.append(piece)
        if piece.separator in (";", "") or _ends_line(scanner, piece):
            if row[-1].start == row[-1].end:
                row.pop()
            if row:
                scanner.add_row(rows, _matlab_entries(scanner, row), row[0].start)
            row = []
    if row:
        scanner.add_row(rows, _matlab_entries(scanner, row), row[0].start)
    return rows


def _matlab_entries(scanner: Scanner, row: list[Piece]) -> list[Span]:
    if any(piece.separator == "," for piece in row[:-1]):
        for piece in row[:-1]:
            if piece.separator != ",":
                raise scanner.at(piece.separator_start).error(_BLANK_AMONG_COMMAS)
    return [Span(piece.start, piece.end) for piece in row]


def _comma_separated(scanner: Scanner, pieces: Iterable[Piece]) -> list[Span]:
    entries = []
    start = None
    for piece in pieces:
        start = piece.start if start is None else start
        if piece.separator == GAP:
            raise scanner.at(piece.separator_start).error(_BLANK_AMONG_COMMAS)
        if piece.separator == ";":
            _refuse_semicolons(scanner, [piece])
        if piece.separator != SIGN_GAP:
            entries.append(Span(start, piece.end))
            start = None
    return entries


def _refuse_semicolons(scanner: Scanner, pieces: list[Piece]) -> None:
    for piece in pieces:
        if piece.separator == ";":
            raise scanner.at(piece.separator_start).error(
                "unexpected ';': commas separate these entries, and a text holds one matrix"
            )


def _column(scanner: Scanner, entries: list[Span]) -> list[list[Span]]:
    if entries:
        require_shape(len(entries), 1, scanner.at(entries[0].start))
    return [[entry] for entry in entries]


def _inside(scanner: Scanner, opener: int) -> list[Piece]:
    """Only square brackets can be MATLAB's; in the others a blank multiplies, as in Mathematica."""
    stops = AT_PUNCTUATION_AND_GAPS if scanner.text[opener] == "[" else AT_PUNCTUATION
    return _split(scanner, opener + 1, scanner.closer_of(opener), stops)


def _split(scanner: Scanner, start: int, end: int, stops: re.Pattern[str]) -> list[Piece]:
    """The pieces, without the empty one after a final separator."""
    pieces = []
    rows = columns = 0
    for piece in scanner.pieces(start, end, stops):
        pieces.append(piece)
        if piece.separator == ";" or _ends_line(scanner, piece):
            rows, columns = rows + (piece.separator != SIGN_GAP), 0
        elif piece.separator != SIGN_GAP:
            columns += 1
        if max(rows, columns) > MAX_DIMENSION + 1:
            raise scanner.at(piece.start).limit(
                f"the matrix has more than the limit of {MAX_DIMENSION:,} rows or columns"
            )
    return pieces[:-1] if pieces[-1].start == pieces[-1].end else pieces


def _ends_line(scanner: Scanner, piece: Piece) -> bool:
    if piece.separator not in (GAP, SIGN_GAP):
        return False
    following = scanner.next_visible(piece.separator_start)
    return scanner.text.find("\n", piece.separator_start, following) >= 0


def _is_list(scanner: Scanner, start: int, end: int) -> bool:
    """Whether the span starts with a list, or is a tuple rather than a polynomial in parentheses."""
    opener = scanner.text[start : min(start + 1, end)]
    if opener != "(":
        return opener in ("[", "{")
    if scanner.closer_of(start) + 1 != end:
        return False
    return next(scanner.pieces(start + 1, end - 1, AT_PUNCTUATION)).separator == ","


def _unexpected_text(scanner: Scanner, start: int, end: int) -> Exception:
    start = scanner.trimmed(start, end).start
    if scanner.text.startswith(("'", ".'", ".T"), start):
        return scanner.at(start).error("a transpose is not read: write the transposed matrix")
    return scanner.at(start).error("unexpected text after the closing bracket: a text holds one matrix")
