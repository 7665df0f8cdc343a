"""No real solution in one or two variables, by cylindrical decomposition. See proofs/cells.md."""

from collections.abc import Iterable
from itertools import combinations, pairwise
from math import prod

import flint

from ...arithmetic.laurent_polynomials import Body, Polynomial
from ...document import Node
from ...refusals import require, require_room
from ...syntax.number_notation import read_rational
from .isolation_evidence import check_cuts, read_cuts
from .line_polynomials import (
    ONE,
    PLANE,
    Line,
    OnLine,
    X,
    Y,
    coefficient,
    height_bits,
    product_of,
    require_room_for_dense,
)
from .sign_systems import SIGNS, System

PlaneCondition = tuple[Body, str]  # a polynomial in y and x, and its relation to 0
_RESULTANT_BYTES = 256  # about the least that one takes


def check_empty_line(evidence: Node, system: System) -> None:
    (cuts,) = evidence.beside_method("cuts")
    _check_line(cuts, Line.at(flint.fmpq(0)), _in_plane(system, base=None))


def check_empty_plane(evidence: Node, system: System) -> None:
    base, critical, strips, special, lines = evidence.beside_method(
        "base", "critical", "strips", "special", "lines"
    )
    conditions = _in_plane(system, base=base.integer(below=len(system.ring.variables)))
    curves = _irreducible_factors(f for f, _ in conditions)
    _check_strips(critical, strips, curves, conditions)
    # No solution lies on a curve that divides the polynomial of a strict condition.
    forbidden = _irreducible_factors(f for f, relation in conditions if relation == ">")
    _check_special_lines(special, lines, [p for p in curves if p not in forbidden], conditions)


def _in_plane(system: System, *, base: int | None) -> list[PlaneCondition]:
    """The variable `base` becomes x, and the only other one that occurs becomes y."""
    occurring = {k for f, _ in system.conditions for k, degree in enumerate(f.degrees()) if degree > 0}
    require("cells.variables", len(occurring - {base}) <= 1, "too many variables occur")

    def renamed(f: Polynomial) -> Body:
        in_plane = PLANE.constant(0)
        for exponents, number in f.terms().items():
            of_x = 0 if base is None else exponents[base]
            in_plane += PLANE.term(number, (sum(exponents) - of_x, of_x))
        return in_plane

    return [(renamed(f), relation) for f, relation in system.conditions]


def _check_line(cuts_node: Node, line: Line, conditions: list[PlaneCondition]) -> None:
    """No point of the line is a solution."""
    polynomials = [OnLine(line, f) for f, _ in conditions]
    # One that is zero on the whole line has one sign there, as a constant has.
    parts = [f.squarefree_part() if f.degree > 0 else OnLine(line, ONE) for f in polynomials]
    boundary = OnLine(line, product_of([f.body for f in polynomials if f.degree > 0])).squarefree_part()
    cuts = read_cuts(cuts_node)
    roots = check_cuts(cuts, boundary)

    def is_solution(signs: list[int]) -> bool:
        return all(sign in SIGNS[relation] for sign, (_, relation) in zip(signs, conditions, strict=True))

    for cut in cuts:
        signs = [f.sign_at(cut) for f in polynomials]
        require("cells.intervals", not is_solution(signs), f"a cut in {cuts_node.place} is a solution")
    for root in roots:
        pairs = zip(polynomials, parts, strict=True)
        signs = [0 if root.has_root_of(part) else f.sign_at(root.low) for f, part in pairs]
        require("cells.roots", not is_solution(signs), f"a root isolated by {cuts_node.place} is a solution")


def _check_strips(cuts: Node, strips: Node, curves: list[Body], conditions: list[PlaneCondition]) -> None:
    """No solution lies in the open strips between the roots of the critical polynomial."""
    turning = [_resultant(p, p.derivative("y")) for p in curves if not _is_vertical(p)]
    critical = _with_roots_of([*_vertical_or_crossing(curves), *turning])
    count = len(check_cuts(read_cuts(cuts), critical))
    listed = [strip.fields("at", "cuts") for strip in strips.items(count + 1)]
    samples = [read_rational(at) for at, _ in listed]
    reason = "there is not one sample in each strip, from left to right"
    require("cells.strips", all(left < right for left, right in pairwise(samples)), reason)
    signs = [critical.sign_at(x) for x in samples]
    require("cells.strips", all(left * right < 0 for left, right in pairwise(signs)), reason)
    for x, (_, cuts_of_line) in zip(samples, listed, strict=True):
        _check_line(cuts_of_line, Line.at(x), conditions)


def _check_special_lines(
    cuts: Node, lines: Node, curves: list[Body], conditions: list[PlaneCondition]
) -> None:
    """No solution lies on a vertical line that is one of the curves, or where they cross or are singular."""
    singular = [
        _resultant(p, p.derivative("y")).gcd(_resultant(p, p.derivative("x")))
        for p in curves
        if not _is_vertical(p)
    ]
    special = _with_roots_of([*_vertical_or_crossing(curves), *singular])
    roots = check_cuts(read_cuts(cuts), special)
    moduli = [coefficient(p.compose(X, Y), 0) for p in _irreducible_factors([special.body])]
    for (low, high), cuts_of_line in zip(roots, lines.items(len(roots)), strict=True):
        (modulus,) = [m for m in moduli if m(low) * m(high) < 0]
        _check_line(cuts_of_line, Line(modulus, low, high), conditions)


def _irreducible_factors(polynomials: Iterable[Body]) -> list[Body]:
    """Each once, and monic. Constants, zero included, have none."""
    found: list[Body] = []
    for f in polynomials:
        require_room(prod(int(degree) + 1 for degree in f.degrees()) * int(f.total_degree()))
        require_room_for_dense(f)
        _, factors = f.factor()
        monic = [p / p.leading_coefficient() for p, _ in factors]
        found += [p for p in monic if p not in found]
    return found


def _is_vertical(curve: Body) -> bool:
    return bool(curve.degrees()[0] == 0)


def _vertical_or_crossing(curves: list[Body]) -> list[Body]:
    vertical = [p for p in curves if _is_vertical(p)]
    others = [p for p in curves if not _is_vertical(p)]
    require_room(len(others) ** 2 * _RESULTANT_BYTES)
    return vertical + [_resultant(p, q) for p, q in combinations(others, 2)]


def _resultant(p: Body, q: Body) -> Body:
    size = int(p.total_degree() + q.total_degree())
    require_room(size**3 * (height_bits(p) + height_bits(q) + size.bit_length()) // 8)
    return p.resultant(q, "y")


def _with_roots_of(polynomials: list[Body]) -> OnLine:
    """A squarefree polynomial with the roots of these, which are in x alone and not zero."""
    product = product_of(polynomials)
    return OnLine(Line.at(flint.fmpq(0)), product.compose(X, Y)).squarefree_part()
