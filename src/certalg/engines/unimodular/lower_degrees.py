"""Steps that lower degrees: Euclid's algorithm, and normal forms of lines modulo the other lines."""

from collections.abc import Iterator
from itertools import combinations
from operator import sub

from certalg.algebra import Matrix, Polynomial
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.polynomial.clearing import cleared_rows, clearing_unit
from certalg.engines.polynomial.divisibility import quotient
from certalg.engines.unimodular.tableau import COLUMNS, ROWS, Tableau

_MOST_LINES = 8
_MOST_TERMS = 1500


def spread(f: Polynomial) -> tuple[int, tuple[int, ...]]:
    """The leading monomial without monomial factors that are units, as a key that sorts by grevlex."""
    exponents = (f * clearing_unit(f.ring, [f])).raw.monomial(0)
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


def _sides(tableau: Tableau) -> Iterator[tuple[int, Matrix, list[Polynomial], list[int]]]:
    """The rows and then the columns of a small block: cleared, with their units and their numbers."""
    if len(tableau.rows) <= _MOST_LINES and tableau.terms() <= _MOST_TERMS:
        block = tableau.block()
        for side, matrix in ((ROWS, block), (COLUMNS, block.T)):
            yield side, *cleared_rows(matrix), list(tableau.lines[side])


def lower(tableau: Tableau, by_basis: bool) -> bool:
    """Replace one row or column by a smaller remainder modulo the others, or modulo their Gröbner basis."""
    for side, lines, units, names in _sides(tableau):
        for index in sorted(range(len(lines)), key=lambda i: _height(lines[i : i + 1]), reverse=True):
            others = [k for k in range(len(lines)) if k != index]
            reducer = ModuleBasis.of(lines.submatrix(others), None) if by_basis else None
            reducer = reducer or ModuleBasis.unfinished(lines.submatrix(others))
            origin, rest = reducer.divide(lines[index])
            if _height(Matrix(lines.ring, [rest])) < _height(lines[index : index + 1]):
                for k, factor in zip(others, reducer.derivation([origin]).expand()[0], strict=True):
                    tableau.add(side, names[index], names[k], tableau.ring(factor) * units[k] / units[index])
                return True
    return False


def lower_pair(tableau: Tableau) -> bool:
    """Lower two rows or columns at once, by splitting off a matrix of Cohn's type."""
    for side, lines, units, names in _sides(tableau):
        for i, j in combinations(range(len(lines)), 2) if tableau.shape[side] > 2 else ():
            if found := _cohn_factor(lines.submatrix([i, j])):
                b, a, t = map(tableau.ring, found)
                v = {names[i]: t * a / units[i], names[j]: -t * b / units[j]}
                tableau.transvect(side, v, {names[i]: b * units[i], names[j]: a * units[j]})
                return True
    return False


def _cohn_factor(pair: Matrix) -> tuple[Polynomial, Polynomial, Polynomial] | None:
    """b, a and t such that with s = b p + a q, the rows p + t a s and q - t b s are lower than p and q.

    Such a step leaves s as it is, so s is low: it is the remainder of the S-polynomial.
    """
    ring, divisors = pair.ring, ModuleBasis.unfinished(pair)
    leads = [element.lead for element in divisors.reducer.elements]
    if len(leads) < 2 or leads[0][0] != leads[1][0]:
        return None
    (column, first), (_, second) = leads
    lcm = tuple(map(max, first, second))
    b, a = (
        sign * ring.monomial(list(map(sub, lcm, lead))) / ring(row[column].terms()[lead])
        for sign, lead, row in zip((1, -1), (first, second), pair, strict=True)
    )
    origin, low = divisors.divide((Matrix(ring, [[b, a]]) @ pair)[0])
    ((b, a),) = Matrix(ring, [[b, a]]) + divisors.derivation([origin]).expand()
    if not (a and b and any(low)):
        return None
    multiple = ModuleBasis.unfinished(Matrix(ring, [low]) * a)
    ((t,),) = multiple.derivation([multiple.divide(pair[0])[0]]).expand()
    after = pair + Matrix(ring, [[t * a], [-t * b]]) @ Matrix(ring, [low])
    return (b, a, t) if all(_height(after[k : k + 1]) < _height(pair[k : k + 1]) for k in (0, 1)) else None


def _height(line: Matrix) -> tuple[int, tuple[int, ...], int]:
    """The leading term of a row, term over position."""
    return max(((*spread(f), -j) for j, f in enumerate(line[0]) if f), default=(-1, (), 0))
