"""Titles above a table and an index beside it, as pandas, R and spreadsheets write them."""

import re
from collections.abc import Sequence

from certalg.algebra.syntax.entries import Sum, Usage
from certalg.algebra.syntax.parser import Parser
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import warn_of_reading
from certalg.formats.tables.cells import (
    Cell,
    classify,
    counts_from,
    is_long_word,
    is_number,
    is_usual_variable,
)
from certalg.formats.tables.records import split_line, without_padding
from certalg.formats.text.blanking import blanked
from certalg.formats.text.decimal_commas import DECIMAL_COMMA

_LINE = re.compile(r"^.*[^\s,;].*$", re.MULTILINE)
_EMPTY_CORNER = re.compile(r'(?:"")?(?P<separator>[,;\t ])')
_SERIES_FOOTER = re.compile(r"(?:Name: .*, )?dtype: \w++\s*+")
_TITLE = re.compile(r"[^\W\d][\w ()\[\].]*+")
_KEEP = "To keep this reading, write the matrix in brackets, as in [0, 1; 1, 5]"


def without_labels(text: str, start: int, origin: Place) -> str | None:
    """The text with blanks for titles and index, where no other reading makes sense. Otherwise None.

    That is so if the cell above the index is empty, or if the table ends like a printed pandas Series.
    """
    first = _LINE.search(text, start)
    if first is None:
        return None
    if "dtype: " in text:
        *lines, footer = _LINE.finditer(text, start)
        if lines and _SERIES_FOOTER.fullmatch(footer[0]):
            return _without_index(blanked(text, [footer.span()]), lines, " ", 1, origin)
    if not (corner := _EMPTY_CORNER.match(first[0])):
        return None
    separator = corner["separator"]
    titles = _cells(first[0][corner.end() :].rstrip(separator), separator, origin)
    are_default = counts_from(0, titles)
    if not titles or not (are_default or all(map(_TITLE.fullmatch, titles))):
        return None
    lines = list(_LINE.finditer(text, first.end()))
    bare = _without_index(blanked(text, [first.span()]), lines, separator, len(titles), origin)
    if bare is not None and len(titles) > 1 and not are_default:
        warn_of_reading(
            f"{origin.after(first.start())}: the columns {excerpt(', '.join(titles))} are read as one "
            "matrix, without their titles. If each is an input of its own, save each in a file. To keep "
            "this reading, save the table with to_csv(path, index=False, header=False)"
        )
    return bare


def _cells(line: str, separator: str, place: Place) -> list[str]:
    return line.split() if separator == " " else split_line(line, separator, str(place))


def _without_index(
    text: str, lines: list[re.Match[str]], separator: str, width: int, origin: Place
) -> str | None:
    """None unless each line has a label and `width` cells."""
    index = []
    are_numbers = True
    faults = []
    for line in lines:
        label, *cells = _cells(line[0], separator, origin) or [""]
        cells = without_padding(cells, width)
        if not label or len(cells) != width:
            return None
        are_numbers = are_numbers and all(is_number(cell.replace(",", ".") or "0") for cell in cells)
        index.append(label)
        if "" in cells:
            faults.append((line, "a cell in this row is empty: write 0 for zero"))
        elif any("," in cell for cell in cells):
            faults.append((line, DECIMAL_COMMA))
    # Beside other cells, only a clear index tells a table with labels from a matrix that lacks an entry.
    is_clear = len(index) > 1 and separator in ",;" and counts_from(0, index)
    if not index or not (are_numbers or is_clear):
        return None
    if not (counts_from(0, index) or counts_from(1, index) or all(map(_TITLE.fullmatch, index))):
        if separator in " \t":
            return None  # the first line may only be indented
        cause = (
            "the index does not count the rows from 0 or 1, so it may give their positions: list every "
            "row in order, and save the table with to_csv(path, index=False, header=False)"
        )
        faults.append((lines[0], cause))
    for line, cause in faults:
        raise origin.after(line.start()).error(cause)
    label_and_separator = re.compile(rf' *+(?:"[^"]*+"|[^{separator}]*+)[ ]*?{separator}')
    labels = (label_and_separator.match(text, line.start()) for line in lines)
    return blanked(text, [found.span() for found in labels if found])


