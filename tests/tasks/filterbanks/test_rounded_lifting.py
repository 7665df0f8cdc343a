"""Lifting steps within a tolerance, and their audit."""

import pickle
import re
from fractions import Fraction

import flint
import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, InputError, Taps, Undecided, audit, lifting_steps
from certalg.engines.banks.lifting import ladder_search
from certalg.engines.banks.lifting.unit_determinant import with_unit_determinant
from certalg.formats import Text

SEEDS = st.integers(0, 2**32)
LOW = [0.026748757411, -0.016864118443, -0.078223266529, 0.266864118443, 0.602949018236]
HIGH = [0.091271763114, -0.057543526229, -0.591271763114, 1.11508705]
CDF = [Taps(LOW + LOW[-2::-1], 4), Taps(HIGH + HIGH[-2::-1], 2)]
CONSTANTS = [-1.586134342, -0.052980118, 0.882911075, 0.443506852]
STEPS = [
    (0, 1, "-1.586134342*(1 + 1/z)"),
    (1, 0, "-0.052980118*(1 + z)"),
    (0, 1, "0.882911075*(1 + 1/z)"),
    (1, 0, "0.443506852*(1 + z)"),
]
SCALING = ["1/1.230174105", "1.230174105"]


def lifted(bank, tolerance):
    """The scheme, once its steps, multiplied out here, are doubles within the stated distance."""
    result = lifting_steps(bank, tolerance=tolerance)
    scheme = result.value
    rows = certalg.Matrix.identity(scheme.bank.ring, len(bank)).tolist()
    for source, target, f in scheme.steps:
        rows[target] = [a + f * b for a, b in zip(rows[target], rows[source], strict=True)]
    for row, gain, wanted in zip(rows, scheme.scaling, scheme.bank.polyphase(), strict=True):
        errors = [c for f, g in zip(row, wanted, strict=True) for c in (gain * f - g).terms().values()]
        assert all(abs(complex(c)) <= float(result.distance) * (1 + 1e-12) for c in errors)
    assert isinstance(result.distance, Fraction)
    assert result.distance <= Fraction(tolerance)
    for _, _, f in scheme.steps:
        assert 1e-13 < max(abs(complex(c)) for c in f.terms().values()) <= 64
        assert all(c == Fraction(float(c)) for c in f.terms().values() if isinstance(c, Fraction))
    return scheme


def coefficients(scheme):
    return [[float(c) for _, c in sorted(f.terms().items())] for _, _, f in scheme.steps]


def wavelet(name):
    return np.array(pywt.Wavelet(name).filter_bank[:2])


def single(taps):
    return taps.astype(np.float32).astype(float)


def lattice(draw, channels, stages, imaginary=0):
    """The taps of a random orthogonal bank."""
    taps = np.eye(channels)
    for stage in range(stages + 1):
        if stage:
            taps = np.pad(taps, [(0, 0), (0, channels)])
            taps[0] = np.roll(taps[0], channels)
        real, other = draw.standard_normal((2, channels, channels))
        taps = np.linalg.qr(real + imaginary * other)[0] @ taps
    return taps


@pytest.mark.parametrize("name", ["db2", "bior1.3"])
def test_wavelets_in_doubles(name):
    lifted(certalg.from_pywt(name)[0], "1e-9")


def test_a_long_rounded_bank_moves_to_one_that_reconstructs():
    taps = single(wavelet("db12")).reshape(2, -1, 2).swapaxes(1, 2)
    with flint.ctx.workprec(300):
        moved = with_unit_determinant(taps, abs(taps), reach=1)
        (a, b), (c, d) = moved
        *others, _ = sorted(abs(float(term)) for term in np.convolve(a, d) - np.convolve(b, c))
    assert max(others) < 1e-40
    assert abs(moved.astype(float) - taps).max() < 1e-7


def test_a_long_bank_is_divided_in_high_precision(monkeypatch):
    monkeypatch.setattr(ladder_search, "_SHORT", 0)
    lifted(FilterBank(wavelet("db4").round(6), 2, 1), "1e-6")


