"""Left and right inverses. See proofs/inverse.md."""

from typing import Any

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, unit_row
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from .membership_kinds import check_outside
from .point_evidence import check_modular_point, check_point


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    return {"matrix": read_matrix(problem.fields("matrix")[0], ring)}


def check_left(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        claim.answer.fields()
        return f"the {matrix} matrix has NO left inverse: {check_no_left_inverse(claim.evidence, matrix)}"
    require_identity(_read_inverse(claim, matrix), matrix)
    return f"the {matrix} matrix H has the stated left inverse G: G * H = I"


def check_right(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        claim.answer.fields()
        reason = check_no_left_inverse(claim.evidence, matrix.transpose())
        return f"the {matrix} matrix has NO right inverse: for its transpose, {reason}"
    require_identity(matrix, _read_inverse(claim, matrix))
    return f"the {matrix} matrix H has the stated right inverse G: H * G = I"


def check_no_left_inverse(evidence: Node, matrix: Matrix) -> str:
    """Returns the reason in words."""
    method = evidence.field("method").choice(("point", "modular_point", "unit_row"))
    if method == "point":
        return check_point(evidence, matrix)
    if method == "modular_point":
        return check_modular_point(evidence, matrix)
    _, column, outside = evidence.fields("method", "column", "outside")
    check_outside(outside, matrix, unit_row(matrix.ring, matrix.columns, column.integer(matrix.columns)))
    return f"no combination of its rows is row {column.value} of the identity"


def _read_inverse(claim: Claim, matrix: Matrix) -> Matrix:
    claim.plain_evidence("product")
    return read_matrix(claim.answer.fields("inverse")[0], claim.ring, matrix.columns, len(matrix.rows))


def require_identity(left: Matrix, right: Matrix) -> None:
    for index, row in enumerate(left.rows):
        is_unit_row = right.times(row) == unit_row(left.ring, right.columns, index)
        require("inverse.product", is_unit_row, f"row {index} of the product is not that of the identity")
