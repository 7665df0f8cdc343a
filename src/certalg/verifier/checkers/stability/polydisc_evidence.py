"""From a filter to a quotient on the unit polydisc. See "To the polydisc" in proofs/stability.md."""

from typing import NamedTuple

import flint

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.matrix_algebra import Matrix, determinant
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_row, read_substitution
from .circle_algebra import at_fractions


class Filter(NamedTuple):
    """The quotient A/B."""

    a: Polynomial
    b: Polynomial


def to_polydisc(evidence: Node, numerator: Polynomial, denominator: Matrix, convention: str) -> Filter:
    """A quotient of polynomials that is stable on the closed unit polydisc exactly when the filter is."""
    evidence.method("polydisc")
    substitution, reduced, _ = evidence.beside_method("substitution", "reduced", "proof")
    given = Filter(numerator, determinant(denominator))
    if convention == "continuous":
        a, b = _from_half_plane(substitution, given)
    else:
        a, b = _in_delays(substitution, given, convention)
    if reduced.value is None:
        return Filter(a, b)
    common, reduced_a, reduced_b = read_row(reduced, b.ring, length=3)
    reason = "this is not a common factor"
    require("stability.cancel", common * reduced_a == a, reason)
    require("stability.cancel", common * reduced_b == b, reason)
    return Filter(reduced_a, reduced_b)


def _from_half_plane(substitution: Node, given: Filter) -> Filter:
    """Put s = (1 - z)/(1 + z), and multiply A and B by (1 + z)^deg B."""
    a, b = given
    ring = b.ring.without_inverses()
    substitution.items(0)
    has_negative_power = any(power < 0 for monomial in (*a.terms(), *b.terms()) for power in monomial)
    if len(ring.variables) != 1 or has_negative_power:
        substitution.refuse("continuous time needs polynomials in one variable")
    a = ring.from_flat(a.flat_terms)
    b = ring.from_flat(b.flat_terms)
    (degree_of_a,) = a.degrees()
    (degree_of_b,) = b.degrees()
    reason = "A/B is not a proper fraction"
    require("stability.proper", bool(b), reason)
    require("stability.proper", degree_of_a <= degree_of_b, reason)
    (z,) = ring.gens()
    s = (ring.one - z, ring.one + z)
    return Filter(at_fractions(a, ring, [s], degrees=[degree_of_b]), at_fractions(b, ring, [s]))


def _in_delays(substitution: Node, given: Filter, convention: str) -> Filter:
    """Divide by the term that is solved for, and substitute. That only renumbers the expansion."""
    a, b = given
    ring = b.ring.without_inverses()
    laurent = b.ring.with_inverses()
    images = read_substitution(substitution, laurent)
    if convention == "shift" and b:
        highest = [max(powers) for powers in zip(*b.terms(), strict=True)]
        a = a.over_monomial(highest)
        b = b.over_monomial(highest)
    a = a.at_monomials(laurent, images)
    b = b.at_monomials(laurent, images)

    are_independent = flint.fmpz_mat([list(image) for image in images]).det() != 0
    is_polynomial = not any(b.shift)
    has_constant_term = ring.origin in b.terms()
    reason = "the substitution does not make B a polynomial with a constant term"
    require("stability.cone", are_independent, reason)
    require("stability.cone", is_polynomial, reason)
    require("stability.cone", has_constant_term, reason)
    # The body of A is A cleared of negative powers.
    return Filter(ring.from_body(a.body), ring.from_body(b.body))
