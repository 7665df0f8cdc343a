"""Whether approximate points are the solutions, within a tolerance. See proofs/solutions.md."""

from collections import Counter
from typing import NamedTuple

from ...arithmetic.number_fields import Gaussian, Rational
from ...document import Node
from ...refusals import require
from .disc_evidence import Disc

Point = list[Gaussian]


class Enclosed(NamedTuple):
    """A solution, by a disc around each coordinate."""

    discs: list[Disc]
    multiplicity: int

    def is_surely_near(self, point: Point, tolerance: Rational) -> bool:
        return all(disc.lies_within(tolerance, z) for disc, z in zip(self.discs, point, strict=True))

    def may_be_near(self, point: Point, tolerance: Rational) -> bool:
        return not any(disc.lies_beyond(tolerance, z) for disc, z in zip(self.discs, point, strict=True))


def are_matched(node: Node, solutions: list[Enclosed], points: list[Point], tolerance: Rational) -> bool:
    """Whether each point can go to a solution near it, so that each gets from 1 to its multiplicity."""
    method = node.method("assignment", "missing", "spurious")
    (indices,) = node.beside_method("indices")
    if method == "assignment":
        assigned = [item.integer(below=len(solutions)) for item in indices.items(len(points))]
        for point, index in zip(points, assigned, strict=True):
            is_near = solutions[index].is_surely_near(point, tolerance)
            require("matching.near", is_near, "a point is not shown to be near its solution")
        counts = Counter(assigned)
        are_served = all(1 <= counts[index] <= each.multiplicity for index, each in enumerate(solutions))
        require("matching.counts", are_served, "a solution has no point, or too many")
        return True
    if method == "missing":
        wanting = [solutions[index] for index in _read_indices(indices, len(solutions))]
        near = [point for point in points if any(each.may_be_near(point, tolerance) for each in wanting)]
        require("matching.missing", len(near) < len(wanting), "enough points may be near these solutions")
        return False
    crowd = [points[index] for index in _read_indices(indices, len(points))]
    hosts = [each for each in solutions if any(each.may_be_near(point, tolerance) for point in crowd)]
    room = sum(each.multiplicity for each in hosts)
    require("matching.spurious", room < len(crowd), "enough solutions may be near these points")
    return False


def _read_indices(node: Node, count: int) -> set[int]:
    return {item.integer(below=count) for item in node.items()}
