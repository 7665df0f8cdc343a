"""An exactly paraunitary matrix near a given one: peel it numerically, and round the factors.

Rounding the factors is harmless, since each has norm 1.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import flint

from certalg.algebra import Matrix, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.numberfields.radicals import round_ball
from certalg.algebra.numberfields.root_discs import real_ball
from certalg.engines.banks.paraunitary import ball_series as balls
from certalg.engines.banks.paraunitary.arrangements import Arrangement, arrangements, working_precision
from certalg.engines.banks.paraunitary.ball_series import Series
from certalg.engines.banks.paraunitary.peeling import support
from certalg.engines.linear.echelon import echelon
from certalg.engines.polynomial.clearing import scaled
from certalg.errors import LimitExceeded
from certalg.isolation import report

# A projector of rank r on n rows has a diagonal entry of at least r / n.
PROJECTOR_NOISE = 1e-6
MAX_ANSWER_BYTES = 2**24


def require_small_answer(matrix: Matrix, bits: int) -> None:
    """Before any search: each column takes a reflection, and each further term of an entry a factor."""
    longest = max(map(len, matrix.nonzero_entries()), default=1)
    _require_small(matrix, bits, matrix.shape[1] + longest - 1)


def _require_small(matrix: Matrix, bits: int, directions: int) -> None:
    """Each rounded direction multiplies numerators and denominators by about its squared length."""
    size = sum(map(len, matrix.nonzero_entries())) * directions * 4 * bits // 8
    if size > MAX_ANSWER_BYTES:
        raise LimitExceeded(
            f"the exact coefficients would take about {(size >> 20) + 1:,} MB, and the limit is "
            f"{MAX_ANSWER_BYTES >> 20} MB; they shrink in proportion to `bits`, which is {bits}"
        )


def _directions(found: Arrangement) -> int:
    """How many rounded directions meet in one row. Independent blocks of a layer do not add up."""
    height, width = balls.shape_of(found.core)
    ranks = [0.0] * height
    for layer in found.layers:
        rows = layer.projector.tolist()
        for i, row in enumerate(rows):
            ranks[i] += sum(float(rows[j][j]) for j, entry in enumerate(row) if not entry.is_zero())
    return width + round(max(ranks))


def candidates(matrix: Matrix, bits: int, goal: Fraction) -> Iterator[Matrix]:
    """Paraunitary matrices: those that promise to be within the goal, and then the others, best first."""
    ring = matrix.ring.changed(laurent=True)
    low = tuple(map(min, zip(*support(matrix) or {ring.zero_exponents}, strict=True)))
    precision = working_precision(bits)
    with flint.ctx.workprec(precision):
        given = balls.series_of(matrix, low, [1] * len(low), is_complex=False)
    has_answer = False
    for found in _best_first(given, real_ball(goal).mid(), precision):
        try:
            _require_small(matrix, bits, _directions(found))
        except LimitExceeded:
            if has_answer:
                return
            raise
        for keeps_columns in (True, False) if _short_columns(found.core) else (False,):
            with flint.ctx.workprec(precision):
                exact = _rounded(found, bits, keeps_columns=keeps_columns)
            rounded = _restored(exact, found, ring) * ring.monomial(low)
            if matrix.ring.laurent or min(map(min, support(rounded) - {()}), default=0) >= 0:
                has_answer = True
                yield rounded.mapped(matrix.ring, matrix.ring)


def _best_first(given: Series, goal: Any, precision: int) -> Iterator[Arrangement]:
    search = arrangements(given, goal)
    postponed = []
    while True:
        # The precision is global, so it must not stay raised while the caller runs.
        with flint.ctx.workprec(precision):
            found = next(search, None)
        if found is None:
            break
        if found.misfit <= 2 * goal:
            yield found
        else:
            postponed.append(found)
    yield from sorted(postponed, key=lambda found: found.misfit)


def _short_columns(core: Series) -> dict[int, list[int]]:
    """For each variable, the columns that lack its highest power, if there are any."""
    entries = balls.nonzero_entries(core)
    columns = set(range(balls.shape_of(core)[1]))
    short = {
        k: sorted(columns - {j for key, _, j in entries if key[k] == top})
        for k, top in enumerate(max(core))
        if top
    }
    return {k: indices for k, indices in short.items() if indices}


def _rounded(found: Arrangement, bits: int, *, keeps_columns: bool) -> dict[Exponents, Any]:
    total = {min(found.core): orthonormal(balls.summed(found.core.values()), bits)}
    short = _short_columns(found.core) if keeps_columns else {}
    variables = [layer.variable for layer in found.layers]
    for depth, layer in reversed(list(enumerate(found.layers))):
        report("Multiplying the rounded factors", f"{depth + 1} to go")
        basis = balls.range_basis(layer.projector, PROJECTOR_NOISE)
        if not basis:
            continue
        vectors = flint.fmpq_mat([integer_direction(vector, bits) for vector in basis])
        k = layer.variable
        if k in short and variables.index(k) == depth:
            # The outermost layer gives a column the highest power, unless it annuls the one before.
            face = [c for key, c in total.items() if key[k] == max(found.core)[k] - 1]
            vectors = _orthogonal_to(vectors, [c.transpose().tolist()[j] for c in face for j in short[k]])
        total = balls.delayed(total, k, projector_on(vectors))
    return total


def _orthogonal_to(vectors: Any, others: list[list[Any]]) -> Any:
    """The nearest rows that are orthogonal to the others, with the same columns of zeros."""
    if not others:
        return vectors
    used = [any(column) for column in vectors.transpose().tolist()]
    masked = [[c if is_used else 0 for c, is_used in zip(row, used, strict=True)] for row in others]
    return vectors - vectors * projector_on(flint.fmpq_mat(masked))


def projector_on(rows: Any) -> Any:
    """The orthogonal projector on the span of the rows."""
    listed = rows.tolist()
    independent = [listed[i] for i in echelon(rows.transpose())[1]]
    if not independent:
        return flint.fmpq_mat(rows.ncols(), rows.ncols())
    basis = flint.fmpq_mat(independent)
    return basis.transpose() * (basis * basis.transpose()).solve(basis)


def _restored(exact: dict[Exponents, Any], found: Arrangement, ring: Ring) -> Matrix:
    if found.is_transposed:
        exact = {key: c.transpose() for key, c in exact.items()}
    left = list(map(ring.monomial, found.row_delays))
    right = list(map(ring.monomial, found.column_delays))
    return scaled(ring, left, balls.matrix_of(exact, ring), right)


def orthonormal(constant: Any, bits: int) -> Any:
    """The Q of Householder's QR factorization, with rounded reflections: a rational matrix."""
    height = constant.nrows()
    width = constant.ncols()
    total = flint.fmpz_mat(height, width)
    mirrors = []
    for j in range(width):
        column = flint.arb_mat([[constant[i, j] if i >= j else 0] for i in range(height)])
        sign = -1 if column[j, 0] > 0 else 1
        length = (column.transpose() * column)[0, 0].mid().sqrt()
        column[j, 0] -= sign * (length if length > 0 else 1)
        unit = balls.normalized(column.mid())
        constant = (constant - 2 * unit * (unit.transpose() * constant)).mid()
        total[j, j] = sign
        mirrors.append(flint.fmpz_mat([integer_direction(unit, bits)]))
    denominator = flint.fmpz(1)
    for mirror in reversed(mirrors):
        norm = (mirror * mirror.transpose())[0, 0]
        total = total * norm - 2 * mirror.transpose() * (mirror * total)
        denominator *= norm
    return flint.fmpq_mat(total) / denominator


def integer_direction(vector: Any, bits: int) -> list[Any]:
    largest = balls.largest([vector])
    return [round_ball(entry / largest * 2**bits) for entry in vector.entries()]
