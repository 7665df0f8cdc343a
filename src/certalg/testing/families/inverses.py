"""Tall matrices with and without a left inverse, and square ones to be factored into elementary matrices."""

from dataclasses import replace
from random import Random

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.families import disguises, drawing, ideals
from certalg.testing.families.disguises import bordered, diagonal, mixed, rows_mixed, shuffled, univariate
from certalg.testing.families.drawing import coefficient
from certalg.testing.family import Mixture, Unsuitable, family


def _around(random: Random, ring: Ring, entries: list[Polynomial]) -> Matrix:
    """A matrix of one to three columns that loses rank exactly at the common zeros of the entries."""
    return mixed(random, bordered(drawing.column(ring, entries), random.choice((0, 0, 1, 2))), 2, 0)


def _through(random: Random, ring: Ring, first: Polynomial) -> list[Polynomial]:
    """Entries that have a common zero above each zero of `first`, which is in the first variable."""
    x, *others = ring.gens
    lines = [y - coefficient(random, ring, 3) * x for y in others[:2]]
    entries = drawing.column(ring, [first, *(lines or [first * univariate(random, x, 1)])])
    return [f for (f,) in rows_mixed(random, entries)]


@family(variables=(1, 3), holds=True)
def high_degree_inverses(random: Random, ring: Ring, size: int) -> Matrix:
    """Every inverse has a high degree, for code that bounds the degree of its ansatz."""
    if len(ring.gens) > 1:
        return _around(random, ring, [f for (f,) in ideals.late_unit_ideals.make(random, ring, size)])
    (x,) = ring.gens
    degree = random.randint(4 * size, 6 * size)
    return _around(random, ring, [x**degree, univariate(random, x, degree - 1)])


@family(variables=(1, 4), holds=True)
def unimodular_columns(random: Random, ring: Ring, size: int) -> Matrix:
    """Columns of an invertible matrix, in shapes from 1 x 1 to 6 x 6, for code that assumes one shape."""
    height = random.randint(2 * size - 1, 2 * size)
    square = rows_mixed(random, Matrix.identity(ring, height), size + 2)
    return square[:, : random.randint(1, height)]


@family(holds=True)
def all_rows_needed(random: Random, ring: Ring, size: int) -> Matrix:
    """Many rows, without any one of which the rank drops, for code that uses some rows or some minors."""
    x = random.choice(ring.gens)
    entries = disguises.all_but_one(disguises.coprime_factors(random, x, 2 * size + 1))
    return shuffled(random, bordered(drawing.column(ring, entries), random.randint(0, 1)))


@family(holds=True)
def near_rank_drops(random: Random, ring: Ring, size: int) -> Matrix:
    """The rank drops only after rounding or modulo a popular prime, for numerical and modular code."""
    f, *others = _through(random, ring, univariate(random, ring.gens[0], 2))
    large = disguises.huge(random, ring, size)
    return _around(
        random, ring, [f, *others, f * random.choice(ring.gens) + random.choice((1 / large, large))]
    )


@family(holds=False)
def irrational_rank_drops(random: Random, ring: Ring, size: int) -> Matrix:
    """The rank drops only at irrational or complex points, for code that tries rational or real ones."""
    x = ring.gens[0]
    power = x ** random.randint(2, 2 * size)
    return _around(random, ring, _through(random, ring, power + (ring(random.choice((-2, 2, 3, 5))) or 1)))


@family(holds=False, laurent=False)
def rank_drops_at_origin(random: Random, ring: Ring, size: int) -> Matrix:
    """The rank drops only where variables vanish, for code that takes monomials for units."""
    return _around(random, ring, _through(random, ring, ring.gens[0] ** random.randint(1, 2 * size)))


@family(holds=False)
def distant_rank_drops(random: Random, ring: Ring, size: int) -> Matrix:
    """The rank drops at one huge or tiny point, for code that searches a box or works modulo a prime."""
    x = ring.gens[0]
    large = disguises.huge(random, ring, size)
    return _around(random, ring, _through(random, ring, random.choice((x - large, large * x - 1))))


@family(holds=False)
def dependent_columns(random: Random, ring: Ring, size: int) -> Matrix:
    """Columns that are dependent everywhere or on a hypersurface, for code that checks them one by one."""
    width = random.randint(2, size + 1)
    last = random.choice((ring.zero, univariate(random, random.choice(ring.gens), size)))
    return mixed(random, diagonal(ring, [*[ring.one] * (width - 1), last], width + random.randint(0, 2)))


@family(variables=(1, 2), size=2)
def generic_tall_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """Dense matrices with about as many spare rows as variables, where an inverse begins to exist."""
    width = random.randint(1, size)
    height = width + min(len(ring.gens), 2) - random.choice((0, 0, 1))
    degree = 2 if width == 1 else 1
    rows = [[drawing.polynomial(random, ring, degree, 4) for _ in range(width)] for _ in range(height)]
    return shuffled(random, Matrix(ring, rows, width))


@family(variables=(2, 3), holds=True)
def columns_without_units(random: Random, ring: Ring, size: int) -> Matrix:
    """Unimodular columns on which division makes no progress, for code that relies on Euclid's algorithm."""
    x, y = random.sample(ring.gens, 2)
    entries = [1 + coefficient(random, ring) * x * y, x ** random.randint(2, size + 1), y ** (size + 1)]
    return shuffled(
        random, bordered(drawing.column(ring, entries[: random.randint(2, 3)]), random.randint(0, 1))
    )


