"""Membership in a row module, or in the radical of an ideal."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import part
from certalg.engines.groebner.membership import (
    derive,
    least_power,
    lift_by_division,
    lift_by_linear_algebra,
    lift_by_substitution,
    short_cofactors,
)
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError
from certalg.inputs import FieldInput, MatrixInput, NamesInput, OrderInput
from certalg.isolation import time_limited
from certalg.tasks.inputs import target_rows
from certalg.tasks.modules.bases import read_order
from certalg.tasks.modules.generators import module_problem
from certalg.tasks.modules.phrases import the_row
from certalg.tasks.options import ORDER, RADICAL


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class LiftResult(Result[Matrix | None]):
    """The answer to whether rows are combinations of some generators.

    Attributes:
        exponents: For a yes about a radical, the power of each target that is lifted. Otherwise None.
        row: For a no, the index of a target row that is proved to be outside. Otherwise None.
    """

    exponents: tuple[int, ...] | None = None
    row: int | None = None

    @property
    def cofactors(self) -> Matrix | None:
        """This times the generators is the target, or its powers by `exponents`. None for a no."""
        matrix: Matrix | None = self.value
        return matrix


@time_limited
def lift(
    generators: MatrixInput,
    target: MatrixInput,
    *,
    radical: bool = False,
    order: OrderInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> LiftResult:
    """Write each row of the target as a combination of the generators, or prove that one is not.

    This is the test of membership in an ideal or a module.

    Args:
        generators: A flat list of polynomials for an ideal, or a matrix whose rows generate a module.
        target: A polynomial, a list of them, or rows as wide as the generators.
        radical: If True, the generators must be an ideal, and the least power of each target that is in it is
            lifted.
        order: The monomial order to divide in, as for `groebner`. It affects the time and the cofactors, but
            never the verdict. By default it is grevlex, or a lex order that suits the generators.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `cofactors` are X with `X * generators = target`; with `radical`, the product
            is the targets raised to the `exponents`. For a no, `row` is the index of a target that is outside
            the module, or outside the radical.

    Examples:
        >>> from certalg import lift
        >>> lift(["1 - x*y", "x^2"], "1").value
        [[x*y + 1, y^2]]
        >>> lift(["x^3"], "x").holds, lift(["x^3"], "x", radical=True).exponents
        (False, (3,))
    """
    problem = _problem(generators, target, radical, variables=variables, field=field, laurent=laurent)
    search = _lift_radical if radical else _lift
    chosen = None if order is None else read_order(order, problem.ring)
    return with_screening(partial(search, problem, chosen), *problem.parts.values())


def _problem(generators: Any, target: Any, radical: bool = False, order: Any = None, **ring: Any) -> Problem:
    sources = {"generators": generators, "target": target}
    problem = module_problem(partial(_problem_of, radical=radical), sources, **ring)
    if order is not None:
        read_order(order, problem.ring)  # it is no part of the problem, but a wrong one is an error
    return problem


def _problem_of(matrix: Matrix, rows: Matrix, *, radical: bool) -> Problem:
    if not len(matrix) and rows.shape[1] != matrix.shape[1]:
        matrix = Matrix(matrix.ring, [], rows.shape[1])
    if radical and matrix.shape[1] != 1:
        raise InputError(
            f"radical membership needs an ideal (one column), not {matrix.size_text()} generators"
        )
    parts = {"generators": matrix, "target": target_rows(rows, matrix.shape[1])}
    return Problem("radical_lift" if radical else "lift", matrix.ring, parts)


def _lift(problem: Problem, order: MonomialOrder | None, screening_field: PrimeField | None) -> LiftResult:
    generators, target = problem.parts["generators"], problem.parts["target"]
    if divided := lift_by_division(generators, target, order):
        return _by_basis(problem, *divided)
    prime = generators.ring.field if isinstance(generators.ring.field, PrimeField) else screening_field
    if prime and (cofactors := lift_by_linear_algebra(generators, target, prime)) is not None:
        return _member(problem, cofactors, "linear algebra")
    if order is None and (divided := lift_by_substitution(generators, target)):
        return _by_basis(problem, *divided)
    found, basis = derive(generators, target, screening_field, order)
    return _by_basis(
        problem, found if isinstance(found, int) else short_cofactors(found, generators, target), basis
    )


def _by_basis(problem: Problem, found: Matrix | int, basis: ModuleBasis) -> LiftResult:
    """From the cofactors, or the index of a row that has none."""
    if isinstance(found, Matrix):
        return _member(problem, found, "groebner")
    return LiftResult.certified(
        problem, holds=False, answer={"row": found}, evidence=basis.upper_bound(), route="groebner", row=found
    )


def _member(problem: Problem, cofactors: Matrix, route: str) -> LiftResult:
    return LiftResult.certified(
        problem,
        holds=True,
        value=cofactors,
        answer={"cofactors": cofactors},
        evidence={"method": "product"},
        route=route,
    )


def _lift_radical(
    problem: Problem, order: MonomialOrder | None, screening_field: PrimeField | None
) -> LiftResult:
    generators, target = problem.parts["generators"], problem.parts["target"]
    divided = lift_by_division(generators, target, order)
    if divided and isinstance(divided[0], Matrix):
        return _radical_member(problem, divided[0], (1,) * len(target))
    start = ModuleBasis.of_cleared_rows(generators, screening_field, order=order)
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
        powers.append(least_power(basis, element, screening_field))
    exponents = tuple(exponent for exponent, _ in powers)
    lifted = Matrix(problem.ring, ([f**k] for (f,), k in zip(target, exponents, strict=True)), 1)
    value = short_cofactors(basis.derivation([origin for _, origin in powers]), generators, lifted)
    return _radical_member(problem, value, exponents)


def _radical_member(problem: Problem, value: Matrix, exponents: tuple[int, ...]) -> LiftResult:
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


def _judge(claim: Claim) -> Case:
    if claim.problem.kind == "radical_lift":
        raise InputError("for lift, only a claimed True or False can be audited")
    generators = claim.problem.parts["generators"]
    target = claim.problem.parts["target"]
    cofactors = claim.matrix(claim.value, "cofactors", height=len(target), width=len(generators))

    def faults(_: Examination) -> Iterator[str]:
        return entry_errors("cofactors * generators", cofactors @ generators, target)

    return claim.case({"cofactors": cofactors}, faults, cofactors)


def _headline(result: LiftResult) -> str:
    problem = result.problem
    is_radical = problem.kind == "radical_lift"
    combination = f"a combination of {part(problem, 'generators')}"
    if result.row is None:
        return (
            f"{'A power of each entry of ' if is_radical else ''}{part(problem, 'target')} is {combination}"
        )
    target = problem.parts["target"]
    place = "" if len(target) == 1 else f" (row {result.row} of the target)"
    denial = "has no power that is" if is_radical else "is not"
    return f"{the_row(target, result.row)}{place} {denial} {combination}"


TASK = Task(
    name="lift",
    aliases=("change_matrix",),
    kinds=("lift", "radical_lift"),
    state=_problem,
    solve=lift,
    later_inputs=("target",),
    judge=_judge,
    operation="lift",
    has_script=True,
    headlines={"lift": Headline(_headline), "radical_lift": Headline(_headline)},
    options=(RADICAL, ORDER),
    command="lift",
    examples="ideals.TARGETS",
)
