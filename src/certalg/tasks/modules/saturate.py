"""The saturation of an ideal or module by an ideal."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.groebner.ideal_operations import saturation_of
from certalg.errors import InputError
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.generators import module_problem
from certalg.tasks.modules.operation_answers import generators_case, operated


@time_limited
def saturate(
    generators: MatrixInput,
    divisor: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[Matrix]:
    """Find the rows that some power of an ideal takes into a given ideal or module.

    For an ideal, this removes the components of its zeros on which the whole divisor vanishes.

    Args:
        generators: A flat list of polynomials for an ideal, or a matrix whose rows generate a module.
        divisor: The ideal whose powers are taken, as a flat list of polynomials.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the reduced grevlex basis of those rows.

    Examples:
        >>> from certalg import saturate
        >>> saturate(["x^2*y", "x*y^2"], ["x"]).value
        [[y]]
    """
    problem = _problem(generators, divisor, variables=variables, field=field, laurent=laurent)
    return operated(problem, saturation_of)


def _problem(generators: Any, divisor: Any, **ring: Any) -> Problem:
    return module_problem(_problem_of, {"generators": generators, "divisor": divisor}, **ring)


def _problem_of(module: Matrix, ideal: Matrix) -> Problem:
    if ideal.shape[1] != 1:
        raise InputError(f"the divisor must be an ideal (one column), not {ideal.size_text()}")
    return Problem("saturation", module.ring, {"generators": module, "divisor": ideal})


def _width(problem: Problem) -> int:
    return int(problem.parts["generators"].shape[1])


def _judge(claim: Claim) -> Case:
    return generators_case(claim, "saturation", _width(claim.problem))


def _headline(result: Result) -> str:
    problem = result.problem
    return f"This generates the saturation of {part(problem, 'generators')} by {part(problem, 'divisor')}"


TASK = Task(
    name="saturate",
    kinds=("saturation",),
    state=_problem,
    solve=saturate,
    later_inputs=("divisor",),
    judge=_judge,
    answer_width=_width,
    headlines={"saturation": Headline(_headline)},
    command="saturate",
    examples="ideals.TWO_IDEALS",
)
