"""From a problem to polynomials A and B in delays, such that stable means no pole in the closed polydisc."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from math import inf, prod
from operator import mul, sub
from typing import Any

import flint

from certalg.algebra import QQ, Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents, common_denominator
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.rounding import ball_polynomial
from certalg.engines.polynomial.substitutions import degrees_of, map_exponents, used_variables
from certalg.engines.roots import approximations
from certalg.engines.stability.quotient_images import LowestTerms, image
from certalg.errors import InputError

_PRECISION = 1024
_NEGLIGIBLE = 2.0**-300
_SMALL_VECTORS = 2500


@dataclass(frozen=True)
class Delays:
    """`images` holds the exponents of the monomial that replaced each variable; None in continuous time.

    With several variables of continuous time, every zero of the denominator in lowest terms counts. Then
    `in_half_planes` is that quotient, and the numerator here is 1.
    """

    numerator: Polynomial
    denominator: Polynomial
    common: Polynomial
    images: list[Exponents] | None
    in_half_planes: LowestTerms | None = None

    @classmethod
    def of(cls, numerator: Polynomial, denominator: Matrix, convention: str) -> "Delays":
        b = denominator.det()
        if not b:
            raise InputError("the denominator is zero")
        if convention == "continuous" and len(b.ring.variables) != 1:
            quotient = LowestTerms.of(*_as_polynomials(numerator, b))
            _, b = quotient.in_delays(convention)
            common = image(quotient.common, convention, degrees_of(quotient.common))
            return cls(b.ring.one, b, common, None, quotient)
        a, b, images = (_continuous if convention == "continuous" else _discrete)(numerator, b, convention)
        common = gcd(b.ring, [a, b])
        return cls(a / common, b / common, common, images)

    def evidence(self, proof: dict[str, Any]) -> dict[str, Any]:
        if quotient := self.in_half_planes:
            return {
                "method": "half_planes",
                "reduced": quotient.reduced(),
                "coprime": quotient.coprime(),
                "proof": proof,
            }
        laurent = self.common.ring.changed(laurent=True)
        return {
            "method": "polydisc",
            "substitution": [laurent.monomial(powers) for powers in self.images or ()],
            "reduced": None if self.common == 1 else [self.common, self.numerator, self.denominator],
            "proof": proof,
        }

    def in_variables(self, point: Sequence[complex]) -> dict[str, complex]:
        """A point of the polydisc, in the caller's variables."""
        if self.images is None:
            values = _in_half_planes(self.denominator, point)
        else:
            values = [_monomial(point, powers) for powers in self.images]
        return dict(zip(self.common.ring.variables, values, strict=True))


def support_in_delays(
    support: Sequence[Exponents], variables: Sequence[str], convention: str
) -> tuple[dict[Exponents, Exponents], list[Exponents]]:
    """In discrete time, the exponents that each term of a denominator gets, and the `images`.

    The recursion depends only on which terms there are, so this serves a whole family.
    """
    ring = Ring.unchecked(tuple(variables), QQ, True)
    _, _, images = _discrete(ring.one, ring.from_terms(dict.fromkeys(support, 1)), convention)
    pivot = [max(powers) if convention == "shift" else 0 for powers in zip(*support, strict=True)]
    columns = list(zip(*images, strict=True))
    return {e: tuple(sum(map(mul, map(sub, e, pivot), c)) for c in columns) for e in support}, images


def _monomial(point: Sequence[complex], exponents: Exponents) -> complex:
    try:
        return complex(prod(z**e for z, e in zip(point, exponents, strict=True)))
    except (ZeroDivisionError, OverflowError):
        return complex(inf)


def _in_half_planes(b: Polynomial, point: Sequence[complex]) -> list[complex]:
    """Very slow and very fast poles crowd at z = 1 and z = -1, where a double keeps few of their digits."""
    with flint.ctx.workprec(_PRECISION + 4 * b.degree()):
        delays = list(map(flint.acb, point))
        if len(used := used_variables([b])) == 1:
            (k,) = used
            line = Ring([b.ring.variables[k]], b.ring.field)
            delays[k] = _polished(line(b), delays[k])
        return list(map(_laplace_value, delays))


def _polished(b: Polynomial, start: Any) -> Any:
    """By Newton's iteration. A root outside the disc is not the one that was meant."""
    z = approximations.polished(ball_polynomial(approximations.squarefree(b)), start)
    return start if z is None or abs(z) - 1 > _NEGLIGIBLE else z


def _laplace_value(z: Any) -> complex:
    if abs(1 + z) < _NEGLIGIBLE:
        return complex(inf)
    s = complex(((1 - z) / (1 + z)).mid())
    noise = max(1e-15 * abs(s), _NEGLIGIBLE)
    return complex(s.real if s.real > noise else 0, s.imag if abs(s.imag) > noise else 0)


