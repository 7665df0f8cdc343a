"""Elementary steps that take a column to the first unit vector."""

from collections.abc import Iterator
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import part
from certalg.engines.inverses.bezout import find_left_inverse
from certalg.engines.unimodular import steps
from certalg.engines.unimodular.columns import column_word
from certalg.engines.unimodular.elementary_factoring import reduce_pair
from certalg.engines.unimodular.steps import ElementaryProduct
from certalg.engines.unimodular.suslin import finish_column
from certalg.engines.unimodular.tableau import Tableau
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.left_inverse import refutation
from certalg.tasks.unimodular.claimed_steps import read_steps, steps_on_diagonal
from certalg.tasks.unimodular.factor_elementary import ElementaryResult, no_steps


@time_limited
def reduce_column(
    column: MatrixInput,
    *,
    shortcuts: bool = True,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ElementaryResult:
    """Find elementary row operations that take a column to (1, 0, ..., 0).

    With 3 or more entries they exist exactly when the column is unimodular, which means that it has a left
    inverse. Two entries are as in `factor_elementary`.

    Args:
        column: A flat list of two or more polynomials.
        shortcuts: If False, the general algorithm runs alone, as in `factor_elementary`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is an `ElementaryProduct` with `E_1 ... E_k * column = (1, 0, ..., 0)`, and `steps`
            lists its steps. A no means that there are no such steps.

    Raises:
        Undecided: If the search fails for two entries over a Laurent ring in several variables.

    Examples:
        >>> from certalg import matrix, reduce_column
        >>> reduce_column(["x", "y", "1 - x*y"]).value.matrix() @ matrix(["x", "y", "1 - x*y"])
        [[1],
         [0],
         [0]]
    """
    problem = _problem(column, variables=variables, field=field, laurent=laurent)
    source = problem.parts["column"]
    if find_left_inverse(source) is None:
        return refutation(problem, source, ElementaryResult)
    routes: list[str] = []
    if len(source) > 2:
        word = column_word(source, 0, shortcuts, routes)
    else:
        tableau = Tableau(source)
        if not reduce_pair(tableau, "append a zero"):
            return no_steps(problem, tableau, "leading_terms")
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


def _problem(source: Any, **ring: Any) -> Problem:
    (column,) = read_matrices({"column": source}, **ring)
    if column.shape[1] != 1 or len(column) < 2:
        raise InputError(f"expected one column with two or more entries, not a {column.size_text()} matrix")
    return Problem("reduce_column", column.ring, {"column": column})


def _judge(claim: Claim) -> Case:
    column = claim.problem.parts["column"]
    word, _ = read_steps(claim.value, len(column), claim.read)

    def faults(_: Examination) -> Iterator[str]:
        yield from steps_on_diagonal(word)
        unit = Matrix.identity(column.ring, len(column))[:, 0]
        yield from entry_errors("the reduced column", steps.times(word, column), unit)

    return claim.case({"steps": word}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"These elementary steps take {part(problem, 'column')} to the first unit vector"
    return f"No elementary steps take {part(problem, 'column')} to a unit vector"


TASK = Task(
    name="reduce_column",
    kinds=("reduce_column",),
    state=_problem,
    solve=reduce_column,
    judge=_judge,
    headlines={"reduce_column": Headline(_headline)},
    command="elementary --column",
    examples="inverses.COLUMNS",
)
