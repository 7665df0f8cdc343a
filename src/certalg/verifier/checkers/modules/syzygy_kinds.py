"""Generators of all syzygies. See proofs/syzygies.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, identity, row_times
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from ...syntax.ring_notation import read_order
from ..audit_lemmas import Lemmas
from .basis_evidence import Basis
from .derivation_evidence import check_derivation
from .koszul_evidence import check_koszul
from .membership_kinds import MEMBERSHIP
from .packed_rows import Packing


def _read(problem: Node, ring: Ring) -> Problem:
    return {"generators": read_matrix(problem.sole_field("generators"), ring)}


def _check(claim: Claim, generators: Matrix) -> str:
    claim.require_yes()
    answer = read_matrix(claim.answer.sole_field("syzygies"), claim.ring, width=generators.height)
    check_all_syzygies(claim.evidence, generators, answer)
    return f"the rows of the {answer} answer generate all S with S * F = 0, for the {generators} generators F"


def check_all_syzygies(evidence: Node, generators: Matrix, syzygies: Matrix) -> None:
    """Check that the rows of S = `syzygies` generate every row s with s * F = 0, for F = `generators`."""
    method = evidence.method("elimination", "koszul")
    for index, row in enumerate(syzygies.rows):
        is_syzygy = not any(row_times(row, generators))
        require("syzygies.product", is_syzygy, f"row {index} is not a syzygy")
    if method == "koszul":
        check_koszul(evidence, generators, syzygies)
    else:
        _check_elimination(evidence, generators, syzygies)


def _check_elimination(evidence: Node, generators: Matrix, syzygies: Matrix) -> None:
    # Each (0 | s) is a combination of the rows of [F | I], and so reduces to zero by the basis.
    ring = generators.ring
    order, rows_node, derivation = evidence.beside_method("order", "basis", "derivation")
    left = generators.columns
    width = left + generators.height
    matrix = read_matrix(rows_node, ring.without_inverses(), width=width)
    basis = Basis.by_s_pairs(Packing(ring, width, read_order(order, ring), top_columns=left), matrix.rows)
    basis.require_generators(generators.beside(identity(ring, generators.height)))

    # Only the rows whose left part is zero take part in that, and they are combinations of S.
    right_parts = [row[left:] for row in matrix.rows if not any(row[:left])]
    check_derivation(derivation, syzygies, right_parts)


def proved_syzygies(lemmas: Lemmas, generators: Matrix) -> Matrix:
    """Generators of all syzygies, from the next lemma."""
    lemma = lemmas.prove(_SYZYGIES, generators=generators)
    return read_matrix(lemma.answer.field("syzygies"), lemma.ring)


def are_right_syzygies(claimed: Claim, lemmas: Lemmas, generators: Matrix) -> bool:
    """The claimed rows are syzygies, and generate those of a true answer."""
    answer = read_matrix(claimed.answer.sole_field("syzygies"), claimed.ring, width=generators.height)
    if not (answer @ generators).is_zero():
        return False
    true_answer = proved_syzygies(lemmas, generators)
    return lemmas.prove(MEMBERSHIP, generators=answer, target=true_answer).holds


def _criterion(generators: Matrix) -> str:
    return f"generates the rows S with S * F = 0, for the {generators} generators F"


_SYZYGIES = Kind(
    name="syzygies",
    read=_read,
    check=_check,
    page="syzygies.md",
    is_algebraic=True,
    audit=AuditRule(are_right_syzygies, _criterion),
)
KINDS = (_SYZYGIES,)
