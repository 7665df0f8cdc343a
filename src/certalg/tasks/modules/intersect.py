"""The intersection of two ideals or modules."""

from typing import Any

from certalg.certificates import Case, Claim, Problem, Result, Task
from certalg.engines.groebner.ideal_operations import intersection_of
from certalg.isolation import time_limited
from certalg.tasks.modules.operation_answers import generators_case, operated
from certalg.tasks.modules.same_module import pair_problem


@time_limited
def intersect(
    first: Any,
    second: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """The reduced grevlex basis of the rows that lie in both modules.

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


TASK = Task(
    name="intersect",
    kinds=("intersection",),
    state=_problem,
    solve=intersect,
    later_inputs=("second",),
    judge=_judge,
    answer_width=_width,
    command="intersect",
)
