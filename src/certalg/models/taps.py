"""Filters as arrays with an origin, and as the Laurent polynomials sum of h[n] z^-n."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from certalg.algebra import Polynomial, Ring
from certalg.errors import InputError
from certalg.extras import optional
from certalg.formats import Text, read_matrix
from certalg.formats.arrays import Array, Doubles, checked_origin, is_binary, read_arrays


@dataclass(frozen=True)
class Taps:
    """One filter, as an array of taps with an origin.

    Args:
        values: The array. `values[origin + n]` is the tap at position n.
        origin: The index of position 0. It may be "centre", and may lie outside. By default the first entry.

    Examples:
        >>> from certalg import FilterBank, Taps
        >>> FilterBank([Taps([1, 2, 1], "centre")], 1).filters
        (z + 2 + z^-1,)
    """

    values: Any
    origin: Any = None

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """The values without their origin, as in `numpy.asarray(taps, float)`."""
        numpy = optional("numpy", "an array of taps")
        is_written = isinstance(self.values, Polynomial | Text | os.PathLike)
        if not is_written and not any(isinstance(v, str) for v in numpy.array(self.values, object).flat):
            return numpy.array(self.values, dtype)
        read = _read(self.values, "the filter", None)
        if isinstance(read, Polynomial):
            return numpy.array(taps_of(read).values, dtype)
        values = numpy.zeros(read.shape, object)
        for index, entry in read.entries.items():
            values[index] = sum(entry.terms().values())
        return numpy.array(values, dtype)


def ring_for(dimensions: int, field: Any) -> Ring:
    return Ring(["z"] if dimensions == 1 else [f"z{k + 1}" for k in range(dimensions)], field, laurent=True)


def taps_of(f: Polynomial, box: Sequence[range] = ()) -> Taps:
    """Nested lists of exact numbers, on the smallest box unless one is given."""
    terms, box = {tuple([-a for a in e]): c for e, c in f.terms().items()}, box or box_of([f])

    def nested(position: tuple[int, ...]) -> Any:
        if len(position) == len(box):
            return terms.get(position, 0)
        return [nested((*position, n)) for n in box[len(position)]]

    return Taps(nested(()), tuple([-side.start for side in box]))


def box_of(filters: Sequence[Polynomial]) -> list[range]:
    """The positions of the taps, in each dimension."""
    exponents = [e for f in filters for e, _ in f.scalar_terms()] or [filters[0].ring.zero_exponents]
    return [range(-max(powers), 1 - min(powers)) for powers in zip(*exponents, strict=True)]


def read_filters(sources: Sequence[Any], origin: Any, dimensions: int | None, field: Any) -> list[Polynomial]:
    """A source with one dimension more than the lattice is a stack of filters."""
    given = [source if isinstance(source, Taps) else Taps(source, origin) for source in sources]
    read = [
        (field is None and Doubles.of(taps.values)) or _read(taps.values, f"filter {k + 1}", field)
        for k, taps in enumerate(given)
    ]
    if dimensions is None:
        dimensions = (
            max(len(f.ring.variables if isinstance(f, Polynomial) else f.squeezed().shape) for f in read) or 1
        )
    filters = [
        f
        for k, (item, taps) in enumerate(zip(read, given, strict=True), 1)
        for f in (
            _from_array(item, taps.origin, dimensions, k)
            if isinstance(item, Array | Doubles)
            else [_renamed(item, dimensions, k)]
        )
    ]
    ring = sum((0 * f for f in filters), filters[0].ring.zero).ring
    return list(map(ring, filters))


def _read(source: Any, label: str, field: Any) -> Array | Polynomial:
    if isinstance(source, Array):
        return source
    is_text = isinstance(source, str | Text | os.PathLike) and not is_binary(source)
    if is_text or isinstance(source, Polynomial) or getattr(source, "is_Add", False):
        matrix = read_matrix(source, field=field)
        if matrix.shape == (1, 1):
            return matrix[0, 0]
        source = matrix
    return read_arrays({label: source}, field)[0][0]


def _renamed(f: Polynomial, dimensions: int, number: int) -> Polynomial:
    ring = ring_for(dimensions, f.ring.field)
    if set(f.ring.variables) <= set(ring.variables):
        return ring(f)
    if len(f.ring.variables) != dimensions:
        raise InputError(
            f"filter {number} is in {', '.join(f.ring.variables)}; use {', '.join(ring.variables)}"
        )
    return ring.from_scalars(dict(f.scalar_terms()))


def _from_array(array: Array | Doubles, origin: Any, dimensions: int, number: int) -> list[Polynomial]:
    array = array.squeezed() if dimensions == 1 else array
    if len(array.shape) not in (dimensions, dimensions + 1):
        raise InputError(
            f"filter {number} has {len(array.shape)} dimensions, but the lattice has {dimensions}"
        )
    shape = array.shape[-dimensions:]
    arrays: Sequence[Array | Doubles] = array.unstacked() if len(array.shape) > dimensions else [array]
    if isinstance(origin, str) and origin in ("centre", "center"):
        origin = [(size - 1) // 2 for size in shape]
    ring = ring_for(dimensions, array.field)
    return [part.polynomial(ring, checked_origin(origin, dimensions), -1) for part in arrays]
