"""Sets of stable gains: known ones, those that NumPy's poles confirm, plants, audits and the command."""

import json
from fractions import Fraction
from math import inf, sqrt

import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from oracles import is_true

import certalg
from certalg import InputError, LimitExceeded, ReadingWarning, stable_range
from certalg.cli import main

ROOT = sqrt(2)
ALL_BUT_ZERO = [(-inf, 0), (0, inf)]


def floats(result):
    return [tuple(map(float, pair)) for pair in result.value]


@pytest.mark.parametrize(
    ("b", "convention", "intervals"),
    [
        ("s*(s + 1)*(s + 2) + k", "continuous", [(0, 6)]),
        ("s + 1 + k^2", "continuous", [(-inf, inf)]),
        ("s^2 + (k^2 - 2)^2*s + 1", "continuous", [(-inf, -ROOT), (-ROOT, ROOT), (ROOT, inf)]),
        ("z^2 - z + k", "shift", [(0, 1)]),
        ("1 + k*z", "delay", [(-1, 1)]),
        # The leading term vanishes at 0, where what is left would be stable.
        ("k*s^2 + s + 1", "continuous", [(0, inf)]),
        ("k^2*s^2 + s + 1", "continuous", ALL_BUT_ZERO),
        ("k*(s + 1)", "continuous", ALL_BUT_ZERO),
        ("k*z + 1", "shift", [(-inf, -1), (1, inf)]),
        ("k*(4 + 1/z1 + 1/z2)", "delay", ALL_BUT_ZERO),
        # The resultant vanishes for every gain.
        ("(s^2 + 1)*(s + k)", "continuous", []),
        ("(s - 1)*(s + k)", "continuous", []),
        ("(1 - 1/z1)*(1 - k/z2)", "delay", []),
        # Critical gains that change nothing, repeated factors, and a wedge.
        ("(1 - k/z1 - 0.25/z2)^2", "delay", [(-0.75, 0.75)]),
        ("(1 - k/z1)*(1 - k/z2)", "delay", [(-1, 1)]),
        ("1 + k*z1/z2 + 0.3/z1", "delay", [(-0.7, 0.7)]),
        # Zeros touch the torus at single gains, away from its real points.
        ("2 + 2*(k^2 - 2)^2 + (1 - 1/z1^2)/z2", "delay", [(-inf, -ROOT), (-ROOT, ROOT), (ROOT, inf)]),
        ("1 + s1 + s2 + k*s1*s2", "continuous", [(0, inf)]),
        # The conjugate filter has other critical gains.
        ("s^3 + sqrt(2)*s^2 + s + k", "continuous", [(0, ROOT)]),
        ("s^2 + (k - sqrt(2))^2*s + 1", "continuous", [(-inf, ROOT), (ROOT, inf)]),
        ("1 - k/z1 - sqrt(2)/4/z2", "delay", [(ROOT / 4 - 1, 1 - ROOT / 4)]),
    ],
)
def test_known_sets(b, convention, intervals):
    result = stable_range(b, "k", convention)
    assert result.holds and floats(result) == [pytest.approx(pair) for pair in intervals]


def test_the_statement_gives_the_set_and_the_rule_for_the_leading_term():
    result = stable_range("s^2 + (g^2 - 2)*s + g + 5", "g", "continuous")
    assert "exactly when -5 < g < about -1.4142136 or about 1.4142136 < g, with no end" in result.statement
    assert "the leading term of B vanishes counts as not stable" in result.statement
    assert "for no real k" in stable_range("s^2 + k", "k", "continuous").statement
    assert "for every real k" in stable_range("s + 1 + k^2", "k", "continuous").statement


@given(st.lists(st.integers(-6, 6), min_size=1, max_size=4), st.booleans())
def test_a_damping_with_chosen_roots(roots, in_two_dimensions):
    """The filters are stable where d(k) > 0, and where |2 + d(k)| > 2. A double root splits an interval."""
    d = "*".join(f"(k - ({root}))" for root in roots)
    if in_two_dimensions:
        result = stable_range(f"2 + {d} - 1/z1 - 1/z2", "k")
    else:
        result = stable_range(f"s^2 + {d}*s + 1", "k", "continuous")
    for gain in (Fraction(n, 2) for n in range(-14, 15)):
        value = np.prod([gain - root for root in roots])
        is_stable = abs(2 + value) > 2 if in_two_dimensions else value > 0
        assert any(low < gain < high for low, high in result.value) == is_stable


