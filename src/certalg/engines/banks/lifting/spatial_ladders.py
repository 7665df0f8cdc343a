"""Lifting steps in doubles in several variables: axis by axis if separable, by division, or greedily."""

from collections.abc import Callable, Iterator
from itertools import permutations, product
from typing import Any

import numpy as np

from certalg.algebra.fields import Exponents
from certalg.engines.banks.lifting.column_ladders import constant_steps
from certalg.engines.banks.lifting.float_ladders import Steps, Terms, merged
from certalg.engines.banks.lifting.spatial_division import quotient
from certalg.engines.subdivision.trees import replaced
from certalg.isolation import report

_MOST_MOVES = 400
_MOST_DIVISIONS = 40
# Each division leaves larger errors than it met.
_NOISE_GROWTH = 4
_MOST_WORK = 3 * 10**6
_LARGEST_NOISE = 0.01
_FAINT = 1e-3
_PARALLEL = 1e-3


def separable_steps(
    bank: Any, cosets: list[Exponents], solve: Callable[[Any], Steps], noise: float
) -> Steps | None:
    """Each filter's lines through its peak are the filters of banks in one variable, which `solve` lifts."""
    sizes = [max(axis) + 1 for axis in zip(*cosets, strict=True)]
    if sorted(cosets) != list(product(*map(range, sizes))):
        return None
    places = {coset: k for k, coset in enumerate(cosets)}
    filters = bank[:, [places[coset] for coset in sorted(cosets)]].reshape(len(bank), *sizes, *bank.shape[2:])
    steps: Steps = []
    # For each filter, the coset in which the steps leave it.
    homes: list[list[int]] = [[] for _ in bank]
    for axis, size in enumerate(sizes):
        lines: list[Any] = []
        for home, taps in zip(homes, filters, strict=True):
            line = _line(taps, axis, noise)
            if line is None:
                return None
            home.append(next((k for k, seen in enumerate(lines) if _are_parallel(seen, line)), len(lines)))
            if home[-1] == len(lines):
                lines.append(line)
        if len(lines) != size:
            return None
        for source, target, f in solve(np.array(lines)):
            spread = {replaced((0,) * len(sizes), axis, e): c for (e,), c in f.items()}
            starts = [coset for coset in cosets if coset[axis] == source]
            steps += [(places[coset], places[replaced(coset, axis, target)], spread) for coset in starts]
    order = np.eye(len(bank))[[places[tuple(home)] for home in homes]]
    exchanges = constant_steps(order, [(0,) * len(sizes)] * len(bank), 0)
    return None if exchanges is None else steps + exchanges


