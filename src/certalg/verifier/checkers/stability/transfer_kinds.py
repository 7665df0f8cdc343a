"""Structural stability of a transfer matrix. See proofs/factorization.md."""

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...claim import Claim, Kind, Problem
from ...document import Node
from ..factors.fraction_kinds import UNFIT_QUOTIENTS, ClaimedFraction, read_quotients
from .pole_evidence import check_pole
from .zero_free_evidence import check_no_zero

_VARIABLES_ARE = {"delay": "delays", "shift": "forward shifts"}


def _read(problem: Node, ring: Ring) -> Problem:
    _, _, convention = problem.fields("numerators", "denominators", "convention")
    quotients = read_quotients(problem, ring)
    if ring.modulus:
        problem.refuse(UNFIT_QUOTIENTS)
    return {**quotients, "convention": convention.choice(_VARIABLES_ARE)}


def _check(claim: Claim, numerators: Matrix, denominators: Matrix, convention: str) -> str:
    """All coprime fractions N * D^-1 have the same det D, up to a constant. So any one decides."""
    claim.answer.require_empty()
    claim.evidence.method("fraction")
    fraction_node, coprime, proof = claim.evidence.beside_method("fraction", "coprime", "proof")
    if convention == "shift":
        numerators = numerators.mapped(Polynomial.at_inverses)
        denominators = denominators.mapped(Polynomial.at_inverses)
    fraction = ClaimedFraction(fraction_node, numerators, denominators, side="right")
    fraction.check(coprime)
    if claim.holds:
        check_no_zero(proof, determinant(fraction.denominator))
    else:
        check_pole(proof, claim.ring.one, determinant(fraction.denominator))
    verdict = "structurally stable" if claim.holds else "NOT structurally stable"
    where = "nowhere" if claim.holds else "somewhere"
    return (
        f"the {numerators} transfer matrix is {verdict}, where the variables are "
        f"{_VARIABLES_ARE[convention]}: in delays, the denominator of a coprime fraction "
        f"is {where} singular on the closed unit polydisc"
    )


KINDS = (
    Kind(
        name="is_structurally_stable",
        read=_read,
        check=_check,
        page="factorization.md",
    ),
)
