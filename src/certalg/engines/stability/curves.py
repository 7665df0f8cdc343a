"""The complete test in one variable, applied to a curve in the polydisc."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import prod
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.algebra.numberfields.field import ball_of
from certalg.algebra.numberfields.radicals import round_ball
from certalg.engines.inverses.bezout import partition_of_one
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.rounding import ball_polynomial
from certalg.engines.polynomial.substitutions import reflected
from certalg.engines.roots import approximations
from certalg.engines.roots.approximations import PRECISIONS
from certalg.engines.stability.polydisc_forms import (
    Image,
    fixed_point_terms,
    magnitude,
    real_form,
    restricted,
)
from certalg.errors import LimitExceeded
from certalg.isolation import report

_QUICK_PRECISION = 512
# A root of multiplicity m is placed to about 1/m of the precision.
_SHARES = (4, 16, 64, 256)
_SETTLED = 2.0**-200


@dataclass(frozen=True)
class Proof:
    """Evidence that there is no pole in the closed polydisc; or that there is one, near `point`."""

    evidence: dict[str, Any]
    point: tuple[complex, ...] | None = None

    @property
    def stable(self) -> bool:
        return self.point is None

    @classmethod
    def of_pole(cls, b: Polynomial, images: Sequence[Image], at: Sequence[Any], **evidence: Any) -> "Proof":
        """From the pole's place on the restriction, which may be the conjugate of the right one."""
        with flint.ctx.workprec(max(256, flint.ctx.prec)):
            places = [
                [flint.acb(c.real, sign * c.imaginary) * _power(at, c.powers) for c in images]
                for sign in (1, -1)
            ]
            places += [[z.conjugate() for z in place] for place in places]
            best = min(places, key=lambda place: _modulus(b, place))
        restriction = [[[c.real, c.imaginary], c.powers] for c in images]
        return cls(
            {"method": evidence.pop("method"), "restriction": restriction, **evidence},
            tuple(map(_clean, best)),
        )


def on_curve(a: Polynomial, b: Polynomial, images: Sequence[Image]) -> Proof | None:
    """A stable proof is about the curve alone. None if a vanishes wherever b does on it."""
    numerator, denominator = restricted(a, images), restricted(b, images)
    if not numerator:
        return None
    if not denominator:
        (u,) = numerator.ring.gens
        lines = (k * u - 1 for k in range(1, numerator.degree() + 2))
        factor = next(f for f in lines if gcd(u.ring, [f, numerator]) == 1)
        return _by_factor(b, images, numerator, factor, denominator)
    rest, real = denominator, real_form(denominator)
    while (common := gcd(numerator.ring, [numerator, rest])) != 1:
        rest /= common
    for precision in PRECISIONS:
        if found := lattice(real, precision) or lattice(real, 8 * precision):
            return Proof(found)
        if rest != denominator and lattice(real_form(rest), precision):
            return None
        if precision == PRECISIONS[0] and (factor := gcd(numerator.ring, [rest, reflected(rest)])) != 1:
            return _by_factor(b, images, numerator, factor, denominator / factor)
        if precision > _QUICK_PRECISION:
            report("Stability in one variable", f"{precision} bits")
        candidates = _searched_roots(denominator, precision)
        proof = partial(Proof.of_pole, b, images)
        if pole := _by_newton(numerator, denominator, precision, candidates, proof):
            return pole
    raise LimitExceeded(f"a zero is too near the unit circle to place with {PRECISIONS[-1]} bits")


def pole_near(a: Polynomial, b: Polynomial, start: Any) -> Proof | None:
    """For coprime a and b in one variable: the root of b that `start` leads to, if it is in the disc."""
    images = [Image.monomial(1)]
    numerator, denominator = restricted(a, images), restricted(b, images)
    if not numerator or denominator.is_constant():
        return None
    simple = approximations.squarefree(denominator)
    on_circle = gcd(numerator.ring, [simple, reflected(simple)])
    root = start
    for precision in PRECISIONS:
        with flint.ctx.workprec(2 * precision):
            f = ball_polynomial(simple)
            if (root := approximations.polished(f, root)) is None:
                return None
            # A root of f is this near.
            distance = f.degree() * abs(f(root) / f.derivative()(root))
            if abs(root) - distance > 1:
                return None
            is_inside = abs(root) + distance < 1
            if not is_inside and distance < _SETTLED and _has_root_at(on_circle, root):
                return _by_factor(b, images, numerator, on_circle, denominator / on_circle, root)
        if is_inside and (
            pole := _by_newton(numerator, denominator, precision, [root], partial(Proof.of_pole, b, images))
        ):
            return pole
    return None


def _has_root_at(f: Polynomial, z: Any) -> bool:
    values = ball_polynomial(f)
    return bool(abs(values(z)) < _SETTLED * abs(values.derivative()(z)))


def _searched_roots(f: Polynomial, precision: int) -> Iterator[Any]:
    """At the working precision of whoever iterates."""
    yield from approximations.some_roots(ball_polynomial(f))
    if precision > _QUICK_PRECISION:
        yield from approximations.all_roots(f)


