"""A filter is read as it was meant, or a warning says how it was read."""

import subprocess
import sys
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import signal

import certalg
from certalg import ReadingWarning, TransferFunction, gain_bound, is_stable, is_structurally_stable

DOUBTFUL = [
    (list(signal.butter(4, 0.2)), r"the tuple \(b, a\)"),
    (np.transpose(signal.butter(4, 0.2)), r"the tuple \(b, a\)"),
    (np.diag([2, 1.5, 3]), "from_state_space"),
    ([[2]], "from_state_space"),
    ([np.eye(2)] * 4, r"\(A, B, C, D\)"),
    (signal.butter(2, 0.2, output="sos").tolist(), "from_sos"),
    (signal.butter(2, 0.2, output="sos")[0], "from_sos"),
    (2 * signal.butter(6, 0.2, output="sos"), "from_sos"),
    ([2 + 1j, 2 - 1j], "from_zpk"),
    ("1 + 1/s", "continuous"),
    ("3 + s1 + s2", "continuous"),
]


@pytest.mark.parametrize(("source", "other_reading"), DOUBTFUL)
def test_a_doubtful_reading_is_named_and_a_convention_keeps_it(source, other_reading):
    with pytest.warns(ReadingWarning, match=other_reading) as caught:
        result = is_stable(source)
    assert [warning.filename for warning in caught] == [__file__]
    assert is_stable(source, "delay").certificate == result.certificate


@pytest.mark.parametrize(
    "call",
    [
        is_stable,
        gain_bound,
        certalg.stability_radius,
        lambda source: is_stable(source, timeout=60),
        lambda source: certalg.problem("is_stable", source),
        lambda source: certalg.audit("is_stable", source, True),
    ],
)
def test_every_way_in_warns(call):
    with pytest.warns(ReadingWarning, match="from_array"):
        call([[4, 0], [1, -2]])


def test_a_warning_can_be_an_error_in_a_child_process_too():
    with warnings.catch_warnings(action="error"), pytest.raises(ReadingWarning):
        is_stable([[4, 0], [1, -2]], timeout=60)


def test_the_command_warns_on_standard_error(tmp_path):
    (tmp_path / "A.csv").write_text("2, 0\n0, 1.5\n")

    def stable(*options):
        command = [sys.executable, "-m", "certalg", "stable", tmp_path / "A.csv", *options]
        done = subprocess.run(command, capture_output=True, text=True)
        return done.returncode, done.stderr.partition(": the")[0]

    assert stable() == (0, "certalg: warning")
    assert stable("--convention", "delay") == (0, "")
    assert stable("--state-space") == (1, "")


@pytest.mark.parametrize("source", ["1 - 0.5/z + k/z^2", "1 - a*z1 - b*z2", "1 - x/z", "1/(1 - gain/z)"])
def test_a_parameter_is_not_silently_a_delay(source):
    for convention in (None, "delay"):
        with pytest.warns(ReadingWarning, match="parameter"):
            is_stable(source, convention)
    names = ", ".join(certalg.matrix(source.removeprefix("1/")).ring.variables)
    assert is_stable(source, variables=names).holds == is_stable(f"variables: {names}\n{source}").holds


@pytest.mark.parametrize("source", ["3 - x - y", "3 - p1 - p2", "3 - z1 - z2/z1", "3 - 1/z_h - 1/z_v"])
def test_usual_names_are_delays(source):
    assert is_stable(source)


def test_a_quotient_by_one_term():
    with pytest.warns(ReadingWarning, match="whole transfer function"):
        assert not is_stable("(z - 2)/z")
    assert not is_stable("1 - 2/z")
    assert is_stable("1", numerator="(z - 2)/z")
    assert not is_stable("1/s", "continuous")
    assert not is_stable("(s + 1)/s", "continuous")
    assert not is_stable("1/s/(s + 1)", "continuous")
    assert is_stable("(1/s)/(1 + 1/s)", "continuous")


