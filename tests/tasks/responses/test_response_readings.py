"""Each form of a filter has the response that SciPy gives it, and a doubtful form is not read in silence."""

from fractions import Fraction

import numpy
import pytest
from scipy import signal

import certalg
from certalg import ReadingWarning, Taps, TransferFunction

# Complex coefficients show a reversed order or an inverted variable, which real ones hide.
B = [1, 0.5j, 0.25 - 0.5j]
A = [1, -0.25 + 0.5j, 0]


@pytest.mark.parametrize(
    "form",
    [
        lambda: (B, A),
        lambda: TransferFunction.from_array(A, B),
        lambda: TransferFunction.from_sos([B + A]),
        lambda: signal.dlti(B, A),
        lambda: (numpy.roots(B), numpy.roots(A), 1),
        lambda: signal.tf2ss(B, A),
    ],
)
def test_a_complex_filter_has_the_range_of_freqz(form):
    magnitudes = abs(signal.freqz(B, A, numpy.linspace(0.1, 0.4, 200) * numpy.pi)[1])
    least, greatest = certalg.response_range(form(), (0.1, 0.4), width="1e-3").value
    assert [least[0], greatest[1]] == pytest.approx([min(magnitudes), max(magnitudes)], abs=2e-3)


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        ((*signal.butter(3, 0.3), 0.01), "one row of a matrix"),
        (([1, 2, 1], [1], 1), "one row of a matrix"),
        (tuple(signal.butter(3, 0.3, output="sos")), "from_sos"),
        (([[1], [1]], [[1, -0.5]]), "a row and a column"),
    ],
)
def test_a_doubtful_tuple_gets_a_warning(source, advice):
    with pytest.warns(ReadingWarning, match=advice):
        certalg.problem("response_range", source)


def test_a_number_stands_over_a_denominator_in_two_dimensions():
    parts = certalg.problem("response_range", (3, [[4, 1], [2, 0]])).parts
    assert parts["numerator"] == 3
    assert parts["denominator"].terms() == {(0, 0): 4, (0, -1): 1, (-1, 0): 2}


def test_edges_in_single_precision_stand_for_their_decimals():
    stated = certalg.problem("response_range", [1, 1], band=numpy.array([0.1, 0.35], "float32"))
    assert stated.parts["band"] == [(Fraction(1, 10), Fraction(7, 20))]


def test_a_conjugate_symmetric_array_has_the_factor_that_made_it():
    taps = numpy.array([2, 1j, 0.5])
    found = certalg.spectral_factor(numpy.convolve(taps, taps[::-1].conj())).value
    assert numpy.array(found, complex) == pytest.approx(taps)


def test_a_skew_transform_keeps_its_axes_and_the_delay():
    found = certalg.mcclellan(Taps([1, 0, 1], 0), "cos(w1 - 2*w2)").value
    assert found == Taps([[0, 0, 0, 0, 1], [0, 0, 0, 0, 0], [1, 0, 0, 0, 0]], (0, 2))
