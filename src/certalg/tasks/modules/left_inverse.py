"""A left inverse, or a proof that there is none."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import NEGATIVE_POWERS, part, the_matrix
from certalg.certificates.result import V
from certalg.engines.banks.defects import minus_identity
from certalg.engines.banks.lattices import Unsampled
from certalg.engines.inverses.decision import decide
from certalg.engines.inverses.witnesses import ModularRankDrop, RankDrop
from certalg.engines.polynomial.modular_images import with_screening
from certalg.engines.polynomial.size_bounds import l1_norm, scientific
from certalg.errors import InputError, Rejected
from certalg.inputs import Bank, FieldInput, Form, MatrixInput, NamesInput, NumberInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.modules import near_inverses
from certalg.tasks.modules.near_inverses import Answer, advice_on, refuted_on_torus, with_tolerance
from certalg.tasks.options import TOLERANCE


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class InverseResult(Result[V]):
    """The answer to whether a matrix has a left or a right inverse.

    Attributes:
        witness: For a no, it may show a point where the rank drops. Otherwise None.
        error_bound: With a tolerance, a proved bound on the error that is at most the tolerance.
        advice: What to ask instead, where rounded coefficients gave a no, or where the inverse has more than
            twice the least energy. Otherwise None.
    """

    witness: RankDrop | ModularRankDrop | None = None
    error_bound: Fraction | None = None
    advice: str | None = None
    _is_transposed: bool = False  # a right inverse within a tolerance is proved as a left one

    @property
    def inverse(self) -> V:
        """The inverse, which is also the `value`; None if there is none."""
        return self.value

    def _headline(self) -> Headline:
        if not self._is_transposed:
            return super()._headline()
        asked = replace(self.problem, parts={**self.problem.parts, "matrix": self.problem.parts["matrix"].T})
        return Headline(lambda result: _near_sentence(asked, "right", holds=result.holds))

    def _answer_text(self) -> str:
        return super()._answer_text() + (f"\n{self.advice}" if self.advice else "")


@time_limited
def left_inverse(
    matrix: MatrixInput | Bank[Form],
    *,
    point: bool = False,
    tolerance: NumberInput | None = None,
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
        tolerance: A bound below 1 on the sum of the moduli of the coefficients in each row of
            `G * matrix - I`. With one, G has coefficients in doubles and low energy, and may have negative
            powers. By default G is exact.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `inverse` are G. A no means that no matrix over the ring is a left inverse, and
            `witness` may then show a point where the rank drops. With a tolerance, a no means that the rank
            drops where every variable has modulus 1.

    Raises:
        Undecided: If a search within the tolerance fails.

    Examples:
        >>> from certalg import left_inverse
        >>> left_inverse(["z", "z^2"], laurent=True).value
        [[z^-1, 0]]
        >>> left_inverse(["x^2 - 2", "y - x"], point=True).witness
        kernel vector (1) at x = t, y = t, where t^2 - 2 = 0
    """
    problem = _problem(matrix, tolerance, variables=variables, field=field, laurent=laurent)
    if problem.kind == near_inverses.KIND:
        return near_inverse_of(problem, point=point, right=False)
    result = inverse_of(problem, point=point)
    return replace(result, advice=advice_on(problem.parts["matrix"], result.value, "coefficients"))


def _problem(matrix: Any, tolerance: Any = None, **ring: Any) -> Problem:
    return with_tolerance(matrix_problem("left_inverse", matrix, **ring), tolerance, ring.get("laurent"))


def near_inverse_of(problem: Problem, *, point: bool, right: bool) -> InverseResult:
    """Solve a problem with a tolerance. For a right inverse, it has the transpose."""
    from certalg.engines.banks.synthesis.near_inverses import inverse_within  # loads NumPy

    if point:
        raise InputError("an exact point belongs to the exact question: ask for a point or give a tolerance")
    matrix = problem.parts["matrix"]
    refuted = refuted_on_torus(InverseResult, problem, matrix)
    if refuted is not None:
        return replace(refuted, _is_transposed=right)
    unsampled = Unsampled.in_dimensions(len(problem.ring.variables), matrix.shape[1])
    lattice = unsampled if problem.bank is None else problem.bank.lattice
    found = inverse_within(matrix, lattice, problem.parts["tolerance"])
    return InverseResult.certified(
        problem,
        holds=True,
        value=found.inverse.T if right else found.inverse,
        answer={"inverse": found.inverse, "error_bound": found.error_bound},
        evidence={"method": "product"},
        route=found.route,
        error_bound=found.error_bound,
        advice=found.advice,
        _is_transposed=right,
    )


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


def judge_near_inverse(claim: Claim, *, right: bool) -> Case:
    """For a right inverse, the problem has the transpose."""
    matrix, tolerance = claim.problem.parts["matrix"], claim.problem.parts["tolerance"]
    height, width = matrix.shape if right else matrix.shape[::-1]
    value = claim.matrix(claim.as_polyphase(synthesis=True), "inverse", height=height, width=width)
    inverse = value.T if right else value

    def faults(_: Examination) -> Iterator[str]:
        for index, row in enumerate(minus_identity(inverse @ matrix)):
            if (error := sum(map(l1_norm, row))) > tolerance:
                place = f"column {index} of H * G" if right else f"row {index} of G * H"
                yield f"{place} is off by {scientific(error)} in all, which is above the tolerance"

    return claim.case({"inverse": inverse}, faults, value)


def _judge(claim: Claim) -> Case:
    is_near = claim.problem.kind == near_inverses.KIND
    return judge_near_inverse(claim, right=False) if is_near else judge_inverse(claim)


def _near_sentence(problem: Problem, side: str, *, holds: bool) -> str:
    within = f"within {part(problem, 'tolerance')}" if holds else "within any tolerance below 1"
    if problem.bank is None:
        return f"{the_matrix(problem)} has {'a' if holds else 'no'} {side} inverse {within}{NEGATIVE_POWERS}"
    if holds:
        return f"These filters undo {the_matrix(problem)}, {within}"
    return f"No FIR filters undo {the_matrix(problem)} {within}"


def _near_headline(result: Result) -> str:
    return _near_sentence(result.problem, "left", holds=result.holds)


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
    kinds=("left_inverse", near_inverses.KIND),
    state=_problem,
    solve=left_inverse,
    judge=_judge,
    operation="lift",
    has_script=True,
    headlines={
        "left_inverse": Headline(_headline),
        near_inverses.KIND: Headline(_near_headline),
    },
    options=(TOLERANCE,),
    command="inverse",
    examples="inverses.TALL",
)
