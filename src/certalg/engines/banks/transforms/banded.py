"""One-dimensional filtering in floating point, as products with a banded matrix.

A block of output samples is one small matrix times a window of input samples. Most of that matrix is zero,
but BLAS multiplies it in far less time than NumPy needs to pass over the array once for each tap.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from math import prod
from typing import Any

from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import Box, numpy_module
from certalg.engines.banks.transforms.phases import subband_box

# About how many samples of the signal a block advances by.
_BLOCK = 16
# With fewer lines than this side by side, one product for each block is too small to be worth a call.
_FEW_LINES = 12
# With more channels than this, one product serves them all.
_FEW_CHANNELS = 4
# How many entries of windows are multiplied at a time, so that they stay in the cache.
_CACHED_ENTRIES = 2**16


class BandedStage:
    """`taps[i, k]` is the tap of filter i at position `first` + k. Subbands get a margin of `width`."""

    def __init__(self, taps: Any, first: int, factor: int, width: int) -> None:
        self.channels: int = len(taps)
        self._taps = taps
        self._first = first
        self._last: int = first + taps.shape[1] - 1
        self._factor = factor
        self._width = width
        # The samples of a subband in one block.
        self._count: int = -(-max(_BLOCK, min(taps.shape[1] // 4, 4 * _BLOCK)) // factor)

    def box(self, signal: Box, *, periodic: bool) -> Box:
        return subband_box(signal, Lattice(((self._factor,),)), self._width, periodic=periodic)

    def analyze(self, array: Any, signal: Box, bands: Box, *, periodic: bool) -> list[Any]:
        layout = _Layout(array)
        lines = layout.lines(array)
        offset = self._factor * bands.start[0] - self._last - signal.start[0]
        hop = self._factor * self._count
        (size,) = bands.shape
        if self.channels <= _FEW_CHANNELS:
            matrices = [self._analysis[:, channel] for channel in range(self.channels)]
            results = [_product(matrix, lines, offset, hop, size, periodic) for matrix in matrices]
        else:
            matrix = self._analysis.reshape(self._count * self.channels, -1)
            woven = _product(matrix, lines, offset, hop, size * self.channels, periodic)
            results = [woven[:, channel :: self.channels].copy() for channel in range(self.channels)]
        if self._taps.dtype.kind == "c" and lines.dtype.kind != "c":
            pairs = zip(self._taps, results, strict=True)
            results = [result if taps.imag.any() else result.real.copy() for taps, result in pairs]
        return list(map(layout.restored, results))

    def synthesize(self, arrays: list[Any], signal: Box, bands: Box, *, periodic: bool) -> Any:
        layout = _Layout(arrays[0])
        stacked = numpy_module().stack([layout.lines(array) for array in arrays], axis=2)
        woven = stacked.reshape(len(stacked), -1, stacked.shape[-1])
        # Blocks begin at a multiple of the factor, which may be a little before the signal does.
        quotient, early = divmod(signal.start[0], self._factor)
        offset = (quotient - self._last // self._factor - bands.start[0]) * self.channels
        hop = self._count * self.channels
        result = _product(self._synthesis, woven, offset, hop, early + signal.shape[0], periodic)
        return layout.restored(result[:, early:])

    @cached_property
    def _analysis(self) -> Any:
        """Entry (m, i, n) is the weight of sample n of the window in sample m of channel i."""
        numpy = numpy_module()
        outputs = self._factor * numpy.arange(self._count)
        inputs = numpy.arange(-self._last, outputs[-1] - self._first + 1)
        return numpy.ascontiguousarray(self._at(outputs[:, None] - inputs).transpose(1, 0, 2))

    @cached_property
    def _synthesis(self) -> Any:
        """A row for each sample of a block, and a column for each channel of each sample of the window."""
        numpy = numpy_module()
        outputs = numpy.arange(self._factor * self._count)
        inputs = numpy.arange(-(self._last // self._factor), (outputs[-1] - self._first) // self._factor + 1)
        weights = self._at(outputs[:, None] - self._factor * inputs)
        return numpy.ascontiguousarray(weights.transpose(1, 2, 0).reshape(len(outputs), -1))

    def _at(self, positions: Any) -> Any:
        """Each filter's taps at these positions."""
        inside = (self._first <= positions) & (positions <= self._last)
        return numpy_module().where(inside, self._taps.take(positions - self._first, 1, mode="clip"), 0)


