"""Elementary factorization of a square matrix, and elementary reduction of a column."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.engines.inverses.bezout import find_left_inverse
from certalg.engines.inverses.decision import refutation
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.unimodular import steps
from certalg.engines.unimodular.columns import column_word
from certalg.engines.unimodular.lowering import euclid
from certalg.engines.unimodular.mennicke import Splitter, rank_one_word
from certalg.engines.unimodular.patching import block_word
from certalg.engines.unimodular.simplifying import peel, simplify
from certalg.engines.unimodular.steps import ElementaryProduct, Step, Word
from certalg.engines.unimodular.suslin import finish_column
from certalg.engines.unimodular.tableau import ROWS, Tableau
from certalg.errors import Undecided
from certalg.isolation import time_limited
from certalg.tasks.problem_table import TASKS

_LARGEST_SECOND_TRY = 8
_UNDECIDED = (
    "no elementary steps were found, and no method is known that decides size 2 over a Laurent ring in "
    "several variables; in size 3 they always exist: {}"
)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ElementaryResult(Result):
    """`steps` and `diagonal` are those of the value, an `ElementaryProduct`, or None."""

    @property
    def steps(self) -> list[Step] | None:
        return self.value.steps if self.holds else None

    @property
    def diagonal(self) -> list[Polynomial] | None:
        return self.value.diagonal if self.holds else None


@time_limited
def factor_elementary(
    matrix: Any,
    *,
    shortcuts: bool = True,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ElementaryResult:
    """Write a square matrix as E_1 ... E_k D, with elementary E_i and a diagonal D of units.

    From size 3 on this succeeds exactly when the determinant is a unit. Size 2 is decided too, except
    over a Laurent ring in several variables, where a failed search raises `Undecided`.
    `shortcuts=False` runs the general algorithm alone, which is practical only for very small input.

    >>> factor_elementary([["1", "x"], ["y", "2 + x*y"]]).value
    E(1, 0, y)
    E(0, 1, 1/2*x)
    diag(1, 2)
    >>> factor_elementary([["1 + x*y", "x^2"], ["-y^2", "1 - x*y"]]).holds
    False
    """
    problem = TASKS["factor_elementary"](matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    tableau = _searched(source) if shortcuts else Tableau(source)
    if not tableau.block().det().is_unit():
        return _refuted(problem, tableau, "determinant")
    if (
        len(source) == 2
        and tableau.columns
        and not _reduce_pair(tableau, "border it with a 1 on the diagonal")
    ):
        return _refuted(problem, tableau, "leading_terms")
    value = factor(tableau, shortcuts)
    answer = {"steps": value.steps, "diagonal": value.diagonal}
    route = ", ".join(tableau.routes) or "unit pivots"
    return ElementaryResult.certified(
        problem, holds=True, value=value, answer=answer, evidence={"method": "product"}, route=route
    )


@time_limited
def reduce_column(
    column: Any,
    *,
    shortcuts: bool = True,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ElementaryResult:
    """Elementary matrices with E_1 ... E_k * column = (1, 0, ..., 0).

    With 3 or more entries they exist exactly when the column is unimodular. Two entries, and
    `shortcuts`, are as in `factor_elementary`.

    >>> import certalg
    >>> reduce_column(["x", "y", "1 - x*y"]).value.matrix() @ certalg.matrix(["x", "y", "1 - x*y"])
    [[1],
     [0],
     [0]]
    """
    problem = TASKS["reduce_column"](column, variables=variables, field=field, laurent=laurent)
    source = problem.parts["column"]
    if find_left_inverse(source) is None:
        return refutation(problem, source, ElementaryResult)
    routes: list[str] = []
    if len(source) > 2:
        word = column_word(source, 0, shortcuts, routes)
    else:
        tableau = Tableau(source)
        if not _reduce_pair(tableau, "append a zero"):
            return _refuted(problem, tableau, "leading_terms")
        word, routes = finish_column(tableau, 0), tableau.routes
    value = ElementaryProduct(steps.shortened(word), [problem.ring.one] * len(source))
    route = ", ".join(dict.fromkeys(routes))
    return ElementaryResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"steps": value.steps},
        evidence={"method": "product"},
        route=route,
    )


def factor(tableau: Tableau, shortcuts: bool) -> ElementaryProduct:
    """Finish a square tableau whose block has a unit determinant, and in size 2 a unit entry."""
    while tableau.columns:
        rows, columns, block = tableau.rows, tableau.columns, tableau.block()
        units = [(i, j) for i, line in tableau.lines[ROWS].items() for j, f in line.items() if f.is_unit()]
        if units and (shortcuts or len(rows) == 1 or tableau.shape[0] == 2):
            tableau.pivot(*units[0])
        elif len(rows) == 2:
            _remove_pair(tableau, shortcuts)
        elif shortcuts and (word := rank_one_word(block)):
            tableau.multiply(steps.renumbered(steps.inverse(word), rows))
            tableau.note("Mennicke")
        else:
            index = min(range(len(columns)), key=lambda j: sum(len(row[j]) for row in block))
            routes: list[str] = []
            tableau.multiply(steps.renumbered(column_word(block[:, index], index, shortcuts, routes), rows))
            tableau.pivot(rows[index], columns[index])
            for route in routes:
                tableau.note(route)
        if shortcuts:
            simplify(tableau)
    return _product(tableau)


def _searched(matrix: Matrix) -> Tableau:
    """The tableau after the cheap search that leaves the least."""
    tableau = Tableau(matrix)
    simplify(tableau)
    if not tableau.columns or len(matrix) > _LARGEST_SECOND_TRY:
        return tableau
    second = Tableau(matrix)
    if len(matrix) > 2 and (word := rank_one_word(matrix)):
        second.multiply(steps.inverse(word))
        second.note("Mennicke")
    simplify(second, lower_first=True)
    if not second.columns:
        return second
    third = Tableau(matrix)
    peel(third)
    return min(tableau, second, third, key=Tableau.terms)


def _reduce_pair(tableau: Tableau, advice: str) -> bool:
    """Make a unit in two rows. False if the leading terms of the first column prove that impossible."""
    euclid(tableau, tableau.columns[0])
    tableau.note("Euclid")
    if any(entry.is_unit() for entry in tableau.block().nonzero_entries()):
        return True
    if not tableau.ring.laurent:
        return False
    search = Tableau(tableau.block())
    simplify(search)
    if search.columns or tableau.shape[1] > 1:
        raise Undecided(_UNDECIDED.format(advice))
    tableau.multiply(search.applied()[0])
    return True


def _remove_pair(tableau: Tableau, shortcuts: bool) -> None:
    """Factor the last 2x2 block with the help of a retired row, which the word leaves as it was."""
    ring, block = tableau.ring, tableau.block()
    scale = Matrix(ring, [[1, 0], [0, 1 / block.det()]])
    few_variables = len(used_variables(block.nonzero_entries())) <= 1
    word = Splitter().word(block @ scale) if shortcuts and not few_variables else None
    tableau.note("Park-Woodburn" if word is None else "Mennicke")
    word = steps.shortened(block_word(block @ scale) if word is None else word)
    tableau.replace_block(
        steps.renumbered(word, [*tableau.rows, tableau.pivots[0][0]]), [ring.one, block.det()]
    )


def _product(tableau: Tableau) -> ElementaryProduct:
    """Bring the pivots to the diagonal, and the column steps to the left of it."""
    left, right = tableau.undone()
    in_row = {row: (column, unit) for row, column, unit in tableau.pivots}
    one = tableau.ring.one
    for row in sorted(in_row):
        while (other := in_row[row][0]) != row:
            left += [(row, other, one), (other, row, -one), (row, other, one)]
            in_row[row], in_row[other] = (in_row[other][0], -in_row[other][1]), in_row[row]
    diagonal = [in_row[row][1] for row in sorted(in_row)]
    word: Word = steps.shortened(left + steps.past_diagonal(diagonal, right))
    return ElementaryProduct(word, diagonal)


def _refuted(problem: Problem, tableau: Tableau, method: str) -> ElementaryResult:
    left, right = tableau.applied()
    evidence = {"method": method, "left": left, "right": right}
    return ElementaryResult.certified(problem, holds=False, evidence=evidence, route=method.replace("_", " "))
