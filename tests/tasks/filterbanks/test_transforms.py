import pickle
import runpy
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import product
from math import floor
from pathlib import Path

import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, InputError, LiftingScheme, ReadingWarning, Taps
from certalg.engines.banks.transforms.separation import separated_stage
from certalg.engines.unimodular.steps import ElementaryProduct

EXAMPLES = Path(__file__).parents[3] / "examples"
HAAR = FilterBank([[1, 1], [1, -1]], 2)
HAAR_BACK = certalg.synthesis_bank(HAAR).value
LEGALL = FilterBank([Taps(["-1/8", "1/4", "3/4", "1/4", "-1/8"], 2), ["-1/2", 1, "-1/2"]], 2)
LEGALL_STEPS = certalg.lifting_steps(LEGALL).value
QUINCUNX = FilterBank([[[1, 0], [0, 0]], [[-1, 0], [1, 0], [-1, 0]]], "quincunx")
SEEDS = st.integers(0, 2**32)


def noise(*shape, seed=0):
    return np.random.default_rng(seed).integers(-99, 100, shape)


def same(first, second, tolerance=0):
    assert (first.start, first.finer) == (second.start, second.finer)
    for a, b in zip(first.arrays, second.arrays, strict=True):
        assert a.shape == b.shape
        assert abs(a.astype(complex) - b.astype(complex)).max() <= tolerance


def scheme_of(coefficients, scaling=(1, 1)):
    """Steps c (1 + z^±1), and the bank that they give."""
    ring = LEGALL.ring
    (z,) = ring.gens
    steps = [
        (k % 2, 1 - k % 2, Fraction(c) * (1 + z ** (1 if k % 2 else -1))) for k, c in enumerate(coefficients)
    ]
    units = [ring(Fraction(c)) for c in scaling]
    bank = FilterBank.from_polyphase(ElementaryProduct(steps, units).matrix().T, 2)
    return LiftingScheme(bank, steps, units)


def test_a_separable_bank_has_the_outer_products():
    bank = FilterBank.separable(LEGALL, FilterBank([[1, "sqrt(2)"], [0, 1], [1, 2, 3]], 3))
    assert bank.sampling == [[2, 0], [0, 3]]
    for taps, (first, second) in zip(bank.taps, product(*(f.taps for f in bank.factors)), strict=True):
        assert taps.origin == first.origin + second.origin
        assert np.allclose(
            np.asarray(taps, float), np.outer(*(np.asarray(t, float) for t in (first, second)))
        )
    assert FilterBank.separable(HAAR, QUINCUNX).sampling == [[2, 0, 0], [0, 1, 1], [0, 1, -1]]
    assert HAAR.factors == ()


def test_a_used_bank_pickles_as_a_new_one():
    bank = FilterBank.separable(HAAR, LEGALL)
    before = pickle.dumps(bank)
    bank.analyze(noise(4, 4))
    assert pickle.dumps(bank) == before
    assert pickle.loads(before).factors == (HAAR, LEGALL)


def test_taps_as_an_array():
    assert np.asarray(Taps([["1/8", 1], [0, "0.5"]]), float).tolist() == [[0.125, 1], [0, 0.5]]
    assert np.asarray(Taps("1 + 2/z^2"), float).tolist() == [1, 0, 2]
    assert np.asarray(FilterBank([[1, "I"]], 1).taps[0], complex).tolist() == [1, 1j]


