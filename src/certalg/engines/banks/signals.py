"""Signals and subbands as NumPy arrays: what they hold, and reading those that a user gives."""

from dataclasses import dataclass, field, replace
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


@dataclass(frozen=True)
class Subbands:
    """The channels into which an analysis splits a signal. The arrays may be changed in place.

    After several levels, the channels of the last level come first. Each earlier level follows, from coarse
    to fine, without the channel 0 that was split again.

    Attributes:
        arrays: In the last level, `arrays[i][k]` is sample `start + k` of channel i.
        start: The position of that level's first sample, in the lattice's coordinates.
        signal_shape: The shape of the signal.
        periodic: Whether the signal was taken to repeat.
        axes: The axes that were transformed, or None for all of them.
        integer: Whether the arrays come from rounded lifting steps. None if that is not recorded.
    """

    arrays: list[Any]
    start: tuple[int, ...]
    signal_shape: tuple[int, ...]
    periodic: bool
    # The axes of the signal that were transformed; None for all of them.
    axes: tuple[int, ...] | None = field(default=None, repr=False)
    # Where the channels of each level before the last lie, from level 1 on.
    finer: tuple[Box, ...] = field(default=(), repr=False)
    # Whether these come from rounded lifting steps or from floating point; None if that is not recorded.
    integer: bool | None = field(default=None, repr=False)

    @property
    def levels(self) -> int:
        """The number of levels."""
        return len(self.finer) + 1

    def details(self, level: Any = 1) -> list[Any]:
        """Give the arrays of the channels from 1 on, at one level.

        Args:
            level: The level, where 1 is the finest.

        Examples:
            >>> from certalg import FilterBank
            >>> haar = FilterBank([[1, 1], [1, -1]], 2)
            >>> haar.analyze([1, 2, 3, 4], periodic=True, levels=2).details(1)
            [array([-3.,  1.])]
        """
        count = (len(self.arrays) - 1) // self.levels
        first = 1 + (self.levels - self._checked(level)) * count
        return self.arrays[first : first + count]

    def start_of(self, level: Any) -> tuple[int, ...]:
        """Give the position of the first sample in the arrays of one level.

        Args:
            level: The level, where 1 is the finest.

        Examples:
            >>> from certalg import FilterBank
            >>> FilterBank([[1, 1], [1, -1]], 2).analyze([1, 2, 3, 4], levels=2).start_of(1)
            (0,)
        """
        return self.start if self._checked(level) == self.levels else self.finer[level - 1].start

    def padded(self, width: int) -> "Subbands":
        """Give the same subbands, with zeros before and after each array. Periodic ones do not change.

        Args:
            width: The number of zeros at each end.

        Examples:
            >>> from certalg import FilterBank
            >>> FilterBank([[1, 1], [1, -1]], 2).analyze([1, 2, 3]).padded(1).start
            (-1,)
        """
        if self.periodic:
            return self
        arrays = [_padded(array, width, self.axes) for array in self.arrays]
        boxes = tuple(
            Box(tuple(a - width for a in box.start), tuple(size + 2 * width for size in box.shape))
            for box in self.finer
        )
        return replace(self, arrays=arrays, start=tuple(a - width for a in self.start), finer=boxes)

    def _checked(self, level: Any) -> int:
        if not isinstance(level, Integral) or not 1 <= int(level) <= self.levels:
            raise InputError(f"the level must be an integer from 1 to {self.levels}, not {level!r}")
        return int(level)


def _padded(array: Any, width: int, axes: tuple[int, ...] | None) -> Any:
    margins = [width if axes is None or axis in axes else 0 for axis in range(array.ndim)]
    sides = list(zip(array.shape, margins, strict=True))
    # numpy.pad would put NumPy's zeros, which overflow, among Python's integers.
    wider = numpy_module().zeros([size + 2 * margin for size, margin in sides], array.dtype)
    wider[tuple(slice(margin, margin + size) for size, margin in sides)] = array
    return wider


def checked_subbands(subbands: Any) -> Subbands:
    if not isinstance(subbands, Subbands):
        raise InputError(f"expected the Subbands that an analysis returns, not a {type(subbands).__name__}")
    return subbands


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
