"""Algorithms of commutative algebra with one realistic fault each, which the default problems must find."""

from fractions import Fraction
from functools import partial
from itertools import combinations, product

from sympy import QQ
from sympy.polys.monomials import monomial_div, monomial_divides, monomial_lcm
from sympy.polys.rings import ring as sympy_ring

import certalg
from certalg import Matrix


def buchberger(generators, order="grevlex", discards=None, most_pairs=None, rounded=None):
    """The textbook algorithm, with the normal strategy and no criteria. The last three are faults."""
    ring = sympy_ring(list(generators.ring.variables), QQ, order)[0]
    basis = [
        ring({m: QQ(c.numerator, c.denominator) for m, c in f.terms().items()}) for (f,) in generators if f
    ]
    pairs = list(combinations(range(len(basis)), 2))
    treated = 0

    def lcm_of(pair):
        return monomial_lcm(basis[pair[0]].LM, basis[pair[1]].LM)

    while pairs and treated != most_pairs:
        pair = min(pairs, key=lambda pair: ring.order(lcm_of(pair)))
        pairs.remove(pair)
        treated += 1
        lcm = lcm_of(pair)
        if discards and discards([f.LM for f in basis], pair, lcm):
            continue
        f, g = (basis[k].monic().mul_monom(monomial_div(lcm, basis[k].LM)) for k in pair)
        if rest := (f - g).rem(basis):
            pairs += [(k, len(basis)) for k in range(len(basis))]
            basis.append(rest.monic())
    exact = [{m: Fraction(int(c.numerator), int(c.denominator)) for m, c in f.items()} for f in basis]
    return [
        generators.ring.from_terms({m: rounded(c) if rounded else c for m, c in f.items()}) for f in exact
    ]


def careless_chain_criterion(leads, pair, lcm):
    """It does not ask whether the two other pairs have been treated."""
    return any(k not in pair and monomial_divides(lead, lcm) for k, lead in enumerate(leads))


def overflows_five_bits(leads, pair, lcm):
    return max(lcm) >= 32


def interreduced_all_at_once(generators):
    """Equal generators reduce each other to zero."""
    entries = [f for (f,) in generators]
    kept = [[f] for f in entries if entries.count(f) == 1]
    return certalg.groebner(Matrix(generators.ring, kept, 1)).value


def modulo(prime, matrix):
    """Each entry is cleared of the terms that vanish modulo the prime."""

    def reduced(f):
        return matrix.ring.from_terms({m: c for m, c in f.terms().items() if c.numerator % prime})

    return matrix.mapped(reduced)


def in_doubles(matrix):
    return matrix.mapped(lambda f: f.ring.from_terms({m: Fraction(float(c)) for m, c in f.terms().items()}))


def degree(matrix):
    return max((f.degree() for f in matrix.nonzero_entries()), default=0)


def lift_with_degree_bound(generators, target):
    """Macaulay's bound holds only for homogeneous generators."""
    found = certalg.lift(generators, target)
    return found.value if found and degree(found.value) <= degree(generators) + degree(target) else None


def lift_by_radical(generators, target):
    found = certalg.lift(generators, target)
    return found.value if found else certalg.lift(generators, target, radical=True).holds


def lift_with_tolerance(generators, target):
    rest = certalg.groebner(generators).normal_form(target).value
    return all(abs(c) < 1e-12 for f in rest.nonzero_entries() for c in f.terms().values())


def pairwise_syzygies(generators):
    """These generate all syzygies of monomials, but not of polynomials."""
    ring = generators.ring
    rows = []
    for pair in combinations(range(len(generators)), 2):
        for relation in certalg.syzygies(generators.submatrix(pair)).value:
            entries = dict(zip(pair, relation, strict=True))
            rows.append([entries.get(k, ring.zero) for k in range(len(generators))])
    return Matrix(ring, rows, len(generators))


def syzygies_where(keeps, generators):
    rows = certalg.syzygies(generators).value
    return rows.submatrix([k for k in range(len(rows)) if keeps(k, rows[k : k + 1])])


def syzygies_without_zero_generators(generators):
    zeros = [k for k, (f,) in enumerate(generators) if not f]
    return syzygies_where(lambda _, row: not any(row[0, k] for k in zeros), generators)


def inverse_from_few_rows(matrix):
    """That many generic rows are enough, but the first ones need not be generic."""
    enough = matrix.shape[1] + len(matrix.ring.variables)
    return certalg.left_inverse(matrix[:enough]).holds


def inverse_by_grid(matrix):
    points = product(range(-2, 3), repeat=len(matrix.ring.variables))
    values = (matrix.subs(dict(zip(matrix.ring.variables, point, strict=True))) for point in points)
    return all((each.T @ each).det() for each in values)


def inverse_with_degree_bound(matrix):
    found = certalg.left_inverse(matrix)
    return found.value if found and degree(found.value) <= degree(matrix) + 2 else None


def completion_by_unit_vectors(matrix):
    height, width = matrix.shape
    identity = Matrix.identity(matrix.ring, height)
    squares = (
        matrix.beside(identity.submatrix(rows).T) for rows in combinations(range(height), height - width)
    )
    return (
        matrix
        if height == width and matrix.det().is_unit()
        else next((s for s in squares if s.det().is_unit()), None)
    )


def completion_column_by_column(matrix):
    found = certalg.complete(matrix)
    return (
        found.value if found else all(certalg.complete(matrix[:, k : k + 1]) for k in range(matrix.shape[1]))
    )


