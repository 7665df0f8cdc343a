"""Buchberger's criterion, on the pairs that Schreyer's theorem leaves. See proofs/bases.md."""

from collections.abc import Iterator

from ...arithmetic.monomial_ideals import Monomials, Positions
from ...arithmetic.term_orders import Exponents
from ...refusals import require
from .packed_rows import Packed, Reducers


def check_s_pairs(reducers: Reducers) -> None:
    """Check that the rows are a Gröbner basis of the module that they generate."""
    for i, j, lcm in _needed_pairs(reducers):
        reduces = reducers.reduce_to_zero(_s_polynomial(reducers, i, j, lcm))
        reason = f"the S-pair of the non-zero basis rows {i} and {j} does not reduce to zero"
        require("basis.pairs", reduces, reason)


def _needed_pairs(reducers: Reducers) -> Iterator[tuple[int, int, Exponents]]:
    """Rows i < j and the lcm of their leading monomials: one i for each lcm that is minimal for j."""
    is_ideal = reducers.packing.columns == 1
    monomials = [reducers.packing.with_t(monomial) for _, monomial in reducers.leads]
    index = Monomials(monomials)
    earlier_in_column: dict[int, Positions] = {}
    for j, (column, _) in enumerate(reducers.leads):
        earlier = earlier_in_column.get(column, 0)
        for i, lcm in index.minimal_lcms(j, earlier):
            are_coprime = not any(map(min, monomials[i], monomials[j]))
            # The product criterion holds for ideals only.
            if not (is_ideal and are_coprime):
                yield i, j, lcm
        earlier_in_column[column] = earlier | 1 << j


def _s_polynomial(reducers: Reducers, i: int, j: int, lcm: Exponents) -> Packed:
    """Raise both rows to the same leading term, and subtract."""
    column, _ = reducers.leads[i]
    first = reducers.packed[i]
    second = reducers.packed[j]
    first_factor = reducers.packing.quotient((column, lcm), reducers.leads[i]) * second.leading_coefficient()
    second_factor = reducers.packing.quotient((column, lcm), reducers.leads[j]) * first.leading_coefficient()
    return first_factor * first - second_factor * second
