from fractions import Fraction

import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import FilterBank

CROSS = [[0, 1, 0], [1, 4, 1], [0, 1, 0]]


def added_filters(bank):
    result = certalg.complete_bank(bank)
    assert result.value.filters[: len(bank)] == bank.filters
    assert certalg.check_reconstruction(result.value, result.synthesis)
    return [np.array(taps.values, object) for taps in result.value.taps[len(bank) :]]


def is_linear_phase(taps):
    return (taps == np.flip(taps)).all() or (taps == -np.flip(taps)).all()


@pytest.mark.parametrize(
    ("low", "high"),
    [
        ([-1, 2, 6, 2, -1], [1, -2, 1]),
        ([1, 2, 1], [1, 2, -6, 2, 1]),
        ([1, 3, 3, 1], [1, 3, -3, -1]),
        ([-1, 1, 8, 8, 1, -1], [1, -1]),
        ([1, 4, 6, 4, 1], [3, 12, 5, -40, 5, 12, 3]),
    ],
)
def test_spline_filters_get_their_known_partners(low, high):
    (added,) = added_filters(FilterBank([low], 2, "centre"))
    assert list(added * Fraction(high[0]) / added[0]) == high


def test_an_orthogonal_filter_gets_its_alternating_flip():
    bank = FilterBank([["1 + sqrt(3)", "3 + sqrt(3)", "3 - sqrt(3)", "1 - sqrt(3)"]], 2)
    (added,) = added_filters(bank)
    ratios = added.astype(float)[::-1] * [1, -1, 1, -1] / np.array(bank.taps[0].values, float)
    assert ratios == pytest.approx(ratios[0])


@pytest.mark.parametrize(
    ("filters", "sampling", "most_taps"),
    [
        ([CROSS], "quincunx", 25),
        ([np.outer([1, 2, 1], [1, 1])], 2, 10),
        ([[[1, 1, 0], [1, 2, 1], [0, 1, 1]]], 2, 25),
        ([[1, 2, 3, 2, 1]], 3, 5),
        ([[1, 1, 1, 1], [1, 1, -1, -1]], 4, 4),
    ],
)
def test_symmetry_is_kept_on_other_lattices(filters, sampling, most_taps):
    for taps in added_filters(FilterBank(filters, sampling)):
        assert taps.sum() == 0
        assert is_linear_phase(taps)
        assert taps.size <= most_taps


@settings(max_examples=15)
@given(st.lists(st.integers(-3, 3), min_size=1, max_size=4), st.integers(2, 4), st.integers(-2, 2))
def test_added_filters_stop_constants_wherever_they_can(others, channels, origin):
    # The first phase has one tap, so a completion exists.
    taps = [1]
    for tap in others:
        taps += [tap] if len(taps) % channels else [0, tap]
    passing = [added for added in added_filters(FilterBank([taps], channels, origin)) if added.sum()]
    assert len(passing) == (0 if sum(taps) else 1)


@pytest.mark.parametrize("name", ["db6", "bior4.4"])
def test_a_filter_in_doubles_gets_a_quiet_bank(name):
    result = certalg.complete_bank(FilterBank([pywt.Wavelet(name).dec_lo], 2))
    assert sum(result.value.taps[1].values) == 0
    assert result.value.noise_gain * result.synthesis.noise_gain < 2


def test_a_prime_field():
    result = certalg.complete_bank(FilterBank([[1, 2, 1]], 2, field="GF(7)"))
    assert sum(result.value.taps[1].values) % 7 == 0
