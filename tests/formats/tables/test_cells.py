"""Cells that begin like a number, and rows and columns that may be labels."""

import pytest

import certalg
from certalg.errors import InputError, ReadingWarning
from certalg.formats import read_matrices


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("64, 0x0080", "line 1, column 5: 0x0080 may be a number in another base"),
        ("0x10 0x20", "another base"),
        ("[0b0110, 1]", "another base"),
        ("12\n7FFF", "line 2, column 1: 7FFF may be"),
        ("8'hff, 1", "another base"),
        ("0x1.8p1, 1", "another base"),
        ("0x40 + 0x20/z", "another base"),
        (["0x0080", "64"], "row 1, column 1, character 1: 0x0080"),
        ("2, 4e", r"column 4: 4e begins like a number.*4\*e"),
        ("-6dB, 1", "begins like a number"),
        ("2.5d0, 1", "begins like a number"),
        ("2_500, 1", "write 2500"),
    ],
)
def test_a_number_in_another_notation_is_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        certalg.matrix(source)


@pytest.mark.parametrize(
    ("text", "product"),
    [("4.7k, 1", "4.7*k, 1"), ("8u, 1", "8*u, 1"), ("x, 0.5f", "x, 0.5*f"), ("0z, 1", "0*z, 1")],
)
def test_a_suffix_that_may_be_a_variable_warns(text, product):
    with pytest.warns(ReadingWarning, match="a unit or a suffix"):
        assert certalg.matrix(text) == certalg.matrix(product)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("2x, 3", [["2*x", 3]]),
        ("2u, 3v", [["2*u", "3*v"]]),
        ("2k, k + 1", [["2*k", "k + 1"]]),
        ("3e, e^2", [["3*e", "e^2"]]),
        ("variables: dB\n3dB, 1", [["3*dB", 1]]),
        ("0x1 + 2x2, 2alpha", [["0*x1 + 2*x2", "2*alpha"]]),
        ("{0.5f, -2.f, 1e2f}", ["1/2", -2, 100]),
        ("[np.float64(0.5), np.int32(-3), np.float32(1e-02)]", ["1/2", -3, "1/100"]),
        ("[[np.complex128(1-2j), numpy.float64(3.0)]]", [["1 - 2*I", 3]]),
    ],
)
def test_one_reading_is_taken_without_a_word(text, rows):
    assert certalg.matrix(text) == certalg.matrix(rows)


def test_a_variable_of_a_later_source_is_no_suffix():
    first, second = read_matrices({"first": "3e", "second": "e"})
    assert first[0, 0] == 3 * second[0, 0]


@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (",0\n0,2.0\n1,-0.75\n", [2, "-3/4"]),
        (",gain\n0,8\n1,-3\n2,1\n", [8, -3, 1]),
        (",0,1\n0,2.0,-1.5\n1,0.0,4.0\n", [[2, "-3/2"], [0, 4]]),
        (",0,1\nlow,1,1\nhigh,1,-1\n", [[1, 1], [1, -1]]),
    ],
)
def test_titles_above_an_index_are_skipped(text, rows, separator):
    assert certalg.matrix(text.replace(",", separator)) == certalg.matrix(rows)


@pytest.mark.parametrize(
    "text", ['"","x"\n"1",2\n"2",-0.75\n', "0    2.00\n1   -0.75\nName: h, dtype: float64"]
)
def test_the_table_of_r_and_a_printed_series(text):
    assert certalg.matrix(text) == certalg.matrix([2, "-3/4"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (",0\n0,1.0\n4,0.5\n", "does not count the rows"),
        (",0\n0,1.0\n1,\n2,0.5\n", "line 3, column 1: a cell in this row is empty"),
        (",0\n0,1.0\n1,#REF!\n", "line 3, column 3: .*spreadsheet error"),
        (",x\n0,y\n", "line 1, column 1: this entry is empty"),
        (";0\n0;1,5\n1;2,5\n", "decimal comma"),
    ],
)
def test_skipping_an_index_hides_no_fault(text, cause):
    with pytest.raises(InputError, match=cause):
        certalg.matrix(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,2.0\n1,-0.75", "may be an index"),
        ("0,8\n1,-3\n2,1", "may be an index"),
        ("1 0.5\n2 0.25\n3 0.125", "may be an index"),
        ("0.0e+00 5.0e-01\n1.0e+00 2.5e-01\n2.0e+00 1.0e+00", "may be an index"),
        ("0\n2.0\n-0.75", "titles that pandas"),
        ("0,8,2\n1,-3,5", "may be an index"),
        ("0\n0\n5\n0", "titles that pandas"),
        ("0\n8\n-3", "titles that pandas"),
        ("0,1,2\n8,-3,1", "titles that pandas"),
        ("2,0\n-3,5\n1,5", "decimal comma"),
        ("2,25\n1,75", "decimal comma"),
        ("0100\n0040", "base 2 or 16"),
    ],
)
def test_a_table_with_two_readings_warns_and_brackets_keep_it(text, cause):
    with pytest.warns(ReadingWarning, match=cause):
        matrix = certalg.matrix(text)
    assert matrix == certalg.matrix("[" + text.replace("\n", ";") + "]")


def test_short_titles_warn_until_they_are_declared_or_a_comment():
    text = "b,a\n1.0,1.0\n0.5,-0.25"
    with pytest.warns(ReadingWarning, match="may hold titles"):
        matrix = certalg.matrix(text)
    assert matrix == certalg.matrix(text, variables="a, b")
    assert certalg.matrix("#" + text) == certalg.matrix([[1, 1], ["1/2", "-1/4"]])


def test_a_table_with_an_index_that_a_spreadsheet_has_padded():
    assert certalg.matrix(",0,1,\n0,x,2,\n,,,\n1,3,4,\n") == certalg.matrix([["x", 2], [3, 4]])


def test_named_columns_beside_an_index_warn():
    with pytest.warns(ReadingWarning, match="the columns b, a are read as one matrix"):
        assert certalg.matrix(",b,a\n0,1,1\n1,2,-3") == certalg.matrix([[1, 1], [2, -3]])


@pytest.mark.parametrize("text", ["2,-0,25", "[2,-0,25]"])
def test_a_negative_zero_before_a_comma_warns(text):
    with pytest.warns(ReadingWarning, match="-0,25 is read as two entries"):
        assert [f for row in certalg.matrix(text) for f in row] == [2, 0, 25]


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("1,1\n-1,1", (2, 2)),
        ("0,1\n-2,-3", (2, 2)),
        ("0 1\n-0.5 -1.2", (2, 2)),
        ("0\n-1\n9\n-1\n0", (5, 1)),
        ("x, y\n1, 2", (2, 2)),
    ],
)
def test_common_matrices_have_no_labels(text, shape):
    assert certalg.matrix(text).shape == shape
