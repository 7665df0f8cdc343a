"""A stage along chosen axes of a signal, repeated on its channel 0 for several levels."""

from numbers import Integral
from typing import Any

from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import Box, numpy_module
from certalg.engines.banks.transforms.phases import diagonal_of
from certalg.engines.banks.transforms.stages import Stage, along_each
from certalg.errors import InputError
from certalg.models.subbands import Subbands

_MOST_LEVELS = 64


def decompose(
    stage: Stage, lattice: Lattice, array: Any, axes: Any, levels: Any, *, periodic: bool
) -> Subbands:
    if not _is_integer(levels) or not 1 <= levels <= _MOST_LEVELS:
        raise InputError(f"levels must be an integer from 1 to {_MOST_LEVELS}, not {levels!r}")
    signal_shape = array.shape
    chosen = _chosen_axes(axes, array.ndim, lattice)
    box = Box((0,) * len(chosen), tuple([signal_shape[axis] for axis in chosen]))
    if periodic:
        _require_period(lattice, box.shape, int(levels))
    stage = _on_all_axes(stage, lattice, len(chosen))
    array = _axes_last(array, chosen)
    boxes = []
    details: list[Any] = []
    for _ in range(levels):
        bands = stage.box(box, periodic=periodic)
        array, *others = stage.analyze(array, box, bands, periodic=periodic)
        details = others + details
        boxes.append(bands)
        box = bands
    arrays = [_axes_back(part, chosen) for part in [array, *details]]
    remembered = None if axes is None else chosen
    return Subbands(arrays, box.start, signal_shape, periodic, remembered, tuple(boxes[:-1]))


def recompose(stage: Stage, lattice: Lattice, subbands: Subbands) -> Any:
    """The arrays of the subbands must already be of the type that the stage works in."""
    chosen = subbands.axes or tuple(range(len(subbands.signal_shape)))
    dimensions = len(lattice.rows)
    if dimensions not in (1, len(chosen)):
        raise InputError(
            f"expected subbands with {dimensions} dimensions, but these were made along {len(chosen)}"
        )
    stage = _on_all_axes(stage, lattice, len(chosen))
    boxes = _checked_boxes(subbands, chosen, stage.channels)
    if subbands.periodic:
        _require_subbands_of_period(lattice, boxes)
    array = _axes_last(subbands.arrays[0], chosen)
    for level in range(subbands.levels, 0, -1):
        arrays = [array, *(_axes_last(part, chosen) for part in subbands.details(level))]
        array = stage.synthesize(arrays, boxes[level - 1], boxes[level], periodic=subbands.periodic)
    return numpy_module().ascontiguousarray(_axes_back(array, chosen))


def _chosen_axes(axes: Any, count: int, lattice: Lattice) -> tuple[int, ...]:
    dimensions = len(lattice.rows)
    if axes is None:
        if count != dimensions:
            advice = ": choose the axes to transform with axes=" if count > dimensions else ""
            raise InputError(f"the signal has {count} dimensions, but the lattice has {dimensions}{advice}")
        return tuple(range(count))
    is_sequence = isinstance(axes, list | tuple | range) or getattr(axes, "ndim", None) == 1
    listed = list(axes) if is_sequence else [axes]
    if not listed or not all(map(_is_integer, listed)):
        raise InputError(f"axes must be an integer or a sequence of integers, not {axes!r}")
    for axis in listed:
        if not -count <= axis < count:
            raise InputError(f"there is no axis {axis} in a signal with {count} dimensions")
    chosen = tuple([int(axis) % count for axis in listed])
    if len(set(chosen)) < len(chosen):
        raise InputError(f"axes={axes!r} names an axis twice")
    if dimensions not in (1, len(chosen)):
        raise InputError(f"the lattice has {dimensions} dimensions, but axes={axes!r} names {len(chosen)}")
    return chosen


def _checked_boxes(subbands: Subbands, chosen: tuple[int, ...], channels: int) -> list[Box]:
    """Where the signal lies, and then each level."""
    arrays = subbands.arrays
    levels = subbands.levels
    count = 1 + levels * (channels - 1)
    if len(arrays) != count:
        origin = f" from {levels} levels of {channels} channels" if levels > 1 else ""
        raise InputError(f"expected {count} subbands{origin}, not {len(arrays)}")
    dimensions = len(subbands.signal_shape)
    if arrays[0].ndim != dimensions or len(subbands.start) != len(chosen):
        raise InputError(f"expected {count} subbands of one shape, with {dimensions} dimensions")
    boxes = [
        Box((0,) * len(chosen), tuple([subbands.signal_shape[axis] for axis in chosen])),
        *subbands.finer,
        Box(tuple(subbands.start), tuple([arrays[0].shape[axis] for axis in chosen])),
    ]
    for level in range(1, levels + 1):
        sizes = dict(zip(chosen, boxes[level].shape, strict=True))
        shape = tuple([sizes.get(axis, size) for axis, size in enumerate(arrays[0].shape)])
        for array in subbands.details(level):
            if array.shape != shape:
                raise InputError(
                    f"expected subbands of one shape at level {level}, {shape}, but one has {array.shape}"
                )
    return boxes


def _require_period(lattice: Lattice, shape: tuple[int, ...], levels: int) -> list[int]:
    """The factor for each axis."""
    factors = diagonal_of(lattice) or []
    factors = factors * len(shape) if len(factors) == 1 else factors
    if not factors or any(size % factor**levels for size, factor in zip(shape, factors, strict=True)):
        repeated = f", once for each of the {levels} levels" if levels > 1 else ""
        raise InputError(
            f"a periodic signal needs a positive diagonal sampling matrix that divides its shape {shape}"
            f"{repeated}; leave out periodic=True for any other"
        )
    return factors


def _require_subbands_of_period(lattice: Lattice, boxes: list[Box]) -> None:
    shape = boxes[0].shape
    factors = _require_period(lattice, shape, len(boxes) - 1)
    for level, box in enumerate(boxes):
        wanted = tuple([size // factor**level for size, factor in zip(shape, factors, strict=True)])
        if box.shape != wanted:
            raise InputError(
                f"a periodic signal of shape {shape} has subbands of shape {wanted} at level {level}, "
                f"not {box.shape}"
            )


def _on_all_axes(stage: Stage, lattice: Lattice, count: int) -> Stage:
    return along_each(stage, count) if len(lattice.rows) == 1 else stage


def _axes_last(array: Any, chosen: tuple[int, ...]) -> Any:
    return numpy_module().moveaxis(array, chosen, range(-len(chosen), 0))


def _axes_back(array: Any, chosen: tuple[int, ...]) -> Any:
    return numpy_module().moveaxis(array, range(-len(chosen), 0), chosen)


def _is_integer(value: Any) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)
