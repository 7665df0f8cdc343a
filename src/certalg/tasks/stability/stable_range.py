"""The exact set of real gains for which a filter or a feedback loop is stable."""

from itertools import pairwise
from math import inf
from typing import Any

from certalg.algebra import QQ, NumberField, Polynomial, Ring
from certalg.algebra.numberfields.exact_numbers import ExactNumber, Interval
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.polynomial.rounding import simplest_between
from certalg.engines.polynomial.substitutions import substitute
from certalg.engines.positivity.bernstein import refute_by_cells
from certalg.engines.positivity.deciding import decide
from certalg.engines.roots.root_lists import RootList, list_roots
from certalg.engines.stability import polydisc
from certalg.engines.stability.loop_families import Family, critical_polynomial
from certalg.errors import LimitExceeded
from certalg.inputs import FieldInput, MatrixInput, NameInput, NamesInput, SystemInput
from certalg.isolation import report, time_limited
from certalg.tasks.options import CONVENTION, GAIN, NUMERATOR, TOLERANCE
from certalg.tasks.rational_systems import over_rationals
from certalg.tasks.stability.claimed_ranges import judge_ranges
from certalg.tasks.stability.loops import loop_problem
from certalg.tasks.stability.phrases import as_read, dropping_degree, family_of, stable

MAX_ORDER = 100
MAX_CRITICAL_DEGREE = 500
_CELLS_AT_A_JOINT = 400


