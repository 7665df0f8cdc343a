"""A common left divisor of two matrices."""

from dataclasses import replace
from typing import Any

from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_divisor
from certalg.tasks.factors.factor_inputs import joined


@time_limited
def common_left_divisor(
    first: Any,
    second: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """A common left divisor that leaves minor prime cofactors: `left_divisor` of one beside the other."""
    problem = _problem(first, second, variables=variables, field=field, laurent=laurent)
    result = divided_out(problem)
    if not result:
        return result
    (matrix,) = read_matrices({"first": first}, variables=variables, field=field, laurent=laurent)
    divisor, cofactor = result.value
    width = matrix.shape[1]
    return replace(result, value=divisor, cofactors=(cofactor[:, :width], cofactor[:, width:]))


def _problem(first: Any, second: Any, **ring: Any) -> Problem:
    return divisor_problem(joined({"first": first, "second": second}, "left", ring), "left")


TASK = Task(
    name="common_left_divisor",
    kinds=("divisor",),
    state=_problem,
    solve=common_left_divisor,
    later_inputs=("second",),
    judge=judge_divisor,
    command="divisor --left --common",
)
