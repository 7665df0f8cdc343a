"""What the Hermite and the Smith form share: their result, their problem and their audit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Case, Claim, Examination, Problem, Result
from certalg.certificates.fault_words import row_text
from certalg.certificates.headlines import the_matrix
from certalg.engines.polynomial.substitutions import leading_in
from certalg.formats import read_matrices
from certalg.tasks.factors.factor_inputs import problem_in_variable, variable_index


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class FormResult(Result[Matrix]):
    """A normal form of a matrix, with the transformations. Their determinants are free of the variable.

    Attributes:
        value: The form, which is `left * matrix`, or `left * matrix * right`.
        left: The row operations, as a matrix.
        right: The column operations of a Smith form. Otherwise None.
    """

    left: Matrix
    right: Matrix | None = None


def form_problem(kind: str, matrix: Any, variable: Any = None, **ring: Any) -> Problem:
    return problem_in_variable(kind, read_matrices({"matrix": matrix}, **ring)[0], variable)


def judge_form(claim: Claim) -> Case:
    height, width = claim.problem.parts["matrix"].shape
    variable = claim.problem.parts["variable"]
    form = claim.matrix(claim.value, "form", height=height, width=width)

    def faults(examination: Examination) -> Iterator[str]:
        for k, (found, true) in enumerate(zip(form, examination.solved().value, strict=True)):
            if not _are_proportional(found, true, variable_index(claim.problem)):
                yield f"row {k} is not {row_text(true)}, even up to a factor without {variable}"

    return claim.case({"form": form}, faults, form)


def _are_proportional(first: Sequence[Polynomial], second: Sequence[Polynomial], z: int) -> bool:
    """By a factor that is free of z."""
    a, b = (leading_in(next(filter(None, row), row[0].ring.one), z) for row in (first, second))
    return [f * b for f in first] == [f * a for f in second]


def form_sentence(name: str, problem: Problem) -> str:
    variable = problem.parts["variable"]
    others = ", ".join(other for other in problem.ring.variables if other != variable)
    scalars = f", up to a factor in {others} in each row" if others else ""
    return f"This is the {name} form of {the_matrix(problem)} in {variable}{scalars}"
