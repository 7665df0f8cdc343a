import random
from cmath import isinf
from fractions import Fraction
from math import prod

import numpy as np
import pytest
import scipy.signal
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import (
    InputError,
    LimitExceeded,
    ReadingWarning,
    Ring,
    TransferFunction,
    bilinear_transform,
    is_stable,
    is_structurally_stable,
)

SEEDS = st.integers(0, 10**6)
few = settings(max_examples=settings().max_examples // 5)


def resonance(s, real, draw):
    """The polynomial with a pair of roots that have this real part."""
    return (s - real) ** 2 + draw.randint(1, 9) ** 2


def damped(s, draw):
    return resonance(s, -Fraction(draw.randint(1, 40), 10), draw)


# Transfer matrices


@few
@given(SEEDS, st.sampled_from([-1, 0, 1]))
def test_one_planted_pole_decides_a_matrix(seed, sign):
    draw = random.Random(seed)
    (s,) = Ring(["s"]).gens
    height = draw.randint(1, 3)
    width = draw.randint(1, 3)
    rows = [
        [f"({s - 1})*(s + 7)/(({s - 1})*({damped(s, draw)}))" for _ in range(width)] for _ in range(height)
    ]
    i = draw.randrange(height)
    j = draw.randrange(width)
    rows[i][j] = f"s/({resonance(s, Fraction(sign, 1000), draw)})"
    result = is_structurally_stable(rows, "continuous")
    assert result.holds == (sign < 0)
    if not result:
        assert result.entry == (i, j)
        assert result.witness["s"].real == pytest.approx(sign / 1000)


@pytest.mark.parametrize("pole", ["0", "1e-12", "1e12"])
def test_a_very_slow_or_fast_pole_keeps_its_digits(pole):
    result = is_structurally_stable([[1, f"1/((s - {pole})*(s + 1))"]], "continuous")
    assert result.witness["s"] == pytest.approx(float(pole), rel=1e-9, abs=0)


def test_an_improper_entry_has_a_pole_at_infinity():
    result = is_structurally_stable([["1/(s + 1)", "s^2/(s + 1)"]], "continuous")
    assert (result.holds, result.entry) == (False, (0, 1))
    assert isinf(result.witness["s"])


def test_a_matrix_in_any_number_of_variables():
    assert is_structurally_stable([["1/(4 + x + y + z)", 0]])
    assert is_structurally_stable([["s1/((s1 + 1)*(s2 + 1))", "1/(s3 + 2)"]], "continuous")
    assert is_structurally_stable([["1/(s1 + 1)", "s1/(s2 + 1)"]], "continuous").entry == (0, 1)


def test_the_plot_of_a_matrix_has_every_pole():
    pytest.importorskip("matplotlib")
    result = is_structurally_stable([["1/(s + 3)", 2], [0, "1/(s + 2)"]], "continuous")
    poles, _ = certalg.plot_stability(result).axes[0].lines
    assert sorted(poles.get_xdata()) == pytest.approx([-3, -2])


# Very strict Hurwitz polynomials


@few
@given(SEEDS, st.integers(2, 3), st.booleans())
def test_the_image_of_a_planted_polynomial(seed, count, stable):
    """c + sum of the delays is stable exactly if c exceeds their number."""
    draw = random.Random(seed)
    ring = Ring([f"s{k}" for k in range(count)])
    scales = [draw.randint(1, 50) for _ in ring.gens]
    whole = prod(a + s for a, s in zip(scales, ring.gens, strict=True))
    constant = count + Fraction(draw.randint(1, 9), 10) * (1 if stable else -1)
    b = constant * whole + sum(whole / (a + s) * (s - a) for a, s in zip(scales, ring.gens, strict=True))
    result = is_stable(b, "continuous")
    assert result.holds == stable
    if not stable:
        point = list(result.witness.values())
        delays = [-1 if isinf(s) else (a - s) / (a + s) for a, s in zip(scales, point, strict=True)]
        assert all(s.real >= 0 for s in point)
        assert sum(delays) == pytest.approx(float(constant), abs=1e-5)


def test_a_zero_at_infinity():
    assert all(map(isinf, is_stable("3 + s1 + 2*s2", "continuous").witness.values()))
    # The coefficient of s1 vanishes at s2 = 0, and there is no finite zero.
    witness = is_stable("1 + s2 + s1*s2", "continuous").witness
    assert isinf(witness["s1"]) and witness["s2"] == 0


def test_a_numerator_must_be_proper_and_excuses_no_zero():
    assert is_stable("s1*s2/((s1 + 1)*(s2 + 1))", "continuous")
    assert not is_stable("s1^2/((s1 + 1)*(s2 + 1))", "continuous")
    assert not is_stable("s1*s2/(s1 + s2 + 2*s1*s2)", "continuous")


def test_a_gain_is_not_silently_a_variable():
    for function in (is_stable, is_structurally_stable, bilinear_transform):
        with pytest.warns(ReadingWarning, match="k is read as"):
            function("1/(s + 3*k)", "continuous")


def test_a_huge_image_is_refused():
    for function in (is_stable, is_structurally_stable, bilinear_transform):
        with pytest.raises(LimitExceeded, match="bilinear image"):
            function("1/(s1^500*s2^500 + 1)", "continuous")


# The bilinear transformation


@few
@given(SEEDS)
def test_the_transformation_agrees_with_scipy_and_has_an_inverse(seed):
    generator = np.random.default_rng(seed)
    b = generator.uniform(1, 2, generator.integers(1, 5))
    a = np.array([1, *generator.uniform(1, 2, 3)])
    period = generator.uniform(0.1, 1)
    analog = TransferFunction.from_ba(b, a, analog=True)
    digital = bilinear_transform(analog, period=period)
    parts = (digital.numerator, digital.denominator[0, 0])
    for f, wanted in zip(parts, scipy.signal.bilinear(b, a, 1 / period), strict=True):
        assert [float(f.terms().get((k,), 0)) for k in (3, 2, 1, 0)] == pytest.approx(wanted)
    assert bilinear_transform(digital, period=period) == analog
    assert is_stable(digital).holds == is_stable(analog).holds


def test_every_way_to_write_a_delay():
    wanted = bilinear_transform("(z + 2)/(z - 1/2)", "shift")
    assert bilinear_transform("(1 + 2/z)/(1 - 0.5/z)", "delay") == wanted
    assert bilinear_transform("(1 + 2*q)/(1 - q/2)", "delay") == wanted
    assert bilinear_transform(TransferFunction.from_ba([1, 2], [1, -0.5])) == wanted
    from_array = bilinear_transform(TransferFunction.from_array([1, -0.5], [1, 2]))
    assert from_array == bilinear_transform("(z1 + 2)/(z1 - 1/2)", "shift")
    assert bilinear_transform("1 + 1/z", "delay") == bilinear_transform("(z + 1)/z", "shift")


def test_a_period_for_each_variable():
    digital = bilinear_transform("1/(s1*s2)", "continuous", period=[1, "0.5"])
    assert digital.numerator == certalg.polynomial("(z1 + 1)*(z2 + 1)/8")
    assert digital.denominator[0, 0] == certalg.polynomial("(z1 - 1)*(z2 - 1)")


@pytest.mark.parametrize(
    ("arguments", "keywords", "words"),
    [
        (["1/s"], {}, "give the convention"),
        (["1/s", "analog"], {}, "unknown convention"),
        (["1/s", "continuous"], {"period": 0}, "above 0"),
        (["1/s", "continuous"], {"period": [1, 2]}, "one period"),
        (["1/s", "continuous"], {"field": "GF(2)"}, "real or complex coefficients"),
        (["1/(s - 1)", "continuous"], {}, "another period"),
        (["1/(z + 3 + 1/z)", "delay"], {}, "both positive and negative"),
        (["[1/s, 1; 0, 1]", "continuous"], {}, "2x2"),
        ([[1, 1], "continuous"], {}, "needs the whole"),
        ([TransferFunction.from_ba([1], [1, 2]), "continuous"], {}, "has the convention"),
        ([TransferFunction.from_state_space([[0.5]])], {}, "needs the numerator"),
    ],
)
def test_bad_input(arguments, keywords, words):
    with pytest.raises(InputError, match=words):
        bilinear_transform(*arguments, **keywords)
