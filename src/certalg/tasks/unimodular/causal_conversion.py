"""From a Laurent column to a polynomial one that is unimodular exactly when it is."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.unimodular import causal, steps
from certalg.inputs import FieldInput, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.tasks.unimodular.normalize_laurent import ConversionResult, laurent_column


@time_limited
def causal_conversion(
    column: MatrixInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ConversionResult[Matrix]:
    """Turn a column of Laurent polynomials into an equivalent column without negative powers.

    The new column is unimodular (has a left inverse) over the polynomial ring exactly when the given one is
    over the Laurent ring.

    Args:
        column: A flat list of Laurent polynomials, not all zero.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: It must not be False, since the ring is always a Laurent ring.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the new column, which is `transformation * column` after the `substitution`.

    Examples:
        >>> from certalg import causal_conversion
        >>> causal_conversion(["1/z + 1", "1/z^2 + 2"]).value.T
        [[z + 1, 3*z]]
    """
    problem = _problem(column, variables=variables, field=field, laurent=laurent)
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


def _problem(source: Any, **ring: Any) -> Problem:
    column = laurent_column(source, "column", **ring)
    return Problem("causal_conversion", column.ring, {"column": column})


def _headline(result: Result) -> str:
    problem = result.problem
    return (
        f"This column is unimodular over the polynomials exactly if {part(problem, 'column')} is over the "
        "Laurent polynomials"
    )


TASK = Task(
    name="causal_conversion",
    kinds=("causal_conversion",),
    state=_problem,
    solve=causal_conversion,
    headlines={"causal_conversion": Headline(_headline, covers_laurent=True)},
    command="causal",
    examples="inverses.LAURENT_COLUMNS",
)
