"""Membership in a module, and in the radical of an ideal. See proofs/lift.md."""

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, row_times
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.polynomial_notation import read_matrix
from ...syntax.ring_notation import read_order
from ..audit_lemmas import self_evident
from .basis_evidence import Basis, module_of
from .packed_rows import Packing

# Membership in a module


def _read_membership(problem: Node, ring: Ring) -> Problem:
    generators_node, target = problem.fields("generators", "target")
    generators = read_matrix(generators_node, ring)
    return {"generators": generators, "target": read_matrix(target, ring, width=generators.columns)}


def _check_membership(claim: Claim, generators: Matrix, target: Matrix) -> str:
    if claim.holds:
        _check_cofactors(claim, claim.answer.sole_field("cofactors"), generators, target.rows)
        return f"the {target} target lies in {module_of(generators)}: cofactors * generators = target"
    index = claim.answer.sole_field("row").integer(below=target.height)
    check_outside(claim.evidence, generators, target.rows[index])
    return f"row {index} of the {target} target is NOT in {module_of(generators)}"


def _check_cofactors(claim: Claim, node: Node, generators: Matrix, rows: list[Row]) -> None:
    claim.require_plain_evidence("product")
    cofactors = read_matrix(node, claim.ring, height=len(rows), width=generators.height)
    for index, row in enumerate(rows):
        is_product = row_times(cofactors.rows[index], generators) == row
        require("lift.product", is_product, f"row {index} of cofactors * generators is wrong")


def check_outside(
    evidence: Node, generators: Matrix, row: Row, *, inverted: Polynomial | None = None
) -> None:
    """Check that the row is not in the generators' module, even once `inverted` has an inverse.

    The evidence is a basis of some module that holds the generators, and does not hold the row.
    """
    ring = generators.ring
    evidence.method("groebner")
    order, rows_node = evidence.beside_method("order", "basis")
    matrix = read_matrix(rows_node, ring.with_auxiliary(), width=generators.columns)
    basis = Basis.by_s_pairs(Packing(ring, generators.columns, read_order(order, ring)), matrix.rows)
    basis.require_generators(generators)
    if inverted is not None:
        basis.require_inverse(inverted)
    elif ring.laurent:
        basis.require_inverse(ring.one)
    require("lift.remainder", not basis.contains(row), "the row said to be outside reduces to zero")


def _membership_criterion(generators: Matrix, target: Matrix) -> str:
    return f"times the {generators} generators is the {target} target"


# Membership in the radical


def _read_radical(problem: Node, ring: Ring) -> Problem:
    generators, target = problem.fields("generators", "target")
    return {
        "generators": read_matrix(generators, ring, width=1),
        "target": read_matrix(target, ring, width=1),
    }


def _check_radical(claim: Claim, generators: Matrix, target: Matrix) -> str:
    entries = target.column(0)
    if claim.holds:
        cofactors, exponents = claim.answer.fields("cofactors", "exponents")
        powers = [
            [f.power(exponent.integer(below=MAX_EXPONENT + 1))]
            for f, exponent in zip(entries, exponents.items(len(entries)), strict=True)
        ]
        _check_cofactors(claim, cofactors, generators, powers)
        return f"the stated power of each entry of the {target} target lies in {module_of(generators)}"
    # If a power of f lay in the ideal, then 1 would, once f has an inverse.
    index = claim.answer.sole_field("row").integer(below=len(entries))
    check_outside(claim.evidence, generators, [claim.ring.one], inverted=entries[index])
    return f"NO power of entry {index} of the {target} target lies in {module_of(generators)}"


MEMBERSHIP = Kind(
    name="lift",
    read=_read_membership,
    check=_check_membership,
    page="lift.md",
    is_algebraic=True,
    audit=self_evident(_check_membership, _membership_criterion),
)
_RADICAL_MEMBERSHIP = Kind(
    name="radical_lift",
    read=_read_radical,
    check=_check_radical,
    page="lift.md",
    is_algebraic=True,
)
KINDS = (MEMBERSHIP, _RADICAL_MEMBERSHIP)
