"""From a caller's arguments to the problem that a certificate will state."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from inspect import signature
from typing import Any

from certalg.algebra import QQ, Matrix, MonomialOrder, Ring
from certalg.algorithms.stability.systems import stability_problem
from certalg.certificates import Problem
from certalg.errors import InputError
from certalg.formats import read_matrices


def problem(task: str, *inputs: Any, **options: Any) -> Problem:
    """The problem that `certalg.<task>(*inputs, **options)` would solve, for `verify(expect=...)`.

    It takes the options that belong to the problem: `variables`, `field`, `laurent`, and such as
    `order`, `radical` and `convention`.

    >>> problem("lift", ["x", "y"], "x*y", field="GF(2)").ring
    GF(2)[x, y]
    """
    if task not in TASKS:
        raise InputError(f"unknown task {task!r}: use one of {', '.join(TASKS)}")
    read: Callable[..., Problem] = TASKS[task]
    try:
        signature(read).bind(*inputs, **options)
        signature(read_matrices).bind(
            {}, **{k: v for k, v in options.items() if k not in signature(read).parameters}
        )
    except TypeError as error:
        raise InputError(f"wrong arguments for the task {task}: {error}") from None
    return read(*inputs, **options)


def groebner_problem(
    generators: Any, order: Any = "grevlex", module_order: Any = "top", **ring: Any
) -> Problem:
    (matrix,) = read_matrices({"generators": generators}, **ring)
    parts = {"generators": matrix, "order": MonomialOrder.read(order, matrix.ring.variables, module_order)}
    return Problem("groebner", matrix.ring, parts)


def lift_problem(generators: Any, target: Any, radical: bool = False, **ring: Any) -> Problem:
    matrix, rows = read_matrices({"generators": generators, "target": target}, **ring)
    if not len(matrix) and rows.shape[1] != matrix.shape[1]:
        matrix = Matrix(matrix.ring, [], rows.shape[1])
    if radical and matrix.shape[1] != 1:
        raise InputError(f"radical membership needs an ideal (one column), not {matrix._size()} generators")
    parts = {"generators": matrix, "target": target_rows(rows, matrix.shape[1])}
    return Problem("radical_lift" if radical else "lift", matrix.ring, parts)


def read_into(ring: Ring, source: Any, label: str) -> Matrix:
    options: dict[str, Any] = {"variables": ring.variables, "field": ring.field, "laurent": ring.laurent}
    return read_matrices({label: source}, **options)[0]


def read_number(source: Any, label: str, positive: bool = False) -> Fraction:
    """A rational number that is not negative."""
    (matrix,) = read_matrices({label: [source]}, variables=[], field="QQ")
    number = Fraction(QQ._python(matrix[0, 0]._raw.leading_coefficient())) if matrix.shape == (1, 1) else None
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


def _one_matrix(kind: str, name: str) -> Callable[..., Problem]:
    def read(source: Any, **ring: Any) -> Problem:
        bank = source if name == "matrix" and hasattr(source, "polyphase") else None
        if bank is not None and any(value is not None for value in ring.values()):
            raise InputError("a FilterBank has its ring already: omit variables, field and laurent")
        (matrix,) = read_matrices({name: source}, **ring) if bank is None else [bank.polyphase()]
        return Problem(kind, matrix.ring, {name: matrix}, bank)

    return read


def _elementary_problem(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"matrix": source}, **ring)
    matrix._require_square("an elementary factorization")
    if not len(matrix):
        raise InputError("the matrix is empty")
    return Problem("factor_elementary", matrix.ring, {"matrix": matrix})


def _column_problem(source: Any, **ring: Any) -> Problem:
    (column,) = read_matrices({"column": source}, **ring)
    if column.shape[1] != 1 or len(column) < 2:
        raise InputError(f"expected one column with two or more entries, not a {column._size()} matrix")
    return Problem("reduce_column", column.ring, {"column": column})


def _laurent_column(source: Any, label: str, laurent: bool | None = None, **ring: Any) -> Matrix:
    if laurent is False:
        raise InputError("a monomial change of variables needs a Laurent ring")
    (column,) = read_matrices({label: source}, laurent=True, **ring)
    if column.shape[1] != 1 or (label == "polynomial" and len(column) != 1):
        raise InputError(f"expected one {label}, not a {column._size()} matrix")
    if column.is_zero() or not column.ring.variables:
        raise InputError(f"the {label} must not be zero, and needs at least one variable")
    return column


def _normalization_problem(source: Any, **ring: Any) -> Problem:
    column = _laurent_column(source, "polynomial", **ring)
    return Problem("normalize_laurent", column.ring, {"polynomial": column[0, 0]})


def _causal_problem(source: Any, **ring: Any) -> Problem:
    column = _laurent_column(source, "column", **ring)
    return Problem("causal_conversion", column.ring, {"column": column})


def _over_complex_numbers(kind: str) -> Callable[..., Problem]:
    def read(source: Any, **ring: Any) -> Problem:
        found = _one_matrix(kind, "matrix")(source, **ring)
        if found.ring.field.characteristic or 0 in found.parts["matrix"].shape:
            raise InputError("a paraunitary matrix needs entries, with coefficients in the complex numbers")
        return found

    return read


def _paraunitary_problem(
    source: Any, up_to_scale: bool = False, tolerance: Any = None, **ring: Any
) -> Problem:
    found = _over_complex_numbers("is_paraunitary")(source, **ring)
    bound = read_number(0 if tolerance is None else tolerance, "tolerance")
    return replace(found, parts={**found.parts, "up_to_scale": bool(up_to_scale), "tolerance": bound})


def _stability(kind: str) -> Callable[..., Problem]:
    def read(source: Any, convention: Any = None, numerator: Any = None, **ring: Any) -> Problem:
        return stability_problem(kind, source, convention, numerator, **ring)

    return read


TASKS: dict[str, Any] = {
    "groebner": groebner_problem,
    "lift": lift_problem,
    "syzygies": _one_matrix("syzygies", "generators"),
    "left_inverse": _one_matrix("left_inverse", "matrix"),
    "right_inverse": _one_matrix("right_inverse", "matrix"),
    "complete": _one_matrix("complete", "matrix"),
    "left_inverses": _one_matrix("left_inverses", "matrix"),
    "free_syzygies": _one_matrix("free_syzygies", "matrix"),
    "factor_elementary": _elementary_problem,
    "reduce_column": _column_problem,
    "normalize_laurent": _normalization_problem,
    "causal_conversion": _causal_problem,
    **{kind: _stability(kind) for kind in ("is_stable", "stability_radius", "gain_bound")},
    "is_paraunitary": _paraunitary_problem,
    **{
        kind: _over_complex_numbers(kind)
        for kind in ("factor_paraunitary", "complete_paraunitary", "paraunitary_near")
    },
}
