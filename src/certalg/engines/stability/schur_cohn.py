"""The Schur-Cohn recursion in fixed point, which gives the reflection coefficients of a stable polynomial."""

from typing import Any

import flint

from certalg.algebra import Polynomial
from certalg.engines.stability.polydisc_forms import fixed_point_terms, magnitude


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
