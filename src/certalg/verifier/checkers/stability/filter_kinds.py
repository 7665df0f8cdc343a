"""Stability of a filter A/B, and its radius. See proofs/stability.md and proofs/singularities.md."""

from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.number_fields import Rational
from ...arithmetic.state_matrices import as_pencil
from ...arithmetic.term_orders import is_variable_or_inverse
from ...claim import AuditRule, Claim, Kind
from ...refusals import require
from ...syntax.number_notation import decimal, read_positive, read_rational
from ...syntax.polynomial_notation import read_substitution
from ..audit_lemmas import Lemmas
from .discontinuity_evidence import check_no_limit
from .filter_problem import CONVENTIONS, about_eigenvalues, read_filter, subject
from .lyapunov_evidence import check_lyapunov
from .pole_evidence import check_pole
from .polydisc_evidence import Filter, asks_very_strict, to_polydisc, very_strict_statement
from .summable_evidence import check_summable
from .zero_free_evidence import check_no_zero

# Stability


def check_stability(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    claim.answer.require_empty()
    if claim.evidence.field("method").text() == "lyapunov":
        return _check_state_matrix(claim, numerator, denominator, convention)
    a, b = to_polydisc(claim.evidence, numerator, denominator, convention)
    proof = claim.evidence.field("proof")
    method = proof.field("method").text()
    if claim.holds and method == "reflection":
        _require_discrete(convention)
        check_summable(proof, a, b)
    elif claim.holds:
        check_no_zero(proof, b)
    elif method == "two_curves":
        _require_discrete(convention)
        check_no_limit(proof, a, b)
    else:
        check_pole(proof, a, b)
    if statement := about_eigenvalues(numerator, denominator, convention, holds=claim.holds):
        return statement
    if asks_very_strict(claim.ring, convention):
        return very_strict_statement(claim, numerator, denominator)
    verdict = "BIBO stable" if claim.holds else "NOT BIBO stable"
    return f"{subject(numerator, denominator)} is {verdict}, where {CONVENTIONS[convention]}"


def _check_state_matrix(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    statement = about_eigenvalues(numerator, denominator, convention, holds=claim.holds)
    pencil = as_pencil(denominator.ring, denominator.rows)
    if statement is None or pencil is None or claim.ring.field:
        claim.evidence.refuse("Lyapunov's method needs the numerator 1 and a rational state matrix")
    check_lyapunov(claim.evidence, pencil, is_continuous=convention == "continuous", holds=claim.holds)
    return statement


def _require_discrete(convention: str) -> None:
    reason = "a singularity of the second kind is judged in discrete time only"
    require("singular.discrete", convention != "continuous", reason)


# The radius


def _check_radius(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    claim.require_yes()
    quotient = to_polydisc(claim.evidence, numerator, denominator, convention)
    images = read_substitution(claim.evidence.field("substitution"), claim.ring.with_inverses())
    reason = "a radius needs each variable, or its inverse, to be a delay"
    require("radius.delays", convention != "continuous", reason)
    require("radius.delays", all(is_variable_or_inverse(image) for image in images), reason)

    low, high = map(read_positive, claim.answer.fields("low", "high"))
    low_proof, high_proof = claim.evidence.field("proof").fields("low", "high")
    inner = _with_scaled_variables(quotient, low)
    check_no_zero(low_proof, inner.b)
    outer = _with_scaled_variables(quotient, high)
    check_pole(high_proof, outer.a, outer.b)
    return (
        f"{subject(numerator, denominator)} has no pole where every delay is non-zero and has "
        f"modulus at most {decimal(low)}, and has one at {decimal(high)} or less, "
        f"where {CONVENTIONS[convention]}"
    )


def _with_scaled_variables(quotient: Filter, radius: Rational) -> Filter:
    """On the unit polydisc this takes the values that A/B takes on the polydisc of that radius."""
    ring = quotient.b.ring
    images = [variable.scaled(radius) for variable in ring.gens()]
    return Filter(quotient.a.substituted(ring, images), quotient.b.substituted(ring, images))


def _is_right_radius(claimed: Claim, lemmas: Lemmas, **problem: Any) -> bool:
    """A bracket is right if it encloses a true one, and wrong if it lies to one side of a true one."""
    low, high = map(read_rational, claimed.answer.fields("low", "high"))
    lemma = lemmas.prove(_RADIUS, **problem)
    true_low, true_high = map(read_rational, lemma.answer.fields("low", "high"))
    encloses: bool = low <= true_low and true_high <= high
    lies_above = true_high <= low
    lies_below = high <= true_low
    require("audit.bracket", encloses or lies_above or lies_below, "the lemma does not settle the claim")
    return encloses


def _radius_criterion(numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    return (
        f"has the radius of {subject(numerator, denominator)} above low and at most high, as a modulus of "
        f"the delays, and {CONVENTIONS[convention]}"
    )


_STABILITY = Kind(
    name="is_stable",
    read=read_filter,
    check=check_stability,
    page="stability.md",
)
_RADIUS = Kind(
    name="stability_radius",
    read=read_filter,
    check=_check_radius,
    page="stability.md",
    audit=AuditRule(_is_right_radius, _radius_criterion),
)
KINDS = (_STABILITY, _RADIUS)
