"""The public functions. Each takes a polyphase matrix or a `FilterBank`."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import atan2, remainder, tau
from typing import Any, SupportsInt

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.integers import as_integer
from certalg.certificates.result import Result
from certalg.engines.banks import peeling, rounding
from certalg.engines.banks.defects import DefectResult, constant_term, measured
from certalg.engines.banks.peeling import Stage, adjoint
from certalg.engines.linear.echelon import solve_constant
from certalg.engines.linear.minors import cross_product
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.size_bounds import rounded_up, upper_bound
from certalg.errors import InputError, Undecided
from certalg.isolation import time_limited
from certalg.tasks.problem_table import TASKS

_PRODUCT = {"method": "product"}
_MOST_BITS = 1000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ParaunitaryFactors(Result):
    """`value` lists the matrices: a delay times I, the degree-one factors, and a constant.

    For two real channels in one variable, the matrix is also a scalar times R(a0) D R(a1) ... D R(ak) S with
    these `angles`. R is a rotation, D = diag(1, z) or diag(1, 1/z) like the factors, and S = diag(1, `sign`).
    """

    angles: list[float] | None = None
    sign: int | None = None


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class NearbyResult(Result):
    """No coefficient of `value` differs from the given one by more than `distance`."""

    distance: Fraction


@time_limited
def is_paraunitary(
    matrix: Any,
    up_to_scale: bool = False,
    tolerance: Any = None,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DefectResult:
    """Whether H~ H = I, or with a `tolerance` whether no coefficient of H~ H - I is larger.

    With `up_to_scale`, H~ H may first be divided by a constant, which is the result's `scale`. That is the
    mean of its diagonal's constant terms, unless only another one comes within the tolerance.

    >>> is_paraunitary([["1/sqrt(2)", "z/sqrt(2)"], ["1/sqrt(2)", "-z/sqrt(2)"]]).holds
    True
    >>> is_paraunitary(["0.7071", "0.7071*z"], tolerance="1e-4").defect
    Fraction(959, 50000000)
    """
    problem = TASKS["is_paraunitary"](
        matrix, up_to_scale, tolerance, variables=variables, field=field, laurent=laurent
    )
    source = problem.parts["matrix"]
    holds, answer, extras = measured(source.paraconjugate() @ source, up_to_scale, problem.parts["tolerance"])
    return DefectResult.certified(
        problem, holds=holds, answer=answer, evidence=_PRODUCT, route="product", **extras
    )


@time_limited
def factor_paraunitary(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> ParaunitaryFactors:
    """Write H as a delay times factors I - P + z P, with orthogonal projectors P of rank one, times a
    constant.

    `holds` is False if there is no such product. That is always decided in one variable, and for two rows.
    Otherwise `Undecided` is raised when the search fails. A multiple of a paraunitary matrix will do.

    >>> factor_paraunitary(["(1 + z)/2", "(1 - z)/2"]).value[1]
    [[ 1/2*z + 1/2, -1/2*z + 1/2],
     [-1/2*z + 1/2,  1/2*z + 1/2]]
    """
    problem = TASKS["factor_paraunitary"](matrix, variables=variables, field=field, laurent=laurent)
    source, ring = problem.parts["matrix"], problem.ring
    if not all(f.is_constant() for f in (source.paraconjugate() @ source).nonzero_entries()):
        return ParaunitaryFactors.certified(problem, holds=False, evidence=_PRODUCT, route="product")
    if found := peeling.factorization(source):
        delay, stages, constant = found
        value = [Matrix.identity(ring, len(source)) * delay, *(stage.matrix() for stage in stages), constant]
        answer = {"delay": delay, "stages": [[s.delay, s.projector] for s in stages], "constant": constant}
        return ParaunitaryFactors.certified(
            problem,
            holds=True,
            value=value,
            answer=answer,
            evidence=_PRODUCT,
            route="peeling",
            **_angles(stages, constant),
        )
    faces = [peeling.face(source, k, sign) for k in range(len(ring.variables)) for sign in (1, -1)]
    spans = [solve_constant(_gram(face), _gram(source)) for face in faces]
    if any(span is None for span in spans):
        raise Undecided(
            "degree-one factors can be split off, but no order was found in which they end in a constant"
        )
    return ParaunitaryFactors.certified(
        problem, holds=False, evidence={"method": "spans", "spans": spans}, route="spans"
    )


@time_limited
def complete_paraunitary(
    matrix: Any,
    *,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> Result:
    """A square paraunitary matrix that starts with these orthonormal columns (rows, for a wide matrix).

    Any size works in one variable. In several, two channels do, as does one missing column or a matrix
    with degree-one factors. The rest is an open problem, and raises `Undecided`.

    >>> complete_paraunitary(["3/5", "4/5*x*y"]).value
    [[    3/5,      4/5],
     [4/5*x*y, -3/5*x*y]]
    """
    problem = TASKS["complete_paraunitary"](matrix, variables=variables, field=field, laurent=laurent)
    source, ring = problem.parts["matrix"], problem.ring
    wide = source.shape[0] < source.shape[1]
    tall = source.T if wide else source
    height, width = tall.shape
    if tall.paraconjugate() @ tall != Matrix.identity(ring, width):
        return Result.certified(problem, holds=False, evidence=_PRODUCT, route="product")
    if height <= width + 1:
        column = [f.paraconjugate() for f in cross_product(tall)] if height > width else []
        extra, route = Matrix(ring, [_aligned(column, tall)] if column else [], height).T, "minors"
    elif found := peeling.factorization(tall):
        extra, route = _unitary_complement(found[2]) * found[0], "peeling"
        for stage in reversed(found[1]):
            extra = stage.matrix() @ extra
    else:
        raise Undecided(
            "completing a paraunitary matrix in several variables is an open problem for this size"
        )
    square = tall.beside(extra)
    value, written = problem.present(square.T if wide else square)
    return Result.certified(
        problem, holds=True, value=value, answer={"completion": written}, evidence=_PRODUCT, route=route
    )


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

    >>> result = paraunitary_near(["0.7071", "0.7071*z"])
    >>> is_paraunitary(result.value).holds, result.distance < 1e-5
    (True, True)
    """
    if not 1 <= (as_integer(bits) or 0) <= _MOST_BITS:
        raise InputError(f"bits must be an integer from 1 to {_MOST_BITS}, not {bits!r}")
    bits = int(bits)
    problem = TASKS["paraunitary_near"](matrix, variables=variables, field=field, laurent=laurent)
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
        evidence=_PRODUCT,
        route="lattice",
        distance=answer["distance"],
    )


