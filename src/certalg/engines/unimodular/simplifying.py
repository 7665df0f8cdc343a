"""The cheap part of every reduction: pivot on units, and make more of them."""

from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.unimodular.fewer_terms import TermCanceller
from certalg.engines.unimodular.lower_degrees import euclid, lower, lower_pair
from certalg.engines.unimodular.tableau import COLUMNS, ROWS, Tableau
from certalg.isolation import report

_SIDEWAYS_SWEEPS = 3


def simplify(tableau: Tableau, lower_first: bool = False) -> None:
    """Go on until nothing is left, or no unit can be made cheaply."""
    canceller, square = TermCanceller(tableau), tableau.shape[0] == tableau.shape[1]
    while tableau.columns:
        report("Elementary steps", f"{len(tableau.columns)} columns left")
        found = _cheapest_pivot(tableau)
        if found is None or found[0] > 0:
            while canceller.sweep():
                tableau.note("fewer terms")
            while lower_first and _lower(tableau, square):
                pass
            found = _cheapest_pivot(tableau) or _make_unit(tableau, canceller, square)
        if found is None:
            return
        tableau.pivot(*found[1:])
        tableau.note("unit pivots")


def peel(tableau: Tableau) -> None:
    """Simplify, but split off matrices of Cohn's type first: cancelled terms and pivots can hide them."""
    while True:
        if lower_pair(tableau):
            tableau.note("Mennicke")
        elif lower(tableau, False):
            tableau.note("lower degrees")
        else:
            return simplify(tableau, lower_first=True)


def _make_unit(tableau: Tableau, canceller: TermCanceller, square: bool) -> tuple[int, int, int] | None:
    for column, entries in sorted(
        tableau.lines[COLUMNS].items(), key=lambda item: sum(map(len, item[1].values()))
    ):
        if entries and len(used_variables(entries.values())) <= 1:
            euclid(tableau, column)
            tableau.note("Euclid")
            return _cheapest_pivot(tableau)
    for _ in range(_SIDEWAYS_SWEEPS if square else 0):
        canceller.sweep(least_gain=0)
        if found := _cheapest_pivot(tableau):
            return found
    while _lower(tableau, square):
        if found := _cheapest_pivot(tableau):
            return found
    return None


def _lower(tableau: Tableau, square: bool) -> bool:
    # A basis of the other rows of a tall matrix is costly, and rarely lowers anything.
    if lower(tableau, False) or (square and lower(tableau, True)):
        tableau.note("lower degrees")
    elif lower_pair(tableau):
        tableau.note("Mennicke")
    else:
        return False
    return True


def _cheapest_pivot(tableau: Tableau) -> tuple[int, int, int] | None:
    """By Markowitz's rule: the terms that it may add, less those it removes; and its row and column."""
    rows, columns = (
        {k: sum(map(len, line.values())) - 1 for k, line in side.items()} for side in tableau.lines
    )
    costs = (
        (rows[i] * columns[j] - rows[i] - columns[j], i != j, i, j)
        for i, line in tableau.lines[ROWS].items()
        for j, entry in line.items()
        if entry.is_unit()
    )
    best = min(costs, default=None)
    return best and (best[0], *best[2:])
