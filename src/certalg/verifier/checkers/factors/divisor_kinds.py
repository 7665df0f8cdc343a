"""Matrix factors, greatest divisors and minor primeness. See proofs/factorization.md."""

from functools import reduce
from operator import matmul, mul

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, Row, column_matrix, determinant
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_any_square, read_matrix, read_row, read_square
from ...syntax.ring_notation import read_order
from ..audit_lemmas import Lemmas, passes, self_evident
from ..modules.exact_bases import check_exact_basis
from ..modules.inverse_kinds import read_matrix_problem
from ..modules.membership_kinds import MEMBERSHIP
from ..modules.quotient_kinds import dimension_of
from .minor_evidence import check_common_factor, check_coprime_minors

# Factors with given determinants


def _read_factors(problem: Node, ring: Ring) -> Problem:
    matrix, determinants = problem.fields("matrix", "determinants")
    if not determinants.items():
        determinants.refuse("expected at least one")
    return {"matrix": read_any_square(matrix, ring), "determinants": read_row(determinants, ring)}


def _check_factors(claim: Claim, matrix: Matrix, determinants: Row) -> str:
    claim.require_plain_evidence("product")
    if not claim.holds:
        claim.answer.require_empty()
        difference = reduce(mul, determinants) - determinant(matrix)
        require("factors.mismatch", bool(difference), "the determinants multiply to det A")
        claim.ring.need_nonzero(difference)
        return f"the {matrix} matrix has NO factors with these determinants: their product is not its own"
    items = claim.answer.sole_field("factors").items(len(determinants))
    factors = [read_square(item, claim.ring, matrix.height) for item in items]
    require("factors.product", reduce(matmul, factors) == matrix, "the factors do not multiply to the matrix")
    have_determinants = [determinant(factor) for factor in factors] == determinants
    require("factors.determinants", have_determinants, "a determinant differs")
    return f"the {matrix} matrix is the product of the {len(factors)} factors, which have these determinants"


def _factors_criterion(matrix: Matrix, determinants: Row) -> str:
    return f"has square factors of the {matrix} matrix with exactly these determinants, in their order"


# A greatest divisor


def read_side(node: Node) -> str:
    return node.choice(("left", "right"))


def as_right(matrix: Matrix, side: str) -> Matrix:
    """A left side is the right one for the transposes."""
    return matrix if side == "right" else matrix.transpose()


def _read_sided(problem: Node, ring: Ring) -> Problem:
    matrix, side = problem.fields("matrix", "side")
    return {"matrix": read_matrix(matrix, ring), "side": read_side(side)}


def check_split(answer: Node, matrix: Matrix, side: str) -> tuple[Matrix, Matrix]:
    """Check A = C * D, or on the left A = D * C. Returns C and D, as for the right side."""
    ring = matrix.ring
    cofactor_node, divisor_node = answer.fields("cofactor", "divisor")
    whole = as_right(matrix, side)
    cofactor = as_right(read_matrix(cofactor_node, ring, height=matrix.height, width=matrix.columns), side)
    divisor = as_right(read_square(divisor_node, ring, whole.columns), side)
    require("factors.product", cofactor @ divisor == whole, "the factors do not multiply to the matrix")
    return cofactor, divisor


def _check_divisor(claim: Claim, matrix: Matrix, side: str) -> str:
    if not claim.holds:
        claim.answer.require_empty()
        _check_no_divisor(claim.evidence, as_right(matrix, side))
        return (
            f"the {matrix} matrix has NO {side} divisor that leaves coprime maximal minors: the reduced "
            "ones have too few common zeros"
        )
    cofactor, divisor = check_split(claim.answer, matrix, side)
    content = determinant(divisor)
    require("divisor.regular", bool(content), "the divisor is singular")
    claim.ring.need_nonzero(content)
    check_coprime_minors(claim.evidence, cofactor)
    return (
        f"the divisor is a greatest {side} divisor of the {matrix} matrix: the cofactor's maximal "
        "minors are coprime"
    )


