"""The forms that hold a whole system: objects, saved models, tuples and arrays of sections."""

import os
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.syntax.places import Place
from certalg.errors import InputError
from certalg.formats import Text
from certalg.formats.arrays import read_arrays, shape_of
from certalg.formats.binary import dense
from certalg.formats.objects.system_objects import SystemObject, settled_time, system_object
from certalg.formats.saved_models import holds_model, saved_fraction, saved_model
from certalg.models import reading_warnings
from certalg.models.system_models import TransferMatrix
from certalg.models.taps import Taps, read_filters, taps_of
from certalg.models.transfer_function import (
    TransferFunction,
    from_pair,
    period_of,
    read_vectors,
    time_variable,
)

Shape = tuple[int, ...]

_OPEN_TIME_BASE = (
    "the system has dt=None, which leaves its time base open: build it with dt=0, or with dt=True for "
    "discrete time; or, where a convention is taken, give 'continuous' or 'shift'"
)


# Objects


def from_object(source: Any, analog: bool | None) -> TransferFunction | None:
    """A system of SciPy or python-control, or a saved one. It brings its own order of coefficients."""
    saved = saved_model(source) if holds_model(source) else None
    if (system := saved or system_object(source)) is None:
        return None
    analog = settled_time(system.analog, analog, "the model" if saved else "the system")
    if analog is None and not saved:
        raise InputError(_OPEN_TIME_BASE)
    return replace(_of_parts(system, bool(analog)), period=period_of(system.step))


def _of_parts(system: SystemObject, analog: bool) -> TransferFunction:
    if system.form == "states":
        return TransferFunction.from_state_space(*system.parts, analog=analog)
    if system.form == "fractions":
        return _of_fractions(system.parts, analog)
    zeros, poles, gain = system.parts
    if len(shape_of(zeros, Place("zeros"))) == 1:
        return TransferFunction.from_zpk(zeros, poles, gain, analog=analog)
    return _of_rows_of_zeros(zeros, poles, gain, analog)


def _of_fractions(rows: Sequence[Sequence[tuple[Any, Any]]], analog: bool) -> TransferFunction:
    """Each entry is a numerator and a denominator, in falling powers of s or z."""
    if not rows or not rows[0]:
        raise InputError("the system has no inputs or no outputs")
    width = len(rows[0])
    is_single = len(rows) == width == 1
    sources = {
        f"the {name}" if is_single else f"the {name} from input {j} to output {i}": part
        for i, row in enumerate(rows)
        for j, pair in enumerate(row)
        for name, part in zip(("numerator", "denominator"), pair, strict=True)
    }
    vectors, field = read_vectors(sources)
    ring = Ring([time_variable(analog)], field)
    polynomials = [vector.polynomial(ring, [vector.shape[0] - 1], -1) for vector in vectors]
    numerators, denominators = (
        Matrix(ring, (part[k : k + width] for k in range(0, len(part), width)))
        for part in (polynomials[::2], polynomials[1::2])
    )
    return TransferFunction.of_matrix(TransferMatrix(numerators, denominators))


def _of_rows_of_zeros(zeros: Any, poles: Any, gains: Any, analog: bool) -> TransferFunction:
    """A row of zeros for each output, with one gain or one for each, as `zpk2tf` reads them."""
    (array,), _ = read_arrays({"the gain": gains})
    factors = list(array.entries.values())
    if len(factors) not in (1, len(zeros)):
        raise InputError(f"there are {len(zeros)} rows of zeros, but {len(factors)} gains")
    rows = []
    for i, row in enumerate(zeros):
        output = TransferFunction.from_zpk(row, poles, factors[i % len(factors)], analog=analog)
        entry = output.transfer_matrix()
        rows.append([(_falling_powers(entry.numerators[0, 0]), _falling_powers(entry.denominators[0, 0]))])
    return replace(_of_fractions(rows, analog), form="roots", stored=())


def _falling_powers(f: Polynomial) -> list[Any]:
    terms = f.terms()
    return [terms.get((k,), 0) for k in range(max(f.degree(), 0), -1, -1)]


