"""State-space models in .mat files: one matrix, or variables named A, B, C and D."""

import os
from pathlib import Path
from typing import Any

from certalg.algebra.syntax.places import Place, excerpt
from certalg.formats.arrays import load_variables, variables_in
from certalg.formats.objects.system_objects import SystemObject

_TIME_STEPS = ("Ts", "ts", "dt")


def holds_model(source: Any) -> bool:
    """Whether it is a .mat file that names the matrices of a model, and so is no array of coefficients."""
    return _is_mat(source) and {"A", "B", "C"} <= {name.upper() for name in variables_in(Path(source))}


def saved_model(source: Any) -> SystemObject | None:
    """None unless it is a .mat file with several variables. A matrix that the file lacks is None."""
    if not _is_mat(source) or len(names := variables_in(Path(source))) < 2:
        return None
    place = Place(os.fspath(source))
    letters = "ABCDE" if "A" in names else "abcde"
    if letters[0] not in names:
        raise place.error(f"the file must name its state matrix A, but it holds {excerpt(', '.join(names))}")
    found = load_variables(Path(source), [name for name in (*letters, *_TIME_STEPS) if name in names])
    *parts, descriptor = map(found.get, letters)
    if descriptor is not None and not _is_empty_or_identity(descriptor):
        raise place.error(
            f"the file holds a matrix {letters[4]}, and the poles of a descriptor model E x' = A x + B u are "
            "not the eigenvalues of A: convert it to an explicit model, or save A alone"
        )
    if parts[1] is None or parts[2] is None:
        parts[1:] = [None, None, None]
    return SystemObject("states", tuple(parts), _is_analog(found, place))


def _is_mat(source: Any) -> bool:
    return isinstance(source, os.PathLike) and Path(source).suffix.lower() == ".mat"


def _is_empty_or_identity(matrix: Any) -> bool:
    size = len(matrix)
    return not matrix.size or matrix.tolist() == [[int(i == j) for j in range(size)] for i in range(size)]


def _is_analog(variables: dict[str, Any], place: Place) -> bool | None:
    """MATLAB's time step is 0 in continuous time, and -1 in discrete time with no step stated."""
    name = next((name for name in _TIME_STEPS if name in variables), None)
    if name is None:
        return None
    step = variables[name]
    if step.size != 1 or step.dtype.kind not in "iuf" or not (step.item() >= 0 or step.item() == -1):
        raise place.error(f"the time step {name} must be one number: 0 for continuous time, positive, or -1")
    return bool(step.item() == 0)
