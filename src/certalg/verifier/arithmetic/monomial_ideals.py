"""Ideals that monomials generate: membership, least common multiples, and the Hilbert series."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
from operator import and_, call, sub
from typing import TypeAlias

from ..refusals import TooLarge
from ..size_limits import MAX_DIMENSION_STEPS
from .term_orders import Exponents

Positions: TypeAlias = int  # a set of positions in a list: bit i is set if position i belongs to it
Series: TypeAlias = dict[int, int]  # a polynomial in one variable s: its non-zero coefficients by power


class Monomials:
    """A list of monomials, in which the divisors of a monomial are found one variable at a time."""

    def __init__(self, monomials: Sequence[Exponents]) -> None:
        self.monomials = monomials
        self._all: Positions = (1 << len(monomials)) - 1
        self._at_most = [_positions_at_most(exponents) for exponents in zip(*monomials, strict=True)]

    def divisors(self, monomial: Exponents) -> Positions:
        """Those that have, in each variable, at most this monomial's exponent."""
        return reduce(and_, map(call, self._at_most, monomial), self._all)

    def minimal_lcms(self, j: int, among: Positions) -> Iterator[tuple[int, Exponents]]:
        """Of the lcms of monomial j with those `among`, each that no other divides, with one partner."""
        own = self.monomials[j]
        remaining = among
        while remaining:
            # Go from any remaining lcm to a proper divisor of it, for as long as there is one.
            smaller = remaining
            while smaller:
                i = first_of(smaller)
                lcm = tuple(map(max, self.monomials[i], own))
                others = remaining & ~self._with_multiple_lcm(lcm, own)
                smaller = others & self.divisors(lcm)
            yield i, lcm
            remaining = others

    def _with_multiple_lcm(self, lcm: Exponents, own: Exponents) -> Positions:
        """Those whose lcm with `own` is a multiple of `lcm`: they reach it wherever `own` does not."""
        positions = self._all
        for at_most, exponent, own_exponent in zip(self._at_most, lcm, own, strict=True):
            if own_exponent < exponent:
                positions &= ~at_most(exponent - 1)
        return positions


def _positions_at_most(exponents: Sequence[int]) -> Callable[[int], Positions]:
    @cache
    def at_most(bound: int) -> Positions:
        return positions_of([i for i, exponent in enumerate(exponents) if exponent <= bound])

    return at_most


def positions_of(members: Sequence[int]) -> Positions:
    return sum([1 << i for i in members])


def first_of(positions: Positions) -> int:
    """The lowest member of a set that is not empty."""
    return (positions & -positions).bit_length() - 1


def _times_one_minus_power(series: Series, degree: int) -> Series:
    """The product with 1 - s^degree."""
    product = Counter(series)
    product.subtract({power + degree: number for power, number in series.items()})
    return {power: number for power, number in product.items() if number}


def hilbert_numerator(monomials: Sequence[Exponents]) -> Series:
    """N(s), where N(s) / (1 - s)^n counts by degree the monomials that none of these divides.

    See "Counting by degree" in proofs/groebner.md. Each waiting entry stands for a factor times N of a list.
    """
    total: Counter[int] = Counter()
    waiting: list[tuple[Series, Sequence[Exponents]]] = [({0: 1}, monomials)]
    steps = 0
    while waiting:
        factor, generators = waiting.pop()
        users = [sum(map(bool, exponents)) for exponents in zip(*generators, strict=True)]
        entangled = []
        for monomial in sorted(generators, key=sum):
            if any(count > 1 for count, exponent in zip(users, monomial, strict=True) if exponent):
                entangled.append(monomial)
            else:
                factor = _times_one_minus_power(factor, sum(monomial))
            steps += 1 + len(factor)
            copies = len(entangled) * len(factor)  # each entangled monomial gets its own factor below
            if steps + copies > 10 * MAX_DIMENSION_STEPS:
                raise TooLarge("a Hilbert series takes too many steps")
        total.update(factor)
        index = Monomials(entangled)
        for j, monomial in enumerate(entangled):
            earlier = (1 << j) - 1
            quotient = [tuple(map(sub, lcm, monomial)) for _, lcm in index.minimal_lcms(j, earlier)]
            waiting.append(({power + sum(monomial): -number for power, number in factor.items()}, quotient))
    return {power: number for power, number in total.items() if number}
