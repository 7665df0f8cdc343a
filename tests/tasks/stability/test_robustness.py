from fractions import Fraction
from math import comb, inf, nan

import numpy as np
import pytest
import scipy.signal
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import InputError, LimitExceeded, audit, is_stable, stays_stable
from certalg.cli import main

TINY = Fraction(1, 10**9)
shares = st.fractions(Fraction(1, 20), Fraction(19, 20), max_denominator=20)
offsets = st.sampled_from([-TINY, 0, TINY])
few = settings(max_examples=6)


@few
@given(shares, offsets, st.sampled_from([1, -1]))
def test_one_corner_decides_a_first_order_filter(share, offset, sign):
    box = {"a": sorted([sign * share, 0]), "b": (0, 1 - share + offset)}
    result = is_stable("1 - a/z1 - b/z2", parameters=box)
    assert result.holds == (offset < 0)
    if not result.holds:
        assert abs(result.witness["a"]) + result.witness["b"] >= 1
        assert not is_stable(result.value)


@few
@given(st.integers(3, 6), shares, st.booleans())
def test_an_interval_polynomial_agrees_with_kharitonov(order, share, falling):
    spread = share * 4 / order**2
    sides = [[comb(order, k) * (1 - spread), comb(order, k) * (1 + spread)] for k in range(order + 1)]
    if falling:
        sides[0][0] = 0
    patterns = [(0, 0, 1, 1), (0, 1, 1, 0), (1, 1, 0, 0), (1, 0, 0, 1)]
    four = [[side[pattern[k % 4]] for k, side in enumerate(sides)] for pattern in patterns]
    box = {f"a{k}": side for k, side in enumerate(sides)}
    result = is_stable(list(box), "continuous", parameters=box)
    assert result.holds == all(is_stable(each, "continuous") for each in four)


@pytest.mark.parametrize(("place", "damping"), [(Fraction(2, 7), 0), (Fraction(1, 2), TINY)])
def test_one_inner_point_decides(place, damping):
    result = is_stable(f"s^2 + ((k - {place})^2 + {damping})*s + 1", "continuous", parameters={"k": (0, 1)})
    assert result.witness == (None if damping else {"k": place})


@pytest.mark.parametrize(
    ("b", "convention", "interval", "holds"),
    [
        ("a*s^2 + s + 1", "continuous", (0, 1), True),
        ("-a*s^2 - s - 1", "continuous", (0, 1), True),
        ("a*s^2 + s + 1", "continuous", (-TINY, 1), False),
        ("a^2*s^2 + a*s + 1", "continuous", (0, 1), True),
        ("(a*s + 1)^2*(s + a + 1)", "continuous", (0, 1), True),
        ("a*s + a", "continuous", (-1, 2), False),
        ("a*z + 1/2", "shift", (-1, 1), False),
        ("a*z + 1/2", "shift", (0, 0), True),
        ("a + 0.001/z", None, (-1, 2), False),
        ("1/(s^2 + sqrt(2)*s + a)", "continuous", (1, 2), True),
        ("1 + (I/2 + a)/z", None, (0, "0.86"), True),
        ("1 + (a - I/2)/z", None, (0, "0.87"), False),
        ("2 + s1 + s2 + a*s1*s2", "continuous", (1, 2), True),
        ("2 + s1 + s2 + a*s1*s2", "continuous", (0, 2), False),
        ("1 + a/z1 + z1/(2*z2)", None, (0, "0.49"), True),
        ("1 + a/z1 + z1/(2*z2)", None, (0, "0.5"), False),
    ],
)
def test_a_family_with_a_known_verdict(b, convention, interval, holds):
    assert is_stable(b, convention, parameters={"a": interval}).holds is holds


def test_the_witness_of_a_vanishing_leading_term_is_plainly_unstable():
    result = is_stable("a*z + 1/2", "shift", parameters={"a": (-1, 1)})
    assert not is_stable(result.value, "shift")
    assert abs(result.pole["z"]) >= 1


@pytest.mark.parametrize(
    ("b", "convention"),
    [
        ("s^2 + (a^2 - 2)^2*s + 1", "continuous"),
        ("(a^2 - 2)*(s + 1)", "continuous"),
        ("1 - (1/2 - (a^2 - 2)^2/8)/z1 + 0.5/z2", None),
    ],
)
def test_an_irrational_witness(b, convention):
    assert str(is_stable(b, convention, parameters={"a": (1, 2)}).witness["a"]) == "sqrt(2)"


