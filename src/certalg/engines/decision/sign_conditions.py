"""Systems of sign conditions on real variables."""

from typing import Any, Literal, NamedTuple

from certalg.algebra import Polynomial, Ring

SIGNS = {">=": (0, 1), ">": (1,), "=": (0,)}  # the signs that each relation to 0 allows


def sign_of(number: Any) -> int:
    if number == 0:
        return 0
    return 1 if number > 0 else -1


def meets(number: Any, relation: str) -> bool:
    """Whether a real number stands in this relation to 0."""
    return sign_of(number) in SIGNS[relation]


class Condition(NamedTuple):
    """polynomial >= 0, polynomial > 0 or polynomial = 0."""

    polynomial: Polynomial
    relation: Literal[">=", ">", "="]


class System(NamedTuple):
    """Conditions in a polynomial ring over QQ. Evidence names them by their place in the list.

    When the question is whether f >= 0 under some conditions, the first condition is -f > 0.
    """

    ring: Ring
    conditions: list[Condition]
