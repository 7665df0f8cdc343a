"""Matrix factors, divisors, primeness and fractions. See proofs/factorization.md."""

from functools import reduce
from operator import matmul, mul
from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, determinant
from ...arithmetic.term_orders import read_order
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_row
from ..modules.basis_kinds import exact_basis
from ..modules.quotient_kinds import dimension_of
from ..stability.filter_kinds import check_verdict
from ..unimodular.elementary_kinds import read_square
from .minor_evidence import check_minor_prime, common_factor


def read_factors(problem: Node, ring: Ring) -> dict[str, Any]:
    matrix, determinants = problem.fields("matrix", "determinants")
    if not determinants.items():
        determinants.refuse("expected at least one")
    square = read_square(Node({"matrix": matrix.value}, problem.place), ring)
    return {**square, "determinants": read_row(determinants, ring, len(determinants.items()))}


def check_factors(claim: Claim, matrix: Matrix, determinants: Row) -> str:
    claim.plain_evidence("product")
    if not claim.holds:
        claim.answer.fields()
        require(
            "factors.mismatch",
            reduce(mul, determinants) != determinant(matrix),
            "the determinants multiply to det A",
        )
        return f"the {matrix} matrix has NO factors with these determinants: their product is not its own"
    size, (nodes,) = matrix.columns, claim.answer.fields("factors")
    factors = [read_matrix(node, claim.ring, size, size) for node in nodes.items(len(determinants))]
    require("factors.product", reduce(matmul, factors) == matrix, "the factors do not multiply to the matrix")
    require("factors.determinants", list(map(determinant, factors)) == determinants, "a determinant differs")
    return f"the {matrix} matrix is the product of the {len(factors)} factors, which have these determinants"


def read_sided(problem: Node, ring: Ring, *more: str) -> dict[str, Any]:
    matrix, side, *_ = problem.fields("matrix", "side", *more)
    return {"matrix": read_matrix(matrix, ring), "side": side.choice(("left", "right"))}


def split(claim: Claim, matrix: Matrix, side: str) -> tuple[Matrix, Matrix]:
    """Check matrix = cofactor * divisor, or on the left divisor * cofactor. Both come back as for the
    right.
    """
    first, second = claim.answer.fields("cofactor", "divisor")
    size = matrix.columns if side == "right" else len(matrix.rows)
    parts = [
        matrix,
        read_matrix(first, claim.ring, len(matrix.rows), matrix.columns),
        read_matrix(second, claim.ring, size, size),
    ]
    whole, cofactor, divisor = parts if side == "right" else map(Matrix.transpose, parts)
    require("factors.product", cofactor @ divisor == whole, "the factors do not multiply to the matrix")
    return cofactor, divisor


def check_divisor(claim: Claim, matrix: Matrix, side: str) -> str:
    if claim.holds:
        cofactor, divisor = split(claim, matrix, side)
        require("divisor.regular", bool(determinant(divisor)), "the divisor is singular")
        check_minor_prime(claim.evidence, cofactor)
        return (
            f"the divisor is a greatest {side} divisor of the {matrix} matrix: the cofactor's maximal "
            "minors are coprime"
        )
    claim.answer.fields()
    claim.method("codimension")
    ring, tall = claim.ring, matrix if side == "right" else matrix.transpose()
    common, quotients = common_factor(claim.evidence, tall, "order", "basis", "proof")
    order, rows, proof = map(claim.evidence.field, ("order", "basis", "proof"))
    dimension = dimension_of(
        *exact_basis(rows, proof, Matrix(ring, [[f] for f in quotients], 1), read_order(order, ring))
    )
    small = bool(common) and 0 <= dimension < len(ring.variables) - (len(tall.rows) - tall.columns + 1) < len(
        ring.variables
    )
    require(
        "minors.codimension", small, "the reduced minors have no zeros, or as many as a matrix's can have"
    )
    return (
        f"the {matrix} matrix has NO {side} divisor that leaves coprime maximal minors: the reduced "
        "ones have too few common zeros"
    )


