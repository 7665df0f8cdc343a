"""Reading the inputs that the tasks on factors, forms and fractions share."""

from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Problem
from certalg.certificates.headlines import cut_short, listed, shown_quotient
from certalg.engines.factors.coprime import common_factor
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.substitutions import used_variables
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.tasks.inputs import not_empty


def require_two_variables(matrix: Matrix, what: str) -> None:
    if len(used := used_variables(matrix.nonzero_entries())) > 2:
        names = ", ".join(matrix.ring.variables[k] for k in used)
        raise InputError(f"{what} needs at most two variables, but the input has {len(used)}: {names}")


def joined(sources: dict[str, Any], side: str, ring: dict[str, Any]) -> Matrix:
    first, second = read_matrices(sources, **ring)
    if first.shape[side == "right"] != second.shape[side == "right"]:
        lines = "columns" if side == "right" else "rows"
        raise InputError(
            f"the matrices must have equally many {lines}, "
            f"but are {first.size_text()} and {second.size_text()}"
        )
    return first.above(second) if side == "right" else first.beside(second)


def problem_in_variable(kind: str, matrix: Matrix, variable: Any, **parts: str) -> Problem:
    ring = not_empty(matrix).ring
    require_two_variables(matrix, kind)
    if ring.laurent or not ring.variables:
        raise InputError(f"{kind} needs a polynomial ring with a variable, not {ring}")
    name = ring.variables[0] if variable is None else str(variable)
    if name not in ring.variables:
        raise InputError(f"{name} is not a variable of {ring}")
    return Problem(kind, ring, {"matrix": matrix, **parts, "variable": name})


def transfer_problem(kind: str, tops: Matrix, bottoms: Matrix, **option: str) -> Problem:
    """Each entry as a quotient without negative powers."""
    ring = not_empty(tops).ring.without_inverses()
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


def checked_side(side: Any) -> str:
    if side not in ("left", "right"):
        raise InputError(f"the side must be 'left' or 'right', not {side!r}")
    return str(side)


def variable_index(problem: Problem) -> int:
    return problem.ring.variables.index(problem.parts["variable"])


def require_full_rank(tall: Matrix, side: str) -> None:
    if not common_factor(tall)[0]:
        raise InputError(
            f"the matrix is rank-deficient: a {side} divisor needs independent "
            f"{'columns' if side == 'right' else 'rows'}"
        )


def the_transfer(problem: Problem) -> str:
    """A transfer matrix, as a headline shows it."""
    rows = zip(problem.parts["numerators"], problem.parts["denominators"], strict=True)
    return cut_short(listed(listed(map(shown_quotient, *row)) for row in rows))
