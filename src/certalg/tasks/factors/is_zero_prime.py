"""Whether the maximal minors of a matrix have a common zero."""

from typing import Any

from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.modules.left_inverse import InverseResult, inverse_of, judge_inverse


@time_limited
def is_zero_prime(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult:
    """Whether the maximal minors have no common zero: whether there is a left inverse, or if wide a right
    one.
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    return inverse_of(problem)


def _problem(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"matrix": source}, **ring)
    return Problem(
        "left_inverse" if len(matrix) >= matrix.shape[1] else "right_inverse", matrix.ring, {"matrix": matrix}
    )


TASK = Task(
    name="is_zero_prime",
    kinds=("left_inverse", "right_inverse"),
    state=_problem,
    solve=is_zero_prime,
    judge=judge_inverse,
    command="prime --zero",
    examples="tall matrices",
)
