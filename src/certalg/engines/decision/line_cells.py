"""The cells into which sign conditions cut a line x = a, and the points of those that meet them all."""

from collections.abc import Iterator
from functools import partial
from itertools import count
from math import prod
from typing import Any, NamedTuple

import flint

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import irreducible_factors
from certalg.engines.decision.sign_conditions import SIGNS
from certalg.engines.roots.descartes_cuts import IsolatedRoot, find_cuts, roots_between, samples_around
from certalg.engines.roots.isolated_numbers import exact_number
from certalg.engines.roots.real_lines import PLANE, Line, OnLine, X, Y, coefficient

PlaneCondition = tuple[Any, str]  # a polynomial of PLANE, and its relation to 0
_ROOT = flint.fmpq_poly([0, 1])


class PlanePoint(NamedTuple):
    """The coordinates are `flint.fmpq_poly` in the root."""

    root: ExactNumber
    y: Any
    x: Any

    def complexity(self) -> tuple[int, int]:
        numbers = [*self.y.coeffs(), *(self.x % self.root.minimal_polynomial()).coeffs()]
        return self.root.degree, sum(number.height_bits() for number in numbers)


class LineCells:
    def __init__(self, line: Line, conditions: list[PlaneCondition]) -> None:
        self._line = line
        self._conditions = [(OnLine(line, f), relation) for f, relation in conditions]
        self._parts = {k: f.squarefree_part() for k, (f, _) in enumerate(self._conditions) if f.degree > 0}
        product = prod((self._conditions[k][0].body for k in self._parts), start=PLANE.constant(1))
        if len(self._parts) == 1:
            (boundary,) = self._parts.values()
        else:
            boundary = OnLine(line, product).squarefree_part()
        self.cuts = find_cuts(boundary)
        self._roots = roots_between(boundary, self.cuts)
        self._samples = samples_around(self._roots)

    def solutions_between_roots(self) -> Iterator[PlanePoint]:
        for y in self._samples:
            if all(f.sign_at(y) in SIGNS[relation] for f, relation in self._conditions):
                yield PlanePoint(self._line.place, flint.fmpq_poly([y]), _ROOT)

    def solutions_at_roots(self) -> Iterator[PlanePoint]:
        for root, below in zip(self._roots, self._samples, strict=False):
            vanishing = [k for k, part in self._parts.items() if root.is_root_of(part)]
            signs = [0 if k in vanishing else f.sign_at(below) for k, (f, _) in enumerate(self._conditions)]
            if all(
                sign in SIGNS[relation] for sign, (_, relation) in zip(signs, self._conditions, strict=True)
            ):
                yield _point_at(root, [self._conditions[k][0] for k in vanishing])


def _point_at(root: IsolatedRoot, vanishing: list[OnLine]) -> PlanePoint:
    line = root.f.line
    if line.place.degree == 1:
        return PlanePoint(exact_number(root), _ROOT, _ROOT % line.modulus)
    f = _short_equation(root, vanishing)
    if f.degree == 1:
        return PlanePoint(line.place, -coefficient(f.body, 0), _ROOT)
    return next(point for slope in count() if (point := _by_primitive_element(root, f, slope)))


def _short_equation(root: IsolatedRoot, vanishing: list[OnLine]) -> OnLine:
    """Monic, with this root, and mostly linear where curves cross or are singular."""
    f = vanishing[0]
    for other in vanishing:
        f = f.gcd(other)
    while root.is_root_of((repeated := f.gcd(f.derivative())).squarefree_part()):
        f = repeated
    return f.squarefree_part()


def _by_primitive_element(root: IsolatedRoot, f: OnLine, slope: int) -> PlanePoint | None:
    """Both coordinates in terms of t = y + slope * x, unless a conjugate point has the same t."""
    line = f.line
    sheared = f.body.compose(Y - slope * X, X) % line.equation
    # From here on the first variable is x, and the second is t.
    sheared, equation = sheared.compose(X, Y), line.equation.compose(X, Y)
    norm = coefficient(sheared.resultant(equation, 0), 0)
    t = ExactNumber.among(irreducible_factors(norm), partial(_sheared_ball, root, slope))
    over_t = Line(t)
    common = OnLine(over_t, sheared).gcd(OnLine(over_t, equation))
    if common.degree != 1:
        return None
    x = -coefficient(common.body, 0)
    return PlanePoint(t, _ROOT - slope * x, x)


def _sheared_ball(root: IsolatedRoot, slope: int, bits: int) -> Any:
    with flint.ctx.workprec(bits):
        return root.ball(bits) + slope * root.f.line.place.ball(bits)
