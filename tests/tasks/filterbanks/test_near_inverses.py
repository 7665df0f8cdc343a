"""Synthesis filters, deconvolvers and converters within a tolerance."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import convolve, firwin, upfirdn

import certalg
from certalg import FilterBank, Taps

seeds = st.integers(0, 2**32 - 1).map(np.random.default_rng)
few = settings(max_examples=settings().max_examples // 3)


def arrays(bank):
    return [np.array(taps.values, complex) for taps in bank.taps]


def assert_restores(analysis, result, shape):
    signal = np.random.default_rng(0).uniform(-1, 1, shape)
    restored = result.synthesis.synthesize(analysis.analyze(signal))
    assert abs(restored - signal).max() <= result.error_bound + 1e-12


def dominant(draw, shape):
    """One tap outweighs all the others, so the filter has no zero on the torus."""
    taps = draw.uniform(-1, 1, shape)
    taps.flat[draw.integers(taps.size)] = 3 * abs(taps).sum()
    return taps


@few
@given(seeds, st.sampled_from([(2,), (5,), (2, 2), (3, 2)]))
def test_a_filter_without_a_zero_on_the_torus_is_inverted(draw, shape):
    taps = dominant(draw, shape)
    result = certalg.deconvolution_filters([taps], tolerance="1e-5")
    assert result.holds and result.error_bound <= Fraction(1, 10**5)
    assert_restores(FilterBank([taps], 1), result, (9,) * len(shape))


@few
@given(seeds, st.integers(1, 2), st.integers(1, 3), st.integers(-7, 7))
def test_a_planted_zero_on_the_torus_is_a_no(draw, dimensions, count, middle):
    # The roots of 4 + m z + 4 z^2 lie on the circle for |m| < 8.
    factor = np.array([4, middle, 4]) if dimensions == 1 else np.diag([4, middle, 4])
    filters = [convolve(factor, draw.integers(1, 9, (2,) * dimensions)) for _ in range(count)]
    result = certalg.deconvolution_filters(filters, tolerance="0.5")
    assert (result.holds, result.value) == (False, None)


@few
@given(seeds, st.integers(2, 3), st.integers(0, 2))
def test_a_bank_near_a_delay_chain_has_a_synthesis_bank(draw, phases, extra):
    taps = np.eye(phases + extra, 2 * phases) + draw.uniform(-0.04, 0.04, (phases + extra, 2 * phases))
    bank = FilterBank(list(taps), phases)
    result = certalg.synthesis_bank(bank, tolerance="1e-7")
    assert result.noise_gain < 2
    assert_restores(bank, result, 30)


@few
@given(seeds, st.integers(2, 3))
def test_a_bank_that_loses_a_frequency_has_none(draw, phases):
    filters = [np.convolve([1, 1, 1], draw.integers(1, 9, 4)) for _ in range(phases + 1)]
    assert not certalg.synthesis_bank(FilterBank(filters, phases), tolerance="1e-3")


y, x = np.mgrid[-2:3, -2:3]
DISC = 1.0 * (x * x + y * y <= 4)


@pytest.mark.parametrize(
    "filters",
    [
        [[0]],
        [[1, 8, 28, 56, 70, 56, 28, 8, 1]],
        [["1", "-(3 + 4*I)/5"]],
        [[0.1, 0.7, 0.7, 0.1]],
        [DISC],
        [DISC, np.ones((3, 3))],
        [np.random.default_rng(0).random((4, 4))],
        [[[0, 1, 0], [1, -4, 1], [0, 1, 0]]],
        [[[1, 1]], [[1], [1]], [[1, 0], [0, -1]]],
        [[[1, 1], [1, 0]]],
    ],
)
def test_zeros_of_every_shape(filters):
    assert "torus" in certalg.deconvolution_filters(filters, tolerance="1e-9").statement


def test_a_zero_that_rounding_moved_off_the_circle_is_undecided():
    with pytest.raises(certalg.Undecided, match=r"error bound 1\.00.*frequency \(-?1\)"):
        certalg.deconvolution_filters([[1, 1 - 2**-52]], tolerance="1e-9")


def test_a_tolerance_below_the_precision_of_doubles_gives_the_best_bound():
    with pytest.raises(certalg.Undecided, match=r"error bound 5\.55e-17.*precision of doubles"):
        certalg.deconvolution_filters([[3]], tolerance="1e-30")


@pytest.mark.parametrize(
    ("name", "sampling", "lengths"), [("db4", 2, [8, 8]), ("bior4.4", 2, [7, 9]), ("db2", 1, [4, 4])]
)
def test_a_wavelet_gets_filters_of_its_own_length(name, sampling, lengths):
    bank = FilterBank(certalg.from_pywt(name)[0].filters, sampling)
    result = certalg.synthesis_bank(bank, tolerance="1e-9")
    assert list(map(len, arrays(result.value))) == lengths
    assert all(tap == float(tap) for taps in result.value.taps for tap in taps.values)
    assert certalg.verify(
        result.certificate, expect=certalg.problem("synthesis_bank", bank, tolerance="1e-9")
    )
    assert not certalg.verify(
        result.certificate, expect=certalg.problem("synthesis_bank", bank, tolerance="1e-10")
    )


@pytest.mark.parametrize(
    "filters", [[[1, 0.5j], [1j, 0.3, 0.2]], [["1", "sqrt(-3)/9"]], [["1e400", "1e399"]]]
)
def test_complex_taps_and_taps_of_any_size(filters):
    assert certalg.deconvolution_filters(filters, tolerance="1e-4").error_bound <= 1e-4


def test_a_channel_of_small_gain_is_no_lost_frequency():
    assert certalg.synthesis_bank(FilterBank([[1e-13, 1e-13], [1, -1]], 2), tolerance="1e-9")


def test_blurs_get_a_far_lower_gain_than_their_exact_inverse():
    kernels = [[1, 0.9], [1, 0.9001]]
    exact = certalg.deconvolution_filters(kernels)
    near = certalg.deconvolution_filters(kernels, tolerance="1e-6")
    assert exact.noise_gain > 1e8 and "tolerance" in exact.advice
    assert near.noise_gain < 6 and near.advice is None


def test_only_a_no_about_rounded_taps_names_the_tolerance():
    assert "tolerance" in repr(certalg.synthesis_bank(certalg.from_pywt("db2")[0]))
    assert "tolerance" in repr(certalg.invert_rate_converter([1, 0.3], 1, 1))
    assert "tolerance" not in repr(certalg.synthesis_bank(FilterBank([[1, 2, 1], [1, 1]], 2)))


@pytest.mark.parametrize("tolerance", [-1, "abc", float("nan"), 1, "2.5", True])
def test_a_bad_tolerance(tolerance):
    bank = FilterBank([[1, 0.5]], 1)
    for call in (
        lambda: certalg.synthesis_bank(bank, tolerance=tolerance),
        lambda: certalg.least_energy_synthesis(bank, 3, tolerance=tolerance),
        lambda: certalg.invert_rate_converter([1, 2, 3], 3, 2, tolerance=tolerance),
    ):
        with pytest.raises(certalg.InputError, match="tolerance"):
            call()


def test_taps_modulo_a_prime_have_no_tolerance():
    with pytest.raises(certalg.InputError, match="GF"):
        certalg.synthesis_bank(FilterBank([[1, 2]], 1, field="GF(7)"), tolerance="0.1")


def test_a_resampler_is_undone():
    taps = 3 * firwin(13, 1 / 3)
    result = certalg.invert_rate_converter(taps, 3, 2, tolerance="1e-9")
    signal = np.random.default_rng(0).uniform(-1, 1, 40)
    padding = -result.value.origin[0] % 3
    inverse = np.r_[np.zeros(padding), np.array(result.value.values, float)]
    restored = upfirdn(inverse, upfirdn(taps, signal, 3, 2), 2, 3)[(result.value.origin[0] + padding) // 3 :]
    assert np.allclose(restored[:40], signal, atol=1e-8, rtol=0)
    assert not certalg.invert_rate_converter([1, 0, 1], 2, 2, tolerance="0.9")


@few
@given(seeds, st.integers(2, 3), st.integers(3, 5))
def test_the_least_energy_is_that_of_the_exact_question(draw, count, size):
    bank = FilterBank(list(draw.integers(1, 9, (count, 3))), 1, "centre")
    exact = certalg.least_energy_synthesis(bank, size, "centre")
    near = certalg.least_energy_synthesis(bank, size, "centre", tolerance="1e-10")
    assert near.holds == exact.holds
    if exact:
        assert near.noise_gain == pytest.approx(exact.noise_gain, rel=0.01) and near.excess < 1.01


@few
@given(st.integers(2, 9), st.sampled_from([0.5, 0.5j]))
def test_a_geometric_series_needs_its_length(length, ratio):
    # The least error with n taps is 2^-n.
    bank = FilterBank([[1, ratio]], 1)
    assert certalg.least_energy_synthesis(bank, length, 0, tolerance=1.2 * 2**-length)
    assert not certalg.least_energy_synthesis(bank, length, 0, tolerance=0.8 * 2**-length)


def test_a_loose_tolerance_saves_energy():
    bank = FilterBank([[1, 0.9], [1, 0.91]], 1)
    tight, loose = (certalg.least_energy_synthesis(bank, 9, 0, tolerance=t) for t in ("1e-9", "0.3"))
    assert loose.noise_gain < tight.noise_gain / 2 and loose.excess < 1.01


def test_claimed_converters_are_judged_within_a_tolerance():
    problem = ([1, 0.5], 1, 1)
    series = [(-0.5) ** k for k in range(12)]

    def audited(claimed, tolerance):
        return certalg.audit("invert_rate_converter", problem, claimed, tolerance=tolerance)

    assert audited(series, 2**-12) and audited(Taps(series, -3), 2**-12).delay == (3,)
    assert "error bound is 0.000244" in audited(series, 2**-13).reason
    assert audited(True, "1e-3") and not audited(False, "1e-3")


@pytest.mark.slow
@few
@given(seeds)
def test_an_audit_measures_the_error_as_the_verifier_does(draw):
    taps = draw.uniform(-0.1, 0.1, 7) + np.array([1, 1, 1, 0, 0, 0, 0])
    found = certalg.invert_rate_converter(taps, 3, 2, tolerance="1e-3").value
    claimed = Taps(np.round(np.array(found.values, float), 2), found.origin)
    low, high = Fraction(0), Fraction(1, 2)
    for _ in range(7):
        middle = (low + high) / 2
        is_right = certalg.audit("invert_rate_converter", (taps, 3, 2), claimed, tolerance=middle).holds
        low, high = (low, middle) if is_right else (middle, high)
    assert high < 0.1


def test_claimed_filters_of_least_energy_are_judged_within_a_tolerance():
    bank = FilterBank([[1], [2]], 1)

    def audited(claimed):
        return certalg.audit("least_energy_synthesis", (bank, 1), claimed, tolerance="1e-6")

    assert audited([[0.2], [0.4]])
    assert "0.2 is possible" in audited([[1], [0]]).reason
    assert "error bound" in audited([[0.2], [0.41]]).reason
    assert "outside the support" in audited([[0.2, 0.002], [0.4, -0.001]]).reason


def test_a_bare_verdict_is_judged_within_a_tolerance():
    bank = certalg.from_pywt("db2")[0]
    assert certalg.audit("synthesis_bank", bank, False)
    assert certalg.audit("synthesis_bank", bank, True, tolerance="1e-9")
