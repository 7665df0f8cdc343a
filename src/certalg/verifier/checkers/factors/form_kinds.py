"""Forms over K(w)[z], where z is one variable and w the others. See proofs/forms.md."""

from itertools import pairwise
from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_row
from .divisor_kinds import read_sided, split
from .minor_evidence import check_minor_prime, coefficients_in, common_factor


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    matrix, variable = problem.fields("matrix", "variable")
    return {"matrix": read_matrix(matrix, ring), "z": _read_variable(variable, ring)}


def read_primitive(problem: Node, ring: Ring) -> dict[str, Any]:
    return {**read_sided(problem, ring, "variable"), "z": _read_variable(problem.field("variable"), ring)}


def _read_variable(node: Node, ring: Ring) -> int:
    if ring.laurent:
        node.refuse("these forms need a polynomial ring")
    return ring.variables.index(node.choice(ring.variables))


def check_primitive(claim: Claim, matrix: Matrix, side: str, z: int) -> str:
    claim.require_yes()
    cofactor, divisor = split(claim, matrix, side)
    _require_invertible(divisor, z)
    check_minor_prime(claim.evidence, cofactor, content_in=z)
    name = claim.ring.variables[z]
    return (
        f"the {matrix} matrix has the {side} divisor, whose determinant is free of {name}, and the "
        "cofactor's maximal minors have no common factor that is"
    )


def check_hermite(claim: Claim, matrix: Matrix, z: int) -> str:
    claim.plain_evidence("product")
    rows = _transformed(claim, matrix, z, "left").rows
    columns = [next((j for j, f in enumerate(row) if f), matrix.columns + i) for i, row in enumerate(rows)]
    require("form.echelon", columns == sorted(set(columns)), "the rows are not in echelon form")
    for i, j in enumerate(columns):
        reduced = j >= matrix.columns or all(
            not row[j] or row[j].degrees()[z] < rows[i][j].degrees()[z] for row in rows[:i]
        )
        require("form.reduced", reduced, f"an entry above the pivot of row {i} has no lower degree")
    return f"the answer is the Hermite form of the {matrix} matrix {_over(claim.ring, z)}"


def check_smith(claim: Claim, matrix: Matrix, z: int) -> str:
    claim.method("quotients")
    rows = _transformed(claim, matrix, z, "left", "right").rows
    diagonal = [row[i] for i, row in enumerate(rows) if i < len(row)]
    require(
        "form.diagonal",
        sum(bool(f) for row in rows for f in row) == sum(map(bool, diagonal)),
        "the form is not diagonal",
    )
    pairs = list(pairwise(diagonal))
    for (a, b), item in zip(
        pairs, claim.evidence.fields("method", "quotients")[1].items(len(pairs)), strict=True
    ):
        top, bottom = read_row(item, claim.ring, 2)
        require(
            "form.divides",
            _is_scalar(bottom, z) and a * top == b * bottom,
            "an entry does not divide the next",
        )
    return f"the answer is the Smith form of the {matrix} matrix {_over(claim.ring, z)}"


def check_bezout(claim: Claim, matrix: Matrix, z: int) -> str:
    ring, size, name = claim.ring, matrix.columns, claim.ring.variables[z]
    if not claim.holds:
        claim.answer.fields()
        claim.method("factor")
        common, _ = common_factor(claim.evidence, matrix)
        require("form.common", not _is_scalar(common, z), f"the common factor is free of {name}")
        return f"NO combination of the rows of the {matrix} matrix is non-singular and free of {name}"
    claim.plain_evidence("product")
    left, right = claim.answer.fields("combination", "remainder")
    remainder = read_matrix(right, ring, size, size)
    require(
        "form.product",
        read_matrix(left, ring, size, len(matrix.rows)) @ matrix == remainder,
        "the product differs",
    )
    require(
        "form.free",
        not any(f.degrees()[z] for row in remainder.rows for f in row),
        f"the remainder holds {name}",
    )
    _require_invertible(remainder, z)
    return (
        f"the combination times the {matrix} matrix is the remainder, which is non-singular and free "
        f"of {name}"
    )


def _transformed(claim: Claim, matrix: Matrix, z: int, *sides: str) -> Matrix:
    """Check form = left * matrix, or left * matrix * right, and the scale of the form's pivots."""
    claim.require_yes()
    (node, *factors), product = claim.answer.fields("form", *sides), matrix
    for side, factor, size in zip(sides, factors, (len(matrix.rows), matrix.columns), strict=False):
        square = read_matrix(factor, claim.ring, size, size)
        _require_invertible(square, z)
        product = square @ product if side == "left" else product @ square
    form = read_matrix(node, claim.ring, len(matrix.rows), matrix.columns)
    require("form.product", product == form, "the product differs")
    leads = [coefficients_in(next(filter(None, row)), z)[-1].terms() for row in form.rows if any(row)]
    require("form.monic", all(terms[max(terms)] == 1 for terms in leads), "a pivot is not monic")
    return form


def _require_invertible(square: Matrix, z: int) -> None:
    require(
        "form.invertible",
        _is_scalar(determinant(square), z),
        f"a determinant is zero, or holds {square.ring.variables[z]}",
    )


def _is_scalar(f: Polynomial, z: int) -> bool:
    return bool(f) and not f.degrees()[z]


def _over(ring: Ring, z: int) -> str:
    others = ", ".join(name for name in ring.variables if name != ring.variables[z])
    if not others:
        return f"in {ring.variables[z]}"
    return (
        f"in {ring.variables[z]} over the rational functions in {others}, up to a factor in each row that is "
        f"free of {ring.variables[z]}"
    )
