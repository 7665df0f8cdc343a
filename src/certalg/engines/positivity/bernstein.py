"""Deciding sign conditions on a box, by the signs of Bernstein coefficients. See proofs/cells.md."""

from dataclasses import dataclass, field
from math import comb, lcm, prod
from operator import mul
from typing import Any

import flint

from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import SIGNS, Condition, System, meets, sign_of
from certalg.engines.polynomial.moebius import Moebius
from certalg.engines.polynomial.rounding import simplest_between
from certalg.engines.polynomial.substitutions import degrees_of
from certalg.engines.subdivision.tables import Table
from certalg.engines.subdivision.trees import Side, Subdivision, corners, replaced

Box = tuple[Side, ...]  # a variable that does not occur is 0
_MOST_COEFFICIENTS = 100_000  # of one condition


class _Expansion:
    """A condition, with its polynomial as a dense table."""

    def __init__(self, index: int, condition: Condition) -> None:
        self.index = index
        self.relation = condition.relation
        degrees = degrees_of(condition.polynomial)
        self.variables = [k for k, degree in enumerate(degrees) if degree]
        self._table = Table.of(dict(condition.polynomial.scalar_terms()), [degree + 1 for degree in degrees])
        # These take the binomials out of a table.
        self._weights = [flint.fmpz(1)]
        for degree in degrees:
            binomials = [comb(degree, k) for k in range(degree + 1)]
            multiple = lcm(*binomials)
            self._weights = [weight * (multiple // b) for weight in self._weights for b in binomials]

    def on(self, box: Box) -> Table:
        return self._table.substituted({k: Moebius.onto(*box[k]) for k in self.variables})

    def best_corner(self, table: Table, box: Box) -> list[Any]:
        """Where the polynomial is greatest, or for an equation nearest to 0."""
        values = table.entries
        if self.relation == "=":
            return min(corners(table, box), key=lambda corner: abs(values[corner[0]]))[1]
        return max(corners(table, box), key=lambda corner: values[corner[0]])[1]

    def most_bent(self, table: Table, variables: list[int]) -> int:
        """By the greatest second difference, which bounds how far the coefficients are from the values."""
        numbers = list(map(mul, table.entries, self._weights))

        def bend(variable: int) -> Any:
            step = table.stride(variable)
            degree = table.shape[variable] - 1
            inner = (i for i in range(len(numbers)) if 0 < i // step % (degree + 1) < degree)
            bends = (abs(numbers[i - step] - 2 * numbers[i] + numbers[i + step]) for i in inner)
            return degree * max(bends, default=0)

        return max(variables, key=bend)


@dataclass
class _Cell:
    box: Box
    conditions: list[_Expansion]  # the others hold on all of it
    undecided: dict[_Expansion, Table] = field(default_factory=dict)  # those that may fail somewhere on it


def refute_by_cells(system: System, most_cells: int) -> RealPoint | dict[str, Any] | None:
    """A corner that is a solution, or evidence of none. None without a box, or after so many cells."""
    box = _bounding_box(system)
    sizes = [prod(degree + 1 for degree in degrees_of(f)) for f, _ in system.conditions]
    if box is None or max(sizes, default=0) > _MOST_COEFFICIENTS:
        return None
    whole = _Cell(box, [_Expansion(*numbered) for numbered in enumerate(system.conditions)])
    # Breadth first, so that a place where nothing closes does not hide a solution elsewhere.
    tree = Subdivision([whole], _failing_condition, lambda cell: _cut(cell, box), breadth_first=True)
    for cell in tree:
        if point := _solving_corner(system, cell):
            return point
        if tree.tested >= most_cells or not _variables_to_cut(cell):
            return None
    return {"method": "bernstein", "steps": tree.steps()}


def _bounding_box(system: System) -> Box | None:
    """As the verifier derives it."""
    lower: dict[int, list[Any]] = {}
    upper: dict[int, list[Any]] = {}
    occurring = set()
    for condition in system.conditions:
        degrees = degrees_of(condition.polynomial)
        occurring |= {k for k, degree in enumerate(degrees) if degree}
        if sum(degrees) == 1:
            f = condition.polynomial.raw
            slope = f.leading_coefficient()
            bound = -f[system.ring.zero_exponents] / slope
            if slope > 0 or condition.relation == "=":
                lower.setdefault(degrees.index(1), []).append(bound)
            if slope < 0 or condition.relation == "=":
                upper.setdefault(degrees.index(1), []).append(bound)
    if not occurring <= lower.keys() & upper.keys():
        return None
    zero = flint.fmpq(0)
    variables = range(len(system.ring.variables))
    return tuple((max(lower[k]), min(upper[k])) if k in occurring else (zero, zero) for k in variables)


def _failing_condition(cell: _Cell) -> int | None:
    """One that fails on the whole cell. If there is none, the cell learns which are undecided."""
    for condition in cell.conditions:
        table = condition.on(cell.box)
        signs = set(range(sign_of(min(table.entries)), sign_of(max(table.entries)) + 1))
        allowed = SIGNS[condition.relation]
        if signs.isdisjoint(allowed):
            return condition.index
        if not signs.issubset(allowed):
            cell.undecided[condition] = table
    return None


def _solving_corner(system: System, cell: _Cell) -> RealPoint | None:
    points = [condition.best_corner(table, cell.box) for condition, table in cell.undecided.items()]
    for point in points or [[low for low, _ in cell.box]]:
        if all(meets(f.raw(*point) if point else f.raw[()], relation) for f, relation in system.conditions):
            return RealPoint.rational(point)
    return None


def _variables_to_cut(cell: _Cell) -> list[int]:
    return sorted({k for each in cell.undecided for k in each.variables if cell.box[k][0] != cell.box[k][1]})


def _cut(cell: _Cell, whole: Box) -> tuple[list[Any], list[_Cell]]:
    """For one condition, where it bends most. For several, the side that has shrunk least."""
    box = cell.box
    variables = _variables_to_cut(cell)
    if len(cell.undecided) == 1:
        ((condition, table),) = cell.undecided.items()
        variable = condition.most_bent(table, variables)
    else:
        variable = max(variables, key=lambda k: (box[k][1] - box[k][0]) / (whole[k][1] - whole[k][0]))
    low, high = box[variable]
    # A simple number near the middle, since a polynomial may touch 0 only on the faces of cells.
    cut = simplest_between(*sorted(((3 * low + high) / 4, (low + 3 * high) / 4)))
    sides = ((low, cut), (cut, high))
    return [variable, cut], [_Cell(replaced(box, variable, side), list(cell.undecided)) for side in sides]
