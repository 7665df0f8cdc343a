"""One system has one verdict, in every form that SciPy and python-control give it."""

import subprocess
import sys
import threading
import warnings
from fractions import Fraction

import control
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

import certalg
from certalg import InputError, ReadingWarning, TransferFunction, is_stable, is_structurally_stable


def forms_of(zeros, poles, analog):
    """Pairs of a system and the convention that it needs."""
    zpk = (zeros, poles, 0.25)
    b, a = signal.zpk2tf(*zpk)
    states = signal.tf2ss(b, a)
    held = signal.lti if analog else signal.dlti
    dt = 0 if analog else 0.1
    two_outputs = (*states[:2], np.vstack([states[2], 2 * states[2]]), np.vstack([states[3]] * 2))
    tuples = [zpk, (b, a), states, signal.ss2tf(*states), signal.ss2tf(*two_outputs), two_outputs]
    objects = [held(*zpk), held(b, a), held(*states), held(np.array([b, 2 * b]), a)]
    objects += [control.tf(b, a, dt), control.ss(*states, dt), control.tf([[b, [1]]], [[a, [1]]], dt)]
    objects += [TransferFunction.from_sos(signal.zpk2sos(*zpk, analog=analog), analog=analog)]
    return [(form, "continuous" if analog else None) for form in tuples] + [(form, None) for form in objects]


@settings(max_examples=6)
@given(st.integers(0, 2**32), st.booleans(), st.booleans())
def test_every_form_agrees_with_numpy(seed, analog, stable):
    random = np.random.default_rng(seed)
    growths = -random.uniform(0.05, 1, 3)
    growths[random.integers(3)] *= 1 if stable else -1
    pairs = growths[:2] + 1j * random.uniform(0.3, 2.8, 2)
    poles = np.array([*pairs, *pairs.conj(), growths[2]])
    poles = poles if analog else np.exp(poles)
    by_numpy = np.roots(np.poly(poles).real)
    assert (by_numpy.real < 0 if analog else abs(by_numpy) < 1).all() == stable
    for form, convention in forms_of(np.array([-3.0]), poles, analog):
        result = is_stable(form, convention)
        assert result.holds == stable
        for pole in (result.witness or {}).values():
            assert abs(by_numpy - pole).min() < 1e-6
            assert pole.real > 0 if analog else abs(pole) > 1


@pytest.mark.parametrize("pole", [-1.0, 1.0])
def test_what_cont2discrete_returns(pole):
    zpk = ([], [pole, -2.0], 3.0)
    for plant in (zpk, signal.zpk2tf(*zpk), signal.zpk2ss(*zpk)):
        with warnings.catch_warnings(action="ignore", category=signal.BadCoefficients):
            sampled = signal.cont2discrete(plant, 0.1)
        assert is_stable(sampled).holds == (pole < 0)
        with pytest.raises(InputError, match="in discrete time, but continuous"):
            is_stable(sampled, "continuous")


def test_roots_and_sections_are_not_rounded():
    assert not is_stable(signal.butter(14, 0.01))
    zpk = signal.butter(14, 0.01, output="zpk")
    assert all(map(is_stable, [zpk, signal.dlti(*zpk), signal.zpk2sos(*zpk)]))


def test_an_array_that_may_be_sections_or_a_denominator():
    with pytest.warns(ReadingWarning, match="read as second-order sections"):
        assert is_stable(signal.butter(2, 0.2, output="sos"))
    mask = np.ones((2, 6))
    mask[0, 0] = 20
    with pytest.warns(ReadingWarning, match="from_array"):
        is_stable(mask)


def test_an_object_lists_falling_powers_and_a_tuple_rising_delays():
    def numerator(form):
        return is_stable(form).problem.parts["numerator"]

    assert numerator(([1], [1, -0.5])) == 1
    for form in (signal.dlti([1], [1, -0.5]), control.tf([1], [1, -0.5], True)):
        assert numerator(form) == certalg.polynomial("1/z")
        assert is_stable(form, "shift") and is_stable(form, "delay")
    assert is_stable(signal.dlti([1], [1, -0.5], dt=None))
    with pytest.warns(ReadingWarning, match=r"\(b, a, dt\)"):
        is_stable(([2], [1, -0.5], 0.1))


def test_an_open_time_base_takes_the_convention():
    for system in (control.tf([1], [1, -0.5], None), control.ss(0.5, 1, 1, 0, None)):
        assert is_stable(system, "shift") and not is_stable(system, "continuous")
        with pytest.raises(InputError, match=r"dt=None.*'continuous'"):
            is_stable(system)


