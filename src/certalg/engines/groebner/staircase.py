"""What the leading terms of a basis say about the quotient."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import prod

from certalg.algebra import FunctionField, Matrix, NumberField
from certalg.algebra.fields import Exponents
from certalg.engines.groebner.packing import Term
from certalg.engines.groebner.reduction import Reducer

MAX_ROOTS = 100_000
_LARGEST_COVER = 10


def bezout_number(generators: Matrix) -> int:
    """The product of the degrees of a square polynomial system over QQ or GF(p); otherwise 0."""
    ring = generators.ring
    if (
        ring.laurent
        or isinstance(ring.field, NumberField | FunctionField)
        or generators.shape != (len(ring.variables), 1)
    ):
        return 0
    product = prod(max(f.degree(), 0) for (f,) in generators)
    return product if product <= MAX_ROOTS and ring.variables else 0


def neighbours(term: Term, count: int) -> Iterator[Term]:
    """The term times each of the first `count` variables."""
    column, exponents = term
    for i in range(count):
        yield column, (*exponents[:i], exponents[i] + 1, *exponents[i + 1 :])


def free_variables(basis: Reducer, count: int) -> list[int]:
    """Those of the first `count` variables that have, in some column, no power as a leading term."""
    leads = [element.lead for element in basis.elements]
    return [
        i for i in range(count) if len({column for column, e in leads if sum(e) == e[i]}) < basis.packing.rank
    ]


def standard_terms(
    basis: Reducer, count: int, limit: int, max_degree: int | None = None
) -> list[Term] | None:
    """The standard terms in the first `count` variables, ascending; None if more than `limit`."""
    packing = basis.packing
    found: list[Term] = []
    layer, degree = standard_above(None, basis, count), 0
    while layer and (max_degree is None or degree <= max_degree):
        found += layer
        if len(found) > limit:
            return None
        layer, degree = standard_above(layer, basis, count), degree + 1
    return sorted(found, key=lambda term: packing.size(packing.key(term)))


def standard_above(layer: list[Term] | None, basis: Reducer, count: int) -> list[Term]:
    """From all standard terms of one degree, those of the next; from None, those of degree 0."""
    packing, leads = basis.packing, {element.lead for element in basis.elements}
    if layer is None:
        return [term for j in range(packing.rank) if (term := (j, packing.ring.zero_exponents)) not in leads]
    reached = Counter(above for term in layer for above in neighbours(term, count))
    return [
        term
        for term, ways in reached.items()
        if ways + term[1].count(0) == len(term[1]) and term not in leads
    ]


def dimension(leads: Sequence[Term], columns: int, count: int) -> int:
    """The Krull dimension of the quotient by these terms; -1 if it is zero."""
    cover = count + 1
    for column in range(columns):
        cover = _smallest_cover([support(e) for j, e in leads if j == column], cover)
    return count - cover


def has_codimension(basis: Reducer, codimension: int) -> bool:
    """Whether an ideal with this many generators has that codimension. False where it is slow to tell."""
    count = len(basis.packing.ring.variables)
    if codimension >= count:
        return codimension == count and not free_variables(basis, count)
    supports = list({support(element.lead[1]) for element in basis.elements})
    return codimension <= _LARGEST_COVER and _smallest_cover(supports, codimension) == codimension


def support(exponents: Exponents) -> frozenset[int]:
    return frozenset(index for index, exponent in enumerate(exponents) if exponent)


def _smallest_cover(supports: list[frozenset[int]], bound: int) -> int:
    """The fewest variables that meet every support, or `bound` if that is no more."""
    if not supports or bound == 0:
        return 0
    for variable in min(supports, key=len):
        bound = 1 + _smallest_cover([s for s in supports if variable not in s], bound - 1)
    return bound
