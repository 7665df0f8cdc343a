"""Whether a filter is stable for all values of its parameters in a box."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.syntax.places import excerpt
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import cut_short, shown
from certalg.engines.stability.families.family_search import decide_family
from certalg.engines.stability.families.parametric_filters import Family, with_values
from certalg.errors import InputError
from certalg.formats import read_matrices
from certalg.inputs import BoxInput, FieldInput, NamesInput, SystemInput
from certalg.isolation import time_limited
from certalg.models import reading_warnings
from certalg.models.formulas import Formula, settle_convention
from certalg.models.reading import convention_named, read_as_written
from certalg.tasks.options import BOX, CONVENTION
from certalg.tasks.stability.box_numerators import BoxNumerator
from certalg.tasks.stability.family_answers import (
    RobustnessResult,
    pole_in_variables,
    require_within_limits,
    route_of,
    substitution_of,
)
from certalg.tasks.stability.phrases import as_read, dropping_degree, family_of, stable, the_system

_NOT_FINITE = ("nan", "inf", "infinity", "oo", "none", "")
NO_FRACTION = (
    "with parameters, give the denominator alone, or write the system as one fraction whose denominator has "
    "several terms. For a loop with the gain L = N/D, that denominator is D + N"
)


@time_limited
def stable_on_box(
    denominator: SystemInput,
    parameters: BoxInput,
    convention: str | None = None,
    *,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> RobustnessResult:
    """Decide whether the filter 1/B is stable for all real values of its parameters in closed intervals.

    Args:
        denominator: B, as a polynomial or a list of coefficients, in which the parameters have no negative
            powers; or a fraction A/B, whose certificate is about B.
        parameters: It maps each name to a pair (low, high) of rational numbers.
        convention: That of `is_stable`, which calls this function when it is given `parameters`.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes holds on the whole box. For a no, `witness` has the exact values at an unstable member, `value`
            is that member, and `pole` is near one of its poles.

    Raises:
        Undecided: If the search ends with neither, as when a member is very near the edge of stability.

    Examples:
        >>> from certalg import stable_on_box
        >>> stable_on_box("s^3 + 3*s^2 + 3*s + k", {"k": (1, "8.9")}, "continuous").holds
        True
        >>> stable_on_box("s^3 + 3*s^2 + 3*s + k", {"k": (1, 9)}, "continuous").witness
        {'k': Fraction(9, 1)}
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    problem, numerator = _read(denominator, parameters, convention, ring)
    names = [name for name, _, _ in problem.parts["parameters"]]
    box = [(QQ.scalar(low), QQ.scalar(high)) for _, low, high in problem.parts["parameters"]]
    delays = [name for name in problem.ring.variables if name not in names]
    b = Ring([*delays, *names], problem.ring.field, laurent=True)(problem.parts["denominator"])
    family, images = Family.of(b, box, problem.parts["convention"])
    verdict = decide_family(family)
    member = None
    if verdict.values and all(isinstance(x, Fraction) for x in verdict.values):
        values = dict(enumerate(map(QQ.scalar, verdict.values), start=len(delays)))
        member = with_values(b, values, Ring(delays, problem.ring.field, problem.ring.laurent))
    witness: Any = dict(zip(names, verdict.values, strict=True)) if verdict.values else None
    if witness and numerator:
        witness = numerator.with_pole_at(witness, member, problem.parts["convention"])
    return RobustnessResult.certified(
        problem,
        holds=verdict.values is None,
        value=member,
        evidence={"method": "family", "substitution": substitution_of(images, b), "proof": verdict.evidence},
        route=route_of(verdict.evidence),
        witness=witness,
        pole=pole_in_variables(verdict.pole, images, delays),
    )


def _problem(denominator: Any, parameters: Any, convention: Any = None, **ring: Any) -> Problem:
    return _read(denominator, parameters, convention, ring)[0]


