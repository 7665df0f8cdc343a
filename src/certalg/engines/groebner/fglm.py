"""Change of order for a quotient of finite dimension (Faugère, Gianni, Lazard and Mora).

Buchberger's algorithm in lex order swells over QQ; this is linear algebra of the answer's size.
"""

import heapq
from collections.abc import Sequence
from typing import Any

from certalg.algebra import PrimeField
from certalg.algebra.fields import Raw
from certalg.engines.groebner.history import Origin
from certalg.engines.groebner.packing import Packing, Term
from certalg.engines.groebner.reduction import Element, Reducer
from certalg.engines.groebner.staircase import neighbours
from certalg.engines.linear.echelon import echelon, sparse_columns
from certalg.engines.polynomial.modular_images import raw_modulo
from certalg.errors import Rejected
from certalg.isolation import report


def change_order(basis: Reducer, target: Packing, screening_field: PrimeField | None) -> Reducer:
    """The reduced basis in the target's order, smallest leading term first."""
    source, count = basis.packing, len(basis.packing.ring.variables)
    one, variables = (
        source.context.constant(1),
        [source.monomial(x.lowest_exponents()) for x in source.ring.gens],
    )
    # For each term its normal form, and the origin of (normal form - term).
    forms: dict[Term, tuple[Raw, Origin]] = {}
    standard: list[Term] = []
    leads: dict[Term, int] = {}
    span: dict[Any, Raw] = {}
    starts = [(column, source.ring.zero_exponents) for column in range(source.rank)]
    queue: list[tuple[Any, ...]] = sorted((target.size(target.key(term)), term, -1, term) for term in starts)
    while queue:
        _, term, variable, parent = heapq.heappop(queue)
        bits = target.bits(target.key(term))
        if term in forms or any(target.divides(lead, bits) for lead in leads.values()):
            continue
        report("Change of order", f"{len(standard)} standard monomials")
        if variable < 0:
            remainder, parts = basis.reduce(source.context.term(1, source.key(term)))
        else:
            remainder, parts = basis.reduce(variables[variable] * forms[parent][0])
            parts.append((forms[parent][1], variables[variable]))
        forms[term] = remainder, Origin(parts, source.unpack_scalar)
        if _enlarges(span, remainder, screening_field):
            standard.append(term)
            for index, above in enumerate(neighbours(term, count)):
                heapq.heappush(queue, (target.size(target.key(above)), above, index, term))
        else:
            leads[term] = bits
    field = source.ring.field
    solution, _ = echelon(coordinates(source, [forms[term][0] for term in (*standard, *leads)]))
    elements = []
    for column, lead in enumerate(leads, len(standard)):
        weights = {term: c for row, term in enumerate(standard) if (c := -solution[row, column]) != 0}
        weights[lead] = field.scalar(1)
        packed = field.raw(target.context, {target.key(term): c for term, c in weights.items()})
        element = Element.monic(target, packed, [])
        element.origin = Origin(
            [(forms[term][1], -c * one) for term, c in weights.items()], source.unpack_scalar
        )
        if element.lead != lead:
            raise Rejected("an unlucky prime hid a standard monomial")
        elements.append(element)
    return Reducer(target, elements)


def coordinates(packing: Packing, forms: Sequence[Raw], terms: Sequence[Term] = ()) -> Any:
    """A column of coefficients for each form. The rows follow `terms`, then any others that occur."""
    return sparse_columns(packing.ring.field, (form.terms() for form in forms), map(packing.key, terms))


def _enlarges(span: dict[Any, Raw], form: Raw, screening_field: PrimeField | None) -> bool:
    """Add a form to an echelon basis keyed by leading monomials, unless it is in their span."""
    image = form if screening_field is None else raw_modulo(form, screening_field)
    if image is None:
        raise Rejected("an unlucky prime divides a denominator")
    while not image.is_zero():
        key = image.monomial(0)
        if key not in span:
            span[key] = image / image.leading_coefficient()
            return True
        image = image - span[key] * image.leading_coefficient()
    return False
