"""Reading a filter whose frequency response is asked about. A bare polynomial or array is its taps."""

import os
from math import prod
from typing import Any, TypeAlias

from certalg.algebra import Polynomial
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError, LimitExceeded
from certalg.formats import Text, read_fractions
from certalg.formats.arrays import Array, is_binary, read_arrays, shape_of
from certalg.formats.objects.system_objects import system_object
from certalg.models.bank import FilterBank
from certalg.models.doubts import about_parameters
from certalg.models.taps import Taps, box_of, read_filters, ring_for
from certalg.models.transfer_function import TransferFunction
from certalg.tasks.positivity.response_doubts import about_pair, about_taps
from certalg.tasks.stability.system_forms import from_model, from_sections, from_tuple, response_of

Quotient: TypeAlias = tuple[Polynomial, Polynomial]

MAX_DIMENSIONS = 4
MAX_LENGTH = 1025
MAX_COEFFICIENTS = 40_000  # of the squared magnitude
_ANALOG = (
    "frequency responses are certified in discrete time only: map an analog filter to the unit circle "
    "first, as scipy.signal.bilinear does"
)


def read_response(source: Any, *, variables: Any = None, field: Any = None, laurent: Any = None) -> Quotient:
    """The numerator and denominator, as Laurent polynomials whose variables stand for exp(i pi w)."""
    a, b = _quotient(source, variables, field)
    if not b.ring.field.is_complex:
        raise InputError(f"a frequency response needs complex coefficients, not {b.ring.field}")
    if not b:
        raise InputError("the denominator of the filter is zero")
    if laurent is False:
        raise InputError("a frequency response is always read with negative powers allowed")
    ring = b.ring.changed(laurent=True) if b.ring.variables else ring_for(1, b.ring.field)
    _require_size(ring(a), ring(b))
    return ring(a), ring(b)


def _require_size(a: Polynomial, b: Polynomial) -> None:
    if len(b.ring.variables) > MAX_DIMENSIONS:
        raise LimitExceeded(
            f"the filter has {len(b.ring.variables)} dimensions, and the limit is {MAX_DIMENSIONS}"
        )
    shape = [max(map(len, sides)) for sides in zip(box_of([a]), box_of([b]), strict=True)]
    if max(shape) > MAX_LENGTH or prod(2 * length - 1 for length in shape) > MAX_COEFFICIENTS:
        raise LimitExceeded(
            f"the filter spans {' x '.join(map(str, shape))} taps, and the limit is {MAX_LENGTH} in one "
            "dimension, 100 x 100 in two, 17 a side in three and 7 a side in four"
        )


def _quotient(source: Any, variables: Any, field: Any) -> Quotient:
    if isinstance(source, FilterBank):
        if len(source) != 1:
            raise InputError(f"the bank has {len(source)} filters: choose one, as in bank.filters[0]")
        source = source.filters[0]
    if isinstance(source, TransferFunction):
        return _of_transfer_function(source)
    if isinstance(source, Taps):
        (taps,) = read_filters([source], None, None, field)
        return taps, taps.ring.one
    if (system := _designed(source)) is not None:
        return _of_transfer_function(system)
    if (quotient := _of_parts(source, variables, field)) is not None:
        return quotient
    shape = shape_of(source, Place("the filter"))
    if not (is_binary(source) or shape):
        fractions = read_fractions({"the filter": source}, variables=variables, field=field)
        top, bottom = fractions.pairs[0]
        if top.shape == (1, 1):
            return _of_written(top[0, 0], bottom[0, 0], is_declared=fractions.is_declared)
        if top.ring.variables:
            raise InputError(
                f"expected one filter or an array of taps, not a {top.size_text()} matrix with the name "
                f"{top.ring.variables[0]} in it: put # before a line of titles"
            )
    (array,), field = read_arrays({"the filter": source}, field)
    about_taps(array, is_file=isinstance(source, os.PathLike) or not shape)
    return _of_arrays([array], field)


def _of_written(a: Polynomial, b: Polynomial, *, is_declared: bool) -> Quotient:
    if not is_declared:
        if "s" in b.ring.variables:
            raise InputError(f"{_ANALOG}. If s is a shift, declare it with variables")
        about_parameters([a, b])
    return a, b


def _of_pair(source: Any, variables: Any, field: Any) -> Quotient | None:
    """Two polynomials, or None for two taps."""
    fractions = read_fractions(dict(zip("ba", source, strict=True)), variables=variables, field=field)
    (b, under_b), (a, under_a) = fractions.pairs
    if not b.ring.variables or b.shape != (1, 1) or a.shape != (1, 1):
        return None
    return _of_written(b[0, 0] * under_a[0, 0], a[0, 0] * under_b[0, 0], is_declared=fractions.is_declared)


def _of_arrays(arrays: list[Array], field: Any) -> Quotient:
    """The taps of the numerator, and perhaps of the denominator."""
    if all(len(array.squeezed().shape) == 1 for array in arrays):
        arrays = [array.squeezed() for array in arrays]
    dimensions = len(arrays[0].shape)
    if len(arrays[-1].shape) != dimensions:
        raise InputError(f"b has {dimensions} dimensions, and a has {len(arrays[-1].shape)}")
    ring = ring_for(dimensions, field)
    top, *bottom = (array.polynomial(ring, sign=-1) for array in arrays)
    return top, bottom[0] if bottom else ring.one


def _of_transfer_function(system: TransferFunction) -> Quotient:
    if system.convention == "continuous":
        raise InputError(_ANALOG)
    system = response_of(system, "a frequency response")
    if not system.has_numerator or system.denominator.shape != (1, 1):
        raise InputError(
            "this TransferFunction was made from state matrices alone, so it has the poles of the system "
            "but not its numerator: pass the tuple (A, B, C, D), or the whole fraction"
        )
    a = system.numerator
    b = system.denominator[0, 0]
    if system.convention == "shift" or b.ring.variables == ("z",):
        return a, b
    # The variables of `from_array` are delays.
    return a.paraconjugate().conjugate(), b.paraconjugate().conjugate()


def _designed(source: Any) -> TransferFunction | None:
    """An object, a saved model or an array of sections."""
    if (found := system_object(source)) and found.analog is None:
        raise InputError("the system has dt=None, which leaves its time base open: build it with dt=True")
    return from_model(source, None) or from_sections(source)


def _of_parts(source: Any, variables: Any, field: Any) -> Quotient | None:
    """SciPy's (b, a), (z, p, k) and (A, B, C, D), perhaps with a time step, told apart by their shapes."""
    if not isinstance(source, tuple | list) or not 2 <= len(source) <= 5:
        return None
    shapes = [
        (1,) if isinstance(part, os.PathLike | Text) else shape_of(part, Place("the filter"))
        for part in source
    ]
    if isinstance(source, list) and len(set(shapes)) == 1:
        return None
    match [len(shape) for shape in shapes]:
        case [0, 0]:
            return _of_pair(source, variables, field)
        case [_, _]:
            b, a = (_nested(source[k], 0 if shapes[k] else len(shapes[1 - k])) for k in (0, 1))
            arrays, field = read_arrays({"b": b, "a": a}, field)
            about_pair(*arrays)
            return _of_arrays(arrays, field)
    system = from_tuple(source, None)
    return None if system is None else _of_transfer_function(system)


def _nested(part: Any, depth: int) -> Any:
    return _nested([part], depth - 1) if depth else part