@settings(max_examples=10)
@given(SEEDS, st.integers(1, 3), st.integers(1, 6), st.integers(1, 2), st.booleans())
def test_banded_products_agree_with_exact_filtering(seed, factor, channels, levels, periodic):
    draw = np.random.default_rng(seed)
    taps = [Taps(draw.integers(1, 9, draw.integers(1, 9)), draw.integers(-4, 9)) for _ in range(channels)]
    bank = FilterBank(taps, factor)
    size = draw.integers(1, 50 // factor**levels) * factor**levels if periodic else draw.integers(1, 50)
    lines = draw.choice([1, 2, 13])
    axis = int(draw.integers(2))
    signal = np.moveaxis(noise(size, lines), 0, axis).copy()
    options = {"axes": axis, "levels": levels, "periodic": periodic}
    subbands = bank.analyze(signal, **options)
    same(subbands, bank.analyze(signal, exact=True, **options))
    assert (bank.synthesize(subbands) == bank.synthesize(subbands, exact=True)).all()


@settings(max_examples=4)
@given(SEEDS, st.booleans())
def test_outer_products_in_any_order_are_separated(seed, periodic):
    draw = np.random.default_rng(seed)
    rows, columns = draw.integers(1, 9, (2, 2, 3)) * [1, -1, 1]
    kernels = [np.outer(u, v) * draw.integers(1, 5) / 8 for u in rows for v in columns]
    bank = FilterBank(list(draw.permutation(kernels)), (2, 3), (1, 0))
    assert separated_stage(bank.filters, bank.lattice)
    signal = noise(6, 2, 4) if periodic else noise(7, 2, 5)
    subbands = bank.analyze(signal, axes=(2, 0), periodic=periodic)
    same(subbands, bank.analyze(signal, axes=(-1, 0), periodic=periodic, exact=True))
    assert (bank.synthesize(subbands) == bank.synthesize(subbands, exact=True)).all()


def test_only_rounding_is_forgiven_in_an_outer_product():
    filters = np.array(pywt.Wavelet("db3").filter_bank[:2])
    kernels = np.array([np.outer(u, v) for u in filters for v in filters])
    bank = FilterBank(kernels, 2)
    assert separated_stage(bank.filters, bank.lattice)
    kernels[3, 0, 0] += 1e-13
    assert separated_stage(FilterBank(kernels, 2).filters, bank.lattice) is None


@pytest.mark.parametrize(("sampling", "periodic"), [(1, False), (1, True), ("quincunx", False)])
def test_large_kernels_agree_with_exact_filtering(sampling, periodic):
    bank = FilterBank(noise(2, 7, 7), sampling, "centre")
    signal = noise(3, 5, 1)
    options = {"axes": (0, 1), "periodic": periodic}
    exact = bank.analyze(signal, exact=True, **options)
    same(bank.analyze(signal, **options), exact, 1e-9)
    same(bank.analyze(1j * signal, **options), replace(exact, arrays=[1j * a for a in exact.arrays]), 1e-9)
    assert np.allclose(bank.synthesize(exact), bank.synthesize(exact, exact=True).astype(float))


@pytest.mark.parametrize(
    ("shape", "axis"), [((200_001,), 0), ((3, 301), 1), ((130, 1500), 1), ((301, 13), 0)]
)
def test_long_signals_agree_with_pywavelets(shape, axis):
    analysis, synthesis = certalg.from_pywt("db3")
    signal = noise(*shape)
    subbands = analysis.analyze(signal, axes=axis)
    for ours, theirs in zip(subbands.arrays, pywt.dwt(signal, "db3", "zero", axis), strict=True):
        assert np.allclose(ours.take(np.arange(theirs.shape[axis]) - subbands.start[0], axis), theirs)
    assert np.allclose(synthesis.synthesize(subbands), signal)


def test_levels_and_axes_are_those_of_pywavelets():
    analysis, synthesis = certalg.from_pywt("db2")
    image = noise(3, 37, 26).astype(np.float32)
    subbands = analysis.analyze(image, axes=(1, 2), levels=2)
    same(subbands, FilterBank.separable(analysis, analysis).analyze(image, axes=(1, 2), levels=2), 1e-12)
    _, *levels = pywt.wavedecn(image.astype(float), "db2", "zero", 2, (1, 2))
    for level, theirs in zip((2, 1), levels, strict=True):
        top, left = subbands.start_of(level)
        for ours, key in zip(subbands.details(level), sorted(theirs), strict=True):
            _, height, width = theirs[key].shape
            assert np.allclose(ours[:, -top:, -left:][:, :height, :width], theirs[key])
    assert np.allclose(synthesis.synthesize(subbands), image)


@pytest.mark.parametrize("bank", [LEGALL, QUINCUNX, FilterBank([[1, 1], [1, -1]], -2)], ids=["2", "q", "-2"])
def test_several_levels_are_undone_in_one_call(bank):
    synthesis = certalg.synthesis_bank(bank).value
    scheme = certalg.lifting_steps(bank).value
    signal = noise(5, 2, 3)
    options = {"axes": (2, 0), "levels": 2}
    exact = bank.analyze(signal, exact=True, **options)
    assert (synthesis.synthesize(exact, exact=True) == signal).all()
    same(scheme.forward(signal, integer=False, **options), exact, 1e-12)
    assert np.allclose(scheme.inverse(bank.analyze(signal * 1j, **options)), signal * 1j)
    assert (scheme.inverse(scheme.forward(signal, **options)) == signal).all()


@pytest.mark.parametrize("bank", [HAAR, FilterBank(noise(1, 40), 2), FilterBank([[1, "I"]], 1)])
def test_a_missing_sample_spoils_only_its_neighbours(bank):
    signal = np.ones(200)
    signal[100] = np.nan
    assert 0 < np.isnan(bank.analyze(signal).arrays[0]).sum() <= len(bank.filters[0])


@settings(max_examples=10)
@given(st.floats(-4, 4) | st.sampled_from([0.5 - 2**-54, 0.1, 1 / 3, 1 / 6]), st.integers(0, 70))
def test_steps_in_doubles_are_rounded_exactly(coefficient, bits):
    scheme = scheme_of([coefficient, 0.3])
    signal = noise(40).astype(object) * 2**bits + noise(40, seed=1)
    subbands = scheme.forward(signal, periodic=True, integer=True)
    sums = signal[::2] + np.roll(signal[::2], 1)
    change = [floor(Fraction(coefficient) * total + Fraction(1, 2)) for total in sums]
    assert subbands.arrays[1].tolist() == (np.roll(signal, 1)[::2] + np.array(change, object)).tolist()
    assert scheme.inverse(subbands).tolist() == signal.tolist()


@settings(max_examples=8)
@given(st.lists(st.integers(-5, 5), min_size=2, max_size=8))
def test_the_margin_holds_all_that_rounded_steps_spread(shifts):
    (z,) = LEGALL.ring.gens
    steps = [(k % 2, 1 - k % 2, z**shift * Fraction(7, 5)) for k, shift in enumerate(shifts[2:])]
    scheme = LiftingScheme(LEGALL, steps, [z**shift for shift in shifts[:2]])
    subbands = scheme.forward(noise(9), integer=True)
    roomy = scheme.forward(np.pad(noise(9), (100, 101)), periodic=True)
    for array, expected in zip(subbands.arrays, roomy.arrays, strict=True):
        before = 50 + subbands.start[0]
        assert np.pad(array, (before, 105 - before - len(array))).tolist() == expected.tolist()


def test_the_signal_or_the_keyword_chooses_the_arithmetic():
    scheme = scheme_of([-1.586, -0.053], (0.8, -1.25))
    image = noise(8, 8).astype(np.int8)
    for signal, integer, dtype in [
        (image, None, object),
        (image, True, np.int64),
        (image, False, float),
        (image.astype(np.float32), None, float),
        (image.astype(np.float32), True, np.int64),
        (image * 1j, None, complex),
    ]:
        subbands = scheme.forward(signal, axes=(0, 1), levels=3, periodic=True, integer=integer)
        back = scheme.inverse(subbands)
        assert {array.dtype for array in [back, *subbands.arrays]} == {np.dtype(dtype)}
        assert np.allclose(back.astype(complex), signal)
    same(scheme.forward([0.5, 2, 3]), scheme.bank.analyze([0.5, 2, 3]), 1e-14)
    with pytest.warns(ReadingWarning, match="integer=False"):
        same(scheme.forward([1.0, 2.0, 3.0]), scheme.forward([1, 2, 3]))


def test_doubles_print_as_short_decimals():
    exact = scheme_of([-1.586, 0.25], (0.8, 1e-7))
    assert "." not in repr(exact)
    assert certalg.audit("lifting_steps", exact.bank, repr(exact))
    rounded = replace(exact, bank=LEGALL)
    assert repr(rounded).splitlines() == [
        "x1 += (-1.586 - 1.586*z^-1) * x0",
        "x0 += (0.25*z + 0.25) * x1",
        "x0 *= 0.8",
        "x1 *= 1e-07",
    ]
    decimal = scheme_of(["-1.586", "0.25"], ("0.8", "1e-7"))
    assert certalg.audit("lifting_steps", decimal.bank, repr(rounded))
    bank = FilterBank([[0.1, 0.5, 2, "1/3"]], 1)
    assert repr(bank).endswith("[0.1, 0.5, 2, 1/3]")
    assert "[[0.010000000000000002, 0.05, 0.2," in repr(FilterBank.separable(bank, bank))
    assert repr(LEGALL).endswith("[-1/2, 1, -1/2]")


def cropped(subbands):
    return replace(subbands, arrays=[array[1:] for array in subbands.arrays])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: FilterBank.separable(), "a bank for each dimension"),
        (lambda: FilterBank.separable(HAAR, [[1, 1]]), "argument 2 must be a FilterBank"),
        (lambda: HAAR.analyze(noise(4, 4)), "choose the axes"),
        (lambda: HAAR.analyze(3), "no dimensions"),
        (lambda: HAAR.analyze(noise(4, 4), axes=2), "no axis 2"),
        (lambda: HAAR.analyze(noise(4, 4), axes=(1, -1)), "twice"),
        (lambda: HAAR.analyze(noise(4, 4), axes=()), "sequence of integers"),
        (lambda: HAAR.analyze(noise(4, 4), axes=0.5), "sequence of integers"),
        (lambda: QUINCUNX.analyze(noise(4, 4), axes=0), "lattice has 2 dimensions"),
        (lambda: HAAR.analyze(noise(4), levels=0), "levels must be"),
        (lambda: HAAR.analyze(noise(12), levels=3, periodic=True), "each of the 3 levels"),
        (lambda: HAAR.analyze(noise(4), levels=2).details(3), "from 1 to 2"),
        (lambda: QUINCUNX.synthesize(HAAR.analyze(noise(4))), "with 2 dimensions"),
        (lambda: HAAR_BACK.synthesize(QUINCUNX.analyze(noise(4, 4))), "expected 4 subbands"),
        (lambda: HAAR_BACK.synthesize(cropped(HAAR.analyze(noise(8), levels=2))), "one shape at level 1"),
        (lambda: HAAR_BACK.synthesize(cropped(HAAR.analyze(noise(8), periodic=True))), "a periodic signal"),
        (lambda: LEGALL_STEPS.forward([0.5], integer=True), "signal of integers"),
        (lambda: LEGALL_STEPS.forward([1], integer="yes"), "True, False or None"),
        (lambda: LEGALL_STEPS.forward([[1], [1, 2]]), "array of numbers"),
    ],
)
def test_errors(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_the_example_of_cdf_9_7(tmp_path, monkeypatch, capsys):
    picture = tmp_path / "camera.png"
    monkeypatch.setattr(sys, "argv", ["cdf97_lifting.py", str(picture)])
    runpy.run_path(str(EXAMPLES / "cdf97_lifting.py"), run_name="__main__")
    printed = capsys.readouterr().out
    assert "1.586134" in printed
    assert "In integers, 0 pixels differ" in printed
    assert float(printed.split("largest error is ")[1].split()[0].rstrip(".")) < 1e-10
    assert picture.read_bytes().startswith(b"\x89PNG")
