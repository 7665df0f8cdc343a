"""Paraunitary matrices. See proofs/paraunitary.md."""

from itertools import combinations
from typing import Any

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import coefficient, coefficients, decimal, is_at_most, norm, sign
from ...arithmetic.matrix_algebra import Matrix, identity
from ...claim import Claim, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_matrix, read_monomial, read_polynomial, read_rational


def read(problem: Node, ring: Ring) -> dict[str, Any]:
    return {"matrix": read_complex(problem.fields("matrix")[0], ring)}


def read_complex(node: Node, ring: Ring) -> Matrix:
    matrix = read_matrix(node, ring)
    if ring.modulus or not (matrix.rows and matrix.columns):
        node.refuse("expected a matrix with entries, over the complex numbers")
    return matrix


def read_test(problem: Node, ring: Ring) -> dict[str, Any]:
    matrix, scaled, tolerance = problem.fields("matrix", "up_to_scale", "tolerance")
    return {
        "matrix": read_complex(matrix, ring),
        "scaled": scaled.boolean(),
        "tolerance": read_tolerance(tolerance),
    }


def read_tolerance(node: Node) -> Any:
    if (tolerance := read_rational(node)) < 0:
        node.refuse("expected a number that is not negative")
    return tolerance


def check(claim: Claim, matrix: Matrix, scaled: bool, tolerance: Any) -> str | WeakRefutation:
    claim.plain_evidence("product")
    subject = f"the {matrix} matrix H is {'' if claim.holds else 'NOT '}paraunitary"
    return check_defect(claim, claim.answer, adjoint(matrix) @ matrix, scaled, tolerance, subject)


def check_defect(
    claim: Claim, node: Node, product: Matrix, scaled: bool, tolerance: Any, subject: str
) -> str | WeakRefutation:
    """Check the largest coefficient of scale * product - I, and a bound on its row sums."""
    ring, size = product.ring, product.columns
    scale_node, row, column, monomial, value, bound = node.fields(
        "scale", "row", "column", "monomial", "coefficient", "error_bound"
    )
    scale = read_polynomial(scale_node, ring)
    trace = sum((coefficient(product.rows[i][i], ring.origin) for i in range(size)), ring.zero)
    if scaled and claim.holds:
        is_allowed = bool(scale) and scale == coefficient(scale, ring.origin)
    elif scaled and trace:
        is_allowed = scale * trace == ring.one.scaled(size)
    else:
        is_allowed = scale == ring.one
    require("defect.scale", is_allowed, "the scale is not one that this claim allows")
    error = product.mapped(scale.__mul__) - identity(ring, size)
    largest = coefficient(
        error.rows[row.integer(size)][column.integer(size)], read_monomial(monomial, ring.with_inverses())
    )
    is_largest = largest == read_polynomial(value, ring) and is_at_most(_all_coefficients(error), largest)
    require("defect.largest", is_largest, "this is not the largest coefficient of the error")
    within = is_at_most([largest], ring.one.scaled(tolerance))
    require("defect.tolerance", within == claim.holds, "the defect lies on the other side of the tolerance")
    bounded = all(sum(map(norm, entries)) <= read_rational(bound) for entries in error.rows)
    require("defect.bound", bounded, "a row of the error has a larger norm than the bound")
    details = f" within {decimal(tolerance)}" if tolerance else ""
    if largest:
        details += ", with the stated defect and error bound"
    if not scaled:
        return subject + details
    if claim.holds or _no_scale_fits(product, tolerance):
        return f"{subject} up to scale{details}"
    how = "at the scale that makes the mean gain 1" if trace else "at the scale 1"
    return WeakRefutation(f"{subject} {how}{details}", left_open="whether another scale will do")


def _no_scale_fits(product: Matrix, tolerance: Any) -> bool:
    """Whether it is shown that no c brings every coefficient of c * product - I within the tolerance."""
    if tolerance >= 1:
        return False
    ring = product.ring
    gains = [coefficient(row[i], ring.origin) for i, row in enumerate(product.rows)]
    rest = [[f - gains[i] if i == j else f for j, f in enumerate(row)] for i, row in enumerate(product.rows)]
    leaks = [c.scaled(1 - tolerance) for row in rest for f in row for c in coefficients(f)]
    weakest = gains[0]
    for gain in gains:
        if is_at_most([gain], weakest):
            weakest = gain
    if not weakest or not is_at_most(leaks, weakest.scaled(tolerance)):
        return True
    return any(_are_too_far_apart(a, b, tolerance) for a, b in combinations(gains, 2))


def _are_too_far_apart(a: Polynomial, b: Polynomial, tolerance: Any) -> bool:
    """Whether |a - b| > tolerance * (|a| + |b|), by squaring twice."""
    first, second, distance = (f * f.conjugate() for f in (a, b, a - b))
    excess = distance - (first + second).scaled(tolerance**2)
    return sign(excess) > 0 and sign(excess * excess - (first * second).scaled(4 * tolerance**4)) > 0


