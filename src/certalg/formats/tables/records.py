"""Small tables whose cells may be words or empty, such as masks, as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from certalg.errors import InputError, warn_of_reading
from certalg.formats.tables.spreadsheets import BRACKETED_NUMBER, bracketed_number
from certalg.formats.text.characters import Text, decode
from certalg.formats.text.comments import SPREADSHEET_ERROR

# A spreadsheet quotes a comment that has a separator in it. Before a number, such a cell is a name.
_NO_DATA = re.compile(r'\s*+(?:```\w*+\s*+$|sep=[,;\t]\s*+$|"# (?!(?:[^"]|"")*+"[,;\t] *+"?[-.0-9]))')
_QUOTED = re.compile(r'"[^"]*+"')
_BEFORE_COMMENT = re.compile(r'(?:"[^"]*+"|[^#])*+')


class Line(NamedTuple):
    """`label` names the line in errors. `cells` end at a #, and `uncut` are those if it starts no comment."""

    label: str
    cells: list[str]
    uncut: list[str]


def read_lines(source: Text) -> Iterator[Line]:
    """Each line, cut at its semicolons, or else at its commas, or else at its tabs. Comments are kept."""
    for number, line in enumerate(decode(source).split("\n"), 1):
        label = f"line {number} of {source.name}"
        if _NO_DATA.match(line):
            continue
        found = _BEFORE_COMMENT.match(line)
        data = found[0] if found else line
        if error := SPREADSHEET_ERROR.match(line, len(data)):
            raise InputError(f"{label}: {error[0]} is a spreadsheet's error, where a value should be")
        cells = split_line(data, _separator(data), label)
        if ambiguous := next(filter(BRACKETED_NUMBER.fullmatch, cells), None):
            warn_of_reading(f"{label}: {bracketed_number(ambiguous)}")
        uncut = cells if data == line else split_line(line, _separator(line), label)
        if any(uncut):
            yield Line(label, cells, uncut)


def read_cells(source: Text) -> Iterator[Line]:
    """The lines that have data."""
    return (line for line in read_lines(source) if any(line.cells))


def _separator(line: str) -> str:
    unquoted = _QUOTED.sub("", line)
    return next((mark for mark in ";," if mark in unquoted), "\t")


def split_line(line: str, separator: str, label: str) -> list[str]:
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error as fault:
        raise InputError(f"{label}: {fault}") from None
    return [cell.strip() for cell in cells]


def without_padding(cells: list[str], width: int) -> list[str]:
    """Without the empty cells that a spreadsheet adds after the first `width`."""
    return cells if any(cells[width:]) else cells[:width]


def is_blank_file(source: Text) -> bool:
    """As a failed export leaves it. A string that is empty was typed so."""
    return isinstance(source.content, bytes) and not decode(source).strip()
