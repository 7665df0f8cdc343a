"""A combination of two matrices that is free of one variable."""

from collections.abc import Iterator
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import part, the_matrix
from certalg.engines.factors.coprime import common_factor
from certalg.engines.factors.hermite_smith import hermite
from certalg.engines.polynomial.substitutions import degree_in
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NameInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import joined, problem_in_variable, require_full_rank, variable_index
from certalg.tasks.options import VARIABLE


@time_limited
def bezout_identity(
    denominator: MatrixInput,
    numerator: MatrixInput,
    variable: NameInput | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[tuple[Matrix, Matrix, Matrix] | None]:
    """Combine two matrices D and N into `X D + Y N = E`, where E is free of one variable.

    Args:
        denominator: The matrix D, of polynomials in up to two variables.
        numerator: The matrix N, with as many columns. One above the other, they must have full column rank.
        variable: The name of the variable that E is free of. By default the first.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: It must not be True, since this needs a polynomial ring.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is (X, Y, E), and E is diagonal and non-singular. A no means that there is no such
            E, since the maximal minors of D above N have a common factor that holds the variable. That is so
            if D and N have a common right factor whose determinant holds it.

    Examples:
        >>> from certalg import bezout_identity
        >>> bezout_identity("z - w", "z + w", "z").value
        ([[-1/2]], [[1/2]], [[w]])
    """
    problem = _problem(denominator, numerator, variable, variables=variables, field=field, laurent=laurent)
    stack = problem.parts["matrix"]
    z = variable_index(problem)
    require_full_rank(stack, "right")
    common, reduced = common_factor(stack)
    if degree_in(common, z):
        return Result.certified(
            problem,
            holds=False,
            evidence={"method": "factor", "factor": common, "reduced": reduced},
            route="minors",
        )
    remainder, left = (
        part[: stack.shape[1]] for part in hermite(stack, Matrix.identity(stack.ring, len(stack)), z)
    )
    size = len(
        read_matrices({"denominator": denominator}, variables=variables, field=field, laurent=laurent)[0]
    )
    value, answer = (left[:, :size], left[:, size:], remainder), {"combination": left, "remainder": remainder}
    return Result.certified(
        problem, holds=True, value=value, answer=answer, evidence={"method": "product"}, route="Euclid"
    )


def _problem(denominator: Any, numerator: Any, variable: Any = None, **ring: Any) -> Problem:
    return problem_in_variable(
        "bezout_identity",
        joined({"denominator": denominator, "numerator": numerator}, "right", ring),
        variable,
    )


def _judge(claim: Claim) -> Case:
    stack = claim.problem.parts["matrix"]
    height, width = stack.shape
    x, y, e = claim.parts("X", "Y", "E")
    first = claim.read(x, "X")
    second = claim.matrix(y, "Y", height=len(first), width=height - first.shape[1])
    combination = claim.matrix(first.beside(second), "X and Y", height=width, width=height)
    rest = claim.matrix(e, "E", height=width, width=width)

    def faults(_: Examination) -> Iterator[str]:
        yield from entry_errors("X * D + Y * N", combination @ stack, rest)
        holds_variable = any(degree_in(f, variable_index(claim.problem)) for f in rest.nonzero_entries())
        if holds_variable or not rest.det():
            yield f"E is singular, or holds {claim.problem.parts['variable']}"

    return claim.case({"combination": combination, "remainder": rest}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            f"A combination of the rows of {the_matrix(problem)} is non-singular and free of "
            f"{part(problem, 'variable')}"
        )
    return (
        f"No combination of the rows of {the_matrix(problem)} is non-singular and free of "
        f"{part(problem, 'variable')}"
    )


TASK = Task(
    name="bezout_identity",
    kinds=("bezout_identity",),
    state=_problem,
    solve=bezout_identity,
    later_inputs=("numerator",),
    judge=_judge,
    headlines={"bezout_identity": Headline(_headline)},
    options=(VARIABLE,),
    command="form --bezout",
    examples="divisors.BEZOUT_PAIRS",
)
