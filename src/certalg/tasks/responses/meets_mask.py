"""Whether a frequency response keeps to a mask of bands and limits."""

from dataclasses import dataclass
from fractions import Fraction
from math import inf, log10
from typing import Any

from certalg.certificates import Headline, Problem, Result, Task
from certalg.engines.responses.band_poles import Pole, finite_cells, lowest_terms
from certalg.engines.responses.mask_limits import Breach, Limit, limit_cells
from certalg.errors import Undecided
from certalg.inputs import FieldInput, MaskInput, NamesInput, NumberInput, SystemInput
from certalg.isolation import time_limited
from certalg.tasks.options import RATE
from certalg.tasks.responses.band_inputs import Rule, nyquist_of, read_mask
from certalg.tasks.responses.response_inputs import read_response
from certalg.tasks.responses.response_range import Frequency, frequency_text, in_given_unit
from certalg.tasks.stability.phrases import the_system

_LARGEST_FLOAT = Fraction(10**308)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class MaskResult(Result[None]):
    """The answer to whether a filter meets a mask.

    Attributes:
        nyquist: Half the sampling rate, in the unit of the mask's edges.
        band: For a no, the index of a band whose limit is broken.
        frequency: For a no, where it is broken, in the unit of the mask's edges.
        magnitude: For a no, the approximate magnitude there, which is infinite at a pole.
    """

    nyquist: Fraction
    band: int | None = None
    frequency: Frequency | None = None
    magnitude: float | None = None

    def _answer_text(self) -> str:
        if self.frequency is None or self.magnitude is None or self.magnitude == inf:
            return self.headline
        place = frequency_text(self.frequency)
        magnitude = magnitude_text(self.magnitude)
        return f"{self.headline}\nAt the frequency {place} the magnitude is about {magnitude}."


def decibels_of(magnitude: float | Fraction) -> float:
    number = float(min(magnitude, _LARGEST_FLOAT))
    return 20 * log10(number) if number else -inf


def magnitude_text(magnitude: float) -> str:
    return f"{magnitude:.10g} ({decibels_of(magnitude):.6g} dB)"


@time_limited
def meets_mask(
    filter: SystemInput,
    mask: MaskInput,
    *,
    rate: NumberInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> MaskResult:
    """Decide whether a filter's magnitude response is finite and within limits at every frequency of some
    bands.

    Args:
        filter: The filter, in any form that `response_range` takes.
        mask: A list of rows (band, lower, upper), or the path of a CSV file with the columns from, to, min
            and max. A limit is a magnitude, text such as "-40 dB", or None.
        rate: The sampling rate, in whose unit the edges then are. By default they are in units of pi.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that every limit holds on its whole band. For a no, the `band` with that index has a pole
            or a broken limit at `frequency`, where the response is about `magnitude`. `value` is None.

    Raises:
        Undecided: If the magnitude touches a limit, or the denominator vanishes, too nearly to settle.

    Examples:
        >>> from certalg import meets_mask
        >>> mask = [((0, 0.1), "-1 dB", "0 dB"), ((0.9, 1), None, "-30 dB")]
        >>> meets_mask([0.25, 0.5, 0.25], mask).holds
        True
        >>> meets_mask([0.5, 0.5], mask).frequency
        Fraction(9, 10)
    """
    problem = _problem(filter, mask, rate, variables=variables, field=field)
    a, b, reduced = lowest_terms(problem.parts["numerator"], problem.parts["denominator"])

    def refuted(
        index: int, frequency: list[Fraction], magnitude: float, evidence: dict[str, Any]
    ) -> MaskResult:
        return MaskResult.certified(
            problem,
            holds=False,
            evidence={**evidence, "reduced": reduced, "band": index},
            route="pole" if evidence["method"] == "pole" else "subdivision",
            nyquist=nyquist_of(rate),
            band=index,
            frequency=in_given_unit(frequency, rate),
            magnitude=magnitude,
        )

    bands = []
    # One limit that stays open must not hide a breach of another.
    doubts = []
    for index, rule in enumerate(rules_of(problem)):
        try:
            finite = finite_cells(a, b, rule.band)
        except Undecided as doubt:
            doubts.append(doubt)
            continue
        if isinstance(finite, Pole):
            return refuted(index, finite.frequency, inf, {"method": "pole", "pole": finite.evidence})
        proofs: dict[str, Any] = {"finite": finite}
        for name, limit, direction in (("lower", rule.lower, -1), ("upper", rule.upper, 1)):
            try:
                found = None if limit is None else limit_cells(a, b, rule.band, limit, direction=direction)
            except Undecided as doubt:
                doubts.append(doubt)
                continue
            if isinstance(found, Breach):
                method = "above" if direction > 0 else "below"
                evidence = {"method": method, "frequency": found.frequency, "there": found.evidence}
                return refuted(index, found.frequency, float(min(found.magnitude, _LARGEST_FLOAT)), evidence)
            proofs[name] = found
        bands.append(proofs)
    if doubts:
        raise doubts[0]
    return MaskResult.certified(
        problem,
        holds=True,
        evidence={"method": "cells", "reduced": reduced, "bands": bands},
        route="subdivision",
        nyquist=nyquist_of(rate),
    )


def _problem(filter: Any, mask: Any, rate: Any = None, **ring: Any) -> Problem:
    a, b = read_response(filter, **ring)
    rules = [
        {"band": rule.band, "lower": _stated(rule.lower), "upper": _stated(rule.upper)}
        for rule in read_mask(mask, len(b.ring.variables), rate)
    ]
    return Problem("meets_mask", b.ring, {"numerator": a, "denominator": b, "mask": rules})


def _stated(limit: Limit | None) -> dict[str, Fraction] | None:
    return None if limit is None else {limit.unit: limit.number}


def rules_of(problem: Problem) -> list[Rule]:
    def limit(stated: dict[str, Fraction] | None) -> Limit | None:
        if stated is None:
            return None
        ((unit, number),) = stated.items()
        return Limit(number, unit)

    return [Rule(rule["band"], limit(rule["lower"]), limit(rule["upper"])) for rule in problem.parts["mask"]]


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_system(problem)} meets the mask"
    return f"{the_system(problem)} does not meet the mask"


TASK = Task(
    name="meets_mask",
    kinds=("meets_mask",),
    state=_problem,
    solve=meets_mask,
    takes_system=True,
    later_inputs=("mask",),
    operation="unread",
    headlines={"meets_mask": Headline(_headline)},
    options=(RATE,),
    command="mask",
    examples="responses.MASKS",
)
