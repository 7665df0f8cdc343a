"""Claimed taps that are wrong only in their origin are told so."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, ReadingWarning, Taps, audit

LOW, HIGH = ["-1/8", "1/4", "3/4", "1/4", "-1/8"], ["-1/2", 1, "-1/2"]


def test_a_converter():
    problem = ([1, 2, 3, 4, 5], 3, 2)
    inverse = certalg.invert_rate_converter(*problem).value
    padded = [0] * ((1 - inverse.origin[0]) % 3) + inverse.values
    with pytest.warns(ReadingWarning, match="origin 1"):
        assert "With the origin 1 it is right" in audit("invert_rate_converter", problem, padded).reason
    assert audit("invert_rate_converter", problem, Taps(padded, 1))
    assert "origin is moved by 1" in audit("invert_rate_converter", problem, Taps(padded, 0)).reason
    assert "origin" not in audit("invert_rate_converter", problem, [1, 1]).reason


@given(st.integers(1, 4))
def test_synthesis_filters_with_origins_of_their_own(padding):
    bank = FilterBank([LOW, HIGH], 2)
    first, second = certalg.synthesis_bank(bank).value.taps
    claimed = [[0] * padding + first.values, second.values]
    with pytest.warns(ReadingWarning):
        reason = audit("synthesis_bank", bank, claimed).reason
    assert f"With the origin {first.origin[0] + padding}, {second.origin[0]} it is right" in reason


def test_an_oversampled_bank():
    assert audit("deconvolution_filters", [[1, 1], [2, 1]], [[-1], [1]])
    assert "same origin" in audit("deconvolution_filters", [[1, 1], [2, 1]], [[0, -1], [1]]).reason
    assert "origin" not in audit("deconvolution_filters", [[1, 1], [2, 1]], [[0, -1], [2]]).reason


def test_an_added_filter():
    with pytest.warns(ReadingWarning):
        assert "origin 1 it is right" in audit("complete_bank", FilterBank([LOW], 2), [[0, *HIGH]]).reason
