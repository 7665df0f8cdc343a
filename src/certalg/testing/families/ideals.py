"""Generators of ideals, for bases, syzygies, membership and the operations on ideals.

The families with high degrees or large bases consist of binomials. S-polynomials of binomials are binomials,
so even an algorithm without criteria gets through them.
"""

from dataclasses import replace
from itertools import combinations, pairwise
from random import Random

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.tasks.modules.groebner import groebner
from certalg.testing.families import disguises, drawing
from certalg.testing.families.disguises import generators
from certalg.testing.families.drawing import coefficient
from certalg.testing.family import Mixture, Unsuitable, family

Pair = tuple[Matrix, Matrix]


def _below(random: Random, lead: Polynomial) -> Polynomial:
    """A term that properly divides the monomial, and so is smaller in every order."""
    ring = lead.ring
    (exponents,) = lead.terms()
    divisor = ring.monomial([random.randint(0, e) for e in exponents])
    return coefficient(random, ring) * (ring.one if divisor == lead else divisor)


def _curves(random: Random, ring: Ring) -> list[Polynomial]:
    """Two small polynomials whose S-polynomial matters. In one variable they share a factor."""
    if len(ring.gens) == 1:
        (x,) = ring.gens
        shared = disguises.univariate(random, x, 2)
        return [shared * disguises.univariate(random, x, degree) for degree in (2, 3)]
    x, y = random.sample(ring.gens, 2)
    return [lead + drawing.polynomial(random, ring, 1, 2) for lead in (x * x * y, x * y * y)]


@family(variables=(2, 2))
def swelling_coefficients(random: Random, ring: Ring, size: int) -> Matrix:
    """Coefficients of the basis that fit no machine word, for code that rounds or overflows."""
    x, y = random.sample(ring.gens, 2)
    bound = 10 ** (3 * size)

    def quadric() -> Polynomial:
        terms = [coefficient(random, ring, bound) * each for each in (x * x, x * y, y * y, x, y, ring.one)]
        return sum(terms, ring.zero) / coefficient(random, ring, 9)

    return generators(random, ring, [quadric(), quadric()])


@family(variables=(2, 3))
def long_pair_chains(random: Random, ring: Ring, size: int) -> Matrix:
    """Each S-pair gives the element that the next one needs, for code that stops after some rounds."""
    x, y, *others = random.sample(ring.gens, len(ring.gens))
    length = random.randint(8 * size - 3, 8 * size + 4)
    last = random.choice([ring.one, *others])
    chain = [x * y - coefficient(random, ring, 2), x**length - coefficient(random, ring) * last]
    return generators(random, ring, chain)


