"""Unimodular completion, and what it shows about inverses and syzygies. See proofs/completion.md."""

from ...arithmetic.matrix_algebra import Matrix, determinant
from ...claim import AuditRule, Claim, Kind, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_square
from ..audit_lemmas import Lemmas
from ..modules.inverse_kinds import (
    check_inverse_on_left,
    check_not_left_invertible,
    read_matrix_problem,
    require_identity,
)
from ..modules.syzygy_kinds import are_right_syzygies, check_all_syzygies, proved_syzygies

# Completion to an invertible matrix


def _check_completion(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        # The first rows of the inverse of a completion would be a left inverse.
        claim.answer.require_empty()
        reason = check_not_left_invertible(claim.evidence, matrix.tall())
        side = "for its transpose, " if matrix.height < matrix.columns else ""
        return (
            f"the {matrix} matrix is NOT unimodular, so it is part of no invertible "
            f"{completed_shape(matrix)} matrix: {side}{reason}"
        )
    claim.require_plain_evidence("product")
    square_node, inverse_node = claim.answer.fields("completion", "inverse")
    square = read_completion(square_node, matrix)
    inverse = read_square(inverse_node, claim.ring, square.height)
    require_starts_with(square, matrix)
    require_identity(inverse, square)
    return f"the {square} answer starts with the {matrix} matrix, and has the stated inverse"


def completed_shape(matrix: Matrix) -> str:
    """A no is about this shape only: every matrix is part of some larger invertible one."""
    size = max(matrix.height, matrix.columns)
    return f"{size}x{size}"


def read_completion(node: Node, matrix: Matrix) -> Matrix:
    """A square matrix that is just large enough to hold this one."""
    return read_square(node, matrix.ring, max(matrix.height, matrix.columns))


def require_starts_with(square: Matrix, matrix: Matrix) -> None:
    require(
        "completion.contains", square.starts_with(matrix), "the completion does not start with the matrix"
    )


def _is_right_completion(claimed: Claim, lemmas: Lemmas, matrix: Matrix) -> bool:
    square = read_completion(claimed.answer.sole_field("completion"), matrix)
    return square.starts_with(matrix) and claimed.ring.is_unit(determinant(square))


def _completion_criterion(matrix: Matrix) -> str:
    return f"is an invertible {completed_shape(matrix)} matrix that starts with the {matrix} matrix"


# All left inverses


def _check_all_inverses(claim: Claim, matrix: Matrix) -> str:
    if not claim.holds:
        return check_inverse_on_left(claim, matrix)
    inverse, kernel = claim.answer.fields("inverse", "kernel")
    (complement,) = claim.evidence.beside_method("complement")
    claim.evidence.method("completion")
    _check_blocks(matrix, inverse_node=inverse, kernel_node=kernel, complement_node=complement)
    return f"the left inverses of the {matrix} matrix are inverse + T * kernel, each for exactly one matrix T"


def _check_blocks(matrix: Matrix, *, inverse_node: Node, kernel_node: Node, complement_node: Node) -> None:
    """Check [G; S] * [H | C] = I. Then the rows of S are a basis of the syzygies of H."""
    ring = matrix.ring
    missing = matrix.height - matrix.columns
    inverse = read_matrix(inverse_node, ring, height=matrix.columns, width=matrix.height)
    kernel = read_matrix(kernel_node, ring, height=missing, width=matrix.height)
    complement = read_matrix(complement_node, ring, height=matrix.height, width=missing)
    require_identity(inverse.above(kernel), matrix.beside(complement))


# A free basis of the syzygies


def _check_free_basis(claim: Claim, matrix: Matrix) -> str | WeakRefutation:
    if not claim.holds:
        if claim.evidence.field("method").text() == "resolution":
            return _check_not_free(claim, matrix)
        return WeakRefutation(check_inverse_on_left(claim, matrix), left_open="whether its syzygies are free")
    answer_node = claim.answer.sole_field("syzygies")
    if claim.evidence.method("completion", "resolution") == "completion":
        inverse, complement = claim.evidence.beside_method("inverse", "complement")
        _check_blocks(matrix, inverse_node=inverse, kernel_node=answer_node, complement_node=complement)
    else:
        generating, independent = claim.evidence.beside_method("complete", "independent")
        answer = read_matrix(answer_node, claim.ring, width=matrix.height)
        check_all_syzygies(generating, matrix, answer)
        _check_independent(independent, answer)
    return f"the rows of the answer are a free basis of all S with S * H = 0, for the {matrix} matrix H"


def _check_not_free(claim: Claim, matrix: Matrix) -> str:
    """Were the syzygies free, the last map of their resolution would have a right inverse."""
    claim.answer.require_empty()
    maps_node, independent, proof = claim.evidence.beside_method("maps", "independent", "proof")
    maps = maps_node.items()
    last = matrix
    for item in maps:
        rows, generating = item.fields("syzygies", "complete")
        syzygies = read_matrix(rows, claim.ring, width=last.height)
        check_all_syzygies(generating, last, syzygies)
        last = syzygies
    require("free.length", len(maps) >= 2, "the resolution does not go beyond the syzygies themselves")
    _check_independent(independent, last)
    check_not_left_invertible(proof, last.transpose())
    return (
        f"the rows S with S * H = 0 have NO free basis, for the {matrix} matrix H: the last map of their "
        "resolution does not split"
    )


def _check_independent(evidence: Node, matrix: Matrix) -> None:
    """Rows are independent when the empty list generates their syzygies."""
    no_rows = Matrix(matrix.ring, [], columns=matrix.height)
    check_all_syzygies(evidence, matrix, no_rows)


def _is_right_free_basis(claimed: Claim, lemmas: Lemmas, matrix: Matrix) -> bool:
    """The claimed rows generate the syzygies, and have none of their own."""
    if not are_right_syzygies(claimed, lemmas, matrix):
        return False
    answer = read_matrix(claimed.answer.field("syzygies"), claimed.ring)
    return proved_syzygies(lemmas, answer).is_zero()


def _free_basis_criterion(matrix: Matrix) -> str:
    return f"is a free basis of the rows S with S * H = 0, for the {matrix} matrix H"


KINDS = (
    Kind(
        name="complete",
        read=read_matrix_problem,
        check=_check_completion,
        page="completion.md",
        is_algebraic=True,
        audit=AuditRule(_is_right_completion, _completion_criterion),
    ),
    Kind(
        name="left_inverses",
        read=read_matrix_problem,
        check=_check_all_inverses,
        page="completion.md",
        is_algebraic=True,
    ),
    Kind(
        name="free_syzygies",
        read=read_matrix_problem,
        check=_check_free_basis,
        page="completion.md",
        is_algebraic=True,
        audit=AuditRule(_is_right_free_basis, _free_basis_criterion),
    ),
)
