"""Reading over fields of rational functions."""

import pytest
import sympy
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from sympy.abc import a, b, s, x
from sympy.polys.matrices import DomainMatrix

import certalg
from certalg import InputError, LimitExceeded, Ring
from certalg.algebra import FunctionField

FIELD = FunctionField(["a", "b"])
A, B = FIELD.parameter("a"), FIELD.parameter("b")
X, Y = Ring(["x", "y"], FIELD).gens

pytestmark = pytest.mark.filterwarnings("error")

small = st.integers(-3, 3)
in_parameters = st.tuples(small, small, small).map(lambda c: c[0] * A**2 + c[1] * A * B + c[2])
scalars = st.tuples(in_parameters, in_parameters.filter(bool)).map(lambda pair: pair[0] / pair[1])
polynomials = st.dictionaries(st.tuples(small, small), scalars, max_size=3).map(
    Ring(["x", "y"], FIELD, laurent=True).from_terms
)


@seed(1)
@settings(max_examples=20)
@given(polynomials, polynomials)
def test_what_is_printed_reads_back(f, g):
    matrix = certalg.matrix([[f, g]])
    read = certalg.matrix(f"ring: {matrix.ring}\n{matrix}")
    assert (read, read.ring) == (matrix, matrix.ring)
    assert certalg.polynomial(f.to_sympy(), field=FIELD) == f


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x/a - y*b^-2/3", X / A - Y / B**2 / 3),
        ("(x + a*y)/(1/a + 1/b)", (X + A * Y) * A * B / (A + B)),
        ("(a - b)^-2*(x - y)^2", (X - Y) ** 2 / (A - B) ** 2),
        ("(a^2 - 1)/(a - 1)*x = 0.5y", (A + 1) * X - Y / 2),
    ],
)
def test_a_divisor_in_parameters_is_a_coefficient(text, expected):
    read = certalg.polynomial(text, field="QQ(a, b)")
    assert (read, read.ring) == (expected, X.ring)


@pytest.mark.parametrize(
    ("source", "options", "ring"),
    [
        ("x/(a*x^2)", {"field": "QQ(a)"}, "QQ(a)[x, x^-1]"),
        ("ring r = (0,a,b),(x),dp; ideal i = x/a;", {}, "QQ(a, b)[x]"),
        ("R = frac(QQ[a])[x]\nideal(x/a)", {}, "QQ(a)[x]"),
        (x / a, {"field": sympy.ZZ.frac_field(b, a)}, "QQ(b, a)[x]"),
        (x / a, {"field": "ZZ(a)"}, "QQ(a)[x]"),
        (x, {"field": sympy.QQ.algebraic_field(sympy.sqrt(2))}, "QQ(sqrt(2))[x]"),
        (sympy.Poly(x / a, x), {}, "QQ(a)[x]"),
        (sympy.Poly(a * x, x, domain="QQ(a)"), {"variables": "a, x"}, "QQ[a, x]"),
        (sympy.Poly(a * x, a, x), {"field": "QQ(a)"}, "QQ(a)[x]"),
        ([sympy.Poly(a * x, x), sympy.Poly(x / a, x), "x/(a + 1)"], {}, "QQ(a)[x]"),
        (DomainMatrix.from_Matrix(sympy.Matrix([[1 / a, b]])), {}, "QQ(a, b)"),
        (DomainMatrix.from_Matrix(sympy.Matrix([[a]])), {}, "QQ[a]"),
        (DomainMatrix.eye(2, sympy.GF(7)), {}, "GF(7)"),
        ([A / B, "x/a"], {}, "QQ(a, b)[x]"),
    ],
    ids=str,
)
def test_the_ring(source, options, ring):
    assert str(certalg.matrix(source, **options).ring) == ring


def test_variables_of_a_polynomial_become_parameters():
    assert certalg.polynomial(certalg.polynomial("a*x/2 + y/b"), field=FIELD) == A * X / 2 + Y / B
    mixed = certalg.polynomial("(a*x + 1)/(b + 1)", field="QQ(b)")
    assert certalg.polynomial(mixed, field=FIELD) == (A * X + 1) / (B + 1)


def test_quotients():
    top, bottom = certalg.matrix_fraction("1/(a*s + 1)/(a - 1)", field="QQ(a)").value
    assert sympy.cancel(top[0, 0].to_sympy() / bottom[0, 0].to_sympy() * (a * s + 1) * (a - 1)) == 1
    transfer = DomainMatrix.from_Matrix(sympy.Matrix([[1 / (s + 1)]]))
    assert str(certalg.matrix_fraction(transfer).value[1]) == "[[s + 1]]"


def test_a_claimed_answer_is_read_over_the_field():
    generators = [sympy.Poly(a * x - 1, x, domain="QQ(a)")]
    assert certalg.audit("groebner", generators, claimed=["x - 1/a"]).holds
    assert not certalg.audit("groebner", generators, claimed=["x - a"]).holds
    with pytest.raises(InputError, match="depends on parameters"):
        certalg.audit("groebner", ["x"], claimed=[X + A])


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ("x/(a - 1)", {}, 'if a is a parameter, pass field="QQ(a)"'),
        ("x/a", {"laurent": False}, 'pass field="QQ(a)"'),
        ("b*x", {"variables": "x", "field": "QQ(a)"}, 'pass field="QQ(a, b)"'),
        ("a*x", {"variables": "a, x", "field": "QQ(a)"}, "a is a variable here, but a parameter of QQ(a)"),
        ([X, certalg.polynomial("a")], {}, "a is a variable here, but a parameter"),
        ("x/(a - a)", {"field": "QQ(a)"}, "division by zero"),
        ("ax + x", {"field": "QQ(a)"}, "write a*x"),
        ("2e-1", {"field": "QQ(e)"}, "ambiguous"),
        ("sqrt(a)", {"field": "QQ(a)"}, "root of a variable or parameter"),
        ("x", {"field": sympy.QQ[a]}, "QQ[a] is not a field"),
    ],
    ids=str,
)
def test_refusal(source, options, cause):
    with pytest.raises(InputError) as raised:
        certalg.matrix(source, **options)
    assert cause in str(raised.value)


@pytest.mark.parametrize(
    "text",
    [
        "(a + b + 1)^99999",
        "x/(a + b + 1)^99999",
        "(x + a + b + 1)^3000",
        "(a^1000)^10000",
        "(2*a)^900000",
        "(a^100000 - 1)*(b^100000 - 1)/((a - 1)*(b - 1))",
    ],
)
def test_limits(text):
    with pytest.raises(LimitExceeded):
        certalg.polynomial(text, field=FIELD)
