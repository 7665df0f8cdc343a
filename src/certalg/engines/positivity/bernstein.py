"""Deciding sign conditions on a box, by the signs of Bernstein coefficients. See proofs/cells.md."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from math import comb, prod
from typing import Any

import flint

from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import SIGNS, Condition, System
from certalg.engines.roots.simple_fractions import simplest_between

Box = dict[int, tuple[Any, Any]]  # the ends for each variable that occurs
_MOST_COEFFICIENTS = 100_000  # of one condition


class _Expansion:
    """A condition, with its polynomial as a dense table."""

    def __init__(self, condition: Condition) -> None:
        self.relation = condition.relation
        self.degrees = _degrees(condition)
        terms = dict(condition.polynomial.scalar_terms())
        monomials = product(*(range(degree + 1) for degree in self.degrees))
        self._table = [terms.get(monomial, 0) for monomial in monomials]
        self.variables = [k for k, degree in enumerate(self.degrees) if degree]

    def on(self, box: Box) -> list[Any]:
        """The Bernstein coefficients. The index of the last variable runs fastest."""
        numbers = self._table
        for k in self.variables:
            rows = self.degrees[k] + 1
            table = flint.fmpq_mat(rows, len(numbers) // rows, numbers)
            numbers = (table.transpose() * _change_of_basis(*box[k], self.degrees[k])).entries()
        return numbers

    def stride(self, variable: int) -> int:
        return prod(degree + 1 for degree in self.degrees[variable + 1 :])

    def best_corner(self, numbers: list[Any], box: Box) -> dict[int, Any]:
        """Where the polynomial is greatest, or for an equation nearest to 0."""
        offsets = [(0, self.degrees[k] * self.stride(k)) for k in self.variables]
        values = {corner: numbers[sum(corner)] for corner in product(*offsets)}
        best = max(
            values, key=lambda corner: -abs(values[corner]) if self.relation == "=" else values[corner]
        )
        return {k: box[k][1] if offset else box[k][0] for k, offset in zip(self.variables, best, strict=True)}

    def bend(self, numbers: list[Any], variable: int) -> Any:
        """The greatest second difference, which bounds how far the coefficients are from the values."""
        step, degree = self.stride(variable), self.degrees[variable]
        inner = (i for i in range(len(numbers)) if 0 < i // step % (degree + 1) < degree)
        bends = (abs(numbers[i - step] - 2 * numbers[i] + numbers[i + step]) for i in inner)
        return degree * max(bends, default=0)


@dataclass
class _Cell:
    box: Box
    open_conditions: list[int]  # the others hold on all of it
    step: Any = None
    halves: list["_Cell"] = field(default_factory=list)


def refute_by_cells(system: System, most_cells: int) -> RealPoint | dict[str, Any] | None:
    """A corner that is a solution, or evidence of none. None without a box, or after so many cells."""
    box = _bounding_box(system)
    sizes = [prod(degree + 1 for degree in _degrees(condition)) for condition in system.conditions]
    if box is None or max(sizes, default=0) > _MOST_COEFFICIENTS:
        return None
    expansions = list(map(_Expansion, system.conditions))
    whole = _Cell(box, list(range(len(expansions))))
    # Breadth first, so that a place where nothing closes does not hide a solution elsewhere.
    pending = deque([whole])
    for _ in range(most_cells):
        cell = pending.popleft()
        cell.step, undecided = _examined(cell, expansions)
        if cell.step is None:
            if point := _solving_corner(system, cell.box, undecided):
                return point
            variable = _variable_to_cut(cell.box, box, undecided)
            if variable is None:
                return None
            _cut(cell, variable, [expansions.index(each) for each in undecided])
            pending += cell.halves
        if not pending:
            return {"method": "bernstein", "steps": list(_steps(whole))}
    return None


def _degrees(condition: Condition) -> list[int]:
    return [max(int(degree), 0) for degree in condition.polynomial.raw.degrees()]


def _bounding_box(system: System) -> Box | None:
    """As the verifier derives it."""
    lower: dict[int, list[Any]] = {}
    upper: dict[int, list[Any]] = {}
    occurring = set()
    for condition in system.conditions:
        degrees = _degrees(condition)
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
    return {k: (max(lower[k]), min(upper[k])) for k in sorted(occurring)}


@lru_cache(maxsize=4096)
def _change_of_basis(low: Any, high: Any, degree: int) -> Any:
    powers = range(degree + 1)
    rows = [flint.fmpq_poly([low, high]) ** j * flint.fmpq_poly([1, 1]) ** (degree - j) for j in powers]
    return flint.fmpq_mat([[row[k] / comb(degree, k) for k in powers] for row in rows])


def _examined(cell: _Cell, expansions: list[_Expansion]) -> tuple[int | None, dict[_Expansion, list[Any]]]:
    """A condition that fails on the whole cell, or else the coefficients of those that may fail somewhere."""
    undecided = {}
    for index in cell.open_conditions:
        numbers = expansions[index].on(cell.box)
        signs = set(range(_sign(min(numbers)), _sign(max(numbers)) + 1))
        allowed = SIGNS[expansions[index].relation]
        if signs.isdisjoint(allowed):
            return index, {}
        if not signs.issubset(allowed):
            undecided[expansions[index]] = numbers
    return None, undecided


def _sign(number: Any) -> int:
    if number == 0:
        return 0
    return 1 if number > 0 else -1


def _solving_corner(system: System, box: Box, undecided: dict[_Expansion, list[Any]]) -> RealPoint | None:
    lowest = {k: low for k, (low, _) in box.items()}
    corners = [each.best_corner(numbers, box) for each, numbers in undecided.items()]
    for corner in corners or [lowest]:
        point = [corner.get(k, lowest.get(k, flint.fmpq(0))) for k in range(len(system.ring.variables))]
        values = ((f.raw(*point) if point else f.raw[()], relation) for f, relation in system.conditions)
        if all(_sign(value) in SIGNS[relation] for value, relation in values):
            return RealPoint.rational(point)
    return None


def _variable_to_cut(box: Box, whole: Box, undecided: dict[_Expansion, list[Any]]) -> int | None:
    """For one condition, where it bends most. For several, the side that has shrunk least."""
    variables = sorted({k for each in undecided for k in each.variables if box[k][0] != box[k][1]})
    if len(undecided) == 1:
        ((each, numbers),) = undecided.items()
        return max(variables, key=lambda k: each.bend(numbers, k), default=None)
    return max(variables, key=lambda k: (box[k][1] - box[k][0]) / (whole[k][1] - whole[k][0]), default=None)


def _cut(cell: _Cell, variable: int, open_conditions: list[int]) -> None:
    """At a simple number near the middle, since a polynomial may touch 0 only on the faces of cells."""
    low, high = cell.box[variable]
    cut = simplest_between(*sorted(((3 * low + high) / 4, (low + 3 * high) / 4)))
    cell.step = [variable, cut]
    cell.halves = [_Cell({**cell.box, variable: side}, open_conditions) for side in ((low, cut), (cut, high))]


def _steps(whole: _Cell) -> Iterator[Any]:
    pending = [whole]
    while pending:
        cell = pending.pop()
        yield cell.step
        pending += reversed(cell.halves)
