"""Division, greatest common divisors and factors of polynomials."""

from collections.abc import Iterable

from certalg.algebra import Polynomial, Ring
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.swell import MAX_POLYNOMIAL_BYTES, Total

_PIECE = 1024  # degrees


def quotient(f: Polynomial, divisor: Polynomial) -> Polynomial:
    """The quotient of division by leading terms; in a Laurent ring, after monomial factors are removed."""
    a, b = (clearing_unit(f.ring, [g]) for g in (f, divisor))
    return _bounded_quotient(a * f, b * divisor) * b / a


def _bounded_quotient(f: Polynomial, divisor: Polynomial) -> Polynomial:
    """In one variable a long quotient is found in pieces, since x^n over 5x - 1 has n^2 digits."""
    ring = f.ring
    total = ring.zero
    is_long = f.degree() - divisor.degree() > _PIECE and len(divisor) > 1
    if is_long and len(names := {*f.used_variables(), *divisor.used_variables()}) == 1:
        x = ring.gens[ring.variables.index(names.pop())]
        size = Total(MAX_POLYNOMIAL_BYTES)
        pieces = []
        while (excess := f.degree() - divisor.degree()) > _PIECE:
            power = x ** (excess - _PIECE)
            piece, rest = (Polynomial(ring, raw) for raw in divmod(f.raw, (divisor * power).raw))
            size.add(piece)
            pieces.append(piece * power)
            f = rest
        while len(pieces) > 1:  # in pairs, so that no long sum is copied for each piece
            pieces = [sum(pieces[k : k + 2], ring.zero) for k in range(0, len(pieces), 2)]
        (total,) = pieces
    return total + Polynomial(ring, f.raw // divisor.raw)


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
