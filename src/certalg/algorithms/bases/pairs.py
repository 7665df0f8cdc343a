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
        (column, lead), divides, bits = new.lead, self.packing.divides, self.packing.bits
        self.waiting = [
            pair
            for pair in self.waiting
            if not divides(new.bits, pair.bits)
            or pair.lcm in (_lcm(pair.first, lead), _lcm(pair.second, lead))
        ]
        candidates: list[tuple[int, bool, int, int, Exponents, Element]] = []
        for old in basis:
            if old.lead[0] == column:
                degree, own = sum(lcm := _lcm(old, lead)), sum(old.lead[1])
                # The product criterion is false for modules.
                needed = self.packing.rank > 1 or degree < own + sum(lead)
                candidates.append(
                    (degree, needed, max(old.sugar - own, new.sugar - sum(lead)), len(candidates), lcm, old)
                )
        minimal: list[int] = []
        for degree, needed, excess, _, lcm, old in sorted(candidates):
            plain = bits(lcm)
            if not any(divides(other, plain) for other in minimal):
                minimal.append(plain)
                if needed:
                    key = self.packing.key((column, lcm))
                    self.waiting.append(
                        Pair(old, new, lcm, key, bits(key), degree + excess * (not self.packing.is_graded))
                    )

    def take(self, sugar: int) -> list[Pair]:
        """Remove the pairs of this sugar degree or less, and return them smallest first."""
        taken = [pair for pair in self.waiting if pair.sugar <= sugar]
        self.waiting = [pair for pair in self.waiting if pair.sugar > sugar]
        return sorted(taken, key=lambda pair: self.packing.size(pair.key))


def _lcm(element: Element, lead: Exponents) -> Exponents:
    return tuple(map(max, element.lead[1], lead))
