"""What the tasks that ask for a greatest divisor share: their problem, its solution and its audit."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from os import PathLike
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.algebra.syntax.places import Place
from certalg.certificates import Case, Claim, Examination, Problem, Result
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.result import V
from certalg.engines.factors.coprime import common_factor, minor_prime_evidence
from certalg.engines.factors.splitting import greatest_divisor
from certalg.engines.groebner import staircase
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.unimodular.smaller_bases import shrunk_product
from certalg.errors import Rejected, Undecided
from certalg.formats import Text
from certalg.formats.arrays import shape_of
from certalg.tasks.factors.factor_inputs import require_full_rank
from certalg.tasks.factors.is_minor_prime import common_factors
from certalg.tasks.inputs import not_empty
from certalg.tasks.modules.lift import lift


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class DivisorResult(Result[V]):
    """An answer that splits a square factor off one or more inputs.

    Attributes:
        divisor: The square factor, or None for a no.
        cofactors: What is left of each input, or None for a no.
    """

    divisor: Matrix | None = None
    cofactors: tuple[Any, ...] | None = None


def divisor_problem(matrix: Matrix, side: str) -> Problem:
    return Problem("divisor", matrix.ring, {"matrix": not_empty(matrix), "side": side})


def divided_out(problem: Problem) -> DivisorResult:
    source, side = problem.parts["matrix"], problem.parts["side"]
    tall = source if side == "right" else source.T
    require_full_rank(tall, side)
    return with_screening(partial(_divide, problem, tall), tall)


def _divide(problem: Problem, tall: Matrix, screening_field: PrimeField | None) -> DivisorResult:
    if (found := greatest_divisor(tall, screening_field)) is None:
        if screening_field:
            raise Rejected("a basis that was guessed may be incomplete")
        return _no_divisor(problem, tall)
    cofactor, divisor, route = found
    cofactor, divisor = shrunk_product(cofactor, divisor)
    evidence, value = minor_prime_evidence(cofactor), (cofactor, divisor)
    if problem.parts["side"] == "left":
        value = divisor, cofactor = divisor.T, cofactor.T
    answer = {"cofactor": cofactor, "divisor": divisor}
    return DivisorResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence=evidence,
        route=route,
        divisor=divisor,
        cofactors=(cofactor,),
    )


def _no_divisor(problem: Problem, tall: Matrix) -> DivisorResult:
    """The maximal minors of an N x P matrix vanish nowhere, or in codimension at most N - P + 1."""
    (common, reduced), count = common_factor(tall), len(tall.ring.variables)
    basis = ModuleBasis.of(Matrix(tall.ring, [reduced]).T, None)
    if (
        not 0
        <= staircase.dimension([e.lead for e in basis.elements], 1, count)
        < count - (len(tall) - tall.shape[1] + 1)
    ):
        raise Undecided(
            "the reduced minors have common zeros and no divisor was found, but nothing here proves "
            "that there is none"
        )
    evidence = {"method": "codimension", "factor": common, "reduced": reduced, "order": basis.order}
    return DivisorResult.certified(
        problem,
        holds=False,
        evidence=evidence | {"basis": basis.rows(), "proof": basis.proof()},
        route="codimension",
    )


def judge_division(claim: Claim) -> Case:
    """For both factors in order, or for the divisor alone."""
    if not _is_pair(claim.value):
        return judge_divisor(claim)
    cofactor, divisor = claimed_factors(claim)

    def faults(examination: Examination) -> Iterator[str]:
        yield from product_errors(claim.problem, cofactor, divisor)
        is_right = claim.problem.parts["side"] == "right"
        yield from _smallness(examination, cofactor if is_right else cofactor.T, divisor)

    return claim.case({"cofactor": cofactor, "divisor": divisor}, faults)


def judge_divisor(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    is_right = claim.problem.parts["side"] == "right"
    size = _divisor_size(claim.problem)
    divisor = claim.matrix(claim.value, "divisor", height=size, width=size)

    def faults(examination: Examination) -> Iterator[str]:
        if is_right:
            lifted = examination.call(lift, divisor, matrix)
        else:
            lifted = examination.call(lift, divisor.T, matrix.T)
        if not lifted:
            yield f"it does not divide {'row' if is_right else 'column'} {lifted.row}"
        if not divisor.det():
            yield "the divisor is singular"
        yield from _smallness(examination, lifted.value, divisor)

    return claim.case({"divisor": divisor}, faults)


def claimed_factors(claim: Claim) -> tuple[Matrix, Matrix]:
    """The cofactor and the divisor, which the answer lists in the order of their product."""
    if claim.problem.parts["side"] == "right":
        cofactor, divisor = claim.parts("cofactor", "divisor")
    else:
        divisor, cofactor = claim.parts("divisor", "cofactor")
    height, width = claim.problem.parts["matrix"].shape
    size = _divisor_size(claim.problem)
    return (
        claim.matrix(cofactor, "cofactor", height=height, width=width),
        claim.matrix(divisor, "divisor", height=size, width=size),
    )


def product_errors(problem: Problem, cofactor: Matrix, divisor: Matrix) -> Iterator[str]:
    whole = cofactor @ divisor if problem.parts["side"] == "right" else divisor @ cofactor
    return entry_errors("the product", whole, problem.parts["matrix"])


def _smallness(examination: Examination, tall: Matrix, divisor: Matrix) -> Iterator[str]:
    """Why a divisor that leaves this cofactor is not the one asked for."""
    height, width = tall.shape
    if height < width:
        yield "the matrix is rank-deficient"
    variables = used_variables(examination.problem.parts["matrix"].nonzero_entries())
    # Only in these cases must a greatest divisor leave coprime minors.
    if len(variables) <= 2 or width in (1, height):
        yield from common_factors(examination, tall, "it is not greatest: the cofactor's maximal minors")
    else:
        for fault in common_factors(examination, tall, "the cofactor is not minor prime: its maximal minors"):
            yield f"{fault}. In three or more variables the divisor may be greatest all the same"
    if not divisor.det():
        yield "the divisor is singular"


def _divisor_size(problem: Problem) -> int:
    height, width = problem.parts["matrix"].shape
    return int(width if problem.parts["side"] == "right" else height)


def _is_pair(claimed: Any) -> bool:
    """A tuple, or a list of matrices. Any other list holds the rows of one matrix."""
    if not isinstance(claimed, list):
        return isinstance(claimed, tuple)
    return all(
        isinstance(item, Matrix | Text | PathLike) or len(shape_of(item, Place("claimed"))) == 2
        for item in claimed
    )
