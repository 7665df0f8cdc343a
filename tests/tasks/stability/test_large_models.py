"""State matrices whose characteristic polynomial would take too long."""

import pickle

import flint
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import expm

from certalg import TransferFunction, is_stable
from certalg.engines.stability.lyapunov_forms import lyapunov_proof


def exactly(a):
    return flint.fmpq_mat([[flint.fmpq(*x.as_integer_ratio()) for x in row] for row in a.tolist()])


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.integers(2, 12), st.booleans(), st.booleans(), st.sampled_from([0, 40]))
def test_a_form_is_found_whatever_the_units_of_the_states(seed, size, analog, holds, decades):
    random = np.random.default_rng(seed)
    a = random.normal(size=(size, size))
    offset = -0.01 if holds else 0.01
    poles = np.linalg.eigvals(a)
    a = a + (offset - poles.real.max()) * np.eye(size) if analog else a * (1 + offset) / abs(poles).max()
    units = 10 ** random.uniform(-decades, decades, size)
    proof = lyapunov_proof(exactly(a * units / units[:, None]), analog=analog)
    assert (proof.eigenvalue is None) == holds
    if not holds:
        assert (proof.eigenvalue.real if analog else abs(proof.eigenvalue) - 1) == pytest.approx(offset)


@pytest.mark.parametrize(("rows", "analog"), [([[0, 1], [-1, 0]], True), ([[-1, 1], [0, 0.5]], False)])
def test_there_is_none_on_the_boundary(rows, analog):
    assert lyapunov_proof(exactly(np.array(rows, dtype=float)), analog=analog) is None


@pytest.mark.slow
@pytest.mark.parametrize(("diagonal", "holds"), [(-2, True), (-1.99, False)])
def test_a_finely_sampled_rod(diagonal, holds):
    a = expm(0.01 * (diagonal * np.eye(70) + np.eye(70, k=1) + np.eye(70, k=-1)))
    result = pickle.loads(pickle.dumps(is_stable(TransferFunction.from_state_space(a))))
    assert (result.holds, result.route) == (holds, "lyapunov")
    assert "eigenvalues" in result.statement
    assert holds or result.witness["z"] == pytest.approx(np.linalg.eigvalsh(a).max(), abs=1e-12)
