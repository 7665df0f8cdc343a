"""A right inverse, or a proof that there is none."""

from dataclasses import replace
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Headline, Problem, Result, Task
from certalg.certificates.headlines import the_matrix
from certalg.inputs import FieldInput, MatrixInput, NamesInput, NumberInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.modules import near_inverses
from certalg.tasks.modules.left_inverse import (
    InverseResult,
    inverse_of,
    judge_inverse,
    judge_near_inverse,
    near_inverse_of,
)
from certalg.tasks.modules.near_inverses import advice_on, with_tolerance
from certalg.tasks.options import TOLERANCE


@time_limited
def right_inverse(
    matrix: MatrixInput,
    *,
    point: bool = False,
    tolerance: NumberInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult[Matrix | None]:
    """Find a polynomial matrix G with `matrix * G = I`, or prove that there is none.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        point: If True, a no always has an exact point as its `witness`, as in `left_inverse`.
        tolerance: As in `left_inverse`, for each column of `matrix * G - I`. The certificate is then about a
            left inverse of the transpose.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `inverse` are G. A no means that no matrix over the ring is a right inverse.
            Its `witness`, if it has one, is one for the transpose.

    Raises:
        Undecided: If a search within the tolerance fails.

    Examples:
        >>> from certalg import right_inverse
        >>> right_inverse([["x", "1 - x"]]).value.T
        [[1, 1]]
    """
    problem = _problem(matrix, tolerance, variables=variables, field=field, laurent=laurent)
    if problem.kind == near_inverses.KIND:
        return near_inverse_of(problem, point=point, right=True)
    result = inverse_of(problem, point=point)
    transposed = result.value.T if result else None
    return replace(result, advice=advice_on(problem.parts["matrix"].T, transposed, "coefficients"))


def _problem(matrix: Any, tolerance: Any = None, **ring: Any) -> Problem:
    exact = matrix_problem("right_inverse", matrix, **ring)
    return with_tolerance(exact, tolerance, ring.get("laurent"), right=True)


def _judge(claim: Claim) -> Case:
    is_near = claim.problem.kind == near_inverses.KIND
    return judge_near_inverse(claim, right=True) if is_near else judge_inverse(claim)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_matrix(problem)} has a right inverse"
    return f"{the_matrix(problem)} has no right inverse"


TASK = Task(
    name="right_inverse",
    kinds=("right_inverse", near_inverses.KIND),
    state=_problem,
    solve=right_inverse,
    judge=_judge,
    headlines={"right_inverse": Headline(_headline)},
    options=(TOLERANCE,),
    command="inverse --right",
    examples="inverses.WIDE",
)
