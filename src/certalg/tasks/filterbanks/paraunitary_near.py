"""An exactly paraunitary matrix near a given one."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice
from operator import le
from typing import Any, SupportsInt

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import as_integer
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import rounded, the_matrix
from certalg.certificates.result import V
from certalg.engines.banks.paraunitary import peeling, rounding
from certalg.engines.polynomial.size_bounds import largest_coefficient, rounded_up
from certalg.errors import InputError
from certalg.inputs import Bank, FieldInput, Form, MatrixInput, NamesInput
from certalg.isolation import time_limited
from certalg.models.taps import box_of
from certalg.tasks.filterbanks.is_paraunitary import complex_matrix_problem

_MOST_BITS = 1000
_MOST_CANDIDATES = 8


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class NearbyResult(Result[V]):
    """An exactly paraunitary matrix or bank, in place of a given one.

    Attributes:
        distance: No coefficient of `value` differs from the given one by more than this.
    """

    distance: Fraction


@time_limited
def paraunitary_near(
    matrix: MatrixInput | Bank[Form],
    *,
    bits: SupportsInt = 60,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> NearbyResult[Form]:
    """Find an exactly paraunitary matrix with rational coefficients near a given real one.

    It is a product of degree-one factors, and need not be the nearest. The filters keep their length, unless
    only longer ones come near.

    Args:
        matrix: A real matrix with at least as many rows as columns, or a `FilterBank`.
        bits: The number of bits in the directions of the factors, from 1 to 1000.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes. `value` is the new matrix or bank, and `distance` is a certified bound on the change of
            each coefficient. That may be large, if the input is far from paraunitary.

    Raises:
        LimitExceeded: If the exact coefficients would take more than 16 MB. Fewer `bits` make them shorter.

    Examples:
        >>> from certalg import is_paraunitary, paraunitary_near
        >>> result = paraunitary_near(["0.7071", "0.7071*z"])
        >>> is_paraunitary(result.value).holds, result.distance < 1e-5
        (True, True)
    """
    if not 1 <= (as_integer(bits) or 0) <= _MOST_BITS:
        raise InputError(f"bits must be an integer from 1 to {_MOST_BITS}, not {bits!r}")
    bits = int(bits)
    problem = _problem(matrix, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    if source.shape[0] < source.shape[1] or source.mapped(Polynomial.conjugate) != source:
        raise InputError(
            "this needs real coefficients, and at least as many rows (filters) as columns (phases)"
        )
    rounding.require_small_answer(source, bits)
    distance, best = _nearest(problem, bits)
    value, written = problem.present(best)
    answer = {"matrix": written, "distance": rounded_up(distance, Fraction(1, 100))}
    return NearbyResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence={"method": "product"},
        route="lattice",
        distance=answer["distance"],
    )


def _problem(matrix: Any, **ring: Any) -> Problem:
    return complex_matrix_problem("paraunitary_near", matrix, **ring)


def _nearest(problem: Problem, bits: int) -> tuple[Fraction, Matrix]:
    source = problem.parts["matrix"]
    error = source.paraconjugate() @ source - Matrix.identity(source.ring, source.shape[1])
    goal = 4 * (largest_coefficient(error) + Fraction(len(peeling.support(source)) + 1, 2**bits))
    found: list[tuple[Fraction, Fraction, Matrix]] = []
    for candidate in islice(rounding.candidates(source, bits, goal), _MOST_CANDIDATES):
        distance = largest_coefficient(candidate - source)
        cost = max(distance, goal) * _price_of_growth(problem, candidate)
        found.append((cost, distance, candidate))
        if cost <= 4 * goal:
            break
    return min(found, key=lambda entry: entry[:2])[1:]


def _price_of_growth(problem: Problem, candidate: Matrix) -> int:
    """How many times nearer than the others a candidate must be, to be worth its longer filters."""
    before = _extents(problem, problem.parts["matrix"])
    after = _extents(problem, candidate)
    if all(map(le, chain(*after), chain(*before))):
        return 1
    longest_before = map(max, zip(*before, strict=True))
    longest_after = map(max, zip(*after, strict=True))
    return 8 if all(map(le, longest_after, longest_before)) else 1000


def _extents(problem: Problem, matrix: Matrix) -> list[list[int]]:
    """The length in each dimension of each filter; or without a bank, of each row and each column."""
    if problem.bank is None:
        return [list(map(len, box_of(line))) for line in (*matrix, *matrix.T)]
    return [list(map(len, box_of([problem.bank.lattice.merge(row, -1)]))) for row in matrix]


def _headline(result: NearbyResult) -> str:
    problem = result.problem
    distance = rounded(result.distance, upwards=True)
    return (
        f"This is exactly paraunitary, and each coefficient is within {distance} of that of "
        f"{the_matrix(problem)}"
    )


TASK = Task(
    name="paraunitary_near",
    kinds=("paraunitary_near",),
    state=_problem,
    solve=paraunitary_near,
    headlines={"paraunitary_near": Headline(_headline)},
    command="paraunitary --near",
    examples="paraunitary.ROUNDED",
)
