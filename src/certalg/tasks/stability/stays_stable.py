"""Whether a filter stays stable when its coefficients move, as they do when they are rounded."""

import os
from contextlib import suppress
from itertools import product
from math import prod
from typing import Any

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.algebra.syntax.places import Place
from certalg.certificates import Problem, Task
from certalg.engines.positivity.families.family_search import FamilyVerdict, decide_family
from certalg.engines.positivity.families.parametric_filters import Family, numbered
from certalg.errors import InputError, LimitExceeded, Undecided
from certalg.formats import Text
from certalg.formats.arrays import read_arrays, shape_of
from certalg.formats.objects.system_objects import SystemObject, system_object
from certalg.isolation import time_limited
from certalg.models.transfer_function import TransferFunction
from certalg.tasks.inputs import read_number
from certalg.tasks.stability.family_answers import (
    RobustnessResult,
    pole_in_variables,
    require_within_limits,
    route_of,
    substitution_of,
)
from certalg.tasks.stability.filter_inputs import convention_named, read_system, stability_problem

MAX_SECTIONS = 1000


@time_limited
def stays_stable(
    denominator: Any,
    step: Any,
    convention: str | None = None,
    *,
    sections: bool = False,
    leading: bool = False,
    zeros: bool = False,
    variables: Any = None,
    field: Any = None,
    laurent: bool | None = None,
    timeout: float | None = None,
) -> RobustnessResult:
    """Decide whether the filter 1/B stays stable when its coefficients move a little, as they do in rounding.

    Args:
        denominator: B, as a polynomial, an array of coefficients, SciPy's (b, a), or a transfer function of
            SciPy or python-control.
        step: Each coefficient may change by a real number whose modulus is at most this.
        convention: "delay", "shift" or "continuous", as for `is_stable`.
        sections: If True, the first argument is SciPy's array of second-order sections, whose own
            coefficients move.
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
    problem = _problem(denominator, step, convention, sections=sections, leading=leading, zeros=zeros, **ring)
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
            return _refuted(problem, index, verdict, proof, images, is_cascade=sections)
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
    changes = dict(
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
    size = read_number(step, "the step", positive=True)
    convention = convention_named(convention)
    if sections:
        stored = _read_sections(denominator, convention, ring)
        convention = convention or "delay"
    else:
        b, convention, written = _read_whole(denominator, convention, ring)
        stored = [(b, written)]
    listed = []
    for b, written in stored:
        if not b:
            raise InputError("the denominator is zero")
        if not b.ring.variables:
            raise InputError("the denominator is a number, and has no variable such as z or s")
        moving = _moving(b, [*written, *b.terms()], convention, leading=leading, zeros=zeros)
        listed.append({"denominator": b, "moving": moving})
    return Problem("stays_stable", b.ring, {"sections": listed, "step": size, "convention": convention})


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


def _read_whole(
    source: Any, convention: str | None, ring: dict[str, Any]
) -> tuple[Polynomial, str, list[Exponents]]:
    """Only forms whose numbers are the coefficients, since it is those that a filter stores."""
    if (stored := system_object(source)) and stored.form == "fractions":
        source, convention = _stored_denominator(source, stored, convention)
    is_listed = isinstance(source, list | tuple)
    shapes = [shape_of(part, Place("the system")) for part in source] if is_listed else []
    is_parts = len(set(shapes)) > 1 or (isinstance(source, tuple) and any(shapes))
    if (is_parts and len(source) != 2) or not _is_plain(source):
        raise InputError(
            "it is the stored coefficients that move, so give those: a polynomial, an array, "
            "the tuple (b, a), a transfer function, or the array of second-order sections with sections=True"
        )
    shape = shape_of(source, Place("denominator"))
    if not is_parts and shape[1:] == (6,) and convention != "delay":
        raise InputError(
            "an array with six columns may hold second-order sections: pass sections=True (--sos), or for a "
            "filter in two dimensions the convention 'delay'"
        )
    if not is_parts and shape[1:] == (6,):
        system = TransferFunction.from_array(source)
        return system.denominator[0, 0], "delay", [(shape[0] - 1, 5)] if shape[0] > 1 else [(5,)]
    parts = stability_problem("stays_stable", source, convention, **ring).parts
    b = parts["denominator"].det()
    if isinstance(source, str | os.PathLike | Text):
        with suppress(InputError):  # it holds a polynomial, and no array
            (array,), _ = read_arrays({"denominator": source})
            shape = array.shape
    return b, parts["convention"], _last_entry(b, shapes[-1] if is_parts else shape, parts["convention"])


def _stored_denominator(source: Any, system: SystemObject, convention: str | None) -> tuple[Any, str]:
    """As a tuple (b, a), where falling powers of z are delays from 0 up."""
    if [len(row) for row in system.parts] != [1]:
        raise InputError(
            "each entry of a transfer matrix has its own coefficients: choose one, as in system[0, 0]"
        )
    (((_, bottom),),) = system.parts
    return ([1], bottom), read_system(source, convention).convention


def _is_plain(source: Any) -> bool:
    """Text, an array or a polynomial. A system's object may hold poles or matrices."""
    if isinstance(source, str | list | tuple | Polynomial | os.PathLike | Text):
        return True
    return (hasattr(source, "shape") or hasattr(source, "free_symbols")) and not hasattr(source, "dt")


def _last_entry(b: Polynomial, shape: tuple[int, ...], convention: str) -> list[Exponents]:
    """The monomial of the last entry of an array of delays, which may be a zero."""
    sizes = [size for size in shape if size > 1] if len(b.ring.variables) == 1 else shape
    if convention != "delay" or len(sizes) != len(b.ring.variables):
        return []
    direction = -1 if b.ring.laurent else 1
    return [tuple(direction * (size - 1) for size in sizes)]


def _read_sections(
    source: Any, convention: str | None, ring: dict[str, Any]
) -> list[tuple[Polynomial, list[Exponents]]]:
    if convention == "shift" or ring.get("variables") is not None:
        raise InputError("second-order sections are in 1/z, or in s for the convention 'continuous'")
    (array,), field = read_arrays({"sections": source}, ring.get("field"))
    if array.shape[1:] != (6,):
        raise InputError(f"second-order sections have 6 numbers a row; this array has shape {array.shape}")
    if array.shape[0] > MAX_SECTIONS:
        raise LimitExceeded(f"{array.shape[0]:,} sections are more than the limit of {MAX_SECTIONS:,}")
    is_analog = convention == "continuous"
    time = Ring(["s" if is_analog else "z"], field, laurent=not is_analog)
    powers: list[Exponents] = [(2,), (1,), (0,)] if is_analog else [(0,), (-1,), (-2,)]
    stored = []
    for row in range(array.shape[0]):
        b = sum((time(array.entries[row, 3 + k]) * time.monomial(e) for k, e in enumerate(powers)), time.zero)
        stored.append((b, [] if is_analog else powers))
    return stored


TASK = Task(
    name="stays_stable",
    kinds=("stays_stable",),
    state=_problem,
    solve=stays_stable,
    later_inputs=("step",),
    command="robust --step",
)
