"""A critically sampled bank as lifting steps."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Case, Claim, Examination, Problem, Result, Task
from certalg.certificates.claims import require_sampling
from certalg.engines.banks.ladders import small_ladder
from certalg.engines.unimodular.steps import ElementaryProduct, shortened
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.formats.text.characters import text_of
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.bank_inputs import bank_problem, checked_bank
from certalg.tasks.filterbanks.claimed_filters import over_field
from certalg.tasks.filterbanks.impulse_faults import differences
from certalg.tasks.filterbanks.lifting_scheme import LiftingScheme
from certalg.tasks.filterbanks.scheme_text import read_scheme
from certalg.tasks.unimodular.claimed_steps import read_steps, steps_on_diagonal
from certalg.tasks.unimodular.factor_elementary import factor_elementary


@time_limited
def lifting_steps(bank: Any, *, timeout: float | None = None) -> Result:
    """A critically sampled analysis bank as a `LiftingScheme`; or a proof that it does not reconstruct.

    Two channels in several dimensions may be `Undecided`, as in `factor_elementary`.

    >>> from certalg import FilterBank
    >>> lifting_steps(FilterBank([["1/2", "1/2"], [-1, 1]], 2)).value
    x0 += (1) * x1
    x1 += (-1/2) * x0
    x0 *= 1/2
    x1 *= 2
    """
    problem = _problem(bank)
    matrix = problem.parts["matrix"]
    if not matrix.det().is_unit():
        return Result.certified(
            problem,
            holds=False,
            evidence={"method": "determinant", "left": [], "right": []},
            route="determinant",
        )
    if len(matrix) == 2 and len(matrix.ring.variables) == 1 and not matrix.ring.field.characteristic:
        ladder, route = small_ladder(matrix), "Euclid"
        steps, scaling = shortened(ladder.steps), [ladder.rest[0][0], ladder.rest[1][1]]
    else:
        found = factor_elementary(matrix.T, field=matrix.ring.field)
        steps, scaling, route = found.value.steps, found.value.diagonal, found.route
    answer = {"steps": steps, "scaling": scaling}
    return Result.certified(
        problem,
        holds=True,
        value=LiftingScheme(bank, steps, scaling),
        answer=answer,
        evidence={"method": "product"},
        route=route,
    )


def _problem(bank: Any) -> Problem:
    if len(checked_bank(bank)) != bank.lattice.size:
        raise InputError(
            f"lifting needs a filter for each of the {bank.lattice.size} cosets, not {len(bank)}"
        )
    return bank_problem("lifting_steps", bank)


def _judge(claim: Claim) -> Case:
    claimed = claim.value
    bank = claim.problem.bank
    ring = bank.ring
    if isinstance(claimed, LiftingScheme):
        require_sampling(claimed.bank, bank)
        claimed = claimed.steps, claimed.scaling
    elif text := text_of(claimed, "the claimed steps"):
        claimed = read_scheme(text, len(bank))

    def read(source: Any, label: str) -> Matrix:
        field = ring.field if ring.field.characteristic else None
        sources = {f"the claimed {label}": source}
        return read_matrices(sources, variables=ring.variables, field=field, laurent=True)[0]

    word, units = read_steps(claimed, len(bank), read)
    entries = [*(f for _, _, f in word), *(units := units or [ring.one] * len(bank))]
    bank = over_field(reduce(lambda field, f: field.join(f.ring.field), entries, ring.field), bank)
    steps, scaling = [(i, j, bank.ring(f)) for i, j, f in word], list(map(bank.ring, units))

    def faults(_: Examination) -> Iterator[str]:
        yield from steps_on_diagonal(steps)
        yield from (
            f"the scaling of channel {k} is not one term" for k, f in enumerate(scaling) if len(f) != 1
        )
        lifted = bank.with_polyphase(ElementaryProduct(steps, scaling).matrix().T, synthesis=False)
        yield from (f"in the bank that the steps give, {first}" for first in differences(lifted, bank))

    answer = {"steps": steps, "scaling": scaling}
    return Case(_problem(bank), answer, faults, LiftingScheme(bank, steps, scaling))


TASK = Task(
    name="lifting_steps",
    kinds=("lifting_steps",),
    state=_problem,
    solve=lifting_steps,
    judge=_judge,
    operation="unread",
    command="bank lifting",
    input_form="bank",
    answer_form="matrix",
)
