"""Exact stages of rank one whose product is near a given matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.banks import ball_series as balls
from certalg.engines.banks.arrangements import Arrangement, arrangements, lag_defect, working_precision
from certalg.engines.banks.numeric_peeling import Layer
from certalg.engines.banks.peeling import Stage, adjoint, support
from certalg.engines.banks.rounding import PROJECTOR_NOISE, integer_direction, orthonormal
from certalg.engines.polynomial.size_bounds import upper_bound
from certalg.isolation import report

_SPARE_BITS = 12
_DOUBLE_BITS = 56
_MOST_ROWS_IN_DOUBLES = 8  # the exact product of larger stages is costly, so they get only the bits they need


@dataclass(frozen=True)
class NearbyStages:
    """No coefficient of the product differs from the matrix's by more than `distance`."""

    delay: Polynomial
    stages: list[Stage]
    constant: Matrix
    distance: Fraction


def largest_coefficient(matrix: Matrix) -> Fraction:
    """At least the modulus of every coefficient."""
    return max(
        (upper_bound(c) for f in matrix.nonzero_entries() for c in f.raw.coeffs()), default=Fraction(0)
    )


def nearby_stages(matrix: Matrix, tolerance: Fraction, imaginary_unit: Polynomial | None) -> NearbyStages:
    """The first product found within the tolerance, or else the nearest. The matrix is not zero.

    Without the imaginary unit the factors are real.
    """
    ring = matrix.ring
    powers = list(zip(*support(matrix), strict=True))
    signs = [-1 if max(listed) <= 0 > min(listed) else 1 for listed in powers]
    low = tuple(min(listed) if sign > 0 else max(listed) for sign, listed in zip(signs, powers, strict=True))
    delays = [variable**sign for variable, sign in zip(ring.gens, signs, strict=True)]
    size = largest_coefficient(matrix)
    bits = int(size / tolerance).bit_length() + _SPARE_BITS
    if len(matrix) <= _MOST_ROWS_IN_DOUBLES:
        bits = max(bits, _DOUBLE_BITS)

    def rounded(found: Arrangement) -> NearbyStages:
        layers, constant = _on_the_left(found)
        scaled = _rounded_constant(constant, _ball(size), bits, found.misfit + goal, imaginary_unit, ring)
        total = scaled * ring.monomial(low)
        stages: list[Stage] = []
        for layer in reversed(layers):
            for vector in _directions(layer.projector, bits, imaginary_unit, ring):
                report("Multiplying the rounded factors", f"{len(stages)} so far")
                dual = adjoint(vector) / (adjoint(vector) @ vector)[0, 0]
                stages.append(Stage(delays[layer.variable], vector @ dual))
                total += vector @ (dual @ total * (delays[layer.variable] - 1))
        return NearbyStages(ring.monomial(low), stages[::-1], scaled, largest_coefficient(total - matrix))

    with flint.ctx.workprec(working_precision(bits)):
        # At the size 1, the thresholds of the search do not depend on the bank's gain.
        given = balls.series_of(matrix / size, low, signs, is_complex=imaginary_unit is not None)
        allowed = _ball(tolerance / size)
        goal = min(allowed / 2, 4 * lag_defect(given) + flint.arb(2) ** (4 - bits)).mid()
        results = []
        postponed = []
        for found in arrangements(given, goal):
            if not found.misfit <= allowed:
                postponed.append(found)
                continue
            results.append(rounded(found))
            if results[-1].distance <= tolerance:
                return results[-1]
        if postponed:
            results.append(rounded(min(postponed, key=lambda found: found.misfit)))
    return min(results, key=lambda result: result.distance)


def _ball(number: Fraction) -> Any:
    return flint.arb(flint.fmpq(number.numerator, number.denominator)).mid()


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


def _directions(projector: Any, bits: int, imaginary_unit: Polynomial | None, ring: Ring) -> Iterator[Matrix]:
    """Columns of integers, which are orthogonal and span the projector's range but for their rounding."""
    for _ in range(projector.nrows()):
        weight, column = balls.leading_direction(projector)
        if not weight > PROJECTOR_NOISE:
            return
        unit = balls.normalized(column)
        projector = balls.deflated(projector, unit)
        if imaginary_unit is not None:
            # The vector times i spans the same complex line.
            half = unit.nrows() // 2
            entries = unit.entries()
            turned = flint.arb_mat(2 * half, 1, [*(-entry for entry in entries[half:]), *entries[:half]])
            projector = balls.deflated(projector, turned)
        yield _folded([[entry] for entry in integer_direction(unit, bits)], imaginary_unit, ring)


def _rounded_constant(
    constant: Any, size: Any, bits: int, noise: Any, imaginary_unit: Polynomial | None, ring: Ring
) -> Matrix:
    """`size` times the constant. A small real one that keeps angles up to the noise then does so exactly."""
    gram = constant.transpose() * constant
    gain = (gram.trace() / gram.nrows()).mid().sqrt()
    keeps_angles = gain > 0 and balls.largest([gram - gain * gain]) <= noise * gain
    if keeps_angles and imaginary_unit is None and constant.nrows() <= _MOST_ROWS_IN_DOUBLES:
        is_unit = abs(gain * size - 1) <= noise * size / 2
        scale = 1 if is_unit else _dyadic(gain * size, size, bits)
        return Matrix(ring, (orthonormal(constant, bits) * scale).tolist())
    rows = [[_dyadic(entry * size, size, bits) for entry in row] for row in constant.tolist()]
    if imaginary_unit is not None:
        rows = [row[: len(row) // 2] for row in rows]
    return _folded(rows, imaginary_unit, ring)


def _dyadic(number: Any, size: Any, bits: int) -> Any:
    """With this many bits for a number of this size."""
    mantissa, exponent = size.man_exp()
    step = flint.fmpq(2) ** (int(exponent) + mantissa.bit_length() - bits)
    return round_ball(number / step) * step


def _folded(rows: list[list[Any]], imaginary_unit: Polynomial | None, ring: Ring) -> Matrix:
    """From the real parts above the imaginary parts."""
    if imaginary_unit is None:
        return Matrix(ring, rows)
    half = len(rows) // 2
    return Matrix(ring, rows[:half]) + Matrix(ring, rows[half:]) * imaginary_unit
