"""Paraunitary matrices. See proofs/paraunitary.md."""

from functools import reduce
from operator import matmul

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, adjoint, gram, identity
from ...arithmetic.number_fields import Rational
from ...arithmetic.term_orders import is_variable_or_inverse
from ...claim import AuditRule, Claim, Kind, Problem, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import decimal, read_non_negative
from ...syntax.polynomial_notation import read_matrix, read_monomial, read_square
from ..audit_lemmas import Lemmas, self_evident
from ..unimodular.completion_kinds import completed_shape, read_completion, require_starts_with
from .defect_evidence import are_near, check_defect


def _is_orthonormal(matrix: Matrix) -> bool:
    return gram(matrix) == identity(matrix.ring, matrix.columns)


def read_complex_matrix(node: Node, ring: Ring) -> Matrix:
    matrix = read_matrix(node, ring)
    if ring.modulus or not matrix.entries():
        node.refuse("expected a matrix with entries, over the complex numbers")
    return matrix


def _read(problem: Node, ring: Ring) -> Problem:
    return {"matrix": read_complex_matrix(problem.sole_field("matrix"), ring)}


# The test


def _read_test(problem: Node, ring: Ring) -> Problem:
    matrix, scaled, tolerance = problem.fields("matrix", "up_to_scale", "tolerance")
    return {
        "matrix": read_complex_matrix(matrix, ring),
        "scaled": scaled.boolean(),
        "tolerance": read_non_negative(tolerance),
    }


def _check_test(claim: Claim, matrix: Matrix, *, scaled: bool, tolerance: Rational) -> str | WeakRefutation:
    claim.require_plain_evidence("product")
    verdict = "paraunitary" if claim.holds else "NOT paraunitary"
    subject = f"the {matrix} matrix H is {verdict}"
    if matrix.height < matrix.columns:
        subject += " in its columns"  # its rows may well be orthonormal
    product = gram(matrix)
    return check_defect(
        claim, claim.answer, product, scaled=scaled, tolerance=tolerance, subject=subject, name="H~ * H"
    )


# Factors of degree one


def _check_stages(claim: Claim, matrix: Matrix) -> str | WeakRefutation:
    if not claim.holds:
        claim.answer.require_empty()
        if claim.evidence.method("product", "spans") == "product":
            return _check_varying_product(claim, matrix)
        return _check_spans(claim.evidence, matrix)
    claim.require_plain_evidence("product")
    delay, stages, constant = claim.answer.fields("delay", "stages", "constant")
    product = product_of_stages(delay, stages, constant, like=matrix)
    require("paraunitary.product", product == matrix, "the product differs")
    factors = f"{len(stages.items())} paraunitary degree-one factors"
    return f"the {matrix} matrix is the product of a delay, {factors} and a constant"


def product_of_stages(delay: Node, stages: Node, constant: Node, *, like: Matrix) -> Matrix:
    """Check that these are a delay, stages and a constant matrix of this shape, and multiply them."""
    ring = like.ring
    product = _read_constants(constant, ring, height=like.height, width=like.columns)
    for stage in reversed(stages.items()):
        product = _stage_times(stage, product)
    return product.scaled(ring.monomial(read_monomial(delay, ring)))


def _stage_times(stage: Node, matrix: Matrix) -> Matrix:
    """Check a stage I - P + z P, and multiply the matrix by it from the left."""
    ring = matrix.ring
    z_node, projector_node = stage.items(2)
    projector = _read_constants(projector_node, ring, height=matrix.height, width=matrix.height)
    z = read_monomial(z_node, ring)
    reason = "a factor is not I - P + z P for an orthogonal projector P"
    require("paraunitary.stage", is_variable_or_inverse(z), reason)
    require("paraunitary.stage", adjoint(projector) @ projector == projector, reason)
    return matrix - (projector @ matrix).scaled(ring.one - ring.monomial(z))


def _read_constants(node: Node, ring: Ring, *, height: int, width: int) -> Matrix:
    """A matrix that is written without variables, as one over the ring."""
    constants = read_matrix(node, ring.with_variables(), height=height, width=width)
    rows = [[entry.mapped(ring, lambda _: ring.origin) for entry in row] for row in constants.rows]
    return Matrix(ring, rows, width)


def _check_varying_product(claim: Claim, matrix: Matrix) -> str:
    """Each stage is paraunitary, so for a product of stages H~ * H is constant."""
    claim.require_plain_evidence("product")
    product = adjoint(matrix) @ matrix
    varies = product != product.mapped(Polynomial.constant_term)
    require("paraunitary.varies", varies, "H~ * H is constant")
    return (
        f"the {matrix} matrix H is NOT a delay times paraunitary degree-one factors times a constant: "
        "H~ * H is not constant"
    )


