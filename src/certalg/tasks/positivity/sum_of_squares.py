"""Whether a polynomial is a sum of squares of real polynomials."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Polynomial
from certalg.algebra.printing import brief
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import part
from certalg.errors import InputError
from certalg.inputs import FieldInput, NamesInput, PolynomialInput
from certalg.isolation import time_limited
from certalg.tasks.positivity.real_inputs import read_real
from certalg.tasks.rational_systems import flattened


@time_limited
def sum_of_squares(
    f: PolynomialInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> Result[list[tuple[Fraction, Polynomial]] | None]:
    """Write a polynomial as a sum of squares, or prove that it is none. It needs the package Clarabel.

    Args:
        f: A polynomial with rational coefficients.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, which must be "QQ".
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        For a yes, `value` lists pairs of a positive rational weight w and a polynomial g, and f is the sum of
            all `w * g^2`. A no means that f is no sum of squares, even of polynomials with real coefficients.

    Raises:
        Undecided: If neither is proved, as when the squares need irrational coefficients.

    Examples:
        >>> from certalg import sum_of_squares
        >>> sum_of_squares("2*x^2 - 4*x*y + 2*y^2").value
        [(Fraction(2, 1), x - y)]
        >>> sum_of_squares("x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1").holds
        False
    """
    from certalg.engines.positivity.square_sums import squares_or_functional  # it loads NumPy

    problem = _problem(f, variables=variables, field=field)
    if problem.ring.field != QQ:
        raise InputError(
            f"sum_of_squares needs rational coefficients, not those of {problem.ring.field}; "
            "is_nonnegative takes real algebraic ones"
        )
    found = squares_or_functional(problem.parts["polynomial"])
    if isinstance(found, Polynomial):
        evidence = {"method": "functional", "values": found}
        return Result.certified(problem, holds=False, evidence=evidence, route="functional")
    squares = [(Fraction(QQ.to_python(weight)), _with_positive_lead(base)) for weight, base in found]
    return Result.certified(
        problem,
        holds=True,
        value=squares,
        answer={"squares": squares},
        evidence={"method": "product"},
        route="semidefinite program",
    )


def _with_positive_lead(base: Polynomial) -> Polynomial:
    return -base if base.raw.leading_coefficient() < 0 else base


def _problem(f: Any, **ring: Any) -> Problem:
    found, (polynomial,), _ = read_real({"the polynomial": f}, [], **ring)
    return Problem("sum_of_squares", found, {"polynomial": polynomial})


def _judge(claim: Claim) -> Case:
    """The claim has a row for each square: its weight and its polynomial, or the polynomial alone."""
    is_empty = isinstance(claim.value, list | tuple) and not claim.value
    rows = [] if is_empty else list(claim.read(claim.value, "squares"))
    if any(len(row) > 2 for row in rows):
        raise InputError("the claimed squares need a row each: a weight and a polynomial, or a polynomial")
    squares = [(_weight(row[0], k) if len(row) == 2 else Fraction(1), row[-1]) for k, row in enumerate(rows)]

    def faults(_: Examination) -> Iterator[str]:
        for k, (weight, _base) in enumerate(squares):
            if weight < 0:
                yield f"square {k} has the weight {QQ.scalar(weight)}, which is negative"
        if error := sum((base**2 * weight for weight, base in squares), -claim.problem.parts["polynomial"]):
            yield f"the sum of the squares is off by {brief(error)}"

    return claim.case({"squares": squares}, faults)


def _weight(entry: Polynomial, index: int) -> Fraction:
    rational = flattened(entry)
    if not rational.is_constant():
        raise InputError(
            f"the weight of the claimed square {index} must be a rational number, not {brief(entry)}"
        )
    return Fraction(QQ.to_python(rational.raw.leading_coefficient()))


def _headline(result: Result) -> str:
    problem = result.problem
    if result.holds:
        return f"{part(problem, 'polynomial')} is a sum of squares"
    return f"{part(problem, 'polynomial')} is not a sum of squares of real polynomials"


TASK = Task(
    name="sum_of_squares",
    kinds=("sum_of_squares",),
    state=_problem,
    solve=sum_of_squares,
    judge=_judge,
    operation="unread",
    headlines={"sum_of_squares": Headline(_headline)},
    command="squares",
    examples="reals.SQUARES",
)
