"""Reading bands of frequencies, and masks of bands with limits."""

import os
import re
import reprlib
from fractions import Fraction
from itertools import zip_longest
from math import isfinite
from numbers import Real
from typing import Any, NamedTuple

from certalg.algebra import QQ
from certalg.engines.responses.band_cells import Band
from certalg.engines.responses.mask_limits import Limit
from certalg.errors import InputError, warn_of_reading
from certalg.formats import Text, read_matrices
from certalg.formats.tables.cells import counts_from, is_number
from certalg.formats.tables.files import stored_array
from certalg.formats.tables.records import Line, read_lines, without_padding
from certalg.formats.text.characters import load

_MOST_DECIBELS = 1000
_NO_LIMIT = ("", "-", "none")
_DECIBELS = re.compile(r"(.*?)\s*db", re.IGNORECASE | re.DOTALL)
_TITLE = re.compile(r"(from|to)[ _]?([0-9]?)|(min|max)(?:[ _]*+(db|\(db\)|\[db\]))?")
_REMARK_TITLE = re.compile(
    r"name|label|description|(?:note|remark|comment)s?|band|index|id|no\.?|nr\.?|#|unnamed: 0"
)
# A blank and a word after the #, or a second #, make a comment of a line that has the cells of a band.
_NAME_WITH_HASH = re.compile(r"#(?:[^#\s]| ++[0-9]|$)")


class Rule(NamedTuple):
    """One band of a mask."""

    band: Band
    lower: Limit | None
    upper: Limit | None


def nyquist_of(rate: Any) -> Fraction:
    """The frequency that stands for pi."""
    if rate is None:
        return Fraction(1)
    nyquist = _number(rate, "the sampling rate") / 2
    if nyquist <= 0:
        raise InputError(f"the sampling rate must be above 0, not {rate}")
    return nyquist


def read_band(source: Any, dimensions: int, rate: Any, label: str = "the band") -> Band:
    """In units of pi. It is a pair of edges, or a pair for each dimension, or text such as 0:0.5,-1:1."""
    sides = [side.split(":") for side in source.split(",")] if isinstance(source, str) else _listed(source)
    if sides and all(_listed(side) is None for side in sides):
        sides = [sides]
    pairs = [_listed(side) or [] for side in sides or []]
    if sides == []:
        raise InputError(f"{label} is empty: give its edges (low, high), in units of pi")
    if len(pairs) != dimensions or any(len(pair) != 2 for pair in pairs):
        wanted = "one pair" if dimensions == 1 else f"{dimensions} pairs, one for each dimension,"
        raise InputError(
            f"{label} must be {wanted} of edges, (low, high) or low:high, not {reprlib.repr(source)}"
        )
    nyquist = nyquist_of(rate)
    band = []
    for pair in pairs:
        low, high = (_number(edge, f"an edge of {label}") / nyquist for edge in pair)
        edges = f"from {pair[0]} to {pair[1]}"
        if low > high:
            raise InputError(f"{label} {edges} is empty: give the lower edge first")
        if rate is not None and max(-low, high) > 1:
            raise InputError(f"{label} {edges} goes beyond {float(nyquist):g}, half the sampling rate")
        if max(-low, high, high - low) > 2:
            raise InputError(
                f"{label} {edges} goes beyond one period: edges are in units of pi, so that 1 is half the "
                "sampling rate. For edges in Hz, give the rate"
            )
        band.append((low, high))
    return band


def read_mask(source: Any, dimensions: int, rate: Any) -> list[Rule]:
    """From rows (band, lower, upper) or (low, high, ..., lower, upper), or from CSV with those columns."""
    if isinstance(source, str | Text | os.PathLike):
        text = _text_of(source)
        array = stored_array(text)
        rows = _csv_rows(text, dimensions) if array is None else _listed_rows(array)
    else:
        rows = _listed_rows(source)
    if not rows:
        raise InputError("the mask is empty: list its bands, each as (band, lower, upper)")
    return [_rule(row, label, dimensions, rate) for label, row in rows.items()]