# Tuples


def shapes_of_parts(source: Any) -> list[Shape]:
    """Those of a tuple that may be a system, and otherwise none. A file counts as a vector.

    A list is read like a tuple unless it is a regular array.
    """
    if not isinstance(source, tuple | list) or not 2 <= len(source) <= 5:
        return []
    shapes = [
        (1,) if isinstance(part, os.PathLike | Text) else shape_of(part, Place("the system"))
        for part in source
    ]
    return [] if isinstance(source, list) and len(set(shapes)) == 1 else shapes


def from_tuple(source: Any, analog: bool | None, ring: dict[str, Any]) -> TransferFunction | None:
    """SciPy's (b, a), (z, p, k) and (A, B, C, D), or one of these with a period after it. All are numbers."""
    shapes = shapes_of_parts(source)
    if _ends_in_period(shapes):
        period = _checked_period(source[-1], analog)
        return replace(_before_period(source[:-1]), period=period)
    system = _without_period(source, shapes, bool(analog), ring)
    if system is None or analog is not None:
        return system
    return replace(system, assumed=system.assumed | {"discrete time"})


def _without_period(
    source: Any, shapes: list[Shape], analog: bool, ring: dict[str, Any]
) -> TransferFunction | None:
    match [len(shape) for shape in shapes]:
        case [2, 1] if min(shapes[0]) > 1:
            return _of_rows_of_b(source[0], source[1], analog)
        case [b, a] if b or a:
            return _of_pair(source[0], source[1], analog, ring)
        case [1, 1, 0]:
            system = TransferFunction.from_zpk(*source, analog=analog)
            if not analog and 0 not in shapes[0] + shapes[1]:
                parts = {"zeros": source[0], "poles": source[1], "gain": [source[2]]}
                reading_warnings.about_triple(*read_vectors(parts)[0])
            return system
        case [0, 1, 0] | [1, 0, 0]:
            raise InputError(
                "three parts may be zeros, poles and gain, or b, a and a period: pass (zeros, poles, gain) "
                "with two lists, or ([b], a, period) with b as the one row of a matrix"
            )
        case [_, _, _, _] if _is_model(shapes):
            return TransferFunction.from_state_space(*source, analog=analog)
    return None


def _is_model(shapes: list[Shape]) -> bool:
    """Four parts of one shape may also be the slices of an array, or its entries."""
    a, b, c, _ = shapes
    if len(set(shapes)) == 1:
        return len(a) == 2 and a[0] == a[1]
    if len(a) == 2 and len(b) in (1, 2) and len(c) in (1, 2):
        return True
    return all(set(shape) <= {1} and len(shape) <= 2 for shape in shapes)


def _ends_in_period(shapes: list[Shape]) -> bool:
    if not shapes or shapes[-1]:
        return False
    dimensions = [len(shape) for shape in shapes[:-1]]
    if dimensions == [1, 1, 0]:
        return True
    return dimensions == [2, 1] or (len(dimensions) == 4 and _is_model(shapes[:-1]))


def _checked_period(step: Any, analog: bool | None) -> Fraction | None:
    period = period_of(step)
    if period is None and step is not True:
        raise InputError(
            f"the time step must be positive, not {step}: for continuous time leave it out, and give the "
            "convention 'continuous'"
        )
    settled_time(stated=False, asked=analog, subject="a tuple that ends in a time step")
    return period


def _before_period(parts: Sequence[Any]) -> TransferFunction:
    """As SciPy's `dlsim` reads them, so that b and a list falling powers of z."""
    if len(parts) == 2:
        return _of_fractions([[(row, parts[1])] for row in _rows(parts[0])], analog=False)
    if len(parts) == 3:
        return TransferFunction.from_zpk(*parts)
    return TransferFunction.from_state_space(*parts)


def _of_pair(b: Any, a: Any, analog: bool, ring: dict[str, Any]) -> TransferFunction:
    arrays, field = read_arrays({"b": b, "a": a}, ring.get("field"))
    reading_warnings.about_pair(*arrays)
    system = from_pair(arrays, field, analog=analog, variables=ring.get("variables"))
    top, bottom = (array.squeezed() for array in arrays)
    if not analog and len(bottom.shape) == 1 and len(top.entries) < len(bottom.entries):
        return replace(system, assumed=frozenset(["no delay"]))
    return system


