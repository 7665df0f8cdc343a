"""A matrix T of quotients as a coprime fraction N * D^-1. See proofs/factorization.md."""

from functools import reduce
from operator import mul

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, row_times
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_square
from ..audit_lemmas import Lemmas
from .divisor_kinds import PRIMENESS, as_right, read_side
from .minor_evidence import check_coprime_minors

UNFIT_QUOTIENTS = "expected a polynomial ring, no zero denominator, and for stability complex coefficients"


def read_quotients(problem: Node, ring: Ring) -> Problem:
    """T, as the numerators and the denominators of its entries."""
    numerators = read_matrix(problem.field("numerators"), ring)
    denominators = read_matrix(
        problem.field("denominators"), ring, height=numerators.height, width=numerators.columns
    )
    if ring.laurent or not all(denominators.entries()):
        problem.refuse(UNFIT_QUOTIENTS)
    for denominator in denominators.entries():
        ring.need_nonzero(denominator)
    return {"numerators": numerators, "denominators": denominators}


class ClaimedFraction:
    """T and the N and D that are claimed for it, all as for the right side."""

    def __init__(self, node: Node, numerators: Matrix, denominators: Matrix, *, side: str) -> None:
        ring = numerators.ring
        numerator_node, denominator_node = node.fields("numerator", "denominator")
        self._tops = as_right(numerators, side)
        self._bottoms = as_right(denominators, side)
        numerator = read_matrix(numerator_node, ring, height=numerators.height, width=numerators.columns)
        self.numerator = as_right(numerator, side)
        self.denominator = as_right(read_square(denominator_node, ring, self._tops.columns), side)

    def stacked(self) -> Matrix:
        return self.denominator.above(self.numerator)

    def is_product(self) -> bool:
        """Whether T * D = N, with each row multiplied by all its denominators."""
        for tops, bottoms, row in zip(self._tops.rows, self._bottoms.rows, self.numerator.rows, strict=True):
            scaled_quotients = []
            for column, top in enumerate(tops):
                other_bottoms = bottoms[:column] + bottoms[column + 1 :]
                scaled_quotients.append(reduce(mul, other_bottoms, top))
            scaled_row = [reduce(mul, bottoms, entry) for entry in row]
            if row_times(scaled_quotients, self.denominator) != scaled_row:
                return False
        return True

    def check(self, evidence: Node) -> None:
        """D above N has full rank and is a multiple of D, so D is not singular either."""
        require("fraction.product", self.is_product(), "the fraction is not the transfer matrix")
        check_coprime_minors(evidence, self.stacked())


def _read(problem: Node, ring: Ring) -> Problem:
    _, _, side = problem.fields("numerators", "denominators", "side")
    return {**read_quotients(problem, ring), "side": read_side(side)}


def _check(claim: Claim, numerators: Matrix, denominators: Matrix, side: str) -> str:
    claim.require_yes()
    ClaimedFraction(claim.answer, numerators, denominators, side=side).check(claim.evidence)
    return f"the {numerators} transfer matrix is {_coprime_fraction(side)}"


def _coprime_fraction(side: str) -> str:
    quotient = "N * D^-1" if side == "right" else "D^-1 * N"
    return f"{quotient}, and the maximal minors of D and N together are coprime"


def _is_right(claimed: Claim, lemmas: Lemmas, numerators: Matrix, denominators: Matrix, side: str) -> bool:
    fraction = ClaimedFraction(claimed.answer, numerators, denominators, side=side)
    if not fraction.is_product():
        return False
    return lemmas.prove(PRIMENESS, matrix=fraction.stacked()).holds


def _criterion(numerators: Matrix, denominators: Matrix, side: str) -> str:
    return f"writes the {numerators} transfer matrix as {_coprime_fraction(side)}"


KINDS = (
    Kind(
        name="matrix_fraction",
        read=_read,
        check=_check,
        page="factorization.md",
        is_algebraic=True,
        audit=AuditRule(_is_right, _criterion),
    ),
)
