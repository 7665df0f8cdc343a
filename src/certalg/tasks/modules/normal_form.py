"""The remainders of rows modulo a Gröbner basis."""

from collections.abc import Iterator
from operator import sub
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.certificates.fault_words import module_word, row_text
from certalg.tasks.inputs import read_into, target_rows
from certalg.tasks.modules.groebner import GroebnerResult, cited_basis, groebner, groebner_problem


def normal_form(basis: GroebnerResult, target: Any) -> Result:
    ring = basis.value.ring
    rows = target_rows(read_into(ring, target, "target"), basis.value.shape[1])
    value = Matrix(ring, map(basis.restored().normal_form, rows), rows.shape[1])
    return basis.consequence("normal_form", {"target": rows}, value, {"remainders": value})


def _solve(generators: Any, target: Any, **options: Any) -> Result:
    return normal_form(groebner(generators, **options), target)


def _problem(
    generators: Any, target: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    basis = groebner_problem(generators, order, module_order, **ring)
    rows = target_rows(read_into(basis.ring, target, "target"), basis.parts["generators"].shape[1])
    return Problem("normal_form", basis.ring, {**basis.parts, "target": rows})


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
