"""A whole text: comments, headers, then one matrix in one of the layouts."""

import re

from certalg.formats import limits
from certalg.formats.brackets import read_brackets
from certalg.formats.comments import without_comments
from certalg.formats.decoding import Text, decode
from certalg.formats.headers import read_headers
from certalg.formats.parser import Parser
from certalg.formats.places import Place
from certalg.formats.rows import read_rows
from certalg.formats.scanning import Scanner, Span
from certalg.formats.syntax import Sum, Table

_NAME_ABOVE_ROWS = re.compile(r"\w++[ \t]*+=[ \t]*+\n\s*+")


def read_document(source: Text, parser: Parser, one_entry: bool) -> Table:
    """With `one_entry`, blanks and line ends outside brackets do not separate entries."""
    written = decode(source)
    origin = Place(source.name, written)
    text = without_comments(written, source.name)
    limits.require_few_terms(text, Place(source.name))
    limits.require_few_entries(text, Place(source.name))
    declarations, start = read_headers(text, origin)
    parser.usage.declarations += declarations
    scanner = Scanner(text, origin, start)
    start, end = scanner.trimmed(start, len(text))
    spans = read_brackets(scanner, start, end) if start < end else None
    if spans is None:
        if name := _NAME_ABOVE_ROWS.match(text, start, end):
            start = name.end()
        if one_entry and start < end:
            spans = [[scanner.trimmed(start, end - (text[end - 1] == ";"))]]
        elif not (spans := read_rows(scanner, start, end)):
            raise Place(source.name).error("there is no polynomial or matrix in the input")
    rows = [[_entry(text, span, origin, parser) for span in row] for row in spans]
    return Table(source.name, rows, len(rows[0]) if rows else 1)


def _entry(text: str, span: Span, origin: Place, parser: Parser) -> Sum:
    start, end = span
    if end - start > 1 and text[start] in "\"'" and text[end - 1] == text[start]:
        start, end = start + 1, end - 1
    entry = text[start:end]
    return parser.parsed.get(entry) or parser.parse(entry, origin.after(start))
