"""Deciding whether a left inverse exists: cheap searches for yes and for no, then a Gröbner basis."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from math import comb
from typing import Any, TypeVar

from certalg.algebra import QQ, Matrix, PrimeField
from certalg.certificates import Problem, Rejected
from certalg.certificates.result import Result
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.inverses import hensel, points
from certalg.engines.inverses.witnesses import ModularRankDrop, RankDrop
from certalg.engines.linear.macaulay import Macaulay, degrees_to_try, row_degree
from certalg.engines.polynomial.clearing import cleared_rows, scaled
from certalg.engines.polynomial.modular_images import prime_field_for, with_screening
from certalg.isolation import report, time_limited
from certalg.tasks.modules.lift import lift_by_basis
from certalg.tasks.problem_table import TASKS

Answer = TypeVar("Answer", bound=Result)
# Rounds of the linear algebra's largest cost, and lines of modular search per term of the matrix.
_ROUNDS = ((3 * 10**5, 3), (3 * 10**8, 150))
_LARGEST_COST = 2 * 10**10
_LINE_WORK = 10**6


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class InverseResult(Result):
    """`inverse` if there is one. Otherwise `witness` may show a point where the rank drops."""

    witness: RankDrop | ModularRankDrop | None = None

    @property
    def inverse(self) -> Matrix | None:
        matrix: Matrix | None = self.value
        return matrix


@dataclass(frozen=True)
class Decision:
    """A left inverse, or the evidence that there is none."""

    route: str
    inverse: Matrix | None = None
    evidence: dict[str, Any] | None = None
    witness: RankDrop | ModularRankDrop | None = None


@time_limited
def left_inverse(
    matrix: Any,
    *,
    point: bool = False,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult:
    """G with G * matrix = I, or a proof that there is none.

    With `point=True` a "no" always has as its `witness` an exact point where the rank drops, which
    can take much longer than the verdict.

    >>> left_inverse(["z", "z^2"], laurent=True).value
    [[z^-1, 0]]
    >>> left_inverse(["x^2 - 2", "y - x"], point=True).witness
    kernel vector (1) at x = t, y = t, where t^2 - 2 = 0
    """
    problem = TASKS["left_inverse"](matrix, variables=variables, field=field, laurent=laurent)
    return with_screening(partial(_invert, problem, point), problem.parts["matrix"])


@time_limited
def right_inverse(
    matrix: Any,
    *,
    point: bool = False,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> InverseResult:
    """G with matrix * G = I, or a proof that there is none. A witness is one for the transpose.

    >>> right_inverse([["x", "1 - x"]]).value.T
    [[1, 1]]
    """
    problem = TASKS["right_inverse"](matrix, variables=variables, field=field, laurent=laurent)
    return with_screening(partial(_invert, problem, point), problem.parts["matrix"])


def _invert(problem: Problem, point: bool, screening_field: PrimeField | None) -> InverseResult:
    matrix, right = problem.parts["matrix"], problem.kind == "right_inverse"
    found = decide(matrix.T if right else matrix, screening_field, point)
    if found.inverse is None:
        return InverseResult.certified(
            problem, holds=False, evidence=found.evidence, route=found.route, witness=found.witness
        )
    value = found.inverse.T if right else found.inverse
    return InverseResult.certified(
        problem,
        holds=True,
        value=value,
        answer={"inverse": value},
        evidence={"method": "product"},
        route=found.route,
    )


def refutation(problem: Problem, matrix: Matrix, kind: type[Answer]) -> Answer:
    """The proved no to a problem that needs a left inverse of this matrix, which has none."""

    def refute(screening_field: PrimeField | None) -> Answer:
        found = decide(matrix, screening_field)
        if found.evidence is None:
            raise Rejected("internal error: the matrix has a left inverse after all")
        return kind.certified(problem, holds=False, evidence=found.evidence, route=found.route)

    return with_screening(refute, matrix)


def decide(matrix: Matrix, screening_field: PrimeField | None, point: bool = False) -> Decision:
    if witness := points.obvious_point(matrix):
        return _refuted("evaluation", witness)
    found = _search(matrix, screening_field)
    if found and not (point and isinstance(found.witness, ModularRankDrop)):
        return found
    if (point or matrix.ring.field.characteristic) and (
        witness := points.point_on_slice(matrix, screening_field)
    ):
        return _refuted("groebner", witness)
    if found:
        return _refuted("groebner", points.point_of(ModuleBasis.of(matrix, screening_field), screening_field))
    inverse, basis = lift_by_basis(matrix, Matrix.identity(matrix.ring, matrix.shape[1]), screening_field)
    if isinstance(inverse, Matrix):
        return Decision("groebner", inverse)
    if point:
        return _refuted("groebner", points.point_of(basis, screening_field))
    return Decision(
        "groebner", evidence={"method": "unit_row", "column": inverse, "outside": basis.upper_bound()}
    )


def _refuted(route: str, witness: RankDrop | ModularRankDrop) -> Decision:
    return Decision(route, evidence=witness.evidence(), witness=witness)


def _search(matrix: Matrix, screening_field: PrimeField | None) -> Decision | None:
    """Law, Fossum and Do: generically there is an inverse exactly when N - P >= M."""
    ring, (height, width) = matrix.ring, matrix.shape
    if not (screening_field or ring.field.characteristic):
        return None
    attempts = _LinearAlgebra(matrix, prime_field_for(matrix, bits=28))
    if height - width >= len(ring.variables):
        inverse = attempts.until(_LARGEST_COST)
        return None if inverse is None else Decision("linear algebra", inverse)
    lines: Iterator[ModularRankDrop | None] = hensel.search(matrix) if ring.field == QQ else iter(())
    terms = sum(len(entry) for row in matrix for entry in row)
    for cost, lines_per_term in _ROUNDS:
        if (inverse := attempts.until(cost)) is not None:
            return Decision("linear algebra", inverse)
        report("Searching for a rank drop modulo primes")
        budget = min(lines_per_term * terms, _LINE_WORK // (height * width**2))
        if witness := next(filter(None, islice(lines, budget)), None):
            return _refuted("modular point", witness)
    return None


def _generic_degree(rows: Matrix, degrees: list[int]) -> int | None:
    """Macaulay's bound for dense polynomials, if that system is so cheap that smaller ones are not worth
    trying.
    """
    count = len(rows.ring.variables)
    if len(degrees) != count + 1 or any(len(f) < comb(f.degree() + count, count) for (f,) in rows):
        return None
    bound = max(sum(degrees) - count, degrees[-1])
    return bound if next(degrees_to_try(rows, bound, bound))[1] <= _ROUNDS[-1][0] else None


class _LinearAlgebra:
    """Looks for an inverse at growing degrees, up to the one that a generic matrix needs."""

    def __init__(self, matrix: Matrix, prime: PrimeField) -> None:
        self.ring, self.prime = matrix.ring, prime
        columns, self.column_units = cleared_rows(matrix.T)
        self.rows, self.row_units = cleared_rows(Matrix(self.ring, columns.T, matrix.shape[1]))
        degrees = sorted(max(row_degree(row), 0) for row in self.rows) or [0]
        enough = max(degrees[-1], sum(degrees[-(matrix.shape[1] + len(self.ring.variables)) :]))
        self.degrees = degrees_to_try(self.rows, degrees[0], enough)
        if matrix.shape[1] == 1 and (generic := _generic_degree(self.rows, degrees)):
            self.degrees = chain(islice(self.degrees, 1), degrees_to_try(self.rows, generic, enough))
        self.next = next(self.degrees, None)

    def until(self, largest_cost: int) -> Matrix | None:
        while self.next and self.next[1] <= largest_cost:
            system = Macaulay(self.rows, self.next[0], self.prime)
            self.next = next(self.degrees, None)
            if (inverse := self._solve(system)) is not None:
                return inverse
        return None

    def _solve(self, system: Macaulay) -> Matrix | None:
        """Over a Laurent ring any monomial multiples of the unit rows will do."""
        ring, width = self.rows.ring, self.rows.shape[1]
        exponents = system.monomial_rows() if self.ring.laurent else [ring.zero_exponents] * width
        if exponents is None:
            return None
        delays = [ring.monomial(e) for e in exponents]
        cofactors = system.solve(scaled(ring, delays, Matrix.identity(ring, width), [ring.one] * width))
        if cofactors is None:
            return None
        left = [unit / delay for unit, delay in zip(self.column_units, delays, strict=True)]
        return scaled(self.ring, left, cofactors, self.row_units)