def test_a_constant_gain_is_stable():
    assert is_stable(control.ss([], [], [], [[2, 3]]), "continuous")
    assert is_stable(control.tf(2, 1), "shift")
    with pytest.warns(ReadingWarning, match="constant gain"):
        assert is_stable(signal.lti([2], [1]).to_ss())
    assert not is_stable(signal.lti([2], [1, 0]).to_ss())


def test_several_inputs_and_outputs():
    assert is_stable(control.ss([[-1]], [[1]], np.zeros((0, 1)), np.zeros((0, 1))))
    assert is_stable(signal.dlti([[2], [3]], [0.5, 0.25], [1, 2]))
    assert not is_stable(signal.lti([[2], [3]], [2, -1], 1))
    cancelling = control.tf([[[1, -1], [1]]], [[[1, 0, -1], [1, 2]]])
    with pytest.warns(ReadingWarning, match="cancels in every entry"):
        assert is_stable(cancelling)
    assert is_stable(control.tf([[[1, -1], [1]]], [[[1, 0, -1], [1, -1]]])).witness == {"s": 1}


def test_transfer_matrices_of_objects():
    hidden = control.ss(np.diag([0.5, 2]), [[1, 2], [0, 0]], np.eye(2), np.zeros((2, 2)), True)
    assert not is_stable(hidden)
    with pytest.warns(ReadingWarning, match="cancels in every entry"):
        assert is_structurally_stable(hidden)
    assert not is_structurally_stable(signal.zpk2sos([], [0.5, 0.25, 2], 1))
    for pole in (0.5, 2.0):
        b, a = np.array([0.0, 1]), np.array([1, -pole])
        for form in (signal.dlti([1], a), (b, a), control.tf([[[1], [2]]], [[a, [1, 0]]], True)):
            assert is_structurally_stable(form).holds == (pole < 1)


def test_gains_and_responses_use_the_numerator():
    b, a = [3.0, 0.75], [1, -0.5]
    states = signal.tf2ss(b, a)
    for form in (signal.dlti(b, a), signal.dlti(b, a).to_zpk(), states, control.ss(*states, True)):
        assert certalg.gain_bound(form).value == pytest.approx(7.5, rel=0.011)
        assert certalg.gain_exceeds(form, 7)
        assert float(certalg.response_range(form).value[1][1]) == pytest.approx(7.5, rel=0.01)
        low, high = certalg.stability_radius(form, width="0.1").value
        assert low < 2 <= high
        assert not certalg.audit("is_stable", form, False)
    with pytest.warns(ReadingWarning, match="no numerator"):
        certalg.gain_bound(TransferFunction.from_state_space([[Fraction(1, 2)]]))


TWO_INPUTS = control.ss([[0.5]], [[1, 2]], [[1]], [[0, 0]], True)


@pytest.mark.parametrize(
    ("call", "arguments", "message"),
    [
        (is_stable, (signal.lti([1], [1, 1]), "delay"), "in continuous time, but discrete"),
        (is_stable, (control.tf([1], [1, 1], 0.1), "continuous"), "omit `convention`"),
        (is_stable, (control.frd([1, 2], [1, 2]),), "fit a model"),
        (is_stable, (control.nlsys(lambda t, x, u, p: -x, states=1, inputs=1),), "linearize"),
        (is_stable, (control.tf([1, np.nan], [1, 1]),), "numerator.*not a finite number"),
        (is_stable, ((*signal.tf2ss([1], [1, 1]), 0),), "time step must be positive"),
        (is_stable, ((np.ones((2, 2)), [0, 0]),), "denominator is zero"),
        (certalg.gain_bound, (TWO_INPUTS,), "one input and one output"),
        (certalg.response_range, (TWO_INPUTS,), "one input and one output"),
        (certalg.response_range, (control.tf([1], [1, 1]),), "discrete time only"),
        (certalg.response_range, (control.tf([1], [2, 1], None),), "dt=True"),
        (is_structurally_stable, (TransferFunction.from_state_space([[0.5]]),), "give B, C and D"),
    ],
)
def test_errors(call, arguments, message):
    with pytest.raises(InputError, match=message):
        call(*arguments)


@pytest.mark.slow
def test_a_time_limit_beside_another_thread():
    """The child is then a fresh interpreter, as in a notebook, and the system must be sent to it."""
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        assert is_stable(TWO_INPUTS, timeout=120)
    finally:
        done.set()


@pytest.mark.slow
def test_neither_library_is_imported():
    code = "import certalg, sys; certalg.is_stable(([1], [2, 1]))"
    code += "; print({'control', 'scipy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
