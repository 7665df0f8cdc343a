"""Input that another program, or its writer, may mean in another way."""

import pytest
import sympy

import certalg
from certalg.errors import InputError, ReadingWarning
from certalg.formats import read_matrix, read_polynomial

RING = "ring r = 0,(x,y),dp;\n"
x, y, a = sympy.symbols("x y a")


@pytest.mark.parametrize(
    ("text", "entries", "message"),
    [
        ("x^2 % y", ["x^2"], "read as a comment"),
        ("x^2 // (x + 1)", ["x^2"], "read as a comment"),
        ("x + 4 // 3x", ["x + 4"], "read as a comment"),
        ("taps\n1\n2", ["taps", 1, 2], "may be a title"),
        ("5 % 2.5", [5], "read as a comment"),
        ("50 %\n25 %", [50, 25], "read as a comment"),
        ("50 %;25 %", [50], "read as a comment"),
        ("x\n%i*x + 1", ["x"], "read as a comment"),
        ("ring: QQ[x, y]\nx -- y", ["x"], "read as a comment"),
        ("R = QQ[x,y]\nideal(x--y\n)", ["x + y"], "in Macaulay2 it starts a comment"),
        ("ideal i = 2x^2 - y;", ["2*x^2 - y"], r"Singular reads \(2\*x\)\^2"),
        ("ideal i = x2y + y3;", ["x2y + y3"], r"x\^2\*y"),
        (RING + "ideal i = (x + 1)/x;", ["1 + 1/x"], "drops the remainder"),
        (RING + "ideal i = 1 / 2*x;", ["x/2"], "drops the remainder"),
    ],
)
def test_text_that_warns(text, entries, message):
    with pytest.warns(ReadingWarning, match=message):
        matrix = read_matrix(text)
    assert [str(f) for (f,) in matrix] == [str(read_polynomial(entry)) for entry in entries]


@pytest.mark.parametrize(
    ("text", "entry"),
    [
        ("x # y", "x"),
        ("x % H0", "x"),
        ("x // the first row", "x"),
        ("x    % x", "x"),
        ("x % -----", "x"),
        ("%s-domain filter\nx", "x"),
        ("alpha\n1", "alpha"),
        ("variables: gain\ngain\n1", "gain"),
        ("x--y", "x + y"),
        ("2x^2", "2*x^2"),
        (RING + "ideal i = 2*x^2 + 3x - 2/3*y^2; // x", "2*x^2 + 3*x - 2/3*y^2"),
        ("ideal i = x1*x2 + alpha;", "x1*x2 + alpha"),
        ("ring: laurent\nideal i = 1/x;", "1/x"),
        ("ring r = 0,(x),lp; ideal i = x;", "x"),
    ],
)
def test_text_that_is_silent(text, entry):
    assert str(read_matrix(text)[0, 0]) == str(read_polynomial(entry))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x + 4//3", "fraction with one /"),
        ("5 % 3", "not an operator"),
        ("1 + %i*x\n2", "I for %i"),
        ("1, n/a", "missing value"),
        ("1.#INF\n2", "spreadsheet error"),
        ("1\n#SPILL!", "spreadsheet error"),
        ("0.333...\n-0.5", "left out"),
        (RING + "ideal i = 2x^2 - y;", r"means \(2\*x\)\^2 in Singular"),
        (RING + "ideal i = 2/3^2*x;", r"means \(2/3\)\^2 in Singular"),
        (RING + "ideal i = x/2/3;", r"means f/\(2/3\) in Singular"),
        ("R = QQ[x,y]/(x^2)\nideal(y)", "relations of a quotient"),
        ("R = QQ[a][x]\nideal(a*x)", "all variables in one"),
    ],
)
def test_text_that_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read_matrix(text)


@pytest.mark.parametrize(
    "source",
    [
        sympy.Poly(a * x, x),
        sympy.Poly(a * x, x, domain="EX"),
        sympy.Poly(a * x, x, domain=sympy.GF(7)[a]),
        sympy.Poly(0.5 * a * x, x),
        sympy.ring("x", sympy.QQ[a])[0](a * x),
        sympy.groebner([x - a], x),
    ],
    ids=repr,
)
def test_a_parameter_is_a_variable_only_with_a_word(source):
    with pytest.warns(ReadingWarning, match="a is a parameter"):
        matrix = read_matrix(source)
    assert matrix == read_matrix(source, variables="a, x")


def test_a_generator_that_is_no_symbol():
    source = sympy.Poly(1 / x + 1)
    with pytest.warns(ReadingWarning, match="the generator 1/x"):
        polynomial = read_polynomial(source)
    assert polynomial == read_polynomial(source, laurent=True) == read_polynomial("1 + 1/x")


@pytest.mark.parametrize(
    "source",
    [
        sympy.Poly(sympy.sqrt(2) * x),
        sympy.Poly(x + sympy.sqrt(2), x),
        sympy.Poly(x + 0.5, x),
        sympy.Poly(x, x, domain="QQ(a)"),
    ],
    ids=repr,
)
def test_numbers_are_no_parameters(source):
    assert read_polynomial(source) == read_polynomial(source.as_expr())


@pytest.mark.parametrize(
    "source",
    [
        sympy.Poly(sympy.sin(x) + 1),
        sympy.Poly(x + 1, modulus=6),
    ],
    ids=repr,
)
def test_objects_that_are_refused(source):
    with pytest.raises(InputError):
        read_matrix(source)


def test_a_declared_order_is_mentioned_where_it_is_not_used():
    text = "ring r = 0,(x,y),lp; ideal i = x - y^2;"
    with pytest.warns(certalg.ReadingWarning, match="order='lex'"):
        assert certalg.groebner(text).value[0, 0] == certalg.polynomial("y^2 - x")
    assert certalg.groebner(text, "lex").value[0, 0] == certalg.polynomial("x - y^2")
    assert not certalg.left_inverse(text)
