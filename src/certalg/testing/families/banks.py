"""Filter banks, made from their polyphase matrices.

A bank names its own variables, so a ring gives it only the field and the number of dimensions.
"""

from fractions import Fraction
from math import gcd
from random import Random
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.models.bank import FilterBank
from certalg.models.taps import Taps, box_of, ring_for, taps_of
from certalg.tasks.modules.left_inverse import left_inverse
from certalg.testing.families import drawing
from certalg.testing.families.margins import cosine, damped, margin, resonator, sign
from certalg.testing.families.paraunitary import cascade
from certalg.testing.family import Mixture, Unsuitable, family

_BANK: dict[str, Any] = {"variables": (1, 2), "takes_more": False, "fields": "complex", "laurent": True}
_ONE_DIMENSION: dict[str, Any] = {**_BANK, "variables": (1, 1)}

Sampling = list[list[int]]
# Each with its number of cosets. A matrix that is not symmetric shows whether it is read transposed.
_LATTICES: list[tuple[Sampling, int]] = [
    ([[1, 1], [1, -1]], 2),
    ([[2, 1], [0, 1]], 2),
    ([[1, -1], [1, 2]], 3),
    ([[2, 0], [0, 2]], 4),
]


def _layout(random: Random, ring: Ring, size: int) -> tuple[Ring, Sampling, int]:
    """The ring of a bank, its sampling, and the number of cosets."""
    own = ring_for(len(ring.gens), ring.field)
    if len(ring.gens) == 2:
        return own, *random.choice(_LATTICES[: size + 1])
    factor = random.randint(2, size + 1)
    return own, [[factor]], factor


def _lifted(random: Random, ring: Ring, count: int, size: int) -> Matrix:
    """An invertible matrix, whose determinant is a scaled delay."""
    delay = drawing.coefficient(random, ring) * random.choice(ring.gens) ** random.randint(-2, 2)
    return _first_column_times(drawing.invertible(random, ring, count, size + 1), delay)


def _first_column_times(matrix: Matrix, factor: Polynomial) -> Matrix:
    return Matrix(matrix.ring, [[first * factor, *rest] for first, *rest in matrix])


def _singular_at(random: Random, factor: Polynomial, count: int, size: int) -> Matrix:
    """The determinant is this factor times a unit, though no row or column has it."""
    ring = factor.ring
    mixing = drawing.invertible(random, ring, count, count, degree=0, terms=1)
    return _first_column_times(_lifted(random, ring, count, size), factor) @ mixing


@family(**{**_BANK, "fields": "any"}, holds=True)
def lifted_banks(random: Random, ring: Ring, size: int) -> FilterBank:
    """Biorthogonal banks with delays, gains and skew lattices, for slips in the polyphase conventions."""
    ring, sampling, count = _layout(random, ring, size)
    return FilterBank.from_polyphase(_lifted(random, ring, count, size), sampling)


@family(**_ONE_DIMENSION, holds=True)
def orthogonal_banks(random: Random, ring: Ring, size: int) -> FilterBank:
    """Dense paraunitary banks with long coefficients, for code that rounds."""
    ring, sampling, count = _layout(random, ring, min(size, 2))
    return FilterBank.from_polyphase(cascade(random, ring, count, count, size), sampling)


@family(**_BANK, holds=True)
def oversampled_banks(random: Random, ring: Ring, size: int) -> FilterBank:
    """Banks that need all their filters, for code that inverts a square part or takes a pseudo-inverse."""
    ring, sampling, count = _layout(random, ring, min(size, 2))
    matrix = drawing.invertible(random, ring, count + 1, count + size + 1)[:, :count]
    if any(
        matrix.submatrix(k for k in range(count + 1) if k != left).det().is_unit()
        for left in range(count + 1)
    ):
        raise Unsuitable
    return FilterBank.from_polyphase(matrix, sampling)


