"""The set of real gains at which a filter is stable. See proofs/ranges.md."""

from typing import NamedTuple

import flint

from ...arithmetic.laurent_polynomials import Body, Polynomial, Ring
from ...arithmetic.number_fields import Rational
from ...claim import AuditRule, Claim, Kind, Problem
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import decimal, read_non_negative, read_rational
from ...syntax.polynomial_notation import read_polynomial
from ..audit_lemmas import Lemmas
from ..positivity.emptiness_evidence import check_no_solution
from ..positivity.isolation_evidence import Interval, check_isolation, read_intervals
from ..positivity.line_polynomials import PLANE, Line, OnLine, require_room_for_dense
from ..positivity.real_point_evidence import check_real_point
from ..positivity.sign_systems import Condition, over_rationals
from .critical_gains import boundary_polynomial, critical_polynomial, read_family
from .filter_problem import CONVENTIONS
from .pole_evidence import check_pole
from .zero_free_evidence import check_no_zero

_MOST_DIMENSIONS = 2
_SHOWN_DIGITS = 8
_LONGEST_END = 16  # characters of a rational end that the statement gives in full


class _End(NamedTuple):
    """The root of a polynomial in an interval."""

    polynomial: OnLine
    interval: Interval


# An open interval of gains. An end that is None is infinite.
_Range = tuple[_End | None, _End | None]


def _read(problem: Node, ring: Ring) -> Problem:
    denominator, parameter_node, convention_node = problem.fields("denominator", "parameter", "convention")
    if ring.modulus or (ring.field and ring.field.centre[1] != 0):
        problem.refuse("a range of gains needs real coefficients")
    if not 1 <= len(ring.variables) - 1 <= _MOST_DIMENSIONS:
        problem.refuse("expected one or two variables beside the parameter")
    b = read_polynomial(denominator, ring)
    parameter = parameter_node.choice(ring.variables)
    convention = convention_node.choice(CONVENTIONS)
    if not b:
        denominator.refuse("expected a polynomial that is not zero")
    for name, powers in zip(ring.variables, zip(*b.terms(), strict=True), strict=True):
        if min(powers) < 0 and (name == parameter or convention == "continuous"):
            denominator.refuse(f"{name} has a negative power")
    return {"b": b, "parameter": parameter, "convention": convention}


def _check(claim: Claim, b: Polynomial, parameter: str, convention: str) -> str:
    claim.require_yes()
    claim.evidence.method("critical_gains")
    substitution, roots_node, cuts, gaps, joints = claim.evidence.beside_method(
        "substitution", "roots", "cuts", "gaps", "joints"
    )
    ranges = _read_ranges(claim.answer, parameter)
    p = read_family(substitution, b, parameter, convention)
    t = boundary_polynomial(p)
    critical = _over_rationals(critical_polynomial(t))
    roots = check_isolation(roots_node.items(), cuts, critical)

    # Gap j lies between the roots j - 1 and j.
    stable_gaps = [_check_gap(gap, p, roots, j) for j, gap in enumerate(gaps.items(len(roots) + 1))]
    # The stable gains form an open set, so only a root between two stable gaps can be one.
    between = [j for j in range(len(roots)) if stable_gaps[j] and stable_gaps[j + 1]]
    listed = zip(between, joints.items(len(between)), strict=True)
    stable_roots = {j for j, joint in listed if _check_joint(joint, t, roots[j])}

    # An interval of stable gains begins or ends at each unstable root beside a stable gap.
    unstable_roots = [j for j in range(len(roots)) if j not in stable_roots]
    lows: list[Interval | None] = [roots[j] for j in unstable_roots if stable_gaps[j + 1]]
    highs: list[Interval | None] = [roots[j] for j in unstable_roots if stable_gaps[j]]
    if stable_gaps[0]:
        lows.insert(0, None)
    if stable_gaps[-1]:
        highs.append(None)
    _check_answer(ranges, list(zip(lows, highs, strict=True)), critical)
    return _statement(ranges, parameter, convention, dimensions=len(claim.ring.variables) - 1)


def _over_rationals(f: Body) -> OnLine:
    return OnLine(Line.at(flint.fmpq(0)), f)


def _check_gap(gap: Node, p: Polynomial, roots: list[Interval], j: int) -> bool:
    """Whether the gains of gap j are stable. One of them stands for all."""
    at_node, stable, proof = gap.fields("at", "stable", "proof")
    at = read_rational(at_node)
    reason = f"the sample of gap {j} is not in it"
    require("range.sample", j == 0 or roots[j - 1].high < at, reason)
    require("range.sample", j == len(roots) or at < roots[j].low, reason)
    delays = p.ring.with_variables("u", "v")
    member = p.substituted(delays, [delays.constant(at), *delays.gens()])
    if stable.boolean():
        check_no_zero(proof, member)
    else:
        check_pole(proof, delays.one, member)
    return stable.boolean()


def _check_joint(joint: Node, t: Polynomial, root: Interval) -> bool:
    """Whether a root between two stable gaps is stable. No other gain in its interval can be unstable."""
    stable, proof = joint.fields("stable", "proof")
    ring = t.ring
    k, x = ring.gens()
    two = ring.constant(2)
    bounds = [k - ring.constant(root.low), ring.constant(root.high) - k, two + x, two - x]
    system = over_rationals(ring, [Condition(t, "="), *(Condition(f, ">=") for f in bounds)])
    if stable.boolean():
        check_no_solution(proof, system)
    else:
        check_real_point(proof, system)
    return stable.boolean()


