"""The remainders of some seeds of a matrix, and the quotients that lead to them."""

from functools import partial

import numpy as np

from certalg.engines.groebner.f4.arrays_of_rows import Array
from certalg.engines.groebner.f4.elimination import Substitution, depths
from certalg.engines.groebner.f4.pair_queue import ALONE, Seeds
from certalg.engines.groebner.f4.preprocessing import Graph
from certalg.engines.groebner.f4.row_store import RowStore
from certalg.engines.groebner.traces import Multipliers, Remainder

_ENTRIES_AT_ONCE = 2**23


class ReducedSeeds:
    """`coefficients` has a row for each useful seed, and a column for each of `terms`, which descend."""

    def __init__(self, store: RowStore, graph: Graph, seeds: Seeds, useful: Array, divisors: Array) -> None:
        self.divisors = divisors
        self._store = store
        self._seeds = Seeds(*(part[useful] for part in seeds))
        forwards, reached = _reachable_part(graph, useful, store.prime)
        terms, rows = graph.terms[reached], graph.divisors[reached]
        standard = np.flatnonzero(rows < 0)
        standard = standard[store.vectors.ascending(terms[standard])[::-1]]
        divided = np.flatnonzero(rows >= 0)
        self.terms = terms[standard]
        self._rows = rows[divided]
        self._multipliers = terms[divided] - store.leads.data[self._rows]
        self._quotients: list[tuple[Array, Array]] = []  # for each seed, places in those two and residues

        count = len(useful)
        size = count + len(reached)
        step = max(_ENTRIES_AT_ONCE // size, 1)
        blocks = []
        for top in range(0, count, step):
            values = np.eye(min(step, count - top), size, top, dtype=np.uint64)
            forwards.apply(values)
            blocks.append(values[:, count + standard])
            for quotient in values[:, count + divided]:
                places = np.flatnonzero(quotient)
                self._quotients.append((places.astype(np.int32), quotient[places].astype(np.uint32)))
        self.coefficients = np.vstack(blocks)

    def remainder(self, index: int) -> Remainder:
        first, second = int(self._seeds.first[index]), int(self._seeds.second[index])
        seed = (first,) if second == ALONE else (first, second)
        rows = self._rows[self._quotients[index][0]]
        is_used = np.zeros(len(self._store), bool)
        is_used[rows] = True
        divisors = self.divisors[is_used[self.divisors]].tolist()
        operations = int(self._store.lengths.data[rows].sum())
        return Remainder(seed, divisors, partial(self._multipliers_of, index, seed), len(rows), operations)

    def _multipliers_of(self, index: int, seed: tuple[int, ...]) -> Multipliers:
        store = self._store
        count, prime = store.vectors.variables, store.prime
        places, residues = self._quotients[index]
        monomials = self._multipliers[places, :count].tolist()
        found: Multipliers = {}
        for row, monomial, residue in zip(
            self._rows[places].tolist(), monomials, residues.tolist(), strict=True
        ):
            found.setdefault(row, {})[tuple(monomial)] = prime - residue
        for row, sign in zip(seed, (1, prime - 1), strict=False):
            monomial = tuple((self._seeds.lcms[index] - store.leads.data[row])[:count].tolist())
            found.setdefault(row, {})[monomial] = sign
        return found


def _reachable_part(graph: Graph, useful: Array, prime: int) -> tuple[Substitution, Array]:
    """The substitution from these seeds on, and the terms that it reaches. Its nodes are both, in turn."""
    levels = depths(graph, useful)
    edges = np.flatnonzero(levels.take(graph.sources) >= 0)
    nodes = np.flatnonzero(levels >= 0)
    numbers = np.cumsum(levels >= 0) - 1
    targets, sources = numbers[graph.targets[edges]], numbers[graph.sources[edges]]
    forwards = Substitution(levels[nodes], targets, sources, graph.weights[edges], prime)
    return forwards, nodes[len(useful) :] - graph.seeds
