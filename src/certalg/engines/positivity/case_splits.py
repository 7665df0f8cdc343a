"""Splitting a system into cases with fewer variables, exactly as the verifier does."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from certalg.algebra import Polynomial
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.polynomial.substitutions import at_fraction, coefficient_in, degree_in, used_variables


@dataclass(frozen=True)
class Split:
    """Each case comes with the way from one of its solutions to one of the whole system."""

    evidence: dict[str, Any]
    cases: list[tuple[System, Callable[[RealPoint], RealPoint]]]


def variables_of(system: System) -> list[int]:
    return used_variables([system.ring.zero, *(f for f, _ in system.conditions)])


def split(system: System) -> Split | None:
    return _by_solving(system) or _by_scaling(system)


def _by_solving(system: System) -> Split | None:
    """With the equation whose coefficient of some variable is simplest."""
    ring = system.ring
    choices = [
        (coefficient_in(f, variable, 1).degree(), f.degree(), index, variable)
        for index, (f, relation) in enumerate(system.conditions)
        for variable in range(len(ring.variables))
        if relation == "=" and degree_in(f, variable) == 1
    ]
    if not choices:
        return None
    *_, index, variable = min(choices)
    equation, _ = system.conditions[index]
    q = coefficient_in(equation, variable, 1)
    r = coefficient_in(equation, variable, 0)
    solved = [*substituted(system, variable, -r, q).conditions, Condition(q * q, ">")]
    degenerate = [*system.conditions, Condition(q, "=")]
    degenerate[index] = Condition(r, "=")
    return Split(
        {"method": "solving", "variable": variable, "condition": index},
        [
            (
                System(ring, solved),
                partial(RealPoint.with_coordinate, variable=variable, numerator=-r, denominator=q),
            ),
            (System(ring, degenerate), lambda point: point),
        ],
    )


def _by_scaling(system: System) -> Split | None:
    ring = system.ring
    used = variables_of(system)
    if not used or any(len({sum(e) for e in f.terms()}) > 1 for f, _ in system.conditions):
        return None
    variable = max(used, key=lambda k: (max(degree_in(f, k) for f, _ in system.conditions), k))
    return Split(
        {"method": "scaling", "variable": variable},
        [
            (
                substituted(system, variable, ring(value), ring.one),
                partial(
                    RealPoint.with_coordinate, variable=variable, numerator=ring(value), denominator=ring.one
                ),
            )
            for value in (1, -1, 0)
        ],
    )


def substituted(system: System, variable: int, numerator: Polynomial, denominator: Polynomial) -> System:
    """Each condition at this fraction, times the least even power of the denominator that clears it."""
    conditions = []
    for f, relation in system.conditions:
        degree = max(degree_in(f, variable), 0)
        image = at_fraction(f, variable, numerator, denominator, degree + degree % 2)
        conditions.append(Condition(image, relation))
    return System(system.ring, conditions)