def test_cdf_9_7_has_its_published_constants():
    steps = coefficients(lifted(FilterBank(CDF, 2), "1e-7"))
    assert np.allclose(steps, [[c, c] for c in CONSTANTS], atol=1e-7)
    assert all(step == step[::-1] for step in steps)


def test_exchanged_channels_keep_symmetric_steps():
    steps = coefficients(lifted(FilterBank(wavelet("bior2.2")[::-1], 2, 1), "1e-9"))
    assert all(step == step[::-1] for step in steps)


def test_short_fractions_come_back_exactly():
    scheme = lifted(certalg.from_pywt("bior2.2")[0], "1e-12")
    assert coefficients(scheme) == [[-0.5, -0.5], [0.25, 0.25]]


@settings(max_examples=1)
@given(SEEDS)
def test_planted_symmetric_steps_survive_single_precision(seed):
    draw = np.random.default_rng(seed)
    predict, update = (np.r_[half, half[::-1]] for half in draw.uniform(0.2, 1, (2, 2)))
    low = np.eye(13)[6]
    high = low + np.convolve(low, np.kron(predict, [1, 0])[:-1], "same")
    low = low + np.convolve(high, np.kron(update, [1, 0])[:-1], "same")
    bank = FilterBank([Taps(single(low), 6), Taps(single(high), 5)], 2)
    assert np.allclose(coefficients(lifted(bank, "1e-6")), [predict, update], atol=1e-5)


@settings(max_examples=2)
@given(SEEDS, st.integers(2, 3), st.integers(0, 2), st.integers(-5, 5))
def test_orthogonal_lattices_with_any_origin(seed, channels, stages, origin):
    taps = lattice(np.random.default_rng(seed), channels, stages)
    lifted(FilterBank(taps, channels, origin), "1e-9")


@settings(max_examples=1)
@given(SEEDS)
def test_a_bank_that_loses_a_frequency_is_undecided(seed):
    taps = [np.convolve(row, [1, 0, 1]) for row in np.random.default_rng(seed).uniform(0.5, 1, (2, 2))]
    with pytest.raises(Undecided, match=r"best distance found is \d"):
        lifting_steps(FilterBank(taps, 2), tolerance="1e-9")


def test_complex_taps():
    lifted(FilterBank(lattice(np.random.default_rng(1), 2, 1, 1j), 2), "1e-9")


def test_a_separable_bank_in_any_order():
    filters = [np.outer(a, b) for a in wavelet("db2") for b in wavelet("haar")]
    lifted(FilterBank([filters[k] for k in (0, 3, 1, 2)], 2), "1e-9")


def test_a_quincunx_bank():
    ring = "(z1 + 1/z1 + z2 + 1/z2)"
    high = f"(1 - 0.3*{ring})"
    exact = FilterBank([f"1 + 0.11*{ring}*{high}", f"{high}/z1"], "quincunx")
    rounded = [Taps(np.array(taps.values, float), taps.origin) for taps in exact.taps]
    scheme = lifted(FilterBank(rounded, "quincunx"), "1e-12")
    assert np.allclose(coefficients(scheme), [[-0.3] * 4, [0.11] * 4])


@pytest.mark.parametrize(
    ("side", "count", "kind", "tolerance"),
    [(8, 3, np.float64, "1e-12"), (6, 4, np.float64, "1e-12"), (6, 3, np.float32, "1e-6")],
)
def test_long_quincunx_steps_are_recovered(side, count, kind, tolerance):
    lazy = FilterBank(["1", "1/z1 + 0*z2"], "quincunx")
    ring = lazy.polyphase().ring
    decay = 1 / (1 + (np.arange(side) - (side - 1) / 2) ** 2)
    planted = np.random.default_rng(side).uniform(0.2, 0.4, (count, side, side)) * np.outer(decay, decay)
    rows = certalg.Matrix.identity(ring, 2).tolist()
    for k, taps in enumerate(planted):
        start = k % 2 - side // 2
        step = ring.from_terms({(start + i, start + j): Fraction(c) for (i, j), c in np.ndenumerate(taps)})
        rows[k % 2] = [a + step * b for a, b in zip(rows[k % 2], rows[1 - k % 2], strict=True)]
    exact = lazy.with_polyphase(certalg.Matrix(ring, rows), synthesis=False)
    rounded = [Taps(np.array(taps.values, kind).astype(float), taps.origin) for taps in exact.taps]
    scheme = lifted(FilterBank(rounded, "quincunx"), tolerance)
    found = [sorted(map(float, f.terms().values())) for _, _, f in scheme.steps]
    assert np.allclose(found, np.sort(planted.reshape(count, -1)), atol=1e-5)


