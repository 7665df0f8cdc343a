"""The Smith-McMillan form of a matrix T of quotients in one variable. See proofs/mcmillan.md."""

from functools import reduce
from operator import mul

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, Row, determinant, diagonal_matrix, dot, identity
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT
from ...syntax.polynomial_notation import read_matrix, read_polynomial, read_square
from ..audit_lemmas import Lemmas
from .fraction_kinds import read_quotients


def _read(problem: Node, ring: Ring) -> Problem:
    problem.fields("numerators", "denominators")
    parts = read_quotients(problem, ring)
    if len(ring.variables) != 1 or not parts["numerators"].entries():
        problem.refuse("expected one variable, and a matrix that has entries")
    return parts


def _check(claim: Claim, numerators: Matrix, denominators: Matrix) -> str:
    claim.require_yes()
    claim.evidence.method("divisors")
    ring = claim.ring
    quotients, bezout, infinity = claim.evidence.beside_method("quotients", "bezout", "infinity")
    diagonal_node, left_node, right_node, poles_node, zeros_node, degree_node = claim.answer.fields(
        "diagonal", "left", "right", "poles", "zeros", "degree"
    )
    diagonal = _read_diagonal(diagonal_node, numerators)
    _check_lowest_terms(bezout, diagonal)
    common = diagonal.rows[0][1]
    over_common = _check_chains(quotients, diagonal)

    # Only as many columns of `left`, and rows of `right`, meet the diagonal as it has entries.
    size = diagonal.height
    left = _read_unimodular(left_node, ring, numerators.height)
    right = _read_unimodular(right_node, ring, numerators.columns)
    thin_left = Matrix(ring, [row[:size] for row in left.rows], size)
    thin_right = Matrix(ring, right.rows[:size], right.columns)
    cleared = thin_left @ diagonal_matrix(ring, over_common) @ thin_right
    for entry, top, bottom in zip(
        cleared.entries(), numerators.entries(), denominators.entries(), strict=True
    ):
        require("mcmillan.product", entry * bottom == top * common, "the product is not the transfer matrix")

    poles = read_polynomial(poles_node, ring)
    zeros = read_polynomial(zeros_node, ring)
    nonzero_tops = [top for top in diagonal.column(0) if top]
    require("mcmillan.poles", poles == reduce(mul, diagonal.column(1)), "these are not the poles")
    require("mcmillan.zeros", zeros == reduce(mul, nonzero_tops, ring.one), "these are not the zeros")

    at_infinity = _count_poles_at_infinity(infinity, cleared, common)
    degree = _degree(poles) + at_infinity
    stated_degree = degree_node.integer(below=MAX_EXPONENT)
    require("mcmillan.degree", stated_degree == degree, "this is not the McMillan degree")
    return (
        f"the {numerators} transfer matrix is left * diagonal * right, with the diagonal in Smith-McMillan "
        f"form: it has rank {len(nonzero_tops)} and McMillan degree {degree}; with multiplicity, its finite "
        f"poles number {_degree(poles)}, and its finite zeros {_degree(zeros)}"
    )


def _degree(f: Polynomial) -> int:
    (degree,) = f.degrees()
    return degree


def _leading_coefficient(f: Polynomial) -> Polynomial:
    return f.coefficient((_degree(f),))


def _read_diagonal(node: Node, transfer: Matrix) -> Matrix:
    """Each row is the numerator and the denominator of an entry."""
    return read_matrix(node, transfer.ring, height=min(transfer.height, transfer.columns), width=2)


def _read_unimodular(node: Node, ring: Ring, size: int) -> Matrix:
    square = read_square(node, ring, size)
    constant = determinant(square)
    is_unit = bool(constant) and _degree(constant) == 0
    require("mcmillan.unimodular", is_unit, "a determinant is not a constant, or is zero")
    ring.need_nonzero(constant)
    return square


def _check_lowest_terms(bezout: Node, diagonal: Matrix) -> None:
    ring = diagonal.ring
    cofactors = read_matrix(bezout, ring, height=diagonal.height, width=2)
    for (top, bottom), pair in zip(diagonal.rows, cofactors.rows, strict=True):
        reason = "a numerator or a denominator is not monic"
        require("mcmillan.monic", not top or _leading_coefficient(top) == ring.one, reason)
        require("mcmillan.monic", _leading_coefficient(bottom) == ring.one, reason)
        is_coprime = dot(ring, pair, [top, bottom]) == ring.one
        require("mcmillan.coprime", is_coprime, "an entry is not shown to be in lowest terms")


def _check_chains(quotients: Node, diagonal: Matrix) -> Row:
    """Returns the numerators that the entries have over the first denominator."""
    steps = read_matrix(quotients, diagonal.ring, height=diagonal.height - 1, width=2)
    over_common = [diagonal.rows[0][0]]
    for index, (p, q) in enumerate(steps.rows):
        top, bottom = diagonal.rows[index]
        next_top, next_bottom = diagonal.rows[index + 1]
        require("mcmillan.divides", top * p == next_top, "a numerator does not divide the next")
        require("mcmillan.divides", next_bottom * q == bottom, "a denominator does not divide the one before")
        over_common.append(over_common[-1] * p * q)
    return over_common


def _count_poles_at_infinity(evidence: Node, cleared: Matrix, common: Polynomial) -> int:
    """The highest degree of a maximal minor of [T | I], where T is `cleared` over `common`."""
    ring = cleared.ring
    height = cleared.height
    reducer_node, pivots_node = evidence.fields("reducer", "pivots")
    reduced = _read_unimodular(reducer_node, ring, height) @ cleared.beside(
        identity(ring, height).scaled(common)
    )
    pivots = [item.integer(below=reduced.columns) for item in pivots_node.items(height)]
    degrees = [max(map(_degree, row)) for row in reduced.rows]
    highest = [
        [row[column].coefficient((degree,)) for column in pivots]
        for row, degree in zip(reduced.rows, degrees, strict=True)
    ]
    minor = determinant(Matrix(ring, highest, height))
    require("mcmillan.reduced", bool(minor), "the highest coefficients of the rows are dependent")
    ring.need_nonzero(minor)
    return sum(degrees) - height * _degree(common)


def _is_right(claimed: Claim, lemmas: Lemmas, numerators: Matrix, denominators: Matrix) -> bool:
    """The form is unique, so compare it with the true one."""
    diagonal = _read_diagonal(claimed.answer.sole_field("diagonal"), numerators)
    lemma = lemmas.prove(_MCMILLAN, numerators=numerators, denominators=denominators)
    true_diagonal = _read_diagonal(lemma.answer.field("diagonal"), numerators)
    return all(
        bool(b) and _agree_up_to_constant(a * bottom, b * top)
        for (a, b), (top, bottom) in zip(diagonal.rows, true_diagonal.rows, strict=True)
    )


def _agree_up_to_constant(f: Polynomial, g: Polynomial) -> bool:
    if not f or not g:
        return f == g
    return f * _leading_coefficient(g) == g * _leading_coefficient(f)


def _criterion(numerators: Matrix, denominators: Matrix) -> str:
    return (
        f"is the diagonal of that form of the {numerators} transfer matrix, and each entry counts as a "
        "rational function, up to a constant factor"
    )


_MCMILLAN = Kind(
    name="smith_mcmillan_form",
    read=_read,
    check=_check,
    page="mcmillan.md",
    is_algebraic=True,
    audit=AuditRule(_is_right, _criterion),
)
KINDS = (_MCMILLAN,)