class _Layout:
    """Arrays like this one as three axes in the order of memory, of which its last axis is the middle."""

    def __init__(self, array: Any) -> None:
        last = array.ndim - 1
        self._order = sorted(range(array.ndim), key=lambda axis: -abs(array.strides[axis]))
        if prod(array.shape[axis] for axis in self._order[self._order.index(last) + 1 :]) < _FEW_LINES:
            self._order.remove(last)
            self._order.append(last)
        sizes = [array.shape[axis] for axis in self._order]
        self._before = sizes[: self._order.index(last)]
        self._after = sizes[self._order.index(last) + 1 :]

    def lines(self, array: Any) -> Any:
        ordered = numpy_module().ascontiguousarray(array.transpose(self._order))
        return ordered.reshape(prod(self._before), -1, prod(self._after))

    def restored(self, lines: Any) -> Any:
        return lines.reshape(*self._before, -1, *self._after).transpose(numpy_module().argsort(self._order))


def _product(matrix: Any, lines: Any, offset: int, hop: int, size: int, periodic: bool) -> Any:
    """`size` samples along the middle axis. Block b is the matrix times the window from offset + b hop on."""
    numpy = numpy_module()
    dtype = numpy.result_type(matrix, lines)
    result = numpy.empty((len(lines), size, lines.shape[2]), dtype)
    rows, window = matrix.shape
    for first, count, height in _runs(size, rows, offset, hop, lines.shape[1] - window):
        start = offset + first * hop
        segment = _segment(lines, start, start + (count - 1) * hop + window, periodic)
        outer, step, inner = segment.strides
        windows = numpy.lib.stride_tricks.as_strided(
            segment, (len(lines), count, window, lines.shape[2]), (outer, hop * step, step, inner)
        )
        blocks = result[:, first * rows : first * rows + count * height]
        _multiply(matrix[:height], windows, hop, blocks.reshape(len(lines), count, height, -1))
    return result


def _runs(size: int, rows: int, offset: int, hop: int, latest: int) -> Iterator[tuple[int, int, int]]:
    """The first block, the number of blocks and their height, for blocks that can be treated alike.

    Windows that start from 0 to `latest` need no copy. The last block may be short.
    """
    whole, rest = divmod(size, rows)
    inside = [min(max(block, 0), whole) for block in (-(offset // hop), (latest - offset) // hop + 1)]
    for first, stop in pairwise(sorted({0, *inside, whole})):
        yield first, stop - first, rows
    if rest:
        yield whole, 1, rest


def _segment(lines: Any, start: int, stop: int, periodic: bool) -> Any:
    """These samples, where the lines go on periodically or with zeros."""
    numpy = numpy_module()
    size = lines.shape[1]
    if start >= 0 and stop <= size:
        return lines[:, start:stop]
    if periodic:
        return lines.take(numpy.arange(start, stop) % size, axis=1)
    segment = numpy.zeros((len(lines), stop - start, lines.shape[2]), lines.dtype)
    low = max(start, 0)
    high = min(stop, size)
    if low < high:
        segment[:, low - start : high - start] = lines[:, low:high]
    return segment


def _multiply(matrix: Any, windows: Any, hop: int, blocks: Any) -> None:
    numpy = numpy_module()
    outer, count, window, inner = windows.shape
    if inner > 1:
        numpy.matmul(matrix, windows, out=blocks)
        return
    columns = numpy.ascontiguousarray(matrix.T)
    if outer >= _FEW_LINES:
        # A band of lines at a time, as all of its blocks then come from the cache.
        band = max(4 * _FEW_LINES, _CACHED_ENTRIES // (count * window))
        for top in range(0, outer, band):
            part = numpy.s_[top : top + band, :, :, 0]
            numpy.matmul(windows[part].swapaxes(0, 1), columns, out=blocks[part].swapaxes(0, 1))
        return
    # BLAS takes windows as the rows of a matrix only if they do not overlap, so it gets every so many.
    apart = -(-window // hop)
    chunk = apart * max(_FEW_LINES, _CACHED_ENTRIES // window)
    for first in range(0, count, chunk):
        for block in range(first, min(first + apart, count)):
            part = numpy.s_[:, block : first + chunk : apart, :, 0]
            numpy.matmul(windows[part], columns, out=blocks[part])
