import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import InputError, LimitExceeded, Matrix, Ring
from certalg.engines.polynomial.divisibility import gcd, irreducible_factors
from certalg.testing import ideals, non_unimodular_matrices, polynomials, rings, unimodular_matrices

FIELDS = ("QQ(sqrt(2))", "QQ(I)", "QQ(sqrt(3), I)", "QQ(cbrt(2))")
x = sympy.Symbol("x")


@pytest.mark.parametrize(
    ("source", "text", "field"),
    [
        ("sqrt(8)*x + sqrt(5/7)", "2*sqrt(2)*x + 1/7*sqrt(35)", "QQ(sqrt(2), sqrt(35))"),
        ("sqrt(9/4)", "3/2", "QQ"),
        ("sqrt(2)*sqrt(3)*x", "sqrt(6)*x", "QQ(sqrt(2), sqrt(3))"),
        ("x/(1 + √2)", "(-1 + sqrt(2))*x", "QQ(sqrt(2))"),
        ("sqrt(3 + 2*sqrt(2))*x", "(1 + sqrt(2))*x", "QQ(sqrt(2))"),
        ("sqrt(2 + sqrt(2))", "sqrt(2 + sqrt(2))", "QQ(sqrt(2), sqrt(2 + sqrt(2)))"),
        ("2I*x + 1/I", "2*I*x - I", "QQ(I)"),
        ("2^(2/3)", "cbrt(2)^2", "QQ(cbrt(2))"),
        ("sqrt(-12)", "2*sqrt(-3)", "QQ(sqrt(-3))"),
        ("root(t^2 - 4, 1.9)", "2", "QQ"),
        (0.5 - 2j, "1/2 - 2*I", "QQ(I)"),
        (sympy.GoldenRatio * x, "(1/2 + 1/2*sqrt(5))*x", "QQ(sqrt(5))"),
    ],
)
def test_printing_in_the_users_radicals(source, text, field):
    f = certalg.polynomial(source)
    assert (str(f), str(f.ring.field), f.ring.laurent) == (text, field, False)
    assert (
        certalg.polynomial(text)
        == f
        == pickle.loads(pickle.dumps(f))
        == certalg.polynomial(source, field=field)
    )
    assert hash(f) == hash(f * certalg.polynomial("sqrt(7)/sqrt(7)"))


@pytest.mark.slow
@pytest.mark.parametrize(
    "number",
    [
        sympy.cos(sympy.pi / 7),
        sympy.exp(2 * sympy.pi * sympy.I / 3),
        sympy.CRootOf(x**3 - x - 1, 0),
        sympy.AlgebraicNumber(sympy.sqrt(2) + 1),
        sympy.sqrt(1 - sympy.sqrt(2)),
        sympy.root(5, 4) ** 3,
        sympy.root(-2, 3),
    ],
)
def test_sympy_numbers_keep_their_value(number):
    f = certalg.polynomial(number)
    (value,) = f.terms().values()
    assert complex(value) == pytest.approx(complex(number)) == complex(f.to_sympy())
    assert complex(value.conjugate()) == pytest.approx(complex(number).conjugate())
    assert certalg.polynomial(str(f)) == f
    assert certalg.lift([f], "1")


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("pi*x", {}, "number π"),
        (sympy.pi * x, {}, "pi is not supported"),
        (sympy.log(2), {}, r"log\(...\) is not supported"),
        ("x + sqrt(2)", {"field": "QQ"}, r"column 5: sqrt\(2\) is not in the field QQ"),
        ("sqrt(2)", {"field": "GF(7)"}, "not in the field GF"),
        ("sqrt(3)", {"field": "QQ(sqrt(2))"}, "not in the field"),
        ("cbrt(-8)", {}, "only a positive number"),
        ("1/(sqrt(2)^2 - 2)", {}, "division by zero"),
        ("root(t^2 - 2, 0)", {}, "does not single out"),
        ("x", {"field": "QQ(2*y)"}, "expected a number"),
    ],
)
def test_errors(source, options, message):
    with pytest.raises(InputError, match=message):
        certalg.polynomial(source, **options)


def test_limits():
    for text in (
        "2^(1/1000)",
        "+".join(f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13, 17)),
        "(1 + sqrt(2))^999999",
    ):
        with pytest.raises(LimitExceeded):
            certalg.polynomial(f"({text})^999999")


def test_a_declared_variable_named_i():
    assert certalg.polynomial("I^2", variables=["I"]).degree() == 2


def test_real_numbers_compare_and_fields_join():
    two, three = (certalg.polynomial(f"sqrt({n})").terms()[()] for n in (2, 3))
    assert Fraction(1414213562373095, 10**15) < two < three
    assert str(two * three * Ring(["x"]).gens[0]) == "sqrt(6)*x"
    assert (two + three).latex() == r"\sqrt{2} + \sqrt{3}"


@settings(max_examples=15)
@given(st.data())
def test_gcds_and_factors(data):
    ring = data.draw(rings(FIELDS, laurent=False))
    f, g = (data.draw(polynomials(ring).filter(bool)) for _ in range(2))
    assert (gcd(ring, [f * g, f * (g + 1)]) / f).is_unit()
    assert len(irreducible_factors(f * g)) == len(irreducible_factors(f)) + len(irreducible_factors(g))


def test_a_rational_polynomial_splits():
    assert len(irreducible_factors(certalg.polynomial("x^4 - 4*y^4", field="QQ(sqrt(2), I)"))) == 4


@settings(max_examples=15)
@given(ideals(rings(FIELDS, laurent=False)))
def test_bases(case):
    result = certalg.groebner(case.problem)
    assert result.value == case.answer
    assert certalg.groebner(case.problem, "lex").dimension().value == result.dimension().value
    assert (certalg.syzygies(case.problem).value @ case.problem).is_zero()


@settings(max_examples=15)
@given(unimodular_matrices(rings(FIELDS), max_rows=3, max_steps=4))
def test_inverses_and_completions(case):
    assert certalg.left_inverse(case.problem).value @ case.problem == case.answer @ case.problem
    square = certalg.complete(case.problem).value
    bordered = Matrix(square.ring, [[1, *[0] * len(square)], *([0, *row] for row in square)])
    assert certalg.factor_elementary(bordered).value.matrix() == bordered


@settings(max_examples=10)
@given(non_unimodular_matrices(rings(FIELDS), max_rows=3, max_steps=2), st.booleans())
def test_no_inverse(case, point):
    moved = case.problem.subs(x=3 * case.problem.ring.gens[0])
    assert not certalg.left_inverse(moved, point=point)


def test_a_rank_drop_in_an_extension():
    points = certalg.left_inverse(["x^2 - sqrt(2)", "y - I*x"], point=True).witness.approximate()
    assert points[1] == pytest.approx((2**0.25, 1j * 2**0.25))


def test_the_general_algorithms():
    assert certalg.complete(["x^2 + sqrt(2)", "x*y + I", "y"], shortcuts=False)
    assert not certalg.factor_elementary([["1 + sqrt(2)*x*y", "2*x^2"], ["-y^2", "1 - sqrt(2)*x*y"]])
    assert certalg.causal_conversion(["1/x + I", "y - sqrt(2)"])
