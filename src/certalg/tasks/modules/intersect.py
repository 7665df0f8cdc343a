"""The intersection of two ideals or modules."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.groebner.ideal_operations import intersection_of
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.operation_answers import generators_case, operated
from certalg.tasks.modules.same_module import pair_problem


@time_limited
def intersect(
    first: MatrixInput,
    second: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[Matrix]:
    """Find the intersection of two ideals, or of two modules of one width.

    Args:
        first: A flat list of polynomials for an ideal, or a matrix whose rows generate a module.
        second: The generators of the other one.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the reduced grevlex basis of the rows that lie in both.

    Examples:
        >>> from certalg import intersect
        >>> intersect(["x", "y"], ["x - 1", "y"]).value.T
        [[x^2 - x, y]]
    """
    problem = _problem(first, second, variables=variables, field=field, laurent=laurent)
    return operated(problem, intersection_of)


def _problem(first: Any, second: Any, **ring: Any) -> Problem:
    return pair_problem("intersection", first, second, **ring)


def _width(problem: Problem) -> int:
    return int(problem.parts["first"].shape[1])


def _judge(claim: Claim) -> Case:
    return generators_case(claim, "intersection", _width(claim.problem))


def _headline(result: Result) -> str:
    problem = result.problem
    return f"This generates the intersection of {part(problem, 'first')} and {part(problem, 'second')}"


TASK = Task(
    name="intersect",
    kinds=("intersection",),
    state=_problem,
    solve=intersect,
    later_inputs=("second",),
    judge=_judge,
    answer_width=_width,
    headlines={"intersection": Headline(_headline)},
    command="intersect",
    examples="ideals.TWO_IDEALS",
)
