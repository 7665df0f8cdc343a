"""Paraunitary matrices, and matrices that fail to be so in just one way."""

from dataclasses import replace
from fractions import Fraction
from math import prod
from random import Random
from typing import Any

from certalg.algebra import Matrix, Polynomial, Ring
from certalg.testing.families import drawing
from certalg.testing.families.margins import margin, phase, sign
from certalg.testing.family import Family, Mixture, family

_LAURENT: dict[str, Any] = {"fields": "complex", "laurent": True}


def cascade(random: Random, ring: Ring, height: int, width: int, stages: int, lag: int = 1) -> Matrix:
    """The first columns of a product of factors I - P + z^k P, with k from 1 to the lag in modulus."""
    identity = Matrix.identity(ring, height)
    result = drawing.orthogonal(random, ring, height)[:, :width]
    variables = random.sample(ring.gens, len(ring.gens))
    for stage in range(stages):
        power = random.choice((1, 1, -1)) * random.randint(1, lag)
        delay = phase(random, ring) * variables[stage % len(variables)] ** power
        result = (identity + drawing.projector(random, ring, height) * (delay - 1)) @ result
    return result


def _lossless(random: Random, ring: Ring, size: int, least_width: int = 1) -> Matrix:
    height = random.randint(2, size + 1)
    width = random.choice((height, random.randint(least_width, height)))
    return cascade(random, ring, height, width, random.randint(1, size + 1))


def _column_changed(h: Matrix, index: int, column: Matrix) -> Matrix:
    rows = h.tolist()
    for row, (entry,) in zip(rows, column, strict=True):
        row[index] = entry
    return Matrix(h.ring, rows)


def _column_scaled(random: Random, h: Matrix, factor: Polynomial) -> Matrix:
    """This changes one entry on the diagonal of H~ H, and no other."""
    index = random.randrange(h.shape[1])
    return _column_changed(h, index, h.submatrix(range(len(h)), [index]) * factor)


def _small_angle(random: Random, size: int) -> tuple[Fraction, Fraction]:
    """Its cosine and sine. Half of them are not small, so that no tolerance is needed to miss the defect."""
    slope = random.choice((Fraction(1, random.randint(2, 5)), margin(random, size)))
    return (1 - slope**2) / (1 + slope**2), 2 * slope / (1 + slope**2)


def _leaning(random: Random, h: Matrix, size: int, first: int, second: int) -> Matrix:
    """One column leans towards a delayed copy of another, and keeps its energy at every frequency."""
    cos, sin = _small_angle(random, size)
    delay = random.choice(h.ring.gens) ** random.randint(-size, size)
    own, other = (h.submatrix(range(len(h)), [index]) for index in (first, second))
    return _column_changed(h, first, own * cos + other * (sin * delay))


@family(**_LAURENT, holds=True)
def lossless_cascades(random: Random, ring: Ring, size: int) -> Matrix:
    """Square products of delays and advances, for tests that round or forget to invert a variable."""
    height = random.randint(min(size, 2), size + 1)
    return cascade(random, ring, height, height, random.randint(size, 2 * size))


@family(**_LAURENT, holds=True)
def tall_lossless_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """More rows than columns, for tests that multiply in the wrong order or take a determinant."""
    width = random.randint(1, size)
    return cascade(random, ring, width + random.randint(1, size), width, random.randint(1, size + 1))


@family(**_LAURENT, variables=(1, 2), holds=True)
def long_lossless_filters(random: Random, ring: Ring, size: int) -> Matrix:
    """Long filters with long coefficients, whose products cancel only if no tap is cut off or rounded."""
    if len(ring.gens) == 1 and random.random() < 0.6:
        return cascade(random, ring, 2, 2, random.randint(5 * size, 7 * size))
    return cascade(random, ring, 2, 2, size + 1, lag=5 * size**2)


@family(**_LAURENT, holds=False)
def one_tap_off(random: Random, ring: Ring, size: int) -> Matrix:
    """One coefficient is off by a tiny amount, for tests with a tolerance."""
    h = _lossless(random, ring, size)
    rows = h.tolist()
    row = random.choice(rows)
    index = random.randrange(len(row))
    powers = random.choice(list((row[index] or ring.one).terms()))
    row[index] += sign(random) * margin(random, size) * ring.monomial(powers)
    return Matrix(ring, rows)


@family(**_LAURENT, holds=False)
def lossless_at_roots_of_unity(random: Random, ring: Ring, size: int) -> Matrix:
    """A defect that vanishes at 1, -1 and i, or on a whole grid of frequencies, for tests that sample."""
    # Each period is a multiple of the common lengths of an FFT up to it.
    period = random.choice(((4, 8), (24, 48, 64), (240, 256, 1024))[min(size, 3) - 1])
    vanishing = random.choice(ring.gens) ** period - 1
    return _column_scaled(random, _lossless(random, ring, size), 1 + vanishing / random.randint(3, 9))


