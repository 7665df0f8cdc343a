"""A bound on the sum of the moduli of a filter's impulse response."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.certificates import Case, Claim, Examination, Problem, Task
from certalg.engines.polynomial.size_bounds import l1_norm, rounded_up, scientific
from certalg.engines.real import polydisc
from certalg.engines.real.delays import Delays
from certalg.engines.real.polydisc_forms import real_form
from certalg.engines.real.series import truncations
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.isolation import time_limited
from certalg.tasks.inputs import read_number
from certalg.tasks.stability.filter_inputs import stability_problem
from certalg.tasks.stability.is_stable import StabilityResult, mention_cancelled_pole, verdict_of

_ACCURACIES = tuple(Fraction(1, 100**k) for k in range(1, 7))


@time_limited
def gain_bound(
    denominator: Any,
    convention: str | None = None,
    *,
    accuracy: Any = "0.01",
    numerator: Any = None,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> StabilityResult:
    """An upper bound on the sum of the moduli of the impulse response, or a proof of instability.

    The bound exceeds that sum by about `accuracy` of it at most. The input is that of `is_stable`.

    >>> float(gain_bound("1 - 0.5/z").value)
    2.0
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = _problem(denominator, convention, numerator, **ring)
    delays, goal = (
        Delays.of(**problem.parts),
        min(read_number(accuracy, "accuracy", positive=True), Fraction(1)),
    )
    if delays.images is None:
        raise InputError("the gain is bounded in discrete time only")
    a, b = delays.numerator, delays.denominator
    if not (proof := polydisc.decide(a, b)).stable:
        return verdict_of(problem, delays, proof)
    mention_cancelled_pole(delays)
    top, real = a if b == b.conjugate() else a * b.conjugate(), real_form(b)
    for found in truncations(real, 40 + (goal.denominator // goal.numerator).bit_length()):
        if found.residual < goal / 4:
            inverse = found.inverse(real)
            bound = rounded_up(l1_norm(top * inverse) / (1 - l1_norm(1 - real * inverse)), goal / 10)
            evidence = delays.evidence({"inverse": inverse})
            return StabilityResult.certified(
                problem,
                holds=True,
                value=bound,
                answer={"bound": bound},
                evidence=evidence,
                route="inverse",
                _denominator=b,
            )
        if len(found.scaled) > polydisc.MAX_INVERSE_TERMS:
            break
    raise LimitExceeded(
        f"the filter is stable, but its gain takes over {polydisc.MAX_INVERSE_TERMS:,} terms to bound"
    )


def _problem(denominator: Any, convention: Any = None, numerator: Any = None, **ring: Any) -> Problem:
    return stability_problem("gain_bound", denominator, convention, numerator, **ring)


def _judge(claim: Claim) -> Case:
    (bound,) = claim.numbers("bound", "one number", 1)
    return claim.case({"bound": bound}, partial(_faults, bound))


def _faults(bound: Fraction, examination: Examination) -> Iterator[str]:
    for accuracy in _ACCURACIES:
        found = examination.solve(accuracy=accuracy)
        if not found.holds or not bound < found.value <= bound * (1 + 2 * accuracy):
            break
    if found.holds and found.value > bound:
        raise Undecided(
            f"the least bound found, about {scientific(found.value)}, is above the claimed one, and no "
            "certificate bounds a gain from below"
        )
    examination.note_solution(examination.cite(found).value)
    if not found.holds:
        yield "the filter is not stable, so its gain is infinite"


TASK = Task(
    name="gain_bound",
    kinds=("gain_bound",),
    state=_problem,
    solve=gain_bound,
    judge=_judge,
    operation="unread",
    command="stable --gain",
)
