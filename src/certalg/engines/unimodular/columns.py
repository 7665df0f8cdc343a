"""Making a unit where `simplify` finds none, by routes that are cheap but can fail."""

import random
from collections.abc import Callable

from certalg.algebra import Matrix, MonomialOrder
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.staircase import free_variables
from certalg.engines.inverses.bezout import known_left_inverse, seems_unimodular
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.polynomial.substitutions import degree_in, divide_in, used_variables
from certalg.engines.unimodular.product_search import reduced
from certalg.engines.unimodular.steps import Word, shortened, times, transposed
from certalg.engines.unimodular.suslin import elementary_word, finish_column, moves_to_last
from certalg.engines.unimodular.tableau import Tableau
from certalg.isolation import report

_RANDOM_ATTEMPTS = 4
_ROWS_TRIED = 8
_LARGEST_INVERSE = 200


def through_inverse(matrix: Matrix, inverse: Matrix | None = None) -> Word | None:
    """Steps that make a unit, if a row of a left inverse is easier to reduce than the matrix."""
    for row in inverse or known_left_inverse(matrix):
        if sum(map(len, row)) > _LARGEST_INVERSE:
            continue
        tableau = reduced(Matrix(matrix.ring, [row]).T)
        if tableau.pivots:
            # Steps L take that row, as a column, to a unit vector; the transposed inverse of L makes a unit.
            return transposed(tableau.undone()[0])
    return None


def spare_row(matrix: Matrix) -> Word | None:
    """Steps that make a row (1, 0, ...), if the others are unimodular, perhaps with multiples of it added."""
    ring, (height, width) = matrix.ring, matrix.shape
    generic = height - width > len(used_variables(matrix.nonzero_entries()))
    largest = sorted(range(height), key=lambda i: sum(map(len, matrix[i])), reverse=True)[:_ROWS_TRIED]
    generator, attempts = random.Random(0), [(index, 0) for index in largest]
    attempts += [(largest[k % len(largest)], 2 + 3 * k) for k in range(_RANDOM_ATTEMPTS * generic)]
    for index, size in attempts:
        others = [i for i in range(height) if i != index]
        mixing = [(i, index, ring(generator.randint(-size, size))) for i in others if size]
        rest = times(mixing, matrix).submatrix(others)
        if seems_unimodular(rest):
            return _fill_row(matrix, index, rest) + mixing
    return None


def coordinate_row(column: Matrix) -> Word | None:
    """Steps that make a unit, when all entries but one have finitely many common zeros.

    Modulo those entries the last one is z - g, with g free of the variable z. Dividing by it frees the
    others of z, and then they are unimodular on their own.
    """
    ring, (entries, units) = column.ring, cleared_rows(column)
    variables, size = used_variables(entries.nonzero_entries()), len(column)
    if size <= len(variables) or (ring.laurent and not seems_unimodular(entries)):
        return None
    report("Making an entry a coordinate")
    for index in sorted(range(size), key=lambda i: entries[i, 0].degree(), reverse=True):
        others = [i for i in range(size) if i != index]
        if set(variables) & set(
            free_variables(ModuleBasis.of(entries.submatrix(others), None).reducer, len(ring.variables))
        ):
            continue
        for z in variables:
            order = MonomialOrder(
                (("lex", (z,)), ("grevlex", tuple(k for k in range(len(ring.variables)) if k != z)))
            )
            basis = ModuleBasis.of(entries.submatrix(others), None, order)
            origin, (rest,) = basis.divide([entries[index, 0] - entries.ring.gens[z]])
            if degree_in(rest, z) > 0:
                continue
            factors = basis.derivation([origin]).expand()[0]
            word = [(i, index, -divide_in(entries[i, 0], rest + entries.ring.gens[z], z)[0]) for i in others]
            word += [(index, i, f) for i, f in zip(others, factors, strict=True)]
            reduced = times(word, entries)
            word = [
                (i, j, ring(f)) for i, j, f in _fill_row(reduced, index, reduced.submatrix(others)) + word
            ]
            return [(i, j, f * units[j] / units[i]) for i, j, f in word]
    return None


_ROUTES: tuple[tuple[str, Callable[[Matrix], Word | None]], ...] = (
    ("inverse", through_inverse),
    ("spare row", spare_row),
    ("coordinate", coordinate_row),
)


def column_word(column: Matrix, target: int, shortcuts: bool, routes: list[str]) -> Word:
    """A word that takes a unimodular column of 3 or more entries to this unit vector."""
    tableau = Tableau(column)
    if shortcuts:
        search = reduced(column)
        routes += search.routes
        left, _ = search.applied()
        tableau.multiply(left)
    if not shortcuts or not any(entry.is_unit() for entry in tableau.block().nonzero_entries()):
        block = tableau.block()
        routes_to_try = _ROUTES if shortcuts else ()
        found = ((name, word) for name, route in routes_to_try if (word := route(block)) is not None)
        name, word = next(found, None) or ("Suslin", elementary_word(moves_to_last(block), block))
        tableau.multiply(shortened(word))
        routes.append(name)
    return finish_column(tableau, target)


def _fill_row(matrix: Matrix, index: int, others: Matrix) -> Word:
    wanted = Matrix.identity(matrix.ring, matrix.shape[1])[:1] - matrix[index : index + 1]
    (factors,) = wanted @ known_left_inverse(others)
    return [(index, k + (k >= index), f) for k, f in enumerate(factors) if f]
