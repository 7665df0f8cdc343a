"""Which weighted orders of other systems are orders of certalg, whose weights break ties by grevlex."""

from collections.abc import Sequence
from typing import TypeAlias

from certalg.algebra.orders import MAX_WEIGHT
from certalg.algebra.syntax.places import Place

# The order of a block: a name, or the weights that are compared before grevlex.
Kind: TypeAlias = str | tuple[int, ...]


def before_grevlex(weights: Sequence[int], place: Place) -> Kind:
    if not all(0 <= weight <= MAX_WEIGHT for weight in weights):
        raise place.error(f"a weighted order is read only with weights from 0 to {MAX_WEIGHT:,}")
    return "grevlex" if len(set(weights)) == 1 else tuple(weights)


def before_revlex(weights: Sequence[int], place: Place, advice: str) -> Kind:
    """Weights whose ties go to the monomial with less of the last variable, whatever the degrees.

    If the weights are v, ..., v, w with v <= w, then of two monomials of one weight, that with less of the
    last variable has no lower degree, and with as much it has the same. For all other weights, some tie is
    broken differently.
    """
    if min(weights) < 1:
        raise place.error("this weighted order is read only with positive weights")
    if len(set(weights[:-1])) > 1 or weights[-1] < weights[0]:
        raise place.error(
            f"this weighted order breaks ties differently from certalg's, which uses grevlex: {advice}"
        )
    return before_grevlex(weights, place)


def before_lex(weights: Sequence[int], place: Place, advice: str) -> Kind:
    if len(set(weights)) == 1 and weights[0] > 0:
        return "grlex"
    if len(weights) == 3 and 0 < weights[0] < weights[1] == weights[2]:
        # Within one weight, a higher degree means more of the first variable.
        return before_grevlex(weights, place)
    if len(weights) > 2:
        raise place.error(f"this weighted order breaks ties by lex, and certalg's by grevlex: {advice}")
    # For two variables, more of the first means less of the last.
    return before_revlex(weights, place, advice)
