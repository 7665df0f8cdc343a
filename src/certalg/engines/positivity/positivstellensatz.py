"""Identities that show that a system of sign conditions has no real solution. See proofs/squares.md.

The search looks for a *relation*: products of inequalities times squares, whose sum is zero modulo the
equalities. At a solution each term is then zero, which gives new equalities. It goes on until these make a
product of strict inequalities zero. So a multiplier may have zeros, as those of forms always do.
"""

from collections.abc import Iterator
from typing import Any

from certalg.engines.decision.sign_conditions import System
from certalg.engines.positivity.gram.block_layouts import Layout
from certalg.engines.positivity.gram.equalities import Equalities
from certalg.engines.positivity.gram.gram_programs import FEATURE, Block
from certalg.engines.positivity.gram.identity_lemmas import Lemma, contradiction
from certalg.engines.positivity.gram.program_costs import Budget
from certalg.engines.positivity.gram.relation_search import find_relation
from certalg.extras import optional

EFFORTS = 7  # the effort is the degree of the identity, above that of the conditions
_SECONDS = (5, 3, 5, 3, 4, 2, 3)  # estimated, for each effort
_MOST_LEMMAS = 4
_HIGHEST_POWER = 4  # of the strict inequalities, in the last identity


def refute_by_identity(system: System, effort: int) -> dict[str, Any] | None:
    """Evidence that the system has no real solution, or None. The effort is in range(EFFORTS)."""
    optional("clarabel", FEATURE)
    return _refute(system, _equalities_of(system), [effort], Budget(_SECONDS[effort]), _MOST_LEMMAS)


def _equalities_of(system: System) -> Equalities:
    given = {place: f for place, (f, relation) in enumerate(system.conditions) if relation == "="}
    return Equalities(system.ring, given)


def _refute(
    system: System, equalities: Equalities, efforts: list[int], budget: Budget, lemmas_left: int
) -> dict[str, Any] | None:
    if evidence := _without_squares(system, equalities):
        return evidence
    if not lemmas_left:
        return None
    for blocks in _attempts(system, equalities, efforts):
        relation = find_relation(blocks, equalities, budget)
        if relation is None:
            continue
        lemma = Lemma.of(system, relation)
        if lemma is None:
            continue
        if evidence := lemma.as_contradiction(equalities):
            return evidence
        if known := lemma.larger_ideal(equalities):
            lower = list(range(max(*efforts, 2) + 1))
            if evidence := _refute(lemma.extended_system(), known, lower, budget, lemmas_left - 1):
                return {**evidence, "steps": [lemma.evidence(equalities), *evidence["steps"]]}
    return None


def _attempts(system: System, equalities: Equalities, efforts: list[int]) -> Iterator[list[Block]]:
    """Smaller programs first: they are faster, and their faces are easier to guess."""
    inequalities = {place: f.raw for place, (f, relation) in enumerate(system.conditions) if relation != "="}
    layout = Layout(inequalities, equalities)
    shapes = [(1, True), (2, True), (len(inequalities), True), (2, False), (len(inequalities), False)]
    for effort in efforts:
        tried = []
        for most_factors, is_first_plain in shapes:
            degree = layout.least_degree + effort
            blocks = layout.blocks(degree, most_factors=most_factors, is_first_plain=is_first_plain)
            if blocks and blocks not in tried:
                tried.append(blocks)
                yield blocks


def _without_squares(system: System, equalities: Equalities) -> dict[str, Any] | None:
    """If a product of strict inequalities is in the ideal."""
    strict = [place for place, (_, relation) in enumerate(system.conditions) if relation == ">"]
    choices = [[], *([place] for place in strict), strict]
    for factors in choices:
        power = system.ring.one.raw
        for exponent in range(1, _HIGHEST_POWER + 1 if equalities.generators else 2):
            for place in factors:
                power = equalities.reduce(power * system.conditions[place].polynomial.raw)
            if equalities.reduce(power).is_zero():
                return contradiction(system, equalities, factors * exponent, [])
    return None
