"""The synthesis bank of least energy on a support: a least-norm solution, with its Lagrange multipliers."""

from itertools import islice, product
from operator import add
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.integers import as_integer
from certalg.certificates import Problem
from certalg.engines.linear.echelon import echelon, scalar_matrix
from certalg.errors import InputError, LimitExceeded
from certalg.formats.arrays import checked_origin
from certalg.isolation import report, time_limited
from certalg.tasks.filterbanks.bank import FilterBank
from certalg.tasks.filterbanks.synthesis_bank import BankResult, bank_problem, enough_channels
from certalg.tasks.filterbanks.taps import Taps, box_of, read_filters

MAX_UNKNOWNS = 3000


@time_limited
def least_energy_synthesis(
    analysis: Any, support: Any, origin: Any = None, *, timeout: float | None = None
) -> BankResult:
    """Of all synthesis banks with taps on the support, the one with the least noise gain; or a proof of none.

    `support` is the shape of a box, or a `Taps` whose non-zero entries mark the positions. `origin` is the
    index of position 0 in the box; by default the box is centred on the mirror image of the analysis taps.

    >>> least_energy_synthesis(FilterBank([[1], [2]], 1), 3).value.filters
    (1/5, 2/5)
    """
    problem, bank = energy_problem(analysis, support, origin), analysis
    matrix, ring, mask = problem.parts["matrix"], bank.ring, problem.parts["support"]["synthesis"][0]
    rows, multipliers = [], []
    for phase, allowed in enumerate(bank.lattice.split(mask, 1)):
        report("Least energy", f"phase {phase}")
        solved, weights = _multipliers(matrix, phase, allowed)
        if not solved:
            contradiction = Matrix(
                ring, [weights if k == phase else [0] * len(weights) for k in range(len(weights))]
            )
            evidence = {"method": "multipliers", "multipliers": contradiction}
            return BankResult.certified(problem, holds=False, evidence=evidence, route="linear algebra")
        (row,), positions = Matrix(ring, [weights]) @ matrix.paraconjugate(), allowed.terms()
        rows.append([ring.from_scalars({e: c for e, c in f.scalar_terms() if e in positions}) for f in row])
        multipliers.append(weights)
    value, written = problem.present(Matrix(ring, rows), synthesis=True)
    evidence = {"method": "multipliers", "multipliers": Matrix(ring, multipliers)}
    return BankResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": written},
        evidence=evidence,
        route="linear algebra",
        synthesis=value,
    )


def energy_problem(analysis: Any, support: Any, origin: Any = None) -> Problem:
    bank = enough_channels(analysis)
    bank.complex_filters()
    masks = [_mask(bank, support, origin)] * len(bank)
    return bank_problem("least_energy_synthesis", bank, support={"synthesis": masks})


def _mask(bank: FilterBank, support: Any, origin: Any) -> Polynomial:
    dimensions = len(bank.ring.variables)
    if isinstance(support, Taps):
        positions = [e for f in read_filters([support], None, dimensions, None) for e in f.terms()]
    else:
        shape = _box_shape(support, dimensions)
        centred = [
            (side.start + side.stop + size - 2) // 2
            for side, size in zip(box_of(bank.filters), shape, strict=True)
        ]
        start = checked_origin(centred if origin is None else origin, dimensions)
        sides = [range(a - size + 1, a + 1) for a, size in zip(start, shape, strict=True)]
        positions = list(islice(product(*sides), MAX_UNKNOWNS * bank.lattice.size + 1))
    if len(positions) * len(bank) > MAX_UNKNOWNS * bank.lattice.size:
        raise LimitExceeded(f"the support has more than the limit of {MAX_UNKNOWNS:,} taps for each phase")
    return bank.ring.from_terms(dict.fromkeys(positions, 1))


def _box_shape(support: Any, dimensions: int) -> list[int]:
    is_listed = isinstance(support, list | tuple) or getattr(support, "ndim", None) == 1
    shape = [as_integer(size) or 0 for size in (support if is_listed else [support] * dimensions)]
    if len(shape) != dimensions or not all(0 < size <= MAX_UNKNOWNS for size in shape):
        raise InputError(
            f"the support must be a Taps, or {dimensions} sizes from 1 to {MAX_UNKNOWNS}, not {support!r}"
        )
    return shape


def _multipliers(matrix: Matrix, phase: int, allowed: Polynomial) -> tuple[bool, list[Polynomial]]:
    """With the equations x A = b: m such that m A* A = b; or if there is none, m with m A* = 0 and m b* !=
    0.
    """
    ring, field = matrix.ring, matrix.ring.field
    places = {(phase, ring.zero_exponents): 0}
    sparse = [
        {
            places.setdefault((j, tuple(map(add, e, shift))), len(places)): c
            for j, f in enumerate(row)
            for e, c in f.scalar_terms()
        }
        for row in matrix
        for shift in allowed.terms()
    ]
    size = len(places)
    dense = [[row.get(k, field.scalar(0)) for k in range(size)] for row in sparse]
    conjugates = [list(map(field.conjugated, row)) for row in dense]
    gram = scalar_matrix(field, dense, size).transpose() * scalar_matrix(field, conjugates, size)
    reduced, pivots = echelon(
        scalar_matrix(field, [[*row, int(k == 0)] for k, row in enumerate(gram.tolist())], size + 1)
    )
    solved = size not in pivots
    if solved:
        values = {pivot: reduced[row, size] for row, pivot in enumerate(pivots)}
    else:
        free = next(
            k for k in range(size) if k not in pivots and (k == 0 or (pivots[0] == 0 and reduced[0, k] != 0))
        )
        values = {pivot: -reduced[row, free] for row, pivot in enumerate(pivots[:-1])} | {free: 1}
    columns = range(matrix.shape[1])
    return solved, [
        ring.from_terms({e: values.get(k, 0) for (j, e), k in places.items() if j == column})
        for column in columns
    ]
