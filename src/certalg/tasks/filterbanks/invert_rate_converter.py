"""The FIR filter of the converter that undoes a given one."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

from certalg.algebra import Matrix, PrimeField
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.engines.banks.synthesis.near_inverses import inverse_within
from certalg.engines.inverses.decision import decide
from certalg.engines.polynomial.modular_images import with_screening
from certalg.inputs import NumberInput, OriginInput, SamplingInput, SystemInput
from certalg.isolation import time_limited
from certalg.models.bank import FilterBank
from certalg.models.taps import Taps, taps_of
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks.claimed_filters import beside_bank, without_delay
from certalg.tasks.filterbanks.converters import Converter
from certalg.tasks.filterbanks.near_synthesis import (
    BankResult,
    with_complex_doubles,
)
from certalg.tasks.filterbanks.tolerances import within
from certalg.tasks.inputs import read_error_tolerance
from certalg.tasks.modules.near_inverses import advice_on, refuted_on_torus
from certalg.tasks.options import DOWN, TOLERANCE, UP


@time_limited
def invert_rate_converter(
    taps: SystemInput,
    up: SamplingInput,
    down: SamplingInput,
    origin: OriginInput | None = None,
    *,
    tolerance: NumberInput | None = None,
    timeout: float | None = None,
) -> BankResult[Taps | None]:
    """Find the FIR filter that undoes a change of sampling rate, or prove that there is none.

    The converter upsamples, filters and downsamples. Its inverse does the same, between the opposite rates.

    Args:
        taps: The converter's filter.
        up: Its upsampling, given as the sampling of a `FilterBank`.
        down: Its downsampling, given in the same way.
        origin: The index of position 0 in the taps, or "centre". By default the first entry.
        tolerance: A bound on the error of reconstruction, with the same meaning as in `synthesis_bank`.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the `Taps` of the inverse filter, with its `noise_gain`, and with a tolerance
            its `error_bound`. A no means that no FIR filter undoes the converter; with a tolerance, not even
            within one below 1.

    Raises:
        Undecided: If a search within the tolerance fails.

    Examples:
        >>> from certalg import invert_rate_converter
        >>> invert_rate_converter([1, 2, 3, 4], 3, 2).holds
        True
    """
    converter, bound = _read(taps, up, down, origin, tolerance)
    if bound:
        return _within_tolerance(converter, bound)
    return with_screening(partial(_exactly, converter), converter.analysis().polyphase())


def _read(taps: Any, up: Any, down: Any, origin: Any, tolerance: Any) -> tuple[Converter, Fraction]:
    converter = Converter.read(taps, up, down, origin)
    bank = FilterBank([converter.filter], converter.down, field=converter.filter.ring.field)
    bound = read_error_tolerance(tolerance, Matrix(bank.ring, [bank.filters]))
    if bound:
        converter = replace(converter, filter=with_complex_doubles(bank).filters[0])
    return converter, bound


def _problem(taps: Any, up: Any, down: Any, origin: Any = None, tolerance: Any = None) -> Problem:
    converter, bound = _read(taps, up, down, origin, tolerance)
    return converter.problem(bound)


def _exactly(converter: Converter, screening_field: PrimeField | None) -> BankResult:
    bank = converter.analysis()
    matrix = bank.polyphase()
    found = decide(matrix, screening_field)
    if found.inverse is None:
        return BankResult.certified(
            converter.problem(),
            holds=False,
            evidence=converter.evidence(found.evidence),
            route=found.route,
            advice=advice_on(matrix, None),
        )
    synthesis = bank.with_polyphase(found.inverse, synthesis=True)
    whole = converter.merged(synthesis)
    return BankResult.certified(
        converter.problem(),
        holds=True,
        value=taps_of(whole),
        answer={"filter": whole},
        evidence=converter.evidence({}),
        route=found.route,
        synthesis=synthesis,
        advice=advice_on(matrix, synthesis.polyphase(synthesis=True)),
    )


def _within_tolerance(converter: Converter, tolerance: Fraction) -> BankResult:
    problem = converter.problem(tolerance)
    bank = converter.analysis()
    matrix = bank.polyphase()
    refuted = refuted_on_torus(BankResult, problem, matrix, converter.evidence)
    if refuted is not None:
        return refuted
    found = inverse_within(matrix, bank.lattice, tolerance)
    synthesis = bank.with_polyphase(found.inverse, synthesis=True)
    whole = converter.merged(synthesis)
    return BankResult.certified(
        problem,
        holds=True,
        value=taps_of(whole),
        answer={"filter": whole, "error_bound": found.error_bound},
        evidence=converter.evidence({}),
        route=found.route,
        synthesis=synthesis,
        error_bound=found.error_bound,
        advice=found.advice,
    )


def _judge(claim: Claim) -> Case:
    return _case(claim.value, *claim.inputs, **claim.options)


def _case(claimed: Any, taps: Any, up: Any, down: Any, origin: Any = None, tolerance: Any = None) -> Case:
    given, bound = _read(taps, up, down, origin, tolerance)
    first = FilterBank([given.filter], given.down, field=given.filter.ring.field)
    first, second = beside_bank(first, claimed if isinstance(claimed, FilterBank) else [claimed], 1)
    given, (inverse,) = replace(given, filter=first.filters[0]), second.filters
    _, delay, fault = without_delay(given.analysis(), given.synthesis(inverse), bound)
    advanced = inverse if delay is None else inverse * inverse.ring.monomial(given.up.times(delay))

    def faults(examination: Examination) -> Iterator[str]:
        examination.lemmas.append(given.evidence({}))
        if fault:
            yield fault + origins.for_converter(given, inverse, claimed, bound)

    return Case(given.problem(bound), {"filter": advanced}, faults, taps_of(inverse), delay)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"This filter undoes the rate converter with the filter {part(problem, 'filter')}"
    return f"No FIR filter undoes the rate converter with the filter {part(problem, 'filter')}"


def _approximate_headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return (
            "This filter undoes the rate converter with the filter "
            f"{part(problem, 'filter')}{within(problem)}"
        )
    return (
        f"No FIR filter undoes the rate converter with the filter {part(problem, 'filter')} within any "
        "tolerance below 1"
    )


TASK = Task(
    name="invert_rate_converter",
    kinds=("invert_rate_converter", "approximate_converter"),
    state=_problem,
    solve=invert_rate_converter,
    later_inputs=("up", "down"),
    judge=_judge,
    operation="unread",
    headlines={
        "invert_rate_converter": Headline(_headline, covers_laurent=True),
        "approximate_converter": Headline(_approximate_headline),
    },
    options=(UP, DOWN, TOLERANCE),
    command="bank converter",
    input_form="filter",
    answer_form="taps",
    examples="banks.CONVERTERS",
)
