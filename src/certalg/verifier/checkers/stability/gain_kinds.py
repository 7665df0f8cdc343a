"""The gain of a filter: the sum of the moduli of its impulse response. See proofs/gain.md."""

from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import is_real, norm, norms_at_most, real_form
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.number_fields import Rational
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.number_notation import decimal, read_rational
from ...syntax.polynomial_notation import read_polynomial
from ..audit_lemmas import Lemmas
from .filter_kinds import check_stability
from .filter_problem import CONVENTIONS, read_filter, subject
from .polydisc_evidence import Filter, asks_very_strict, to_polydisc
from .zero_free_evidence import check_near_inverse

# The two bounds


def _in_discrete_time(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> Filter:
    quotient = to_polydisc(claim.evidence, numerator, denominator, convention)
    require("gain.discrete", convention != "continuous", "the gain is bounded in discrete time only")
    return quotient


def _check_from_above(claim: Claim, **system: Any) -> Rational:
    """A/B is A * Q times the geometric series in 1 - B * Q. Returns the bound."""
    a, b = _in_discrete_time(claim, **system)
    bound = read_rational(claim.answer.sole_field("bound"))
    q, distance = check_near_inverse(claim.evidence.field("proof").sole_field("inverse"), real_form(b))
    if not is_real(b):
        a = a * b.conjugate()  # as the real form multiplies B
    is_bound = norm(a * q) <= bound * (1 - distance)
    require("gain.bound", is_bound, "the bound is lower than the evidence gives")
    return bound


def _check_from_below(claim: Claim, **system: Any) -> Rational:
    """Up to any total degree, A * Q is the expansion of A/B times B * Q. Returns the bound."""
    a, b = _in_discrete_time(claim, **system)
    bound = read_rational(claim.answer.sole_field("partial_sum"))
    inverse_node, degree_node = claim.evidence.field("proof").fields("inverse", "degree")
    q = read_polynomial(inverse_node, b.ring)
    degree = degree_node.integer(below=MAX_EXPONENT)

    def cut_off(f: Polynomial) -> Polynomial:
        return f.part(lambda monomial: sum(monomial) <= degree)

    is_exceeded = not norms_at_most([cut_off(a * q)], bound * norm(cut_off(b * q)))
    require("gain.partial_sum", is_exceeded, "the partial sum is not shown to be that large")
    return bound


def _has_norm(how_large: str, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    return (
        f"the impulse response of {subject(numerator, denominator)} has l1 norm {how_large}, "
        f"where {CONVENTIONS[convention]}"
    )


# A bound on the gain


def _check_gain(claim: Claim, **system: Any) -> str:
    if not claim.holds:
        # 1/(1 + s1 + s2) has the gain 1, although its denominator is not very strict Hurwitz.
        is_about_gain = not asks_very_strict(claim.ring, system["convention"])
        require("gain.infinite", is_about_gain, "in continuous time this evidence needs one variable")
        return check_stability(claim, **system)
    bound = _check_from_above(claim, **system)
    return _has_norm(f"at most {decimal(bound)}", **system)


def _is_right_gain(claimed: Claim, lemmas: Lemmas, **system: Any) -> bool:
    """A bound is right if a true one is no larger, and wrong if the gain is larger or infinite."""
    bound = read_rational(claimed.answer.sole_field("bound"))
    taken = lemmas.take()
    if taken.field("answer").has("partial_sum"):
        lemmas.check(taken, _EXCEEDS, level=bound, **system)  # only a yes has a partial sum
        return False
    lemma = lemmas.check(taken, _GAIN, **system)
    if not lemma.holds:
        return False
    true_bound = read_rational(lemma.answer.field("bound"))
    require("audit.gain", true_bound <= bound, "the lemma's bound is above the claimed one")
    return True


def _gain_criterion(numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    return (
        f"is any upper bound on the l1 norm of the impulse response of {subject(numerator, denominator)} "
        f"when {CONVENTIONS[convention]}"
    )


# Whether the gain is above a level


def _read_with_level(problem: Node, ring: Ring) -> Problem:
    system, level = problem.fields("filter", "level")
    return {**read_filter(system, ring), "level": read_rational(level)}


def _check_level(claim: Claim, level: Rational, **system: Any) -> str:
    reason = "the bound is on the other side of the level"
    if not claim.holds:
        upper = _check_from_above(claim, **system)
        require("gain.level", upper <= level, reason)
        return _has_norm(f"at most {decimal(upper)}, which is NOT above {decimal(level)}", **system)
    if claim.answer.has("partial_sum"):
        lower = _check_from_below(claim, **system)
        require("gain.level", lower >= level, reason)
        return _has_norm(f"above {decimal(level)}: a partial sum exceeds {decimal(lower)}", **system)
    _in_discrete_time(claim, **system)
    check_stability(Claim(claim.ring, holds=False, answer=claim.answer, evidence=claim.evidence), **system)
    return _has_norm(f"above {decimal(level)}: it is infinite", **system)


_GAIN = Kind(
    name="gain_bound",
    read=read_filter,
    check=_check_gain,
    page="gain.md",
    audit=AuditRule(_is_right_gain, _gain_criterion),
)
_EXCEEDS = Kind(
    name="gain_exceeds",
    read=_read_with_level,
    check=_check_level,
    page="gain.md",
)
KINDS = (_GAIN, _EXCEEDS)
