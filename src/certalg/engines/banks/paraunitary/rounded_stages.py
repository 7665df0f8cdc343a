"""Exact stages whose product is near a given matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from operator import mul
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.numberfields.root_discs import real_ball
from certalg.engines.banks.paraunitary import ball_series as balls
from certalg.engines.banks.paraunitary.arrangements import (
    Arrangement,
    arrangements,
    lag_defect,
    working_precision,
)
from certalg.engines.banks.paraunitary.ball_series import Series
from certalg.engines.banks.paraunitary.numeric_peeling import Layer
from certalg.engines.banks.paraunitary.peeling import Stage, support
from certalg.engines.banks.paraunitary.rounding import (
    PROJECTOR_NOISE,
    integer_direction,
    orthonormal,
    projector_on,
)
from certalg.engines.polynomial.rounding import require_within_reach
from certalg.engines.polynomial.size_bounds import largest_coefficient
from certalg.isolation import report

_SPARE_BITS = 12
_DOUBLE_BITS = 56
_MOST_ROWS_IN_DOUBLES = 8  # the exact product of larger stages is costly, so they get only the bits they need
# The verifier's products of entries. Beyond this, stages that commute are merged into one of higher rank.
_MOST_RANK_ONE_WORK = 100_000


@dataclass(frozen=True)
class NearbyStages:
    """No coefficient of the product differs from the matrix's by more than `distance`."""

    delay: Polynomial
    stages: list[Stage]
    constant: Matrix
    distance: Fraction


def nearby_stages(matrix: Matrix, tolerance: Fraction, imaginary_unit: Polynomial | None) -> NearbyStages:
    """The first product found within the tolerance, or else the nearest. The matrix is not zero.

    The imaginary unit is None for a real matrix.
    """
    require_within_reach(tolerance / largest_coefficient(matrix), "the tolerance")
    search = _Search(matrix, tolerance, imaginary_unit)
    with flint.ctx.workprec(working_precision(search.bits)):
        # At the size 1, the thresholds of the search do not depend on the bank's gain.
        scaled = matrix / search.size
        given = balls.series_of(scaled, search.low, search.signs, is_complex=imaginary_unit is not None)
        allowed = _ball(tolerance / search.size)
        goal = min(allowed / 2, 4 * lag_defect(given) + flint.arb(2) ** (4 - search.bits)).mid()
        results = []
        postponed = []
        for found in arrangements(given, goal):
            if not found.misfit <= allowed:
                postponed.append(found)
                continue
            results.append(search.rounded(found, noise=min(found.misfit + goal, allowed - found.misfit)))
            if results[-1].distance <= tolerance:
                return results[-1]
        if postponed:
            results.append(search.rounded(min(postponed, key=lambda found: found.misfit), noise=goal))
    return min(results, key=lambda result: result.distance)


