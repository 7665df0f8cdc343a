"""Lifting steps and paraunitary stages whose product is near a matrix. See proofs/tolerance.md."""

from ...arithmetic.laurent_polynomials import Ring
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.number_fields import Rational
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import decimal, read_non_negative, read_positive
from ..audit_lemmas import Lemmas, passes
from ..unimodular.elementary_kinds import product_of_steps
from .defect_evidence import are_near
from .paraunitary_kinds import are_factors_within, product_of_stages, read_complex_matrix, stages_criterion


def _read(problem: Node, ring: Ring) -> Problem:
    matrix, tolerance = problem.fields("matrix", "tolerance")
    return {"matrix": read_complex_matrix(matrix, ring), "tolerance": read_positive(tolerance)}


def _read_square(problem: Node, ring: Ring) -> Problem:
    parts = _read(problem, ring)
    if parts["matrix"].height != parts["matrix"].columns:
        problem.refuse("expected a square matrix")
    return parts


def _require_near(product: Matrix, matrix: Matrix, distance: Rational) -> None:
    reason = "a coefficient of the product differs by more than the distance"
    require("near.distance", are_near(product, matrix, distance), reason)


def _check_distance(product: Matrix, matrix: Matrix, node: Node, tolerance: Rational) -> str:
    """Returns the start of the statement."""
    distance = read_non_negative(node)
    require("near.tolerance", distance <= tolerance, "the distance is above the tolerance")
    _require_near(product, matrix, distance)
    return f"each coefficient of the {matrix} matrix is within {decimal(distance)} of"


# Lifting steps


def _lifted(steps: Node, scaling: Node, matrix: Matrix) -> Matrix:
    """A lifting scheme is a product of elementary steps for the transpose."""
    return product_of_steps(steps, scaling, matrix.ring, matrix.height).transpose()


def _check_lifting(claim: Claim, matrix: Matrix, tolerance: Rational) -> str:
    claim.require_yes()
    claim.require_plain_evidence("product")
    steps, scaling, distance = claim.answer.fields("steps", "scaling", "distance")
    nearness = _check_distance(_lifted(steps, scaling, matrix), matrix, distance, tolerance)
    return f"{nearness} that of the {len(steps.items())} lifting steps, followed by the scaling"


def _is_right_lifting(claimed: Claim, lemmas: Lemmas, matrix: Matrix, tolerance: Rational) -> bool:
    steps, scaling = claimed.answer.fields("steps", "scaling")
    return passes(lambda: _require_near(_lifted(steps, scaling, matrix), matrix, tolerance))


def _lifting_criterion(matrix: Matrix, tolerance: Rational) -> str:
    return (
        f"has steps, followed by a scaling by units, that act as the {matrix} matrix, and each coefficient "
        f"of the product may be off by the tolerance {decimal(tolerance)}"
    )


# Stages of degree one


def _check_stages(claim: Claim, matrix: Matrix, tolerance: Rational) -> str:
    claim.require_yes()
    claim.require_plain_evidence("product")
    delay, stages, constant, distance = claim.answer.fields("delay", "stages", "constant", "distance")
    product = product_of_stages(delay, stages, constant, like=matrix)
    nearness = _check_distance(product, matrix, distance, tolerance)
    count = len(stages.items())
    return f"{nearness} that of the product of a delay, {count} paraunitary degree-one factors and a constant"


def _are_right_stages(claimed: Claim, lemmas: Lemmas, matrix: Matrix, tolerance: Rational) -> bool:
    return are_factors_within(claimed.answer, matrix, tolerance=tolerance)


def _stages_criterion(matrix: Matrix, tolerance: Rational) -> str:
    return (
        f"{stages_criterion(matrix)}. Each coefficient of the product, and of V~ * V for a factor V, may be "
        f"off by the tolerance {decimal(tolerance)}"
    )


KINDS = (
    Kind(
        name="approximate_lifting",
        read=_read_square,
        check=_check_lifting,
        page="tolerance.md",
        audit=AuditRule(_is_right_lifting, _lifting_criterion),
    ),
    Kind(
        name="approximate_stages",
        read=_read,
        check=_check_stages,
        page="tolerance.md",
        audit=AuditRule(_are_right_stages, _stages_criterion),
    ),
)
