"""The diagonal form over the rational functions in all variables but one."""

from typing import Any

from certalg.certificates import Headline, Problem, Result, Task
from certalg.engines.factors.hermite_smith import diagonal_quotients, smith
from certalg.inputs import FieldInput, MatrixInput, NameInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import variable_index
from certalg.tasks.factors.row_forms import FormResult, form_problem, form_sentence, judge_form
from certalg.tasks.options import VARIABLE


@time_limited
def smith_form(
    matrix: MatrixInput,
    variable: NameInput | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> FormResult:
    """Bring a matrix to the diagonal form in which each entry divides the next.

    As in `hermite_form`, the entries count as polynomials in one variable, over the rational functions in the
    other.

    Args:
        matrix: A matrix of polynomials in up to two variables.
        variable: The name of the main variable. By default the first.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: It must not be True, since this needs a polynomial ring.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the form, which is `left * matrix * right`. The determinants of these two are
            free of the variable.

    Examples:
        >>> from certalg import smith_form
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


def _headline(result: Result) -> str:
    return form_sentence("Smith", result.problem)


TASK = Task(
    name="smith_form",
    kinds=("smith_form",),
    state=_problem,
    solve=smith_form,
    judge=judge_form,
    headlines={"smith_form": Headline(_headline)},
    options=(VARIABLE,),
    command="form --smith",
    examples="normal_forms.MATRICES",
)
