"""A monomial change of variables that makes the ends of a Laurent polynomial units."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.certificates.result import V
from certalg.engines.unimodular import causal
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.inputs import FieldInput, NamesInput, PolynomialInput
from certalg.isolation import time_limited


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ConversionResult(Result[V]):
    """An answer that was reached by a change of variables.

    Attributes:
        substitution: It maps each variable to the monomial that replaces it. The new variables keep the
            names.
        transformation: For a column, the invertible matrix that is applied first. Otherwise None.
    """

    substitution: dict[str, Polynomial]
    transformation: Matrix | None = None


@time_limited
def normalize_laurent(
    polynomial: PolynomialInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ConversionResult[Polynomial]:
    """Change variables so that the highest and the lowest power of the first variable have one term each.

    Each variable is replaced by a monomial, in a way that can be undone.

    Args:
        polynomial: A Laurent polynomial that is not zero.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: It must not be False, since the ring is always a Laurent ring.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the new polynomial, and `substitution` maps each variable to its monomial.

    Examples:
        >>> from certalg import normalize_laurent
        >>> result = normalize_laurent("1 + y + x")
        >>> result.value, result.substitution
        (x + 1 + x^-1*y, {'x': x, 'y': x^-1*y})
    """
    problem = _problem(polynomial, variables=variables, field=field, laurent=laurent)
    change = causal.normalizing(problem.parts["polynomial"], both_ends=True)
    value, images = change.forward(problem.parts["polynomial"]), list(map(change.forward, problem.ring.gens))
    answer, substitution = (
        {"substitution": images, "polynomial": value},
        dict(zip(problem.ring.variables, images, strict=True)),
    )
    return ConversionResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence={"method": "substitution"},
        route="weights",
        substitution=substitution,
    )


def _problem(source: Any, **ring: Any) -> Problem:
    column = laurent_column(source, "polynomial", **ring)
    return Problem("normalize_laurent", column.ring, {"polynomial": column[0, 0]})


def laurent_column(source: Any, label: str, laurent: bool | None = None, **ring: Any) -> Matrix:
    if laurent is False:
        raise InputError("a monomial change of variables needs a Laurent ring")
    (column,) = read_matrices({label: source}, laurent=True, **ring)
    if column.shape[1] != 1 or (label == "polynomial" and len(column) != 1):
        raise InputError(f"expected one {label}, not a {column.size_text()} matrix")
    if column.is_zero() or not column.ring.variables:
        raise InputError(f"the {label} must not be zero, and needs at least one variable")
    return column


def _headline(result: Result) -> str:
    problem = result.problem
    return f"A substitution of monomials takes {part(problem, 'polynomial')} to this normalized form"


TASK = Task(
    name="normalize_laurent",
    kinds=("normalize_laurent",),
    state=_problem,
    solve=normalize_laurent,
    headlines={"normalize_laurent": Headline(_headline, covers_laurent=True)},
    command="causal --normalize",
    examples="inverses.LAURENT_POLYNOMIALS",
)
