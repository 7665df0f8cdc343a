"""A point a and a vector v != 0 with H(a) v = 0. See proofs/inverse.md."""

from collections.abc import Sequence
from functools import cache
from math import prod
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import AUXILIARY, Polynomial, require_room
from ...arithmetic.matrix_algebra import Matrix, cleared
from ...document import Node
from ...refusals import require
from ...syntax.polynomial_notation import read_polynomial, read_prime, read_row


def check_point(evidence: Node, matrix: Matrix) -> str:
    """The point and the vector lie over K[t]/(m), and the coordinates share a denominator."""
    _, modulus_node, denominator_node, point_node, vector_node = evidence.fields(
        "method", "modulus", "denominator", "point", "vector"
    )
    ring, line = matrix.ring, matrix.ring.with_variables([AUXILIARY])
    residues = (_Sparse if ring.field else _Dense)(read_polynomial(modulus_node, line))
    if residues.degree < 1:
        modulus_node.refuse("expected a degree of 1 or more, and a rational leading coefficient")
    multiply, one = residues.multiply, residues.of(line.one)
    denominator = residues.of(read_polynomial(denominator_node, line))
    point = list(map(residues.of, read_row(point_node, line, len(ring.variables))))
    vector = list(map(residues.of, read_row(vector_node, line, matrix.columns)))
    require("point.denominator", residues.is_unit(denominator), "the denominator is not invertible")
    invertible = not ring.laurent or all(map(residues.is_unit, point))
    require("point.invertible", invertible, "a coordinate is not invertible, as a Laurent ring needs")
    require("point.nonzero", any(multiply(entry, one) != 0 for entry in vector), "the vector is zero")

    @cache
    def monomial(exponents: tuple[int, ...]) -> Any:
        """The value at (point, denominator), by repeated squaring."""
        if not any(exponents):
            return one
        half = monomial(tuple([e // 2 for e in exponents]))
        value = multiply(half, half)
        for base, exponent in zip([*point, denominator], exponents, strict=True):
            value = multiply(value, base) if exponent % 2 else value
        return value

    count, primitive = len(point), line.context.gens()[-1]
    for index, row in enumerate(map(cleared, matrix.rows)):
        degree, total = max((sum(e[:count]) for entry in row for e in entry), default=0), 0 * one
        for entry, weight in zip(row, vector, strict=True):
            terms = [(e[:count], c * primitive ** e[-1] if ring.field else c) for e, c in entry.items()]
            total += multiply(sum((c * monomial((*e, degree - sum(e))) for e, c in terms), 0 * one), weight)
        require("point.kernel", total == 0, f"row {index} at the point does not annihilate the vector")
    where = "over the field" if residues.degree == 1 else f"modulo a polynomial of degree {residues.degree}"
    return f"its columns are dependent at the stated point {where}"


class _Dense:
    """K[t]/(m) over QQ and GF(p)."""

    def __init__(self, modulus: Polynomial) -> None:
        self.prime = modulus.ring.modulus
        self.modulus = self.of(modulus)
        self.degree = self.modulus.degree()

    def of(self, polynomial: Polynomial) -> Any:
        terms = polynomial.terms()
        length = max((e + 1 for (e,) in terms), default=0)
        require_room(length * 1024)
        coefficients = [terms.get((e,), 0) for e in range(length)]
        return (flint.fmpz_mod_poly_ctx(self.prime) if self.prime else flint.fmpq_poly)(coefficients)

    def is_unit(self, a: Any) -> bool:
        return bool(a.gcd(self.modulus).degree() == 0)

    def multiply(self, a: Any, b: Any) -> Any:
        bits = self.prime.bit_length()
        if not self.prime:  # each step of the division can enlarge the coefficients
            bits = sum(f.numer().height_bits() + f.denom().bit_length() for f in (a, b))
            bits += max(a.degree() + b.degree() - self.degree, 0) * self.modulus.numer().height_bits()
        require_room((a.length() + b.length()) * bits)
        return a * b % self.modulus


class _Sparse:
    """The same over a number field. The degree counts as 0 unless the leading coefficient is rational."""

    def __init__(self, modulus: Polynomial) -> None:
        self.line, self.size = modulus.ring, modulus.term_bytes * len(modulus.body)
        self.modulus = self.of(modulus)
        degree, power = max(modulus.flat_terms(), default=(0, 0))
        self.degree = 0 if power else degree

    def of(self, polynomial: Polynomial) -> Any:
        # Division and resultants enlarge the coefficients at each step.
        require_room(
            polynomial.degrees()[0] ** 2 * (self.size + polynomial.term_bytes) * self.line.field_degree**2
        )
        return polynomial.body

    def is_unit(self, a: Any) -> bool:
        return bool(self.line.of(a.resultant(self.modulus, 0)))

    def multiply(self, a: Any, b: Any) -> Any:
        return self.line.of((self.line.of(a) * self.line.of(b)).body % self.modulus).body


def check_modular_point(evidence: Node, matrix: Matrix) -> str:
    """The point and the vector lie over GF(p), and Hensel's lemma lifts them to characteristic 0."""
    _, prime_node, point_node, vector_node = evidence.fields("method", "prime", "point", "vector")
    ring, prime = matrix.ring, read_prime(prime_node)
    point = [item.integer(prime) for item in point_node.items(len(ring.variables))]
    vector = [item.integer(prime) for item in vector_node.items(matrix.columns)]
    require(
        "modular_point.field",
        not (ring.modulus or ring.field),
        "a point modulo a prime is evidence only over QQ",
    )
    require(
        "modular_point.invertible", not ring.laurent or all(point), "a coordinate is zero in a Laurent ring"
    )
    require("modular_point.nonzero", any(vector), "the vector is zero")

    def at_point(exponents: Sequence[int]) -> int:
        return prod(pow(a, e, prime) for a, e in zip(point, exponents, strict=True))

    jacobian = flint.fmpz_mod_mat(len(matrix.rows), len(vector) + len(point), flint.fmpz_mod_ctx(prime))
    for index, row in enumerate(map(cleared, matrix.rows)):
        values = [sum(c * at_point(e) for e, c in entry.items()) for entry in row]
        total = sum(value * v for value, v in zip(values, vector, strict=True))
        require("modular_point.kernel", total % prime == 0, f"row {index} does not annihilate the vector")
        terms = [(e, c * v) for entry, v in zip(row, vector, strict=True) for e, c in entry.items()]
        for i in range(len(point)):
            values.append(sum(c * e[i] * at_point((*e[:i], e[i] - 1, *e[i + 1 :])) for e, c in terms if e[i]))
        for column, value in enumerate(values):
            jacobian[index, column] = value % prime
    require("modular_point.rank", jacobian.rank() == len(matrix.rows), "the Jacobian does not have full rank")
    return f"its columns are dependent at a point modulo {prime}, which lifts to characteristic 0"
