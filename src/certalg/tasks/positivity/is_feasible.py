"""Whether some real point meets polynomial conditions."""

from fractions import Fraction
from typing import Any

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.certificates import Headline, Problem, Result, Task
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.positivity.deciding import decide
from certalg.inputs import ConditionsInput, FieldInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.positivity.real_inputs import (
    PointResult,
    read_real,
    read_where,
    route_of,
    the_conditions,
    witness_of,
)
from certalg.tasks.rational_systems import over_rationals


@time_limited
def is_feasible(
    where: ConditionsInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> PointResult[dict[str, Fraction | ExactNumber] | None]:
    """Decide whether some real point meets polynomial equations and inequalities.

    Args:
        where: The conditions, as text or SymPy's relations, or a list of them.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `witness` and `value` map each variable to its exact value at such a point. A no proves
            that no real point meets all the conditions.

    Raises:
        Undecided: If neither a point nor a proof is found, as may happen with three or more variables.

    Examples:
        >>> from certalg import is_feasible
        >>> is_feasible(["x^2 = 2", "x < 0"]).witness
        {'x': -sqrt(2)}
        >>> is_feasible("x^2 + y^2 <= 1, x*y >= 1").holds
        False
    """
    problem = _problem(where, variables=variables, field=field)
    found = decide(over_rationals(problem.ring, problem.parts["where"]))
    if not isinstance(found, RealPoint):
        return PointResult.certified(problem, holds=False, evidence=found, route=route_of(found))
    witness = witness_of(problem.ring, found)
    return PointResult.certified(
        problem, holds=True, value=witness, evidence=found.evidence(), route="point", witness=witness
    )


def _problem(where: Any, **ring: Any) -> Problem:
    found, _, conditions = read_real({}, read_where(where), **ring)
    return Problem("is_feasible", found, {"where": conditions})


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"A real point has {the_conditions(problem)}"
    return f"No real point has {the_conditions(problem)}"


TASK = Task(
    name="is_feasible",
    kinds=("is_feasible",),
    state=_problem,
    solve=is_feasible,
    operation="unread",
    headlines={"is_feasible": Headline(_headline)},
    command="feasible",
    examples="reals.CONDITIONS",
)
