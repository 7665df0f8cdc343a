"""Two curves on the torus that leave one point, and along which A/B has no common limit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from certalg.algebra import AlgebraicNumber, NumberField, Polynomial, Ring
from certalg.engines.polynomial.substitutions import at_fractions, composed, degree_in, degrees_of
from certalg.engines.roots.field_roots import i_in, real_roots
from certalg.engines.stability.curves import Proof
from certalg.isolation import report


@dataclass(frozen=True)
class _Approach:
    """The curve s = path(t), and the limit of A/B on it, which is None if A/B is unbounded."""

    path: Polynomial
    limit: Any


def two_curves(a: Polynomial, b: Polynomial, point: Sequence[AlgebraicNumber], free: int) -> Proof | None:
    """At a zero of B on the torus, whose coordinates share a field that holds i.

    Near the point each variable is its value there times (1 + ip)/(1 - ip), with a real p. For the variable
    `free` p is s, and for the others a multiple of t. A curve makes s a polynomial in t.
    """
    report("Limits at a singular point")
    field = point[0].field
    plane = Ring(["t", "s"], field)
    _, s = plane.gens
    turns = _turns(s, len(point), free)
    fractions = [(plane.constant(z) * turn, turn.conjugate()) for z, turn in zip(point, turns, strict=True)]
    degrees = list(map(max, degrees_of(a), degrees_of(b)))
    numerator, denominator = (at_fractions(f.ring.changed(field)(f), fractions, degrees) for f in (a, b))
    if not numerator or not denominator:
        return None
    # A branch of B's zeros that is not real leaves the real curves before this depth.
    deepest = 2 * b.degree() ** 2
    first = None
    for approach in _approaches(numerator, denominator, plane.zero, depth=1, deepest=deepest):
        if approach.limit is None:
            return _proof(b, point, free, [approach.path, approach.path], speeds=(1, 2))
        first = first or approach
        if approach.limit != first.limit:
            return _proof(b, point, free, [first.path, approach.path], speeds=(1, 1))
    return None


def _turns(s: Polynomial, count: int, free: int) -> list[Polynomial]:
    """1 + ip for each variable."""
    ring = s.ring
    angles = [multiple * ring.gens[0] for multiple in range(1, count)]
    angles.insert(free, s)
    return [1 + ring.constant(i_in(ring.field)) * angle for angle in angles]


def _approaches(
    numerator: Polynomial, denominator: Polynomial, path: Polynomial, *, depth: int, deepest: int
) -> Iterator[_Approach]:
    """The curves path + c * t^depth. Where B is smaller than for the other c, the next power matters too.

    In `numerator` and `denominator`, s stands for what is added to the path, over t^(depth - 1).
    """
    ring = numerator.ring
    t, s = ring.gens
    numerator, denominator = (composed(f, ring, [t, t * s]) for f in (numerator, denominator))
    numerator_order, numerator_lead = _lowest_in_t(numerator)
    denominator_order, denominator_lead = _lowest_in_t(denominator)
    # So many values of c tell a quotient of the two leads from a constant.
    for c in range(degree_in(numerator_lead, 1) + 2 * degree_in(denominator_lead, 1) + 1):
        above, below = (lead.raw(0, c) for lead in (numerator_lead, denominator_lead))
        if below != 0 and numerator_order >= denominator_order:
            yield _Approach(path + c * t**depth, above / below if numerator_order == denominator_order else 0)
        elif below != 0 and above != 0:
            yield _Approach(path + c * t**depth, None)
    for root in real_roots(denominator_lead) if depth < deepest else ():
        wider = ring.changed(root.field)
        t, s = wider.gens
        step = wider.constant(root)
        moved = [composed(wider(f), wider, [t, s + step]) for f in (numerator, denominator)]
        longer = wider(path) + step * t**depth
        yield from _approaches(moved[0], moved[1], longer, depth=depth + 1, deepest=deepest)


def _lowest_in_t(f: Polynomial) -> tuple[int, Polynomial]:
    """The lowest power of t, and its coefficient."""
    terms = f.scalar_terms()
    order = min(power for (power, _), _ in terms)
    return order, f.ring.from_scalars({(0, k): c for (power, k), c in terms if power == order})


def _proof(
    b: Polynomial,
    point: Sequence[AlgebraicNumber],
    free: int,
    paths: Sequence[Polynomial],
    speeds: Sequence[int],
) -> Proof:
    """An unbounded function differs from itself at twice the speed, so it too gives two curves."""
    field: Any = paths[1].ring.field.join(paths[0].ring.field)
    line = Ring(["t"], field)
    (t,) = line.gens
    # Each coordinate z is w over its conjugate.
    starts = [line.constant(i_in(field) if z == -1 else field.scalar(z + 1) / 2) for z in point]
    curves = []
    for path, speed in zip(paths, speeds, strict=True):
        turns = [composed(turn, line, [speed * t]) for turn in _turns(line(path), len(point), free)]
        curves.append([start * turn for start, turn in zip(starts, turns, strict=True)])
    own = b.ring.field
    primitive = line(own.from_coordinates([0, 1])) if isinstance(own, NumberField) else line.zero
    evidence = {"method": "two_curves", "ring": line, "primitive": primitive, "curves": curves}
    return Proof(evidence, tuple(map(complex, point)))
