"""The remainders of rows modulo a Gröbner basis."""

from collections.abc import Iterator
from dataclasses import replace
from operator import sub
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, Ring
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.certificates.fault_words import module_word, row_text
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.tasks.inputs import read_into, target_rows
from certalg.tasks.modules.groebner import (
    GroebnerResult,
    cited_basis,
    groebner,
    read_groebner_problem,
    solved_groebner,
)


def normal_form(basis: GroebnerResult, target: Any) -> Result:
    problem, rows = _with_target(basis.problem, target, is_declared=basis.has_declared_variables)
    if problem is not basis.problem:
        basis = solved_groebner(problem)
    value = Matrix(basis.value.ring, map(basis.restored().normal_form, rows), rows.shape[1])
    return basis.consequence("normal_form", {"target": rows}, value, {"remainders": value})


def _solve(generators: Any, target: Any, **options: Any) -> Result:
    return normal_form(groebner(generators, **options), target)


def _problem(
    generators: Any, target: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    basis, is_declared = read_groebner_problem(generators, order, module_order, **ring)
    basis, rows = _with_target(basis, target, is_declared=is_declared)
    return Problem("normal_form", basis.ring, {**basis.parts, "target": rows})


def _with_target(basis: Problem, target: Any, *, is_declared: bool) -> tuple[Problem, Matrix]:
    """The problem of the basis, in a larger ring if the target needs one, and the target's rows."""
    ring = basis.ring
    generators = basis.parts["generators"]
    try:
        rows = read_into(ring, target, "target")
    except InputError:
        if is_declared:
            raise
        sources = {"generators": generators, "target": target}
        _, rows = read_matrices(sources, field=ring.field, laurent=ring.laurent)
        added = [name for name in rows.ring.variables if name not in ring.variables]
        larger = Ring([*ring.variables, *added], ring.field, ring.laurent)
        order = _extended(basis.parts["order"], len(ring.variables), len(larger.variables))
        basis = Problem("groebner", larger, {"generators": generators.mapped(larger, larger), "order": order})
        rows = rows.mapped(larger, larger)
    return basis, target_rows(rows, generators.shape[1])


def _extended(order: MonomialOrder, known: int, count: int) -> MonomialOrder:
    """New variables come last. The order among the others stays, and so the basis does."""
    for name in ("grevlex", "grlex", "lex"):
        if order == MonomialOrder.plain(name, known, order.module):
            return MonomialOrder.plain(name, count, order.module)
    return replace(order, blocks=(*order.blocks, ("grevlex", tuple(range(known, count)))))


def _judge(claim: Claim) -> Case:
    target = claim.problem.parts["target"]
    remainders = claim.matrix(claim.value, "remainders", height=len(target), width=target.shape[1])

    def faults(examination: Examination) -> Iterator[str]:
        basis = cited_basis(examination)
        true = Matrix(target.ring, map(basis.normal_form, target), target.shape[1])
        examination.note_solution(true)
        for k, (claimed, wanted) in enumerate(zip(remainders, true, strict=True)):
            if any(basis.normal_form(list(map(sub, claimed, wanted)))):
                yield f"remainder {k} differs from its target by something outside the {module_word(target)}"
            if claimed != wanted:
                yield f"remainder {k} can be reduced further, to {row_text(wanted)}"

    return claim.case({"remainders": remainders}, faults, remainders)


TASK = Task(
    name="normal_form",
    kinds=("normal_form",),
    state=_problem,
    solve=_solve,
    later_inputs=("target",),
    judge=_judge,
    operation="unread",
    command="groebner --normal-form",
)
