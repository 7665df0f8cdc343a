"""Seeded families of inputs."""

import random
from itertools import product
from math import prod

from certalg import Matrix, Ring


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
