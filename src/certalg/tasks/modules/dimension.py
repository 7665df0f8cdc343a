"""The Krull dimension of the quotient by a module."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import NEGATIVE_POWERS, part
from certalg.engines.groebner import staircase
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.errors import InputError
from certalg.tasks.modules.bases import Basis, cited_basis, groebner_problem
from certalg.tasks.modules.phrases import off_axes
from certalg.tasks.options import MODULE_ORDER, ORDER


def dimension(basis: Basis) -> Result:
    value = _dimension_of(basis.restored())
    return basis.consequence("dimension", {}, value, {"dimension": value})


def _dimension_of(basis: ModuleBasis) -> int:
    leads = [element.lead for element in basis.elements]
    return staircase.dimension(leads, basis.generators.shape[1], len(basis.ring.variables))


def _solve(generators: Any, **options: Any) -> Result:
    return dimension(Basis.solved(groebner_problem(generators, **options)))


def _problem(generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any) -> Problem:
    return replace(groebner_problem(generators, order, module_order, **ring), kind="dimension")


def _judge(claim: Claim) -> Case:
    (number,) = claim.numbers("dimension", "one integer", 1)
    if number.denominator != 1 or not -1 <= number < 10**18:
        raise InputError("the claimed dimension must be an integer, -1 or more")

    def faults(examination: Examination) -> Iterator[str]:
        true = _dimension_of(cited_basis(examination))
        examination.note_solution(true)
        if true != number:
            yield f"the dimension is {true}"

    return claim.case({"dimension": int(number)}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    if problem.parts["generators"].shape[1] != 1:
        laurent = NEGATIVE_POWERS if problem.ring.laurent else ""
        return (
            f"The quotient by the rows of {part(problem, 'generators')} has dimension {result.value}{laurent}"
        )
    zeros = f"zeros of {part(problem, 'generators')}{off_axes(problem)}"
    zeros = f"{zeros} in the algebraic closure" if problem.ring.field.characteristic else f"complex {zeros}"
    return f"The {zeros} have dimension {result.value}"


TASK = Task(
    name="dimension",
    kinds=("dimension",),
    state=_problem,
    solve=_solve,
    judge=_judge,
    operation="unread",
    headlines={"dimension": Headline(_headline, shows_value=True, covers_laurent=True)},
    options=(ORDER, MODULE_ORDER),
    command="groebner --dimension",
    examples="ideals.DIMENSIONS",
)
