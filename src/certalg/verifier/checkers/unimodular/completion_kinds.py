"""Unimodular completion, and what it shows about inverses and syzygies. See proofs/completion.md."""

from ...arithmetic.matrix_algebra import Matrix
from ...claim import Claim, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from ..modules.inverse_kinds import check_left, check_no_left_inverse, require_identity
from ..modules.syzygy_kinds import check_all_syzygies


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


def check_free_syzygies(claim: Claim, matrix: Matrix) -> str | WeakRefutation:
    if not claim.holds:
        if claim.evidence.field("method").text() != "resolution":
            return WeakRefutation(check_left(claim, matrix), left_open="whether its syzygies are free")
        return _check_not_free(claim, matrix)
    (answer,) = claim.answer.fields("syzygies")
    if claim.method("completion", "resolution") == "completion":
        _, inverse, complement = claim.evidence.fields("method", "inverse", "complement")
        _check_frame(claim, matrix, inverse, answer, complement)
    else:
        _, complete, independent = claim.evidence.fields("method", "complete", "independent")
        basis = read_matrix(answer, claim.ring, width=len(matrix.rows))
        check_all_syzygies(complete, matrix, basis)
        _check_independent(independent, basis)
    return f"the rows of the answer are a free basis of all S with S * H = 0, for the {matrix} matrix H"


def _check_not_free(claim: Claim, matrix: Matrix) -> str:
    """Were the syzygies free, every map of their resolution would split."""
    claim.answer.fields()
    _, maps, independent, proof = claim.evidence.fields("method", "maps", "independent", "proof")
    last = matrix
    for item in maps.items():
        rows, complete = item.fields("syzygies", "complete")
        syzygies = read_matrix(rows, claim.ring, width=len(last.rows))
        check_all_syzygies(complete, last, syzygies)
        last = syzygies
    require(
        "free.length", len(maps.items()) >= 2, "the resolution does not go beyond the syzygies themselves"
    )
    _check_independent(independent, last)
    check_no_left_inverse(proof, last.transpose())
    return (
        f"the rows S with S * H = 0 have NO free basis, for the {matrix} matrix H: the last map of their "
        "resolution does not split"
    )


def _check_independent(evidence: Node, matrix: Matrix) -> None:
    no_rows = Matrix(matrix.ring, [], len(matrix.rows))
    check_all_syzygies(evidence, matrix, no_rows)


def _check_frame(claim: Claim, matrix: Matrix, inverse: Node, kernel: Node, complement: Node) -> None:
    claim.method("completion")
    ring, size, extra = claim.ring, len(matrix.rows), len(matrix.rows) - matrix.columns
    rows = read_matrix(inverse, ring, matrix.columns, size).rows + read_matrix(kernel, ring, extra, size).rows
    added = read_matrix(complement, ring, size, extra).rows
    square = Matrix(ring, [a + b for a, b in zip(matrix.rows, added, strict=True)], size)
    require_identity(Matrix(ring, rows, size), square)
