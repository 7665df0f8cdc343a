"""A beam search for row steps that make a matrix lighter, through heavier matrices where it must.

It runs modulo a prime, and only the best path is repeated exactly. Whatever the prime, the outcome is a
word of elementary steps, so an unlucky one costs only the gain.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import comb
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.engines.linear.echelon import solve_linear
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.unimodular.proposals import Change, Proposer, Rows
from certalg.engines.unimodular.sketches import LARGEST_DEGREE, Coding
from certalg.engines.unimodular.steps import Word
from certalg.isolation import report

_DENSE = 0.8  # as a share of all monomials up to the degree
_MOST_ROWS = 12
_MOST_TERMS = 200_000
# A wider beam starts where the best path has become this small, in terms times width.
_AFFORDABLE_TERMS = 4000
# One node in so many also gets the changes that need linear algebra.
_NODES_PER_COMBINATION = 8
# A path counts, and earns a wider beam, if it leaves at most this share of the weight.
_USEFUL_SHARE = 0.9
_SPARE_REACH = 4
# Steps with long coefficients compound each other, so they pay more toll, and a path ends where they swell.
_TALL_SURCHARGE = 2
_HEIGHT_GROWTH = 4
_SPARE_BITS = 200


@dataclass(frozen=True)
class Effort:
    """The widths to try in turn, the levels that may pass without a gain, and the most terms to handle.

    Each term of a multiplier is charged `toll` times the weight of an average term of its target.
    With `heaviest_first` a row is changed only if no heavier one gains, as in Euclid's algorithm.
    """

    widths: tuple[int, ...]
    patience: int
    work: int
    toll: float = 0
    heaviest_first: bool = False


@dataclass(frozen=True, eq=False)
class _Node:
    rows: Rows
    weight: int
    # For each column of the path's inverse, a bound on its degree.
    reach: tuple[int, ...]
    parent: "_Node | None" = None
    change: Change | None = None

    def path(self) -> "list[_Node]":
        nodes = [self]
        while nodes[-1].parent:
            nodes.append(nodes[-1].parent)
        return nodes[::-1]

    def terms(self) -> int:
        return sum(len(row.terms) for row in self.rows)


class Beam:
    """Changes all rows but the first `fixed`. With `to_unit` it stops at a row that is one unit and zeros."""

    def __init__(self, matrix: Matrix, effort: Effort, *, fixed: int = 0, to_unit: bool = False) -> None:
        self._matrix = matrix
        self._effort = effort
        self._targets = range(fixed, len(matrix))
        self._to_unit = to_unit
        self._coding = Coding(matrix)
        self._proposer = Proposer(self._coding)
        # A path that wanders may reach a unit too, but multiplied out it is enormous.
        degree = max((f.raw.total_degree() - sum(f.shift) for f in matrix.nonzero_entries()), default=0)
        self._longest_reach = int(degree) * 3 // 2 + _SPARE_REACH

    @property
    def work(self) -> int:
        return self._proposer.work

    def word(self) -> Word:
        """W such that W * matrix is lighter; empty if none was found."""
        if not _is_searchable(self._matrix):
            return []
        exact = [self._coding.exact_terms(row) for row in self._matrix]
        rows = tuple(map(self._coding.sketch, exact))
        start = _Node(rows, sum(rows[k].weight for k in self._targets), (0,) * len(rows))
        if self._looks_generic(rows):
            return []
        best = start
        for width in self._effort.widths:
            affordable = (node for node in best.path() if node.terms() * width <= _AFFORDABLE_TERMS)
            found = self._descend(next(affordable, best), width)
            if self._is_goal(found):
                word, is_whole = self._replayed(found, exact)
                if is_whole:
                    return word
                best = start
                continue
            if found.weight < best.weight:
                best = found
            if best.weight > _USEFUL_SHARE * start.weight:
                return []
        return self._replayed(best, exact)[0]

    def _looks_generic(self, rows: Rows) -> bool:
        """Steps leave traces: some multiple of one row cancels two terms of another, or the row is short."""
        for target in self._targets:
            for source, row in enumerate(rows):
                if source != target and row.terms:
                    votes = self._proposer.votes(rows[target], row)
                    if votes and (max(votes.values()) > 1 or len(row.terms) <= 2):
                        return False
        return True

    def _is_goal(self, node: _Node) -> bool:
        return self._to_unit and any(row.is_lone_unit() for row in node.rows)

    def _descend(self, start: _Node, width: int) -> _Node:
        """The first node that is a goal, or else the lightest."""
        best = start
        level = [start]
        seen = {_fingerprint(start.rows)}
        idle_levels = 0
        while level and idle_levels < self._effort.patience and self.work < self._effort.work:
            report("Searching for steps", f"{best.terms()} terms left")
            children = []
            for targets in self._turns(level[0]):
                children += self._children(level, targets, best.weight)
                children.sort(key=lambda child: child[0])
                if children and children[0][0] < best.weight:
                    break
            level = []
            for weight, parent, change in children:
                is_goal = self._to_unit and change.result.is_lone_unit()
                if len(level) == width and not is_goal:
                    continue
                node = self._child(parent, change, weight)
                if self._to_unit and max(node.reach) > self._longest_reach:
                    continue
                if is_goal:
                    return node
                fingerprint = _fingerprint(node.rows)
                if fingerprint not in seen:
                    seen.add(fingerprint)
                    level.append(node)
            self._proposer.keep_only({row for node in level for row in node.rows})
            idle_levels += 1
            if level and level[0].weight < best.weight:
                best = level[0]
                idle_levels = 0
        return best

    def _child(self, parent: _Node, change: Change, weight: int) -> _Node:
        rows = list(parent.rows)
        rows[change.target] = change.result
        reach = list(parent.reach)
        for source, offset in change.multiples:
            degree = sum(map(abs, self._coding.exponents(offset)))
            reach[source] = max(reach[source], reach[change.target] + degree)
        return _Node(tuple(rows), weight, tuple(reach), parent, change)

    def _turns(self, node: _Node) -> list[Sequence[int]]:
        """Groups of targets, each of which waits until those before it fail."""
        if not self._effort.heaviest_first:
            return [self._targets]
        return [[k] for k in sorted(self._targets, key=lambda k: -node.rows[k].weight)]

    def _children(
        self, level: list[_Node], targets: Sequence[int], record: int
    ) -> list[tuple[int, _Node, Change]]:
        """Linear algebra is dear, so it waits until no single term beats the record."""

        def weighed(node: _Node, changes: Iterator[Change]) -> list[tuple[int, _Node, Change]]:
            return [(node.weight + self._cost(node, change), node, change) for change in changes]

        children = []
        for node in level:
            for target in targets:
                children += weighed(node, self._proposer.single_terms(node.rows, target))
        if all(weight >= record for weight, _, _ in children):
            for node in level[: 1 + len(level) // _NODES_PER_COMBINATION]:
                for target in targets:
                    if self.work < self._effort.work:
                        children += weighed(node, self._proposer.combinations(node.rows, target))
        return children

    def _cost(self, node: _Node, change: Change) -> int:
        """The change in weight, and a toll: any k multiples cancel k terms, which is luck and no progress."""
        before = node.rows[change.target]
        charged = len(change.multiples) + _TALL_SURCHARGE * change.tall
        toll = self._effort.toll * charged * before.weight / len(before.terms)
        return change.result.weight - before.weight + round(toll)

    def _replayed(self, end: _Node, exact: list[dict[int, Any]]) -> tuple[Word, bool]:
        """The path's steps with exact coefficients, as far as those stay short; and whether that is all."""
        rows = [dict(row) for row in exact]
        most_bits = _HEIGHT_GROWTH * max(self._bits(row.values()) for row in rows) + _SPARE_BITS
        word: Word = []
        is_whole = True
        for change in (node.change for node in end.path() if node.change):
            factors = self._exact_factors(change, rows)
            if factors is None or self._bits(factors) > most_bits:
                is_whole = False
                break
            target = rows[change.target]
            for (source, offset), factor in zip(change.multiples, factors, strict=True):
                for code, scalar in rows[source].items():
                    if (rest := target.pop(code + offset, 0) - factor * scalar) != 0:
                        target[code + offset] = rest
                _append(word, change.target, source, self._term(offset, -factor))
        return [step for step in reversed(word) if step[2]], is_whole

    def _bits(self, scalars: Iterable[Any]) -> int:
        if self._coding.ring.field.characteristic:
            return 0
        return max((int(scalar.height_bits()) for scalar in scalars), default=0)

    def _exact_factors(self, change: Change, rows: list[dict[int, Any]]) -> Sequence[Any] | None:
        """None if the terms cancel only modulo the prime."""
        size = len(change.multiples)
        equations = [
            [
                *(rows[k].get(code - offset, 0) for k, offset in change.multiples),
                rows[change.target].get(code, 0),
            ]
            for code in change.cancelled
        ]
        solved = solve_linear(self._coding.ring.field, equations, size)
        return list(solved.values()) if solved is not None and len(solved) == size else None

    def _term(self, offset: int, scalar: Any) -> Polynomial:
        return self._coding.ring.from_scalars({self._coding.exponents(offset): scalar})


def _append(word: Word, target: int, source: int, term: Polynomial) -> None:
    """Steps with one target commute, so the term may join any of the last ones."""
    for place in reversed(range(len(word))):
        i, j, f = word[place]
        if i != target:
            break
        if j == source:
            word[place] = i, j, f + term
            return
    word.append((target, source, term))


def _fingerprint(rows: Rows) -> tuple[int, ...]:
    return tuple(sorted(row.fingerprint for row in rows))


def _is_searchable(matrix: Matrix) -> bool:
    entries = matrix.nonzero_entries()
    return (
        2 <= len(matrix) <= _MOST_ROWS
        and sum(map(len, entries)) <= _MOST_TERMS
        and all(f.raw.total_degree() - sum(f.shift) <= LARGEST_DEGREE for f in entries)
    )


def is_sparse(block: Matrix) -> bool:
    """Searches that rely on structure only cost time when most monomials are present."""
    entries = block.nonzero_entries()
    count = len(used_variables(entries))
    return block.ring.laurent or any(len(f) < comb(f.degree() + count, count) * _DENSE for f in entries)
