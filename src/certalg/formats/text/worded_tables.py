"""Small tables whose cells may be words or empty, such as masks, as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from certalg.errors import InputError, warn_of_reading
from certalg.formats.text.characters import Text, decode
from certalg.formats.text.comments import SPREADSHEET_ERROR
from certalg.formats.text.spreadsheet_forms import BRACKETED_NUMBER, bracketed_number

_NO_DATA = re.compile(r'\s*+(?:```\w*+\s*+$|sep=[,;\t]\s*+$|"# )')
_QUOTED = re.compile(r'"[^"]*+"')


class Line(NamedTuple):
    """`label` names the line in errors."""

    label: str
    cells: list[str]


def read_cells(source: Text) -> Iterator[Line]:
    """Each line that has data, cut at its semicolons, or else at its commas, or else at its tabs."""
    for number, line in enumerate(decode(source).split("\n"), 1):
        label = f"line {number} of {source.name}"
        if _NO_DATA.match(line):
            continue
        data = line.partition("#")[0]
        if error := SPREADSHEET_ERROR.match(line, len(data)):
            raise InputError(f"{label}: {error[0]} is a spreadsheet's error, where a value should be")
        unquoted = _QUOTED.sub("", data)
        separator = next((mark for mark in ";," if mark in unquoted), "\t")
        try:
            cells = next(csv.reader([data], delimiter=separator, skipinitialspace=True), [])
        except csv.Error as fault:
            raise InputError(f"{label}: {fault}") from None
        cells = [cell.strip() for cell in cells]
        if doubtful := next(filter(BRACKETED_NUMBER.fullmatch, cells), None):
            warn_of_reading(f"{label}: {bracketed_number(doubtful)}")
        if any(cells):
            yield Line(label, cells)


def without_padding(cells: list[str], width: int) -> list[str]:
    """Without the empty cells that a spreadsheet adds after the first `width`."""
    return cells if any(cells[width:]) else cells[:width]


def is_blank_file(source: Text) -> bool:
    """As a failed export leaves it. A string that is empty was typed so."""
    return isinstance(source.content, bytes) and not decode(source).strip()