def _as_polynomials(a: Polynomial, b: Polynomial) -> tuple[Polynomial, Polynomial]:
    if any(a.shift + b.shift):
        raise InputError(
            "continuous time needs polynomials without negative powers: write the system as one fraction"
        )
    ring = b.ring.without_inverses()
    return ring(a), ring(b)


def _continuous(a: Polynomial, b: Polynomial, convention: str) -> tuple[Polynomial, Polynomial, None]:
    a, b = _as_polynomials(a, b)
    if a.degree() > b.degree():
        raise InputError(
            "the numerator has a higher degree than the denominator, so the system is not proper"
        )
    return image(a, convention, [b.degree()]), image(b, convention, [b.degree()]), None


def _discrete(
    a: Polynomial, b: Polynomial, convention: str
) -> tuple[Polynomial, Polynomial, list[Exponents]]:
    laurent, ring = b.ring.changed(laurent=True), b.ring.without_inverses()
    pivot = (
        laurent.monomial(list(map(max, zip(*b.terms(), strict=True))))
        if convention == "shift"
        else laurent.one
    )
    a, b = laurent(a) / pivot, laurent(b) / pivot
    if ring.zero_exponents not in b.terms():
        term = (
            "constant term"
            if convention == "delay"
            else f"term in {pivot}, the highest power of every variable"
        )
        raise InputError(f"the recursion is not computable: the denominator has no {term}, to solve for")
    weights = first_quadrant(list(b.terms()), len(ring.variables))
    if weights is None:
        raise InputError(
            "the recursion is not computable: its other terms do not lie on one side of a plane through the "
            "constant term, so each output depends on itself"
        )
    images = list(zip(*weights, strict=True))
    numerator, denominator = (Polynomial(ring, map_exponents(f, images).raw) for f in (a, b))
    return numerator, denominator, images


# The causality cone: a monomial substitution that turns the support of a recursion into delays.


def first_quadrant(support: Sequence[Exponents], count: int) -> list[Exponents] | None:
    """Independent vectors that are nowhere negative on the support; None if it is in no pointed cone."""
    support = [e for e in support if any(e)]
    units = [tuple([int(i == j) for j in range(count)]) for i in range(count)]
    signs = [1 if all(e[k] >= 0 for e in support) else -1 for k in range(count)]
    if all(sign * a >= 0 for e in support for sign, a in zip(signs, e, strict=True)):
        return [tuple([sign * a for a in unit]) for sign, unit in zip(signs, units, strict=True)]
    if (inner := _positive_weights(support)) is None:
        return None
    candidates = [inner]
    for k, unit in enumerate(units):
        lift = max(-(e[k] // _dot(inner, e)) for e in support)
        candidates.append(tuple([lift * w + a for w, a in zip(inner, unit, strict=True)]))
    reach = max(size for size in range(25) if (2 * size + 1) ** count <= _SMALL_VECTORS)
    candidates += product(range(-reach, reach + 1), repeat=count)
    valid = [v for v in candidates if any(v) and all(_dot(v, e) >= 0 for e in support)]
    chosen: list[Exponents] = []
    for vector in sorted(valid, key=lambda v: (max(_dot(v, e) for e in support), sum(map(abs, v)))):
        if len(chosen) < count and flint.fmpz_mat([list(v) for v in (*chosen, vector)]).rank() > len(chosen):
            chosen.append(vector)
    return chosen


def _dot(a: Sequence[int], b: Sequence[int]) -> int:
    return int(sum(map(mul, a, b)))


def _positive_weights(support: Sequence[Exponents]) -> Exponents | None:
    """Gordan's alternative, by the simplex method: 0 is a convex combination, or the dual gives weights."""
    columns, height = [(*e, 1) for e in support], len(support[0]) + 1
    rows: list[list[Any]] = [
        list(
            map(
                flint.fmpq,
                [
                    *(column[i] for column in columns),
                    *(int(i == j) for j in range(height)),
                    int(i == height - 1),
                ],
            )
        )
        for i in range(height)
    ]
    basis = list(range(len(columns), len(columns) + height))
    gains = [sum(column) for column in zip(*rows, strict=True)]
    while (entering := next((j for j in range(len(columns)) if gains[j] > 0), None)) is not None:
        _, _, leaving = min(
            (row[-1] / row[entering], basis[i], i) for i, row in enumerate(rows) if row[entering] > 0
        )
        pivot = [a / rows[leaving][entering] for a in rows[leaving]]
        *rows, gains = (
            [a - row[entering] * b for a, b in zip(row, pivot, strict=True)] for row in (*rows, gains)
        )
        rows[leaving], basis[leaving] = pivot, entering
    if gains[-1] == 0:
        return None
    dual = gains[len(columns) : -2]
    scale = common_denominator(dual)
    return tuple([int(-y * scale) for y in dual])