def _by_factor(
    b: Polynomial,
    images: Sequence[Image],
    numerator: Polynomial,
    factor: Polynomial,
    cofactor: Polynomial,
    root: Any = None,
) -> Proof:
    if numerator.is_constant():
        bezout: Sequence[Polynomial] = [1 / numerator, numerator.ring.zero]
    else:
        bezout = partition_of_one([_base_of(numerator), factor])
    if root is None:
        root = _smallest_root(factor)
    return Proof.of_pole(b, images, [root], method="factor", factor=factor, cofactor=cofactor, bezout=bezout)


def _smallest_root(f: Polynomial) -> Any:
    """Roots that crowd together are told apart only at a higher precision."""
    found = approximations.separated_roots(f, [bits + f.degree() for bits in PRECISIONS[1:7]])
    with flint.ctx.workprec(PRECISIONS[7]):
        if found:
            return min(found, key=lambda z: abs(z).mid())
        return approximations.smallest_root(ball_polynomial(approximations.squarefree(f)))


def _base_of(numerator: Polynomial) -> Polynomial:
    """1 + u for a multiple of its n-th power, whose own Bezout identity would have n times the digits."""
    base = 1 + numerator.ring.gens[0]
    is_power = approximations.squarefree(numerator).degree() == 1 and not numerator.subs(u=-1)
    return base if is_power else numerator


def _by_newton(
    numerator: Polynomial,
    denominator: Polynomial,
    precision: int,
    candidates: Iterable[Any],
    proof: Callable[..., Proof],
) -> Proof | None:
    """Look in the unit disc for a small one with a root of the denominator and none of the numerator."""
    bits = 2 * precision + max(0, -magnitude(numerator), -magnitude(denominator))
    degree = denominator.degree()
    with flint.ctx.workprec(2 * precision):
        f, g = ball_polynomial(denominator), ball_polynomial(numerator)
        noise = flint.arb(8 * (degree + numerator.degree() + 1) ** 2) / 2**bits
        steepness = sum(map(abs, g.derivative().coeffs()))
        for root in candidates:
            if not abs(root) < 1:
                continue
            # The offset leaves a multiple root, where the slope vanishes.
            for digits, offset in ((precision // 2, 0), *((precision // share, 1) for share in _SHARES)):
                centre = [
                    flint.fmpq(round_ball(x * 2**digits) + offset, 2**digits) for x in (root.real, root.imag)
                ]
                z, radius = flint.acb(*centre), flint.fmpq(16 * degree, 2**digits)
                if (
                    abs(z) + radius < 1
                    and 3 * degree * (abs(f(z)) + noise) < radius * (abs(f.derivative()(z)) - noise)
                    and abs(g(z)) > 3 * (noise + radius * steepness)
                ):
                    return proof([root], method="newton", bits=bits, centre=centre, radius=radius)
    return None


def _modulus(f: Polynomial, point: Sequence[Any]) -> Any:
    return abs(sum((ball_of(c) * _power(point, e) for e, c in f.scalar_terms()), flint.acb(0))).mid()


def _power(point: Sequence[Any], exponents: Sequence[int]) -> Any:
    return prod((z**e for z, e in zip(point, exponents, strict=True)), start=flint.acb(1))


def _clean(ball: Any) -> complex:
    z = complex(ball.mid())
    return complex(*(part if abs(part) > 1e-15 * abs(z) else 0 for part in (z.real, z.imag)))


# The Schur-Cohn recursion in fixed point, which gives the reflection coefficients of a stable polynomial.


def lattice(f: Polynomial, precision: int) -> dict[str, Any] | None:
    """Evidence that a real polynomial in one variable is stable, if this precision shows it."""
    bits = precision + max(-magnitude(f), 0)
    terms, one = fixed_point_terms(f, bits), 1 << bits
    wanted = [terms.get((k,), 0) for k in range(f.degree() + 1)]
    rest, reflections = wanted, []
    while len(rest) > 1:
        if abs(rest[-1]) >= abs(rest[0]):
            return None
        k = (rest[-1] << bits) // rest[0]
        scale = (one**3) // max(one * one - k * k, 1)
        rest = [(a - (k * b >> bits)) * scale >> bits for a, b in zip(rest, rest[:0:-1], strict=False)]
        reflections.append(k)
    if not wanted or not _is_near(wanted, reflections[::-1], bits):
        return None
    return {"method": "lattice", "bits": bits, "reflections": list(map(flint.fmpz, reflections[::-1]))}


def _is_near(wanted: list[int], reflections: list[int], bits: int) -> bool:
    """Rouché's condition, with room for another rounding of the coefficients."""
    built, margin = wanted[:1], abs(wanted[0])
    for k in reflections:
        built = [a + (k * b >> bits) for a, b in zip([*built, 0], [0, *built[::-1]], strict=True)]
        margin = (margin * ((1 << bits) - abs(k)) >> bits) - len(built)
    slack = 8 * sum(abs(c) // abs(wanted[0]) + 1 for c in wanted) * len(wanted) if wanted[0] else 0
    return 2 * sum(abs(a - b) for a, b in zip(built, wanted, strict=True)) + slack < margin