@family(**_BANK, holds=False)
def banks_losing_a_frequency(random: Random, ring: Ring, size: int) -> FilterBank:
    """A polyphase matrix that is singular at one unremarkable frequency, for tests of the rank on a grid."""
    ring, sampling, count = _layout(random, ring, size)
    zeros = resonator(random.choice(ring.gens), 1, cosine(random))
    return FilterBank.from_polyphase(_singular_at(random, zeros, count, size), sampling)


@family(**_BANK, holds=False)
def banks_with_recursive_inverses(random: Random, ring: Ring, size: int) -> FilterBank:
    """A determinant that is nearly a monomial, so that the inverse is stable and almost FIR."""
    ring, sampling, count = _layout(random, ring, size)
    factor = 1 + margin(random, size) * random.choice(ring.gens) ** random.randint(1, size)
    return FilterBank.from_polyphase(_singular_at(random, factor, count, size), sampling)


_LOSSY = [banks_losing_a_frequency, banks_with_recursive_inverses]
ANALYSIS = Mixture([lifted_banks, orthogonal_banks, oversampled_banks, *_LOSSY])
CRITICAL = Mixture([lifted_banks, orthogonal_banks, *_LOSSY])


def _without_last(random: Random, bank: FilterBank) -> FilterBank:
    return FilterBank(list(bank.filters[: random.randint(1, len(bank) - 1)]), bank.sampling)


@family(**_BANK, holds=False)
def filters_with_aliased_zeros(random: Random, ring: Ring, size: int) -> FilterBank:
    """A filter whose polyphase components share a factor, so that no other filters complete it."""
    ring, sampling, count = _layout(random, ring, size)
    shared = damped(random, random.choice(ring.gens), random.randint(1, 2))
    return FilterBank.from_polyphase(_lifted(random, ring, count, size)[:1, :] * shared, sampling)


PARTIAL = Mixture(
    [lifted_banks.mapped(_without_last), orthogonal_banks.mapped(_without_last), filters_with_aliased_zeros]
)


def _with_support(random: Random, bank: FilterBank) -> tuple[FilterBank, list[int]]:
    """A box about as large as the analysis filters, in which a synthesis bank may or may not fit."""
    return bank, [max(1, len(side) + random.randint(-2, 4)) for side in box_of(bank.filters)]


SUPPORTS = Mixture(
    [
        each.mapped(_with_support, variables=(1, 1), fields="complex", holds=holds, size=2)
        for each, holds in (
            (oversampled_banks, None),
            (lifted_banks, None),
            (orthogonal_banks, None),
            (banks_losing_a_frequency, False),
        )
    ]
)


# Pairs of banks

Pair = tuple[FilterBank, FilterBank]


def _with_synthesis(random: Random, analysis: FilterBank) -> Pair:
    """The delay need not be a multiple of the sampling."""
    inverse = left_inverse(analysis.polyphase()).value
    assert inverse is not None
    synthesis = analysis.with_polyphase(inverse, synthesis=True)
    return analysis, _filtered(synthesis, random.choice(synthesis.ring.gens) ** random.randint(-9, 3))


def _filtered(bank: FilterBank, factor: Polynomial) -> FilterBank:
    return FilterBank([f * factor for f in bank.filters], bank.sampling)


def _pair(random: Random, ring: Ring, size: int) -> Pair:
    return _with_synthesis(random, lifted_banks.make(random, ring, size))


@family(**_BANK, holds=False)
def distortion_without_aliasing(random: Random, ring: Ring, size: int) -> Pair:
    """Aliasing cancels, and a faint far echo or a wrong gain remains."""
    analysis, synthesis = _pair(random, ring, size)
    echo = random.choice(synthesis.ring.gens) ** random.choice((0, -random.randint(1, 6 * size**2)))
    return analysis, _filtered(synthesis, 1 + margin(random, size) * echo)


