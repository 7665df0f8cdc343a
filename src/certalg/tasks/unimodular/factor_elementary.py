"""A square matrix as a product of elementary matrices."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.engines.unimodular.elementary_factoring import factor, reduce_pair, searched
from certalg.engines.unimodular.steps import ElementaryProduct, Step
from certalg.engines.unimodular.tableau import Tableau
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.unimodular.claimed_steps import read_steps, steps_on_diagonal


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ElementaryResult(Result):
    """`steps` and `diagonal` are those of the value, an `ElementaryProduct`, or None."""

    @property
    def steps(self) -> list[Step] | None:
        return self.value.steps if self.holds else None

    @property
    def diagonal(self) -> list[Polynomial] | None:
        return self.value.diagonal if self.holds else None


@time_limited
def factor_elementary(
    matrix: Any,
    *,
    shortcuts: bool = True,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ElementaryResult:
    """Write a square matrix as E_1 ... E_k D, with elementary E_i and a diagonal D of units.

    From size 3 on this succeeds exactly when the determinant is a unit. Size 2 is decided too, except
    over a Laurent ring in several variables, where a failed search raises `Undecided`.
    `shortcuts=False` runs the general algorithm alone, which is practical only for very small input.

    >>> factor_elementary([["1", "x"], ["y", "2 + x*y"]]).value
    E(1, 0, y)
    E(0, 1, 1/2*x)
    diag(1, 2)
    >>> factor_elementary([["1 + x*y", "x^2"], ["-y^2", "1 - x*y"]]).holds
    False
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    tableau = searched(source) if shortcuts else Tableau(source)
    if not tableau.block().det().is_unit():
        return no_steps(problem, tableau, "determinant")
    if (
        len(source) == 2
        and tableau.columns
        and not reduce_pair(tableau, "border it with a 1 on the diagonal")
    ):
        return no_steps(problem, tableau, "leading_terms")
    value = factor(tableau, shortcuts)
    answer = {"steps": value.steps, "diagonal": value.diagonal}
    route = ", ".join(tableau.routes) or "unit pivots"
    return ElementaryResult.certified(
        problem, holds=True, value=value, answer=answer, evidence={"method": "product"}, route=route
    )


def _problem(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"matrix": source}, **ring)
    matrix.require_square("an elementary factorization")
    if not len(matrix):
        raise InputError("the matrix is empty")
    return Problem("factor_elementary", matrix.ring, {"matrix": matrix})


def no_steps(problem: Problem, tableau: Tableau, method: str) -> ElementaryResult:
    left, right = tableau.applied()
    evidence = {"method": method, "left": left, "right": right}
    return ElementaryResult.certified(problem, holds=False, evidence=evidence, route=method.replace("_", " "))


def _judge(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    word, listed = read_steps(claim.value, len(matrix), claim.read)
    diagonal = listed or [matrix.ring.one] * len(matrix)

    def faults(_: Examination) -> Iterator[str]:
        yield from steps_on_diagonal(word)
        yield from (f"diagonal entry {k} is not a unit" for k, f in enumerate(diagonal) if not f.is_unit())
        yield from entry_errors("the product", ElementaryProduct(word, diagonal).matrix(), matrix)

    return claim.case({"steps": word, "diagonal": diagonal}, faults)


TASK = Task(
    name="factor_elementary",
    kinds=("factor_elementary",),
    state=_problem,
    solve=factor_elementary,
    judge=_judge,
    command="elementary",
    examples="invertible matrices",
)
