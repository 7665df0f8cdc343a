"""A bracket around the infimum of a polynomial on the real points that meet some conditions."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import between, part
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.positivity.deciding import decide
from certalg.engines.positivity.infima import bracket, falling_curve
from certalg.errors import InputError
from certalg.formats.numbers import read_number
from certalg.inputs import ConditionsInput, FieldInput, NamesInput, NumberInput, PolynomialInput
from certalg.isolation import time_limited
from certalg.tasks.options import WHERE, WIDTH
from certalg.tasks.positivity import is_nonnegative
from certalg.tasks.positivity.is_nonnegative import solved_inequality
from certalg.tasks.positivity.real_inputs import (
    PointResult,
    read_real,
    read_where,
    route_of,
    the_conditions,
    witness_of,
)
from certalg.tasks.rational_systems import flattened, over_rationals


@time_limited
def minimum(
    f: PolynomialInput,
    where: ConditionsInput = (),
    width: NumberInput = "1e-6",
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> PointResult[tuple[Fraction, Fraction] | None]:
    """Enclose the infimum of a polynomial, over the real points that meet some conditions, between two
    fractions.

    Args:
        f: A polynomial with real coefficients.
        where: The conditions, as text or SymPy's relations, or a list of them. By default there are none.
        width: The most that the two fractions may be apart.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is (low, high). Under the conditions f is nowhere below low, and at the `witness`
            it is at most high. A no means that there is no finite infimum, since f is unbounded below or no
            point meets the conditions.

    Raises:
        Undecided: If neither a lower bound nor the lack of one is proved.

    Examples:
        >>> from certalg import minimum
        >>> low, high = minimum("x + y", where="x^2 + y^2 <= 2").value
        >>> low <= -2 <= high
        True
        >>> minimum("x^3").holds
        False
    """
    problem = _problem(f, where, width, variables=variables, field=field)
    parts = problem.parts
    system = over_rationals(problem.ring, parts["where"])
    point = decide(system)
    if not isinstance(point, RealPoint):
        evidence = {"method": "empty", "proof": point}
        return PointResult.certified(problem, holds=False, evidence=evidence, route=route_of(point))
    start = list(witness_of(problem.ring, point).values())
    if curve := falling_curve(parts["polynomial"], parts["where"], start):
        return PointResult.certified(problem, holds=False, evidence=curve, route="curve")
    found = bracket(flattened(parts["polynomial"]), system, point, parts["width"])
    return PointResult.certified(
        problem,
        holds=True,
        value=(found.low, found.high),
        answer={"low": found.low, "high": found.high},
        evidence={"method": "bracket", "below": found.below, "point": found.point.evidence()},
        route=route_of(found.below),
        witness=witness_of(problem.ring, found.point),
    )


def _problem(f: Any, where: Any = (), width: Any = "1e-6", **ring: Any) -> Problem:
    found, (polynomial,), conditions = read_real({"the polynomial": f}, read_where(where), **ring)
    parts = {
        "polynomial": polynomial,
        "where": conditions,
        "width": read_number(width, "width", positive=True),
    }
    return Problem("minimum", found, parts)


def _judge(claim: Claim) -> Case:
    """A bracket, or one number that is to be within the width of the infimum."""
    problem = claim.problem
    low, high = _claimed_bracket(claim)

    def compared(bound: Fraction, examination: Examination, *, strict: bool) -> Any:
        parts = {
            "polynomial": problem.parts["polynomial"] - bound,
            "where": problem.parts["where"],
            "strict": strict,
        }
        return examination.cite(solved_inequality(Problem(is_nonnegative.TASK.name, problem.ring, parts)))

    def faults(examination: Examination) -> Iterator[str]:
        is_bound = compared(low, examination, strict=False)
        if not is_bound:
            place = ", ".join(f"{name} = {value}" for name, value in is_bound.witness.items())
            yield f"the polynomial is below {float(low):.12g} at {place}"
        if compared(high, examination, strict=True):
            yield f"the polynomial is above {float(high):.12g} wherever the conditions hold"

    return claim.case({"low": low, "high": high}, faults, (low, high))


def _claimed_bracket(claim: Claim) -> list[Fraction]:
    try:
        (value,) = claim.numbers("minimum", "one number", 1)
    except InputError:
        return claim.numbers("minimum", "one number, or a bracket (low, high)", 2)
    return [value - claim.problem.parts["width"], value + claim.problem.parts["width"]]


def _headline(result: Result) -> str:
    problem = result.problem
    where = f" where {the_conditions(problem)}" if problem.parts["where"] else ""
    if result.holds:
        return f"The infimum of {part(problem, 'polynomial')}{where} is {between(*result.value)}"
    is_unbounded = result.certificate.to_dict()["evidence"]["method"] == "curve"
    reason = "it falls below any bound" if is_unbounded else "no real point meets the conditions"
    return f"{part(problem, 'polynomial')} has no finite infimum{where}: {reason}"


TASK = Task(
    name="minimum",
    kinds=("minimum",),
    state=_problem,
    solve=minimum,
    judge=_judge,
    operation="unread",
    headlines={"minimum": Headline(_headline, shows_value=True)},
    options=(WHERE, WIDTH),
    command="minimum",
    examples="reals.MINIMA",
)
