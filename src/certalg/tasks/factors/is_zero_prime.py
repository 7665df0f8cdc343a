"""Whether the maximal minors of a matrix have a common zero."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.inputs import Bank, FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules import left_inverse, right_inverse
from certalg.tasks.modules.left_inverse import InverseResult, inverse_of, judge_inverse


@time_limited
def is_zero_prime(
    matrix: MatrixInput | Bank[object],
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult[Matrix | None]:
    """Decide whether the maximal minors of a matrix have no common zero.

    That is so exactly when the matrix has a left inverse, or if it is wide a right inverse.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `inverse` are that inverse. A no means that the minors have a common zero over
            the algebraic closure of the field, and `witness` may show one.

    Examples:
        >>> from certalg import is_zero_prime
        >>> is_zero_prime(["x", "1 - x*y"]).value
        [[y, 1]]
        >>> is_zero_prime(["x", "y"]).holds
        False
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    return inverse_of(problem)


def _problem(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"matrix": source}, **ring)
    task = left_inverse.TASK if len(matrix) >= matrix.shape[1] else right_inverse.TASK
    return Problem(task.name, matrix.ring, {"matrix": matrix})


TASK = Task(
    name="is_zero_prime",
    kinds=(left_inverse.TASK.name, right_inverse.TASK.name),
    state=_problem,
    solve=is_zero_prime,
    judge=judge_inverse,
    command="prime --zero",
    examples="inverses.TALL_OR_WIDE",
)