def _read(
    source: Any, parameters: Any, convention: Any, ring: dict[str, Any]
) -> tuple[Problem, BoxNumerator | None]:
    whole_box = _read_box(parameters)
    convention = convention_named(convention)
    a, b, is_declared = _read_quotient(source, whole_box, convention, ring)
    numerator = None if a.is_constant() else BoxNumerator(a, whole_box)
    idle = set(a.used_variables()) - set(b.used_variables())
    box = {name: ends for name, ends in whole_box.items() if name not in idle} or whole_box
    if numerator:
        numerator.require_harmless(b, convention)
        b = Ring([name for name in b.ring.variables if name not in idle], b.ring.field, b.ring.laurent)(b)
    require_within_limits(b, len(box))
    for name in box:
        if name not in b.used_variables():
            known = ", ".join(b.used_variables()) or "no name"
            raise InputError(
                f"the parameter {excerpt(name)} does not occur in the denominator, which has {known}"
            )
        if b.shift[b.ring.variables.index(name)]:
            raise InputError(f"the denominator divides by the parameter {name}: multiply by it first")
    delays = [name for name in b.ring.variables if name not in box]
    if not delays:
        raise InputError("every name in the denominator is a parameter, so it has no variable such as z or s")

    places = [b.ring.variables.index(name) for name in delays]
    support = Ring(delays, laurent=True).from_terms({tuple(e[k] for k in places): 1 for e in b.terms()})
    convention = settle_convention([support], convention, is_declared=is_declared)
    listed = [[name, *box[name]] for name in b.ring.variables if name in box]
    parts = {"denominator": b, "parameters": listed, "convention": convention}
    if numerator:
        reading_warnings.about_numerator_on_box()
    return Problem("stable_on_box", b.ring, parts), numerator


def _read_quotient(
    source: Any, box: Mapping[str, Any], convention: str | None, ring: dict[str, Any]
) -> tuple[Polynomial, Polynomial, bool]:
    """The numerator, the denominator, and whether their variables are beyond doubt."""
    formula = read_as_written(source, convention, bare="denominator", parameters=box, **ring)
    if not isinstance(formula, Formula):
        raise InputError(
            f"the parameter {excerpt(next(iter(box)))} does not occur in this system, which holds only "
            "numbers: give the denominator as a polynomial, or as a list of coefficients with names in it"
        )
    a, b = formula.numerator, formula.denominator
    if not formula.is_fraction and not formula.is_quotient:
        return b, a, formula.is_declared
    if not a or b == 1:
        raise InputError(NO_FRACTION)
    if convention == "continuous" and any(a.shift):
        # A factor 1/s outside the brackets is a pole too.
        unit = a.ring.monomial(
            [0 if x in box else -e for x, e in zip(a.ring.variables, a.shift, strict=True)]
        )
        a, b = a * unit, b * unit
    return a, b, formula.is_declared


def _read_box(parameters: Any) -> dict[str, tuple[Fraction, Fraction]]:
    if not isinstance(parameters, Mapping) or not parameters:
        raise InputError("parameters must map one or more names to their intervals, as in {'k': (0, 1)}")
    box = {}
    for key, interval in parameters.items():
        name = str(key)
        label = f"the interval of {excerpt(name)}"
        is_listed = isinstance(interval, list | tuple) or getattr(interval, "ndim", None) == 1
        if not is_listed or len(interval) != 2:
            raise InputError(f"{label} must be a pair (low, high)")
        if name in box:
            raise InputError(f"{label} is given twice")
        low, high = (_read_end(end, label) for end in interval)
        if low > high:
            raise InputError(
                f"{label} is empty: its low end {interval[0]} is above its high end {interval[1]}"
            )
        box[name] = (low, high)
    return box


def _read_end(end: Any, label: str) -> Fraction:
    if isinstance(end, str | float | None) and str(end).lower().strip("+- ") in _NOT_FINITE:
        raise InputError(f"{label} needs two finite ends, not {end}")
    (matrix,) = read_matrices({label: [end]})
    if matrix.shape != (1, 1) or matrix.ring.field != QQ or not matrix[0, 0].is_constant():
        raise InputError(f"{label} needs rational numbers as its ends, not {excerpt(str(end))}")
    return Fraction(QQ.to_python(matrix[0, 0].raw.leading_coefficient()))


def _headline(result: Result) -> str:
    problem = result.problem
    sides = (f"{shown(low)} <= {name} <= {shown(high)}" for name, low, high in problem.parts["parameters"])
    box = cut_short(" and ".join(sides))
    rule = dropping_degree(problem, [family_of(problem)], at_own_degree=True)
    if result.holds:
        return f"{the_system(problem)} is {stable(problem)} for all {box}{as_read(problem)}{rule}"
    return f"{the_system(problem)} is not {stable(problem)} for some {box}{as_read(problem)}{rule}"


TASK = Task(
    name="stable_on_box",
    kinds=("stable_on_box",),
    state=_problem,
    solve=stable_on_box,
    later_inputs=("parameters",),
    headlines={"stable_on_box": Headline(_headline)},
    options=(BOX, CONVENTION),
    command="robust",
    examples="stability.BOXES",
)
