"""The grammar of one entry."""

from fractions import Fraction

import pytest

from certalg import ReadingWarning
from certalg.errors import InputError
from certalg.formats import read_matrix, read_polynomial

READINGS = [
    ("0", "0"),
    ("x - x", "0"),
    ("007", "7"),
    ("x**2 + x^2", "2*x^2"),
    ("x ^ 2 * y", "x^2*y"),
    ("-x^2", "-x^2"),
    ("-2^2", "-4"),
    ("(-2)^2", "4"),
    ("+x", "x"),
    ("x + -y", "x - y"),
    ("x--1", "x + 1"),
    ("x*-y", "-x*y"),
    ("x*x*x", "x^3"),
    ("x^0 + 0^0 + (x + 1)^0", "3"),
    ("z^-1", "z^-1"),
    ("z^(-1)", "z^-1"),
    ("z**(-1)", "z^-1"),
    ("z^{-1}", "z^-1"),
    ("z^-(1)", "z^-1"),
    ("z^+2", "z^2"),
    ("z.^-1 .* 2", "2*z^-1"),
    ("1/z", "z^-1"),
    ("1/(x*y)", "x^-1*y^-1"),
    ("1/(2x)^2", "1/4*x^-2"),
    ("1/x/y", "x^-1*y^-1"),
    ("1/(1/x)", "x"),
    ("(x^2 + x)/x", "x + 1"),
    ("x/(1 + 1)", "1/2*x"),
    ("2^-1", "1/2"),
    ("1/2*x", "1/2*x"),
    ("1/2^2", "1/4"),
    ("3/2/5", "3/10"),
    ("3*x^2/4", "3/4*x^2"),
    ("1/2*x/3", "1/6*x"),
    ("(-3/2)*z^(0) + (1/2)*z^(-1)", "-3/2 + 1/2*z^-1"),
    ("2x", "2*x"),
    ("2x^2y", "2*x^2*y"),
    ("0.5x", "1/2*x"),
    ("2 x y", "2*x*y"),
    ("2(x + 1)(x - 1)", "2*x^2 - 2"),
    ("(x + 1)y", "x*y + y"),
    ("(x + 1/x)^2 - 2", "x^2 + x^-2"),
    ("(x^2)^3", "x^6"),
    ("z(1)*z(2)^2 + z1", "z1*z2^2 + z1"),
    ("z₁z₂", "z1z2"),
    ("z₁*z₁₀", "z1*z10"),
    ("0.1", "1/10"),
    (".5 + 5.", "11/2"),
    ("1e-3", "1/1000"),
    ("1.5E+2x", "150*x"),
    ("2.e1", "20"),
    ("1e500/1e499", "10"),
    ("2*e-3", "2*e - 3"),
    ("x² − 3×y⁻¹", "x^2 - 3*y^-1"),
    ("x²y¹⁰", "x^2*y^10"),
    ("α·β\xa0–\u20091", "α*β - 1"),
    ("（ｘ＋１）", "x + 1"),
    ("x +\n  y\n  - 1", "x + y - 1"),
]

