"""Evidence that a system of sign conditions has no real solution. See proofs/inequalities.md."""

from collections.abc import Callable

from ...document import Node
from ...refusals import require
from .sign_systems import SIGNS, System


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


_METHODS: dict[str, Callable[[Node, System], None]] = {
    "constant": _by_constant,
}
