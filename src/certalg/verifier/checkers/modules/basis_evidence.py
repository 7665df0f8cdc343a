"""Gröbner bases of submodules of K[x, t]^n, where t is the auxiliary variable.

See proofs/bases.md.
"""

from collections.abc import Iterator

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.matrix_algebra import Matrix, Row, cleared
from ...arithmetic.monomial_ideals import Monomials, Positions
from ...arithmetic.term_orders import Exponents, Order, Term
from ...refusals import require
from .packed_rows import Packed, Packing, Reducers


class Basis:
    """Rows that are proved to be a Gröbner basis of a module N. Whoever makes one has proved that."""

    def __init__(self, reducers: Reducers) -> None:
        self.reducers = reducers
        self._packing = reducers.packing

    @classmethod
    def by_s_pairs(cls, packing: Packing, rows: list[Row]) -> "Basis":
        """N is the module that the rows generate."""
        reducers = reducers_of(packing, rows)
        check_s_pairs(reducers)
        return cls(reducers)

    def lead(self, row: Row) -> Term:
        """The leading term of a non-zero row without negative exponents."""
        return self._packing.lead(row)

    def contains(self, row: Row) -> bool:
        """Whether the cleared row lies in N."""
        return self.reducers.reduce_to_zero(self._packing.pack(row))

    def is_standard(self, term: Term) -> bool:
        """Whether no leading term divides this term, which has no negative exponents."""
        return self.reducers.is_standard(term)

    def count_divisors(self, term: Term) -> int:
        """How many leading terms divide this term."""
        return self.reducers.count_divisors(term)

    def require_generators(self, generators: Matrix) -> None:
        for index, row in enumerate(generators.rows):
            require("basis.generators", self.contains(row), f"generator {index} does not reduce to zero")

    def require_inverse(self, element: Polynomial) -> None:
        """Check that t inverts u * f modulo N.

        Here f is the cleared element. In a Laurent ring u is the product of the variables, and otherwise 1.
        """
        ring = self._packing.ring
        extended = ring.with_auxiliary()
        (terms,) = cleared([element])
        f = ring.from_integers(terms)
        if ring.laurent:
            f = f.times_monomial([1] * len(ring.variables))
        relation = extended.one - f.mapped(extended, lambda exponents: (*exponents, 1))
        for column in range(self._packing.columns):
            row = [extended.zero] * self._packing.columns
            row[column] = relation
            reason = f"the relation that defines _t does not reduce to zero in column {column}"
            require("basis.inverse", self.contains(row), reason)


def reducers_of(packing: Packing, rows: list[Row]) -> Reducers:
    # Bases are written with the largest leading term first. The smallest first leaves the fewest pairs.
    reducers = Reducers(packing, [row for row in reversed(rows) if any(row)])
    if packing.ring.field:
        # See "Bases" in proofs/fields.md.
        for row, (column, monomial) in zip(reducers.rows, reducers.leads, strict=True):
            is_rational = row[column].terms()[monomial].degree() == 0
            require("basis.rational", is_rational, "a leading coefficient is not rational")
    return reducers


def module_of(generators: Matrix) -> str:
    """The module in words, for a statement."""
    noun = "ideal" if generators.columns == 1 else "row module"
    return f"the {noun} of the {generators} generators"


def ordered_module_of(generators: Matrix, order: Order) -> str:
    return f"{module_of(generators)} in {order.describe(generators.ring.variables, generators.columns)}"


def polynomial_part_of(generators: Matrix, order: Order) -> str:
    """M and its order in words."""
    part = "the polynomial part of " if generators.ring.laurent else ""
    return part + ordered_module_of(generators, order)


# Buchberger's criterion, on the pairs that Schreyer's theorem leaves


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
