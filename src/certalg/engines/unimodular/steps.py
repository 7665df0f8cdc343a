"""Elementary matrices I + f e_ij as steps (i, j, f), and words: lists of steps, multiplied left to right."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from certalg.algebra import Matrix, Polynomial
from certalg.engines.polynomial.swell import bounded

# The entry is a polynomial, or a fraction while a local factorization is built.
Step: TypeAlias = tuple[int, int, Any]
Word: TypeAlias = list[Step]
_LOOK_BACK = 200


@dataclass(frozen=True, repr=False)
class ElementaryProduct:
    """A product `E_1 ... E_k D` of elementary matrices and a diagonal matrix of units.

    Attributes:
        steps: Each (i, j, f) is `I + f e_ij`, the identity with f in row i and column j, counted from 0.
        diagonal: The units of D.
    """

    steps: list[Step]
    diagonal: list[Polynomial]

    def matrix(self) -> Matrix:
        """The product, multiplied out.

        Examples:
            >>> from certalg import factor_elementary
            >>> factor_elementary([[1, "x"], [0, 2]]).value.matrix()
            [[1, x],
             [0, 2]]
        """
        ring, size = self.diagonal[0].ring, len(self.diagonal)
        rows = [[unit if i == j else ring.zero for j in range(size)] for i, unit in enumerate(self.diagonal)]
        return times(self.steps, Matrix(ring, rows))

    def inverse(self) -> "ElementaryProduct":
        """The inverse matrix, as such a product.

        Examples:
            >>> from certalg import factor_elementary
            >>> factor_elementary([[1, "x"], [0, 1]]).value.inverse()
            E(0, 1, -x)
            diag(1, 1)
        """
        units = [1 / unit for unit in self.diagonal]
        return ElementaryProduct(past_diagonal(units, inverse(self.steps)), units)

    def latex(self) -> str:
        """The factors in LaTeX, one a line.

        Examples:
            >>> from certalg import factor_elementary
            >>> factor_elementary([[1, "x"], [0, 1]]).value.latex()[:7]
            'E_{0,1}'
        """
        factors = [f"E_{{{i},{j}}}\\left({f.latex()}\\right)" for i, j, f in self.steps]
        units = ", ".join(unit.latex() for unit in self.diagonal)
        return "\n".join([*factors, f"\\operatorname{{diag}}\\left({units}\\right)"])

    def __repr__(self) -> str:
        lines = [f"E({i}, {j}, {f})" for i, j, f in self.steps]
        return "\n".join([*lines, f"diag({', '.join(map(str, self.diagonal))})"])


def times(word: Sequence[Step], matrix: Matrix) -> Matrix:
    rows = matrix.tolist()
    for i, j, f in reversed(word):
        rows[i] = [bounded(a + f * b) if b else a for a, b in zip(rows[i], rows[j], strict=True)]
    return Matrix(matrix.ring, rows, matrix.shape[1])


def after(matrix: Matrix, word: Sequence[Step]) -> Matrix:
    """matrix * word."""
    return times(transposed(word), matrix.T).T


def inverse(word: Sequence[Step]) -> Word:
    return [(i, j, -f) for i, j, f in reversed(word)]


def transposed(word: Sequence[Step]) -> Word:
    return [(j, i, f) for i, j, f in reversed(word)]


def renumbered(word: Iterable[Step], places: Sequence[int]) -> Word:
    return [(places[i], places[j], f) for i, j, f in word]


def mapped(word: Iterable[Step], function: Callable[[Any], Any]) -> Word:
    return [(i, j, function(f)) for i, j, f in word]


def past_diagonal(units: Sequence[Polynomial], word: Iterable[Step]) -> Word:
    """W' with D W = W' D."""
    return [(i, j, f * units[i] / units[j]) for i, j, f in word]


def shortened(word: Sequence[Step]) -> Word:
    """The same product, after the Steinberg relations have merged and cancelled what they can."""
    while True:
        shorter: Word = []
        for step in word:
            if step[2]:
                _append(shorter, step)
        if len(shorter) == len(word):
            return shorter
        word = shorter


def _append(word: Word, step: Step) -> None:
    """Move the step left past those that commute with it, and past one other if it then cancels."""
    i, j, f = step
    obstacle = None
    for place in range(len(word) - 1, max(len(word) - _LOOK_BACK, 0) - 1, -1):
        row, column, entry = word[place]
        if (row, column) == (i, j):
            total = entry + f
            if obstacle is None:
                word[place : place + 1] = [(i, j, total)] if total else []
                return
            if not total:
                row, column, other = word[obstacle]
                word.insert(obstacle, (i, column, entry * other) if row == j else (row, j, f * other))
                del word[place]
                return
        elif row == j or column == i:
            if obstacle is not None or (row, column) == (j, i):
                break
            obstacle = place
    word.append(step)
