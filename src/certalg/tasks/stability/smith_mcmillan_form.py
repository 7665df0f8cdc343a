"""The diagonal form of a transfer matrix in one variable, with its poles and zeros."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import prod
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.limits import coefficient_bits
from certalg.algebra.printing import brief
from certalg.algebra.syntax.parameter_names import parameter_advice
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.engines.factors.smith_factors import bezout_pair, smith_factors
from certalg.engines.linear.kernels import row_reduced
from certalg.engines.linear.primitive_factors import leading_position
from certalg.engines.polynomial.divisibility import gcd, leading_coefficient
from certalg.errors import InputError, LimitExceeded
from certalg.inputs import FieldInput, NamesInput, SystemInput
from certalg.isolation import time_limited
from certalg.models.reading import convention_named, read_transfer_matrix
from certalg.tasks.factors.factor_inputs import the_transfer, transfer_problem
from certalg.tasks.options import CONVENTION

MAX_SIZE = 20
MAX_MINOR_DEGREE = 1000
MAX_DENOMINATOR_BITS = 200_000


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class McMillanResult(Result[list[tuple[Polynomial, Polynomial]]]):
    """The Smith-McMillan form of a transfer matrix, which equals `left * diagonal * right`.

    Attributes:
        value: The diagonal, each entry as a monic numerator and denominator; past the `rank`, 0 and 1.
        left: A polynomial matrix with a constant determinant.
        right: Another such matrix.
        poles: The product of the denominators.
        zeros: The product of the non-zero numerators.
        rank: The number of non-zero entries on the diagonal.
        degree: The McMillan degree, which is that of `poles` plus the number of poles at infinity.
    """

    left: Matrix
    right: Matrix
    poles: Polynomial
    zeros: Polynomial
    rank: int
    degree: int


@time_limited
def smith_mcmillan_form(
    transfer: SystemInput,
    convention: str | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> McMillanResult:
    """Find the poles and zeros of a transfer matrix in one variable, by its Smith-McMillan form.

    That is a diagonal of fractions in which each numerator divides the next, and each denominator the one
    before.

    Args:
        transfer: A matrix of rational functions of any shape and rank; or a system, as for
            `is_structurally_stable`.
        convention: The time domain, which matters only to a system that does not record its own.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "GF(7)". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes, since the form always exists. `value` lists the diagonal as pairs (numerator,
            denominator). The roots of `poles` and `zeros` are the finite poles and the transmission zeros,
            with their multiplicities. `McMillanResult` describes `left`, `right`, `rank` and `degree`.

    Examples:
        >>> from certalg import smith_mcmillan_form
        >>> result = smith_mcmillan_form("[1/(s + 1), 1/(s + 2); 0, (s - 3)/(s + 1)]")
        >>> result.value
        [(1, s^2 + 3*s + 2), (s^2 - s - 6, s + 1)]
        >>> result.poles, result.zeros, result.degree
        (s^3 + 4*s^2 + 5*s + 2, s^2 - s - 6, 3)
    """
    problem = _problem(transfer, convention, variables=variables, field=field, laurent=laurent)
    ring = problem.ring
    cleared, common = _over_common_denominator(problem.parts["numerators"], problem.parts["denominators"])
    left, invariants, right = smith_factors(cleared)
    padded = invariants + [ring.zero] * (min(cleared.shape) - len(invariants))
    diagonal = [_in_lowest_terms(f, common) for f in padded]
    poles = prod((bottom for _, bottom in diagonal), start=ring.one)
    zeros = prod((top for top, _ in diagonal if top), start=ring.one)
    at_infinity, reduction = _poles_at_infinity(cleared, common)
    degree = poles.degree() + at_infinity
    summary = {"left": left, "right": right, "poles": poles, "zeros": zeros, "degree": degree}
    steps = [[c / a if a else a, b / d] for (a, b), (c, d) in pairwise(diagonal)]
    return McMillanResult.certified(
        problem,
        holds=True,
        value=diagonal,
        answer={"diagonal": Matrix(ring, diagonal), **summary},
        evidence={
            "method": "divisors",
            "quotients": Matrix(ring, steps, 2),
            "bezout": Matrix(ring, (bezout_pair(*entry) for entry in diagonal)),
            "infinity": reduction,
        },
        route="minors",
        rank=len(invariants),
        **summary,
    )


def _in_lowest_terms(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    """With a monic denominator."""
    common = gcd(top.ring, [top, bottom])
    common *= leading_coefficient(bottom / common)
    return top / common, bottom / common


def _over_common_denominator(tops: Matrix, bottoms: Matrix) -> tuple[Matrix, Polynomial]:
    """The numerators over the least one."""
    entries = [list(map(_in_lowest_terms, *rows)) for rows in zip(tops, bottoms, strict=True)]
    excess = max([0, *(top.degree() - bottom.degree() for row in entries for top, bottom in row if top)])
    common = tops.ring.one
    for row in entries:
        for _, bottom in row:
            common *= bottom / gcd(tops.ring, [common, bottom])
            if (common.degree() + excess) * min(tops.shape) > MAX_MINOR_DEGREE:
                raise LimitExceeded(
                    "over a common denominator, the minors of this matrix could pass the limit of degree "
                    f"{MAX_MINOR_DEGREE:,} for a Smith-McMillan form"
                )
    # The transforms hold inverses modulo this polynomial, whose every coefficient is about this long.
    if (
        min(tops.shape) > 1
        and (bits := common.degree() * coefficient_bits(common.raw)) > MAX_DENOMINATOR_BITS
    ):
        raise LimitExceeded(
            f"the common denominator takes {bits:,} bits, and the limit for a Smith-McMillan form is "
            f"{MAX_DENOMINATOR_BITS:,}: write the coefficients as decimals with fewer digits"
        )
    return Matrix(tops.ring, ([top * (common / bottom) for top, bottom in row] for row in entries)), common


def _poles_at_infinity(cleared: Matrix, common: Polynomial) -> tuple[int, dict[str, Any]]:
    """Their number is the highest degree of a maximal minor of [T | I], which row reduction shows."""
    height, width = cleared.shape
    rows = row_reduced(
        cleared.beside(Matrix.identity(cleared.ring, height) * common).tolist(), width + height, 0
    )
    degrees, columns = zip(*(leading_position(row, 0) for row in rows), strict=True)
    reducer = Matrix(cleared.ring, rows)[:, width:] / common
    return sum(degrees) - height * common.degree(), {"reducer": reducer, "pivots": list(columns)}


def _problem(transfer: Any, convention: Any = None, **ring: Any) -> Problem:
    matrix = read_transfer_matrix(transfer, convention_named(convention), **ring).matrix
    tops, bottoms = matrix.numerators, matrix.denominators
    names = tops.ring.variables
    if len(names) > 1:
        others = [name for name in names if name not in ("s", "z")]
        raise InputError(
            f"a Smith-McMillan form needs one variable, but the input has {len(names)}: {', '.join(names)}"
            + parameter_advice(others if len(others) == len(names) - 1 else [], tops.ring.field)
        )
    if max(tops.shape) > MAX_SIZE:
        raise LimitExceeded(
            f"a Smith-McMillan form is limited to {MAX_SIZE} rows and columns, and this is {tops.size_text()}"
        )
    if not names:
        line = Ring(["s"], tops.ring.field)
        tops = Matrix(line, tops, tops.shape[1])
        bottoms = Matrix(line, bottoms, tops.shape[1])
    return transfer_problem("smith_mcmillan_form", tops, bottoms)


def _judge(claim: Claim) -> Case:
    size = min(claim.problem.parts["numerators"].shape)
    diagonal = claim.matrix(claim.value, "list of numerators and denominators", height=size, width=2)

    def faults(examination: Examination) -> Iterator[str]:
        for k, ((a, b), (top, bottom)) in enumerate(zip(diagonal, examination.solved().value, strict=True)):
            if not b or _monic(a * bottom) != _monic(b * top):
                yield f"entry {k} is not ({brief(top)})/({brief(bottom)}), even up to a constant factor"

    return claim.case({"diagonal": diagonal}, faults, [tuple(row) for row in diagonal])


def _monic(f: Polynomial) -> Polynomial:
    return f / leading_coefficient(f) if f else f


def _headline(result: Result) -> str:
    problem = result.problem
    return f"This is the diagonal of the Smith-McMillan form of {the_transfer(problem)}"


TASK = Task(
    name="smith_mcmillan_form",
    kinds=("smith_mcmillan_form",),
    state=_problem,
    solve=smith_mcmillan_form,
    takes_system=True,
    judge=_judge,
    headlines={"smith_mcmillan_form": Headline(_headline)},
    options=(CONVENTION,),
    command="form --mcmillan",
    examples="stability.MCMILLAN",
)
