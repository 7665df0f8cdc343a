"""Seeded families of inputs."""

import random
from itertools import product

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
