"""Reduced Gröbner bases, and what follows from one."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, PrimeField
from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.engines.groebner import staircase
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import LimitExceeded
from certalg.isolation import time_limited
from certalg.tasks.modules.eliminate import degree_bound, elimination_of
from certalg.tasks.problem_table import groebner_problem, read_into, target_rows

MAX_STANDARD_MONOMIALS = 10_000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class GroebnerResult(Result):
    """A reduced basis. `change` is the matrix with change * generators = basis, if asked for.

    Each method returns a `Result` with a certificate of its own.
    """

    change: Matrix | None
    _all_rows: Matrix
    _proof: dict[str, Any]

    @property
    def basis(self) -> Matrix:
        matrix: Matrix = self.value
        return matrix

    @time_limited
    def normal_form(self, target: Any, *, timeout: float | None = None) -> Result:
        """The remainder of each target row: zero exactly for the members of the module.

        >>> groebner(["x^2 - 2"]).normal_form("x^5").value
        [[4*x]]
        """
        ring, basis = self.basis.ring, self._restored()
        rows = target_rows(read_into(ring, target, "target"), self.basis.shape[1])
        value = Matrix(ring, map(basis.normal_form, rows), rows.shape[1])
        return self._consequence("normal_form", {"target": rows}, value, {"remainders": value})

    @time_limited
    def dimension(self, *, timeout: float | None = None) -> Result:
        """The Krull dimension of the quotient: 0 for finitely many zeros, -1 for none.

        >>> groebner(["x*y", "x*z"]).dimension().value
        2
        """
        leads = [element.lead for element in self._restored().elements]
        value = staircase.dimension(leads, self.basis.shape[1], len(self.basis.ring.variables))
        return self._consequence("dimension", {}, value, {"dimension": value})

    @time_limited
    def standard_monomials(self, max_degree: Any = None, *, timeout: float | None = None) -> Result:
        """The monomials that no leading term divides, one row each, ascending.

        If they are infinitely many and no `max_degree` bounds them, `holds` is False.

        >>> groebner(["x^2", "y^2 - x"]).standard_monomials().value.T
        [[1, y, x, x*y]]
        """
        max_degree = degree_bound(max_degree)
        parts = {"max_degree": max_degree}
        ring, columns, reducer = self.basis.ring, self.basis.shape[1], self._restored().reducer
        count = len(ring.variables)
        if max_degree is None and staircase.free_variables(reducer, count):
            return self._consequence("standard_monomials", parts, None, {})
        terms = staircase.standard_terms(reducer, count, MAX_STANDARD_MONOMIALS, max_degree)
        if terms is None:
            raise LimitExceeded(f"there are more than {MAX_STANDARD_MONOMIALS} standard monomials to list")
        listed = [(column, ring.monomial(exponents[:count])) for column, exponents in terms]
        value = Matrix(
            ring, ([m if j == column else 0 for j in range(columns)] for column, m in listed), columns
        )
        return self._consequence("standard_monomials", parts, value, {"monomials": listed})

    @time_limited
    def eliminate(self, variables: Any, *, timeout: float | None = None) -> Result:
        """Generators of the part of the module that is free of these variables.

        >>> groebner(["x - t^2", "y - t^3"]).eliminate(["t"]).value
        [[x^3 - y^2]]
        """
        generators = self.problem.parts["generators"]
        problem, known = elimination_of(generators, variables), generators.ring.variables
        gone = problem.parts["eliminated"]
        kept = [name for name in known if name not in gone]
        order = MonomialOrder.read([("grevlex", gone), ("grevlex", kept)], known)
        return with_screening(partial(_eliminate, problem, order), generators)

    def _restored(self) -> ModuleBasis:
        parts = self.problem.parts
        return ModuleBasis.restored(parts["generators"], self._all_rows, parts["order"])

    def _consequence(self, kind: str, parts: dict[str, Any], value: Any, answer: dict[str, Any]) -> Result:
        problem = Problem(kind, self.problem.ring, {**self.problem.parts, **parts})
        evidence = {"method": "groebner", "basis": self.basis, "proof": self._proof}
        return Result.certified(
            problem, holds=value is not None, value=value, answer=answer, evidence=evidence, route="groebner"
        )


@time_limited
def groebner(
    generators: Any,
    order: Any = "grevlex",
    *,
    module_order: str = "top",
    change_matrix: bool = False,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> GroebnerResult:
    """The reduced monic Gröbner basis of the rows, largest leading term first.

    `order` is "lex", "grlex", "grevlex", or blocks such as "grevlex(t), lex(x, y)". `module_order` is
    "top" (term over position) or "pot". Over a Laurent ring the basis is that of the module's
    polynomial part.

    >>> groebner(["x*y - 1", "y^2 - 1"], "lex").value
    [[  x - y],
     [y^2 - 1]]
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = groebner_problem(generators, order, module_order, **ring)
    return with_screening(partial(_groebner, problem, change_matrix), problem.parts["generators"])


def _groebner(problem: Problem, change_matrix: bool, screening_field: PrimeField | None) -> GroebnerResult:
    order = problem.parts["order"]
    basis = ModuleBasis.of(problem.parts["generators"], screening_field, order)
    rows, derivation = basis.rows(), basis.derivation()
    value = Matrix(problem.ring.printing_in(order), rows, rows.shape[1])
    change, proof = derivation.expand() if change_matrix else None, basis.proof(derivation)
    all_rows = basis.all_rows() if problem.ring.laurent else rows
    answer, evidence = {"basis": rows, "change": change}, {"method": "groebner", "proof": proof}
    return GroebnerResult.certified(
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


def _eliminate(problem: Problem, order: MonomialOrder, screening_field: PrimeField | None) -> Result:
    basis = ModuleBasis.of(problem.parts["generators"], screening_field, order)
    rows, gone = basis.rows(), set(problem.parts["eliminated"])
    free = [row for row in rows if all(gone.isdisjoint(f.used_variables()) for f in row)]
    value = Matrix(problem.ring, free, rows.shape[1])
    evidence = {"method": "groebner", "order": order, "basis": rows, "proof": basis.proof()}
    return Result.certified(
        problem, holds=True, value=value, answer={"generators": value}, evidence=evidence, route="groebner"
    )
