"""Matrices whose elementary factors are known by formula."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from certalg.engines.unimodular.steps import Word, inverse


def rotation(i: int, j: int, one: Any) -> Word:
    """[[0, 1], [-1, 0]] in rows i and j."""
    return [(i, j, one), (j, i, -one), (i, j, one)]


def with_unit_corner(p: Any, q: Any, r: Any, one: Any) -> Word:
    """[[p, q], [r, s]] of determinant 1, where p is a unit (Whitehead)."""
    if not p - one:
        return [(1, 0, r), (0, 1, q)]
    return [(1, 0, (r - one) / p), (0, 1, p - one), (1, 0, one), (0, 1, (one - p + q) / p)]


def transvection(v: Sequence[Any], w: Sequence[Any]) -> Word:
    """I + v w, where w v = 0 and some entry of w is zero: a commutator (Mennicke)."""
    spare = min((k for k, entry in enumerate(w) if not entry), key=lambda k: bool(v[k]))
    column = [(i, spare, entry) for i, entry in enumerate(v) if entry and i != spare]
    row = [(spare, j, entry) for j, entry in enumerate(w) if entry]
    if not row:
        return []
    rest = [(spare, j, v[spare] * entry) for _, j, entry in row if v[spare]]
    return [*column, *row, *inverse(column), *inverse(row), *rest]


def rank_one_update(v: Sequence[Any], w: Sequence[Any], left_inverse: Sequence[Any]) -> Word:
    """I + v w of size 3 or more, where w v = 0 and v has the given left inverse (Suslin)."""
    word: Word = []
    for i, j in combinations(range(len(v)), 2):
        weight = w[i] * left_inverse[j] - w[j] * left_inverse[i]
        row = [0 * weight] * len(v)
        row[i], row[j] = weight * v[j], -weight * v[i]
        word += transvection(v, row)
    return word


def from_split(a: Any, other: Any, c: Any, d: Any, first: Word, second: Word, one: Any) -> Word:
    """[[a * other, b], [c, d]] in size 3, from [[a, b], [c, other * d]] and [[other, b], [c, a * d]].

    This is the multiplicativity of the Mennicke symbol, as in lemma 4.4.1 of Park's thesis.
    """
    return [
        (1, 0, -c * d),
        (1, 2, a * d - one),
        (2, 1, one),
        (1, 2, -one),
        *first,
        *rotation(1, 2, one),
        *second,
        (1, 2, -one),
        (2, 1, one),
        (1, 2, a - one),
        (2, 0, -other * c),
        (2, 1, -other * d),
    ]
