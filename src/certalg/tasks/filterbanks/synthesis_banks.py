"""Every FIR synthesis bank of an analysis bank."""

from dataclasses import dataclass
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem, Task
from certalg.engines.unimodular.frames import frame
from certalg.inputs import MatrixInput
from certalg.isolation import time_limited
from certalg.models.bank import BankInput, FilterBank
from certalg.tasks.filterbanks.bank_inputs import bank_problem, checked_bank, enough_channels
from certalg.tasks.filterbanks.synthesis_bank import BankResult
from certalg.tasks.modules.left_inverse import refutation
from certalg.tasks.unimodular.left_inverses import InverseFamily


@dataclass(frozen=True, repr=False)
class SynthesisFamily:
    """Every synthesis bank of an analysis bank, each for one matrix of parameters.

    Attributes:
        analysis: The analysis bank.
        polyphase: The `InverseFamily` of its polyphase matrix.
    """

    analysis: FilterBank
    polyphase: InverseFamily

    @property
    def parameter_shape(self) -> tuple[int, int]:
        """The numbers of rows and columns of the matrix of parameters."""
        return self.polyphase.parameter_shape

    def at(self, parameters: MatrixInput) -> FilterBank:
        """Give the synthesis bank for one choice of the parameters.

        Args:
            parameters: A matrix of numbers or Laurent polynomials, with the shape `parameter_shape`.

        Examples:
            >>> from certalg import FilterBank, check_reconstruction, synthesis_banks
            >>> family = synthesis_banks(FilterBank([[1, 1], [1, -1], [1, 2, 1]], 2)).value
            >>> check_reconstruction(family.analysis, family.at([[1], [2]])).holds
            True
        """
        return self.analysis.with_polyphase(self.polyphase.at(parameters), synthesis=True)

    def parameters_of(self, synthesis: FilterBank) -> Matrix:
        """Find the matrix of parameters for which `at` gives a synthesis bank.

        Args:
            synthesis: A `FilterBank` that undoes the analysis bank with no delay.

        Examples:
            >>> from certalg import FilterBank, synthesis_banks
            >>> family = synthesis_banks(FilterBank([[1, 1], [1, -1], [1, 2, 1]], 2)).value
            >>> family.parameters_of(family.at([[1], [2]])).T
            [[1, 2]]
        """
        return self.polyphase.parameters_of(checked_bank(synthesis).polyphase(synthesis=True))

    def __repr__(self) -> str:
        return f"the synthesis polyphase matrices\n{self.polyphase}"


@time_limited
def synthesis_banks(
    analysis: BankInput, *, timeout: float | None = None
) -> BankResult[SynthesisFamily | None]:
    """Describe every FIR synthesis bank that undoes an analysis bank exactly, or prove that there is none.

    Args:
        analysis: The analysis `FilterBank`.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is a `SynthesisFamily`, and `synthesis` is its bank for the parameters 0. A no
            means that no FIR filters reconstruct.

    Examples:
        >>> from certalg import FilterBank, synthesis_banks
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
    examples="banks.ANALYSIS",
)
