"""From Gram matrices to the identities of a certificate, and the equalities that follow from them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import prod
from typing import Any, NamedTuple

from certalg.algebra import Polynomial
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.positivity.gram.equalities import Equalities, Raw
from certalg.engines.positivity.gram.gram_programs import Block
from certalg.engines.positivity.gram.gram_rounding import Gram, eigenvalue_bound, squares_of


class Term(NamedTuple):
    """weight * base^2 * the conditions at the places `factors`. A short base is one of a block's basis."""

    factors: tuple[int, ...]
    weight: Any
    base: Raw
    is_short: bool


@dataclass(frozen=True)
class Lemma:
    """Terms whose sum is zero modulo the equalities of the system."""

    system: System
    terms: list[Term]

    @classmethod
    def of(cls, system: System, relation: Sequence[tuple[Block, Gram]]) -> "Lemma | None":
        """Completed squares have long coefficients, so the basis is split off to give the new equalities."""
        terms = []
        for block, gram in relation:
            share = eigenvalue_bound(gram)
            rest = [[x - share if i == j else x for j, x in enumerate(row)] for i, row in enumerate(gram)]
            squares = squares_of(rest, list(block.basis))
            if squares is None:
                return None
            short = dict.fromkeys(range(len(gram)), share)
            for weight, base in squares:
                if base in block.basis:
                    short[block.basis.index(base)] += weight
                else:
                    terms.append(Term(block.factors, weight * block.scale, base, is_short=False))
            for k, weight in short.items():
                terms.append(Term(block.factors, weight * block.scale, block.basis[k], is_short=True))
        return cls(system, terms)

    def as_contradiction(self, equalities: Equalities) -> dict[str, Any] | None:
        """If one term is positive at every solution."""
        for k, term in enumerate(self.terms):
            if self._consequence(term).is_constant() and not self._weak_factors(term):
                size = term.weight * term.base.leading_coefficient() ** 2
                others = [t._replace(weight=t.weight / size) for t in self.terms[:k] + self.terms[k + 1 :]]
                return contradiction(self.system, equalities, term.factors, others)
        return None

    def evidence(self, equalities: Equalities) -> dict[str, Any]:
        return _identity(self.system, equalities, self.terms, self.system.ring.zero.raw)

    def extended_system(self) -> System:
        ring = self.system.ring
        zeros = [Condition(Polynomial(ring, self._consequence(term)), "=") for term in self.terms]
        return System(ring, [*self.system.conditions, *zeros])

    def larger_ideal(self, equalities: Equalities) -> Equalities | None:
        """With the new equalities, taken by rising degree so that most are seen to be redundant."""
        ring = self.system.ring
        numbered = enumerate(self.terms, start=len(self.system.conditions))
        zeros = {place: self._consequence(term) for place, term in numbered if term.is_short}
        larger = equalities
        for degree in sorted({f.total_degree() for f in zeros.values()}):
            new = {
                place: Polynomial(ring, f)
                for place, f in zeros.items()
                if f.total_degree() == degree and not larger.reduce(f).is_zero()
            }
            if new:
                larger = Equalities(ring, larger.generators | new)
        return None if larger is equalities else larger

    def _weak_factors(self, term: Term) -> list[int]:
        return [place for place in term.factors if self.system.conditions[place].relation != ">"]

    def _consequence(self, term: Term) -> Raw:
        return term.base * _product(self.system, self._weak_factors(term))


def contradiction(
    system: System, equalities: Equalities, monoid: Sequence[int], terms: list[Term]
) -> dict[str, Any]:
    identity = _identity(system, equalities, terms, _product(system, monoid))
    return {"method": "identity", "steps": [], "monoid": list(monoid), **identity}


def _identity(system: System, equalities: Equalities, terms: list[Term], start: Raw) -> dict[str, Any]:
    total = start
    for factors in dict.fromkeys(term.factors for term in terms):
        squares = sum(term.base**2 * term.weight for term in terms if term.factors == factors)
        total = total + squares * _product(system, factors)
    cone = [
        {"factors": list(term.factors), "weight": term.weight, "base": Polynomial(system.ring, term.base)}
        for term in terms
    ]
    return {"cone": cone, "ideal": equalities.cofactors(-total)}


def _product(system: System, places: Iterable[int]) -> Raw:
    return prod((system.conditions[place].polynomial.raw for place in places), start=system.ring.one.raw)
