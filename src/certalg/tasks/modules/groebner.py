"""Reduced Gröbner bases."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from certalg.algebra import Matrix, MonomialOrder, PrimeField
from certalg.algebra.internal import internal
from certalg.algebra.syntax.names import with_plain_subscripts
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.modular_images import with_screening
from certalg.errors import warn_of_reading
from certalg.formats.reading import Generators, read_generators
from certalg.isolation import time_limited
from certalg.tasks.modules.claimed_basis import basis_faults
from certalg.tasks.modules.generators import claimed_generators, line_as_ideal, line_as_row


# Each method is a task with a module of its own. Those import this one, and so are imported late.
@internal("consequence", "has_declared_variables", "restored")
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class GroebnerResult(Result):
    """A reduced Gröbner basis. Each method returns a `Result` with a certificate of its own.

    Attributes:
        change: The matrix with `change * generators = basis`, if it was asked for. Otherwise None.
    """

    change: Matrix | None
    _all_rows: Matrix
    _proof: dict[str, Any]
    has_declared_variables: bool = True

    @property
    def basis(self) -> Matrix:
        """The basis, one element a row. It is also the `value`."""
        matrix: Matrix = self.value
        return matrix

    @time_limited
    def normal_form(self, target: Any, *, timeout: float | None = None) -> Result:
        """Divide each row of the target by the basis, and give the remainders.

        Args:
            target: A polynomial, a list of them, or rows as wide as the generators. Other variables in it
                extend the ring, unless the variables were declared.
            timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

        Returns:
            Always a yes. `value` has the remainder of each row, which is zero exactly for the members of the
                module.

        Examples:
            >>> from certalg import groebner
            >>> groebner(["x^2 - 2"]).normal_form("x^5").value
            [[4*x]]
        """
        from certalg.tasks.modules.normal_form import normal_form

        return normal_form(self, target)

    @time_limited
    def dimension(self, *, timeout: float | None = None) -> Result:
        """Find the dimension of the set of common zeros, which is the Krull dimension of the quotient.

        Args:
            timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

        Returns:
            Always a yes. `value` is the dimension, which is 0 for finitely many zeros and -1 for none.

        Examples:
            >>> from certalg import groebner
            >>> groebner(["x*y", "x*z"]).dimension().value
            2
        """
        from certalg.tasks.modules.dimension import dimension

        return dimension(self)

    @time_limited
    def standard_monomials(self, max_degree: Any = None, *, timeout: float | None = None) -> Result:
        """List the monomials that no leading term of the basis divides.

        Args:
            max_degree: A bound on their total degree. By default there is none.
            timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

        Returns:
            For a yes, `value` has them in ascending order, one row each. A no means that they are infinitely
                many, and no `max_degree` bounds them.

        Examples:
            >>> from certalg import groebner
            >>> groebner(["x^2", "y^2 - x"]).standard_monomials().value.T
            [[1, y, x, x*y]]
        """
        from certalg.tasks.modules.standard_monomials import standard_monomials

        return standard_monomials(self, max_degree)

    @time_limited
    def eliminate(self, variables: Any, *, timeout: float | None = None) -> Result:
        """Find the part of the ideal or module that is free of some variables.

        Args:
            variables: The names of the variables to eliminate.
            timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

        Returns:
            Always a yes. The rows of `value` generate that part.

        Examples:
            >>> from certalg import groebner
            >>> groebner(["x - t^2", "y - t^3"]).eliminate(["t"]).value
            [[x^3 - y^2]]
        """
        from certalg.tasks.modules.eliminate import eliminate_from

        return eliminate_from(self.problem.parts["generators"], variables)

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
    """Compute the reduced Gröbner basis of an ideal, or of the module that the rows of a matrix generate.

    Such a basis is a canonical list of generators, and division by it decides membership. Over a Laurent ring
    the basis is that of the module's polynomial part.

    Args:
        generators: A flat list of polynomials for an ideal, or a matrix whose rows generate a module. A line
            such as "x*y - 1, y^2 - 1" is an ideal too.
        order: The monomial order, which is "lex", "grlex", "grevlex", or blocks such as "grevlex(t), lex(x,
            y)".
        module_order: "top" (term over position) or "pot" (position over term).
        change_matrix: Whether to compute `change`, the matrix with `change * generators = basis`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` and `basis` hold the monic basis, one element a row, with the largest leading
            term first. The methods of the result answer further questions about the module.

    Examples:
        >>> from certalg import groebner
        >>> groebner(["x*y - 1", "y^2 - 1"], "lex").value
        [[  x - y],
         [y^2 - 1]]
    """
    read = read_generators({"generators": generators}, variables=variables, field=field, laurent=laurent)
    problem = ordered_problem(line_as_ideal(read), read, order, module_order)
    result = solved_groebner(problem, change_matrix=change_matrix)
    return replace(result, has_declared_variables=read.has_declared_variables)


def solved_groebner(problem: Problem, *, change_matrix: bool = False) -> GroebnerResult:
    return with_screening(partial(_groebner, problem, change_matrix), problem.parts["generators"])


def _problem(generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any) -> Problem:
    read = read_generators({"generators": generators}, **ring)
    return ordered_problem(line_as_ideal(read), read, order, module_order)


def groebner_problem(
    generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    """For a task that follows from a basis, and is given generators."""
    read = read_generators({"generators": generators}, **ring)
    stated = line_as_row(lambda matrix: Problem("groebner", matrix.ring, {"generators": matrix}), read)
    return ordered_problem(stated.parts["generators"], read, order, module_order)


def ordered_problem(matrix: Matrix, read: Generators, order: Any, module_order: Any) -> Problem:
    if (declared := read.order) and order == "grevlex" and len(matrix.ring.variables) > 1:
        warn_of_reading(
            f"the text declares a ring with the order {declared}, but the order is grevlex unless the call "
            f"gives another. For {declared}, pass order='{declared}' (--order {declared}). To keep grevlex, "
            "declare the ring with dp."
        )
    if isinstance(order, str):
        order = with_plain_subscripts(order)
    parts = {"generators": matrix, "order": MonomialOrder.read(order, matrix.ring.variables, module_order)}
    return Problem("groebner", matrix.ring, parts)


def _groebner(problem: Problem, change_matrix: bool, screening_field: PrimeField | None) -> GroebnerResult:
    order = problem.parts["order"]
    basis = ModuleBasis.of(problem.parts["generators"], screening_field, order)
    rows = basis.rows()
    value = Matrix(problem.ring.printing_in(order), rows, rows.shape[1])
    change, proof = basis.derivation().expand() if change_matrix else None, basis.proof()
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


def _judge(claim: Claim) -> Case:
    generators = claim.problem.parts["generators"]
    basis = claimed_generators(claim, "basis", generators.shape[1])

    def faults(examination: Examination) -> Iterator[str]:
        true = ModuleBasis.of(generators, examination.screening_field, claim.problem.parts["order"])
        rows = true.rows()
        examination.lemmas.append({"basis": rows, "proof": true.proof()})
        examination.note_solution(rows)
        return basis_faults(true, basis)

    return claim.case({"basis": basis}, faults, basis)


def cited_basis(examination: Examination) -> ModuleBasis:
    """For the audit of a task that follows from a basis: that basis, as a lemma."""
    parts = examination.problem.parts
    basis = ModuleBasis.of(parts["generators"], examination.screening_field, parts["order"])
    examination.lemmas.append({"method": "groebner", "basis": basis.rows(), "proof": basis.proof()})
    return basis


TASK = Task(
    name="groebner",
    kinds=("groebner",),
    state=_problem,
    solve=groebner,
    judge=_judge,
    operation="groebner",
    has_script=True,
    command="groebner",
    examples="ideals",
)
