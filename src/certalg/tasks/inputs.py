"""Reading the inputs that tasks of every subject have."""

from typing import Any

from certalg.algebra import Matrix, Ring
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import read_matrices


def matrix_problem(kind: str, source: Any, **ring: Any) -> Problem:
    """A problem about one matrix, or about the polyphase matrix of a filter bank."""
    if not hasattr(source, "polyphase"):
        (matrix,) = read_matrices({"matrix": source}, **ring)
        return Problem(kind, matrix.ring, {"matrix": matrix})
    if any(value is not None for value in ring.values()):
        raise InputError("a FilterBank has its ring already: omit variables, field and laurent")
    matrix = source.polyphase()
    return Problem(kind, matrix.ring, {"matrix": matrix}, source)


def read_into(ring: Ring, source: Any, label: str) -> Matrix:
    options: dict[str, Any] = {"variables": ring.variables, "field": ring.field, "laurent": ring.laurent}
    return read_matrices({label: source}, **options)[0]


def target_rows(target: Matrix, columns: int) -> Matrix:
    """A flat list reads as a column, but beside a module of that width it can only mean one row."""
    if target.shape[1] == columns or not len(target):
        return Matrix(target.ring, target, columns)
    if target.shape == (columns, 1):
        return target.T
    raise InputError(f"the target has {target.shape[1]} columns, but the generators have {columns}")


def not_empty(matrix: Matrix) -> Matrix:
    if 0 in matrix.shape:
        raise InputError("the matrix is empty")
    return matrix
