"""Splitting a system into cases with fewer variables. See "Cases" in proofs/inequalities.md.

A solution of the system gives a solution of one case. Conditions keep their places, and new ones come last.
"""

from ...arithmetic.laurent_polynomials import Polynomial
from ...arithmetic.term_orders import with_exponent
from ...document import Node
from ...refusals import require
from .sign_systems import Condition, System


def cases_by_scaling(variable_node: Node, system: System) -> list[System]:
    """A positive multiple of a solution of homogeneous conditions is one too. So a variable is 1, -1 or 0."""
    ring = system.ring
    variable = variable_node.integer(below=len(ring.variables))
    are_forms = all(len({sum(monomial) for monomial in f.terms()}) <= 1 for f, _ in system.conditions)
    require("cases.homogeneous", are_forms, "a condition is not homogeneous")
    cases = []
    for value in (1, -1, 0):
        top = ring.constant(value)
        conditions = [Condition(_at(f, variable, top, ring.one), sign) for f, sign in system.conditions]
        cases.append(System(ring, conditions))
    return cases


def cases_by_solving(variable_node: Node, condition_node: Node, system: System) -> list[System]:
    """For an equation q x + r = 0: either q is not zero and x = -r / q, or both q and r are zero."""
    ring = system.ring
    variable = variable_node.integer(below=len(ring.variables))
    index = condition_node.integer(below=len(system.conditions))
    equation, relation = system.conditions[index]
    reason = "the condition is not an equation of degree 1 in the variable"
    require("cases.linear", relation == "=", reason)
    require("cases.linear", equation.degrees()[variable] == 1, reason)
    q = _coefficient(equation, variable, 1)
    r = _coefficient(equation, variable, 0)
    solved = [Condition(_at(f, variable, r.scaled(-1), q), sign) for f, sign in system.conditions]
    degenerate = list(system.conditions)
    degenerate[index] = Condition(r, "=")
    return [System(ring, [*solved, Condition(q * q, ">")]), System(ring, [*degenerate, Condition(q, "=")])]


def _coefficient(f: Polynomial, variable: int, power: int) -> Polynomial:
    part = f.part(lambda monomial: monomial[variable] == power)
    return part.mapped(f.ring, lambda monomial: with_exponent(monomial, variable, 0))


def _at(f: Polynomial, variable: int, top: Polynomial, bottom: Polynomial) -> Polynomial:
    """f at top / bottom, times the least even power of the bottom that clears it. That keeps its sign."""
    degree = f.degrees()[variable]
    even = degree + degree % 2
    total = f.ring.zero
    for power in {monomial[variable] for monomial in f.terms()}:
        total += _coefficient(f, variable, power) * top.power(power) * bottom.power(even - power)
    return total
