"""Splitting the last axes of an array into its phases x[M m - c], and merging them again."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from certalg.algebra import Polynomial
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import Box, numpy_module


def reach(polynomials: Sequence[Polynomial]) -> int:
    return max((abs(a) for f in polynomials for e, _ in f.scalar_terms() for a in e), default=0)


def diagonal_of(lattice: Lattice) -> list[int] | None:
    """The factor for each axis, if the sampling matrix is diagonal and positive."""
    if any(row[i] != sum(map(abs, row)) for i, row in enumerate(lattice.rows)):
        return None
    return [row[i] for i, row in enumerate(lattice.rows)]


def subband_box(signal: Box, lattice: Lattice, width: int, *, periodic: bool) -> Box:
    """Where the phases lie, with room to shift them by `width`."""
    if periodic:
        return Box(signal.start, lattice.divide(signal.shape)[0])
    sides = [(first, first + size - 1) for first, size in zip(signal.start, signal.shape, strict=True)]
    corners = list(zip(*(lattice.divide(corner)[0] for corner in product(*sides)), strict=True))
    return Box(
        tuple([min(ends) - width for ends in corners]),
        tuple([max(ends) - min(ends) + 2 * width + 2 for ends in corners]),
    )


def split(array: Any, lattice: Lattice, signal: Box, bands: Box, *, periodic: bool) -> list[Any]:
    phases = []
    for inside, places in _places(lattice, signal, bands, periodic):
        phase = zeros_on(bands, array)
        phase[..., *inside] = array[..., *places]
        phases.append(phase)
    return phases


def merge(phases: list[Any], lattice: Lattice, signal: Box, bands: Box, *, periodic: bool) -> Any:
    array = zeros_on(signal, phases[0], numpy_module().result_type(*{phase.dtype for phase in phases}))
    for phase, (inside, places) in zip(phases, _places(lattice, signal, bands, periodic), strict=True):
        array[..., *places] = phase[..., *inside]
    return array


def zeros_on(box: Box, like: Any, dtype: Any = None) -> Any:
    """With the leading axes of `like`, and its order in memory, so that copying transposes nothing."""
    return numpy_module().zeros_like(like, dtype, shape=like.shape[: -len(box.shape)] + box.shape)


def _places(lattice: Lattice, signal: Box, bands: Box, periodic: bool) -> Iterator[tuple[Any, Any]]:
    """For each coset, which samples of the phase lie in the signal, and where, as two indices."""
    numpy = numpy_module()
    factors = diagonal_of(lattice)
    if factors and not periodic:
        for coset in lattice.cosets:
            sides = zip(factors, coset, signal.start, signal.shape, bands.start, bands.shape, strict=True)
            inside, places = zip(*(_slices(*side) for side in sides), strict=True)
            yield inside, places
    elif factors:
        for coset in lattice.cosets:
            wrapped = [
                (numpy.arange(0, size, factor) + factor * first - offset) % size
                for factor, first, offset, size in zip(factors, bands.start, coset, signal.shape, strict=True)
            ]
            yield (), numpy.ix_(*wrapped)
    else:
        column = (-1, *[1] * len(bands.start))
        points = numpy.tensordot(
            lattice.rows, numpy.indices(bands.shape) + numpy.reshape(bands.start, column), 1
        )
        for coset in lattice.cosets:
            indices = points - numpy.add(coset, signal.start).reshape(column)
            mask = ((indices >= 0) & (indices < numpy.reshape(signal.shape, column))).all(axis=0)
            yield mask.nonzero(), tuple([index[mask] for index in indices])


def _slices(factor: int, coset: int, start: int, size: int, first: int, count: int) -> tuple[slice, slice]:
    """Entry k of the phase is entry factor * k + offset of the signal."""
    offset = factor * first - coset - start
    low = max(0, -(offset // factor))
    high = max(low, min(count, -((offset - size) // factor)))
    return slice(low, high), slice(factor * low + offset, factor * high + offset, factor)