def check_prime(claim: Claim, matrix: Matrix) -> str:
    claim.answer.fields()
    tall = matrix if len(matrix.rows) >= matrix.columns else matrix.transpose()
    if claim.holds:
        check_minor_prime(claim.evidence, tall)
        return f"the maximal minors of the {matrix} matrix are coprime"
    claim.method("factor")
    common, _ = common_factor(claim.evidence, tall)
    require("minors.unit", not claim.ring.is_unit(common), "the common factor is a unit")
    return f"the maximal minors of the {matrix} matrix are NOT coprime"


def read_transfer(problem: Node, ring: Ring, option: str, choices: tuple[str, ...]) -> dict[str, Any]:
    top, bottom, chosen = problem.fields("numerators", "denominators", option)
    numerators = read_matrix(top, ring)
    denominators = read_matrix(bottom, ring, len(numerators.rows), numerators.columns)
    if ring.laurent or not all(map(all, denominators.rows)) or (ring.modulus and option == "convention"):
        problem.refuse(
            "expected a polynomial ring, no zero denominator, and for stability complex coefficients"
        )
    return {"numerators": numerators, "denominators": denominators, option: chosen.choice(choices)}


def check_fraction(claim: Claim, numerators: Matrix, denominators: Matrix, side: str) -> str:
    claim.require_yes()
    _check_fraction(claim.answer, claim.evidence, numerators, denominators, side)
    quotient = "N * D^-1" if side == "right" else "D^-1 * N"
    return (
        f"the {numerators} transfer matrix is {quotient}, and the maximal minors of D and N together "
        "are coprime"
    )


def check_structural(claim: Claim, numerators: Matrix, denominators: Matrix, convention: str) -> str:
    claim.answer.fields()
    claim.method("fraction")
    _, fraction, coprime, proof = claim.evidence.fields("method", "fraction", "coprime", "proof")
    if convention == "shift":
        numerators, denominators = (m.mapped(Polynomial.at_inverses) for m in (numerators, denominators))
    check_verdict(
        claim.holds,
        proof,
        claim.ring.one,
        _check_fraction(fraction, coprime, numerators, denominators, "right"),
    )
    return (
        f"the {numerators} transfer matrix is {'' if claim.holds else 'NOT '}structurally stable, "
        "where the variables are "
        f"{'delays' if convention == 'delay' else 'forward shifts'}: in delays, the denominator of a "
        "coprime fraction "
        f"is {'nowhere' if claim.holds else 'somewhere'} singular on the closed unit polydisc"
    )


def _check_fraction(node: Node, evidence: Node, tops: Matrix, bottoms: Matrix, side: str) -> Polynomial:
    """Returns the determinant of the denominator."""
    parts = _, _, numerator, denominator = fraction_parts(node, tops, bottoms, side)
    require("fraction.product", is_fraction(*parts), "the fraction is not the transfer matrix")
    # This makes D non-singular too, since N is a multiple of it.
    check_minor_prime(evidence, Matrix(tops.ring, denominator.rows + numerator.rows, denominator.columns))
    return determinant(denominator)


def fraction_parts(node: Node, tops: Matrix, bottoms: Matrix, side: str) -> list[Matrix]:
    """The transfer matrix's two parts, N and D, all as for a right fraction."""
    ring, (first, second) = tops.ring, node.fields("numerator", "denominator")
    size = tops.columns if side == "right" else len(tops.rows)
    parts = [
        tops,
        bottoms,
        read_matrix(first, ring, len(tops.rows), tops.columns),
        read_matrix(second, ring, size, size),
    ]
    return parts if side == "right" else list(map(Matrix.transpose, parts))


def is_fraction(tops: Matrix, bottoms: Matrix, numerator: Matrix, denominator: Matrix) -> bool:
    for top, bottom, row in zip(tops.rows, bottoms.rows, numerator.rows, strict=True):
        weights = [reduce(mul, bottom[:j] + bottom[j + 1 :], f) for j, f in enumerate(top)]
        if denominator.times(weights) != [reduce(mul, bottom, f) for f in row]:
            return False
    return True
