"""Left and right inverses. See proofs/inverse.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, row_times, unit_row
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from ..audit_lemmas import self_evident
from .membership_kinds import check_outside
from .point_evidence import check_modular_point, check_point


def read_matrix_problem(problem: Node, ring: Ring) -> Problem:
    return {"matrix": read_matrix(problem.sole_field("matrix"), ring)}


def check_inverse_on_left(claim: Claim, matrix: Matrix) -> str:
    if claim.holds:
        require_identity(_read_inverse(claim, matrix), matrix)
        return f"the {matrix} matrix H has the stated left inverse G: G * H = I"
    claim.answer.require_empty()
    reason = check_not_left_invertible(claim.evidence, matrix)
    return f"the {matrix} matrix has NO left inverse: {reason}"


def _check_inverse_on_right(claim: Claim, matrix: Matrix) -> str:
    if claim.holds:
        require_identity(matrix, _read_inverse(claim, matrix))
        return f"the {matrix} matrix H has the stated right inverse G: H * G = I"
    claim.answer.require_empty()
    reason = check_not_left_invertible(claim.evidence, matrix.transpose())
    return f"the {matrix} matrix has NO right inverse: for its transpose, {reason}"


def _read_inverse(claim: Claim, matrix: Matrix) -> Matrix:
    claim.require_plain_evidence("product")
    return read_matrix(
        claim.answer.sole_field("inverse"), claim.ring, height=matrix.columns, width=matrix.height
    )


def require_identity(left: Matrix, right: Matrix) -> None:
    """Check that left * right, which the caller knows to be square, is the identity."""
    for index, row in enumerate(left.rows):
        is_unit_row = row_times(row, right) == unit_row(left.ring, right.columns, index)
        require("inverse.product", is_unit_row, f"row {index} of the product is not that of the identity")


def check_not_left_invertible(evidence: Node, matrix: Matrix) -> str:
    """Check that no G has G * H = I. Returns the reason in words."""
    method = evidence.method("point", "modular_point", "unit_row")
    if method == "point":
        return check_point(evidence, matrix)
    if method == "modular_point":
        return check_modular_point(evidence, matrix)
    # Row j of G * H would be a combination of the rows of H.
    column, outside = evidence.beside_method("column", "outside")
    j = column.integer(below=matrix.columns)
    check_outside(outside, matrix, unit_row(matrix.ring, matrix.columns, j))
    return f"no combination of its rows is row {j} of the identity"


KINDS = (
    Kind(
        name="left_inverse",
        read=read_matrix_problem,
        check=check_inverse_on_left,
        page="inverse.md",
        is_algebraic=True,
        audit=self_evident(
            check_inverse_on_left, lambda matrix: f"G has G * H = I for the {matrix} matrix H"
        ),
    ),
    Kind(
        name="right_inverse",
        read=read_matrix_problem,
        check=_check_inverse_on_right,
        page="inverse.md",
        is_algebraic=True,
        audit=self_evident(
            _check_inverse_on_right, lambda matrix: f"G has H * G = I for the {matrix} matrix H"
        ),
    ),
)
