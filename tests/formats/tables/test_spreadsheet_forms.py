"""Tables, conditions, masks and claimed lists as people, Windows and spreadsheets save them."""

from fractions import Fraction

import pytest

import certalg
from certalg.errors import InputError, LimitExceeded, ReadingWarning
from certalg.formats import Text
from certalg.tasks.responses.band_inputs import read_mask
from certalg.tasks.responses.zero_phase_inputs import read_transform


def saved(text, encoding="utf-8"):
    return Text("file.csv", text.encode(encoding))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,(0.5)\n2,3", "line 1, column 3: .* negative numbers in brackets"),
        ('"1";"(12)"', "negative numbers in brackets"),
        ("1\n1/2/2024", "line 2, column 1: .* a date"),
        ("2024-01-02\t1", "a date"),
        ("x, 2-Jan", "a date"),
        ("Mar-16, 1", "a date"),
        ("0,25\n1,5\n0,25", "decimal comma"),
        ("0,5\n0,5", "decimal comma"),
        ("1,5\n-0,5", "line 2, column 3: .* decimal comma"),
    ],
)
def test_a_cell_with_another_meaning_in_a_spreadsheet_warns(text, cause):
    with pytest.warns(ReadingWarning, match=cause):
        certalg.matrix(text)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("(1/2), (-3), (2)*x, x + (2)", [["1/2", -3, "2*x", "x + 2"]]),
        ("1 / 2 / 2024, 1/2/3", [["1/4048", "1/6"]]),
        ("0,1\n0,0", [[0, 1], [0, 0]]),
        ("0,1\n1,0", [[0, 1], [1, 0]]),
        ("0, 25\n0, 5", [[0, 25], [0, 5]]),
        ("1-\nx", [["1 - x"]]),
        ("1 -\n2", [[-1]]),
        ("########\n#TODO\n1, 2 ### NOTE!\n########", [[1, 2]]),
    ],
)
def test_ordinary_cells_and_comments_pass_without_a_word(text, rows):
    assert certalg.matrix(text) == certalg.matrix(rows)


def test_a_declared_variable_is_no_month():
    assert certalg.matrix("1-May, 1", variables="May")[0, 0] == certalg.polynomial("1 - May")


@pytest.mark.parametrize("text", ["0.25-\n0.5\n1", "1\r\n2-\r\n3-\r\n4\r\n"])
def test_a_minus_after_a_number_does_not_join_two_rows(text):
    with pytest.raises(InputError, match="may belong to the number before it"):
        certalg.matrix(text)


@pytest.mark.parametrize("error", ["#WAARDE!", "#ЗНАЧ!", "#N/D", "#NV", "#Н/Д", "#ERROR!", "#DEEL/0!"])
def test_an_error_in_any_language_is_no_comment(error):
    with pytest.raises(InputError, match=r"line 2, column 1: .*spreadsheet error"):
        certalg.matrix(f"1\n{error}\n2")


@pytest.mark.parametrize("text", ["0.5,#####\n0.25,#####", "1,2\n####,3"])
def test_a_number_too_wide_for_its_column_is_no_comment(text):
    with pytest.raises(InputError, match="spreadsheet error"):
        certalg.matrix(text)


@pytest.mark.parametrize(
    "text",
    [
        "```\nx + y >= 1\ny < 2\n```",
        'sep=;\r\n"x + y >= 1";\r\n"y < 2";\r\n',
        "% limits, of course\nx + y >= 1 % so that x > -1\ny < 2",
        "variables: x, y\nx +\n  y\n  >= 1\ny < 2",
        "['x + y >= 1', 'y < 2']",
    ],
)
def test_conditions_are_saved_like_matrices(text):
    assert certalg.problem("is_feasible", saved(text)) == certalg.problem("is_feasible", "x + y >= 1, y < 2")


