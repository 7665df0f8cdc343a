"""Polyphase matrices applied to NumPy arrays. Shifts wrap around, in a box that is padded or periodic."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from math import lcm
from numbers import Integral
from typing import Any

from certalg.algebra import AlgebraicNumber, Matrix, Polynomial
from certalg.engines.banks.lattices import Lattice
from certalg.errors import InputError
from certalg.extras import optional


@dataclass(frozen=True)
class Subbands:
    """`arrays[i][k]` is sample `start` + k of channel i, in the lattice's coordinates. They may be changed
    in place.
    """

    arrays: list[Any]
    start: tuple[int, ...]
    signal_shape: tuple[int, ...]
    periodic: bool

    def padded(self, width: int) -> "Subbands":
        if self.periodic:
            return self
        arrays = []
        for array in self.arrays:
            arrays.append(_numpy().zeros([size + 2 * width for size in array.shape], array.dtype))
            arrays[-1][tuple(slice(width, width + size) for size in array.shape)] = array
        return replace(self, arrays=arrays, start=tuple([a - width for a in self.start]))


def numbers(signal: Any, exact: bool) -> Any:
    """An array of floats or complex numbers; or of Python's integers, fractions and algebraic numbers."""
    numpy = _numpy()
    try:
        array = numpy.asarray(signal)
        if exact and array.dtype.kind == "f" and not isinstance(signal, numpy.ndarray):
            array = numpy.array(signal, object)  # NumPy rounds large integers that it makes floats of
        if array.dtype.kind not in "iufcO" or not array.size or (exact and array.dtype.kind == "c"):
            raise ValueError(f"it has {array.size} entries of type {array.dtype}")
        if not exact:
            array = array.astype(complex) if array.dtype.kind in "cO" else array.astype(float)
            return array if array.imag.any() else array.real
        return array.astype(object) if array.dtype.kind in "iu" else numpy.frompyfunc(_exact, 1, 1)(array)
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(
            f"the signal must be an array of numbers, finite and real for exact work: {error}"
        ) from None


def checked(subbands: Any, lattice: Lattice, channels: int, exact: bool) -> Subbands:
    if not isinstance(subbands, Subbands):
        raise InputError(f"expected the Subbands that an analysis returns, not a {type(subbands).__name__}")
    arrays = [numbers(array, exact) for array in subbands.arrays]
    if (
        len(arrays) != channels
        or {array.shape for array in arrays} != {arrays[0].shape[: len(lattice.rows)]}
        or len(subbands.start) != len(lattice.rows)
    ):
        raise InputError(f"expected {channels} subbands of one shape, with {len(lattice.rows)} dimensions")
    return replace(subbands, arrays=arrays)


def reach(polynomials: Sequence[Polynomial]) -> int:
    return max((abs(a) for f in polynomials for e, _ in f.scalar_terms() for a in e), default=0)


def split(signal: Any, lattice: Lattice, width: int, periodic: bool) -> Subbands:
    """The phases x[M m - c], with room to shift them by `width`."""
    shape, rows = signal.shape, lattice.rows
    if len(shape) != len(rows):
        raise InputError(f"the signal has {len(shape)} dimensions, but the lattice has {len(rows)}")
    if periodic:
        if any(row[i] != sum(map(abs, row)) or shape[i] % row[i] for i, row in enumerate(rows)):
            raise InputError(
                f"a periodic signal needs a positive diagonal sampling matrix that divides its shape {shape}"
            )
        start, box = (0,) * len(shape), [size // rows[i][i] for i, size in enumerate(shape)]
    else:
        corners = list(
            zip(*(lattice.divide(c)[0] for c in product(*((0, size - 1) for size in shape))), strict=True)
        )
        start, box = (
            tuple([min(ends) - width for ends in corners]),
            [max(ends) - min(ends) + 2 * width + 2 for ends in corners],
        )
    phases = Subbands([_numpy().zeros(box, signal.dtype) for _ in lattice.cosets], start, shape, periodic)
    for array, (inside, places) in zip(phases.arrays, _places(phases, lattice), strict=True):
        array[inside] = signal[places]
    return phases


def merge(phases: Subbands, lattice: Lattice) -> Any:
    signal = _numpy().zeros(phases.signal_shape, _numpy().result_type(*phases.arrays))
    for array, (inside, places) in zip(phases.arrays, _places(phases, lattice), strict=True):
        signal[places] = array[inside]
    return signal


def applied(matrix: Matrix, bands: Subbands, exact: bool) -> Subbands:
    terms = [[f.terms() for f in row] for row in matrix]
    if not exact:
        rows = [
            [{e: z if (z := complex(c)).imag else z.real for e, c in f.items()} for f in row] for row in terms
        ]
        return replace(bands, arrays=[sum(map(convolved, row, bands.arrays)) for row in rows])
    # Integers are many times faster than fractions.
    scale = lcm(*(int(c.denominator) for row in terms for f in row for c in f.values()))
    common = lcm(*{int(value.denominator) for array in bands.arrays for value in array.flat})
    arrays = [_numpy().frompyfunc(_scaled, 2, 1)(array, common) for array in bands.arrays]
    rows = [[{e: _scaled(c, scale) for e, c in f.items()} for f in row] for row in terms]
    divided = _numpy().frompyfunc(lambda value: _divided(value, scale * common), 1, 1)
    return replace(bands, arrays=[divided(sum(map(convolved, row, arrays))) for row in rows])


def convolved(terms: dict[tuple[int, ...], Any], array: Any) -> Any:
    total = _numpy().zeros_like(array)
    for exponents, coefficient in terms.items():
        total = total + _numpy().roll(array, [-e for e in exponents], tuple(range(array.ndim))) * coefficient
    return total


def _places(phases: Subbands, lattice: Lattice) -> Iterator[tuple[Any, tuple[Any, ...]]]:
    """For each coset, which samples of the box lie in the signal, and where."""
    numpy, axes = _numpy(), (-1, *[1] * len(phases.start))
    points = numpy.tensordot(
        lattice.rows, numpy.indices(phases.arrays[0].shape) + numpy.reshape(phases.start, axes), 1
    )
    for coset in lattice.cosets:
        places, sizes = points - numpy.reshape(coset, axes), numpy.reshape(phases.signal_shape, axes)
        places = places % sizes if phases.periodic else places
        inside = ((places >= 0) & (places < sizes)).all(axis=0)
        yield inside, tuple(places[:, inside])


def _exact(value: Any) -> Any:
    """NumPy's integers overflow, inside a fraction too."""
    if type(value) is int or isinstance(value, AlgebraicNumber):
        return value
    if isinstance(value, Integral):
        return int(value)
    if hasattr(value, "denominator"):
        return Fraction(int(value.numerator), int(value.denominator))
    return Fraction(*value.as_integer_ratio()) if hasattr(value, "as_integer_ratio") else Fraction(value)


def _scaled(value: Any, scale: int) -> Any:
    return (
        value * scale
        if isinstance(value, AlgebraicNumber)
        else value.numerator * (scale // value.denominator)
    )


def _divided(value: Any, scale: int) -> Any:
    if isinstance(value, AlgebraicNumber):
        return value.field.to_python(value / scale)
    return Fraction(value, scale) if value % scale else value // scale


def _numpy() -> Any:
    return optional("numpy", "applying a filter bank")
