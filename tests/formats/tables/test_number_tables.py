"""Arrays of numbers as NumPy, MATLAB and Octave save and display them."""

import io
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from certalg.errors import InputError, LimitExceeded, ReadingWarning
from certalg.formats import read_matrices, read_matrix, read_polynomial

seeded = settings(derandomize=True, deadline=None, max_examples=50)
SQUARE = [[1, -2], [3, -4]]
COMPLEX = [[1 + 2j, -3 - 4j]]
# Eighths have three decimals, so the displays below do not round them.
eighths = st.integers(-400, 400).map(lambda n: n / 8)
shapes = array_shapes(min_dims=2, max_dims=2, max_side=4)


def saved(array, **options):
    file = io.StringIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


def octave(kind, body, name="A"):
    return f"# Created by Octave 8.4.0\n# name: {name}\n# type: {kind}\n{body}\n\n\n"


@seeded
@given(
    arrays(float, shapes, elements=st.floats(-1e6, 1e6)),
    st.sampled_from(["%.18e", "%g", "%d", "%s", "%+.3f", "%12.4f", "%-12.2f", "%16.7e", "%.0e", "%E"]),
    st.sampled_from([" ", "   ", "\t"]),
    st.sampled_from(["", "taps, by row\n1 2 3"]),
    st.sampled_from(["\n", "\r\n"]),
)
def test_blanks_read_as_the_csv(array, style, blanks, header, newline):
    with_blanks = saved(array, fmt=style, delimiter=blanks, header=header, newline=newline)
    assert read_matrix(with_blanks) == read_matrix(saved(array, fmt=style, delimiter=", "))


