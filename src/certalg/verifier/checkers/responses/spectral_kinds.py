"""Spectral factors within a tolerance. See proofs/spectral.md."""

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import is_real, norm, sign
from ...arithmetic.number_fields import Rational
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...syntax.number_notation import decimal, read_non_negative, read_positive
from ...syntax.polynomial_notation import read_polynomial
from ..audit_lemmas import Lemmas
from ..positivity.real_point_evidence import check_real_point
from ..positivity.sign_systems import Condition, System
from ..stability.circle_algebra import chebyshev
from .phase_evidence import check_far_from_minimum_phase, check_near_minimum_phase, gaussian_taps

_MOST_DEGREE = 1024


def _read(problem: Node, ring: Ring) -> Problem:
    product, tolerance = problem.fields("product", "tolerance")
    if ring.modulus or not ring.laurent or len(ring.variables) != 1:
        problem.refuse("expected a Laurent ring in one variable, over the rationals or a number field")
    return {"product": read_polynomial(product, ring), "tolerance": read_positive(tolerance)}


def _real_part(f: Polynomial) -> Polynomial:
    return (f + f.paraconjugate()).scaled(flint.fmpq(1, 2))


def _name(product: Polynomial) -> str:
    return "P" if _real_part(product) == product else "Re P"


def _degree(*polynomials: Polynomial) -> int:
    degree = max((abs(power) for f in polynomials for (power,) in f.terms()), default=0)
    if degree > _MOST_DEGREE:
        raise TooLarge(f"a spectral factor or its product has a degree above {_MOST_DEGREE}")
    return degree


def _starts_positive(factor: Polynomial) -> bool:
    """Whether it is causal, with a real and positive tap at position 0."""
    first = factor.constant_term()
    is_causal = all(power <= 0 for (power,) in factor.terms())
    return is_causal and is_real(first) and sign(first) > 0


def _check(claim: Claim, product: Polynomial, tolerance: Rational) -> str:
    target = _real_part(product)
    name = _name(product)
    if not claim.holds:
        claim.answer.require_empty()
        check_real_point(claim.evidence, _too_negative(target, tolerance))
        return (
            f"{name} <= -{decimal(tolerance)} at a point of the unit circle, so no filter H has "
            f"|H|^2 nearer to it than {decimal(tolerance)}"
        )

    factor_node, distance_node, rounding_node = claim.answer.fields("factor", "distance", "rounding")
    factor = read_polynomial(factor_node, claim.ring)
    distance = read_non_negative(distance_node)
    rounding = read_non_negative(rounding_node)
    taps = gaussian_taps(factor, _degree(target, factor))
    error = target - factor * factor.paraconjugate()
    require("spectral.start", _starts_positive(factor), "the factor does not start with a positive tap at 0")
    require("spectral.distance", norm(error) <= distance, "the product is off by more than the distance")
    require("spectral.tolerance", distance < tolerance, "the distance is not below the tolerance")
    require("spectral.rounding", rounding <= tolerance, "the rounding is above the tolerance")
    check_near_minimum_phase(claim.evidence, taps, rounding)
    return (
        f"|H|^2 is within {decimal(distance)} of {name} on the whole unit circle, and each tap of H is "
        f"within {decimal(rounding)} of that of a filter with no zero outside the circle"
    )


def _too_negative(target: Polynomial, tolerance: Rational) -> System:
    """A solution (c, s) is a point z = c + i s of the circle where the target is at most -tolerance."""
    degree = _degree(target)
    require_room(2 * degree * target.term_bytes)
    taps = gaussian_taps(target, degree)
    plane = Ring(["c", "s"], modulus=0, laurent=False)
    c, s = plane.gens()
    value = plane.constant(taps.values[0][0])
    # These are cos(k x) and sin(k x) for z = exp(i x).
    cosines = chebyshev(plane.one, c, c.scaled(2))
    sines = chebyshev(plane.zero, s, c.scaled(2))
    for tap in taps.values[1:]:
        value = value + next(cosines).scaled(2 * tap[0]) + next(sines).scaled(2 * tap[1])
    limit = plane.constant(-tolerance - (2 * degree + 1) * taps.error)
    return System(plane, [Condition(limit - value, ">="), Condition(c * c + s * s - plane.one, "=")])


def _is_right(claimed: Claim, lemmas: Lemmas, product: Polynomial, tolerance: Rational) -> bool:
    factor = read_polynomial(claimed.answer.sole_field("factor"), claimed.ring)
    if not _starts_positive(factor):
        return False
    target = _real_part(product)
    taps = gaussian_taps(factor, _degree(target, factor))
    error = target - factor * factor.paraconjugate()
    # A real function has a factor exactly when it stays above -tolerance.
    for side in (error, error.scaled(-1)):
        if not lemmas.prove(_SPECTRAL_FACTOR, product=side, tolerance=tolerance).holds:
            return False
    phase = lemmas.take()
    if phase.method("zeros", "steep_point") == "zeros":
        check_near_minimum_phase(phase, taps, tolerance)
        return True
    check_far_from_minimum_phase(phase, taps, tolerance)
    return False


def _criterion(product: Polynomial, tolerance: Rational) -> str:
    name = _name(product)
    return (
        f"H is causal and starts with a positive tap, |H|^2 is nearer to {name} on the unit circle than the "
        f"tolerance {decimal(tolerance)}, and the taps of H are within that tolerance of those of a filter "
        f"of minimum phase that is no longer: its degree is at most the larger of those of H and {name}"
    )


_SPECTRAL_FACTOR = Kind(
    name="spectral_factor",
    read=_read,
    check=_check,
    page="spectral.md",
    audit=AuditRule(_is_right, _criterion),
)
KINDS = (_SPECTRAL_FACTOR,)
