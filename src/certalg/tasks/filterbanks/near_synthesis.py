"""What the questions about an inverse within a tolerance share."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from certalg.algebra import Matrix
from certalg.certificates import Problem
from certalg.certificates.result import V
from certalg.engines.banks.defects import looks_rounded
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.synthesis.near_inverses import NearInverse, near_inverse
from certalg.engines.banks.synthesis.near_least_energy import energy
from certalg.engines.banks.synthesis.torus_proofs import rank_drops
from certalg.engines.banks.synthesis.torus_search import singular_points, with_level_rows
from certalg.engines.polynomial.size_bounds import scientific
from certalg.errors import Rejected, Undecided
from certalg.formats import read_polynomial
from certalg.models.bank import FilterBank
from certalg.tasks.filterbanks.claimed_filters import over_field
from certalg.tasks.filterbanks.tolerances import AdvisedResult

_NEAR_DOUBLES = 1e-12
_USELESS_GAIN = 10**6  # for analysis filters of energy 1


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class BankResult(AdvisedResult[V]):
    """An answer that comes with synthesis filters.

    Attributes:
        synthesis: The bank that reconstructs with no delay, or None for a no. It does so exactly, unless a
            tolerance was given.
        error_bound: With a tolerance, no sample is off by more than this times the largest sample of the
            signal.
        advice: What to ask instead, where rounded taps may have caused the answer. Otherwise None.
    """

    synthesis: FilterBank | None = None
    error_bound: Fraction | None = None

    @property
    def noise_gain(self) -> float | None:
        """That of `synthesis`, or None. A large one makes the bank useless, although it reconstructs."""
        return self.synthesis.noise_gain if self.synthesis and self.problem.ring.field.is_complex else None

    def _answer_text(self) -> str:
        return super()._answer_text() + (
            "" if self.noise_gain is None else f"\nThe noise gain is {self.noise_gain:.4g}."
        )


def with_complex_doubles(bank: FilterBank) -> FilterBank:
    """The inverse of complex taps is written in complex doubles, so the field must hold I."""
    if all(f == f.conjugate() for f in bank.filters):
        return bank
    return over_field(bank.ring.field.join(read_polynomial("I").ring.field), bank)


def refuted_on_torus(
    problem: Problem, matrix: Matrix, wrapped: Callable[[dict[str, Any]], dict[str, Any]] = dict
) -> BankResult | None:
    """A zero that floating point sees may be none, and then the verifier refuses the evidence."""
    for evidence in rank_drops(matrix):
        try:
            return BankResult.certified(problem, holds=False, evidence=wrapped(evidence), route="torus")
        except Rejected:
            continue
    return None


def inverse_within(matrix: Matrix, lattice: Lattice, tolerance: Fraction) -> NearInverse:
    """For a matrix that was not refuted. Raises `Undecided` if none is found."""
    lost = next(singular_points(with_level_rows(matrix)), None)
    found = near_inverse(matrix, lattice, tolerance, briefly=lost is not None)
    if lost is None:
        cause = "The filters nearly lose some frequency, so that an inverse is very long, if there is one."
    else:
        angles = np.linalg.solve(np.transpose(lattice.rows), (lost + np.pi) % (2 * np.pi) - np.pi)
        frequency = ", ".join(f"{round(angle / np.pi, 4) + 0:g}" for angle in angles)
        cause = f"To within rounding, the filters lose the frequency ({frequency}), in units of pi."
    require_within(found, tolerance, cause)
    return found


def require_within(found: NearInverse, tolerance: Fraction, otherwise: str) -> None:
    """`otherwise` says why an error may be large."""
    if found.error_bound <= tolerance:
        return
    cause = "That is near the precision of doubles." if found.error_bound < _NEAR_DOUBLES else otherwise
    raise Undecided(
        f"no filters were found within the tolerance {scientific(tolerance)}: the best have the error bound "
        f"{scientific(min(found.error_bound, Fraction(1)))}. {cause}"
    )


def advice_on(matrix: Matrix, synthesis: FilterBank | None) -> str | None:
    """For the exact question: what to ask instead, if rounded taps gave a no or an inverse of no use."""
    if not looks_rounded(matrix):
        return None
    if synthesis is None:
        return "The taps look rounded, which may be the cause. Ask again with a tolerance, such as 1e-9."
    if energy(synthesis.polyphase()) * energy(matrix) > _USELESS_GAIN * len(matrix) * matrix.shape[1]:
        return "This exact inverse of rounded taps amplifies noise. A tolerance, such as 1e-9, avoids that."
    return None
