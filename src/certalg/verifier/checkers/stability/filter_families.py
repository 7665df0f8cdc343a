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
        """Where this has no zero in the closed unit polydisc, the member is stable."""
        if not self.is_continuous:
            return self.b
        ring = self.b.ring
        bilinear = [(ring.one - z, ring.one + z) for z in ring.gens()[: self.dimensions]]
        unchanged = [(parameter, ring.one) for parameter in ring.gens()[self.dimensions :]]
        return at_fractions(self.b, ring, bilinear + unchanged)

    def on_unit_box(self) -> Polynomial:
        """The same, with each parameter moved and stretched so that it runs from -1 to 1."""
        f = self.on_polydisc()
        count = self.dimensions
        end_bytes = max((end.height_bits() for side in self.box for end in side), default=0) // 2 + 1
        for_each_term = (
            prod(power + 1 for power in monomial[count:]) * (f.term_bytes + sum(monomial[count:]) * end_bytes)
            for monomial in f.flat_terms
        )
        require_room(sum(for_each_term))
        images = list(f.ring.context.gens())
        for k, (low, high) in enumerate(self.box, start=count):
            images[k] = (low + high) / 2 + images[k] * (high - low) / 2
        return f.ring.from_body(f.body.compose(*images))


def _with_values(f: Polynomial, values: dict[int, Rational]) -> Polynomial:
    """For variables that have no negative power."""
    degrees = f.degrees()
    value_bytes = sum(degrees[k] * value.height_bits() for k, value in values.items()) // 4
    require_room(len(f.body) * (f.term_bytes + value_bytes))
    return f.ring.from_body(f.body.subs(values), f.shift)


def family_of(b: Polynomial, box: list[Interval], convention: str, substitution: Node) -> Family:
    """From a Laurent polynomial, in whose last variables, the parameters, it has no negative power."""
    count = len(b.ring.variables) - len(box)
    ring = numbered_ring(b.ring, len(b.ring.variables))
    # A term that is zero on the whole box is not the one that is solved for.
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
