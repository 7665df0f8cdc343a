"""FIR synthesis filters that reconstruct exactly."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from certalg.algebra import PrimeField
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.engines.inverses.decision import decide
from certalg.engines.polynomial.modular_images import with_screening
from certalg.isolation import time_limited
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.bank_inputs import bank_problem, enough_channels
from certalg.tasks.filterbanks.check_reconstruction import pair_case
from certalg.tasks.filterbanks.claimed_filters import beside_bank, without_delay


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BankResult(Result):
    """`synthesis` reconstructs exactly, with no delay. A large `noise_gain` makes it useless all the same."""

    synthesis: FilterBank | None = None

    @property
    def noise_gain(self) -> float | None:
        return (
            self.synthesis.noise_gain
            if self.synthesis and not self.problem.ring.field.characteristic
            else None
        )

    def __repr__(self) -> str:
        return super().__repr__() + (
            "" if self.noise_gain is None else f"\nThe noise gain is {self.noise_gain:.4g}."
        )


@time_limited
def synthesis_bank(analysis: Any, *, timeout: float | None = None) -> BankResult:
    """FIR synthesis filters that reconstruct exactly, or a proof that there are none.

    >>> synthesis_bank(FilterBank([[1, 1], [1, -1]], 2)).value.taps[0]
    Taps(values=[Fraction(1, 2), Fraction(1, 2)], origin=(1,))
    """
    problem = synthesis_problem(analysis)
    return with_screening(partial(_synthesis, problem), problem.parts["matrix"])


def synthesis_problem(analysis: Any) -> Problem:
    return bank_problem("left_inverse", enough_channels(analysis))


def _synthesis(problem: Problem, screening_field: PrimeField | None) -> BankResult:
    found = decide(problem.parts["matrix"], screening_field)
    if found.inverse is None:
        return BankResult.certified(problem, holds=False, evidence=found.evidence, route=found.route)
    value, written = problem.present(found.inverse, synthesis=True)
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written},
        evidence={"method": "product"},
        route=found.route,
        synthesis=value,
    )


def _judge(claim: Claim) -> Case:
    return synthesis_case(claim.value, *claim.inputs, **claim.options)


def synthesis_case(claimed: Any, analysis: Any, up_to_scale: bool = False, tolerance: Any = None) -> Case:
    """Published filters are causal, so they reconstruct with a delay. That makes this a claim on the pair."""
    analysis, bank = beside_bank(enough_channels(analysis), claimed, len(analysis))
    if up_to_scale or tolerance is not None or not analysis.ring.field.characteristic:
        case = replace(
            pair_case(True, analysis, bank, up_to_scale=up_to_scale, tolerance=tolerance), value=bank
        )
    else:
        advanced, delay, fault = without_delay(analysis, bank)
        answer = {"inverse": {"synthesis": advanced.filters}}
        case = Case(synthesis_problem(analysis), answer, lambda _: filter(None, [fault]), bank, delay)

    def faults(examination: Examination) -> Iterator[str]:
        for fault in case.faults(examination):
            yield fault + origins.for_synthesis(analysis, bank, claimed)

    return replace(case, faults=faults)


TASK = Task(
    name="synthesis_bank",
    kinds=("left_inverse",),
    state=synthesis_problem,
    solve=synthesis_bank,
    judge=_judge,
    claim_options=("up_to_scale", "tolerance"),
    operation="unread",
    command="bank synthesis",
    input_form="bank",
    answer_form="taps",
)
