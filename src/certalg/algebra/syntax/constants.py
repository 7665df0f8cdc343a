"""Algebraic constants. They are evaluated while parsing, since they decide the field."""

from typing import Any

import flint

from certalg.algebra import QQ, Polynomial, Ring
from certalg.algebra.numberfields.field import ball_of, field_of
from certalg.algebra.numberfields.radicals import Radical, nearest_root, principal_root, square_root
from certalg.algebra.syntax.entries import Sum, Usage, leaves, product_of
from certalg.algebra.syntax.evaluation import Evaluator
from certalg.algebra.syntax.places import Place, reported_at

MAX_RADICAND_BITS = 10_000


def imaginary_unit(usage: Usage, place: Place) -> Sum:
    return _constant(*square_root(-1), usage, place)


def root_of(radicand: "str | flint.fmpq | Radical | Sum", index: int, usage: Usage, place: Place) -> Sum:
    """The principal root."""
    entry = product_of(place, radicand)
    if entry.has_variables:
        raise place.error(
            "a root of a variable or parameter is not a polynomial: an exponent must be an integer"
        )
    number = _scalar(entry, usage)
    if number.height_bits() > MAX_RADICAND_BITS:
        raise place.limit(f"a number under a root has more than the limit of {MAX_RADICAND_BITS:,} bits")
    with reported_at(place):
        return _constant(*principal_root(number, index), usage, place)


def polynomial_root(polynomial: Any, guess: Any, usage: Usage, place: Place) -> Sum:
    """The root of a `flint.fmpq_poly` that is nearest to a ball, which `guess` gives."""
    with reported_at(place):
        radical = nearest_root(polynomial, guess)
    if radical.degree == 1:
        return _constant(flint.fmpq(-radical.coefficients[0], radical.coefficients[1]), None, usage, place)
    return _constant(flint.fmpq(1), radical, usage, place)


def written_root(polynomial: Sum, guess: Sum, inner: Usage, usage: Usage, place: Place) -> Sum:
    """root(polynomial, guess), whose arguments were parsed with a usage of their own."""
    if len(inner.typed) != 1 or guess.has_variables or inner.negative_power or _radicals(polynomial):
        raise place.error("write root(t^3 - t - 1, 1.32): a rational polynomial and a number near its root")
    terms = Evaluator(Ring(list(inner.typed)), inner).value(polynomial).scalar_terms()
    dense = flint.fmpq_poly()
    for (power,), coefficient in terms:
        dense[power] = coefficient
    near = _scalar(guess, inner)
    return polynomial_root(dense, lambda: ball_of(near), usage, place)


def _constant(scale: Any, radical: Radical | None, usage: Usage, place: Place) -> Sum:
    if radical is None:
        return product_of(place, scale)
    usage.note_radical(radical, place)
    return product_of(place, scale, radical)


def _scalar(entry: Sum, usage: Usage) -> Any:
    ring = Ring([], field_of(_radicals(entry)))
    value: Polynomial = Evaluator(ring, usage, borrowed=True).value(entry)
    return value.raw.leading_coefficient() if value else QQ.scalar(0)


def _radicals(entry: Sum) -> set[Radical]:
    return {leaf for leaf in leaves(entry, set()) if isinstance(leaf, Radical)}
