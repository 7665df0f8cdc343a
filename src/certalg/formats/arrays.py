"""Arrays of numbers with any number of dimensions: nested lists, NumPy, and CSV, .npy and .mat files."""

import cmath
import os
import reprlib
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from math import prod
from typing import Any

import flint

from certalg.algebra import QQ, Field, Matrix, Polynomial, Ring
from certalg.algebra.flat_terms import from_flat_terms
from certalg.algebra.limits import MAX_DIMENSION
from certalg.algebra.syntax.input_limits import MAX_ARRAY_DIMENSIONS, MAX_TERMS, TOO_MANY_TERMS
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError
from certalg.formats.binary import dense
from certalg.formats.reading import read_matrices, read_polynomial
from certalg.formats.tables.files import is_binary, stored_array
from certalg.formats.text.characters import Text, load

__all__ = ["Array", "Doubles", "checked_origin", "is_binary", "read_arrays", "shape_of"]


@dataclass(frozen=True)
class Array:
    """Exact constants, keyed by their indices."""

    shape: tuple[int, ...]
    entries: dict[tuple[int, ...], Polynomial]

    @classmethod
    def of(cls, matrix: Matrix) -> "Array":
        return cls(matrix.shape, {(i, j): f for i, row in enumerate(matrix) for j, f in enumerate(row)})

    @property
    def field(self) -> Field:
        return next(iter(self.entries.values())).ring.field

    def unstacked(self) -> list["Array"]:
        """The arrays along the first dimension."""
        layers: list[dict[tuple[int, ...], Polynomial]] = [{} for _ in range(self.shape[0])]
        for index, f in self.entries.items():
            layers[index[0]][index[1:]] = f
        return [Array(self.shape[1:], entries) for entries in layers]

    def squeezed(self) -> "Array":
        """A single row or column as one dimension, since files and MATLAB have no other vectors."""
        if len(self.shape) != 2 or 1 not in self.shape:
            return self
        return Array((prod(self.shape),), {(sum(index),): f for index, f in self.entries.items()})

    def polynomial(self, ring: Ring, origin: Sequence[int] = (), sign: int = 1) -> Polynomial:
        """The entry at origin + k is the coefficient of the variables to the power sign * k."""
        origin = origin or [0] * len(self.shape)
        return ring.from_terms(
            {
                tuple(
                    [sign * (a - b) for a, b in zip(index, origin, strict=True)]
                ): f.raw.leading_coefficient()
                for index, f in self.entries.items()
                if f
            }
        )


