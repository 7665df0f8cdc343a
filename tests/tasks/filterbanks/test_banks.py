import pickle
import runpy
from fractions import Fraction
from itertools import product
from pathlib import Path

import numpy as np
import pytest
import pywt
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import FilterBank, InputError, Ring, Taps
from certalg.testing import invertible_matrices, matrices

EXAMPLES = Path(__file__).parents[3] / "examples"
SAMPLINGS = ([[2]], [[3]], [[-2]], [[1, 1], [1, -1]], [[2, 1], [0, 1]], [[1, 1], [2, -2]])
CDF = FilterBank([Taps(["-1/8", "1/4", "3/4", "1/4", "-1/8"], 2), Taps(["-1/2", 1, "-1/2"])], 2)
HAAR = FilterBank([[1, 1], [1, -1]], 2)


@st.composite
def banks(draw, extra=0, samplings=SAMPLINGS):
    """Banks that reconstruct, with this many channels more than cosets."""
    sampling = draw(st.sampled_from(samplings))
    ring, size = Ring(["x", "y"][: len(sampling)], laurent=True), round(abs(np.linalg.det(sampling)))
    return FilterBank.from_polyphase(draw(invertible_matrices(ring, size + extra))[:, :size], sampling)


def signal_for(bank, size=6):
    return np.random.default_rng(0).integers(-99, 99, (size,) * len(bank.sampling))


@given(st.data(), st.sampled_from(SAMPLINGS), st.booleans())
def test_taps_to_polyphase_and_back(data, sampling, synthesis):
    filters = data.draw(matrices(Ring(["x", "y"][: len(sampling)], laurent=True), 1, 2, max_degree=5))[0]
    bank = FilterBank(filters, sampling)
    assert FilterBank.from_polyphase(bank.polyphase(synthesis), sampling, synthesis) == bank
    assert FilterBank(bank.taps, sampling) == bank == pickle.loads(pickle.dumps(bank))


@settings(max_examples=15)
@given(banks())
def test_analysis_is_filtering_and_downsampling(bank):
    signal, sampling = signal_for(bank, 4), np.array(bank.sampling)
    subbands = bank.analyze(signal, exact=True)
    for f, array in zip(bank.filters, subbands.arrays, strict=True):
        assert np.allclose(array.astype(float), bank.analyze(signal).arrays[bank.filters.index(f)])
        for index in np.ndindex(array.shape):
            places = ((sampling @ np.add(index, subbands.start) + e, c) for e, c in f.terms().items())
            assert array[index] == sum(
                c * int(signal[tuple(n)]) for n, c in places if 0 <= min(n) <= max(n) < 4
            )


@given(banks() | banks(extra=1))
def test_synthesis_banks_reconstruct(bank):
    synthesis, signal = certalg.synthesis_bank(bank).value, signal_for(bank)
    assert (synthesis.synthesize(bank.analyze(signal, exact=True), exact=True) == signal).all()
    assert synthesis.synthesize(bank.analyze(signal)) == pytest.approx(signal, abs=1e-6)
    delayed = FilterBank([3 * f / f.ring.gens[0] for f in synthesis.filters], bank.sampling)
    result = certalg.check_reconstruction(bank, delayed, up_to_scale=True)
    assert (result.holds, result.delay[0], result.scale) == (True, 1, 3)
    assert not certalg.check_reconstruction(bank, delayed)


@given(banks(extra=1))
def test_a_common_zero_rules_out_synthesis(bank):
    blurred = FilterBank([f * (1 + f.ring.gens[0]) for f in bank.filters], bank.sampling)
    assert not certalg.synthesis_bank(blurred)
    assert not certalg.synthesis_banks(blurred)
    assert not certalg.least_energy_synthesis(blurred, 3)


@pytest.mark.slow
@given(banks())
def test_one_filter_is_completed(bank):
    result = certalg.complete_bank(FilterBank(bank.filters[:1], bank.sampling))
    assert result.value.filters[0] == bank.filters[0]
    assert certalg.check_reconstruction(result.value, result.synthesis)


def test_a_filter_with_aliased_zeros_has_no_completion():
    assert not certalg.complete_bank(FilterBank([[1, 0, -1]], 2))
    assert not certalg.lifting_steps(FilterBank([[1, 2, 3], [1, 1]], 2))


@settings(max_examples=15)
@given(banks(extra=1, samplings=SAMPLINGS[:4]), st.integers(-2, 2))
def test_least_energy_beats_other_banks(bank, parameter):
    family = certalg.synthesis_banks(bank).value
    other = family.at([[parameter]] * family.parameter_shape[0])
    assert family.at(family.parameters_of(other)) == other
    support = Taps(sum(f.ring.from_terms(dict.fromkeys(f.terms(), 1)) for f in other.filters))
    best = certalg.least_energy_synthesis(bank, support)
    assert best.noise_gain <= other.noise_gain
    assert certalg.check_reconstruction(bank, best.value)


