"""Buchberger's criterion, on the pairs that Schreyer's theorem leaves. See proofs/bases.md."""

from collections.abc import Iterator

from ...arithmetic.term_orders import Exponents, divides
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
    columns = [column for column, _ in reducers.leads]
    monomials = [reducers.packing.with_t(monomial) for _, monomial in reducers.leads]
    for j, monomial in enumerate(monomials):
        earlier_in_column = [i for i in range(j) if columns[i] == columns[j]]
        row_with_lcm = {tuple(map(max, monomials[i], monomial)): i for i in earlier_in_column}
        for lcm in _minimal(list(row_with_lcm)):
            i = row_with_lcm[lcm]
            are_coprime = not any(map(min, monomials[i], monomial))
            # The product criterion holds for ideals only.
            if not (is_ideal and are_coprime):
                yield i, j, lcm


def _minimal(monomials: list[Exponents]) -> list[Exponents]:
    """Those of these distinct monomials that no other divides."""
    minimal: list[Exponents] = []
    for monomial in sorted(monomials, key=sum):
        if not _is_multiple(monomial, minimal):
            minimal.append(monomial)
    return minimal


def _is_multiple(monomial: Exponents, others: list[Exponents]) -> bool:
    for other in others:  # noqa: SIM110 (a loop is faster than any(), and this is the inner one)
        if divides(other, monomial):
            return True
    return False


def _s_polynomial(reducers: Reducers, i: int, j: int, lcm: Exponents) -> Packed:
    """Raise both rows to the same leading term, and subtract."""
    column, _ = reducers.leads[i]
    first = reducers.packed[i]
    second = reducers.packed[j]
    first_factor = reducers.packing.quotient((column, lcm), reducers.leads[i]) * second.leading_coefficient()
    second_factor = reducers.packing.quotient((column, lcm), reducers.leads[j]) * first.leading_coefficient()
    return first_factor * first - second_factor * second
