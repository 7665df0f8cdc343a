"""The synthesis bank of least energy on a support."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import as_integer
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import the_matrix
from certalg.engines.banks.synthesis.least_norm import multipliers_for
from certalg.errors import InputError, LimitExceeded
from certalg.formats.arrays import checked_origin
from certalg.inputs import IndexInput, NumberInput, OriginInput
from certalg.isolation import report, time_limited
from certalg.models.bank import BankInput, FilterBank
from certalg.models.taps import Taps, box_of, read_filters
from certalg.tasks.filterbanks import origins
from certalg.tasks.filterbanks.bank_inputs import bank_problem, enough_channels
from certalg.tasks.filterbanks.claimed_filters import beside_bank, without_delay
from certalg.tasks.filterbanks.impulse_faults import differences, position
from certalg.tasks.filterbanks.near_least_synthesis import excess_energy, least_within_tolerance
from certalg.tasks.filterbanks.near_synthesis import BankResult, with_complex_doubles
from certalg.tasks.filterbanks.tolerances import within
from certalg.tasks.inputs import read_error_tolerance
from certalg.tasks.modules.near_inverses import advice_on
from certalg.tasks.options import SUPPORT, TOLERANCE

MAX_UNKNOWNS = 3000


@time_limited
def least_energy_synthesis(
    analysis: BankInput,
    support: IndexInput | Taps,
    origin: OriginInput | None = None,
    *,
    tolerance: NumberInput | None = None,
    timeout: float | None = None,
) -> BankResult[FilterBank | None]:
    """Of all synthesis banks with taps in given positions, find the one that amplifies noise least.

    Args:
        analysis: The analysis `FilterBank`.
        support: The shape of a box, or a `Taps` whose non-zero entries mark the positions.
        origin: The index of position 0 in the box, or "centre". By default the box is centred on the mirror
            image of the analysis taps.
        tolerance: With one, the filters are doubles whose `error_bound` is at most that, and their noise gain
            is at most `excess` times the least of all such filters. This is far quicker.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` and `synthesis` are the bank, with its `noise_gain`. A no means that no filters on
            the support reconstruct, exactly or within the tolerance.

    Raises:
        Undecided: If with a tolerance neither filters nor a proof are found.

    Examples:
        >>> from certalg import FilterBank, least_energy_synthesis
        >>> least_energy_synthesis(FilterBank([[1], [2]], 1), 3).value.filters
        (1/5, 2/5)
    """
    problem, bank = _problem(analysis, support, origin, tolerance), analysis
    if "tolerance" in problem.parts:
        return least_within_tolerance(problem)
    matrix, ring, mask = problem.parts["matrix"], bank.ring, problem.parts["support"]["synthesis"][0]
    rows, multipliers = [], []
    for phase, allowed in enumerate(bank.lattice.split(mask, 1)):
        report("Least energy", f"phase {phase}")
        solved, weights = multipliers_for(matrix, phase, allowed)
        if not solved:
            contradiction = Matrix(
                ring, [weights if k == phase else [0] * len(weights) for k in range(len(weights))]
            )
            evidence = {"method": "multipliers", "multipliers": contradiction}
            return BankResult.certified(
                problem,
                holds=False,
                evidence=evidence,
                route="linear algebra",
                advice=advice_on(matrix, None),
            )
        (row,), positions = Matrix(ring, [weights]) @ matrix.paraconjugate(), allowed.terms()
        rows.append([ring.from_scalars({e: c for e, c in f.scalar_terms() if e in positions}) for f in row])
        multipliers.append(weights)
    value, written = problem.present(Matrix(ring, rows), synthesis=True)
    evidence = {"method": "multipliers", "multipliers": Matrix(ring, multipliers)}
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written},
        evidence=evidence,
        route="linear algebra",
        synthesis=value,
    )


def _problem(analysis: Any, support: Any, origin: Any = None, tolerance: Any = None) -> Problem:
    bank = enough_channels(analysis)
    bank.complex_filters()
    bound = read_error_tolerance(tolerance, bank.polyphase())
    if bound:
        bank = with_complex_doubles(bank)
    masks = {"synthesis": [_mask(bank, support, origin)] * len(bank)}
    if bound:
        return bank_problem("approximate_least_energy", bank, support=masks, tolerance=bound)
    return bank_problem("least_energy_synthesis", bank, support=masks)


def _mask(bank: FilterBank, support: Any, origin: Any) -> Polynomial:
    dimensions = len(bank.ring.variables)
    if isinstance(support, Taps):
        positions = [e for f in read_filters([support], None, dimensions, None) for e in f.terms()]
    else:
        shape = _box_shape(support, dimensions)
        centred = [
            (side.start + side.stop + size - 2) // 2
            for side, size in zip(box_of(bank.filters), shape, strict=True)
        ]
        if isinstance(origin, str) and origin in ("centre", "center"):
            origin = [(size - 1) // 2 for size in shape]
        start = checked_origin(centred if origin is None else origin, dimensions)
        sides = [range(a - size + 1, a + 1) for a, size in zip(start, shape, strict=True)]
        positions = list(islice(product(*sides), MAX_UNKNOWNS * bank.lattice.size + 1))
    if len(positions) * len(bank) > MAX_UNKNOWNS * bank.lattice.size:
        raise LimitExceeded(f"the support has more than the limit of {MAX_UNKNOWNS:,} taps for each phase")
    return bank.ring.from_terms(dict.fromkeys(positions, 1))


def _box_shape(support: Any, dimensions: int) -> list[int]:
    is_listed = isinstance(support, list | tuple) or getattr(support, "ndim", None) == 1
    shape = [as_integer(size) or 0 for size in (support if is_listed else [support] * dimensions)]
    if len(shape) != dimensions or not all(0 < size <= MAX_UNKNOWNS for size in shape):
        raise InputError(
            f"the support must be a Taps, or {dimensions} sizes from 1 to {MAX_UNKNOWNS}, not {support!r}"
        )
    return shape


def _judge(claim: Claim) -> Case:
    return _case(claim.value, *claim.inputs, **claim.options)


def _case(claimed: Any, analysis: Any, support: Any, origin: Any = None, tolerance: Any = None) -> Case:
    stated = _problem(analysis, support, origin, tolerance)
    analysis, given = beside_bank(stated.bank, claimed, len(analysis))
    problem = _problem(analysis, support, origin, tolerance)
    bound = problem.parts.get("tolerance", Fraction(0))
    bank, delay, fault = without_delay(analysis, given, bound)
    allowed = problem.parts["support"]["synthesis"][0].terms()

    def outside() -> Iterator[str]:
        for k, f in enumerate(bank.filters):
            for exponents in f.terms().keys() - allowed.keys():
                yield f"filter {k} has a tap at {position([-e for e in exponents])}, outside the support"

    def faults(examination: Examination) -> Iterator[str]:
        if fault:
            yield fault + origins.for_synthesis(analysis, given, claimed)
        if bound:
            yield from outside()
            yield from excess_energy(examination, bank)
            return
        best = examination.cite(least_energy_synthesis(analysis, support, origin)).value
        examination.note_solution(best)
        yield from outside()
        for first in differences(bank, best):
            yield f"the noise gain is {bank.noise_gain:.6g}, but the least is {best.noise_gain:.6g}: {first}"

    return Case(problem, {"inverse": {"synthesis": bank.filters}}, faults, bank, delay)


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"These filters undo {the_matrix(problem)} without delay, with the least energy on the support"
    return f"No filters on the support undo {the_matrix(problem)} without delay"


def _approximate_headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"These filters on the support undo {the_matrix(problem)}{within(problem)}"
    return f"No filters on the support undo {the_matrix(problem)} without delay{within(problem)}"


TASK = Task(
    name="least_energy_synthesis",
    kinds=("least_energy_synthesis", "approximate_least_energy"),
    state=_problem,
    solve=least_energy_synthesis,
    later_inputs=("support",),
    judge=_judge,
    operation="unread",
    headlines={
        "least_energy_synthesis": Headline(_headline),
        "approximate_least_energy": Headline(_approximate_headline),
    },
    options=(SUPPORT, TOLERANCE),
    command="bank synthesis --support",
    input_form="bank",
    answer_form="taps",
    examples="banks.SUPPORTS",
)
