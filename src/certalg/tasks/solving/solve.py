"""All complex solutions of a system of polynomial equations."""

from functools import partial
from typing import Any

from certalg.algebra import QQ, Matrix, NumberField, PrimeField
from certalg.certificates import Case, Claim, Headline, Problem, Result, Task
from certalg.certificates.headlines import counted, part
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.formats.numbers import read_number
from certalg.formats.objects.sympy_assumptions import ON_THE_LINE, warn_of_assumptions
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.phrases import off_axes
from certalg.tasks.options import TOLERANCE
from certalg.tasks.solving.claimed_points import read_points
from certalg.tasks.solving.point_faults import point_faults
from certalg.tasks.solving.solution import Solution
from certalg.tasks.solving.solution_sets import SolutionSet

DEFAULT_TOLERANCE = "1e-8"


@time_limited
def solve(
    equations: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[list[Solution] | None]:
    """Find all complex solutions of a system of polynomial equations, exactly.

    Args:
        equations: A flat list of equations, or of polynomials that are to vanish. The coefficients are
            rational or algebraic numbers. In a Laurent ring no coordinate may be zero.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that the solutions are finitely many, perhaps none. `value` then lists each `Solution`
            once, the real ones first. A no means that they are infinitely many.

    Examples:
        >>> from certalg import solve
        >>> solve(["x^2 - 2", "y^2 - 2*y + 1"]).value
        [{x: -sqrt(2), y: 1} (multiplicity 2), {x: sqrt(2), y: 1} (multiplicity 2)]
        >>> solve(["x*y"]).holds
        False
    """
    problem = _problem(equations, variables=variables, field=field, laurent=laurent)
    return with_screening(partial(_solve, problem), problem.parts["equations"])


def _problem(equations: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"equations": equations}, **ring)
    warn_of_assumptions(equations, (*ON_THE_LINE, "real"), "any complex number: pick from the solutions")
    field = matrix.ring.field
    if field != QQ and not isinstance(field, NumberField):
        raise InputError(
            f"solve finds complex solutions, so the coefficients must be rational or algebraic numbers, "
            f"not elements of {field}. For a triangular system over that field, use groebner in lex order"
        )
    if len(matrix) and matrix.shape[1] != 1:
        raise InputError(
            f"the equations must be one column, but they are {matrix.size_text()}: "
            "give a flat list, or one equation on each line"
        )
    return Problem("solve", matrix.ring, {"equations": Matrix(matrix.ring, matrix, 1)})


def _solve(problem: Problem, screening_field: PrimeField | None) -> Result:
    found = SolutionSet(problem.parts["equations"], screening_field)
    return Result.certified(
        problem,
        holds=found.solutions is not None,
        value=found.ordered(),
        answer=found.answer(),
        evidence=found.evidence,
        route="groebner",
    )


def _judge(claim: Claim) -> Case:
    tolerance = read_number(claim.options.get("tolerance", DEFAULT_TOLERANCE), "tolerance")
    points = read_points(claim.value, claim.problem.ring.variables, tolerance)
    return claim.case({"points": points, "tolerance": tolerance}, partial(point_faults, points, tolerance))


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            f"The system {part(problem, 'equations')} = 0 has "
            f"{counted(len(result.value), 'distinct complex solution')}{off_axes(problem)}"
        )
    return (
        f"The system {part(problem, 'equations')} = 0 has infinitely many complex "
        f"solutions{off_axes(problem)}"
    )


TASK = Task(
    name="solve",
    kinds=("solve",),
    state=_problem,
    solve=solve,
    judge=_judge,
    claim_options=("tolerance",),
    operation="unread",
    headlines={"solve": Headline(_headline)},
    options=(TOLERANCE,),
    command="solve",
    examples="equations.EQUATIONS",
)
