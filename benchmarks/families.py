"""Seeded families of inputs."""

import random
from fractions import Fraction
from itertools import product
from math import prod

import flint

from certalg import Matrix, Polynomial, Ring


def dense(
    variables: int, rows: int, columns: int, degree: int, seed: int = 0, low: int = 1, high: int = 100
) -> Matrix:
    """Every term up to the total degree, with random integer coefficients."""
    ring, generator = Ring([f"z{i + 1}" for i in range(variables)]), random.Random(seed)
    support = [e for e in product(range(degree + 1), repeat=variables) if sum(e) <= degree]
    return Matrix(
        ring,
        [
            [ring.from_terms({e: generator.randint(low, high) for e in support}) for _ in range(columns)]
            for _ in range(rows)
        ],
    )


def katsura(size: int, field: str = "QQ") -> Matrix:
    ring = Ring([f"u{i}" for i in range(size + 1)], field)
    u = {sign * i: x for i, x in enumerate(ring.gens) for sign in (1, -1)}
    rows = [sum(u[i] * u[k - i] for i in u if k - i in u) - u[k] for k in range(size)]
    return Matrix(ring, [[f] for f in (sum(u.values()) - 1, *rows)])


def cyclic(size: int) -> Matrix:
    ring = Ring([f"x{i}" for i in range(size)])
    twice = ring.gens * 2
    rows = [sum(prod(twice[i : i + length]) for i in range(size)) for length in range(1, size)]
    return Matrix(ring, [[f] for f in (*rows, prod(ring.gens) - 1)])


def sheared(size: int, steps: int, seed: int = 0) -> Matrix:
    """A product of steps with monomial entries over GF(2), as the matrices of toric codes are."""
    ring, generator = Ring(["u", "v"], "GF(2)", laurent=True), random.Random(seed)
    rows = Matrix.identity(ring, size).tolist()
    for _ in range(steps):
        i, j = generator.sample(range(size), 2)
        factor = prod(x ** generator.randint(-1, 1) for x in ring.gens)
        rows[i] = [a + factor * b for a, b in zip(rows[i], rows[j], strict=True)]
    return Matrix(ring, rows)


def lossless(sizes: tuple[int, ...], radius: Fraction = Fraction(9, 10), seed: int = 0) -> Polynomial:
    """det(I - radius Z A), where A is the Cayley transform of a skew matrix with entries -1, 0 and 1."""
    size, generator = sum(sizes), random.Random(seed)
    upper = flint.fmpq_mat([[generator.randint(-1, 1) * (i < j) for j in range(size)] for i in range(size)])
    identity, skew = (
        flint.fmpq_mat([[int(i == j) for j in range(size)] for i in range(size)]),
        upper - upper.transpose(),
    )
    orthogonal = (identity + skew).solve(identity - skew) * flint.fmpq(radius.numerator, radius.denominator)
    ring = Ring([f"z{k + 1}" for k in range(len(sizes))])

    def interpolated(point: tuple[int, ...]) -> Polynomial:
        if len(point) == len(sizes):
            delays = [z for z, count in zip(point, sizes, strict=True) for _ in range(count)]
            rows = [[z * a for a in row] for z, row in zip(delays, orthogonal.tolist(), strict=True)]
            return ring((identity - flint.fmpq_mat(rows)).det())
        z, nodes = ring.gens[len(point)], range(sizes[len(point)] + 1)
        return sum(
            interpolated((*point, a)) * prod((z - b) / (a - b) for b in nodes if b != a) for a in nodes
        )

    return interpolated(())


def long_recursion(order: int, largest: float, seed: int = 0) -> list[float]:
    """Doubles from random reflection coefficients, of which the middle one is `largest`."""
    generator, taps = random.Random(seed), [1.0]
    for index in range(order):
        k = largest if index == order // 2 else generator.uniform(-0.3, 0.3)
        taps = [a + k * b for a, b in zip([*taps, 0], [0, *taps[::-1]], strict=True)]
    return taps
