"""One level of a transform, on the last axes of an array."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, Protocol

from certalg.algebra import Polynomial
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import Box, numpy_module
from certalg.engines.banks.transforms import phases
from certalg.engines.banks.transforms.convolutions import (
    Terms,
    applied_exactly,
    applied_in_floats,
    floating_terms,
)


class Stage(Protocol):
    """`signal` says where the array lies, and `bands` where each of its channels does."""

    @property
    def channels(self) -> int: ...

    def box(self, signal: Box, *, periodic: bool) -> Box:
        """Where `analyze` must put the channels so that nothing is lost."""

    def analyze(self, array: Any, signal: Box, bands: Box, *, periodic: bool) -> list[Any]: ...

    def synthesize(self, arrays: list[Any], signal: Box, bands: Box, *, periodic: bool) -> Any: ...


class PolyphaseStage:
    """Any filters on any lattice, through their polyphase matrix."""

    def __init__(self, filters: Sequence[Polynomial], lattice: Lattice, *, exact: bool) -> None:
        self.channels = len(filters)
        self._filters = filters
        self._lattice = lattice
        self._exact = exact

    def box(self, signal: Box, *, periodic: bool) -> Box:
        return phases.subband_box(signal, self._lattice, _reach(self._analysis), periodic=periodic)

    def analyze(self, array: Any, signal: Box, bands: Box, *, periodic: bool) -> list[Any]:
        arrays = phases.split(array, self._lattice, signal, bands, periodic=periodic)
        return self._applied(self._analysis, arrays, periodic)

    def synthesize(self, arrays: list[Any], signal: Box, bands: Box, *, periodic: bool) -> Any:
        if not periodic:
            arrays, bands = _padded(arrays, bands, _reach(self._synthesis))
        arrays = self._applied(self._synthesis, arrays, periodic)
        return phases.merge(arrays, self._lattice, signal, bands, periodic=periodic)

    @cached_property
    def _analysis(self) -> list[list[Terms]]:
        return self._split(-1)

    @cached_property
    def _synthesis(self) -> list[list[Terms]]:
        return [list(row) for row in zip(*self._split(1), strict=True)]

    def _split(self, sign: int) -> list[list[Terms]]:
        rows = [self._lattice.split(f, sign) for f in self._filters]
        return [[f.terms() if self._exact else floating_terms(f) for f in row] for row in rows]

    def _applied(self, rows: list[list[Terms]], arrays: list[Any], periodic: bool) -> list[Any]:
        if self._exact:
            return applied_exactly(rows, arrays)
        return applied_in_floats(rows, arrays, is_padded=not periodic)


class BranchingStage:
    """A one-dimensional stage along the first axis, and then for each channel a stage along the others.

    The branches must agree on their box. `order` gives the number of each of their channels in turn.
    """

    def __init__(self, first: Stage, branches: Sequence[Stage], order: Sequence[int] = ()) -> None:
        self.channels = sum(branch.channels for branch in branches)
        self._first = first
        self._branches = branches
        self._order = order or range(self.channels)

    def box(self, signal: Box, *, periodic: bool) -> Box:
        head = self._first.box(_head(signal), periodic=periodic)
        tail = self._branches[0].box(_tail(signal), periodic=periodic)
        return Box(head.start + tail.start, head.shape + tail.shape)

    def analyze(self, array: Any, signal: Box, bands: Box, *, periodic: bool) -> list[Any]:
        moveaxis = numpy_module().moveaxis
        axis = -len(signal.shape)
        parts = self._first.analyze(moveaxis(array, axis, -1), _head(signal), _head(bands), periodic=periodic)
        arrays = []
        for branch in self._branches:
            # Each part is let go once it is used, so that its memory serves the next branch.
            part = moveaxis(parts.pop(0), -1, axis)
            arrays += branch.analyze(part, _tail(signal), _tail(bands), periodic=periodic)
        numbered = dict(zip(self._order, arrays, strict=True))
        return [numbered[number] for number in range(self.channels)]

    def synthesize(self, arrays: list[Any], signal: Box, bands: Box, *, periodic: bool) -> Any:
        moveaxis = numpy_module().moveaxis
        axis = -len(signal.shape)
        waiting = (arrays[number] for number in self._order)
        parts = []
        for branch in self._branches:
            own = [next(waiting) for _ in range(branch.channels)]
            part = branch.synthesize(own, _tail(signal), _tail(bands), periodic=periodic)
            parts.append(moveaxis(part, axis, -1))
        array = self._first.synthesize(parts, _head(signal), _head(bands), periodic=periodic)
        return moveaxis(array, -1, axis)


def along_each(stage: Stage, count: int) -> Stage:
    """A one-dimensional stage along each of the last `count` axes in turn."""
    if count == 1:
        return stage
    return BranchingStage(stage, [along_each(stage, count - 1)] * stage.channels)


def _head(box: Box) -> Box:
    return Box(box.start[:1], box.shape[:1])


def _tail(box: Box) -> Box:
    return Box(box.start[1:], box.shape[1:])


def _reach(rows: list[list[Terms]]) -> int:
    return max((abs(a) for row in rows for f in row for e in f for a in e), default=0)


def _padded(arrays: list[Any], box: Box, width: int) -> tuple[list[Any], Box]:
    wider = box.widened(width)
    padded = [phases.zeros_on(wider, array) for array in arrays]
    for target, array in zip(padded, arrays, strict=True):
        target[..., *(slice(width, width + size) for size in box.shape)] = array
    return padded, wider
