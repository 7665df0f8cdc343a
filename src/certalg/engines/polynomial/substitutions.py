"""Polynomials seen in one of their variables, and changes of variables."""

from collections.abc import Iterable, Sequence
from typing import Any

import flint

from certalg.algebra import Field, Polynomial, Ring
from certalg.algebra.fields import Exponents, Univariate
from certalg.engines.polynomial.swell import bounded


def used_variables(polynomials: Iterable[Polynomial]) -> list[int]:
    return sorted({f.ring.variables.index(name) for f in polynomials for name in f.used_variables()})


def degree_in(f: Polynomial, variable: int) -> int:
    """For a polynomial without negative powers; -1 for zero."""
    return int(f.raw.degrees()[variable])


def degrees_of(f: Polynomial) -> list[int]:
    return [max(int(degree), 0) for degree in f.raw.degrees()]


def coefficient_in(f: Polynomial, variable: int, power: int) -> Polynomial:
    x = f.ring.flint_context.gens()[variable]
    return Polynomial(f.ring, f.raw // x**power % x)


def leading_in(f: Polynomial, variable: int) -> Polynomial:
    return coefficient_in(f, variable, max(degree_in(f, variable), 0))


def divide_in(f: Polynomial, divisor: Polynomial, variable: int) -> tuple[Polynomial, Polynomial]:
    """Quotient and remainder, for a divisor whose leading coefficient in the variable is constant."""
    x, quotient = f.ring.gens[variable], f.ring.zero
    degree, lead = degree_in(divisor, variable), leading_in(divisor, variable)
    while (excess := degree_in(f, variable) - degree) >= 0:
        term = leading_in(f, variable) / lead * x**excess
        quotient, f = quotient + term, bounded(f - term * divisor)
    return quotient, f


def substitute(f: Polynomial, variable: int, value: Polynomial) -> Polynomial:
    """Replace one variable, by Horner's rule, so that each product is checked for size."""
    x, rest = f.ring.flint_context.gens()[variable], f.raw
    coefficients = []
    while not rest.is_zero():
        rest, coefficient = divmod(rest, x)
        coefficients.append(Polynomial(f.ring, coefficient))
    total = f.ring.zero
    for coefficient in reversed(coefficients):
        total = bounded(total * value + coefficient)
    return total


def map_exponents(f: Polynomial, images: Sequence[Exponents]) -> Polynomial:
    """Replace each variable by a monomial. The map must be one to one."""
    columns = list(zip(*images, strict=True))
    return f.ring.from_scalars(
        {
            tuple([sum([a * b for a, b in zip(e, column, strict=True)]) for column in columns]): c
            for e, c in f.scalar_terms()
        }
    )


def to_univariate(f: Polynomial, variable: int) -> Univariate:
    terms = {e[variable]: c for e, c in f.scalar_terms()}
    return f.ring.field.univariate([terms.get(power, 0) for power in range(max(terms, default=-1) + 1)])


def from_univariate(ring: Ring, f: Univariate, variable: int) -> Polynomial:
    before, after = ring.zero_exponents[:variable], ring.zero_exponents[variable + 1 :]
    return ring.from_scalars({(*before, power, *after): c for power, c in enumerate(f.coeffs())})


def interpolated(field: Field, points: Iterable[tuple[Any, Any]]) -> Univariate:
    """By Newton's formula, from pairs of a rational node and the value there."""
    total = field.univariate([])
    product = flint.fmpq_poly([1])
    for node, value in points:
        lifted = product if isinstance(total, flint.fmpq_poly) else field.univariate(product.coeffs())
        total += lifted * ((value - total(node)) / product(node))
        product *= flint.fmpq_poly([-node, 1])
    return total


def composed(f: Polynomial, ring: Ring, images: Sequence[Polynomial]) -> Polynomial:
    """With every variable replaced. Nothing may have negative powers."""
    if not images:
        return ring(f)
    return Polynomial(ring, f.raw.compose(*(image.raw for image in images), ctx=ring.flint_context))


def reflected(f: Polynomial) -> Polynomial:
    return f.ring(f.paraconjugate() * f.ring.monomial(degrees_of(f)))


def homogenized(f: Polynomial, degree: int) -> Polynomial:
    """To this total degree, with an auxiliary last variable."""
    return f.ring.with_auxiliary().from_scalars({(*e, degree - sum(e)): c for e, c in f.scalar_terms()})


def at_fractions(
    f: Polynomial, fractions: Sequence[tuple[Polynomial, Polynomial]], degrees: Sequence[int] = ()
) -> Polynomial:
    """f(p1/q1, ...) times each q to the degree of its variable."""
    degrees = degrees or degrees_of(f)
    doubled = Ring([f"w{k}" for k in range(2 * len(degrees))], f.ring.field)
    terms = {
        tuple([a for k, d in zip(e, degrees, strict=True) for a in (k, d - k)]): c
        for e, c in f.scalar_terms()
    }
    return composed(
        doubled.from_scalars(terms), fractions[0][0].ring, [f for pair in fractions for f in pair]
    )


def at_fraction(f: Polynomial, variable: int, p: Polynomial, q: Polynomial, degree: int) -> Polynomial:
    """With p/q for one variable, times q to this degree."""
    fractions = [(x, f.ring.one) for x in f.ring.gens]
    fractions[variable] = (p, q)
    degrees = degrees_of(f)
    degrees[variable] = degree
    return at_fractions(f, fractions, degrees)
