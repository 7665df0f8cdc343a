"""Generators of all syzygies. See proofs/syzygies.md."""

from typing import Any

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix, unit_row
from ...arithmetic.term_orders import read_order
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix
from .basis_evidence import Basis
from .derivation_evidence import check_derivation


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    return {"generators": read_matrix(problem.fields("generators")[0], ring)}


def check(claim: Claim, generators: Matrix) -> str:
    claim.require_yes()
    syzygies = read_matrix(claim.answer.fields("syzygies")[0], claim.ring, width=len(generators.rows))
    check_all_syzygies(claim.evidence, generators, syzygies)
    return (
        f"the rows of the {syzygies} answer generate all S with S * F = 0, for the {generators} generators F"
    )


def check_all_syzygies(evidence: Node, generators: Matrix, syzygies: Matrix) -> None:
    """Check that the rows of `syzygies` generate every S with S * generators = 0."""
    evidence.field("method").choice(("elimination",))
    ring, count, split = generators.ring, len(generators.rows), generators.columns
    for index, row in enumerate(syzygies.rows):
        require("syzygies.product", not any(generators.times(row)), f"row {index} is not a syzygy")
    _, order, rows, derivation = evidence.fields("method", "order", "basis", "derivation")
    matrix = read_matrix(rows, ring.without_inverses(), width=split + count)
    basis = Basis(ring, matrix.rows[::-1], split + count, read_order(order, ring), split)
    basis.require_generators([row + unit_row(ring, count, i) for i, row in enumerate(generators.rows)])
    check_derivation(derivation, syzygies, [row[split:] for row in matrix.rows if not any(row[:split])])
