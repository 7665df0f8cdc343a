from fractions import Fraction

import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st

from certalg import InputError, Undecided, audit, gain_exceeds

weights = st.fractions(Fraction(-2, 5), Fraction(2, 5), max_denominator=20)


@given(weights, weights, st.sampled_from([Fraction(999, 1000), Fraction(1001, 1000)]))
def test_a_first_order_filter_has_a_known_gain(a, b, share):
    gain = 1 / (1 - abs(a) - abs(b))
    result = gain_exceeds(f"1 - ({a})*x - ({b})*y", gain * share, "delay", variables="x, y")
    assert result.holds == (share < 1)
    assert min(gain, gain * share) <= result.value <= max(gain, gain * share)


@pytest.mark.parametrize("share", [0.9999, 1.0001])
def test_a_design_agrees_with_its_impulse_response(share):
    b, a = scipy.signal.cheby1(4, 1, 0.3)
    gain = abs(scipy.signal.lfilter(b, a, np.eye(1, 5000)[0])).sum()
    assert audit("gain_bound", (b, a), gain * share).holds == (share > 1)


@pytest.mark.parametrize(
    ("system", "level", "holds"),
    [
        ("1 - I/2/z", "1.99", True),
        ("1 - I/2/z", "2.01", False),
        (([1, -2, 3], [3]), "1.99", True),
        (([1, -2, 3], [3]), 2, False),
        (([0, 0, 0, 0, 1], [2, -1]), "0.99", True),
        ("(1 - x)*(1 - y)/(2 - x - y)", 2, True),
    ],
)
def test_levels(system, level, holds):
    assert gain_exceeds(system, level).holds is holds


def test_an_unstable_filter_exceeds_every_level():
    result = gain_exceeds("1 - 1/z", 10**30)
    assert (result.holds, result.value, result.witness) == (True, None, {"z": 1})


def test_a_level_that_may_equal_the_gain_is_undecided():
    with pytest.raises(Undecided, match="may equal it"):
        gain_exceeds("1 - I/3/z", "3/2")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("1 - 0.5/z", -1), "the level must be"), (("s + 1", 1, "continuous"), "discrete time only")],
)
def test_errors(arguments, message):
    with pytest.raises(InputError, match=message):
        gain_exceeds(*arguments)
