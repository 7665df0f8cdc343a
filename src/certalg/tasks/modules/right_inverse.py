"""A right inverse, or a proof that there is none."""

from typing import Any

from certalg.certificates import Problem, Task
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.modules.left_inverse import InverseResult, inverse_of, judge_inverse


@time_limited
def right_inverse(
    matrix: Any,
    *,
    point: bool = False,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult:
    """G with matrix * G = I, or a proof that there is none. A witness is one for the transpose.

    >>> right_inverse([["x", "1 - x"]]).value.T
    [[1, 1]]
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    return inverse_of(problem, point=point)


def _problem(matrix: Any, **ring: Any) -> Problem:
    return matrix_problem("right_inverse", matrix, **ring)


TASK = Task(
    name="right_inverse",
    kinds=("right_inverse",),
    state=_problem,
    solve=right_inverse,
    judge=judge_inverse,
    command="inverse --right",
    examples="wide matrices",
)
