"""Tuples that can be read in several ways, and the advice that comes with each warning or refusal."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import signal

import certalg
from certalg import FilterBank, InputError, ReadingWarning, Taps, TransferFunction, is_stable


def test_a_pair_of_lists_is_a_fraction_for_a_transfer_matrix_too():
    assert not certalg.is_structurally_stable(([1, 0], [1, -2]))
    assert not certalg.is_structurally_stable(("1", "s - 2"), "continuous")
    assert certalg.is_structurally_stable([[1, 0], [1, -2]], "delay")


def test_rows_of_fractions_are_a_matrix():
    rows = (("1/(s + 1)", "2"), ("0", "1/(s - 1)"))
    assert certalg.is_structurally_stable(rows, "continuous").entry == (1, 1)
    with pytest.warns(ReadingWarning, match="column of a transfer matrix"):
        assert certalg.is_structurally_stable(("1/(s + 1)", "1/s"), "continuous").entry == (1, 0)


@pytest.mark.parametrize("b", [np.array([[1.0]]), [[1]], [[0, 1]]])
def test_before_a_period_the_powers_fall(b):
    assert certalg.stable_range((b, [1, -0.5], 0.1), "k").value == [(Fraction(-1, 2), Fraction(3, 2))]


def test_a_triple_that_may_end_in_a_period():
    with pytest.warns(ReadingWarning, match=r"pass \(\[b\], a, dt\)"):
        assert is_stable(([1], [0.5, -0.9], 0.1))
    assert not is_stable(([[1]], [0.5, -0.9], 0.1))
    assert is_stable(TransferFunction.from_zpk([1], [0.5, -0.9], 0.1))
    with pytest.raises(InputError, match="with two lists"):
        is_stable((1, [0.5, -0.9], 0.1))


@pytest.mark.parametrize("order", [1, 2, 3])
def test_designed_roots_are_read_in_silence(order):
    assert is_stable(signal.butter(order, 0.3, output="zpk"))


@pytest.mark.parametrize("numbers", [(2, 1, 1, 0), (2, 1, 1, 0, 0.1), ([2], [1], [1], [0]), (3, 2, 0.25)])
def test_lone_numbers_that_may_be_a_system(numbers):
    with pytest.warns(ReadingWarning, match="write it as a list"):
        assert is_stable(numbers)
    assert is_stable(list(numbers))


def test_a_model_with_one_state():
    assert not is_stable(TransferFunction.from_state_space(2, 1, 1, 0))
    assert not is_stable(([[2]], 1, 1, 0))
    assert not is_stable(([[2]], 1, 1, 0, 0.1))
    assert not is_stable(TransferFunction.from_zpk([3], [2], 0.25))
    with pytest.warns(ReadingWarning, match="one state"):
        certalg.response_range((0.5, 1, 1, 0))
    with pytest.warns(ReadingWarning, match="one state"):
        certalg.is_structurally_stable((2, 1, 1, 0))


@pytest.mark.parametrize(("corner", "holds"), [(0.125, True), (-0.5, False)])
def test_a_pair_in_two_dimensions(corner, holds):
    a = np.array([[1, -0.25], [-0.375, corner]])
    for b in (np.ones((2, 2)), 4, [4]):
        assert is_stable((b, a)).holds == holds
        assert is_stable(TransferFunction.from_ba(b, a)).holds == holds
        assert certalg.is_structurally_stable((b, a)).holds == holds
        assert certalg.stays_stable((b, a), "0.01").holds == holds
    if holds:
        assert certalg.response_range((np.ones((2, 2)), a)).value[1] == pytest.approx((8, 8), abs=1e-2)


def test_outputs_that_share_a_denominator():
    system = ([[1, 0], [0, 1]], [1, -0.75])
    assert [certalg.stays_stable(system, step).holds for step in ("0.24", "0.25")] == [True, False]


def test_coefficients_may_hold_the_parameter():
    assert certalg.stable_range([1, 3, 3, "1 + k"], "k", "continuous").value == [(-1, 8)]
    with pytest.warns(ReadingWarning, match="denominator alone"):
        assert not is_stable(([1, 1], [1, 3, 3, "k"]), "continuous", parameters={"k": (1, 9)})


@pytest.mark.parametrize(
    "recursive",
    [
        ([1, 0.5], [1, -0.3]),
        signal.butter(2, 0.3),
        signal.butter(2, 0.3, output="zpk"),
        signal.dlti([1], [2, 1]),
    ],
)
def test_a_bank_takes_no_recursive_filter(recursive):
    for call in (
        lambda: FilterBank([recursive, [1, 1]], 2),
        lambda: certalg.deconvolution_filters([recursive], tolerance="1e-6"),
        lambda: certalg.invert_rate_converter(recursive, 3, 2),
        lambda: certalg.spectral_factor(recursive),
        lambda: certalg.mcclellan(recursive),
    ):
        with pytest.raises(InputError, match="is a recursive filter"):
            call()


def test_arrays_in_a_bank_that_may_be_recursive_filters():
    with pytest.warns(ReadingWarning, match="rows of taps"):
        assert FilterBank([((1, 1), (1, -1))], 2).filters == FilterBank([[[1, 1], [1, -1]]], 2).filters
    with pytest.warns(ReadingWarning, match="second-order sections"):
        FilterBank([signal.butter(4, 0.3, output="sos")], 2)
    with pytest.warns(ReadingWarning, match="two filters without feedback"):
        certalg.deconvolution_filters(signal.butter(1, 0.5))
    with pytest.warns(ReadingWarning, match="a has one term"):
        assert FilterBank([([1, 1], [1, 0])], 2).filters == FilterBank([[1, 1]], 2).filters
    assert len(FilterBank(([1, 1], [1, -1]), 2)) == 2


def test_a_box_blur_is_not_taken_for_sections_in_silence():
    with pytest.warns(ReadingWarning, match="use Taps"):
        certalg.response_range(np.ones((6, 6)))
    assert certalg.response_range(Taps(np.ones((6, 6)))).value[1] == pytest.approx((36, 36), abs=1e-2)


def test_a_product_filter_as_a_pair():
    assert certalg.spectral_factor(([2, 5, 2], [1])).value == certalg.spectral_factor([2, 5, 2]).value


def test_a_model_keeps_its_period():
    model = signal.dlti([1], [1, -0.5], dt=0.25).to_ss()
    assert TransferFunction.from_state_space(model).period == Fraction(1, 4)
    assert TransferFunction.from_state_space(signal.dlti([1], [1, -0.5]).to_ss()).period is None
