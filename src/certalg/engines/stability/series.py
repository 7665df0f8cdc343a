"""Approximate inverses: the power series of 1/B in fixed point, cut off at a total degree."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.engines.stability.polydisc_forms import fixed_point_terms, magnitude
from certalg.isolation import report

_GROWTH = 1.4
_DIVERGED = 200


@dataclass(frozen=True)
class Truncation:
    """`scaled` / 2^bits is the inverse, and `residual` about the norm of 1 - B times that."""

    scaled: Any
    bits: int
    residual: float

    def inverse(self, b: Polynomial) -> Polynomial:
        return (
            Polynomial(b.ring, b.ring.field.raw(b.ring.flint_context, self.scaled.to_dict()))
            * flint.fmpq(2) ** -self.bits
        )


def truncations(b: Polynomial, precision: int = 24) -> Iterator[Truncation]:
    """Ever longer ones, for a real B with a constant term. They end if the series runs away."""
    context, size = flint.fmpz_mpoly_ctx.get(("v", len(b.ring.variables)), "deglex"), magnitude(b)
    if b.ring.zero_exponents not in b.terms():
        return
    spread = max(map(abs, fixed_point_terms(b * flint.fmpq(2) ** -size, 0).values())).bit_length()
    bits = precision + 2 * spread
    terms = {e: c for e, c in fixed_point_terms(b * flint.fmpq(2) ** -size, bits + spread).items() if c}
    whole, head = context.from_dict(terms), context.constant(terms[b.ring.zero_exponents])
    layers = {
        d: context.from_dict({e: c for e, c in terms.items() if sum(e) == d})
        for d in set(map(sum, terms)) - {0}
    }
    one = 2 ** (2 * bits + spread)
    parts: dict[int, Any] = {0: context.constant(one) // head}
    total, checked, fresh = context.constant(0), 0.0, [parts[0]]
    length = len(parts[0])
    top_degree = 0
    for degree in count(1):
        if length >= _GROWTH * checked or degree > 2 * checked + 2 * top_degree:
            total += _sum_in_pairs(fresh, zero=context.constant(0))
            fresh = []
            report("Approximate inverse", f"{len(total)} terms")
            error: Any = sum(map(abs, (whole * total - one).coeffs()))
            if error.bit_length() > one.bit_length() + _DIVERGED:
                return
            yield Truncation(total, bits + size, float(flint.fmpq(error, one)))
            checked = len(total)
            if degree > top_degree + max(layers, default=0):
                return
        products = [layer * parts[degree - d] for d, layer in layers.items() if degree - d in parts]
        if products and (part := -sum(products) // head):
            parts[degree] = part
            fresh.append(part)
            length += len(part)
            top_degree = degree


def _sum_in_pairs(parts: list[Any], zero: Any) -> Any:
    """Adding them one at a time would copy the growing sum for each."""
    if len(parts) <= 2:
        return sum(parts, zero)
    middle = len(parts) // 2
    return _sum_in_pairs(parts[:middle], zero) + _sum_in_pairs(parts[middle:], zero)
