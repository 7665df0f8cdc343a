"""A square matrix as a product of elementary matrices."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Polynomial
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import the_matrix
from certalg.engines.unimodular.elementary_factoring import factor, reduce_pair, searched
from certalg.engines.unimodular.steps import ElementaryProduct, Step
from certalg.engines.unimodular.tableau import Tableau
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.inputs import Bank, FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.unimodular.claimed_steps import read_steps, steps_on_diagonal


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ElementaryResult(Result[ElementaryProduct | None]):
    """An answer whose `value` is an `ElementaryProduct`, or None for a no."""

    @property
    def steps(self) -> list[Step] | None:
        """The steps (i, j, f) of the value, or None for a no."""
        return None if self.value is None else self.value.steps

    @property
    def diagonal(self) -> list[Polynomial] | None:
        """The units on the diagonal of the value, or None for a no."""
        return None if self.value is None else self.value.diagonal


@time_limited
def factor_elementary(
    matrix: MatrixInput | Bank[object],
    *,
    shortcuts: bool = True,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ElementaryResult:
    """Write a square matrix as a product of elementary matrices and a diagonal of units.

    An elementary matrix adds a multiple of one row to another. From size 3 on there is such a product exactly
    when the determinant is a unit. Size 2 is decided too, with the exception below.

    Args:
        matrix: A square matrix of polynomials, in any form that `certalg.matrix` reads.
        shortcuts: If False, the general algorithm runs alone, which is practical only for very small input.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the `ElementaryProduct` `E_1 ... E_k D`, whose parts are also in `steps` and
            `diagonal`. A no means that the matrix is no such product.

    Raises:
        Undecided: If the search fails for size 2 over a Laurent ring in several variables.

    Examples:
        >>> from certalg import factor_elementary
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


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_matrix(problem)} is a product of elementary matrices and a diagonal of units"
    return f"{the_matrix(problem)} is no product of elementary matrices and a diagonal of units"


TASK = Task(
    name="factor_elementary",
    kinds=("factor_elementary",),
    state=_problem,
    solve=factor_elementary,
    judge=_judge,
    headlines={"factor_elementary": Headline(_headline)},
    command="elementary",
    examples="inverses.SQUARE",
)
