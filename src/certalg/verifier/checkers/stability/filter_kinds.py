"""Stability of a filter A/B, its radius and its gain. See proofs/stability.md."""

from operator import mul, sub
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import decimal, norm, real_form
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import (
    read_matrix,
    read_monomial,
    read_polynomial,
    read_positive,
    read_rational,
    read_row,
)
from .pole_evidence import check_pole
from .zero_free_evidence import check_no_zero, homogeneous, residual

_CONVENTIONS = {
    "delay": "the recursion solves for the constant term of B, whose other terms are delays",
    "shift": "the variables are forward shifts, and the recursion solves for the highest term of B",
    "continuous": "time is continuous, and poles must have negative real parts",
}


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    numerator, denominator, convention = problem.fields("numerator", "denominator", "convention")
    if ring.modulus:
        problem.refuse("stability needs coefficients in the complex numbers")
    return {
        "numerator": read_polynomial(numerator, ring),
        "denominator": read_matrix(denominator, ring, height=denominator.field("columns").integer()),
        "convention": convention.choice(_CONVENTIONS),
    }


def check(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    claim.answer.fields()
    a, b, proof = _in_delays(claim, numerator, denominator, convention)
    check_verdict(claim.holds, proof, a, b)
    verdict = "BIBO stable" if claim.holds else "NOT BIBO stable"
    return f"{_subject(numerator, denominator)} is {verdict}, where {_CONVENTIONS[convention]}"


def check_verdict(stable: bool, proof: Node, numerator: Polynomial, denominator: Polynomial) -> None:
    if stable:
        check_no_zero(proof, denominator)
    else:
        check_pole(proof, numerator, denominator)


def check_radius(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    claim.require_yes()
    a, b, proof = _in_delays(claim, numerator, denominator, convention)
    images = _images(claim.evidence.field("substitution"), claim.ring)
    plain = convention != "continuous" and all(sum(map(abs, image)) == 1 for image in images)
    require("radius.delays", plain, "a radius needs each variable, or its inverse, to be a delay")
    radii = list(map(read_positive, claim.answer.fields("low", "high")))
    for stable, radius, part in zip((True, False), radii, proof.fields("low", "high"), strict=True):
        scaled = [x.scaled(radius) for x in b.ring.gens()]
        check_verdict(stable, part, *(f.substituted(b.ring, scaled) for f in (a, b)))
    return (
        f"{_subject(numerator, denominator)} has no pole where every delay is non-zero and has "
        "modulus at most "
        f"{decimal(radii[0])}, and has one at {decimal(radii[1])} or less, where {_CONVENTIONS[convention]}"
    )


def check_gain(claim: Claim, numerator: Polynomial, denominator: Matrix, convention: str) -> str:
    if not claim.holds:
        return check(claim, numerator, denominator, convention)
    a, b, proof = _in_delays(claim, numerator, denominator, convention)
    require("gain.discrete", convention != "continuous", "the gain is bounded in discrete time only")
    bound = read_rational(claim.answer.fields("bound")[0])
    inverse, distance = residual(proof.fields("inverse")[0], real_form(b))
    size = norm((a if b == b.conjugate() else a * b.conjugate()) * inverse)
    require("gain.bound", size <= bound * (1 - distance), "the bound is lower than the evidence gives")
    return (
        f"the impulse response of {_subject(numerator, denominator)} has l1 norm at most {decimal(bound)}, "
        f"where {_CONVENTIONS[convention]}"
    )


def _subject(numerator: Polynomial, denominator: Matrix) -> str:
    matrix = f", with B the determinant of the {denominator} denominator," * (denominator.columns != 1)
    return f"the filter {'1' if numerator == numerator.ring.one else 'A'}/B{matrix}"


def _in_delays(
    claim: Claim, a: Polynomial, matrix: Matrix, convention: str
) -> tuple[Polynomial, Polynomial, Node]:
    """Polynomials whose quotient must have no pole in the closed unit polydisc, and the evidence on them."""
    claim.method("polydisc")
    _, substitution, reduced, proof = claim.evidence.fields("method", "substitution", "reduced", "proof")
    a, b = to_polydisc(substitution, a, determinant(matrix), convention)
    if reduced.value is None:
        return a, b, proof
    common, top, bottom = read_row(reduced, b.ring, 3)
    require("stability.cancel", [common * top, common * bottom] == [a, b], "this is not a common factor")
    return top, bottom, proof


def to_polydisc(
    substitution: Node, a: Polynomial, b: Polynomial, convention: str
) -> tuple[Polynomial, Polynomial]:
    ring, laurent = b.ring.without_inverses(), b.ring.with_inverses()
    if convention == "continuous":
        substitution.items(0)
        if len(ring.variables) != 1 or any(e < 0 for f in (a, b) for (e,) in f.terms()):
            substitution.refuse("continuous time needs polynomials in one variable")
        (z,), (a, b) = ring.gens(), (f.mapped(ring, tuple) for f in (a, b))
        require("stability.proper", bool(b) and a.degrees() <= b.degrees(), "A/B is not a proper fraction")
        return homogeneous(a, ring, [(ring.one - z, ring.one + z)], b.degrees()), homogeneous(
            b, ring, [(ring.one - z, ring.one + z)]
        )
    images = _images(substitution, ring)
    columns = list(zip(*images, strict=True))
    pivot = tuple(map(max, zip(*b.terms(), strict=True))) if convention == "shift" and b else ring.origin
    a, b = (
        f.mapped(laurent, lambda e: [sum(map(mul, map(sub, e, pivot), c)) for c in columns]) for f in (a, b)
    )
    causal = (
        flint.fmpz_mat(list(map(list, images))).det() != 0 and not any(b.shift) and ring.origin in b.terms()
    )
    require("stability.cone", causal, "the substitution does not make B a polynomial with a constant term")
    return ring.of(a.body), ring.of(b.body)


def _images(node: Node, ring: Ring) -> list[tuple[int, ...]]:
    laurent = ring.with_inverses()
    return [read_monomial(item, laurent) for item in node.items(len(ring.variables))]
