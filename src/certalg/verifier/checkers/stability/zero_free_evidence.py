"""Evidence that B has no zero in the closed unit polydisc. See "Yes" in proofs/stability.md."""

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import approximate, norm, real_form
from ...arithmetic.number_fields import APPROXIMATION_ERROR, Rational
from ...document import Node
from ...refusals import require, require_room
from ...size_limits import MAX_PRECISION
from ...syntax.number_notation import read_integer
from ...syntax.polynomial_notation import read_polynomial
from .circle_algebra import check_resultant, without_absent_variables
from .value_set_evidence import check_no_zero_on_interval, check_no_zero_on_torus


def check_no_zero(evidence: Node, denominator: Polynomial) -> None:
    method = evidence.method("inverse", "lattice", "subdivision", "resultant")
    b = real_form(denominator)
    if method == "inverse":
        (inverse,) = evidence.beside_method("inverse")
        check_near_inverse(inverse, b)
    elif method == "lattice":
        _check_by_lattice(evidence, without_absent_variables(b))
    elif method == "subdivision":
        _check_by_subdivision(evidence, without_absent_variables(b))
    else:
        _check_by_resultant(evidence, without_absent_variables(b))


# The four methods


def check_near_inverse(node: Node, b: Polynomial) -> tuple[Polynomial, Rational]:
    """At a zero of B, 1 - B * Q would be 1. Returns Q, and a bound below 1 on the norm of 1 - B * Q."""
    q = read_polynomial(node, b.ring)
    distance = norm(b.ring.one - b * q)
    require("stable.inverse", distance < 1, "the norm of 1 - B * Q is not below 1")
    return q, distance


def _check_by_lattice(evidence: Node, b: Polynomial) -> None:
    """In one variable, the diagonal is the whole disc."""
    bits, reflections = evidence.beside_method("bits", "reflections")
    _check_diagonal(b, bits, reflections)
    _require_variables(b, at_most=1)


def _check_by_subdivision(evidence: Node, b: Polynomial) -> None:
    """B has no zero on the diagonal, and none on the torus."""
    bits, reflections, cells = evidence.beside_method("bits", "reflections", "cells")
    _check_diagonal(b, bits, reflections)
    check_no_zero_on_torus(cells, b)


def _check_by_resultant(evidence: Node, b: Polynomial) -> None:
    """B has no zero on the diagonal. One on the torus would give T a root in [-2, 2]."""
    bits, reflections, cells, resultant_node = evidence.beside_method(
        "bits", "reflections", "cells", "resultant"
    )
    _check_diagonal(b, bits, reflections)
    _require_variables(b, at_most=2)
    plane = b.ring.with_variables("u", "v")
    resultant = read_polynomial(resultant_node, b.ring.with_variables("u"))
    check_resultant(b.mapped(plane, lambda monomial: (*monomial, 0, 0)[:2]), resultant)
    check_no_zero_on_interval(cells, resultant, start=2, end=-2)


def _require_variables(b: Polynomial, *, at_most: int) -> None:
    require("stable.variables", len(b.ring.variables) <= at_most, "the method covers fewer variables")


# The diagonal


def _check_diagonal(b: Polynomial, bits_node: Node, reflections_node: Node) -> None:
    """Check that B(u, ..., u) has no zero in the closed disc. All numbers are in units of 2^-bits.

    The reflection coefficients build a polynomial P that has no zero there, with a lower bound for it on
    the circle: the margin. By Rouché's theorem, a polynomial nearer to P than the margin has none either.
    """
    bits = bits_node.integer(below=MAX_PRECISION)
    diagonal = b.mapped(b.ring.with_variables("u"), lambda monomial: [sum(monomial)])
    (degree,) = diagonal.degrees()
    approximations = approximate(diagonal, bits)
    reflections = reflections_node.items(degree)
    wanted = [0] * (degree + 1)
    for (power,), approximation in approximations.items():
        wanted[power] = int(approximation[0])  # B is real

    built = [wanted[0]]
    margin = abs(wanted[0])
    for item in reflections:
        k = read_integer(item)
        require_room(len(built) * (k.bit_length() + built[-1].bit_length()))
        # P becomes P + k * u^j * P(1/u), and rounding moves each coefficient by less than 1.
        padded = [*built, 0]
        built = [own + (k * mirrored >> bits) for own, mirrored in zip(padded, reversed(padded), strict=True)]
        one_minus_k = max(2**bits - abs(k), 0)
        margin = (margin * one_minus_k >> bits) - len(built)

    distance = sum(abs(have - want) + APPROXIMATION_ERROR for have, want in zip(built, wanted, strict=True))
    reason = "the lattice is not stable, or not near enough to B(u, ..., u)"
    require("stable.lattice", distance < margin, reason)
