"""From a filter to a quotient on the unit polydisc. See "To the polydisc" in proofs/stability.md."""

from typing import NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.matrix_algebra import Matrix, column_matrix, determinant
from ...claim import Claim
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_row
from ..factors.minor_evidence import check_coprime_minors
from .circle_algebra import NOT_CAUSAL, Delays, at_fractions, bilinear


class Filter(NamedTuple):
    """The quotient A/B."""

    a: Polynomial
    b: Polynomial


def to_polydisc(evidence: Node, numerator: Polynomial, denominator: Matrix, convention: str) -> Filter:
    """A quotient of polynomials that is stable on the closed unit polydisc exactly when the filter is."""
    given = Filter(numerator, determinant(denominator))
    if asks_very_strict(denominator.ring, convention):
        return _from_half_planes(evidence, given)
    evidence.method("polydisc")
    substitution, reduced, _ = evidence.beside_method("substitution", "reduced", "proof")
    if convention == "continuous":
        return cancelled(reduced, _from_half_plane(substitution, given))
    delays = Delays(substitution, given.b, convention, dimensions=len(given.b.ring.variables))
    require("stability.cone", bool(given.b), NOT_CAUSAL)
    require("stability.cone", delays.is_causal, NOT_CAUSAL)
    return cancelled(reduced, Filter(*map(delays.substituted, given)))


def cancelled(reduced: Node, quotient: Filter) -> Filter:
    """Without the common factor, if one is given."""
    if reduced.value is None:
        return quotient
    a, b = quotient
    common, reduced_a, reduced_b = read_row(reduced, b.ring, length=3)
    reason = "this is not a common factor"
    require("stability.cancel", common * reduced_a == a, reason)
    require("stability.cancel", common * reduced_b == b, reason)
    return Filter(reduced_a, reduced_b)


def check_lowest_terms(coprime: Node, quotient: Filter) -> None:
    check_coprime_minors(coprime, column_matrix(quotient.b.ring, list(quotient)))


def at_formal_degrees(quotient: Filter, convention: str) -> Filter:
    """Put z, 1/z or (1 - z)/(1 + z) for each variable, and clear the divisors from A and B alike."""
    a, b = quotient
    ring = b.ring
    degrees = list(map(max, a.degrees(), b.degrees()))
    if convention == "delay" or not any(degrees):
        return quotient
    if convention == "continuous":
        return Filter(*(bilinear(f, len(degrees), degrees=degrees) for f in quotient))
    inverses = [(ring.one, z) for z in ring.gens()]
    return Filter(*(at_fractions(f, ring, inverses, degrees=degrees) for f in quotient))


# Continuous time


def asks_very_strict(ring: Ring, convention: str) -> bool:
    """Whether the claim is about a very strict Hurwitz denominator, and not about BIBO stability."""
    return convention == "continuous" and len(ring.variables) != 1


def very_strict_statement(claim: Claim, numerator: Polynomial, denominator: Matrix) -> str:
    b = "B" if denominator.columns == 1 else f"the determinant B of the {denominator} denominator"
    if numerator == claim.ring.one:
        verdict = f"{b} is very strict Hurwitz" if claim.holds else f"{b} is NOT very strict Hurwitz"
    elif claim.holds:
        verdict = (
            f"in lowest terms, A over {b} is proper in each variable, with a very strict Hurwitz denominator"
        )
    else:
        verdict = (
            f"in lowest terms, A over {b} has a denominator that is NOT very strict Hurwitz, or is not proper"
        )
    return (
        f"{verdict}: at the degrees that the quotient has in each variable, the denominator has "
        f"{'no' if claim.holds else 'a'} zero at which every variable is infinite or has a real part of at "
        "least 0"
    )


def _from_half_planes(evidence: Node, given: Filter) -> Filter:
    """In lowest terms every zero of the denominator counts, so the numerator becomes 1."""
    evidence.method("half_planes")
    reduced, coprime, _ = evidence.beside_method("reduced", "coprime", "proof")
    quotient = cancelled(reduced, _as_polynomials(evidence, given))
    check_lowest_terms(coprime, quotient)
    _, b = at_formal_degrees(quotient, "continuous")
    return Filter(b.ring.one, b)


def _from_half_plane(substitution: Node, given: Filter) -> Filter:
    """Put s = (1 - z)/(1 + z), and multiply A and B by (1 + z)^deg B."""
    substitution.items(0)
    a, b = _as_polynomials(substitution, given)
    (degree_of_a,) = a.degrees()
    (degree_of_b,) = b.degrees()
    require("stability.proper", degree_of_a <= degree_of_b, "A/B is not a proper fraction")
    return at_formal_degrees(Filter(a, b), "continuous")


def _as_polynomials(node: Node, given: Filter) -> Filter:
    a, b = given
    if any(power < 0 for monomial in (*a.terms(), *b.terms()) for power in monomial):
        node.refuse("continuous time needs polynomials without negative powers")
    require("stability.proper", bool(b), "the denominator is zero")
    ring = b.ring.without_inverses()
    return Filter(ring.from_flat(a.flat_terms), ring.from_flat(b.flat_terms))
