"""Whole texts: rows, brackets, comments and encodings."""

import pickle

import pytest

from certalg.errors import InputError
from certalg.formats import Text, read_matrix

SQUARE = [["x + 1", "-y"], ["2", "x*y"]]
COLUMN = [["x + 1"], ["-y"]]
ROW = [["x + 1", "-y"]]


def entries(source):
    return [[str(entry) for entry in row] for row in read_matrix(source)]


@pytest.mark.parametrize(
    "text",
    [
        "x + 1, -y\n2, x*y",
        "x+1,-y\n2,x*y\n",
        "x + 1; -y\n2; x*y",
        "x + 1\t-y\n2\tx*y",
        "\tx + 1,\t-y\n\t2\t, x*y",
        "x + 1, -y;\n2, x*y;",
        "x + 1,-y,,\n,,,\n2,x*y,,\n",
        "\n\nx + 1, -y\r\n\r\n2, x*y\r\n\x1a",
        "x + 1, -y\r2, x*y",
        '"x + 1","-y"\n"2","x*y"',
        "sep=;\nx + 1;-y\n2;x*y",
        "x +\n  1, -y\n2, x*y",
        "H =\n  x + 1, -y\n  2, x*y",
        "# it's (a, b\nx + 1, -y  % first\n// second\n-- row\n2, /* a\tb */ x*y (* c *)",
        "[x+1 -y; 2 x*y]",
        "[x + 1, -y; 2, x*y]",
        "H = [x + 1, -y\n     2, x*y];",
        "H(x, y) = [ x + 1   -y ;\n 2  x * y ;\n ]",
        "[x + 1, ... \n -y; 2, x*y]",
        "[x + 1, -y]\n[    2, x*y]",
        "[x + 1  -y]\n[    2 x*y]",
        "[[x + 1, -y], [2, x*y]]",
        "[\n  ['x + 1', '-y'],  # first\n  [2, \"x*y\"],\n]",
        "[['x + 1' '-y']\n ['2' 'x*y']]",
        "((x + 1, -y), (2, x*y))",
        "[(x + 1, -y), (2, x*y)]",
        "Matrix([\n[x + 1, -y],\n[2, x*y]])",
        "H = np.array([['x + 1', '-y'], ['2', 'x*y']], dtype=object)",
        "{{1 + x, -y}, {2, x y}}",
        "matrix{{x+1, -y}, -- first\n {2, x*y}}",
        "R = QQ[x,y]\nH = matrix {{x+1, -y}, {2, x*y}} --comment",
        "matrix H[2][2] = x+1, -y,\n 2, x*y;",
        "ring r = 0,(x,y),dp;\nmodule M = [x+1,-y],[2,x*y];",
        "ring r = 0,(x,y),(c,dp);\nmodule M = [x+1,-y],[2,x*y];",
        "syms x y\nH = [x + 1, -y; 2, x*y];",
        "syms x real; syms y;\nH = [x + 1, -y; 2, x*y];",
        "[x+1,-y],[2,x*y]",
    ],
)
def test_square(text):
    assert entries(text) == SQUARE


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x + 1\n-y", COLUMN),
        ("x + 1,\n-y", COLUMN),
        ("[x + 1, -y]", COLUMN),
        ("[x +1,\n -y]", COLUMN),
        ("[x\n + 1, -y]", COLUMN),
        ("[x + 1; -y]", COLUMN),
        ("{x + 1, -y}", COLUMN),
        ("(x + 1, -y)", COLUMN),
        ("I = ideal(x + 1, -y)", COLUMN),
        ("ideal {x + 1, -y}", COLUMN),
        ("ideal i = x + 1, -y;", COLUMN),
        ("x + 1, -y", ROW),
        ("[[x + 1, -y]]", ROW),
        ("[x + 1, -y;]", ROW),
        ("vector v = [x + 1, -y];", ROW),
        ("ideal(matrix{{x + 1, -y}})", COLUMN),
        ("[1 2 -3]", [["1", "2", "-3"]]),
        ("[[1 -2]\n [3 4]]", [["1", "-2"], ["3", "4"]]),
        ("1,0\n0,1", [["1", "0"], ["0", "1"]]),
        ("1,2*z\nz,1", [["1", "2*z"], ["z", "1"]]),
        ("[[1,0], [0,1]]", [["1", "0"], ["0", "1"]]),
        ("0, 0\n0, 0", [["0", "0"], ["0", "0"]]),
        ("(x + 1)*(x - 1)", [["x^2 - 1"]]),
        ("x^2 -1", [["x^2 - 1"]]),
        ("ideal((x + 1))", [["x + 1"]]),
        ("poly f = x + 1;", [["x + 1"]]),
    ],
)
def test_shapes(text, expected):
    assert entries(text) == expected


