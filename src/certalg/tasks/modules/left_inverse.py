"""A left inverse, or a proof that there is none."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import the_matrix
from certalg.certificates.result import V
from certalg.engines.inverses.decision import decide
from certalg.engines.inverses.witnesses import ModularRankDrop, RankDrop
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import Rejected
from certalg.inputs import Bank, FieldInput, Form, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem

Answer = TypeVar("Answer", bound=Result)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class InverseResult(Result[V]):
    """The answer to whether a matrix has a left or a right inverse.

    Attributes:
        witness: For a no, it may show a point where the rank drops. Otherwise None.
    """

    witness: RankDrop | ModularRankDrop | None = None

    @property
    def inverse(self) -> V:
        """The inverse, which is also the `value`; None if there is none."""
        return self.value


@time_limited
def left_inverse(
    matrix: MatrixInput | Bank[Form],
    *,
    point: bool = False,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult[Form | None]:
    """Find a polynomial matrix G with `G * matrix = I`, or prove that there is none.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        point: If True, a no always has as its `witness` an exact point where the rank drops. That can take
            much longer than the verdict.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `inverse` are G. A no means that no matrix over the ring is a left inverse, and
            `witness` may then show a point where the rank drops.

    Examples:
        >>> from certalg import left_inverse
        >>> left_inverse(["z", "z^2"], laurent=True).value
        [[z^-1, 0]]
        >>> left_inverse(["x^2 - 2", "y - x"], point=True).witness
        kernel vector (1) at x = t, y = t, where t^2 - 2 = 0
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    return inverse_of(problem, point=point)


def _problem(matrix: Any, **ring: Any) -> Problem:
    return matrix_problem("left_inverse", matrix, **ring)


def inverse_of(problem: Problem, *, point: bool = False) -> InverseResult:
    """Solve a problem that asks for a left or a right inverse."""
    return with_screening(partial(_invert, problem, point), problem.parts["matrix"])


def _invert(problem: Problem, point: bool, screening_field: PrimeField | None) -> InverseResult:
    matrix, right = problem.parts["matrix"], problem.kind != TASK.name
    found = decide(matrix.T if right else matrix, screening_field, point)
    if found.inverse is None:
        return InverseResult.certified(
            problem, holds=False, evidence=found.evidence, route=found.route, witness=found.witness
        )
    value = found.inverse.T if right else found.inverse
    return InverseResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": value},
        evidence={"method": "product"},
        route=found.route,
    )


def refutation(problem: Problem, matrix: Matrix, kind: type[Answer]) -> Answer:
    """The proved no to a problem that needs a left inverse of this matrix, which has none."""

    def refute(screening_field: PrimeField | None) -> Answer:
        found = decide(matrix, screening_field)
        if found.inverse is not None:
            raise Rejected("internal error: the matrix has a left inverse after all")
        return kind.certified(problem, holds=False, evidence=found.evidence, route=found.route)

    return with_screening(refute, matrix)


def judge_inverse(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    height, width = matrix.shape
    inverse = claim.matrix(claim.as_polyphase(synthesis=True), "inverse", height=width, width=height)

    def faults(_: Examination) -> Iterator[str]:
        if claim.problem.kind != TASK.name:
            return entry_errors("H * G", matrix @ inverse)
        return entry_errors("G * H", inverse @ matrix)

    return claim.case({"inverse": inverse}, faults, inverse)


def _headline(result: Result) -> str:
    problem = result.problem
    if problem.bank is not None:
        if result.holds:
            return f"These synthesis filters undo {the_matrix(problem)}"
        return f"No FIR filters undo {the_matrix(problem)} exactly"
    if result.holds:
        return f"{the_matrix(problem)} has a left inverse"
    return f"{the_matrix(problem)} has no left inverse"


TASK = Task(
    name="left_inverse",
    aliases=("inverse",),
    kinds=("left_inverse",),
    state=_problem,
    solve=left_inverse,
    judge=judge_inverse,
    operation="lift",
    has_script=True,
    headlines={"left_inverse": Headline(_headline)},
    command="inverse",
    examples="inverses.TALL",
)
