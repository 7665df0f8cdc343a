"""Operations on rows of different lengths that are stored end to end."""

from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = Any


def ranges(starts: Array, lengths: Array) -> Array:
    """The indices from each start on, one run after another."""
    ends = np.cumsum(lengths)
    if not len(ends):
        return np.zeros(0, np.intp)
    return np.arange(ends[-1]) + np.repeat(starts - (ends - lengths), lengths)


class Growing:
    """An array that is appended to. `data` may be longer than `size`."""

    def __init__(self, dtype: Any, *row_shape: int) -> None:
        self.data = np.zeros((64, *row_shape), dtype)
        self.size = 0

    def extend(self, values: Array) -> None:
        end = self.size + len(values)
        if end > len(self.data):
            larger = np.zeros((2 * end, *self.data.shape[1:]), self.data.dtype)
            larger[: self.size] = self.data[: self.size]
            self.data = larger
        self.data[self.size : end] = values
        self.size = end

    @property
    def filled(self) -> Array:
        return self.data[: self.size]
