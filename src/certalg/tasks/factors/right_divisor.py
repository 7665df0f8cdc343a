"""A right divisor that leaves coprime maximal minors."""

from typing import Any

from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_division


@time_limited
def right_divisor(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """(C, D) with matrix = C D, where D is square and the maximal minors of C are coprime.

    Then D is a greatest right divisor. It exists in up to two variables, and in more if the reduced minors
    have no common zero. If none is found, that is proved where they have too few zeros, and else `Undecided`.

    >>> right_divisor([["x^2 - y^2"], ["x*y + y^2"]]).divisor
    [[x + y]]
    """
    return divided_out(_problem(matrix, variables=variables, field=field, laurent=laurent))


def _problem(matrix: Any, **ring: Any) -> Problem:
    return divisor_problem(read_matrices({"matrix": matrix}, **ring)[0], "right")


TASK = Task(
    name="right_divisor",
    kinds=("divisor",),
    state=_problem,
    solve=right_divisor,
    judge=judge_division,
    command="divisor",
    examples="tall products",
)
