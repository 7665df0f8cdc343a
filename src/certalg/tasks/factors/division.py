"""The public functions for factors, divisors and primeness."""

from dataclasses import dataclass, replace
from functools import partial
from math import prod
from typing import Any

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.certificates import Problem, Rejected
from certalg.certificates.result import Result
from certalg.engines.factors.coprime import common_factor, minor_prime_evidence
from certalg.engines.factors.splitting import greatest_divisor, left_factor
from certalg.engines.groebner import staircase
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.inverses.decision import InverseResult, left_inverse, right_inverse
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError, Undecided
from certalg.formats import read_matrices
from certalg.isolation import time_limited
from certalg.tasks.problem_table import TASKS, require_two_variables


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class DivisorResult(Result):
    """`divisor` is the square factor, and `cofactors` what is left of each input. Both are None for a no."""

    divisor: Matrix | None = None
    cofactors: tuple[Any, ...] | None = None


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class PrimenessResult(Result):
    """`factor` is the greatest common divisor of the maximal minors."""

    factor: Polynomial


@time_limited
def factor_matrix(
    matrix: Any,
    determinants: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """Square factors, in order, with exactly these determinants. In up to two variables they always exist.

    `holds` is False if the determinants do not multiply to that of the matrix.

    >>> matrix = [["w + z^2", "w + z^2 + z"], ["z^2 - z", "z^2 - 1"]]
    >>> [f.det() for f in factor_matrix(matrix, ["w", "z - 1"]).value]
    [w, z - 1]
    """
    problem = TASKS["factor_matrix"](matrix, determinants, variables=variables, field=field, laurent=laurent)
    source, wanted = problem.parts["matrix"], problem.parts["determinants"]
    if not (determinant := source.det()):
        raise InputError("the matrix is rank-deficient: its determinant is zero")
    if prod(wanted) != determinant:
        return Result.certified(problem, holds=False, evidence={"method": "product"}, route="determinant")
    require_two_variables(source, "factor_matrix")

    factors = [source]
    for part in wanted[:-1]:
        factors[-1:] = left_factor(factors[-1], part)
    return Result.certified(
        problem,
        holds=True,
        value=factors,
        answer={"factors": factors},
        evidence={"method": "product"},
        route="two variables",
    )


@time_limited
def right_divisor(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """(C, D) with matrix = C D, where D is square and the maximal minors of C are coprime.

    Then D is a greatest right divisor. It exists in up to two variables, and in more if the reduced minors
    have no common zero. If none is found, that is proved where they have too few zeros, and else `Undecided`.

    >>> right_divisor([["x^2 - y^2"], ["x*y + y^2"]]).divisor
    [[x + y]]
    """
    return _divisor(TASKS["right_divisor"](matrix, variables=variables, field=field, laurent=laurent))


@time_limited
def left_divisor(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """(D, C) with matrix = D C, for a wide matrix: the mirror image of `right_divisor`."""
    return _divisor(TASKS["left_divisor"](matrix, variables=variables, field=field, laurent=laurent))


@time_limited
def common_right_divisor(
    first: Any,
    second: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """A common right divisor that leaves minor prime cofactors: `right_divisor` of one above the other.

    Such a divisor is greatest. From three variables on there may be none, although a greatest one exists.

    >>> common_right_divisor([["x", "0"], ["0", "y"]], [["x", "x*y"]]).value.det()
    x*y
    """
    problem = TASKS["common_right_divisor"](first, second, variables=variables, field=field, laurent=laurent)
    result, size = (
        _divisor(problem),
        len(read_matrices({"first": first}, variables=variables, field=field, laurent=laurent)[0]),
    )
    return replace(
        result,
        value=result.divisor,
        cofactors=result.value and (result.value[0][:size], result.value[0][size:]),
    )


@time_limited
def common_left_divisor(
    first: Any,
    second: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """A common left divisor that leaves minor prime cofactors: `left_divisor` of one beside the other."""
    problem = TASKS["common_left_divisor"](first, second, variables=variables, field=field, laurent=laurent)
    result, size = (
        _divisor(problem),
        read_matrices({"first": first}, variables=variables, field=field, laurent=laurent)[0].shape[1],
    )
    return replace(
        result,
        value=result.divisor,
        cofactors=result.value and (result.value[1][:, :size], result.value[1][:, size:]),
    )


@time_limited
def gcd(
    polynomials: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """The monic greatest common divisor, with evidence that the `cofactors` are coprime.

    >>> result = gcd(["x^2 - y^2", "x*z + y*z"])
    >>> result.value, result.cofactors
    (x + y, (x - y, z))
    """
    result = _divisor(TASKS["gcd"](polynomials, variables=variables, field=field, laurent=laurent))
    return replace(result, value=result.value[1][0, 0], cofactors=result.value[0].T[0])


@time_limited
def is_minor_prime(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> PrimenessResult:
    """Whether the maximal minors have no common factor.

    >>> is_minor_prime(["x", "y"]).holds, is_zero_prime(["x", "y"]).holds
    (True, False)
    """
    problem = TASKS["is_minor_prime"](matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    tall = source if len(source) >= source.shape[1] else source.T
    common, reduced = common_factor(tall)
    holds = common.is_unit()
    evidence = (
        minor_prime_evidence(tall) if holds else {"method": "factor", "factor": common, "reduced": reduced}
    )
    return PrimenessResult.certified(problem, holds=holds, evidence=evidence, route="minors", factor=common)


@time_limited
def is_zero_prime(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult:
    """Whether the maximal minors have no common zero: whether there is a left inverse, or if wide a right
    one.
    """
    problem = TASKS["is_zero_prime"](matrix, variables=variables, field=field, laurent=laurent)
    return (left_inverse if problem.kind == "left_inverse" else right_inverse)(
        problem.parts["matrix"], field=problem.ring.field
    )


def require_full_rank(tall: Matrix, side: str) -> None:
    if not common_factor(tall)[0]:
        raise InputError(
            f"the matrix is rank-deficient: a {side} divisor needs independent "
            f"{'columns' if side == 'right' else 'rows'}"
        )


def _divisor(problem: Problem) -> DivisorResult:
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
