"""Inequalities, feasibility and minima over the real numbers. See proofs/inequalities.md."""

from ...arithmetic.laurent_polynomials import AUXILIARY, Polynomial, Ring
from ...arithmetic.magnitudes import sign
from ...arithmetic.number_fields import Rational
from ...arithmetic.term_orders import homogenized
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_DIMENSION
from ...syntax.number_notation import decimal, read_positive, read_rational
from ...syntax.polynomial_notation import read_polynomial, read_row
from ..audit_lemmas import Lemmas
from .emptiness_evidence import check_no_solution
from .real_point_evidence import check_real_point
from .sign_systems import SIGNS, Condition, over_rationals, read_conditions


def _points(where: list[Condition]) -> str:
    if not where:
        return "real point"
    return (
        "real point that meets the condition"
        if len(where) == 1
        else f"real point that meets the {len(where)} conditions"
    )


# An inequality


def _read_inequality(problem: Node, ring: Ring) -> Problem:
    f, where, strict = problem.fields("polynomial", "where", "strict")
    return {"where": read_conditions(where, ring), "f": read_polynomial(f, ring), "strict": strict.boolean()}


def _check_inequality(claim: Claim, f: Polynomial, where: list[Condition], *, strict: bool) -> str:
    claim.answer.require_empty()
    violation = Condition(f.scaled(-1), ">=" if strict else ">")
    counterexamples = over_rationals(claim.ring, [violation, *where])
    if claim.holds:
        check_no_solution(claim.evidence, counterexamples)
        return f"the polynomial is {'positive' if strict else 'at least 0'} at every {_points(where)}"
    check_real_point(claim.evidence, counterexamples)
    return f"the polynomial is {'NOT positive' if strict else 'NEGATIVE'} at the stated {_points(where)}"


# Feasibility


def _read_feasibility(problem: Node, ring: Ring) -> Problem:
    return {"where": read_conditions(problem.sole_field("where"), ring)}


def _check_feasibility(claim: Claim, where: list[Condition]) -> str:
    claim.answer.require_empty()
    system = over_rationals(claim.ring, where)
    if claim.holds:
        check_real_point(claim.evidence, system)
        return f"the stated point is a {_points(where)}"
    check_no_solution(claim.evidence, system)
    return f"there is NO {_points(where)}"


# The infimum


def _read_minimum(problem: Node, ring: Ring) -> Problem:
    f, where, width = problem.fields("polynomial", "where", "width")
    return {
        "where": read_conditions(where, ring),
        "f": read_polynomial(f, ring),
        "width": read_positive(width),
    }


def _check_minimum(claim: Claim, f: Polynomial, where: list[Condition], width: Rational) -> str:
    ring = claim.ring
    if not claim.holds:
        claim.answer.require_empty()
        if claim.evidence.method("empty", "curve") == "empty":
            (proof,) = claim.evidence.beside_method("proof")
            check_no_solution(proof, over_rationals(ring, where))
            return f"the polynomial has NO finite infimum, since there is no {_points(where)}"
        _check_curve(claim.evidence, ring, [Condition(f.scaled(-1), ">"), *where])
        return f"the polynomial has NO finite infimum: it is below any bound at some {_points(where)}"
    claim.evidence.method("bracket")
    below, point = claim.evidence.beside_method("below", "point")
    low, high = map(read_rational, claim.answer.fields("low", "high"))
    require("minimum.width", high - low <= width, "the bracket is wider than was asked for")
    check_no_solution(below, over_rationals(ring, [Condition(ring.constant(low) - f, ">"), *where]))
    check_real_point(point, over_rationals(ring, [Condition(ring.constant(high) - f, ">="), *where]))
    everywhere = f"the polynomial is at least {decimal(low)} at every {_points(where)}"
    return f"{everywhere}, and at most {decimal(high)} at one"


def _check_curve(evidence: Node, ring: Ring, conditions: list[Condition]) -> None:
    """For large t, the curve meets every condition, and the first one's polynomial grows without bound."""
    numerators_node, power_node = evidence.beside_method("numerators", "power")
    line = ring.with_variables(AUXILIARY)
    numerators = read_row(numerators_node, line, len(ring.variables))
    power = power_node.integer(below=MAX_DIMENSION)
    for index, (g, relation) in enumerate(conditions):
        # On the curve, g is this polynomial over t^(power * degree).
        degree = max(map(sum, g.terms()), default=0)
        top = _form_of(g, degree).substituted(line, [*numerators, line.monomial([power])])
        lead = top.coefficient(max(top.terms())) if top else top
        require(
            "minimum.curve", sign(lead) in SIGNS[relation], f"condition {index} fails far along the curve"
        )
        if index == 0:
            require("minimum.unbounded", top.degrees()[0] > power * degree, "the polynomial stays bounded")


def _form_of(g: Polynomial, degree: int) -> Polynomial:
    return g.mapped(g.ring.with_auxiliary(), lambda monomial: homogenized(monomial, degree))


def _is_right_bracket(
    claimed: Claim, lemmas: Lemmas, f: Polynomial, where: list[Condition], width: Rational
) -> bool:
    low, high = (claimed.ring.constant(read_rational(end)) for end in claimed.answer.fields("low", "high"))
    if not lemmas.prove(_INEQUALITY, f=f - low, where=where, strict=False).holds:
        return False
    return not lemmas.prove(_INEQUALITY, f=f - high, where=where, strict=True).holds


def _bracket_criterion(f: Polynomial, where: list[Condition], width: Rational) -> str:
    return (
        f"is a bracket of any width, such that the polynomial is at least low at every {_points(where)}, "
        "and at most high at one"
    )


_INEQUALITY = Kind(
    name="is_nonnegative", read=_read_inequality, check=_check_inequality, page="inequalities.md"
)
_FEASIBILITY = Kind(
    name="is_feasible", read=_read_feasibility, check=_check_feasibility, page="inequalities.md"
)
_MINIMUM = Kind(
    name="minimum",
    read=_read_minimum,
    check=_check_minimum,
    page="inequalities.md",
    audit=AuditRule(_is_right_bracket, _bracket_criterion),
)
KINDS = (_INEQUALITY, _FEASIBILITY, _MINIMUM)
