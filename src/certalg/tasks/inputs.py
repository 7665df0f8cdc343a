"""Reading the inputs that tasks of every subject have."""

from fractions import Fraction
from typing import Any

from certalg.algebra import Matrix, Ring
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.formats.numbers import read_number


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


def read_error_tolerance(tolerance: Any, matrix: Matrix) -> Fraction:
    """A bound on the error of reconstruction. None and 0 both give 0, which asks the exact question."""
    bound = read_tolerance(tolerance, matrix)
    if bound >= 1:
        raise InputError("the tolerance must be below 1, or filters that are all zero would be within it")
    return bound


def read_tolerance(tolerance: Any, matrix: Matrix) -> Fraction:
    if tolerance is None:
        return Fraction(0)
    bound = read_number(tolerance, "tolerance")
    if bound and not matrix.ring.field.is_complex:
        raise InputError(f"a tolerance needs complex taps, and those in {matrix.ring.field} have no size")
    return bound


def not_empty(matrix: Matrix) -> Matrix:
    if 0 in matrix.shape:
        raise InputError("the matrix is empty")
    return matrix