def _line(taps: Any, axis: int, noise: float) -> Any | None:
    """The factor of norm 1 along the axis, with a row for each phase, if the filter has one."""
    moved = np.moveaxis(taps, (axis, taps.ndim // 2 + axis), (0, 1))
    flat = moved.reshape(moved.shape[0] * moved.shape[1], -1)
    norms = np.linalg.norm(flat, axis=0)
    line = flat[:, norms.argmax()] / norms.max()
    if abs(flat - np.outer(line, line.conj() @ flat)).max() > noise:
        return None
    return line.reshape(moved.shape[:2])


def _are_parallel(first: Any, second: Any) -> bool:
    return bool(abs(np.vdot(first, second)) > 1 - _PARALLEL**2)


def division_steps(bank: Any, noise: float) -> Steps | None:
    """Euclid's algorithm, for as long as a division makes some column narrower."""
    directions = _directions(bank.ndim - 2)
    # Faint tails are still data for the first fit, and zeros in their place would be errors.
    columns = [[_terms(taps, _FAINT * noise) for taps in column] for column in bank.swapaxes(0, 1)]
    steps: Steps = []
    while len(steps) < _MOST_DIVISIONS:
        report("Lifting steps", f"{len(steps)} steps")
        blurred = min(_NOISE_GROWTH * noise, _LARGEST_NOISE)
        for source, target, q in _divisions(columns, blurred):
            rest = [_minus(f, g, q, blurred) for f, g in zip(columns[source], columns[target], strict=True)]
            if any(rest) and _extent(rest, directions) < _extent(columns[source], directions):
                break
        else:
            break
        columns[source] = rest
        steps.append((source, target, q))
        noise = blurred
    ending = _ending(columns, noise)
    return None if ending is None else merged(steps + ending)


def _divisions(columns: list[list[Terms]], noise: float) -> Iterator[tuple[int, int, Terms]]:
    """Short divisors first, since they magnify errors least."""
    pairs = [
        (source, target, f, g)
        for source, target in permutations(range(len(columns)), 2)
        for f, g in zip(columns[source], columns[target], strict=True)
        if len(f) >= len(g) > 0
    ]
    for source, target, f, g in sorted(pairs, key=lambda pair: len(pair[3])):
        if q := quotient(f, g, noise):
            yield source, target, q


def greedy_steps(bank: Any, noise: float, *, persistent: bool) -> Steps | None:
    """Cancel corners of the entries' supports for as long as that makes them narrower, or sparser.

    A `persistent` search stays with one source and one target while it can.
    """
    directions = _directions(bank.ndim - 2)
    columns = [[_terms(taps, noise) for taps in column] for column in bank.swapaxes(0, 1)]
    steps: Steps = []
    work = 0
    while len(steps) < _MOST_MOVES:
        report("Lifting steps", f"{len(steps)} steps")
        extents = [_extent(column, directions) for column in columns]
        moves = []
        for source, target, shift, c in _corner_moves(columns, directions):
            work += sum(map(len, columns[source] + columns[target]))
            if work > _MOST_WORK:
                return None
            pairs = zip(columns[source], columns[target], strict=True)
            rest = [_minus(f, g, {shift: c}, noise) for f, g in pairs]
            if (change := _extent(rest, directions) - extents[source]) < 0:
                moves.append((change, (source, target, {shift: c}), rest))
        if not moves:
            break
        onward = [move for move in moves if persistent and steps and move[1][:2] == steps[-1][:2]]
        _, step, rest = min(onward or moves, key=lambda move: move[0])
        columns[step[0]] = rest
        steps.append(step)
    ending = _ending(columns, noise)
    return None if ending is None else merged(steps + ending)


def _terms(taps: Any, noise: float) -> Terms:
    return {tuple(e.tolist()): taps[tuple(e)].item() for e in np.argwhere(abs(taps) > noise)}


def _ending(columns: list[list[Terms]], noise: float) -> Steps | None:
    """The last steps, if each entry is at most one term, with a delay for its row and one for its column."""
    if any(len(f) > 1 for column in columns for f in column) or not all(map(any, columns)):
        return None
    delays: dict[int, Any] = {}
    row_delays: dict[int, Any] = {}
    while waiting := [j for j in range(len(columns)) if j not in delays]:
        known = [(j, i) for j in waiting for i in row_delays if columns[j][i]]
        j, i = known[0] if known else (waiting[0], next(i for i, f in enumerate(columns[waiting[0]]) if f))
        delays[j] = np.subtract(min(columns[j][i]), row_delays.get(i, 0))
        row_delays |= {k: np.subtract(min(f), delays[j]) for k, f in enumerate(columns[j]) if f}
    constants = np.array([[sum(f.values(), 0.0) for f in column] for column in columns]).T
    return constant_steps(constants, [tuple(delays[j].tolist()) for j in range(len(columns))], noise)


def _corner_moves(columns: list[list[Terms]], directions: Any) -> Iterator[tuple[int, int, Exponents, Any]]:
    corners = [[_corners(f, directions) for f in column] for column in columns]
    for source, target in permutations(range(len(columns)), 2):
        for row, (f, g) in enumerate(zip(columns[source], columns[target], strict=True)):
            if len(f) >= len(g) > 0:
                for a, b in sorted(set(zip(corners[source][row], corners[target][row], strict=True))):
                    yield source, target, tuple(np.subtract(a, b).tolist()), f[a] / g[b]


def _corners(f: Terms, directions: Any) -> list[Exponents]:
    points = list(f)
    return [points[k] for k in (directions @ np.array(points).T).argmax(axis=1)] if f else []


def _extent(column: list[Terms], directions: Any) -> float:
    """The mean widths of the supports, and a little for each term."""
    widths = [np.ptp(directions @ np.array(list(f)).T, axis=1).mean() + len(f) / 8 for f in column if f]
    return round(float(sum(widths)), 9)


def _minus(f: Terms, g: Terms, q: Terms, noise: float) -> Terms:
    rest = dict(f)
    for (shift, c), (e, tap) in product(q.items(), g.items()):
        moved = tuple([a + b for a, b in zip(e, shift, strict=True)])
        rest[moved] = rest.get(moved, 0) - c * tap
    return {e: tap for e, tap in rest.items() if abs(tap) > noise}


def _directions(dimensions: int) -> Any:
    """Unit vectors in opposite pairs, in general position, so that each picks one corner."""
    half = np.random.default_rng(0).standard_normal((8 * dimensions, dimensions))
    half /= np.linalg.norm(half, axis=1)[:, None]
    return np.vstack([half, -half])
