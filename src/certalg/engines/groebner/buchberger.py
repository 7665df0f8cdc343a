"""Buchberger's algorithm, a degree at a time: the true degree in a graded order, and else the sugar.

Most S-pairs reduce to zero. Given a `screening_field` prime field, a whole group of pairs is skipped when a
random combination of them vanishes over that field. Bad luck can only lose elements, which
verification notices.
"""

import random
from collections.abc import Sequence
from math import inf, prod

import flint

from certalg.algebra import PrimeField
from certalg.algebra.fields import Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.packing import Packing, Row, Term
from certalg.engines.groebner.pairs import Pair, Pairs
from certalg.engines.groebner.reduction import Element, Reducer
from certalg.engines.groebner.staircase import MAX_ROOTS, free_variables, standard_above, standard_terms
from certalg.isolation import report

CREDIT_WHILE_COUNTING = 60_000


class OverBudget(Exception):
    """The run has done more work than it was allowed."""


def buchberger(
    packing: Packing,
    rows: Sequence[tuple[Row, Origin]],
    screening_field: PrimeField | None,
    roots: int = 0,
    budget: float = inf,
) -> Reducer:
    """The reduced basis of the rows, smallest leading term first.

    `roots` is the Bezout number of a square system. While no degree falls, the basis is complete as soon as
    that many monomials are left standard. `budget` is in rough microseconds, estimated from sizes.
    """
    return _Run(packing, screening_field, roots, budget).complete(rows)


