"""Cells, and the walk that cuts them until each one passes a leaf test."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeVar

from certalg.engines.subdivision.tables import Table

C = TypeVar("C")
Side = tuple[Any, Any]  # its rational ends


class Cell(NamedTuple):
    """A box, and a table on it for each polynomial. `depths` counts the halvings of each side."""

    tables: Sequence[Table]
    sides: Sequence[Side]
    depths: Sequence[int]
    chart: Any = None  # which of the first cells it is a part of

    def halves(self, axis: int, *, rounded: bool = False) -> list["Cell"]:
        """The lower and the upper one. Rounding down keeps the scale, and the entries stay lower bounds."""
        low, high = self.sides[axis]
        middle = (low + high) / 2
        pairs = [table.halves(axis) for table in self.tables]
        if rounded:
            pairs = [[half.rounded_down(half.shape[axis] - 1) for half in pair] for pair in pairs]
        depths = replaced(self.depths, axis, self.depths[axis] + 1)
        return [
            Cell([pair[k] for pair in pairs], replaced(self.sides, axis, side), depths, self.chart)
            for k, side in enumerate([(low, middle), (middle, high)])
        ]


def replaced(items: Sequence[Any], index: int, item: Any) -> tuple[Any, ...]:
    return (*items[:index], item, *items[index + 1 :])


def corners(table: Table, sides: Sequence[Side]) -> list[tuple[int, list[Any]]]:
    """For each, the position of the entry that is the value there, and its coordinates."""
    found: list[tuple[int, list[Any]]] = [(0, [])]
    for size, (low, high) in zip(table.shape, sides, strict=True):
        ends = [(0, low), (size - 1, high)] if size > 1 else [(0, low)]
        found = [(position * size + k, [*point, x]) for position, point in found for k, x in ends]
    return found


@dataclass(slots=True)
class _Node:
    step: Any = None
    children: list["_Node"] = field(default_factory=list)


class Subdivision(Generic[C]):
    """Iterating does the work, and gives each cell that fails the leaf test, before it is cut.

    `leaf_test` gives the step that closes a cell, or None. `cut` gives the step that cuts it and the parts,
    or None to leave it open. Of cells with one parent, that with the highest `priority` is taken first.
    """

    def __init__(
        self,
        roots: Iterable[C],
        leaf_test: Callable[[C], Any],
        cut: Callable[[C], tuple[Any, Iterable[C]] | None],
        *,
        breadth_first: bool = False,
        priority: Callable[[C], Any] | None = None,
    ) -> None:
        self.tested = 0
        self._leaf_test = leaf_test
        self._cut = cut
        self._breadth_first = breadth_first
        self._priority = priority
        self._top = _Node()
        self._pending = deque([self._siblings(roots, self._top)])

    def __iter__(self) -> Iterator[C]:
        while self._pending:
            following = next(self._pending[0], None)
            if following is None:
                self._pending.popleft()
                continue
            cell, node = following
            self.tested += 1
            node.step = self._leaf_test(cell)
            if node.step is not None:
                continue
            yield cell
            if cut := self._cut(cell):
                node.step, parts = cut
                add = self._pending.append if self._breadth_first else self._pending.appendleft
                add(self._siblings(parts, node))

    @property
    def waiting(self) -> int:
        """About how many cells are held in memory."""
        return 2 * len(self._pending)

    def steps(self) -> list[Any]:
        """Finishes the work. The order is depth first, as in evidence, whatever the order of the walk."""
        for _ in self:
            pass
        steps = []
        nodes = self._top.children[::-1]
        while nodes:
            node = nodes.pop()
            steps.append(node.step)
            nodes += reversed(node.children)
        return steps

    def _siblings(self, cells: Iterable[C], parent: _Node) -> Iterator[tuple[C, _Node]]:
        """Lazy where it can be, since the transform of a first cell is wasted if the walk ends before it."""

        def with_node(cell: C) -> tuple[C, _Node]:
            parent.children.append(_Node())
            return cell, parent.children[-1]

        pairs = map(with_node, cells)
        priority = self._priority
        return iter(sorted(pairs, key=lambda pair: priority(pair[0]), reverse=True)) if priority else pairs
