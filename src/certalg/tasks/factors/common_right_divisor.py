"""A common right divisor of two matrices."""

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
def common_right_divisor(
    first: MatrixInput,
    second: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult[Matrix | None]:
    """Find a square matrix that divides two matrices from the right, and leaves minor prime cofactors.

    This is `right_divisor` of one above the other, and such a divisor is greatest.

    Args:
        first: A matrix of polynomials.
        second: A matrix with as many columns. One above the other, they must have full column rank.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `divisor` are D, and `cofactors` are (A, B) with `first = A D` and
            `second = B D`. A no means that no divisor leaves coprime maximal minors. That can happen from
            three variables on, although a greatest divisor exists.

    Raises:
        Undecided: If no divisor is found and none is ruled out, as in `right_divisor`.

    Examples:
        >>> from certalg import common_right_divisor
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
    examples="divisors.STACKED_PAIRS",
)
