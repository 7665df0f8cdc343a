"""Evidence that B has a zero in the closed unit polydisc at which A has none.

See "No" in proofs/stability.md.
"""

from collections.abc import Sequence
from functools import cache

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import approximate, is_real, moduli_at_most, real_form, sign
from ...arithmetic.matrix_algebra import Row, dot
from ...arithmetic.number_fields import (
    APPROXIMATION_ERROR,
    I_SQUARED_PLUS_ONE,
    Gaussian,
    Rational,
    lower,
    squared_modulus,
    upper,
)
from ...document import Node
from ...refusals import require, require_room
from ...size_limits import MAX_EXPONENT, MAX_PRECISION
from ...syntax.number_notation import read_gaussian, read_positive, read_rational
from ...syntax.polynomial_notation import read_polynomial, read_row
from .circle_algebra import at_fractions, check_resultant, real_and_imaginary, reflected


def check_pole(evidence: Node, numerator: Polynomial, denominator: Polynomial) -> None:
    method = evidence.method("newton", "factor", "sign_change")
    if method == "newton":
        _check_by_newton(evidence, numerator, denominator)
    elif method == "factor":
        _check_by_factor(evidence, numerator, denominator)
    else:
        _check_by_sign_change(evidence, numerator, denominator)


# The restriction to one or two variables


def _restricted(restriction: Node, f: Polynomial, names: Sequence[str]) -> Polynomial:
    """Each variable becomes c * u^p * v^q. If some c is not real, the result has the conjugate zeros too."""
    ring = f.ring.with_variables(*names, "i")
    images = [_read_image(item, ring) for item in restriction.items(len(f.ring.variables))]
    has_i = any(image.degrees()[-1] > 0 for image in images)
    if has_i:
        f = real_form(f)
    real, imaginary = real_and_imaginary(f.substituted(ring, images))
    without_i = real * real + imaginary * imaginary if imaginary else real
    return without_i.mapped(f.ring.with_variables(*names), lambda monomial: monomial[:-1])


def _read_image(node: Node, ring: Ring) -> Polynomial:
    """The term c * u^p * v^q, in a ring whose last variable stands for i."""
    number, powers_node = node.items(2)
    c = read_gaussian(number)
    powers = [item.integer(below=MAX_EXPONENT) for item in powers_node.items(len(ring.variables) - 1)]
    require("unstable.restriction", squared_modulus(c) <= 1, "the restriction leaves the polydisc")
    i = ring.gens()[-1]
    return (ring.constant(c[0]) + i.scaled(c[1])).times_monomial([*powers, 0])


# A small disc that holds a root


def _check_by_newton(evidence: Node, numerator: Polynomial, denominator: Polynomial) -> None:
    """A polynomial of degree n has a root within n * |B / B'| of any point.

    Values are in units of 2^-bits, and each bound allows for the error in the coefficients.
    """
    restriction, bits_node, centre_node, radius_node = evidence.beside_method(
        "restriction", "bits", "centre", "radius"
    )
    a = _restricted(restriction, numerator, ["u"])
    b = _restricted(restriction, denominator, ["u"])
    bits = bits_node.integer(below=MAX_PRECISION)
    centre = read_gaussian(centre_node)
    radius = read_positive(radius_node)

    reason = "the small disc is not within the unit disc"
    require("unstable.inside", radius <= 1, reason)
    require("unstable.inside", squared_modulus(centre) <= (1 - radius) ** 2, reason)

    at_centre = _Evaluation(centre)
    b_terms = _approximate_by_power(b, bits)
    degree = max(1, *b.degrees())
    derivative = {power - 1: power * number for power, number in b_terms.items() if power > 0}
    b_error = APPROXIMATION_ERROR * len(b_terms)
    b_at_most = upper(at_centre.value(b_terms)) + b_error
    slope_at_least = lower(at_centre.value(derivative)) - degree * b_error
    holds_root = degree * b_at_most <= radius * slope_at_least
    require("unstable.root", holds_root, "the small disc is not shown to hold a root")

    a_terms = _approximate_by_power(a, bits)
    a_at_least = lower(at_centre.value(a_terms)) - APPROXIMATION_ERROR * len(a_terms)
    a_slope_at_most = sum(power * (upper(number) + APPROXIMATION_ERROR) for power, number in a_terms.items())
    stays_nonzero = a_at_least > radius * a_slope_at_most
    require("unstable.numerator", stays_nonzero, "the numerator may vanish in the small disc")


