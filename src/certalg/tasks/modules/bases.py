"""A certified Gröbner basis, as the tasks that follow from one take it."""

from dataclasses import dataclass
from functools import partial
from typing import Any, Self

from certalg.algebra import Matrix, MonomialOrder, PrimeField, Ring
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.certificates import Examination, Problem, Result
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import warn_of_reading
from certalg.formats.reading import Generators, read_generators
from certalg.tasks.modules.generators import line_as_row

BASIS = "groebner"  # the kind


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Basis(Result[Matrix]):
    """`GroebnerResult` adds a method for each of those tasks."""

    change: Matrix | None
    _all_rows: Matrix
    _proof: dict[str, Any]
    has_declared_variables: bool = True

    @property
    def basis(self) -> Matrix:
        """The basis, one element a row. It is also the `value`."""
        return self.value

    @classmethod
    def solved(cls, problem: Problem, *, change_matrix: bool = False) -> Self:
        return with_screening(partial(cls._searched, problem, change_matrix), problem.parts["generators"])

    @classmethod
    def _searched(cls, problem: Problem, change_matrix: bool, screening_field: PrimeField | None) -> Self:
        order = problem.parts["order"]
        basis = ModuleBasis.of(problem.parts["generators"], screening_field, order)
        rows = basis.rows()
        value = Matrix(problem.ring.printing_in(order), rows, rows.shape[1])
        change, proof = basis.derivation().expand() if change_matrix else None, basis.proof()
        all_rows = basis.all_rows() if problem.ring.laurent else rows
        answer, evidence = {"basis": rows, "change": change}, {"method": "groebner", "proof": proof}
        return cls.certified(
            problem,
            holds=True,
            value=value,
            answer=answer,
            evidence=evidence,
            route="groebner",
            change=change,
            _all_rows=all_rows,
            _proof=proof,
        )

    def restored(self) -> ModuleBasis:
        """The basis, ready to divide by."""
        parts = self.problem.parts
        return ModuleBasis.restored(parts["generators"], self._all_rows, parts["order"])

    def consequence(self, kind: str, parts: dict[str, Any], value: Any, answer: dict[str, Any]) -> Result:
        """A result with this basis as its evidence, about its problem with more `parts`. None is a no."""
        problem = Problem(kind, self.problem.ring, {**self.problem.parts, **parts})
        evidence = {"method": "groebner", "basis": self.basis, "proof": self._proof}
        return Result.certified(
            problem, holds=value is not None, value=value, answer=answer, evidence=evidence, route="groebner"
        )


def groebner_problem(
    generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    """For a task that follows from a basis, and is given generators."""
    read = read_generators({"generators": generators}, **ring)
    stated = line_as_row(lambda matrix: Problem(BASIS, matrix.ring, {"generators": matrix}), read)
    return ordered_problem(stated.parts["generators"], read, order, module_order)


def ordered_problem(matrix: Matrix, read: Generators, order: Any, module_order: Any) -> Problem:
    if (declared := read.order) and order == "grevlex" and len(matrix.ring.variables) > 1:
        warn_of_reading(
            f"the text declares a ring with the order {declared}, but the order is grevlex unless the call "
            f"gives another. For {declared}, pass order='{declared}' (--order {declared}). To keep grevlex, "
            "declare the ring with dp."
        )
    parts = {"generators": matrix, "order": read_order(order, matrix.ring, module_order)}
    return Problem(BASIS, matrix.ring, parts)


def read_order(order: Any, ring: Ring, module_order: Any = "top") -> MonomialOrder:
    if isinstance(order, str):
        order = with_plain_subscripts(order)
    return MonomialOrder.read(order, ring.variables, module_order)


def cited_basis(examination: Examination) -> ModuleBasis:
    """For the audit of a task that follows from a basis: that basis, as a lemma."""
    parts = examination.problem.parts
    basis = ModuleBasis.of(parts["generators"], examination.screening_field, parts["order"])
    examination.lemmas.append({"method": "groebner", "basis": basis.rows(), "proof": basis.proof()})
    return basis
