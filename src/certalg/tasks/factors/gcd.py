"""The greatest common divisor of polynomials."""

from dataclasses import replace
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Problem, Task
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_divisor


@time_limited
def gcd(
    polynomials: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult[Polynomial]:
    """Find the greatest common divisor of polynomials, with evidence that what is left of them is coprime.

    Args:
        polynomials: A list of polynomials, not all zero.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the monic divisor, and `cofactors` has each polynomial divided by it.

    Examples:
        >>> from certalg import gcd
        >>> result = gcd(["x^2 - y^2", "x*z + y*z"])
        >>> result.value, result.cofactors
        (x + y, (x - y, z))
    """
    result = divided_out(_problem(polynomials, variables=variables, field=field, laurent=laurent))
    return replace(result, value=result.value[1][0, 0], cofactors=result.value[0].T[0])


def _problem(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"polynomials": source}, **ring)
    if 1 not in matrix.shape or matrix.is_zero():
        raise InputError("expected a list of polynomials, not all zero")
    return divisor_problem(matrix if matrix.shape[1] == 1 else matrix.T, "right")


TASK = Task(
    name="gcd",
    kinds=("divisor",),
    state=_problem,
    solve=gcd,
    judge=judge_divisor,
    command="divisor",
    examples="divisors.POLYNOMIALS",
)