# The answer


def _read_ranges(answer: Node, parameter: str) -> list[_Range]:
    line = Ring([parameter], modulus=0, laurent=False)

    def read_end(node: Node) -> _End | None:
        if node.value is None:
            return None
        polynomial, interval = node.fields("polynomial", "interval")
        f = read_polynomial(polynomial, line)
        if not f:
            polynomial.refuse("expected a polynomial that is not zero")
        body = PLANE.from_dict({(power, 0): number for (power,), number in f.terms().items()})
        return _End(_over_rationals(body), *read_intervals([interval]))

    pairs = (item.items(2) for item in answer.sole_field("intervals").items())
    return [(read_end(low), read_end(high)) for low, high in pairs]


def _check_answer(
    ranges: list[_Range], proved: list[tuple[Interval | None, Interval | None]], critical: OnLine
) -> None:
    """The polynomial of an end has that critical gain as a simple root, and no other root in its interval."""
    stated = [tuple(end.interval if end else None for end in pair) for pair in ranges]
    require("range.intervals", stated == proved, "these are not the intervals that the evidence shows")
    simple = critical.squarefree_part()
    for end in (end for pair in ranges for end in pair if end):
        reason = "the polynomial of an end does not define that critical gain"
        # It divides, if the gcd has its degree. A division that fails could have a huge quotient.
        require_room_for_dense(simple.body, end.polynomial.body)
        common = _over_rationals(simple.body.gcd(end.polynomial.body))
        require("range.end", common.degree == end.polynomial.degree, reason)
        require("range.end", end.interval.has_root_of(end.polynomial), reason)


# The statement


def _statement(ranges: list[_Range], parameter: str, convention: str, *, dimensions: int) -> str:
    if not ranges:
        gains = f"for no real {parameter}"
    elif ranges == [(None, None)]:
        gains = f"for every real {parameter}"
    else:
        parts = (" < ".join(filter(None, [_shown(low), parameter, _shown(high)])) for low, high in ranges)
        gains = f"for real {parameter} exactly when {' or '.join(parts)}, with no end included"
    return _stable_at(gains, parameter, convention, dimensions=dimensions)


def _stable_at(gains: str, parameter: str, convention: str, *, dimensions: int) -> str:
    if convention == "continuous" and dimensions > 1:
        return (
            f"B is very strict Hurwitz {gains}. "
            f"A value of {parameter} at which the leading term of B vanishes counts as not stable"
        )
    term = "constant" if convention == "delay" else "leading"
    return (
        f"the filter 1/B is BIBO stable {gains}, where {CONVENTIONS[convention]}. "
        f"A value of {parameter} at which the {term} term of B vanishes counts as not stable"
    )


def _shown(end: _End | None) -> str:
    """A short rational number exactly. Any other is rounded, if its interval settles the digits."""
    if end is None:
        return ""
    low, high = end.interval
    if end.polynomial.degree == 1:
        exact = decimal(-end.polynomial.body[0, 0] / end.polynomial.body[1, 0])
        if len(exact) <= _LONGEST_END:
            return exact
    magnitude = len(str(abs(low.numerator))) - len(str(low.denominator))
    if abs(low) < flint.fmpq(10) ** magnitude:
        magnitude -= 1
    unit = flint.fmpq(10) ** (magnitude - _SHOWN_DIGITS + 1)
    if low != 0 and (low / unit).round() == (high / unit).round():  # 0 has no leading digit
        return f"about {decimal((low / unit).round() * unit)}"
    return f"a number from {decimal(low)} to {decimal(high)}"


# Audits


def _is_right(claimed: Claim, lemmas: Lemmas, b: Polynomial, parameter: str, convention: str) -> bool:
    listed, tolerance_node = claimed.answer.fields("intervals", "tolerance")
    ends = [end for pair in listed.items() for end in pair.items(2)]
    numbers = [None if end.value is None else read_rational(end) for end in ends]
    tolerance = read_non_negative(tolerance_node)
    lemma = lemmas.prove(_RANGE, b=b, parameter=parameter, convention=convention)
    true_ends = [end for pair in _read_ranges(lemma.answer, parameter) for end in pair]
    if len(numbers) != len(true_ends):
        return False
    return all(_is_near(end, x, tolerance) for end, x in zip(true_ends, numbers, strict=True))


def _is_near(end: _End | None, x: Rational | None, tolerance: Rational) -> bool:
    if end is None or x is None:
        return end is None and x is None
    return end.interval.has_root_near(end.polynomial, x, tolerance)


def _criterion(b: Polynomial, parameter: str, convention: str) -> str:
    stable = _stable_at("at a stable gain", parameter, convention, dimensions=len(b.ring.variables) - 1)
    return (
        f"lists the maximal open intervals of stable gains {parameter} in ascending order, with each finite "
        f"end within the stated tolerance. By definition {stable}"
    )


_RANGE = Kind(
    name="stable_range", read=_read, check=_check, page="ranges.md", audit=AuditRule(_is_right, _criterion)
)
KINDS = (_RANGE,)
