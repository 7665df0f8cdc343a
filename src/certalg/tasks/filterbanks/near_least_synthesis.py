"""The synthesis bank of nearly the least energy on a support, within a tolerance."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ
from certalg.certificates import Examination, Problem
from certalg.engines.banks.synthesis.near_inverses import require_within
from certalg.engines.banks.synthesis.near_least_energy import Dual, SupportedSearch, energy
from certalg.engines.polynomial.size_bounds import rounded_up, upper_bound
from certalg.errors import Undecided
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.near_synthesis import BankResult
from certalg.tasks.modules.near_inverses import refuted_on_torus

_AUDITED_EXCESS = Fraction(101, 100)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class LeastEnergyResult(BankResult[FilterBank | None]):
    """Synthesis filters of nearly the least energy.

    Attributes:
        excess: Their noise gain is at most this many times that of any others on the support within the
            tolerance.
    """

    excess: Fraction


def least_within_tolerance(problem: Problem) -> BankResult:
    matrix, tolerance = problem.parts["matrix"], problem.parts["tolerance"]
    masks = problem.bank.lattice.split(problem.parts["support"]["synthesis"][0], 1)
    search = SupportedSearch(matrix, masks, tolerance)
    found = search.inverse()
    if found.error_bound > tolerance:
        if contradiction := search.contradiction():
            return BankResult.certified(
                problem, holds=False, evidence=_evidence(contradiction), route=found.route
            )
        refuted = refuted_on_torus(BankResult, problem, matrix)
        if refuted is not None:
            return refuted
    require_within(found, tolerance, "A larger support may do.")
    dual = search.dual()
    excess = rounded_up(
        upper_bound(energy(found.inverse) / dual.floor(matrix, masks, tolerance)), Fraction(1, 1000)
    )
    value, written = problem.present(found.inverse, synthesis=True)
    return LeastEnergyResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written, "error_bound": found.error_bound, "excess": excess},
        evidence=_evidence(dual),
        route=found.route,
        synthesis=value,
        error_bound=found.error_bound,
        excess=excess,
    )


def _evidence(dual: Dual) -> dict[str, Any]:
    return {"method": "multipliers", "multipliers": dual.multipliers, "peaks": dual.peaks}


def excess_energy(examination: Examination, claimed: FilterBank) -> Iterator[str]:
    """The fault of filters that are on the support and within the tolerance, if they have one."""
    least = examination.cite(least_within_tolerance(examination.problem))
    examination.note_solution(least.value)
    ratio = energy(claimed.polyphase()) / energy(least.value.polyphase())
    if ratio > QQ.scalar(_AUDITED_EXCESS):
        yield f"the noise gain is {claimed.noise_gain:.6g}, but {least.noise_gain:.6g} is possible"
    if ratio * QQ.scalar(least.excess) > QQ.scalar(_AUDITED_EXCESS):
        raise Undecided(
            f"the noise gain is {claimed.noise_gain:.6g}, and the least lies between "
            f"{least.noise_gain / least.excess:.6g} and {least.noise_gain:.6g}, "
            "so it may or may not be within 1%"
        )