def _rule(row: Any, label: str, dimensions: int, rate: Any) -> Rule:
    items = _listed(row) or []
    if len(items) == 3 and (_listed(items[0]) is not None or (isinstance(items[0], str) and ":" in items[0])):
        edges = items[0]
    elif len(items) == 2 * dimensions + 2:
        edges = [items[k : k + 2] for k in range(0, 2 * dimensions, 2)]
    else:
        raise InputError(
            f"{label} must have {2 * dimensions} edges, a lower limit and an upper limit, "
            f"not {reprlib.repr(row)}"
        )
    lower = _limit(items[-2], f"the lower limit of {label}")
    upper = None if _is_infinite(items[-1]) else _limit(items[-1], f"the upper limit of {label}")
    if lower is None and upper is None:
        raise InputError(f"{label} has neither a lower nor an upper limit")
    if lower is not None and upper is not None and lower.square(-1, 64) > upper.square(1, 64):
        raise InputError(f"{label} has a lower limit, {items[-2]}, above its upper limit, {items[-1]}")
    return Rule(read_band(edges, dimensions, rate, label), lower, upper)


def _limit(source: Any, label: str) -> Limit | None:
    if source is None or (isinstance(source, str) and source.strip().lower() in _NO_LIMIT):
        return None
    if isinstance(source, str) and (found := _DECIBELS.fullmatch(source.strip())):
        decibels = _number(found[1], label)
        if abs(decibels) > _MOST_DECIBELS:
            raise InputError(f"{label} must be within {_MOST_DECIBELS} dB of 0 dB")
        return Limit(decibels, "decibels")
    magnitude = _number(source, label)
    if magnitude < 0:
        raise InputError(f"{label} is a negative magnitude: for decibels, write '{source} dB'")
    return Limit(magnitude, "magnitude")


def _is_infinite(limit: Any) -> bool:
    """An array of numbers has no other way to say that there is no upper limit."""
    return isinstance(limit, str | Real) and str(limit).lower() == "inf"


def _text_of(source: "str | Text | os.PathLike[Any]") -> Text:
    if not isinstance(source, str):
        return source if isinstance(source, Text) else load(source)
    if source.lower().endswith((".csv", ".npy", ".mat")):
        raise InputError(f"a string is the text of a mask: for the file, pass Path({source!r})")
    return Text("the mask", source)


def _listed_rows(source: Any) -> dict[str, Any]:
    return {f"band {k} of the mask": row for k, row in enumerate(_listed(source) or [], 1)}


def _csv_rows(source: Text, dimensions: int) -> dict[str, Any]:
    lines = list(read_lines(source))
    for k, line in enumerate(lines):
        if line.uncut[0] == "#" and _is_header(line.uncut):
            return _titled_rows(line._replace(cells=line.uncut), lines[k + 1 :])
        if not any(line.cells):
            continue
        if next(filter(None, line.cells))[0].isalpha():
            return _titled_rows(line, lines[k + 1 :])
        bands = [line for line in lines[k:] if any(line.cells)]
        if k:
            _warn_of_header_in_comment(lines[k - 1], bands)
        return _untitled_rows(bands, 2 * dimensions + 2)
    return {}


def _untitled_rows(lines: list[Line], width: int) -> dict[str, Any]:
    """Without the index, and the titles 0, 1, 2, ..., that pandas adds."""
    first = lines[0]
    if first.cells == ["", *map(str, range(width))]:
        return {line.label: line.cells[1:] for line in lines[1:]}
    if len(lines) > 1 and first.cells == list(map(str, range(width))):
        warn_of_reading(
            f"{first.label} is read as a band, but may be the titles that pandas gives columns: remove it, "
            "or put the header 'from, to, min, max' above it"
        )
    index = [line.cells[0] for line in lines]
    is_counted = counts_from(0, index) or counts_from(1, index)
    if is_counted and all(len(line.cells) == width + 1 for line in lines):
        if not any(line.cells[-1] for line in lines):
            warn_of_reading(
                f"{first.label}: the first column is read as an edge, but may be an index: put the header "
                "'from, to, min, max' above the bands, or 'index, from, to, min, max'"
            )
        # Integers alone may be the halves of numbers with decimal commas.
        elif len(lines) > 1 or any("." in cell for cell in first.cells):
            return {line.label: line.cells[1:] for line in lines}
    return {line.label: without_padding(line.cells, 3 if ":" in line.cells[0] else width) for line in lines}