@pytest.mark.parametrize(("text", "shape"), [("[]", (0, 1)), ("ideal()", (0, 1)), ("[[], []]", (2, 0))])
def test_empty_matrices(text, shape):
    assert read_matrix(text).shape == shape


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("x, y\n\n1", 3, 1, "row 2 has 1 entry, but row 1 has 2"),
        ("[a b; c d e]", 1, 7, "row 2 has 3 entries, but row 1 has 2"),
        ("[[a, b],\n [c]]", 2, 2, "row 2 has 1 entry"),
        ("matrix H[2][2] = a, b, c;", 1, 1, "needs 4 entries, not 3"),
        ("matrix H = a, b;", 1, 1, "give the size"),
        ("x,,y", 1, 3, "empty"),
        ("1\t\t2\n3\t4\t5", 1, 3, "empty"),
        ("\t2\n3\t4", 2, 1, "row 2 has 2 entries"),
        ("0,5*x + 1", 1, 2, "decimal comma"),
        ("0,5", 1, 2, "decimal comma"),
        ("1,5\n0,05", 2, 2, "decimal comma"),
        ("ring r = 0,(x,y),ds;\nideal i = x;", 1, 1, "this ring is not read"),
        ("0,5; 1,5", 1, 2, "decimal comma"),
        ("x\t1\n0,5\t2", 2, 2, "decimal comma"),
        ("0,5, 1", 1, 2, "decimal comma"),
        ("[0,5*x, 1]", 1, 3, "decimal comma"),
        ('"0,5",x', 1, 3, "with a point"),
        ("a, b; c, d", 1, 5, "mixes separators"),
        ("1 z\n2 z", 1, 2, "a blank alone is ambiguous"),
        ("1 -z\n2 -z", 1, 3, "may start a new entry"),
        ("[1 -z]", 1, 4, "may start a new entry"),
        ("[1, 2\n -3, 4]", 2, 2, "may start a new entry"),
        ("[2 x, y]", 1, 3, "blank among commas"),
        ("[x -1, y; 1, 2, 3]", 1, 3, "blank among commas"),
        (" 2\nx  - y", 1, 2, "may be an exponent"),
        ("x^2\n + y", 2, 2, "may continue"),
        ("y = x^2 = 1", 1, 9, "equation"),
        ("[a b]'", 1, 6, "transpose"),
        ("[[a, b]] * 2", 1, 10, "after the closing bracket"),
        ("A = [a; b];\nB = [c; d];", 2, 1, "one matrix"),
        ("[[a, b], c]", 1, 10, "expected a row"),
        ("[[[a]]]", 1, 3, "one polynomial"),
        ("[[a, b]", 1, 1, "never closed"),
        ("[a, b}", 1, 1, "closed by '}'"),
        ("a, b]", 1, 5, "closes nothing"),
        ("a /* b", 1, 3, "never closed"),
        ("x//2", 1, 3, "before '/'"),
        ("x % 2", 1, 3, "not an operator"),
        ("x -- y", 1, 3, "two signs or a comment"),
        ("1\n#NAME?\n2", 2, 1, "spreadsheet error"),
        ("[1, 2, ..., 9]", 1, 8, "left out"),
        ("title: H\n1", 1, 1, "unknown header 'title'"),
        ("# é\r\n1, 2\r\nα, 1/(1+x)", 3, 6, "cannot divide"),
        ("/* a\nb */ x^2^3", 2, 9, "ambiguous"),
    ],
)
def test_refusal(text, line, column, cause):
    with pytest.raises(InputError) as raised:
        read_matrix(Text("H.txt", text))
    assert str(raised.value).startswith(f"H.txt, line {line}, column {column}: ")
    assert cause in str(raised.value)


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_encodings(tmp_path, encoding, mark):
    path = tmp_path / "H.txt"
    path.write_bytes(f"{mark}x + 1, −y\r\n2, x·y\r\n".encode(encoding))
    assert entries(path) == SQUARE


def test_a_legacy_code_page_matters_only_outside_comments():
    assert entries(Text("stdin", "# Gröbner\nx".encode("cp1252"))) == [["x"]]
    with pytest.raises(InputError, match=r"stdin, line 1, column 2: .* save the file as UTF-8"):
        read_matrix(Text("stdin", "x²".encode("cp1252")))


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("", "no polynomial or matrix"),
        ("variables: x\n# nothing\n", "no polynomial or matrix"),
        (Text("H.xlsx", b"PK\x03\x04\x14\x00\x00\x00\x08\x00"), "not text"),
        ("data/H.txt", "pass a pathlib.Path"),
    ],
)
def test_no_matrix(source, cause):
    with pytest.raises(InputError, match=cause):
        read_matrix(source)


def test_unreadable_files(tmp_path):
    for path in (tmp_path / "missing.txt", tmp_path):
        with pytest.raises(InputError, match="cannot read the file"):
            read_matrix(path)


def test_text_pickles():
    assert pickle.loads(pickle.dumps(Text("stdin", b"x"))) == Text("stdin", b"x")
