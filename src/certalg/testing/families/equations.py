"""Systems of equations. Most are built in triangular form, where the solutions are known, and then hidden."""

from random import Random

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.families import disguises, drawing
from certalg.testing.families.disguises import coprime_factors, product, univariate
from certalg.testing.families.drawing import coefficient
from certalg.testing.family import Mixture, family


def _system(random: Random, ring: Ring, equations: list[Polynomial]) -> Matrix:
    """Each variable that they do not use gets a linear equation. Then the variables change places."""
    used = {name for f in equations for name in f.used_variables()}
    free = [x for x in ring.gens if str(x) not in used]
    linear = [x - coefficient(random, ring, 2) * ring.gens[0] - random.randint(-2, 2) for x in free]
    places = dict(zip(ring.variables, random.sample(ring.gens, len(ring.gens)), strict=True))
    return disguises.rows_mixed(random, drawing.column(ring, equations + linear), 2, 0).subs(places)


@family(fields="complex", holds=True)
def many_solutions(random: Random, ring: Ring, size: int) -> Matrix:
    """Dozens of solutions, mostly not real and beyond radicals, for code that drops or caps them."""
    x, *others = ring.gens
    if not others:
        return _system(random, ring, [univariate(random, x, random.randint(5 * size, 8 * size), 4)])
    second = others[0] ** random.randint(2, size + 1) - coefficient(random, ring) * x - 1
    return _system(random, ring, [univariate(random, x, random.randint(size + 2, 2 * size + 2), 4), second])


@family(fields="complex", holds=True)
def multiple_solutions(random: Random, ring: Ring, size: int) -> Matrix:
    """Solutions of high multiplicity beside simple ones, for code that repeats, scatters or loses them."""
    x, *others = ring.gens
    repeated = univariate(random, x, random.randint(1, 2)) ** random.randint(size + 1, 2 * size + 1)
    tangent = [(y - x - random.randint(0, 2)) ** random.randint(1, 2) for y in others[:1]]
    return _system(random, ring, [repeated * univariate(random, x, 1), *tangent])


@family(fields="complex", holds=True)
def clustered_solutions(random: Random, ring: Ring, size: int) -> Matrix:
    """Distinct solutions that are very close, some only just off the real axis, for code that merges them."""
    x = ring.gens[0]
    offset = 3 * x - coefficient(random, ring, 7)
    closeness = 10 ** random.randint(3 * size - 1, 4 * size)
    cluster = (closeness * offset) ** random.randint(2, 3) - coefficient(random, ring)
    return _system(random, ring, [cluster * univariate(random, x, 1)])


@family(variables=(2, 3), fields="complex", holds=True)
def shared_coordinates(random: Random, ring: Ring, size: int) -> Matrix:
    """Solutions on a grid, which no variable separates, for code that assumes the shape lemma."""
    x, y, *_ = ring.gens
    columns = coprime_factors(random, x, size + 1)
    rows = [f + y - x for f in columns]
    if random.random() < 0.5:
        rows[0] = univariate(random, y, 2)
    equations = [product(ring, columns), product(ring, rows)]
    if random.random() < 0.5:
        # Fibres of different sizes.
        equations.append(columns[0] * rows[0])
    return _system(random, ring, equations)


@family(fields="complex", holds=True)
def inconsistent_equations(random: Random, ring: Ring, size: int) -> Matrix:
    """No solution, although the equations nearly meet or meet at infinity, for code that invents one."""
    x, *others = ring.gens
    f = univariate(random, x, size + 1)
    if others and random.random() < 0.5:
        return _system(random, ring, [f * f, f * others[0] - 1])
    return _system(random, ring, [f, f * univariate(random, x, 1) + drawing.tiny(random, size)])


