"""A paraunitary matrix as a product of degree-one factors."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from math import atan2, remainder, tau
from operator import matmul
from typing import Any

from certalg.algebra import QQ, Matrix, Polynomial, Ring
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import the_matrix
from certalg.engines.banks.defects import constant_term, squared_modulus
from certalg.engines.banks.paraunitary import peeling
from certalg.engines.banks.paraunitary.peeling import Stage
from certalg.engines.banks.paraunitary.rounded_stages import nearby_stages
from certalg.engines.linear.echelon import solve_constant
from certalg.engines.polynomial.size_bounds import largest_coefficient, rounded_up, scientific
from certalg.errors import InputError, Undecided
from certalg.inputs import Bank, FieldInput, MatrixInput, NamesInput, NumberInput
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.is_paraunitary import ROUNDING_DEFECT, complex_matrix_problem
from certalg.tasks.filterbanks.tolerances import AdvisedResult, read_tap_tolerance, within
from certalg.tasks.inputs import read_into
from certalg.tasks.options import TOLERANCE


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ParaunitaryFactors(AdvisedResult[list[Matrix] | None]):
    """The factors of a paraunitary matrix.

    For two real channels in one variable, the matrix is also a scalar times R(a0) D R(a1) ... D R(ak) S. R is
    a rotation, D = diag(1, z) or diag(1, 1/z) like the factors, and S = diag(1, `sign`).

    Attributes:
        value: The list of matrices: a delay times I, the degree-one factors, and a constant.
        angles: The angles a0 to ak as floats, or None where there is no such form.
        sign: 1 or -1, or None likewise.
        distance: With a tolerance, no coefficient of the product is farther than this from the matrix's.
        advice: What to ask instead, where rounded taps may have caused a no. Otherwise None.
    """

    angles: list[float] | None = None
    sign: int | None = None
    distance: Fraction | None = None


@time_limited
def factor_paraunitary(
    matrix: MatrixInput | Bank[object],
    *,
    tolerance: NumberInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ParaunitaryFactors:
    """Split a paraunitary matrix H into a delay, factors of degree one, and a constant matrix.

    Each factor is `I - P + z P`, with an orthogonal projector P of rank one. Whether there is such a product
    is always decided in one variable, and for two rows.

    Args:
        matrix: H, or a `FilterBank`. A multiple of a paraunitary matrix will do.
        tolerance: With one, the factors are exact and each coefficient of their product is that near to H's.
            A large bank then gets projectors of higher rank, since exact products of many stages are slow.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` lists the matrices in order, and `ParaunitaryFactors` describes `angles`, `sign`
            and `distance`. A no means that there is no such product. With a tolerance there is no certified
            no.

    Raises:
        Undecided: If the search fails in several variables with more than two rows, or within a tolerance.
            The message then gives the best distance found.

    Examples:
        >>> from certalg import factor_paraunitary
        >>> factor_paraunitary(["(1 + z)/2", "(1 - z)/2"]).value[1]
        [[ 1/2*z + 1/2, -1/2*z + 1/2],
         [-1/2*z + 1/2,  1/2*z + 1/2]]
    """
    problem = _problem(matrix, tolerance=tolerance, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    product = source.paraconjugate() @ source
    variation = product - product.mapped(constant_term)
    if variation.is_zero() and (found := peeling.factorization(source)):
        return _factored(problem, *found, distance=Fraction(0), route="peeling")
    if "tolerance" in problem.parts:
        return _within_tolerance(problem)
    if not variation.is_zero():
        is_slight = largest_coefficient(variation) <= ROUNDING_DEFECT * _least_gain(product)
        advice = "Rounding of the taps may have caused this: give a tolerance, to get factors within it."
        return ParaunitaryFactors.certified(
            problem,
            holds=False,
            evidence={"method": "product"},
            route="product",
            advice=advice if is_slight else None,
        )
    faces = [peeling.face(source, k, sign) for k in range(len(source.ring.variables)) for sign in (1, -1)]
    spans = [solve_constant(_gram(face), _gram(source)) for face in faces]
    if any(span is None for span in spans):
        raise Undecided(
            "degree-one factors can be split off, but no order was found in which they end in a constant"
        )
    return ParaunitaryFactors.certified(
        problem, holds=False, evidence={"method": "spans", "spans": spans}, route="spans"
    )


def _problem(matrix: Any, *, tolerance: Any = None, **ring: Any) -> Problem:
    exact = complex_matrix_problem("factor_paraunitary", matrix, **ring)
    bound = read_tap_tolerance(tolerance, exact.parts["matrix"])
    if not bound:
        return exact
    return replace(exact, kind="approximate_stages", parts={**exact.parts, "tolerance": bound})


def _least_gain(product: Matrix) -> Fraction:
    """The least energy of a column. Beside a much larger one, any defect of that column would look slight."""
    return min(largest_coefficient(product[j, j : j + 1]) for j in range(len(product)))


def _within_tolerance(problem: Problem) -> ParaunitaryFactors:
    source = problem.parts["matrix"]
    tolerance = problem.parts["tolerance"]
    is_real = source.mapped(Polynomial.conjugate) == source
    found = nearby_stages(source, tolerance, None if is_real else _imaginary_unit(problem.ring))
    distance = rounded_up(found.distance, Fraction(1, 100))
    if found.distance > tolerance:
        raise Undecided(
            f"no degree-one factors were found within the tolerance {scientific(tolerance)}; "
            f"the best distance found is {scientific(distance)}"
        )
    distance = min(distance, tolerance)
    return _factored(problem, found.delay, found.stages, found.constant, distance=distance, route="rounding")


def _imaginary_unit(ring: Ring) -> Polynomial:
    try:
        return read_into(ring, ["I"], "the imaginary unit")[0, 0]
    except InputError:
        raise Undecided(
            f"the search for complex factors needs I, which is not in {ring.field}: give a field that has it"
        ) from None


def _factored(
    problem: Problem,
    delay: Polynomial,
    stages: list[Stage],
    constant: Matrix,
    *,
    distance: Fraction,
    route: str,
) -> ParaunitaryFactors:
    identity = Matrix.identity(problem.ring, len(constant))
    answer: dict[str, Any] = {
        "delay": delay,
        "stages": [[stage.delay, stage.projector] for stage in stages],
        "constant": constant,
    }
    if "tolerance" in problem.parts:
        answer["distance"] = distance
    return ParaunitaryFactors.certified(
        problem,
        holds=True,
        value=[identity * delay, *(stage.matrix() for stage in stages), constant],
        answer=answer,
        evidence={"method": "product"},
        route=route,
        distance=answer.get("distance"),
        **_angles(stages, constant),
    )


def _gram(matrix: Matrix) -> Matrix:
    return (matrix @ matrix.paraconjugate()).mapped(constant_term, matrix.ring)


def _angles(stages: list[Stage], constant: Matrix) -> dict[str, Any]:
    if len(constant) != 2:
        return {}
    parts = [*(stage.projector for stage in stages), constant]
    gram = constant.T @ constant
    is_real = all(part.mapped(Polynomial.conjugate) == part for part in parts)
    keeps_angles = bool(gram[0, 0]) and gram == Matrix.identity(gram.ring, len(gram)) * gram[0, 0]
    if len({stage.delay for stage in stages}) > 1 or not (is_real and keeps_angles):
        return {}

    def number(f: Polynomial) -> float:
        return float(f.raw.leading_coefficient()) if f else 0.0

    turns = [atan2(-2 * number(p[0, 1]), number(p[1, 1] - p[0, 0])) / 2 for p in parts[:-1]]
    turns.append(atan2(number(constant[1, 0]), number(constant[0, 0])))
    sign = -1 if constant.shape[1] == 2 and number(constant.det() / gram[0, 0]) < 0 else 1
    return {"angles": [remainder(b - a, tau) for a, b in pairwise([0, *turns])], "sign": sign}


def _judge(claim: Claim) -> Case:
    matrix = claim.problem.parts["matrix"]
    tolerance = claim.problem.parts.get("tolerance", Fraction(0))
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
                yield from _errors(f"V~ * V for factor {k}", factor.paraconjugate() @ factor, None, tolerance)
        yield from _errors("the product", reduce(matmul, factors), matrix, tolerance)

    return claim.case({"factors": factors}, faults)


def _errors(name: str, found: Matrix, wanted: Matrix | None, tolerance: Fraction) -> Iterator[str]:
    """From the identity, unless something else is wanted."""
    if not tolerance:
        yield from entry_errors(name, found, wanted)
        return
    error = found - (Matrix.identity(found.ring, len(found)) if wanted is None else wanted)
    for i, row in enumerate(error):
        for j, f in enumerate(row):
            if any(squared_modulus(c) > QQ.scalar(tolerance) ** 2 for _, c in f.scalar_terms()):
                size = scientific(largest_coefficient(error[i, j : j + 1]))
                yield f"entry ({i}, {j}) of {name} is off by {size}, which is more than the tolerance"


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            f"{the_matrix(problem)} is a product of a delay, paraunitary stages of degree one and a constant"
        )
    return f"{the_matrix(problem)} is no product of a delay, paraunitary stages of degree one and a constant"


def _approximate_headline(result: Result) -> str:
    problem = result.problem
    return (
        f"{the_matrix(problem)} is a product of a delay, paraunitary stages of degree one and a "
        f"constant{within(problem, 'the product')}"
    )


TASK = Task(
    name="factor_paraunitary",
    kinds=("factor_paraunitary", "approximate_stages"),
    state=_problem,
    solve=factor_paraunitary,
    judge=_judge,
    headlines={
        "factor_paraunitary": Headline(_headline),
        "approximate_stages": Headline(_approximate_headline),
    },
    options=(TOLERANCE,),
    command="paraunitary --factor",
    answer_form="matrices",
    examples="paraunitary.PRODUCTS",
)
