"""More filters, which make a bank critically sampled and invertible."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.printing import brief
from certalg.certificates import Case, Claim, Examination, Problem, Task
from certalg.engines.banks.completion.high_passes import frame_of_rows, high_pass_completion
from certalg.engines.banks.lattices import require_small_polyphase
from certalg.engines.polynomial.clearing import scaled
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.errors import InputError
from certalg.isolation import time_limited
from certalg.models.bank import BankInput, FilterBank
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks.bank_inputs import bank_problem, checked_bank
from certalg.tasks.filterbanks.claimed_filters import beside_bank
from certalg.tasks.filterbanks.impulse_faults import difference
from certalg.tasks.filterbanks.synthesis_bank import BankResult
from certalg.tasks.modules.left_inverse import refutation
from certalg.tasks.unimodular import complete


@time_limited
def complete_bank(bank: BankInput, *, timeout: float | None = None) -> BankResult[FilterBank | None]:
    """Add filters to make a critically sampled analysis bank that reconstructs, or prove that none will do.

    The added filters vanish at zero frequency, unless all the given ones do: then all but one of them do.
    They are sought short, and symmetric or antisymmetric where the given ones are.

    Args:
        bank: A `FilterBank` with no more filters than its lattice has cosets.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is the whole analysis bank, with the given filters first. `synthesis` undoes it,
            with the `noise_gain`. A no means that no critically sampled FIR bank with these filters has an
            FIR inverse.

    Examples:
        >>> from certalg import FilterBank, complete_bank
        >>> complete_bank(FilterBank([[-1, 2, 6, 2, -1]], 2)).value.taps[1].values
        [2, -4, 2]
    """
    problem = _problem(bank)
    matrix = problem.parts["matrix"]
    if (found := frame_of_rows(matrix)) is None:
        return refutation(problem, matrix if len(matrix) == matrix.shape[1] else matrix.T, BankResult)
    ring = bank.ring
    whole = high_pass_completion(matrix, found, bank.lattice)
    gains = [_balance(matrix, row) for row in whole.added]
    ones = [ring.one] * matrix.shape[1]
    added = scaled(ring, gains, whole.added, ones)
    kernel = scaled(ring, [1 / gain for gain in gains], whole.kernel.T, ones)
    value, completion = problem.present(matrix.above(added))
    synthesis, inverse = problem.present(whole.inverse.beside(kernel.T), synthesis=True)
    answer = {"completion": completion, "inverse": inverse}
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence={"method": "product"},
        route=found.route,
        synthesis=synthesis,
    )


def _problem(bank: Any) -> Problem:
    if len(checked_bank(bank)) > bank.lattice.size:
        raise InputError(
            f"{len(bank)} filters are more than the {bank.lattice.size} of a critically sampled bank"
        )
    require_small_polyphase(bank.lattice.size, bank.lattice.size)
    return bank_problem(complete.TASK.name, bank)


def _balance(given: Matrix, row: Sequence[Polynomial]) -> Polynomial:
    """A power of 2 that gives a new filter about the size of the given ones, which keeps the noise gain
    down.
    """
    if not given.ring.field.is_complex:
        return given.ring.one
    ratio = Fraction(sum(map(l1_norm, given.nonzero_entries())), len(given) * sum(map(l1_norm, row)))
    return given.ring(2) ** (ratio.numerator.bit_length() - ratio.denominator.bit_length())


def _judge(claim: Claim) -> Case:
    """The whole bank in any order, or only the added filters."""
    given = claim.problem.bank
    size = given.lattice.size
    bank, stated = beside_bank(given, claim.value, size, size - len(given))
    filters = [*bank.filters, *stated.filters][-size:]
    # The certificate lists the given filters first. Their places do not affect reconstruction.
    for k, f in enumerate(bank.filters):
        if f in filters[k:]:
            filters.insert(k, filters.pop(filters.index(f, k)))
    whole = FilterBank(filters, bank.lattice, field=bank.ring.field)

    def faults(_: Examination) -> Iterator[str]:
        for k, (found, wanted) in enumerate(zip(whole.filters, bank.filters, strict=False)):
            if found != wanted:
                yield f"the given filter {k} is missing: the one in its place {difference(found, wanted)}"
        if not (determinant := whole.polyphase().det()).is_unit():
            hint = origins.for_completion(whole, claim.value) if len(stated) == 1 else ""
            fault = f"the polyphase determinant {brief(determinant)} is not one term"
            yield f"no FIR bank inverts it: {fault}{hint}"

    return Case(_problem(bank), {"completion": {"analysis": whole.filters}}, faults, whole)


TASK = Task(
    name="complete_bank",
    kinds=(complete.TASK.name,),
    state=_problem,
    solve=complete_bank,
    judge=_judge,
    operation="unread",
    command="bank complete",
    input_form="bank",
    answer_form="taps",
    examples="banks.PARTIAL",
)
