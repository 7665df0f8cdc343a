"""A short analysis filter that passes one of some synthesis filters and stops the others.

The conditions are linear in the taps. They are solved on a window that grows around the one centre that a
symmetric solution can have. The solution of least energy is unique, so it has each symmetry of the problem.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import product
from math import prod
from operator import add
from typing import Any

import flint

from certalg.algebra import QQ, Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.engines.banks.completion.filter_shapes import doubled_centre, extents, mirrored
from certalg.engines.banks.lattices import Lattice
from certalg.engines.linear.echelon import scalar_matrix, solve_linear
from certalg.engines.polynomial.modular_images import matrix_modulo, prime_field_for
from certalg.engines.polynomial.size_bounds import accurate_ball
from certalg.isolation import report

_MOST_RATIONAL_TAPS = 300
_MOST_ALGEBRAIC_TAPS = 80
_MOST_EQUATIONS = 1500
# For all the added filters of one completion, in the units of `_Conditions.work`.
_MOST_WORK = 10**9
# The product of the two filters' energies is 1 in an orthogonal bank, and larger in any other.
_MODEST_ENERGY = 16
_WORTH_MORE_TAPS = 16
_ROUNDING_ENERGY = 1e-24
_WORD_BITS = 64


def energy(f: Polynomial) -> Any:
    """Roughly the sum of the squared moduli, as a ball without a radius."""
    return sum((abs(accurate_ball(c)) ** 2 for _, c in f.scalar_terms()), flint.arb(0)).mid()


def short_dual(
    synthesis: Sequence[Polynomial], index: int, lattice: Lattice, *, stops_constants: bool
) -> Polynomial | None:
    """g such that, on the lattice, g * synthesis[index] is 1 and its other products are 0.

    None if no window of a manageable size holds one, or if solving for it would pass the budget.
    """
    partner = synthesis[index]
    points, stops = _window(partner, lattice)
    # The filters of a kernel often share a factor as long as a resultant, which would slow every solve.
    gains = [f.ring.constant(f.raw.leading_coefficient()) for f in synthesis]
    monic = Matrix(partner.ring, [[f / gain for f, gain in zip(synthesis, gains, strict=True)]])
    conditions, screening = (
        _Conditions(filters[0], index, lattice, stops_constants=stops_constants)
        for filters in (monic, matrix_modulo(monic, prime_field_for(monic)))
    )
    size = min(len(partner) + 2, len(points))
    while (needed := screening.shortest_prefix(points[:size])) is None:
        if size == len(points):
            return None
        size = min(2 * size, len(points))
    # Rounded taps nearly share zeros. The shortest solution is then huge, and a few more taps mend that.
    found: list[Polynomial] = []
    extra = 0
    work_left = _MOST_WORK // len(synthesis)
    while size := next((stop for stop in stops if stop >= needed + extra), 0):
        report("Shortening the added filters", f"{size} taps")
        work_left -= conditions.work(points[:size])
        if work_left < 0 or (dual := conditions.least_energy(points[:size])) is None:
            break
        found.append(dual / gains[index])
        is_modest = energy(found[-1]) * energy(partner) <= _MODEST_ENERGY
        if is_modest or extra > needed:
            break
        extra = max(2 * extra, size - needed + 2)
    least = min(map(energy, found), default=0)
    return next((g for g in found if energy(g) <= _WORTH_MORE_TAPS * least), None)


def _window(partner: Polynomial, lattice: Lattice) -> tuple[list[Exponents], list[int]]:
    """Exponents, nearest to the centre first; and the sizes of the windows, which keep a symmetry."""
    centre = doubled_centre(partner)
    sides = [side + max(map(abs, row)) for side, row in zip(extents(partner), lattice.rows, strict=True)]
    most = _MOST_RATIONAL_TAPS if partner.ring.field == QQ else _MOST_ALGEBRAIC_TAPS
    reaches = [2 * side for side in sides]
    while prod(2 * reach + 1 for reach in reaches) > 20 * most:
        reaches = [reach * 3 // 4 for reach in reaches]

    def remoteness(point: Exponents) -> Fraction:
        offsets = (Fraction(2 * a + c, side) for a, c, side in zip(point, centre, sides, strict=True))
        return sum((offset**2 for offset in offsets), Fraction(0))

    box = [range(-c // 2 - reach, -(c // 2) + reach + 1) for c, reach in zip(centre, reaches, strict=True)]
    ranked = sorted((remoteness(point), point) for point in product(*box))
    stops = list(range(1, min(len(ranked), most) + 1))
    if _is_nearly_symmetric(partner):
        stops = [stop for stop in stops if stop == len(ranked) or ranked[stop - 1][0] < ranked[stop][0]]
    return [point for _, point in ranked[: max(stops, default=0)]], stops


def _is_nearly_symmetric(f: Polynomial) -> bool:
    """Or antisymmetric. A design in floating point often misses that in its last digits."""
    image = mirrored(f, doubled_centre(f))
    return bool(min(energy(f - image), energy(f + image)) <= _ROUNDING_ENERGY * energy(f))


class _Conditions:
    def __init__(
        self, synthesis: Sequence[Polynomial], index: int, lattice: Lattice, *, stops_constants: bool
    ) -> None:
        self._ring = synthesis[0].ring
        self._lattice = lattice
        self._index = index
        self._stops_constants = stops_constants
        # A tap meets only those terms of the synthesis filters that it takes to the lattice.
        self._terms: dict[Exponents, list[tuple[int, Exponents, Any]]] = {}
        for k, f in enumerate(synthesis):
            for exponents, c in f.scalar_terms():
                coset = lattice.divide([-a for a in exponents])[1]
                self._terms.setdefault(coset, []).append((k, exponents, c))

    def shortest_prefix(self, points: list[Exponents]) -> int | None:
        """How many of the points a solution needs."""
        rows = self._rows(points)
        if len(rows) > _MOST_EQUATIONS:
            return None
        solved = solve_linear(self._ring.field, rows, len(points))
        return None if solved is None else 1 + max(pivot for pivot, value in solved.items() if value != 0)

    def work(self, points: list[Exponents]) -> int:
        """Of `least_energy`: the solution has as many digits as a determinant, and each takes one product."""
        bits = max(int(c.height_bits()) for terms in self._terms.values() for _, _, c in terms)
        return len(self._rows(points)) ** 3 * bits * (1 + bits // _WORD_BITS)

    def least_energy(self, points: list[Exponents]) -> Polynomial | None:
        """The solution of A g = b of least norm is A* y, where A A* y = b. That keeps the entries short."""
        field = self._ring.field
        size = len(points)
        rows = self._rows(points)
        left = scalar_matrix(field, [row[:-1] for row in rows], size)
        adjoint = scalar_matrix(
            field, [[field.conjugated(row[j]) for row in rows] for j in range(size)], len(rows)
        )
        normal = [[*products, row[-1]] for products, row in zip((left * adjoint).tolist(), rows, strict=True)]
        if (solved := solve_linear(field, normal, len(rows))) is None:
            return None
        taps = adjoint * scalar_matrix(field, [[solved.get(k, field.scalar(0))] for k in range(len(rows))], 1)
        return self._ring.from_scalars({point: taps[j, 0] for j, point in enumerate(points)})

    def _rows(self, points: list[Exponents]) -> list[list[Any]]:
        """Each ends with its right side."""
        zero = self._ring.field.scalar(0)
        one = self._ring.field.scalar(1)
        rows = {(self._index, self._ring.zero_exponents): [*[zero] * len(points), one]}
        for j, point in enumerate(points):
            for k, exponents, c in self._terms.get(self._lattice.divide(point)[1], []):
                place = k, tuple(map(add, point, exponents))
                if place not in rows:
                    rows[place] = [zero] * (len(points) + 1)
                rows[place][j] = c
        if self._stops_constants:
            return [*rows.values(), [*[one] * len(points), zero]]
        return list(rows.values())
