"""Random polynomials and matrices, from which the families build their problems."""

from collections.abc import Iterable
from fractions import Fraction
from math import prod
from random import Random

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.family import Unsuitable


def coefficient(random: Random, ring: Ring, bound: int = 4) -> Polynomial:
    """An integer from -bound to bound that is not zero in the ring."""
    return ring(random.choice((-1, 1)) * random.randint(1, bound)) or ring.one


def monomial(random: Random, ring: Ring, degree: int) -> Polynomial:
    """One of exactly this total degree, without negative powers."""
    return prod((random.choice(ring.gens) for _ in range(degree)), start=ring.one)


def polynomial(random: Random, ring: Ring, degree: int, terms: int = 3, bound: int = 4) -> Polynomial:
    """One of exactly this total degree, with at most that many terms."""
    degrees = [degree, *(random.randint(0, degree) for _ in range(terms - 1))]
    monomials = dict.fromkeys(monomial(random, ring, each) for each in degrees)
    return sum((coefficient(random, ring, bound) * each for each in monomials), ring.zero)


def matrix(random: Random, ring: Ring, height: int, width: int, degree: int = 1, terms: int = 3) -> Matrix:
    rows = [
        [polynomial(random, ring, random.randint(0, degree), terms) for _ in range(width)]
        for _ in range(height)
    ]
    return Matrix(ring, rows, width)


def column(ring: Ring, entries: Iterable[Polynomial]) -> Matrix:
    """The generators of an ideal."""
    rows = [[f] for f in entries if f]
    if not rows:
        raise Unsuitable
    return Matrix(ring, rows, 1)


def invertible(random: Random, ring: Ring, size: int, steps: int, degree: int = 1, terms: int = 2) -> Matrix:
    """A product of elementary matrices. Each step adds the row that the last one changed, so none merge."""
    rows = Matrix.identity(ring, size).tolist()
    source = random.randrange(size)
    for _ in range(steps if size > 1 else 0):
        target = random.choice([k for k in range(size) if k != source])
        f = polynomial(random, ring, degree, terms, bound=2)
        rows[target] = [a + f * b for a, b in zip(rows[target], rows[source], strict=True)]
        source = target
    return Matrix(ring, rows, size)


def projector(random: Random, ring: Ring, size: int) -> Matrix:
    """The orthogonal projection on a line with small integer coordinates."""
    vector = Matrix(ring, [[coefficient(random, ring, 3)] for _ in range(size)], 1)
    return vector @ vector.T / (vector.T @ vector)[0, 0]


def orthogonal(random: Random, ring: Ring, size: int, reflections: int = 2) -> Matrix:
    identity = Matrix.identity(ring, size)
    result = identity
    for _ in range(reflections):
        result = result @ (identity - 2 * projector(random, ring, size))
    return result


def on_circle(random: Random) -> tuple[Fraction, Fraction]:
    """The cosine and the sine of an unremarkable angle, both rational."""
    p, q = random.sample(range(2, 12), 2)
    return Fraction(p * p - q * q, p * p + q * q), Fraction(2 * p * q, p * p + q * q)


def tiny(random: Random, size: int) -> Fraction:
    """A defect that a tolerance hides. From the size 3 on, doubles cannot hold it beside 1."""
    return Fraction(1, 10 ** random.randint(6 * size - 2, 6 * size + 2))