def _of_rows_of_b(b: Any, a: Any, analog: bool) -> TransferFunction:
    """A row for each output, as `ss2tf` returns. In discrete time a pair lists delays from 0 up."""
    rows = _rows(b)
    bottom = list(read_vectors({"a": a})[0][0].entries.values())
    length = 0 if analog else max(len(bottom), len(rows[0]))

    def padded(delays: list[Polynomial]) -> list[Any]:
        return [*delays, *[0] * (length - len(delays))]

    system = _of_fractions([[(padded(row), padded(bottom))] for row in rows], analog)
    return replace(system, stored=TransferFunction.from_ba([1], a, analog=analog).stored)


def _rows(b: Any) -> list[list[Polynomial]]:
    (array,), _ = read_arrays({"b": b})
    height, width = array.shape
    return [[array.entries[i, j] for j in range(width)] for i in range(height)]


# Sections


def is_numeric_array(source: Any) -> bool:
    return getattr(getattr(source, "dtype", None), "kind", None) in ("i", "u", "f", "c")


def are_designed_sections(source: Any) -> bool:
    """Whether it is an array as SciPy's digital designs return it: doubles, six a row, and a0 = 1."""
    if not (is_numeric_array(source) and source.dtype.kind in "fc" and source.shape[1:] == (6,)):
        return False
    return bool(len(source) and (dense(source)[:, 3] == 1).all())


def from_designed_sections(source: Any) -> TransferFunction:
    rows = dense(source)
    # A denominator has its weight in the first entry. A design has the small gain of the cascade there.
    if len(rows) == 1 or abs(rows[0, 0]) == abs(rows).max() > 1 or _are_whole(rows):
        reading_warnings.about_sections(len(rows))
    return TransferFunction.from_sos(source)


def _are_whole(rows: Any) -> bool:
    return bool((rows == rows.round()).all())


# Filters without feedback


def without_feedback(source: Any, label: str, *, keep_origin: bool = True) -> Any:
    """The `Taps` of a whole system, where a task takes only taps. Any other source is returned as it is."""
    source = saved_fraction(source) or source
    system = source if isinstance(source, TransferFunction) else from_object(source, None)
    shapes = shapes_of_parts(source)
    is_regular = len(set(shapes)) == 1
    if are_designed_sections(source) and not _are_whole(dense(source)):
        reading_warnings.about_kernel(label, "second-order sections")
    elif is_regular and len(shapes) == 2 and all(isinstance(part, tuple) for part in source):
        reading_warnings.about_kernel(label, "a recursive filter (b, a)")
    elif system is None and (len(shapes) == 2 or not is_regular):
        # A ragged list is more likely a slip in an array, and its own error says where.
        system = from_tuple(source, None, {}) if isinstance(source, tuple) else None
    if system is None:
        return source
    taps = _taps_of_system(system, label)
    if is_regular:
        reading_warnings.about_pair_of_rows(label)
    return taps if keep_origin else Taps(taps.values)


def is_pair_of_arrays(source: Any) -> bool:
    shapes = shapes_of_parts(source) if isinstance(source, tuple) else []
    return len(shapes) == 2 and all(shapes)


def _taps_of_system(system: TransferFunction, label: str) -> Taps:
    if system.convention == "continuous":
        raise InputError(f"{label} is in continuous time, so it has no taps")
    a, b = system.scalar(f"{label}, as taps,").in_shifts()
    if len(b) != 1:
        raise InputError(
            f"{label} is a recursive filter, and this task takes only filters without feedback: pass its "
            "numerator b alone, or the first taps of its impulse response. If the parts are rows of one "
            "array, write them as a list"
        )
    ring = b.ring.changed(laurent=True)
    (f,) = read_filters([ring(a) / ring(b)], None, len(ring.variables) or 1, None)
    return taps_of(f)