@family(**_BANK, holds=False)
def aliasing_without_distortion(random: Random, ring: Ring, size: int) -> Pair:
    """The phases have gains whose mean is 1, for tests of the distortion alone or of a single impulse."""
    analysis, synthesis = _pair(random, ring, size)
    rows = synthesis.polyphase(synthesis=True).tolist()
    error = margin(random, size)
    rows[-1] = [f * (1 + error) for f in rows[-1]]
    rows[-2] = [f * (1 - error) for f in rows[-2]]
    return analysis, synthesis.with_polyphase(Matrix(synthesis.ring, rows), synthesis=True)


PAIRS = Mixture(
    [
        *(
            each.mapped(_with_synthesis, fields="complex")
            for each in (lifted_banks, orthogonal_banks, oversampled_banks)
        ),
        distortion_without_aliasing,
        aliasing_without_distortion,
    ]
)


# Blurs and rate converters


def _blurs(random: Random, ring: Ring, size: int, shift: Fraction) -> list[Polynomial]:
    """Filters that all vanish at one point off the unit circle, until the last is shifted."""
    ring = ring_for(len(ring.gens), ring.field)
    point = {name: sign(random) * Fraction(random.choice((1, 3, 5)), 2) for name in ring.variables}
    drawn = [
        drawing.polynomial(random, ring, size + 2 - len(ring.gens), 4) for _ in range(len(ring.gens) + 1)
    ]
    filters = [f - f.subs(point) for f in drawn]
    filters[-1] += shift
    return filters


@family(**_BANK, holds=False)
def blurs_with_a_common_zero(random: Random, ring: Ring, size: int) -> list[Polynomial]:
    """A common zero off the unit circle, which tests of frequencies miss, as does a gcd in two dimensions."""
    return _blurs(random, ring, size, Fraction(0))


@family(**_BANK)
def blurs_with_nearby_zeros(random: Random, ring: Ring, size: int) -> list[Polynomial]:
    """Zeros that nearly coincide, for code that decides the rank of a Sylvester matrix with a tolerance."""
    return _blurs(random, ring, size, margin(random, size))


@family(**{**_BANK, "fields": "any"}, holds=True)
def coprime_blurs(random: Random, ring: Ring, size: int) -> list[Polynomial]:
    """Blurs with long inverses and a common delay, which is no common zero."""
    ring = ring_for(len(ring.gens), ring.field)
    return _lifted(random, ring, random.randint(2, 3), size + 1)[:, :1].nonzero_entries()


BLURS = Mixture([coprime_blurs, blurs_with_a_common_zero, blurs_with_nearby_zeros])

Converter = tuple[Taps, int, int]


def _converter(random: Random, ring: Ring, size: int) -> tuple[Polynomial, int, int]:
    up = random.randint(3, size + 3)
    down = random.choice([k for k in range(1, up) if gcd(k, up) == 1])
    ring = ring_for(1, ring.field)
    length = random.randint(up, up + 3 * size)
    return (
        sum((drawing.coefficient(random, ring) / ring.gens[0] ** k for k in range(length)), ring.zero),
        up,
        down,
    )


@family(**_ONE_DIMENSION)
def fractional_rate_converters(random: Random, ring: Ring, size: int) -> Converter:
    """Rates that rise by a fraction, where the phases of the two samplings interleave."""
    f, up, down = _converter(random, ring, size)
    return taps_of(f), up, down


@family(**_ONE_DIMENSION, holds=False)
def converters_losing_a_signal(random: Random, ring: Ring, size: int) -> Converter:
    """A filter that removes every image of one exponential, though the rate rises."""
    f, up, down = _converter(random, ring, size)
    return taps_of(f * damped(random, f.ring.gens[0] ** -up, 1)), up, down


@family(**_ONE_DIMENSION)
def rates_with_a_common_factor(random: Random, ring: Ring, size: int) -> Converter:
    """Samplings that are not coprime, so that only some of the taps act."""
    f, up, down = _converter(random, ring, size)
    return taps_of(f * f), 2 * up, 2 * down


CONVERTERS = Mixture([fractional_rate_converters, converters_losing_a_signal, rates_with_a_common_factor])
