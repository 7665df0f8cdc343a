"""The greatest common divisor of polynomials."""

from dataclasses import replace
from typing import Any

from certalg.certificates import Problem, Task
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_divisor


@time_limited
def gcd(
    polynomials: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """The monic greatest common divisor, with evidence that the `cofactors` are coprime.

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
    examples="non-zero ideals",
)
