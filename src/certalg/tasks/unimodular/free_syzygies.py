"""A free basis of the syzygies of a matrix."""

from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Problem, Rejected
from certalg.certificates.result import Result
from certalg.engines.factors.free_bases import free_basis
from certalg.engines.inverses.decision import decide
from certalg.engines.polynomial.modular_images import with_screening
from certalg.engines.unimodular.frames import frame
from certalg.isolation import time_limited
from certalg.tasks.modules.syzygies import syzygy_basis, syzygy_evidence, without_redundancy
from certalg.tasks.problem_table import TASKS


@time_limited
def free_syzygies(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """A free basis of the rows S with S * matrix = 0, or a proof that they have none.

    There is one if the matrix has a left inverse, and always in up to two variables.

    >>> free_syzygies(["x", "y", "1 - x*y"]).value.shape
    (2, 3)
    >>> free_syzygies(["x", "y"]).holds, free_syzygies(["x", "y", "z"]).holds
    (True, False)
    """
    problem = TASKS["free_syzygies"](matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    found = frame(source) if len(source) >= source.shape[1] else None
    if found is None:
        return with_screening(partial(_by_resolution, problem), source)
    evidence = {"method": "completion", "inverse": found.inverse, "complement": found.complement}
    return Result.certified(
        problem,
        holds=True,
        value=found.kernel,
        answer={"syzygies": found.kernel},
        evidence=evidence,
        route=found.route,
    )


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
    maps = []
    basis, found = syzygy_basis(matrix, screening_field)
    while True:
        rows = without_redundancy(found, screening_field).mapped(matrix.ring, matrix.ring)
        next_basis, relations = syzygy_basis(rows, screening_field)
        if len(relations) and (free := free_basis(rows, screening_field)) is not None:
            rows = free
            next_basis, relations = syzygy_basis(rows, screening_field)
        maps.append({"syzygies": rows, "complete": syzygy_evidence(basis, found, rows, screening_field)})
        if not len(relations):
            return maps, syzygy_evidence(next_basis, relations, relations, screening_field)
        basis, found = next_basis, relations
