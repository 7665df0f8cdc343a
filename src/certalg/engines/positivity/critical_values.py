"""Guesses at an infimum to any precision, by Newton's method on Lagrange's equations."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations, islice
from math import prod
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import real_ball
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import System
from certalg.engines.polynomial.rounding import midpoint

_MOST_ACTIVE_SETS = 16
_MOST_STEPS = 200


def critical_values(f: Polynomial, system: System, start: RealPoint, bits: int) -> list[Fraction]:
    """Ascending values of f near critical points on faces of the system. They need not be feasible."""
    equations = [g for g, relation in system.conditions if relation == "="]
    inequalities = [g for g, relation in system.conditions if relation != "="]
    free = len(system.ring.variables) - len(equations)
    active_sets = chain.from_iterable(combinations(inequalities, size) for size in range(free + 1))
    with flint.ctx.workprec(bits):
        point = [_ball(x, bits) for x in start.coordinates()]
        faces = ([*equations, *active] for active in islice(active_sets, _MOST_ACTIVE_SETS))
        return sorted({midpoint(_value(f.raw, x)) for face in faces for x in _critical(f, face, point, bits)})


def _critical(f: Polynomial, face: list[Polynomial], start: list[Any], bits: int) -> Iterator[list[Any]]:
    """The point at which the iteration settles, if it does."""
    count = len(start)
    context = flint.fmpq_mpoly_ctx.get([f"x{k}" for k in range(count + len(face))])
    variables = context.gens()
    objective, *constraints = (g.raw.compose(*variables[:count], ctx=context) for g in (f, *face))
    lagrangian = sum((m * g for m, g in zip(variables[count:], constraints, strict=True)), objective)
    gradient = [lagrangian.derivative(k) for k in range(len(variables))]
    hessian = [[g.derivative(k) for k in range(len(variables))] for g in gradient]
    point = [*start, *[flint.arb(-1)] * len(face)]
    for attempt in range(_MOST_STEPS):
        matrix = flint.arb_mat([[_value(h, point) for h in row] for row in hessian])
        try:
            step = matrix.solve(flint.arb_mat([[_value(g, point)] for g in gradient]), algorithm="approx")
        except ZeroDivisionError:
            if attempt:
                return
            # A simple start is often singular.
            point = [x + flint.arb(k + 1) / 7 for k, x in enumerate(point)]
            continue
        point = [(x - dx).mid() for x, dx in zip(point, step.entries(), strict=True)]
        if not all(x.is_finite() for x in point):
            return
        small = flint.arb(2) ** (-3 * bits // 4)
        if all(abs(dx) < small * (1 + abs(x)) for x, dx in zip(point, step.entries(), strict=True)):
            yield point[:count]
            return


def _value(raw: Any, point: Sequence[Any]) -> Any:
    terms = (
        prod((x ** int(e) for x, e in zip(point, powers, strict=True) if e), start=flint.arb(c))
        for powers, c in raw.terms()
    )
    return sum(terms, flint.arb(0)).mid()


def _ball(x: Fraction | ExactNumber, bits: int) -> Any:
    if isinstance(x, ExactNumber):
        return x.ball(bits).real.mid()
    return real_ball(x).mid()
