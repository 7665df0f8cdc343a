"""Families in one dimension, by the criterion of Routh and Hurwitz. See proofs/robustness.md."""

from ...arithmetic.laurent_polynomials import AUXILIARY, WORD_BYTES, Polynomial, Ring
from ...arithmetic.magnitudes import norms_at_most
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...document import Node
from ...refusals import require, require_room
from ...syntax.polynomial_notation import read_row
from ..positivity.emptiness_evidence import check_no_solution
from ..positivity.real_point_evidence import check_real_point
from ..positivity.sign_systems import Condition, over_rationals
from .circle_algebra import bilinear
from .filter_families import Family

# The criterion


def _coefficients(b: Polynomial, *, is_continuous: bool) -> list[Polynomial]:
    """Those of the polynomial in s, the highest first. The first variable of b is s or the delay."""
    degree = b.degrees()[0]
    require_room((degree + 1) ** 2 * 16 * WORD_BYTES)
    in_s = b if is_continuous else bilinear(b, 1)
    return [in_s.coefficient_in(0, power) for power in range(degree, -1, -1)]


def _vanishing(coefficients: list[Polynomial]) -> list[Condition]:
    return [Condition(coefficient, "=") for coefficient in coefficients]


def _failure(coefficients: list[Polynomial], *, lost: int, size: int) -> list[Condition]:
    """That exactly the first `lost` coefficients vanish, and the minor of this size has the wrong sign."""
    rest = coefficients[lost:]
    leading = rest[0]
    ring = leading.ring

    def entry(index: int) -> Polynomial:
        return rest[index] if 0 <= index < len(rest) else ring.zero

    rows = [[entry(2 * j - i + 1) for j in range(size)] for i in range(size)]
    minor = determinant(Matrix(ring, rows, size))
    signed = minor * leading if size % 2 == 1 else minor
    keeps_degree = Condition(leading * leading, ">")
    return [*_vanishing(coefficients[:lost]), keeps_degree, Condition(signed.scaled(-1), ">=")]


def _check_none_in_box(proof: Node, family: Family, conditions: list[Condition]) -> None:
    """Only the parameters that occur get their bounds, so that the methods for few variables apply."""
    ring = family.b.ring
    bounds = []
    for k, (low, high) in enumerate(family.box, start=family.dimensions):
        if any(f.degrees()[k] > 0 for f, _ in conditions):
            bounds += _between(ring.gens()[k], ring.constant(low), ring.constant(high))
    _require_real_field(proof, ring)
    check_no_solution(proof, over_rationals(ring, conditions + bounds))


def _between(f: Polynomial, low: Polynomial, high: Polynomial) -> list[Condition]:
    return [Condition(f - low, ">="), Condition(high - f, ">=")]


def _require_real_field(node: Node, ring: Ring) -> None:
    if ring.field and ring.field.centre[1] != 0:
        node.refuse("this method needs a field of real numbers")


def _require_one_dimension(family: Family) -> None:
    require("family.dimension", family.dimensions == 1, "the method is for one dimension")


# Yes


def check_by_minors(evidence: Node, family: Family) -> None:
    """`minors` has a list for each degree that a member may have, and `lowest` shows that none is lower."""
    minors, lowest = evidence.beside_method("minors", "lowest")
    _require_one_dimension(family)
    coefficients = _coefficients(family.b, is_continuous=family.is_continuous)
    degrees = minors.items() if family.is_continuous else minors.items(1)
    if len(degrees) > len(coefficients):
        minors.refuse("there are more lists than degrees")
    for lost, proofs in enumerate(degrees):
        for size, proof in enumerate(proofs.items(len(coefficients) - 1 - lost), start=1):
            _check_none_in_box(proof, family, _failure(coefficients, lost=lost, size=size))
    _check_none_in_box(lowest, family, _vanishing(coefficients[: len(degrees)]))


def after_routh_step(first_proof: Node, second_proof: Node, family: Family) -> Family:
    """A family of lower degree with the same stable members, even where the leading coefficient vanishes."""
    _require_one_dimension(family)
    require("family.step", family.is_continuous, "a step of Routh's table needs continuous time")
    ring = family.b.ring
    first, *lower = _coefficients(family.b, is_continuous=True)
    second = lower[0] if lower else ring.zero
    _check_none_in_box(first_proof, family, [Condition((first * second).scaled(-1), ">")])
    _check_none_in_box(second_proof, family, _vanishing([second]))
    b = family.b
    degree = b.degrees()[0]
    second_row = b.part(lambda monomial: (degree - monomial[0]) % 2 == 1)
    return family._replace(b=second * b - first * ring.gens()[0] * second_row)


# No


def check_member_on_curve(evidence: Node, family: Family) -> None:
    """The parameters are polynomials in t, and the member is the one at a real algebraic t."""
    curve_node, restriction_node, lost_node, size_node, point = evidence.beside_method(
        "curve", "restriction", "lost", "size", "point"
    )
    plane = family.b.ring.with_variables("u", AUXILIARY)
    _require_real_field(point, plane)
    of_t = read_row(curve_node, plane.with_variables(AUXILIARY), len(family.box))
    curve = [f.mapped(plane, lambda monomial: (0, *monomial)) for f in of_t]
    of_u = read_row(restriction_node, plane.with_variables("u"), family.dimensions)
    restriction = [f.mapped(plane, lambda monomial: (*monomial, 0)) for f in of_u]
    if family.is_continuous:
        is_allowed = restriction == plane.gens()[:1]
    else:
        is_allowed = all(norms_at_most([image], 1) for image in restriction)
    require("member.restriction", is_allowed, "the restriction leaves the region that must have no zero")

    b = family.b.substituted(plane, restriction + curve)
    coefficients = _coefficients(b, is_continuous=family.is_continuous)
    # A member that loses this many coefficients is unstable: it is zero, or in discrete time zero at -1.
    too_many = len(coefficients) if family.is_continuous else 1
    lost = lost_node.integer(below=too_many + 1)
    if lost == too_many:
        size_node.integer(below=1)
        conditions = _vanishing(coefficients[:lost])
    else:
        size = size_node.integer(below=len(coefficients) - lost)
        conditions = _failure(coefficients, lost=lost, size=size)
    for f, (low, high) in zip(curve, family.box, strict=True):
        conditions += _between(f, plane.constant(low), plane.constant(high))
    check_real_point(point, over_rationals(plane, conditions))
