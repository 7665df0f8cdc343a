"""Evidence about the common factors of maximal minors."""

import random
from collections.abc import Sequence
from itertools import count
from math import comb
from typing import Any

import flint

from certalg.algebra import QQ, Matrix, Polynomial, Ring
from certalg.algebra.limits import MAX_DIMENSION
from certalg.engines.linear.kernels import row_reduced
from certalg.engines.linear.minors import maximal_minors
from certalg.engines.linear.primitive_factors import coefficients_in
from certalg.engines.polynomial.clearing import clearing_unit
from certalg.engines.polynomial.divisibility import gcd
from certalg.engines.polynomial.euclid import extended_gcd
from certalg.engines.polynomial.substitutions import composed, degree_in, to_univariate, used_variables
from certalg.errors import LimitExceeded, Rejected

_ATTEMPTS = 400
_CONSTANT_ATTEMPTS = 12
# Above this degree, cofactors over QQ have too many digits.
_HIGH_DEGREE = 32
_LARGEST_DENSE_DEGREE = 100_000


def minors_of(tall: Matrix) -> dict[tuple[int, ...], Polynomial]:
    if comb(*tall.shape) > MAX_DIMENSION:
        raise LimitExceeded(
            f"a {tall.size_text()} matrix has more than the limit of {MAX_DIMENSION:,} maximal minors"
        )
    return maximal_minors(tall)


def common_factor(tall: Matrix) -> tuple[Polynomial, list[Polynomial]]:
    """The gcd of the maximal minors, which is zero for a low rank, and the reduced minors."""
    minors = list(minors_of(tall).values())
    common = gcd(tall.ring, minors)
    return common, [f / common if f else f for f in minors]


def minor_prime_evidence(tall: Matrix, content_in: int | None = None) -> dict[str, Any]:
    """That the maximal minors are coprime; or that their coefficients in one variable are."""
    ring, chosen, polynomials = tall.ring, list[tuple[int, ...]](), list[Polynomial]()
    common = ring.zero
    for rows, f in sorted(minors_of(tall).items(), key=lambda item: len(item[1])):
        parts = [f] if content_in is None else coefficients_in(f, content_in)
        if (smaller := gcd(ring, [common, *parts])) != common:
            common, chosen, polynomials = smaller, [*chosen, rows], [*polynomials, *filter(None, parts)]
    plain = [ring.without_inverses()(f * clearing_unit(ring, [f])) for f in polynomials]
    return {
        "method": "coprime",
        "rows": chosen,
        "proof": [_free_of(plain, k) for k in range(len(ring.variables))],
    }


def _free_of(polynomials: Sequence[Polynomial], k: int) -> dict[str, Any]:
    """Numbers for the other variables nearly always do. A small field may need polynomials."""
    ring, generator = polynomials[0].ring, random.Random(0)
    name = "_u" if "u" in getattr(ring.field, "parameters", ()) else "u"
    u, t = (plane := Ring.unchecked((name,), ring.field, laurent=False).with_auxiliary()).gens
    for attempt in count():
        if attempt > _ATTEMPTS:
            raise Rejected("internal error: polynomials that must be coprime are not")
        degree = max(attempt - _CONSTANT_ATTEMPTS, 0) // 3 * bool(ring.field.characteristic)
        others = [
            plane(sum(generator.randint(-attempt, attempt) * t**e for e in range(degree + 1)))
            for _ in ring.variables[1:]
        ]
        images = [composed(f, plane, [*others[:k], u, *others[k:]]) for f in polynomials]
        if any(
            g and degree_in(g, 0) == degree_in(f, k) for f, g in zip(polynomials, images, strict=True)
        ) and not degree_in(gcd(plane, images), 0):
            break
    degree = max(degree_in(f, 0) for f in images)
    if degree > _HIGH_DEGREE and used_variables(images) == [0] and all(degree_in(f, 0) for f in images):
        if ring.field != QQ or degree > _LARGEST_DENSE_DEGREE:
            return {"others": others, "cofactors": extended_gcd(images, 0)[1]}
        kept = next(g for f, g in zip(polynomials, images, strict=True) if degree_in(g, 0) == degree_in(f, k))
        return {"others": others, **_combination_modulo_a_prime(images, kept)}
    rows = Matrix(plane, [images]).T.beside(Matrix.identity(plane, len(images))).tolist()
    short = next((row for row in rows if degree_in(row[0], 0) == 0), None)
    _, *cofactors = short or next(row for row in row_reduced(rows, 1, 0) if row[0])
    return {"others": others, "cofactors": cofactors}


def _combination_modulo_a_prime(polynomials: list[Polynomial], kept: Polynomial) -> dict[str, Any]:
    """Cofactors that give 1, for the polynomials without their denominators. Few primes fail."""
    cleared = [to_univariate(f, 0).numer() for f in polynomials]
    lead = to_univariate(kept, 0).numer().leading_coefficient()
    for prime in filter(lambda n: flint.fmpz(n).is_prime() and lead % n, count(2**20)):
        common = flint.nmod_poly([], prime)
        cofactors: list[Any] = []
        for f in cleared:
            common, old, new = common.xgcd(flint.nmod_poly(f, prime))
            cofactors = [*(old * cofactor for cofactor in cofactors), new]
        if common.is_one():
            break
    return {"modulus": prime, "residues": [list(map(int, cofactor.coeffs())) for cofactor in cofactors]}
