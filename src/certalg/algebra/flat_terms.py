"""Polynomials as terms with coefficients in QQ or GF(p), for work in bulk.

Over a number field the primitive element counts as one more variable, the last. Exponents that include its
power are called *flat*, as in the verifier. This spares an `AlgebraicNumber` for each coefficient.
"""

from collections.abc import Mapping
from functools import lru_cache
from operator import add, sub
from typing import Any

import flint

from certalg.algebra.fields import QQ, Exponents, Field, Rationals
from certalg.algebra.numberfields.field import AlgebraicPolynomial, NumberField
from certalg.algebra.ring import Polynomial, Ring

_FEW_TERMS = 16  # whose denominators are not worth clearing first
_I_SQUARED_PLUS_ONE = flint.fmpq_poly([1, 0, 1])


def flat_terms(f: Polynomial) -> dict[Exponents, Any]:
    """The non-zero coefficients, in the polynomial's own order."""
    raw, shift = f.raw, f.shift
    if type(raw) is AlgebraicPolynomial:
        start, shift = raw.flint_context.start, (*shift, 0)
        monomials = [tuple(map(add, map(int, e[start:]), shift)) for e in raw.flat.monoms()]
        return dict(zip(monomials, raw.flat.coeffs(), strict=True))
    monomials = [tuple(map(add, map(int, e), shift)) for e in raw.monoms()]
    return dict(zip(monomials, f.ring.field.scalars_of(raw), strict=True))


def from_flat_terms(ring: Ring, terms: Mapping[Exponents, Any], denominator: Any = None) -> Polynomial:
    """No coefficient may be zero. With a denominator they are integers, which is quicker."""
    field, context = ring.field, ring.flint_context
    is_rational = type(field) is Rationals
    if not terms or not (is_rational or isinstance(field, NumberField)):
        return ring.from_scalars(terms)
    shift = tuple(map(min, ring.zero_exponents, *terms))
    flat_context = context if is_rational else context.flat
    if not is_rational:
        terms = {_key(context, e, shift): c for e, c in terms.items()}
    elif any(shift):
        terms = {_over(e, shift): c for e, c in terms.items()}
    if denominator is not None:
        raw = flat_context.from_dict(terms) / denominator
    else:
        raw = flat_context.from_dict(terms) if len(terms) <= _FEW_TERMS else QQ.raw(flat_context, terms)
    if not is_rational:
        raw = AlgebraicPolynomial(context, raw % context.minimal)
    return Polynomial(ring, raw, shift)


# The entries of a large matrix share their monomials.
@lru_cache(maxsize=4096)
def _over(exponents: Exponents, shift: Exponents) -> Exponents:
    return tuple(map(sub, exponents, shift))


@lru_cache(maxsize=4096)
def _key(context: Any, flat: Exponents, shift: Exponents) -> Exponents:
    return (*context.key(_over(flat, shift)), flat[-1])


def is_gaussian(field: Field) -> bool:
    """Whether the primitive element is I, so that flat terms are real and imaginary parts."""
    return (
        isinstance(field, NumberField)
        and field.minimal == _I_SQUARED_PLUS_ONE
        and field.primitive.imaginary > 0
    )


def squared_moduli(f: Polynomial) -> list[Any]:
    """Those of the coefficients, in their order. Over QQ and QQ(I) they are FLINT's rationals."""
    if not is_gaussian(f.ring.field):
        return [c * f.ring.field.conjugated(c) for c in f.raw.coeffs()]
    squares: dict[Exponents, Any] = {}
    for flat, part in flat_terms(f).items():
        squares[flat[:-1]] = squares.get(flat[:-1], 0) + part * part
    return list(squares.values())


def real_and_imaginary_parts(f: Polynomial) -> list[Any] | None:
    """The non-zero ones of all coefficients, over QQ or QQ(I). Otherwise None."""
    if type(f.ring.field) is Rationals:
        return list(f.raw.coeffs())
    return list(f.raw.flat.coeffs()) if is_gaussian(f.ring.field) else None
