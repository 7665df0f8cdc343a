"""Judging another program's intervals of stable gains."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import inf
from typing import Any

from certalg.algebra.numberfields.root_discs import real_ball
from certalg.certificates import Case, Claim, Examination
from certalg.errors import InputError
from certalg.formats import Text
from certalg.formats.numbers import read_number
from certalg.formats.tables.records import read_cells, without_padding
from certalg.tasks.solving.claimed_points import claimed_text, read_points
from certalg.tasks.solving.solve import DEFAULT_TOLERANCE
from certalg.tasks.stability.phrases import dropping_degree, family_of

_LABEL = "the claimed intervals"
_INFINITY = re.compile(r"([+-]?)(inf|infinity|oo|∞)", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"^[ ]*+\(([^,()\n]*+,[^,()\n]*+)\)[ ]*+(?=#|$)", re.MULTILINE)
# Rational ends, or infinite ones.
_Pair = tuple[Fraction | float, Fraction | float]


def judge_ranges(claim: Claim) -> Case:
    tolerance = read_number(claim.options.get("tolerance", DEFAULT_TOLERANCE), "tolerance")
    pairs = read_ranges(claim.value, tolerance)
    written = [[end if isinstance(end, Fraction) else None for end in pair] for pair in pairs]
    return claim.case({"intervals": written, "tolerance": tolerance}, partial(_faults, pairs, tolerance))


def read_ranges(source: Any, tolerance: Fraction) -> list[_Pair]:
    return sorted(_pair(row, index, tolerance) for index, row in enumerate(_rows(source)))


def _rows(source: Any) -> list[Any]:
    """A text has an interval on each line, with or without round brackets."""
    if text := claimed_text(source, _LABEL):
        bare = _IN_BRACKETS.sub(r"\1", str(text.content))
        if bare.strip() == "[]":
            return []
        return [without_padding(line.cells, 2) for line in read_cells(Text(text.name, bare))]
    rows = source.tolist() if hasattr(source, "tolist") else source
    if not isinstance(rows, list | tuple):
        raise InputError(f"{_LABEL} must be a list of pairs (low, high), not {type(source).__name__}")
    return list(rows)


def _pair(row: Any, index: int, tolerance: Fraction) -> _Pair:
    label = f"claimed interval {index}"
    if not isinstance(row, list | tuple) or len(row) != 2:
        raise InputError(f"{label} must be a pair (low, high)")
    low, high = (_end(value, label, tolerance) for value in row)
    # Rounding may have made the ends of a short interval equal.
    if low > high or low == inf or high == -inf:
        raise InputError(f"{label} is empty: its low end must come first")
    return low, high


def _end(value: Any, label: str, tolerance: Fraction) -> Fraction | float:
    is_exact = isinstance(value, int | Fraction)
    if not is_exact and (infinite := _INFINITY.fullmatch(str(value).strip())):
        return -inf if infinite[1] == "-" else inf
    try:
        (((real, imaginary),),) = read_points([[value]], ("an end",), tolerance)
    except InputError as error:
        raise InputError(str(error).replace("claimed point 0", label)) from None
    if imaginary:
        raise InputError(f"an end of {label} is not real")
    return real


def _faults(pairs: list[_Pair], tolerance: Fraction, examination: Examination) -> Iterator[str]:
    true = examination.solved().value
    rule = dropping_degree(examination.problem, [family_of(examination.problem)], at_own_degree=False)
    if len(true) != len(pairs):
        noun = "interval" if len(true) == 1 else "intervals"
        yield f"the stable gains form {len(true)} open {noun}, not {len(pairs)}{rule}"
    for index, (true_pair, pair) in enumerate(zip(true, pairs, strict=True)):
        for side, end, x in zip(("low", "high"), true_pair, pair, strict=True):
            is_near = end == x if isinstance(x, float) else x - tolerance <= end <= x + tolerance
            if not is_near:
                yield f"the {side} end of interval {index} is {_shown(end)}, not {_shown(x)}{rule}"


def _shown(end: Any) -> str:
    if isinstance(end, float):
        return str(end)
    return f"{float(real_ball(end) if isinstance(end, Fraction) else end.ball(64).real):.12g}"
