"""A matrix of polynomials as a polynomial whose coefficients are integer matrices.

The product of the sums of A_a x^a and B_b x^b is the sum of A_a B_b x^(a + b), and FLINT multiplies integer
matrices whole. The exponents are flat. Reduction modulo a prime or a minimal polynomial comes last.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from operator import add
from typing import Any, NamedTuple

import flint

from ..size_limits import MAX_PRODUCT_BYTES
from .laurent_polynomials import WORD_BYTES, Polynomial, Ring
from .term_orders import Exponents

# These only choose between two ways to the same product.
_LEAST_SIDE = 8
_MOST_MONOMIALS = 64
_MOST_SPARSITY = 8  # places in the integer matrices for each term
_MOST_BITS = 4096  # of a number, and of the common denominator


class MatrixPolynomial(NamedTuple):
    """The sum of coefficient * monomial, over the denominator."""

    coefficients: dict[Exponents, Any]
    denominator: Any
    bits: int  # roughly those of the longest integer

    def reflected(self, variables: int) -> "MatrixPolynomial":
        """The transpose, with the variables inverted."""
        coefficients = {
            (*[-power for power in exponents[:variables]], *exponents[variables:]): matrix.transpose()
            for exponents, matrix in self.coefficients.items()
        }
        return MatrixPolynomial(coefficients, self.denominator, self.bits)

    def has_room_for_product(self, other: "MatrixPolynomial") -> bool:
        monomials = {tuple(map(add, a, b)) for a, b in product(self.coefficients, other.coefficients)}
        height = next(iter(self.coefficients.values())).nrows()
        width = next(iter(other.coefficients.values())).ncols()
        bytes_each = 8 * WORD_BYTES + (self.bits + other.bits) // 8
        return bool(len(monomials) * height * width * bytes_each <= MAX_PRODUCT_BYTES)

    def __matmul__(self, other: "MatrixPolynomial") -> "MatrixPolynomial":
        sums: dict[Exponents, Any] = {}
        for (a, left), (b, right) in product(self.coefficients.items(), other.coefficients.items()):
            monomial = tuple(map(add, a, b))
            sums[monomial] = sums[monomial] + left * right if monomial in sums else left * right
        return MatrixPolynomial(sums, self.denominator * other.denominator, self.bits + other.bits)

    def rows(self, ring: Ring) -> Iterator[list[Polynomial]]:
        """Those of the same matrix, with polynomials as its entries."""
        monomials = list(self.coefficients)
        tables = [matrix.tolist() for matrix in self.coefficients.values()]
        for row_of_each in zip(*tables, strict=True):
            yield [
                ring.from_integers(dict(zip(monomials, entry_of_each, strict=True)), self.denominator)
                for entry_of_each in zip(*row_of_each, strict=True)
            ]


def as_matrix_polynomial(ring: Ring, rows: list[list[Polynomial]]) -> MatrixPolynomial | None:
    """None unless the matrix is large and dense, with few monomials and short numbers. It is never zero."""
    if ring.parameters or len(rows) < _LEAST_SIDE or len(rows[0]) < _LEAST_SIDE:
        return None
    entries = [entry for row in rows for entry in row]
    if sum(map(bool, entries)) * _MOST_SPARSITY < len(entries):
        return None
    tables: dict[Exponents, dict[int, Any]] = defaultdict(dict)  # by monomial, and then by place
    for place, entry in enumerate(entries):
        for monomial, number in entry.flat_terms.items():
            tables[monomial][place] = flint.fmpq(int(number)) if ring.modulus else number
        if len(tables) > _MOST_MONOMIALS:
            return None
    numbers = [number for table in tables.values() for number in table.values()]
    bits = max(number.height_bits() for number in numbers)
    if len(tables) * len(entries) > _MOST_SPARSITY * len(numbers) or bits > _MOST_BITS:
        return None

    denominator = flint.fmpz(1)
    for number in numbers:
        if denominator % number.denominator:
            denominator = denominator.lcm(number.denominator)
            if denominator.bit_length() > _MOST_BITS:
                return None
    bits += denominator.bit_length()
    if len(numbers) * bits // 8 > MAX_PRODUCT_BYTES // 4:
        return None

    coefficients = {}
    for monomial, table in tables.items():
        integers = [0] * len(entries)
        for place, number in table.items():
            integers[place] = (number * denominator).numerator
        coefficients[monomial] = flint.fmpz_mat(len(rows), len(rows[0]), integers)
    return MatrixPolynomial(coefficients, denominator, bits)
