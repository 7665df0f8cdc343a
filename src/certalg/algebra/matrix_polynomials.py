"""A matrix of polynomials as a polynomial of integer matrices, which FLINT multiplies whole."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, product
from operator import add
from typing import Any

import flint

from certalg.algebra.fields import Exponents
from certalg.algebra.flat_terms import flat_terms, from_flat_terms
from certalg.algebra.ring import Polynomial, Ring

LEAST_SIDE = 8  # a smaller product is as quick entry by entry
_MOST_MONOMIALS = 64
_MOST_SPARSITY = 8  # places in the integer matrices for each term
_SPARE_BITS = 2200  # the range of doubles


@dataclass(frozen=True)
class MatrixPolynomial:
    """The sum of coefficient * monomial, over the denominator. The exponents are flat."""

    coefficients: dict[Exponents, Any]
    denominator: Any

    @classmethod
    def of(cls, ring: Ring, rows: Sequence[Sequence[Polynomial]]) -> "MatrixPolynomial | None":
        """None unless the entries share few monomials, and have numbers of like lengths."""
        if ring.field.parameters:
            return None
        height, width = len(rows), len(rows[0])
        entries = [f for row in rows for f in row]
        if sum(map(bool, entries)) * _MOST_SPARSITY < len(entries):
            return None
        tables: dict[Exponents, dict[int, Any]] = defaultdict(dict)
        for place, f in enumerate(entries):
            for monomial, number in flat_terms(f).items():
                tables[monomial][place] = number
            if len(tables) > _MOST_MONOMIALS:
                return None
        if len(tables) * len(entries) > _MOST_SPARSITY * sum(map(len, tables.values())):
            return None
        if ring.field.characteristic:
            tables = {e: {k: flint.fmpq(int(c)) for k, c in table.items()} for e, table in tables.items()}
        numbers = [number for table in tables.values() for number in table.values()]
        denominator = _short_common_denominator(numbers)
        if denominator is None:
            return None
        coefficients = {}
        for monomial, table in tables.items():
            integers = [0] * len(entries)
            for place, number in table.items():
                integers[place] = (number * denominator).numerator
            coefficients[monomial] = flint.fmpz_mat(height, width, integers)
        return cls(coefficients, denominator)

    def reflected(self, variables: int) -> "MatrixPolynomial":
        """The transpose, with the variables inverted."""
        coefficients = {
            (*[-power for power in e[:variables]], *e[variables:]): matrix.transpose()
            for e, matrix in self.coefficients.items()
        }
        return MatrixPolynomial(coefficients, self.denominator)

    def __matmul__(self, other: "MatrixPolynomial") -> "MatrixPolynomial":
        sums: dict[Exponents, Any] = {}
        for (a, left), (b, right) in product(self.coefficients.items(), other.coefficients.items()):
            monomial = tuple(map(add, a, b))
            sums[monomial] = sums[monomial] + left * right if monomial in sums else left * right
        return MatrixPolynomial(sums, self.denominator * other.denominator)

    def rows(self, ring: Ring) -> Iterator[list[Polynomial]]:
        monomials = list(self.coefficients)
        for layers in zip(*(matrix.tolist() for matrix in self.coefficients.values()), strict=True):
            yield [
                from_flat_terms(ring, dict(compress(zip(monomials, c, strict=True), c)), self.denominator)
                for c in zip(*layers, strict=True)
            ]


def _short_common_denominator(numbers: list[Any]) -> Any:
    """None if it or some number is far longer than the rest, which would all be worked at that length."""
    lengths = [number.height_bits() for number in numbers]
    most_bits = 4 * sum(lengths) // len(lengths) + _SPARE_BITS
    if max(lengths) > most_bits:
        return None
    common = flint.fmpz(1)
    for number in numbers:
        if common % number.denominator:
            common = common.lcm(number.denominator)
            if common.bit_length() > most_bits:
                return None
    return common
