"""Membership in a module, and in the radical of an ideal. See proofs/lift.md."""

from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row
from ...arithmetic.term_orders import read_order
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.polynomial_notation import read_matrix
from .basis_evidence import Basis
from .basis_kinds import module_of


def read(problem: Node, ring: Ring, width: int | None = None) -> dict[str, Any]:
    generators, target = problem.fields("generators", "target")
    matrix = read_matrix(generators, ring, width=width)
    return {"generators": matrix, "target": read_matrix(target, ring, width=matrix.columns)}


def read_radical(problem: Node, ring: Ring) -> dict[str, Any]:
    return read(problem, ring, width=1)


def check(claim: Claim, generators: Matrix, target: Matrix) -> str:
    if claim.holds:
        _check_cofactors(claim, claim.answer.fields("cofactors")[0], generators, target.rows)
        return f"the {target} target lies in {module_of(generators)}: cofactors * generators = target"
    index = claim.answer.fields("row")[0].integer(len(target.rows))
    check_outside(claim.evidence, generators, target.rows[index])
    return f"row {index} of the {target} target is NOT in {module_of(generators)}"


def check_radical(claim: Claim, generators: Matrix, target: Matrix) -> str:
    if claim.holds:
        cofactors, exponents = claim.answer.fields("cofactors", "exponents")
        powers = [
            [_power(claim.ring, row[0], exponent.integer(MAX_EXPONENT + 1))]
            for row, exponent in zip(target.rows, exponents.items(len(target.rows)), strict=True)
        ]
        _check_cofactors(claim, cofactors, generators, powers)
        return f"the stated power of each entry of the {target} target lies in {module_of(generators)}"
    index = claim.answer.fields("row")[0].integer(len(target.rows))
    check_outside(claim.evidence, generators, [claim.ring.one], inverted=target.rows[index][0])
    return f"NO power of entry {index} of the {target} target lies in {module_of(generators)}"


def check_outside(evidence: Node, generators: Matrix, row: Row, inverted: Polynomial | None = None) -> None:
    """Check that the row is not in the generators' module, even once `inverted` has an inverse."""
    ring = generators.ring
    evidence.field("method").choice(("groebner",))
    _, order, rows = evidence.fields("method", "order", "basis")
    matrix = read_matrix(rows, ring.with_auxiliary(), width=generators.columns)
    basis = Basis(ring, matrix.rows[::-1], generators.columns, read_order(order, ring))
    basis.require_generators(generators.rows)
    if inverted is not None or ring.laurent:
        basis.require_inverse(ring.one if inverted is None else inverted)
    require("lift.remainder", not basis.contains(row), "the row said to be outside reduces to zero")


def _check_cofactors(claim: Claim, node: Node, generators: Matrix, rows: list[Row]) -> None:
    claim.plain_evidence("product")
    cofactors = read_matrix(node, claim.ring, len(rows), len(generators.rows))
    for index, (left, row) in enumerate(zip(cofactors.rows, rows, strict=True)):
        require(
            "lift.product", generators.times(left) == row, f"row {index} of cofactors * generators is wrong"
        )


def _power(ring: Ring, base: Polynomial, exponent: int) -> Polynomial:
    power = ring.one
    for bit in f"{exponent:b}":
        power = power * power * base if bit == "1" else power * power
    return power
