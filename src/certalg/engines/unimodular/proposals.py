"""Changes to one row that are worth trying: a multiple of one other row, or of all others at once."""

from collections import Counter
from collections.abc import Iterator
from heapq import nlargest
from itertools import combinations_with_replacement, islice, product
from typing import NamedTuple, TypeAlias

from certalg.engines.linear.echelon import echelon
from certalg.engines.unimodular.sketches import Coding, Sketch

Rows: TypeAlias = tuple[Sketch, ...]
# A row's index, and the offset of a monomial that multiplies it.
Multiple: TypeAlias = tuple[int, int]

_TERMS_PER_PAIR = 4
_LARGEST_SOURCE_RATIO = 3
_MOST_UNKNOWNS = 120
_MOST_SLACK = 2
# FLINT does about this many operations on a matrix while Python handles one term.
_NATIVE_SPEED = 300


class Change(NamedTuple):
    """Subtracting from the target the combination of these multiples that cancels these terms.

    `tall` counts the coefficients of the combination that are no short fractions.
    """

    target: int
    multiples: list[Multiple]
    cancelled: list[int]
    result: Sketch
    tall: int


class Proposer:
    """`work` counts the terms handled, which bounds a search without a clock."""

    def __init__(self, coding: Coding) -> None:
        self.coding = coding
        self.work = 0
        self._by_pair: dict[tuple[Sketch, Sketch], list[tuple[int, int, Sketch, int]]] = {}
        self._offsets = [self.coding.offset(unit) for unit in _unit_vectors(len(coding.shifts))]

    def single_terms(self, rows: Rows, target: int) -> Iterator[Change]:
        for source, row in enumerate(rows):
            if source != target:
                pair = rows[target], row
                if pair not in self._by_pair:
                    self._by_pair[pair] = self._likeliest_terms(*pair)
                for offset, cancelled, result, tall in self._by_pair[pair]:
                    yield Change(target, [(source, offset)], [cancelled], result, tall)

    def keep_only(self, live: set[Sketch]) -> None:
        """Forget what was found for other rows."""
        self._by_pair = {pair: found for pair, found in self._by_pair.items() if live.issuperset(pair)}

    def votes(self, target: Sketch, source: Sketch) -> Counter[tuple[int, int]]:
        """For each monomial and coefficient, how many anchors of the source it would cancel in the target."""
        prime = self.coding.prime
        forbidden = self.coding.forbidden_bits
        self.work += len(source.anchors) * len(target.terms)
        return Counter(
            [
                (code - anchor, value * inverse % prime)
                for anchor, inverse in source.anchors
                for code, value in target.terms.items()
                if not (code - anchor) & forbidden
            ]
        )

    def _likeliest_terms(self, target: Sketch, source: Sketch) -> list[tuple[int, int, Sketch, int]]:
        if not target.terms or not 0 < len(source.terms) <= _LARGEST_SOURCE_RATIO * len(target.terms) + 2:
            return []
        prime = self.coding.prime
        votes = self.votes(target, source)
        chosen = [term for _, term in nlargest(_TERMS_PER_PAIR, zip(votes.values(), votes, strict=True))]
        lead = max(target.terms)
        source_lead, inverse = source.anchors[-1]
        division = lead - source_lead, target.terms[lead] * inverse % prime
        if division in votes and division not in chosen:
            chosen.append(division)
        found = []
        for offset, factor in chosen:
            self.work += len(source.terms) + len(target.terms)
            result = target.minus(source, offset, factor)
            moved = (anchor + offset for anchor, _ in source.anchors)
            cancelled = next(code for code in moved if code not in result.terms)
            found.append((offset, cancelled, result, 1 if self.coding.is_tall(factor) else 0))
        return found

    def combinations(self, rows: Rows, target: int) -> Iterator[Change]:
        """Remainders modulo multiples of all other rows, which may pass the target's degree and cancel."""
        previous: list[Multiple] = []
        for slack in range(_MOST_SLACK + 1) if rows[target].terms else ():
            if self.coding.ring.laurent:
                multiples = self._multiples_in_box(rows, target, slack)
            else:
                multiples = self._multiples_in_degree(rows, target, slack)
            if len(multiples) > 1 and multiples != previous:
                change = self._remainder(rows, target, multiples)
                if change.multiples:
                    yield change
            previous = multiples

    def _multiples_in_degree(self, rows: Rows, target: int, slack: int) -> list[Multiple]:
        """Those with multipliers of the lowest degrees, if there are too many."""
        highest = rows[target].degree() + slack
        room = {k: highest - row.degree() for k, row in enumerate(rows) if k != target and row.terms}
        multiples: list[Multiple] = []
        for degree in range(max(room.values(), default=-1) + 1):
            monomials = islice(combinations_with_replacement(self._offsets, degree), _MOST_UNKNOWNS + 1)
            more = [(k, sum(monomial)) for monomial in monomials for k in room if degree <= room[k]]
            if len(multiples) + len(more) > _MOST_UNKNOWNS:
                break
            multiples += more
        return multiples

    def _multiples_in_box(self, rows: Rows, target: int, slack: int) -> list[Multiple]:
        """Those whose exponents pass the target's by at most the slack, from the rows that have few."""
        multiples: list[Multiple] = []
        for k, row in enumerate(rows):
            if k != target and row.terms:
                ranges = [
                    range(low - own_low - slack, high - own_high + slack + 1)
                    for (low, high), (own_low, own_high) in zip(rows[target].box, row.box, strict=True)
                ]
                more = list(islice(product(*ranges), _MOST_UNKNOWNS + 1))
                if len(multiples) + len(more) <= _MOST_UNKNOWNS:
                    multiples += [(k, self.coding.offset(exponents)) for exponents in more]
        return multiples

    def _remainder(self, rows: Rows, target: int, multiples: list[Multiple]) -> Change:
        """One echelon form. Its columns are a mark for the target, the terms, and a mark per multiple."""
        # FLINT keeps the last marks where multiples are dependent, so the lowest multipliers go last.
        multiples = multiples[::-1]
        shifted = [{code + offset: value for code, value in rows[k].terms.items()} for k, offset in multiples]
        codes = self._outermost_first(set(rows[target].terms).union(*shifted), rows[target])
        places = {code: place for place, code in enumerate(codes, 1)}
        first_mark = 1 + len(codes)
        system = self.coding.field.zero_matrix(1 + len(multiples), first_mark + len(multiples))
        for index, terms in enumerate([rows[target].terms, *shifted]):
            system[index, first_mark + index - 1 if index else 0] = 1
            for code, value in terms.items():
                system[index, places[code]] = value
        self.work += 2 * sum(map(len, shifted)) + len(codes) * (5 + len(multiples) ** 2 // _NATIVE_SPEED)
        reduced, pivots = echelon(system)
        rest = {code: value for code, place in places.items() if (value := int(reduced[0, place]))}
        factors = [int(reduced[0, first_mark + k]) for k in range(len(multiples))]
        used = [multiple for multiple, factor in zip(multiples, factors, strict=True) if factor]
        tall = sum(1 for factor in factors if factor and self.coding.is_tall(factor))
        cancelled = [codes[place - 1] for place in pivots if 0 < place < first_mark]
        return Change(target, used, cancelled, Sketch(self.coding, rest), tall)

    def _outermost_first(self, codes: set[int], target: Sketch) -> list[int]:
        ordered = sorted(codes, reverse=True)
        if not self.coding.ring.laurent:
            return ordered
        squares = [
            [(2 * exponent - low - high) ** 2 for exponent in column]
            for column, (low, high) in zip(self.coding.exponent_columns(ordered), target.box, strict=True)
        ]
        distances = dict(zip(ordered, map(sum, zip(*squares, strict=True)), strict=False))
        return sorted(ordered, key=lambda code: -distances.get(code, 0))


def _unit_vectors(size: int) -> Iterator[list[int]]:
    return ([1 if i == j else 0 for j in range(size)] for i in range(size))
