"""Reduced Gröbner bases and elimination. See proofs/groebner.md."""

from math import prod
from operator import le
from typing import Any

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.term_orders import Order, read_order, read_variables
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_ROOTS
from ...syntax.polynomial_notation import read_matrix
from .basis_evidence import Basis, terms_of
from .derivation_evidence import check_derivation, degree_of


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    generators, order = problem.fields("generators", "order")
    return {"generators": read_matrix(generators, ring), "order": read_order(order, ring)}


def read_elimination(problem: Node, ring: Ring) -> dict[str, Any]:
    generators, eliminated = problem.fields("generators", "eliminated")
    return {"generators": read_matrix(generators, ring), "eliminated": set(read_variables(eliminated, ring))}


def exact_basis(rows: Node, proof: Node, generators: Matrix, order: Order) -> tuple[Matrix, Basis]:
    """Check that the rows are a Gröbner basis of the polynomial rows in the generators' module."""
    ring, columns = generators.ring, generators.columns
    derivation, auxiliary_node, *counted = proof.fields("derivation", "auxiliary", *proof.present("roots"))
    matrix = read_matrix(rows, ring.without_inverses(), width=columns)
    if not all(map(any, matrix.rows)):
        rows.refuse("a basis has no zero row")
    height = None if ring.laurent else 0
    auxiliary = read_matrix(auxiliary_node, ring.with_auxiliary(), height, columns).rows
    for index, row in enumerate(auxiliary):
        has_t = any(exponents[-1] for _, exponents in terms_of(row))
        require("groebner.auxiliary", has_t, f"auxiliary row {index} does not contain _t")
    check_derivation(derivation, generators, matrix.rows, graded=bool(counted))
    if counted:
        return matrix, Basis(
            ring, matrix.rows[::-1], columns, order, roots=_bezout_number(counted[0], generators, order)
        )
    # Small leading terms first leaves the fewest pairs; bases are written largest first.
    basis = Basis(ring, [*reversed(matrix.rows), *reversed(auxiliary)], columns, order)
    basis.require_generators(generators.rows)
    if ring.laurent:
        basis.require_inverse(ring.one)
    return matrix, basis


def _bezout_number(node: Node, generators: Matrix, order: Order) -> int:
    """The number of roots of n polynomials in n variables, if none lies at infinity."""
    ring, degrees = generators.ring, list(map(degree_of, generators.rows))
    is_graded = [name for name, _ in order.blocks] in (["grevlex"], ["grlex"])
    is_square = (
        generators.columns == 1 and len(degrees) == len(ring.variables) and all(d > 0 for d in degrees)
    )
    applies = (
        is_graded
        and is_square
        and not (ring.laurent or ring.field)
        and node.integer(MAX_ROOTS + 1) == prod(degrees)
    )
    require("groebner.bezout", applies, "this is not the Bezout number of a square system in a graded order")
    return node.integer()


def basis_in_evidence(claim: Claim, generators: Matrix, order: Order) -> tuple[Matrix, Basis]:
    claim.method("groebner")
    _, rows, proof = claim.evidence.fields("method", "basis", "proof")
    return exact_basis(rows, proof, generators, order)


def check(claim: Claim, generators: Matrix, order: Order) -> str:
    claim.require_yes()
    claim.method("groebner")
    rows, change = claim.answer.fields("basis", "change")
    matrix, basis = exact_basis(rows, claim.evidence.fields("method", "proof")[1], generators, order)
    leads = [basis.lead(row) for row in matrix.rows]
    for index, (row, (column, lead)) in enumerate(zip(matrix.rows, leads, strict=True)):
        require("groebner.monic", row[column].terms()[lead] == 1, f"basis row {index} is not monic")
        alone = sum(j == column and all(map(le, other, lead)) for j, other in leads) == 1
        require("groebner.minimal", alone, f"the leading term of basis row {index} is a multiple of another")
        reduced = all(basis.is_standard(term) for term in terms_of(row) if term != (column, lead))
        require("groebner.reduced", reduced, f"a later term of basis row {index} can be reduced")
    if change.value is not None:
        products = map(
            generators.times, read_matrix(change, claim.ring, len(leads), len(generators.rows)).rows
        )
        require("groebner.change", list(products) == matrix.rows, "change * generators is not the basis")
    part = "the polynomial part of " if claim.ring.laurent else ""
    return (
        f"the {matrix} answer is the reduced Groebner basis of {part}{module_of(generators)} "
        f"in {order.describe(claim.ring, generators.columns)}"
        + ("" if change.value is None else ", and the change matrix takes the generators to it")
    )


def check_elimination(claim: Claim, generators: Matrix, eliminated: set[int]) -> str:
    claim.require_yes()
    claim.method("groebner")
    _, order_node, rows, proof = claim.evidence.fields("method", "order", "basis", "proof")
    matrix, basis = exact_basis(rows, proof, generators, order := read_order(order_node, claim.ring))
    first = set(order.blocks[0][1]) if order.blocks else set()
    eliminates = not eliminated or (first == eliminated and not order.position_first)
    require("elimination.order", eliminates, "the order does not eliminate these variables")
    free = [row for row in matrix.rows if not any(e[i] for _, e in terms_of(row) for i in eliminated)]
    answer = read_matrix(claim.answer.fields("generators")[0], claim.ring, width=basis.columns)
    require("elimination.rows", answer.rows == free, "the answer is not the basis rows without the variables")
    names = ", ".join(claim.ring.variables[index] for index in sorted(eliminated))
    return f"the {answer} answer generates the part of {module_of(generators)} that is free of [{names}]"


def module_of(generators: Matrix) -> str:
    return f"the {'ideal' if generators.columns == 1 else 'row module'} of the {generators} generators"
