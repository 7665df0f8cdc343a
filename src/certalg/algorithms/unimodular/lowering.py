"""Steps that lower degrees: Euclid's algorithm, and normal forms of lines modulo the other lines."""

from certalg.algebra import Matrix, Polynomial
from certalg.algorithms.bases.module import ModuleBasis
from certalg.algorithms.divisibility import quotient
from certalg.algorithms.monomials import cleared_rows, clearing_unit
from certalg.algorithms.unimodular.tableau import COLUMNS, ROWS, Tableau

_MOST_LINES = 8
_MOST_TERMS = 1500


def spread(f: Polynomial) -> tuple[int, tuple[int, ...]]:
    """The leading monomial without monomial factors that are units, as a key that sorts by grevlex."""
    exponents = (f * clearing_unit(f.ring, [f]))._raw.monomial(0)
    return int(sum(exponents)), tuple([-int(e) for e in reversed(exponents)])


def euclid(tableau: Tableau, column: int) -> None:
    """Divide a column's entries by each other, until one is a unit or no leading term divides another."""
    entries = tableau.lines[COLUMNS][column]
    while not any(entry.is_unit() for entry in entries.values()):
        rows = sorted(entries, key=lambda row: spread(entries[row]))
        pairs = ((target, source) for k, source in enumerate(rows) for target in reversed(rows[k + 1 :]))
        for target, source in pairs:
            factor = quotient(entries[target], entries[source])
            rest = entries[target] - factor * entries[source]
            if not rest or spread(rest) < spread(entries[target]):
                tableau.add(ROWS, target, source, -factor)
                break
        else:
            return


def lower(tableau: Tableau, by_basis: bool) -> bool:
    """Replace one row or column by a smaller remainder modulo the others, or modulo their Gröbner basis."""
    if len(tableau.rows) > _MOST_LINES or tableau.terms() > _MOST_TERMS:
        return False
    block = tableau.block()
    for side, matrix in ((ROWS, block), (COLUMNS, block.T)):
        lines, units = cleared_rows(matrix)
        names = list(tableau.lines[side])
        for index in sorted(range(len(lines)), key=lambda i: _height(lines[i : i + 1]), reverse=True):
            others = [k for k in range(len(lines)) if k != index]
            reducer = ModuleBasis.of(lines._select(others), None) if by_basis else None
            reducer = reducer or ModuleBasis.unfinished(lines._select(others))
            origin, rest = reducer.divide(lines[index])
            if _height(Matrix(lines.ring, [rest])) < _height(lines[index : index + 1]):
                for k, factor in zip(others, reducer.derivation([origin]).expand()[0], strict=True):
                    tableau.add(side, names[index], names[k], tableau.ring(factor) * units[k] / units[index])
                return True
    return False


def _height(line: Matrix) -> tuple[int, tuple[int, ...], int]:
    """The leading term of a row, term over position."""
    return max(((*spread(f), -j) for j, f in enumerate(line[0]) if f), default=(-1, (), 0))
