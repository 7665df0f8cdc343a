"""Evidence that a system of sign conditions has no real solution. See proofs/inequalities.md."""

from collections.abc import Callable

from ...arithmetic.laurent_polynomials import Polynomial
from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_CASE_DEPTH
from .bernstein_evidence import check_empty_box
from .decomposition_evidence import check_empty_line, check_empty_plane
from .identity_evidence import check_identity
from .sign_systems import SIGNS, Condition, System


def check_no_solution(evidence: Node, system: System) -> None:
    _METHODS[evidence.method(*_METHODS)](evidence, system)


def _by_constant(evidence: Node, system: System) -> None:
    """One condition is about a constant, and false."""
    (index,) = evidence.beside_method("condition")
    f, relation = system.conditions[index.integer(below=len(system.conditions))]
    value = f.terms().get(system.ring.origin, 0)
    sign = 0 if value == 0 else value / abs(value)
    reason = "the condition is not a false one about a constant"
    require("empty.constant", f == f.constant_term(), reason)
    require("empty.constant", sign not in SIGNS[relation], reason)


def _by_scaling(evidence: Node, system: System) -> None:
    variable, proofs = evidence.beside_method("variable", "cases")
    _check_cases(proofs, _cases_by_scaling(variable, system))


def _by_solving(evidence: Node, system: System) -> None:
    variable, condition, proofs = evidence.beside_method("variable", "condition", "cases")
    _check_cases(proofs, _cases_by_solving(variable, condition, system))


def _check_cases(proofs: Node, cases: list[System]) -> None:
    if proofs.place.count(".cases") > MAX_CASE_DEPTH:
        raise TooLarge(f"cases are nested more than {MAX_CASE_DEPTH} deep")
    for proof, case in zip(proofs.items(len(cases)), cases, strict=True):
        check_no_solution(proof, case)


# Cases. A solution of the system gives one of a case. Conditions keep their places, and new ones come last.


def _cases_by_scaling(variable_node: Node, system: System) -> list[System]:
    """A positive multiple of a solution of homogeneous conditions is one too. So a variable is 1, -1 or 0."""
    ring = system.ring
    variable = variable_node.integer(below=len(ring.variables))
    are_forms = all(f.is_homogeneous() for f, _ in system.conditions)
    require("cases.homogeneous", are_forms, "a condition is not homogeneous")
    cases = []
    for value in (1, -1, 0):
        top = ring.constant(value)
        conditions = [Condition(_at(f, variable, top, ring.one), sign) for f, sign in system.conditions]
        cases.append(System(ring, conditions))
    return cases


def _cases_by_solving(variable_node: Node, condition_node: Node, system: System) -> list[System]:
    """For an equation q x + r = 0: either q is not zero and x = -r / q, or both q and r are zero."""
    ring = system.ring
    variable = variable_node.integer(below=len(ring.variables))
    index = condition_node.integer(below=len(system.conditions))
    equation, relation = system.conditions[index]
    reason = "the condition is not an equation of degree 1 in the variable"
    require("cases.linear", relation == "=", reason)
    require("cases.linear", equation.degrees()[variable] == 1, reason)
    q = equation.coefficient_in(variable, 1)
    r = equation.coefficient_in(variable, 0)
    solved = [Condition(_at(f, variable, r.scaled(-1), q), sign) for f, sign in system.conditions]
    degenerate = list(system.conditions)
    degenerate[index] = Condition(r, "=")
    return [System(ring, [*solved, Condition(q * q, ">")]), System(ring, [*degenerate, Condition(q, "=")])]


def _at(f: Polynomial, variable: int, top: Polynomial, bottom: Polynomial) -> Polynomial:
    """f at top / bottom, times the least even power of the bottom that clears it. That keeps its sign."""
    degree = f.degrees()[variable]
    even = degree + degree % 2
    total = f.ring.zero
    for power in {monomial[variable] for monomial in f.terms()}:
        total += f.coefficient_in(variable, power) * top.power(power) * bottom.power(even - power)
    return total


_METHODS: dict[str, Callable[[Node, System], None]] = {
    "constant": _by_constant,
    "scaling": _by_scaling,
    "solving": _by_solving,
    "line": check_empty_line,
    "plane": check_empty_plane,
    "bernstein": check_empty_box,
    "identity": check_identity,
}
