"""Whether a polynomial inequality holds at every real point that meets some conditions."""

from fractions import Fraction
from typing import Any

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition
from certalg.engines.positivity.deciding import decide
from certalg.errors import InputError
from certalg.formats.comparisons import comparisons, has_sign
from certalg.inputs import ConditionsInput, FieldInput, NamesInput, PolynomialInput
from certalg.isolation import time_limited
from certalg.tasks.options import STRICT, WHERE
from certalg.tasks.positivity.real_inputs import (
    PointResult,
    read_real,
    read_where,
    route_of,
    the_conditions,
    witness_of,
)
from certalg.tasks.rational_systems import over_rationals


@time_limited
def is_nonnegative(
    f: PolynomialInput,
    where: ConditionsInput = (),
    strict: bool = False,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> PointResult[dict[str, Fraction | ExactNumber] | None]:
    """Prove that a polynomial inequality holds at every real point, or find a point where it fails.

    Args:
        f: A polynomial with real coefficients, for the claim `f >= 0`; or the inequality itself.
        where: Conditions that restrict the points, as text or SymPy's relations, or a list of them.
        strict: If True, the claim is `f > 0`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that the claim holds at every real point that meets the conditions. For a no, `witness`
            and `value` are an exact point that meets them and breaks the claim.

    Raises:
        Undecided: If neither a proof nor a point is found, as may happen with three or more variables.

    Examples:
        >>> from certalg import is_nonnegative
        >>> is_nonnegative("x^2 + y^2 >= 2*x*y").holds
        True
        >>> is_nonnegative("x^3 - x", where="x >= 0").witness
        {'x': Fraction(1, 2)}
    """
    return solved_inequality(_problem(f, where, strict, variables=variables, field=field))


def solved_inequality(problem: Problem) -> PointResult:
    parts = problem.parts
    violation = Condition(-parts["polynomial"], ">=" if parts["strict"] else ">")
    found = decide(over_rationals(problem.ring, [violation, *parts["where"]]))
    if not isinstance(found, RealPoint):
        return PointResult.certified(problem, holds=True, evidence=found, route=route_of(found))
    witness = witness_of(problem.ring, found)
    return PointResult.certified(
        problem, holds=False, value=witness, evidence=found.evidence(), route="point", witness=witness
    )


def _problem(f: Any, where: Any = (), strict: bool = False, **ring: Any) -> Problem:
    # SymPy replaces an inequality that it can decide by a truth value, which `comparisons` refuses.
    is_truth_value = isinstance(f, bool) or getattr(f, "is_Boolean", False)
    if not (has_sign(f) or is_truth_value):
        found, (polynomial,), conditions = read_real({"the polynomial": f}, read_where(where), **ring)
    else:
        stated = list(comparisons(f, "the inequality"))
        if len(stated) != 1 or stated[0].sign in ("=", "!="):
            raise InputError("expected a polynomial or one inequality: give any conditions as where")
        found, _, ((polynomial, relation), *conditions) = read_real({}, [*stated, *read_where(where)], **ring)
        if strict and relation == ">=":
            raise InputError("the inequality is not strict, but strict is set: write > or <, or omit it")
        strict = relation == ">"
    parts = {"polynomial": polynomial, "where": conditions, "strict": bool(strict)}
    return Problem("is_nonnegative", found, parts)


def _headline(result: Result) -> str:
    problem = result.problem
    inequality = f"{part(problem, 'polynomial')} {'>' if problem.parts['strict'] else '>='} 0"
    everywhere = f"wherever {the_conditions(problem)}" if problem.parts["where"] else "everywhere"
    if result.holds:
        return f"{inequality} holds {everywhere}"
    return f"It is not true that {inequality} {everywhere}"


TASK = Task(
    name="is_nonnegative",
    kinds=("is_nonnegative",),
    state=_problem,
    solve=is_nonnegative,
    operation="unread",
    headlines={"is_nonnegative": Headline(_headline)},
    options=(WHERE, STRICT),
    command="nonnegative",
    examples="reals.SIGNS",
)
