"""Rows modulo a prime, with terms packed into integers, so that a search can try many steps cheaply."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import QQ, Exponents
from certalg.engines.polynomial.modular_images import prime_field_for, residue

_BITS = 20
_FIELD = (1 << _BITS) - 1
_HALF = 1 << (_BITS - 1)
_PRIME_BITS = 30
_LARGE_QUOTIENT = 1 << 16
_LEADING_ANCHORS = 5
LARGEST_DEGREE = 1 << (_BITS - 8)


class Coding:
    """A term's code holds its degree, its exponents and its column, from the highest bits down.

    So codes sort by degree, and multiplying by a monomial adds that monomial's `offset`.
    """

    def __init__(self, matrix: Matrix) -> None:
        self.ring = matrix.ring
        self.field = prime_field_for(matrix, bits=_PRIME_BITS)
        self.prime = self.field.modulus
        self._is_rational = self.ring.field == QQ
        self.shifts = [_BITS * k for k in range(len(self.ring.variables), 0, -1)]
        self.degree_shift = _BITS * (len(self.shifts) + 1)
        # Half a field is added to Laurent exponents, to keep them positive.
        self._bias = sum(_HALF << shift for shift in self.shifts)
        self._origin = self._bias if self.ring.laurent else 0
        # An offset must keep the column, and in a polynomial ring must not borrow from any exponent.
        self.forbidden_bits = _FIELD if self.ring.laurent else _FIELD | self._bias

    def offset(self, exponents: Sequence[int]) -> int:
        packed = sum([e << shift for e, shift in zip(exponents, self.shifts, strict=True)])
        return packed + (sum(exponents) << self.degree_shift)

    def exponents(self, offset: int) -> Exponents:
        return tuple([((offset + self._bias) >> shift & _FIELD) - _HALF for shift in self.shifts])

    def exponent_columns(self, codes: Collection[int]) -> list[list[int]]:
        """For each variable its exponent in each term, up to a constant."""
        return [[code >> shift & _FIELD for code in codes] for shift in self.shifts]

    def exact_terms(self, row: Sequence[Polynomial]) -> dict[int, Any]:
        return {
            self._origin + self.offset(exponents) + column: scalar
            for column, entry in enumerate(row)
            for exponents, scalar in entry.scalar_terms()
        }

    def is_tall(self, value: int) -> bool:
        """Whether the residue is that of no short fraction. Only over the rationals can one tell."""
        if not self._is_rational:
            return False
        # Euclid's algorithm has a large quotient exactly where it passes a short fraction.
        previous = self.prime
        while value:
            if previous > value * _LARGE_QUOTIENT:
                return False
            previous, value = value, previous % value
        return True

    def sketch(self, terms: dict[int, Any]) -> "Sketch":
        if self.ring.field.characteristic:
            return Sketch(self, {code: int(scalar) for code, scalar in terms.items()})
        residues = {code: int(residue(scalar, self.prime)) for code, scalar in terms.items()}
        return Sketch(self, {code: value for code, value in residues.items() if value})


class Sketch:
    """A row as residues by code. Its `weight` counts the terms, and those of high degree several times."""

    def __init__(self, coding: Coding, terms: dict[int, int]) -> None:
        self.coding = coding
        self.terms = terms
        if coding.ring.laurent:
            self.weight = len(terms) * (2 + sum([high - low for low, high in self.box]))
        else:
            self.weight = len(terms) + (sum(terms) >> coding.degree_shift)

    @cached_property
    def box(self) -> list[tuple[int, int]]:
        """The least and the greatest exponent of each variable, up to a constant."""
        return [(min(column), max(column)) for column in self.coding.exponent_columns(self.terms) if column]

    @cached_property
    def fingerprint(self) -> int:
        """Equal for rows with the same monomials, of which a search need keep only one."""
        return hash(frozenset(self.terms))

    @cached_property
    def anchors(self) -> list[tuple[int, int]]:
        """Outermost terms, which a multiple of this row is likeliest to leave unmixed, and their inverses."""
        codes = sorted(self.terms)
        chosen = {codes[0], *codes[-_LEADING_ANCHORS:]}
        for column in self.coding.exponent_columns(codes):
            chosen.add(max(zip(column, codes, strict=True))[1])
            if self.coding.ring.laurent:
                chosen.add(min(zip(column, codes, strict=True))[1])
        return [(code, pow(self.terms[code], -1, self.coding.prime)) for code in sorted(chosen)]

    def degree(self) -> int:
        return max(self.terms) >> self.coding.degree_shift

    def is_lone_unit(self) -> bool:
        return len(self.terms) == 1 and (self.coding.ring.laurent or self.degree() == 0)

    def minus(self, source: "Sketch", offset: int, factor: int) -> "Sketch":
        terms = dict(self.terms)
        prime = self.coding.prime
        for code, value in source.terms.items():
            code += offset
            if rest := (terms.get(code, 0) - factor * value) % prime:
                terms[code] = rest
            else:
                del terms[code]
        return Sketch(self.coding, terms)
