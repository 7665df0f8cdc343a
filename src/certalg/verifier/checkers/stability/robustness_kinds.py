"""Stability on a box of parameters, and under changes of the coefficients. See proofs/robustness.md."""

from math import prod

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...arithmetic.magnitudes import norm
from ...arithmetic.number_fields import Rational
from ...claim import Claim, Kind, Problem
from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_CASE_DEPTH
from ...syntax.number_notation import decimal, read_positive, read_rational
from ...syntax.polynomial_notation import read_polynomial, read_row
from ..positivity.isolation_evidence import Interval
from .circle_algebra import numbered_ring
from .filter_families import Family, family_of
from .filter_problem import CONVENTIONS
from .pole_evidence import check_pole
from .routh_evidence import after_routh_step, check_by_minors, check_member_on_curve
from .value_set_evidence import check_family_on_torus
from .zero_free_evidence import check_near_inverse, check_no_zero

_MOST_MOVING = 1000

# Every member is stable


def _check_all_stable(proof: Node, family: Family) -> None:
    if proof.place.count(".proof") > MAX_CASE_DEPTH:
        raise TooLarge(f"proofs are nested more than {MAX_CASE_DEPTH} deep")
    method = proof.method("margin", "cells", "minors", "routh_step", "factors")
    if method == "margin":
        _check_by_margin(proof, family)
    elif method == "cells":
        centre_proof, torus = proof.beside_method("centre", "torus")
        check_family_on_torus(torus, family.on_unit_box(), family.dimensions)
        check_no_zero(centre_proof, family.centre().on_polydisc())
    elif method == "minors":
        check_by_minors(proof, family)
    elif method == "routh_step":
        first, second, rest = proof.beside_method("first", "second", "proof")
        _check_all_stable(rest, after_routh_step(first, second, family))
    else:
        _check_by_factors(proof, family)


def _check_by_margin(proof: Node, family: Family) -> None:
    """The centre has modulus at least (1 - distance) / norm(Q), and no member differs from it by as much."""
    (inverse,) = proof.beside_method("inverse")
    f = family.on_unit_box()
    centre = f.part(lambda monomial: not any(monomial[family.dimensions :]))
    q, distance = check_near_inverse(inverse, centre)
    is_within = norm(q) * norm(f - centre) < 1 - distance
    require("family.margin", is_within, "the members differ from the centre by more than its margin")


def _check_by_factors(proof: Node, family: Family) -> None:
    factors_node, proofs = proof.beside_method("factors", "proofs")
    ring = family.b.ring
    factors = read_row(factors_node, ring, len(proofs.items()))
    require("family.factors", prod(factors, start=ring.one) == family.b, "the factors do not multiply to B")
    for factor, each in zip(factors, proofs.items(), strict=True):
        _check_all_stable(each, family._replace(b=factor))


# One member is not


def _check_one_unstable(proof: Node, family: Family) -> list[Rational] | None:
    """Returns the values of the parameters, if the evidence gives them as rational numbers."""
    if proof.method("member", "curve") == "curve":
        check_member_on_curve(proof, family)
        return None
    values_node, pole = proof.beside_method("values", "pole")
    values = [read_rational(item) for item in values_node.items(len(family.box))]
    is_in_box = all(low <= value <= high for value, (low, high) in zip(values, family.box, strict=True))
    require("member.box", is_in_box, "the member is not in the box")
    b = family.member(values).on_polydisc()
    if pole.value is None:
        require("member.origin", not b.constant_term(), "the member is not zero at the origin")
    else:
        check_pole(pole, b.ring.one, b)
    return values


def _read_convention(node: Node, ring: Ring) -> str:
    if ring.modulus:
        node.refuse("stability needs coefficients in the complex numbers")
    return node.choice(CONVENTIONS)


# A box of parameters


def _read_box(problem: Node, ring: Ring) -> Problem:
    denominator_node, parameters, convention = problem.fields("denominator", "parameters", "convention")
    denominator = read_polynomial(denominator_node, ring)
    box: dict[str, Interval] = {}
    for item in parameters.items():
        name_node, low, high = item.items(3)
        name = name_node.choice([name for name in ring.variables if name not in box])
        box[name] = Interval(read_rational(low), read_rational(high))
        if box[name].low > box[name].high:
            item.refuse("the interval is empty")
        if denominator.shift[ring.variables.index(name)] < 0:
            item.refuse("the parameter has a negative power")
    if not 0 < len(box) < len(ring.variables):
        parameters.refuse("some of the variables must be parameters, and not all")
    return {"denominator": denominator, "box": box, "convention": _read_convention(convention, ring)}


