"""Evidence that a system of sign conditions has no real solution. See proofs/inequalities.md."""

from collections.abc import Callable

from ...document import Node
from ...refusals import TooLarge, require
from ...size_limits import MAX_CASE_DEPTH
from .bernstein_evidence import check_empty_box
from .case_evidence import cases_by_scaling, cases_by_solving
from .decomposition_evidence import check_empty_line, check_empty_plane
from .identity_evidence import check_identity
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


def _by_scaling(evidence: Node, system: System) -> None:
    variable, proofs = evidence.beside_method("variable", "cases")
    _check_cases(proofs, cases_by_scaling(variable, system))


def _by_solving(evidence: Node, system: System) -> None:
    variable, condition, proofs = evidence.beside_method("variable", "condition", "cases")
    _check_cases(proofs, cases_by_solving(variable, condition, system))


def _check_cases(proofs: Node, cases: list[System]) -> None:
    if proofs.place.count(".cases") > MAX_CASE_DEPTH:
        raise TooLarge(f"cases are nested more than {MAX_CASE_DEPTH} deep")
    for proof, case in zip(proofs.items(len(cases)), cases, strict=True):
        check_no_solution(proof, case)


_METHODS: dict[str, Callable[[Node, System], None]] = {
    "constant": _by_constant,
    "scaling": _by_scaling,
    "solving": _by_solving,
    "line": check_empty_line,
    "plane": check_empty_plane,
    "bernstein": check_empty_box,
    "identity": check_identity,
}
