"""A point a and a vector v != 0 with H(a) v = 0. See proofs/inverse.md."""

from collections.abc import Sequence
from functools import cache
from math import prod
from typing import Any

import flint

from ..document import Node
from ..matrices import Matrix, cleared
from ..polynomials import AUXILIARY, Polynomial, Ring, require_room
from ..reading import read_polynomial, read_prime, read_row
from ..refusals import require


def check_point(evidence: Node, matrix: Matrix) -> str:
    """The point and the vector lie over K[t]/(m), and the coordinates share a denominator."""
    _, modulus_node, denominator_node, point_node, vector_node = evidence.fields(
        "method", "modulus", "denominator", "point", "vector"
    )
    ring, line = matrix.ring, Ring(matrix.ring.modulus, [AUXILIARY], False)
    modulus = _dense(line, read_polynomial(modulus_node, line))
    if modulus.degree() < 1:
        modulus_node.refuse("expected a polynomial of degree 1 or more")
    denominator = _dense(line, read_polynomial(denominator_node, line))
    point = [_dense(line, entry) for entry in read_row(point_node, line, len(ring.variables))]
    vector = [_dense(line, entry) for entry in read_row(vector_node, line, matrix.columns)]
    require("point.denominator", denominator.gcd(modulus).degree() == 0, "the denominator is not invertible")
    invertible = not ring.laurent or all(a.gcd(modulus).degree() == 0 for a in point)
    require("point.invertible", invertible, "a coordinate is not invertible, as a Laurent ring needs")
    require("point.nonzero", any(entry % modulus != 0 for entry in vector), "the vector is zero")

    def multiply(a: Any, b: Any) -> Any:
        bits = ring.modulus.bit_length() or sum(
            f.numer().height_bits() + f.denom().bit_length() for f in (a, b)
        )
        if not ring.modulus:  # each step of the division can enlarge the coefficients
            bits += max(a.degree() + b.degree() - modulus.degree(), 0) * modulus.numer().height_bits()
        require_room((a.length() + b.length()) * bits)
        return a * b % modulus

    @cache
    def monomial(exponents: tuple[int, ...]) -> Any:
        """The value at (point, denominator), by repeated squaring."""
        if not any(exponents):
            return modulus**0
        half = monomial(tuple([e // 2 for e in exponents]))
        value = multiply(half, half)
        for base, exponent in zip([*point, denominator], exponents, strict=True):
            value = multiply(value, base) if exponent % 2 else value
        return value

    for index, row in enumerate(map(cleared, matrix.rows)):
        degree = max((sum(e) for entry in row for e in entry), default=0)
        values = [sum((c * monomial((*e, degree - sum(e))) for e, c in f.items()), 0 * modulus) for f in row]
        total = sum(map(multiply, values, vector), 0 * modulus)
        require("point.kernel", total == 0, f"row {index} at the point does not annihilate the vector")
    where = "over the field" if modulus.degree() == 1 else f"over an extension of degree {modulus.degree()}"
    return f"its columns are dependent at the stated point {where}"


def _dense(line: Ring, polynomial: Polynomial) -> Any:
    terms = polynomial.terms()
    length = max((e + 1 for (e,) in terms), default=0)
    require_room(length * 1024)
    coefficients = [terms.get((e,), 0) for e in range(length)]
    return (
        flint.fmpz_mod_poly_ctx(line.modulus)(coefficients) if line.modulus else flint.fmpq_poly(coefficients)
    )


def check_modular_point(evidence: Node, matrix: Matrix) -> str:
    """The point and the vector lie over GF(p), and Hensel's lemma lifts them to characteristic 0."""
    _, prime_node, point_node, vector_node = evidence.fields("method", "prime", "point", "vector")
    ring, prime = matrix.ring, read_prime(prime_node)
    point = [item.integer(prime) for item in point_node.items(len(ring.variables))]
    vector = [item.integer(prime) for item in vector_node.items(matrix.columns)]
    require("modular_point.field", ring.modulus == 0, "a point modulo a prime is evidence only over QQ")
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
