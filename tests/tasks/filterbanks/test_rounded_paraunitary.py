import pickle
from fractions import Fraction
from math import prod

import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, InputError, Undecided
from certalg.engines.banks.paraunitary import rounding

SEEDS = st.integers(0, 2**32)
FRAMELET = [np.array(taps) / 8**0.5 for taps in ([1, 2, 1], [2**0.5, 0, -(2**0.5)], [-1, 2, -1])]


def wavelet(name):
    return np.array(pywt.Wavelet(name).filter_bank[:2])


def lattice_taps(seed, channels, phases, stages, *, is_complex=False):
    """The filters of a product of random degree-one factors, in doubles."""
    draw = np.random.default_rng(seed)

    def orthonormal(columns):
        real, imaginary = draw.standard_normal((2, channels, columns))
        return np.linalg.qr(real + 1j * imaginary if is_complex else real)[0]

    blocks = orthonormal(phases)[None]
    zero = np.zeros_like(blocks)
    for _ in range(stages):
        vector = orthonormal(1)
        moved = vector @ vector.conj().T @ blocks
        blocks = np.r_[blocks - moved, zero] + np.r_[zero, moved]
    return np.hstack(blocks)


def lapped_transform(channels):
    """Malvar's modulated lapped transform, with the sine window."""
    n = np.arange(2 * channels) + 0.5
    waves = np.cos(np.outer(np.arange(channels) + 0.5, n + channels / 2) * np.pi / channels)
    return waves * np.sin(n * np.pi / (2 * channels)) * np.sqrt(2 / channels)


def outer(first, second):
    return [np.outer(a, b) for a in first for b in second]


def largest(matrix):
    return max((abs(complex(c)) for row in matrix for f in row for c in f.terms().values()), default=0)


def boxes(bank):
    return [(np.shape(taps.values), taps.origin) for taps in bank.taps]


BANKS = {
    "a long wavelet": (lambda: FilterBank(wavelet("db12"), 2, 1), 1e-15),
    "single precision": (lambda: FilterBank(wavelet("db5").astype(np.float32), 2, 6), 1e-7),
    "printed digits": (lambda: FilterBank(wavelet("sym6").round(6), 2, 3), 3e-6),
    "cosine modulation": (lambda: FilterBank(lapped_transform(4), 4, 1), 1e-14),
    "a tight frame of odd length": (lambda: FilterBank(FRAMELET, 2, 1), 1e-15),
    "separable": (lambda: FilterBank(outer(wavelet("db3"), wavelet("db2")), 2, (1, 0)), 1e-15),
}


@pytest.mark.parametrize("name", BANKS)
def test_a_nearby_bank_keeps_its_taps_in_place(name):
    make, distance = BANKS[name]
    result = certalg.paraunitary_near(make())
    assert result.distance < distance
    assert boxes(result.value) == boxes(make())


@settings(max_examples=4)
@given(SEEDS, st.integers(2, 3), st.integers(1, 2), st.integers(0, 3), st.integers(-3, 3))
def test_any_origin_keeps_the_length(seed, channels, phases, stages, origin):
    bank = FilterBank(lattice_taps(seed, channels, phases, stages), phases, origin)
    result = certalg.paraunitary_near(bank)
    assert result.distance < 1e-13
    assert boxes(result.value) == boxes(bank)


@settings(max_examples=4)
@given(SEEDS, st.integers(2, 3), st.integers(1, 2), st.sampled_from([1, 1e-3, 70]))
def test_rounded_products_are_factored_and_spoiled_ones_are_not(seed, channels, stages, gain):
    taps = gain * lattice_taps(seed, channels, 2, stages)
    bank = FilterBank(taps, 2)
    result = certalg.factor_paraunitary(bank, tolerance=gain * 1e-12)
    assert largest(prod(result.value) - bank.polyphase()) <= result.distance <= gain * 1e-12
    assert len(result.value) == stages + 2
    spoiled = FilterBank([np.convolve(f[:2], [1, 0, 1]) for f in taps], 2)
    with pytest.raises(Undecided, match="the best distance found is"):
        certalg.factor_paraunitary(spoiled, tolerance=gain * 1e-12)


def test_complex_taps():
    bank = FilterBank(lattice_taps(0, 2, 2, 1, is_complex=True), 2)
    factors = certalg.factor_paraunitary(bank, tolerance="1e-12").value
    assert largest(prod(factors) - bank.polyphase()) < 1e-12


