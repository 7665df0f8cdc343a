"""The public tests: the verdict, the stability radius and the gain."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Polynomial
from certalg.algebra.internal import internal
from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.engines.polynomial.size_bounds import l1_norm, rounded_up
from certalg.engines.polynomial.substitutions import composed, used_variables
from certalg.engines.real import polydisc
from certalg.engines.real.curves import Proof
from certalg.engines.real.delays import Delays
from certalg.engines.real.polydisc_forms import real_form
from certalg.engines.real.series import truncations
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.isolation import report, time_limited
from certalg.tasks.problem_table import read_number
from certalg.tasks.stability import doubts
from certalg.tasks.stability.filter_inputs import stability_problem

_SHARES = tuple(Fraction(k, 10) for k in (5, 4, 6))


@internal("delay_denominator", "delay_pole", "of_proof")
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class StabilityResult(Result):
    """For an unstable filter, `witness` is near a pole. The exact evidence is in the certificate."""

    witness: dict[str, complex] | None = None
    _denominator: Polynomial
    _pole: tuple[complex, ...] | None = None

    @property
    def delay_denominator(self) -> Polynomial:
        """In lowest terms, as a polynomial in delays."""
        return self._denominator

    @property
    def delay_pole(self) -> tuple[complex, ...] | None:
        """The witness as values of those delays."""
        return self._pole

    @classmethod
    def of_proof(
        cls, problem: Problem, delays: Delays, proof: Proof, evidence: dict[str, Any]
    ) -> "StabilityResult":
        route, witness = (
            proof.evidence["method"].replace("_", " "),
            None if proof.point is None else delays.in_variables(proof.point),
        )
        return cls.certified(
            problem,
            holds=proof.stable,
            evidence=evidence,
            route=route,
            witness=witness,
            _denominator=delays.denominator,
            _pole=proof.point,
        )

    def __repr__(self) -> str:
        return super().__repr__() + (
            f"\nA pole is near {describe_point(self.witness)}." if self.witness else ""
        )


def describe_point(point: dict[str, complex]) -> str:
    return ", ".join(
        f"{name} = {z if z.imag else z.real:.9g} (modulus {abs(z):.9g})" for name, z in point.items()
    )


@time_limited
def is_stable(
    denominator: Any,
    convention: str | None = None,
    *,
    numerator: Any = None,
    method: str = "auto",
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> StabilityResult:
    """Whether the recursive filter 1/B, or numerator/B, is BIBO stable.

    `denominator` is a polynomial, a fraction A/B, an array of coefficients, one of SciPy's tuples (b, a),
    (z, p, k) and (A, B, C, D), or a `TransferFunction`.
    With the convention "delay" the recursion solves for the constant term, with
    "shift" for the highest one; "continuous" is the Hurwitz test. A polynomial in one variable with
    positive powers needs the convention. `method` may force "inverse", "subdivision" or "resultant".

    >>> is_stable("z^2 - z + 1/2", "shift").holds, is_stable("z^2 - z + 1/2", "delay").holds
    (True, False)
    >>> is_stable("2 - z1 - z2").witness
    {'z1': (1+0j), 'z2': (1+0j)}
    """
    if method not in polydisc.METHODS:
        raise InputError(f"unknown method {method!r}: use one of {', '.join(polydisc.METHODS)}")
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = stability_problem("is_stable", denominator, convention, numerator, **ring)
    delays = Delays.of(**problem.parts)
    if method == "resultant" and len(used_variables([delays.denominator])) > 2:
        raise InputError("the resultant method needs a denominator in at most two variables")
    proof = polydisc.decide(delays.numerator, delays.denominator, method)
    if proof.stable:
        _mention_cancelled_pole(delays)
    return _verdict(problem, delays, proof)


@time_limited
def stability_radius(
    denominator: Any,
    convention: str | None = None,
    *,
    width: Any = "1e-6",
    numerator: Any = None,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """Fractions (low, high), at most `width` apart, around the size of the largest polydisc without a pole.

    The radius is measured in the delays under either convention, so a stable filter has one above 1.
    The input is that of `is_stable`.

    >>> stability_radius("3 - z1 - z2", width="0.01").value
    (Fraction(747, 500), Fraction(3, 2))
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem = stability_problem("stability_radius", denominator, convention, numerator, **ring)
    delays, goal = Delays.of(**problem.parts), read_number(width, "width", positive=True)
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
    problem = stability_problem("gain_bound", denominator, convention, numerator, **ring)
    delays, goal = (
        Delays.of(**problem.parts),
        min(read_number(accuracy, "accuracy", positive=True), Fraction(1)),
    )
    if delays.images is None:
        raise InputError("the gain is bounded in discrete time only")
    a, b = delays.numerator, delays.denominator
    if not (proof := polydisc.decide(a, b)).stable:
        return _verdict(problem, delays, proof)
    _mention_cancelled_pole(delays)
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


def _mention_cancelled_pole(delays: Delays) -> None:
    if delays.numerator and polydisc.has_evident_zero(delays.common):
        doubts.about_cancelled_pole()


def _verdict(problem: Problem, delays: Delays, proof: Proof) -> StabilityResult:
    return StabilityResult.of_proof(problem, delays, proof, delays.evidence(proof.evidence))


def _next_end(delays: Delays, ends: dict[bool, Fraction]) -> tuple[Fraction, Proof]:
    """Only the exact radius can be undecided, so a second try always has an answer."""
    low, high = ends.get(True, Fraction(0)), ends.get(False, 4 * ends.get(True, Fraction(1, 2)))
    for share in _SHARES:
        step = Fraction(1)
        while 10 * step > high - low:
            step /= 10
        radius = round((low + share * (high - low)) / step) * step
        report("Stability radius", f"trying {float(radius):.12g}")
        ring = delays.denominator.ring
        images = [x * QQ.scalar(radius) for x in ring.gens]
        top, bottom = (composed(f, ring, images) for f in (delays.numerator, delays.denominator))
        try:
            return radius, polydisc.decide(top, bottom)
        except Undecided:
            continue
    raise Undecided(f"the radius lies between {low} and {high}, and could not be narrowed")
