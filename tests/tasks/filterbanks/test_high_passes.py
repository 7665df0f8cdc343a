from fractions import Fraction

import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, Matrix
from certalg.engines.banks.completion import short_duals

CROSS = [[0, 1, 0], [1, 4, 1], [0, 1, 0]]


def added_filters(bank):
    result = certalg.complete_bank(bank)
    assert result.value.filters[: len(bank)] == bank.filters
    assert result.synthesis.polyphase(synthesis=True) @ result.value.polyphase() == Matrix.identity(
        bank.ring, len(result.value)
    )
    return [np.array(taps.values, object) for taps in result.value.taps[len(bank) :]]


def is_linear_phase(taps):
    return (taps == np.flip(taps)).all() or (taps == -np.flip(taps)).all()


@pytest.mark.parametrize(
    ("low", "high"),
    [
        ([-1, 2, 6, 2, -1], [1, -2, 1]),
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


@settings(max_examples=5)
@given(st.lists(st.integers(-3, 3), min_size=1, max_size=4), st.integers(2, 3), st.integers(-2, 2))
def test_added_filters_stop_constants_wherever_they_can(others, channels, origin):
    # The first phase has one tap, so a completion exists.
    taps = [1]
    for tap in others:
        taps += [tap] if len(taps) % channels else [0, tap]
    passing = [added for added in added_filters(FilterBank([taps], channels, origin)) if added.sum()]
    assert len(passing) == (0 if sum(taps) else 1)


def test_a_filter_in_doubles_gets_a_quiet_bank():
    result = certalg.complete_bank(FilterBank([pywt.Wavelet("db4").dec_lo], 2))
    assert sum(result.value.taps[1].values) == 0
    assert result.value.noise_gain * result.synthesis.noise_gain < 2


def test_a_prime_field():
    result = certalg.complete_bank(FilterBank([[1, 2, 1]], 2, field="GF(7)"))
    assert sum(result.value.taps[1].values) % 7 == 0


def quantized_low_pass(length, channels):
    positions = np.arange(length) - (length - 1) / 2
    return np.round(2**14 * np.sinc(0.93 * positions / channels) * np.hamming(length)).astype(int)


@pytest.mark.parametrize("length", [47, 64])
def test_a_long_quantized_filter_gets_a_partner_with_short_numbers(length):
    (added,) = added_filters(FilterBank([quantized_low_pass(length, 2)], 2))
    assert is_linear_phase(added)
    assert sum(added) == 0
    assert len(added) < 2 * length
    assert max(Fraction(tap).denominator.bit_length() for tap in added) < 40 * length


def test_a_completion_stays_exact_when_the_budget_for_shortening_is_spent(monkeypatch):
    monkeypatch.setattr(short_duals, "_MOST_WORK", 0)
    for added in added_filters(FilterBank([quantized_low_pass(15, 3)], 3)):
        assert sum(added) == 0
