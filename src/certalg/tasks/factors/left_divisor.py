"""A left divisor that leaves coprime maximal minors."""

from typing import Any

from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_division


@time_limited
def left_divisor(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """(D, C) with matrix = D C, for a wide matrix: the mirror image of `right_divisor`."""
    return divided_out(_problem(matrix, variables=variables, field=field, laurent=laurent))


def _problem(matrix: Any, **ring: Any) -> Problem:
    return divisor_problem(read_matrices({"matrix": matrix}, **ring)[0], "left")


TASK = Task(
    name="left_divisor",
    kinds=("divisor",),
    state=_problem,
    solve=left_divisor,
    judge=judge_division,
    command="divisor --left",
)
