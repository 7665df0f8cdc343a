"""The quotient of an ideal or module by an ideal, or by a module."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.groebner.ideal_operations import quotient_of
from certalg.errors import InputError
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.generators import module_problem
from certalg.tasks.modules.operation_answers import generators_case, operated


@time_limited
def quotient(
    generators: MatrixInput,
    divisor: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[Matrix]:
    """Find all v whose product with each row of the divisor lies in an ideal or a module.

    Args:
        generators: A flat list of polynomials for an ideal, or a matrix whose rows generate a module.
        divisor: An ideal, and then v is a row; or a module as wide as the generators, and then v is a
            polynomial.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the reduced grevlex basis of all such v.

    Examples:
        >>> from certalg import quotient
        >>> quotient(["x^2*y", "x*y^2"], ["x"]).value.T
        [[x*y, y^2]]
    """
    problem = _problem(generators, divisor, variables=variables, field=field, laurent=laurent)
    return operated(problem, quotient_of)


def _problem(generators: Any, divisor: Any, **ring: Any) -> Problem:
    return module_problem(_problem_of, {"generators": generators, "divisor": divisor}, **ring)


def _problem_of(module: Matrix, rows: Matrix) -> Problem:
    if not len(module) and rows.shape[1] > 1:
        module = Matrix(module.ring, [], rows.shape[1])
    if rows.shape[1] not in (1, module.shape[1]):
        raise InputError(
            f"the divisor is {rows.size_text()}, but must be an ideal (one column) "
            f"or have as many columns as the {module.size_text()} generators"
        )
    return Problem("quotient", module.ring, {"generators": module, "divisor": rows})


def _width(problem: Problem) -> int:
    generators, divisor = problem.parts.values()
    return int(generators.shape[1]) if divisor.shape[1] == 1 else 1


def _judge(claim: Claim) -> Case:
    return generators_case(claim, "quotient", _width(claim.problem))


def _headline(result: Result) -> str:
    problem = result.problem
    return f"This generates the quotient of {part(problem, 'generators')} by {part(problem, 'divisor')}"


TASK = Task(
    name="quotient",
    kinds=("quotient",),
    state=_problem,
    solve=quotient,
    later_inputs=("divisor",),
    judge=_judge,
    answer_width=_width,
    headlines={"quotient": Headline(_headline)},
    command="quotient",
    examples="ideals.TWO_IDEALS",
)
