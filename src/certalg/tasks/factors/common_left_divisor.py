"""A common left divisor of two matrices."""

from dataclasses import replace
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_divisor
from certalg.tasks.factors.factor_inputs import joined


@time_limited
def common_left_divisor(
    first: MatrixInput,
    second: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult[Matrix | None]:
    """Find a square matrix that divides two matrices from the left, and leaves minor prime cofactors.

    This is `left_divisor` of one beside the other, and such a divisor is greatest.

    Args:
        first: A matrix of polynomials.
        second: A matrix with as many rows. Side by side, they must have full row rank.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `divisor` are D, and `cofactors` are (A, B) with `first = D A` and
            `second = D B`. A no means that no divisor leaves coprime maximal minors, which takes three
            variables or more.

    Raises:
        Undecided: If no divisor is found and none is ruled out, as in `right_divisor`.

    Examples:
        >>> from certalg import common_left_divisor
        >>> result = common_left_divisor([["x*y"]], [["x^2"]])
        >>> result.value, result.cofactors
        ([[x]], ([[y]], [[x]]))
    """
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
    examples="divisors.ADJACENT_PAIRS",
)