@pytest.mark.parametrize(
    ("filters", "tolerance"), [([["1/3", "1/7"], [1, 2]], "1e-40"), (["1", "1/z + z^1000000/3"], "1e-9")]
)
def test_an_exact_bank_is_never_undecided(filters, tolerance):
    assert lifting_steps(FilterBank(filters, 2), tolerance=tolerance).distance <= Fraction(tolerance)


def test_a_tolerance_that_is_too_strict_names_the_distance():
    with pytest.raises(Undecided, match=r"best distance found is \d\.\d+e-[89]"):
        lifting_steps(FilterBank(single(wavelet("db2")), 2), tolerance="1e-12")


@pytest.mark.parametrize("tolerance", [-1, "small", float("nan"), 5])
def test_bad_tolerances(tolerance):
    with pytest.raises(InputError, match="tolerance"):
        lifting_steps(FilterBank(CDF, 2), tolerance=tolerance)


@pytest.mark.parametrize("tolerance", [None, 0])
def test_only_a_no_from_rounding_names_the_tolerance(tolerance):
    result = lifting_steps(FilterBank(CDF, 2), tolerance=tolerance)
    assert not result.holds
    assert "tolerance" in repr(pickle.loads(pickle.dumps(result)))
    for filters in ([[1, 2, 3], [1, -1]], [[1, 1], [2, 2]]):
        assert "tolerance" not in repr(lifting_steps(FilterBank(filters, 2), tolerance=tolerance))


def test_the_audit_accepts_published_constants_in_every_form():
    bank = FilterBank(CDF, 2)
    lines = [f"x{target} += {f} * x{source}" for source, target, f in STEPS]
    text = Text("steps", "\n".join([*lines, f"x0 *= {SCALING[0]}", f"x1 *= {SCALING[1]}"]))
    steps = [(source, target, bank.ring(certalg.polynomial(f, laurent=True))) for source, target, f in STEPS]
    scheme = certalg.LiftingScheme(bank, steps, [bank.ring(Fraction(u)) for u in ("0.812893066", SCALING[1])])
    for claimed in ((STEPS, SCALING), text, scheme):
        assert audit("lifting_steps", bank, claimed, tolerance="1e-7").holds
    assert not audit("lifting_steps", bank, text).holds


@pytest.mark.parametrize(
    ("steps", "scaling", "tolerance", "reason"),
    [
        (STEPS, SCALING, "1e-12", "above the tolerance$"),
        (STEPS[::-1], SCALING, "1e-7", "opposite order"),
        ([(i, j, f"-({f})") for i, j, f in STEPS], SCALING, "1e-7", "opposite signs"),
        (STEPS, [SCALING[0], "2.46034821"], "1e-7", "filter 1 .* about 2.00 times"),
        (STEPS, [SCALING[0], "1.230174105/z"], "1e-7", "filter 1 .* delayed by 2"),
        (STEPS, [SCALING[0], "1 + z"], "1e-7", "not one term"),
        ([(0, 0, "1")], SCALING, "1e-7", "diagonal"),
    ],
)
def test_the_audit_explains_wrong_steps(steps, scaling, tolerance, reason):
    result = audit("lifting_steps", FilterBank(CDF, 2), (steps, scaling), tolerance=tolerance)
    assert not result.holds
    assert re.search(reason, result.reason)


def test_the_audit_is_exact_at_the_tolerance():
    bank = FilterBank([[1], [0, 1]], 2)
    assert audit("lifting_steps", bank, ([(0, 1, "1/3")], [1, 1]), tolerance="1/3").holds
    assert not audit("lifting_steps", bank, ([(0, 1, "1/3 + 1e-40")], [1, 1]), tolerance="1/3").holds