@family(holds=True)
def long_products(random: Random, ring: Ring, size: int) -> Matrix:
    """Products of many elementary matrices, for code that bounds its steps or needs a constant entry."""
    return drawing.invertible(random, ring, 3, random.randint(2 * size + 1, 3 * size + 1))


@family(holds=True)
def high_degree_steps(random: Random, ring: Ring, size: int) -> Matrix:
    """Few steps with multipliers of high degree, for code that bounds or truncates degrees."""
    return drawing.invertible(random, ring, 3, 3, random.randint(2 * size, 4 * size))


@family(variables=(1, 4), holds=True)
def large_invertible_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """Sparse matrices of up to seven rows, for recursions that fail beyond the size three."""
    height = random.randint(size + 3, size + 4)
    return rows_mixed(random, Matrix.identity(ring, height), height)


@family(holds=True)
def permuted_units(random: Random, ring: Ring, size: int) -> Matrix:
    """Zero pivots and determinants other than 1, for code that loses a sign or a unit in an exchange."""
    height = random.randint(size, size + 2)
    upper = drawing.matrix(random, ring, height, height, random.randint(0, 2), terms=2)
    rows = [[upper[i, j] if i < j else ring(int(i == j)) for j in range(height)] for i in range(height)]
    return shuffled(random, shuffled(random, Matrix(ring, rows, height)).T)


@family(holds=True)
def large_multipliers(random: Random, ring: Ring, size: int) -> Matrix:
    """Steps with huge and tiny coefficients, for code that rounds or overflows."""
    large = disguises.huge(random, ring, size)
    scaling = diagonal(ring, [large, ring.one, 1 / (large * coefficient(random, ring))])
    return mixed(random, scaling)


@family(variables=(1, 2), holds=True, laurent=False)
def euclidean_pairs(random: Random, ring: Ring, size: int) -> Matrix:
    """2 x 2 products with a long continued fraction, for code that gives up on the size two."""
    return rows_mixed(random, Matrix.identity(ring, 2), random.randint(3 * size - 1, 4 * size))


@family(variables=(2, 3), holds=False, laurent=False)
def cohn_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """2 x 2 matrices of determinant 1 that are no products, for code that trusts the determinant."""
    x, y = (each ** random.randint(1, size) for each in random.sample(ring.gens, 2))
    cohn = Matrix(ring, [[1 + x * y, x * x], [-y * y, 1 - x * y]], 2)
    return rows_mixed(random, cohn, random.randint(0, 2))


@family(variables=(2, 3), holds=True, size=2)
def bordered_cohn_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """Products that need a third row and steps that raise the degree, for greedy reduction."""
    return shuffled(random, bordered(cohn_matrices.make(random, ring, size), random.randint(1, size)))


@family(holds=False)
def nearly_unit_determinants(random: Random, ring: Ring, size: int) -> Matrix:
    """The determinant is 0, or 1 plus a small or high term, for code that evaluates it at a point."""
    x = random.choice(ring.gens)
    small = x / disguises.huge(random, ring, size)
    determinant = random.choice((ring.zero, 1 + small, 1 + x ** (3 * size), 1 + x**3 - x))
    return mixed(random, diagonal(ring, [determinant, *[ring.one] * random.randint(1, size + 1)]))


def transposed(_: Random, matrix: Matrix) -> Matrix:
    return matrix.T


def sometimes_transposed(random: Random, matrix: Matrix) -> Matrix:
    return matrix.T if random.random() < 0.25 else matrix


def _first_column(_: Random, matrix: Matrix) -> Matrix:
    if len(matrix) < 2:
        raise Unsuitable
    return matrix[:, :1]


def _first_entry(_: Random, matrix: Matrix) -> Polynomial:
    return matrix[0, 0]


TALL_FAMILIES = [
    unimodular_columns,
    high_degree_inverses,
    irrational_rank_drops,
    all_rows_needed,
    rank_drops_at_origin,
    near_rank_drops,
    distant_rank_drops,
    columns_without_units,
    dependent_columns,
    generic_tall_matrices,
]
_PRODUCTS = [
    permuted_units,
    long_products,
    high_degree_steps,
    large_invertible_matrices,
    large_multipliers,
    euclidean_pairs,
]
_LAURENT = [replace(each, laurent=True) for each in (ideals.dense_generators, ideals.equal_lcms)]

TALL = Mixture(TALL_FAMILIES)
WIDE = Mixture([each.mapped(transposed) for each in TALL_FAMILIES])
TALL_OR_WIDE = Mixture([each.mapped(sometimes_transposed) for each in TALL_FAMILIES])
SQUARE = Mixture([*_PRODUCTS, cohn_matrices, bordered_cohn_matrices, nearly_unit_determinants])
COLUMNS = Mixture(
    [
        *(each.mapped(_first_column) for each in (*_PRODUCTS, cohn_matrices)),
        *(
            each.mapped(_first_column, holds=None)
            for each in (all_rows_needed, irrational_rank_drops, rank_drops_at_origin)
        ),
    ]
)
LAURENT_COLUMNS = Mixture(_LAURENT)
LAURENT_POLYNOMIALS = Mixture([each.mapped(_first_entry) for each in _LAURENT])
