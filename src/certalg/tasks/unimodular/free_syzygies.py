"""A free basis of the syzygies of a matrix."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import row_text
from certalg.certificates.headlines import the_matrix
from certalg.engines.factors.free_bases import free_basis
from certalg.engines.groebner.relations import syzygy_basis, syzygy_evidence, without_redundancy
from certalg.engines.inverses.decision import decide
from certalg.engines.polynomial.modular_images import with_screening
from certalg.engines.unimodular.frames import frame, with_small_kernel
from certalg.engines.unimodular.smaller_bases import shrunk_rows
from certalg.errors import Rejected
from certalg.inputs import Bank, FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.modules.generators import module_problem
from certalg.tasks.modules.syzygies import missed_syzygies, rows_that_are_no_syzygies, syzygies


@time_limited
def free_syzygies(
    matrix: MatrixInput | Bank[object],
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[Matrix | None]:
    """Find a basis of the linear relations among the rows of a matrix, or prove that they have none.

    There is one if the matrix has a left inverse, and always in up to two variables.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, the rows of `value` are independent and generate every S with `S * matrix = 0`. A no means
            that the module of those S is not free.

    Examples:
        >>> from certalg import free_syzygies
        >>> free_syzygies(["x", "y", "1 - x*y"]).value.shape
        (2, 3)
        >>> free_syzygies(["x", "y"]).holds, free_syzygies(["x", "y", "z"]).holds
        (True, False)
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    found = frame(source) if len(source) >= source.shape[1] else None
    if found is None:
        return with_screening(partial(_by_resolution, problem), source)
    found = with_small_kernel(found)
    evidence = {"method": "completion", "inverse": found.inverse, "complement": found.complement}
    return Result.certified(
        problem,
        holds=True,
        value=found.kernel,
        answer={"syzygies": found.kernel},
        evidence=evidence,
        route=found.route,
    )


def _problem(matrix: Any, **ring: Any) -> Problem:
    if hasattr(matrix, "polyphase"):
        return matrix_problem("free_syzygies", matrix, **ring)
    return module_problem(_problem_of, {"matrix": matrix}, **ring)


def _problem_of(matrix: Matrix) -> Problem:
    return Problem("free_syzygies", matrix.ring, {"matrix": matrix})


def _by_resolution(problem: Problem, screening_field: PrimeField | None) -> Result:
    maps, independent = _resolution(problem.parts["matrix"], screening_field)
    last = maps[-1]["syzygies"]
    if len(maps) == 1:
        evidence = {"method": "resolution", "complete": maps[0]["complete"], "independent": independent}
        return Result.certified(
            problem, holds=True, value=last, answer={"syzygies": last}, evidence=evidence, route="resolution"
        )
    splitting = decide(last.T, screening_field)
    if splitting.inverse is not None:
        raise Rejected("a basis that was guessed may be incomplete")
    evidence = {"method": "resolution", "maps": maps, "independent": independent, "proof": splitting.evidence}
    return Result.certified(problem, holds=False, evidence=evidence, route="resolution")


def _resolution(
    matrix: Matrix, screening_field: PrimeField | None
) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    """Syzygies of syzygies up to the first that are free, and the evidence that those are independent.

    By Hilbert's syzygy theorem there are no more steps than variables.
    """
    maps: list[dict[str, Any]] = []
    basis, found = syzygy_basis(matrix, screening_field)
    while True:
        rows = without_redundancy(found, screening_field).mapped(matrix.ring, matrix.ring)
        next_basis, relations = syzygy_basis(rows, screening_field)
        if len(relations) and (free := free_basis(rows, screening_field)) is not None:
            rows = free
            next_basis, relations = syzygy_basis(rows, screening_field)
        if not maps and not len(relations) and (smaller := shrunk_rows(rows)) != rows:
            rows = smaller
            next_basis, relations = syzygy_basis(rows, screening_field)
        maps.append({"syzygies": rows, "complete": syzygy_evidence(basis, found, rows, screening_field)})
        if not len(relations):
            return maps, syzygy_evidence(next_basis, relations, relations, screening_field)
        basis, found = next_basis, relations


def _judge(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    rows = claim.matrix(claim.value, "syzygies", width=len(matrix))

    def faults(examination: Examination) -> Iterator[str]:
        yield from rows_that_are_no_syzygies(matrix, rows)
        yield from missed_syzygies(examination, examination.call(syzygies, matrix).value, rows)
        for relation in filter(any, examination.call(syzygies, rows).value):
            yield f"the rows are not independent: they have the relation {row_text(relation)}"

    return claim.case({"syzygies": rows}, faults, rows)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"These rows are a basis of the relations among the rows of {the_matrix(problem)}"
    return f"The relations among the rows of {the_matrix(problem)} have no basis"


TASK = Task(
    name="free_syzygies",
    kinds=("free_syzygies",),
    state=_problem,
    solve=free_syzygies,
    judge=_judge,
    operation="syzygies",
    headlines={"free_syzygies": Headline(_headline)},
    command="syzygies --free",
    examples="ideals.SYZYGIES",
)