def _approximate_by_power(f: Polynomial, bits: int) -> dict[int, Gaussian]:
    return {power: number for (power,), number in approximate(f, bits).items()}


class _Evaluation:
    """Exact values at one Gaussian rational."""

    def __init__(self, point: Gaussian) -> None:
        self._point = point
        self._power = cache(self._power_by_squaring)

    def value(self, terms: dict[int, Gaussian]) -> Gaussian:
        total = sum((number * self._power(power) for power, number in terms.items()), flint.fmpq_poly())
        return total % I_SQUARED_PLUS_ONE

    def _power_by_squaring(self, exponent: int) -> Gaussian:
        if exponent == 0:
            return flint.fmpq_poly([1])
        require_room(exponent * (self._point.denom().bit_length() + self._point.numer().height_bits()))
        power = self._power(exponent // 2) ** 2
        if exponent % 2 == 1:
            power = power * self._point
        return power % I_SQUARED_PLUS_ONE


# A factor that has a root in the disc


def _check_by_factor(evidence: Node, numerator: Polynomial, denominator: Polynomial) -> None:
    restriction, factor_node, cofactor_node, bezout = evidence.beside_method(
        "restriction", "factor", "cofactor", "bezout"
    )
    a = _restricted(restriction, numerator, ["u"])
    b = _restricted(restriction, denominator, ["u"])
    factor = read_polynomial(factor_node, b.ring)
    cofactor = read_polynomial(cofactor_node, b.ring)
    require("unstable.factor", factor * cofactor == b, "the factors do not multiply to the restriction")

    # The product of the roots is, up to sign, the constant term over the leading coefficient.
    (degree,) = factor.degrees()
    product_is_in_disc = moduli_at_most([factor.constant_term()], factor.coefficient((degree,)))
    reason = "the product of the factor's roots is not in the disc"
    require("unstable.product", degree > 0, reason)
    require("unstable.product", product_is_in_disc, reason)

    # In continuous time a constant numerator becomes c*(1 + u)^n, whose only zero is that of 1 + u.
    (u,) = b.ring.gens()
    base = b.ring.one + u
    (power,) = a.degrees()
    is_power = len(a.terms()) == power + 1 and a == a.constant_term() * base.power(power)
    if not is_power or dot(b.ring, read_row(bezout, b.ring, 2), [base, factor]) != b.ring.one:
        _check_no_common_zero(bezout, b.ring, [a, factor])


# A zero with u on the circle


def _check_by_sign_change(evidence: Node, numerator: Polynomial, denominator: Polynomial) -> None:
    """A root of T in [-2, 2] is u + 1/u for a u on the circle, where B has a root v in the disc."""
    restriction, factor_node, cofactor_node, bezout, interval = evidence.beside_method(
        "restriction", "factor", "cofactor", "bezout", "interval"
    )
    a = _restricted(restriction, numerator, ["u", "v"])
    b = _restricted(restriction, denominator, ["u", "v"])
    plane = b.ring
    line = plane.with_variables("u")
    factor = read_polynomial(factor_node, line)
    cofactor = read_polynomial(cofactor_node, line)
    b = real_form(b)
    start, end = map(read_rational, interval.items(2))
    check_resultant(b, factor * cofactor)

    changes_sign = _sign_at(factor, start) * _sign_at(factor, end) <= 0
    reason = "the factor does not change sign between -2 and 2"
    require("unstable.sign", is_real(factor), reason)
    require("unstable.sign", -2 <= start <= 2, reason)
    require("unstable.sign", -2 <= end <= 2, reason)
    require("unstable.sign", changes_sign, reason)

    u, _ = plane.gens()
    factor_in_u = at_fractions(factor, plane, [(u * u + plane.one, u)])
    _check_no_common_zero(bezout, plane, [real_form(a), b, reflected(b), factor_in_u])


def _sign_at(f: Polynomial, point: Rational) -> int:
    return sign(f.substituted(f.ring, [f.ring.constant(point)]))


def _check_no_common_zero(bezout: Node, ring: Ring, polynomials: Row) -> None:
    """The first polynomial is the numerator. The others vanish at the pole, so it does not."""
    total = dot(ring, read_row(bezout, ring, len(polynomials)), polynomials)
    require("unstable.bezout", total == ring.one, "the numerator may vanish at the same point")
