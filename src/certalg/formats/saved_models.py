"""Systems in files with named arrays, such as .mat files: A, B, C and D, or b and a."""

import os
from typing import Any

from certalg.algebra import QQ
from certalg.algebra.syntax.places import Place, excerpt
from certalg.errors import InputError
from certalg.formats.arrays import read_arrays, shape_of
from certalg.formats.objects.system_objects import SystemObject
from certalg.formats.tables.files import Variables, variables_in

_TIME_STEPS = ("Ts", "ts", "dt")


def holds_model(source: Any) -> bool:
    """Whether it is a file that names the matrices of a model, and so is no array of coefficients."""
    return {"A", "B", "C"} <= {name.upper() for name in variables_in(source) or ()}


def saved_model(source: Any) -> SystemObject | None:
    """None unless it is a file with several variables. A matrix that the file lacks is None."""
    variables = variables_in(source)
    if variables is None or len(variables) < 2:
        return None
    place = _place_of(source)
    letters = "ABCDE" if "A" in variables else "abcde"
    if letters[0] not in variables:
        names = excerpt(", ".join(variables))
        raise place.error(f"the file must name its state matrix A, but it holds {names}")
    *parts, descriptor = (variables[name]() if name in variables else None for name in letters)
    if descriptor is not None and not _is_empty_or_identity(descriptor, place):
        raise place.error(
            f"the file holds a matrix {letters[4]}, and the poles of a descriptor model E x' = A x + B u are "
            "not the eigenvalues of A: convert it to an explicit model, or save A alone"
        )
    if parts[1] is None or parts[2] is None:
        parts[1:] = [None, None, None]
    step = _time_step(variables, place)
    return SystemObject("states", tuple(parts), None if step is None else step == 0, step)


def saved_fraction(source: Any) -> tuple[list[Any], list[Any]] | None:
    """The pair (b, a), if the file has vectors of these names and is no model. Otherwise None."""
    variables = variables_in(source) or {}
    names = next((pair for pair in ("ba", "BA") if set(pair) <= variables.keys()), None)
    if names is None or holds_model(source):
        return None
    place = _place_of(source)
    b, a = (_as_vector(variables[name](), place) for name in names)
    if b is None or a is None or (names == "BA" and len(a) == 1):
        return None  # A may be a state matrix
    # With a time step the vectors may list falling powers, which differ from delays unless they are as long.
    step = _time_step(variables, place)
    if step == 0 or (step is not None and len(b) != len(a)):
        raise place.error(
            f"beside a time step, {names[0]} and {names[1]} may list delays or falling powers: save them "
            "without it, and give the convention 'continuous' for an analog filter"
        )
    return b, a


def _place_of(source: Any) -> Place:
    return Place(os.fsdecode(source) if isinstance(source, os.PathLike) else source.name)


def _as_vector(array: Any, place: Place) -> list[Any] | None:
    shape = shape_of(array, place)
    if len(shape) == 1:
        return list(array)
    return [number for row in array for number in row] if len(shape) == 2 and 1 in shape else None


def _is_empty_or_identity(matrix: Any, place: Place) -> bool:
    if 0 in shape_of(matrix, place):
        return True
    (array,), _ = read_arrays({place.source: matrix})
    is_square = len(array.shape) == 2 and array.shape[0] == array.shape[1]
    return is_square and all(f == (1 if i == j else 0) for (i, j), f in array.entries.items())


def _time_step(variables: Variables, place: Place) -> Any:
    """MATLAB's time step is 0 in continuous time, and -1 in discrete time with no step stated."""
    name = next((name for name in _TIME_STEPS if name in variables), None)
    if name is None:
        return None
    fault = place.error(f"the time step {name} must be one number: 0 for continuous time, positive, or -1")
    try:
        (array,), _ = read_arrays({name: variables[name]()}, "QQ")
    except InputError:
        raise fault from None
    step, *others = (QQ.to_python(f.raw.leading_coefficient()) for f in array.entries.values())
    if others or not (step >= 0 or step == -1):
        raise fault
    return step
