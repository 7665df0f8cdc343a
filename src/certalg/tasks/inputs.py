"""Problems about modules, inverses, stability and paraunitary matrices."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Matrix, MonomialOrder, Ring
from certalg.certificates import Problem
from certalg.errors import InputError, warn_of_reading
from certalg.formats import read_matrices
from certalg.formats.reading import read_generators
from certalg.tasks.stability.filter_inputs import stability_problem


def groebner_problem(
    generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    matrix, declared = read_generators(generators, **ring)
    if declared and order == "grevlex" and len(matrix.ring.variables) > 1:
        warn_of_reading(
            f"the text declares a ring with the order {declared}, but the order is grevlex unless the call "
            f"gives another. For {declared}, pass order='{declared}' (--order {declared}). To keep grevlex, "
            "declare the ring with dp."
        )
    parts = {"generators": matrix, "order": MonomialOrder.read(order, matrix.ring.variables, module_order)}
    return Problem("groebner", matrix.ring, parts)


def lift_problem(generators: Any, target: Any, radical: bool = False, **ring: Any) -> Problem:
    matrix, rows = read_matrices({"generators": generators, "target": target}, **ring)
    if not len(matrix) and rows.shape[1] != matrix.shape[1]:
        matrix = Matrix(matrix.ring, [], rows.shape[1])
    if radical and matrix.shape[1] != 1:
        raise InputError(
            f"radical membership needs an ideal (one column), not {matrix.size_text()} generators"
        )
    parts = {"generators": matrix, "target": target_rows(rows, matrix.shape[1])}
    return Problem("radical_lift" if radical else "lift", matrix.ring, parts)


def read_into(ring: Ring, source: Any, label: str) -> Matrix:
    options: dict[str, Any] = {"variables": ring.variables, "field": ring.field, "laurent": ring.laurent}
    return read_matrices({label: source}, **options)[0]


def read_number(source: Any, label: str, positive: bool = False) -> Fraction:
    """A rational number that is not negative."""
    (matrix,) = read_matrices({label: [source]}, variables=[], field="QQ")
    number = (
        Fraction(QQ.to_python(matrix[0, 0].raw.leading_coefficient())) if matrix.shape == (1, 1) else None
    )
    if number is None or number < 0 or (positive and not number):
        raise InputError(f"{label} must be a number {'above 0' if positive else 'that is 0 or more'}")
    return number


def target_rows(target: Matrix, columns: int) -> Matrix:
    """A flat list reads as a column, but beside a module of that width it can only mean one row."""
    if target.shape[1] == columns or not len(target):
        return Matrix(target.ring, target, columns)
    if target.shape == (columns, 1):
        return target.T
    raise InputError(f"the target has {target.shape[1]} columns, but the generators have {columns}")


def one_matrix(kind: str, name: str) -> Callable[..., Problem]:
    def read(source: Any, **ring: Any) -> Problem:
        bank = source if name == "matrix" and hasattr(source, "polyphase") else None
        if bank is not None and any(value is not None for value in ring.values()):
            raise InputError("a FilterBank has its ring already: omit variables, field and laurent")
        (matrix,) = read_matrices({name: source}, **ring) if bank is None else [bank.polyphase()]
        return Problem(kind, matrix.ring, {name: matrix}, bank)

    return read


def elementary_problem(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"matrix": source}, **ring)
    matrix.require_square("an elementary factorization")
    if not len(matrix):
        raise InputError("the matrix is empty")
    return Problem("factor_elementary", matrix.ring, {"matrix": matrix})


def column_problem(source: Any, **ring: Any) -> Problem:
    (column,) = read_matrices({"column": source}, **ring)
    if column.shape[1] != 1 or len(column) < 2:
        raise InputError(f"expected one column with two or more entries, not a {column.size_text()} matrix")
    return Problem("reduce_column", column.ring, {"column": column})


def _laurent_column(source: Any, label: str, laurent: bool | None = None, **ring: Any) -> Matrix:
    if laurent is False:
        raise InputError("a monomial change of variables needs a Laurent ring")
    (column,) = read_matrices({label: source}, laurent=True, **ring)
    if column.shape[1] != 1 or (label == "polynomial" and len(column) != 1):
        raise InputError(f"expected one {label}, not a {column.size_text()} matrix")
    if column.is_zero() or not column.ring.variables:
        raise InputError(f"the {label} must not be zero, and needs at least one variable")
    return column


def normalization_problem(source: Any, **ring: Any) -> Problem:
    column = _laurent_column(source, "polynomial", **ring)
    return Problem("normalize_laurent", column.ring, {"polynomial": column[0, 0]})


def causal_problem(source: Any, **ring: Any) -> Problem:
    column = _laurent_column(source, "column", **ring)
    return Problem("causal_conversion", column.ring, {"column": column})


def over_complex_numbers(kind: str) -> Callable[..., Problem]:
    def read(source: Any, **ring: Any) -> Problem:
        found = one_matrix(kind, "matrix")(source, **ring)
        if found.ring.field.characteristic or 0 in found.parts["matrix"].shape:
            raise InputError("a paraunitary matrix needs entries, with coefficients in the complex numbers")
        return found

    return read


def paraunitary_problem(
    source: Any, up_to_scale: bool = False, tolerance: Any = None, **ring: Any
) -> Problem:
    found = over_complex_numbers("is_paraunitary")(source, **ring)
    bound = read_number(0 if tolerance is None else tolerance, "tolerance")
    return replace(found, parts={**found.parts, "up_to_scale": bool(up_to_scale), "tolerance": bound})


def stability(kind: str) -> Callable[..., Problem]:
    def read(source: Any, convention: Any = None, numerator: Any = None, **ring: Any) -> Problem:
        return stability_problem(kind, source, convention, numerator, **ring)

    return read
