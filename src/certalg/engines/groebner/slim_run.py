"""Buchberger's algorithm over rational functions, where the size of a row matters more than its degree.

A row that is divided by an incomplete basis swells, and its leading coefficient spreads to all later rows.
So, as in Brickenstein's slimgb, a row that outgrows a bound is put off. Mostly a smaller row turns up and
makes it easy. The bound doubles only when nothing else is left to do.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from certalg.algebra import PrimeField
from certalg.algebra.fields import Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.packing import Packing, Row
from certalg.engines.groebner.pairs import Pair, Pairs
from certalg.engines.groebner.reduction import Element, Reducer
from certalg.isolation import report

_FIRST_BOUND = 8
_SLACK = 8  # a row may be this many times the bound while it is divided


@dataclass(eq=False)
class _Generator:
    row: Row
    origin: Origin
    sugar: int


def slim_basis(
    packing: Packing, rows: Sequence[tuple[Row, Origin]], screening_field: PrimeField | None
) -> Reducer:
    """The reduced basis of the rows, smallest leading term first."""
    generators = [
        _Generator(row, origin, max(f.degree() for f in row if f)) for row, origin in rows if any(row)
    ]
    generators.sort(key=lambda each: (each.sugar, packing.size(packing.pack(each.row).monomial(0))))
    return _SlimRun(packing, generators, screening_field).complete()


class _SlimRun:
    def __init__(
        self, packing: Packing, generators: list[_Generator], screening_field: PrimeField | None
    ) -> None:
        self._packing = packing
        self._generators = generators
        self._screening_field = screening_field
        self._basis = Reducer(packing)
        self._pairs = Pairs(packing)
        self._bound = _FIRST_BOUND
        self._too_large: dict[Pair | _Generator, Element] = {}  # remainders by the present basis

    def complete(self) -> Reducer:
        while self._generators or self._pairs.waiting:
            report("Groebner basis", f"{len(self._basis.elements)} elements of up to {self._bound} terms")
            if not self._try_each():
                self._bound *= 2
        self._reduce_tails(inf)
        return Reducer(self._packing, sorted(self._basis.elements, key=lambda element: element.size))

    def _try_each(self) -> bool:
        """Give a turn to each pair and generator, the lowest degree first. Whether the basis has grown."""
        has_grown = False
        put_off: set[Pair | _Generator] = set()
        while job := self._next(put_off):
            element = self._too_large.get(job)
            if element is None:
                remainder, parts = self._divided(job)
                if not remainder:
                    self._remove(job)
                    continue
                if remainder.flat_length <= _SLACK * self._bound:
                    element = self._too_large[job] = Element.monic(self._packing, remainder, parts)
            if element is None or element.packed.flat_length > self._bound:
                put_off.add(job)
            else:
                self._remove(job)
                self._insert(element, job.sugar)
                has_grown = True
        return has_grown

    def _next(self, put_off: set[Pair | _Generator]) -> Pair | _Generator | None:
        pairs = [pair for pair in self._pairs.waiting if pair not in put_off]
        generator = next((each for each in self._generators if each not in put_off), None)
        degree = min((pair.sugar for pair in pairs), default=inf)
        if generator and generator.sugar < degree:
            return generator
        return min((pair for pair in pairs if pair.sugar == degree), key=self._pairs.rank, default=None)

    def _remove(self, job: Pair | _Generator) -> None:
        if isinstance(job, Pair):
            self._pairs.waiting.remove(job)
        else:
            self._generators.remove(job)

    def _divided(self, job: Pair | _Generator) -> tuple[Raw, list[tuple[Origin, Raw]]]:
        """The remainder and how it arose. The division is complete unless that is beyond the slack."""
        context, field = self._packing.context, self._screening_field
        if isinstance(job, _Generator):
            packed = self._packing.pack(job.row)
            parts = [(job.origin, context.constant(1))]
        elif field and self._basis.shadow_vanishes(job.shadow(field), field):
            return context.constant(0), []
        else:
            packed, parts = job.s_polynomial(self._packing)
        remainder, multiples = self._basis.reduce(
            packed, until=lambda row: row.flat_length > _SLACK * self._bound
        )
        return remainder, parts + multiples

    def _insert(self, element: Element, sugar: int) -> None:
        element.sugar = max(sugar, sum(element.lead[1]))
        self._pairs.update(self._basis.elements, element)
        self._basis.add(element)
        self._too_large.clear()
        self._reduce_tails(self._bound)

    def _reduce_tails(self, bound: float) -> None:
        """Those that stay within the bound."""
        for element in sorted(self._basis.elements, key=lambda element: element.size):
            if any(map(self._basis.divisor, element.packed.monoms()[1:])):
                tail, multiples = self._basis.reduce(
                    element.tail(self._packing), until=lambda row: row.flat_length > _SLACK * bound
                )
                if tail.flat_length <= bound:
                    element.replace_tail(self._packing, tail, multiples)
