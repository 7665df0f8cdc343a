"""The S-pairs still to be reduced, thinned by Gebauer and Möller's criteria.

Monomials are compared as single integers, 64 bits to an exponent, whose top bits guard against borrows.
"""

from dataclasses import dataclass
from operator import sub
from typing import Any

from certalg.algebra import PrimeField
from certalg.algebra.fields import Exponents, Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.packing import Packing
from certalg.engines.groebner.reduction import Element

_SUM_OF_SLOTS = 2**64 - 1  # as a modulus


@dataclass(eq=False, slots=True)
class Pair:
    first: Element
    second: Element
    lcm: int
    key: Exponents
    sugar: int

    def s_polynomial(self, packing: Packing) -> tuple[Raw, list[tuple[Origin, Raw]]]:
        """With the multiples of the two elements that it is the sum of."""
        left = packing.context.term(1, self._shift(self.first))
        right = -packing.context.term(1, self._shift(self.second))
        packed = left * self.first.packed + right * self.second.packed
        return packed, [(self.first.origin, left), (self.second.origin, right)]

    def shadow(self, screening_field: PrimeField, weight: int = 1) -> Raw:
        """A multiple of the S-polynomial over the screening field."""
        first = self.first.shadow_over(screening_field)
        second = self.second.shadow_over(screening_field)
        term = first.context().term
        return term(weight, self._shift(self.first)) * first - term(weight, self._shift(self.second)) * second

    def _shift(self, element: Element) -> Exponents:
        return tuple(map(sub, self.key, element.key))


class Pairs:
    def __init__(self, packing: Packing) -> None:
        self.packing = packing
        self.waiting: list[Pair] = []
        self._guards = packing.bits([2**63] * len(packing.ring.variables))
        self._leads: dict[Element, int] = {}

    def update(self, basis: list[Element], new: Element) -> None:
        """Account for an element that is about to join the basis."""
        (column, exponents), guards, leads = new.lead, self._guards, self._leads
        lead = leads[new] = self.packing.bits(exponents)
        self.waiting = [
            pair
            for pair in self.waiting
            if ((pair.lcm | guards) - lead) & guards != guards
            or pair.first.lead[0] != column
            or pair.lcm in (self._lcm(leads[pair.first], lead), self._lcm(leads[pair.second], lead))
        ]
        candidates: list[tuple[int, bool, int, int, int, Element]] = []
        own_excess = new.sugar - sum(exponents)
        for old in basis:
            if old.lead[0] == column:
                lcm = self._lcm(leads[old], lead)
                # The product criterion is false for modules.
                needed = self.packing.rank > 1 or lcm != leads[old] + lead
                excess = max(old.sugar - sum(old.lead[1]), own_excess)
                candidates.append((lcm % _SUM_OF_SLOTS, needed, excess, len(candidates), lcm, old))
        minimal: list[int] = []
        for degree, needed, excess, _, lcm, old in sorted(candidates):
            guarded = lcm | guards
            for other in minimal:
                if (guarded - other) & guards == guards:
                    break
            else:
                minimal.append(lcm)
                if needed:
                    key = self.packing.key((column, tuple(map(max, old.lead[1], exponents))))
                    sugar = degree if self.packing.is_graded else degree + excess
                    self.waiting.append(Pair(old, new, lcm, key, sugar))

    def take(self, sugar: int) -> list[Pair]:
        """Remove the pairs of this sugar degree or less, and return the most promising first."""
        taken = [pair for pair in self.waiting if pair.sugar <= sugar]
        self.waiting = [pair for pair in self.waiting if pair.sugar > sugar]
        return sorted(taken, key=self.rank)

    def rank(self, pair: Pair) -> tuple[Any, ...]:
        """A small multiplier means a small signature, and those pairs seldom reduce to zero."""
        size = self.packing.size
        if not self.packing.is_graded:
            return size(pair.key)
        smaller, larger = sorted((pair.first, pair.second), key=lambda element: element.size)
        return size(tuple(map(sub, pair.key, larger.key))), smaller.size[0], size(pair.key)

    def _lcm(self, a: int, b: int) -> int:
        at_least = ((a | self._guards) - b) & self._guards
        return b ^ ((a ^ b) & (at_least - (at_least >> 63)))