def _check_spans(evidence: Node, matrix: Matrix) -> str | WeakRefutation:
    """The terms with the lowest power of any variable span all coefficients, as do those with the highest."""
    ring = matrix.ring
    monomials = matrix.monomials()
    require("paraunitary.terms", len(monomials) > 1, "H is a delay times a constant")
    extremes = []
    for variable, powers in enumerate(zip(*monomials, strict=True)):
        extremes += [(variable, min(powers)), (variable, max(powers))]
    span_of_all = _span(matrix)
    (listed,) = evidence.beside_method("spans")
    for (variable, power), item in zip(extremes, listed.items(len(extremes)), strict=True):
        span_of_extreme = _span(_terms_with_power(matrix, variable, power))
        spans_all = span_of_extreme @ read_square(item, ring, matrix.height) == span_of_all
        reason = f"the terms in {ring.variables[variable]}^{power} do not span all others"
        require("paraunitary.spans", spans_all, reason)
    if matrix.height <= 2:
        return (
            f"the {matrix} matrix H is NOT a delay times paraunitary degree-one factors times a constant: "
            "with at most two rows, the terms with an extreme power of some variable would not span "
            "all others"
        )
    return WeakRefutation(
        f"the {matrix} matrix H is not a delay times a constant, and has NO paraunitary degree-one left "
        "factor that changes it and stays within its own powers",
        left_open="whether it has factors whose delays cancel",
    )


def _span(matrix: Matrix) -> Matrix:
    """The constant term of F * F~, which has the same column space as the coefficients of F."""
    return (matrix @ adjoint(matrix)).mapped(Polynomial.constant_term)


def _terms_with_power(matrix: Matrix, variable: int, power: int) -> Matrix:
    return matrix.mapped(lambda entry: entry.part(lambda monomial: monomial[variable] == power))


def _are_right_stages(claimed: Claim, lemmas: Lemmas, matrix: Matrix) -> bool:
    return are_factors_within(claimed.answer, matrix, tolerance=0)


def stages_criterion(matrix: Matrix) -> str:
    return (
        f"has paraunitary factors of degree at most 1 whose product is the {matrix} matrix, except that the "
        "last may be a delay times any constant"
    )


def are_factors_within(answer: Node, matrix: Matrix, *, tolerance: Rational) -> bool:
    """The factors are stages and multiply to H, except that the last may be a delay times any constant.

    In the product, and in V~ * V for each stage V, each coefficient may be off by the tolerance.
    """
    listed = answer.sole_field("factors")
    if not listed.items():
        listed.refuse("expected at least one")
    *square_nodes, last_node = listed.items()
    squares = [read_square(node, matrix.ring, matrix.height) for node in square_nodes]
    last = read_matrix(last_node, matrix.ring, height=matrix.height, width=matrix.columns)
    if not all(_is_stage(square, tolerance) for square in squares):
        return False
    if not (_degree(last) == 0 or _is_stage(last, tolerance)):
        return False
    return are_near(reduce(matmul, [*squares, last]), matrix, tolerance)


def _is_stage(factor: Matrix, tolerance: Rational) -> bool:
    unit = identity(factor.ring, factor.columns)
    return _degree(factor) <= 1 and are_near(adjoint(factor) @ factor, unit, tolerance)


def _degree(matrix: Matrix) -> int:
    """The sum over the variables of the highest power less the lowest. A delay does not change it."""
    return sum(max(powers) - min(powers) for powers in zip(*matrix.monomials(), strict=True))


# Completion, and a paraunitary matrix nearby


def _check_completion(claim: Claim, matrix: Matrix) -> str:
    claim.require_plain_evidence("product")
    if not claim.holds:
        claim.answer.require_empty()
        require("paraunitary.defective", not _is_orthonormal(matrix.tall()), "the matrix is orthonormal")
        return (
            f"the {matrix} matrix is NOT part of a square paraunitary matrix of the shape "
            f"{completed_shape(matrix)}: it is not orthonormal"
        )
    square = read_completion(claim.answer.sole_field("completion"), matrix)
    require_starts_with(square, matrix)
    require("paraunitary.orthonormal", _is_orthonormal(square), "the answer is not paraunitary")
    return f"the {square} answer is paraunitary, and starts with the {matrix} matrix"


def _completion_criterion(matrix: Matrix) -> str:
    return f"is an exactly paraunitary {completed_shape(matrix)} matrix that starts with the {matrix} matrix"


def _check_near(claim: Claim, matrix: Matrix) -> str:
    claim.require_yes()
    claim.require_plain_evidence("product")
    answer_node, distance_node = claim.answer.fields("matrix", "distance")
    answer = read_matrix(answer_node, claim.ring, height=matrix.height, width=matrix.columns)
    distance = read_non_negative(distance_node)
    require("paraunitary.orthonormal", _is_orthonormal(answer), "the answer is not paraunitary")
    is_near = are_near(answer, matrix, distance)
    require("paraunitary.distance", is_near, "a coefficient differs by more than the distance")
    return (
        f"the answer is paraunitary, and each coefficient is within {decimal(distance)} of the "
        f"{matrix} matrix's"
    )


KINDS = (
    Kind(
        name="is_paraunitary",
        read=_read_test,
        check=_check_test,
        page="paraunitary.md",
    ),
    Kind(
        name="factor_paraunitary",
        read=_read,
        check=_check_stages,
        page="paraunitary.md",
        audit=AuditRule(_are_right_stages, stages_criterion),
    ),
    Kind(
        name="complete_paraunitary",
        read=_read,
        check=_check_completion,
        page="paraunitary.md",
        audit=self_evident(_check_completion, _completion_criterion),
    ),
    Kind(
        name="paraunitary_near",
        read=_read,
        check=_check_near,
        page="paraunitary.md",
    ),
)
