"""A coprime right fraction of a matrix of rational functions in up to two variables."""

from typing import Any

from certalg.algebra import Matrix
from certalg.engines.factors.coprime import minor_prime_evidence
from certalg.engines.factors.splitting import greatest_divisor
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.unimodular.smaller_bases import shrunk_rows
from certalg.errors import Rejected


def right_fraction(numerators: Matrix, denominators: Matrix) -> tuple[Matrix, Matrix, dict[str, Any]]:
    """Start from the common denominator of each column, and take out the greatest right divisor."""
    ring, size, columns = numerators.ring, numerators.shape[1], []
    for j, (above, below) in enumerate(zip(numerators.T, denominators.T, strict=True)):
        common = ring.one
        for f, g in zip(above, below, strict=True):
            lowest = g / gcd(ring, [f, g])
            common *= gcd(ring, [lowest / gcd(ring, [common, lowest])])
        columns.append(
            [
                *(common * (i == j) for i in range(size)),
                *(f * common / g for f, g in zip(above, below, strict=True)),
            ]
        )
    found = greatest_divisor(Matrix(ring, columns).T, None)
    if found is None:
        raise Rejected("internal error: a matrix in two variables has no greatest divisor")
    stack = shrunk_rows(found[0].T).T
    return stack[size:], stack[:size], minor_prime_evidence(stack)
