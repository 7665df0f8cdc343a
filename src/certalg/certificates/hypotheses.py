"""What a headline adds to its sentence, because the same input has another answer without it."""

from collections.abc import Mapping
from typing import Any

from certalg.algebra import FunctionField, Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.certificates.problem import Problem
from certalg.certificates.sentences import WITHOUT_LAURENT_CLAUSE
from certalg.verifier.checkers import KINDS


def hypotheses_of(problem: Problem) -> str:
    """The clauses that follow the sentence. Polynomials over the rationals, in 1/z or in s, need none."""
    return _field(problem) + _laurent_ring(problem) + _convention(problem) + dropping_degree(problem)


def stated_parts(problem: Problem) -> dict[str, Any]:
    """With those of a filter that is one part of the problem."""
    nested = problem.parts.get("filter")
    return {**problem.parts, **nested} if isinstance(nested, Mapping) else problem.parts


def time_variables(problem: Problem) -> list[str]:
    """The variables of a system that are not its parameters."""
    parameters = [name for name, _, _ in problem.parts.get("parameters", ())]
    return [
        name for name in problem.ring.variables if name not in (*parameters, problem.parts.get("parameter"))
    ]


# The ring


def _field(problem: Problem) -> str:
    """No answer changes when a field of numbers grows, so those are not named."""
    field = problem.ring.field
    if isinstance(field, FunctionField):
        # An audit has no conditions, and so says nothing of values of the parameters.
        generic = "" if problem.kind == "audit" else f", for generic {', '.join(field.parameters)}"
        return f", over {field}{generic}"
    return f", over {field}" if field.characteristic else ""


def _laurent_ring(problem: Problem) -> str:
    if not problem.ring.laurent or problem.bank is not None or problem.kind in WITHOUT_LAURENT_CLAUSE:
        return ""
    if problem.kind == "dimension" and problem.parts["generators"].shape[1] == 1:
        return ""  # the sentence speaks of zeros off the axes
    return ", with negative powers allowed" if KINDS[problem.kind].is_algebraic else ""


# Time


def _convention(problem: Problem) -> str:
    parts = stated_parts(problem)
    convention = parts.get("convention")
    names = time_variables(problem)
    if convention is None or not names:
        return ""
    if convention == "continuous":
        return "" if all(name.startswith("s") for name in names) else ", in continuous time"
    places = [problem.ring.variables.index(name) for name in names]
    powers = [monomial[k] for f in _denominators(parts) for monomial in f.terms() for k in places]
    if all(power <= 0 for power in powers) and "denominators" not in parts:
        return ""
    if convention == "delay" and any(power < 0 for power in powers):
        return ", as a recursion for the constant term"
    noun = "delay" if convention == "delay" else "forward shift"
    return f", with {names[0]} as a {noun}" if len(names) == 1 else f", with {', '.join(names)} as {noun}s"


def _denominators(parts: Mapping[str, Any]) -> list[Polynomial]:
    if "sections" in parts:
        return [f for section in parts["sections"] for f in section.values()]
    denominator = parts["denominators" if "denominators" in parts else "denominator"]
    return list(denominator.nonzero_entries()) if isinstance(denominator, Matrix) else [denominator]


def dropping_degree(problem: Problem) -> str:
    """How a member of a family is judged that has lost its leading term, if that term can change."""
    if not _has_changing_lead(problem):
        return ""
    convention = problem.parts["convention"]
    if convention == "continuous" and problem.kind != "stable_range":
        return ", where each member is judged at its own degree"
    term = "constant" if convention == "delay" else "leading"
    return f", where a vanishing {term} term counts as not stable"


def _has_changing_lead(problem: Problem) -> bool:
    parts = problem.parts
    if problem.kind == "stays_stable":
        families = [
            (list(each["denominator"].terms()), list(each["moving"].terms())) for each in parts["sections"]
        ]
    elif problem.kind in ("stable_range", "stable_on_box"):
        families = [_fixed_and_changing(parts["denominator"], time_variables(problem))]
    else:
        return False
    for fixed, changing in families:
        highest = tuple(map(max, zip(*fixed, *changing, strict=True)))
        leading = (0,) * len(highest) if parts["convention"] == "delay" else highest
        if leading in changing:
            return True
    return False


def _fixed_and_changing(b: Polynomial, names: list[str]) -> tuple[list[Exponents], list[Exponents]]:
    """The monomials in the named variables, of the terms without a parameter and of those with one."""
    fixed: list[Exponents] = []
    changing: list[Exponents] = []
    for monomial in b.terms():
        powers = dict(zip(b.ring.variables, monomial, strict=True))
        in_time = tuple(powers.pop(name) for name in names)
        (changing if any(powers.values()) else fixed).append(in_time)
    return fixed, changing
