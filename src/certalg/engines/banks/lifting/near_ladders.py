"""From an exact polyphase matrix to the search in doubles, and from its ladder back to exact polynomials."""

from fractions import Fraction
from math import prod
from typing import Any

import numpy as np

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.engines.banks.lifting.float_ladders import MOST_ENTRIES, Terms
from certalg.engines.banks.lifting.ladder_search import nearest_ladder
from certalg.engines.polynomial.size_bounds import upper_bound
from certalg.engines.unimodular.steps import ElementaryProduct, mapped


def ladder_in_doubles(
    matrix: Matrix, cosets: list[Exponents], tolerance: Fraction, imaginary_unit: Polynomial | None
) -> ElementaryProduct | None:
    """The best ladder found, as a product for the transpose. None if the filters are too wide for arrays.

    A matrix with complex taps needs the imaginary unit of its ring.
    """
    ring = matrix.ring
    largest = max(upper_bound(c) for f in matrix.nonzero_entries() for c in f.raw.coeffs())
    # Taps of any size fit into doubles after this, and the scaling takes the factor back.
    gain = Fraction(2) ** (largest.numerator.bit_length() - largest.denominator.bit_length())
    delays = [_lowest(row, ring) for row in matrix]
    taps = {
        (i, j, *(a - b for a, b in zip(exponents, delays[i], strict=True))): complex(c / gain)
        for i, row in enumerate(matrix)
        for j, f in enumerate(row)
        for exponents, c in f.terms().items()
    }
    shape = [*matrix.shape, *(max(axis) + 1 for axis in list(zip(*taps, strict=True))[2:])]
    if prod(shape) > MOST_ENTRIES // 64:
        return None
    bank: Any = np.zeros(shape, complex)
    for place, tap in taps.items():
        bank[place] = tap
    ladder = nearest_ladder(bank.real if imaginary_unit is None else bank, cosets, float(tolerance / gain))

    scaling = [_exact(f, ring, imaginary_unit) * gain for f in ladder.scaling]
    return ElementaryProduct(
        [(source, target, _exact(f, ring, imaginary_unit)) for source, target, f in ladder.steps],
        [f * ring.monomial(delay) for f, delay in zip(scaling, delays, strict=True)],
    )


def in_doubles(ladder: ElementaryProduct, imaginary_unit: Polynomial | None) -> ElementaryProduct | None:
    """The ladder with its coefficients rounded, or None if they are beyond the range of doubles."""

    def rounded(f: Polynomial) -> Polynomial:
        return _exact({e: complex(c) for e, c in f.terms().items()}, f.ring, imaginary_unit)

    try:
        result = ElementaryProduct(mapped(ladder.steps, rounded), list(map(rounded, ladder.diagonal)))
    except OverflowError:
        return None
    return result if all(result.diagonal) else None


def _exact(f: Terms, ring: Ring, imaginary_unit: Polynomial | None) -> Polynomial:
    real = ring.from_terms({e: Fraction(c.real) for e, c in f.items()})
    if imaginary_unit is None:
        return real
    return real + imaginary_unit * ring.from_terms({e: Fraction(c.imag) for e, c in f.items()})


def _lowest(row: tuple[Polynomial, ...], ring: Ring) -> Exponents:
    corners = [f.lowest_exponents() for f in row if f] or [ring.zero_exponents]
    return tuple(map(min, zip(*corners, strict=True)))
