"""Whether a transfer matrix has no pole in the closed polydisc of delays, or in the right half plane."""

from dataclasses import dataclass
from math import prod
from typing import Any

from certalg.algebra import Polynomial
from certalg.algebra.internal import internal
from certalg.certificates import Headline, Problem, Result, Task
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.stability import polydisc
from certalg.engines.stability.curves import Proof
from certalg.engines.stability.delays import Delays
from certalg.engines.stability.quotient_images import LowestTerms
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.inputs import FieldInput, NamesInput, SystemInput
from certalg.isolation import report, time_limited
from certalg.models.formulas import convention_of_entries
from certalg.models.reading import convention_named, read_transfer_matrix
from certalg.tasks.factors.factor_inputs import the_transfer, transfer_problem
from certalg.tasks.options import CONVENTION
from certalg.tasks.stability.phrases import as_read, stable
from certalg.tasks.stability.results import StabilityResult


@internal("delay_denominator", "delay_factors", "delay_pole", "of_proof")
@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class TransferStabilityResult(StabilityResult[None]):
    """The answer to whether a transfer matrix is stable.

    Attributes:
        entry: For a no, the row and the column of an entry that has the pole near the `witness`.
    """

    entry: tuple[int, int] | None = None
    _factors: tuple[Polynomial, ...]

    @property
    def delay_factors(self) -> tuple[Polynomial, ...]:
        """The distinct denominators of the entries, as polynomials in delays."""
        return self._factors

    @property
    def delay_denominator(self) -> Polynomial:
        return prod(self._factors, start=self.problem.ring.one)


@time_limited
def is_structurally_stable(
    transfer: SystemInput,
    convention: str | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> TransferStabilityResult:
    """Decide whether no entry of a transfer matrix, in lowest terms, has a denominator with an unstable zero.

    Those zeros are the zeros of det D, for a coprime fraction `N D^-1`.

    Args:
        transfer: A matrix of rational functions, or a system in any form that `is_stable` takes whole.
        convention: With "delay" the zeros must avoid the closed unit polydisc. With "shift" the inverses of
            the variables are the delays, which is the default where only negative powers occur. With
            "continuous" each entry must be proper and have its poles in the open left half plane; in several
            variables, its denominator must be very strict Hurwitz.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that every entry passes that test. For a no, `entry` is the row and the column of an
            unstable entry, and `witness` is near its pole. `value` is None.

    Raises:
        Undecided: If the test of some entry is left open, as in `is_stable`, and no other entry is unstable.

    Examples:
        >>> from certalg import is_structurally_stable
        >>> is_structurally_stable([["1/(3 - x - y)", "x/(2 - y)"], ["1", "(1 - x)/((1 - x)*(2 - x))"]]).holds
        True
        >>> result = is_structurally_stable("[2/(s+1) 3/(s-2); 1/(s+1) 1/(s+1)]", "continuous")
        >>> result.holds, result.entry, result.witness
        (False, (0, 1), {'s': (2+0j)})
    """
    problem = _problem(transfer, convention, variables=variables, field=field, laurent=laurent)
    return decide_entries(problem)


def decide_entries(problem: Problem) -> TransferStabilityResult:
    tops, bottoms, convention = (problem.parts[name] for name in ("numerators", "denominators", "convention"))
    height, width = tops.shape
    entries = {(i, j): LowestTerms.of(tops[i, j], bottoms[i, j]) for i in range(height) for j in range(width)}
    images = {place: entry.in_delays(convention) for place, entry in entries.items()}
    first_place: dict[Polynomial, tuple[int, int]] = {}
    for place, (_, b) in images.items():
        first_place.setdefault(b, place)

    one = problem.ring.one
    shared: dict[str, Any] = {"route": "entries", "_denominator": one, "_factors": tuple(first_place)}
    proofs = {}
    open_question = None
    # The entries in fewer variables are decided sooner, and any one of them may settle the question.
    for b, place in sorted(first_place.items(), key=lambda item: len(item[0].used_variables())):
        report("Stability of the entries", f"entry {place}")
        # In one variable, showing that the numerator is not zero at the pole is cheaper than coprimality.
        is_univariate = len(used_variables(images[place])) <= 1
        try:
            proof = polydisc.decide(images[place][0] or one if is_univariate else one, b)
        except (Undecided, LimitExceeded) as error:
            open_question = type(error)(f"in entry {place}, {error}")
            continue
        if not proof.stable:
            evidence = {
                "method": "entries",
                "row": place[0],
                "column": place[1],
                "reduced": entries[place].reduced(),
                "coprime": None if is_univariate else entries[place].coprime(),
                "proof": proof.evidence,
            }
            return TransferStabilityResult.certified(
                problem,
                holds=False,
                evidence=evidence,
                entry=place,
                witness=_witness(proof, b, convention),
                _pole=proof.point,
                **shared,
            )
        proofs[b] = proof.evidence
    if open_question:
        raise open_question
    evidence = {
        "method": "entries",
        "reduced": [entry.reduced() for entry in entries.values()],
        "proofs": [proofs[b] for b in first_place],
    }
    return TransferStabilityResult.certified(problem, holds=True, evidence=evidence, **shared)


def _witness(proof: Proof, b: Polynomial, convention: str) -> dict[str, complex]:
    sign = 1 if convention == "delay" else -1
    images = [tuple([sign * e for e in x.lowest_exponents()]) for x in b.ring.gens]
    delays = Delays(b.ring.one, b, b.ring.one, None if convention == "continuous" else images)
    return delays.in_variables(proof.point or ())


def _problem(source: Any, convention: Any = None, **ring: Any) -> Problem:
    convention = convention_named(convention)
    matrix, stated, is_declared = read_transfer_matrix(source, convention, **ring)
    if not (field := matrix.numerators.ring.field).is_complex:
        raise InputError(f"structural stability needs complex coefficients, not {field}")
    convention = stated or convention_of_entries(matrix, convention, is_declared=is_declared)
    parts = (matrix.numerators, matrix.denominators)
    return transfer_problem("is_structurally_stable", *parts, convention=convention)


def _headline(result: Result) -> str:
    problem = result.problem
    verdict = stable(problem, "structurally stable")
    if result.holds:
        return f"The transfer matrix {the_transfer(problem)} is {verdict}{as_read(problem)}"
    return f"The transfer matrix {the_transfer(problem)} is not {verdict}{as_read(problem)}"


TASK = Task(
    name="is_structurally_stable",
    kinds=("is_structurally_stable",),
    state=_problem,
    solve=is_structurally_stable,
    takes_system=True,
    headlines={"is_structurally_stable": Headline(_headline)},
    options=(CONVENTION,),
    command="fraction --stable",
    examples="stability.TRANSFER_MATRICES",
)
