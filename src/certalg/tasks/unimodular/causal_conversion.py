"""Laurent normalization and causal conversion, with certificates."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates.result import Result
from certalg.engines.unimodular import causal, steps
from certalg.isolation import time_limited
from certalg.tasks.problem_table import TASKS


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ConversionResult(Result):
    """`substitution` maps each variable to the monomial that replaces it; the new variables keep the names.

    For a column, `transformation` is the invertible matrix that is applied first.
    """

    substitution: dict[str, Polynomial]
    transformation: Matrix | None = None


@time_limited
def normalize_laurent(
    polynomial: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ConversionResult:
    """Substitute monomials, so that the first variable's highest and lowest power have one term each.

    >>> result = normalize_laurent("1 + y + x")
    >>> result.value, result.substitution
    (x + 1 + x^-1*y, {'x': x, 'y': x^-1*y})
    """
    problem = TASKS["normalize_laurent"](polynomial, variables=variables, field=field, laurent=laurent)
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


@time_limited
def causal_conversion(
    column: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ConversionResult:
    """A polynomial column that is unimodular over the polynomial ring exactly when this Laurent one is.

    It is `transformation` * column, after the `substitution`.

    >>> causal_conversion(["1/z + 1", "1/z^2 + 2"]).value.T
    [[z + 1, 3*z]]
    """
    problem = TASKS["causal_conversion"](column, variables=variables, field=field, laurent=laurent)
    ring, source = problem.ring, problem.parts["column"]
    # Scaling by a unit takes a second row.
    word, change = causal.causal_steps(source if len(source) > 1 else source.above(0 * source))
    identity, size = Matrix.identity(ring, max(len(source), 2)), len(source)
    forward, backward = (steps.times(side, identity)[:size, :size] for side in (word, steps.inverse(word)))
    value, images = causal.to_polynomials(forward @ source, change), list(map(change.forward, ring.gens))
    return ConversionResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"substitution": images, "transformation": forward, "column": value},
        evidence={"method": "substitution", "inverse": backward},
        route="weights",
        substitution=dict(zip(ring.variables, images, strict=True)),
        transformation=forward,
    )
