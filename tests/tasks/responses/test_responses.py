"""Ranges and masks of frequency responses."""

import json
from fractions import Fraction
from math import cos, inf, log10, pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

import certalg
from certalg import InputError, Taps, TransferFunction, meets_mask, response_range
from certalg.cli import main

few = settings(max_examples=6)
bands = st.lists(st.integers(0, 60), min_size=2, max_size=2, unique=True).map(
    lambda ends: [Fraction(end, 60) for end in sorted(ends)]
)
radii = st.integers(1, 9).map(lambda tenths: Fraction(tenths, 10))


def assert_range(result, least, greatest, width=1e-6):
    for (low, high), true in zip(result.value, (least, greatest), strict=True):
        assert low - 1e-11 <= true <= high + 1e-11
        assert high - low <= width


def falling(r, w):
    """|1 + r/z|, which falls from w = 0 to w = 1."""
    return sqrt(1 + r * r + 2 * r * cos(pi * w))


@pytest.mark.slow
@few
@given(radii, radii, st.integers(1, 3), bands)
def test_a_falling_response_has_its_extremes_at_the_edges(zero, pole, power, band):
    def true(w):
        return falling(zero, w) ** power / falling(-pole, w)

    result = response_range(f"(1 + {zero}/z)^{power}/(1 - {pole}/z)", band)
    assert_range(result, true(band[1]), true(band[0]))
    for (low, high), w in zip(result.value, (result.least_at, result.greatest_at), strict=True):
        assert band[0] <= w <= band[1] and low <= true(w) <= high


@pytest.mark.slow
@few
@given(radii, st.integers(3, 9), st.sampled_from(["1", "I", "(3 + 4*I)/5", "(1 + I)/sqrt(2)"]))
def test_a_comb_has_its_extremes_inside(r, delay, phase):
    assert_range(response_range(f"1 + {r}*{phase}*z^-{delay}", (0.1, 0.9)), 1 - r, 1 + r)


@pytest.mark.slow
@settings(max_examples=4)
@given(radii, radii, bands, bands)
def test_a_separable_response_on_a_box(r, s, first, second):
    result = response_range([[1, s], [r, r * s]], (first, second))
    ends = [falling(r, first[k]) * falling(s, second[k]) for k in (1, 0)]
    assert_range(result, *ends, width=1e-3)


@pytest.mark.slow
@few
@given(st.integers(-19, 19), st.integers(1, 2), bands)
def test_a_resonator_has_a_pole_only_at_its_frequency(tenths, power, band):
    w = np.arccos(tenths / 20) / pi
    result = response_range(f"1/(1 - ({tenths}/10)/z + z^-2)^{power}", band, width="1e-2")
    assert result.holds != (band[0] - 1e-12 <= w <= band[1] + 1e-12)
    assert result.holds or abs(result.pole_at - w) < 1e-6


@pytest.mark.parametrize(
    ("fraction", "band", "where"),
    [
        ("1/(1 - 1/z)", None, 0),
        ("1/(1 - 1/z + z^-2)", ("1/3", 1), Fraction(1, 3)),
        ("1/(1 - I/z)", None, Fraction(1, 2)),
        ("(1 + I/z)/(1 - sqrt(2)/z + z^-2)", (0, 1), Fraction(1, 4)),
        ("1/(2 - z1 - z2)", None, (0, 0)),
    ],
)
def test_poles_at_roots_of_unity(fraction, band, where):
    result = response_range(fraction, band)
    assert (result.holds, result.value, result.pole_at) == (False, None, where)


@pytest.mark.slow
@settings(max_examples=4)
@given(st.integers(6, 9), st.integers(6, 9), st.sampled_from(["1", "I"]))
def test_a_pole_where_three_terms_close_a_triangle(r, s, phase):
    result = response_range(f"1/(10 + {r}*{phase}*z1 + {s}*z2)")
    z1, z2 = np.exp(1j * pi * np.array(result.pole_at, float))
    assert abs(10 + r * (1 if phase == "1" else 1j) * z1 + s * z2) < 1e-4


