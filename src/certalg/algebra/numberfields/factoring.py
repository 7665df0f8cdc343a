"""Greatest common divisors and irreducible factors of polynomials over a number field."""

from functools import reduce
from itertools import count
from typing import Any


def gcd(f: Any, g: Any) -> Any:
    """Monic, by Euclid's algorithm in one variable with the contents removed."""
    if not f or not g:
        return _monic(f + g)
    if f.is_constant() or g.is_constant():
        return f**0
    if not f.flat.degrees()[-1] and not g.flat.degrees()[-1]:
        context = f.context()
        bare = [1] * context.start
        common = f.flat.subs(dict(enumerate(bare))).gcd(g.flat.subs(dict(enumerate(bare))))
        return _monic(f.with_element(_weighted(context, common)))
    degrees = [
        (max(pair), k) for k, pair in enumerate(zip(f.degrees(), g.degrees(), strict=True)) if any(pair)
    ]
    longest, k = min(degrees)
    if len(degrees) == 1 and longest > 2 * f.context().field.degree and _norm(f).gcd(_norm(g)).is_constant():
        return f**0  # Euclid's remainders swell most when there is no common factor
    x, contents = f.context().gens()[k], [_content(h, k) for h in (f, g)]
    f, g = _monic(f / contents[0]), _monic(g / contents[1])
    while g:
        degree = g.degrees()[k]
        lead = g // x**degree
        while f and (excess := f.degrees()[k] - degree) >= 0:
            f = f * lead - g * (f // x ** (degree + excess)) * x**excess
        f, g = g, _monic(f / _content(f, k)) if f else f
    return _monic(f * gcd(*contents))


def factors(f: Any) -> list[tuple[Any, int]]:
    """Trager's algorithm: after a shift, the factors of the norm separate those of f."""
    context, found = f.context(), []
    primitive = context.field.from_coordinates([0, 1])
    for step in count():
        if f.is_constant():
            break
        offsets = [primitive * step ** (k + 1) for k in range(context.count)]
        moved = f.compose(*(x + offset for x, offset in zip(context.gens(), offsets, strict=True)))
        for norm, _ in _norm(moved).factor()[1]:
            part = gcd(moved, f.with_element(_weighted(context, norm)))
            # An irreducible norm of full degree belongs to an irreducible polynomial.
            if norm.total_degree() == part.total_degree() * context.field.degree or part.total_degree() == 1:
                back = part.compose(*(x - offset for x, offset in zip(context.gens(), offsets, strict=True)))
                factor, power = f.with_element(_monic(back).flat), 0
                while not f % factor:
                    f, power = f / factor, power + 1
                found.append((factor, power))
    return found


def _norm(f: Any) -> Any:
    context = f.context()
    bare = f.flat.subs(dict.fromkeys(range(context.start), 1))
    return bare.resultant(context.minimal, context.start + context.count)


def _weighted(context: Any, bare: Any) -> Any:
    """Restore the slots that carry the order."""
    return context.from_dict({e[context.start : -1]: c for e, c in bare.terms()}).flat


def _content(f: Any, k: int) -> Any:
    x = f.context().gens()[k]
    return reduce(gcd, (f // x**power % x for power in range(f.degrees()[k] + 1)))


def _monic(f: Any) -> Any:
    return f / f.leading_coefficient() if f else f
