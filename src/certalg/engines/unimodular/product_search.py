"""Undoing a product of elementary matrices by search, where no single step leads the way."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from certalg.algebra import Matrix
from certalg.engines.inverses.bezout import seems_unimodular
from certalg.engines.inverses.points import obvious_point
from certalg.engines.unimodular.beam import Beam, Effort, is_sparse
from certalg.engines.unimodular.simplifying import simplify
from certalg.engines.unimodular.steps import times
from certalg.engines.unimodular.tableau import COLUMNS, ROWS, Tableau

Attempt: TypeAlias = Callable[[Matrix], Tableau | None]

_QUICK = Effort(widths=(1, 4), patience=5, work=12_000_000, toll=0.5)
# An early gain in a light row can hide the steps of a heavy one, and every wider beam starts after it.
_HEAVIEST_FIRST = Effort(widths=(1,), patience=3, work=6_000_000, toll=0.5, heaviest_first=True)
_THOROUGH = Effort(widths=(1, 16, 48), patience=6, work=6_000_000, toll=0.25)
_PROBE = Effort(widths=(1,), patience=2, work=2_500_000, toll=0.5)
# From this many terms in an average entry, the search is faster than `simplify`.
_LONG_ENTRY = 25
_FEW_TERMS = 100
_WORTH_A_PROBE = 3000


def reduced(matrix: Matrix, other_attempts: Iterable[Attempt] = ()) -> Tableau:
    """The first tableau that an attempt finishes, or else the one with the fewest terms left."""
    heaviest: Attempt = partial(_by_beam_search, effort=_HEAVIEST_FIRST)
    quick: Attempt = partial(_by_beam_search, effort=_QUICK)
    cheap: list[Attempt] = [_simplified, *other_attempts]
    thorough: Attempt = partial(_by_beam_search, effort=_THOROUGH)
    if _has_long_entries(matrix):
        first = [heaviest, quick, *cheap] if matrix.shape[1] == 1 else [quick, heaviest, *cheap]
        later = [thorough]
    else:
        first = cheap
        later = [quick, thorough]
    found: list[Tableau] = []
    for attempt in first + later:
        if attempt is later[0] and _seems_hopeless(matrix, min(found, key=Tableau.terms).block()):
            break
        if tableau := attempt(matrix):
            if not tableau.columns:
                return tableau
            found.append(tableau)
    return min(found, key=Tableau.terms)


def _seems_hopeless(matrix: Matrix, block: Matrix) -> bool:
    """Whether the matrix is dense and gave little to the first attempts, or plainly has no left inverse."""
    if not is_sparse(matrix) and 2 * _terms(block) > _terms(matrix):
        return True
    if obvious_point(block):
        return True
    return _terms(block) <= _FEW_TERMS and not seems_unimodular(block)


def _simplified(matrix: Matrix) -> Tableau:
    tableau = Tableau(matrix)
    simplify(tableau)
    return tableau


def _has_long_entries(matrix: Matrix) -> bool:
    return _terms(matrix) > _LONG_ENTRY * len(matrix.nonzero_entries())


def _by_beam_search(matrix: Matrix, effort: Effort) -> Tableau | None:
    """The tableau after the search and `simplify`; None if the search finds no step."""
    tableau = Tableau(matrix)
    work_left = effort.work
    side = _promising_side(matrix)
    idle_sides = 0
    while tableau.columns and idle_sides < 2 and work_left > 0:
        if lone := _lone_unit(tableau):
            tableau.pivot(*lone)
            idle_sides = 0
            continue
        names = list(tableau.lines[side])
        lines = tableau.block() if side == ROWS else tableau.block().T
        beam = Beam(lines, replace(effort, work=work_left), to_unit=True)
        word = beam.word()
        work_left -= beam.work
        for target, source, factor in reversed(word):
            tableau.add(side, names[target], names[source], factor)
        if word:
            tableau.note("search")
        # The side just searched is at its best, so only the other can gain.
        idle_sides = 1 if word else idle_sides + 1
        if not _lone_unit(tableau):
            side = COLUMNS if side == ROWS else ROWS
    if not tableau.routes:
        return None
    if tableau.pivots:
        tableau.note("unit pivots")
    simplify(tableau)
    return tableau


def _promising_side(matrix: Matrix) -> int:
    """A large product may give way on one side only, and the other side would use up all the work."""
    if matrix.shape[1] == 1 or _terms(matrix) < _WORTH_A_PROBE:
        return ROWS
    by_rows, by_columns = (_terms(times(Beam(lines, _PROBE).word(), lines)) for lines in (matrix, matrix.T))
    return ROWS if by_rows <= by_columns else COLUMNS


def _terms(matrix: Matrix) -> int:
    return sum(map(len, matrix.nonzero_entries()))


def _lone_unit(tableau: Tableau) -> tuple[int, int] | None:
    """The row and column of a unit that is alone in one of them, so that its pivot adds no term."""
    for row, line in tableau.lines[ROWS].items():
        for column, entry in line.items():
            if entry.is_unit() and 1 in (len(line), len(tableau.lines[COLUMNS][column])):
                return row, column
    return None
