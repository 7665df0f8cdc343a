"""Search for a rank drop modulo small primes, at which the Jacobian has full rank.

An N x P matrix loses rank in codimension N - P + 1, so about one in p^(N - P) lines modulo p meets
the locus. On a line the matrix has one variable, and Euclid's algorithm finds where.
"""

import random
from collections.abc import Iterator
from itertools import islice, product
from math import prod
from typing import Any, TypeAlias

import flint

from certalg.algebra import Matrix, PrimeField
from certalg.algebra.fields import Exponents, Univariate, common_denominator
from certalg.engines.inverses.witnesses import ModularRankDrop
from certalg.engines.linear.echelon import kernel_vector, scalar_matrix
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.polynomial.modular_images import primes_from

IntegerRows: TypeAlias = list[list[list[tuple[Exponents, int]]]]
_PRIMES = 30
_EXPECTED_HITS_PER_PRIME = 2
_LARGEST_DEGREE = 2000
_MOST_SINGULAR_POINTS = 60


def search(matrix: Matrix) -> Iterator[ModularRankDrop | None]:
    """One item per line tried, over QQ, so that the caller decides how long to go on."""
    ring, count = matrix.ring, len(matrix.ring.variables)
    polynomial, _ = cleared_rows(matrix)
    if any(entry.degree() > _LARGEST_DEGREE for row in polynomial for entry in row):
        return
    rows = []
    for row in polynomial:
        scale = common_denominator([c for entry in row for c in entry.raw.coeffs()])
        rows.append([[(e, int(c * scale)) for e, c in entry.scalar_terms()] for entry in row])
    generator, excess = random.Random(0), matrix.shape[0] - matrix.shape[1]
    singular = 0  # A locus that is larger than the generic one has no other points.
    for turn, prime in enumerate(islice(primes_from(3), _PRIMES)):
        free, values = turn % count, range(int(ring.laurent), prime)
        grouped = [[_group(entry, free, prime) for entry in row] for row in rows]
        monomials = {rest for row in grouped for entry in row for rest, _ in entry}
        wanted = _EXPECTED_HITS_PER_PRIME * prime**excess
        lines: Iterator[Any] = product(values, repeat=count - 1)
        if len(values) ** (count - 1) > wanted:
            lines = (generator.choices(values, k=count - 1) for _ in range(wanted))
        zero = flint.nmod_poly([], prime)
        for line in lines:
            weights = {rest: _monomial(line, rest, prime) for rest in monomials}
            on_line = [
                [sum([f * weights[rest] for rest, f in entry], zero) for entry in row] for row in grouped
            ]
            points = [(*line[:free], x, *line[free:]) for x in _rank_drops(on_line) if x in values]
            found = (_witness(ring.variables, rows, point, prime) for point in points)
            yield next(filter(None, found), None)
            if (singular := singular + len(points)) > _MOST_SINGULAR_POINTS:
                return


def _group(entry: list[tuple[Exponents, int]], free: int, prime: int) -> list[tuple[Exponents, Univariate]]:
    """The entry as monomials in the other variables times polynomials in the free one."""
    groups: dict[Exponents, Any] = {}
    for exponents, coefficient in entry:
        rest = (*exponents[:free], *exponents[free + 1 :])
        if rest not in groups:
            groups[rest] = flint.nmod_poly([], prime)
        groups[rest][exponents[free]] = coefficient % prime
    return list(groups.items())


def _rank_drops(rows: list[list[Univariate]]) -> list[int]:
    """The roots of the pivots of a triangular form; none if the rank is low on the whole line."""
    roots: list[int] = []
    while rows[0]:
        pivot, *others = rows
        rows = []
        for row in others:
            while not row[0].is_zero():
                quotient = pivot[0] // row[0]
                pivot, row = row, [a - quotient * b for a, b in zip(pivot, row, strict=True)]
            rows.append(row[1:])
        if pivot[0].is_zero():
            return []
        if pivot[0].degree() > 0:
            roots += [int(root) for root, _ in pivot[0].roots()]
        rows = rows or [[]]
    return roots


def _witness(
    variables: tuple[str, ...], rows: IntegerRows, point: Exponents, prime: int
) -> ModularRankDrop | None:
    field, width = PrimeField(prime), len(rows[0])
    values = [[sum(c * _monomial(point, e, prime) for e, c in entry) for entry in row] for row in rows]
    vector = tuple(map(int, kernel_vector(field, scalar_matrix(field, values, width)) or ()))
    for row, derivatives in zip(rows, values, strict=True):
        terms = [(e, c * v) for entry, v in zip(row, vector, strict=True) for e, c in entry]
        for i in range(len(point)):
            lowered = ((c * e[i], (*e[:i], e[i] - 1, *e[i + 1 :])) for e, c in terms if e[i])
            derivatives.append(sum(c * _monomial(point, e, prime) for c, e in lowered))
    if scalar_matrix(field, values, width + len(point)).rank() < len(rows):
        return None
    return ModularRankDrop(variables, prime, point, vector)


def _monomial(point: Any, exponents: Exponents, prime: int) -> int:
    return int(prod([pow(a, e, prime) for a, e in zip(point, exponents, strict=True)]) % prime)
