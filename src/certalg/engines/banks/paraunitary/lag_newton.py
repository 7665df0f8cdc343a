"""Moving a matrix H to a nearby one for which H~ H is constant, by Newton's method in high precision."""

from itertools import product
from operator import sub
from typing import Any

import flint

from certalg.algebra.fields import Exponents
from certalg.engines.banks.paraunitary.ball_series import Series, from_entries, nonzero_entries, shape_of
from certalg.isolation import report

_MOST_STEPS = 60
_MOST_EQUATIONS = 600
_MOST_SLOW_STEPS = 8

Place = tuple[Exponents, int, int]  # the monomial, the row and the column of a coefficient


def projected(given: Series) -> tuple[Series, bool]:
    """Levenberg and Marquardt's steps of least norm, and whether they converged.

    No row or column gets a power outside its own range.
    """
    height, width = shape_of(given)
    places = _free_places(given)
    equations = _equations(places)
    if not 0 < len(equations) <= _MOST_EQUATIONS:
        return given, False
    point = flint.arb_mat([[given[key][i, j]] for key, i, j in places])
    target = flint.arb(2) ** (-flint.ctx.prec * 2 // 5)
    size = flint.arb("inf")
    slow_steps = 0
    for step in range(_MOST_STEPS):
        report("Moving onto the paraunitary matrices", f"step {step}, {flint.ctx.prec} bits")
        jacobian = _jacobian(equations, point.entries())
        # The equations are quadratic forms, so Euler's identity gives their values.
        residual = (jacobian * point / 2).mid()
        previous = size
        size = (residual.transpose() * residual)[0, 0].mid().sqrt().mid()
        if 2 * size > previous:
            slow_steps += 1
        if size < target or slow_steps > _MOST_SLOW_STEPS:
            break
        gram = (jacobian * jacobian.transpose() + size * size).mid()
        moved = (point - jacobian.transpose() * gram.solve(residual, nonstop=True, algorithm="approx")).mid()
        if not all(value.is_finite() for value in moved.entries()):
            break
        point = moved
    entries = dict(zip(places, point.entries(), strict=True))
    return {**given, **from_entries(entries, height, width, len(max(given)))}, bool(size < target)


def _free_places(given: Series) -> list[Place]:
    height, width = shape_of(given)
    used = nonzero_entries(given)
    rows = [_box([key for key, i, _ in used if i == row]) for row in range(height)]
    columns = [_box([key for key, _, j in used if j == column]) for column in range(width)]
    return [(key, i, j) for i, j in product(range(height), range(width)) for key in rows[i] & columns[j]]


def _box(keys: list[Exponents]) -> set[Exponents]:
    if not keys:
        return set()
    return set(product(*(range(min(powers), max(powers) + 1) for powers in zip(*keys, strict=True))))


def _equations(places: list[Place]) -> list[list[tuple[int, int]]]:
    """For each coefficient of H~ H at a positive lag, the pairs of unknowns whose products add up to it."""
    rows: dict[int, list[tuple[int, Exponents, int]]] = {}
    for index, (key, i, j) in enumerate(places):
        rows.setdefault(i, []).append((index, key, j))
    equations: dict[Place, list[tuple[int, int]]] = {}
    for row in rows.values():
        for (a, later, j), (b, earlier, k) in product(row, repeat=2):
            if later > earlier:
                equations.setdefault((tuple(map(sub, later, earlier)), j, k), []).append((a, b))
        if len(equations) > _MOST_EQUATIONS:
            break
    return list(equations.values())


def _jacobian(equations: list[list[tuple[int, int]]], values: list[Any]) -> Any:
    jacobian = flint.arb_mat(len(equations), len(values))
    for row, pairs in enumerate(equations):
        for a, b in pairs:
            jacobian[row, a] += values[b]
            jacobian[row, b] += values[a]
    return jacobian.mid()
