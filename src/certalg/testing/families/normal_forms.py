"""Matrices for the Smith and the Hermite form, in one main variable and perhaps a second."""

from itertools import accumulate
from operator import mul
from random import Random

from certalg.algebra import Matrix, Ring
from certalg.testing.families import disguises, drawing
from certalg.testing.families.disguises import coprime_factors, diagonal, mixed, shuffled, univariate
from certalg.testing.family import Mixture, family

_in_one_or_two = family(variables=(1, 2), takes_more=False, laurent=False)


def _perhaps_mixed(random: Random, matrix: Matrix) -> Matrix:
    """A matrix that is diagonal already takes its own path through most algorithms."""
    return matrix if random.random() < 0.3 else mixed(random, matrix, 2, random.randint(0, 1))


@_in_one_or_two
def repeated_invariant_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """Equal invariant factors and high powers of one prime, for code that takes the factors to differ."""
    prime = random.choice((ring.gens[0], univariate(random, ring.gens[0], random.randint(1, 2))))
    powers = [random.randint(1, size)] * 2 + [random.randint(0, 2 * size) for _ in range(size - 1)]
    random.shuffle(powers)
    return _perhaps_mixed(random, diagonal(ring, [prime**k for k in powers]))


@_in_one_or_two
def coprime_diagonals(random: Random, ring: Ring, size: int) -> Matrix:
    """Diagonal entries of which none divides another, for code that stops at a diagonal or passes it once."""
    factors = coprime_factors(random, ring.gens[0], size + 1)
    entries = random.choice((factors, disguises.all_but_one(factors), [f * factors[0] for f in factors]))
    return _perhaps_mixed(random, diagonal(ring, entries))


@_in_one_or_two
def deficient_ranks(random: Random, ring: Ring, size: int) -> Matrix:
    """Ranks below both dimensions, down to zero, for code that leaves zeros among the invariant factors."""
    entries = [univariate(random, ring.gens[0], random.randint(1, 2)) for _ in range(random.randint(0, size))]
    entries.insert(random.randint(0, len(entries)), ring.zero)
    height, width = (len(entries) + random.randint(0, 1) for _ in range(2))
    return _perhaps_mixed(random, diagonal(ring, entries, height, width))


@_in_one_or_two
def oblong_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """Tall and wide matrices in which the last row or column matters, for code that assumes a square."""
    x = ring.gens[0]
    entries = disguises.all_but_one(coprime_factors(random, x, size + 2))
    tall = disguises.bordered(drawing.column(ring, entries), random.randint(0, 2))
    tall = mixed(random, tall, 2, 0) * random.choice((ring.one, univariate(random, x, 1)))
    return random.choice((tall, tall.T))


@_in_one_or_two
def characteristic_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """x I - A for several Jordan blocks of one eigenvalue, for code that looks only at the determinant."""
    height = size + 2
    factors = coprime_factors(random, ring.gens[0], 2)
    rows = diagonal(ring, [factors[0], *(random.choice(factors) for _ in range(size)), factors[0]]).tolist()
    for k in range(height - 1):
        rows[k][k + 1] = ring(random.randint(0, 1))
    return mixed(random, Matrix(ring, rows, height), height, 0)


@_in_one_or_two
def long_remainder_sequences(random: Random, ring: Ring, size: int) -> Matrix:
    """Entries of high degree whose gcd takes many divisions, for code that clears a pivot only once."""
    x = ring.gens[0]
    rows = [
        [univariate(random, x, random.randint(2 * size, 4 * size), 5) for _ in range(2)] for _ in range(2)
    ]
    return Matrix(ring, rows, 2) * random.choice((ring.one, univariate(random, x, size)))


@_in_one_or_two
def zero_pivots(random: Random, ring: Ring, size: int) -> Matrix:
    """Sparse matrices with zeros where pivots are expected, for faulty exchanges of rows or columns."""
    x = ring.gens[0]
    height, width = (random.randint(size + 1, size + 3) for _ in range(2))
    rows = [[ring.zero] * width for _ in range(height)]
    for _ in range(height + size):
        rows[random.randrange(height)][random.randrange(width)] = x ** random.randint(0, 3)
    matrix = shuffled(random, Matrix(ring, rows, width)).tolist()
    matrix[0][0] = ring.zero
    return Matrix(ring, matrix, width)


@_in_one_or_two
def nearly_equal_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """Factors that coincide after rounding or modulo a popular prime, for numerical and modular code."""
    f = univariate(random, ring.gens[0], random.randint(1, 2))
    large = disguises.huge(random, ring, size)
    return _perhaps_mixed(random, diagonal(ring, [f, f + random.choice((1 / large, large))]))


@_in_one_or_two
def divisor_chains(random: Random, ring: Ring, size: int) -> Matrix:
    """Many distinct invariant factors in the wrong order, for code that sorts or repairs only some."""
    factors = [ring.gens[0] + drawing.coefficient(random, ring) * ring.gens[-1] ** 2 for _ in range(size + 1)]
    chain = list(accumulate([univariate(random, ring.gens[0], 1), *factors[:size]], mul))
    return _perhaps_mixed(random, diagonal(ring, chain[::-1]))


@family(variables=(2, 2), takes_more=False, laurent=False, size=2)
def second_variable_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """Factors in the second variable alone, which count as units, for code that confuses the variables."""
    scaling = diagonal(ring, [univariate(random, ring.gens[1], size), ring.one])
    return disguises.nonsingular(random, ring, 2) @ scaling @ disguises.nonsingular(random, ring, 2)


MATRICES = Mixture(
    [
        repeated_invariant_factors,
        coprime_diagonals,
        deficient_ranks,
        oblong_matrices,
        characteristic_matrices,
        long_remainder_sequences,
        zero_pivots,
        nearly_equal_factors,
        divisor_chains,
        second_variable_factors,
    ]
)
