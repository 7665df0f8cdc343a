"""What an object of another library means, beyond its numbers, is not dropped in silence."""

import pytest
import sympy
from scipy import signal

import certalg

p = sympy.Symbol("p", positive=True)
r = sympy.Symbol("r", real=True)


@pytest.mark.parametrize(
    "call",
    [
        lambda: certalg.is_nonnegative(p**3 - p**2 + p),
        lambda: certalg.is_feasible([p**3 - p**2 + 1 < 0]),
        lambda: certalg.minimum(p**2 - p),
        lambda: certalg.real_roots(p**2 - 1),
        lambda: certalg.solve([p**2 - 1]),
        lambda: certalg.solve(sympy.Matrix([r**2 + 1])),
    ],
)
def test_an_assumption_is_no_condition(call):
    with pytest.warns(certalg.ReadingWarning, match="is declared (positive|real), but stands for any"):
        call()


def test_a_real_symbol_is_what_an_inequality_expects():
    assert certalg.is_nonnegative(r**2 - 2 * r + 1).holds


@pytest.mark.parametrize("decided", [p < 0, p >= 0, False])
def test_an_inequality_that_was_evaluated_already_is_refused(decided):
    with pytest.raises(certalg.InputError, match="truth value"):
        certalg.is_nonnegative(decided)


@pytest.mark.parametrize("form", ["ba", "zpk"])
def test_an_analog_design_without_its_convention(form):
    design = signal.butter(4, 100, analog=True, output=form)
    with pytest.warns(certalg.ReadingWarning, match="analog design"):
        assert not certalg.is_stable(design).holds
    assert not certalg.is_stable(design, "delay").holds
    assert certalg.is_stable(design, "continuous").holds


def test_rounded_wavelets_get_advice():
    assert "tolerance" in certalg.check_reconstruction(*certalg.from_pywt("db4")).advice
