"""Denominators that depend on parameters in a box. See "Families" in proofs/robustness.md."""

from collections.abc import Sequence
from math import prod
from operator import sub
from typing import NamedTuple

import flint

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.number_fields import Rational
from ...arithmetic.term_orders import Exponents, matrix_times
from ...document import Node
from ...refusals import require, require_room
from ...syntax.polynomial_notation import read_substitution
from ..positivity.isolation_evidence import Interval
from .circle_algebra import at_fractions, numbered_ring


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
        if not self.is_continuous:
            return self.b
        ring = self.b.ring
        bilinear = [(ring.one - z, ring.one + z) for z in ring.gens()[: self.dimensions]]
        unchanged = [(parameter, ring.one) for parameter in ring.gens()[self.dimensions :]]
        return at_fractions(self.b, ring, bilinear + unchanged)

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
    """The last variables of b are the parameters. Only the others may have negative powers."""
    count = len(b.ring.variables) - len(box)
    ring = numbered_ring(b.ring, len(b.ring.variables))
    # Fixed parameters go first, lest the recursion solve for a term that is zero on the whole box.
    b = _with_values(b, {k: low for k, (low, high) in enumerate(box, start=count) if low == high})
    if convention == "continuous":
        substitution.items(0)
        if any(power < 0 for monomial in b.terms() for power in monomial):
            substitution.refuse("continuous time needs a polynomial without negative powers")
        return Family(ring.from_flat(b.flat_terms), box, is_continuous=True)

    images = read_substitution(substitution, numbered_ring(b.ring, count).with_inverses())
    images_as_columns = list(zip(*images, strict=True))
    solved_for = [0] * count
    if convention == "shift" and b:
        solved_for = [max(powers) for powers in zip(*b.terms(), strict=True)][:count]

    def in_delays(monomial: Exponents) -> Exponents:
        return matrix_times(images_as_columns, tuple(map(sub, monomial[:count], solved_for)))

    support = [in_delays(monomial) for monomial in b.terms()]
    reason = "the substitution does not make B a polynomial with a constant term"
    require("family.cone", flint.fmpz_mat([list(image) for image in images]).det() != 0, reason)
    require("family.cone", all(power >= 0 for monomial in support for power in monomial), reason)
    require("family.cone", not b or (0,) * count in support, reason)
    delayed = b.mapped(ring, lambda monomial: (*in_delays(monomial), *monomial[count:]))
    return Family(delayed, box, is_continuous=False)
