"""A table without brackets: a row a line, with any one separator between the cells."""

import re
from typing import NamedTuple

from certalg.algebra.limits import MAX_DIMENSION
from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.input_limits import require_shape
from certalg.errors import warn_of_reading
from certalg.formats.tables.labels import label_warning
from certalg.formats.tables.spreadsheets import check_spreadsheet_forms
from certalg.formats.text.decimal_commas import decimal_column_warning
from certalg.formats.text.rows import read_rows
from certalg.formats.text.scanning import NUMBER, OTHER_BASE, Scanner, Span

_SCALE = re.compile(r"(1\.0++e[-+][0-9]++) *+\*[ \t]*+\n\s*+")
_HEADING = r"Columns? ++(?P<first>[0-9]{1,9})(?: ++(?:through|and|to) ++(?P<last>[0-9]{1,9}))?:?"
# A number in another base counts as a cell, so that the error names it and not the blank beside it.
_CELL = rf"(?:[-+]?+(?:{OTHER_BASE})|{NUMBER})"
_LINE = re.compile(
    rf"(?:{_HEADING}|(?P<numbers>{_CELL}(?:[ \t]++{_CELL})*+)(?:[ \t]*+[,;])?)[ \t]*+(?:\n\s*+|\Z)"
)
_WORD = re.compile(r"\S++")
_BLANK_SEPARATOR = re.compile(r"\S ++\S")
_TAB_SEPARATOR = re.compile(r"\S *+\t")
# No program pads only some numbers with zeros, or separates them with a non-breaking or thin space.
_DIGIT_GROUP = re.compile(
    r"(?<![\w.])[1-9][0-9]{0,2}(?: (?=0[0-9]{2}(?![0-9]))|[\xa0\u2009\u202f](?=[0-9]{3}(?![0-9])))"
)

_PADDED_INTEGER = re.compile(r"0[0-9]++")


class NumberTable(NamedTuple):
    """`scale` is the factor of every entry, which MATLAB displays above them."""

    rows: list[list[Span]]
    scale: Span | None = None


def read_number_table(scanner: Scanner, start: int, end: int) -> NumberTable | None:
    """None if the text holds anything but numbers, or if only tabs and line ends separate them."""
    text = scanner.text
    scale = None
    if factor := _SCALE.match(text, start, end):
        scale = Span(*factor.span(1))
        start = factor.end()
    lines = _lines(scanner, start, end)
    if not lines or not (scale or _BLANK_SEPARATOR.search(text, start, end)):
        return None
    if lines[0]["numbers"] is None:
        return NumberTable(_joined_blocks(scanner, lines), scale)
    return NumberTable(_rows(scanner, lines), scale)


def refuse_digit_groups(scanner: Scanner, typed: str, table: NumberTable) -> None:
    """`typed` is the text with each kind of space as it was typed."""
    for row in table.rows:
        for entry in row[:-1]:
            if entry.end - entry.start <= len("-999") and (
                group := _DIGIT_GROUP.search(typed, entry.start, entry.end + len(" 0000"))
            ):
                raise scanner.at(group.end() - 1).error(
                    "this blank may group the digits of one number: remove it, "
                    "or write a comma and a blank between entries"
                )


def _lines(scanner: Scanner, start: int, end: int) -> list[re.Match[str]] | None:
    lines = []
    while start < end:
        if not (line := _LINE.match(scanner.text, start, end)):
            return None
        lines.append(line)
        if len(lines) > 2 * MAX_DIMENSION and lines[0]["numbers"]:
            require_shape(len(lines), 1, scanner.at(lines[MAX_DIMENSION].start()))
        start = line.end()
    return lines


def _rows(scanner: Scanner, lines: list[re.Match[str]]) -> list[list[Span]]:
    text = scanner.text
    rows: list[list[Span]] = []
    for line in lines:
        if line["numbers"] is None:
            raise scanner.at(line.start()).error("the first heading is missing: paste the whole display")
        start, end = line.span("numbers")
        if _TAB_SEPARATOR.search(text, start, end) and (blank := _BLANK_SEPARATOR.search(text, start, end)):
            raise scanner.at(blank.start() + 1).error(
                "this line mixes separators: use only tabs or only blanks between entries"
            )
        row = []
        for word in _WORD.finditer(text, start, end):
            row.append(Span(*word.span()))
            if len(row) > MAX_DIMENSION:
                break
        scanner.add_row(rows, row, start)
    return rows


def _joined_blocks(scanner: Scanner, lines: list[re.Match[str]]) -> list[list[Span]]:
    """A wide matrix is displayed in blocks, each under a heading such as `Columns 9 through 16`."""
    headings = [k for k, line in enumerate(lines) if line["numbers"] is None]
    rows: list[list[Span]] = []
    for start, end in zip(headings, [*headings[1:], len(lines)], strict=True):
        heading = lines[start]
        place = scanner.at(heading.start())
        block = _rows(scanner, lines[start + 1 : end])
        rows = rows or [[] for _ in block]
        first = int(heading["first"])
        width = int(heading["last"] or first) - first + 1
        fits = block and len(block) == len(rows) and len(block[0]) == width
        if not fits or first != len(rows[0]) + 1:
            raise place.error("rows or columns are missing at this heading: paste the whole display")
        for row, part in zip(rows, block, strict=True):
            row += part
        require_shape(len(rows), len(rows[0]), place)
    return rows


def read_table(scanner: Scanner, typed: str, body: Span, usage: Usage, *, had_labels: bool) -> NumberTable:
    """`typed` has each kind of space as it was typed. `had_labels` says that titles and index are gone."""
    if table := read_number_table(scanner, *body):
        refuse_digit_groups(scanner, typed, table)
    else:
        table = NumberTable(read_rows(scanner, *body))
        if not table.rows:
            return table
        check_spreadsheet_forms(scanner, table.rows, usage)
    text = scanner.text
    cells = [[text[start:end].strip('"') for start, end in row] for row in table.rows]
    is_csv = not _BLANK_SEPARATOR.search(text, *body)
    if not had_labels and (cause := label_warning(cells, usage, is_csv=is_csv)):
        warn_of_reading(f"{scanner.at(table.rows[0][0].start)}: {cause}")
    elif warning := decimal_column_warning(scanner, table.rows) or _padded_integer(
        scanner, table.rows, cells
    ):
        warn_of_reading(warning)
    return table


def _padded_integer(scanner: Scanner, rows: list[list[Span]], cells: list[list[str]]) -> str | None:
    """Memory files list words in base 2 or 16 with no prefix, all with the same number of digits."""
    if not all(cell.isdigit() and len(cell) == len(cells[0][0]) for row in cells for cell in row):
        return None
    for span in (span for row in rows for span in row):
        if padded := _PADDED_INTEGER.fullmatch(scanner.text, *span):
            return (
                f"{scanner.at(span.start)}: {padded[0][:40]} is read as a decimal number, but may be in "
                "base 2 or 16: write the numbers in decimal, without leading zeros"
            )
    return None
