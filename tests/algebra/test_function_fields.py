"""Arithmetic over rational functions, against SymPy."""

import pickle

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import certalg

coefficients = st.sampled_from(["0", "1", "-2/3", "a", "1/b", "(b - a)", "(a + b)/(2*a - 2)", "a^2/(b - a)"])
polynomials = st.lists(coefficients, min_size=3, max_size=3).map(
    lambda c: read("{}*x*y + {}*x + {}".format(*c))
)


def read(text):
    return certalg.polynomial(text, variables="x,y", field="QQ(a, b)")


@given(polynomials, polynomials)
def test_arithmetic_and_text(f, g):
    h = f * g - g + f**2
    point = {"a": 3, "b": 7, "x": -2, "y": 5}
    at_f, at_g = f.subs(point), g.subs(point)
    assert h.subs(point) == at_f * at_g - at_g + at_f**2
    assert h.to_sympy().subs(point) == h.subs(point).to_sympy()
    assert read(str(h)) == h == pickle.loads(pickle.dumps(h))
    assert hash(h) == hash(f**2 + g * f - g)
    if g:
        assert (f * g) / g == f


def test_a_coefficient():
    (number,) = read("(2*a^2 - 2)/(4*b - 4*a*b)").terms().values()
    assert (str(number), str(number.numerator), str(number.denominator)) == (
        "-(a + 1)/(2*b)",
        "-a - 1",
        "2*b",
    )
    assert number.latex() == r"-\frac{a + 1}{2 b}"
    assert number * (1 / number) == 1 and not number.is_rational()
    assert sympy.cancel(number.to_sympy() + (sympy.Symbol("a") + 1) / 2 / sympy.Symbol("b")) == 0


def test_substitution():
    f = read("x/(a - b) + a")
    assert str(f.subs(a=2).ring) == "QQ(b)[x, y]" and str(f.subs(a=2, b=1).ring) == "QQ[x, y]"
    assert f.subs(a=certalg.polynomial("sqrt(2)"), b=0) == certalg.polynomial("x/sqrt(2) + sqrt(2)")
    with pytest.raises(certalg.InputError, match="a - b is zero"):
        f.subs(a=1, b=1)


def test_fields_join():
    total = certalg.polynomial("a*x", field="QQ(a)") + certalg.polynomial("y/b", field="QQ(b)")
    assert total == read("a*x + y/b")
    for other in (certalg.polynomial("sqrt(2)"), certalg.polynomial("x", field="GF(7)")):
        with pytest.raises(certalg.InputError, match="cannot mix"):
            other + total


@pytest.mark.parametrize(
    ("field", "message"), [("QQ(a, a)", "twice"), ("QQ(x)", "parameter"), ("QQ(a, sqrt(2))", "QQ only")]
)
def test_bad_fields(field, message):
    with pytest.raises(certalg.InputError, match=message):
        certalg.Ring(["x"], field)


def test_a_lone_i_is_a_parameter_with_a_warning():
    with pytest.warns(certalg.ReadingWarning, match=r"QQ\(I\)"):
        assert str(certalg.Ring(["x"], "QQ(i)")) == "QQ(i)[x]"
