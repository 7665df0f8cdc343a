"""The filters and the sampling matrix of a separable bank, from those of its factors."""

from collections.abc import Sequence
from functools import reduce
from itertools import product
from math import prod

from certalg.algebra import Polynomial
from certalg.algebra.syntax.input_limits import MAX_TERMS
from certalg.errors import LimitExceeded
from certalg.models.taps import ring_for


def outer_products(banks: Sequence[Sequence[Polynomial]]) -> list[Polynomial]:
    """Every product of one filter from each bank, with each bank in variables of its own."""
    if prod(sum(len(f) or 1 for f in filters) for filters in banks) > MAX_TERMS:
        raise LimitExceeded(
            f"the separable bank has more than the limit of {MAX_TERMS:,} taps; "
            "to apply one bank along several axes, give axes= to analyze"
        )
    rings = [filters[0].ring for filters in banks]
    field = reduce(lambda first, second: first.join(second), [ring.field for ring in rings])
    dimensions = sum(len(ring.variables) for ring in rings)
    whole = ring_for(dimensions, field)
    moved = []
    first = 0
    for filters, ring in zip(banks, rings, strict=True):
        own = ring.changed(field=field)
        before = (0,) * first
        first += len(ring.variables)
        after = (0,) * (dimensions - first)
        moved.append(
            [whole.from_scalars({before + e + after: c for e, c in own(f).scalar_terms()}) for f in filters]
        )
    return [prod(choice, start=whole.one) for choice in product(*moved)]


def block_diagonal(blocks: Sequence[Sequence[Sequence[int]]]) -> list[list[int]]:
    size = sum(map(len, blocks))
    rows: list[list[int]] = []
    for block in blocks:
        before = [0] * len(rows)
        after = [0] * (size - len(rows) - len(block))
        rows += [[*before, *row, *after] for row in block]
    return rows
