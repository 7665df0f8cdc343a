"""Whether the sum of the moduli of a filter's impulse response is above a level."""

from fractions import Fraction
from typing import Any

from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.polynomial.size_bounds import scientific
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.delays import Delays
from certalg.engines.stability.gains import Estimate, estimates, short_decimal
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.formats.numbers import read_number
from certalg.inputs import FieldInput, MatrixInput, NamesInput, NumberInput, SystemInput
from certalg.isolation import time_limited
from certalg.tasks.options import CONVENTION, LEVEL, NUMERATOR
from certalg.tasks.stability.is_stable import mention_cancelled_pole
from certalg.tasks.stability.phrases import as_read, the_system
from certalg.tasks.stability.results import StabilityResult
from certalg.tasks.stability.singular_filters import decide_filter, is_singular
from certalg.tasks.stability.stability_problems import stability_problem

_PRECISION = 96
_MOST_SINGULAR_TERMS = 20_000  # no upper bound will end the search, so it ends sooner
_CLOSEST = Fraction(1, 10**14)  # a gain that is nearer to the level, by this share of it, is not told from it


@time_limited
def gain_exceeds(
    denominator: SystemInput,
    level: NumberInput,
    convention: str | None = None,
    *,
    numerator: MatrixInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> StabilityResult[Fraction | None]:
    """Decide whether an input of modulus at most 1 can drive a discrete filter's output above a level.

    That is so when the gain, the sum of the moduli of the impulse response, is above the level.

    Args:
        denominator: The filter, in any form that `is_stable` takes.
        level: The number to compare the gain with.
        convention: "delay" or "shift", as for `is_stable`.
        numerator: The numerator, if `denominator` holds none. By default 1.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is a number that a partial sum exceeds, or None if the filter is not stable. For a
            no, the gain is at most the level, and `value` is an upper bound on it.

    Raises:
        Undecided: If the bounds that were found leave both open, as when the gain agrees with the level to 14
            digits.

    Examples:
        >>> from certalg import gain_exceeds
        >>> gain_exceeds("1 - 0.5/z", "1.9").holds, gain_exceeds("1 - 0.5/z", 2).holds
        (True, False)
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    return compared_with_level(_problem(denominator, level, convention, numerator, **ring))


def _problem(
    denominator: Any, level: Any, convention: Any = None, numerator: Any = None, **ring: Any
) -> Problem:
    system = stability_problem("gain_exceeds", denominator, convention, numerator, is_about_gain=True, **ring)
    return level_problem(system, read_number(level, "the level"))


def level_problem(system: Problem, level: Fraction) -> Problem:
    return Problem("gain_exceeds", system.ring, {"filter": system.parts, "level": level})


def in_discrete_time(system: dict[str, Any]) -> Delays:
    if system["convention"] == "continuous":
        raise InputError("the gain is bounded in discrete time only")
    return Delays.of(**system)


def compared_with_level(problem: Problem) -> StabilityResult:
    delays = in_discrete_time(problem.parts["filter"])
    level = problem.parts["level"]
    verdict = _verdict_if_any(delays)
    if verdict and not verdict.stable:
        return StabilityResult.certified(
            problem,
            holds=True,
            evidence=delays.evidence(verdict.evidence),
            route="two curves" if verdict.evidence["method"] == "two_curves" else "pole",
            witness=verdict.point and delays.in_variables(verdict.point),
            _denominator=delays.denominator,
            _pole=verdict.point,
        )
    mention_cancelled_pole(delays)
    lower = Fraction(0)
    upper = None
    for estimate in estimates(delays.numerator, delays.denominator, _PRECISION):
        lower, degree = estimate.lower_bound()
        if lower > level:
            return _from_below(problem, delays, estimate, degree, short_decimal(lower, towards=level))
        upper = estimate.upper_bound()
        if upper is not None and upper <= level:
            return from_above(problem, delays, estimate, short_decimal(upper, towards=level), holds=False)
        if upper is not None and upper - lower < _CLOSEST * level:
            raise Undecided("the gain agrees with the level to 14 digits, and may equal it")
        if verdict and is_singular(verdict) and len(estimate.inverse) > _MOST_SINGULAR_TERMS:
            raise Undecided(
                f"the longest partial sum that was tried is about {scientific(lower)}. The filter is "
                "stable, but no upper bound is known where the denominator vanishes on the torus"
            )
    above = "" if upper is None else f", and the least upper bound is about {scientific(upper)}"
    raise Undecided(f"the longest partial sum that was tried is about {scientific(lower)}{above}")


def _verdict_if_any(delays: Delays) -> Proof | None:
    """A partial sum needs no verdict on stability, so one that is left open does not end the search."""
    try:
        return decide_filter(delays)
    except (Undecided, LimitExceeded):
        return None


def from_above(
    problem: Problem, delays: Delays, estimate: Estimate, bound: Fraction, *, holds: bool
) -> StabilityResult:
    return StabilityResult.certified(
        problem,
        holds=holds,
        value=bound,
        answer={"bound": bound},
        evidence=delays.evidence({"inverse": estimate.inverse}),
        route="inverse",
        _denominator=delays.denominator,
    )


def _from_below(
    problem: Problem, delays: Delays, estimate: Estimate, degree: int, bound: Fraction
) -> StabilityResult:
    return StabilityResult.certified(
        problem,
        holds=True,
        value=bound,
        answer={"partial_sum": bound},
        evidence=delays.evidence({"inverse": estimate.inverse_of_b, "degree": degree}),
        route="partial sum",
        _denominator=delays.denominator,
    )


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_system(problem)} has an l1 gain above {part(problem, 'level')}{as_read(problem)}"
    return f"{the_system(problem)} has an l1 gain of at most {part(problem, 'level')}{as_read(problem)}"


TASK = Task(
    name="gain_exceeds",
    kinds=("gain_exceeds",),
    state=_problem,
    solve=gain_exceeds,
    takes_system=True,
    later_inputs=("level",),
    headlines={"gain_exceeds": Headline(_headline, shows_value=True)},
    options=(LEVEL, CONVENTION, NUMERATOR),
    command="stable --gain-exceeds",
    examples="stability.LEVELS",
)
