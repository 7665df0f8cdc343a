"""Polynomials and matrices with common factors, for gcds, divisors, fractions and factorizations."""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.families import disguises, drawing, ideals, inverses, normal_forms
from certalg.testing.families.disguises import diagonal, generators, mixed, nonsingular, univariate
from certalg.testing.family import Family, Mixture, Unsuitable, family

Factoring = tuple[Matrix, list[Polynomial]]


@family()
def repeated_common_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """Common factors with high and unequal multiplicities, for code that finds only the squarefree part."""
    f, g = (drawing.polynomial(random, ring, 1) for _ in range(2))
    powers = [f ** random.randint(size, 3 * size) * g ** random.randint(0, size) for _ in range(2)]
    return generators(random, ring, [each * drawing.polynomial(random, ring, 1) for each in powers])


@family()
def pairwise_common_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """Every polynomial of the list lowers the gcd, for code that uses only some of them."""
    factors = disguises.coprime_factors(random, drawing.polynomial(random, ring, 1), size + 2)
    shared = drawing.polynomial(random, ring, random.randint(0, 2))
    return generators(random, ring, [shared * f for f in disguises.all_but_one(factors)])


@family(variables=(2, 4))
def unlucky_evaluations(random: Random, ring: Ring, size: int) -> Matrix:
    """Cofactors that coincide at small integers, and a factor in one variable, for interpolating code."""
    x, y = random.sample(ring.gens, 2)
    vanishing = disguises.product(ring, (y - k for k in range(-size, size + 1)))
    shared = univariate(random, y, 1) * (x * y + drawing.polynomial(random, ring, 1))
    return generators(random, ring, [shared * (x + 1), shared * (x + 1 + vanishing)])


def _times(random: Random, divisor: Matrix) -> Matrix:
    """A tall multiple of full rank."""
    ring = divisor.ring
    width = len(divisor)
    spare = drawing.matrix(random, ring, random.randint(1, 2), width, terms=2)
    return disguises.shuffled(random, nonsingular(random, ring, width).above(spare) @ divisor)


@family(variables=(1, 2), takes_more=False, size=2)
def square_right_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """A dense square factor that no single column shows, for code that takes the gcd of each column."""
    return _times(random, nonsingular(random, ring, random.randint(size, size + 1)))


@family(variables=(1, 2), takes_more=False)
def repeated_right_factors(random: Random, ring: Ring, size: int) -> Matrix:
    """One prime divides the minors many times, for code that extracts each prime once."""
    prime = univariate(random, random.choice(ring.gens), random.randint(1, 2))
    powers = [prime ** random.randint(1, size + 1), prime ** random.randint(0, 1)]
    return _times(random, mixed(random, diagonal(ring, powers), 1))


@family(variables=(3, 3), size=2)
def unimodular_cofactors(random: Random, ring: Ring, size: int) -> Matrix:
    """A square factor in three variables, beyond the reach of code that works over a Euclidean ring."""
    return drawing.invertible(random, ring, 3, size + 1)[:, :2] @ nonsingular(random, ring, 2)


def _with_determinants(factors: list[Matrix]) -> Factoring:
    whole = factors[0]
    for factor in factors[1:]:
        whole = whole @ factor
    return whole, [factor.det() for factor in factors]


@family(variables=(1, 2), takes_more=False, holds=True, size=2)
def reordered_determinants(random: Random, ring: Ring, size: int) -> Factoring:
    """Determinants in another order than that of the product, for code that finds only evident factors."""
    height = random.randint(2, 3) if size == 1 else 2
    whole, determinants = _with_determinants([nonsingular(random, ring, height) for _ in range(size + 1)])
    return whole, determinants[::-1]


