"""Reading generators, where `f, g` may be an ideal with two generators or a module with one."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from certalg.algebra import Matrix
from certalg.certificates import Claim, Problem
from certalg.certificates.claims import shaped
from certalg.errors import InputError, warn_of_reading
from certalg.formats.documents import SingleRow
from certalg.formats.reading import Generators, loaded, read_generators, single_row_of

_LONGEST_QUOTE = 60


def line_as_ideal(read: Generators) -> Matrix:
    """For a basis and for syzygies, since those of one vector tell nobody anything."""
    (matrix,), (row,) = read.matrices, read.single_rows
    if row and row.form == "line":
        return matrix.T
    if row:
        _warn(row, matrix)
    return matrix


def module_problem(state: Callable[..., Problem], sources: Mapping[str, Any], **ring: Any) -> Problem:
    """`state` takes a matrix for each source, and refuses shapes that do not fit."""
    return line_as_row(state, read_generators(sources, **ring))


def line_as_row(state: Callable[..., Problem], read: Generators) -> Problem:
    """A line is a row, with a warning if an ideal gives another problem. If no row fits, it is an ideal."""
    pairs = list(zip(read.matrices, read.single_rows, strict=True))
    try:
        problem = state(*read.matrices)
    except InputError:
        with suppress(InputError):
            return state(*(matrix.T if row and row.form == "line" else matrix for matrix, row in pairs))
        raise
    if any(read.single_rows):
        with suppress(InputError):
            if state(*(matrix.T if row else matrix for matrix, row in pairs)).parts != problem.parts:
                for matrix, row in pairs:
                    if row:
                        _warn(row, matrix)
    return problem


def claimed_generators(claim: Claim, label: str, width: int, *, height: int | None = None) -> Matrix:
    """The problem fixes the width, and so what a line means."""
    source = loaded(claim.value)
    matrix = claim.read(source, label)
    row = single_row_of(source, f"the claimed {label}", matrix)
    if width == 1 and row and row.form == "line":
        matrix = matrix.T
    return shaped(matrix, label, height=height, width=width)


def _warn(row: SingleRow, matrix: Matrix) -> None:
    entries = ", ".join(map(str, matrix[0]))
    if len(entries) > _LONGEST_QUOTE:
        entries = "f, g, ..."
    warn_of_reading(
        f"{row.place}: this is read as one vector with {matrix.shape[1]} entries, but it may list the "
        f"generators of an ideal: write [[{entries}]] for the vector, or [{entries}] for the ideal"
    )
