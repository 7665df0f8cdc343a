"""Buchberger's algorithm over the integers, a degree at a time, with FLINT's division by all rows at once.

It guesses nothing and needs no NumPy. It wins where rows are short and their coefficients small.
"""

from collections.abc import Generator, Sequence

from certalg.algebra.fields import Exponents
from certalg.engines.groebner.integer_rows import Divisors, IntegerArithmetic, IntegerRow
from certalg.engines.groebner.pairs import Pairs
from certalg.engines.groebner.reduction import Element
from certalg.isolation import report

_MICROSECONDS_PER_PAIR = 120
_MICROSECONDS_PER_SUM = 30


class IntegerRun:
    def __init__(self, arithmetic: IntegerArithmetic, generators: Sequence[IntegerRow]) -> None:
        self._arithmetic = arithmetic
        self._packing = arithmetic.packing
        self._pairs = Pairs(self._packing)
        self._basis: list[Element] = []
        self._rows: dict[Element, IntegerRow] = {}
        self._work = 0
        self._waiting = {row: self._degree(row) for row in generators}

    def divisions(self) -> Generator[int, None, list[IntegerRow]]:
        """Return a minimal basis. After each division, yield an estimate of its microseconds."""
        while self._waiting or self._pairs.waiting:
            sugar = min([pair.sugar for pair in self._pairs.waiting] + list(self._waiting.values()))
            report("Groebner basis", f"degree {sugar}, {len(self._basis)} elements")
            divisors = Divisors(sorted(map(self._rows.__getitem__, self._basis), key=_length))
            new: dict[Exponents, IntegerRow] = {}
            for seed in self._seeds(sugar):
                row = self._arithmetic.divided(seed, divisors)
                self._work += _MICROSECONDS_PER_PAIR + 2 * sum(_size(each) for each in (*seed, row) if each)
                while row and row.key in new:
                    row = self._without(row, new[row.key])
                if row:
                    new[row.key] = row
                work, self._work = self._work, 0
                yield work
            divisors.vector = None
            for row in self._echelon_form(new)[::-1]:
                self._admit(row, sugar)
        return [self._rows[element] for element in self._basis]

    def _degree(self, row: IntegerRow) -> int:
        if self._packing.is_graded:
            return sum(self._arithmetic.lead(row)[1])
        return max(sum(self._packing.term(key)[1]) for key in row.value.monoms())

    def _seeds(self, sugar: int) -> list[tuple[IntegerRow, ...]]:
        seeds: list[tuple[IntegerRow, ...]] = [
            (self._rows[pair.first], self._rows[pair.second]) for pair in self._pairs.take(sugar)
        ]
        seeds += [(row,) for row, degree in self._waiting.items() if degree <= sugar]
        self._waiting = {row: degree for row, degree in self._waiting.items() if degree > sugar}
        return seeds

    def _without(self, row: IntegerRow, pivot: IntegerRow) -> IntegerRow | None:
        """The row without its term at the pivot's lead."""
        own, other = row.value[pivot.key], pivot.value.leading_coefficient()
        common = own.gcd(other)
        self._work += _MICROSECONDS_PER_SUM + _size(row) // 4
        return self._arithmetic.summed([(row, other // common), (pivot, -own // common)])

    def _echelon_form(self, new: dict[Exponents, IntegerRow]) -> list[IntegerRow]:
        """Ascending. Keeping the rows reduced keeps their coefficients small."""
        reduced: dict[Exponents, IntegerRow] = {}
        for key in sorted(new, key=self._packing.size):
            row = new[key]
            for lower in row.value.monoms():
                if lower in reduced:
                    row = self._without(row, reduced[lower]) or row
            reduced[key] = row
        return list(reduced.values())

    def _admit(self, row: IntegerRow, sugar: int) -> None:
        packing, key = self._packing, row.key
        lead = packing.term(key)
        sugar = sum(lead[1]) if packing.is_graded else max(sugar, sum(lead[1]))
        element = Element(row.value, row.origin, lead, key, packing.size(key), packing.bits(key), sugar)
        self._rows[element] = row
        self._pairs.update(self._basis, element)
        self._basis = [old for old in self._basis if not packing.divides(element.bits, old.bits)]
        self._basis.append(element)


def _length(row: IntegerRow) -> int:
    return len(row.value)


def _size(row: IntegerRow) -> int:
    """Products of long integers cost more than their words."""
    return int(len(row.value) * row.limbs**1.3)
