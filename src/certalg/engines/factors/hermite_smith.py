"""Hermite and Smith forms over K(w)[z], the Bézout identity and the primitive factorization."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.certificates import Problem
from certalg.certificates.result import Result
from certalg.engines.factors.coprime import common_factor, minor_prime_evidence
from certalg.engines.linear.kernels import cancel_lead
from certalg.engines.linear.primitive_factors import content, split_off
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors
from certalg.engines.polynomial.substitutions import degree_in, leading_in
from certalg.engines.unimodular.steps import times
from certalg.formats import read_matrices
from certalg.isolation import report, time_limited
from certalg.tasks.factors.division import DivisorResult, require_full_rank
from certalg.tasks.problem_table import TASKS


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class FormResult(Result):
    """`value` is `left` * matrix, or `left` * matrix * `right`. Their determinants are free of the
    variable.
    """

    left: Matrix
    right: Matrix | None = None


@time_limited
def hermite_form(
    matrix: Any,
    variable: Any = None,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> FormResult:
    """The row echelon form in `variable`, by default the first, over the rational functions in the other.

    Rows are cleared of denominators, and pivots are monic. In one variable it is the ordinary form.

    >>> hermite_form([["z", "w"], ["w", "z"]], "z").value
    [[w,          z],
     [0, -w^2 + z^2]]
    """
    problem = TASKS["hermite_form"](matrix, variable, variables=variables, field=field, laurent=laurent)
    source, z = _parts(problem)
    form, left = _hermite(source, Matrix.identity(source.ring, len(source)), z)
    return FormResult.certified(
        problem,
        holds=True,
        value=form,
        answer={"form": form, "left": left},
        evidence={"method": "product"},
        route="Euclid",
        left=left,
    )


@time_limited
def smith_form(
    matrix: Any,
    variable: Any = None,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> FormResult:
    """The diagonal form in which each entry divides the next, in the sense of `hermite_form`.

    >>> smith_form([["z", "0"], ["0", "z + 1"]]).value
    [[1,       0],
     [0, z^2 + z]]
    """
    problem = TASKS["smith_form"](matrix, variable, variables=variables, field=field, laurent=laurent)
    form, z = _parts(problem)
    ring = form.ring
    left, right = (Matrix.identity(ring, size) for size in form.shape)
    while True:
        form, right = (part.T for part in _hermite(form.T, right.T, z))
        form, left = _hermite(form, left, z)
        diagonal = [form[i, i] for i in range(min(form.shape))]
        if len(form.nonzero_entries()) > sum(map(bool, diagonal)):
            continue
        commons = [gcd(ring, pair) for pair in pairwise(diagonal)]
        quotients = [
            [b / g, a / g] if g else [b, ring.one]
            for (a, b), g in zip(pairwise(diagonal), commons, strict=True)
        ]
        if (k := next((k for k, (_, rest) in enumerate(quotients) if degree_in(rest, z)), None)) is None:
            break
        form, left = (times([(k, k + 1, ring.one)], part) for part in (form, left))
    answer, evidence = (
        {"form": form, "left": left, "right": right},
        {"method": "quotients", "quotients": quotients},
    )
    return FormResult.certified(
        problem,
        holds=True,
        value=form,
        answer=answer,
        evidence=evidence,
        route="Euclid",
        left=left,
        right=right,
    )


@time_limited
def bezout_identity(
    denominator: Any,
    numerator: Any,
    variable: Any = None,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """(X, Y, E) with X D + Y N = E, where E is diagonal, non-singular and free of `variable`.

    `holds` is False if D and N have a common right factor whose determinant holds the variable.

    >>> bezout_identity("z - w", "z + w", "z").value
    ([[-1/2]], [[1/2]], [[w]])
    """
    problem = TASKS["bezout_identity"](
        denominator, numerator, variable, variables=variables, field=field, laurent=laurent
    )
    stack, z = _parts(problem)
    require_full_rank(stack, "right")
    common, reduced = common_factor(stack)
    if degree_in(common, z):
        return Result.certified(
            problem,
            holds=False,
            evidence={"method": "factor", "factor": common, "reduced": reduced},
            route="minors",
        )
    remainder, left = (
        part[: stack.shape[1]] for part in _hermite(stack, Matrix.identity(stack.ring, len(stack)), z)
    )
    size = len(
        read_matrices({"denominator": denominator}, variables=variables, field=field, laurent=laurent)[0]
    )
    value, answer = (left[:, :size], left[:, size:], remainder), {"combination": left, "remainder": remainder}
    return Result.certified(
        problem, holds=True, value=value, answer=answer, evidence={"method": "product"}, route="Euclid"
    )


@time_limited
def primitive_factorization(
    matrix: Any,
    variable: Any = None,
    side: str = "left",
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DivisorResult:
    """(L, P) with matrix = L P; or on the right (P, R). P is primitive as a matrix of polynomials in
    `variable`.

    The determinant of the square factor is in the other variable alone, and no such polynomial divides
    all maximal minors of P.

    >>> primitive_factorization([["w + z^2", "w + z^2 + z"], ["z^2 - z", "z^2 - 1"]], "z").divisor.det()
    w
    """
    problem = TASKS["primitive_factorization"](
        matrix, variable, side, variables=variables, field=field, laurent=laurent
    )
    source, z = _parts(problem)
    rest = source if side == "left" else source.T
    require_full_rank(rest.T, side)
    divisor = Matrix.identity(source.ring, len(rest))
    for prime in irreducible_factors(content([common_factor(rest.T)[0]], z)):
        factor, rest = split_off(rest, prime, z, source.ring.variables.index(prime.used_variables()[0]))
        divisor @= factor
    evidence, value = minor_prime_evidence(rest.T, content_in=z), (divisor, rest)
    if side == "right":
        value = rest, divisor = rest.T, divisor.T
    answer = {"cofactor": rest, "divisor": divisor}
    return DivisorResult.certified(
        problem,
        holds=True,
        value=value,
        answer=answer,
        evidence=evidence,
        route="Euclid",
        divisor=divisor,
        cofactors=(rest,),
    )


def _parts(problem: Problem) -> tuple[Matrix, int]:
    return problem.parts["matrix"], problem.ring.variables.index(problem.parts["variable"])


def _hermite(matrix: Matrix, carried: Matrix, z: int) -> tuple[Matrix, Matrix]:
    """The form, and the carried matrix after the same row operations."""
    rows, done, width = matrix.beside(carried).tolist(), 0, matrix.shape[1]
    for j in range(width):
        report("Hermite form", f"column {j}")
        while True:
            rows[done:] = sorted(rows[done:], key=lambda row: (not row[j], degree_in(row[j], z), len(row[j])))
            if not any(row[j] for row in rows[done + 1 :]):
                break
            rows[done + 1 :] = [_reduced(row, rows[done], j, z) for row in rows[done + 1 :]]
        if done < len(rows) and rows[done][j]:
            rows[:done] = [_reduced(row, rows[done], j, z) for row in rows[:done]]
            done += 1
    both = Matrix(
        matrix.ring, [_monic(row, z) for row in rows[:done]] + rows[done:], width + carried.shape[1]
    )
    return both[:, :width], both[:, width:]


def _reduced(row: list[Polynomial], pivot: list[Polynomial], column: int, z: int) -> list[Polynomial]:
    while degree_in(row[column], z) >= degree_in(pivot[column], z):
        row = cancel_lead(row, pivot, column, z)
    return row


def _monic(row: list[Polynomial], z: int) -> list[Polynomial]:
    lead = leading_in(next(filter(None, row)), z)
    return [f / lead.ring.constant(lead.raw.leading_coefficient()) for f in row]
