"""Whether a filter stays stable when its coefficients move, as they do when they are rounded."""

from itertools import product
from math import prod
from typing import Any

from certalg.algebra import QQ, Polynomial
from certalg.algebra.fields import Exponents
from certalg.certificates import Headline, Problem, Result, Task
from certalg.certificates.headlines import cut_short, part, shown
from certalg.engines.stability.families.family_search import FamilyVerdict, decide_family
from certalg.engines.stability.families.parametric_filters import Family, numbered
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.formats.numbers import read_number
from certalg.inputs import FieldInput, NamesInput, NumberInput, SystemInput
from certalg.isolation import time_limited
from certalg.models.reading import convention_named, read_sections, read_system
from certalg.models.system_models import TransferMatrix
from certalg.models.transfer_function import Stored, TransferFunction
from certalg.tasks.options import CONVENTION, LEADING, SECTIONS, STEP, ZEROS
from certalg.tasks.stability.family_answers import (
    RobustnessResult,
    pole_in_variables,
    require_within_limits,
    route_of,
    substitution_of,
)
from certalg.tasks.stability.phrases import as_read, dropping_degree, stable

MAX_SECTIONS = 1000


@time_limited
def stays_stable(
    denominator: SystemInput,
    step: NumberInput,
    convention: str | None = None,
    *,
    sections: bool = False,
    leading: bool = False,
    zeros: bool = False,
    variables: NamesInput | None = None,
    field: FieldInput | None = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> RobustnessResult:
    """Decide whether the filter 1/B stays stable when its coefficients move a little, as they do in rounding.

    Args:
        denominator: B, as a polynomial, an array of coefficients, SciPy's (b, a) or sections, or a transfer
            function that was made from coefficients.
        step: Each coefficient may change by a real number whose modulus is at most this.
        convention: "delay", "shift" or "continuous", as for `is_stable`.
        sections: If True, the first argument is an array of second-order sections, whatever else it might
            be. The coefficients of each section move.
        leading: Whether the coefficient that the recursion solves for, usually 1, moves too.
        zeros: Whether coefficients that are 0 move too.
        variables: The names of the variables, in order. By default, those in the input.
        field: The coefficient field, such as "QQ" or "QQ(sqrt(2))". By default it is inferred.
        laurent: Whether variables are invertible. By default, if the input has a negative power.
        timeout: The seconds after which `LimitExceeded` is raised. By default there is no limit.

    Returns:
        A yes holds for all such changes at once. For a no, `value` is an unstable denominator, or the list of
            the sections' denominators. `witness` has the exact changes, and `pole` is near a pole.

    Raises:
        Undecided: If the search ends with neither, as when some change comes very near the edge of stability.

    Examples:
        >>> from certalg import stays_stable
        >>> stays_stable([1, "-1.8", "0.9"], "0.049").holds
        True
        >>> stays_stable([1, "-1.8", "0.9"], "0.05").witness
        {'z1': Fraction(-1, 20), 'z1^2': Fraction(-1, 20)}
    """
    ring = {"variables": variables, "field": field, "laurent": laurent}
    system = _read(denominator, convention, ring, sections=sections)
    problem = _problem_of(system, step, leading=leading, zeros=zeros)
    proofs: list[dict[str, Any]] = []
    doubt = None
    for index, section in enumerate(problem.parts["sections"]):
        family, images = _family(
            **section, step=problem.parts["step"], convention=problem.parts["convention"]
        )
        try:
            verdict = decide_family(family)
        except Undecided as error:
            doubt = error  # a later section may still give a no
            continue
        proof = {"substitution": substitution_of(images, family.b), "proof": verdict.evidence}
        if verdict.values is not None:
            return _refuted(problem, index, verdict, proof, images, is_cascade=system.form == "sections")
        proofs.append(proof)
    if doubt:
        raise doubt
    route = ", ".join(dict.fromkeys(route_of(each["proof"]) for each in proofs))
    return RobustnessResult.certified(
        problem, holds=True, evidence={"method": "sections", "proofs": proofs}, route=route
    )


def _family(
    denominator: Polynomial, moving: Polynomial, step: Any, convention: str
) -> tuple[Family, list[Exponents] | None]:
    monomials = sorted(moving.terms())
    count = len(monomials)
    ring = numbered(len(denominator.ring.variables) + count, denominator.ring.field, laurent=True)
    terms: dict[Exponents, Any] = {e + (0,) * count: c for e, c in denominator.scalar_terms()}
    for k, monomial in enumerate(monomials):
        terms[monomial + (0,) * k + (1,) + (0,) * (count - k - 1)] = 1
    return Family.of(ring.from_terms(terms), [(-QQ.scalar(step), QQ.scalar(step))] * count, convention)


def _refuted(
    problem: Problem,
    index: int,
    verdict: FamilyVerdict,
    proof: dict[str, Any],
    images: list[Exponents] | None,
    *,
    is_cascade: bool,
) -> RobustnessResult:
    ring = problem.ring
    changes: dict[Exponents, Any] = dict(
        zip(sorted(problem.parts["sections"][index]["moving"].terms()), verdict.values or (), strict=True)
    )
    value: Any = None
    if verdict.evidence["method"] == "member":
        changed = [section["denominator"] for section in problem.parts["sections"]]
        changed[index] += ring.from_terms(changes)
        value = changed if is_cascade else changed[0]
    place = f"section {index}, " if is_cascade else ""
    in_order = sorted(changes, key=lambda e: [abs(power) for power in e])
    return RobustnessResult.certified(
        problem,
        holds=False,
        value=value,
        evidence={"method": "sections", "section": index, **proof},
        route=route_of(verdict.evidence),
        witness={f"{place}{ring.monomial(e)}": changes[e] for e in in_order},
        pole=pole_in_variables(verdict.pole, images, ring.variables),
    )


def _problem(
    denominator: Any,
    step: Any,
    convention: Any = None,
    *,
    sections: bool = False,
    leading: bool = False,
    zeros: bool = False,
    **ring: Any,
) -> Problem:
    system = _read(denominator, convention, ring, sections=sections)
    return _problem_of(system, step, leading=leading, zeros=zeros)


def _read(source: Any, convention: Any, ring: dict[str, Any], *, sections: bool) -> TransferFunction:
    if sections:
        return read_sections(source, convention_named(convention), **ring)
    return read_system(source, convention, bare="denominator", **ring)


def _problem_of(system: TransferFunction, step: Any, *, leading: bool, zeros: bool) -> Problem:
    size = read_number(step, "the step", positive=True)
    listed = []
    for b, corners in _stored(system):
        if not b:
            raise InputError("the denominator is zero")
        if not b.ring.variables:
            raise InputError("the denominator is a number, and has no variable such as z or s")
        moving = _moving(b, [*corners, *b.terms()], system.convention, leading=leading, zeros=zeros)
        listed.append({"denominator": b, "moving": moving})
    parts = {"sections": listed, "step": size, "convention": system.convention}
    return Problem("stays_stable", b.ring, parts)


def _stored(system: TransferFunction) -> tuple[Stored, ...]:
    if isinstance(system.model, TransferMatrix) and not system.stored:
        raise InputError(
            "each entry of a transfer matrix has its own coefficients: choose one, as in system[0, 0]"
        )
    if not system.stored:
        raise InputError(
            "it is the stored coefficients that move, so give those, and not poles or state matrices: a "
            "polynomial, an array, the tuple (b, a), or second-order sections"
        )
    if len(system.stored) > MAX_SECTIONS:
        raise LimitExceeded(f"{len(system.stored):,} sections are more than the limit of {MAX_SECTIONS:,}")
    return system.stored


def _moving(
    b: Polynomial, written: list[Exponents], convention: str, *, leading: bool, zeros: bool
) -> Polynomial:
    """The sum of the monomials whose coefficients move. Those `written` span the array that holds B."""
    require_within_limits(b, len(b) - 1)
    monomials = set(b.terms())
    highest = tuple(map(max, zip(*monomials, strict=True)))
    if zeros:
        ranges = [range(min(0, *powers), max(powers) + 1) for powers in zip(*written, strict=True)]
        if convention == "shift":
            ranges = [range(each.start, top + 1) for each, top in zip(ranges, highest, strict=True)]
        require_within_limits(b, prod(map(len, ranges)) - 1)
        monomials = set(product(*ranges))
    if not leading:
        monomials.discard(b.ring.zero_exponents if convention == "delay" else highest)
    return b.ring.from_terms(dict.fromkeys(monomials, 1))


def _headline(result: Result) -> str:
    problem = result.problem
    sections = problem.parts["sections"]
    factors = cut_short(" * ".join(f"({shown(section['denominator'])})" for section in sections))
    moving = _moving_coefficients(problem)
    is_real = all(section["denominator"] == section["denominator"].conjugate() for section in sections)
    real_amounts = "" if is_real else "real amounts of "
    families = [(list(each["denominator"].terms()), list(each["moving"].terms())) for each in sections]
    rule = dropping_degree(problem, families, at_own_degree=True)
    if result.holds:
        return (
            f"The denominator {factors} stays {stable(problem)} when {moving} move by {real_amounts}up to "
            f"{part(problem, 'step')}{as_read(problem)}{rule}"
        )
    return (
        f"The denominator {factors} is not always {stable(problem)} when {moving} move by up to "
        f"{part(problem, 'step')}{as_read(problem)}{rule}"
    )


def _moving_coefficients(problem: Problem) -> str:
    """The leading coefficient and those that are zero usually stay."""
    sections = problem.parts["sections"]
    monomials = {exponents for section in sections for exponents in section["moving"].terms()}
    if not monomials:
        return "none of its coefficients"
    if any(len(section["moving"]) != len(monomials) for section in sections):
        return "the chosen coefficients of each section"
    names = ", ".join(str(problem.ring.monomial(exponents)) for exponents in sorted(monomials)[::-1])
    return f"the coefficients of {cut_short(names)}"


TASK = Task(
    name="stays_stable",
    kinds=("stays_stable",),
    state=_problem,
    solve=stays_stable,
    takes_system=True,
    later_inputs=("step",),
    headlines={"stays_stable": Headline(_headline)},
    options=(STEP, CONVENTION, SECTIONS, LEADING, ZEROS),
    command="robust --step",
    examples="stability.STEPS",
)
