"""Membership in a row module, or in the radical of an ideal."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from certalg.algebra import Matrix, Polynomial, PrimeField
from certalg.certificates import Problem, Rejected
from certalg.certificates.result import Result
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.linear.macaulay import Macaulay, degrees_to_try, row_degree
from certalg.engines.polynomial.clearing import cleared_rows, scaled
from certalg.engines.polynomial.modular_images import with_screening
from certalg.isolation import time_limited
from certalg.tasks.problem_table import lift_problem

_LINEAR_ALGEBRA_COST = 10**9
_EXTRA_DEGREES = 1
_SCREENED_EXPONENTS = 256


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class LiftResult(Result):
    """`cofactors` times the generators is the target; for a radical, its powers by `exponents`.

    When `holds` is False, `row` is the index of a target row that is proved to be outside.
    """

    exponents: tuple[int, ...] | None = None
    row: int | None = None

    @property
    def cofactors(self) -> Matrix | None:
        matrix: Matrix | None = self.value
        return matrix


@time_limited
def lift(
    generators: Any,
    target: Any,
    *,
    radical: bool = False,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> LiftResult:
    """Write each target row as a combination of the generators' rows, or prove that one is not.

    With `radical=True` the generators are an ideal, and the least power of each target in it is lifted.

    >>> lift(["1 - x*y", "x^2"], "1").value
    [[x*y + 1, y^2]]
    >>> lift(["x^3"], "x").holds, lift(["x^3"], "x", radical=True).exponents
    (False, (3,))
    """
    problem = lift_problem(generators, target, radical, variables=variables, field=field, laurent=laurent)
    return with_screening(partial(_lift_radical if radical else _lift, problem), *problem.parts.values())


def cofactors_from(basis: ModuleBasis, rows: Matrix) -> Matrix | int:
    """The cofactors of the rows, or the index of the first that has none."""
    origins = []
    for index, row in enumerate(rows):
        if (origin := basis.express(row)) is None:
            return index
        origins.append(origin)
    return basis.derivation(origins).expand()


def lift_by_basis(
    generators: Matrix, rows: Matrix, screening_field: PrimeField | None
) -> tuple[Matrix | int, ModuleBasis]:
    """`cofactors_from` a basis. A Laurent module is saturated only if its polynomial rows fail."""
    basis = ModuleBasis.of_cleared_rows(generators, screening_field)
    found = cofactors_from(basis, rows)
    if isinstance(found, int) and generators.ring.laurent:
        basis = basis.inverting(generators.ring.one, screening_field)
        found = cofactors_from(basis, rows)
    return found, basis


def _lift(problem: Problem, screening_field: PrimeField | None) -> LiftResult:
    generators, target = problem.parts["generators"], problem.parts["target"]
    prime = generators.ring.field if isinstance(generators.ring.field, PrimeField) else screening_field
    found: Matrix | int | None = _by_linear_algebra(generators, target, prime) if prime else None
    route = "linear algebra"
    if found is None:
        (found, basis), route = lift_by_basis(generators, target, screening_field), "groebner"
        if isinstance(found, int):
            return LiftResult.certified(
                problem,
                holds=False,
                answer={"row": found},
                evidence=basis.upper_bound(),
                route=route,
                row=found,
            )
    return LiftResult.certified(
        problem,
        holds=True,
        value=found,
        answer={"cofactors": found},
        evidence={"method": "product"},
        route=route,
    )


def _by_linear_algebra(generators: Matrix, target: Matrix, prime: PrimeField) -> Matrix | None:
    """Most members are combinations in which little cancels, and these cofactors are the smallest."""
    (rows, row_units), (goals, goal_units) = cleared_rows(generators), cleared_rows(target)
    low = max([0, *map(row_degree, goals)])
    for degree, cost in degrees_to_try(rows, low, low + _EXTRA_DEGREES):
        if cost > _LINEAR_ALGEBRA_COST:
            break
        if (cofactors := Macaulay(rows, degree, prime).solve(goals)) is not None:
            return scaled(generators.ring, [1 / unit for unit in goal_units], cofactors, row_units)
    return None


def _lift_radical(problem: Problem, screening_field: PrimeField | None) -> LiftResult:
    generators, target = problem.parts["generators"], problem.parts["target"]
    start = ModuleBasis.of_cleared_rows(generators, screening_field)
    basis = start.inverting(problem.ring.one, screening_field) if problem.ring.laurent else start
    powers = []
    for index, (element,) in enumerate(target):
        # Rabinowitsch: a power of f is in the ideal exactly when f has no inverse modulo it.
        if (
            basis.express([element]) is None
            and not (wider := start.inverting(element, screening_field)).is_everything()
        ):
            return LiftResult.certified(
                problem,
                holds=False,
                answer={"row": index},
                evidence=wider.upper_bound(),
                route="groebner",
                row=index,
            )
        powers.append(_least_power(basis, element, screening_field))
    exponents = tuple(exponent for exponent, _ in powers)
    value = basis.derivation([origin for _, origin in powers]).expand()
    answer = {"cofactors": value, "exponents": exponents}
    return LiftResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence={"method": "product"},
        route="groebner",
        exponents=exponents,
    )


def _least_power(
    basis: ModuleBasis, element: Polynomial, screening_field: PrimeField | None
) -> tuple[int, Origin]:
    exponent, (remainder,) = 1, basis.normal_form([element])
    while remainder:
        if screening_field and exponent > _SCREENED_EXPONENTS:
            raise Rejected("with an incomplete basis this search might not end")
        exponent, (remainder,) = exponent + 1, basis.normal_form([remainder * element])
    origin = basis.express([element**exponent])
    if origin is None:
        raise Rejected("the basis is incomplete")
    return exponent, origin
