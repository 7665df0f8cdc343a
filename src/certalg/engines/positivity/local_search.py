"""Floating-point guesses at the solutions of a system, which need SciPy."""

import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np

from certalg.algebra import Polynomial
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.polynomial.size_bounds import l1_norm
from certalg.extras import optional

_SCALES = (1.0, 3.0, 0.3, 30.0)  # of the random starts
_ITERATIONS = 80
_VIOLATION = 1e-7
_FAR = 1e6  # the search keeps to this box


class FloatPolynomial:
    """Divided by `scale`, the sum of the moduli of its coefficients."""

    def __init__(self, f: Polynomial) -> None:
        self.scale = l1_norm(f) or 1
        terms = (f / self.scale).terms()
        self._exponents = np.array(list(terms), int).reshape(len(terms), len(f.ring.variables))
        self._coefficients = np.array([float(number) for number in terms.values()])

    def __call__(self, points: Any) -> Any:
        """The coordinates lie along the last axis."""
        return (points[..., None, :] ** self._exponents).prod(axis=-1) @ self._coefficients

    def gradient(self, point: Any) -> Any:
        terms, variables = self._exponents.nonzero()
        powers = self._exponents[terms, variables]
        factors = (point**self._exponents)[terms]
        factors[np.arange(len(terms)), variables] = point[variables] ** (powers - 1)
        slopes = np.zeros(self._exponents.T.shape)
        slopes[variables, terms] = factors.prod(axis=-1) * powers
        return slopes @ self._coefficients


def local_minima(f: Polynomial, system: System, starts: int) -> Iterator[Any]:
    """Points that nearly meet the conditions, and at which f is about as small as it gets nearby."""
    minimize = optional("scipy.optimize", "a search for points in three or more variables").minimize
    objective = FloatPolynomial(f)
    functions = [(FloatPolynomial(g), relation) for g, relation in system.conditions if g]
    constraints = [
        {"type": "eq" if relation == "=" else "ineq", "fun": g, "jac": g.gradient}
        for g, relation in functions
    ]
    count = len(system.ring.variables)
    draw = np.random.default_rng(0)
    for attempt in range(starts):
        start = draw.normal(0, _SCALES[attempt // 2 % len(_SCALES)], count)
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("ignore")  # about steps that overflow or leave the box
            point = minimize(
                objective,
                abs(start) if attempt % 2 else start,
                jac=objective.gradient,
                method="SLSQP",
                bounds=[(-_FAR, _FAR)] * count,
                constraints=constraints,
                options={"maxiter": _ITERATIONS, "ftol": 1e-16},
            ).x
            slack = _VIOLATION * max(1, abs(point).max())
            is_near = all(
                (-abs(g(point)) if relation == "=" else g(point)) >= -slack for g, relation in functions
            )
        if is_near:
            yield point


def guesses(system: System, starts: int) -> Iterator[Any]:
    """Points that meet the inequalities with the widest margin, up to 1, that a local search finds."""
    ring = system.ring.with_auxiliary()
    margin = ring.gens[-1]
    conditions = [Condition(1 - margin, ">=")]
    for f, relation in system.conditions:
        g = ring(f) / (l1_norm(f) or 1)
        conditions.append(Condition(g, "=") if relation == "=" else Condition(g - margin, ">="))
    first, *others = system.conditions
    widest = local_minima(-margin, System(ring, conditions), starts)
    # A counterexample often lies on the boundary of the conditions, where no margin is left.
    worst = local_minima(
        -first.polynomial, System(system.ring, others), starts if first.relation != "=" else 0
    )
    yield from (point[:-1] for point in widest if point[-1] > -_VIOLATION)
    objective = FloatPolynomial(first.polynomial)
    yield from (point for point in worst if objective(point) > -_VIOLATION)
