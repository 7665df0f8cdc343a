"""A table without brackets: a row a line, with any one separator between the cells."""

import re

from certalg.algebra.syntax.entries import Usage
from certalg.errors import warn_of_reading
from certalg.formats.tables.blank_separated import NumberTable, read_number_table, refuse_digit_groups
from certalg.formats.tables.decimal_commas import doubtful_column
from certalg.formats.tables.labels import doubtful_labels
from certalg.formats.tables.spreadsheets import check_spreadsheet_forms
from certalg.formats.text.rows import read_rows
from certalg.formats.text.scanning import Scanner, Span

_BLANK_BETWEEN_CELLS = re.compile(r"\S ++\S")
_PADDED_INTEGER = re.compile(r"0[0-9]++")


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
    is_csv = not _BLANK_BETWEEN_CELLS.search(text, *body)
    if not had_labels and (cause := doubtful_labels(cells, usage, is_csv=is_csv)):
        warn_of_reading(f"{scanner.at(table.rows[0][0].start)}: {cause}")
    elif doubt := doubtful_column(scanner, table.rows) or _padded_integer(scanner, table.rows, cells):
        warn_of_reading(doubt)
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
