"""The minimum-phase factor of a product filter, within a tolerance."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from math import atan2, pi
from typing import Any

from certalg.algebra import QQ, Polynomial
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.polynomial.size_bounds import l1_norm, scientific
from certalg.engines.responses.gaussian_filters import GaussianFilter, has_gaussian_taps, imaginary_unit
from certalg.engines.responses.minimum_phase import (
    MOST_EXACT_DEGREE,
    Factor,
    Phase,
    bits_for,
    degree_of,
    digits_for,
    factor_or_point,
    is_steep_at,
    phases_near,
)
from certalg.errors import LimitExceeded, Undecided
from certalg.formats.numbers import read_number
from certalg.inputs import FieldInput, NumberInput, SystemInput
from certalg.isolation import time_limited
from certalg.models.taps import Taps, taps_of
from certalg.tasks.options import TOLERANCE
from certalg.tasks.responses.zero_phase_inputs import read_centred, require_nearly_equal

MOST_TAPS = 2049
_MOST_AUDITED_TAPS = 2 * MOST_EXACT_DEGREE + 1
_MOST_DIGITS = 200
_MOST_WORK = 2**26  # digits times the square of the degree, which is the size of the exact filter


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SpectralResult(Result[Taps | None]):
    """The answer of `spectral_factor`.

    Attributes:
        distance: For a yes, `|H|^2` is within this of the product on the unit circle.
        rounding: For a yes, each tap is within this of that of a filter with no zero outside the circle.
        witness: For a no, the exact (cos w, sin w) of a point where the product is negative.
        frequency: For a no, w / pi as a float.
    """

    distance: Fraction | None = None
    rounding: Fraction | None = None
    witness: tuple[Any, ...] | None = None
    frequency: float | None = None

    def _answer_text(self) -> str:
        if self.value is not None:
            taps = [f"{complex(tap):.15g}".removesuffix("+0j") for tap in self.value.values]
            return f"{self.headline}\nH is about [{', '.join(taps)}]"
        return f"{self.headline}\nThe point is near the frequency {self.frequency:.6g} pi."


@time_limited
def spectral_factor(
    product: SystemInput,
    tolerance: NumberInput | None = None,
    *,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> SpectralResult:
    """Find the minimum-phase filter H whose squared magnitude is a given product filter, within a tolerance.

    Args:
        product: A Hermitian Laurent polynomial, a `Taps`, or an array whose middle is position 0.
        tolerance: `|H|^2` is to be nearer than this to the product on the unit circle. By default it is about
            1e-12 of the sum of the moduli of the product's taps.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the `Taps` of H, whose first tap is positive, and `distance` and `rounding`
            bound its errors. A no means that the product is at most minus the tolerance somewhere on the unit
            circle, and `witness` and `frequency` say where.

    Raises:
        Undecided: If the least value of the product agrees with minus the tolerance to very many digits.

    Examples:
        >>> from certalg import spectral_factor
        >>> [float(tap) for tap in spectral_factor([2, 5, 2]).value.values]
        [2.0, 1.0]
        >>> spectral_factor("1 + z + 1/z").frequency
        1.0
    """
    return _solved(_problem(product, tolerance, field=field))


def _solved(problem: Problem) -> SpectralResult:
    target = _real_part(problem.parts["product"])
    outcome = factor_or_point(target, problem.parts["tolerance"])
    if not isinstance(outcome, Factor):
        cosine, sine = outcome.coordinates()
        return SpectralResult.certified(
            problem,
            holds=False,
            evidence=outcome.evidence(),
            route="least value",
            witness=(cosine, sine),
            frequency=atan2(float(sine), float(cosine)) / pi,
        )
    bounds = {"distance": outcome.distance, "rounding": outcome.rounding}
    return SpectralResult.certified(
        problem,
        holds=True,
        value=taps_of(outcome.polynomial, [range(degree_of(target) + 1)]),
        answer={"factor": outcome.polynomial, **bounds},
        evidence=outcome.phase.evidence(),
        route="zeros",
        **bounds,
    )


def _real_part(f: Polynomial) -> Polynomial:
    return (f + f.paraconjugate()) / 2


def _problem(source: Any, tolerance: Any = None, *, field: Any = None) -> Problem:
    product = read_centred(source, "the product filter", dimensions=1, field=field)
    if 2 * degree_of(product) + 1 > MOST_TAPS:
        raise LimitExceeded(f"the product filter has more than the limit of {MOST_TAPS} taps")
    is_real = product == product.conjugate()
    symmetry = "symmetric" if is_real else "conjugate symmetric"
    complaint = f"the product filter is not {symmetry} about position 0"
    require_nearly_equal(product, product.paraconjugate(), complaint)
    if not is_real:
        product = product.ring.changed(product.ring.field.join(imaginary_unit().field))(product)
    size = l1_norm(product) or Fraction(1)
    bound = (
        _default_tolerance(size) if tolerance is None else read_number(tolerance, "tolerance", positive=True)
    )
    digits = min(_MOST_DIGITS, _MOST_WORK // max(degree_of(product), 1) ** 2)
    if bound * 10**digits < max(size, 1):
        raise LimitExceeded(f"the tolerance asks for more than the limit of {digits} digits")
    return Problem("spectral_factor", product.ring, {"product": product, "tolerance": bound})


def _default_tolerance(size: Fraction) -> Fraction:
    """1e-12 times the largest power of ten that is at most the size."""
    power = Fraction(10) ** (len(str(QQ.scalar(size).p)) - len(str(QQ.scalar(size).q)))
    return (power if power <= size else power / 10) / 10**12


def _judge(claim: Claim) -> Case:
    given = claim.value if isinstance(claim.value, Taps) else Taps(claim.value)
    causal = Taps(given.values, 0 if given.origin is None else given.origin)
    factor = read_centred(causal, "the claimed factor", dimensions=1)
    if degree_of(factor) > MOST_EXACT_DEGREE:
        raise LimitExceeded(f"the claimed factor has more than the limit of {MOST_EXACT_DEGREE + 1} taps")
    if degree_of(claim.problem.parts["product"]) > MOST_EXACT_DEGREE:
        raise LimitExceeded(
            f"the product filter has more than the limit of {_MOST_AUDITED_TAPS} taps for an audit"
        )
    claim.field = claim.field.join(factor.ring.field)
    if factor != factor.conjugate():
        claim.field = claim.field.join(imaginary_unit().field)
    ring = claim.problem.ring.changed(claim.field)
    factor = ring(factor)
    target = _real_part(ring(claim.problem.parts["product"]))
    tolerance = claim.problem.parts["tolerance"]

    def faults(examination: Examination) -> Iterator[str]:
        terms = factor.terms()
        first = terms.get((0,), 0)
        if any(power > 0 for (power,) in terms):
            yield "it has a tap before position 0"
        if first != first.conjugate() or not first > 0:
            yield "its tap at position 0 is not positive"
        error = target - factor * factor.paraconjugate()
        for side, word in ((error, "above"), (-error, "below")):
            lemma = _solved(Problem("spectral_factor", ring, {"product": side, "tolerance": tolerance}))
            if not examination.cite(lemma).holds:
                place = f"near the frequency {lemma.frequency:.6g} pi"
                yield f"|H|^2 is {word} the product by {scientific(tolerance)} or more {place}"
        yield from _phase_faults(examination, factor, target, tolerance)

    return claim.case({"factor": factor}, faults)


def _phase_faults(
    examination: Examination, factor: Polynomial, target: Polynomial, tolerance: Fraction
) -> Iterator[str]:
    bound = QQ.scalar(tolerance)
    digits = digits_for(QQ.scalar(l1_norm(factor)), bound)
    claimed = GaussianFilter.of(factor, range(degree_of(factor, target) + 1), bits_for(digits))
    error = 0 if has_gaussian_taps(factor) else bound / 2**64
    for phase in chain(phases_near(claimed, bound, digits), _solution(target, tolerance, claimed.length)):
        if max(phase.filter().differences(claimed)) + error <= bound:
            zeros = [list(map(str, zero)) for zero in phase.zeros]
            examination.lemmas.append({"method": "zeros", "gain": str(phase.gain), "zeros": zeros})
            return
        # A zero that was reflected into the disc marks one outside. At a multiple zero, look beside it.
        for real, imaginary in dict.fromkeys(phase.zeros):
            for shrink in (1, *(1 - QQ.scalar(Fraction(1, 4**k)) for k in range(2, 7))):
                point = (real * shrink, -imaginary * shrink)
                if is_steep_at(claimed, point, bound + error):
                    examination.lemmas.append({"method": "steep_point", "point": list(map(str, point))})
                    yield (
                        "it has a zero outside the unit circle, as has every causal filter of at most "
                        f"{claimed.length} taps within the tolerance"
                    )
    raise Undecided(
        "the magnitude is right, but the claimed factor is shown neither to be within the tolerance of a "
        "filter of minimum phase, nor to be farther: try a larger or a smaller tolerance"
    )


def _solution(target: Polynomial, tolerance: Fraction, length: int) -> Iterator[Phase]:
    outcome = factor_or_point(target, tolerance)
    if isinstance(outcome, Factor):
        padding = [(QQ.scalar(0), QQ.scalar(0))] * (length - 1 - len(outcome.phase.zeros))
        yield Phase(outcome.phase.gain, outcome.phase.zeros + padding)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            f"{part(problem, 'product')} has a minimum-phase spectral factor, within "
            f"{part(problem, 'tolerance')}"
        )
    return f"{part(problem, 'product')} is negative somewhere on the unit circle, and has no spectral factor"


TASK = Task(
    name="spectral_factor",
    kinds=("spectral_factor",),
    state=_problem,
    solve=spectral_factor,
    judge=_judge,
    operation="unread",
    headlines={"spectral_factor": Headline(_headline)},
    options=(TOLERANCE,),
    command="spectral",
    examples="responses.SPECTRA",
)