def test_the_angles_of_a_rounded_wavelet():
    result = certalg.factor_paraunitary(FilterBank(wavelet("db2")[:, ::-1].round(6), 2), tolerance="1e-5")
    # They are multiples of 15 degrees.
    assert np.sin(12 * np.array(result.angles)) == pytest.approx([0, 0], abs=1e-4)


def test_end_taps_that_were_printed_as_zeros_come_back():
    result = certalg.factor_paraunitary(FilterBank(wavelet("coif3").round(4), 2), tolerance="1e-4")
    assert result.distance <= Fraction(1, 10**4)


def test_many_channels_get_stages_of_higher_rank():
    bank = FilterBank(lapped_transform(4), 4)
    assert len(certalg.factor_paraunitary(bank, tolerance="1e-10").value) == 4
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("certalg.engines.banks.paraunitary.rounded_stages._MOST_RANK_ONE_WORK", 0)
        assert len(certalg.factor_paraunitary(bank, tolerance="1e-10").value) == 3


def test_a_tolerance_loses_no_exact_answer():
    exact = ["3/5", "4/5*x*y"]
    result = certalg.factor_paraunitary(exact, tolerance="1e-400")
    assert (result.distance, result.value) == (0, certalg.factor_paraunitary(exact).value)
    assert certalg.factor_paraunitary(exact, tolerance=0).problem.kind == "factor_paraunitary"


@pytest.mark.parametrize(
    "call", [certalg.factor_paraunitary, certalg.is_paraunitary, certalg.complete_paraunitary]
)
def test_only_a_slight_defect_is_put_down_to_rounding(call):
    rounded = call(FilterBank(wavelet("db4"), 2))
    assert not rounded
    assert "tolerance" in repr(pickle.loads(pickle.dumps(rounded)))
    assert ("paraunitary_near" in repr(rounded)) == (call is certalg.complete_paraunitary)
    assert "ounding" not in repr(call(["1 + z", "z"]))


def test_the_advice_for_one_filter_works():
    bank = FilterBank(wavelet("db2")[:1], 2)
    assert "paraunitary_near(bank.polyphase().T).value.T" in repr(certalg.complete_paraunitary(bank))
    assert certalg.complete_paraunitary(certalg.paraunitary_near(bank.polyphase().T).value.T)


def test_claimed_factors_are_judged_within_the_tolerance():
    bank = FilterBank(wavelet("db2"), 2)
    delay, stage, constant = certalg.factor_paraunitary(bank, tolerance="1e-12").value
    off = Fraction(1001, 1000)

    def reason(factors, tolerance):
        return certalg.audit("factor_paraunitary", bank, factors, tolerance=tolerance).reason

    assert reason([delay, stage, constant], "1e-12") is None
    assert reason([delay, stage * off, constant], "1e-2") is None
    assert "the product is off" in reason([delay, stage, constant * off], "1e-12")
    assert "V~ * V for factor 1" in reason([delay, stage * off, constant / off], "1e-12")
    assert "the product is off" in reason([delay, stage, constant], None)


@pytest.mark.parametrize("tolerance", [-1, "small", 2])
def test_a_bad_tolerance(tolerance):
    with pytest.raises(InputError, match="tolerance"):
        certalg.factor_paraunitary(["0.6", "0.8*z"], tolerance=tolerance)


def test_an_answer_past_the_size_limit_is_refused_before_the_search(monkeypatch):
    monkeypatch.delattr(rounding, "candidates")
    bank = FilterBank(list(np.random.default_rng(0).standard_normal((16, 256))), 16)
    with pytest.raises(certalg.LimitExceeded, match=r"about 31 MB.*`bits`, which is 500"):
        certalg.paraunitary_near(bank, bits=500)


def test_factors_of_high_rank_count_towards_the_size_limit(monkeypatch):
    """The length of the filters promises 4 + 1 directions, and a factor of rank two makes them 4 + 2."""
    left, right = np.linalg.qr(np.random.default_rng(0).standard_normal((2, 4, 4)))[0]
    bank = FilterBank(list(np.hstack([left[:, :2] @ right[:2], left[:, 2:] @ right[2:]])), 4)
    monkeypatch.setattr(rounding, "MAX_ANSWER_BYTES", 32 * 5 * 30)
    rounding.require_small_answer(bank.polyphase(), 60)
    with pytest.raises(certalg.LimitExceeded, match="exact coefficients"):
        certalg.paraunitary_near(bank)
    assert certalg.is_paraunitary(certalg.paraunitary_near(bank, bits=20).value)