def _largest(matrix: Matrix) -> Fraction:
    return max(
        (upper_bound(c) for f in matrix.nonzero_entries() for c in f.raw.coeffs()), default=Fraction(0)
    )


def _gram(matrix: Matrix) -> Matrix:
    return (matrix @ matrix.paraconjugate()).mapped(constant_term, matrix.ring)


def _aligned(column: list[Polynomial], tall: Matrix) -> list[Polynomial]:
    """Delayed to start at the same powers as the matrix."""
    laurent = column[0].ring
    shift = clearing_unit(laurent, column) / clearing_unit(
        laurent, list(map(laurent, tall.nonzero_entries()))
    )
    return [f * shift for f in column]


def _unitary_complement(constant: Matrix) -> Matrix:
    """Householder's reflections, in the form that takes one unit vector to another inside the field."""
    total = Matrix.identity(constant.ring, len(constant))
    for j in range(constant.shape[1]):
        difference = total[:, j] - constant[:, j]
        if not difference.is_zero():
            total -= difference @ (adjoint(difference) @ total) / (adjoint(difference) @ total[:, j])[0, 0]
    return total[:, constant.shape[1] :]


def _angles(stages: list[Stage], constant: Matrix) -> dict[str, Any]:
    parts, gram = [*(stage.projector for stage in stages), constant], constant.T @ constant
    is_real = all(part.mapped(Polynomial.conjugate) == part for part in parts)
    keeps_angles = bool(gram[0, 0]) and gram == Matrix.identity(gram.ring, len(gram)) * gram[0, 0]
    if len(constant) != 2 or len({stage.delay for stage in stages}) > 1 or not (is_real and keeps_angles):
        return {}

    def number(f: Polynomial) -> float:
        return float(f.raw.leading_coefficient()) if f else 0.0

    turns = [atan2(-2 * number(p[0, 1]), number(p[1, 1] - p[0, 0])) / 2 for p in parts[:-1]]
    turns.append(atan2(number(constant[1, 0]), number(constant[0, 0])))
    sign = -1 if constant.shape[1] == 2 and number(constant.det() / gram[0, 0]) < 0 else 1
    return {"angles": [remainder(b - a, tau) for a, b in pairwise([0, *turns])], "sign": sign}
