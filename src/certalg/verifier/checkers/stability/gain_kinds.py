"""The gain of a filter: the norm of its impulse response. See proofs/stability.md."""

from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import is_real, norm, real_form
from ...arithmetic.matrix_algebra import Matrix
from ...claim import AuditRule, Claim, Kind
from ...refusals import require
from ...syntax.number_notation import decimal, read_rational
from ..audit_lemmas import Lemmas
from .filter_kinds import check_stability
from .filter_problem import CONVENTIONS, read_filter, subject
from .polydisc_evidence import to_polydisc
from .zero_free_evidence import check_near_inverse


def _check_gain(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    """A/B is A * Q times the geometric series in 1 - B * Q."""
    if not claim.holds:
        return check_stability(claim, numerator, denominator, convention)
    a, b = to_polydisc(claim.evidence, numerator, denominator, convention)
    require("gain.discrete", convention != "continuous", "the gain is bounded in discrete time only")
    bound = read_rational(claim.answer.sole_field("bound"))
    q, distance = check_near_inverse(claim.evidence.field("proof").sole_field("inverse"), real_form(b))
    if not is_real(b):
        a = a * b.conjugate()  # as the real form multiplies B
    is_bound = norm(a * q) <= bound * (1 - distance)
    require("gain.bound", is_bound, "the bound is lower than the evidence gives")
    return (
        f"the impulse response of {subject(numerator, denominator)} has l1 norm at most {decimal(bound)}, "
        f"where {CONVENTIONS[convention]}"
    )


def _is_right_gain(claimed: Claim, lemmas: Lemmas, **problem: Any) -> bool:
    """A bound is right if a true one is no larger, and wrong if the filter is not stable."""
    bound = read_rational(claimed.answer.sole_field("bound"))
    lemma = lemmas.prove(_GAIN, **problem)
    if not lemma.holds:
        return False
    true_bound = read_rational(lemma.answer.field("bound"))
    require("audit.gain", true_bound <= bound, "the lemma's bound is above the claimed one")
    return True


_GAIN = Kind(
    name="gain_bound",
    read=read_filter,
    check=_check_gain,
    page="stability.md",
    audit=AuditRule(_is_right_gain),
)
KINDS = (_GAIN,)
