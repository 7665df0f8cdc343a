"""From an exact polyphase matrix to the search in doubles, and from its ladder back to exact polynomials."""

from fractions import Fraction

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.algebra.fields import Exponents
from certalg.engines.banks.lifting.float_ladders import MOST_ENTRIES, Terms
from certalg.engines.banks.lifting.ladder_search import nearest_ladder
from certalg.engines.banks.tap_arrays import TapArray, unit_of
from certalg.engines.polynomial.clearing import cleared_rows
from certalg.engines.unimodular.steps import ElementaryProduct, mapped
from certalg.errors import LimitExceeded


def ladder_in_doubles(
    matrix: Matrix, cosets: list[Exponents], tolerance: Fraction, imaginary_unit: Polynomial | None
) -> ElementaryProduct | None:
    """The best ladder found, as a product for the transpose. None if the filters are too wide for arrays.

    A matrix with complex taps needs the imaginary unit of its ring.
    """
    ring = matrix.ring
    # Taps of any size fit into doubles after this, and the scaling takes the factor back.
    gain = unit_of(matrix)
    rows, advances = cleared_rows(matrix)
    try:
        bank = TapArray.of(rows / gain, MOST_ENTRIES // 64).values
    except LimitExceeded:
        return None
    ladder = nearest_ladder(bank, cosets, float(tolerance / gain))

    scaling = [_exact(f, ring, imaginary_unit) * gain for f in ladder.scaling]
    return ElementaryProduct(
        [(source, target, _exact(f, ring, imaginary_unit)) for source, target, f in ladder.steps],
        [f / advance for f, advance in zip(scaling, advances, strict=True)],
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