def test_cancelled_poles_and_those_of_the_conjugate_are_none():
    assert_range(response_range("(1 - z^-4)/(1 - 1/z)"), 0, 4)
    assert_range(response_range("1/(1 - I/z)", (-1, 0)), 1 / 2, sqrt(1 / 2))
    with pytest.raises(certalg.Undecided, match="no pole could be proved"):
        response_range("(1 - z1)*(1 - z2)/(2 - z1 - z2)")


B, A = signal.cheby1(3, 1, 0.3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "form",
    [
        (B, A),
        (list(B), list(A)),
        signal.tf2zpk(B, A),
        signal.tf2ss(B, A),
        (*signal.tf2ss(B, A), 0.1),
        (B[None], A, 0.1),
        signal.dlti(B, A),
        signal.dlti(B, A).to_ss(),
        signal.dlti(B, A).to_zpk(),
        TransferFunction.from_ba(B, A),
        TransferFunction.from_array(A, B),
        TransferFunction.from_sos(signal.tf2sos(B, A)),
    ],
)
def test_every_form_of_a_recursive_filter(form):
    assert_range(response_range(form, (0, 0.3)), 10 ** (-1 / 20), 1)


@pytest.mark.parametrize(
    "form",
    [
        [2, "I"],
        np.array([2, 1j]),
        "2 + I/z",
        ("2*z + I", "z"),
        ([2, "I"], 1),
        Taps([2, "I"], 1),
        certalg.FilterBank([[2, "I"]], 1),
        TransferFunction.from_array([1], [2, "I"]),
        TransferFunction.from_zpk(["-I/2"], [], 2),
    ],
)
def test_taps_are_a_numerator_and_keep_the_sign_of_frequency(form):
    assert_range(response_range(form, (0, 0.5)), sqrt(5), 3)


@pytest.mark.slow
def test_constants_and_a_line_of_frequencies():
    assert_range(response_range([0]), 0, 0)
    assert_range(response_range("-3"), 3, 3)
    assert_range(response_range("3 + z1 + z2", "1:1,0:1"), 1, 3, width=1e-3)


@pytest.mark.slow
def test_a_narrow_elliptic_filter():
    sections = TransferFunction.from_sos(signal.ellip(12, 0.1, 100, 0.01, output="sos"))
    assert_range(response_range(sections, (0, 240), rate=48000), 10 ** (-0.1 / 20), 1)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([1, 1], (0.5, 0.2)), "lower edge first"),
        (([1, 1], (0.5, 0.5)), "empty"),
        (([1, 1], ()), "empty"),
        (([1, 1], (0, 3.14)), "units of pi"),
        (([1, 1], (0, "pi/2")), "units of pi"),
        (("1 + z1 + z2", (0, 1)), "2 pairs"),
        (("1/(s + 1)",), "discrete time"),
        ((TransferFunction.from_ba([1], [1, 1], analog=True),), "discrete time"),
        ((signal.lti([1], [1, 1]),), "discrete time"),
        ((TransferFunction.from_state_space([[0.5]]),), "needs the numerator"),
        ((TransferFunction.from_roesser([[0.5, 0], [0, 0.5]], (1, 1)),), "needs the numerator"),
        (((np.eye(2), np.eye(2), np.eye(2), np.eye(2)),), "one input and one output"),
        ((signal.butter(4, 0.2, output="sos").tolist(),), "from_sos"),
        ((certalg.FilterBank([[1, 1], [1, -1]], 2),), "choose one"),
        ((([1], [0]),), "denominator of the filter is zero"),
    ],
)
def test_bad_input(arguments, words):
    with pytest.raises(InputError, match=words):
        response_range(*arguments)


def test_two_rows_may_be_b_and_a():
    with pytest.warns(certalg.ReadingWarning, match="tuple"):
        response_range([[9, 1, 1], [1, 0, 1]], width=1)


