"""All real roots of a polynomial in one variable."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from os import PathLike
from typing import Any

from certalg.algebra.numberfields.exact_numbers import ExactNumber
from certalg.algebra.numberfields.root_discs import real_ball
from certalg.certificates import Case, Claim, Examination, Headline, Problem, Result, Task
from certalg.certificates.headlines import counted, part
from certalg.engines.polynomial.rounding import require_within_reach
from certalg.engines.roots.root_lists import list_roots
from certalg.engines.zeros.assignment import match
from certalg.errors import InputError
from certalg.formats import Text, read_matrices
from certalg.formats.numbers import read_number
from certalg.formats.text.characters import text_of
from certalg.inputs import FieldInput, NamesInput, PolynomialInput
from certalg.isolation import time_limited
from certalg.tasks.options import TOLERANCE
from certalg.tasks.positivity.real_inputs import read_real
from certalg.tasks.solving.claimed_points import read_points
from certalg.tasks.solving.solve import DEFAULT_TOLERANCE

_CLAIMED = "the claimed roots"


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class RootsResult(Result[list[ExactNumber]]):
    """The real roots of a polynomial.

    Attributes:
        value: The distinct roots, in ascending order.
        multiplicities: One for each root in `value`.
    """

    multiplicities: list[int]


@time_limited
def real_roots(
    f: PolynomialInput,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    timeout: float | None = None,
) -> RootsResult:
    """Find all real roots of a polynomial in one variable, exactly, with a proof that there are no others.

    Args:
        f: A polynomial other than zero, whose coefficients are rational or real algebraic numbers.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        Always a yes, even if there is no root. `value` lists the distinct roots in ascending order, each an
            `ExactNumber`, and `multiplicities` says how often each counts.

    Examples:
        >>> from certalg import real_roots
        >>> result = real_roots("(x^2 - 2)*(x - 1)^3")
        >>> result.value, result.multiplicities
        ([-sqrt(2), 1, sqrt(2)], [1, 3, 1])
    """
    problem = _problem(f, variables=variables, field=field)
    found = list_roots(problem.parts["polynomial"])
    roots = zip(found.intervals, found.multiplicities, strict=True)
    return RootsResult.certified(
        problem,
        holds=True,
        value=found.numbers,
        answer={"roots": [{"interval": ends, "multiplicity": times} for ends, times in roots]},
        evidence={"method": "descartes", "cuts": found.cuts},
        route="descartes",
        multiplicities=found.multiplicities,
    )


def _problem(source: Any, **ring: Any) -> Problem:
    found, (f,), _ = read_real({"the polynomial": source}, [], **ring)
    if not f:
        raise InputError("the polynomial is zero, so every number is a root")
    if len(names := f.used_variables()) > 1:
        raise InputError(
            f"the polynomial must have one variable, but has {', '.join(names)}. "
            "For several, use solve or is_feasible"
        )
    return Problem("real_roots", found, {"polynomial": f})


def _judge(claim: Claim) -> Case:
    tolerance = read_number(claim.options.get("tolerance", DEFAULT_TOLERANCE), "tolerance")
    require_within_reach(tolerance, "the tolerance")
    numbers = _claimed_numbers(claim.value, tolerance)
    return claim.case({"roots": numbers, "tolerance": tolerance}, partial(_faults, numbers, tolerance))


def _claimed_numbers(source: Any, tolerance: Fraction) -> list[Fraction]:
    text = text_of(source, _CLAIMED) if isinstance(source, str | Text | PathLike) else None
    if text is not None and text.content.strip():
        (matrix,) = read_matrices({_CLAIMED: text}, variables=[])
        source = [number for row in matrix for number in row]
    numbers = []
    for index, ((real, imaginary),) in enumerate(read_points(source, ("the variable",), tolerance)):
        if imaginary:
            raise InputError(f"claimed root {index} is not real. To audit complex roots, use the task solve")
        numbers.append(real)
    return numbers


def _faults(numbers: list[Fraction], tolerance: Fraction, examination: Examination) -> Iterator[str]:
    result = examination.solved()
    roots = [(root, root.interval(tolerance or 1)) for root in result.value]
    near = [[k for k, root in enumerate(roots) if _is_within(*root, x, tolerance)] for x in numbers]
    matching = match(near, result.multiplicities)
    if matching.method == "assignment":
        return
    first = matching.indices[0]
    if matching.method == "spurious":
        cause = "it lists a root more often than its multiplicity"
        cause = cause if near[first] else "no real root is within the tolerance"
        yield f"number {first}, {float(real_ball(numbers[first])):.12g}, is spurious: {cause}"
    else:
        yield f"the root {float(result.value[first].ball(64).real):.12g} is missing"


def _is_within(root: ExactNumber, ends: tuple[Fraction, Fraction], x: Fraction, tolerance: Fraction) -> bool:
    """The ends spare most of the exact comparisons."""
    is_far = ends[1] < x - tolerance or x + tolerance < ends[0]
    return not (is_far or root < x - tolerance or root > x + tolerance)


def _headline(result: Result) -> str:
    problem = result.problem
    return f"{part(problem, 'polynomial')} has {counted(len(result.value), 'distinct real root')}"


TASK = Task(
    name="real_roots",
    kinds=("real_roots",),
    state=_problem,
    solve=real_roots,
    judge=_judge,
    claim_options=("tolerance",),
    operation="unread",
    headlines={"real_roots": Headline(_headline)},
    options=(TOLERANCE,),
    command="roots",
    examples="reals.ROOTS",
)
