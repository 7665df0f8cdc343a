"""An exactly paraunitary matrix near a given one."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, SupportsInt

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.integers import as_integer
from certalg.certificates import Problem, Result, Task
from certalg.engines.banks import peeling, rounding
from certalg.engines.polynomial.size_bounds import rounded_up, upper_bound
from certalg.errors import InputError
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.is_paraunitary import complex_matrix_problem

_MOST_BITS = 1000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class NearbyResult(Result):
    """No coefficient of `value` differs from the given one by more than `distance`."""

    distance: Fraction


@time_limited
def paraunitary_near(
    matrix: Any,
    *,
    bits: SupportsInt = 60,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> NearbyResult:
    """An exactly paraunitary rational matrix near a real one, with a certified `distance`.

    It is a product of degree-one factors whose directions have `bits` bits. It need not be the nearest.

    >>> from certalg import is_paraunitary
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
    defect = _largest(source.paraconjugate() @ source - Matrix.identity(source.ring, source.shape[1]))
    found: list[tuple[Fraction, Matrix]] = []
    for candidate in rounding.candidates(source, bits):
        found.append((_largest(candidate - source), candidate))
        if found[-1][0] <= 16 * (defect + Fraction(len(peeling.support(source)), 2**bits)):
            break
    distance, best = min(found, key=lambda pair: pair[0])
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


def _largest(matrix: Matrix) -> Fraction:
    return max(
        (upper_bound(c) for f in matrix.nonzero_entries() for c in f.raw.coeffs()), default=Fraction(0)
    )


TASK = Task(
    name="paraunitary_near",
    kinds=("paraunitary_near",),
    state=_problem,
    solve=paraunitary_near,
    command="paraunitary --near",
)
