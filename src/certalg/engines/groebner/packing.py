"""Rows of polynomials as single FLINT polynomials whose lex order is any module order.

FLINT divides fast, but knows three orders and no modules. So a term is stored as its weights under
the order, followed by its exponents. Its column j is stored as the two exponents (rank - j, j), so
that terms in different columns never divide each other.
"""

from array import array
from collections.abc import Sequence
from typing import Any, TypeAlias

from certalg.algebra import MonomialOrder, Polynomial, Ring
from certalg.algebra.fields import Exponents, Raw
from certalg.algebra.orders import Form

Row: TypeAlias = tuple[Polynomial, ...]
Term: TypeAlias = tuple[int, Exponents]  # a column and a monomial


class Packing:
    """The packed form of rows with `rank` columns over a polynomial ring.

    With `eliminate_last`, the last variable outweighs everything and `order` covers the others.
    The first `split` columns outweigh the remaining ones.
    """

    def __init__(
        self, ring: Ring, rank: int, order: MonomialOrder, eliminate_last: bool = False, split: int = 0
    ) -> None:
        self.ring, self.rank, self.order, self.split = ring, rank, order, split
        count = len(ring.variables)
        self._keys: dict[Term, Exponents] = {}
        exponents = [Form((index,)) for index in range(count)]
        front = exponents[-1:] if eliminate_last else []
        forms = order.forms()
        self.leading_weights = front
        self._tiered = rank > 1 and (order.module == "pot" or split > 0)
        self.is_graded = not (front or self._tiered) and forms[:1] == [Form(tuple(range(count)))]
        # The slots of the column hold nothing of the monomial.
        tier = [Form(())] if self._tiered else []
        column_pair = [Form(()), Form(())] if rank > 1 else []
        missing = [form for form in exponents if form not in front + forms]
        self._slots = [*front, *tier, *forms, *missing, *column_pair]
        # FLINT knows this order, and is much faster without the extra slots.
        self.is_native = (
            rank == 1
            and not front
            and count > 0
            and order.blocks == MonomialOrder.plain("grevlex", count).blocks
        )
        if self.is_native:
            self._slots = exponents
        self._places = [self._slots.index(form) for form in exponents]
        self.context = (
            ring.flint_context if self.is_native else ring.field.flint_context(len(self._slots), "lex")
        )
        self._images = [self.monomial([int(i == j) for j in range(count)]) for i in range(count)]
        variables = dict(zip(self._places, ring.gens, strict=True))
        self._preimages = [variables.get(slot, ring.one).raw for slot in range(len(self._slots))]
        self._columns = [self.context.term(exp_vec=self.key((j, ring.zero_exponents))) for j in range(rank)]
        self.guards = self.bits([2**63] * len(self._slots))

    def key(self, term: Term) -> Exponents:
        """The packed exponents of a term."""
        if term not in self._keys:
            self._keys[term] = self._key(*term)
        return self._keys[term]

    def _key(self, column: int, exponents: Exponents) -> Exponents:
        slots = self.weigh(exponents)
        if self._tiered:
            slots[len(self.leading_weights)] = self.tier(column)
        if self.rank > 1:
            slots[-2:] = self.rank - column, column
        return tuple(slots)

    def tier(self, column: int) -> int:
        """As much of a column as is compared before the monomial."""
        return self.rank - column if self.order.module == "pot" else int(column < self.split)

    def size(self, key: Sequence[Any]) -> tuple[Any, ...]:
        """A value that compares as the term does."""
        return (sum(key), *[-e for e in reversed(key)]) if self.is_native else tuple(key)

    def term(self, key: Sequence[Any]) -> Term:
        return int(key[-1]) if self.rank > 1 else 0, tuple([int(key[place]) for place in self._places])

    def monomial(self, exponents: Sequence[int]) -> Raw:
        """A monomial of the ring, to multiply packed rows by."""
        return self.context.term(exp_vec=self.weigh(exponents))

    def pack(self, row: Sequence[Polynomial]) -> Raw:
        if self.is_native:
            return row[0].raw
        packed = self.context.constant(0)
        for entry, column in zip(row, self._columns, strict=True):
            if entry and self._images:
                packed += entry.raw.compose(*self._images, ctx=self.context) * column
            elif entry:
                packed += column * entry.raw.leading_coefficient()
        return packed

    def unpack(self, packed: Raw) -> Row:
        if self.rank == 1:
            return (self.unpack_scalar(packed),)
        row = [self.ring.zero] * self.rank
        for j, column in enumerate(self._columns):
            if packed.is_zero():
                break
            part, packed = divmod(packed, column)
            row[j] = self.unpack_scalar(part)
        return tuple(row)

    def unpack_scalar(self, packed: Raw) -> Polynomial:
        if self.is_native:
            return Polynomial(self.ring, packed)
        if not self._places:
            return self.ring.constant(sum(packed.coeffs()))
        return Polynomial(self.ring, packed.compose(*self._preimages, ctx=self.ring.flint_context))

    @staticmethod
    def bits(key: Sequence[Any]) -> int:
        """A key as one integer, 64 bits a slot, for `divides`."""
        return int.from_bytes(array("Q", key).tobytes(), "little")

    def divides(self, divisor: int, multiple: int) -> bool:
        return ((multiple | self.guards) - divisor) & self.guards == self.guards

    def weigh(self, exponents: Sequence[int]) -> list[int]:
        """The packed exponents of a monomial of the ring."""
        if self.order.variable_weights:
            return [slot.at(exponents) for slot in self._slots]
        # The same without a call for each slot, as this is an inner loop.
        at = exponents.__getitem__
        return [sum(map(at, variables)) for variables, _ in self._slots]