def label_warning(rows: Sequence[Sequence[str]], usage: Usage, *, is_csv: bool) -> str | None:
    """Why the first row or column may be no data. `is_csv` says that no blank separates the cells."""
    top, *body = rows
    if not body or not all(map(is_number, body[0])):
        return None
    kinds = set(map(classify, {cell for row in body for cell in row}))
    if not kinds <= {Cell.INTEGER, Cell.DECIMAL, Cell.OTHER_NUMBER}:
        return None
    has_decimals = Cell.DECIMAL in kinds
    if all(classify(cell) is Cell.WORD for cell in top):
        return _title_warning(top, usage, is_long=len(body) > 1, has_decimals=has_decimals)
    # Small matrices of integers begin with 0 and 1 by chance.
    is_wide = len(top) > 2 and any(cell.lstrip("-") not in ("0", "1") for cell in body[0])
    is_pandas = is_csv and (has_decimals or is_wide)
    if len(top) > 1 and _may_be_index([row[0] for row in rows], has_decimals, is_pandas):
        return (
            "the first column is read as data, but may be an index. If it is one, remove it, as "
            f"to_csv(path, index=False, header=False) does in pandas. {_KEEP}"
        )
    is_large = len(top) > 2 or (is_csv and len(rows) > 2)
    if counts_from(0, top) and (is_pandas or is_large) and not _is_symmetric_column(rows):
        return (
            "the first row is read as data, but may be the titles that pandas gives columns. If so, remove "
            f"it, as to_csv(path, index=False, header=False) does. {_KEEP}"
        )
    return None


def _is_symmetric_column(rows: Sequence[Sequence[str]]) -> bool:
    """As the taps of a linear-phase filter are, which may well begin with 0."""
    magnitudes = [row[0].lstrip("-") for row in rows]
    return len(rows[0]) == 1 and magnitudes == magnitudes[::-1]


def _may_be_index(column: list[str], has_decimals: bool, is_pandas: bool) -> bool:
    if len(column) == 2:
        return is_pandas and counts_from(0, column)
    if not all(classify(cell) in (Cell.INTEGER, Cell.DECIMAL) for cell in column):
        return False
    # NumPy saves an index in the format of the other columns, and MATLAB counts from 1.
    first, *others = map(float, column)
    starts = (0, 1) if has_decimals else (0,)
    return first in starts and all(number == first + k for k, number in enumerate(others, 1))


def _title_warning(names: Sequence[str], usage: Usage, *, is_long: bool, has_decimals: bool) -> str | None:
    if any(name == "I" or name in usage.typed or usage.is_variable(name) for name in names):
        return None
    if any(map(is_long_word, names)):
        return None  # `warn_of_words` speaks of these
    if not is_long and not has_decimals:
        return None
    if all(map(is_usual_variable, names)) and not (is_long and has_decimals):
        return None
    return (
        f"the first row, {excerpt(', '.join(names))}, is read as variables, but may hold titles: list them "
        "in variables for the first, or put # before the row"
    )


def warn_of_words(rows: Sequence[Sequence[Sum]], parser: Parser) -> None:
    """Of a word that nobody declared, and that is a whole entry in a table of several rows."""
    if len(rows) < 2:
        return
    words = {
        parser.parsed[name]: name
        for name in parser.usage.typed
        if name in parser.parsed and is_long_word(name) and not parser.usage.is_variable(name)
    }
    if not words:
        return
    if label := next((entry for row in rows for entry in row if entry in words), None):
        warn_of_reading(
            f"{label.place}: {words[label]} is read as a variable, but may be a title or a remark: "
            "list it in variables for the first, or remove it or put # before it"
        )