REFUSALS = [
    ("", 1, "empty"),
    ("x^2^3", 4, "a^b^c is ambiguous"),
    ("x**2**3", 5, "a^b^c is ambiguous"),
    ("x²^3", 3, "a^b^c is ambiguous"),
    ("1/2x", 4, "(a/b)*c or a/(b*c)"),
    ("1/2 x", 5, "(a/b)*c or a/(b*c)"),
    ("1/2(x + 1)", 4, "(a/b)*c or a/(b*c)"),
    ("x + y + xy", 9, "write x*y"),
    ("x2y - x + y", 1, "write x^2*y"),
    ("x2 + x", 1, "write x^2"),
    ("z1*z2 + z1z2", 9, "write z1*z2"),
    ("z + z(1)", 5, "ambiguous beside the variable z"),
    ("z(1)(2)", 1, "ambiguous"),
    ("e + 2e-3", 5, "ambiguous beside the variable e"),
    ("e1 + 2e1", 6, "ambiguous beside the variable e1"),
    ("0,5*x", 2, "decimals are written with a point"),
    ("1 000", 3, "operator is missing"),
    ("1.2.3", 4, "operator is missing"),
    ("(x)2", 4, "operator is missing"),
    ("x\ny", 3, "operator or comma is missing"),
    ("1/(1+x)", 3, "cannot divide by x + 1"),
    ("(1+x)^-1", 1, "cannot divide by x + 1"),
    ("1/0", 3, "division by zero"),
    ("y + x/0", 7, "division by zero"),
    ("1/(x - x)", 3, "division by zero"),
    ("0^-1", 1, "division by zero"),
    ("x^(1/2)", 3, "must be an integer"),
    ("x^2.5", 3, "must be an integer"),
    ("x^1e3", 3, "must be an integer"),
    ("2^x", 3, "must be an integer"),
    ("1 + exp(2)", 5, "exp(...) is not supported"),
    ("Sqrt[2]", 1, "Sqrt(...) is not supported"),
    ("sqrt 2", 6, "operator is missing"),
    ("sqrt (2)", 1, "sqrt is a function"),
    ("gamma(2)", 1, "may be a function call"),
    ("x(y + 1)", 1, "write x*(...)"),
    ("2*pi", 3, "number π"),
    ("1 + sqrt(x)", 5, "root of a variable"),
    ("1+2j", 3, "may be imaginary"),
    ("NaN", 1, "not a number"),
    ("x +", 4, "ends where"),
    ("x * * y", 5, "before '*'"),
    ("--x", 2, "before '-'"),
    ("x + ()", 6, "before ')'"),
    ("(x + 1", 1, "never closed"),
    ("x + 1)", 6, "closes nothing"),
    ("(x = 1)", 4, "equation"),
    ("x!", 2, "unexpected '!'"),
    ("x½", 2, "U+00BD"),
    ("٣", 1, "U+0663"),
    ("x + \ud800", 5, "U+D800"),
    ("__import__('os')", 1, "unexpected '_'"),
]


@pytest.mark.parametrize(("text", "expected"), READINGS)
def test_reading(text, expected):
    assert str(read_polynomial(text)) == expected
    assert str(read_matrix([text])[0, 0]) == expected


@pytest.mark.parametrize(("text", "character", "cause"), REFUSALS, ids=ascii)
def test_refusal(text, character, cause):
    with pytest.raises(InputError) as raised:
        read_matrix([["0", "0"], ["0", text]])
    assert str(raised.value).startswith(f"matrix, row 2, column 2, character {character}: ")
    assert cause in str(raised.value)


@pytest.mark.parametrize(
    ("text", "field", "expected"),
    [
        ("7*x + 8", "GF(7)", "1"),
        ("3*x + 4*x", "GF(7)", "0"),
        ("x/2", "GF(7)", "-3*x"),
        ("0.5 + (0.5)", "GF(5)", "1"),
        ("1/(x + 7*y)", "GF(7)", "x^-1"),
        ("(3x)^-1 + (3x)^1000000", "GF(7)", "-3*x^1000000 - 2*x^-1"),
        ("(x + y)^1024", "GF(2)", "x^1024 + y^1024"),
        ("(x + 1)^2/2 * 2", f"GF({2**127 - 1})", "x^2 + 2*x + 1"),
    ],
)
def test_reading_modulo_a_prime(text, field, expected):
    assert str(read_polynomial(text, field=field)) == expected


@pytest.mark.parametrize(
    ("text", "column"), [("x/7", 3), ("7/7", 3), ("x + 1/14*y", 7), ("(x + 1)/(3 + 4)", 9), ("x*7^-1", 3)]
)
def test_division_by_the_characteristic(text, column):
    with pytest.raises(InputError, match=rf"line 1, column {column}: .*zero in GF\(7\)"):
        read_polynomial(text, field="GF(7)")


def test_decimal_text_is_exact_and_a_float_is_binary():
    assert read_polynomial("0.1") == Fraction(1, 10)
    assert read_polynomial(0.1) == Fraction(3602879701896397, 2**55)


def test_one_polynomial_is_required():
    with pytest.raises(InputError, match="not a 2x1 matrix"):
        read_polynomial("[x, y]")


def test_a_number_whose_exponent_is_missing():
    with pytest.warns(ReadingWarning, match="product with the variable e"):
        assert str(read_polynomial("2e")) == "2*e"