@family(variables=(1, 2), takes_more=False, holds=True)
def equal_determinants(random: Random, ring: Ring, size: int) -> Factoring:
    """Factors that share one determinant, for code that takes the determinants to be coprime."""
    height = random.randint(2, 3)
    prime = drawing.polynomial(random, ring, random.randint(1, 2))
    factor = disguises.bordered(drawing.column(ring, [prime]), height - 1)
    return _with_determinants([mixed(random, factor, 1, 0) for _ in range(size + 1)])


@family(variables=(1, 2), takes_more=False, holds=False, size=2)
def mismatched_determinants(random: Random, ring: Ring, size: int) -> Factoring:
    """Determinants whose product is slightly off, for code that does not compare it with the matrix's."""
    whole, (first, *others) = reordered_determinants.make(random, ring, size)
    wrong = random.choice((-first, first + 1 / disguises.huge(random, ring, size), first * first))
    if wrong == first or not wrong:
        raise Unsuitable
    return whole, [wrong, *others]


def _split(random: Random, matrix: Matrix) -> tuple[Matrix, Matrix]:
    height, width = matrix.shape
    if height < 2:
        raise Unsuitable
    cut = random.choice((min(width, height - 1), random.randint(1, height - 1)))
    return matrix[:cut], matrix[cut:]


def _split_columns(random: Random, matrix: Matrix) -> tuple[Matrix, Matrix]:
    upper, lower = _split(random, matrix)
    return upper.T, lower.T


def _fractions(random: Random, matrix: Matrix) -> list[list[str]]:
    """Denominators recur and often cancel. The entries are text, since a `Matrix` holds only polynomials."""
    ring = matrix.ring
    factors = [sum(ring.gens, ring.zero) + k for k in random.sample(range(-3, 4), 2)]
    bottoms = [factors[0], factors[0] ** 2, factors[1], factors[0] * factors[1]]
    tops = [ring.one, ring.one, factors[0]]
    return [
        [f"({f * random.choice(tops)})/({random.choice(bottoms)})" for f in row[:2]] for row in matrix[:2]
    ]


def _in_two_variables(each: Family) -> Family:
    return replace(each, variables=(min(each.variables[0], 2), 2), takes_more=False, holds=None)


def _all_mapped(families: list[Family], change: Callable[[Random, Matrix], object]) -> Mixture:
    return Mixture([each.mapped(change, holds=None) for each in families])


_GCDS = [repeated_common_factors, pairwise_common_factors, unlucky_evaluations]
_PRIME = [inverses.unimodular_columns, inverses.irrational_rank_drops, inverses.near_rank_drops]
_PLANAR = [
    square_right_factors,
    repeated_right_factors,
    *map(_in_two_variables, (repeated_common_factors, pairwise_common_factors, *_PRIME)),
]
_PRODUCTS = [*_PLANAR, unimodular_cofactors]
_POLYNOMIAL = [replace(each, laurent=False) for each in _PLANAR]

POLYNOMIALS = Mixture(
    [*_GCDS, ideals.dense_generators, ideals.redundant_generators, ideals.near_cancellations]
)
TALL_PRODUCTS = Mixture(_PRODUCTS)
WIDE_PRODUCTS = _all_mapped(_PRODUCTS, inverses.transposed)
STACKED_PAIRS = _all_mapped(_PRODUCTS, _split)
ADJACENT_PAIRS = _all_mapped(_PRODUCTS, _split_columns)
BEZOUT_PAIRS = _all_mapped(_POLYNOMIAL, _split)
CONTENTS = _all_mapped([*_POLYNOMIAL, normal_forms.second_variable_factors], inverses.transposed)
MINORS = _all_mapped(
    [*_PRODUCTS, inverses.dependent_columns, inverses.rank_drops_at_origin, inverses.all_rows_needed],
    inverses.sometimes_transposed,
)
DETERMINANTS = Mixture([reordered_determinants, equal_determinants, mismatched_determinants])
FRACTIONS = _all_mapped([replace(each, fields="real", size=2) for each in _POLYNOMIAL], _fractions)
