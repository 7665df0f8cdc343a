"""Products of elementary matrices. See proofs/elementary.md."""

from typing import NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, determinant, diagonal_matrix, plus_multiple, unit_row
from ...arithmetic.term_orders import Block, Order, divides
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_any_square, read_matrix, read_polynomial, read_row
from ..audit_lemmas import self_evident
from ..modules.inverse_kinds import check_not_left_invertible


class _Step(NamedTuple):
    """The matrix I + f * e_ij. A list of steps stands for their product from left to right."""

    i: int
    j: int
    f: Polynomial


def _read_steps(node: Node, ring: Ring, size: int) -> list[_Step]:
    steps = []
    for item in node.items():
        i, j, f = item.items(3)
        steps.append(_Step(i.integer(below=size), j.integer(below=size), read_polynomial(f, ring)))
    return steps


def _require_off_diagonal(steps: list[_Step]) -> None:
    are_off_diagonal = all(step.i != step.j for step in steps)
    require("elementary.off_diagonal", are_off_diagonal, "a step lies on the diagonal")


def _steps_times(steps: list[_Step], matrix: Matrix) -> Matrix:
    rows = list(matrix.rows)
    for i, j, f in reversed(steps):
        rows[i] = plus_multiple(rows[i], f, rows[j])
    return Matrix(matrix.ring, rows, matrix.columns)


def _times_steps(matrix: Matrix, steps: list[_Step]) -> Matrix:
    transposed_steps = [_Step(j, i, f) for i, j, f in reversed(steps)]
    return _steps_times(transposed_steps, matrix.transpose()).transpose()


# A square matrix


def read_square_problem(problem: Node, ring: Ring) -> Problem:
    return {"matrix": read_any_square(problem.sole_field("matrix"), ring)}


def _check_square(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        return check_no_product_of_steps(claim, matrix)
    claim.require_plain_evidence("product")
    steps, diagonal = claim.answer.fields("steps", "diagonal")
    count = check_product_of_steps(steps, diagonal, matrix)
    return f"the {matrix} matrix is the product of the {count} elementary steps and a diagonal of units"


def check_product_of_steps(steps_node: Node, diagonal_node: Node, matrix: Matrix) -> int:
    """Check that a square matrix is the steps times a diagonal of units. Returns the number of steps."""
    product = product_of_steps(steps_node, diagonal_node, matrix.ring, matrix.height)
    require("elementary.product", product == matrix, "the product differs")
    return len(steps_node.items())


def product_of_steps(steps_node: Node, diagonal_node: Node, ring: Ring, size: int) -> Matrix:
    """Check that these are elementary steps and a diagonal of units, and multiply them."""
    steps = _read_steps(steps_node, ring, size)
    diagonal = read_row(diagonal_node, ring, size)
    _require_off_diagonal(steps)
    are_units = all(ring.is_unit(entry) for entry in diagonal)
    require("elementary.units", are_units, "the diagonal holds a non-unit")
    return _steps_times(steps, diagonal_matrix(ring, diagonal))


def check_no_product_of_steps(claim: Claim, matrix: Matrix) -> str:
    claim.answer.require_empty()
    subject = f"the {matrix} matrix is NOT a product of elementary matrices and a diagonal of units"
    if claim.evidence.method("determinant", "leading_terms") == "leading_terms":
        return f"{subject}: {_check_obstruction(claim.evidence, matrix)}"
    is_unit = claim.ring.is_unit(determinant(_transformed(claim.evidence, matrix)))
    require("elementary.determinant", not is_unit, "the determinant is a unit")
    return f"{subject}: its determinant is not a unit"


def _square_criterion(matrix: Matrix) -> str:
    return (
        f"has elementary steps and a diagonal of units whose product, in that order, is the {matrix} matrix"
    )


# A column


def read_column_problem(problem: Node, ring: Ring) -> Problem:
    return {"column": read_matrix(problem.sole_field("column"), ring, width=1)}


def _check_column(claim: Claim, column: Matrix) -> str:
    ring = claim.ring
    if claim.holds:
        claim.require_plain_evidence("product")
        steps = _read_steps(claim.answer.sole_field("steps"), ring, column.height)
        _require_off_diagonal(steps)
        image = _steps_times(steps, column).column(0)
        reason = "the steps do not lead to the first unit vector"
        require("elementary.column", column.height > 0, reason)
        require("elementary.column", image == unit_row(ring, column.height, index=0), reason)
        return f"the product of the {len(steps)} elementary steps takes the {column} column to (1, 0, ...)"
    claim.answer.require_empty()
    if claim.evidence.field("method").text() == "leading_terms":
        reason = _check_obstruction(claim.evidence, column)
    else:
        reason = check_not_left_invertible(claim.evidence, column)
    return f"NO elementary steps take the {column} column to a unit vector: {reason}"


def _column_criterion(column: Matrix) -> str:
    return f"has elementary steps whose product takes the {column} column to (1, 0, ...)"


# The evidence for no


def _transformed(evidence: Node, matrix: Matrix) -> Matrix:
    """A' = left * A * right, which has a factorization exactly when A has one."""
    left, right = evidence.beside_method("left", "right")
    right_steps = _read_steps(right, matrix.ring, matrix.columns)
    _require_off_diagonal(right_steps)
    left_steps = _read_steps(left, matrix.ring, matrix.height)
    _require_off_diagonal(left_steps)
    return _steps_times(left_steps, _times_steps(matrix, right_steps))


def _check_obstruction(evidence: Node, matrix: Matrix) -> str:
    """In a column (a, b) of a product of 2x2 steps, an entry is zero or one lead divides the other."""
    ring = matrix.ring
    reason = "leading terms obstruct only in size 2 over a polynomial ring"
    require("elementary.scope", matrix.height == 2, reason)
    require("elementary.scope", not ring.laurent, reason)

    a, b, *_ = _transformed(evidence, matrix).column(0)
    reason = "one leading term of the first column divides the other"
    require("elementary.obstruction", _are_leads_incomparable(a, b), reason)
    return "after elementary steps, neither leading term of its first column divides the other"


def _are_leads_incomparable(a: Polynomial, b: Polynomial) -> bool:
    if not a or not b:
        return False
    grevlex = Order([Block("grevlex", list(range(len(a.ring.variables))))], position_first=False)
    lead_of_a = max(a.terms(), key=grevlex.weights)
    lead_of_b = max(b.terms(), key=grevlex.weights)
    a.ring.need_term(a, lead_of_a)
    b.ring.need_term(b, lead_of_b)
    return not divides(lead_of_a, lead_of_b) and not divides(lead_of_b, lead_of_a)


KINDS = (
    Kind(
        name="factor_elementary",
        read=read_square_problem,
        check=_check_square,
        page="elementary.md",
        is_algebraic=True,
        audit=self_evident(_check_square, _square_criterion),
    ),
    Kind(
        name="reduce_column",
        read=read_column_problem,
        check=_check_column,
        page="elementary.md",
        is_algebraic=True,
        audit=self_evident(_check_column, _column_criterion),
    ),
)
