"""Reading bands of frequencies, and masks of bands with limits."""

import csv
import os
import re
from fractions import Fraction
from math import isfinite
from typing import Any, NamedTuple

from certalg.algebra import QQ
from certalg.algebra.syntax.input_limits import MAX_CHARACTERS
from certalg.engines.positivity.responses.band_cells import Band
from certalg.engines.positivity.responses.mask_limits import Limit
from certalg.errors import InputError
from certalg.formats import Text, read_matrices
from certalg.formats.text.characters import load

_MOST_DECIBELS = 1000
_NO_LIMIT = ("", "-", "none")
_DECIBELS = re.compile(r"(.*?)\s*db", re.IGNORECASE | re.DOTALL)
_EDGE_TITLE = re.compile(r"(from|to)[ _]?[0-9]?", re.IGNORECASE)
_LIMIT_TITLE = re.compile(r"(min|max)([ _]db)?", re.IGNORECASE)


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
        raise InputError(f"{label} must be {wanted} of edges, (low, high) or low:high, not {source!r}")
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
        rows = _csv_rows(source)
    else:
        rows = {f"band {k} of the mask": row for k, row in enumerate(_listed(source) or [], 1)}
    if not rows:
        raise InputError("the mask is empty: list its bands, each as (band, lower, upper)")
    return [_rule(row, label, dimensions, rate) for label, row in rows.items()]


def _rule(row: Any, label: str, dimensions: int, rate: Any) -> Rule:
    items = _listed(row) or []
    if len(items) == 3 and (_listed(items[0]) is not None or ":" in str(items[0])):
        edges = items[0]
    elif len(items) == 2 * dimensions + 2:
        edges = [items[k : k + 2] for k in range(0, 2 * dimensions, 2)]
    else:
        raise InputError(
            f"{label} must have {2 * dimensions} edges, a lower limit and an upper limit, not {row!r}"
        )
    lower = _limit(items[-2], f"the lower limit of {label}")
    upper = _limit(items[-1], f"the upper limit of {label}")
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


def _csv_rows(source: Any) -> dict[str, Any]:
    name, text = _text_of(source)
    rows = {}
    suffixes = None
    for number, line in enumerate(text.splitlines(), 1):
        label = f"line {number} of {name}"
        try:
            cells = [cell.strip() for cell in next(csv.reader([line.partition("#")[0]]), [])]
        except csv.Error as error:
            raise InputError(f"{label}: {error}") from None
        if not any(cells):
            continue
        if suffixes is None and cells[0][:1].isalpha():
            suffixes = _suffixes_of_header(cells, label)
            continue
        suffixes = suffixes or ["", ""]
        for k, suffix in zip((-2, -1), suffixes, strict=True):
            if len(cells) > 2 and cells[k].lower() not in _NO_LIMIT and not _DECIBELS.fullmatch(cells[k]):
                cells[k] += suffix
        rows[label] = cells
    return rows


def _suffixes_of_header(titles: list[str], label: str) -> list[str]:
    """The unit of each column of limits. Unknown titles are refused, since they might mean another order."""
    stems = [re.sub(r"[ _0-9].*", "", title.lower()) for title in titles]
    is_known = all(map(_EDGE_TITLE.fullmatch, titles[:-2])) and all(map(_LIMIT_TITLE.fullmatch, titles[-2:]))
    if not is_known or stems != ["from", "to"] * (len(titles) // 2 - 1) + ["min", "max"]:
        raise InputError(
            f"{label}: the header of a mask is 'from, to, min, max', with min_db and max_db for decibels, "
            f"not {', '.join(titles)!r}"
        )
    return [" dB" if title.lower().endswith("db") else "" for title in titles[-2:]]


def _text_of(source: Any) -> tuple[str, str]:
    if isinstance(source, str):
        if source.lower().endswith(".csv"):
            raise InputError(f"a string is the text of a mask: for the file, pass Path({source!r})")
        return "the mask", source
    text = source if isinstance(source, Text) else load(source)
    if len(text.content) > MAX_CHARACTERS:
        raise InputError(f"{text.name} is too long for a mask")
    try:
        return text.name, text.content if isinstance(text.content, str) else text.content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"cannot read {text.name}: it is not UTF-8 text") from None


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
        raise InputError(f"{label} must be one number, not {source!r}")
    return Fraction(QQ.to_python(matrix[0, 0].raw.leading_coefficient()))