def _check_box(claim: Claim, denominator: Polynomial, box: dict[str, Interval], convention: str) -> str:
    claim.answer.require_empty()
    claim.evidence.method("family")
    substitution, proof = claim.evidence.beside_method("substitution", "proof")
    names = claim.ring.variables
    parameters = [name for name in names if name in box]
    order = [names.index(name) for name in (*(name for name in names if name not in box), *parameters)]
    laurent = numbered_ring(claim.ring, len(names)).with_inverses()
    b = denominator.mapped(laurent, lambda monomial: [monomial[k] for k in order])
    family = family_of(b, [box[name] for name in parameters], convention, substitution)

    sides = ", ".join(
        f"{decimal(box[name].low)} <= {name} <= {decimal(box[name].high)}" for name in parameters
    )
    meaning = _meaning(convention, family.dimensions)
    if claim.holds:
        _check_all_stable(proof, family)
        return f"the filter 1/B is stable for all {sides}, where {meaning}"
    values = _check_one_unstable(proof, family)
    fault = _fault(family, parameters, values)
    return f"the filter 1/B is NOT stable for all {sides}: {fault}, where {meaning}"


def _fault(family: Family, parameters: list[str], values: list[Rational] | None) -> str:
    """A member without the term to solve for may be stable as another recursion, so say what it lacks."""
    if values is None:
        return "it fails at the algebraic values that the evidence gives"
    place = ", ".join(f"{name} = {decimal(x)}" for name, x in zip(parameters, values, strict=True))
    if not family.is_continuous and not family.member(values).b.constant_term():
        return f"the term to solve for vanishes at {place}"
    return f"it is not at {place}"


def _meaning(convention: str, dimensions: int) -> str:
    """It ends with the verdict on a member whose degree drops."""
    if convention != "continuous":
        return f"{CONVENTIONS[convention]}. A member in which that term vanishes counts as not stable"
    if dimensions > 1:
        return (
            "time is continuous, and B must be very strict Hurwitz. Each member is judged at its own degrees"
        )
    return f"{CONVENTIONS[convention]}. Each member is judged at its own degree"


# Coefficients that move


def _read_moving(problem: Node, ring: Ring) -> Problem:
    sections_node, step, convention = problem.fields("sections", "step", "convention")
    sections = []
    for item in sections_node.items():
        denominator, moving = (read_polynomial(f, ring) for f in item.fields("denominator", "moving"))
        if any(coefficient != ring.one for coefficient in moving.coefficients()):
            item.refuse("`moving` must be a sum of distinct monomials")
        if len(moving.terms()) > _MOST_MOVING:
            raise TooLarge(f"{item.place}: more than {_MOST_MOVING} coefficients move")
        sections.append((denominator, moving))
    if not sections or not ring.variables:
        sections_node.refuse("expected one or more sections, in one or more variables")
    return {
        "sections": sections,
        "step": read_positive(step),
        "convention": _read_convention(convention, ring),
    }


def _check_moving(
    claim: Claim, sections: list[tuple[Polynomial, Polynomial]], step: Rational, convention: str
) -> str:
    claim.answer.require_empty()
    claim.evidence.method("sections")
    if convention == "delay" and len(sections) > 1:
        _require_one_direction(sections)

    def family(index: int, substitution: Node) -> Family:
        b = _with_changes(*sections[index])
        count = len(b.ring.variables) - len(claim.ring.variables)
        return family_of(b, [Interval(-step, step)] * count, convention, substitution)

    if claim.holds:
        (proofs,) = claim.evidence.beside_method("proofs")
        for index, item in enumerate(proofs.items(len(sections))):
            substitution, proof = item.fields("substitution", "proof")
            _check_all_stable(proof, family(index, substitution))
    else:
        section, substitution, proof = claim.evidence.beside_method("section", "substitution", "proof")
        _check_one_unstable(proof, family(section.integer(below=len(sections)), substitution))

    subject = "the filter 1/B" if len(sections) == 1 else f"the cascade of {len(sections)} sections"
    count = sum(len(moving.terms()) for _, moving in sections)
    verdict = "stays" if claim.holds else "does NOT always stay"
    return (
        f"{subject} {verdict} stable when each coefficient listed as moving, {count} in all, changes by a "
        f"real number of modulus at most {decimal(step)}, "
        f"where {_meaning(convention, len(claim.ring.variables))}"
    )


def _require_one_direction(sections: list[tuple[Polynomial, Polynomial]]) -> None:
    """Only then is the cascade the recursion for the constant term of the product."""
    monomials = [monomial for section in sections for f in section for monomial in f.terms()]
    for powers in zip(*monomials, strict=True):
        has_one_sign = min(powers) >= 0 or max(powers) <= 0
        require("sections.direction", has_one_sign, "the sections do not run in one direction")


def _with_changes(denominator: Polynomial, moving: Polynomial) -> Polynomial:
    """With a parameter added to the coefficient of each monomial, in lexicographic order."""
    monomials = sorted(moving.terms())
    ring = numbered_ring(denominator.ring, len(denominator.ring.variables) + len(monomials)).with_inverses()
    b = denominator.mapped(ring, lambda monomial: (*monomial, *[0] * len(monomials)))
    for k, monomial in enumerate(monomials):
        parameter = [0] * len(monomials)
        parameter[k] = 1
        b += ring.monomial([*monomial, *parameter])
    return b


KINDS = (
    Kind(name="stable_on_box", read=_read_box, check=_check_box, page="robustness.md"),
    Kind(name="stays_stable", read=_read_moving, check=_check_moving, page="robustness.md"),
)
