"""The size of the largest polydisc of delays without a pole."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.algebra import QQ
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import between
from certalg.engines.polynomial.rounding import require_within_reach
from certalg.engines.polynomial.substitutions import composed
from certalg.engines.stability import polydisc
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.delays import Delays
from certalg.errors import InputError, Undecided
from certalg.formats.numbers import read_number
from certalg.inputs import FieldInput, MatrixInput, NamesInput, NumberInput, SystemInput
from certalg.isolation import report, time_limited
from certalg.tasks.options import CONVENTION, NUMERATOR
from certalg.tasks.stability.phrases import as_read, the_system
from certalg.tasks.stability.stability_problems import stability_problem

_SHARES = tuple(Fraction(k, 10) for k in (5, 4, 6))

_ANY_WIDTH = 10**18


@time_limited
def stability_radius(
    denominator: SystemInput,
    convention: str | None = None,
    *,
    width: NumberInput = "1e-6",
    numerator: MatrixInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result[tuple[Fraction, Fraction]]:
    """Measure how far a discrete filter is from instability, by the largest polydisc of delays without a
    pole.

    The radius is measured in the delays under either convention, so a stable filter has one above 1; or
    exactly 1, if its numerator and denominator vanish together on the torus.

    Args:
        denominator: The filter, in any form that `is_stable` takes.
        convention: "delay" or "shift", as for `is_stable`.
        width: The most that the two bounds may be apart.
        numerator: The numerator, if `denominator` holds none. By default 1.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes, even for an unstable filter. `value` is a pair of fractions (low, high) around the
            radius.

    Raises:
        Undecided: If the bounds cannot be narrowed to that width.

    Examples:
        >>> from certalg import stability_radius
        >>> stability_radius("3 - z1 - z2", width="0.01").value
        (Fraction(747, 500), Fraction(3, 2))
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = _problem(denominator, convention, numerator, **ring)
    delays, goal = Delays.of(**problem.parts), read_number(width, "width", positive=True)
    require_within_reach(goal, "the width")
    if delays.images is None or any(sum(map(abs, image)) != 1 for image in delays.images):
        raise InputError(
            "a radius needs discrete time, and only positive or only negative powers of each variable"
        )
    if delays.denominator.is_constant():
        raise InputError("the filter has no pole, so its radius is infinite")
    ends: dict[bool, tuple[Fraction, Proof]] = {}
    while len(ends) < 2 or ends[False][0] - ends[True][0] > goal:
        radius, proof = _next_end(delays, {stable: end[0] for stable, end in ends.items()})
        ends[proof.stable] = radius, proof
    (low, inner), (high, outer) = ends[True], ends[False]
    answer, evidence = (
        {"low": low, "high": high},
        delays.evidence({"low": inner.evidence, "high": outer.evidence}),
    )
    return Result.certified(
        problem, holds=True, value=(low, high), answer=answer, evidence=evidence, route="bisection"
    )


def _problem(denominator: Any, convention: Any = None, numerator: Any = None, **ring: Any) -> Problem:
    return stability_problem("stability_radius", denominator, convention, numerator, **ring)


def _next_end(delays: Delays, ends: dict[bool, Fraction]) -> tuple[Fraction, Proof]:
    """Only the exact radius can be undecided, so a second try always has an answer."""
    low, high = ends.get(True, Fraction(0)), ends.get(False, 4 * ends.get(True, Fraction(1, 2)))
    for share in _SHARES:
        step = Fraction(1)
        while 10 * step > high - low:
            step /= 10
        radius = round((low + share * (high - low)) / step) * step
        report("Stability radius", f"trying {float(radius):.12g}")
        try:
            return radius, _decide_at(delays, radius)
        except Undecided:
            continue
    raise Undecided(f"the radius lies between {low} and {high}, and could not be narrowed")


def _decide_at(delays: Delays, radius: Fraction) -> Proof:
    ring = delays.denominator.ring
    images = [x * QQ.scalar(radius) for x in ring.gens]
    return polydisc.decide(
        composed(delays.numerator, ring, images), composed(delays.denominator, ring, images)
    )


def _judge(claim: Claim) -> Case:
    low, high = claim.numbers("radius", "two numbers (low, high)", 2)
    if not 0 <= low < high:
        raise InputError("the claimed radius must be a bracket with 0 <= low < high")
    return claim.case({"low": low, "high": high}, partial(_faults, low, high), (low, high))


def _faults(low: Fraction, high: Fraction, examination: Examination) -> Iterator[str]:
    """Narrow a first bracket at the claimed ends, which is two tests in place of a bisection."""
    first = examination.solve(width=_ANY_WIDTH)
    delays = Delays.of(**examination.problem.parts)
    proofs = first.certificate.to_dict()["evidence"]["proof"]
    ends = dict(zip(("low", "high"), first.value, strict=True))
    for radius in (low, high):
        if ends["low"] < radius < ends["high"]:
            proof = _decide_at_claimed_end(delays, radius)
            end = "low" if proof.stable else "high"
            ends[end] = radius
            proofs[end] = proof.evidence
    examination.lemmas.append({"holds": True, "answer": ends, "evidence": delays.evidence(proofs)})
    if ends["high"] <= low:
        yield f"the radius is not above {low}: there is a pole with no delay larger than that"
    if high <= ends["low"]:
        yield f"the radius is above {high}: there is no pole with every delay at most that"


def _decide_at_claimed_end(delays: Delays, radius: Fraction) -> Proof:
    try:
        return _decide_at(delays, radius)
    except Undecided:
        raise Undecided(
            f"the radius appears to be exactly {radius}, where no pole was found: "
            "claim a bracket that has this number inside"
        ) from None


def _headline(result: Result) -> str:
    problem = result.problem
    return f"{the_system(problem)} has a stability radius {between(*result.value)}{as_read(problem)}"


TASK = Task(
    name="stability_radius",
    kinds=("stability_radius",),
    state=_problem,
    solve=stability_radius,
    takes_system=True,
    judge=_judge,
    operation="unread",
    headlines={"stability_radius": Headline(_headline, shows_value=True)},
    options=(CONVENTION, NUMERATOR),
    command="stable --radius",
    examples="stability.RADII",
)
