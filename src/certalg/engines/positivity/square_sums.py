"""A polynomial as a sum of squares, or a functional that shows that it is none. See proofs/squares.md."""

from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement
from math import floor, log2, prod
from operator import add
from typing import Any

import flint
import numpy as np

from certalg.algebra import QQ, Polynomial
from certalg.engines.decision.cylindrical import decide_exactly
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import Condition, System
from certalg.engines.positivity.gram.block_layouts import SignSymmetry, blocks_of
from certalg.engines.positivity.gram.equalities import Equalities, Exponents
from certalg.engines.positivity.gram.gram_programs import FEATURE, Program
from certalg.engines.positivity.gram.gram_rounding import is_definite, squares_of
from certalg.engines.positivity.gram.program_costs import Budget
from certalg.engines.positivity.gram.relation_search import find_relation
from certalg.engines.positivity.point_search import searched_point
from certalg.errors import LimitExceeded, Undecided
from certalg.extras import optional

# The verifier has the same two limits.
MOST_CANDIDATES = 2000
MOST_MONOMIALS = 200
_SECONDS = 60  # estimated, for each of the two searches
_LONG_BASIS = 10
_STARTS = 16


def squares_or_functional(f: Polynomial) -> list[tuple[Any, Polynomial]] | Polynomial:
    """Positive weights with polynomials; or a functional, whose values at monomials are its coefficients."""
    optional("clarabel", FEATURE)
    ring = f.ring
    if not f:
        return []
    basis = _possible_monomials(f)
    products = {tuple(map(add, left, right)) for left, right in combinations_with_replacement(basis, 2)}
    for monomial, number in f.scalar_terms():
        if monomial not in products:
            return ring.from_scalars({monomial: -number / abs(number)})

    # In one variable only a negative value stands in the way, and a large program would be slow to fail.
    is_long = len(f.used_variables()) == 1 and len(basis) > _LONG_BASIS
    if is_long and (values := _values_at_a_point(f, products)):
        return ring.from_scalars(values)

    blocks = blocks_of((0,), -f.raw, [[ring.zero_exponents]])
    blocks += blocks_of((), ring.one.raw, SignSymmetry([f.raw]).classes(basis))
    nothing = Equalities(ring, {})
    budget = Budget(_SECONDS)
    # Squares alone cannot add up to zero, so a relation starts with the block of -f.
    if relation := find_relation(blocks, nothing, budget):
        (of_f, ((multiplier,),)), *others = relation
        size = multiplier * of_f.scale * of_f.basis[0].leading_coefficient() ** 2
        squares = [pair for block, gram in others for pair in squares_of(gram, list(block.basis)) or []]
        return [(weight / size, Polynomial(ring, base)) for weight, base in squares]

    second_budget = Budget(_SECONDS)
    program = second_budget.program(blocks, nothing)
    values = (program and _separating_values(program, second_budget)) or _values_at_a_point(f, products)
    if values:
        return ring.from_scalars(values)
    if second_budget.was_short:
        raise LimitExceeded(f"the semidefinite program on {len(basis)} monomials is too large")
    raise Undecided(
        "neither rational squares nor a functional were found. These were tried: a semidefinite program on "
        f"{len(basis)} monomials, with facial reduction; its dual; a search for a negative value. The "
        "polynomial is on or very near the boundary of the sums of squares, where the squares may need "
        "irrational coefficients"
    )


def _possible_monomials(f: Polynomial) -> list[Exponents]:
    """Those within half of the degrees, less those whose square is not in f and cannot cancel."""
    half_total = f.degree() // 2
    monomials: list[Exponents] = [()]
    for degree in f.raw.degrees():
        half = int(degree) // 2
        monomials = [(*m, e) for m in monomials for e in range(min(half, half_total - sum(m)) + 1)]
        if len(monomials) > MOST_CANDIDATES:
            raise LimitExceeded(f"more than {MOST_CANDIDATES} monomials have at most half of the degrees")
    support = {monomial for monomial, _ in f.scalar_terms()}
    while True:
        reached = support | {tuple(map(add, left, right)) for left, right in combinations(monomials, 2)}
        kept = [m for m in monomials if tuple(map(add, m, m)) in reached]
        if len(kept) == len(monomials):
            break
        monomials = kept
    if len(kept) > MOST_MONOMIALS:
        raise LimitExceeded(f"the squares may have {len(kept)} monomials, and the limit is {MOST_MONOMIALS}")
    return kept


def _separating_values(program: Program, budget: Budget) -> dict[Exponents, Any] | None:
    """The dual optimum, rounded. Its moment matrix for the block of -f is its value there."""
    centre = budget.centre(program) if budget.pays_linear_algebra(program) else None
    if centre is None or centre.margin >= 0:
        return None
    for values in _roundings(program, centre.functional, -centre.margin):
        triangles = [sum(c * values.get(m, 0) for m, c in column.items()) for column in program.columns]
        pairs = zip(triangles, program.is_diagonal, strict=True)
        halved = [x * flint.fmpq(1, 1 if is_diagonal else 2) for x, is_diagonal in pairs]
        moments = program.unpacked(np.array(halved, dtype=object))
        if all(is_definite(block.tolist()) for block in moments):
            return {tuple(map(int, monomial)): number for monomial, number in values.items()}
    return None


def _roundings(program: Program, functional: Any, margin: float) -> Iterator[dict[Exponents, Any]]:
    for spare_bits in (1, 6, 20):
        unit = 2 ** (spare_bits - floor(log2(min(margin, 1))))
        rows = zip(program.monomials, functional, program.row_scales, strict=True)
        yield {monomial: round(value * unit) / scale for monomial, value, scale in rows}


def _values_at_a_point(f: Polynomial, monomials: set[Exponents]) -> dict[Exponents, Any] | None:
    """Evaluation where f is negative, which may be by less than the semidefinite program can see."""
    negative = System(f.ring, [Condition(-f, ">")])
    point = searched_point(negative, starts=_STARTS)
    # A dip that is too shallow for doubles is found exactly, in one or two variables.
    if point is None and len(f.used_variables()) <= 2:
        found = decide_exactly(negative)
        point = found if isinstance(found, RealPoint) else None
    if point is None or point.root.degree > 1:
        return None
    coordinates = list(map(QQ.scalar, point.coordinates()))
    return {monomial: prod(map(pow, coordinates, monomial)) for monomial in monomials}
