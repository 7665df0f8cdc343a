"""From a point where a matrix seems to lose rank on the torus, to exact evidence that it does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import lcm, pi, prod, remainder, tan, tau
from typing import Any

import flint
import numpy as np

from certalg.algebra import Matrix, Polynomial
from certalg.engines.banks.synthesis.torus_search import OnTorus, singular_points, with_level_rows
from certalg.engines.banks.tap_arrays import TapArray, unit_of
from certalg.engines.groebner.membership import lift_by_basis
from certalg.engines.linear.minors import cross_product
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors

_MOST_POINTS = 8
_MOST_RANK = 16  # the vector is made of minors of this size
_MOST_ORDER = 64  # of a root of unity
_NEAR_ROOT_OF_UNITY = 0.02  # Newton's method stops short of a multiple zero
_VANISHING = 1e-7
_NEWTON_STEPS = 8
_BITS = 200
_SWING = 1e-12  # of an equation across the box, as a share of its norm


@dataclass(frozen=True)
class _Ideal:
    """The entries of H * v are these combinations of the generators, which all vanish near the angles."""

    generators: list[Polynomial]
    cofactors: Matrix
    angles: Any


def rank_drops(matrix: Matrix) -> Iterator[dict[str, Any]]:
    """Evidence that is likely to hold. The inequalities in it are left to the verifier."""
    taps = with_level_rows(matrix)
    for angles in islice(singular_points(taps), _MOST_POINTS):
        for point in (_snapped(angles), angles):
            vector = _kernel_vector(matrix, OnTorus(taps), point)
            if vector is None:
                continue
            image = matrix @ vector
            for ideal in _ideals(image, point):
                if evidence := _evidence(vector, ideal):
                    yield evidence


def _snapped(angles: Any) -> Any:
    return np.array([tau * float(turn) for turn in _turns(angles)])


def _turns(angles: Any) -> list[Fraction]:
    """For each angle the simplest fraction of a turn that is near."""

    def simplest(turn: float) -> Fraction:
        for order in range(1, _MOST_ORDER + 1):
            if abs(remainder(turn * order, 1)) <= _NEAR_ROOT_OF_UNITY / order**2:
                return Fraction(round(turn * order), order) % 1
        return Fraction(0)

    return [simplest(angle / tau) for angle in angles]


def _kernel_vector(matrix: Matrix, on_torus: OnTorus, angles: Any) -> Matrix | None:
    """By Cramer's rule, from as many rows as stay independent at the point, and one column more."""
    rank = on_torus.rank(angles)
    if rank == matrix.shape[1] or rank > _MOST_RANK:
        return None
    rest = on_torus.value(angles)
    rows, columns = [], []
    for _ in range(rank):
        i, j = map(int, np.unravel_index(abs(rest).argmax(), rest.shape))
        rest = rest - np.outer(rest[:, j], rest[i]) / rest[i, j]
        rows.append(i)
        columns.append(j)
    columns.append(min(set(range(matrix.shape[1])) - set(columns)))
    entries = dict(zip(columns, cross_product(matrix.submatrix(rows, columns).T), strict=True))
    return Matrix(matrix.ring, [[entries.get(j, 0)] for j in range(matrix.shape[1])])


def _ideals(image: Matrix, angles: Any) -> Iterator[_Ideal]:
    """A common factor; a factor of each entry; or the ideal of a point made of roots of unity."""
    ring = image.ring
    entries = image.nonzero_entries()
    if not entries:
        yield _Ideal([], Matrix(ring, [[]] * len(image), 0), angles)
        return
    common = _vanishing_factor(gcd(ring, entries), angles)
    factors = [common] if common else [_vanishing_factor(f, angles) for f in entries]
    generators = [f for f in dict.fromkeys(factors) if f]
    if all(factors) and len(generators) <= len(angles):
        yield _Ideal(generators, Matrix(ring, [_first_quotient(f, generators) for (f,) in image]), angles)
    if np.array_equal(angles, _snapped(angles)):
        generators = _binomials(image, _turns(angles))
        cofactors, _ = lift_by_basis(Matrix(ring, [[f] for f in generators]), image, None)
        if isinstance(cofactors, Matrix):
            yield _Ideal(generators, cofactors, angles)


def _on_torus(f: Polynomial) -> tuple[OnTorus, Fraction]:
    """Divided by a unit, which is returned too."""
    matrix = Matrix(f.ring, [[f]])
    unit = unit_of(matrix)
    return OnTorus(TapArray.of(matrix / unit)), unit


