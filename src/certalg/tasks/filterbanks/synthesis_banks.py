"""Every FIR synthesis bank of an analysis bank."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem, Task
from certalg.engines.unimodular.frames import frame
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.bank_inputs import bank_problem, checked_bank, enough_channels
from certalg.tasks.filterbanks.synthesis_bank import BankResult
from certalg.tasks.modules.left_inverse import refutation
from certalg.tasks.unimodular.left_inverses import InverseFamily


@dataclass(frozen=True, repr=False)
class SynthesisFamily:
    """Every synthesis bank of an analysis bank, each for one matrix of parameters."""

    analysis: FilterBank
    polyphase: InverseFamily

    @property
    def parameter_shape(self) -> tuple[int, int]:
        return self.polyphase.parameter_shape

    def at(self, parameters: Any) -> FilterBank:
        """The bank for a matrix of numbers or Laurent polynomials."""
        return self.analysis.with_polyphase(self.polyphase.at(parameters), synthesis=True)

    def parameters_of(self, synthesis: FilterBank) -> Matrix:
        return self.polyphase.parameters_of(checked_bank(synthesis).polyphase(synthesis=True))

    def __repr__(self) -> str:
        return f"the synthesis polyphase matrices\n{self.polyphase}"


@time_limited
def synthesis_banks(analysis: Any, *, timeout: float | None = None) -> BankResult:
    """Every FIR synthesis bank, as a `SynthesisFamily`; `synthesis` is the one for the parameters 0.

    >>> synthesis_banks(FilterBank([[1, 1], [1, -1], [1, 2, 1]], 2)).value.parameter_shape
    (2, 1)
    """
    problem = _problem(analysis)
    matrix = problem.parts["matrix"]
    if (found := frame(matrix)) is None:
        return refutation(problem, matrix, BankResult)
    synthesis, written = problem.present(found.inverse, synthesis=True)
    value = SynthesisFamily(analysis, InverseFamily(matrix, found.inverse, found.kernel, found.complement))
    answer, evidence = (
        {"inverse": written, "kernel": found.kernel},
        {"method": "completion", "complement": found.complement},
    )
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence=evidence,
        route=found.route,
        synthesis=synthesis,
    )


def _problem(analysis: Any) -> Problem:
    return bank_problem("left_inverses", enough_channels(analysis))


TASK = Task(
    name="synthesis_banks",
    kinds=("left_inverses",),
    state=_problem,
    solve=synthesis_banks,
    operation="unread",
    command="bank synthesis --all",
    input_form="bank",
    answer_form="taps",
)
