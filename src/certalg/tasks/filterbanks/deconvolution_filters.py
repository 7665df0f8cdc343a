"""FIR filters that undo several blurs together."""

from typing import Any

from certalg.certificates import Case, Claim, Problem, Task
from certalg.inputs import NumberInput, OriginInput, SystemInput
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.synthesis_bank import TASK as SYNTHESIS
from certalg.tasks.filterbanks.synthesis_bank import (
    BankResult,
    synthesis_bank,
    synthesis_case,
    synthesis_problem,
)
from certalg.tasks.options import TOLERANCE, UP_TO_SCALE


def deconvolution_filters(
    filters: SystemInput,
    origin: OriginInput | None = None,
    *,
    tolerance: NumberInput | None = None,
    timeout: float | None = None,
) -> BankResult[FilterBank | None]:
    """Find FIR filters that together undo several blurs of one signal, or prove that there are none.

    The sum of the convolutions `g_i * h_i` is then the unit impulse, so the `g_i` are a synthesis bank
    without downsampling.

    Args:
        filters: The blurs `h_i`, in any form that `FilterBank` takes.
        origin: The index of position 0 in the arrays, or "centre". By default the first entry.
        tolerance: The sum may differ from the impulse by this much in all, as in `synthesis_bank`.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `synthesis` are the bank of the `g_i`, with its `noise_gain`, and with a
            tolerance its `error_bound`. A no means that no FIR filters undo the blurs; with a tolerance, that
            they all lose some frequency.

    Raises:
        Undecided: If a search within the tolerance fails.

    Examples:
        >>> from certalg import deconvolution_filters
        >>> deconvolution_filters([[1, 1], [2, 1]]).noise_gain
        5.0
        >>> round(deconvolution_filters([[1, 0.5]], tolerance="1e-9").noise_gain, 3)
        1.333
    """
    return synthesis_bank(FilterBank(filters, 1, origin), tolerance=tolerance, timeout=timeout)


def _problem(filters: Any, origin: Any = None, tolerance: Any = None) -> Problem:
    return synthesis_problem(FilterBank(filters, 1, origin), tolerance)


def _judge(claim: Claim) -> Case:
    test = {name: value for name, value in claim.options.items() if name != "origin"}
    return synthesis_case(claim.value, claim.problem.bank, **test)


TASK = Task(
    name="deconvolution_filters",
    kinds=SYNTHESIS.kinds,
    state=_problem,
    solve=deconvolution_filters,
    judge=_judge,
    claim_options=("up_to_scale",),
    operation="unread",
    options=(TOLERANCE, UP_TO_SCALE),
    command="bank deconvolve",
    input_form="filters",
    answer_form="taps",
    examples="banks.BLURS",
)