@family(**_LAURENT, variables=(2, 3), holds=False)
def lossless_on_the_diagonal(random: Random, ring: Ring, size: int) -> Matrix:
    """A defect that vanishes where two variables agree or one is 1, for tests in one variable at a time."""
    x, y = random.sample(ring.gens, 2)
    factors = [x - y, prod((v - 1 for v in ring.gens), start=ring.one), x * y - 1]
    vanishing = prod(factors[:size], start=ring.one)
    return _column_scaled(random, _lossless(random, ring, min(size, 2)), 1 + vanishing / random.randint(3, 9))


@family(**_LAURENT, holds=False)
def defects_at_one_lag(random: Random, ring: Ring, size: int) -> Matrix:
    """An echo that shows at a single lag of the correlation, for tests of the energy or of near lags."""
    cos, sin = _small_angle(random, size)
    echo = random.choice(ring.gens) ** random.randint(size**4, 2 * size**4)
    return _column_scaled(random, _lossless(random, ring, size), cos + sin * echo)


@family(**_LAURENT, holds=False)
def correlated_columns(random: Random, ring: Ring, size: int) -> Matrix:
    """Power complementary columns, two of which are not orthogonal, for tests of the diagonal alone."""
    h = _lossless(random, ring, size, least_width=2)
    return _leaning(random, h, size, *random.sample(range(h.shape[1]), 2))


@family(**_LAURENT, holds=False)
def scaled_lossless_matrices(random: Random, ring: Ring, size: int) -> Matrix:
    """Orthogonal columns of the wrong length, for tests that normalise or look only at the determinant."""
    h = _lossless(random, ring, size)
    scale = ring(random.choice((2, Fraction(1, 2), 1 + sign(random) * margin(random, size))))
    if h.shape[1] == 1 or random.random() < 0.6:
        return h * scale
    first, second = (h.submatrix(range(len(h)), [index]) for index in (0, 1))
    return _column_changed(_column_changed(h, 0, first * scale), 1, second / scale)


@family(**_LAURENT, variables=(1, 2))
def many_lossless_channels(random: Random, ring: Ring, size: int) -> Matrix:
    """Large matrices, at times with a defect in the last columns, for loops that stop early."""
    count = random.randint(2 * size + 1, 2 * size + 3)
    h = cascade(random, ring, count, count, 2)
    if random.random() < 0.35:
        return h
    return _leaning(random, h, size, count - 1, count - 2)


@family(**_LAURENT, holds=False)
def unimodular_but_lossy(random: Random, ring: Ring, size: int) -> Matrix:
    """A lossless matrix times a shear, for tests that take a monomial determinant for enough."""
    count = random.randint(2, size + 1)
    return cascade(random, ring, count, count, size) @ drawing.invertible(random, ring, count, 1, terms=1)


MATRICES = Mixture(
    [
        lossless_cascades,
        tall_lossless_matrices,
        long_lossless_filters,
        one_tap_off,
        lossless_at_roots_of_unity,
        lossless_on_the_diagonal,
        defects_at_one_lag,
        correlated_columns,
        scaled_lossless_matrices,
        many_lossless_channels,
        unimodular_but_lossy,
    ]
)


def _in_one_variable(each: Family, **changes: Any) -> Family:
    """In several, factoring and completing are open problems."""
    return replace(each, variables=(1, 1), takes_more=False, **changes)


@family(**_LAURENT, variables=(2, 3), holds=True)
def two_channel_cascades(random: Random, ring: Ring, size: int) -> Matrix:
    """Two channels in several variables, whose factors do not commute and come off in only one order."""
    return cascade(random, ring, 2, random.randint(1, 2), random.randint(2, size + 2))


_SOUND = [_in_one_variable(tall_lossless_matrices), two_channel_cascades]
_UNSOUND = [_in_one_variable(one_tap_off), _in_one_variable(correlated_columns)]
PRODUCTS = Mixture(
    [
        _in_one_variable(lossless_cascades),
        _in_one_variable(long_lossless_filters, size=1),
        *_SOUND,
        _in_one_variable(defects_at_one_lag, size=2),
    ]
)
COLUMNS = Mixture(
    [*_SOUND, _in_one_variable(long_lossless_filters, size=1).mapped(lambda random, h: h[:, :1]), *_UNSOUND]
)
ROUNDED = Mixture(
    [
        _in_one_variable(each, fields="real", holds=True, size=2)
        for each in (lossless_cascades, tall_lossless_matrices, one_tap_off)
    ]
)
