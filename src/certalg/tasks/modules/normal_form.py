"""The remainders of rows modulo a Gröbner basis."""

from collections.abc import Iterator
from dataclasses import replace
from operator import sub
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, Ring
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import module_word, row_text
from certalg.certificates.headlines import part
from certalg.errors import InputError
from certalg.formats.reading import Generators, loaded, read_generators
from certalg.tasks.inputs import target_rows
from certalg.tasks.modules.bases import BASIS, Basis, cited_basis, ordered_problem
from certalg.tasks.modules.generators import claimed_generators, line_as_row
from certalg.tasks.modules.phrases import the_order
from certalg.tasks.options import MODULE_ORDER, ORDER


def normal_form(basis: Basis, target: Any) -> Result:
    known = Generators([basis.problem.parts["generators"]], [None], None, basis.has_declared_variables)
    problem = _with_target(known, basis.problem.parts["order"], target)
    return _divided(problem, basis) if problem.ring == basis.problem.ring else _solved(problem)


def _solve(generators: Any, target: Any, **options: Any) -> Result:
    return _solved(_problem(generators, target, **options))


def _solved(problem: Problem) -> Result:
    parts = {name: part for name, part in problem.parts.items() if name != "target"}
    return _divided(problem, Basis.solved(Problem(BASIS, problem.ring, parts)))


def _divided(problem: Problem, basis: Basis) -> Result:
    rows = problem.parts["target"]
    value = Matrix(basis.value.ring, map(basis.restored().normal_form, rows), rows.shape[1])
    return basis.consequence("normal_form", {"target": rows}, value, {"remainders": value})


def _problem(
    generators: Any, target: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    read = read_generators({"generators": generators}, **ring)
    basis = ordered_problem(read.matrices[0], read, order, module_order)
    return _with_target(read, basis.parts["order"], target)


def _with_target(read: Generators, order: MonomialOrder, target: Any) -> Problem:
    """The problem, in a larger ring than that of the generators if the target needs one."""
    (generators,) = read.matrices
    ring = generators.ring
    sources = {"target": loaded(target)}
    try:
        given = read_generators(sources, variables=ring.variables, field=ring.field, laurent=ring.laurent)
    except InputError:
        if read.has_declared_variables:
            raise
        given = read_generators({"generators": generators} | sources, field=ring.field, laurent=ring.laurent)
        added = [name for name in given.matrices[-1].ring.variables if name not in ring.variables]
        order = _extended(order, len(ring.variables), len(ring.variables) + len(added))
        ring = Ring([*ring.variables, *added], ring.field, ring.laurent)
        matrices = [generators.mapped(ring, ring), given.matrices[-1].mapped(ring, ring)]
    else:
        matrices = [generators, *given.matrices]

    def state(module: Matrix, rows: Matrix) -> Problem:
        parts = {"generators": module, "order": order, "target": target_rows(rows, module.shape[1])}
        return Problem("normal_form", ring, parts)

    single_rows = [*read.single_rows, given.single_rows[-1]]
    return line_as_row(state, read._replace(matrices=matrices, single_rows=single_rows))


def _extended(order: MonomialOrder, known: int, count: int) -> MonomialOrder:
    """New variables come last. The order among the others stays, and so the basis does."""
    for name in ("grevlex", "grlex", "lex"):
        if order == MonomialOrder.plain(name, known, order.module):
            return MonomialOrder.plain(name, count, order.module)
    return replace(order, blocks=(*order.blocks, ("grevlex", tuple(range(known, count)))))


def _judge(claim: Claim) -> Case:
    target = claim.problem.parts["target"]
    remainders = claimed_generators(claim, "remainders", target.shape[1], height=len(target))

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


def _headline(result: Result) -> str:
    problem = result.problem
    return (
        f"This is the normal form of {part(problem, 'target')} modulo {part(problem, 'generators')} in "
        f"{the_order(problem)}"
    )


TASK = Task(
    name="normal_form",
    kinds=("normal_form",),
    state=_problem,
    solve=_solve,
    later_inputs=("target",),
    judge=_judge,
    operation="unread",
    headlines={"normal_form": Headline(_headline)},
    options=(ORDER, MODULE_ORDER),
    command="groebner --normal-form",
    examples="ideals.REMAINDERS",
)
