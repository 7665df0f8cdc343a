"""Denominators that depend on parameters in a box. See "Families" in proofs/robustness.md."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.number_fields import Rational
from ...document import Node
from ...refusals import require, require_room
from ..positivity.isolation_evidence import Interval
from .circle_algebra import NOT_CAUSAL, Delays, bilinear, numbered_ring


class Family(NamedTuple):
    """The last variables of b are the parameters. The others are delays, or in continuous time s."""

    b: Polynomial
    box: list[Interval]
    is_continuous: bool

    @property
    def dimensions(self) -> int:
        return len(self.b.ring.variables) - len(self.box)

    def member(self, values: Sequence[Rational]) -> "Family":
        """The one at these values, as a family without parameters."""
        count = self.dimensions
        fixed = _with_values(self.b, dict(enumerate(values, start=count)))
        b = fixed.mapped(numbered_ring(self.b.ring, count), lambda monomial: monomial[:count])
        return Family(b, [], self.is_continuous)

    def centre(self) -> "Family":
        return self.member([(low + high) / 2 for low, high in self.box])

    def on_polydisc(self) -> Polynomial:
        """B, or in continuous time its image. A stable member has no zero in the closed unit polydisc."""
        return bilinear(self.b, self.dimensions) if self.is_continuous else self.b

    def on_unit_box(self) -> Polynomial:
        """`on_polydisc`, with each parameter moved and stretched so that it runs from -1 to 1."""
        f = self.on_polydisc()
        count = self.dimensions
        sides = {k: ((low + high) / 2, (high - low) / 2) for k, (low, high) in enumerate(self.box, count)}
        _require_room_to_stretch(f, sides)
        images = list(f.ring.context.gens())
        for k, (middle, radius) in sides.items():
            images[k] = middle + radius * images[k]
        return f.ring.from_body(f.body.compose(*images))


def _require_room_to_stretch(f: Polynomial, sides: dict[int, tuple[Rational, Rational]]) -> None:
    """All terms share one denominator in FLINT, so each high power of a parameter lengthens them all."""
    degrees = f.degrees()
    bits = sum(degrees[k] * (m.height_bits() + r.height_bits() + 1) for k, (m, r) in sides.items())
    terms = sum(prod(monomial[k] + 1 for k in sides) for monomial in f.flat_terms)
    require_room(terms * (f.term_bytes + bits // 8))


def _with_values(f: Polynomial, values: dict[int, Rational]) -> Polynomial:
    """For variables that have no negative power."""
    degrees = f.degrees()
    value_bytes = sum(degrees[k] * value.height_bits() for k, value in values.items()) // 4
    require_room(len(f.body) * (f.term_bytes + value_bytes))
    return f.ring.from_body(f.body.subs(values), f.shift)


def family_of(b: Polynomial, box: list[Interval], convention: str, substitution: Node) -> Family:
    """The variables of b are numbered, with the parameters last. Only the others may have negative powers."""
    count = len(b.ring.variables) - len(box)
    # Fixed parameters go first, lest the recursion solve for a term that is zero on the whole box.
    b = _with_values(b, {k: low for k, (low, high) in enumerate(box, start=count) if low == high})
    if convention == "continuous":
        substitution.items(0)
        if any(power < 0 for monomial in b.terms() for power in monomial):
            substitution.refuse("continuous time needs a polynomial without negative powers")
        return Family(b.ring.without_inverses().from_flat(b.flat_terms), box, is_continuous=True)

    delays = Delays(substitution, b, convention, dimensions=count)
    require("family.cone", delays.is_causal, NOT_CAUSAL)
    return Family(delays.substituted(b), box, is_continuous=False)