class _Run:
    def __init__(
        self, packing: Packing, screening_field: PrimeField | None, roots: int, budget: float
    ) -> None:
        self._budget = budget
        self.packing, self.roots = packing, roots
        self.screening_field = screening_field
        self._hilbert: list[int] = []
        self._layers: list[list[Term]] = []  # the standard terms, by degree
        self._missing = -1
        self.random = random.Random(0)
        self.basis = Reducer(packing)
        self.pairs = Pairs(packing)
        self.one = packing.context.constant(1)

    def complete(self, rows: Sequence[tuple[Row, Origin]]) -> Reducer:
        waiting = [
            (max(f.degree() for f in row if f), self.packing.pack(row), origin)
            for row, origin in rows
            if any(row)
        ]
        self._hilbert = _complete_intersection([entry[0] for entry in waiting]) if self.roots else []
        waiting.sort(key=lambda entry: (entry[0], self.packing.size(entry[1].monomial(0))), reverse=True)
        while (waiting or self.pairs.waiting) and not self._is_everything():
            sugar = min([pair.sugar for pair in self.pairs.waiting] + [entry[0] for entry in waiting[-1:]])
            report("Groebner basis", f"degree {sugar}, {len(self.basis.elements)} elements")
            before = set(self.basis.elements)
            self._reduce_pairs(self.pairs.take(sugar), sugar)
            while waiting and waiting[-1][0] <= sugar:
                _, packed, origin = waiting.pop()
                self._insert(packed, [(origin, self.one)], sugar)
            self._reduce_tails([element for element in self.basis.elements if element not in before])
            if self.roots and not waiting and self._has_all_roots():
                break
        return Reducer(self.packing, sorted(self.basis.elements, key=lambda element: element.size))

    def _has_all_roots(self) -> bool:
        count = len(self.packing.ring.variables)
        return (
            not free_variables(self.basis, count)
            and standard_terms(self.basis, count, self.roots) is not None
        )

    def _is_everything(self) -> bool:
        return sum(not any(element.lead[1]) for element in self.basis.elements) == self.packing.rank

    def _reduce_pairs(self, pairs: list[Pair], degree: int) -> None:
        """The first pairs are the ones that matter, so guessing starts after the first that does not."""
        self._missing = self._missing_at(degree) if self.roots and pairs else -1
        pending = iter(pairs)
        for pair in pending:
            if not self._missing or (not self._reduce_pair(pair) and self.screening_field):
                break
        if self._missing and (rest := list(pending)) and self.screening_field:
            self._sift(rest, self.screening_field)

    def _missing_at(self, degree: int) -> int:
        """How many leading terms of this degree are still to be found, by Hilbert's function."""
        count, layers = len(self.packing.ring.variables), self._layers
        # The last layer was listed before the leading terms of its degree were found.
        del layers[-1:]
        while len(layers) <= degree:
            layers.append(standard_above(layers[-1] if layers else None, self.basis, count))
            self._budget -= 3 * count * len(layers[-1])
            if sum(map(len, layers)) > MAX_ROOTS:
                self.roots = 0
                return -1
        return sum(map(len, layers)) - sum(self._hilbert[: degree + 1])

    def _sift(self, pairs: list[Pair], screening_field: PrimeField) -> None:
        """Find the pairs that matter, in batches that grow while they vanish."""
        self._budget -= sum(50 + 10 * len(pair.second.packed) for pair in pairs)
        shadows = [
            pair.shadow(screening_field, self.random.randrange(1, screening_field.modulus)) for pair in pairs
        ]
        is_exact = screening_field == self.packing.ring.field
        start, size = 0, len(pairs)
        while start < len(pairs) and self._missing:
            batch = shadows[start : start + size]
            if not (is_exact and len(batch) == 1) and self.basis.shadow_vanishes(sum(batch), screening_field):
                start, size = start + len(batch), 2 * size
            elif len(batch) > 1:
                size = 1 if len(batch) == len(pairs) - start else len(batch) // 2
            else:
                start, size = start + 1, 1 if self._reduce_pair(pairs[start]) else 2

    def _reduce_pair(self, pair: Pair) -> bool:
        return self._insert(*pair.s_polynomial(self.packing), pair.sugar)

    def _insert(self, packed: Raw, parts: list[tuple[Origin, Raw]], sugar: int) -> bool:
        remainder, multiples = self.basis.reduce(packed)
        self._spend(packed, remainder, len(multiples))
        if remainder.is_zero():
            return False
        element = Element.monic(self.packing, remainder, parts + multiples)
        element.sugar = max(sugar, sum(element.lead[1]))
        self._missing -= 1
        if element.sugar > sum(element.lead[1]):
            self.roots, self._missing = 0, -1
        self._budget -= 4 * len(self.basis.elements)
        self.pairs.update(self.basis.elements, element)
        self.basis.add(element)
        return True

    def _spend(self, dividend: Raw, remainder: Raw, divisions: int) -> None:
        terms = len(dividend) + len(remainder)
        number = (remainder or dividend or self.one).coefficient(0)
        words = 1 + number.height_bits() / 64 if isinstance(number, flint.fmpq) else 0.5
        self._budget -= 30 + 2 * terms + divisions * (10 + terms * words**1.5 / 10)
        # While Hilbert's function tells which pairs matter, none is wasted, and the run is hard to beat.
        if self._budget < 0 and not (self.roots and self._budget > -CREDIT_WHILE_COUNTING):
            raise OverBudget

    def _reduce_tails(self, new: list[Element]) -> None:
        """Keeping the basis reduced keeps its coefficients small."""
        if not new:
            return
        lowest = min(element.size for element in new)
        for element in sorted(self.basis.elements, key=lambda element: element.size):
            if element.size > lowest:
                tail, multiples = self.basis.reduce(element.tail(self.packing))
                self._spend(element.packed, tail, len(multiples))
                if multiples:
                    element.replace_tail(self.packing, tail, multiples)


def _complete_intersection(degrees: list[int]) -> list[int]:
    """The number of standard monomials of each degree for a regular sequence: no system has fewer."""
    return list(
        map(
            int,
            prod((flint.fmpz_poly([1] * degree) for degree in degrees), start=flint.fmpz_poly([1])).coeffs(),
        )
    )
