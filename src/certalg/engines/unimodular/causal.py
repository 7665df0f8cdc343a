"""From Laurent polynomials to polynomials by monomial changes of variables (Park)."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count
from operator import mul

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.engines.polynomial.substitutions import map_exponents
from certalg.engines.polynomial.swell import bounded
from certalg.engines.unimodular.identities import rotation, with_unit_corner
from certalg.engines.unimodular.steps import Word, mapped, renumbered, times


@dataclass(frozen=True)
class Change:
    """x_k becomes x_k x_0^weights[k] for k > 0; then x_0 becomes x_0 times each x_k^delays[k]."""

    weights: Exponents
    delays: Exponents

    def images(self) -> list[Exponents]:
        first = (1, *self.delays[1:])
        return [
            tuple([w * e + (0 < k == j) for j, e in enumerate(first)]) for k, w in enumerate(self.weights)
        ]

    def forward(self, f: Polynomial) -> Polynomial:
        return map_exponents(f, self.images())

    def backward(self, f: Polynomial) -> Polynomial:
        for part in (
            Change(_unit(self.weights), _negated(self.delays)),
            Change(_negated(self.weights), _unit(self.delays)),
        ):
            f = part.forward(f)
        return f

    def order(self, exponents: Exponents) -> int:
        """The power of x_0 in the image of a monomial."""
        return sum(map(mul, self.weights, exponents))


def normalizing(f: Polynomial, both_ends: bool) -> Change:
    """A change after which one term alone has the lowest power of x_0; and one the highest, if asked."""
    monomials, size = list(f.terms()), len(f.ring.variables)
    for base in (sign * number for number in count() for sign in (1, -1)):
        weights = tuple([base**k for k in range(size)])
        change = Change(weights, _unit(weights))
        orders = list(map(change.order, monomials))
        if orders.count(min(orders)) == 1 and not (both_ends and orders.count(max(orders)) > 1):
            break
    return change


def lowest_term(f: Polynomial, change: Change) -> Polynomial:
    return f.ring.from_scalars(dict([min(f.scalar_terms(), key=lambda term: change.order(term[0]))]))


def raising_factor(f: Polynomial, head: Polynomial, change: Change) -> Polynomial:
    """g such that f + g * head has only positive powers of x_0. The head is 1 plus such powers."""
    factor = f.ring.zero
    while low := {e: c for e, c in f.scalar_terms() if change.order(e) <= 0}:
        lowest = min(map(change.order, low))
        part = f.ring.from_scalars({e: c for e, c in low.items() if change.order(e) == lowest})
        factor, f = factor - part, bounded(f - part * head)
    return factor


def delayed(change: Change, polynomials: Iterable[Polynomial]) -> Change:
    """The change under which each term with a positive power of x_0 has one of every variable."""
    terms = [(order, e) for f in polynomials for e in f.terms() if (order := change.order(e)) > 0]
    delays = [
        max([-((e[k] - 1) // order) for order, e in terms], default=0) for k in range(1, len(change.weights))
    ]
    return Change(change.weights, (1, *delays))


def causal_steps(column: Matrix) -> tuple[Word, Change]:
    """Steps that leave 1 in row 0, plus terms with positive powers of x_0, and such terms alone below it."""
    ring = column.ring
    index = min((i for i, (f,) in enumerate(column) if f), key=lambda i: (len(column[i, 0]), i))
    word = rotation(0, index, ring.one) if index else []
    change = normalizing(column[index, 0], both_ends=False)
    scale = 1 / lowest_term(column[index, 0], change)
    word = renumbered(with_unit_corner(scale, ring.zero, ring.zero, ring.one), (0, 1)) + word
    (head,), *others = times(word, column)
    word = [(i, 0, raising_factor(f, head, change)) for i, (f,) in enumerate(others, 1)] + word
    return word, delayed(change, times(word, column).nonzero_entries())


def to_polynomials(matrix: Matrix, change: Change) -> Matrix:
    return matrix.mapped(change.forward, matrix.ring.without_inverses())


def to_laurent(word: Word, change: Change, ring: Ring) -> Word:
    return mapped(word, lambda f: change.backward(ring(f)))


def _unit(exponents: Exponents) -> Exponents:
    return (1, *[0] * (len(exponents) - 1))


def _negated(exponents: Exponents) -> Exponents:
    return (1, *[-e for e in exponents[1:]])
