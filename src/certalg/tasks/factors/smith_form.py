"""The diagonal form over the rational functions in all variables but one."""

from typing import Any

from certalg.certificates import Problem, Task
from certalg.engines.factors.hermite_smith import diagonal_quotients, smith
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import variable_index
from certalg.tasks.factors.row_forms import FormResult, form_problem, judge_form


@time_limited
def smith_form(
    matrix: Any,
    variable: Any = None,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> FormResult:
    """The diagonal form in which each entry divides the next, in the sense of `hermite_form`.

    >>> smith_form([["z", "0"], ["0", "z + 1"]]).value
    [[1,       0],
     [0, z^2 + z]]
    """
    problem = _problem(matrix, variable, variables=variables, field=field, laurent=laurent)
    form, left, right = smith(problem.parts["matrix"], variable_index(problem))
    return FormResult.certified(
        problem,
        holds=True,
        value=form,
        answer={"form": form, "left": left, "right": right},
        evidence={"method": "quotients", "quotients": diagonal_quotients(form)},
        route="Euclid",
        left=left,
        right=right,
    )


def _problem(matrix: Any, variable: Any = None, **ring: Any) -> Problem:
    return form_problem("smith_form", matrix, variable, **ring)


TASK = Task(
    name="smith_form",
    kinds=("smith_form",),
    state=_problem,
    solve=smith_form,
    judge=judge_form,
    command="form --smith",
    examples="tall matrices",
)
