"""An invertible matrix that starts with a given one."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix
from certalg.algebra.printing import brief
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import the_matrix
from certalg.certificates.result import V
from certalg.engines.unimodular.frames import frame, with_small_complement
from certalg.inputs import Bank, FieldInput, Form, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.modules.left_inverse import refutation


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class CompletionResult(Result[V]):
    """The answer to whether a matrix is part of an invertible one.

    Attributes:
        value: The completed matrix, or None for a no.
        inverse: Its inverse, or None for a no.
    """

    inverse: Matrix | None = None


@time_limited
def complete(
    matrix: MatrixInput | Bank[Form],
    *,
    shortcuts: bool = True,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> CompletionResult[Form | None]:
    """Add columns to a tall matrix, or rows to a wide one, to make a square matrix with a polynomial inverse.

    That is possible exactly when the matrix is unimodular, which means that it has a left or a right inverse.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        shortcuts: If False, the general algorithm runs alone, whose answers are far larger.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the square matrix, whose first columns or rows are the given ones, and `inverse`
            is its inverse. A no proves that the matrix is not unimodular.

    Examples:
        >>> from certalg import complete
        >>> complete([["x", "1 - x*y"]]).value
        [[x, -x*y + 1],
         [1,       -y]]
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    wide = source.shape[0] < source.shape[1]
    tall = source.T if wide else source
    found = frame(tall, shortcuts)
    if found is None:
        return refutation(problem, tall, CompletionResult)
    if shortcuts:
        found = with_small_complement(tall, found)
    value, inverse = tall.beside(found.complement), found.inverse.above(found.kernel)
    value, inverse = (value.T, inverse.T) if wide else (value, inverse)
    answer, evidence = {"completion": value, "inverse": inverse}, {"method": "product"}
    return CompletionResult.certified(
        problem, holds=True, value=value, answer=answer, evidence=evidence, route=found.route, inverse=inverse
    )


def _problem(matrix: Any, **ring: Any) -> Problem:
    return matrix_problem("complete", matrix, **ring)


def _judge(claim: Claim) -> Case:
    square = claimed_completion(claim)

    def faults(_: Examination) -> Iterator[str]:
        yield from corner_errors(square, claim.problem.parts["matrix"])
        if not (determinant := square.det()).is_unit():
            yield f"the determinant {brief(determinant)} is not a unit"

    return claim.case({"completion": square}, faults, square)


def claimed_completion(claim: Claim) -> Matrix:
    size = max(claim.problem.parts["matrix"].shape)
    return claim.matrix(claim.as_polyphase(synthesis=False), "completion", height=size, width=size)


def corner_errors(square: Matrix, matrix: Matrix) -> Iterator[str]:
    return entry_errors("the completion", square[: len(matrix), : matrix.shape[1]], matrix)


def _headline(result: Result) -> str:
    problem = result.problem
    size = max(problem.parts["matrix"].shape)
    if problem.bank is not None:
        if result.holds:
            return f"{the_matrix(problem)} is part of this bank, which reconstructs"
        return f"{the_matrix(problem)} is part of no critically sampled FIR bank that reconstructs"
    if result.holds:
        return f"{the_matrix(problem)} is part of this invertible matrix"
    return f"{the_matrix(problem)} is part of no invertible {size}x{size} matrix"


TASK = Task(
    name="complete",
    kinds=("complete",),
    state=_problem,
    solve=complete,
    judge=_judge,
    headlines={"complete": Headline(_headline)},
    command="complete",
    examples="inverses.TALL",
)
