"""Steps with a single term as multiplier, chosen greedily to leave fewer terms in the matrix."""

from collections import Counter
from operator import sub
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.fields import Exponents
from certalg.engines.unimodular.tableau import COLUMNS, ROWS, Tableau

_EXPONENT_BITS = 32
_CANDIDATES = 8
_LARGEST_SEARCH = 3_000_000


class TermCanceller:
    def __init__(self, tableau: Tableau) -> None:
        self.tableau = tableau
        self._shift = _EXPONENT_BITS * (len(tableau.ring.variables) + 1)
        self._settled_at: dict[tuple[int, int], int] = {}
        self._coded: dict[int, tuple[Polynomial, dict[int, tuple[Exponents, Any]]]] = {}

    def sweep(self, least_gain: int = 1) -> bool:
        """Cancel terms in each line in turn. With `least_gain` 0, also take a step that changes no count."""
        changed = False
        for side in (ROWS, COLUMNS):
            for target in self.tableau.lines[side]:
                wanted = least_gain
                while step := self._best_step(side, target, wanted):
                    self.tableau.add(side, target, *step)
                    changed, wanted = True, 1
                self._settled_at[side, target] = self.tableau.clock
        live = {id(entry) for line in self.tableau.lines[ROWS].values() for entry in line.values()}
        self._coded = {key: value for key, value in self._coded.items() if key in live}
        return changed

    def _best_step(self, side: int, target: int, least_gain: int) -> tuple[int, Polynomial] | None:
        """Each pair of terms in one place votes for the source and the monomial that would align them."""
        lines, across = self.tableau.lines[side], self.tableau.lines[1 - side]
        changed_at, since = self.tableau.changed_at[side], self._settled_at.get((side, target), -1)
        if changed_at[target] > since or not least_gain:
            since = -1
        votes: Counter[int] = Counter()
        work = 0
        for place, entry in lines[target].items():
            others = [
                (source << self._shift) - code
                for source, other in across[place].items()
                if source != target and changed_at[source] > since
                for code in self._terms(other)
            ]
            if not others:
                continue
            if (work := work + len(others) * len(entry)) > _LARGEST_SEARCH:
                return None
            votes.update([code + other for code in self._terms(entry) for other in others])
        sizes: dict[int, int] = {}
        candidates, half = [], 1 << (self._shift - 1)
        for key, overlap in votes.items():
            source = (key + half) >> self._shift
            if source not in sizes:
                sizes[source] = sum(map(len, lines[source].values()))
            if (bound := 2 * overlap - sizes[source]) >= least_gain:
                candidates.append((bound, overlap, source, key - (source << self._shift)))
        best, tried = None, 0
        for bound, overlap, source, offset in sorted(candidates, reverse=True):
            if bound < least_gain or tried == _CANDIDATES:
                break
            if found := self._multiplier(lines[target], lines[source], offset):
                tried += 1
                if (gain := overlap + found[0] - sizes[source]) >= least_gain:
                    best, least_gain = (source, found[1]), gain + 1
        return best

    def _multiplier(
        self, target: dict[int, Polynomial], source: dict[int, Polynomial], offset: int
    ) -> tuple[int, Polynomial] | None:
        """How many terms the best multiple of this monomial cancels, and that multiple."""
        pairs = [
            (own[code + offset], term)
            for place in source.keys() & target.keys()
            for own in [self._terms(target[place])]
            for code, term in self._terms(source[place]).items()
            if code + offset in own
        ]
        ring, exponents = self.tableau.ring, tuple(map(sub, pairs[0][0][0], pairs[0][1][0]))
        if not ring.laurent and min(exponents, default=0) < 0:
            return None
        ((ratio, count),) = Counter(a / b for (_, a), (_, b) in pairs).most_common(1)
        return count, ring.from_scalars({exponents: -ratio})

    def _terms(self, f: Polynomial) -> dict[int, tuple[Exponents, Any]]:
        """Keyed by integers that add when monomials multiply."""
        if id(f) not in self._coded:
            terms = {
                sum([a << (_EXPONENT_BITS * k) for k, a in enumerate(e)]): (e, c) for e, c in f.scalar_terms()
            }
            self._coded[id(f)] = f, terms
        return self._coded[id(f)][1]
