"""The main loop: take the seeds of one degree, reduce them together, and admit the new rows."""

import random
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from certalg.engines.groebner.f4.arrays_of_rows import Array
from certalg.engines.groebner.f4.elimination import Substitution, depths, echelon
from certalg.engines.groebner.f4.pair_queue import ALONE, PairQueue, Seeds
from certalg.engines.groebner.f4.preprocessing import Graph, graph_of
from certalg.engines.groebner.f4.reduced_seeds import ReducedSeeds
from certalg.engines.groebner.f4.row_store import RowStore
from certalg.engines.groebner.f4.term_vectors import MAX_DEGREE, Vectors
from certalg.engines.groebner.packing import Packing, Term
from certalg.engines.groebner.traces import Combination, DegreeTooHigh, Round, Trace
from certalg.isolation import report

_FEW_SEEDS = 12
_CERTAINTY_BITS = 40
_MOST_SEEDS = 4000  # in one matrix, which bounds its memory
_MICROSECONDS_PER_MATRIX = 1500
_EDGES_PER_MICROSECOND = 5


class F4:
    """A run on non-zero rows, which are given as their non-zero residues by term.

    With `guess`, seeds that seem to depend on others are left out, which errs about once in 2^40 matrices.
    """

    def __init__(
        self,
        packing: Packing,
        rows: Sequence[Mapping[Term, int]],
        prime: int,
        *,
        by_sugar: bool = False,
        guess: bool = True,
    ) -> None:
        self.trace = Trace(prime)
        self._vectors = Vectors(packing)
        self._store = RowStore(self._vectors, prime)
        self._prime = prime
        self._random = random.Random(0)  # NumPy's own takes long to import
        self._queue = PairQueue(self._store, by_sugar=by_sugar or not packing.is_graded)
        self._guess = guess
        self._last_rank = 0
        for row in rows:
            self._store_generator(row)
        self._queue.add_generators(np.arange(len(rows)))

    def matrices(self) -> Iterator[int]:
        """Complete the trace. After each matrix, yield an estimate of its microseconds."""
        while (seeds := self._queue.take(_MOST_SEEDS)) is not None:
            seeds = self._cheapest_first(seeds)
            active = self._queue.active
            divisors = active[np.argsort(self._store.lengths.data[active], kind="stable")]
            graph = graph_of(self._store, seeds, divisors)
            rows = graph.size - len(graph.standard)
            size = f"a {rows}x{len(graph.terms)} matrix"
            report("Groebner basis", f"degree {seeds.sugars.max()}, {len(active)} elements, {size}")
            is_worth_guessing = self._guess and graph.seeds > _FEW_SEEDS
            useful = self._independent_seeds(graph) if is_worth_guessing else np.arange(graph.seeds)
            if len(useful):
                self._admit(ReducedSeeds(self._store, graph, seeds, useful, divisors), seeds)
            self.trace.is_wasteful = self._is_wasteful(graph)
            yield _MICROSECONDS_PER_MATRIX + len(graph.weights) // _EDGES_PER_MICROSECOND
        self.trace.basis = self._queue.active.tolist()

    def _is_wasteful(self, graph: Graph) -> bool:
        """Whether most terms cancel before a division meets them. A matrix must hold them all the same."""
        terms = len(graph.terms)
        if terms < max(30_000, 300 * graph.seeds) or not self.trace.rounds:
            return False
        remainders = self.trace.rounds[-1].remainders
        return terms * len(remainders) > 10 * sum(each.operations for each in remainders)

    def terms_of(self, row: int) -> dict[Term, int]:
        """The residues of a row, which is monic."""
        span = self._store.span(row)
        terms = map(self._vectors.term, self._store.terms.data[span].tolist())
        return dict(zip(terms, self._store.coefficients.data[span].tolist(), strict=True))

    def _store_generator(self, row: Mapping[Term, int]) -> None:
        degree = max(sum(exponents) for _, exponents in row)
        if max(degree, self._vectors.packing.rank) > MAX_DEGREE:
            raise DegreeTooHigh
        terms = np.array([self._vectors.vector(*term) for term in row], np.int16)
        order = self._vectors.ascending(terms)[::-1]
        residues = np.array(list(row.values()), np.uint64)[order]
        monic = residues * np.uint64(pow(int(residues[0]), -1, self._prime)) % np.uint64(self._prime)
        self._store.append(terms[order], monic, np.array([len(row)]), [degree])

    def _cheapest_first(self, seeds: Seeds) -> Seeds:
        """Of seeds that depend on each other the first are kept, so they should be the small ones."""
        lengths = self._store.lengths.data
        cost = lengths[seeds.first] + np.where(seeds.second == ALONE, 0, lengths[seeds.second])
        ranks = np.empty(len(cost), np.intp)
        ranks[self._vectors.ascending(seeds.lcms)] = np.arange(len(cost))
        order = np.lexsort((cost, ranks))
        return Seeds(*(part[order] for part in seeds))

    def _independent_seeds(self, graph: Graph) -> Array:
        """Those whose remainders are independent, which shows in their values under random functionals.

        A functional costs one pass over the matrix. They are added until they clearly outnumber the rank.
        """
        standard = graph.standard
        levels = depths(graph, np.arange(graph.seeds))
        heights = levels.max() - levels
        backwards = Substitution(heights, graph.sources, graph.targets, graph.weights, self._prime)
        margin = -(-_CERTAINTY_BITS // (self._prime.bit_length() - 1))
        images = np.zeros((graph.seeds, 0), np.uint64)
        width = margin + 2
        while True:
            values = np.zeros((width, graph.size), np.uint64)
            noise = np.frombuffer(self._random.randbytes(8 * width * len(standard)), np.uint64)
            values[:, standard] = noise.reshape(width, len(standard)) % np.uint64(self._prime)
            backwards.apply(values)
            images = np.hstack([images, values[:, : graph.seeds].T])
            functionals = images.shape[1]
            pivots = echelon(images.copy(), self._prime, columns=functionals)
            if len(pivots) <= functionals - margin:
                return np.array([row for row, _ in pivots], np.intp)
            most = min(int(images.any(axis=1).sum()), len(standard)) + margin
            width = max(min(max(functionals, self._last_rank), most - functionals), 1)

    def _admit(self, reduced: ReducedSeeds, seeds: Seeds) -> None:
        """The echelon form of the remainders joins the basis."""
        count, columns = reduced.coefficients.shape
        block = np.hstack([reduced.coefficients, np.eye(count, dtype=np.uint64)])
        pivots = echelon(block, self._prime, columns=columns)
        self._last_rank = len(pivots)
        if not pivots:
            return
        independent = [row for row, _ in pivots]
        # The largest lead comes first, so that no new lead is a multiple of an active one.
        new = block[[row for row, _ in sorted(pivots, key=lambda pivot: pivot[1])]]
        owners, places = np.nonzero(new[:, :columns])
        sugars = np.full(len(new), seeds.sugars.max())
        rows = self._store.append(reduced.terms[places], new[owners, places], np.bincount(owners), sugars)
        shares = new[:, columns:][:, independent]
        combinations = list(map(self._combination, rows, shares))
        remainders = list(map(reduced.remainder, independent))
        self.trace.rounds.append(Round(reduced.divisors.tolist(), remainders, combinations))
        self.trace.degree_fell |= sum(combinations[-1].lead[1]) < int(sugars[0])
        for row in rows:
            self._queue.admit(row)

    def _combination(self, row: int, shares: Array) -> Combination:
        positions = np.flatnonzero(shares)
        weights = dict(zip(positions.tolist(), shares[positions].tolist(), strict=True))
        return Combination(row, self._vectors.term(self._store.leads.data[row].tolist()), weights)
