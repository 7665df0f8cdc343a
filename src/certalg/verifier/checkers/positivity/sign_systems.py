"""Systems of sign conditions on real variables. See proofs/inequalities.md."""

from typing import NamedTuple

from ...arithmetic.laurent_polynomials import Polynomial, Ring
from ...document import Node
from ...syntax.polynomial_notation import read_polynomial

SIGNS = {">=": (0, 1), ">": (1,), "=": (0,)}  # the signs that each relation to 0 allows


class Condition(NamedTuple):
    """polynomial >= 0, polynomial > 0 or polynomial = 0."""

    polynomial: Polynomial
    relation: str


class System(NamedTuple):
    """Conditions in a polynomial ring over QQ. A solution is a real point that meets them all."""

    ring: Ring
    conditions: list[Condition]


def require_real_ring(node: Node, ring: Ring) -> None:
    field = ring.field
    is_real = not field or field.centre[1] == 0
    if ring.modulus or ring.laurent or not is_real:
        node.refuse("expected a polynomial ring over the rationals, or over a real number field")


def read_conditions(node: Node, ring: Ring) -> list[Condition]:
    require_real_ring(node, ring)
    pairs = (item.items(2) for item in node.items())
    return [Condition(read_polynomial(f, ring), relation.choice(SIGNS)) for f, relation in pairs]


def over_rationals(ring: Ring, conditions: list[Condition]) -> System:
    """The primitive element of a number field becomes the last variable, with three conditions that fix it.

    Its disc has a real centre and holds one root, so that root is real, and the only one in the interval.
    """
    if not ring.field:
        return System(ring, conditions)
    rational = Ring(ring.flat_variables, modulus=0, laurent=False)
    offset = rational.gens()[-1] - rational.constant(ring.field.centre[0])
    radius = rational.constant(ring.field.radius)
    flattened = [Condition(rational.from_body(f.body), relation) for f, relation in conditions]
    flattened.append(Condition(rational.from_body(ring.minimal), "="))
    flattened.append(Condition(radius + offset, ">="))
    flattened.append(Condition(radius - offset, ">="))
    return System(rational, flattened)
