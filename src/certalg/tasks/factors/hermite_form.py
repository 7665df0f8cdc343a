"""The row echelon form over the rational functions in all variables but one."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Headline, Problem, Result, Task
from certalg.engines.factors.hermite_smith import hermite
from certalg.inputs import FieldInput, MatrixInput, NameInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import variable_index
from certalg.tasks.factors.row_forms import FormResult, form_problem, form_sentence, judge_form
from certalg.tasks.options import VARIABLE


@time_limited
def hermite_form(
    matrix: MatrixInput,
    variable: NameInput | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> FormResult:
    """Bring a matrix to row echelon form in one variable, over the rational functions in the other.

    Rows are cleared of denominators, and pivots are monic. In one variable it is the ordinary form.

    Args:
        matrix: A matrix of polynomials in up to two variables.
        variable: The name of the main variable. By default the first.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: It must not be True, since this needs a polynomial ring.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the form, which is `left * matrix`. The determinant of `left` is free of the
            variable.

    Examples:
        >>> from certalg import hermite_form
        >>> hermite_form([["z", "w"], ["w", "z"]], "z").value
        [[w,          z],
         [0, -w^2 + z^2]]
    """
    problem = _problem(matrix, variable, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    z = variable_index(problem)
    form, left = hermite(source, Matrix.identity(source.ring, len(source)), z)
    return FormResult.certified(
        problem,
        holds=True,
        value=form,
        answer={"form": form, "left": left},
        evidence={"method": "product"},
        route="Euclid",
        left=left,
    )


def _problem(matrix: Any, variable: Any = None, **ring: Any) -> Problem:
    return form_problem("hermite_form", matrix, variable, **ring)


def _headline(result: Result) -> str:
    return form_sentence("Hermite", result.problem)


TASK = Task(
    name="hermite_form",
    kinds=("hermite_form",),
    state=_problem,
    solve=hermite_form,
    judge=judge_form,
    headlines={"hermite_form": Headline(_headline)},
    options=(VARIABLE,),
    command="form",
    examples="normal_forms.MATRICES",
)
