"""A right inverse, or a proof that there is none."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import the_matrix
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.modules.left_inverse import InverseResult, inverse_of, judge_inverse


@time_limited
def right_inverse(
    matrix: MatrixInput,
    *,
    point: bool = False,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult[Matrix | None]:
    """Find a polynomial matrix G with `matrix * G = I`, or prove that there is none.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        point: If True, a no always has an exact point as its `witness`, as in `left_inverse`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `inverse` are G. A no means that no matrix over the ring is a right inverse.
            Its `witness`, if it has one, is one for the transpose.

    Examples:
        >>> from certalg import right_inverse
        >>> right_inverse([["x", "1 - x"]]).value.T
        [[1, 1]]
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    return inverse_of(problem, point=point)


def _problem(matrix: Any, **ring: Any) -> Problem:
    return matrix_problem("right_inverse", matrix, **ring)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_matrix(problem)} has a right inverse"
    return f"{the_matrix(problem)} has no right inverse"


TASK = Task(
    name="right_inverse",
    kinds=("right_inverse",),
    state=_problem,
    solve=right_inverse,
    judge=judge_inverse,
    headlines={"right_inverse": Headline(_headline)},
    command="inverse --right",
    examples="inverses.WIDE",
)
