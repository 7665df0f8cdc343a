"""The causality cone: a monomial substitution that turns the support of a recursion into delays."""

from collections.abc import Sequence
from itertools import product
from operator import mul
from typing import Any

import flint

from certalg.algebra.fields import Exponents, common_denominator

_SMALL_VECTORS = 2500


def first_quadrant(support: Sequence[Exponents], count: int) -> list[Exponents] | None:
    """Independent vectors that are nowhere negative on the support; None if it is in no pointed cone."""
    support = [e for e in support if any(e)]
    units = [tuple([int(i == j) for j in range(count)]) for i in range(count)]
    signs = [1 if all(e[k] >= 0 for e in support) else -1 for k in range(count)]
    if all(sign * a >= 0 for e in support for sign, a in zip(signs, e, strict=True)):
        return [tuple([sign * a for a in unit]) for sign, unit in zip(signs, units, strict=True)]
    if (inner := _positive_weights(support)) is None:
        return None
    candidates = [inner]
    for k, unit in enumerate(units):
        lift = max(-(e[k] // _dot(inner, e)) for e in support)
        candidates.append(tuple([lift * w + a for w, a in zip(inner, unit, strict=True)]))
    reach = max(size for size in range(25) if (2 * size + 1) ** count <= _SMALL_VECTORS)
    candidates += product(range(-reach, reach + 1), repeat=count)
    valid = [v for v in candidates if any(v) and all(_dot(v, e) >= 0 for e in support)]
    chosen: list[Exponents] = []
    for vector in sorted(valid, key=lambda v: (max(_dot(v, e) for e in support), sum(map(abs, v)))):
        if len(chosen) < count and flint.fmpz_mat([list(v) for v in (*chosen, vector)]).rank() > len(chosen):
            chosen.append(vector)
    return chosen


def _dot(a: Sequence[int], b: Sequence[int]) -> int:
    return int(sum(map(mul, a, b)))


def _positive_weights(support: Sequence[Exponents]) -> Exponents | None:
    """Gordan's alternative, by the simplex method: 0 is a convex combination, or the dual gives weights."""
    columns, height = [(*e, 1) for e in support], len(support[0]) + 1
    rows: list[list[Any]] = [
        list(
            map(
                flint.fmpq,
                [
                    *(column[i] for column in columns),
                    *(int(i == j) for j in range(height)),
                    int(i == height - 1),
                ],
            )
        )
        for i in range(height)
    ]
    basis = list(range(len(columns), len(columns) + height))
    gains = [sum(column) for column in zip(*rows, strict=True)]
    while (entering := next((j for j in range(len(columns)) if gains[j] > 0), None)) is not None:
        _, _, leaving = min(
            (row[-1] / row[entering], basis[i], i) for i, row in enumerate(rows) if row[entering] > 0
        )
        pivot = [a / rows[leaving][entering] for a in rows[leaving]]
        *rows, gains = (
            [a - row[entering] * b for a, b in zip(row, pivot, strict=True)] for row in (*rows, gains)
        )
        rows[leaving], basis[leaving] = pivot, entering
    if gains[-1] == 0:
        return None
    dual = gains[len(columns) : -2]
    scale = common_denominator(dual)
    return tuple([int(-y * scale) for y in dual])