def test_a_header_orders_the_variables_of_an_inequality():
    assert certalg.problem("is_nonnegative", "variables: y, x\nx^2 >= -y^2").ring.variables == ("y", "x")


@pytest.mark.parametrize(
    ("text", "cause"), [("\r\n", "no condition"), ("x > 0\n#REF!", "#REF!"), ("x >=\ny >= 0", "is missing")]
)
def test_a_lost_condition_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        certalg.is_feasible(saved(text))


def test_a_condition_in_too_many_brackets_is_refused():
    with pytest.raises(LimitExceeded, match="nested"):
        certalg.is_feasible("(" * 1500 + "x > 0" + ")" * 1500)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "sep=;\r\nFrom;To;Min (dB);Max (dB);\r\n0;0.1;-1;0;\r\n;;;;\r\n0.9;1;;-30;\r\n",
        "from\tto\tmin_db\tmax_db\n0\t0.1\t-1\t0\n0.9\t1\t\t-30\n",
        'Name,max_db,min_db,to,from\n"pass; flat",0,-1,0.1,0\nstop,-30,,1,0.9\n',
        '```csv\n# Grenzwerte für H\n0, 0.1, "-1 dB", 0 dB,,\n0.9, 1, , -30 dB,,\n```',
    ],
)
def test_a_mask_is_read_however_it_is_saved(text, encoding):
    rows = [((0, 0.1), "-1 dB", "0 dB"), ((0.9, 1), None, "-30 dB")]
    assert read_mask(saved(text, encoding), 1, None) == read_mask(rows, 1, None)


def test_the_numbers_in_the_titles_of_a_mask_order_its_dimensions():
    (rule,) = read_mask("from2,to2,from1,to1,min,max\n0,1,0,0.5,,1", 2, None)
    assert rule.band == [(0, Fraction(1, 2)), (0, 1)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,0.1,0.9,#REF!", "line 1 of file.csv: #REF!"),
        ("0,0.1,0.9,1\n#N/A,1,,0.1", "line 2 of file.csv: #N/A"),
        ("0;0,1;0,9;1,1", "decimals are written with a point"),
        ("from,to,min,max\n0,0,5,1,2", "under no title"),
        ("from,to,min,max\n0,1,0.5", "must have 2 edges"),
        ("from,to,min,max,unit\n0,1,1,2,dB", "the header of a mask"),
    ],
)
def test_a_damaged_mask_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_mask(saved(text), 1, None)


def test_a_limit_in_brackets_warns():
    with pytest.warns(ReadingWarning, match="negative numbers in brackets"):
        read_mask("from,to,min_db,max_db\n0.9,1,,(20)", 1, None)


def test_a_transform_is_decoded_like_other_text():
    assert read_transform(saved("(cos(w1) − cos(w2))/2\r\n", "utf-16")) == read_transform("fan")


@pytest.mark.parametrize("text", ["-1;8", "-1\t8\t\n\t\t\n", '"-1","8",', "(-1, 8)"])
def test_claimed_intervals(text):
    assert certalg.audit("stable_range", ("1/(s + 1)^3", "k"), saved(text), convention="continuous").holds


@pytest.mark.parametrize(("titles", "holds"), [("x,y", True), ('"y";"x"', False)])
def test_titles_say_which_coordinate_is_which(titles, holds):
    assert certalg.audit("solve", ["x - 1", "y - 2"], saved(f"{titles}\r\n1, 2\r\n")).holds is holds


def test_other_titles_are_refused():
    with pytest.raises(InputError, match="titles must be the variables, x, y"):
        certalg.audit("solve", ["x - 1", "y - 2"], saved("X,Y\n1, 2"))


def test_an_empty_file_of_claims_warns():
    with pytest.warns(ReadingWarning, match="file.csv is empty"):
        assert certalg.audit("real_roots", "x^2 + 1", saved("")).holds
    assert certalg.audit("real_roots", "x^2 + 1", saved("[]")).holds
