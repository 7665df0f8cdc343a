"""Factoring a square matrix into elementary steps and a diagonal."""

from certalg.algebra import Matrix
from certalg.engines.polynomial.substitutions import used_variables
from certalg.engines.unimodular import steps
from certalg.engines.unimodular.columns import column_word
from certalg.engines.unimodular.identities import rotation
from certalg.engines.unimodular.lower_degrees import euclid
from certalg.engines.unimodular.mennicke import Splitter, rank_one_word
from certalg.engines.unimodular.patching import block_word
from certalg.engines.unimodular.product_search import reduced
from certalg.engines.unimodular.simplifying import peel, simplify
from certalg.engines.unimodular.steps import ElementaryProduct, Word
from certalg.engines.unimodular.tableau import ROWS, Tableau
from certalg.errors import Undecided

_LARGEST_SECOND_TRY = 8
_UNDECIDED = (
    "no elementary steps were found, and no method is known that decides size 2 over a Laurent ring in "
    "several variables; in size 3 they always exist: {}"
)


def factor(tableau: Tableau, shortcuts: bool) -> ElementaryProduct:
    """Finish a square tableau whose block has a unit determinant, and in size 2 a unit entry."""
    while tableau.columns:
        rows, columns, block = tableau.rows, tableau.columns, tableau.block()
        units = [(i, j) for i, line in tableau.lines[ROWS].items() for j, f in line.items() if f.is_unit()]
        if units and (shortcuts or len(rows) == 1 or tableau.shape[0] == 2):
            tableau.pivot(*units[0])
        elif len(rows) == 2:
            _remove_pair(tableau, shortcuts)
        elif shortcuts and (word := rank_one_word(block)):
            tableau.multiply(steps.renumbered(steps.inverse(word), rows))
            tableau.note("Mennicke")
        else:
            index = min(range(len(columns)), key=lambda j: sum(len(row[j]) for row in block))
            routes: list[str] = []
            tableau.multiply(steps.renumbered(column_word(block[:, index], index, shortcuts, routes), rows))
            tableau.pivot(rows[index], columns[index])
            for route in routes:
                tableau.note(route)
        if shortcuts:
            simplify(tableau)
    return _product(tableau)


def searched(matrix: Matrix) -> Tableau:
    """The tableau after the cheap search that leaves the least."""
    return reduced(matrix, [_by_lower_degrees, _peeled] if len(matrix) <= _LARGEST_SECOND_TRY else [])


def _by_lower_degrees(matrix: Matrix) -> Tableau:
    tableau = Tableau(matrix)
    if len(matrix) > 2 and (word := rank_one_word(matrix)):
        tableau.multiply(steps.inverse(word))
        tableau.note("Mennicke")
    simplify(tableau, lower_first=True)
    return tableau


def _peeled(matrix: Matrix) -> Tableau:
    tableau = Tableau(matrix)
    peel(tableau)
    return tableau


def reduce_pair(tableau: Tableau, advice: str) -> bool:
    """Make a unit in two rows. False if the leading terms of the first column prove that impossible."""
    euclid(tableau, tableau.columns[0])
    tableau.note("Euclid")
    if any(entry.is_unit() for entry in tableau.block().nonzero_entries()):
        return True
    if not tableau.ring.laurent:
        return False
    search = Tableau(tableau.block())
    simplify(search)
    if search.columns or tableau.shape[1] > 1:
        raise Undecided(_UNDECIDED.format(advice))
    tableau.multiply(search.applied()[0])
    return True


def _remove_pair(tableau: Tableau, shortcuts: bool) -> None:
    """Factor the last 2x2 block with the help of a retired row, which the word leaves as it was."""
    ring, block = tableau.ring, tableau.block()
    scale = Matrix(ring, [[1, 0], [0, 1 / block.det()]])
    few_variables = len(used_variables(block.nonzero_entries())) <= 1
    word = Splitter().word(block @ scale) if shortcuts and not few_variables else None
    tableau.note("Park-Woodburn" if word is None else "Mennicke")
    word = steps.shortened(block_word(block @ scale) if word is None else word)
    tableau.replace_block(
        steps.renumbered(word, [*tableau.rows, tableau.pivots[0][0]]), [ring.one, block.det()]
    )


def _product(tableau: Tableau) -> ElementaryProduct:
    """Bring the pivots to the diagonal, and the column steps to the left of it."""
    left, right = tableau.undone()
    in_row = {row: (column, unit) for row, column, unit in tableau.pivots}
    one = tableau.ring.one
    for row in sorted(in_row):
        while (other := in_row[row][0]) != row:
            left += rotation(row, other, one)
            in_row[row], in_row[other] = (in_row[other][0], -in_row[other][1]), in_row[row]
    diagonal = [in_row[row][1] for row in sorted(in_row)]
    word: Word = steps.shortened(left + steps.past_diagonal(diagonal, right))
    return ElementaryProduct(word, diagonal)
