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
    """Split a tall matrix into `C D`, where D is square and the maximal minors of C are coprime.

    Then D is a greatest right divisor. It exists in up to two variables, and in more if the reduced minors,
    which are the maximal minors divided by their gcd, have no common zero.

    Args:
        matrix: A matrix of polynomials with full column rank.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is (C, D), `divisor` is D and `cofactors` holds C. A no means that there is no such
            pair, which is proved where the reduced minors have too few zeros.

    Raises:
        Undecided: If no divisor is found, and that proof does not apply.

    Examples:
        >>> from certalg import right_divisor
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
