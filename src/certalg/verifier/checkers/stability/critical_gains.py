"""The gains at which the stability of B(k) can change. See proofs/ranges.md."""

from math import prod
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Body, Polynomial
from ...document import Node
from ...refusals import require, require_room
from ..positivity.line_polynomials import PLANE, height_bits, require_room_for_dense
from .circle_algebra import NOT_CAUSAL, Delays, bilinear, chebyshev

# The family


def read_family(substitution: Node, b: Polynomial, parameter: str, convention: str) -> Polynomial:
    """P(k, u, v), which has no zero in the closed bidisc exactly at the gains k at which B is stable.

    The substitution leaves the gain out. If B has fewer than two other variables, P lacks v, or u and v.
    """
    index = b.ring.variables.index(parameter)
    others = [name for name in b.ring.variables if name != parameter]
    laurent = b.ring.with_variables(*others, parameter).with_inverses()
    gain_last = b.mapped(laurent, lambda e: (*e[:index], *e[index + 1 :], e[index]))
    if convention == "continuous":
        substitution.items(0)
        p = bilinear(gain_last, len(others))
    else:
        delays = Delays(substitution, gain_last, convention, dimensions=len(others))
        require("range.cone", delays.is_causal, NOT_CAUSAL)
        p = delays.substituted(gain_last)
    return p.mapped(b.ring.with_variables("k", "u", "v"), lambda e: (e[-1], *e[:-1], 0)[:3])


# The boundary polynomial


def boundary_polynomial(p: Polynomial) -> Polynomial:
    """T(k, x). A zero of P on the torus gives it a root x in [-2, 2], and such a root makes k unstable."""
    plane = p.ring.with_variables("k", "x")
    _, degree_in_u, degree_in_v = p.degrees()
    if all(any(e[1:]) for e in p.terms()):  # P(k, 0, 0) is zero
        return plane.zero
    if degree_in_u == degree_in_v == 0:
        return p.mapped(plane, lambda e: e[:2])
    # The variable to eliminate must occur. That of the lower degree gives T the lower degree in k.
    if degree_in_v == 0 or 0 < degree_in_u < degree_in_v:
        p = p.mapped(p.ring, lambda e: (e[0], e[2], e[1]))

    _, n, m = p.degrees()
    reflection = p.mapped(p.ring, lambda e: (e[0], n - e[1], m - e[2]))
    resultant = p.ring.from_body(_resultant(p.body, reflection.body, 2))

    # The resultant over u^(n * m) is c_0 plus the sum of the c_j * (u^j + u^-j).
    def c(j: int) -> Polynomial:
        return resultant.part(lambda e: e[1] == n * m + j).mapped(plane, lambda e: (e[0], 0))

    last = resultant.degrees()[1] - n * m
    require_room(last**3 // 16)  # all the steps below
    _, x = plane.gens()
    sums = chebyshev(plane.constant(2), x, x)  # u^j + u^-j, as polynomials in x = u + 1/u
    return sum((c(j) * next(sums) for j in range(1, last + 1)), start=c(0))


# The critical polynomial


def critical_polynomial(t: Polynomial) -> Body:
    """C(k) over QQ. It is not zero, and between its real roots the verdict is constant.

    It lies in `PLANE`, whose variable y stands for k.
    """
    ring = t.ring
    norm = _resultant(t.body, ring.minimal, 2) if ring.field else t.body
    norm = PLANE.from_dict({exponents[:2]: number for exponents, number in norm.terms()})
    require_room_for_dense(norm, norm)
    at_ends = norm.subs({"x": 2}) * norm.subs({"x": -2})
    if at_ends.is_zero():
        return PLANE.constant(1)  # no gain is stable
    simple = norm / norm.gcd(norm.derivative("x"))
    if simple.is_constant():
        return at_ends
    return at_ends * _resultant(simple, simple.derivative("x"), 1)


# Resultants


def _resultant(f: Body, g: Body, variable: int) -> Body:
    """With respect to the variable of this number. Number 0 is the gain, and a primitive element is last."""
    if f.is_zero():
        return f
    m = int(f.degrees()[variable])
    n = int(g.degrees()[variable])
    bounds = [n * int(a) + m * int(b) for a, b in zip(f.degrees(), g.degrees(), strict=True)]
    bounds[variable] = 0
    bits = (m + n) * (height_bits(f) + height_bits(g) + (len(f) + len(g)).bit_length())
    require_room((m + n) * prod(bound + 1 for bound in bounds) * bits // 8)
    if any(bounds[1:]):
        return f.resultant(g, variable)

    # Only the gain remains, and Newton's interpolation in it is far quicker.
    require_room(bounds[0] ** 2 * bounds[0].bit_length())
    total = flint.fmpq_poly()
    nodes = flint.fmpq_poly([1])  # its roots are the gains at which `total` is right
    gain = 0
    while nodes.degree() <= bounds[0]:
        first = _in_one_variable(f.subs({0: gain}))
        second = _in_one_variable(g.subs({0: gain}))
        # A resultant commutes with the substitution where both degrees are full.
        if (first.degree(), second.degree()) == (m, n):
            total += nodes * ((first.resultant(second) - total(gain)) / nodes(gain))
            nodes *= flint.fmpq_poly([-gain, 1])
        gain += 1
    absent = (0,) * (len(bounds) - 1)
    return f.context().from_dict({(power, *absent): c for power, c in enumerate(total.coeffs()) if c})


def _in_one_variable(f: Body) -> Any:
    dense = flint.fmpq_poly()
    for exponents, number in f.terms():
        dense[int(sum(exponents))] = number
    return dense
