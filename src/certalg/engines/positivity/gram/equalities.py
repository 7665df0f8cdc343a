"""Polynomials modulo the equalities of a system."""

from itertools import combinations_with_replacement
from operator import le
from typing import Any, TypeAlias

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.engines.groebner.membership import cofactors_from
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.errors import Rejected

Raw: TypeAlias = Any  # flint.fmpq_mpoly
Exponents: TypeAlias = tuple[Any, ...]  # of int or flint.fmpz, which hash alike


class Equalities:
    """The ideal of some polynomials, which are keyed by their place in the system."""

    def __init__(self, ring: Ring, generators: dict[int, Polynomial]) -> None:
        self.ring = ring
        self.generators = {place: h for place, h in generators.items() if h}
        column = Matrix(ring, [[h] for h in self.generators.values()], 1)
        self._basis = ModuleBasis.of(column, None) if self.generators else None
        self._leads = [element.lead[1] for element in self._basis.elements] if self._basis else []
        self._normal_monomials: dict[Exponents, Raw] = {}

    def reduced_generators(self) -> list[Raw]:
        return [h.raw for (h,) in self._basis.rows()] if self._basis else []

    def reduce(self, f: Raw) -> Raw:
        if not self._basis:
            return f
        total = f * 0
        for exponents, number in f.terms():
            if exponents not in self._normal_monomials:
                (normal,) = self._basis.normal_form([self.ring.monomial(list(map(int, exponents)))])
                self._normal_monomials[exponents] = normal.raw
            total += self._normal_monomials[exponents] * number
        return total

    def standard_monomials(self, degree: int) -> list[Exponents]:
        """Those of exactly this degree that are their own normal form."""
        variables = range(len(self.ring.variables))
        choices = combinations_with_replacement(variables, degree)
        monomials = (tuple(map(choice.count, variables)) for choice in choices)
        return [m for m in monomials if not any(all(map(le, lead, m)) for lead in self._leads)]

    def cofactors(self, member: Raw) -> list[tuple[int, Polynomial]]:
        """Places of generators, and the multiples of them that add up to a member of the ideal."""
        if member.is_zero():
            return []
        row = Matrix(self.ring, [[Polynomial(self.ring, member)]], 1)
        found = cofactors_from(self._basis, row) if self._basis else 0
        if isinstance(found, int):
            raise Rejected("a sum of squares does not vanish modulo the equalities")
        (cofactors,) = found
        return [(place, c) for place, c in zip(self.generators, cofactors, strict=True) if c]
