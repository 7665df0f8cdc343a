"""Gröbner bases of submodules of K[x, t]^n, where t is the auxiliary variable. See proofs/bases.md."""

from collections.abc import Iterable
from functools import cached_property
from operator import le, sub
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Exponents, Polynomial, Ring, integral_context
from ...arithmetic.matrix_algebra import Row, cleared, unit_row
from ...arithmetic.term_orders import Order, Term
from ...refusals import require


class Basis:
    """Rows that have passed Buchberger's criterion. Rows over K[x] are read as rows without t.

    Terms compare by their power of t; then by whether they lie in the first `split` columns;
    then by `order`, in which column 0 is the largest. If the rows are known to lie in an ideal with
    this many `roots`, counting the standard monomials replaces the criterion.
    """

    def __init__(
        self, ring: Ring, rows: list[Row], columns: int, order: Order, split: int = 0, roots: int = 0
    ) -> None:
        self.ring, self.columns, self.order, self.split = ring, columns, order, split
        self._keys: dict[Term, Exponents] = {}
        self._rows = [row for row in rows if any(row)]
        leads = list(map(self.lead, self._rows))
        # Each leading monomial gets its power of t, so that all have one length.
        self._leads = [(column, (*e, 0)[: len(ring.variables) + 1]) for column, e in leads]
        self._lead_keys = list(map(self.key, self._leads))
        self._context = integral_context(ring.modulus, len(self.key((0, ring.origin))) + bool(ring.field))
        self._divisors: dict[Any, int | None] = {}
        for row, (column, lead) in zip(self._rows, leads, strict=True) if ring.field else ():
            is_rational = row[column].terms()[lead].degree() == 0
            require("basis.rational", is_rational, "a leading coefficient is not rational")
        if roots:
            require(
                "basis.count",
                self._count_standard(roots) == roots,
                f"there are not {roots} standard monomials",
            )
        for i, j in () if roots else self._needed_pairs():
            reason = f"the S-pair of the non-zero basis rows {i} and {j} does not reduce to zero"
            require("basis.pairs", self._reduces_to_zero(self._s_polynomial(i, j)), reason)

    def key(self, term: Term) -> Exponents:
        """Exponents that compare in lex order as the terms do, and divide exactly when they do."""
        if term not in self._keys:
            column, exponents = term
            t = exponents[-1] if len(exponents) > len(self.ring.variables) else 0
            x = exponents[: len(self.ring.variables)]
            tier = self.columns - column if self.order.position_first else int(column < self.split)
            self._keys[term] = (t, tier, *self.order.weights(x), self.columns - column, column, *x)
        return self._keys[term]

    def lead(self, row: Row) -> Term:
        """The leading term of a non-zero row without negative exponents."""
        return max(terms_of(row), key=self.key)

    def contains(self, row: Row) -> bool:
        """Whether the row, cleared of negative exponents, lies in the module."""
        return self._reduces_to_zero(self._pack(row))

    def is_standard(self, term: Term) -> bool:
        """Whether no leading term divides a term without negative exponents."""
        return self._divisor(self.key(term)) is None

    def require_generators(self, generators: list[Row]) -> None:
        for index, row in enumerate(generators):
            require("basis.generators", self.contains(row), f"generator {index} does not reduce to zero")

    def require_inverse(self, element: Polynomial) -> None:
        """Check that modulo the basis t inverts the cleared element, and the Laurent variables."""
        extended, power = self.ring.with_auxiliary(), int(self.ring.laurent)
        (terms,) = cleared([element])
        product = self.ring.polynomial(terms).mapped(extended, lambda e: (*(a + power for a in e), 1))
        for column in range(self.columns):
            row = [entry * (extended.one - product) for entry in unit_row(extended, self.columns, column)]
            reason = f"the relation that defines _t does not reduce to zero in column {column}"
            require("basis.inverse", self.contains(row), reason)

    @cached_property
    def _packed(self) -> list[Any]:
        return list(map(self._pack, self._rows))

    @cached_property
    def _vector(self) -> Any:
        return flint.fmpz_mpoly_vec(self._packed + self._relations(), self._context)

    def _pack(self, row: Row) -> Any:
        """One FLINT polynomial for the row, up to a unit factor."""
        entries = enumerate(cleared(row))
        if self.ring.field:
            return self._context.from_dict(
                {(*self.key((j, e[:-1])), e[-1]): c for j, f in entries for e, c in f.items()}
            )
        return self._context.from_dict({self.key((j, e)): c for j, f in entries for e, c in f.items()})

    def _relations(self) -> list[Any]:
        """The minimal polynomial of a number field, in each column."""
        if not self.ring.field:
            return []
        minimal = Polynomial(self.ring, self.ring.minimal, self.ring.flat_origin)
        return [self._pack([self.ring.zero] * column + [minimal]) for column in range(self.columns)]

    def _count_standard(self, limit: int) -> int:
        """Those of an ideal, until they pass the limit. Raising the variables in order reaches each once."""
        count, waiting = 0, [(self.ring.origin, 0)]
        while waiting and count <= limit:
            e, first = waiting.pop()
            if self.is_standard((0, e)):
                count += 1
                waiting += [((*e[:k], e[k] + 1, *e[k + 1 :]), k) for k in range(first, len(e))]
        return count

    def _needed_pairs(self) -> Iterable[tuple[int, int]]:
        """For each row j, the rows i < j whose lcm with it is minimal (Schreyer)."""
        leads = self._leads
        for j, (column, lead) in enumerate(leads):
            lcms = {tuple(map(max, lead, leads[i][1])): i for i in range(j) if leads[i][0] == column}
            minimal: list[Exponents] = []
            for lcm in sorted(lcms, key=sum):
                if not any(all(map(le, other, lcm)) for other in minimal):
                    minimal.append(lcm)
                    coprime = not any(map(min, lead, leads[lcms[lcm]][1]))
                    if not (coprime and self.columns == 1):
                        yield lcms[lcm], j

    def _s_polynomial(self, i: int, j: int) -> Any:
        first, second = self._packed[i], self._packed[j]
        lcm = self.key((self._leads[i][0], tuple(map(max, self._leads[i][1], self._leads[j][1]))))
        a, b = ((*map(sub, lcm, self._lead_keys[k]), *[0] * bool(self.ring.field)) for k in (i, j))
        first, second = first * second.leading_coefficient(), second * first.leading_coefficient()
        return self._context.term(1, a) * first - self._context.term(1, b) * second

    def _divisor(self, key: Any) -> int | None:
        if key not in self._divisors:
            exponents = tuple(map(int, key))
            found = (i for i, lead in enumerate(self._lead_keys) if all(map(le, lead, exponents)))
            self._divisors[key] = next(found, None)
        return self._divisors[key]

    def _reduces_to_zero(self, packed: Any) -> bool:
        if not self.ring.modulus and self._rows and not packed.is_zero():
            return bool(packed.reduction_primitive_part(self._vector).is_zero())
        while not packed.is_zero():
            index = self._divisor(packed.monomial(0))
            if index is None:
                return False
            packed %= self._packed[index]
        return True


def terms_of(row: Row) -> list[Term]:
    return [(column, exponents) for column, entry in enumerate(row) if entry for exponents in entry.terms()]