def completion_of_two_columns_at_most(matrix):
    """The recursion adds no more than two columns, and fills the rest from the identity."""
    found = certalg.complete(matrix)
    kept = matrix.shape[1] + 2
    if not found or len(matrix) <= kept:
        return found.value
    return found.value[:, :kept].beside(Matrix.identity(matrix.ring, len(matrix))[:, kept:])


def changed_steps(change, matrix):
    found = certalg.factor_elementary(matrix)
    return change(list(found.value.steps), list(found.value.diagonal)) if found else None


def elementary_by_determinant_at_origin(matrix):
    found = certalg.factor_elementary(matrix)
    at_origin = matrix.det().subs(dict.fromkeys(matrix.ring.variables, 0))
    return found.value if found else len(matrix) > 2 and bool(at_origin)


def smith_of_changed(change, matrix):
    return certalg.smith_form(change(matrix)).value


def smith_without_divisibility(matrix):
    """A diagonal matrix with rising degrees is taken to be finished."""
    entries = [matrix[k, k] for k in range(min(matrix.shape))]
    if len(matrix.nonzero_entries()) != len(entries) or not all(entries):
        return certalg.smith_form(matrix).value
    rows = matrix.tolist()
    for k, f in enumerate(sorted(entries, key=lambda f: f.degree())):
        rows[k][k] = f
    return rows


def without_late_rows(matrix):
    """The pivot search ends at the row below the diagonal."""
    width = matrix.shape[1]
    rows = [[f if k <= width else 0 * f for f in row] for k, row in enumerate(matrix)]
    return Matrix(matrix.ring, rows, width)


def solutions_where(keeps, equations):
    """`keeps` gets a point and those that were kept before it."""
    found = certalg.solve(equations)
    if not found:
        return False
    kept = []
    for solution in found.value:
        point = [complex(solution[name]) for name in equations.ring.variables]
        if keeps(point, [each for each, _ in kept]):
            kept.append((point, solution))
    return [solution for _, solution in kept]


def is_apart(point, others):
    return all(max(abs(a - b) for a, b in zip(point, other, strict=True)) > 1e-5 for other in others)


FAULTY = {
    "a careless chain criterion": ("groebner", partial(buchberger, discards=careless_chain_criterion)),
    "exponents of five bits": ("groebner", partial(buchberger, discards=overflows_five_bits)),
    "at most 100 S-pairs": ("groebner", partial(buchberger, most_pairs=100)),
    "grlex for grevlex": ("groebner", partial(buchberger, order="grlex")),
    "reconstruction from 64 bits": (
        "groebner",
        partial(buchberger, rounded=lambda c: c.limit_denominator(2**64)),
    ),
    "duplicates cancel": ("groebner", interreduced_all_at_once),
    "an unlucky prime": ("groebner", lambda F: certalg.groebner(modulo(32003, F)).value),
    "cofactors of bounded degree": ("lift", lift_with_degree_bound),
    "membership in the radical": ("lift", lift_by_radical),
    "small remainders count as zero": ("lift", lift_with_tolerance),
    "only syzygies of two generators": ("syzygies", pairwise_syzygies),
    "at most eight syzygies": ("syzygies", partial(syzygies_where, lambda k, _: k < 8)),
    "syzygies up to the degree 20": ("syzygies", partial(syzygies_where, lambda _, row: degree(row) <= 20)),
    "zero generators have no syzygy": ("syzygies", syzygies_without_zero_generators),
    "an inverse from the first rows": ("left_inverse", inverse_from_few_rows),
    "the rank on a grid": ("left_inverse", inverse_by_grid),
    "an inverse of bounded degree": ("left_inverse", inverse_with_degree_bound),
    "monomials count as units": ("left_inverse", lambda H: certalg.left_inverse(H, laurent=True).holds),
    "coefficients in doubles": ("left_inverse", lambda H: certalg.left_inverse(in_doubles(H)).holds),
    "completion by unit vectors": ("complete", completion_by_unit_vectors),
    "unimodular column by column": ("complete", completion_column_by_column),
    "at most two new columns": ("complete", completion_of_two_columns_at_most),
    "the determinant decides the size two": ("factor_elementary", lambda A: A.det().is_unit()),
    "the determinant at the origin": ("factor_elementary", elementary_by_determinant_at_origin),
    "the diagonal is dropped": ("factor_elementary", partial(changed_steps, lambda steps, _: steps)),
    "at most twelve steps": ("factor_elementary", partial(changed_steps, lambda s, d: (s[:12], d))),
    "no divisibility on a diagonal": ("smith_form", smith_without_divisibility),
    "late rows are ignored": ("smith_form", partial(smith_of_changed, without_late_rows)),
    "invariant factors in doubles": ("smith_form", partial(smith_of_changed, in_doubles)),
    "close solutions merge": ("solve", partial(solutions_where, is_apart)),
    "one solution in each fibre": (
        "solve",
        partial(solutions_where, lambda p, kept: all(p[-1] != q[-1] for q in kept)),
    ),
    "large solutions diverge": ("solve", partial(solutions_where, lambda p, _: max(map(abs, p)) < 1e10)),
    "at most sixteen solutions": ("solve", partial(solutions_where, lambda _, kept: len(kept) < 16)),
    "a curve counts as no solution": ("solve", lambda F: certalg.solve(F).value or []),
}
