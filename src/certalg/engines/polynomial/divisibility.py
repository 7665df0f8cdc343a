"""Division, greatest common divisors and factors of polynomials."""

from collections.abc import Iterable

from certalg.algebra import Polynomial, Ring
from certalg.engines.polynomial.clearing import clearing_unit


def quotient(f: Polynomial, divisor: Polynomial) -> Polynomial:
    """The quotient of division by leading terms; in a Laurent ring, after monomial factors are removed."""
    a, b = (clearing_unit(f.ring, [g]) for g in (f, divisor))
    return Polynomial(f.ring, (a * f).raw // (b * divisor).raw) * b / a


def remainder(f: Polynomial, divisor: Polynomial) -> Polynomial:
    """For polynomials without negative powers."""
    return Polynomial(f.ring, f.raw % divisor.raw)


def gcd(ring: Ring, polynomials: Iterable[Polynomial]) -> Polynomial:
    """The monic gcd, which in a Laurent ring has no monomial factor; zero if all are."""
    common = ring.zero
    for f in sorted(polynomials, key=len):
        if f and not common.is_unit():
            common = Polynomial(ring, common.raw.gcd((f * clearing_unit(ring, [f])).raw))
    return common


def lcm(ring: Ring, polynomials: Iterable[Polynomial]) -> Polynomial:
    """A least common multiple of non-zero polynomials, which need not be monic."""
    total = ring.one
    for f in polynomials:
        total *= f / gcd(ring, [total, f])
    return total


def irreducible_factors(f: Polynomial) -> list[Polynomial]:
    """Those that are not units, with repetition, the smallest first."""
    _, powers = (f * clearing_unit(f.ring, [f])).raw.factor()
    factors = [Polynomial(f.ring, raw) for raw, exponent in powers for _ in range(exponent)]
    return sorted(factors, key=lambda factor: (factor.degree(), len(factor), str(factor)))


def leading_coefficient(f: Polynomial) -> Polynomial:
    return f.ring.constant(f.raw.leading_coefficient())