@given(st.integers(0, 10**6), st.booleans())
def test_plants_in_doubles_agree_with_numpy(seed, analog):
    random = np.random.default_rng(seed)
    order = random.integers(1, 5)
    a = np.poly(random.uniform(-0.9, 0.2, order))
    b = random.standard_normal(order + 1)
    intervals = floats(stable_range((b, a), "k", "continuous" if analog else None))
    ends = [end for pair in intervals for end in pair if abs(end) < inf]
    for gain in [*random.standard_cauchy(20), *(end * side for end in ends for side in (0.999, 1.001))]:
        poles = np.roots(a + gain * b)
        worst = poles.real.max() if analog else abs(poles).max() - 1
        assert abs(worst) < 1e-9 or (worst < 0) == any(low < gain < high for low, high in intervals)


def test_a_filter_of_degree_two_in_two_dimensions():
    random = np.random.default_rng(1)
    a = 0.08 * random.standard_normal((3, 3))
    a[0, 0] = 1
    b = random.standard_normal((3, 3))
    intervals = floats(stable_range(certalg.TransferFunction.from_array(a, b)))
    assert any(low < 0 < high for low, high in intervals)
    for gain in (end * side for pair in intervals for end in pair for side in (0.99, 1.01)):
        member = certalg.TransferFunction.from_array(a + gain * b)
        assert certalg.is_stable(member).holds == any(low < gain < high for low, high in intervals)


def test_the_oracle_tells_a_wrong_set():
    document = stable_range("1 - k/z1 - 0.25/z2").certificate.to_dict()
    assert is_true(document)
    document["answer"]["intervals"][0][1] = None
    assert not is_true(document)


# Plants


@pytest.mark.parametrize(
    "plant",
    [
        "2/((s + 2)*(s^2 + 2*s + 2))",
        ([2], [1, 4, 6, 4]),
        ([], [-1 + 1j, -1 - 1j, -2], 2),
        certalg.TransferFunction.from_sos([[0, 0, 2, 1, 2, 2], [0, 0, 1, 0, 1, 2]], analog=True),
    ],
)
def test_forms_of_one_plant(plant):
    assert stable_range(plant, "k", "continuous").value == [(-2, 10)]


def test_objects_and_state_space_keep_their_numerators():
    analog = scipy.signal.lti([2], [1, 4, 6, 4])
    for plant in (analog, analog.to_ss()):
        assert stable_range(plant).value == [(-2, 10)]
    discrete = scipy.signal.dlti([2], [1, -0.5])
    for plant in (discrete, discrete.to_zpk(), discrete.to_ss(), ([[0.5]], [[1]], [[2]], [[0]])):
        assert stable_range(plant).value == [(-0.25, 0.75)]


def test_plants_as_formulas():
    assert stable_range("(s + 1)/s^2", "k", "continuous").value == [(0, inf)]
    assert stable_range("1/z").value == [(-1, 1)]
    assert stable_range("1/(z - 0.5)", "k", "shift").value == [(-0.5, 1.5)]
    assert stable_range("s^2 + s", "k", "continuous", numerator="1").value == [(0, inf)]
    assert stable_range("1/(s + k)", "k", "continuous").value == [(0, inf)]


def test_a_cancelled_pole_stays_in_the_loop():
    assert stable_range("(s - 1)/((s - 1)*(s + 2))", "k", "continuous").value == []


