"""A transfer matrix as a coprime fraction of polynomial matrices."""

from collections.abc import Iterator
from math import prod
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.factors.splitting import right_fraction
from certalg.formats import read_fractions
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.factors.factor_inputs import (
    checked_side,
    require_two_variables,
    the_transfer,
    transfer_problem,
)
from certalg.tasks.factors.is_minor_prime import common_factors
from certalg.tasks.options import SIDE


@time_limited
def matrix_fraction(
    transfer: MatrixInput,
    side: str = "right",
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[tuple[Matrix, Matrix]]:
    """Write a matrix of rational functions as a fraction of two coprime polynomial matrices.

    Args:
        transfer: A matrix whose entries are rational functions in up to two variables.
        side: "right" for `transfer = N D^-1`, or "left" for `transfer = D^-1 N`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the pair (N, D).

    Examples:
        >>> from certalg import matrix_fraction
        >>> N, D = matrix_fraction([["1/(2 - x)", "y/(2 - x)"]], "left").value
        >>> N, D
        ([[-1, -y]], [[x - 2]])
    """
    problem = _problem(transfer, side, variables=variables, field=field, laurent=laurent)
    tops, bottoms = (
        problem.parts[name] if side == "right" else problem.parts[name].T
        for name in ("numerators", "denominators")
    )

    require_two_variables(tops.above(bottoms), "a matrix fraction")
    numerator, denominator, evidence = right_fraction(tops, bottoms)
    value = (numerator, denominator) if side == "right" else (numerator.T, denominator.T)
    return Result.certified(
        problem,
        holds=True,
        value=value,
        answer={"numerator": value[0], "denominator": value[1]},
        evidence=evidence,
        route="divisor",
    )


def _problem(transfer: Any, side: str = "right", **ring: Any) -> Problem:
    tops, bottoms = read_fractions({"transfer": transfer}, **ring).pairs[0]
    return transfer_problem("matrix_fraction", tops, bottoms, side=checked_side(side))


def _judge(claim: Claim) -> Case:
    parts = claim.problem.parts
    is_right = parts["side"] == "right"
    height, width = parts["numerators"].shape
    size = width if is_right else height
    top, bottom = claim.parts("N", "D")
    answer = {
        "numerator": claim.matrix(top, "numerator", height=height, width=width),
        "denominator": claim.matrix(bottom, "denominator", height=size, width=size),
    }

    def faults(examination: Examination) -> Iterator[str]:
        matrices = (parts["numerators"], parts["denominators"], *answer.values())
        tops, bottoms, numerator, denominator = (part if is_right else part.T for part in matrices)
        line = "row" if is_right else "column"
        for k in range(len(tops)):
            common = prod(bottoms[k])
            cleared = Matrix(tops.ring, [[f * common / g for f, g in zip(tops[k], bottoms[k], strict=True)]])
            if cleared @ denominator != numerator[k : k + 1] * common:
                yield f"{line} {k} of the fraction is not that of the transfer matrix"
        stack = denominator.above(numerator)
        yield from common_factors(examination, stack, "it is not coprime: the maximal minors of D and N")

    return claim.case(answer, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    # In one variable the notions of coprimeness agree.
    coprime = "minor coprime" if len(problem.ring.variables) > 1 else "coprime"
    return f"This is a {coprime} {part(problem, 'side')} fraction of {the_transfer(problem)}"


TASK = Task(
    name="matrix_fraction",
    kinds=("matrix_fraction",),
    state=_problem,
    solve=matrix_fraction,
    judge=_judge,
    headlines={"matrix_fraction": Headline(_headline)},
    options=(SIDE,),
    command="fraction",
    examples="divisors.FRACTIONS",
)
