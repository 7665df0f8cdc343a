"""Whether a polynomial is a sum of squares of real polynomials. See proofs/squares.md."""

from operator import add

import flint

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.term_orders import Exponents
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import TooLarge, require, require_room
from ...syntax.number_notation import read_rational
from ...syntax.polynomial_notation import read_polynomial
from ..audit_lemmas import self_evident
from .sign_systems import require_real_ring

_MOST_CANDIDATES = 2000  # monomials within half of the degrees
_MOST_MOMENTS = 200  # rows of the moment matrix


def _read(problem: Node, ring: Ring) -> Problem:
    require_real_ring(problem, ring)
    return {"f": read_polynomial(problem.sole_field("polynomial"), ring)}


def _check(claim: Claim, f: Polynomial) -> str:
    if not claim.holds:
        claim.answer.require_empty()
        _check_functional(claim.evidence, f)
        return "the polynomial is NOT a sum of squares of real polynomials"
    claim.require_plain_evidence("product")
    pairs = [item.items(2) for item in claim.answer.sole_field("squares").items()]
    squares = [(read_rational(weight), read_polynomial(base, claim.ring)) for weight, base in pairs]
    total = claim.ring.zero
    for weight, base in squares:
        require("squares.weights", weight >= 0, "the weight of a square is negative")
        total += (base * base).scaled(weight)
    require("squares.sum", total == f, "the squares do not add up to the polynomial")
    return "the polynomial is the sum of the stated squares, each times a weight that is not negative"


def _check_functional(evidence: Node, f: Polynomial) -> None:
    """A linear map that is negative at f, but at no square that could be a part of f."""
    evidence.method("functional")
    (node,) = evidence.beside_method("values")
    if not f.ring.is_over_rationals:
        node.refuse("a functional needs a ring over the rationals")
    values = read_polynomial(node, f.ring).terms()
    at_f = sum(number * values.get(monomial, 0) for monomial, number in f.terms().items())
    require("squares.negative", at_f < 0, "the functional is not negative at the polynomial")

    basis = _possible_monomials(f)
    if len(basis) > _MOST_MOMENTS:
        raise TooLarge(f"the moment matrix has more than {_MOST_MOMENTS} rows")
    moments = [values.get(tuple(map(add, left, right)), 0) for left in basis for right in basis]
    require_room(len(moments) * max(number.height_bits() for number in values.values()))
    # The roots of det(t + M) are real. None is positive exactly if no coefficient is negative.
    characteristic = (-flint.fmpq_mat(len(basis), len(basis), moments)).charpoly()
    is_semidefinite = all(number >= 0 for number in characteristic.coeffs())
    require("squares.moments", is_semidefinite, "the moment matrix has a negative eigenvalue")


def _possible_monomials(f: Polynomial) -> list[Exponents]:
    """If f is a sum of squares of some polynomials, these have no other monomials."""
    possible = set(_within_half_degrees(f))
    while impossible := {m for m in possible if not _may_occur(m, possible, f)}:
        possible -= impossible
    return sorted(possible)


def _may_occur(monomial: Exponents, possible: set[Exponents], f: Polynomial) -> bool:
    """Its square has a positive coefficient, which stays in f unless a product of two others cancels it."""
    square = tuple(2 * exponent for exponent in monomial)
    partners = (tuple(s - e for s, e in zip(square, other, strict=True)) for other in possible)
    return square in f.terms() or any(partner != monomial and partner in possible for partner in partners)


def _within_half_degrees(f: Polynomial) -> list[Exponents]:
    half_total = max(int(f.body.total_degree()), 0) // 2
    monomials: list[Exponents] = [()]
    for degree in f.degrees():
        longer: list[Exponents] = []
        for start in monomials:
            count = min(degree // 2, half_total - sum(start)) + 1
            if len(longer) + count > _MOST_CANDIDATES:
                raise TooLarge(f"more than {_MOST_CANDIDATES} monomials have at most half of the degrees")
            longer += [(*start, exponent) for exponent in range(count)]
        monomials = longer
    return monomials


def _criterion(f: Polynomial) -> str:
    return "has squares that add up to exactly the polynomial, each times a weight that is not negative"


_SQUARES = Kind(
    name="sum_of_squares", read=_read, check=_check, page="squares.md", audit=self_evident(_check, _criterion)
)
KINDS = (_SQUARES,)
