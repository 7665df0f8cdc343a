"""Which products of conditions an identity of some degree may use, and which monomials with each."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, islice
from math import comb, prod

from certalg.engines.positivity.gram.equalities import Equalities, Exponents, Raw
from certalg.engines.positivity.gram.gram_programs import Block, largest_coefficient

_MOST_PRODUCTS = 600
_MOST_MONOMIALS = 5000  # in the basis of one product


class SignSymmetry:
    """The changes of signs of variables that keep the inequalities, and the equalities up to sign.

    Averaging over them removes the Gram entries between monomials of different classes.
    """

    def __init__(self, inequalities: Iterable[Raw], equalities: Iterable[Raw] = ()) -> None:
        self._even: list[int] = []  # an echelon basis of the parities that no symmetry sees
        parities = [_parity(monomial) for g in inequalities for monomial in g.monoms()]
        parities += [
            _parity(monomial) ^ _parity(h.monomial(0)) for h in equalities for monomial in h.monoms()
        ]
        for parity in parities:
            if rest := self._reduced(parity):
                self._even.append(rest)

    def _reduced(self, parity: int) -> int:
        for known in self._even:
            parity = min(parity, parity ^ known)
        return parity

    def classes(self, monomials: Iterable[Exponents]) -> list[list[Exponents]]:
        classes: dict[int, list[Exponents]] = {}
        for monomial in monomials:
            classes.setdefault(self._reduced(_parity(monomial)), []).append(monomial)
        return list(classes.values())


def _parity(monomial: Exponents) -> int:
    return sum((int(exponent) % 2) << k for k, exponent in enumerate(monomial))


def blocks_of(factors: tuple[int, ...], product: Raw, classes: Iterable[Sequence[Exponents]]) -> list[Block]:
    scale = 1 / largest_coefficient(product)
    term = product.context().term
    return [Block(factors, scale, product * scale, [term(exp_vec=m) for m in part]) for part in classes]


class Layout:
    """The inequalities of a system, reduced and keyed by their places, with what they have in common."""

    def __init__(self, inequalities: dict[int, Raw], equalities: Equalities) -> None:
        reduced = {place: equalities.reduce(g) for place, g in inequalities.items()}
        self._inequalities = {place: g for place, g in reduced.items() if not g.is_zero()}
        self._equalities = equalities
        generators = equalities.reduced_generators()
        self._symmetry = SignSymmetry(self._inequalities.values(), generators)
        every = [*self._inequalities.values(), *generators]
        # The terms of one degree in a homogeneous identity are an identity by themselves.
        self._is_homogeneous = all(len(set(map(sum, f.monoms()))) == 1 for f in every)
        given = [h.raw for h in equalities.generators.values()]
        self.least_degree = max(
            (int(f.total_degree()) for f in [*self._inequalities.values(), *given]), default=0
        )

    def blocks(self, degree: int, *, most_factors: int, is_first_plain: bool) -> list[Block] | None:
        """None if there are too many. A plain first condition is multiplied by a number and nothing else."""
        blocks = []
        is_reached = False
        for factors, product in self._products(degree, most_factors):
            half, odd = divmod(degree - int(product.total_degree()), 2)
            degrees = range(half + 1)
            if self._is_homogeneous:
                degrees = degrees[:0] if odd else degrees[-1:]
            if is_first_plain and 0 in factors:
                degrees = range(1) if factors == (0,) and 0 in degrees else range(0)
            if (
                degrees
                and comb(len(self._equalities.ring.variables) + degrees[-1], degrees[-1]) > _MOST_MONOMIALS
            ):
                return None
            monomials = [m for d in degrees for m in self._equalities.standard_monomials(d)]
            blocks += blocks_of(factors, product, self._symmetry.classes(monomials))
            is_reached = is_reached or not odd
        # Otherwise these are the blocks of the degree below.
        return blocks if is_reached or degree == self.least_degree else None

    def _products(self, degree: int, most_factors: int) -> Iterator[tuple[tuple[int, ...], Raw]]:
        one = self._equalities.ring.one.raw
        places = list(self._inequalities)
        choices = (
            c for count in range(min(most_factors, len(places)) + 1) for c in combinations(places, count)
        )
        for factors in islice(choices, _MOST_PRODUCTS):
            chosen = [self._inequalities[place] for place in factors]
            if sum(g.total_degree() for g in chosen) <= degree:
                product = self._equalities.reduce(prod(chosen, start=one))
                if not product.is_zero():
                    yield factors, product
