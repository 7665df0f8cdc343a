"""Why claimed rows are no Gröbner basis of a module."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from operator import le

from certalg.algebra import Matrix, Polynomial
from certalg.algebra.fields import Raw
from certalg.certificates.fault_words import module_word, row_text
from certalg.engines.groebner.module_basis import ModuleBasis
from certalg.engines.groebner.packing import Packing, Term
from certalg.engines.groebner.reduction import Element, Reducer

_LONG = 200  # terms


def basis_faults(true: ModuleBasis, claimed: Matrix) -> Iterator[str]:
    """A basis lies in the module, and has a divisor of each leading term of the true one."""
    packing = true.reducer.packing
    module = module_word(true.generators)
    elements = {
        k: Element.monic(packing, _packed(packing, row), []) for k, row in enumerate(claimed) if any(row)
    }
    known = {element.key: element.packed for element in true.elements}
    for k, element in elements.items():
        is_known = element.key in known and known[element.key] == element.packed
        if not is_known and (rest := _remainder(true.reducer, element.packed)):
            yield f"element {k} is outside the {module}: it leaves the remainder {rest}"
    for needed in true.elements:
        if not any(_divides(element.lead, needed.lead) for element in elements.values()):
            yield from _omissions(packing, elements, true.generators)
            missed = row_text(packing.unpack(needed.packed))
            yield f"the polynomial part of the {module} holds {missed}, which is missed"


def _omissions(packing: Packing, elements: dict[int, Element], generators: Matrix) -> Iterator[str]:
    """What Buchberger's criterion finds, which says more to the author of the rows than a missing term."""
    divisors = Reducer(packing, elements.values())
    for (i, a), (j, b) in combinations(elements.items(), 2):
        is_needed = a.lead[0] == b.lead[0] and (packing.rank > 1 or any(map(min, a.lead[1], b.lead[1])))
        if is_needed and (rest := _remainder(divisors, _s_polynomial(packing, a, b))):
            yield f"the S-pair of elements {i} and {j} leaves the remainder {rest}"
    for k, row in enumerate(generators):
        if any(row) and (rest := _remainder(divisors, _packed(packing, row))):
            yield f"generator {k} is missed: it leaves the remainder {rest}"


def _s_polynomial(packing: Packing, a: Element, b: Element) -> Raw:
    term = packing.context.term
    common = term(1, packing.key((a.lead[0], tuple(map(max, a.lead[1], b.lead[1])))))
    return common / term(1, a.key) * a.packed - common / term(1, b.key) * b.packed


def _packed(packing: Packing, row: Sequence[Polynomial]) -> Raw:
    """Cleared of negative powers."""
    unit = row[0].ring.monomial([-min(powers) for powers in zip(*(f.shift for f in row), strict=True)])
    return packing.pack([packing.ring(unit * f) for f in row])


def _remainder(divisors: Reducer, packed: Raw) -> str | None:
    """As text, unless it is zero. A long one keeps its tail, which could grow exponentially."""
    rest, _ = divisors.reduce(
        packed, until=lambda row: len(row) > _LONG and not divisors.divisor(row.monomial(0))
    )
    return None if rest.is_zero() else row_text(divisors.packing.unpack(rest))


def _divides(divisor: Term, multiple: Term) -> bool:
    return divisor[0] == multiple[0] and all(map(le, divisor[1], multiple[1]))