def test_transfer_matrices():
    with pytest.warns(ReadingWarning, match="integrator"):
        is_structurally_stable([["1/s", 0], [0, "1/s"]])
    with pytest.warns(ReadingWarning, match="parameter"):
        is_structurally_stable([["1/(1 - k/z)"]], "shift")
    with pytest.warns(ReadingWarning, match="state matrix"):
        is_structurally_stable([[2, 0], [0, 3]])
    assert is_structurally_stable([["1/s", 0], [0, "1/s"]], "shift")


def test_a_cancelled_pole_is_mentioned():
    for test in (is_stable, gain_bound):
        with pytest.warns(ReadingWarning, match="numerator is zero"):
            assert test(([0, 0], [1, -1.5]))
        with pytest.warns(ReadingWarning, match="cancels an unstable factor"):
            assert test(([1, -2], [1, -2.5, 1]))
    assert is_stable(([1, -0.25], [1, -0.75, 0.125]))


@pytest.mark.slow
@given(st.lists(st.integers(-12, 12), min_size=1, max_size=3), st.booleans())
def test_every_form_of_one_system(eighths, analog):
    poles = [k / 8 for k in eighths]
    stable = all(p < 0 if analog else abs(p) < 1 for p in poles)
    b, a = [0.5], np.poly(poles)
    forms = [(b, a), [b, a], ([], poles, 0.5), signal.tf2ss(b, a)]
    forms += [TransferFunction.from_state_space(np.diag(poles), analog=analog)]
    forms += [
        TransferFunction.from_sos(
            [[0, 0, 1, 0, 1, -p] if analog else [1, 0, 0, 1, -p, 0] for p in poles], analog=analog
        )
    ]
    if not analog:
        forms += [([b], a, 0.1), ([], poles, 0.5, 0.1), (*signal.tf2ss(b, a), 0.1)]
    assert [is_stable(form, "continuous" if analog else None).holds for form in forms] == [stable] * len(
        forms
    )


def test_analog_sections():
    for order in (1, 2, 5):
        assert is_stable(signal.butter(order, 10, analog=True, output="sos"), "continuous")
    with pytest.warns(ReadingWarning, match="analog=True"):
        is_stable(signal.butter(2, 10, "high", analog=True, output="sos"), "continuous")
    with pytest.raises(certalg.InputError, match="from_state_space"):
        is_stable(-np.eye(2), "continuous")


@given(st.integers(1, 8), st.integers(1, 8), st.integers(1, 5), st.sampled_from(["", " - z/1000"]))
def test_a_stable_denominator_settles_every_numerator(a, b, power, third):
    denominator = f"({a + b}.01 - {a}*x - {b}*y{third})"
    assert is_stable(f"(x^{power} - y^{power})/{denominator}")


@pytest.mark.slow
@pytest.mark.parametrize("exponent", [-300, -30, 0, 30, 300])
@pytest.mark.parametrize("pole", ["sqrt(2)/2", "(1 + I)/2", "(sqrt(2) - 1)^40 + sqrt(2)/2"])
def test_the_gain_is_as_accurate_at_any_scale(exponent, pole):
    scale = certalg.polynomial(f"10^{exponent}")
    denominator = certalg.polynomial(f"1 - ({pole})*x")
    for top, bottom in ((scale, denominator), (1, denominator / scale)):
        bound = gain_bound(bottom, "delay", numerator=top).value / scale.terms()[()]
        assert 1 <= float(bound) * (1 - 0.5**0.5) * (1 + 1e-12) <= 1.01


def test_a_tiny_error_bound_is_accurate():
    result = certalg.is_paraunitary(["1 + sqrt(2)/10^60"], tolerance="1e-50")
    assert float(result.error_bound) == pytest.approx(2 * 2**0.5 * 1e-60, rel=0.011, abs=0)
    nearby = certalg.paraunitary_near(["1 + sqrt(2)/10^60"])
    assert float(nearby.distance) == pytest.approx(2**0.5 * 1e-60, rel=0.011, abs=0)