def _warn_of_header_in_comment(comment: Line, bands: list[Line]) -> None:
    """NumPy's savetxt puts # before a header. That matters if it moves a column or gives it a unit."""
    titles = [comment.uncut[0].lstrip("# "), *comment.uncut[1:]]
    if not _is_header(titles):
        return
    columns = _columns_of(Line(comment.label, titles, titles))
    in_decibels = [k for k, title in enumerate(titles) if "db" in title.lower()]
    lacks_unit = any(is_number(band.cells[k]) for band in bands for k in in_decibels if k < len(band.cells))
    if lacks_unit or columns != sorted(columns):
        warn_of_reading(
            f"{comment.label} is read as a comment, but may be the header, which changes what the columns "
            "mean: remove the # for a header, or remove the line"
        )


def _is_header(titles: list[str]) -> bool:
    try:
        _columns_of(Line("", titles, titles))
    except InputError:
        return False
    return True


def _cells_of_band(line: Line, columns: list[int]) -> list[str]:
    """A # under a title such as `name` is part of that name, unless it begins the line."""
    column = max(len(line.cells) - 1, 0)
    is_in_name = line.uncut != line.cells and column < max(columns) and column not in columns
    if not is_in_name or len(line.uncut) <= max(columns) or not is_number(line.uncut[columns[0]]):
        return line.cells
    if any(line.cells):
        return line.uncut
    if _NAME_WITH_HASH.match(line.uncut[column]):
        warn_of_reading(
            f"{line.label} is read as a comment, but may be a band named "
            f"{line.uncut[column]!r}: put that in double quotes for a band, or start a comment with ##"
        )
    return []


def _titled_rows(header: Line, lines: list[Line]) -> dict[str, Any]:
    columns = _columns_of(header)
    rows = {}
    for line in lines:
        label, cells = line.label, _cells_of_band(line, columns)
        if not any(cells):
            continue
        if ":" in cells[0] and len(cells) == 3 and columns == sorted(columns):
            row = cells
        elif len(cells) <= max(columns):
            raise InputError(f"{label} must have {len(columns) - 2} edges, a lower limit and an upper limit")
        elif any(cell and not title for cell, title in zip_longest(cells[1:], header.cells[1:])):
            raise InputError(f"{label} has a cell under no title: write decimals with a point")
        else:
            row = [cells[k] for k in columns]
        for k in (-2, -1):
            has_unit = row[k].lower() in _NO_LIMIT or _DECIBELS.fullmatch(row[k])
            if "db" in header.cells[columns[k]].lower() and not has_unit:
                row[k] += " dB"
        rows[label] = row
    return rows


def _columns_of(header: Line) -> list[int]:
    """Those of from, to, ..., min and max. An unknown title is refused, as it may change their meaning."""
    found: dict[str, list[tuple[str, int]]] = {"from": [], "to": [], "min": [], "max": []}
    is_known = True
    for column, title in enumerate(map(str.lower, header.cells)):
        if parts := _TITLE.fullmatch(title):
            found[parts[1] or parts[3]].append((parts[2] or "", column))
        elif title and not _REMARK_TITLE.fullmatch(title):
            is_known = False
    lows, highs, lower, upper = map(sorted, found.values())
    is_paired = lows and [axis for axis, _ in lows] == [axis for axis, _ in highs]
    if not (is_known and is_paired and len(lower) == len(upper) == 1):
        raise InputError(
            f"{header.label}: the header of a mask is 'from, to, min, max', with min_db and max_db for "
            f"decibels, not {', '.join(header.cells)!r}. Put # before a line that is a remark"
        )
    edges = [edge for pair in zip(lows, highs, strict=True) for edge in pair]
    return [column for _, column in (*edges, *lower, *upper)]


def _listed(source: Any) -> list[Any] | None:
    is_array = getattr(source, "ndim", 0) > 0
    return list(source) if isinstance(source, list | tuple) or is_array else None


def _number(source: Any, label: str) -> Fraction:
    """A specification is written in decimals, so the float 0.3 stands for 3/10."""
    if isinstance(source, float) and isfinite(source):
        return Fraction(repr(float(source)))
    if str(getattr(source, "dtype", "")) in ("float16", "float32") and source.ndim == 0 and isfinite(source):
        return Fraction(str(source))
    if isinstance(source, str) and re.search(r"pi|π", source, re.IGNORECASE):
        raise InputError(
            f"{label} must be rational, and edges are in units of pi already: write 1/4 for pi/4"
        )
    (matrix,) = read_matrices({label: [source]}, variables=[], field="QQ")
    if matrix.shape != (1, 1):
        raise InputError(f"{label} must be one number, not {reprlib.repr(source)}")
    return Fraction(QQ.to_python(matrix[0, 0].raw.leading_coefficient()))
