"""Products of elementary matrices. See proofs/elementary.md."""

from operator import le
from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, determinant, unit_row
from ...arithmetic.term_orders import Order
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_polynomial, read_row
from ..modules.inverse_kinds import check_no_left_inverse

Step = tuple[int, int, Polynomial]


def read_square(problem: Node, ring: Ring) -> dict[str, Any]:
    (node,) = problem.fields("matrix")
    matrix = read_matrix(node, ring)
    if len(matrix.rows) != matrix.columns:
        node.refuse("expected a square matrix")
    return {"matrix": matrix}


def read_column(problem: Node, ring: Ring) -> dict[str, Any]:
    return {"column": read_matrix(problem.fields("column")[0], ring, width=1)}


def check(claim: Claim, matrix: Matrix) -> str:
    if claim.holds:
        claim.plain_evidence("product")
        steps, diagonal = claim.answer.fields("steps", "diagonal")
        count = check_factors(steps, diagonal, matrix)
        return f"the {matrix} matrix is the product of the {count} elementary steps and a diagonal of units"
    claim.answer.fields()
    subject = f"the {matrix} matrix is NOT a product of elementary matrices and a diagonal of units"
    if claim.method("determinant", "leading_terms") == "leading_terms":
        return f"{subject}: {_check_obstruction(claim, matrix)}"
    unit = claim.ring.is_unit(determinant(_transformed(claim, matrix)))
    require("elementary.determinant", not unit, "the determinant is a unit")
    return f"{subject}: its determinant is not a unit"


def check_factors(steps_node: Node, diagonal_node: Node, matrix: Matrix) -> int:
    """Check that a square matrix is the product. Returns the number of steps."""
    ring, size = matrix.ring, matrix.columns
    steps, diagonal = _read_steps(steps_node, ring, size), read_row(diagonal_node, ring, size)
    require("elementary.units", all(map(ring.is_unit, diagonal)), "the diagonal holds a non-unit")
    rows = [[unit if i == j else ring.zero for j in range(size)] for i, unit in enumerate(diagonal)]
    require("elementary.product", _times(steps, Matrix(ring, rows, size)) == matrix, "the product differs")
    return len(steps)


def check_column(claim: Claim, column: Matrix) -> str:
    ring, size = claim.ring, len(column.rows)
    if claim.holds:
        claim.plain_evidence("product")
        steps = _read_steps(claim.answer.fields("steps")[0], ring, size)
        reduced = size > 0 and _times(steps, column).transpose().rows == [unit_row(ring, size, 0)]
        require("elementary.column", reduced, "the steps do not lead to the first unit vector")
        return f"the product of the {len(steps)} elementary steps takes the {column} column to (1, 0, ...)"
    claim.answer.fields()
    obstructed = claim.evidence.field("method").text() == "leading_terms"
    reason = (
        _check_obstruction(claim, column) if obstructed else check_no_left_inverse(claim.evidence, column)
    )
    return f"NO elementary steps take the {column} column to a unit vector: {reason}"


def _check_obstruction(claim: Claim, matrix: Matrix) -> str:
    applies = len(matrix.rows) == 2 and not claim.ring.laurent
    require("elementary.scope", applies, "leading terms obstruct only in size 2 over a polynomial ring")
    order = Order([("grevlex", list(range(len(claim.ring.variables))))], False)
    leads = [max(row[0].terms(), key=order.weights) for row in _transformed(claim, matrix).rows[:2] if row[0]]
    stuck = len(leads) == 2 and not all(map(le, *leads)) and not all(map(le, *leads[::-1]))
    require("elementary.obstruction", stuck, "one leading term of the first column divides the other")
    return "after elementary steps, neither leading term of its first column divides the other"


def _transformed(claim: Claim, matrix: Matrix) -> Matrix:
    """left * matrix * right."""
    _, left, right = claim.evidence.fields("method", "left", "right")
    transposed = [(j, i, f) for i, j, f in reversed(_read_steps(right, claim.ring, matrix.columns))]
    return _times(
        _read_steps(left, claim.ring, len(matrix.rows)), _times(transposed, matrix.transpose()).transpose()
    )


def _read_steps(node: Node, ring: Ring, size: int) -> list[Step]:
    parts = (item.items(3) for item in node.items())
    steps = [(i.integer(size), j.integer(size), read_polynomial(f, ring)) for i, j, f in parts]
    require("elementary.off_diagonal", all(i != j for i, j, _ in steps), "a step lies on the diagonal")
    return steps


def _times(steps: list[Step], matrix: Matrix) -> Matrix:
    rows = list(matrix.rows)
    for i, j, factor in reversed(steps):
        rows[i] = [a + factor * b if b else a for a, b in zip(rows[i], rows[j], strict=True)]
    return Matrix(matrix.ring, rows, matrix.columns)