@pytest.mark.parametrize(
    ("b", "parameters", "message"),
    [
        ("1 - a/z", {"a": (1, 0)}, "interval of a is empty"),
        ("1 - a/z", {"a": (0, nan)}, "interval of a needs two finite ends"),
        ("1 - a/z", {"a": (-inf, 0)}, "interval of a needs two finite ends"),
        ("1 - a/z", {"a": (0, "sqrt(2)")}, "needs rational numbers"),
        ("1 - a/z", {"a": 1}, "must be a pair"),
        ("1 - a/z", {}, "one or more names"),
        ("1 - a/z", {"a": (0, 1), "k": (0, 1)}, "k does not occur"),
        ("1 - a/z", {"a": (0, 1), "z": (1, 2)}, "divides by the parameter z"),
        ("1 - a", {"a": (0, 1)}, "no variable"),
        ("z - a", {"a": (0, 1)}, "give the convention"),
        ("(z - a)/z", {"a": (0, 1)}, "give the denominator alone"),
        ([1, "a", "k"], {"a": (0, 1)}, "only parameters"),
    ],
)
def test_a_bad_box(b, parameters, message):
    with pytest.raises(InputError, match=message):
        is_stable(b, parameters=parameters)


@few
@given(shares, shares, offsets)
def test_a_section_leaves_its_triangle_at_a_known_step(first, second, offset):
    a1 = first * (1 + second)
    threshold = min(1 - second, (1 + second - a1) / 2)
    sections = [[1, 0, 0, 1, 0, 0], [1, 2, 1, 1, a1, second]]
    result = stays_stable(sections, threshold + offset, sections=True)
    assert result.holds == (offset < 0)
    if not result.holds:
        assert max(map(abs, result.witness.values())) <= threshold + offset
        assert [is_stable(b).holds for b in result.value] == [True, False]


@pytest.mark.parametrize("share", [0.999, 1.001])
def test_a_high_order_has_the_threshold_of_its_value_polygons(share):
    a = scipy.signal.butter(20, 0.4)[1]
    powers = np.exp(1j * np.outer(np.linspace(1e-4, np.pi - 1e-4, 4001), np.arange(21)))
    normals = 1j * powers[:, 1:].conj()
    heights = abs((normals * (powers @ a)[:, None]).real)
    widths = abs((normals[:, :, None] * powers[:, None, 1:]).real).sum(axis=2)
    threshold = min((heights / widths).max(axis=1).min(), abs(a.sum()) / 20, abs(np.polyval(a, -1)) / 20)
    result = stays_stable(a, threshold * share)
    assert result.holds == (share < 1)
    assert result.holds or not is_stable(result.value, "delay")


@pytest.mark.parametrize(
    ("b", "options", "threshold"),
    [
        ([1, "0.4", 0], {}, Fraction(3, 5)),
        ([1, "0.4", 0], {"leading": True}, Fraction(3, 10)),
        ([1, "0.4", 0], {"zeros": True}, Fraction(3, 10)),
        ("1, 0.4, 0", {"zeros": True}, Fraction(3, 10)),
        (([1], [1, "0.4", 0]), {"zeros": True, "leading": True}, Fraction(1, 5)),
        ([[1, 0, 0, 1, "0.4", 0]], {"sections": True, "zeros": True}, Fraction(3, 10)),
        ("z - 0.4", {"convention": "shift"}, Fraction(3, 5)),
        ([1, 3, 2], {"convention": "continuous"}, 2),
        ([[0, 0, 1, 1, 3, 2]], {"convention": "continuous", "sections": True}, 2),
        ("1 - 0.2/z1 - 0.2/z2", {}, Fraction(3, 10)),
        ("1 - 0.2/z1 - 0.2/z2", {"zeros": True}, Fraction(1, 5)),
    ],
)
def test_which_coefficients_move(b, options, threshold):
    assert stays_stable(b, threshold - TINY, **options)
    assert not stays_stable(b, threshold, **options)


@pytest.mark.parametrize(
    ("b", "step", "message"),
    [
        ([1, "0.5"], 0, "above 0"),
        ([1, "0.5"], nan, "the step"),
        (([], [0.5], 1), "0.1", "stored coefficients"),
        (scipy.signal.dlti([], [0.5], 1), "0.1", "stored coefficients"),
        ([[1, 0, 0, 1, 0.5, 0]] * 2, "0.1", "from_sos"),
    ],
)
def test_a_bad_question_about_rounding(b, step, message):
    with pytest.raises(InputError, match=message):
        stays_stable(b, step)


def test_too_many_coefficients():
    with pytest.raises(LimitExceeded, match="limit of 256"):
        stays_stable([1] * 300, "0.1")


def test_audits_and_expected_problems():
    box = {"a": (0, 1)}
    assert audit("is_stable", "1 - a/z", False, parameters=box)
    assert not audit("stable_on_box", ("1 - a/z", box), True)
    assert audit("stays_stable", ("1 - 0.5/z", "0.4"), True)
    certificate = is_stable("1 - a/z", parameters=box).certificate
    assert certalg.verify(certificate, expect=certalg.problem("is_stable", "1 - a/z", parameters=box))
    assert not certalg.verify(certificate, expect=certalg.problem("stable_on_box", "1 - a/z", {"a": (0, 2)}))


def test_the_command_prints_the_witness(tmp_path, capsys):
    path = tmp_path / "b.txt"
    path.write_text("1 - a/z")
    assert main(["robust", str(path), "--parameter", "a=-1:1/2", "--json"]) == 1
    assert '"a": "-1"' in capsys.readouterr().out
    assert main(["robust", str(path)]) == 2
