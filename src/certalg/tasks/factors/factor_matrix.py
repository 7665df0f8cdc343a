"""Square factors with given determinants."""

from collections.abc import Iterator
from functools import reduce
from math import prod
from operator import matmul
from typing import Any

from certalg.algebra import Matrix
from certalg.algebra.printing import brief
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import part, the_matrix
from certalg.engines.factors.splitting import left_factor
from certalg.engines.unimodular.smaller_bases import shrunk_product
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import require_two_variables
from certalg.tasks.inputs import not_empty


@time_limited
def factor_matrix(
    matrix: MatrixInput,
    determinants: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[list[Matrix] | None]:
    """Split a square matrix into square factors with given determinants.

    In up to two variables the factors always exist, if the determinants multiply to that of the matrix.

    Args:
        matrix: A square matrix of polynomials in up to two variables, whose determinant is not zero.
        determinants: A list with the determinant of each factor, from left to right.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` lists the factors in order, with exactly these determinants. A no means that the
            determinants do not multiply to that of the matrix.

    Examples:
        >>> from certalg import factor_matrix
        >>> matrix = [["w + z^2", "w + z^2 + z"], ["z^2 - z", "z^2 - 1"]]
        >>> [f.det() for f in factor_matrix(matrix, ["w", "z - 1"]).value]
        [w, z - 1]
    """
    problem = _problem(matrix, determinants, variables=variables, field=field, laurent=laurent)
    source, wanted = problem.parts["matrix"], problem.parts["determinants"]
    if not (determinant := source.det()):
        raise InputError("the matrix is rank-deficient: its determinant is zero")
    if prod(wanted) != determinant:
        return Result.certified(problem, holds=False, evidence={"method": "product"}, route="determinant")
    require_two_variables(source, "factor_matrix")

    factors = [source]
    for factor in wanted[:-1]:
        factors[-1:] = shrunk_product(*left_factor(factors[-1], factor))
    return Result.certified(
        problem,
        holds=True,
        value=factors,
        answer={"factors": factors},
        evidence={"method": "product"},
        route="two variables",
    )


def _problem(source: Any, determinants: Any, **ring: Any) -> Problem:
    matrix, listed = read_matrices({"matrix": source, "determinants": determinants}, **ring)
    not_empty(matrix).require_square("a factorization by determinants")
    if min(listed.shape) != 1:
        raise InputError(f"expected a list of determinants, not a {listed.size_text()} matrix")
    return Problem(
        "factor_matrix", matrix.ring, {"matrix": matrix, "determinants": [f for row in listed for f in row]}
    )


def _judge(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    determinants = claim.problem.parts["determinants"]
    parts = claim.parts(*["factor" for _ in determinants])
    factors = [claim.matrix(part, "factor", height=len(matrix), width=len(matrix)) for part in parts]

    def faults(_: Examination) -> Iterator[str]:
        yield from entry_errors("the product", reduce(matmul, factors), matrix)
        for k, (factor, wanted) in enumerate(zip(factors, determinants, strict=True)):
            if factor.det() != wanted:
                yield f"factor {k} has the determinant {brief(factor.det())}, not {brief(wanted)}"

    return claim.case({"factors": factors}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            f"{the_matrix(problem)} is the product of these factors, whose determinants are "
            f"{part(problem, 'determinants')}"
        )
    return f"{the_matrix(problem)} has no factors whose determinants are {part(problem, 'determinants')}"


TASK = Task(
    name="factor_matrix",
    kinds=("factor_matrix",),
    state=_problem,
    solve=factor_matrix,
    later_inputs=("determinants",),
    judge=_judge,
    headlines={"factor_matrix": Headline(_headline)},
    command="factor",
    answer_form="matrices",
    examples="divisors.DETERMINANTS",
)
