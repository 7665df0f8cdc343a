"""Lifting steps applied to arrays: in floating point, or rounded so that integers stay integers."""

from collections.abc import Sequence
from math import lcm
from typing import Any

from certalg.algebra import AlgebraicNumber, Polynomial
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import Box, largest, numpy_module
from certalg.engines.banks.transforms import phases
from certalg.engines.banks.transforms.convolutions import convolved, floating_terms, shifted
from certalg.engines.stability.polydisc_forms import fixed_point_terms
from certalg.engines.unimodular.steps import Word

_IRRATIONAL_BITS = 48
# Two numbers below this have a sum that fits in int64.
_MACHINE_LIMIT = 2**62
# Doubles hold integers below this exactly, and sums below it to a small part of 1.
_DOUBLE_LIMIT = 2**44


class LiftingStage:
    """Shifts wrap around in the box of the subbands, so `synthesize` undoes `analyze` whatever its size.

    The result is that of a signal that goes on with zeros if `width` is as far as the whole scheme shifts.
    Rounded steps do not cancel each other, so they need `rounded_reach`.
    """

    def __init__(
        self, steps: Word, scaling: Sequence[Polynomial], lattice: Lattice, width: int, *, integer: bool
    ) -> None:
        self.channels = len(scaling)
        self._steps = steps
        self._scaling = scaling
        self._lattice = lattice
        self._width = width
        self._integer = integer

    def box(self, signal: Box, *, periodic: bool) -> Box:
        return phases.subband_box(signal, self._lattice, self._width, periodic=periodic)

    def analyze(self, array: Any, signal: Box, bands: Box, *, periodic: bool) -> list[Any]:
        arrays = phases.split(array, self._lattice, signal, bands, periodic=periodic)
        for source, target, f in self._steps:
            arrays[target] = self._added(arrays[target], f, arrays[source], 1)
        return list(map(self._scaled, arrays, self._scaling))

    def synthesize(self, arrays: list[Any], signal: Box, bands: Box, *, periodic: bool) -> Any:
        arrays = [self._scaled(array, f**-1) for array, f in zip(arrays, self._scaling, strict=True)]
        for source, target, f in reversed(self._steps):
            arrays[target] = self._added(arrays[target], f, arrays[source], -1)
        return phases.merge(arrays, self._lattice, signal, bands, periodic=periodic)

    def _added(self, target: Any, f: Polynomial, source: Any, sign: int) -> Any:
        if not self._integer:
            change = convolved(floating_terms(f), source)
        else:
            change = _rounded(f, source)
            if target.dtype != object and largest(target) >= _MACHINE_LIMIT:
                target = target.astype(object)
        return target + change if sign > 0 else target - change

    def _scaled(self, array: Any, unit: Polynomial) -> Any:
        if not self._integer:
            return convolved(floating_terms(unit), array)
        (delay,) = unit.terms()
        return shifted(array, delay)


def rounded_reach(steps: Word, scaling: Sequence[Polynomial]) -> int:
    """How far a sample can spread through the steps and the delays, if no terms cancel."""
    width = 0
    for axis in range(len(scaling[0].ring.variables)):
        for sign in (1, -1):
            spread = [0] * len(scaling)
            for source, target, f in steps:
                reached = [spread[source] + sign * e[axis] for e, _ in f.scalar_terms()]
                spread[target] = max([spread[target], *reached])
            for far, unit in zip(spread, scaling, strict=True):
                width = max(width, far + sign * unit.lowest_exponents()[axis])
    return width


def _rounded(f: Polynomial, array: Any) -> Any:
    """The filtered array, each entry rounded exactly to the nearest integer, and halves upwards."""
    scale, weights = _integer_weights(f)
    if array.dtype != object:
        size = max(largest(array), 1)
        bound = size * sum(map(abs, weights.values()))
        if 2 * (bound + scale) < _MACHINE_LIMIT:
            return _nearest(convolved(weights, array), scale)
        if size < _DOUBLE_LIMIT and bound < _DOUBLE_LIMIT * scale:
            return _rounded_through_doubles(weights, scale, array, bound / scale)
    return _nearest(convolved(weights, array.astype(object, copy=False)), scale)


def _rounded_through_doubles(weights: dict[Any, int], scale: int, array: Any, bound: float) -> Any:
    """Doubles settle every entry that is not close to a half. The others are done again in integers.

    So the result never depends on how a machine rounds. `bound` is at least the sum of the terms' moduli.
    """
    numpy = numpy_module()
    estimate = convolved({e: weight / scale for e, weight in weights.items()}, array.astype(float))
    nearest = numpy.rint(estimate)
    # The quotient, the product and each addition are off by at most 2^-53 of the bound. This is twice that.
    error = (len(weights) + 2) * (bound + 1) * 2.0**-52
    doubtful = abs(estimate - nearest) >= 0.5 - error
    result = nearest.astype(numpy.int64)
    if doubtful.any():
        total = sum(shifted(array, e)[doubtful].astype(object) * weight for e, weight in weights.items())
        result[doubtful] = _nearest(total, scale)
    return result


def _nearest(numerators: Any, scale: int) -> Any:
    return (2 * numerators + scale) // (2 * scale)


def _integer_weights(f: Polynomial) -> tuple[int, dict[Any, int]]:
    """A common denominator, and the numerators. Irrational coefficients are rounded to fixed point."""
    terms: dict[Any, Any] = f.terms()
    if any(isinstance(c, AlgebraicNumber) for c in terms.values()):
        return 2**_IRRATIONAL_BITS, fixed_point_terms(f, _IRRATIONAL_BITS)
    scale = lcm(*(c.denominator for c in terms.values()))
    return scale, {e: int(c * scale) for e, c in terms.items()}