def test_too_many_taps():
    with pytest.raises(certalg.LimitExceeded, match="8193"):
        response_range("1 + z^-8193")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("claimed", "holds"),
    [(((1.41, 1.42), (1.9, 2.1)), True), (((1.4143, 1.5), (1.9, 2.1)), False), (((0, 2), (2.1, 1.9)), False)],
)
def test_audit(claimed, holds):
    assert certalg.audit("response_range", [1, 1], claimed, band=(0, 0.5)).holds == holds
    assert "pole" in certalg.audit("response_range", "1/(1 - z)", claimed).reason


@few
@given(radii, bands, st.sampled_from([None, 0, 1]), st.booleans())
def test_a_mask_just_outside_or_inside_the_response(r, band, tight, in_decibels):
    limits = [falling(r, band[1]) - 1e-8, falling(r, band[0]) + 1e-8]
    if tight is not None:
        limits[tight] += (2e-8, -2e-8)[tight]
    if in_decibels:
        limits = [f"{20 * log10(limit)} dB" for limit in limits]
    result = meets_mask([1, r], [((0, 1), None, 2), (band, *limits)])
    assert result.holds == (tight is None)
    if tight is not None:
        assert result.band == 1 and abs(result.frequency - band[1 - tight]) < 0.01


@pytest.mark.slow
def test_limits_that_are_touched():
    assert meets_mask(["1/2", "1/2"], [((0, 1), 0, "0 dB")])
    assert meets_mask("(1/2 + 1/z)/(1 + 1/2/z)", [((0, 1), 1, 1)])
    with pytest.raises(certalg.Undecided, match="touches"):
        meets_mask([1, 1], [((0, "2/3"), 1, None)])
    assert meets_mask([1, 1], [((0, "2/3"), 1, None), ((0, 1), None, 1)]).band == 1


def test_a_pole_breaks_a_mask_and_a_notch_keeps_one():
    assert meets_mask("1/(1 + z)", [((0, 1), 0, None)]).magnitude == inf
    assert meets_mask([1, -1, 1], [(50, 50, None, "-200 dB")], rate=300)


@pytest.mark.parametrize(
    ("mask", "words"),
    [
        ([], "empty"),
        ("from,to,min,max", "empty"),
        ("from,to,upper,lower\n0,1,1,0", "header"),
        ("0,1,-3", "line 1 of the mask must have 2 edges"),
        ("0,1,,-40", "for decibels"),
        ("0,1,,", "neither"),
        ("0,1,1 dB,1", "above its upper"),
        ("0,1,,1\n1,0,,1", "line 2"),
        ("mask.csv", "Path"),
    ],
)
def test_bad_masks(mask, words):
    with pytest.raises(InputError, match=words):
        meets_mask([1, 1], mask)


@pytest.mark.slow
def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"b": "1, 1", "a": "4, -2", "m": "from,to,min_db,max_db\n0,100,-1,0.1\n3000,4000,,-20"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    assert main(["mask", "b", "m", "--denominator", "a", "--rate", "8000", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["frequency"] == "3000"
    assert main(["response", "b", "--denominator", "a", "--band", "0:1/2", "--json"]) == 0
    low, high = map(Fraction, json.loads(capsys.readouterr().out)["greatest"])
    assert low <= 1 <= high
    assert main(["mask", "b", "--min", "0:0.5=3dB", "--max", "0:1=2"]) == 0
    assert main(["mask", "b"]) == 2


@pytest.mark.slow
def test_the_plots(tmp_path):
    result = meets_mask(([1, 1], [4, -2]), [((0, 0.1), "-3 dB", None), ((0.75, 1), None, "-20 dB")])
    whole, _ = certalg.plot_mask(result, tmp_path / "mask.png").axes
    assert whole.lines[0].get_ydata()[0] == pytest.approx(0)
    assert list(whole.lines[-1].get_xdata()) == [0.75]
    figure = certalg.plot_mask(meets_mask("2 + z1 + z2", [("0:0.5,0:1", None, 3)]))
    assert "NOT met at (0, 0)" in figure.get_suptitle()
