"""Families over QQ in one dimension, by the criterion of Routh and Hurwitz. See proofs/robustness.md."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import flint

from certalg.algebra import QQ, Matrix, Polynomial, Ring
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.polynomial.substitutions import (
    coefficient_in,
    composed,
    degrees_of,
    from_univariate,
    used_variables,
)
from certalg.engines.positivity.bernstein import refute_by_cells
from certalg.engines.positivity.deciding import Decision, decide
from certalg.engines.stability.families.parametric_filters import Family, bilinear_image

_MOST_CELLS = 1000
# By the number of parameters: the largest order, and the largest order times the degree in the parameters.
_REACH = {1: (24, 100), 2: (8, 16)}
_REACH_OF_MORE = (4, 8)
_MOST_PARAMETERS = 6


def is_within_reach(family: Family) -> bool:
    if family.dimensions != 1 or family.b.ring.field != QQ or len(family.occurring) > _MOST_PARAMETERS:
        return False
    most_order, most_degree = _REACH.get(len(family.occurring), _REACH_OF_MORE)
    order = degrees_of(family.b)[0]
    in_parameters = max((sum(e[1:]) for e in family.b.terms()), default=0)
    return order <= most_order and order * in_parameters <= most_degree


def decide_by_minors(family: Family) -> Decision | None:
    """Evidence that all members are stable, or a point of the family's ring whose parameters give another."""
    coefficients = _coefficients(family.b, is_continuous=family.is_continuous)
    minors: list[list[Any]] = []
    while True:
        lost = len(minors)
        minors.append([])
        for size in range(1, len(coefficients) - lost):
            found = _solution_in_box(family, _failure(coefficients, lost=lost, size=size))
            if isinstance(found, RealPoint):
                return found
            minors[-1].append(found)
        lowest = _solution_in_box(family, _vanishing(coefficients[: lost + 1]))
        if isinstance(lowest, dict):
            is_complete = all(proof is not None for proofs in minors for proof in proofs)
            return {"method": "minors", "minors": minors, "lowest": lowest} if is_complete else None
        if not family.is_continuous or len(minors) == len(coefficients):
            return lowest


def routh_step(family: Family) -> tuple[dict[str, Any], Family] | None:
    """Evidence and a family of lower degree, if the leading coefficient vanishes but keeps its sign."""
    b = family.b
    if not family.is_continuous or family.dimensions != 1 or b.ring.field != QQ or not degrees_of(b)[0]:
        return None
    first, second, *_ = _coefficients(b, is_continuous=True)
    if isinstance(_solution_in_box(family, _vanishing([first])), dict):
        return None
    proofs = {
        "first": _solution_in_box(family, [Condition(-first * second, ">")]),
        "second": _solution_in_box(family, _vanishing([second])),
    }
    if not all(isinstance(proof, dict) for proof in proofs.values()):
        return None
    degree = degrees_of(b)[0]
    second_row = b.ring.from_scalars({e: c for e, c in b.scalar_terms() if (degree - e[0]) % 2 == 1})
    reduced = second * b - first * b.ring.gens[0] * second_row
    return {"method": "routh_step", **proofs}, replace(family, b=reduced)


def evidence_on_curve(family: Family, point: RealPoint, restriction: Sequence[Polynomial]) -> dict[str, Any]:
    """For an unstable member, whose parameters are the coordinates of the point. Its denominator is 1."""
    line = Ring.unchecked(("_t",), QQ, False)
    plane = Ring.unchecked(("u", "_t"), QQ, False)
    curve = [from_univariate(line, f, 0) for f in point.numerators]
    b = composed(family.b, plane, [plane(f) for f in (*restriction, *curve)])
    coefficients = _coefficients(b, is_continuous=family.is_continuous)
    at_root = RealPoint(point.root, [flint.fmpq_poly(), flint.fmpq_poly([0, 1])], flint.fmpq_poly([1]))
    degrees = len(coefficients) if family.is_continuous else 1
    lost = next((k for k in range(degrees) if at_root.sign_of(coefficients[k])), degrees)
    sizes = range(1, len(coefficients) - lost) if lost < degrees else ()
    failing = (k for k in sizes if at_root.solves(System(plane, _failure(coefficients, lost=lost, size=k))))
    return {
        "method": "curve",
        "curve": curve,
        "restriction": list(restriction),
        "lost": lost,
        "size": next(failing, 0),
        "point": at_root.evidence(),
    }


def _coefficients(b: Polynomial, *, is_continuous: bool) -> list[Polynomial]:
    """Those of the polynomial in s, the highest first."""
    in_s = b if is_continuous else bilinear_image(b, 0)
    return [coefficient_in(in_s, 0, power) for power in range(degrees_of(b)[0], -1, -1)]


def _vanishing(coefficients: list[Polynomial]) -> list[Condition]:
    return [Condition(coefficient, "=") for coefficient in coefficients]


def _failure(coefficients: list[Polynomial], *, lost: int, size: int) -> list[Condition]:
    rest = dict(enumerate(coefficients[lost:]))
    leading = rest[0]
    ring = leading.ring
    rows = [[rest.get(2 * j - i + 1, ring.zero) for j in range(size)] for i in range(size)]
    signed = Matrix(ring, rows).det() * leading ** (size % 2)
    return [*_vanishing(coefficients[:lost]), Condition(leading**2, ">"), Condition(-signed, ">=")]


def _solution_in_box(family: Family, conditions: list[Condition]) -> Decision | None:
    """The parameters that do not occur in the conditions are put at the centre."""
    ring = family.b.ring
    used = used_variables(f for f, _ in conditions)
    bounds = []
    for k in used:
        low, high = family.box[k - family.dimensions]
        bounds += [Condition(ring.gens[k] - low, ">="), Condition(high - ring.gens[k], ">=")]
    system = System(ring, conditions + bounds)
    found = decide(system) if len(used) <= 2 else refute_by_cells(system, _MOST_CELLS)
    if isinstance(found, RealPoint):
        for k, middle in enumerate(family.centre, start=family.dimensions):
            if k not in used:
                found = found.with_coordinate(variable=k, numerator=ring(middle), denominator=ring.one)
    return found
