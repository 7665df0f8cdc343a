"""Deciding sign conditions in one or two variables, by cylindrical decomposition. See proofs/cells.md."""

from collections.abc import Iterable
from itertools import combinations
from math import prod
from typing import Any

import flint

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.engines.decision.line_cells import LineCells, PlaneCondition, PlanePoint
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import System
from certalg.engines.polynomial.rounding import as_fraction
from certalg.engines.roots.descartes_cuts import IsolatedRoot, find_cuts, roots_between, samples_around
from certalg.engines.roots.isolated_numbers import exact_number
from certalg.engines.roots.real_lines import PLANE, RATIONALS, Line, OnLine, X, Y
from certalg.errors import LimitExceeded

Evidence = dict[str, Any]
MAX_DEGREE_PRODUCT = 200_000  # of a curve's two degrees; its discriminant has about twice that degree


def decide_exactly(system: System) -> RealPoint | Evidence | None:
    """A solution, or evidence that there is none. None if more than two variables occur."""
    names = system.ring.variables
    used = sorted({names.index(name) for f, _ in system.conditions for name in f.used_variables()})
    if len(used) > 2:
        return None
    axes = min(used, used[::-1], key=lambda axes: _cost(system, axes))  # y, and then x
    conditions: list[PlaneCondition] = [(_in_plane(f, axes), relation) for f, relation in system.conditions]
    found = _in_two_variables(conditions, axes[1]) if len(used) == 2 else _in_one_variable(conditions)
    if not isinstance(found, PlanePoint):
        return found
    coordinates = dict(zip(axes, (found.y, found.x), strict=False))
    numerators = [coordinates.get(index, flint.fmpq_poly()) for index in range(len(names))]
    point = RealPoint(found.root, numerators, flint.fmpq_poly([1]))
    return RealPoint.rational(point.coordinates()) if found.root.degree == 1 else point


def _in_plane(f: Any, axes: list[int]) -> Any:
    padding = (0,) * (2 - len(axes))
    return PLANE.from_dict({(*(powers[k] for k in axes), *padding): c for powers, c in f.scalar_terms()})


def _cost(system: System, axes: list[int]) -> tuple[int, int]:
    """An equation in x alone leaves few lines. Otherwise low degrees in y give small resultants."""
    degrees = [(_in_plane(f, axes).degrees(), relation) for f, relation in system.conditions]
    is_x_fixed = any(relation == "=" and in_y == 0 and in_x > 0 for (in_y, in_x), relation in degrees)
    return 0 if is_x_fixed else 1, sum(int(in_y) ** 2 for (in_y, _), _ in degrees)


def _in_one_variable(conditions: list[PlaneCondition]) -> PlanePoint | Evidence:
    cells = LineCells(RATIONALS, conditions)
    return _simplest_solution([cells]) or {"method": "line", "cuts": cells.cuts}


def _in_two_variables(conditions: list[PlaneCondition], base: int) -> PlanePoint | Evidence:
    for f, _ in conditions:
        _require_low_degrees(f)
    curves = _factors(f for f, _ in conditions)
    cuts, roots = _isolated(_critical(curves))
    samples = samples_around(roots)
    strips = [LineCells(Line(ExactNumber.of(as_fraction(x))), conditions) for x in samples]
    if point := _simplest_solution(strips):
        return point

    forbidden = _factors(f for f, relation in conditions if relation == ">")
    special_cuts, special_roots = _isolated(_special([p for p in curves if p not in forbidden]))
    lines = {}
    places = list(map(exact_number, special_roots))
    for x in sorted(places, key=lambda x: x.degree):
        cells = LineCells(Line(x), conditions)
        if point := _simplest_solution([cells]):
            return point
        lines[x] = cells.cuts
    return {
        "method": "plane",
        "base": base,
        "critical": cuts,
        "strips": [{"at": x, "cuts": strip.cuts} for x, strip in zip(samples, strips, strict=True)],
        "special": special_cuts,
        "lines": [lines[x] for x in places],
    }


def _require_low_degrees(f: Any) -> None:
    """Powers and monomial factors cost nothing, so they do not count."""
    if prod(f.degrees()) <= MAX_DEGREE_PRODUCT:
        return
    for part, _ in f.factor_squarefree()[1]:
        if prod(part.degrees()) > MAX_DEGREE_PRODUCT:
            raise LimitExceeded(
                f"the degrees in the two variables have a product above the limit of {MAX_DEGREE_PRODUCT:,}"
            )


def _simplest_solution(lines: list[LineCells]) -> PlanePoint | None:
    points = [point for cells in lines for point in cells.solutions_between_roots()]
    points = points or [point for cells in lines for point in cells.solutions_at_roots()]
    return min(points, key=PlanePoint.complexity, default=None)


def _factors(polynomials: Iterable[Any]) -> list[Any]:
    """The distinct irreducible ones."""
    found: list[Any] = []
    for f in polynomials:
        found += [p for p, _ in f.factor()[1] if p not in found]
    return found


def _critical(curves: list[Any]) -> list[Any]:
    """Between the roots of these polynomials in x, the curves are graphs that do not meet."""
    return _vertical_or_crossing(curves) + [p.resultant(p.derivative(0), 0) for p in curves if p.degrees()[0]]


def _special(curves: list[Any]) -> list[Any]:
    """Away from the roots of these, the curves are smooth, not vertical lines, and do not meet."""
    singular = [
        p.resultant(p.derivative(0), 0).gcd(p.resultant(p.derivative(1), 0)) for p in curves if p.degrees()[0]
    ]
    return _vertical_or_crossing(curves) + singular


def _vertical_or_crossing(curves: list[Any]) -> list[Any]:
    vertical = [p for p in curves if not p.degrees()[0]]
    others = [p for p in curves if p.degrees()[0]]
    return vertical + [p.resultant(q, 0) for p, q in combinations(others, 2)]


def _isolated(in_x: list[Any]) -> tuple[list[Any], list[IsolatedRoot]]:
    product = OnLine(RATIONALS, prod(in_x, start=PLANE.constant(1)).compose(X, Y)).squarefree_part()
    cuts = find_cuts(product)
    return cuts, roots_between(product, cuts)
