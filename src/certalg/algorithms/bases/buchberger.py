"""Buchberger's algorithm, a sugar degree at a time.

Most S-pairs reduce to zero. Given a `lucky` prime field, a whole group of pairs is skipped when a
random combination of them vanishes over that field. Bad luck can only lose elements, which
verification notices.
"""

import random
from collections.abc import Sequence
from operator import sub

from certalg.algebra import PrimeField
from certalg.algebra.fields import Raw
from certalg.algorithms.bases.history import Origin
from certalg.algorithms.bases.packing import Packing, Row
from certalg.algorithms.bases.pairs import Pair, Pairs
from certalg.algorithms.bases.reduction import Element, Reducer
from certalg.algorithms.modular import raw_modulo
from certalg.isolation import report


def reduced_basis(packing: Packing, rows: Sequence[tuple[Row, Origin]], lucky: PrimeField | None) -> Reducer:
    """The reduced basis of the rows, smallest leading term first."""
    return _Run(packing, lucky).complete(rows)


class _Run:
    def __init__(self, packing: Packing, lucky: PrimeField | None) -> None:
        self.packing = packing
        self.lucky = lucky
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
        waiting.sort(key=lambda entry: (entry[0], entry[1].monomial(0)), reverse=True)
        while (waiting or self.pairs.waiting) and not self._is_everything():
            sugar = min([pair.sugar for pair in self.pairs.waiting] + [entry[0] for entry in waiting[-1:]])
            report("Groebner basis", f"degree {sugar}, {len(self.basis.elements)} elements")
            before = set(self.basis.elements)
            self._reduce_pairs(self.pairs.take(sugar))
            while waiting and waiting[-1][0] <= sugar:
                _, packed, origin = waiting.pop()
                self._insert(packed, [(origin, self.one)], sugar)
            self._reduce_tails([element for element in self.basis.elements if element not in before])
        return Reducer(self.packing, sorted(self.basis.elements, key=lambda element: element.key))

    def _is_everything(self) -> bool:
        return sum(not any(element.lead[1]) for element in self.basis.elements) == self.packing.rank

    def _reduce_pairs(self, pairs: list[Pair]) -> None:
        if self.lucky is None:
            for pair in pairs:
                self._reduce_pair(pair)
        elif pairs:
            self._sift(pairs, [self._shadow(pair, self.lucky) for pair in pairs])

    def _sift(self, pairs: list[Pair], shadows: list[Raw]) -> None:
        """Find the pairs that matter by bisection."""
        if self.lucky is not None and self.basis.shadow_vanishes(sum(shadows)):
            return
        if len(pairs) == 1:
            self._reduce_pair(pairs[0])
        else:
            half = len(pairs) // 2
            self._sift(pairs[:half], shadows[:half])
            self._sift(pairs[half:], shadows[half:])

    def _shadow(self, pair: Pair, lucky: PrimeField) -> Raw:
        """A random multiple of the S-polynomial over the lucky field."""
        weight = self.random.randrange(1, lucky.modulus)
        first, second = (
            element.shadow.context().term(weight, tuple(map(sub, pair.key, element.key))) * element.shadow
            for element in (pair.first, pair.second)
        )
        return first - second

    def _reduce_pair(self, pair: Pair) -> None:
        first, second = pair.first, pair.second
        left, right = (tuple(map(sub, pair.key, element.key)) for element in (first, second))
        a, b = self.packing.context.term(1, left), -self.packing.context.term(1, right)
        self._insert(
            a * first.packed + b * second.packed, [(first.origin, a), (second.origin, b)], pair.sugar
        )

    def _insert(self, packed: Raw, parts: list[tuple[Origin, Raw]], sugar: int) -> None:
        remainder, multiples = self.basis.reduce(packed)
        if remainder.is_zero():
            return
        element = Element.monic(self.packing, remainder, parts + multiples)
        element.sugar = max(sugar, sum(element.lead[1]))
        self._cast_shadow(element)
        self.pairs.update(self.basis.elements, element)
        self.basis.add(element)

    def _reduce_tails(self, new: list[Element]) -> None:
        """Keeping the basis reduced keeps its coefficients small."""
        if not new:
            return
        lowest = min(element.key for element in new)
        for element in sorted(self.basis.elements, key=lambda element: element.key):
            if element.key > lowest:
                head = self.packing.context.term(1, element.key)
                tail, multiples = self.basis.reduce(element.packed - head)
                if multiples:
                    element.packed = head + tail
                    parts = [(element.origin, self.one), *multiples]
                    element.origin = Origin(parts, self.packing.unpack_scalar)
                    self._cast_shadow(element)

    def _cast_shadow(self, element: Element) -> None:
        if self.lucky is not None:
            element.shadow = raw_modulo(element.packed, self.lucky)
            if element.shadow is None:
                self.lucky = None
