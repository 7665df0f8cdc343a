"""A common right divisor of two matrices."""

from dataclasses import replace
from typing import Any

from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_divisor
from certalg.tasks.factors.factor_inputs import joined


@time_limited
def common_right_divisor(
    first: Any,
    second: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """A common right divisor that leaves minor prime cofactors: `right_divisor` of one above the other.

    Such a divisor is greatest. From three variables on there may be none, although a greatest one exists.

    >>> common_right_divisor([["x", "0"], ["0", "y"]], [["x", "x*y"]]).value.det()
    x*y
    """
    problem = _problem(first, second, variables=variables, field=field, laurent=laurent)
    result = divided_out(problem)
    if not result:
        return result
    (matrix,) = read_matrices({"first": first}, variables=variables, field=field, laurent=laurent)
    cofactor, divisor = result.value
    return replace(result, value=divisor, cofactors=(cofactor[: len(matrix)], cofactor[len(matrix) :]))


def _problem(first: Any, second: Any, **ring: Any) -> Problem:
    return divisor_problem(joined({"first": first, "second": second}, "right", ring), "right")


TASK = Task(
    name="common_right_divisor",
    kinds=("divisor",),
    state=_problem,
    solve=common_right_divisor,
    later_inputs=("second",),
    judge=judge_divisor,
    command="divisor --common",
)