def test_doubtful_readings():
    with pytest.warns(ReadingWarning, match="b is shorter than a"):
        assert stable_range(([1], [1, -0.5])).value == [(-inf, -1.5), (-0.5, inf)]
    assert stable_range(([0, 1], [1, -0.5])).value == [(-0.5, 1.5)]
    with pytest.warns(ReadingWarning, match="a is read as one more Laplace variable"):
        stable_range("s^2 + a*s + k", "k", "continuous")


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("s + g", {}, "k does not occur"),
        ("k + 1", {}, "but has none"),
        ("k + s1 + s2 + s3", {}, "but has s1, s2, s3"),
        ("s + 1/k", {}, "negative power"),
        ("k/(s + 1)", {}, "open or the closed loop"),
        ("s + I*k", {}, "one is complex"),
        ("s + k", {"field": "GF(7)"}, "real or complex coefficients"),
        ("s + k", {"field": "QQ(a)"}, "real or complex coefficients"),
        ("s + k", {"parameter": 3}, "name of the gain"),
        ("s + k", {"convention": None}, "give the convention"),
        ("k/z + 1/z^2", {"convention": "delay"}, "no constant term"),
        (([1], [1, 1]), {"parameter": "s"}, "another name"),
        (([1, np.nan], [1, 1]), {}, "not a finite number"),
        (([0.5], [], 1), {"convention": None}, "not causal"),
        ([1, 2, 3], {}, "needs the whole"),
        (certalg.TransferFunction.from_state_space([[1]], analog=True), {}, "needs the numerator"),
    ],
)
def test_bad_input(source, options, message):
    with pytest.raises(InputError, match=message):
        stable_range(source, **{"convention": "continuous", **options})


@pytest.mark.parametrize("b", ["1 + k/z^100000", "k^100000 + 1/z", "1 + k/z1^9 + 1/z2^9"])
def test_limits(b):
    with pytest.raises(LimitExceeded, match="above the limit"):
        stable_range(b)


# Audits, plots and the command

SPLIT = "s^2 + (k^2 - 2)*s + 1"


def audited(claimed, **options):
    return certalg.audit("stable_range", (SPLIT, "k"), claimed, convention="continuous", **options)


@pytest.mark.parametrize(
    ("claimed", "reason"),
    [
        (np.array([(ROOT, inf), (-inf, -ROOT)]), None),
        ("-inf, -sqrt(2)\nsqrt(2), oo", None),
        ([(-inf, -1.41), (ROOT, inf)], "the high end of interval 0 is -1.41421356237, not -1.41"),
        ([(-inf, -ROOT), (ROOT, 9)], "the high end of interval 1 is inf, not 9"),
        ([(-inf, -ROOT), (-inf, ROOT)], "the low end of interval 1 is 1.41421356237, not -inf"),
        ([], "the stable gains form 2 open intervals, not 0"),
    ],
)
def test_audits(claimed, reason):
    result = audited(claimed)
    assert (result.holds, result.reason) == (reason is None, reason)


def test_an_audit_takes_a_tolerance_and_our_own_answer():
    assert audited([(-inf, -1.41), (1.41, inf)], tolerance="0.01")
    assert audited(stable_range(SPLIT, "k", "continuous"))


@pytest.mark.parametrize("claimed", [[(2, 1)], [(inf, inf)], [(0, np.nan)], [(0, 1j)], [1, 2], 3])
def test_claims_that_are_no_intervals(claimed):
    with pytest.raises(InputError, match="claimed interval"):
        audited(claimed)


@pytest.mark.slow
def test_the_plot_crosses_the_boundary_at_the_ends():
    result = stable_range("1 - k/z1 - 0.25/z2")
    (axes,) = certalg.plot_stable_range(result, gains=(0, 1)).axes
    gains, moduli = axes.lines[0].get_data()
    assert np.interp(0.75, gains, moduli) == pytest.approx(1)
    with pytest.raises(InputError, match="ascending"):
        certalg.plot_stable_range(result, gains=(1, 1))
    with pytest.raises(InputError, match="result of stable_range"):
        certalg.plot_stable_range(certalg.is_stable("1 - 0.5/z"))


def test_the_command(tmp_path, capsys, quick_children):
    (tmp_path / "plant.txt").write_text("1/(s + 1)")
    assert main(["gains", str(tmp_path / "plant.txt"), "--convention", "continuous", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["intervals"] == [
        [{"exact": "-1", "approximate": -1.0}, {"exact": "inf", "approximate": None}]
    ]
