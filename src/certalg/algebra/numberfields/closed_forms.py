"""Roots in radicals, where that is simple: nested square roots, and a rational plus a real n-th root."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from itertools import groupby, product
from typing import Any

import flint

from certalg.algebra.numberfields.field import AlgebraicNumber, ball_of, field_of
from certalg.algebra.numberfields.radicals import principal_root
from certalg.algebra.numberfields.root_discs import (
    Coefficients,
    RootDisc,
    doubling,
    irreducible_factors,
    root_ball,
    root_discs,
)
from certalg.errors import LimitExceeded
from certalg.extras import optional

Root = tuple[Coefficients, RootDisc]
_LARGEST_INDEX = 8
_LARGEST_BITS = 256  # of the coefficients of a polynomial that is searched for nested roots


def identify(factors: Sequence[Coefficients], ball: Callable[[int], Any]) -> Root:
    """The root of one of these irreducible polynomials that `ball(bits)` encloses ever more tightly."""
    precisions = doubling()
    while True:
        bits = next(precisions)
        with flint.ctx.workprec(bits):
            value = ball(bits)
            possible = [f for f in factors if flint.acb_poly(list(f))(value).contains(0)]
            found = [
                (f, disc)
                for f in possible
                for disc in root_discs(f, bits // 2)
                if disc.ball().overlaps(value)
            ]
        if len(found) == 1:
            return found[0]


@lru_cache(maxsize=1024)
def in_radicals(coefficients: Coefficients, disc: RootDisc) -> AlgebraicNumber | None:
    """For an irrational root. None if no simple form is found."""
    try:
        formula: AlgebraicNumber | None = _formula((coefficients, disc))
    except LimitExceeded:
        return None
    return formula


def sympy_root(coefficients: Coefficients, disc: RootDisc) -> Any:
    """SymPy numbers the real roots in ascending order, and the others by a rule of its own."""
    sympy = optional("sympy", "to_sympy")
    polynomial = sympy.Poly(coefficients[::-1], sympy.Symbol("t"))
    if not disc.imaginary:
        real = [other for other in root_discs(coefficients) if not other.imaginary]
        return sympy.CRootOf(polynomial, next(k for k, other in enumerate(real) if other.meets(disc)))
    centre = sympy.Rational(disc.real) + sympy.I * sympy.Rational(disc.imaginary)
    radius = sympy.Rational(disc.radius)

    def is_ours(root: Any) -> bool:
        scale, plain = root.as_coeff_Mul()  # SymPy takes out rational factors
        return bool(abs((scale * plain.eval_approx(digits) - centre).evalf(digits)) <= 4 * radius)

    digits = len(str(int(1 + abs(centre) / radius))) + 5
    return next(filter(is_ours, (sympy.CRootOf(polynomial, k) for k in range(polynomial.degree()))))


def _formula(root: Root) -> Any:
    coefficients, disc = root
    degree = len(coefficients) - 1
    if degree > _LARGEST_INDEX:
        return None
    mean = flint.fmpq(-coefficients[-2], degree * coefficients[-1])
    if degree == 1:
        return mean
    constant, *middle, leading = flint.fmpq_poly(list(coefficients))(flint.fmpq_poly([mean, 1])).coeffs()
    if not any(middle) and (degree == 2 or not disc.imaginary):
        radicand = -constant / leading
        return _either(mean, _radical(radicand if degree == 2 else abs(radicand), degree), root)
    # Three nested roots of negative numbers are slow to find, and tell a reader nothing.
    may_nest = degree == 4 or (degree == 8 and not disc.imaginary)
    is_small = max(map(abs, coefficients)).bit_length() <= _LARGEST_BITS
    return _nested(root) if may_nest and is_small else None


def _nested(root: Root) -> Any:
    """With a conjugate y, x is m ± sqrt(q) for m = (x + y)/2 and q = (x - m)^2. Those may be simpler."""
    coefficients, disc = root
    means, squares = _pair_polynomials(coefficients)
    splits = []
    for other in root_discs(coefficients):
        if not other.meets(disc):
            mean = identify(means, partial(_mean, coefficients, disc, other))
            square = identify(squares, partial(_square, coefficients, disc, other))
            if max(len(mean[0]), len(square[0])) < len(coefficients):
                splits.append((square, mean))
    for _, alike in groupby(sorted(splits, key=_degrees), key=_degrees):
        parts = [(_formula(square), _formula(mean)) for square, mean in alike]
        if known := [(q, m) for q, m in parts if q is not None and m is not None]:
            radicand, centre = min(known, key=lambda pair: sum(map(_count_nested, pair)))
            return _either(centre, _radical(radicand, 2), root)
    return None


def _count_nested(number: Any) -> int:
    if not isinstance(number, AlgebraicNumber):
        return 0
    return len([radical for radical in number.field.generators if radical.square is None])


def _degrees(roots: tuple[Root, ...]) -> list[int]:
    return [len(coefficients) - 1 for coefficients, _ in roots]


def _mean(coefficients: Coefficients, first: RootDisc, second: RootDisc, bits: int) -> Any:
    return (root_ball(coefficients, first, bits) + root_ball(coefficients, second, bits)) / 2


def _square(coefficients: Coefficients, first: RootDisc, second: RootDisc, bits: int) -> Any:
    half = (root_ball(coefficients, first, bits) - root_ball(coefficients, second, bits)) / 2
    return half * half


@lru_cache(maxsize=64)
def _pair_polynomials(coefficients: Coefficients) -> tuple[list[Coefficients], list[Coefficients]]:
    """The minimal polynomials of m and of q for all pairs of roots, from multiplication on x^i y^j."""
    n = len(coefficients) - 1
    x = flint.fmpq_mat(n * n, n * n)
    y = flint.fmpq_mat(n * n, n * n)
    for i, j in product(range(n), repeat=2):
        if i:
            x[i * n + j, (i - 1) * n + j] = y[j * n + i, j * n + i - 1] = 1
        x[i * n + j, (n - 1) * n + j] = y[j * n + i, j * n + n - 1] = flint.fmpq(
            -coefficients[i], coefficients[n]
        )
    means = ((x + y) / 2).charpoly()
    squares = ((x - y) * (x - y) / 4).charpoly()
    return irreducible_factors(means), irreducible_factors(squares)


def _radical(radicand: Any, index: int) -> Any:
    """The principal root, with rational factors taken out."""
    outside = flint.fmpq(1)
    if isinstance(radicand, AlgebraicNumber):
        parts = flint.fmpq_poly(
            (flint.fmpq_mat([radicand.coordinates()]) * radicand.field.to_radicals).entries()
        )
        outside, _ = principal_root(flint.fmpq(parts.numer().content(), parts.denom()), index)
        radicand = radicand / outside**index
    scale, radical = principal_root(radicand, index)
    if radical is None:
        return outside * scale
    field: Any = field_of([radical])
    if isinstance(radicand, AlgebraicNumber):
        field = field_of([*radicand.field.generators, radical])
    return field.scalar_of_radical(radical) * outside * scale


def _either(centre: Any, offset: Any, root: Root) -> Any:
    """Whichever of centre ± offset is the root."""
    choices = [offset + centre, -offset + centre]
    for bits in doubling():
        with flint.ctx.workprec(bits):
            found = [choice for choice in choices if ball_of(choice).overlaps(root_ball(*root, bits))]
        if len(found) < 2:
            break
    return found[0]
