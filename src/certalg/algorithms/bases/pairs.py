"""The S-pairs still to be reduced, thinned by Gebauer and Möller's criteria."""

from dataclasses import dataclass

from certalg.algebra.fields import Exponents
from certalg.algorithms.bases.packing import Packing
from certalg.algorithms.bases.reduction import Element


@dataclass(eq=False, slots=True)
class Pair:
    first: Element
    second: Element
    lcm: Exponents
    key: Exponents
    bits: int
    sugar: int


class Pairs:
    def __init__(self, packing: Packing) -> None:
        self.packing = packing
        self.waiting: list[Pair] = []

    def update(self, basis: list[Element], new: Element) -> None:
        """Account for an element that is about to join the basis."""
        divides = self.packing.divides
        self.waiting = [
            pair
            for pair in self.waiting
            if not divides(new.bits, pair.bits) or pair.lcm in (_lcm(pair.first, new), _lcm(pair.second, new))
        ]
        candidates = [self._pair(old, new) for old in basis if old.lead[0] == new.lead[0]]
        candidates.sort(key=lambda pair: (pair.key, not self._coprime(pair), pair.sugar))
        minimal: list[Pair] = []
        for pair in candidates:
            if not any(divides(other.bits, pair.bits) for other in minimal):
                minimal.append(pair)
        self.waiting += [pair for pair in minimal if not self._coprime(pair)]

    def take(self, sugar: int) -> list[Pair]:
        """Remove the pairs of this sugar degree or less, and return them smallest first."""
        taken = [pair for pair in self.waiting if pair.sugar <= sugar]
        self.waiting = [pair for pair in self.waiting if pair.sugar > sugar]
        return sorted(taken, key=lambda pair: pair.key)

    def _pair(self, first: Element, second: Element) -> Pair:
        lcm = _lcm(first, second)
        key = self.packing.key((first.lead[0], lcm))
        sugar = sum(lcm) + max(element.sugar - sum(element.lead[1]) for element in (first, second))
        return Pair(first, second, lcm, key, self.packing.bits(key), sugar)

    def _coprime(self, pair: Pair) -> bool:
        # The product criterion is false for modules.
        return self.packing.rank == 1 and not any(map(min, pair.first.lead[1], pair.second.lead[1]))


def _lcm(first: Element, second: Element) -> Exponents:
    return tuple(map(max, first.lead[1], second.lead[1]))
