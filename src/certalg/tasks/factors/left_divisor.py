"""A left divisor that leaves coprime maximal minors."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem, Task
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_division


@time_limited
def left_divisor(
    matrix: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult[tuple[Matrix, Matrix] | None]:
    """Split a wide matrix into `D C`, where D is square and the maximal minors of C are coprime.

    This is the mirror image of `right_divisor`.

    Args:
        matrix: A matrix of polynomials with full row rank.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is (D, C), `divisor` is D and `cofactors` holds C. A no means that there is no such
            pair, which takes three variables or more.

    Raises:
        Undecided: If no divisor is found and none is ruled out, as in `right_divisor`.

    Examples:
        >>> from certalg import left_divisor
        >>> left_divisor([["x^2 - y^2", "x*y + y^2"]]).value
        ([[x + y]], [[x - y, y]])
    """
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
    examples="divisors.WIDE_PRODUCTS",
)
