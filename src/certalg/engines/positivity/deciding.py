"""Whether a system of sign conditions has a real solution: each method in turn, the cheapest first."""

from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from typing import Any, TypeAlias

from certalg.engines.decision.cylindrical import decide_exactly
from certalg.engines.decision.real_points import RealPoint
from certalg.engines.decision.sign_conditions import System, meets
from certalg.engines.positivity.bernstein import refute_by_cells
from certalg.engines.positivity.case_splits import split, variables_of
from certalg.engines.positivity.point_search import searched_point, small_point
from certalg.engines.positivity.positivstellensatz import EFFORTS, refute_by_identity
from certalg.errors import Undecided
from certalg.extras import optional
from certalg.isolation import report

_FEW_CELLS = 200
_MANY_CELLS = 20_000
_MOST_SPLIT_VARIABLES = 12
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
    if len(variables_of(system)) <= 2:
        yield "an exact decomposition", decide_exactly
    has_solver = find_spec("clarabel") is not None
    if has_solver:
        yield "sums of squares", partial(refute_by_identity, effort=0)
        yield "a local search", partial(searched_point, starts=8)
    yield "Bernstein cells", partial(refute_by_cells, most_cells=_FEW_CELLS)
    # Cases that end in two variables always decide. Others repeat this whole list, so they come last.
    ends_in_plane = _ends_in_plane(system)
    if ends_in_plane:
        yield "cases with fewer variables", _by_cases
    if has_solver:
        for effort in range(1, EFFORTS):
            yield "sums of squares", partial(refute_by_identity, effort=effort)
            if effort == 1:
                yield "a local search", partial(searched_point, starts=40)
    yield "Bernstein cells", partial(refute_by_cells, most_cells=_MANY_CELLS)
    if not ends_in_plane and split(system):
        yield "cases with fewer variables", _by_cases


def _ends_in_plane(system: System) -> bool:
    if _false_constant(system) or len(variables_of(system)) <= 2:
        return True
    if len(variables_of(system)) > _MOST_SPLIT_VARIABLES or (cases := split(system)) is None:
        return False
    return all(_ends_in_plane(case) for case, _ in cases.cases)


def _false_constant(system: System) -> dict[str, Any] | None:
    for index, (f, relation) in enumerate(system.conditions):
        value = f.raw.leading_coefficient()
        if f.is_constant() and not meets(value, relation):
            return {"method": "constant", "condition": index}
    return None


def _by_cases(system: System) -> Decision | None:
    cases = split(system)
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