@time_limited
def stable_range(
    denominator: SystemInput,
    parameter: NameInput = "k",
    convention: str | None = None,
    *,
    numerator: MatrixInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[list[tuple[ExactNumber | float, ExactNumber | float]]]:
    """Find all real values of a gain for which a filter or a feedback loop is stable, with a proof for the
    rest.

    Args:
        denominator: The polynomial B of the filter 1/B, with real coefficients, in the parameter and one or
            two variables. It may also be a plant N/D without the parameter, in a form that `is_stable` takes.
            Then B is `D + parameter * N`, the loop with negative feedback.
        parameter: The name of the gain.
        convention: "delay", "shift" or "continuous", as for `is_stable`.
        numerator: The plant's N, if `denominator` is its D.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes, even if no value gives BIBO stability. `value` lists the maximal open intervals (low,
            high) in ascending order. An end is an `ExactNumber` or an infinite float, and never belongs to
            the set. Nor does a value at which the leading term of B vanishes.

    Raises:
        Undecided: If the stability at one critical gain is left open.

    Examples:
        >>> from certalg import stable_range
        >>> stable_range("1/(s + 1)^3", "k", "continuous").value
        [(-1, 8)]
        >>> stable_range("s^2 + (g^2 - 3)*s + 1", "g", "continuous").value
        [(-inf, -sqrt(3)), (sqrt(3), inf)]
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = _problem(denominator, parameter, convention, numerator, **ring)
    name = problem.parts["parameter"]
    family = Family.of(problem.parts["denominator"], name, problem.parts["convention"])
    boundary = family.boundary()
    roots = list_roots(critical_polynomial(boundary))
    gaps = [_gap(family, at) for at in _samples(roots.intervals)]
    joints = {
        j: _joint(boundary, interval)
        for j, interval in enumerate(roots.intervals)
        if gaps[j]["stable"] and gaps[j + 1]["stable"]
    }
    runs = _runs(gaps, joints)
    ends = [-inf, *roots.numbers, inf]
    written = [None, *(_written_end(roots, j, name) for j in range(len(roots.numbers))), None]
    return Result.certified(
        problem,
        holds=True,
        value=[(ends[first], ends[last + 1]) for first, last in runs],
        answer={"intervals": [[written[first], written[last + 1]] for first, last in runs]},
        evidence={
            "method": "critical_gains",
            "substitution": family.substitution,
            "roots": roots.intervals,
            "cuts": roots.cuts,
            "gaps": gaps,
            "joints": list(joints.values()),
        },
        route="critical gains",
    )


def _problem(
    denominator: Any, parameter: Any = "k", convention: Any = None, numerator: Any = None, **ring: Any
) -> Problem:
    problem = loop_problem("stable_range", denominator, parameter, convention, numerator, **ring)
    _require_size(problem)
    return problem


def _require_size(problem: Problem) -> None:
    """The spans of the powers come first, since even the change to delays is slow for a huge one."""
    b = problem.parts["denominator"]
    in_gain, *spans = (max(powers) - min(0, *powers) for powers in zip(*b.terms(), strict=True))
    if max(spans) > MAX_ORDER:
        raise LimitExceeded(
            f"the order {max(spans):,} is above the limit of {MAX_ORDER} for a range of gains"
        )
    field = b.ring.field
    conjugates = field.degree if isinstance(field, NumberField) else 1
    degree = in_gain
    if degree <= MAX_CRITICAL_DEGREE:
        high, low = Family.of(b, problem.parts["parameter"], problem.parts["convention"]).orders
        # That of the resultant in the gain, and in two dimensions that of its discriminant.
        degree = 2 * in_gain * conjugates * (low * (2 * high * low * conjugates - 1) if low else high)
    if degree > MAX_CRITICAL_DEGREE:
        raise LimitExceeded(
            f"the critical gains are roots of a polynomial whose degree may reach {degree:,}, "
            f"above the limit of {MAX_CRITICAL_DEGREE}"
        )


def _samples(intervals: list[Interval]) -> list[Any]:
    """A simple gain in each gap between the roots. It keeps away from them, where proofs are long."""
    if not intervals:
        return [QQ.scalar(0)]
    lowest = QQ.scalar(intervals[0][0])
    highest = QQ.scalar(intervals[-1][1])
    inner = [(QQ.scalar(left[1]), QQ.scalar(right[0])) for left, right in pairwise(intervals)]
    return [
        simplest_between(None, lowest - abs(lowest) - 1),
        *(simplest_between((3 * low + high) / 4, (low + 3 * high) / 4) for low, high in inner),
        simplest_between(highest + abs(highest) + 1, None),
    ]


def _gap(family: Family, at: Any) -> dict[str, Any]:
    report("Stable gains", "a gain between two critical ones")
    # Only a family without any stable gain can vanish at the first try.
    while not (member := family.member(at)):
        at += 1
    proof = polydisc.decide(member.ring.one, member)
    return {"at": at, "stable": proof.stable, "proof": proof.evidence}


def _joint(boundary: Polynomial, interval: Interval) -> dict[str, Any]:
    """A critical gain between two stable gaps is stable unless T has a root x in [-2, 2] there."""
    system = _zeros_near(boundary, interval)
    found = (
        _zero_at_an_end(boundary, interval) or refute_by_cells(system, _CELLS_AT_A_JOINT) or decide(system)
    )
    if isinstance(found, RealPoint):
        return {"stable": False, "proof": found.evidence()}
    return {"stable": True, "proof": found}


def _zeros_near(f: Polynomial, interval: Interval) -> System:
    k, x = f.ring.gens
    low, high = interval
    bounds = [Condition(g, ">=") for g in (k - low, high - k, 2 + x, 2 - x)]
    return over_rationals(f.ring, [Condition(f, "="), *bounds])


def _zero_at_an_end(boundary: Polynomial, interval: Interval) -> RealPoint | None:
    """At x = 2 or -2. With one variable fewer, even a number field leaves an exact decomposition."""
    for end in (2, -2):
        system = _zeros_near(substitute(boundary, 1, boundary.ring(end)), interval)
        without_x = [each for each in system.conditions if "x" not in each.polynomial.used_variables()]
        at_end = System(system.ring, without_x)
        found = refute_by_cells(at_end, 1) or decide(at_end)
        if isinstance(found, RealPoint):
            return found.with_coordinate(variable=1, numerator=system.ring(end), denominator=system.ring.one)
    return None


def _runs(gaps: list[dict[str, Any]], joints: dict[int, dict[str, Any]]) -> list[tuple[int, int]]:
    """The first and the last gap of each interval of stable gains. Root j follows gap j."""
    runs: list[tuple[int, int]] = []
    for j, gap in enumerate(gaps):
        if j - 1 in joints and joints[j - 1]["stable"]:
            runs[-1] = (runs[-1][0], j)
        elif gap["stable"]:
            runs.append((j, j))
    return runs


def _written_end(roots: RootList, index: int, name: str) -> dict[str, Any]:
    coefficients = roots.numbers[index].minimal_polynomial().numer().coeffs()
    polynomial = Ring([name]).from_terms({(power,): c for power, c in enumerate(coefficients)})
    return {"polynomial": polynomial, "interval": roots.intervals[index]}


def _headline(result: Result) -> str:
    problem = result.problem
    name = problem.parts["parameter"]
    ranges = [_between(low, name, high) for low, high in result.value]
    gains = f"exactly for {' and for '.join(ranges)}" if ranges else f"for no real {name}"
    rule = dropping_degree(problem, [family_of(problem)], at_own_degree=False)
    return (
        f"The loop with the denominator {part(problem, 'denominator')} is {stable(problem)} "
        f"{gains}{as_read(problem)}{rule}"
    )


def _between(low: Any, name: str, high: Any) -> str:
    """An end that is a float is infinite."""
    if isinstance(low, float):
        return f"every real {name}" if isinstance(high, float) else f"{name} < {_end(high)}"
    return f"{name} > {_end(low)}" if isinstance(high, float) else f"{_end(low)} < {name} < {_end(high)}"


def _end(end: Any) -> str:
    text = str(end)
    if len(text) <= 20:
        return text
    middle = end.ball(64).real.mid()
    # Doubles lose an end that is very large or very small.
    return (
        f"about {float(middle):.10g}"
        if 1e-300 < abs(middle) < 1e300
        else f"about {middle.str(10, radius=False)}"
    )


TASK = Task(
    name="stable_range",
    kinds=("stable_range",),
    state=_problem,
    solve=stable_range,
    takes_system=True,
    later_inputs=("parameter",),
    judge=judge_ranges,
    claim_options=("tolerance",),
    operation="unread",
    headlines={"stable_range": Headline(_headline, shows_value=True)},
    options=(GAIN, CONVENTION, NUMERATOR, TOLERANCE),
    command="gains",
    examples="stability.LOOPS",
)
