"""Recognizing filters that are outer products, to apply them one axis at a time."""

from collections.abc import Sequence
from math import frexp, gcd, ldexp, prod
from typing import Any

from certalg.algebra import Polynomial
from certalg.engines.banks.lattices import Lattice
from certalg.engines.banks.signal_arrays import numpy_module
from certalg.engines.banks.transforms.banded import BandedStage
from certalg.engines.banks.transforms.convolutions import floating_terms
from certalg.engines.banks.transforms.phases import diagonal_of
from certalg.engines.banks.transforms.stages import BranchingStage, Stage

# Products that were rounded to doubles differ from an outer product by a few units in the last place.
_ROUNDING = 8 * 2.0**-52
# Filters that are longer, or fill less of their box, are quicker through the polyphase matrix.
_MOST_LENGTH = 2**13
_MOST_ENTRIES_PER_TAP = 256


def separated_stage(filters: Sequence[Polynomial], lattice: Lattice) -> Stage | None:
    """A stage in floating point, if the lattice is diagonal and each filter is an outer product."""
    numpy = numpy_module()
    factors = diagonal_of(lattice)
    if factors is None or not all(filters):
        return None
    terms = [floating_terms(f) for f in filters]
    positions = [-numpy.array(list(f)) for f in terms]
    first = numpy.min([places.min(axis=0) for places in positions], axis=0)
    last = numpy.max([places.max(axis=0) for places in positions], axis=0)
    shape = (last - first + 1).tolist()
    if max(shape) > _MOST_LENGTH or len(terms) * prod(shape) > _MOST_ENTRIES_PER_TAP * sum(map(len, terms)):
        return None
    kernels = []
    for f, places in zip(terms, positions, strict=True):
        values = numpy.array(list(f.values()))
        kernels.append(numpy.zeros(shape, values.dtype))
        kernels[-1][tuple((places - first).T)] = values
    # The largest exponent in the polyphase matrix.
    width = int(max(abs(first // factors).max(), abs(last // factors).max()))
    return _stage(kernels, first.tolist(), factors, width)


def _stage(kernels: list[Any], first: list[int], factors: list[int], width: int) -> Stage | None:
    numpy = numpy_module()
    if len(factors) == 1:
        return BandedStage(numpy.array(kernels), first[0], factors[0], width)
    columns: list[Any] = []
    # For each column, the filters that are its multiples: their numbers, and what multiplies it.
    groups: list[dict[int, Any]] = []
    for number, kernel in enumerate(kernels):
        if not kernel.any():
            return None
        for column, group in zip(columns, groups, strict=True):
            if (rest := _quotient(kernel, column)) is not None:
                group[number] = rest
                break
        else:
            peak = numpy.unravel_index(abs(kernel).argmax(), kernel.shape)
            columns.append(_primitive(kernel[:, *peak[1:]]))
            if (rest := _quotient(kernel, columns[-1])) is None:
                return None
            groups.append({number: rest})
    branches = []
    for group in groups:
        if (branch := _stage(list(group.values()), first[1:], factors[1:], width)) is None:
            return None
        branches.append(branch)
    head = BandedStage(numpy.array(columns), first[0], factors[0], width)
    return BranchingStage(head, branches, [number for group in groups for number in group])


def _quotient(kernel: Any, column: Any) -> Any:
    """The array whose outer product with the column is the kernel, up to rounding; or None."""
    pivot = abs(column).argmax()
    rest = kernel[pivot] / column[pivot]
    error = abs(numpy_module().multiply.outer(column, rest) - kernel).max()
    return rest if error <= _ROUNDING * abs(kernel).max() else None


def _primitive(column: Any) -> Any:
    """A multiple of size about 1, without a common odd factor.

    Taps such as 3/4 then separate with no rounding at all.
    """
    numerators = [value.as_integer_ratio()[0] for value in [*column.real.tolist(), *column.imag.tolist()]]
    common = gcd(*numerators)
    column = column / float(common)
    return column * ldexp(1, min(-frexp(abs(column).max())[1], 1023))
