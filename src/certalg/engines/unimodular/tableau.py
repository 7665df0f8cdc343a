"""A sparse matrix under row and column steps, which it records."""

from collections.abc import Iterable

from certalg.algebra import Matrix, Polynomial
from certalg.engines.polynomial.swell import Total, bounded
from certalg.engines.unimodular.identities import transvection
from certalg.engines.unimodular.steps import Step, Word, inverse, transposed

ROWS, COLUMNS = 0, 1


class Tableau:
    """`lines[ROWS][i][j]` and `lines[COLUMNS][j][i]` are the non-zero entries outside the pivots' lines."""

    def __init__(self, matrix: Matrix) -> None:
        self.ring, self.shape = matrix.ring, matrix.shape
        self.lines = [
            {i: {j: entry for j, entry in enumerate(line) if entry} for i, line in enumerate(side)}
            for side in (matrix, matrix.T)
        ]
        self.pivots: list[tuple[int, int, Polynomial]] = []
        self.routes: list[str] = []
        self.clock = 0
        self.changed_at = [dict.fromkeys(side, 0) for side in self.lines]
        self._done: list[Word] = [[], []]
        self._total = Total()

    def add(self, side: int, target: int, source: int, factor: Polynomial) -> None:
        """Add a multiple of one row to another, or of one column to another."""
        if not factor:
            return
        self._total.add(factor)
        self._done[side].append((target, source, factor))
        self._change(side, target, self.lines[side][source], factor)

    def transvect(self, side: int, v: dict[int, Polynomial], w: dict[int, Polynomial]) -> None:
        """Multiply lines by I + v w, where w v = 0. The steps borrow a line that w omits, perhaps retired."""
        zero, lines = self.ring.zero, self.lines[side]
        places = {place for k in w for place in lines[k]}
        combined = {
            place: sum((f * lines[k].get(place, zero) for k, f in w.items()), zero) for place in places
        }
        column, row = ([part.get(k, zero) for k in range(self.shape[side])] for part in (v, w))
        for step in reversed(transvection(column, row)):
            self._total.add(step[2])
            self._done[side].append(step)
        for target, factor in v.items():
            if factor:
                self._change(side, target, {place: f for place, f in sorted(combined.items()) if f}, factor)

    def _change(self, side: int, target: int, added: dict[int, Polynomial], factor: Polynomial) -> None:
        line, across = self.lines[side][target], self.lines[1 - side]
        self.clock = self.changed_at[side][target] = self.clock + 1
        for place, entry in added.items():
            self.changed_at[1 - side][place] = self.clock
            total = bounded(line[place] + factor * entry if place in line else factor * entry)
            if total:
                line[place] = across[place][target] = total
            else:
                del line[place], across[place][target]

    def multiply(self, word: Iterable[Step]) -> None:
        """By a word, from the left."""
        for i, j, f in reversed(list(word)):
            self.add(ROWS, i, j, f)

    def pivot(self, row: int, column: int) -> None:
        """Clear the lines of a unit entry, and retire them."""
        unit = self.lines[ROWS][row][column]
        scale = -1 / unit
        for side, own, place in ((ROWS, row, column), (COLUMNS, column, row)):
            for other, entry in list(self.lines[1 - side][place].items()):
                if other != own:
                    self.add(side, other, own, entry * scale)
        del self.lines[ROWS][row], self.lines[COLUMNS][column]
        self.pivots.append((row, column, unit))

    def replace_block(self, word: Word, units: list[Polynomial]) -> None:
        """Finish, given that the block is this word times the diagonal of these units."""
        self._done[ROWS] += [(i, j, -f) for i, j, f in word]
        self.pivots += zip(self.rows, self.columns, units, strict=True)
        self.lines = [{}, {}]

    def note(self, route: str) -> None:
        if route not in self.routes:
            self.routes.append(route)

    @property
    def rows(self) -> list[int]:
        return list(self.lines[ROWS])

    @property
    def columns(self) -> list[int]:
        return list(self.lines[COLUMNS])

    def block(self) -> Matrix:
        """What is left outside the pivots' lines."""
        zero, columns = self.ring.zero, self.columns
        rows = ([line.get(j, zero) for j in columns] for line in self.lines[ROWS].values())
        return Matrix(self.ring, rows, len(columns))

    def terms(self) -> int:
        return sum(len(entry) for line in self.lines[ROWS].values() for entry in line.values())

    def applied(self) -> tuple[Word, Word]:
        """L and R such that L * original * R is the present matrix."""
        return self._done[ROWS][::-1], transposed(self._done[COLUMNS][::-1])

    def undone(self) -> tuple[Word, Word]:
        """L and R such that L * present matrix * R is the original."""
        left, right = self.applied()
        return inverse(left), inverse(right)
