"""Equations, and names with subscripts."""

import pytest
import sympy
from sympy.abc import x, y

import certalg
from certalg import InputError, ReadingWarning

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    "source",
    [
        ["x^2 = y + 1", "y == -2"],
        "x^2 = y + 1\ny = -2",
        "x^2 = y + 1, y = -2",
        "x^2 -1 = y\ny +2 = 0",
        "{x^2 == y + 1, y == -2}",
        "F = [x^2 = y + 1; y + 2]",
        "[Eq(x**2, y + 1), Eq(y, -2)]",
        [sympy.Eq(x**2, y + 1), y + 2],
    ],
    ids=repr,
)
def test_equations_are_a_column_of_differences(source):
    assert certalg.matrix(source) == certalg.matrix(["x^2 - y - 1", "y + 2"])


def test_equations_that_sympy_has_decided():
    assert certalg.matrix([sympy.Eq(x, x), sympy.Eq(x + 1, x)]) == certalg.matrix([0, 1])


@pytest.mark.parametrize(
    ("text", "meant", "read"),
    [("f1 = x + y", "may be a label", "f1 - x - y"), ("y =\n x*y", "name of what follows", "x*y")],
)
def test_a_label_or_an_equation(text, meant, read):
    with pytest.warns(ReadingWarning, match=meant):
        assert certalg.matrix(text) == certalg.matrix(read)


def test_equations_that_are_no_labels():
    expected = certalg.matrix("f - x")
    assert certalg.matrix("f == x") == certalg.matrix("f = x", variables="f, x") == expected
    assert certalg.matrix("a = b^2\na*b = 1\nc = 2\ny = b").shape == (4, 1)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        *((f"x = 1\nx {sign} y", "line 2, column 3: an inequality") for sign in ("<", ">=", "!=", "≠", "=<")),
        (sympy.Ne(x, 1), "an inequality"),
        ("x = y = 1", "one = or =="),
        ("x =", "ends where"),
        ("H = x, y", "a row of several entries"),
        ("f := x", "a definition"),
        ("Eq(x)", "expected ','"),
        ("x[i]", "must be a whole number"),
        ("Zeta[3]", "may be a function call"),
        ("x[1, 2] + x_1[2]", "would both be x_1_2"),
        (sympy.Symbol("x_{1}") + sympy.Symbol("x[1]"), "two different symbols"),
    ],
    ids=str,
)
def test_refusal(source, cause):
    with pytest.raises(InputError) as raised:
        certalg.matrix(source)
    assert cause in str(raised.value)


def test_a_transfer_function_is_no_equation():
    with pytest.raises(InputError, match="right side alone"):
        certalg.matrix_fraction("H = 1/(s + 1)")


def test_subscripts():
    read = certalg.polynomial("x[1]*x_{1}*x_1 + x1 + x[1][2]*x_{1,2} + x[12] + I[1]")
    assert read == certalg.polynomial("x_1^3 + x1 + x_1_2^2 + x_12 + I_1")
    assert certalg.polynomial(sympy.IndexedBase("x")[1, 2] * sympy.Symbol("y_{0}")) == certalg.polynomial(
        "x_1_2*y_0"
    )
    assert (
        certalg.matrix("x[1]", variables="x[2], x_{1}").ring == certalg.matrix("ring: QQ[x[2], x[1]]\n0").ring
    )


@pytest.mark.parametrize("order", ["grevlex", "lex", "lex(x), lex(y)"])
def test_a_target_extends_an_inferred_ring(order):
    result = certalg.groebner(["x^2 + y^2 = 1"], order).normal_form("a*x^2")
    assert result.value == certalg.matrix("a - a*y^2")
    assert result.problem == certalg.problem("normal_form", ["x^2 + y^2 = 1"], "a*x^2", order=order)


@pytest.mark.parametrize(("source", "options"), [("x", {"variables": "x"}), ("variables: x\nx", {})])
def test_a_target_does_not_extend_a_declared_ring(source, options):
    with pytest.raises(InputError, match="z is not among the variables"):
        certalg.groebner(source, **options).normal_form("z")
    with pytest.raises(InputError, match="z is not among the variables"):
        certalg.lift(source, "z", **options)
