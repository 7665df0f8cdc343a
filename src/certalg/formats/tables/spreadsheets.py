"""Cells that are formulas here, but that a spreadsheet writes for another value."""

import re
from collections.abc import Sequence

from certalg.algebra.syntax.entries import Usage
from certalg.algebra.syntax.places import excerpt
from certalg.errors import warn_of_reading
from certalg.formats.text.scanning import UNSIGNED, Scanner, Span

BRACKETED_NUMBER = re.compile(rf"\({UNSIGNED}\)")
_MONTH = "Jan|Feb|Mar|Mrz|Mär|Apr|May|Mai|Jun|Jul|Aug|Sep|Oct|Okt|Nov|Dec|Dez"
_DAY = "(?:0?[1-9]|[12][0-9]|3[01])"
_YEAR = "(?:19|20)?[0-9]{2}"
_DATE = (
    rf"{_DAY}/{_DAY}/{_YEAR}|{_DAY}-{_DAY}-{_YEAR}|(?:19|20)[0-9]{{2}}[-/]{_DAY}[-/]{_DAY}"
    rf"|{_DAY}-(?P<month>{_MONTH})(?:-{_YEAR})?|(?P<first_month>{_MONTH})-[0-9]{{1,2}}"
)
# One search over the text, as a table may have millions of cells.
_AMBIGUOUS_CELL = re.compile(
    rf'(?<![^\s,;"])(?:(?P<bracketed>{BRACKETED_NUMBER.pattern})|{_DATE}'
    rf'|(?P<minus>{UNSIGNED}-(?=[ ]*+\n)))(?![^\s,;"])'
)
_NUMBERS_ON_LINES = re.compile(rf"(?:{UNSIGNED}-\s++)++-?{UNSIGNED}")


def check_spreadsheet_forms(scanner: Scanner, rows: Sequence[Sequence[Span]], usage: Usage) -> None:
    """For a table without brackets."""
    text = scanner.text
    ambiguous = {found.start(): found for found in _AMBIGUOUS_CELL.finditer(text, rows[0][0].start)}
    if not ambiguous:
        return
    first = None
    for start, end in (span for row in rows for span in row):
        if text[start : start + 1] == '"':
            start, end = start + 1, end - 1
        if not (found := ambiguous.get(start)):
            continue
        if found["minus"] and _NUMBERS_ON_LINES.fullmatch(text, start, end):
            raise scanner.at(found.end() - 1).error(
                "this sign may belong to the number before it, or subtract the next line: "
                "write it before its number, or the difference on one line"
            )
        month = found["month"] or found["first_month"]
        if first is None and found.end() == end and not (month and usage.is_variable(month)):
            first = found
    if first:
        cause = bracketed_number(first[0]) if first["bracketed"] else _date(first[0])
        warn_of_reading(f"{scanner.at(first.start())}: {cause}")


def bracketed_number(cell: str) -> str:
    return (
        f"{excerpt(cell)} is read as positive, but spreadsheets put negative numbers in brackets: "
        "remove the brackets, and write a minus sign if one is meant"
    )


def _date(cell: str) -> str:
    return (
        f"{cell} is read as a formula, but may be a date, which a spreadsheet makes of a fraction such as "
        "1/2: restore the number, or write blanks around the signs"
    )
