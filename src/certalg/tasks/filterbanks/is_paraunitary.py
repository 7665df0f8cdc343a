"""Whether a matrix is paraunitary: exactly, up to scale, or within a tolerance."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from certalg.algebra import AlgebraicNumber
from certalg.algebra.fields import Exponents
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import the_matrix
from certalg.engines.banks.defects import measured
from certalg.engines.polynomial.size_bounds import scientific
from certalg.errors import InputError
from certalg.formats.numbers import read_number
from certalg.inputs import Bank, FieldInput, MatrixInput, NamesInput, NumberInput
from certalg.isolation import time_limited
from certalg.tasks.filterbanks.tolerances import AdvisedResult, within
from certalg.tasks.inputs import matrix_problem
from certalg.tasks.options import TOLERANCE, UP_TO_SCALE

# About what taps with three decimals give. A larger relative defect is not put down to rounding.
ROUNDING_DEFECT = Fraction(1, 200)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class DefectResult(AdvisedResult[None]):
    """The answer to whether a product of matrices is the identity, with the size of the error.

    Attributes:
        defect: The exact modulus of the largest coefficient of the error, `product / scale - I`.
        place: That coefficient's row, column and exponents. None if there is no error.
        error_bound: The reconstruction error is at most this times the largest sample of the signal.
        scale: The constant that the product was divided by, which is 1 without `up_to_scale`.
        advice: What to ask instead, where rounded taps may have caused a no. Otherwise None.
    """

    defect: Fraction | int | AlgebraicNumber
    place: tuple[int, int, Exponents] | None
    error_bound: Fraction
    scale: Fraction | int | AlgebraicNumber

    def _answer_text(self) -> str:
        lines = [self.headline]
        if self.place:
            bound = scientific(self.error_bound)
            lines.append(f"The defect is {scientific(self.defect)}, and the error bound {bound}.")
        if self.advice:
            lines.append(self.advice)
        return "\n".join(lines)


@time_limited
def is_paraunitary(
    matrix: MatrixInput | Bank[object],
    up_to_scale: bool = False,
    tolerance: NumberInput | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> DefectResult:
    """Decide whether a matrix or a bank is paraunitary, which means that it preserves the energy of signals.

    The test is `H~ H = I`, where `H~` is the transpose with conjugate coefficients and inverted variables.

    Args:
        matrix: H, or a `FilterBank`.
        up_to_scale: Whether `H~ H` may first be divided by a constant, which is the result's `scale`. That is
            the mean of its diagonal's constant terms, unless only another one comes within the tolerance.
        tolerance: The most that any coefficient of `H~ H - I` may be. By default 0.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes means that no coefficient of the error is above the tolerance, and a no that one is. In both
            cases `defect`, `place` and `error_bound` measure the error. `value` is None.

    Examples:
        >>> from certalg import is_paraunitary
        >>> is_paraunitary([["1/sqrt(2)", "z/sqrt(2)"], ["1/sqrt(2)", "-z/sqrt(2)"]]).holds
        True
        >>> is_paraunitary(["0.7071", "0.7071*z"], tolerance="1e-4").defect
        Fraction(959, 50000000)
    """
    problem = _problem(matrix, up_to_scale, tolerance, variables=variables, field=field, laurent=laurent)
    source = problem.parts["matrix"]
    holds, answer, extras = measured(source.gram(), up_to_scale, problem.parts["tolerance"])
    extras["advice"] = advice_on_defect(problem, holds, extras["defect"])
    return DefectResult.certified(
        problem, holds=holds, answer=answer, evidence={"method": "product"}, route="product", **extras
    )


def advice_on_defect(problem: Problem, holds: bool, defect: Any) -> str | None:
    if holds or problem.parts["tolerance"] or defect > ROUNDING_DEFECT:
        return None
    return "Rounding of the taps may have caused this: give a tolerance above the defect."


def _problem(source: Any, up_to_scale: bool = False, tolerance: Any = None, **ring: Any) -> Problem:
    found = complex_matrix_problem("is_paraunitary", source, **ring)
    bound = read_number(0 if tolerance is None else tolerance, "tolerance")
    return replace(found, parts={**found.parts, "up_to_scale": bool(up_to_scale), "tolerance": bound})


def complex_matrix_problem(kind: str, source: Any, **ring: Any) -> Problem:
    problem = matrix_problem(kind, source, **ring)
    if not problem.ring.field.is_complex or 0 in problem.parts["matrix"].shape:
        raise InputError("a paraunitary matrix needs entries, with coefficients in the complex numbers")
    return problem


def _headline(result: Result) -> str:
    problem = result.problem
    height, width = problem.parts["matrix"].shape
    scope = (" in its columns" if height < width else "") + within(problem, "H~ * H")
    if result.holds:
        return f"{the_matrix(problem)} is paraunitary{scope}"
    return f"{the_matrix(problem)} is not paraunitary{scope}"


TASK = Task(
    name="is_paraunitary",
    kinds=("is_paraunitary",),
    state=_problem,
    solve=is_paraunitary,
    headlines={"is_paraunitary": Headline(_headline)},
    options=(UP_TO_SCALE, TOLERANCE),
    command="paraunitary",
    examples="paraunitary.MATRICES",
)
