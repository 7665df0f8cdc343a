"""Pieces with a known structure, and changes that hide the structure without changing the answer."""

from collections.abc import Iterable, Sequence
from math import prod
from random import Random

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.families import drawing
from certalg.testing.family import Unsuitable

# The primes that modular algorithms try first.
_POPULAR_PRIMES = (32003, 65521, 2**31 - 1, 2**61 - 1)


def unit(random: Random, ring: Ring) -> Polynomial:
    """A small integer, which a Laurent ring multiplies by a negative power."""
    number = drawing.coefficient(random, ring, 3)
    return number / drawing.monomial(random, ring, random.randint(0, 2)) if ring.laurent else number


def huge(random: Random, ring: Ring, size: int) -> Polynomial:
    """An integer beside which 1 is lost in rounding, and which often vanishes modulo a popular prime."""
    number = random.choice((drawing.tiny(random, size + 1).denominator, prod(_POPULAR_PRIMES[: size + 1])))
    return ring(number) or ring.one


def univariate(random: Random, x: Polynomial, degree: int, terms: int = 3) -> Polynomial:
    """A monic polynomial in x, of a degree from 1 on, that does not vanish at 0."""
    powers = {0, *(random.randrange(degree) for _ in range(terms - 2))}
    return sum((drawing.coefficient(random, x.ring) * x**k for k in sorted(powers)), x**degree)


def coprime_factors(random: Random, x: Polynomial, number: int) -> list[Polynomial]:
    """Distinct factors x - a. A small field gives fewer than that number."""
    roots = random.sample(range(-number - 1, number + 2), 2 * number + 3)
    return list(dict.fromkeys(x - root for root in roots))[:number]


def product(ring: Ring, factors: Iterable[Polynomial]) -> Polynomial:
    return prod(factors, start=ring.one)


def all_but_one(factors: Sequence[Polynomial]) -> list[Polynomial]:
    """For coprime factors, these products generate 1, and no fewer of them do."""
    whole = product(factors[0].ring, factors)
    return [whole / f for f in factors]


def shuffled(random: Random, matrix: Matrix) -> Matrix:
    """The rows in another order, each times a unit."""
    units = [unit(random, matrix.ring) for _ in matrix]
    rows = [[u * f for f in row] for u, row in zip(units, matrix, strict=True)]
    random.shuffle(rows)
    return Matrix(matrix.ring, rows, matrix.shape[1])


def generators(random: Random, ring: Ring, entries: Iterable[Polynomial]) -> Matrix:
    return shuffled(random, drawing.column(ring, entries))


def rows_mixed(random: Random, matrix: Matrix, steps: int = 2, degree: int = 1) -> Matrix:
    """Other generators of the same module."""
    return shuffled(random, drawing.invertible(random, matrix.ring, len(matrix), steps, degree) @ matrix)


def mixed(random: Random, matrix: Matrix, steps: int = 2, degree: int = 1) -> Matrix:
    """An equivalent matrix, in which rows and columns are both combined."""
    return rows_mixed(random, rows_mixed(random, matrix.T, steps, degree).T, steps, degree)


def diagonal(ring: Ring, entries: Sequence[Polynomial], height: int = 0, width: int = 0) -> Matrix:
    """It is filled with zeros up to the height and the width."""
    height = max(height, len(entries))
    width = max(width, len(entries))
    rows = [[entries[i] if i == j < len(entries) else ring.zero for j in range(width)] for i in range(height)]
    return Matrix(ring, rows, width)


def bordered(matrix: Matrix, number: int) -> Matrix:
    """The direct sum with an identity matrix of that size."""
    ring = matrix.ring
    width = matrix.shape[1]
    upper = [[*row, *[ring.zero] * number] for row in matrix]
    lower = [[*[ring.zero] * width, *row] for row in Matrix.identity(ring, number)]
    return Matrix(ring, upper + lower, width + number)


def nonsingular(random: Random, ring: Ring, size: int, degree: int = 1) -> Matrix:
    """A square matrix whose determinant is neither zero nor a unit."""
    matrix = drawing.matrix(random, ring, size, size, degree, terms=2)
    determinant = matrix.det()
    if not determinant or determinant.is_unit():
        raise Unsuitable
    return matrix
