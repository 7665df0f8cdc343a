"""A denominator that depends on a gain, and the polynomial whose real roots hold every change of verdict."""

from dataclasses import dataclass
from itertools import count
from typing import Any

import flint

from certalg.algebra import QQ, NumberField, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.engines.polynomial.norms import flattened, modulus_in, norm
from certalg.engines.polynomial.substitutions import at_fractions, composed, degrees_of, interpolated
from certalg.engines.stability.delays import support_in_delays
from certalg.isolation import report


@dataclass(frozen=True)
class Family:
    """`in_delays` is P(k, u, v), which has no zero in the closed bidisc exactly at the stable gains k.

    `substitution` has the monomial that replaced each variable but the gain, and is empty in continuous time.
    """

    in_delays: Polynomial
    substitution: list[Polynomial]

    @classmethod
    def of(cls, b: Polynomial, parameter: str, convention: str) -> "Family":
        """B has one or two variables beside the parameter."""
        others = [name for name in b.ring.variables if name != parameter]
        b = Ring([parameter, *others], b.ring.field, b.ring.laurent)(b)
        if convention == "continuous":
            ring = b.ring.without_inverses()
            k, *delays = ring.gens
            p = at_fractions(ring(b), [(k, ring.one), *((1 - z, 1 + z) for z in delays)])
            return cls(_in_three_variables(dict(p.scalar_terms()), ring), [])
        moved, images = support_in_delays([e[1:] for e in b.terms()], others, convention)
        terms = {(e[0], *moved[e[1:]]): c for e, c in b.scalar_terms()}
        laurent = Ring(others, QQ, laurent=True)
        return cls(_in_three_variables(terms, b.ring), list(map(laurent.monomial, images)))

    def member(self, gain: Any) -> Polynomial:
        """At a rational gain, in u and v."""
        delays = Ring(["u", "v"], self.in_delays.ring.field)
        return composed(self.in_delays, delays, [delays(gain), *delays.gens])

    @property
    def orders(self) -> tuple[int, int]:
        """The higher and the lower of the degrees in the delays."""
        _, *degrees = degrees_of(self.in_delays)
        return max(degrees), min(degrees)

    def boundary(self) -> Polynomial:
        """T(k, x): the resultant of P and its reflection, in x = u + 1/u. The verifier forms the same one."""
        report("Stable gains", "the resultant")
        p = self.in_delays
        plane = Ring(["k", "x"], p.ring.field)
        terms = dict(p.scalar_terms())
        if all(any(e[1:]) for e in terms):
            return plane.zero
        _, n, m = degrees_of(p)
        if n == m == 0:
            return plane.from_scalars({e[:2]: c for e, c in terms.items()})
        if m == 0 or 0 < n < m:
            terms = {(a, j, i): c for (a, i, j), c in terms.items()}
            n, m = m, n
        reflection: dict[Exponents, Any] = {(a, n - i, m - j): c for (a, i, j), c in terms.items()}
        resultant = _resultant_in_last(p.ring.from_scalars(terms), p.ring.from_scalars(reflection))
        _, x = plane.gens
        sums = [plane(2), x]  # u^j + u^-j
        while len(sums) <= n * m:
            sums.append(x * sums[-1] - sums[-2])
        total = plane.zero
        for j, in_x in enumerate([plane.one, *sums[1:]]):
            in_gain: dict[Exponents, Any] = {
                (e[0], 0): c for e, c in resultant.scalar_terms() if e[1] == n * m + j
            }
            total += plane.from_scalars(in_gain) * in_x
        return total


def support_of(b: Polynomial, parameter: str) -> Polynomial:
    """The sum of the monomials in the other variables that occur in B for some gain."""
    index = b.ring.variables.index(parameter)
    return b.ring.changed(QQ).from_terms({(*e[:index], 0, *e[index + 1 :]): 1 for e, _ in b.scalar_terms()})


def critical_polynomial(boundary: Polynomial) -> Polynomial:
    """Over QQ, in the gain. Between its real roots, no root x of T enters or leaves [-2, 2]."""
    report("Stable gains", "the critical gains")
    line = Ring(["k"])
    rational = norm(boundary).raw
    critical = rational.subs({1: 2}) * rational.subs({1: -2})
    if critical.is_zero():
        return line.one
    simple = rational / rational.gcd(rational.derivative(1))
    if not simple.is_constant():
        critical *= _resultant(simple, simple.derivative(1), 1)
    return line.from_scalars({(int(e[0]),): c for e, c in critical.terms()})


def _in_three_variables(terms: dict[Exponents, Any], ring: Ring) -> Polynomial:
    return Ring(["k", "u", "v"], ring.field).from_scalars({(*e, 0)[:3]: c for e, c in terms.items()})


def _resultant_in_last(f: Polynomial, g: Polynomial) -> Polynomial:
    field = f.ring.field
    resultant = _resultant(flattened(f), flattened(g), 2)
    if not isinstance(field, NumberField):
        return Polynomial(f.ring, resultant)
    coordinates: dict[Exponents, list[Any]] = {}
    for (*exponents, power), number in (resultant % modulus_in(field, resultant.context())).terms():
        coordinates.setdefault(tuple(map(int, exponents)), [0] * field.degree)[power] = number
    return f.ring.from_scalars({e: field.from_coordinates(c) for e, c in coordinates.items()})


def _resultant(f: Any, g: Any, variable: int) -> Any:
    """If only the gain remains, interpolation in it is far quicker than FLINT's subresultants."""
    rest = [degree for h in (f, g) for index, degree in enumerate(h.degrees()) if index not in (0, variable)]
    if any(rest):
        return f.resultant(g, variable)
    degrees = [int(h.degrees()[variable]) for h in (f, g)]
    bound = f.degrees()[0] * degrees[1] + g.degrees()[0] * degrees[0]
    points: list[tuple[int, Any]] = []
    for gain in count():
        first, second = (_dense(h.subs({0: gain}), variable) for h in (f, g))
        if [first.degree(), second.degree()] == degrees:
            points.append((gain, first.resultant(second)))
        if len(points) > bound:
            break
    total = interpolated(QQ, points)
    absent = (0,) * (f.context().nvars() - 1)
    return QQ.raw(f.context(), {(power, *absent): c for power, c in enumerate(total.coeffs()) if c})


def _dense(f: Any, variable: int) -> Any:
    terms = {int(exponents[variable]): c for exponents, c in f.terms()}
    return flint.fmpq_poly([terms.get(power, 0) for power in range(max(terms, default=0) + 1)])
