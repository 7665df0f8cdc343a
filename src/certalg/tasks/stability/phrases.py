"""What headlines about a system share: its name, its notion of stability, and how its variables are read."""

from collections.abc import Mapping
from typing import Any

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Exponents
from certalg.certificates import Problem
from certalg.certificates.headlines import shown, shown_quotient

# The monomials whose coefficients are fixed, and those whose coefficients change.
Family = tuple[list[Exponents], list[Exponents]]


def the_system(problem: Problem) -> str:
    parts = _stated_parts(problem)
    denominator = parts["denominator"]
    is_continuous = parts.get("convention") == "continuous"
    if isinstance(denominator, Matrix):
        if denominator.shape != (1, 1):
            state = _state_matrix(denominator, is_continuous=is_continuous)
            if state is not None and parts["numerator"] == 1:
                time = "continuous" if is_continuous else "discrete"
                return f"the {time}-time model with the state matrix {shown(state)}"
            return f"the model with the denominator det {shown(denominator)}"
        denominator = denominator[0, 0]
    quotient = shown_quotient(parts.get("numerator", denominator.ring.one), denominator)
    return f"the {'system' if is_continuous else 'filter'} {quotient}"


def _state_matrix(pencil: Matrix, *, is_continuous: bool) -> Matrix | None:
    """A, if this is s I - A in continuous time, or I - A/z in discrete time."""
    ring = pencil.ring
    if len(ring.variables) != 1:
        return None
    (x,) = ring.gens
    identity = Matrix.identity(ring, len(pencil))
    state = identity * x - pencil if is_continuous else (identity - pencil) * x
    return state if all(entry.is_constant() for row in state for entry in row) else None


def stable(problem: Problem, in_several_delays: str = "stable") -> str:
    """In several variables these tests ask for more than that bounded inputs give bounded outputs."""
    if len(_time_variables(problem)) <= 1:
        return "stable"
    is_continuous = problem.parts["convention"] == "continuous"
    return "stable in the very strict Hurwitz sense" if is_continuous else in_several_delays


def as_read(problem: Problem) -> str:
    """The clause on the convention. A system in 1/z or in s needs none."""
    parts = _stated_parts(problem)
    convention = parts.get("convention")
    names = _time_variables(problem)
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


def _stated_parts(problem: Problem) -> dict[str, Any]:
    """With those of a filter that is one part of the problem."""
    nested = problem.parts.get("filter")
    return {**problem.parts, **nested} if isinstance(nested, Mapping) else problem.parts


def _time_variables(problem: Problem) -> list[str]:
    """The variables of a system that are not its parameters."""
    parameters = [name for name, _, _ in problem.parts.get("parameters", ())]
    return [
        name for name in problem.ring.variables if name not in (*parameters, problem.parts.get("parameter"))
    ]


def _denominators(parts: Mapping[str, Any]) -> list[Polynomial]:
    if "sections" in parts:
        return [f for section in parts["sections"] for f in section.values()]
    denominator = parts["denominators" if "denominators" in parts else "denominator"]
    return list(denominator.nonzero_entries()) if isinstance(denominator, Matrix) else [denominator]


def dropping_degree(problem: Problem, families: list[Family], *, at_own_degree: bool) -> str:
    """How a member of a family is judged that has lost its leading term, if that term can change."""
    convention = problem.parts["convention"]
    if not any(_has_changing_lead(family, convention) for family in families):
        return ""
    if convention == "continuous" and at_own_degree:
        return ", where each member is judged at its own degree"
    term = "constant" if convention == "delay" else "leading"
    return f", where a vanishing {term} term counts as not stable"


def _has_changing_lead(family: Family, convention: str) -> bool:
    fixed, changing = family
    highest = tuple(map(max, zip(*fixed, *changing, strict=True)))
    return ((0,) * len(highest) if convention == "delay" else highest) in changing


def family_of(problem: Problem) -> Family:
    """That of a denominator with parameters."""
    b = problem.parts["denominator"]
    names = _time_variables(problem)
    fixed: list[Exponents] = []
    changing: list[Exponents] = []
    for monomial in b.terms():
        powers = dict(zip(b.ring.variables, monomial, strict=True))
        in_time = tuple(powers.pop(name) for name in names)
        (changing if any(powers.values()) else fixed).append(in_time)
    return fixed, changing
