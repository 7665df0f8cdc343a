"""Division of a packed row by a set of monic packed rows."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from certalg.algebra import PrimeField
from certalg.algebra.fields import Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.packing import Packing, Term
from certalg.engines.polynomial.modular_images import raw_modulo
from certalg.errors import Rejected


@dataclass(eq=False, slots=True)
class Element:
    """A monic packed row of a basis."""

    packed: Raw
    origin: Origin
    lead: Term
    key: tuple[int, ...]
    size: tuple[Any, ...]
    bits: int
    sugar: int = 0
    shadow: Raw = None  # its image modulo a prime

    @classmethod
    def monic(cls, packing: Packing, packed: Raw, parts: list[tuple[Origin, Raw]]) -> "Element":
        """The element for a non-zero row that is the given combination of earlier rows."""
        scale = 1 / packing.ring.field.scalar(packed.leading_coefficient())
        key = tuple(map(int, packed.monomial(0)))
        origin = Origin(parts, packing.unpack_scalar, scale)
        return cls(packed * scale, origin, packing.term(key), key, packing.size(key), packing.bits(key))

    def tail(self, packing: Packing) -> Raw:
        return self.packed - packing.context.term(1, self.key)

    def replace_tail(self, packing: Packing, tail: Raw, multiples: list[tuple[Origin, Raw]]) -> None:
        """By the old one plus these multiples of other rows."""
        self.packed = packing.context.term(1, self.key) + tail
        self.origin = Origin([(self.origin, packing.context.constant(1)), *multiples], packing.unpack_scalar)
        self.shadow = None

    def shadow_over(self, screening_field: PrimeField) -> Raw:
        if self.shadow is None:
            self.shadow = raw_modulo(self.packed, screening_field)
        if self.shadow is None:
            raise Rejected("an unlucky prime divides a denominator")
        return self.shadow


class Reducer:
    """A set of divisors, which remembers the divisor it found for each monomial."""

    def __init__(self, packing: Packing, elements: Iterable[Element] = ()) -> None:
        self.packing = packing
        self.elements = list(elements)
        self._divisors: dict[Any, Element | None] = {}
        self._standard: dict[Any, int] = {}

    def add(self, new: Element) -> None:
        """Add a divisor, and drop those whose leading terms it divides."""
        guards, lead = self.packing.guards, new.bits
        dropped = {old for old in self.elements if ((old.bits | guards) - lead) & guards == guards}
        if dropped:
            self.elements = [old for old in self.elements if old not in dropped]
            self._divisors = {key: old for key, old in self._divisors.items() if old not in dropped}
        self.elements.append(new)
        for key in [key for key, guarded in self._standard.items() if (guarded - lead) & guards == guards]:
            self._divisors[key] = new
            del self._standard[key]

    def divisor(self, key: Any) -> Element | None:
        try:
            return self._divisors[key]
        except KeyError:
            guards = self.packing.guards
            guarded = self.packing.bits(key) | guards
        found = next((e for e in self.elements if (guarded - e.bits) & guards == guards), None)
        if found is None:
            self._standard[key] = guarded
        self._divisors[key] = found
        return found

    def quotients(self, packed: Raw) -> list[tuple[Origin, Raw]] | None:
        """The multiples of divisors that take the row to zero. None as soon as a leading term stays."""
        remainder, multiples = self.reduce(packed, until=lambda row: self.divisor(row.monomial(0)) is None)
        return multiples if remainder.is_zero() else None

    def reduce(
        self, packed: Raw, *, until: Callable[[Raw], bool] | None = None
    ) -> tuple[Raw, list[tuple[Origin, Raw]]]:
        """The remainder, and the multiples of divisors that were added to the row to get it.

        The division ends early at a row for which `until` holds.
        """
        quotients: dict[Element, Raw] = {}
        index = 0
        while index < len(packed) and not (until and until(packed)):
            element = self.divisor(packed.monomial(index))
            if element is None:
                index += 1
                continue
            quotient, packed = divmod(packed, element.packed)
            quotients[element] = quotients[element] - quotient if element in quotients else -quotient
        return packed, [(e.origin, q) for e, q in quotients.items()]

    def shadow_vanishes(self, shadow: Raw, screening_field: PrimeField) -> bool:
        """Whether a row modulo the prime reduces to zero by the shadows of the divisors."""
        while not shadow.is_zero():
            element = self.divisor(shadow.monomial(0))
            if element is None:
                return False
            shadow %= element.shadow_over(screening_field)
        return True
