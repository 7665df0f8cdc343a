"""A whole text: comments, headers, then one matrix in one of the layouts."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from certalg.algebra.syntax import input_limits
from certalg.algebra.syntax.entries import Sum, Table, Usage, product_of
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError, warn_of_reading
from certalg.formats.tables.cells import other_notation, with_plain_numbers
from certalg.formats.tables.labels import warn_of_words, without_labels
from certalg.formats.tables.layout import read_table
from certalg.formats.text.brackets import read_brackets
from certalg.formats.text.characters import Text, as_typed, decode, plain_characters
from certalg.formats.text.comments import warn_of_ambiguous_comments, without_comments
from certalg.formats.text.complex_numbers import with_imaginary_unit
from certalg.formats.text.decimal_commas import warn_of_negative_zero
from certalg.formats.text.headers import read_headers
from certalg.formats.text.scanning import AT_PUNCTUATION_AND_GAPS, SIGN_GAP, Scanner, Span
from certalg.formats.text.singular_meanings import check_singular_meanings

_NAME_ABOVE_ROWS = re.compile(r"(\w++)[ \t]*+=[ \t]*+\n\s*+")
_SIGN_AFTER_BLANK = re.compile(r" [-+]\S")

_NAME = re.compile(r"[^\W\d_]\w*+")
_DEFINITION = re.compile(r"\s*+([^\W\d_]\w*+)\s*+=(?!=)")
_COORDINATE = re.compile(r"[u-z][0-9_]*+")

_STATED_SHAPE = re.compile(r"^# (?:rows|ndims):", re.MULTILINE)  # in a file that Octave saved
# Numbers may come from a binary file or from a declaration in C, which state their shape.
_LINE_OF_NUMBERS = re.compile(r"(?:(?![={}])[ -~\t])++")
_ONE_PAIR = re.compile(r"(?:\w++\s*+:?=\s*+)?(?:[\w.]++\()?\[\s*+(?![\[{]|\([^()]*,)")


def read_document(source: Text, parser: Parser, one_entry: bool) -> Table:
    """With `one_entry`, blanks and line ends outside brackets do not separate entries."""
    typed = as_typed(source)
    written = plain_characters(typed)
    origin = Place(source.name, written)
    text, comments = without_comments(written, source.name)
    input_limits.require_few_terms(text, Place(source.name))
    input_limits.require_few_entries(text, Place(source.name))
    headers = read_headers(text, origin)
    parser.usage.declarations += headers.declarations
    text = with_plain_numbers(text, headers.end, origin, parser.usage)
    unlabelled = None
    if not one_entry:
        text = with_imaginary_unit(text, headers.end, origin, parser.usage)
        unlabelled = without_labels(text, headers.end, origin)
        text = unlabelled or text
    scanner = Scanner(text, origin, headers.end)
    start, end = scanner.trimmed(headers.end, len(text))
    if start == end:
        raise _no_matrix(source)
    spans, scale = _layout(scanner, typed, Span(start, end), one_entry, parser, had_labels=bool(unlabelled))
    if spans is None:
        raise _no_matrix(source)
    rows = [[_entry(text, span, origin, parser) for span in row] for row in spans]
    if scale is not None:
        factor = _entry(text, scale, origin, parser)
        rows = [[product_of(entry.place, factor, entry) for entry in row] for row in rows]
    check_singular_meanings(text, start, origin, parser.usage, headers.has_singular_ring)
    warn_of_ambiguous_comments(comments, origin, parser.usage)
    warn_of_words(rows, parser)
    warn_of_negative_zero(scanner, start)
    if not one_entry and _SIGN_AFTER_BLANK.search(text, start):
        _warn_of_joined_numbers(scanner, spans, rows)
    _warn_of_wrapped_equation(scanner, start, parser)
    rows = as_system(rows, parser.usage)
    return Table(source.name, rows, len(rows[0]) if rows else 1)


def _layout(
    scanner: Scanner, typed: str, body: Span, one_entry: bool, parser: Parser, *, had_labels: bool
) -> tuple[list[list[Span]] | None, Span | None]:
    """The entries, if there is a matrix, and their common factor, if one is displayed."""
    start, end = body
    if (spans := read_brackets(scanner, start, end)) is not None:
        return spans, None
    if name := _NAME_ABOVE_ROWS.match(scanner.text, start, end):
        start = name.end()
    if one_entry:
        if scanner.text[end - 1] == ";":
            end -= 1
        return [[scanner.trimmed(start, end)]], None
    table = read_table(scanner, typed, Span(start, end), parser.usage, had_labels=had_labels)
    return table.rows or None, table.scale


def _no_matrix(source: Text) -> Exception:
    return Place(source.name).error("there is no polynomial or matrix in the input")


def _entry(text: str, span: Span, origin: Place, parser: Parser) -> Sum:
    start, end = _unquoted(text, span) if text[span.start : span.start + 1] in "\"'" else span
    entry = text[start:end]
    try:
        return parser.parsed.get(entry) or parser.parse(entry, origin.after(start))
    except InputError:
        if cause := other_notation(entry):
            raise origin.after(start).error(cause) from None
        raise


def _unquoted(text: str, span: Span) -> Span:
    start, end = span
    if end - start > 1 and text[start] in "\"'" and text[end - 1] == text[start]:
        return Span(start + 1, end - 1)
    return span


def _warn_of_wrapped_equation(scanner: Scanner, start: int, parser: Parser) -> None:
    found = _NAME_ABOVE_ROWS.match(scanner.text, start)
    if found and (found[1] in parser.usage.typed or parser.usage.is_variable(found[1])):
        warn_of_reading(
            f"{scanner.at(start)}: {found[1]} is read as the name of what follows, but it is a variable "
            f"too: remove '{found[1]} =' for the first, or write the equation on one line"
        )


def _warn_of_joined_numbers(scanner: Scanner, spans: list[list[Span]], rows: list[list[Sum]]) -> None:
    """Without a variable, as in `1 -sqrt(2)`, there is little reason to write a difference that way."""
    for row_spans, row in zip(spans, rows, strict=True):
        for span, entry in zip(row_spans, row, strict=True):
            if entry.has_variables or len(entry.terms) + len(entry.products) == 1:
                continue
            start, end = _unquoted(scanner.text, span)
            for piece in scanner.pieces(start, end, AT_PUNCTUATION_AND_GAPS):
                if piece.separator == SIGN_GAP:
                    warn_of_reading(
                        f"{scanner.at(start)}: {excerpt(scanner.text[start:end])} is read as one entry, but "
                        "the sign may start another: write a blank after it for one, or a comma before it"
                    )
                    return


def as_system(rows: list[list[Sum]], usage: Usage) -> list[list[Sum]]:
    """Equations side by side in a text are a system, and so a column. They are never a row of a module."""
    if not usage.equations or not rows or len(rows[0]) == 1:
        return rows
    equations = [entry for row in rows for entry in row if entry in usage.equations]
    if not equations:
        return rows
    if len(rows) > 1 or len(equations) < len(rows[0]):
        raise equations[0].place.error(
            "an equation stands in a row of several entries: write a system with one equation a line, "
            "and a matrix with a name as H = [a, b; c, d]"
        )
    return [[equation] for equation in equations]


def warn_of_definitions(parser: Parser) -> None:
    """In `f1 = x + y`, a name that is used nowhere else is more often a label than an unknown."""
    usage = parser.usage
    candidates = [
        (found[1], entry)
        for entry, text in usage.equations.items()
        if (found := _DEFINITION.match(with_plain_subscripts(text)))
        and not _COORDINATE.fullmatch(found[1])
        and not usage.is_variable(found[1])
        and len(_names([text])) > 1
    ]
    if not candidates:
        return
    uses = _names(list(parser.parsed))
    for name, entry in candidates:
        if uses[name] == 1:
            warn_of_reading(
                f"{entry.place}: this is read as an equation in the variable {name}, but {name} may be a "
                f"label: write == or list {name} in variables for the first, or remove '{name} ='"
            )
            return


def _names(texts: Sequence[str]) -> Counter[str]:
    return Counter(name for text in texts for name in _NAME.findall(with_plain_subscripts(text)))


class SingleRow(NamedTuple):
    """A "line" has no brackets, as `f, g`. With "brackets" it has one pair, as MATLAB's `[f g]`."""

    place: Place
    form: Literal["line", "brackets"]


def single_row(source: Text, *, has_variables: bool) -> SingleRow | None:
    """For a text that was read as one row. None if it can mean nothing else, as `[[f, g]]`."""
    try:
        written = decode(source)
    except InputError:
        return None  # a binary file, which states its shape
    if _STATED_SHAPE.search(written):
        return None
    origin = Place(source.name, written)
    code, _ = without_comments(written, source.name)
    after_headers = read_headers(code, origin).end
    scanner = Scanner(code, origin, after_headers)
    start, end = scanner.trimmed(after_headers, len(code))
    if read_brackets(scanner, start, end) is None:
        is_line = has_variables or _LINE_OF_NUMBERS.fullmatch(code, start, end)
        return SingleRow(scanner.at(start), "line") if is_line else None
    return SingleRow(scanner.at(start), "brackets") if _ONE_PAIR.match(code, start) else None
