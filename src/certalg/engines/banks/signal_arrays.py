"""Signals as NumPy arrays: what they hold, and reading those that a user gives."""

from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any

from certalg.algebra import AlgebraicNumber
from certalg.errors import InputError
from certalg.extras import optional


@dataclass(frozen=True)
class Box:
    """The sample positions from `start` on, with `shape` of them along the axes that are transformed."""

    start: tuple[int, ...]
    shape: tuple[int, ...]

    def widened(self, width: int) -> "Box":
        return Box(tuple([a - width for a in self.start]), tuple([size + 2 * width for size in self.shape]))


def numbers(signal: Any, exact: bool) -> Any:
    """An array of doubles or complex numbers; or of Python's integers, fractions and algebraic numbers.

    It may be the very array that was given, so it must not be changed.
    """
    numpy = numpy_module()
    try:
        array = numpy.asarray(signal)
        if exact and array.dtype.kind == "f" and not isinstance(signal, numpy.ndarray):
            array = numpy.array(signal, object)  # NumPy rounds large integers that it makes floats of
        if array.dtype.kind not in "iufcO" or not array.size or (exact and array.dtype.kind == "c"):
            raise ValueError(f"it has {array.size} entries of type {array.dtype}")
        if not array.ndim:
            raise ValueError("it has no dimensions")
        if exact:
            return array.astype(object) if array.dtype.kind in "iu" else numpy.frompyfunc(_exact, 1, 1)(array)
        if array.dtype.kind not in "cO":
            return array.astype(float, copy=False)
        array = array.astype(complex, copy=False)
        return array if array.imag.any() else array.real
    except (ValueError, TypeError, OverflowError) as error:
        raise InputError(
            f"the signal must be an array of numbers, finite and real for exact work: {error}"
        ) from None


def whole_numbers(signal: Any) -> Any:
    """An array of int64, or of Python's integers if that is too small; None if some entry is no integer."""
    numpy = numpy_module()
    array = signal if isinstance(signal, numpy.ndarray) else None
    if array is not None and array.ndim and array.size and array.dtype.kind in "iuf":
        if array.dtype.kind == "f" and not (numpy.isfinite(array) & (array == numpy.floor(array))).all():
            return None
        if largest(array) < 2**63:
            return numpy.asarray(array, numpy.int64)
    if array is None or array.dtype.kind != "O" or not array.ndim or set(map(type, array.flat)) != {int}:
        array = numbers(signal, exact=True)
        if any(isinstance(value, AlgebraicNumber) or value.denominator != 1 for value in array.flat):
            return None
        array = array // 1
    try:
        return array.astype(numpy.int64)
    except OverflowError:
        return array


def largest(array: Any) -> int:
    """The largest modulus in an array of whole numbers."""
    return max(int(array.max()), -int(array.min()))


def is_finite(arrays: list[Any]) -> bool:
    return all(numpy_module().isfinite(array).all() for array in arrays)


def fast_size(size: int) -> int:
    """The next size with no prime factor above 5, at which Fourier transforms are quick."""
    while pow(2 * 3 * 5, size.bit_length(), size):
        size += 1
    return size


def numpy_module() -> Any:
    return optional("numpy", "applying a filter bank")


def _exact(value: Any) -> Any:
    """NumPy's integers overflow, inside a fraction too."""
    if type(value) is int or isinstance(value, AlgebraicNumber):
        return value
    if isinstance(value, Integral):
        return int(value)
    if hasattr(value, "denominator"):
        return Fraction(int(value.numerator), int(value.denominator))
    return Fraction(*value.as_integer_ratio()) if hasattr(value, "as_integer_ratio") else Fraction(value)
