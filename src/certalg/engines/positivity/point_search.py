"""Exact solutions of a system in any number of variables: small points, and points near a guess."""

import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, product
from math import comb, prod
from typing import Any

import flint
import numpy as np

from certalg.algebra import QQ, Matrix, Polynomial
from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import System, meets
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.staircase import free_variables
from certalg.engines.linear.minors import maximal_minors
from certalg.engines.positivity.case_splits import variables_of
from certalg.engines.positivity.local_search import FloatPolynomial, guesses
from certalg.engines.zeros.quotient_algebra import QuotientAlgebra
from certalg.engines.zeros.univariate_representation import represent
from certalg.engines.zeros.zero_families import unscaled

_SMALL = (0, 1, -1, 2, -2, 3, Fraction(1, 2), Fraction(-1, 2))
_SMALL_POINTS = 600
_DENOMINATORS = (1, 2, 4, 10, 100, 10**4, 10**6, 10**9, 10**14)
_ACTIVE = 1e-6  # a condition that is this near zero at a guess may have to vanish
_MOST_ROOTS = 64  # of the equations that fix an irrational point
_MOST_MINORS = 20
_MOST_SOLVED_GUESSES = 3


def small_point(system: System) -> RealPoint | None:
    """A solution with coordinates such as 0, 1 and -1/2, which are the easiest to check by hand."""
    count = len(system.ring.variables)
    values = list(map(QQ.scalar, _SMALL))
    draw = random.Random(0)
    grids = (islice(product(values[:size], repeat=count), _SMALL_POINTS // 4) for size in (2, 3, 5))
    scattered = ([draw.choice(values) for _ in range(count)] for _ in range(_SMALL_POINTS // 4))
    for points in (*grids, scattered):
        for point in points:
            if _solves(system, point):
                return RealPoint.rational(point)
    return None


def _solves(system: System, point: Sequence[Any]) -> bool:
    values = (
        (f.raw(*point) if point else f.raw.leading_coefficient(), sign) for f, sign in system.conditions
    )
    return all(meets(value, sign) for value, sign in values)


def searched_point(system: System, starts: int) -> RealPoint | None:
    """Round each guess. If that fails for all, solve equations exactly near the first few."""
    unrounded = []
    for guess in guesses(system, starts):
        for point in _roundings(guess):
            if _solves(system, point):
                return RealPoint.rational(point)
        unrounded.append(guess)
    distinct = list({tuple(np.round(guess, 3)): guess for guess in unrounded}.values())
    for guess in distinct[:_MOST_SOLVED_GUESSES]:
        for equations in _equations_near(system, guess):
            for found in _real_zeros(system, equations, guess):
                if found.solves(system):
                    return found
    return None


def _roundings(guess: Any) -> Iterator[list[Any]]:
    """The simplest first. For homogeneous conditions only the ratios matter, so those are tried too."""
    largest = abs(guess).max()
    for denominator in _DENOMINATORS:
        for point in (guess, guess / largest) if largest > 1e-100 else (guess,):
            yield [QQ.scalar(Fraction(value).limit_denominator(denominator)) for value in point]


def _equations_near(system: System, guess: Any) -> Iterator[list[Polynomial]]:
    """The equations; then with the inequalities that are tight, or their derivatives if they only touch."""
    equations = [f for f, relation in system.conditions if relation == "=" and f]
    if equations:
        yield equations
    tight = []
    for f, relation in system.conditions:
        near = FloatPolynomial(f)
        if relation == ">" or f.is_constant() or abs(near(guess)) > _ACTIVE:
            continue
        if abs(near.gradient(guess)).max() < _ACTIVE**0.5:
            tight += [Polynomial(f.ring, f.raw.derivative(k)) for k in range(len(guess))]
        elif relation == ">=":
            tight.append(f)
    equations = [f for f in (*equations, *tight) if f]
    if tight:
        yield equations
    if minors := _tangency(equations, guess):
        yield [*equations, *minors]


def _slopes(equations: list[Polynomial], guess: Any) -> tuple[Any, int]:
    """The Jacobian matrix at the guess, and its apparent rank."""
    slopes = np.array([FloatPolynomial(f).gradient(guess) for f in equations])
    return slopes, int(np.linalg.matrix_rank(slopes, _ACTIVE**0.5))


def _tangency(equations: list[Polynomial], guess: Any) -> list[Polynomial]:
    """Where surfaces only touch, the maximal minors of their Jacobian matrix vanish too."""
    count = len(equations)
    if (
        not 1 < count <= len(guess)
        or comb(len(guess), count) > _MOST_MINORS
        or _slopes(equations, guess)[1] == count
    ):
        return []
    ring = equations[0].ring
    jacobian = Matrix(
        ring, ([Polynomial(ring, f.raw.derivative(k)) for f in equations] for k in range(len(guess)))
    )
    return [minor for minor in maximal_minors(jacobian).values() if minor]


def _real_zeros(system: System, equations: list[Polynomial], guess: Any) -> Iterator[RealPoint]:
    """Give rational values to as many variables as the equations leave free at the guess."""
    ring = system.ring
    slopes, rank = _slopes(equations, guess)
    rank = max(rank, 1)
    if prod(sorted(f.degree() for f in equations)[-rank:]) > _MOST_ROOTS:
        return
    choices = islice(combinations(variables_of(system), rank), _SMALL_POINTS)
    solved = max(choices, key=lambda chosen: np.linalg.svd(slopes[:, chosen], compute_uv=False)[-1])
    for denominator in (10, 10**5, 10**12):
        values = (Fraction(value).limit_denominator(denominator) for value in guess)
        slices = [
            x - value for k, (x, value) in enumerate(zip(ring.gens, values, strict=True)) if k not in solved
        ]
        basis = ModuleBasis.of(Matrix(ring, [[f] for f in (*slices, *equations)]), None)
        if free_variables(basis.reducer, len(ring.variables)):
            continue
        for family in represent(QuotientAlgebra(basis))[1]:
            modulus = flint.fmpq_poly(list(family.polynomial))
            numerators = list(map(unscaled, family.numerators))
            for root in ExactNumber.roots_of(modulus):
                if root.is_real:
                    yield RealPoint(root, numerators, modulus.derivative())
        if not slices:
            return
