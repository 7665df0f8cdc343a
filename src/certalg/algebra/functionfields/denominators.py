"""The irreducible factors of the denominators of polynomials over rational functions."""

from collections.abc import Iterable
from typing import Any

from certalg.algebra.polynomial import Polynomial


def denominator_factors(polynomials: Iterable[Polynomial]) -> list[Any]:
    """As FLINT polynomials in the parameters. Known factors are divided out first, which saves factoring."""
    factors: list[Any] = []
    for bottom in sorted((f.raw.bottom for f in polynomials), key=len):
        for factor in factors:
            while not bottom.is_constant() and (division := divmod(bottom, factor))[1].is_zero():
                bottom = division[0]
        if not bottom.is_constant():
            factors += [f if f.leading_coefficient() > 0 else -f for f, _ in bottom.factor()[1]]
    return factors