@dataclass(frozen=True)
class Doubles:
    """Finite machine numbers, row by row. They become a polynomial at once, and not one for each entry."""

    shape: tuple[int, ...]
    numbers: Sequence[Any]
    field: Field

    @classmethod
    def of(cls, source: Any) -> "Doubles | None":
        """None for anything else, which `read_arrays` reads or refuses."""
        numpy = sys.modules.get("numpy")
        if numpy and type(source) is numpy.ndarray and source.dtype.char in "bhilqBHILQefdFD":
            shape = source.shape
        elif type(source) is list and all(isinstance(number, float | complex) for number in source):
            shape = (len(source),)
        else:
            return None
        if not 0 < len(shape) <= 3 or not 0 < prod(shape) <= MAX_TERMS or max(shape) > MAX_DIMENSION:
            return None
        numbers = source if type(source) is list else source.ravel().tolist()
        if not all(map(cmath.isfinite, numbers)):
            return None
        return cls(shape, numbers, _gaussian_field() if any(number.imag for number in numbers) else QQ)

    def unstacked(self) -> list["Doubles"]:
        size = prod(self.shape[1:])
        starts = range(0, len(self.numbers), size)
        return [Doubles(self.shape[1:], self.numbers[k : k + size], self.field) for k in starts]

    def squeezed(self) -> "Doubles":
        is_vector = len(self.shape) == 2 and 1 in self.shape
        return Doubles((len(self.numbers),), self.numbers, self.field) if is_vector else self

    def polynomial(self, ring: Ring, origin: Sequence[int], sign: int) -> Polynomial:
        """As for an `Array`. The ring is over `field`."""
        powers = [[sign * (k - o) for k in range(side)] for side, o in zip(self.shape, origin, strict=True)]
        parts = [number.real for number in self.numbers]
        if self.field != QQ:
            powers.append([0, 1])
            parts = [part for number in self.numbers for part in (number.real, number.imag)]
        ratios = {e: part.as_integer_ratio() for e, part in zip(product(*powers), parts, strict=True) if part}
        denominator = max((bottom for _, bottom in ratios.values()), default=1)  # all are powers of two
        integers = {e: top * (denominator // bottom) for e, (top, bottom) in ratios.items()}
        return from_flat_terms(ring, integers, flint.fmpz(denominator))


@cache
def _gaussian_field() -> Field:
    return read_polynomial("I").ring.field


def read_arrays(sources: Mapping[str, Any], field: Any = None) -> tuple[list[Array], Field]:
    """All over one field. The keys name the sources in errors."""
    tables: dict[str, Any] = {}
    layouts = []
    for label, source in sources.items():
        if is_binary(source):
            label, source = _stored(load(source) if isinstance(source, os.PathLike) else source)
        shape = shape_of(source, Place(label))
        if 0 in shape:
            raise Place(label).error("the array is empty")
        source = dense(source)
        slices = dict(_slices(source, shape, label + " " * sum(name.startswith(label) for name in tables)))
        layouts.append((label, shape, list(slices)))
        tables |= slices
    matrices = dict(zip(tables, read_matrices(tables, field=field), strict=True))
    arrays = []
    for label, shape, names in layouts:
        first = matrices[names[0]]
        if used := [
            x for name in names for f in matrices[name].nonzero_entries() for x in f.used_variables()
        ]:
            raise Place(label).error(f"expected an array of numbers, but it holds the name {used[0]}")
        if len(shape) <= 2:
            arrays.append(Array.of(first).squeezed() if len(shape) == 1 else Array.of(first))
            continue
        if any(matrices[name].shape != first.shape for name in names):
            raise Place(label).error("the array is ragged")
        parts = zip(product(*map(range, shape[:-2])), names, strict=True)
        arrays.append(
            Array(
                shape, {(*i, *j): f for i, name in parts for j, f in Array.of(matrices[name]).entries.items()}
            )
        )
    return arrays, first.ring.field


def _stored(file: Text) -> tuple[str, Any]:
    array = stored_array(file)
    return file.name, file if array is None else array


def shape_of(source: Any, place: Place) -> tuple[int, ...]:
    """That of nested lists, by their first items, or of an array. Text has none."""
    shape: list[int] = []
    while isinstance(source, list | tuple):
        if len(shape) > MAX_ARRAY_DIMENSIONS:
            raise place.error(
                f"the lists are nested too deeply: an array has at most {MAX_ARRAY_DIMENSIONS} dimensions"
            )
        shape.append(len(source))
        source = source[0] if source else None
    whole = (*shape, *getattr(source, "shape", ()))
    if prod(whole) > MAX_TERMS or prod(whole[:-2]) > MAX_DIMENSION:
        raise place.limit(TOO_MANY_TERMS)
    return whole


def _slices(source: Any, shape: tuple[int, ...], label: str) -> Iterator[tuple[str, Any]]:
    if len(shape) <= 2:
        yield label, source
        return
    if not hasattr(source, "__len__") or len(source) != shape[0]:
        raise Place(label).error("the array is ragged")
    for index, part in enumerate(source):
        yield from _slices(part, shape[1:], f"{label}[{index}]")


def checked_origin(origin: Any, dimensions: int) -> tuple[int, ...]:
    listed = (
        [0] * dimensions if origin is None else [origin] if not hasattr(origin, "__len__") else list(origin)
    )
    if len(listed) != dimensions or not all(hasattr(index, "__index__") for index in listed):
        shown = reprlib.repr(origin)
        raise InputError(f"the origin must be {dimensions} integers, one for each dimension, not {shown}")
    return tuple(map(int, listed))
