"""Brackets around the least and the greatest magnitude of a frequency response on a band."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import rounded
from certalg.engines.responses.band_poles import Pole, finite_cells, lowest_terms
from certalg.engines.responses.extremes import bracket_of_extreme
from certalg.errors import InputError, Undecided
from certalg.formats.numbers import read_number
from certalg.inputs import BandInput, FieldInput, NamesInput, NumberInput, SystemInput
from certalg.isolation import time_limited
from certalg.tasks.options import BAND, RATE
from certalg.tasks.responses.band_inputs import nyquist_of, read_band
from certalg.tasks.responses.response_inputs import read_response
from certalg.tasks.stability.phrases import the_system

Frequency: TypeAlias = Fraction | tuple[Fraction, ...]
_NAMES = ("least", "greatest")
_AUDIT_WIDTHS = tuple(Fraction(1, 10**k) for k in (2, 4, 6, 9, 12, 18, 30))


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class RangeResult(Result[tuple[tuple[Fraction, Fraction], tuple[Fraction, Fraction]] | None]):
    """The range of a frequency response on a band.

    Each frequency has the unit of the band's edges, and in several dimensions it is a tuple.

    Attributes:
        least_at: For a yes, a frequency whose magnitude lies in the first bracket of `value`.
        greatest_at: For a yes, a frequency whose magnitude lies in the second bracket.
        pole_at: For a no, a frequency at a pole or very near to one.
    """

    least_at: Frequency | None = None
    greatest_at: Frequency | None = None
    pole_at: Frequency | None = None

    def _answer_text(self) -> str:
        if self.least_at is None or self.greatest_at is None:
            return self.headline
        least, greatest = map(frequency_text, (self.least_at, self.greatest_at))
        return f"{self.headline}\nIt is near these at the frequencies {least} and {greatest}."


def in_given_unit(frequency: Sequence[Fraction], rate: Any) -> Frequency:
    scaled = tuple(w * nyquist_of(rate) for w in frequency)
    return scaled[0] if len(scaled) == 1 else scaled


def frequency_text(frequency: Frequency) -> str:
    if isinstance(frequency, tuple):
        return f"({', '.join(map(frequency_text, frequency))})"
    return f"{float(frequency):.12g}"


@time_limited
def response_range(
    filter: SystemInput,
    band: BandInput | None = None,
    *,
    width: NumberInput | None = None,
    rate: NumberInput | None = None,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> RangeResult:
    """Enclose the least and the greatest magnitude of a filter's frequency response on a band.

    Args:
        filter: Taps, a polynomial or a fraction in z, one of SciPy's tuples (b, a), (z, p, k) and (A, B, C,
            D), or a `TransferFunction`.
        band: A pair of edges, or one pair for each dimension. By default it is every frequency.
        width: No bracket is wider than this. By default 1e-6 in one dimension, and 1e-3 in more.
        rate: The sampling rate, in whose unit the edges then are. By default they are in units of pi.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` has two brackets (low, high), around the least and the greatest magnitude. The
            magnitudes at `least_at` and `greatest_at` lie in them. A no means that the band has a pole, at or
            very near to `pole_at`.

    Raises:
        Undecided: If the denominator vanishes on the band, or very nearly, and no pole can be proved.

    Examples:
        >>> from certalg import response_range
        >>> least, greatest = response_range([1, 1], ("0", "2/3")).value
        >>> least[0] <= 1 <= least[1], greatest[0] <= 2 <= greatest[1]
        (True, True)
        >>> response_range("1/(1 + z^-2)").pole_at
        Fraction(1, 2)
    """
    problem = _problem(filter, band, rate, variables=variables, field=field)
    box = problem.parts["band"]
    if width is None:
        width = "1e-6" if len(box) == 1 else "1e-3"
    goal = read_number(width, "width", positive=True)
    a, b, reduced = lowest_terms(problem.parts["numerator"], problem.parts["denominator"])
    finite = finite_cells(a, b, box)
    if isinstance(finite, Pole):
        return RangeResult.certified(
            problem,
            holds=False,
            evidence={"method": "pole", "reduced": reduced, "pole": finite.evidence},
            route="pole",
            pole_at=in_given_unit(finite.frequency, rate),
        )
    least = bracket_of_extreme(a, b, box, direction=-1, width=goal)
    greatest = bracket_of_extreme(a, b, box, direction=1, width=goal)
    return RangeResult.certified(
        problem,
        holds=True,
        value=(least.ends, greatest.ends),
        answer={"least": least.ends, "greatest": greatest.ends},
        evidence={
            "method": "cells",
            "reduced": reduced,
            "finite": finite,
            "least": least.evidence,
            "greatest": greatest.evidence,
        },
        route="subdivision",
        least_at=in_given_unit(least.frequency, rate),
        greatest_at=in_given_unit(greatest.frequency, rate),
    )


def _problem(filter: Any, band: Any = None, rate: Any = None, **ring: Any) -> Problem:
    a, b = read_response(filter, **ring)
    dimensions = len(b.ring.variables)
    nyquist_of(rate)
    if band is None:
        box = [(Fraction(-1), Fraction(1))] * dimensions
        if a == a.conjugate() and b == b.conjugate():
            box[0] = (Fraction(0), Fraction(1))  # the other half is its mirror image
    else:
        box = list(read_band(band, dimensions, rate))
    if all(low == high for low, high in box):
        raise InputError("the band is empty but for one frequency: give edges that differ")
    return Problem("response_range", b.ring, {"numerator": a, "denominator": b, "band": box})


def _judge(claim: Claim) -> Case:
    numbers = claim.numbers("range", "two brackets of two numbers each", 4)
    brackets = [numbers[:2], numbers[2:]]
    return claim.case(dict(zip(_NAMES, brackets, strict=True)), partial(_faults, brackets))


def _faults(brackets: list[list[Fraction]], examination: Examination) -> Iterator[str]:
    for width in _AUDIT_WIDTHS:
        found = examination.solve(width=width)
        faults = _misses(brackets, found.value) if found.holds else ["the filter has a pole on the band"]
        if faults or all(map(_encloses, brackets, found.value)):
            examination.note_solution(examination.cite(found).value)
            yield from faults
            return
    raise Undecided("an end of a claimed bracket is within 1e-30 of the true magnitude: widen the bracket")


def _encloses(claimed: Sequence[Fraction], true: Sequence[Fraction]) -> bool:
    return claimed[0] <= true[0] and true[1] <= claimed[1]


def _misses(claimed: Sequence[Sequence[Fraction]], true: Sequence[Sequence[Fraction]]) -> list[str]:
    return [
        f"the {name} magnitude is between {float(true_low):.15g} and {float(true_high):.15g}"
        for name, (low, high), (true_low, true_high) in zip(_NAMES, claimed, true, strict=True)
        if max(low, true_low) > min(high, true_high)
    ]


def _headline(result: Result) -> str:
    if not result.holds:
        return f"{the_system(result.problem)} has a pole on the band"
    (least, _), (_, greatest) = result.value
    return (
        f"{the_system(result.problem)} has on the band a magnitude of at least "
        f"{rounded(least, upwards=False)} and at most {rounded(greatest, upwards=True)}"
    )


TASK = Task(
    name="response_range",
    kinds=("response_range",),
    state=_problem,
    solve=response_range,
    takes_system=True,
    judge=_judge,
    operation="unread",
    headlines={"response_range": Headline(_headline)},
    options=(BAND, RATE),
    command="response",
    examples="responses.RANGES",
)