def check_factors(claim: Claim, matrix: Matrix) -> str | WeakRefutation:
    ring = claim.ring
    if not claim.holds:
        claim.answer.fields()
        return _check_no_factors(claim, matrix)
    claim.plain_evidence("product")
    delay, stages, constant = claim.answer.fields("delay", "stages", "constant")
    size, field = len(matrix.rows), ring.with_variables([])
    total = _constants(read_matrix(constant, field, size, matrix.columns), ring)
    for stage in reversed(stages.items()):
        monomial, node = stage.items(2)
        projector, step = (
            _constants(read_matrix(node, field, size, size), ring),
            read_monomial(monomial, ring),
        )
        is_stage = sum(map(abs, step)) == 1 and adjoint(projector) @ projector == projector
        require("paraunitary.stage", is_stage, "a factor is not I - P + z P for an orthogonal projector P")
        total -= (projector @ total).mapped((ring.one - read_polynomial(monomial, ring)).__mul__)
    read_monomial(delay, ring)
    require(
        "paraunitary.product",
        total.mapped(read_polynomial(delay, ring).__mul__) == matrix,
        "the product differs",
    )
    return (
        f"the {matrix} matrix is the product of a delay, {len(stages.items())} degree-one factors and "
        "a constant"
    )


def _check_no_factors(claim: Claim, matrix: Matrix) -> str | WeakRefutation:
    ring, subject = claim.ring, f"the {matrix} matrix H"
    if claim.method("product", "spans") == "product":
        claim.plain_evidence("product")
        gram = adjoint(matrix) @ matrix
        require("paraunitary.varies", gram != _constant_term(gram), "H~ * H is constant")
        return f"{subject} is NOT a delay times degree-one factors times a constant: H~ * H is not constant"
    support = {e for row in matrix.rows for f in row for e in f.terms()}
    require("paraunitary.terms", len(support) > 1, "H is a delay times a constant")
    ends = [(k, end(e[k] for e in support)) for k in range(len(ring.variables)) for end in (min, max)]
    whole, size = _constant_term(matrix @ adjoint(matrix)), len(matrix.rows)
    for (k, power), node in zip(
        ends, claim.evidence.fields("method", "spans")[1].items(len(ends)), strict=True
    ):
        face = _face(matrix, k, power)
        spans = _constant_term(face @ adjoint(face)) @ read_matrix(node, ring, size, size) == whole
        require(
            "paraunitary.spans", spans, f"the terms in {ring.variables[k]}^{power} do not span all others"
        )
    if size <= 2:
        return (
            f"{subject} is NOT a delay times degree-one factors times a constant: with two rows, the terms "
            "with an extreme power of some variable would not span all others"
        )
    return WeakRefutation(
        f"{subject} is not a delay times a constant, and has NO degree-one left factor that changes it "
        "and stays within its own powers",
        left_open="whether it has factors whose delays cancel",
    )


def check_completion(claim: Claim, matrix: Matrix) -> str:
    claim.plain_evidence("product")
    height, width = len(matrix.rows), matrix.columns
    if not claim.holds:
        claim.answer.fields()
        tall = matrix if height >= width else matrix.transpose()
        require("paraunitary.defective", not is_orthonormal(tall), "the matrix is orthonormal")
        return f"the {matrix} matrix is NOT part of a square paraunitary matrix: it is not orthonormal"
    square = read_matrix(claim.answer.fields("completion")[0], claim.ring, *[max(height, width)] * 2)
    contained = [row[:width] for row in square.rows[:height]] == matrix.rows
    require("completion.contains", contained, "the completion does not start with the matrix")
    require("paraunitary.orthonormal", is_orthonormal(square), "the answer is not paraunitary")
    return f"the {square} answer is paraunitary, and starts with the {matrix} matrix"


def check_near(claim: Claim, matrix: Matrix) -> str:
    claim.require_yes()
    claim.plain_evidence("product")
    node, distance_node = claim.answer.fields("matrix", "distance")
    answer, distance = (
        read_matrix(node, claim.ring, len(matrix.rows), matrix.columns),
        read_tolerance(distance_node),
    )
    require("paraunitary.orthonormal", is_orthonormal(answer), "the answer is not paraunitary")
    near = is_at_most(_all_coefficients(answer - matrix), claim.ring.one.scaled(distance))
    require("paraunitary.distance", near, "a coefficient differs by more than the distance")
    return (
        f"the answer is paraunitary, and each coefficient is within {decimal(distance)} of the "
        f"{matrix} matrix's"
    )


def adjoint(matrix: Matrix) -> Matrix:
    return matrix.transpose().mapped(lambda f: f.conjugate().at_inverses())


def is_orthonormal(matrix: Matrix) -> bool:
    return adjoint(matrix) @ matrix == identity(matrix.ring, matrix.columns)


def _constant_term(matrix: Matrix) -> Matrix:
    return matrix.mapped(lambda f: coefficient(f, matrix.ring.origin))


def _face(matrix: Matrix, variable: int, power: int) -> Matrix:
    ring = matrix.ring
    return matrix.mapped(
        lambda f: ring.from_flat({e: c for e, c in f.flat_terms().items() if e[variable] == power})
    )


def _constants(matrix: Matrix, ring: Ring) -> Matrix:
    return Matrix(ring, matrix.mapped(lambda f: f.mapped(ring, lambda _: ring.origin)).rows, matrix.columns)


def _all_coefficients(matrix: Matrix) -> list[Polynomial]:
    return [c for row in matrix.rows for f in row for c in coefficients(f)]
