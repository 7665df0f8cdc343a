"""Generators of the relations among rows."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import row_text
from certalg.certificates.headlines import part
from certalg.engines.groebner.koszul import koszul_syzygies
from certalg.engines.groebner.relations import syzygy_basis, syzygy_evidence, without_redundancy
from certalg.engines.polynomial.modular_images import with_screening
from certalg.formats.reading import read_generators
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.generators import line_as_ideal
from certalg.tasks.modules.lift import lift


@time_limited
def syzygies(
    generators: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[Matrix]:
    """Find the linear relations among polynomials, or among the rows of a matrix.

    Args:
        generators: A flat list of polynomials for an ideal, or a matrix whose rows generate a module. A line
            such as "x*y, y^2" is an ideal too.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. The rows of `value` generate every S with `S * generators = 0`, and none is a
            combination of the others.

    Examples:
        >>> from certalg import syzygies
        >>> syzygies(["x*y", "y^2", "x*y + y^2"]).value
        [[1, 1,     -1],
         [0, x + y, -y]]
    """
    problem = _problem(generators, variables=variables, field=field, laurent=laurent)
    return with_screening(partial(_syzygies, problem), problem.parts["generators"])


def _problem(generators: Any, **ring: Any) -> Problem:
    matrix = line_as_ideal(read_generators({"generators": generators}, **ring))
    return Problem("syzygies", matrix.ring, {"generators": matrix})


def _syzygies(problem: Problem, screening_field: PrimeField | None) -> Result:
    generators = problem.parts["generators"]
    if koszul := koszul_syzygies(generators, screening_field):
        route = "regular sequence"
        value, evidence = koszul
    else:
        route = "groebner"
        basis, found = syzygy_basis(generators, screening_field)
        value = without_redundancy(found, screening_field)
        evidence = syzygy_evidence(basis, found, value, screening_field)
    return Result.certified(
        problem, holds=True, value=value, answer={"syzygies": value}, evidence=evidence, route=route
    )


def _judge(claim: Claim) -> Case:
    generators = claim.problem.parts["generators"]
    rows = claim.matrix(claim.value, "syzygies", width=len(generators))

    def faults(examination: Examination) -> Iterator[str]:
        yield from rows_that_are_no_syzygies(generators, rows)
        yield from missed_syzygies(examination, examination.solved().value, rows)

    return claim.case({"syzygies": rows}, faults, rows)


def rows_that_are_no_syzygies(generators: Matrix, rows: Matrix) -> Iterator[str]:
    for k, row in enumerate(rows @ generators):
        if any(row):
            yield f"row {k} is not a syzygy: it gives {row_text(row)}"


def missed_syzygies(examination: Examination, true: Matrix, rows: Matrix) -> Iterator[str]:
    if not (lifted := examination.call(lift, rows, true)):
        yield f"the syzygy {row_text(true[lifted.row])} is not generated"


def _headline(result: Result) -> str:
    problem = result.problem
    return f"These rows generate all relations among {part(problem, 'generators')}"


TASK = Task(
    name="syzygies",
    kinds=("syzygies",),
    state=_problem,
    solve=syzygies,
    judge=_judge,
    operation="syzygies",
    has_script=True,
    headlines={"syzygies": Headline(_headline)},
    command="syzygies",
    examples="ideals.SYZYGIES",
)
