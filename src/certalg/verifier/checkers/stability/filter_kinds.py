"""Stability of a filter A/B, its radius and its gain. See proofs/stability.md."""

from typing import Any, NamedTuple

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import is_real, norm, real_form
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...arithmetic.number_fields import Rational
from ...arithmetic.term_orders import is_variable_or_inverse
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import decimal, read_positive, read_rational
from ...syntax.polynomial_notation import read_matrix, read_polynomial, read_row, read_substitution
from ..audit_lemmas import Lemmas
from .circle_algebra import at_fractions
from .pole_evidence import check_pole
from .zero_free_evidence import check_near_inverse, check_no_zero

_CONVENTIONS = {
    "delay": "the recursion solves for the constant term of B, whose other terms are delays",
    "shift": "the variables are forward shifts, and the recursion solves for the highest term of B",
    "continuous": "time is continuous, and poles must have negative real parts",
}


def _read(problem: Node, ring: Ring) -> Problem:
    numerator, denominator, convention = problem.fields("numerator", "denominator", "convention")
    if ring.modulus:
        problem.refuse("stability needs coefficients in the complex numbers")
    return {
        "numerator": read_polynomial(numerator, ring),
        "denominator": read_matrix(denominator, ring, height=denominator.field("columns").integer()),
        "convention": convention.choice(_CONVENTIONS),
    }


def _subject(numerator: Polynomial, denominator: Matrix) -> str:
    quotient = "1/B" if numerator == numerator.ring.one else "A/B"
    if denominator.columns == 1:
        return f"the filter {quotient}"
    return f"the filter {quotient}, with B the determinant of the {denominator} denominator,"


# To the polydisc


class _Filter(NamedTuple):
    """The quotient A/B."""

    a: Polynomial
    b: Polynomial


def _to_polydisc(evidence: Node, numerator: Polynomial, denominator: Matrix, convention: str) -> _Filter:
    """A quotient of polynomials that is stable on the closed unit polydisc exactly when the filter is."""
    evidence.method("polydisc")
    substitution, reduced, _ = evidence.beside_method("substitution", "reduced", "proof")
    given = _Filter(numerator, determinant(denominator))
    if convention == "continuous":
        a, b = _from_half_plane(substitution, given)
    else:
        a, b = _in_delays(substitution, given, convention)
    if reduced.value is None:
        return _Filter(a, b)
    common, reduced_a, reduced_b = read_row(reduced, b.ring, length=3)
    reason = "this is not a common factor"
    require("stability.cancel", common * reduced_a == a, reason)
    require("stability.cancel", common * reduced_b == b, reason)
    return _Filter(reduced_a, reduced_b)


def _from_half_plane(substitution: Node, given: _Filter) -> _Filter:
    """Put s = (1 - z)/(1 + z), and multiply A and B by (1 + z)^deg B."""
    a, b = given
    ring = b.ring.without_inverses()
    substitution.items(0)
    has_negative_power = any(power < 0 for monomial in (*a.terms(), *b.terms()) for power in monomial)
    if len(ring.variables) != 1 or has_negative_power:
        substitution.refuse("continuous time needs polynomials in one variable")
    a = ring.from_flat(a.flat_terms)
    b = ring.from_flat(b.flat_terms)
    (degree_of_a,) = a.degrees()
    (degree_of_b,) = b.degrees()
    reason = "A/B is not a proper fraction"
    require("stability.proper", bool(b), reason)
    require("stability.proper", degree_of_a <= degree_of_b, reason)
    (z,) = ring.gens()
    s = (ring.one - z, ring.one + z)
    return _Filter(at_fractions(a, ring, [s], degrees=[degree_of_b]), at_fractions(b, ring, [s]))


def _in_delays(substitution: Node, given: _Filter, convention: str) -> _Filter:
    """Divide by the term that is solved for, and substitute. That only renumbers the expansion."""
    a, b = given
    ring = b.ring.without_inverses()
    laurent = b.ring.with_inverses()
    images = read_substitution(substitution, laurent)
    if convention == "shift" and b:
        highest = [max(powers) for powers in zip(*b.terms(), strict=True)]
        a = a.over_monomial(highest)
        b = b.over_monomial(highest)
    a = a.at_monomials(laurent, images)
    b = b.at_monomials(laurent, images)

    are_independent = flint.fmpz_mat([list(image) for image in images]).det() != 0
    is_polynomial = not any(b.shift)
    has_constant_term = ring.origin in b.terms()
    reason = "the substitution does not make B a polynomial with a constant term"
    require("stability.cone", are_independent, reason)
    require("stability.cone", is_polynomial, reason)
    require("stability.cone", has_constant_term, reason)
    # The body of A is A cleared of negative powers.
    return _Filter(ring.from_body(a.body), ring.from_body(b.body))


# Stability


def _check_stability(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    claim.answer.require_empty()
    a, b = _to_polydisc(claim.evidence, numerator, denominator, convention)
    proof = claim.evidence.field("proof")
    if claim.holds:
        check_no_zero(proof, b)
    else:
        check_pole(proof, a, b)
    verdict = "BIBO stable" if claim.holds else "NOT BIBO stable"
    return f"{_subject(numerator, denominator)} is {verdict}, where {_CONVENTIONS[convention]}"


# The radius


def _check_radius(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    claim.require_yes()
    quotient = _to_polydisc(claim.evidence, numerator, denominator, convention)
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
        f"{_subject(numerator, denominator)} has no pole where every delay is non-zero and has "
        f"modulus at most {decimal(low)}, and has one at {decimal(high)} or less, "
        f"where {_CONVENTIONS[convention]}"
    )


def _with_scaled_variables(quotient: _Filter, radius: Rational) -> _Filter:
    """On the unit polydisc this takes the values that A/B takes on the polydisc of that radius."""
    ring = quotient.b.ring
    images = [variable.scaled(radius) for variable in ring.gens()]
    return _Filter(quotient.a.substituted(ring, images), quotient.b.substituted(ring, images))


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


# The gain


def _check_gain(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    """A/B is A * Q times the geometric series in 1 - B * Q."""
    if not claim.holds:
        return _check_stability(claim, numerator, denominator, convention)
    a, b = _to_polydisc(claim.evidence, numerator, denominator, convention)
    require("gain.discrete", convention != "continuous", "the gain is bounded in discrete time only")
    bound = read_rational(claim.answer.sole_field("bound"))
    q, distance = check_near_inverse(claim.evidence.field("proof").sole_field("inverse"), real_form(b))
    if not is_real(b):
        a = a * b.conjugate()  # as the real form multiplies B
    is_bound = norm(a * q) <= bound * (1 - distance)
    require("gain.bound", is_bound, "the bound is lower than the evidence gives")
    return (
        f"the impulse response of {_subject(numerator, denominator)} has l1 norm at most {decimal(bound)}, "
        f"where {_CONVENTIONS[convention]}"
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


_STABILITY = Kind(
    name="is_stable",
    read=_read,
    check=_check_stability,
    page="stability.md",
)
_RADIUS = Kind(
    name="stability_radius",
    read=_read,
    check=_check_radius,
    page="stability.md",
    audit=AuditRule(_is_right_radius, criterion="the radius must be above low and at most high"),
)
_GAIN = Kind(
    name="gain_bound",
    read=_read,
    check=_check_gain,
    page="stability.md",
    audit=AuditRule(_is_right_gain),
)
KINDS = (_STABILITY, _RADIUS, _GAIN)
