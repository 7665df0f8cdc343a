"""Packed rows over the integers, which FLINT divides by many divisors at once. Each knows how it arose.

Every row is primitive, with a positive leading coefficient.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from operator import sub
from typing import Any

import flint

from certalg.algebra.fields import Exponents, Raw, common_denominator
from certalg.engines.groebner.history import Deferred, Origin
from certalg.engines.groebner.packing import Packing, Term


@dataclass(eq=False)
class IntegerRow:
    """A generator; or a `seed` of one or two rows, divided by `divisors`; or a sum of `summands`."""

    value: Raw
    origin: Origin
    generator: int | None = None
    seed: tuple["IntegerRow", ...] = ()
    divisors: "Divisors | None" = None
    summands: Sequence[tuple["IntegerRow", flint.fmpz]] = ()

    @cached_property
    def key(self) -> Exponents:
        """The packed leading term."""
        return tuple(map(int, self.value.monomial(0)))

    @cached_property
    def limbs(self) -> int:
        """The words in a coefficient, by the two at its ends."""
        ends = self.value.coefficient(0), self.value.coefficient(len(self.value) - 1)
        return 1 + max(int(number.bit_length()) for number in ends) // 64


@dataclass(eq=False)
class Divisors:
    """Of these rows, the first that divides a term is taken."""

    rows: list[IntegerRow]
    vector: Any = field(default=None, repr=False)  # FLINT's copy of them, while they are in use

    def remainder(self, value: Raw) -> Raw:
        if value.is_zero():
            return value
        if not self.rows:
            return primitive(value)
        if self.vector is None:
            self.vector = flint.fmpz_mpoly_vec([row.value for row in self.rows], value.context())
        return value.reduction_primitive_part(self.vector)


class IntegerArithmetic:
    """Makes rows in a packing over QQ. `unpack` takes its multipliers to the ring of their origins."""

    def __init__(self, packing: Packing, unpack: Any = None) -> None:
        self.packing = packing
        self._unpack = unpack or packing.unpack_scalar
        ordering = packing.context.ordering()
        self.context = flint.fmpz_mpoly_ctx.get(packing.context.names(), ordering)
        self._tagged_context = flint.fmpz_mpoly_ctx.get(("v", 1 + packing.context.nvars()), ordering)
        self._tagged: dict[IntegerRow, Raw] = {}
        self._one = packing.context.constant(1)

    def generator(self, packed: Raw, origin: Origin, number: int) -> IntegerRow:
        scale = common_denominator(packed.coeffs())
        value = primitive(self.context.from_dict({key: (c * scale).p for key, c in packed.terms()}))
        ratio = value.leading_coefficient() / packed.leading_coefficient()
        return IntegerRow(value, Origin([(origin, self._one)], self._unpack, ratio), generator=number)

    def divided(self, seed: tuple[IntegerRow, ...], divisors: Divisors) -> IntegerRow | None:
        """The remainder of a row or of an S-pair; None if it is zero."""
        value = divisors.remainder(self.dividend(seed))
        if value.is_zero():
            return None
        row = IntegerRow(value, Origin(unpack=self._unpack), seed=seed, divisors=divisors)
        row.origin.parts = Deferred(partial(self.quotients, row))
        return row

    def summed(self, summands: Sequence[tuple[IntegerRow, flint.fmpz]]) -> IntegerRow | None:
        """The sum of integer multiples; None if it is zero."""
        total = sum((row.value * factor for row, factor in summands), self.context.constant(0))
        if total.is_zero():
            return None
        value = primitive(total)
        scale = flint.fmpq(value.leading_coefficient(), total.leading_coefficient())
        parts = ((row.origin, self._one * factor) for row, factor in summands)
        return IntegerRow(value, Origin(list(parts), self._unpack, scale), summands=summands)

    def rational(self, value: Raw) -> Raw:
        return flint.fmpq_mpoly(value, self.packing.context)

    def lead(self, row: IntegerRow) -> Term:
        return self.packing.term(row.key)

    def dividend(self, seed: tuple[IntegerRow, ...]) -> Raw:
        if len(seed) == 1:
            return seed[0].value
        if self.packing.is_native:
            return seed[0].value.spoly(seed[1].value)
        first, second = (row.value * factor for row, factor in self._seed_multiples(seed))
        return first + second

    def _seed_multiples(self, seed: tuple[IntegerRow, ...]) -> list[tuple[IntegerRow, Raw]]:
        if len(seed) == 1:
            return [(seed[0], self.context.constant(1))]
        first, second = seed
        (column, left), (_, right) = self.lead(first), self.lead(second)
        lcm = self.packing.key((column, tuple(map(max, left, right))))
        return [
            (row, self.context.term(sign * other.value.leading_coefficient(), tuple(map(sub, lcm, row.key))))
            for row, other, sign in ((first, second, 1), (second, first, -1))
        ]

    def quotients(self, row: IntegerRow) -> list[tuple[Origin, Raw]]:
        """The multiples of earlier rows whose sum is a divided row.

        FLINT gives no quotients, so the division is repeated with a new variable T. Of n rows the k-th
        becomes T^n * row + T^k. Nothing divides the terms below T^n, and the multipliers gather there.
        """
        divisors = row.divisors.rows if row.divisors else []
        tag, top = self._tagged_context.gen(0), len(divisors) + 1
        seed = self._seed_multiples(row.seed)
        dividend = self._with_tag(sum(each.value * factor for each, factor in seed))
        tagged = dividend * tag**top + tag ** (top - 1)
        if divisors:
            for divisor in divisors:
                if divisor not in self._tagged:
                    self._tagged[divisor] = self._with_tag(divisor.value)
            vector = [self._tagged[divisor] * tag**top + tag**k for k, divisor in enumerate(divisors)]
            tagged = tagged.reduction_primitive_part(flint.fmpz_mpoly_vec(vector, self._tagged_context))
        remainder, tags = divmod(tagged, tag**top)
        scale = flint.fmpq(row.value.leading_coefficient(), remainder.leading_coefficient())
        by_tag: dict[int, dict[Any, Any]] = {}
        for key, number in tags.terms():
            by_tag.setdefault(int(key[0]), {})[key[1:]] = number
        (own,) = by_tag.pop(top - 1).values()
        multiples = [(each, factor * own) for each, factor in seed]
        multiples += [(divisors[k], self.context.from_dict(terms)) for k, terms in by_tag.items()]
        return [(each.origin, self.rational(factor) * scale) for each, factor in multiples]

    def _with_tag(self, value: Raw) -> Raw:
        return self._tagged_context.from_dict({(0, *key): number for key, number in value.terms()})


def primitive(value: Raw) -> Raw:
    _, part = value.primitive()
    return part if part.leading_coefficient() > 0 else -part
