"""Short words for matrices of Cohn's type, which have no elementary factors in their own size."""

from math import prod

from certalg.algebra import Matrix, Polynomial
from certalg.engines.inverses.bezout import find_left_inverse
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors
from certalg.engines.unimodular.identities import (
    from_split,
    rank_one_update,
    rotation,
    transvection,
    with_unit_corner,
)
from certalg.engines.unimodular.simplifying import simplify
from certalg.engines.unimodular.steps import Word, after, inverse, times, transposed
from certalg.engines.unimodular.tableau import Tableau

_MOST_SPLITS = 40


def rank_one_word(matrix: Matrix) -> Word | None:
    """For I + v w with w v = 0, in size 3 or more."""
    ring, size = matrix.ring, len(matrix)
    rest = matrix - Matrix.identity(ring, size)
    if rest.is_zero() or sum((rest[i, i] for i in range(size)), ring.zero):
        return None
    for side in (rest, rest.T):
        column = next(column for column in side.T if any(column))
        common = gcd(ring, column)
        v = [f / common for f in column]
        index = next(i for i, f in enumerate(v) if f)
        w = [f.exact_quotient(v[index]) or ring.zero for f in side[index]]
        if Matrix(ring, [v]).T @ Matrix(ring, [w]) != side:
            return None
        if not all(w):
            word = transvection(v, w)
        elif all(v) and (weights := find_left_inverse(Matrix(ring, [v]).T)):
            word = rank_one_update(v, w, weights[0])
        else:
            continue
        return word if side is rest else transposed(word)
    return None


class Splitter:
    """Looks for a word in size 3 for a 2x2 matrix of determinant 1, by factoring its entries."""

    def __init__(self) -> None:
        self._splits_left = _MOST_SPLITS

    def word(self, block: Matrix) -> Word | None:
        if word := rank_one_word(embedded(block)):
            return word
        tableau = Tableau(block)
        simplify(tableau)
        left, right = tableau.applied()
        block = after(times(left, block), right)
        middle = rank_one_word(embedded(block)) or self._by_corner(block)
        return None if middle is None else [*inverse(left), *middle, *inverse(right)]

    def _by_corner(self, block: Matrix) -> Word | None:
        one = block.ring.one
        turns = [[], rotation(0, 1, one)]
        views = [(after(times(left, block), right), left, right) for left in turns for right in turns]
        for ((p, q), (r, s)), left, right in sorted(views, key=lambda view: _size(view[0][0, 0])):
            word = with_unit_corner(p, q, r, one) if p.is_unit() else self._by_factors(p, q, r, s)
            if word is not None:
                return [*inverse(left), *word, *inverse(right)]
        return None

    def _by_factors(self, p: Polynomial, q: Polynomial, r: Polynomial, s: Polynomial) -> Word | None:
        factors = irreducible_factors(p) if p and self._splits_left else []
        if len(factors) < 2:
            return None
        self._splits_left -= 1
        a = prod(factors[: len(factors) // 2], start=p.ring.one)
        other = p / a
        first = self.word(Matrix(p.ring, [[a, q], [r, other * s]]))
        second = None if first is None else self.word(Matrix(p.ring, [[other, q], [r, a * s]]))
        if first is None or second is None:
            return None
        return from_split(a, other, r, s, first, second, p.ring.one)


def embedded(block: Matrix) -> Matrix:
    return Matrix(block.ring, [[*block[0], 0], [*block[1], 0], [0, 0, 1]])


def _size(f: Polynomial) -> tuple[bool, int]:
    return not f.is_unit(), len(f)
