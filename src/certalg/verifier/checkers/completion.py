"""Unimodular completion, and what it shows about inverses and syzygies. See proofs/completion.md."""

from ..claim import Claim
from ..document import Node
from ..matrices import Matrix
from ..reading import read_matrix
from ..refusals import require
from .inverse import check_left, check_no_left_inverse, require_identity


def check(claim: Claim, matrix: Matrix) -> str:
    height, width = len(matrix.rows), matrix.columns
    if not claim.holds:
        claim.answer.fields()
        reason = check_no_left_inverse(claim.evidence, matrix.transpose() if height < width else matrix)
        side = "for its transpose, " if height < width else ""
        return f"the {matrix} matrix is NOT unimodular, so it has no completion: {side}{reason}"
    claim.plain_evidence("product")
    size = max(height, width)
    square, inverse = (
        read_matrix(n, claim.ring, size, size) for n in claim.answer.fields("completion", "inverse")
    )
    contained = [row[:width] for row in square.rows[:height]] == matrix.rows
    require("completion.contains", contained, "the completion does not start with the matrix")
    require_identity(inverse, square)
    return f"the {square} answer starts with the {matrix} matrix, and has the stated inverse"


def check_inverses(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        return check_left(claim, matrix)
    inverse, kernel = claim.answer.fields("inverse", "kernel")
    _check_frame(claim, matrix, inverse, kernel, claim.evidence.fields("method", "complement")[1])
    return f"the left inverses of the {matrix} matrix are inverse + T * kernel, each for exactly one matrix T"


def check_free_syzygies(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        return check_left(claim, matrix)
    _, inverse, complement = claim.evidence.fields("method", "inverse", "complement")
    _check_frame(claim, matrix, inverse, claim.answer.fields("syzygies")[0], complement)
    return f"the rows of the answer are a free basis of all S with S * H = 0, for the {matrix} matrix H"


def _check_frame(claim: Claim, matrix: Matrix, inverse: Node, kernel: Node, complement: Node) -> None:
    claim.method("completion")
    ring, size, extra = claim.ring, len(matrix.rows), len(matrix.rows) - matrix.columns
    rows = read_matrix(inverse, ring, matrix.columns, size).rows + read_matrix(kernel, ring, extra, size).rows
    added = read_matrix(complement, ring, size, extra).rows
    square = Matrix(ring, [a + b for a, b in zip(matrix.rows, added, strict=True)], size)
    require_identity(Matrix(ring, rows, size), square)
