"""A right divisor that leaves coprime maximal minors."""

from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Headline, Problem, Task
from certalg.certificates.headlines import cut_short, part, shown_rows, the_matrix
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, divided_out, divisor_problem, judge_division


@time_limited
def right_divisor(
    matrix: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult[tuple[Matrix, Matrix] | None]:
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


def _headline(result: DivisorResult) -> str:
    """For a gcd and for common divisors too, which have the same kind of certificate."""
    problem = result.problem
    side = problem.parts["side"]
    if isinstance(result.value, Polynomial):
        return f"This is the greatest common divisor of {part(problem, 'matrix')}"
    if isinstance(result.value, Matrix) and result.cofactors:
        # The problem holds one matrix above the other, or beside it.
        whole = problem.parts["matrix"]
        height, width = result.cofactors[0].shape
        both = (whole[:height, :width], whole[height:] if side == "right" else whole[:, width:])
        first, second = (cut_short(shown_rows(matrix)) for matrix in both)
        return f"This is a greatest common {side} divisor of {first} and {second}"
    if result.holds:
        return f"{the_matrix(problem)} has a greatest {side} divisor"
    return f"{the_matrix(problem)} has no {side} divisor that leaves coprime maximal minors"


TASK = Task(
    name="right_divisor",
    kinds=("divisor",),
    state=_problem,
    solve=right_divisor,
    judge=judge_division,
    headlines={"divisor": Headline(_headline)},
    command="divisor",
    examples="divisors.TALL_PRODUCTS",
)
