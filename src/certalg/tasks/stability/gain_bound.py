"""A bound on the sum of the moduli of a filter's impulse response."""

from collections.abc import Iterator
from decimal import Context
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import rounded
from certalg.engines.polynomial.rounding import require_within_reach
from certalg.engines.polynomial.size_bounds import rounded_up
from certalg.engines.stability import polydisc
from certalg.engines.stability.gains import estimates
from certalg.errors import LimitExceeded, Undecided
from certalg.formats.numbers import read_number
from certalg.inputs import FieldInput, MatrixInput, NamesInput, NumberInput, SystemInput
from certalg.isolation import time_limited
from certalg.tasks.options import CONVENTION, NUMERATOR
from certalg.tasks.stability.gain_exceeds import (
    compared_with_level,
    from_above,
    in_discrete_time,
    level_problem,
)
from certalg.tasks.stability.is_stable import mention_cancelled_pole, verdict_of
from certalg.tasks.stability.phrases import as_read, the_system
from certalg.tasks.stability.results import StabilityResult
from certalg.tasks.stability.singular_filters import decide_filter, is_singular
from certalg.tasks.stability.stability_problems import stability_problem


@time_limited
def gain_bound(
    denominator: SystemInput,
    convention: str | None = None,
    *,
    accuracy: NumberInput = "0.01",
    numerator: MatrixInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> StabilityResult[Fraction | None]:
    """Bound the factor by which a discrete filter can amplify a bounded input, or prove that it is not
    stable.

    That factor, the gain, is the sum of the moduli of the impulse response.

    Args:
        denominator: The filter, in any form that `is_stable` takes.
        convention: "delay" or "shift", as for `is_stable`.
        accuracy: The bound exceeds the gain by about this share of it at most.
        numerator: The numerator, if `denominator` holds none. By default 1.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is an upper bound on the gain, as a fraction. A no means that the filter is not
            stable, and `witness` is near a pole.

    Raises:
        Undecided: If stability is left open, or if the filter is stable although its denominator vanishes on
            the torus, where no bound is known.

    Examples:
        >>> from certalg import gain_bound
        >>> float(gain_bound("1 - 0.5/z").value)
        2.0
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = _problem(denominator, convention, numerator, **ring)
    goal = min(read_number(accuracy, "accuracy", positive=True), Fraction(1))
    require_within_reach(goal, "the accuracy")
    delays = in_discrete_time(problem.parts)
    a, b = delays.numerator, delays.denominator
    if not (proof := decide_filter(delays)).stable:
        return verdict_of(problem, delays, proof)
    if is_singular(proof):
        raise Undecided(
            "the filter is stable, so its gain is finite; but no bound is known where the denominator "
            "vanishes on the torus. A partial sum bounds the gain from below"
        )
    mention_cancelled_pole(delays)
    for estimate in estimates(a, b, 40 + (goal.denominator // goal.numerator).bit_length()):
        if estimate.residual < goal / 4 and (exact := estimate.upper_bound()) is not None:
            return from_above(problem, delays, estimate, rounded_up(exact, goal / 10), holds=True)
    raise LimitExceeded(
        f"the filter is stable, but its gain takes over {polydisc.MAX_INVERSE_TERMS:,} terms to bound"
    )


def _problem(denominator: Any, convention: Any = None, numerator: Any = None, **ring: Any) -> Problem:
    return stability_problem("gain_bound", denominator, convention, numerator, is_about_gain=True, **ring)


def _judge(claim: Claim) -> Case:
    (bound,) = claim.numbers("bound", "one number", 1)
    return claim.case({"bound": bound}, partial(_faults, bound))


def _faults(bound: Fraction, examination: Examination) -> Iterator[str]:
    found = compared_with_level(level_problem(examination.problem, bound))
    lemma = found.certificate.to_dict()
    if "partial_sum" not in lemma["answer"]:
        # A bound from above, or a pole, is a lemma on the audited problem, whose verdict is the opposite.
        lemma["holds"] = not found.holds
    examination.lemmas.append({name: lemma[name] for name in ("holds", "answer", "evidence")})
    if found.holds and found.value is None:
        examination.note_solution(None)
        yield "the filter is not stable, so its gain is infinite"
    elif found.holds:
        yield f"a partial sum of the moduli of the impulse response exceeds {_digits(found.value)} already"


def _digits(number: Fraction) -> str:
    """A short decimal in full."""
    return str(Context(prec=40).divide(number.numerator, number.denominator))


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            f"{the_system(problem)} has an l1 gain of at most "
            f"{rounded(result.value, upwards=True)}{as_read(problem)}"
        )
    return f"{the_system(problem)} is not stable, and has no finite l1 gain{as_read(problem)}"


TASK = Task(
    name="gain_bound",
    kinds=("gain_bound",),
    state=_problem,
    solve=gain_bound,
    takes_system=True,
    judge=_judge,
    operation="unread",
    headlines={"gain_bound": Headline(_headline, shows_value=True)},
    options=(CONVENTION, NUMERATOR),
    command="stable --gain",
    examples="stability.GAINS",
)