def _check_no_divisor(evidence: Node, matrix: Matrix) -> None:
    """The reduced minors would be those of C, but they vanish on a smaller set than minors can."""
    ring = matrix.ring
    evidence.method("codimension")
    factor_node, reduced_node, order, rows, proof = evidence.beside_method(
        "factor", "reduced", "order", "basis", "proof"
    )
    factor, reduced = check_common_factor(factor_node, reduced_node, matrix)
    basis_rows, basis = check_exact_basis(rows, proof, column_matrix(ring, reduced), read_order(order, ring))
    dimension = dimension_of(basis_rows, basis)
    codimension = len(ring.variables) - dimension
    largest_for_minors = matrix.height - matrix.columns + 1  # Macaulay; Eagon and Northcott

    is_tall = matrix.height >= matrix.columns
    have_common_zero = dimension >= 0
    reason = "the reduced minors have no zeros, or as many as a matrix's can have"
    require("minors.codimension", is_tall, reason)
    require("minors.codimension", bool(factor), reason)
    ring.need_nonzero(factor)
    require("minors.codimension", have_common_zero, reason)
    require("minors.codimension", codimension > largest_for_minors, reason)


def _is_right_divisor(claimed: Claim, lemmas: Lemmas, matrix: Matrix, side: str) -> bool:
    """The divisor divides, leaves coprime maximal minors, and is not singular."""
    whole = as_right(matrix, side)
    if claimed.answer.has("cofactor"):
        if not passes(lambda: check_split(claimed.answer, matrix, side)):
            return False
        cofactor, divisor = check_split(claimed.answer, matrix, side)
    else:
        # A lemma supplies the cofactor, and a divisor that is not singular has only one.
        divisor = read_square(claimed.answer.sole_field("divisor"), claimed.ring, whole.columns)
        division = lemmas.prove(MEMBERSHIP, generators=as_right(divisor, side), target=whole)
        if not division.holds or not determinant(divisor):
            return False
        cofactor = read_matrix(division.answer.field("cofactors"), claimed.ring)
    if whole.height < whole.columns:
        return False
    if not lemmas.prove(PRIMENESS, matrix=cofactor).holds:
        return False
    return bool(determinant(divisor))


def _divisor_criterion(matrix: Matrix, side: str) -> str:
    return (
        f"is a non-singular {side} divisor that leaves coprime maximal minors, and the {matrix} matrix must "
        "have full rank on that side"
    )


# Coprime maximal minors


def _check_primeness(claim: Claim, matrix: Matrix) -> str:
    claim.answer.require_empty()
    if claim.holds:
        check_coprime_minors(claim.evidence, matrix.tall())
        return f"the maximal minors of the {matrix} matrix are coprime"
    claim.evidence.method("factor")
    factor_node, reduced_node = claim.evidence.beside_method("factor", "reduced")
    factor, _ = check_common_factor(factor_node, reduced_node, matrix.tall())
    require("minors.unit", not claim.ring.is_unit(factor), "the common factor is a unit")
    return f"the maximal minors of the {matrix} matrix are NOT coprime"


_FACTORS = Kind(
    name="factor_matrix",
    read=_read_factors,
    check=_check_factors,
    page="factorization.md",
    is_algebraic=True,
    audit=self_evident(_check_factors, _factors_criterion),
)
_DIVISOR = Kind(
    name="divisor",
    read=_read_sided,
    check=_check_divisor,
    page="factorization.md",
    is_algebraic=True,
    audit=AuditRule(_is_right_divisor, _divisor_criterion),
)
PRIMENESS = Kind(
    name="is_minor_prime",
    read=read_matrix_problem,
    check=_check_primeness,
    page="factorization.md",
    is_algebraic=True,
)
KINDS = (_FACTORS, _DIVISOR, PRIMENESS)
