"""Evidence that all the real roots of a polynomial are found. See proofs/cells.md."""

from itertools import pairwise
from typing import NamedTuple

from ...arithmetic.number_fields import Rational
from ...document import Node
from ...refusals import require
from ...syntax.number_notation import read_rational
from ..subdivision import Moebius
from .line_polynomials import OnLine


class Interval(NamedTuple):
    """With both its ends."""

    low: Rational
    high: Rational

    def has_root_of(self, f: OnLine) -> bool:
        """If so, f has a root here. If not it has none, provided that it has at most one, which is simple."""
        return f.sign_at(self.low) * f.sign_at(self.high) <= 0

    def has_root_near(self, f: OnLine, x: Rational, tolerance: Rational) -> bool:
        """Whether the only root of f here, which is simple, is this near to x."""
        common = Interval(max(self.low, x - tolerance), min(self.high, x + tolerance))
        return bool(common.low <= common.high) and common.has_root_of(f)


def read_cuts(node: Node) -> list[Rational]:
    cuts = [read_rational(item) for item in node.items()]
    if not cuts or any(left >= right for left, right in pairwise(cuts)):
        node.refuse("expected one or more numbers, in ascending order")
    return cuts


def check_cuts(cuts: list[Rational], f: OnLine) -> list[Interval]:
    """An interval around each real root of f, in ascending order, by Descartes' rule of signs.

    Each has neighbouring cuts as its ends, and holds one root, which is simple and is not an end.
    """
    require("cuts.not_roots", all(f.sign_at(cut) != 0 for cut in cuts), "a cut is a root")
    below = f.variations(Moebius.onto_ray(cuts[0], -1))
    require("cuts.outside", below == 0, "a root may lie below the first cut")
    above = f.variations(Moebius.onto_ray(cuts[-1], 1))
    require("cuts.outside", above == 0, "a root may lie above the last cut")
    intervals = []
    for index, (low, high) in enumerate(pairwise(cuts)):
        variations = f.variations(Moebius.onto(low, high))
        require("cuts.between", variations <= 1, f"several roots may lie between cut {index} and the next")
        if variations == 1:
            intervals.append(Interval(low, high))
    return intervals


def read_intervals(nodes: list[Node]) -> list[Interval]:
    """Disjoint and ascending. An interval may be a single point."""
    intervals: list[Interval] = []
    for node in nodes:
        low, high = map(read_rational, node.items(2))
        follows_the_last = not intervals or intervals[-1].high < low
        if low > high or not follows_the_last:
            node.refuse("expected ends in ascending order, above those of the interval before")
        intervals.append(Interval(low, high))
    return intervals


def check_isolation(listed: list[Node], cuts: Node, f: OnLine) -> list[Interval]:
    """Each of the listed intervals holds exactly one real root of f, and f has no other.

    The polynomial is not zero, and may have multiple roots.
    """
    intervals = read_intervals(listed)
    simple = f.squarefree_part()
    count = len(check_cuts(read_cuts(cuts), simple))
    for index, interval in enumerate(intervals):
        reason = f"interval {index} is not shown to hold a root"
        require("isolation.root", interval.has_root_of(simple), reason)
    require("isolation.count", len(intervals) == count, f"there are {count} real roots")
    return intervals
