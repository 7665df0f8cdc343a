"""The ways to delay and transpose a rounded matrix before it is peeled.

Peeling from the left keeps the degree of each row, and from the right that of each column. With their own
delays taken out, rows and columns all start at the power zero, so the filters keep their places too.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from operator import sub
from typing import Any

import flint

from certalg.algebra.fields import Exponents
from certalg.engines.banks.paraunitary import ball_series as balls
from certalg.engines.banks.paraunitary.ball_series import Series
from certalg.engines.banks.paraunitary.numeric_peeling import Layer, factorizations, misfit


@dataclass(frozen=True)
class Arrangement:
    """H is diag(z^row_delays) K diag(z^column_delays), where K is `core` or its transpose.

    The core is within `misfit` of the product of the `layers` and its own value at 1.
    """

    row_delays: list[Exponents]
    column_delays: list[Exponents]
    is_transposed: bool
    core: Series
    layers: list[Layer]
    misfit: Any


def working_precision(bits: int) -> int:
    """Peeling works with squares, and Newton's method with the squares of those."""
    return 160 + 3 * bits


def arrangements(given: Series, goal: Any) -> Iterator[Arrangement]:
    """The likeliest first. Each is sought until its misfit meets the goal."""
    height, width = balls.shape_of(given)
    for rows, columns, core in _cores(given):
        for is_transposed in (True, False) if height == width else (False,):
            source = {key: c.transpose() for key, c in core.items()} if is_transposed else core
            for layers in factorizations(source, goal):
                yield Arrangement(rows, columns, is_transposed, source, layers, misfit(source, layers))


def _cores(given: Series) -> Iterator[tuple[list[Exponents], list[Exponents], Series]]:
    by_both = _aligned(given, by_rows=True, by_columns=True)
    yield by_both
    by_columns = _aligned(given, by_rows=False, by_columns=True)
    if by_columns[:2] != by_both[:2]:
        yield by_columns
    # Printing turns small end taps into zeros, which may have to come back. Only exact zeros are kept.
    rows, columns, core = _aligned(given, by_rows=False, by_columns=False)
    height, width = balls.shape_of(given)
    if len(balls.nonzero_entries(core)) < len(core) * height * width:
        trace = flint.arb_mat([[flint.arb(2) ** -flint.ctx.prec] * width] * height)
        yield rows, columns, {key: (c + trace).mid() for key, c in core.items()}


def lag_defect(given: Series) -> Any:
    """The largest coefficient of H~ H beside its constant term, over the largest norm of a column."""
    lags: Series = {}
    for later, a in given.items():
        for earlier, b in given.items():
            if later >= earlier:
                lag = tuple(map(sub, later, earlier))
                lags[lag] = lags.get(lag, 0) + a.transpose() * b
    norm = balls.largest([lags.pop(min(given))]).sqrt()
    return (balls.largest(lags.values()) / norm).mid() if norm > 0 else flint.arb(0)


def _aligned(
    given: Series, *, by_rows: bool, by_columns: bool
) -> tuple[list[Exponents], list[Exponents], Series]:
    height, width = balls.shape_of(given)
    zero = min(given)
    entries = balls.nonzero_entries(given)
    rows = [zero] * height
    if by_rows:
        rows = _lowest([(i, key) for key, i, _ in entries], height, zero)
    entries = {(tuple(map(sub, key, rows[i])), i, j): value for (key, i, j), value in entries.items()}
    columns = [zero] * width
    if by_columns:
        columns = _lowest([(j, key) for key, _, j in entries], width, zero)
    entries = {(tuple(map(sub, key, columns[j])), i, j): value for (key, i, j), value in entries.items()}
    return rows, columns, balls.from_entries(entries, height, width, len(zero))


def _lowest(keys: list[tuple[int, Exponents]], count: int, zero: Exponents) -> list[Exponents]:
    lowest: dict[int, Exponents] = {}
    for index, key in keys:
        lowest[index] = tuple(map(min, lowest.get(index, key), key))
    return [lowest.get(index, zero) for index in range(count)]
