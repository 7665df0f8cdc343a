"""The part of a module that is free of some variables."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, PrimeField
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.fault_words import module_word, row_text
from certalg.certificates.headlines import part
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import InputError
from certalg.tasks.modules.generators import claimed_generators, module_problem
from certalg.tasks.modules.lift import lift
from certalg.tasks.options import ELIMINATED


def eliminate_from(generators: Matrix, variables: Any) -> Result:
    return _solved(_problem_of(generators, variables))


def _solve(generators: Any, eliminated: Any, **ring: Any) -> Result:
    return _solved(_problem(generators, eliminated, **ring))


def _solved(problem: Problem) -> Result:
    known = problem.ring.variables
    gone = problem.parts["eliminated"]
    kept = [name for name in known if name not in gone]
    order = MonomialOrder.read([("grevlex", gone), ("grevlex", kept)], known)
    return with_screening(partial(_eliminate, problem, order), problem.parts["generators"])


def _eliminate(problem: Problem, order: MonomialOrder, screening_field: PrimeField | None) -> Result:
    basis = ModuleBasis.of(problem.parts["generators"], screening_field, order)
    rows, gone = basis.rows(), set(problem.parts["eliminated"])
    free = [row for row in rows if all(gone.isdisjoint(f.used_variables()) for f in row)]
    value = Matrix(problem.ring, free, rows.shape[1])
    evidence = {"method": "groebner", "order": order, "basis": rows, "proof": basis.proof()}
    return Result.certified(
        problem, holds=True, value=value, answer={"generators": value}, evidence=evidence, route="groebner"
    )


def _problem(generators: Any, eliminated: Any, **ring: Any) -> Problem:
    return module_problem(partial(_problem_of, eliminated=eliminated), {"generators": generators}, **ring)


def _problem_of(matrix: Matrix, eliminated: Any) -> Problem:
    is_listed, known = isinstance(eliminated, list | tuple | set), matrix.ring.variables
    listed = eliminated if is_listed else with_plain_subscripts(str(eliminated)).replace(",", " ").split()
    names = {with_plain_subscripts(str(name)) for name in listed}
    if unknown := sorted(names - set(known)):
        raise InputError(f"cannot eliminate {unknown[0]}: the variables are {', '.join(known)}")
    parts = {"generators": matrix, "eliminated": [name for name in known if name in names]}
    return Problem("elimination", matrix.ring, parts)


def _judge(claim: Claim) -> Case:
    generators = claim.problem.parts["generators"]
    claimed = claimed_generators(claim, "generators", generators.shape[1])

    def faults(examination: Examination) -> Iterator[str]:
        for k, row in enumerate(claimed):
            for name in claim.problem.parts["eliminated"]:
                if any(name in f.used_variables() for f in row):
                    yield f"element {k} still holds {name}"
        true = examination.solved().value
        if not (inside := examination.call(lift, true, claimed)):
            yield f"element {inside.row} is outside the {module_word(generators)}"
        if not (covered := examination.call(lift, claimed, true)):
            yield f"{row_text(true[covered.row])} is not generated"

    return claim.case({"generators": claimed}, faults, claimed)


def _headline(result: Result) -> str:
    problem = result.problem
    return (
        f"This generates what is left of {part(problem, 'generators')} once {part(problem, 'eliminated')} is "
        "eliminated"
    )


TASK = Task(
    name="eliminate",
    kinds=("elimination",),
    state=_problem,
    solve=_solve,
    later_inputs=("eliminated",),
    judge=_judge,
    operation="eliminate",
    headlines={"elimination": Headline(_headline)},
    options=(ELIMINATED,),
    command="groebner --eliminate",
    examples="ideals.ELIMINATIONS",
)
