"""Generators that are a Gröbner basis as they stand, as the gates of a circuit are in the right order."""

from collections.abc import Callable

from certalg.algebra import Matrix, MonomialOrder, Polynomial
from certalg.engines.groebner.pairs import Pairs
from certalg.engines.groebner.reduction import Element, Reducer


def is_basis(divisors: Reducer) -> bool:
    """Buchberger's criterion, which stops at the first S-pair that leaves a remainder."""
    elements = sorted(divisors.elements, key=lambda element: element.size)
    pairs = Pairs(divisors.packing)
    for count, element in enumerate(elements):
        pairs.update(elements[:count], element)
    for pair in sorted(pairs.waiting, key=lambda pair: pair.sugar):
        packed, _ = pair.s_polynomial(divisors.packing)
        if divisors.quotients(packed) is None:
            return False
    return True


def with_coprime_leads(divisors: Reducer) -> list[Element]:
    """Some elements of an ideal whose leading terms share no variable. They are a basis of their own ideal.

    Powers of one variable come first, and of those the shortest, since division by them makes nothing longer.
    """
    chosen = []
    taken: set[int] = set()
    supports = {e: {k for k, power in enumerate(e.lead[1]) if power} for e in divisors.elements}
    for element in sorted(supports, key=lambda element: (len(supports[element]), len(element.packed))):
        if taken.isdisjoint(supports[element]):
            taken |= supports[element]
            chosen.append(element)
    return chosen


def has_coprime_leads(divisors: Reducer) -> bool:
    """Whether they are a basis of an ideal by the product criterion alone."""
    return divisors.packing.rank == 1 and len(with_coprime_leads(divisors)) == len(divisors.elements)


def triangular_order(generators: Matrix) -> MonomialOrder | None:
    """A lex order in which each generator with several variables leads with a power of its own variable."""
    count = len(generators.ring.variables)
    supports = {f: _variables(f) for (f,) in generators}
    heads = {f: _monic_variables(f) for f, support in supports.items() if len(support) > 1}
    defined = _peeled(heads, supports, lambda variable: variable)
    if not defined:
        return None
    if all(variable == min(supports[f]) for variable, f in defined.items()):
        return MonomialOrder.plain("lex", count)

    # Terms cancel soonest if each variable is replaced as early as it can be, the shallowest first.
    depths = [0] * count
    for variable, f in reversed(defined.items()):
        depths[variable] = 1 + max(depths[other] for other in supports[f])
    defined = _peeled({f: {variable} for variable, f in defined.items()}, supports, depths.__getitem__)
    # An input comes right after the last definition that uses it, for the same reason.
    places = {other: (place, 1) for place, f in enumerate(defined.values()) for other in supports[f]}
    places |= {variable: (place, 0) for place, variable in enumerate(defined)}
    ranking = sorted(range(count), key=lambda variable: places.get(variable, (count, 0)))
    return MonomialOrder((("lex", tuple(ranking)),))


def partly_triangular_order(generators: Matrix) -> MonomialOrder:
    """A lex order in which many generators lead with a power of their own variable, if not all can."""
    ascending: list[int] = []
    for f in sorted(generators.nonzero_entries(), key=lambda f: (len(_variables(f)), len(f))):
        if heads := _monic_variables(f).difference(ascending):
            head = min(heads)
            ascending += [*sorted(_variables(f).difference(ascending, [head])), head]
    others = set(range(len(generators.ring.variables))).difference(ascending)
    return MonomialOrder((("lex", (*sorted(others), *reversed(ascending))),))


def _peeled(
    heads: dict[Polynomial, set[int]], supports: dict[Polynomial, set[int]], rank: Callable[[int], int]
) -> dict[int, Polynomial]:
    """Take away one generator after another, each with a head that no other has. Empty if some remain."""
    users: dict[int, set[Polynomial]] = {}
    for f in heads:
        for variable in supports[f]:
            users.setdefault(variable, set()).add(f)
    defined: dict[int, Polynomial] = {}
    while len(defined) < len(heads):
        free = [v for v, using in users.items() if len(using) == 1 and v in heads[next(iter(using))]]
        if not free:
            return {}
        head = min(free, key=lambda variable: (rank(variable), variable))
        (defined[head],) = users[head]
        for variable in supports[defined[head]]:
            users[variable].remove(defined[head])
    return defined


def _variables(f: Polynomial) -> set[int]:
    return {k for k, degree in enumerate(f.raw.degrees()) if degree > 0}


def _monic_variables(f: Polynomial) -> set[int]:
    """Those whose highest power has a constant coefficient."""
    monomials = [exponents for exponents, _ in f.scalar_terms()]
    degrees = list(map(max, zip(*monomials, strict=True)))
    return {k for k in _variables(f) if all(sum(e) == e[k] for e in monomials if e[k] == degrees[k])}