@family(variables=(2, 3), fields="complex", holds=False)
def solution_curves(random: Random, ring: Ring, size: int) -> Matrix:
    """A curve of solutions, often not real, beside isolated ones, for code that counts equations."""
    x, y, *_ = ring.gens
    curve = random.choice((x * x + y * y + 1, x * y - 1, y - univariate(random, x, size), x - 2))
    cofactors = [univariate(random, x, size), univariate(random, y, 1), x - y][: random.randint(1, 3)]
    if str(y) not in curve.used_variables() and len(cofactors) == 1:
        cofactors[0] *= y - 1
    return _system(random, ring, [curve * f for f in cofactors])


@family(fields="complex", holds=True)
def extreme_coordinates(random: Random, ring: Ring, size: int) -> Matrix:
    """Huge and tiny coordinates side by side, for code that takes them for infinity or for zero."""
    x, *others = ring.gens
    scale = 10 ** random.randint(4 * size - 1, 5 * size)
    far = x ** random.randint(1, 2) - scale * coefficient(random, ring)
    # Its reciprocal is then an integer, so that an answer in doubles can meet the absolute tolerance.
    near = scale * x - coefficient(random, ring, 1)
    reciprocal = [x * y - coefficient(random, ring) for y in others[:1]]
    return _system(random, ring, [far * near * univariate(random, x, 1), *reciprocal])


@family(variables=(2, 3), fields="complex", holds=True)
def vanishing_leading_coefficients(random: Random, ring: Ring, size: int) -> Matrix:
    """Roots of the resultant that extend to fewer solutions or to none, for careless back substitution."""
    x, y, *_ = ring.gens
    factors = coprime_factors(random, x, size + 1)
    second = factors[0] * y * y + random.choice((factors[0], factors[1], ring.one)) * y + 1
    return _system(random, ring, [product(ring, factors), second])


@family(variables=(2, 3), fields="complex", holds=True)
def solutions_on_axes(random: Random, ring: Ring, size: int) -> Matrix:
    """The origin and other solutions with a zero coordinate, for code that divides by a variable."""
    x, y, *_ = ring.gens
    first = x ** random.randint(1, size) * univariate(random, x, size)
    return _system(random, ring, [first, y * (y - coefficient(random, ring) * x - random.randint(0, 2))])


@family(variables=(1, 5), fields="complex", holds=True)
def overdetermined_equations(random: Random, ring: Ring, size: int) -> Matrix:
    """More equations than variables, each of which excludes a candidate, for code that uses only some."""
    x = ring.gens[0]
    kept = univariate(random, x, random.randint(1, 3))
    return _system(
        random, ring, [kept * f for f in disguises.all_but_one(coprime_factors(random, x, size + 2))]
    )


@family(variables=(2, 3), fields="complex", holds=True, takes_more=False, size=2)
def dense_equations(random: Random, ring: Ring, size: int) -> Matrix:
    """Coupled equations with as many solutions as Bézout's bound, for code that needs a triangular form."""
    degrees = [size + 1, *[2] * (len(ring.gens) - 1)]
    pairs = zip(ring.gens, degrees, strict=True)
    equations = [x**degree + drawing.polynomial(random, ring, degree - 1, 5) for x, degree in pairs]
    return _system(random, ring, equations)


@family(variables=(2, 5), fields="complex", holds=True)
def sign_patterns(random: Random, ring: Ring, size: int) -> Matrix:
    """A linear or quadratic equation in each of up to five variables, for code that loses a branch."""
    quadratic = random.sample(ring.gens, min(len(ring.gens), random.randint(2 * size - 2, 2 * size)))
    equations = [x ** (2 if x in quadratic else 1) - random.choice((-1, 1, 2, 4)) for x in ring.gens]
    return _system(random, ring, equations)


_FINITE = [
    sign_patterns,
    many_solutions,
    multiple_solutions,
    clustered_solutions,
    shared_coordinates,
    inconsistent_equations,
    extreme_coordinates,
    vanishing_leading_coefficients,
    solutions_on_axes,
    overdetermined_equations,
    dense_equations,
]

EQUATIONS = Mixture([*_FINITE, solution_curves])
FINITE_QUOTIENTS = Mixture(_FINITE, size_for_lex=2)
