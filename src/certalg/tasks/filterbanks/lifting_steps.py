"""A critically sampled bank as lifting steps."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.claims import require_sampling
from certalg.certificates.headlines import the_matrix
from certalg.engines.banks.lifting.ladders import small_ladder
from certalg.engines.polynomial.size_bounds import scientific
from certalg.engines.unimodular.steps import ElementaryProduct, shortened
from certalg.errors import InputError, Undecided
from certalg.formats import read_matrices
from certalg.formats.text.characters import text_of
from certalg.inputs import NumberInput
from certalg.isolation import time_limited
from certalg.models.bank import BankInput, FilterBank
from certalg.models.lifting_scheme import LiftingScheme
from certalg.tasks.filterbanks.bank_inputs import bank_problem, checked_bank
from certalg.tasks.filterbanks.claimed_filters import over_field
from certalg.tasks.filterbanks.impulse_faults import differences
from certalg.tasks.filterbanks.lifting_distance import distance_faults, distance_of, rounding_advice
from certalg.tasks.filterbanks.scheme_text import read_scheme
from certalg.tasks.filterbanks.tolerances import AdvisedResult, read_tap_tolerance, within
from certalg.tasks.options import TOLERANCE
from certalg.tasks.unimodular.claimed_steps import read_steps, steps_on_diagonal
from certalg.tasks.unimodular.factor_elementary import factor_elementary


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class LiftingResult(AdvisedResult[LiftingScheme | None]):
    """The answer to whether a bank has lifting steps.

    Attributes:
        distance: No tap of the scheme's bank is further than this from the given one. None for a no.
    """

    distance: Fraction | None = None


@time_limited
def lifting_steps(
    bank: BankInput, *, tolerance: NumberInput | None = None, timeout: float | None = None
) -> LiftingResult:
    """Split a critically sampled analysis bank into lifting steps, which add one filtered channel to another.

    Args:
        bank: A `FilterBank` with a filter for each coset of its lattice.
        tolerance: The most that a tap may change. Rounded taps need one, and the steps are then doubles.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` is a `LiftingScheme`, and each tap of its bank is within `distance` of the given
            one. A no proves that the bank does not reconstruct. With a tolerance there is no proof of a no.

    Raises:
        Undecided: If a search within the tolerance fails; or for two channels in several dimensions, as in
            `factor_elementary`.

    Examples:
        >>> from certalg import FilterBank, from_pywt, lifting_steps
        >>> lifting_steps(FilterBank([["1/2", "1/2"], [-1, 1]], 2)).value
        x0 += (1) * x1
        x1 += (-1/2) * x0
        x0 *= 1/2
        x1 *= 2
        >>> lifting_steps(from_pywt("db4")[0], tolerance="1e-9").distance < 1e-14
        True
    """
    problem = _problem(bank, tolerance=tolerance)
    if "tolerance" in problem.parts:
        return _within_tolerance(problem)
    matrix = problem.parts["matrix"]
    if not (determinant := matrix.det()).is_unit():
        return LiftingResult.certified(
            problem,
            holds=False,
            evidence={"method": "determinant", "left": [], "right": []},
            route="determinant",
            advice=rounding_advice(determinant),
        )
    ladder, route = _exact_ladder(matrix)
    return _result(problem, bank, ladder, route, Fraction(0))


def _exact_ladder(matrix: Matrix) -> tuple[ElementaryProduct, str]:
    if len(matrix) == 2 and len(matrix.ring.variables) == 1 and matrix.ring.field.is_complex:
        ladder = small_ladder(matrix)
        return ElementaryProduct(shortened(ladder.steps), [ladder.rest[0][0], ladder.rest[1][1]]), "Euclid"
    found = factor_elementary(matrix.T, field=matrix.ring.field)
    if found.value is None:
        raise Undecided(f"no lifting steps were found: {found.statement}")
    return found.value, found.route


def _within_tolerance(problem: Problem) -> LiftingResult:
    tolerance = problem.parts["tolerance"]
    distances = []
    for ladder, route in _near_ladders(problem.bank, tolerance):
        distances.append(distance_of(ladder, problem.parts["matrix"], tolerance))
        if distances[-1] <= tolerance:
            return _result(problem, problem.bank, ladder, route, distances[-1])
    if not distances:
        raise Undecided("the filters are too wide for a search in doubles, and no exact steps were found")
    raise Undecided(
        f"no lifting steps were found within the tolerance {scientific(tolerance)}: the best distance found "
        f"is {scientific(min(distances))}"
    )


def _near_ladders(bank: FilterBank, tolerance: Fraction) -> Iterator[tuple[ElementaryProduct, str]]:
    """Steps in doubles. A bank that reconstructs exactly falls back on exact steps, rounded if possible."""
    # This module loads NumPy, which the exact question does not need.
    from certalg.engines.banks.lifting.near_ladders import in_doubles, ladder_in_doubles

    matrix = bank.polyphase()
    imaginary_unit = None if _is_real(bank) else bank.ring(_imaginary_unit())
    if ladder := ladder_in_doubles(matrix, bank.cosets, tolerance, imaginary_unit):
        yield ladder, "floating point"
    if _has_unit_determinant(matrix):
        with suppress(Undecided):
            ladder, route = _exact_ladder(matrix)
            if rounded := in_doubles(ladder, imaginary_unit):
                yield rounded, route
            yield ladder, route


def _has_unit_determinant(matrix: Matrix) -> bool:
    """One term d has d(2) d(1/2) = d(1)^2, which spares nearly all rounded banks the full determinant."""
    at_two, at_half, at_one = (
        matrix.subs(dict.fromkeys(matrix.ring.variables, point)).det() for point in (2, Fraction(1, 2), 1)
    )
    return at_two * at_half == at_one**2 and matrix.det().is_unit()


def _result(
    problem: Problem, bank: FilterBank, ladder: ElementaryProduct, route: str, distance: Fraction
) -> LiftingResult:
    answer: dict[str, Any] = {"steps": ladder.steps, "scaling": ladder.diagonal}
    if "tolerance" in problem.parts:
        answer["distance"] = distance
    return LiftingResult.certified(
        problem,
        holds=True,
        value=LiftingScheme(bank, ladder.steps, ladder.diagonal),
        answer=answer,
        evidence={"method": "product"},
        route=route,
        distance=distance,
    )


def _problem(bank: Any, *, tolerance: Any = None) -> Problem:
    if len(checked_bank(bank)) != bank.lattice.size:
        raise InputError(
            f"lifting needs a filter for each of the {bank.lattice.size} cosets, not {len(bank)}"
        )
    if not (bound := read_tap_tolerance(tolerance, bank.polyphase())):
        return bank_problem("lifting_steps", bank)
    if not _is_real(bank):
        # Complex doubles need i, which a field such as that of the cube roots of unity lacks.
        bank = over_field(bank.ring.field.join(_imaginary_unit().ring.field), bank)
    return bank_problem("approximate_lifting", bank, tolerance=bound)


def _is_real(bank: FilterBank) -> bool:
    return all(f == f.conjugate() for f in bank.filters)


def _imaginary_unit() -> Polynomial:
    return read_matrices({"i": ["sqrt(-1)"]}, variables=[])[0][0, 0]


def _judge(claim: Claim) -> Case:
    claimed = claim.value
    bank = claim.problem.bank
    ring = bank.ring
    tolerance = claim.problem.parts.get("tolerance")
    if isinstance(claimed, LiftingScheme):
        require_sampling(claimed.bank, bank)
        claimed = claimed.steps, claimed.scaling
    elif text := text_of(claimed, "the claimed steps"):
        claimed = read_scheme(text, len(bank))

    def read(source: Any, label: str) -> Matrix:
        field = ring.field if not ring.field.is_complex else None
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
        ladder = ElementaryProduct(steps, scaling)
        if tolerance:
            yield from distance_faults(ladder, bank, tolerance)
            return
        lifted = bank.with_polyphase(ladder.matrix().T, synthesis=False)
        yield from (f"in the bank that the steps give, {first}" for first in differences(lifted, bank))

    answer = {"steps": steps, "scaling": scaling}
    return Case(_problem(bank, tolerance=tolerance), answer, faults, LiftingScheme(bank, steps, scaling))


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{the_matrix(problem)} has these lifting steps"
    return f"{the_matrix(problem)} has no exact lifting steps"


def _approximate_headline(result: Result) -> str:
    problem = result.problem
    return f"{the_matrix(problem)} has these lifting steps{within(problem, 'the product')}"


TASK = Task(
    name="lifting_steps",
    kinds=("lifting_steps", "approximate_lifting"),
    state=_problem,
    solve=lifting_steps,
    judge=_judge,
    operation="unread",
    headlines={"lifting_steps": Headline(_headline), "approximate_lifting": Headline(_approximate_headline)},
    options=(TOLERANCE,),
    command="bank lifting",
    input_form="bank",
    answer_form="matrix",
    examples="banks.CRITICAL",
)
