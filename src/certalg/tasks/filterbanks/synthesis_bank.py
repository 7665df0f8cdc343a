"""FIR synthesis filters that reconstruct, exactly or within a tolerance."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from certalg.algebra import PrimeField
from certalg.certificates import Case, Claim, Examination, Problem, Task
from certalg.engines.banks.synthesis.near_inverses import inverse_within
from certalg.engines.inverses.decision import decide
from certalg.engines.polynomial.modular_images import with_screening
from certalg.inputs import NumberInput
from certalg.isolation import time_limited
from certalg.models.bank import BankInput, FilterBank
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks.bank_inputs import bank_problem, enough_channels
from certalg.tasks.filterbanks.check_reconstruction import pair_case
from certalg.tasks.filterbanks.claimed_filters import beside_bank, without_delay
from certalg.tasks.filterbanks.near_synthesis import BankResult as BankResult  # pickles name it here
from certalg.tasks.filterbanks.near_synthesis import (
    with_complex_doubles,
)
from certalg.tasks.inputs import read_error_tolerance
from certalg.tasks.modules import left_inverse
from certalg.tasks.modules.near_inverses import advice_on, refuted_on_torus
from certalg.tasks.options import TOLERANCE, UP_TO_SCALE


@time_limited
def synthesis_bank(
    analysis: BankInput, *, tolerance: NumberInput | None = None, timeout: float | None = None
) -> BankResult[FilterBank | None]:
    """Find FIR synthesis filters that undo an analysis bank, or prove that there are none.

    Args:
        analysis: The analysis `FilterBank`.
        tolerance: A bound below 1 on the error, relative to the largest sample. With one, the answer is short
            filters in doubles, with at most twice the least noise gain unless `advice` says otherwise. By
            default they reconstruct exactly.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `synthesis` are the bank, with its `noise_gain`, and with a tolerance an
            `error_bound` that is at most that. A no means that no FIR filters reconstruct; with a tolerance,
            that the bank loses some frequency altogether.

    Raises:
        Undecided: If a search within the tolerance fails.

    Examples:
        >>> from certalg import FilterBank, synthesis_bank
        >>> synthesis_bank(FilterBank([[1, 1], [1, -1]], 2)).value.taps[0]
        Taps(values=[Fraction(1, 2), Fraction(1, 2)], origin=(1,))
        >>> bank = FilterBank([[0.7, 0.7, 0.01], [0.7, -0.7]], 2)
        >>> synthesis_bank(bank).holds, synthesis_bank(bank, tolerance="1e-9").holds
        (False, True)
    """
    problem = synthesis_problem(analysis, tolerance)
    if "tolerance" in problem.parts:
        return _within_tolerance(problem)
    return with_screening(partial(_synthesis, problem), problem.parts["matrix"])


def synthesis_problem(analysis: Any, tolerance: Any = None) -> Problem:
    problem = bank_problem(left_inverse.TASK.name, enough_channels(analysis))
    bound = read_error_tolerance(tolerance, problem.parts["matrix"])
    if not bound:
        return problem
    bank = with_complex_doubles(analysis)
    matrix = problem.parts["matrix"] if bank is analysis else bank.polyphase()
    return Problem("approximate_inverse", bank.ring, {"matrix": matrix, "tolerance": bound}, bank)


def _synthesis(problem: Problem, screening_field: PrimeField | None) -> BankResult:
    matrix = problem.parts["matrix"]
    found = decide(matrix, screening_field)
    if found.inverse is None:
        return BankResult.certified(
            problem, holds=False, evidence=found.evidence, route=found.route, advice=advice_on(matrix, None)
        )
    value, written = problem.present(found.inverse, synthesis=True)
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written},
        evidence={"method": "product"},
        route=found.route,
        synthesis=value,
        advice=advice_on(matrix, found.inverse),
    )


def _within_tolerance(problem: Problem) -> BankResult:
    matrix, tolerance = problem.parts["matrix"], problem.parts["tolerance"]
    refuted = refuted_on_torus(BankResult, problem, matrix)
    if refuted is not None:
        return refuted
    found = inverse_within(matrix, problem.bank.lattice, tolerance)
    value, written = problem.present(found.inverse, synthesis=True)
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written, "error_bound": found.error_bound},
        evidence={"method": "product"},
        route=found.route,
        synthesis=value,
        error_bound=found.error_bound,
        advice=found.advice,
    )


def _judge(claim: Claim) -> Case:
    return synthesis_case(claim.value, *claim.inputs, **claim.options)


def synthesis_case(claimed: Any, analysis: Any, up_to_scale: bool = False, tolerance: Any = None) -> Case:
    """Published filters are causal, so they reconstruct with a delay. That makes this a claim on the pair."""
    analysis, bank = beside_bank(enough_channels(analysis), claimed, len(analysis))
    if up_to_scale or tolerance is not None or analysis.ring.field.is_complex:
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
    kinds=(left_inverse.TASK.name, "approximate_inverse"),
    state=synthesis_problem,
    solve=synthesis_bank,
    judge=_judge,
    claim_options=("up_to_scale",),
    operation="unread",
    options=(TOLERANCE, UP_TO_SCALE),
    command="bank synthesis",
    input_form="bank",
    answer_form="taps",
    examples="banks.ANALYSIS",
)
