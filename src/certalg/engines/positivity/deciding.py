"""Whether a system of sign conditions has a real solution: each method in turn, the cheapest first."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from typing import Any, TypeAlias

from certalg.engines.positivity.case_splits import split, variables_of
from certalg.engines.positivity.point_search import searched_point, small_point
from certalg.engines.positivity.real_points import RealPoint
from certalg.engines.positivity.sign_conditions import SIGNS, System
from certalg.errors import Undecided
from certalg.extras import optional
from certalg.isolation import report

# A solution, or evidence that there is none.
Decision: TypeAlias = RealPoint | dict[str, Any]
_Method: TypeAlias = Callable[[System], Decision | None]


def decide(system: System) -> Decision:
    tried = []
    for name, method in _methods(system):
        report("Inequalities", name)
        found = method(system)
        if found is not None:
            return found
        tried.append(name)
    optional("clarabel", "a proof by sums of squares")
    raise Undecided(
        f"neither a point nor a proof was found. These were tried: {'; '.join(dict.fromkeys(tried))}"
    )


def _methods(system: System) -> Iterator[tuple[str, _Method]]:
    yield "small rational points", lambda system: _false_constant(system) or small_point(system)
    if find_spec("clarabel"):
        yield "a local search", partial(searched_point, starts=8)
    yield "cases with fewer variables", _by_cases


def _false_constant(system: System) -> dict[str, Any] | None:
    for index, (f, relation) in enumerate(system.conditions):
        value = f.raw.leading_coefficient()
        if f.is_constant() and (0 if value == 0 else value / abs(value)) not in SIGNS[relation]:
            return {"method": "constant", "condition": index}
    return None


def _by_cases(system: System) -> Decision | None:
    cases = split(system) if variables_of(system) else None
    if cases is None:
        return None
    proofs = []
    for case, to_whole in cases.cases:
        try:
            found = decide(case)
        except Undecided:
            return None
        if isinstance(found, RealPoint):
            return to_whole(found)
        proofs.append(found)
    return {**cases.evidence, "cases": proofs}
