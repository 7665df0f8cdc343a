"""Filters long enough for Taylor models and for Aberth's iteration."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import signal

import certalg
from certalg import meets_mask, response_range, spectral_factor

COMB = "3 + z^-150"  # its magnitude runs from 2 to 4, which it has at the multiples of 1/75


@pytest.mark.parametrize(
    ("lower", "upper", "holds"),
    [
        ("1.999999999999", "4.000000000001", True),
        ("2.000000000001", None, False),
        (None, "3.999999999999", False),
    ],
)
def test_tight_limits(lower, upper, holds):
    assert meets_mask(COMB, [((0.11, 0.16), lower, upper)]).holds == holds


def test_a_limit_that_is_reached_at_zero_is_met():
    assert meets_mask([Fraction(1, 130)] * 130, [((0, 0.5), None, 1)]).holds


@pytest.mark.parametrize(
    ("system", "least", "greatest"),
    [
        (COMB, 2, 4),
        ("3 + I*z^-150", 2, 4),
        ("3 + (1 + I)/sqrt(2)*z^-150", 2, 4),
        ("(3 + z^-150)/(2 - z^-150)", Fraction(2, 3), 4),
    ],
)
def test_ranges(system, least, greatest):
    brackets = response_range(system, (-0.03, -0.01), width="1e-20").value
    for (low, high), true in zip(brackets, (least, greatest), strict=True):
        assert low <= true <= high <= low + Fraction(1, 10**20)


def test_a_pole_of_a_long_denominator():
    assert response_range("1/(1 - z^-150)", (0.03, 0.05)).pole_at == Fraction(1, 25)


@pytest.mark.parametrize("width", ["1e-9000", "1e-50000"])
def test_an_absurd_width_is_refused(width):
    with pytest.raises(certalg.LimitExceeded):
        response_range(np.hanning(1001), width=width)


@pytest.mark.slow
def test_the_longest_filter():
    assert meets_mask("3 + z^-8192", [((0.2, 0.3), "1.9999", "4.0001")]).holds


@pytest.mark.parametrize("turn", [1, pytest.param(1j, marks=pytest.mark.slow)])
def test_a_factor_that_is_known(turn):
    h = np.array([1000, *(turn * np.random.default_rng(1).integers(1, 10, 80))])  # the first tap dominates
    found = spectral_factor(np.convolve(h, h[::-1].conj())).value
    assert np.allclose([complex(tap) for tap in found.values], h, rtol=0, atol=1e-12)


@pytest.mark.parametrize("length", [101, pytest.param(1001, marks=pytest.mark.slow)])
def test_a_factor_with_zeros_on_the_circle(length):
    h = signal.firwin(length, 0.3, window="hamming")
    found = np.array(spectral_factor(np.convolve(h, h), "1e-10").value.values, dtype=float)
    assert abs(abs(np.fft.rfft(found, 8192)) ** 2 - abs(np.fft.rfft(h, 8192)) ** 2).max() < 1e-10
    assert (np.cumsum(found**2) >= np.cumsum(h**2) - 1e-10).all()


@pytest.mark.parametrize(("tolerance", "holds"), [("0.000999", False), ("0.001", False), ("0.001001", True)])
def test_a_product_that_dips_below_zero(tolerance, holds):
    assert spectral_factor("1.999 + z^65 + z^-65", tolerance).holds == holds


@pytest.mark.slow
def test_the_exact_square_of_a_symmetric_filter():
    h = np.round(2**20 * signal.firwin(301, 0.3)).astype(np.int64)
    assert spectral_factor(np.convolve(h, h)).holds
