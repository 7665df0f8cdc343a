"""The FIR filter of the converter that undoes a given one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from certalg.algebra import PrimeField
from certalg.certificates import Case, Claim, Examination, Problem, Task
from certalg.engines.inverses.decision import decide
from certalg.engines.polynomial.modular_images import with_screening
from certalg.isolation import time_limited
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.claimed_filters import beside_bank, without_delay
from certalg.tasks.filterbanks.converters import Converter
from certalg.tasks.filterbanks.synthesis_bank import BankResult
from certalg.tasks.filterbanks.taps import taps_of


@time_limited
def invert_rate_converter(
    taps: Any, up: Any, down: Any, origin: Any = None, *, timeout: float | None = None
) -> BankResult:
    """Undo upsampling by `up`, filtering and downsampling by `down`, with an FIR filter between the
    opposite rates.

    The value is that filter's `Taps`. The rates are given as the sampling of a `FilterBank`.

    >>> invert_rate_converter([1, 2, 3, 4], 3, 2).holds
    True
    """
    converter = Converter.read(taps, up, down, origin)
    problem, bank = converter.problem(), converter.analysis()

    def invert(screening_field: PrimeField | None) -> BankResult:
        found = decide(bank.polyphase(), screening_field)
        if found.inverse is None:
            return BankResult.certified(
                problem, holds=False, evidence=converter.evidence(found.evidence), route=found.route
            )
        synthesis = bank.with_polyphase(found.inverse, synthesis=True)
        whole, evidence = converter.merged(synthesis), converter.evidence({})
        return BankResult.certified(
            problem,
            holds=True,
            value=taps_of(whole),
            answer={"filter": whole},
            evidence=evidence,
            route=found.route,
            synthesis=synthesis,
        )

    return with_screening(invert, bank.polyphase())


def _problem(taps: Any, up: Any, down: Any, origin: Any = None) -> Problem:
    return Converter.read(taps, up, down, origin).problem()


def _judge(claim: Claim) -> Case:
    return _case(claim.value, *claim.inputs, **claim.options)


def _case(claimed: Any, taps: Any, up: Any, down: Any, origin: Any = None) -> Case:
    given = Converter.read(taps, up, down, origin)
    first = FilterBank([given.filter], given.down)
    first, second = beside_bank(first, claimed if isinstance(claimed, FilterBank) else [claimed], 1)
    given, (inverse,) = replace(given, filter=first.filters[0]), second.filters
    _, delay, fault = without_delay(given.analysis(), given.synthesis(inverse))
    advanced = inverse if delay is None else inverse * inverse.ring.monomial(given.up.times(delay))

    def faults(examination: Examination) -> Iterator[str]:
        examination.lemmas.append(given.evidence({}))
        if fault:
            yield fault + origins.for_converter(given, inverse, claimed)

    return Case(given.problem(), {"filter": advanced}, faults, taps_of(inverse), delay)


TASK = Task(
    name="invert_rate_converter",
    kinds=("invert_rate_converter",),
    state=_problem,
    solve=invert_rate_converter,
    later_inputs=("up", "down"),
    judge=_judge,
    operation="unread",
    command="bank converter",
    input_form="filter",
    answer_form="taps",
)
