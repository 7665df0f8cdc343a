"""Exact solutions of sparse integer systems whose columns are independent modulo a prime.

Columns that start at different equations form a triangular block. Eliminating it first leaves a smaller
system for FLINT's p-adic solver, whose time grows with at least the cube of the size.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import flint

from certalg.engines.linear.echelon import echelon

SparseRow: TypeAlias = tuple[list[int], list[Any]]  # places and integer coefficients
_LEAST_BLOCK = 16
# Longer entries in the smaller system would cost more than its size saves.
_GROWTH_BITS = 80


def solve_integer_system(
    columns: Sequence[SparseRow], right: Sequence[SparseRow], ranks: Sequence[int], prime: int
) -> tuple[list[list[Any]], Any]:
    """The weights, a row for each column, that give the right sides if any do; and their denominator.

    A column starts at its place of the highest rank.
    """
    starts = _triangular_block(columns, ranks, prime)
    block = list(starts.values())
    others = sorted(set(range(len(columns))) - set(block))
    equations = sorted({place for places, _ in columns for place in places} - starts.keys())
    upper, lower = _cut([columns[index] for index in others], list(starts), equations)
    upper_right, lower_right = _cut(right, list(starts), equations)
    if not block:
        numerators, denominator = _solve_dense(lower, lower_right, prime)
        return numerators.tolist(), denominator

    # The Schur complement of the block, times the denominator of its inverse.
    triangle, below = _cut([columns[index] for index in block], list(starts), equations)
    inverse, scale = triangle.inv().numer_denom()
    multipliers = below * inverse
    numerators, denominator = _solve_dense(
        lower * scale - multipliers * upper, lower_right * scale - multipliers * upper_right, prime
    )
    of_block = inverse * (upper_right * denominator - upper * numerators)
    weights = dict(zip(block + others, of_block.tolist() + (numerators * scale).tolist(), strict=True))
    return [weights[index] for index in range(len(columns))], denominator * scale


def solve_with_all_columns(
    columns: Sequence[SparseRow], right: SparseRow, ranks: Sequence[int], prime: int
) -> tuple[list[list[Any]], Any]:
    """The same for one right side, if no weight vanishes modulo the prime.

    Where some equations hold only the last columns and fix their ratios, as those of top degree do in a
    generic Macaulay matrix, the system falls into two smaller ones.
    """
    cut, private = _last_columns(columns, right)
    last = [_restricted(column, private) for column in columns[cut:]]
    if not last or not _are_independent(last[:-1], sorted(private), prime):
        return solve_integer_system(columns, [right], ranks, prime)
    rows, scale = solve_integer_system(last[:-1], last[-1:], ranks, prime)
    ratios = [*(weight for (weight,) in rows), -scale]
    total: dict[int, Any] = {}
    for ratio, (places, coefficients) in zip(ratios, columns[cut:], strict=True):
        for place, coefficient in zip(places, coefficients, strict=True):
            if place not in private:
                total[place] = total.get(place, 0) + ratio * coefficient

    # Their combination has long numbers, so it changes sides with the right side.
    combination = (list(total), list(total.values()))
    (*rows, (denominator,)), scale = solve_integer_system(
        [*columns[:cut], right], [combination], ranks, prime
    )
    return [[-weight] for (weight,) in rows] + [[scale * ratio] for ratio in ratios], denominator


def _last_columns(columns: Sequence[SparseRow], right: SparseRow) -> tuple[int, set[int]]:
    """Where the most columns begin that have one equation fewer to themselves; and those equations."""
    unseen = {place for places, _ in columns for place in places} - set(right[0])
    for cut in range(len(columns) - _LEAST_BLOCK):
        if cut >= _LEAST_BLOCK and len(unseen) == len(columns) - cut - 1:
            return cut, unseen
        unseen.difference_update(columns[cut][0])
    return len(columns), set()


def _restricted(column: SparseRow, places: set[int]) -> SparseRow:
    terms = {place: coefficient for place, coefficient in zip(*column, strict=True) if place in places}
    return list(terms), list(terms.values())


def _are_independent(columns: Sequence[SparseRow], equations: list[int], prime: int) -> bool:
    matrix, _ = _cut(columns, equations, [])
    return bool(flint.nmod_mat(matrix, prime).rank() == len(columns))


def _triangular_block(columns: Sequence[SparseRow], ranks: Sequence[int], prime: int) -> dict[int, int]:
    """Columns by their starts, as far as substituting one into another keeps the numbers short."""
    if len(columns) < 2 * _LEAST_BLOCK:
        return {}
    candidates: dict[int, int] = {}
    for index, (places, _) in enumerate(columns):
        candidates.setdefault(max(places, key=ranks.__getitem__), index)
    growth: dict[int, int] = {}
    for start in sorted(candidates, key=ranks.__getitem__):
        places, coefficients = columns[candidates[start]]
        inherited = max([growth[place] for place in places if place in growth], default=0)
        bits = inherited + max(map(abs, coefficients)).bit_length()
        # With a pivot that is a unit modulo the prime, the other columns stay independent there.
        if bits <= _GROWTH_BITS and coefficients[places.index(start)] % prime:
            growth[start] = bits
    if len(growth) < max(_LEAST_BLOCK, len(columns) // 8):
        return {}
    return {start: candidates[start] for start in growth}


def _cut(columns: Sequence[SparseRow], first: list[int], second: list[int]) -> tuple[Any, Any]:
    """The dense matrices of the columns at the first places and at the second."""
    upper = flint.fmpz_mat(len(first), len(columns))
    lower = flint.fmpz_mat(len(second), len(columns))
    position = {place: (upper, row) for row, place in enumerate(first)}
    position |= {place: (lower, row) for row, place in enumerate(second)}
    for column, (places, coefficients) in enumerate(columns):
        for place, coefficient in zip(places, coefficients, strict=True):
            if place in position:
                matrix, row = position[place]
                matrix[row, column] = coefficient
    return upper, lower


def _solve_dense(matrix: Any, right: Any, prime: int) -> tuple[Any, Any]:
    """From as many independent equations as there are unknowns."""
    height, width = matrix.nrows(), matrix.ncols()
    if width == 0:
        return flint.fmpz_mat(0, right.ncols()), flint.fmpz(1)
    if height > width:
        _, equations = echelon(flint.nmod_mat(matrix.transpose(), prime))
        selection = flint.fmpz_mat(width, height)
        for row, equation in enumerate(equations):
            selection[row, equation] = 1
        matrix = selection * matrix
        right = selection * right
    numerators, denominator = matrix.solve(right).numer_denom()
    return numerators, denominator
