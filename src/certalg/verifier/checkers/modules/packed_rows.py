"""Division of rows over K[x, t], on FLINT's polynomials. See "Arithmetic" in proofs/bases.md.

FLINT has neither modules nor our orders. So a row is packed into one polynomial in lex order, with
exponents that compare as the terms of the row do, and divide exactly when they do. An ideal in grevlex
order needs no packing, and is much faster without.
"""

from functools import cached_property
from operator import sub
from typing import Any, TypeAlias

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring, integral_context
from ...arithmetic.matrix_algebra import Row, cleared, terms_of
from ...arithmetic.monomial_ideals import Monomials, first_of
from ...arithmetic.parameter_fractions import FractionContext
from ...arithmetic.term_orders import Exponents, Order, Term

Packed: TypeAlias = Any  # a FLINT polynomial over the integers or GF(p), or a Fractional


class Packing:
    """The order on the terms of K[x, t]^n. Rows over K[x] are read as rows without t.

    Terms compare by their power of t; then by whether they lie in the first `top_columns` columns;
    then by `order`, in which column 0 is the largest.
    """

    def __init__(self, ring: Ring, columns: int, order: Order, *, top_columns: int = 0) -> None:
        self.ring = ring
        self.columns = columns
        self._order = order
        self._top_columns = top_columns
        self.context: Any
        self._keys: dict[Term, Exponents] = {}
        length = len(self.key((0, ring.origin)))
        if ring.field:
            length += 1  # the primitive element is the last and smallest variable
        if ring.parameters:
            self.context = FractionContext(length, len(ring.parameters.names))
        else:
            self.context = integral_context(ring.modulus, length)

    def key(self, term: Term) -> Exponents:
        """The packed exponents of a term."""
        if term not in self._keys:
            column, monomial = term
            *x, t = self.with_t(monomial)
            weights = self._order.weights(monomial)
            # One of these two is too large for divisibility, unless the columns agree.
            column_pair = (self.columns - column, column)
            self._keys[term] = (t, self._rank_of_column(column), *weights, *column_pair, *x)
        return self._keys[term]

    def _rank_of_column(self, column: int) -> int:
        """As much of the column as is compared before the monomial."""
        if self._order.position_first:
            return self.columns - column
        return 1 if column < self._top_columns else 0

    def with_t(self, monomial: Exponents) -> Exponents:
        """The exponents in x and t of a monomial that may be written without t."""
        has_t = len(monomial) > len(self.ring.variables)
        return monomial if has_t else (*monomial, 0)

    def lead(self, row: Row) -> Term:
        """The leading term of a non-zero row without negative exponents."""
        return max(terms_of(row), key=self.key)

    def pack(self, row: Row) -> Packed:
        """The cleared row, as one polynomial."""
        terms = {}
        for column, entry in enumerate(cleared(row)):
            for exponents, number in entry.items():
                if self.ring.field:
                    terms[(*self.key((column, exponents[:-1])), exponents[-1])] = number
                else:
                    terms[self.key((column, exponents))] = number
        return self.context.from_dict(terms)

    def quotient(self, multiple: Term, term: Term) -> Packed:
        """The monomial that takes the packed term to its packed multiple."""
        exponents = list(map(sub, self.key(multiple), self.key(term)))
        if self.ring.field:
            exponents.append(0)
        return self.context.term(1, exponents)

    def field_relations(self) -> list[Packed]:
        """The minimal polynomial of a number field, in each column."""
        ring = self.ring
        if not ring.field:
            return []
        minimal = Polynomial(ring, ring.minimal, ring.flat_origin)
        return [self.pack([ring.zero] * column + [minimal]) for column in range(self.columns)]


class GrevlexPacking(Packing):
    """An ideal of K[x], for K = QQ or GF(p), in the grevlex order that FLINT has too. No row may have t."""

    def __init__(self, ring: Ring, order: Order) -> None:
        super().__init__(ring, 1, order)
        self.context = integral_context(ring.modulus, len(ring.variables), "degrevlex")

    def key(self, term: Term) -> Exponents:
        _, monomial = term
        return monomial[: len(self.ring.variables)]

    def lead(self, row: Row) -> Term:
        """Of the monomials of the highest degree, the one with the least of the last variables."""
        (polynomial,) = row
        degree = int(polynomial.body.total_degree())
        highest = [monomial for monomial in polynomial.terms() if sum(monomial) == degree]
        return 0, min(highest, key=lambda monomial: monomial[::-1])

    def pack(self, row: Row) -> Packed:
        return self.context.from_dict(*cleared(row))


def packing_without_t(ring: Ring, columns: int, order: Order) -> Packing:
    """The fastest packing for rows over a polynomial ring."""
    is_plain_ideal = columns == 1 and ring.is_over_prime_field
    if is_plain_ideal and order.is_grevlex():
        return GrevlexPacking(ring, order)
    return Packing(ring, columns, order)


class Reducers:
    """Non-zero rows to divide by. Nothing here assumes that they are a Gröbner basis."""

    def __init__(self, packing: Packing, rows: list[Row]) -> None:
        self.packing = packing
        self.rows = rows
        self.leads = [packing.lead(row) for row in rows]
        for row, (column, monomial) in zip(rows, self.leads, strict=True):
            packing.ring.need_term(row[column], monomial)
        self._lead_keys = Monomials([packing.key(lead) for lead in self.leads])
        self._known_reducers: dict[Any, int | None] = {}

    @cached_property
    def packed(self) -> list[Packed]:
        return [self.packing.pack(row) for row in self.rows]

    @cached_property
    def _flint_vector(self) -> Any:
        shortest_first = sorted(self.packed, key=len)
        return flint.fmpz_mpoly_vec(shortest_first + self.packing.field_relations(), self.packing.context)

    def is_standard(self, term: Term) -> bool:
        """Whether no leading term divides this term, which has no negative exponents."""
        return self._reducer_of(self.packing.key(term)) is None

    def count_divisors(self, term: Term) -> int:
        """How many leading terms divide this term."""
        return self._lead_keys.divisors(self.packing.key(term)).bit_count()

    def reduce_to_zero(self, packed: Packed) -> bool:
        """Whether division by the rows leaves no remainder."""
        ring = self.packing.ring
        if self.rows and not packed.is_zero() and not ring.modulus and not ring.parameters:
            # FLINT divides over the integers, and gives the remainder up to a non-zero factor.
            return bool(packed.reduction_primitive_part(self._flint_vector).is_zero())
        while not packed.is_zero():
            reducer = self._reducer_of(packed.monomial(0))
            if reducer is None:
                if ring.parameters:
                    ring.parameters.need_one_of([packed.leading_coefficient()])
                return False
            if ring.parameters:
                # A smaller row may divide the next term, and keep the coefficients from swelling.
                packed = packed.with_lead_cancelled(self.packed[reducer])
            else:
                packed %= self.packed[reducer]
        return True

    def _reducer_of(self, key: Any) -> int | None:
        """The number of the first row whose leading term divides the packed term."""
        try:
            return self._known_reducers[key]
        except KeyError:
            divisors = self._lead_keys.divisors(tuple(map(int, key)))
            self._known_reducers[key] = first_of(divisors) if divisors else None
            return self._known_reducers[key]