def test_least_energy_with_complex_taps():
    bank = FilterBank([[1, "I"], ["sqrt(2)", 1, 1], [1, -1]], 2)
    assert (
        certalg.least_energy_synthesis(bank, 7).noise_gain
        < certalg.least_energy_synthesis(bank, 3).noise_gain
    )
    assert not certalg.least_energy_synthesis(bank, 1)


@settings(max_examples=20)
@given(banks(samplings=(*SAMPLINGS[:3], SAMPLINGS[-1])))
def test_lifting_gives_a_reversible_integer_transform(bank):
    scheme, signal = certalg.lifting_steps(bank).value, signal_for(bank)
    subbands = scheme.forward(signal)
    assert {type(value) for array in subbands.arrays for value in array.flat} == {int}
    assert (scheme.inverse(subbands) == signal).all()


def test_cdf_53_is_the_transform_of_jpeg_2000():
    scheme, x = certalg.lifting_steps(CDF).value, signal_for(CDF, 16)
    low, high = scheme.forward(x, periodic=True).arrays
    even, odd = x[::2], np.roll(x, 1)[::2]
    detail = odd - (even + np.roll(even, 1)) // 2
    assert (high == detail).all()
    assert (low == even + (detail + np.roll(detail, -1) + 2) // 4).all()


def test_daubechies_lifting_is_short_and_small():
    taps = [f"({tap})/(4*sqrt(2))" for tap in ("1 + sqrt(3)", "3 + sqrt(3)", "3 - sqrt(3)", "1 - sqrt(3)")]
    bank = certalg.complete_paraunitary(FilterBank([taps], 2)).value
    scheme, x = certalg.lifting_steps(bank).value, signal_for(bank, 8)
    assert len(scheme.steps) == 3
    assert max(abs(float(c)) for _, _, f in scheme.steps for c in f.terms().values()) < 2
    assert (scheme.inverse(scheme.forward(x)) == x).all()
    synthesis = certalg.synthesis_bank(bank).value
    assert (synthesis.synthesize(bank.analyze(x, exact=True), exact=True) == x).all()


def convert(signal, taps, up, down):
    """Sparse signals as dictionaries: the definition of a rate converter."""
    output = {}
    for (n, x), index in product(signal.items(), np.ndindex(np.shape(taps.values))):
        m = np.linalg.solve(down, np.dot(up, n) + index - taps.origin)
        if np.allclose(m, m.round()):
            key = tuple(map(int, m.round()))
            output[key] = output.get(key, 0) + x * np.array(taps.values, object)[index]
    return {key: value for key, value in output.items() if value}


@pytest.mark.parametrize(
    ("values", "up", "down"),
    [
        (
            np.loadtxt(EXAMPLES / "rate_converter.csv", int, delimiter=",").tolist(),
            [[1, 0], [0, 3]],
            [[2, 0], [0, 1]],
        ),
        ([1, 2, 3, 5, 1, 4], [[3]], [[2]]),
        ([1, 2, 3, 5, 1], [[4]], [[2]]),
        ([[1, 2, 0], [3, 5, 1], [1, 4, 2]], [[2, 1], [-1, 2]], [[1, 1], [1, -1]]),
    ],
)
def test_rate_converters_are_undone(values, up, down):
    inverse = certalg.invert_rate_converter(values, up, down).value
    for n in product(range(3), repeat=len(up)):
        assert convert(convert({n: 1}, Taps(values, [0] * len(up)), up, down), inverse, down, up) == {n: 1}


def test_a_separable_converter_has_no_inverse():
    assert not certalg.invert_rate_converter(np.outer([1, 2, 3, 1], [1, 2, 1, 3, 1, 1]), (1, 3), (2, 1))


@pytest.mark.parametrize(
    "sampling", ["2,1", "2, 0; 0, 1", "[2 0; 0 1]", "[[2, 0], [0, 1]]", (2, 1), np.diag([2, 1])]
)
def test_ways_to_write_a_sampling_matrix(sampling):
    assert FilterBank([[[1, 2], [3, 4]]], sampling).sampling == [[2, 0], [0, 1]]


def test_deconvolution():
    blurs = [[[1, 1], [0, 1]], [[1, 0], [2, 1]], [[3, 1], [1, 1]]]
    filters = certalg.deconvolution_filters(blurs).value.filters
    assert sum(f * g for f, g in zip(FilterBank(blurs, 1).filters, filters, strict=True)) == 1
    assert not certalg.deconvolution_filters(blurs[:2])


def test_the_error_bound_holds():
    synthesis = FilterBank([["0.5", "0.51"], ["-0.5", "0.5", "0.02"]], 2, 1)
    result, x = certalg.check_reconstruction(HAAR, synthesis, tolerance="0.03"), signal_for(HAAR, 50)
    error = abs(synthesis.synthesize(HAAR.analyze(x)) - x).max()
    assert result.holds
    assert 0 < error <= result.error_bound * abs(x).max() < 2 * error


@pytest.mark.parametrize("name", ["haar", "db3", "bior2.4", "rbio3.1"])
def test_pywavelets_both_ways(name):
    (analysis, synthesis), x = certalg.from_pywt(name), signal_for(HAAR, 20)
    subbands, expected = analysis.analyze(x), pywt.dwt(x, name, "zero")[0]
    assert subbands.arrays[0][-subbands.start[0] :][: len(expected)] == pytest.approx(expected)
    late = FilterBank([f / f.ring.gens[0] ** 3 for f in synthesis.filters], 2)
    for wavelet in (certalg.to_pywt(analysis, late), certalg.to_pywt(CDF, certalg.synthesis_bank(CDF).value)):
        assert pywt.idwt(*pywt.dwt(x, wavelet, "zero"), wavelet, "zero")[:20] == pytest.approx(x)


@pytest.mark.slow
def test_every_wavelet_gets_a_defect(capsys):
    runpy.run_path(str(EXAMPLES / "wavelet_defects.py"))
    rows = {row.split()[1]: float(row.split()[3]) for row in capsys.readouterr().out.splitlines()[2:]}
    assert list(rows) == pywt.wavelist(kind="discrete")
    assert 0 < rows["db4"] < 1e-15 < 1e-3 < rows["dmey"]


def test_the_certificate_is_about_the_taps():
    certificate = certalg.synthesis_bank(HAAR).certificate
    assert certificate.to_dict()["problem"] == {"matrix": {"analysis": ["1 + z^-1", "1 - z^-1"]}}
    assert certalg.verify(certificate, expect=certalg.problem("left_inverse", HAAR))
    assert not certalg.verify(certificate, expect=certalg.problem("left_inverse", HAAR.polyphase()))


@pytest.mark.parametrize("bank", [HAAR, FilterBank([[[1, 2], [3, Fraction(1, 2)]]] * 4, "hexagonal")])
def test_plots(bank, tmp_path):
    assert certalg.plot_response(bank, tmp_path / "response.pdf").axes
    assert (tmp_path / "response.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: FilterBank([[[1, 1], [1, 2]]], [[1, 2], [2, 4]]), "singular"),
        (lambda: FilterBank([[1, 1]], "quincunx"), "1 dimensions, but the lattice has 2"),
        (lambda: FilterBank([[1, 1]], "square"), "unknown lattice"),
        (lambda: FilterBank([[1, 1]], 1.5), "integer entries"),
        (lambda: FilterBank([1, 1], 2), "list of filters"),
        (lambda: FilterBank([[1, 1], [[1, 2], [3, 4]]], 2), "dimensions"),
        (lambda: FilterBank([[1, 1]], 2, (0, 0)), "origin must be 1 integers"),
        (lambda: FilterBank([[1, float("nan")]], 2), "filter 1, row 2"),
        (lambda: certalg.synthesis_bank(FilterBank([[1, 1]], 2)), "too few channels"),
        (lambda: certalg.synthesis_bank([[1, 1]]), "expected a FilterBank"),
        (lambda: certalg.complete_bank(FilterBank([[1]] * 3, 2)), "more than the 2"),
        (lambda: certalg.lifting_steps(FilterBank([[1]], 2)), "a filter for each"),
        (lambda: certalg.invert_rate_converter([1, 1], 2, 3), "too few samples"),
        (lambda: certalg.check_reconstruction(HAAR, FilterBank([[1]], 2)), "banks differ"),
        (lambda: certalg.least_energy_synthesis(HAAR, (2, 2)), "support must be"),
        (lambda: HAAR.analyze(np.ones((2, 2))), "signal has 2 dimensions"),
        (lambda: HAAR.analyze(np.ones(3), periodic=True), "divides its shape"),
        (lambda: HAAR.analyze([np.nan], exact=True), "finite"),
        (lambda: certalg.lifting_steps(HAAR).value.forward([0.5], integer=True), "integers"),
        (lambda: certalg.from_pywt("morl"), "not a discrete wavelet"),
    ],
)
def test_errors(call, message):
    with pytest.raises(InputError, match=message):
        call()
