"""Reduced Gröbner bases."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, SupportsIndex

from certalg.algebra import Matrix
from certalg.algebra.internal import internal
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.engines.groebner.given_bases import is_basis
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.formats.reading import read_generators
from certalg.inputs import FieldInput, MatrixInput, NamesInput, OrderInput
from certalg.isolation import time_limited
from certalg.tasks.modules.bases import Basis, ordered_problem
from certalg.tasks.modules.claimed_basis import basis_faults
from certalg.tasks.modules.dimension import dimension
from certalg.tasks.modules.eliminate import eliminate_from
from certalg.tasks.modules.generators import claimed_generators, line_as_ideal
from certalg.tasks.modules.normal_form import normal_form
from certalg.tasks.modules.phrases import the_generators, the_order
from certalg.tasks.modules.standard_monomials import standard_monomials
from certalg.tasks.options import MODULE_ORDER, ORDER


# Each method is a task with a module of its own.
@internal("consequence", "has_declared_variables", "restored", "solved")
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class GroebnerResult(Basis):
    """A reduced Gröbner basis. Each method returns a `Result` with a certificate of its own.

    Attributes:
        change: The matrix with `change * generators = basis`, if it was asked for. Otherwise None.
    """

    @time_limited
    def normal_form(self, target: MatrixInput, *, timeout: float | None = None) -> Result[Matrix]:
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
        return normal_form(self, target)

    @time_limited
    def dimension(self, *, timeout: float | None = None) -> Result[int]:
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
        return dimension(self)

    @time_limited
    def standard_monomials(
        self, max_degree: SupportsIndex | None = None, *, timeout: float | None = None
    ) -> Result[Matrix | None]:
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
        return standard_monomials(self, max_degree)

    @time_limited
    def eliminate(self, variables: NamesInput, *, timeout: float | None = None) -> Result[Matrix]:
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
        return eliminate_from(self.problem.parts["generators"], variables)


@time_limited
def groebner(
    generators: MatrixInput,
    order: OrderInput = "grevlex",
    *,
    module_order: str = "top",
    change_matrix: bool = False,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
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
    result = GroebnerResult.solved(problem, change_matrix=change_matrix)
    return replace(result, has_declared_variables=read.has_declared_variables)


def _problem(generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any) -> Problem:
    read = read_generators({"generators": generators}, **ring)
    return ordered_problem(line_as_ideal(read), read, order, module_order)


def _judge(claim: Claim) -> Case:
    generators = claim.problem.parts["generators"]
    basis = claimed_generators(claim, "basis", generators.shape[1])

    def faults(examination: Examination) -> Iterator[str]:
        order = claim.problem.parts["order"]
        # Any basis will do, and the reduced one can be exponentially longer than the generators.
        true = None if generators.ring.laurent else ModuleBasis.unfinished(generators, order)
        if true is None or not is_basis(true.reducer):
            true = ModuleBasis.of(generators, examination.screening_field, order)
            examination.note_solution(true.rows())
        examination.lemmas.append({"basis": true.rows(), "proof": true.proof()})
        return basis_faults(true, basis)

    return claim.case({"basis": basis}, faults)


def _headline(result: Result) -> str:
    problem = result.problem
    return f"This is the reduced Gröbner basis of {the_generators(problem)} in {the_order(problem)}"


TASK = Task(
    name="groebner",
    kinds=("groebner",),
    state=_problem,
    solve=groebner,
    judge=_judge,
    operation="groebner",
    has_script=True,
    headlines={"groebner": Headline(_headline, covers_laurent=True)},
    options=(ORDER, MODULE_ORDER),
    command="groebner",
    examples="ideals.GENERATORS",
)
