"""Verdicts on state matrices, from arrays and from files."""

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import signal

import certalg
from certalg import InputError, TransferFunction, is_stable

model = TransferFunction.from_state_space
A = np.array([[0.5, 1], [-0.125, 0.25]])
PORTS = {"B": np.ones((2, 1)), "C": np.ones((1, 2)), "D": 0.0}


@settings(max_examples=12)
@given(st.integers(0, 2**32), st.booleans(), st.sampled_from([-0.01, 0.01]), st.sampled_from([1e-9, 1, 1e9]))
def test_a_no_gives_the_least_stable_eigenvalue(seed, analog, margin, scale):
    state = np.random.default_rng(seed).standard_normal((12, 12))
    poles = np.linalg.eigvals(state)
    if analog:
        state = (state - (poles.real.max() + margin) * np.eye(12)) * scale
    else:
        state *= (1 - margin) / abs(poles).max()
    result = is_stable(model(state, analog=analog))
    assert result.holds == (margin > 0)
    assert ("NOT all its eigenvalues" in result.statement) == (margin < 0)
    assert "about eigenvalues" in result.statement
    if margin < 0 and analog:
        assert result.witness["s"].real == pytest.approx(0.01 * scale, rel=1e-3)
    elif margin < 0:
        assert abs(result.witness["z"]) == pytest.approx(1.01)


def test_eigenvalues_on_the_boundary():
    random = np.random.default_rng(0).standard_normal((30, 30))
    lossless = random - random.T
    pole = is_stable(model(lossless, analog=True)).witness["s"]
    assert abs(np.linalg.eigvals(lossless) - pole).min() < 1e-9
    assert is_stable(model([[0, 1], [0, 0]], analog=True)).witness == {"s": 0}
    assert is_stable(model(np.eye(40) * 1.5 + np.eye(40, k=1))).witness == {"z": pytest.approx(1.5)}
    assert is_stable(model([[0, 1], [0, 0]]))


def test_entries_beyond_doubles_and_complex_ones():
    assert not is_stable(model([["10^400", 1], [1, 0]]))
    assert is_stable(model([["1 - 1/10^40", 0], [1, 0]]))
    rotation = np.roll(np.eye(4), 1, axis=0)
    assert is_stable(model(rotation * (0.6 + 0.7j)))
    assert is_stable(model(rotation + np.eye(4) * (2j - 0.5), analog=True)).witness == {
        "s": pytest.approx(0.5 + 2j)
    }


def test_files(tmp_path):
    def saved(**variables):
        scipy.io.savemat(tmp_path / "model.mat", variables)
        return tmp_path / "model.mat"

    expected = is_stable(model(A)).certificate
    for variables in ({"plant": A}, {"A": A, **PORTS}, {"A": scipy.sparse.csc_array(A), "note": "text"}):
        assert is_stable(model(saved(**variables))).certificate == expected
    assert is_stable(saved(A=A, **PORTS, Ts=-1, E=np.eye(2))).certificate == expected
    assert not is_stable(saved(A=A, **PORTS, Ts=0))
    assert certalg.gain_bound(saved(A=A, **PORTS)).value == certalg.gain_bound((A, *PORTS.values())).value
    for variables, message in [
        ({"A": A, "Ts": 0.1}, "in discrete time, but continuous"),
        ({"A": A, "Ts": -2}, "time step Ts"),
        ({"A": A, "E": 2 * np.eye(2)}, "descriptor"),
        ({"F": A, "G": A}, "must name its state matrix A"),
        ({"plant": {"A": A}}, "MATLAB struct"),
    ]:
        with pytest.raises(InputError, match=message):
            model(saved(**variables), analog=True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, np.nan], [0, 1]],), "state matrix, row 1, column 2.*not a finite number"),
        (([[1, 0], [np.inf, 1]],), "row 2, column 1.*not a finite number"),
        ((np.ones((2, 3)),), r"must be square.*\(2, 3\)"),
        (([1, 2],), "must be square"),
        ((A, [1, np.nan], [1, 1]), "B, row 2.*not a finite number"),
        ((A, np.ones((3, 1)), [1, 1]), "B does not fit"),
        ((A, [1, 1], [1, 1], [[1, 2]]), "D does not fit"),
        ((A, [1, 1]), "both B and C"),
        ((signal.lti([1], [1, 1]),), "not in state-space form"),
        ((signal.lti([1], [1, 1]).to_ss(), [1]), "whole model"),
    ],
)
def test_errors(arguments, message):
    with pytest.raises(InputError, match=message):
        model(*arguments)


def test_too_many_states():
    with pytest.raises(certalg.LimitExceeded, match="501 states"):
        model(np.eye(501))
