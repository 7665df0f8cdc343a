"""The McClellan transformation."""

import runpy
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from certalg import (
    FilterBank,
    InputError,
    LimitExceeded,
    ReadingWarning,
    Taps,
    audit,
    check_reconstruction,
    mcclellan,
)
from certalg.cli import main

# Each of these touches both 1 and -1.
TOUCHING = {
    "(cos(w1) + cos(w2))/2": "moduli",
    "(cos(w1) + cos(w2) + cos(w1)*cos(w2) - 1)/2": "corners",
    "(1 + cos(w1))*(1 + cos(w2))*(1 + cos(w3))/4 - 1": "corners",  # Dudgeon's, in Bose 5.2.4
    "(4*(cos(w1) + cos(w2) + cos(w1 + w2)) - 3)/9": "tangents",
    "(1 + cos(w1 - w2))*(1 + cos(2*w2))/2 - 1": "tangents",
}
LEGALL = (
    FilterBank([Taps(["-1/8", "1/4", "3/4", "1/4", "-1/8"], 2), Taps(["-1/2", 1, "-1/2"], 0)], 2),
    FilterBank([Taps(["1/2", 1, "1/2"], 1), Taps(["-1/8", "-1/4", "3/4", "-1/4", "-1/8"], 3)], 2),
)
expression_of = cache(sympy.sympify)


def value_of(formula, angles):
    return float(expression_of(formula).subs({f"w{k}": w for k, w in enumerate(angles, 1)}))


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(st.lists(st.integers(-9, 9), min_size=1, max_size=4), st.sampled_from(list(TOUCHING)))
def test_the_response_is_the_prototypes_along_the_transform(half, formula):
    result = mcclellan(half[:0:-1] + half, formula)
    taps = np.array(result.value, float)
    angles = np.array([0.3, 1.1, -2.0])[: taps.ndim]
    response = sum(
        tap * np.exp(-1j * angles @ np.subtract(n, result.value.origin)) for n, tap in np.ndenumerate(taps)
    )
    w = np.arccos(value_of(formula, angles))
    assert np.isclose(response, 2 * sum(tap * np.cos(k * w) for k, tap in enumerate(half)) - half[0])
    assert result.route == TOUCHING[formula]


@pytest.mark.slow
@settings(max_examples=settings().max_examples // 3)
@given(st.sampled_from(list(TOUCHING)), st.sampled_from(["+", "-"]), st.integers(1, 6))
def test_a_shifted_transform_leaves_the_range(formula, sign, digits):
    shifted = f"{formula} {sign} 1/{10**digits}"
    result = mcclellan([1, 2, 1], shifted)
    assert not result.holds
    assert int(f"{sign}1") * value_of(shifted, np.pi * np.array(result.frequency)) > 1


def test_the_forms_of_a_transform(tmp_path):
    formula = tmp_path / "formula.txt"
    formula.write_text("(1 + cos(w1))*(1 + cos(w2))/2 - 1\n")
    kernel = np.array([[1, 2, 1], [2, -4, 2], [1, 2, 1]]) / 8
    for transform in ("circle", kernel, formula, "(2 + z1 + 1/z1)*(2 + z2 + 1/z2)/8 - 1"):
        assert mcclellan([4, 8, 4], transform).value == Taps([[1, 2, 1], [2, 4, 2], [1, 2, 1]], (1, 1))
    assert mcclellan([1, 2, 1], "(z3 + 1/z3)/2").value == Taps([[[1, 2, 1]]], (0, 0, 1))


@pytest.mark.parametrize("transform", ["diamond", "fan", "(cos(w1) + cos(w2) + cos(w3))/3"])
def test_reconstruction_carries_over(transform):
    assert check_reconstruction(*LEGALL).holds
    analysis, synthesis = (mcclellan(bank, transform).value for bank in LEGALL)
    assert len(analysis.cosets) == 2 and check_reconstruction(analysis, synthesis).holds


@pytest.mark.slow
def test_a_range_in_three_dimensions_that_needs_an_identity():
    assert mcclellan([1, 2, 1], "(1 + cos(w1 + w2))*(1 + cos(w3))/2 - 1").route == "tangents"


def test_taps_that_differ_in_their_last_bit():
    with pytest.warns(ReadingWarning, match="symmetric part"):
        assert mcclellan([1, 2, np.nextafter(1, 2)]).holds


def test_audits():
    near = [[0, 1, 0], [1, 4.125, 1], [0, 1, 0]]
    assert "(0, 0)" in audit("mcclellan", ([2, 4, 2], "diamond"), near).reason
    assert audit("mcclellan", ([2, 4, 2], "diamond"), near, tolerance="1/8").holds
    assert "above 1" in audit("mcclellan", ([1], "2*cos(w1)"), [[1]]).reason
    assert audit("mcclellan", (LEGALL[0], "diamond"), mcclellan(LEGALL[0]).value).holds
    assert not audit("mcclellan", (LEGALL[0], "fan"), mcclellan(LEGALL[0]).value).holds


@pytest.mark.parametrize(
    ("taps", "transform", "message"),
    [
        ([1, 1], "diamond", "odd number"),
        ("1 + z", "diamond", "even length"),
        ([1, 2, 3], "diamond", "filter is not symmetric"),
        ([], "diamond", "empty"),
        ([1], "square", "unknown transform"),
        ([1], "z1 + z2", "transform is not symmetric"),
        ([1], "sin(w1)", "not supported"),
        ([1], "cos(w1)*(x + 1/x)/2", "x"),
        ([1], [1, 0, 1], "2 or 3 dimensions"),
        ([1], "cos(w1)/sqrt(2)", "rational"),
        (LEGALL[0], "circle", "changes sign"),
        (FilterBank([[1]], 3), "diamond", "sampling 1 or 2"),
    ],
)
def test_bad_input(taps, transform, message):
    with pytest.raises(InputError, match=message):
        mcclellan(taps, transform)


def test_limits():
    with pytest.raises(LimitExceeded, match="300,000"):
        mcclellan("z^300 + z^-300")
    with pytest.raises(LimitExceeded, match="33 taps"):
        mcclellan([1], "cos(17*w1)")


def test_the_command_takes_a_wavelet(capsys):
    assert main(["mcclellan", "bior2.2"]) == 0
    assert "filter 1" in capsys.readouterr().out


@pytest.mark.slow
def test_the_quincunx_example(tmp_path, monkeypatch, capsys):
    picture = tmp_path / "picture.png"
    monkeypatch.setattr("sys.argv", ["quincunx_cdf97.py", str(picture)])
    runpy.run_path(str(Path(__file__).parents[3] / "examples" / "quincunx_cdf97.py"), run_name="__main__")
    printed = capsys.readouterr().out
    assert "reconstructs with the delay (0, 0)" in printed
    assert "at least 16.5 dB" in printed  # the prototype is 16.6 dB down at 3/4 pi
    assert picture.read_bytes().startswith(b"\x89PNG")
