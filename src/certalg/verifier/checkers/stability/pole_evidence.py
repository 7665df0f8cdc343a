"""Evidence that B has a zero in the closed unit polydisc at which A has none. See proofs/stability.md."""

from functools import cache
from typing import Any

import flint

from ...arithmetic.laurent_polynomials import Polynomial, require_room
from ...arithmetic.magnitudes import approximate, coefficient, is_at_most, real_form, sign
from ...arithmetic.matrix_algebra import Matrix
from ...arithmetic.number_fields import CIRCLE, lower, upper
from ...document import Node
from ...refusals import require
from ...size_limits import MAX_EXPONENT, MAX_PRECISION
from ...syntax.polynomial_notation import (
    read_gaussian,
    read_polynomial,
    read_positive,
    read_rational,
    read_row,
)
from .zero_free_evidence import check_resultant, homogeneous, reflected, split_complex

_FIELDS = {
    "newton": ("bits", "centre", "radius"),
    "factor": ("factor", "cofactor", "bezout"),
    "sign_change": ("factor", "cofactor", "bezout", "interval"),
}


def check_pole(evidence: Node, numerator: Polynomial, denominator: Polynomial) -> None:
    method = evidence.field("method").choice(_FIELDS)
    _, restriction, *parts = evidence.fields("method", "restriction", *_FIELDS[method])
    a, b = (
        _restricted(restriction, f, "uv" if method == "sign_change" else "u")
        for f in (numerator, denominator)
    )
    if method == "newton":
        _check_newton(a, b, parts[0].integer(MAX_PRECISION), read_gaussian(parts[1]), read_positive(parts[2]))
        return
    line = b.ring.with_variables("u")
    factor, cofactor = (read_polynomial(part, line) for part in parts[:2])
    if method == "factor":
        require("unstable.factor", factor * cofactor == b, "the factors do not multiply to the restriction")
        low, high = (coefficient(factor, (k,)) for k in (0, *factor.degrees()))
        small = factor.degrees() > [0] and is_at_most([low], high)
        require("unstable.product", small, "the product of the factor's roots is not in the disc")
        equations = [a, factor]
    else:
        b, ends = real_form(b), [read_rational(end) for end in parts[3].items(2)]
        check_resultant(b, factor * cofactor)
        left, right = (sign(factor.substituted(line, [line.one.scaled(end)])) for end in ends)
        changes = factor == factor.conjugate() and max(map(abs, ends)) <= 2 and left * right <= 0
        require("unstable.sign", changes, "the factor does not change sign between -2 and 2")
        u = b.ring.gens()[0]
        equations = [real_form(a), b, reflected(b), homogeneous(factor, b.ring, [(u * u + b.ring.one, u)])]
    total = Matrix(b.ring, [[f] for f in equations], 1).times(read_row(parts[2], b.ring, len(equations)))
    require("unstable.bezout", total == [b.ring.one], "the numerator may vanish at the same point")


def _restricted(node: Node, f: Polynomial, names: str) -> Polynomial:
    """Each variable becomes c u^p v^q. If some c is not real, the result has the conjugate zeros too."""
    ring, images = f.ring.with_variables([*names, "i"]), []
    for item in node.items(len(f.ring.variables)):
        number, powers = item.items(2)
        c, e = read_gaussian(number), [power.integer(MAX_EXPONENT) for power in powers.items(len(names))]
        require("unstable.restriction", c[0] ** 2 + c[1] ** 2 <= 1, "the restriction leaves the polydisc")
        images.append(ring.from_flat({(*e, k, *ring.flat_origin[len(e) + 1 :]): c[k] for k in (0, 1)}))
    is_real = not any(image.degrees()[-1] for image in images)
    real, imaginary = split_complex((f if is_real else real_form(f)).substituted(ring, images))
    whole = real * real + imaginary * imaginary if imaginary else real
    return whole.mapped(f.ring.with_variables(names), lambda e: e[:-1])


def _check_newton(a: Polynomial, b: Polynomial, bits: int, centre: Any, radius: Any) -> None:
    """A polynomial of degree n has a root within n |B / B'| of any point."""

    @cache
    def power(exponent: int) -> Any:
        require_room(exponent * (centre.denom().bit_length() + centre.numer().height_bits()))
        return power(exponent // 2) ** 2 * centre ** (exponent % 2) % CIRCLE if exponent else centre**0

    def value(terms: dict[Any, Any]) -> Any:
        return sum((c * power(k) for (k,), c in terms.items()), flint.fmpq_poly()) % CIRCLE

    inside = radius <= 1 and centre[0] ** 2 + centre[1] ** 2 <= (1 - radius) ** 2
    require("unstable.inside", inside, "the small disc is not within the unit disc")
    terms, degree = approximate(b, bits), max(1, *b.degrees())
    slope = lower(value({(k - 1,): k * c for (k,), c in terms.items() if k})) - 3 * len(terms) * degree
    has_root = degree * (upper(value(terms)) + 3 * len(terms)) <= radius * slope
    require("unstable.root", has_root, "the small disc is not shown to hold a root")
    terms = approximate(a, bits)
    change = 3 * len(terms) + radius * sum(k * (upper(c) + 3) for (k,), c in terms.items())
    require("unstable.numerator", lower(value(terms)) > change, "the numerator may vanish in the small disc")
