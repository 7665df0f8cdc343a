"""Spectral factors."""

from fractions import Fraction
from math import comb

import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import remez

from certalg import InputError, LimitExceeded, Taps, audit, spectral_factor

# Exact in doubles, as are their products. Those on the circle may repeat.
REAL_SECTIONS = [[1, 1], [1, -1], [1, 0, 1], [1, 1, 1], [2, 1], [3, -2], [2, 2, 1], [4, -1, 3]]
SECTIONS = st.sampled_from([*REAL_SECTIONS, [1, 1j], [2, 1 - 1j]])


def convolved(sections):
    taps = np.array([1])
    for section in sections:
        taps = np.convolve(taps, section)
    return taps


def autocorrelation(taps):
    return np.convolve(taps, np.conj(taps[::-1]))


def error_of(result, taps):
    return abs(np.array(result.value, complex) - taps).max()


def daubechies(order):
    terms = " + ".join(f"{comb(order - 1 + k, k)}*((2 - z - 1/z)/4)^{k}" for k in range(order))
    return f"2*((2 + z + 1/z)/4)^{order}*({terms})"


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(st.lists(SECTIONS, max_size=5))
def test_a_filter_of_minimum_phase_comes_back(sections):
    taps = convolved(sections)
    assert error_of(spectral_factor(autocorrelation(taps), "1e-15"), taps) < 1e-12


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(st.lists(SECTIONS, max_size=3), st.sampled_from([[1, 1], [1, 1j], [2, 1, 2], [1, 1, 1, 1, 1]]))
def test_the_verdict_turns_exactly_at_the_least_value(sections, on_circle):
    product = autocorrelation(convolved([*sections, on_circle]))
    middle = len(product) // 2
    product[middle] -= 1
    no = spectral_factor(product, 1)
    z = complex(*map(float, no.witness))
    assert not no.holds and np.isclose(np.polyval(product, z) / z**middle, -1)
    assert np.isclose(z, np.exp(1j * np.pi * no.frequency))
    assert 1 <= spectral_factor(product, "1.000001").distance < Fraction("1.000001")


@pytest.mark.parametrize("order", [1, 3, 10])
def test_daubechies(order):
    taps = np.array(pywt.Wavelet(f"db{order}").rec_lo)
    assert error_of(spectral_factor(daubechies(order), "1e-14"), taps) < 1e-14
    assert error_of(spectral_factor(autocorrelation(taps)), taps) < 1e-12
    assert audit("spectral_factor", autocorrelation(taps), taps).holds


def test_a_printed_product_has_its_zero_restored_but_a_near_zero_stays():
    taps = np.array(pywt.Wavelet("db6").rec_lo)
    assert error_of(spectral_factor(autocorrelation(taps).round(12), "1e-9"), taps) < 1e-9
    near = convolved([[1, 63 / 64]] * 3)
    assert error_of(spectral_factor(autocorrelation(near), "1e-3"), near) < 1e-14


def test_an_equiripple_product_is_lifted():
    product = remez(41, [0, 0.3, 0.4, 1], [1, 0], fs=2)
    assert spectral_factor(product).frequency >= 0.4
    result = spectral_factor(product, "0.1")
    taps = np.array(result.value, float)
    assert abs(autocorrelation(taps) - product).sum() <= result.distance < 0.02
    assert abs(np.roots(taps)).max() < 1


def test_irrational_taps():
    assert error_of(spectral_factor("(z + sqrt(2) + 1/z)^2"), [1, 2**0.5, 1]) < 1e-14
    assert not spectral_factor("2 + sqrt(2)*(z + 1/z)").holds
    assert spectral_factor("3 + sqrt(-3)*(z - 1/z)/2").holds


def test_the_forms_of_a_product():
    for product in ([2, 5, 2], "2*x + 5 + 2/x", "2, 5, 2", Taps([2, 5, 2]), Taps([0, 2, 5, 2], 2)):
        assert spectral_factor(product).value == Taps([2, 1], (0,))
    assert "Re P" in spectral_factor([2, 5, np.nextafter(2, 3)]).statement
    assert spectral_factor([0]).holds


@pytest.mark.parametrize(
    ("claimed", "reason"),
    [
        ([-2, -1], "not positive"),
        (Taps([2, 1], 1), "before position 0"),
        ([2, 1.001], "above the product"),
        ([1.9, 0.95], "below the product"),
        ([1, 2], "outside the unit circle"),
    ],
)
def test_a_wrong_factor(claimed, reason):
    assert reason in audit("spectral_factor", [2, 5, 2], claimed).reason


def test_a_multiple_zero_outside_and_a_complex_claim():
    outer = convolved([[1, 2]] * 3)
    assert "outside" in audit("spectral_factor", autocorrelation(outer), outer).reason
    assert audit("spectral_factor", [-2j, 5, 2j], [2, 1j]).holds


@pytest.mark.parametrize(
    ("product", "message"),
    [
        ([1, 1], "odd number"),
        ([1, 2, 3], "not symmetric"),
        ([1j, 2, 1j], "not conjugate symmetric"),
        ([], "empty"),
        ("1/(2 + z)", "cannot divide"),
        ("x + y", "use z"),
        (np.ones((3, 3)), "3 x 3"),
    ],
)
def test_bad_input(product, message):
    with pytest.raises(InputError, match=message):
        spectral_factor(product)


def test_limits():
    with pytest.raises(InputError, match="above 0"):
        spectral_factor([1], 0)
    with pytest.raises(LimitExceeded, match="2049 taps"):
        spectral_factor("z^1025 + 2 + z^-1025")
    with pytest.raises(LimitExceeded, match="200 digits"):
        spectral_factor([1], "1e-300")
