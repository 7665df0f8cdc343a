"""One system, given to every task about stability."""

import pickle
from fractions import Fraction

import control
import numpy as np
import pytest
from scipy import signal

import certalg
from certalg import (
    InputError,
    ReadingWarning,
    TransferFunction,
    Undecided,
    bilinear_transform,
    is_stable,
    is_structurally_stable,
    smith_mcmillan_form,
    stable_range,
    stays_stable,
)

STATES = tuple(map(np.array, ([[-1.0, 0], [1, -2]], [[1.0], [0]], [[0.0, 1]], [[0.0]])))
PLANT = "1/((s + 1)*(s + 2))"


@pytest.mark.parametrize(
    "plant",
    [
        control.tf([1], [1, 3, 2]),
        control.ss(*STATES),
        signal.lti([1], [1, 3, 2]),
        signal.lti([], [-1, -2], 1),
        (np.array([1.0]), np.array([1.0, 3, 2])),
        STATES,
    ],
)
def test_every_form_has_one_diagonal_and_one_bilinear_image(plant):
    assert smith_mcmillan_form(plant, "continuous").value == smith_mcmillan_form(PLANT).value
    assert bilinear_transform(plant, "continuous") == bilinear_transform(PLANT, "continuous")


def test_the_diagonal_of_a_model_with_two_inputs():
    form = smith_mcmillan_form(control.ss(-np.eye(2), np.eye(2), np.eye(2), 0))
    assert (str(form.poles), form.degree) == ("s^2 + 2*s + 1", 2)


@pytest.mark.parametrize(
    "digital",
    [control.tf([1], [1, -0.5], 0.25), signal.dlti([], [0.5], 1, dt=0.25), ([[0, 1]], [1, -0.5], 0.25)],
)
def test_a_time_step_is_the_default_period(digital):
    assert bilinear_transform(digital) == bilinear_transform("1/(z - 0.5)", "shift", period="0.25")
    assert bilinear_transform(digital, period=2) == bilinear_transform("1/(z - 0.5)", "shift")


@pytest.mark.parametrize(
    ("system", "threshold"), [(signal.lti([1], [1, 3, 2]), 2), (control.tf([1], [1, -0.75], 0.1), 0.25)]
)
def test_the_coefficients_of_an_object_move(system, threshold):
    assert stays_stable(system, 0.99 * threshold)
    assert not stays_stable(system, threshold)


@pytest.mark.parametrize(
    "system",
    [
        "s^2/(s + 1)",
        ([1, 2, 1], [1, 3]),
        control.tf([1, 0], [1]),
        signal.lti([-1, -2], [-3], 1),
        control.tf([[[1], [1, 0]]], [[[1, 1], [1]]]),
    ],
)
def test_an_improper_system_is_unstable(system):
    result = pickle.loads(pickle.dumps(is_stable(system, "continuous")))
    assert (result.holds, result.witness) == (False, {"s": complex("inf")})
    assert certalg.verify(result.certificate, expect=certalg.problem("is_stable", system, "continuous"))
    assert certalg.audit("is_stable", system, True, convention="continuous").reason == "the answer is no"
    if not isinstance(system, tuple):
        assert not is_structurally_stable(system, "continuous")


@pytest.mark.parametrize("plant", ["s/s^2", "s/(s + 1)/s", "(1 + 1/s)*(s/(s + 2))", "s^2*(2/s)^2/(s + 1)"])
def test_a_hidden_integrator_stays_in_the_loop(plant):
    assert stable_range(plant, "k", "continuous").value == []


def test_a_hidden_integrator_is_mentioned_but_a_nested_fraction_has_none():
    with pytest.warns(ReadingWarning, match="cancels an unstable factor"):
        assert is_stable("s/(s + 1)/s", "continuous")
    assert is_stable("(1/s)/(1 + 1/s)", "continuous")
    assert stable_range("(1/s)/(1 + 1/s)", "k", "continuous").value == [(-1, float("inf"))]


@pytest.mark.parametrize(
    ("fraction", "convention", "box", "holds"),
    [
        ("k/((s + 1)^3 + k)", "continuous", {"k": (0, 7)}, True),
        ("k/((s + 1)^3 + k)", "continuous", {"k": (0, 8)}, False),
        ("(s + 2)/((m - 1)*s^2 + s + 1)", "continuous", {"m": (1, 2)}, True),
        ("(s + 2)/(sqrt(2)*m*s + 1)", "continuous", {"m": (1, 2)}, True),
        ("g*(s + 2)/(s + a)", "continuous", {"a": (1, 2), "g": (-1, 0)}, True),
        ("g*(s + 2)/(s + a)", "continuous", {"a": (-1, 2), "g": (-1, 0)}, False),
        ("1/(s + a)/s", "continuous", {"a": (1, 2)}, False),
        ("(1 - a/z)/(2 - a/z)", None, {"a": (0, 1)}, True),
        ("(1 - a/z)/(2 - a/z)", None, {"a": (0, 3)}, False),
    ],
)
@pytest.mark.filterwarnings("ignore:with parameters, the certificate is about the denominator")
def test_a_fraction_on_a_box(fraction, convention, box, holds):
    result = is_stable(fraction, convention, parameters=box)
    assert result.holds == holds
    if not holds:
        assert set(result.witness) == set(box)
        for name, value in result.witness.items():
            fraction = fraction.replace(name, f"({Fraction(value)})")
        assert not is_stable(fraction, convention)


def test_a_numerator_on_a_box_is_never_dropped_in_silence():
    with pytest.warns(ReadingWarning, match="denominator alone"), pytest.raises(Undecided, match="cancel"):
        is_stable("(s + a)/((s + a)*(s + 1))", "continuous", parameters={"a": (-1, 1)})
    for fraction, words in [
        ("s/(T*s + 1)", "may be improper"),
        ("s^2/(s + T)", "may be improper"),
        ("g/(s + T)", "g is only in the numerator"),
        ("1/T/(s + T)", "divides by the parameter"),
    ]:
        with pytest.raises(InputError, match=words):
            is_stable(fraction, "continuous", parameters={"T": (0, 1)})


@pytest.mark.parametrize(
    ("system", "title", "poles"),
    [
        (control.tf([1], [1, 1, -2]), "Poles in the s-plane", [-2, 1]),
        (control.tf([1, 0, 0], [1, 5]), "Poles in the s-plane, and one at infinity", [-5]),
        (control.ss(*STATES), "Eigenvalues in the s-plane", [-2, -1]),
        (TransferFunction.from_state_space(STATES[0] / 4), "Eigenvalues in the z-plane", [-0.5, -0.25]),
    ],
)
def test_poles_are_drawn_where_an_engineer_looks(system, title, poles):
    (axes,) = certalg.plot_stability(is_stable(system)).axes
    assert axes.get_title() == title
    assert sorted(axes.lines[0].get_xdata()) == pytest.approx(poles)
