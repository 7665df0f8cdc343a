"""Symbolic preprocessing: the sparse matrix of some seeds, with a multiple of a divisor for each term."""

from dataclasses import dataclass

import numpy as np

from certalg.engines.groebner.f4.arrays_of_rows import Array, Growing, ranges
from certalg.engines.groebner.f4.pair_queue import ALONE, Seeds
from certalg.engines.groebner.f4.row_store import RowStore
from certalg.engines.groebner.f4.term_vectors import MAX_DEGREE, DivisorSearch, HashTable
from certalg.engines.groebner.traces import DegreeTooHigh


@dataclass
class Graph:
    """The matrix as a graph without cycles. Its nodes are the seeds, and then the terms.

    An edge says that its source is replaced by `weight` times its target, among others. A seed is replaced by
    its terms, and a term with a divisor by the rest of that divisor's multiple. The others are `standard`.
    """

    seeds: int
    terms: Array
    divisors: Array  # for each term the number of a row, or -1
    sources: Array
    targets: Array
    weights: Array

    @property
    def size(self) -> int:
        return self.seeds + len(self.terms)

    @property
    def standard(self) -> Array:
        return self.seeds + np.flatnonzero(self.divisors < 0)


def graph_of(store: RowStore, seeds: Seeds, divisors: Array) -> Graph:
    """`divisors` are rows, in the order of preference."""
    return _Builder(store, divisors, len(seeds.first)).build(seeds)


class _Builder:
    def __init__(self, store: RowStore, divisors: Array, seeds: int) -> None:
        self._store = store
        self._seeds = seeds
        self._rows = np.append(divisors, -1)
        self._search = DivisorSearch(store.leads.data[divisors])
        self._table = HashTable()
        self._terms = Growing(np.int16, store.vectors.length)
        self._edges: list[tuple[Array, Array, Array]] = []

    def build(self, seeds: Seeds) -> Graph:
        if self._store.vectors.degrees(seeds.lcms).max() > MAX_DEGREE:
            raise DegreeTooHigh
        nodes = np.arange(self._seeds)
        is_pair = seeds.second != ALONE
        self._add(nodes, seeds.first, seeds.lcms, skip=is_pair, negate=False)
        self._add(nodes[is_pair], seeds.second[is_pair], seeds.lcms[is_pair], skip=1, negate=True)
        found = [np.zeros(0, np.intp)]
        done = 0
        while done < self._terms.size:
            fresh = self._terms.data[done : self._terms.size]
            if self._store.vectors.degrees(fresh).max() > MAX_DEGREE:
                raise DegreeTooHigh
            found.append(self._rows[self._search.first_divisors(fresh)])
            divided = np.flatnonzero(found[-1] >= 0)
            nodes = self._seeds + done + divided
            done = self._terms.size
            self._add(nodes, found[-1][divided], fresh[divided], skip=1, negate=True)
        sources, targets, weights = map(np.concatenate, zip(*self._edges, strict=True))
        return Graph(self._seeds, self._terms.filled, np.concatenate(found), sources, targets, weights)

    def _add(self, nodes: Array, rows: Array, leads: Array, *, skip: Array, negate: bool) -> None:
        """Edges from each node to the terms of its row's multiple with that lead, after the first `skip`."""
        store = self._store
        multipliers = leads - store.leads.data[rows]
        lengths = store.lengths.data[rows] - skip
        places = ranges(store.starts.data[rows] + skip, lengths)
        owners = np.repeat(np.arange(len(rows)), lengths)
        hashes = store.hashes.data.take(places) + store.vectors.hashes(multipliers).take(owners)
        numbers, fresh = self._table.numbers(hashes)
        self._terms.extend(store.terms.data[places[fresh]] + multipliers[owners[fresh]])
        weights = store.coefficients.data.take(places)
        if negate:
            weights = np.uint64(store.prime) - weights
        self._edges.append((nodes.take(owners), numbers + self._seeds, weights))
