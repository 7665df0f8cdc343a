"""What is wrong with a claimed normal form, dimension, list of standard monomials or elimination."""

from collections.abc import Iterator
from operator import le, sub
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates.examination import Examination, module_word, row_text
from certalg.engines.groebner import staircase
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.tasks.modules.lift import lift


def normal_form(
    trial: Examination, generators: Matrix, order: Any, target: Matrix, remainders: Matrix
) -> Iterator[str]:
    basis = _basis(trial, generators, order)
    true = Matrix(target.ring, map(basis.normal_form, target), target.shape[1])
    trial.solution = (true,)
    for k, (claimed, wanted) in enumerate(zip(remainders, true, strict=True)):
        if any(basis.normal_form(list(map(sub, claimed, wanted)))):
            yield f"remainder {k} differs from its target by something outside the {module_word(generators)}"
        if claimed != wanted:
            yield f"remainder {k} can be reduced further, to {row_text(wanted)}"


def dimension(trial: Examination, generators: Matrix, order: Any, dimension: int) -> Iterator[str]:
    leads = [element.lead for element in _basis(trial, generators, order).elements]
    true = staircase.dimension(leads, generators.shape[1], len(generators.ring.variables))
    trial.solution = (true,)
    if true != dimension:
        yield f"the dimension is {true}"


def standard_monomials(
    trial: Examination,
    generators: Matrix,
    order: Any,
    max_degree: int | None,
    monomials: list[tuple[int, Polynomial]],
) -> Iterator[str]:
    leads = [element.lead for element in _basis(trial, generators, order).elements]
    ring, width, seen = generators.ring, generators.shape[1], set()

    def excluded(column: int, monomial: Polynomial) -> str | None:
        (exponents,) = monomial.terms()
        if any(j == column and all(map(le, lead, exponents)) for j, lead in leads):
            return "is a multiple of a leading term"
        return (
            f"has a degree above {max_degree}"
            if max_degree is not None and sum(exponents) > max_degree
            else None
        )

    def text(column: int, monomial: Polynomial) -> str:
        return row_text([monomial if j == column else ring.zero for j in range(width)])

    for term in monomials:
        if cause := "is listed twice" if term in seen else excluded(*term):
            yield f"{text(*term)} {cause}"
        seen.add(term)
    neighbours = [(j, ring.one) for j in range(width)] + [(j, m * x) for j, m in monomials for x in ring.gens]
    for term in neighbours:
        if term not in seen and not excluded(*term):
            yield f"the standard monomial {text(*term)} is missing"


def elimination(
    trial: Examination, generators: Matrix, eliminated: list[str], claimed: Matrix
) -> Iterator[str]:
    for k, row in enumerate(claimed):
        for name in eliminated:
            if any(name in f.used_variables() for f in row):
                yield f"element {k} still holds {name}"
    true = trial.solved().value
    if not (inside := trial.call(lift, true, claimed)):
        yield f"element {inside.row} is outside the {module_word(generators)}"
    if not (covered := trial.call(lift, claimed, true)):
        yield f"{row_text(true[covered.row])} is not generated"


def _basis(trial: Examination, generators: Matrix, order: Any) -> ModuleBasis:
    basis = ModuleBasis.of(generators, trial.screening_field, order)
    trial.lemmas.append({"method": "groebner", "basis": basis.rows(), "proof": basis.proof()})
    return basis
