"""A paraunitary matrix as a product of degree-one factors."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from math import atan2, remainder, tau
from operator import matmul
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.engines.banks import peeling
from certalg.engines.banks.defects import constant_term
from certalg.engines.banks.peeling import Stage
from certalg.engines.linear.echelon import solve_constant
from certalg.errors import InputError, Undecided
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.is_paraunitary import complex_matrix_problem


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ParaunitaryFactors(Result):
    """`value` lists the matrices: a delay times I, the degree-one factors, and a constant.

    For two real channels in one variable, the matrix is also a scalar times R(a0) D R(a1) ... D R(ak) S with
    these `angles`. R is a rotation, D = diag(1, z) or diag(1, 1/z) like the factors, and S = diag(1, `sign`).
    """

    angles: list[float] | None = None
    sign: int | None = None


@time_limited
def factor_paraunitary(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ParaunitaryFactors:
    """Write H as a delay times factors I - P + z P, with orthogonal projectors P of rank one, times a
    constant.

    `holds` is False if there is no such product. That is always decided in one variable, and for two rows.
    Otherwise `Undecided` is raised when the search fails. A multiple of a paraunitary matrix will do.

    >>> factor_paraunitary(["(1 + z)/2", "(1 - z)/2"]).value[1]
    [[ 1/2*z + 1/2, -1/2*z + 1/2],
     [-1/2*z + 1/2,  1/2*z + 1/2]]
    """
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source, ring = problem.parts["matrix"], problem.ring
    if not all(f.is_constant() for f in (source.paraconjugate() @ source).nonzero_entries()):
        return ParaunitaryFactors.certified(
            problem, holds=False, evidence={"method": "product"}, route="product"
        )
    if found := peeling.factorization(source):
        delay, stages, constant = found
        value = [Matrix.identity(ring, len(source)) * delay, *(stage.matrix() for stage in stages), constant]
        answer = {"delay": delay, "stages": [[s.delay, s.projector] for s in stages], "constant": constant}
        return ParaunitaryFactors.certified(
            problem,
            holds=True,
            value=value,
            answer=answer,
            evidence={"method": "product"},
            route="peeling",
            **_angles(stages, constant),
        )
    faces = [peeling.face(source, k, sign) for k in range(len(ring.variables)) for sign in (1, -1)]
    spans = [solve_constant(_gram(face), _gram(source)) for face in faces]
    if any(span is None for span in spans):
        raise Undecided(
            "degree-one factors can be split off, but no order was found in which they end in a constant"
        )
    return ParaunitaryFactors.certified(
        problem, holds=False, evidence={"method": "spans", "spans": spans}, route="spans"
    )


def _problem(matrix: Any, **ring: Any) -> Problem:
    return complex_matrix_problem("factor_paraunitary", matrix, **ring)


def _gram(matrix: Matrix) -> Matrix:
    return (matrix @ matrix.paraconjugate()).mapped(constant_term, matrix.ring)


def _angles(stages: list[Stage], constant: Matrix) -> dict[str, Any]:
    parts, gram = [*(stage.projector for stage in stages), constant], constant.T @ constant
    is_real = all(part.mapped(Polynomial.conjugate) == part for part in parts)
    keeps_angles = bool(gram[0, 0]) and gram == Matrix.identity(gram.ring, len(gram)) * gram[0, 0]
    if len(constant) != 2 or len({stage.delay for stage in stages}) > 1 or not (is_real and keeps_angles):
        return {}

    def number(f: Polynomial) -> float:
        return float(f.raw.leading_coefficient()) if f else 0.0

    turns = [atan2(-2 * number(p[0, 1]), number(p[1, 1] - p[0, 0])) / 2 for p in parts[:-1]]
    turns.append(atan2(number(constant[1, 0]), number(constant[0, 0])))
    sign = -1 if constant.shape[1] == 2 and number(constant.det() / gram[0, 0]) < 0 else 1
    return {"angles": [remainder(b - a, tau) for a, b in pairwise([0, *turns])], "sign": sign}


def _judge(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    height, width = matrix.shape
    if not isinstance(claim.value, list | tuple) or not claim.value:
        raise InputError("the claimed answer must be a list of matrices")
    *squares, last = claim.value
    factors = [claim.matrix(square, "factor", height=height, width=height) for square in squares]
    factors.append(claim.matrix(last, "factor", height=height, width=width))

    def faults(_: Examination) -> Iterator[str]:
        for k, factor in enumerate(factors):
            degree = peeling.total_width(factor)
            if degree > 1:
                yield f"factor {k} has degree {degree}"
            is_final_constant = degree == 0 and k == len(factors) - 1
            if not is_final_constant:
                yield from entry_errors(f"V~ * V for factor {k}", factor.paraconjugate() @ factor)
        yield from entry_errors("the product", reduce(matmul, factors), matrix)

    return claim.case({"factors": factors}, faults)


TASK = Task(
    name="factor_paraunitary",
    kinds=("factor_paraunitary",),
    state=_problem,
    solve=factor_paraunitary,
    judge=_judge,
    command="paraunitary --factor",
    answer_form="matrices",
    examples="paraunitary matrices",
)