@family(variables=(2, 3))
def high_degree_pairs(random: Random, ring: Ring, size: int) -> Matrix:
    """Sparse generators whose S-pairs matter at a high degree, for code that bounds or packs exponents."""
    x, y = random.sample(ring.gens, 2)
    n = random.randint(4**size // 2, 4**size + 4)
    binomials = [lead - _below(random, lead) for lead in (x * x * y, x * y ** random.randint(2, 3))]
    # Both changes raise the degrees and keep the number of S-pairs.
    if random.random() < 0.4:
        return generators(random, ring, binomials) * x**n * drawing.monomial(random, ring, n)
    return generators(random, ring, binomials).subs({str(x): x**n, str(y): y**n})


@family(variables=(3, 4))
def equal_lcms(random: Random, ring: Ring, size: int) -> Matrix:
    """Several S-pairs share one lcm, for a chain criterion that discards them all in favour of each other."""
    chosen = random.sample(ring.gens, random.randint(3, min(4, len(ring.gens))))
    powers = [x ** random.randint(1, size) for x in chosen]
    leads = disguises.all_but_one(powers)
    if random.random() < 0.3:
        leads.append(random.choice(leads))
    return generators(random, ring, [lead + _below(random, lead) for lead in leads])


@family(variables=(3, 3))
def large_bases(random: Random, ring: Ring, size: int) -> Matrix:
    """Two or three generators whose basis has many elements, for code that bounds the basis or the queue."""
    x, y, z = sorted(random.sample(ring.gens, 3), key=ring.gens.index)
    c = coefficient(random, ring, 2)
    if random.random() < 0.6:
        length = random.randint(size * size + 3 * size, 2 * size * size + 4 * size)
        return generators(random, ring, [x * y - c * z * z, random.choice((x, y)) ** length])
    # Mora's example, whose basis reaches the degree n^2.
    n = size + 2
    binomials = [x ** (n + 1) - c * y * z ** (n - 1), x * y ** (n - 1) - z**n, x**n * z - y**n]
    return generators(random, ring, binomials)


@family(variables=(3, 3))
def differing_orders(random: Random, ring: Ring, size: int) -> Matrix:
    """Leading terms that differ between lex, grlex and grevlex, for code that confuses the orders."""
    x, y, z = sorted(random.sample(ring.gens, 3), key=ring.gens.index)
    a, b, c = (coefficient(random, ring) for _ in range(3))
    degree = random.randint(2, size + 1)
    tie = x * z ** (degree - 1) + a * y**degree + random.choice((0, 1)) * c * z
    second = random.choice((x * y, x * x, x)) + b * z ** random.randint(2, 3)
    return generators(random, ring, [tie, second])


@family(variables=(1, 2))
def redundant_generators(random: Random, ring: Ring, size: int) -> Matrix:
    """Duplicates, zeros and multiples, with a needed generator last, for careless interreduction."""
    f, g = _curves(random, ring)
    multiples = [f * drawing.polynomial(random, ring, random.randint(0, 1), 2) for _ in range(3 * size - 2)]
    extras = random.choice(([ring.zero], [f + g], [g], [ring.zero, ring.zero]))
    rows = [[each] for each in (f, f, *multiples, *extras)]
    random.shuffle(rows)
    return Matrix(ring, [*rows, [g]], 1)


@family(variables=(2, 3))
def late_unit_ideals(random: Random, ring: Ring, size: int) -> Matrix:
    """The constant 1 appears only after many reductions, for code that gives up early or misses it."""
    x, y = random.sample(ring.gens, 2)
    base = x + random.choice((0, 1)) * coefficient(random, ring, 2)
    power = base ** random.randint(2 * size, 3 * size + 1)
    return generators(random, ring, [power, base * y ** random.randint(1, size) - coefficient(random, ring)])


@family(variables=(1, 2))
def near_cancellations(random: Random, ring: Ring, size: int) -> Matrix:
    """Generators that coincide after rounding or modulo a popular prime, for numerical and modular code."""
    f, g = _curves(random, ring)
    large = disguises.huge(random, ring, size)
    return generators(random, ring, [f, random.choice((large * f + g, f + large * g))])


@family(variables=(2, 3))
def staircases(random: Random, ring: Ring, size: int) -> Matrix:
    """Many generators with shared factors, whose syzygies are many and are not the Koszul relations."""
    x, y = random.sample(ring.gens, 2)
    degree = random.randint(3 * size - 1, 4 * size)
    steps = [x**k * y ** (degree - k) * drawing.monomial(random, ring, k % 2) for k in range(degree + 1)]
    k = random.randrange(len(steps))
    steps[k] += random.choice((0, 1)) * coefficient(random, ring) * x * y
    return generators(random, ring, steps)


@family(variables=(4, 6))
def many_variables(random: Random, ring: Ring, size: int) -> Matrix:
    """Minors and other sparse quadrics in up to six variables, for code that was tried in two or three."""
    chosen = random.sample(ring.gens, min(len(ring.gens), size + 3))
    if random.random() < 0.5:
        # The rational normal curve.
        columns = list(pairwise(chosen))[:4]
        quadrics = [a * d - b * c for (a, b), (c, d) in combinations(columns, 2)]
    else:
        quadrics = [x * y - coefficient(random, ring, 2) for x, y in pairwise(chosen)]
        quadrics.append(chosen[0] * chosen[-1] - coefficient(random, ring, 2) * random.choice(chosen))
    return generators(random, ring, quadrics)


@family(variables=(1, 3))
def dense_generators(random: Random, ring: Ring, size: int) -> Matrix:
    """One to three generators with many terms, some linear or with a common factor, for faulty reduction."""
    number = random.randint(1, 3)
    degrees = [size + 1, 2, 1][:number] if len(ring.gens) < 3 else [2, 2, 1][:number]
    shared = drawing.polynomial(random, ring, random.randint(0, 1), 2)
    return generators(random, ring, [shared * drawing.polynomial(random, ring, d, 3 + size) for d in degrees])


@family(variables=(2, 3), size=2)
def determinantal_ideals(random: Random, ring: Ring, size: int) -> Matrix:
    """The maximal minors of a matrix, whose columns are syzygies of lower degree than Koszul's."""
    width = size + 1
    matrix = drawing.matrix(random, ring, width + 1, width, terms=2)
    minors = [matrix.submatrix(rows).det() for rows in combinations(range(width + 1), width)]
    return generators(random, ring, minors)


@family(variables=(2, 4))
def mixed_components(random: Random, ring: Ring, size: int) -> Matrix:
    """Components of several dimensions, some embedded, for code that counts generators or finds only one."""
    x, y = random.sample(ring.gens, 2)
    monomials = [drawing.monomial(random, ring, random.randint(2, size + 2)) for _ in range(size + 2)]
    shear = {str(x): x + coefficient(random, ring, 2) * y + 1}
    return generators(random, ring, [f.subs(shear) for f in monomials])


def _combination(random: Random, ideal: Matrix) -> Polynomial:
    ring = ideal.ring
    return (drawing.matrix(random, ring, 1, len(ideal), terms=2) @ ideal)[0, 0]


def _member(random: Random, ideal: Matrix) -> Polynomial:
    """A combination of the basis, since one of the generators would seldom need an S-pair."""
    return _combination(random, groebner(ideal).basis)


def _with_target(random: Random, ideal: Matrix) -> Pair:
    ring = ideal.ring
    target = _member(random, ideal)
    if random.random() < 0.3:
        target += drawing.polynomial(random, ring, random.randint(0, 2), 1)
    return ideal, Matrix(ring, [[target]], 1)


@family(variables=(2, 3), holds=True)
def high_degree_cofactors(random: Random, ring: Ring, size: int) -> Pair:
    """Small members whose cofactors have a far higher degree, for code that bounds their degree."""
    ideal = late_unit_ideals.make(random, ring, size)
    shared = drawing.polynomial(random, ring, random.randint(0, 1), 2)
    return ideal * shared, drawing.column(ring, [shared * drawing.polynomial(random, ring, 1)])


@family(variables=(1, 2), holds=False)
def near_members(random: Random, ring: Ring, size: int) -> Pair:
    """A member plus one small term, for code that rounds or looks only at the leading terms."""
    ideal = generators(random, ring, _curves(random, ring))
    if groebner(ideal).basis[0, 0].is_unit():
        raise Unsuitable
    large = disguises.huge(random, ring, size)
    member = _member(random, ideal) * drawing.monomial(random, ring, size)
    return ideal, drawing.column(ring, [member + random.choice((1 / large, large))])


@family(variables=(1, 3))
def radical_members(random: Random, ring: Ring, size: int) -> Pair:
    """Powers just inside or outside the ideal, for code that only tests whether they vanish on its zeros."""
    bases = [x - coefficient(random, ring) for x in random.sample(ring.gens, min(2, len(ring.gens)))]
    exponents = [random.randint(2, 2 * size + 1) for _ in bases]
    ideal = drawing.column(ring, map(pow, bases, exponents))
    power = sum(exponents) - len(bases) + random.randint(0, 1)
    return disguises.rows_mixed(random, ideal, 1), drawing.column(ring, [sum(bases, ring.zero) ** power])


@family(variables=(1, 2))
def several_targets(random: Random, ring: Ring, size: int) -> Pair:
    """A list of targets, one of them zero, for code that reduces only the first."""
    ideal, last = _with_target(random, generators(random, ring, _curves(random, ring)))
    members = [[_combination(random, ideal)] for _ in range(2 * size - 1)]
    return ideal, Matrix(ring, [*members, [ring.zero]], 1).above(last)


def _with_other_generators(random: Random, ideal: Matrix) -> Pair:
    """Usually of the same ideal. Otherwise one element of its basis is multiplied by a variable."""
    ring = ideal.ring
    basis = [f for (f,) in groebner(ideal).basis]
    if random.random() < 0.4:
        basis[-1] *= disguises.univariate(random, random.choice(ring.gens), 1)
    other = generators(random, ring, basis)
    return (ideal, other) if random.random() < 0.5 else (other, ideal)


def _with_eliminated(random: Random, ideal: Matrix) -> tuple[Matrix, list[str]]:
    names = ideal.ring.variables
    return ideal, random.sample(names, random.randint(1, max(1, len(names) - 1)))


def _with_variables(random: Random, ideal: Matrix) -> Pair:
    """Powers of variables, since the zeros of binomials often lie on the axes."""
    ring = ideal.ring
    chosen = random.sample(ring.gens, random.randint(1, min(2, len(ring.gens))))
    return ideal, generators(random, ring, [x ** random.randint(1, 3) for x in chosen])


@family(variables=(1, 3))
def shared_components(random: Random, ring: Ring, size: int) -> Pair:
    """Ideals with one component at different multiplicities, for code that multiplies or stops early."""
    x, *others = random.sample(ring.gens, min(2, len(ring.gens)))
    shared = disguises.univariate(random, x, 1)

    def ideal(power: int) -> Matrix:
        first = shared**power * disguises.univariate(random, x, random.randint(1, 2))
        return generators(random, ring, [first, *(shared * (y - coefficient(random, ring)) for y in others)])

    deep = ideal(random.randint(2 * size, 4 * size))
    point = generators(random, ring, [shared, *(y - 1 for y in others)])
    return deep, random.choice((ideal(random.randint(1, 2)), point, drawing.column(ring, [shared])))


@family(variables=(3, 3))
def parametrized_curves(random: Random, ring: Ring, size: int) -> tuple[Matrix, list[str]]:
    """Curves whose implicit equation has a high degree, for an order that does not eliminate."""
    t, x, y = random.sample(ring.gens, 3)
    equations = [x - disguises.univariate(random, t, size + 1), y - disguises.univariate(random, t, size + 2)]
    return generators(random, ring, equations), [str(t)]


_HARD_PAIRS = [long_pair_chains, high_degree_pairs, equal_lcms, large_bases]
_PLAIN = [dense_generators, redundant_generators, swelling_coefficients, staircases]
_SMALL = [*_PLAIN, equal_lcms, differing_orders, mixed_components]
_COMMON = [*_PLAIN, *_HARD_PAIRS]

GENERATORS = Mixture(
    [*_COMMON, differing_orders, late_unit_ideals, near_cancellations, many_variables], size_for_lex=2
)
SYZYGIES = Mixture([*_COMMON, determinantal_ideals, late_unit_ideals, near_cancellations, many_variables])
DIMENSIONS = Mixture([*_COMMON, mixed_components, late_unit_ideals, many_variables], size_for_lex=2)
_TARGETS = [
    *(each.mapped(_with_target) for each in (*_COMMON, near_cancellations)),
    high_degree_cofactors,
    near_members,
    radical_members,
]
TARGETS = Mixture(_TARGETS)
REMAINDERS = Mixture([*(replace(each, holds=None) for each in _TARGETS), several_targets], size_for_lex=2)
TWO_LISTS = Mixture([each.mapped(_with_other_generators) for each in (*_SMALL, long_pair_chains)])
TWO_IDEALS = Mixture([shared_components, *(each.mapped(_with_variables, size=2) for each in _SMALL)])
ELIMINATIONS = Mixture(
    [parametrized_curves, *(each.mapped(_with_eliminated, size=2) for each in (*_SMALL, long_pair_chains))]
)
