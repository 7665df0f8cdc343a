"""Whether an analysis and a synthesis bank reconstruct, with some delay."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certalg.algebra.fields import Exponents
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Task
from certalg.certificates.headlines import part
from certalg.engines.banks.defects import measured, squared_modulus
from certalg.errors import InputError
from certalg.formats.numbers import read_number
from certalg.inputs import NumberInput
from certalg.isolation import time_limited
from certalg.models.bank import BankInput, FilterBank
from certalg.tasks.filterbanks.bank_inputs import checked_bank
from certalg.tasks.filterbanks.claimed_filters import over_field
from certalg.tasks.filterbanks.impulse_faults import Responses, position
from certalg.tasks.filterbanks.is_paraunitary import DefectResult, advice_on_defect
from certalg.tasks.filterbanks.tolerances import within
from certalg.tasks.options import SYNTHESIS, TOLERANCE, UP_TO_SCALE


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ReconstructionResult(DefectResult):
    """The answer to whether two banks reconstruct, with the attributes of a `DefectResult` too.

    Attributes:
        delay: The output at n is about `scale` times the input at `n - delay`. No other delay does better.
        noise_gain: That of the synthesis bank.
    """

    delay: tuple[int, ...]
    noise_gain: float


@time_limited
def check_reconstruction(
    analysis: BankInput,
    synthesis: BankInput,
    up_to_scale: bool = False,
    tolerance: NumberInput | None = None,
    *,
    timeout: float | None = None,
) -> ReconstructionResult:
    """Decide whether a synthesis bank undoes an analysis bank with some delay, exactly or within a tolerance.

    Args:
        analysis: The analysis `FilterBank`.
        synthesis: The synthesis `FilterBank`, with as many filters and the same sampling.
        up_to_scale: Whether the output may be a constant multiple of the input.
        tolerance: The most that any coefficient of the error may be, below 1/2. By default 0.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that they reconstruct, and a no that they do so with no delay at all. In both cases
            `delay`, `scale`, `defect`, `place`, `error_bound` and `noise_gain` describe the pair. `value` is
            None.

    Examples:
        >>> from certalg import FilterBank, check_reconstruction
        >>> analysis, synthesis = FilterBank([[1, 1], [1, -1]], 2), FilterBank([[1, 1], [-1, 1]], 2)
        >>> result = check_reconstruction(analysis, synthesis, up_to_scale=True)
        >>> result.holds, result.delay, result.scale
        (True, (1,), 2)
    """
    problem, exponents = _problem(analysis, synthesis, up_to_scale, tolerance), peak_of(analysis, synthesis)
    ring, parts = problem.ring, problem.parts
    advanced = FilterBank([f / ring.monomial(exponents) for f in parts["synthesis"]], analysis.lattice)
    product = (advanced.polyphase(synthesis=True) @ analysis.polyphase()).mapped(ring, ring)
    holds, defect, extras = measured(product, up_to_scale, parts["tolerance"])
    extras |= {"delay": tuple([-e for e in exponents]), "noise_gain": synthesis.noise_gain}
    extras["advice"] = advice_on_defect(problem, holds, extras["defect"])
    answer = {"delay": ring.monomial(exponents), "defect": defect}
    return ReconstructionResult.certified(
        problem, holds=holds, answer=answer, evidence={"method": "product"}, route="product", **extras
    )


def _problem(analysis: Any, synthesis: Any, up_to_scale: bool = False, tolerance: Any = None) -> Problem:
    _require_pair(analysis, synthesis)
    bound = read_number(0 if tolerance is None else tolerance, "tolerance")
    if bound >= Fraction(1, 2):
        raise InputError("the tolerance must be below 1/2, or the delay has no meaning")
    ring = analysis.ring.join(synthesis.ring)
    parts = {"analysis": list(map(ring, analysis.filters)), "synthesis": list(map(ring, synthesis.filters))}
    test = {"up_to_scale": bool(up_to_scale), "tolerance": bound}
    return Problem("check_reconstruction", ring, {**parts, **test}, analysis)


def _require_pair(analysis: Any, synthesis: Any) -> None:
    first, second = checked_bank(analysis), checked_bank(synthesis)
    if (len(first), first.sampling) != (len(second), second.sampling):
        raise InputError(
            f"the banks differ: {len(first)} filters on {first.sampling}, and {len(second)} on "
            f"{second.sampling}"
        )
    first.complex_filters()
    second.complex_filters()


def peak_of(analysis: Any, synthesis: Any) -> Exponents:
    """The exponents of the largest term of the overall response."""
    _require_pair(analysis, synthesis)
    ring = analysis.ring
    response = sum((f * g for f, g in zip(analysis.filters, synthesis.filters, strict=True)), ring.zero)
    terms = response.scalar_terms()
    peak: Exponents = max(terms, key=lambda term: squared_modulus(term[1]), default=(ring.zero_exponents, 0))[
        0
    ]
    return peak


def _judge_verdict(claim: Claim) -> Case:
    return pair_case(claim.value, *claim.inputs, **claim.options)


def pair_case(claimed: bool, analysis: Any, synthesis: Any, **test: Any) -> Case:
    checked = check_reconstruction(analysis, synthesis, **test)

    def faults(examination: Examination) -> Iterator[str]:
        if examination.cite(checked).holds and not claimed:
            yield f"they reconstruct, with the delay {position(checked.delay)}"
        if claimed and not checked.holds:
            banks = (over_field(checked.problem.ring.field, bank) for bank in (analysis, synthesis))
            yield str(Responses(*banks).fault(checked.delay, checked.scale))

    return Case(checked.problem, claimed, faults, delay=checked.delay if checked else None)


def _headline(result: ReconstructionResult) -> str:
    problem = result.problem
    after_delay = ", up to a delay" if any(result.delay or ()) else ""
    if result.holds:
        return (
            f"The synthesis filters {part(problem, 'synthesis')} undo the analysis filters "
            f"{part(problem, 'analysis')}{after_delay}{within(problem, 'the product')}"
        )
    return (
        f"The synthesis filters {part(problem, 'synthesis')} do not undo the analysis filters "
        f"{part(problem, 'analysis')}{within(problem, 'the product')}"
    )


TASK = Task(
    name="check_reconstruction",
    kinds=("check_reconstruction",),
    state=_problem,
    solve=check_reconstruction,
    later_inputs=("synthesis",),
    judge_verdict=_judge_verdict,
    operation="unread",
    headlines={"check_reconstruction": Headline(_headline)},
    options=(SYNTHESIS, UP_TO_SCALE, TOLERANCE),
    command="bank check",
    input_form="bank",
    answer_form="taps",
    examples="banks.PAIRS",
)
