"""The channels into which a bank or a lifting scheme splits a signal."""

from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Any, SupportsIndex

from certalg.engines.banks.signal_arrays import Box, numpy_module
from certalg.errors import InputError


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

    def details(self, level: SupportsIndex = 1) -> list[Any]:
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

    def start_of(self, level: SupportsIndex) -> tuple[int, ...]:
        """Give the position of the first sample in the arrays of one level.

        Args:
            level: The level, where 1 is the finest.

        Examples:
            >>> from certalg import FilterBank
            >>> FilterBank([[1, 1], [1, -1]], 2).analyze([1, 2, 3, 4], levels=2).start_of(1)
            (0,)
        """
        number = self._checked(level)
        return self.start if number == self.levels else self.finer[number - 1].start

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
        boxes = tuple(box.widened(width) for box in self.finer)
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
