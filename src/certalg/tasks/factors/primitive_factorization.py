"""Taking out of a matrix the factor of its minors that is free of one variable."""

from collections.abc import Iterator
from typing import Any

from certalg.algebra import Matrix
from certalg.algebra.printing import brief
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import part, the_matrix
from certalg.engines.factors.coprime import common_factor, minor_prime_evidence
from certalg.engines.linear.primitive_factors import content, split_off
from certalg.engines.polynomial.divisibility import irreducible_factors
from certalg.engines.unimodular.smaller_bases import shrunk_product
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, MatrixInput, NameInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.division import DivisorResult, claimed_factors, product_errors
from certalg.tasks.factors.factor_inputs import (
    checked_side,
    problem_in_variable,
    require_full_rank,
    variable_index,
)
from certalg.tasks.options import SIDE, VARIABLE


@time_limited
def primitive_factorization(
    matrix: MatrixInput,
    variable: NameInput | None = None,
    side: str = "left",
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult[tuple[Matrix, Matrix]]:
    """Split off a matrix the factor of its maximal minors that is free of one variable.

    What is left, P, is primitive as a matrix of polynomials in that variable. The determinant of the square
    factor is in the other variable alone, and no such polynomial divides all maximal minors of P.

    Args:
        matrix: A matrix of polynomials in up to two variables, of full rank.
        variable: The name of the main variable. By default the first.
        side: "left" for `matrix = L P`, or "right" for `matrix = P R`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: It must not be True, since this needs a polynomial ring.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is (L, P) or (P, R), `divisor` is the square factor, and `cofactors` holds P.

    Examples:
        >>> from certalg import primitive_factorization
        >>> primitive_factorization([["w + z^2", "w + z^2 + z"], ["z^2 - z", "z^2 - 1"]], "z").divisor.det()
        w
    """
    problem = _problem(matrix, variable, side, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    z = variable_index(problem)
    rest = source if side == "left" else source.T
    require_full_rank(rest.T, side)
    divisor = Matrix.identity(source.ring, len(rest))
    for prime in irreducible_factors(content([common_factor(rest.T)[0]], z)):
        factor, rest = split_off(rest, prime, z, source.ring.variables.index(prime.used_variables()[0]))
        divisor @= factor
    divisor, rest = shrunk_product(divisor, rest)
    evidence, value = minor_prime_evidence(rest.T, content_in=z), (divisor, rest)
    if side == "right":
        value = rest, divisor = rest.T, divisor.T
    answer = {"cofactor": rest, "divisor": divisor}
    return DivisorResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence=evidence,
        route="Euclid",
        divisor=divisor,
        cofactors=(rest,),
    )


def _problem(source: Any, variable: Any = None, side: str = "left", **ring: Any) -> Problem:
    return problem_in_variable(
        "primitive_factorization",
        read_matrices({"matrix": source}, **ring)[0],
        variable,
        side=checked_side(side),
    )


def _judge(claim: Claim) -> Case:
    cofactor, divisor = claimed_factors(claim)

    def faults(examination: Examination) -> Iterator[str]:
        yield from product_errors(claim.problem, cofactor, divisor)
        wanted = examination.solved().divisor.det()
        found = divisor.det()
        ratio = found.exact_quotient(wanted)
        if not (ratio and ratio.is_unit()):
            yield (
                f"the divisor has the determinant {brief(found)}, but the minors' factor without "
                f"{claim.problem.parts['variable']} is {brief(wanted)}"
            )

    return claim.case({"cofactor": cofactor, "divisor": divisor}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    return f"{the_matrix(problem)} has a primitive factorization in {part(problem, 'variable')}"


TASK = Task(
    name="primitive_factorization",
    kinds=("primitive_factorization",),
    state=_problem,
    solve=primitive_factorization,
    judge=_judge,
    headlines={"primitive_factorization": Headline(_headline)},
    options=(VARIABLE, SIDE),
    command="divisor --primitive",
    examples="divisors.CONTENTS",
)