class _Search:
    """The matrix is z^low times a polynomial in the variables z^sign, with coefficients up to `size`."""

    def __init__(self, matrix: Matrix, tolerance: Fraction, imaginary_unit: Polynomial | None) -> None:
        self._matrix = matrix
        self._imaginary_unit = imaginary_unit
        powers = list(zip(*support(matrix), strict=True))
        self.signs = [-1 if max(listed) <= 0 > min(listed) else 1 for listed in powers]
        self.low = tuple(min(p) if sign > 0 else max(p) for sign, p in zip(self.signs, powers, strict=True))
        self.size = largest_coefficient(matrix)
        self.bits = int(self.size / tolerance).bit_length() + _SPARE_BITS
        if len(matrix) <= _MOST_ROWS_IN_DOUBLES:
            self.bits = max(self.bits, _DOUBLE_BITS)

    def rounded(self, found: Arrangement, noise: Any) -> NearbyStages:
        ring = self._matrix.ring
        layers, numeric = _on_the_left(found)
        constant = self._constant(numeric, noise)
        total = {ring.zero_exponents: constant}
        stages: list[Stage] = []
        for variable, rows in reversed(self._spans(layers)):
            report("Multiplying the rounded factors", f"{len(stages)} so far")
            projector = projector_on(flint.fmpq_mat(rows))
            total = balls.delayed(total, variable, projector)
            delay = ring.gens[variable] ** self.signs[variable]
            stages.append(Stage(delay, self._folded({ring.zero_exponents: projector})))
        delay = ring.monomial(self.low)
        distance = largest_coefficient(self._folded(total) * delay - self._matrix)
        return NearbyStages(delay, stages[::-1], self._folded({ring.zero_exponents: constant}), distance)

    def _spans(self, layers: list[Layer]) -> list[tuple[int, list[list[Any]]]]:
        """For each stage its variable, and rows of integers that span its range."""
        lines = [(layer.variable, list(self._lines(layer.projector))) for layer in layers]
        single = [(variable, rows) for variable, listed in lines for rows in listed]
        height, width = self._matrix.shape
        if len(single) * height * height * width <= _MOST_RANK_ONE_WORK:
            return single
        return [(variable, list(chain(*listed))) for variable, listed in lines if listed]

    def _lines(self, projector: Any) -> Iterator[list[list[Any]]]:
        """Orthogonal lines that span the range, but for rounding. A complex line has two real vectors."""
        for _ in range(projector.nrows()):
            weight, column = balls.leading_direction(projector)
            if not weight > PROJECTOR_NOISE:
                return
            rows = [integer_direction(column, self.bits)]
            projector = balls.deflated(projector, balls.normalized(column))
            if self._imaginary_unit is not None:
                half = column.nrows() // 2
                rows.append([*(-entry for entry in rows[0][half:]), *rows[0][:half]])
                projector = balls.deflated(projector, balls.normalized(flint.arb_mat(2 * half, 1, rows[1])))
            yield rows

    def _constant(self, numeric: Any, noise: Any) -> Any:
        """A small real one that keeps angles up to the noise then does so exactly."""
        size = _ball(self.size)
        mantissa, exponent = size.man_exp()
        step = flint.fmpq(2) ** (int(exponent) + mantissa.bit_length() - self.bits)
        if self._imaginary_unit is None and numeric.ncols() <= numeric.nrows() <= _MOST_ROWS_IN_DOUBLES:
            gain = ((numeric.transpose() * numeric).trace() / numeric.ncols()).mid().sqrt()
            rotation = orthonormal(numeric, self.bits)
            for scale in (1, round_ball(gain * size / step) * step):
                if balls.largest([flint.arb_mat(rotation * scale) / size - numeric]) <= noise:
                    return rotation * scale
        return flint.fmpq_mat([[round_ball(c * size / step) * step for c in row] for row in numeric.tolist()])

    def _folded(self, series: Series) -> Matrix:
        """In a complex matrix the imaginary parts are below the real parts."""
        height, width = balls.shape_of(series)
        signed = {tuple(map(mul, key, self.signs)): c for key, c in series.items()}
        whole = balls.matrix_of(signed, self._matrix.ring)
        if self._imaginary_unit is None:
            return whole
        return whole[: height // 2, : width // 2] + whole[height // 2 :, : width // 2] * self._imaginary_unit


def _ball(number: Fraction) -> Any:
    return real_ball(number).mid()


def _on_the_left(found: Arrangement) -> tuple[list[Layer], Any]:
    """Layers and a constant. Those on the right move through a constant C that keeps angles, as C P C^T."""
    constant = balls.summed(found.core.values())
    left = _delay_layers(found.row_delays)
    right = _delay_layers(found.column_delays)
    if found.is_transposed:
        constant = constant.transpose()
        right = [*reversed(found.layers), *right]
    else:
        left += found.layers
    gain = balls.largest([constant.transpose() * constant])
    if not gain > 0:
        return left, constant
    for layer in right:
        moved = (constant * layer.projector * constant.transpose() / gain).mid()
        left.append(Layer(layer.variable, moved))
    return left, constant


def _delay_layers(delays: list[Exponents]) -> list[Layer]:
    """The factors of a diagonal matrix of monomials."""
    layers = []
    for variable, powers in enumerate(zip(*delays, strict=True)):
        for level in range(max(powers)):
            projector = flint.arb_mat(len(powers), len(powers))
            for i, power in enumerate(powers):
                projector[i, i] = 1 if power > level else 0
            layers.append(Layer(variable, projector))
    return layers
