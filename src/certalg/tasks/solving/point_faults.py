"""Comparing approximate points with the solutions."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache

import flint

from certalg.algebra.numberfields.root_discs import doubling, exact_value, real_ball
from certalg.algebra.printing import sum_text
from certalg.certificates import Examination
from certalg.engines.zeros.assignment import Matching, match
from certalg.errors import Undecided
from certalg.tasks.solving.claimed_points import Gaussian, Point
from certalg.tasks.solving.solution import Solution
from certalg.tasks.solving.solution_sets import SolutionSet

# A distance that agrees with the tolerance to this many bits may be equal to it.
_TIE_BITS = 2048


def point_faults(points: list[Point], tolerance: Fraction, examination: Examination) -> Iterator[str]:
    found = SolutionSet(examination.problem.parts["equations"], examination.screening_field)
    examination.note_solution(found.ordered())
    if found.solutions is None:
        examination.lemmas.append({"holds": False, "answer": {}, "evidence": found.evidence})
        yield "there are infinitely many solutions"
        return
    distances = _Distances(found.solutions, tolerance)
    nearness = [
        [distances.is_near(index, point) for index in range(len(found.solutions))] for point in points
    ]
    multiplicities = [solution.multiplicity for solution in found.solutions]
    # A yes may rest only on pairs that are surely near, and a no only on those that are surely not.
    near = [[index for index, is_near in enumerate(row) if is_near] for row in nearness]
    matching = match(near, multiplicities)
    if matching.method != "assignment":
        near = [[index for index, is_near in enumerate(row) if is_near is not False] for row in nearness]
        matching = match(near, multiplicities)
        if matching.method == "assignment":
            raise Undecided(
                "a claimed point is at the very edge of the tolerance: change the tolerance slightly"
            )
    answer = found.answer(distances.least_margin / 4)
    examination.lemmas.append({"holds": True, "answer": answer, "evidence": found.evidence})
    examination.lemmas.append({"method": matching.method, "indices": matching.indices})
    if matching.method != "assignment":
        yield _reason(matching, found.solutions, points, near)


class _Distances:
    """`least_margin` is the least by which a comparison of an irrational coordinate was decided."""

    def __init__(self, solutions: list[Solution], tolerance: Fraction) -> None:
        self._solutions = solutions
        self._tolerance = tolerance
        self._rationals = [[solution.rational(name) for name in solution] for solution in solutions]
        self._ball = cache(lambda index, name, bits: solutions[index].ball(name, bits))
        self._tie = (tolerance or Fraction(1)) / 2**_TIE_BITS
        self.least_margin = Fraction(1)

    def is_near(self, index: int, point: Point) -> bool | None:
        """None if that cannot be told."""
        verdict: bool | None = True
        for name, rational, z in zip(self._solutions[index], self._rationals[index], point, strict=True):
            if rational is None:
                is_within = self._is_within(index, name, z)
            else:
                is_within = (rational - z[0]) ** 2 + z[1] ** 2 <= self._tolerance**2
            if is_within is None:
                verdict = None
            elif not is_within:
                return False
        return verdict

    def _is_within(self, index: int, name: str, z: Gaussian) -> bool | None:
        for bits in doubling():
            with flint.ctx.workprec(bits):
                distance = abs(self._ball(index, name, bits) - flint.acb(*map(real_ball, z)))
                excess = distance - real_ball(self._tolerance)
                if excess.is_finite() and not excess.contains(0):
                    self.least_margin = min(self.least_margin, exact_value(excess.abs_lower()))
                    return bool(excess < 0)
                if excess.rad() < real_ball(self._tie):
                    break
        return None


def _reason(matching: Matching, solutions: list[Solution], points: list[Point], near: list[list[int]]) -> str:
    first = matching.indices[0]
    if matching.method == "spurious":
        return _spurious(first, points[first], is_lonely=not near[first])
    values = ", ".join(f"{name} = {_text(z)}" for name, z in solutions[first].approximate().items())
    reason = f"the solution {values} is missing"
    if len(matching.indices) > 1:
        reason += f": it is one of {len(matching.indices)} that lie close together and have too few points"
    if lonely := [index for index, some in enumerate(near) if not some]:
        reason += f", and {_spurious(lonely[0], points[lonely[0]], is_lonely=True)}"
    return reason


def _spurious(index: int, point: Point, *, is_lonely: bool) -> str:
    values = ", ".join(_text(complex(flint.acb(*map(real_ball, z)))) for z in point)
    if is_lonely:
        return f"point {index}, ({values}), is spurious: no solution is within the tolerance"
    return f"point {index}, ({values}), is spurious: it lists a solution more often than its multiplicity"


def _text(z: complex) -> str:
    return sum_text((f"{part:.12g}", unit) for part, unit in ((z.real, ""), (z.imag, "I")) if part) or "0"