def _relative_size(f: Polynomial, angles: Any) -> float:
    on_torus, _ = _on_torus(f)
    return float(abs(on_torus.value(angles)[0, 0]) / on_torus.norm) if f else 0.0


def _vanishing_factor(f: Polynomial, angles: Any) -> Polynomial | None:
    if _relative_size(f, angles) > _VANISHING:
        return None
    return min(irreducible_factors(f), key=lambda factor: _relative_size(factor, angles))


def _first_quotient(f: Polynomial, generators: list[Polynomial]) -> list[Polynomial]:
    quotients = [f.exact_quotient(generator) for generator in generators]
    first = next(k for k, quotient in enumerate(quotients) if quotient is not None)
    return [quotient if k == first and quotient else f.ring.zero for k, quotient in enumerate(quotients)]


def _binomials(image: Matrix, turns: list[Fraction]) -> list[Polynomial]:
    """One coordinate has the highest order. Those that are not its powers get an equation of their own."""
    ring = image.ring
    angles = [tau * float(turn) for turn in turns]
    base = max(range(len(turns)), key=lambda k: turns[k].denominator)
    order = turns[base].denominator
    generators = []
    for k, (z, turn) in enumerate(zip(ring.gens, turns, strict=True)):
        if k != base and lcm(order, turn.denominator) == order:
            power = next(power for power in range(order) if (power * turns[base]) % 1 == turn)
            generators.append(z - ring.gens[base] ** power)
        else:
            factors = irreducible_factors(z**turn.denominator - 1)
            generators.append(min(factors, key=lambda factor: _relative_size(factor, np.array(angles))))
    return generators


def _evidence(vector: Matrix, ideal: _Ideal) -> dict[str, Any] | None:
    """Each generator g gives the real g + g~ and the imaginary g - g~. If g divides these, one is enough."""
    ring = vector.ring
    parts = [_real_equations(g, ideal.angles) for g in ideal.generators]
    equations = [equation for own, _ in parts for equation in own]
    multiplier = prod((factor for _, factor in parts), start=ring.one)
    box = _box(equations, ideal.angles)
    if box is None:
        return None
    cofactors = [
        [
            cofactor * multiplier / factor
            for cofactor, (own, factor) in zip(row, parts, strict=True)
            for _ in own
        ]
        for row in ideal.cofactors
    ]
    return {
        "method": "torus",
        "vector": [f * multiplier for (f,) in vector],
        "equations": equations,
        "cofactors": Matrix(ring, cofactors, len(equations)),
        **box,
    }


def _real_equations(g: Polynomial, angles: Any) -> tuple[list[Polynomial], Polynomial]:
    """Equations whose sum is g times a factor that does not vanish at the point, and that factor."""
    halves = [g + g.paraconjugate(), g - g.paraconjugate()]
    ratio = g.paraconjugate().exact_quotient(g)
    if ratio is None:
        return halves, g.ring(2)
    factor = max(1 + ratio, 1 - ratio, key=lambda f: _relative_size(f, angles))
    return [g * factor], factor


def _box(equations: Sequence[Polynomial], angles: Any) -> dict[str, Any] | None:
    """A centre by Newton's method, and edges along each of which only one equation changes."""
    if len(equations) > len(angles):
        return None
    functions = [_on_torus(f) for f in equations]
    inverse = np.zeros((len(angles), 0))
    for _ in range(_NEWTON_STEPS if equations else 0):
        # One of the two parts of each equation is zero.
        values = np.array([f.value(angles)[0, 0] for f, _ in functions])
        slopes = np.array([f.slopes(angles)[0, 0] for f, _ in functions])
        if np.linalg.matrix_rank(slopes.real + slopes.imag, 1e-7) < len(equations):
            return None
        inverse = np.linalg.pinv(slopes.real + slopes.imag)
        angles = angles - inverse @ (values.real + values.imag)
    # Each equation then changes by far more than its rounding, and by far more than its curvature.
    edges = [
        [Fraction(entry * _SWING * f.norm) for entry in edge]
        for edge, (f, _) in zip(inverse.T, functions, strict=True)
    ]
    bits = _BITS + max((unit.denominator.bit_length() for _, unit in functions), default=0)
    return {"centre": list(map(_on_circle, angles)), "edges": edges, "bits": bits}


def _on_circle(angle: float) -> list[Any]:
    """A rational point of the circle, as near to exp(i angle) as doubles tell."""
    angle = remainder(angle, tau)
    sign = -1 if abs(angle) > pi / 2 else 1
    t = flint.fmpq(round(tan(remainder(angle, pi) / 2) * 2**56), 2**56)
    return [sign * (1 - t**2) / (1 + t**2), sign * 2 * t / (1 + t**2)]
