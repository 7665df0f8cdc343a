"""Problems about factors, divisors, forms and fractions."""

from collections.abc import Callable
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.substitutions import used_variables
from certalg.errors import InputError
from certalg.formats import read_fractions, read_matrices
from certalg.tasks.stability import doubts
from certalg.tasks.stability.filter_inputs import CHOOSE_CONVENTION


def require_two_variables(matrix: Matrix, what: str) -> None:
    if len(used := used_variables(matrix.nonzero_entries())) > 2:
        names = ", ".join(matrix.ring.variables[k] for k in used)
        raise InputError(f"{what} needs at most two variables, but the input has {len(used)}: {names}")


def factors(source: Any, determinants: Any, **ring: Any) -> Problem:
    matrix, listed = read_matrices({"matrix": source, "determinants": determinants}, **ring)
    _not_empty(matrix).require_square("a factorization by determinants")
    if min(listed.shape) != 1:
        raise InputError(f"expected a list of determinants, not a {listed.size_text()} matrix")
    return Problem(
        "factor_matrix", matrix.ring, {"matrix": matrix, "determinants": [f for row in listed for f in row]}
    )


def divisor(side: str) -> Callable[..., Problem]:
    def read(source: Any, **ring: Any) -> Problem:
        return _divisor(read_matrices({"matrix": source}, **ring)[0], side)

    return read


def common_divisor(side: str) -> Callable[..., Problem]:
    def read(first: Any, second: Any, **ring: Any) -> Problem:
        return _divisor(_joined({"first": first, "second": second}, side, ring), side)

    return read


def gcd(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"polynomials": source}, **ring)
    if 1 not in matrix.shape or matrix.is_zero():
        raise InputError("expected a list of polynomials, not all zero")
    return _divisor(matrix if matrix.shape[1] == 1 else matrix.T, "right")


def zero_primeness(source: Any, **ring: Any) -> Problem:
    (matrix,) = read_matrices({"matrix": source}, **ring)
    return Problem(
        "left_inverse" if len(matrix) >= matrix.shape[1] else "right_inverse", matrix.ring, {"matrix": matrix}
    )


def form(kind: str) -> Callable[..., Problem]:
    def read(source: Any, variable: Any = None, **ring: Any) -> Problem:
        return _in_variable(kind, read_matrices({"matrix": source}, **ring)[0], variable)

    return read


def bezout(denominator: Any, numerator: Any, variable: Any = None, **ring: Any) -> Problem:
    return _in_variable(
        "bezout_identity",
        _joined({"denominator": denominator, "numerator": numerator}, "right", ring),
        variable,
    )


def primitive(source: Any, variable: Any = None, side: str = "left", **ring: Any) -> Problem:
    return _in_variable(
        "primitive_factorization", read_matrices({"matrix": source}, **ring)[0], variable, side=_side(side)
    )


def fraction(source: Any, side: str = "right", **ring: Any) -> Problem:
    return _transfer(
        "matrix_fraction", *read_fractions({"transfer": source}, **ring).pairs[0], side=_side(side)
    )


def structural(source: Any, convention: Any = None, **ring: Any) -> Problem:
    fractions = read_fractions({"transfer": source}, **ring)
    tops, bottoms = fractions.pairs[0]
    if convention not in (None, "delay", "shift") or tops.ring.field.characteristic:
        raise InputError(
            "structural stability needs complex coefficients, and the convention 'delay' or 'shift'"
        )
    entries = tops.above(bottoms).nonzero_entries()
    signs = {a > 0 for f in entries for e, _ in f.scalar_terms() for a in e if a}
    is_stated = convention is not None
    if signs == {False}:
        convention = "shift"
    elif False in signs and convention != "shift":
        raise InputError(
            "with both positive and negative powers, the variables must be shifts: say convention='shift'"
        )
    elif convention is None and len(used_variables(entries)) == 1:
        raise InputError(CHOOSE_CONVENTION)
    if not fractions.is_declared:
        doubts.about_parameters(entries)
    if not is_stated:
        doubts.about_laplace_variable(entries, fix="test each entry with is_stable(entry, 'continuous')")
        if not signs:
            doubts.about_constant_transfer(tops)
    return _transfer("is_structurally_stable", tops, bottoms, convention=convention or "delay")


def _transfer(kind: str, tops: Matrix, bottoms: Matrix, **option: str) -> Problem:
    """Each entry as a quotient without negative powers."""
    ring = _not_empty(tops).ring.without_inverses()
    units = [
        [clearing_unit(tops.ring, pair) for pair in zip(*rows, strict=True)]
        for rows in zip(tops, bottoms, strict=True)
    ]
    numerators, denominators = (
        Matrix(
            ring,
            ([f * unit for f, unit in zip(*rows, strict=True)] for rows in zip(part, units, strict=True)),
        )
        for part in (tops, bottoms)
    )
    return Problem(kind, ring, {"numerators": numerators, "denominators": denominators, **option})


def _divisor(matrix: Matrix, side: str) -> Problem:
    return Problem("divisor", matrix.ring, {"matrix": _not_empty(matrix), "side": side})


def _joined(sources: dict[str, Any], side: str, ring: dict[str, Any]) -> Matrix:
    first, second = read_matrices(sources, **ring)
    if first.shape[side == "right"] != second.shape[side == "right"]:
        lines = "columns" if side == "right" else "rows"
        raise InputError(
            f"the matrices must have equally many {lines}, but are {first.size_text()} and {second.size_text()}"
        )
    return first.above(second) if side == "right" else first.beside(second)


def _in_variable(kind: str, matrix: Matrix, variable: Any, **parts: str) -> Problem:
    ring = _not_empty(matrix).ring
    require_two_variables(matrix, kind)
    if ring.laurent or not ring.variables:
        raise InputError(f"{kind} needs a polynomial ring with a variable, not {ring}")
    name = ring.variables[0] if variable is None else str(variable)
    if name not in ring.variables:
        raise InputError(f"{name} is not a variable of {ring}")
    return Problem(kind, ring, {"matrix": matrix, **parts, "variable": name})


def _side(side: Any) -> str:
    if side not in ("left", "right"):
        raise InputError(f"the side must be 'left' or 'right', not {side!r}")
    return str(side)


def _not_empty(matrix: Matrix) -> Matrix:
    if 0 in matrix.shape:
        raise InputError("the matrix is empty")
    return matrix
