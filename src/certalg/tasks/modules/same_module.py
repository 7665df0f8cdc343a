"""Whether two lists of rows generate the same ideal or module."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import entry_errors
from certalg.certificates.headlines import part
from certalg.engines.groebner.membership import cofactors_from, lift_by_linear_algebra
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.modules.generators import module_problem
from certalg.tasks.modules.phrases import the_row


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SameModuleResult(Result[tuple[Matrix, Matrix] | None]):
    """The answer to whether two lists generate the same ideal or module.

    Attributes:
        value: For a yes, a pair (X, Y) with `X * first = second` and `Y * second = first`.
        side: For a no, "first" or "second": the list that has a row outside the other module.
        row: For a no, the index of that row.
    """

    side: str | None = None
    row: int | None = None


@time_limited
def same_module(
    first: MatrixInput,
    second: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> SameModuleResult:
    """Decide whether two lists generate the same ideal or module.

    Args:
        first: A flat list of polynomials for an ideal, or a matrix whose rows generate a module.
        second: The generators of the other one.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is a pair (X, Y) with `X * first = second` and `Y * second = first`. For a no, the
            row with the index `row` of the `side`, "first" or "second", is outside the other module.

    Examples:
        >>> from certalg import same_module
        >>> same_module(["x + y", "y"], ["x", "y"]).holds
        True
        >>> result = same_module(["x^2", "y"], ["x", "y"])
        >>> result.holds, result.side, result.row
        (False, 'second', 0)
    """
    problem = _problem(first, second, variables=variables, field=field, laurent=laurent)
    return with_screening(partial(_compare, problem), *problem.parts.values())


def _problem(first: Any, second: Any, **ring: Any) -> Problem:
    return pair_problem("same_module", first, second, **ring)


def pair_problem(kind: str, first: Any, second: Any, **ring: Any) -> Problem:
    """A problem on two modules of one width. An empty list takes the width of the other."""
    sources = {"first generators": first, "second generators": second}
    return module_problem(partial(_problem_of, kind), sources, **ring)


def _problem_of(kind: str, one: Matrix, other: Matrix) -> Problem:
    if not len(other):
        other = Matrix(one.ring, [], one.shape[1])
    elif not len(one):
        one = Matrix(one.ring, [], other.shape[1])
    elif other.shape == (one.shape[1], 1):
        # A flat list reads as a column, but beside a module of that width it can only mean one row.
        other = other.T
    elif one.shape == (other.shape[1], 1):
        one = one.T
    if one.shape[1] != other.shape[1]:
        raise InputError(
            f"the first generators are {one.size_text()} and the second {other.size_text()}, but they "
            "need the same number of columns; each generator is a row, and a flat list is an ideal"
        )
    return Problem(kind, one.ring, {"first": one, "second": other})


def _compare(problem: Problem, screening_field: PrimeField | None) -> SameModuleResult:
    prime = problem.ring.field if isinstance(problem.ring.field, PrimeField) else screening_field
    cofactors: dict[str, Any] = {}
    bases = {}
    for side, other in (("first", "second"), ("second", "first")):
        rows = problem.parts[side]
        generators = problem.parts[other]
        cofactors[side] = lift_by_linear_algebra(generators, rows, prime) if prime else None
        if cofactors[side] is None:
            bases[side] = ModuleBasis.of(generators, screening_field)
            for index, row in enumerate(rows):
                if bases[side].express(row) is None:
                    return _different(problem, side, index, bases[side])
    # Cofactors from a basis are dear, so they wait until the answer is known to be yes.
    for side, basis in bases.items():
        cofactors[side] = cofactors_from(basis, problem.parts[side])
    return SameModuleResult.certified(
        problem,
        holds=True,
        value=(cofactors["second"], cofactors["first"]),
        answer={"to_second": cofactors["second"], "to_first": cofactors["first"]},
        evidence={"method": "product"},
        route="groebner" if bases else "linear algebra",
    )


def _different(problem: Problem, side: str, row: int, other: ModuleBasis) -> SameModuleResult:
    return SameModuleResult.certified(
        problem,
        holds=False,
        answer={"side": side, "row": row},
        evidence=other.upper_bound(),
        route="groebner",
        side=side,
        row=row,
    )


def _judge(claim: Claim) -> Case:
    first, second = claim.problem.parts.values()
    forth, back = claim.parts("to_second", "to_first")
    to_second = claim.matrix(forth, "to_second", height=len(second), width=len(first))
    to_first = claim.matrix(back, "to_first", height=len(first), width=len(second))

    def faults(_: Examination) -> Iterator[str]:
        yield from entry_errors("to_second * first", to_second @ first, second)
        yield from entry_errors("to_first * second", to_first @ second, first)

    return claim.case({"to_second": to_second, "to_first": to_first}, faults, (to_second, to_first))


def _headline(result: SameModuleResult) -> str:
    problem = result.problem
    both = f"{part(problem, 'first')} and {part(problem, 'second')}"
    if result.side is None or result.row is None:
        return f"{both} generate the same ideal or module"
    outsider = the_row(problem.parts[result.side], result.row)
    other = part(problem, "second" if result.side == "first" else "first")
    return f"{both} do not generate the same module: {outsider} is not a combination of {other}"


TASK = Task(
    name="same_module",
    kinds=("same_module",),
    state=_problem,
    solve=same_module,
    later_inputs=("second",),
    judge=_judge,
    operation="unread",
    headlines={"same_module": Headline(_headline)},
    command="same",
    answer_form="matrices",
    examples="ideals.TWO_LISTS",
)