@pytest.mark.slow
@settings(seeded, max_examples=20)
@given(arrays(float, shapes, elements=eighths), st.sampled_from([1, 1j, 2 - 1j]))
def test_saved_and_printed_arrays_keep_their_values(array, factor):
    array = array * factor
    for text in (
        saved(array),
        saved(array, delimiter=","),
        saved(array, fmt="%.4f"),
        str(array),
        repr(array),
    ):
        assert read_matrix(text) == read_matrix(array), text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.0e+00 -2.0e+00", [[1, -2]]),
        ("1 -2", [[1, -2]]),
        ("1 - 2", [[-1]]),
        ("1-2", [[-1]]),
        ("1/2 -1/4", [[0.5, -0.25]]),
        ("[1 -2]", [[1, -2]]),
        ("[[ 1. -2.]]", [[1, -2]]),
        ("[[1 -2], [3 -4]]", SQUARE),
        ("[1 -2\n 3 -4]", SQUARE),
        ("1 -2;\n3 -4;", SQUARE),
        ("100 200\n300 400", [[100, 200], [300, 400]]),
        ("1e+00,2e+00", [[1, 2]]),
        ("   1.0000000e+00  -2.0000000e+00\n   3.0000000e+00  -4.0000000e+00\n", SQUARE),
        ("   1.0000000e+00\t  -2.0000000e+00\t\n", [[1, -2]]),
        ("A =\n\n     1    -2\n     3    -4\n", SQUARE),
        ("A =\n\n   1.0e+03 *\n\n    0.0010   -0.0020\n    0.0030   -0.0040\n", SQUARE),
        ("   1.0e-01 *\n\n   10\n   20\n", [[1], [2]]),
        ("A =\n Columns 1 through 2\n\n 1 2\n 4 5\n\n Column 3\n\n -3\n 6\n", [[1, 2, -3], [4, 5, 6]]),
        (" Columns 1 and 2:\n 1 2\n Columns 3 and 4:\n 3 4", [[1, 2, 3, 4]]),
        ("1+2i -3-4i", COMPLEX),
        ("1+2i,-3-4i", COMPLEX),
        (" (1+2j)  (-3+-4j)", COMPLEX),
        ("z =\n  1.0e+01 *\n\n   0.1000 + 0.2000i  -0.3000 - 0.4000i\n", COMPLEX),
        ("[ 1. +2.j -3.-40.j]", [[1 + 2j, -3 - 40j]]),
        ("variables: j\n1+2j, 3", [["1 + 2*j", 3]]),
        (octave("matrix", "# rows: 2\n# columns: 2\n 1 -2\n 3 -4"), SQUARE),
        (octave("int32 matrix", "# ndims: 2\n 2 2\n  1\n  3\n  -2\n  -4"), SQUARE),
        (octave("complex matrix", "# rows: 1\n# columns: 2\n (1,2) (-3,-4)"), COMPLEX),
        (octave("complex scalar", "(1,2)"), [[1 + 2j]]),
        (octave("scalar", "-2"), [[-2]]),
        (octave("diagonal matrix", "# rows: 2\n# columns: 3\n1\n2"), [[1, 0, 0], [0, 2, 0]]),
        (octave("sparse matrix", "# nnz: 1\n# rows: 2\n# columns: 2\n2 1 5"), [[0, 0], [5, 0]]),
        (octave("double_range", "# base, limit, increment\n5 0 -2"), [[5, 3, 1]]),
        (
            octave("permutation matrix", "# size: 3\n# orient: c\n2\n3\n1"),
            [[0, 0, 1], [1, 0, 0], [0, 1, 0]],
        ),
        ("# name: H\n# type: matrix\nx, y", [["x", "y"]]),
        ("# name: lowpass\n# type: FIR\n1, 2", [[1, 2]]),
    ],
)
def test_reading(text, expected):
    assert read_matrix(text) == read_matrix(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1e0 -2e0\n3e0", "row 2 has 1 entry"),
        ("1 nan", "not a number"),
        ("0,5 -1,5", "decimal comma"),
        ("1 000\n2 500", "group the digits"),
        ("1\u202f234\n2\u202f500", "group the digits"),
        ("1 -2\t3", "mixes separators"),
        ("1.0D+00 -2.0D+00", "Fortran"),
        ("[1+2i 3 -4i]", "may be imaginary"),
        ("x, 1+2i", "may be imaginary"),
        ("Columns 3 through 4\n 1 2", "paste the whole display"),
        ("Columns 1 through 2\n 1 2\n 3 4\nColumn 3\n 5", "paste the whole display"),
        (" 1 2\nColumn 3\n 5", "paste the whole display"),
        (octave("matrix", "# ndims: 3\n 1 1 2\n 1\n 2"), "3 dimensions"),
        (octave("scalar", "1") + octave("scalar", "2", "B"), r"one array, not 2 \(A, B\)"),
        (octave("matrix", "# rows: 2\n# columns: 2\n 1 -2"), "needs 4 entries"),
        (octave("sparse matrix", "# nnz: 1\n# rows: 2\n# columns: 2\n3 1 5"), "an index of A is wrong"),
        (octave("double_range", "# base, limit, increment\n0 1 0.1"), "only a range of integers"),
        (octave("string", "# elements: 1\n# length: 2\nhi"), "not an array of numbers"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5", "mmread"),
    ],
)
def test_refusal(text, cause):
    with pytest.raises(InputError, match=cause):
        read_matrix(text)


@pytest.mark.parametrize("text", ["1 " * 30_000, "1 2\n" * 30_000], ids=["columns", "rows"])
def test_limits(text):
    with pytest.raises(LimitExceeded):
        read_matrix(text)


def test_one_entry_is_never_split():
    assert read_polynomial("1 -2") == -1
    assert read_matrix(["1 -2"]) == read_matrix([-1])


@pytest.mark.parametrize("text", ["1 -sqrt(2)", "1 -2; 3 -4", "[1 -2, 3]", "1e0 -2e0 - 3"])
def test_numbers_joined_by_a_doubtful_sign(text):
    with pytest.warns(ReadingWarning, match="read as one entry"):
        matrix = read_matrix(text)
    assert matrix == read_matrix(text.replace(" -", " - "))


def test_the_imaginary_unit_is_no_variable_of_another_source():
    with pytest.raises(InputError, match="both a variable and the imaginary unit"):
        read_matrices({"first": "1+2j 3", "second": "j"})


@pytest.mark.parametrize("step", [1, -1, 0.125, 1000])
def test_a_vector_that_numpy_wraps_is_not_silently_a_matrix(step):
    for length in (3, 9, 12, 14, 25, 36, 48):
        vector = np.arange(length) * step
        with warnings.catch_warnings(record=True, action="always") as said:
            matrix = read_matrix(str(vector))
        assert said or matrix == read_matrix([vector])
