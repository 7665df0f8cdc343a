"""How far a square product is from the identity. See the first section of proofs/paraunitary.md."""

from itertools import combinations

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.magnitudes import moduli_at_most, norm, sign, squared
from ...arithmetic.matrix_algebra import Matrix, diagonal_matrix, minus_identity
from ...arithmetic.number_fields import Rational
from ...claim import Claim, WeakRefutation
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import decimal, read_rational
from ...syntax.polynomial_notation import read_monomial, read_polynomial


def check_defect(
    claim: Claim, node: Node, product: Matrix, *, scaled: bool, tolerance: Rational, subject: str, name: str
) -> str | WeakRefutation:
    """Check the largest coefficient of E = scale * product - I, and a bound on the norms of its rows.

    `scaled` says whether the question allows any scale. The statement that comes back starts with `subject`,
    and calls the product `name`.
    """
    ring = product.ring
    size = product.columns
    scale_node, row_node, column_node, monomial_node, coefficient_node, bound_node = node.fields(
        "scale", "row", "column", "monomial", "coefficient", "error_bound"
    )
    scale = read_polynomial(scale_node, ring)
    is_allowed = _is_allowed_scale(scale, product, holds=claim.holds, scaled=scaled)
    require("defect.scale", is_allowed, "the scale is not one that this claim allows")

    error = minus_identity(product.scaled(scale))
    entry = error.rows[row_node.integer(below=size)][column_node.integer(below=size)]
    defect = entry.coefficient(read_monomial(monomial_node, ring.with_inverses()))
    reason = "this is not the largest coefficient of the error"
    require("defect.largest", defect == read_polynomial(coefficient_node, ring), reason)
    require("defect.largest", moduli_at_most(error.entries(), defect), reason)

    is_within = moduli_at_most([defect], ring.constant(tolerance))
    reason = "the defect lies on the other side of the tolerance"
    require("defect.tolerance", is_within == claim.holds, reason)

    for row in error.rows:
        is_bounded = sum(map(norm, row)) <= read_rational(bound_node)
        require("defect.bound", is_bounded, "a row of the error has a larger norm than the bound")

    details = f" within {decimal(tolerance)} in each coefficient of {name}" if tolerance else ""
    if defect:
        details += ", with the stated defect and error bound"
    if not scaled:
        return subject + details
    if claim.holds:
        return f"{subject} up to scale{details}"
    how = "at the scale that makes the mean gain 1" if constant_trace(product) else "at the scale 1"
    if _no_scale_fits(product, tolerance):
        return f"{subject} up to scale{details} {how}"
    return WeakRefutation(f"{subject} {how}{details}", left_open="whether another scale will do")


def _is_allowed_scale(scale: Polynomial, product: Matrix, *, holds: bool, scaled: bool) -> bool:
    ring = product.ring
    if not scaled:
        return scale == ring.one
    if holds:
        is_constant = scale == scale.constant_term()
        return bool(scale) and is_constant
    # A no is stated at the scale that makes the mean gain 1, if there is one.
    total_gain = constant_trace(product)
    if not total_gain:
        return scale == ring.one
    return scale * total_gain == ring.constant(product.columns)


def _no_scale_fits(product: Matrix, tolerance: Rational) -> bool:
    """Whether it is shown that no c brings every coefficient of c * product - I within the tolerance t.

    For t < 1, a scale that fits has three consequences. It is enough that one of them fails.
    """
    if tolerance >= 1:
        return False
    gains = _gains(product)

    # No gain is zero.
    if not all(gains):
        return True

    # (1 - t) |e| <= t |d| for each gain d and each other coefficient e.
    others = coefficients_of(product - diagonal_matrix(product.ring, gains))
    scaled_others = [other.scaled(1 - tolerance) for other in others]
    if not moduli_at_most(scaled_others, _least_in_modulus(gains).scaled(tolerance)):
        return True

    # |d - d'| <= t (|d| + |d'|) for any two gains.
    return any(_are_too_far_apart(first, second, tolerance) for first, second in combinations(gains, 2))


def _least_in_modulus(constants: list[Polynomial]) -> Polynomial:
    least, *others = constants
    for constant in others:
        if moduli_at_most([constant], least):
            least = constant
    return least


def _are_too_far_apart(first: Polynomial, second: Polynomial, tolerance: Rational) -> bool:
    """Whether |d - d'| > t (|d| + |d'|). Squared, that is excess > 2 t^2 |d| |d'|; then square again."""
    excess = squared(first - second) - (squared(first) + squared(second)).scaled(tolerance**2)
    if sign(excess) <= 0:
        return False
    squared_cross_term = (squared(first) * squared(second)).scaled(4 * tolerance**4)
    return sign(excess * excess - squared_cross_term) > 0


def _gains(square: Matrix) -> list[Polynomial]:
    """The constant terms of the diagonal."""
    return [entry.constant_term() for entry in square.diagonal()]


def constant_trace(square: Matrix) -> Polynomial:
    """The constant term of the trace."""
    return sum(_gains(square), square.ring.zero)


def coefficients_of(matrix: Matrix) -> list[Polynomial]:
    return [coefficient for entry in matrix.entries() for coefficient in entry.coefficients()]


def are_near(first: Matrix, second: Matrix, distance: Rational) -> bool:
    """Whether no coefficient of the difference has a larger modulus than the distance."""
    return moduli_at_most((first - second).entries(), first.ring.constant(distance))
