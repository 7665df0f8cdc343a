"""Arrays of numbers with any number of dimensions: nested lists, NumPy, and CSV, .npy and .mat files."""

import os
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

from certalg.algebra import Field, Matrix, Polynomial, Ring
from certalg.algebra.limits import MAX_DIMENSION
from certalg.algebra.syntax.input_limits import MAX_CHARACTERS, MAX_TERMS, TOO_LONG, TOO_MANY_TERMS
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import CertalgError, InputError
from certalg.extras import optional
from certalg.formats.reading import read_matrices

_MOST_DIMENSIONS = 32
_MATLAB_CONTAINERS = ("struct", "object", "opaque")


@dataclass(frozen=True)
class Array:
    """Exact constants, keyed by their indices."""

    shape: tuple[int, ...]
    entries: dict[tuple[int, ...], Polynomial]

    @classmethod
    def of(cls, matrix: Matrix) -> "Array":
        return cls(matrix.shape, {(i, j): f for i, row in enumerate(matrix) for j, f in enumerate(row)})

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


def read_arrays(sources: Mapping[str, Any], field: Any = None) -> tuple[list[Array], Field]:
    """All over one field. The keys name the sources in errors."""
    tables: dict[str, Any] = {}
    layouts = []
    for label, source in sources.items():
        if is_binary(source):
            label, source = os.fspath(source), _load(Path(source))
        shape = shape_of(source, Place(label))
        if 0 in shape:
            raise Place(label).error("the array is empty")
        source = _dense(source)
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


def is_binary(source: Any) -> bool:
    return isinstance(source, os.PathLike) and Path(source).suffix.lower() in (".npy", ".mat")


def shape_of(source: Any, place: Place) -> tuple[int, ...]:
    """That of nested lists, by their first items, or of an array. Text has none."""
    shape: list[int] = []
    while isinstance(source, list | tuple):
        if len(shape) > _MOST_DIMENSIONS:
            raise place.limit(f"an array has more than the limit of {_MOST_DIMENSIONS} dimensions")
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


def _dense(source: Any) -> Any:
    """SciPy's sparse matrices in full, and anything else as it is."""
    return source.toarray() if hasattr(source, "toarray") else source


def _load(path: Path) -> Any:
    if path.suffix.lower() == ".npy":
        with _reader_of(path, "numpy") as numpy:
            return numpy.lib.format.open_memmap(path, mode="r")
    names = variables_in(path)
    if len(names) != 1:
        reason = f"the file must hold one array, not {len(names)} ({excerpt(', '.join(names))})"
        advice = ". For a state matrix use TransferFunction.from_state_space (--state-space)"
        raise Place(str(path)).error(reason + advice if "A" in names else reason)
    return load_variables(path, names)[names[0]]


def variables_in(path: Path) -> list[str]:
    """The names in a .mat file."""
    with _reader_of(path, "scipy.io") as files:
        return [name for name, _, _ in files.whosmat(path)]


def load_variables(path: Path, names: list[str]) -> dict[str, Any]:
    """These arrays of a .mat file."""
    place = Place(str(path))
    with _reader_of(path, "scipy.io") as files:
        for name, shape, kind in files.whosmat(path):
            if name in names and prod(shape) > MAX_TERMS:
                raise place.limit(TOO_MANY_TERMS)
            if name in names and kind in _MATLAB_CONTAINERS:
                raise place.error(
                    f"{excerpt(name)} is a MATLAB {kind}, not an array of numbers: save the arrays that it "
                    "holds, as after [A, B, C, D] = ssdata(model)"
                )
        found = files.loadmat(path, variable_names=names)
        return {name: _dense(found[name]) for name in names}


@contextmanager
def _reader_of(path: Path, library: str) -> Iterator[Any]:
    """The library that reads the file. Whatever it raises becomes an `InputError`."""
    place = Place(str(path))
    reader = optional(library, f"reading a {path.suffix} file")
    try:
        if path.stat().st_size > MAX_CHARACTERS:
            raise place.limit(TOO_LONG)
        with warnings.catch_warnings(action="ignore"):
            yield reader
    except CertalgError:
        raise
    except Exception as error:  # these readers raise many kinds on a damaged file
        reason = getattr(error, "strerror", None) or " ".join(str(error).split())[:120]
        raise place.error(f"cannot read the file: {reason}") from None


def checked_origin(origin: Any, dimensions: int) -> tuple[int, ...]:
    listed = (
        [0] * dimensions if origin is None else [origin] if not hasattr(origin, "__len__") else list(origin)
    )
    if len(listed) != dimensions or not all(hasattr(index, "__index__") for index in listed):
        raise InputError(f"the origin must be {dimensions} integers, one for each dimension, not {origin!r}")
    return tuple(map(int, listed))
