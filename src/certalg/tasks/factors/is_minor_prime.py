"""Whether the maximal minors of a matrix are coprime."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.printing import brief
from certalg.certificates import Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import the_matrix
from certalg.engines.factors.coprime import common_factor, minor_prime_evidence
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import matrix_problem


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class PrimenessResult(Result[None]):
    """The answer to whether the maximal minors of a matrix are coprime.

    Attributes:
        factor: The greatest common divisor of the maximal minors.
    """

    factor: Polynomial


@time_limited
def is_minor_prime(
    matrix: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> PrimenessResult:
    """Decide whether the maximal minors of a matrix have no common factor.

    The maximal minors are the determinants of its largest square submatrices.

    Args:
        matrix: A matrix of polynomials, in any form that `certalg.matrix` reads.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that they are coprime, and a no that they share a factor. In both cases `factor` is their
            greatest common divisor, and `value` is None.

    Examples:
        >>> from certalg import is_minor_prime, is_zero_prime
        >>> is_minor_prime(["x", "y"]).holds, is_zero_prime(["x", "y"]).holds
        (True, False)
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    tall = source if len(source) >= source.shape[1] else source.T
    common, reduced = common_factor(tall)
    holds = common.is_unit()
    evidence = (
        minor_prime_evidence(tall) if holds else {"method": "factor", "factor": common, "reduced": reduced}
    )
    return PrimenessResult.certified(problem, holds=holds, evidence=evidence, route="minors", factor=common)


def _problem(matrix: Any, **ring: Any) -> Problem:
    return matrix_problem("is_minor_prime", matrix, **ring)


def common_factors(examination: Examination, tall: Matrix, subject: str) -> Iterator[str]:
    """For the audits of other tasks: the fault of a matrix that should be minor prime."""
    if not (prime := examination.call(is_minor_prime, tall)):
        yield f"{subject} have the common factor {brief(prime.factor)}"


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"The maximal minors of {the_matrix(problem)} are coprime"
    return f"The maximal minors of {the_matrix(problem)} have a common factor"


TASK = Task(
    name="is_minor_prime",
    kinds=("is_minor_prime",),
    state=_problem,
    solve=is_minor_prime,
    headlines={"is_minor_prime": Headline(_headline)},
    command="prime",
    examples="divisors.MINORS",
)
