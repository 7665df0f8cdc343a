"""Python containers and the objects of SymPy, NumPy and python-flint."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import numpy as np
import pytest
import sympy

from certalg.errors import InputError
from certalg.formats import read_matrix, read_polynomial

x, y = sympy.symbols("x y")
BIG_PRIME = 2**127 - 1


def flint_square(context_type, **options):
    b, a = context_type.get(["b", "a"], **options).gens()
    return (a + 2 * b) ** 2


@pytest.mark.parametrize(
    ("source", "expected", "ring"),
    [
        (-3, "-3", "QQ"),
        (Fraction(1, 3), "1/3", "QQ"),
        (Decimal("0.1"), "1/10", "QQ"),
        (0.375, "3/8", "QQ"),
        (2 + 0j, "2", "QQ"),
        (np.int8(-3), "-3", "QQ"),
        (np.float32(0.1), "13421773/134217728", "QQ"),
        (np.longdouble(0.5), "1/2", "QQ"),
        (np.str_("2x"), "2*x", "QQ[x]"),
        (np.array(5), "5", "QQ"),
        ((x + y / 2) ** 2, "x^2 + x*y + 1/4*y^2", "QQ[x, y]"),
        (1 + 1 / (x * y), "1 + x^-1*y^-1", "QQ[x, x^-1, y, y^-1]"),
        (0.1 * x, "3602879701896397/36028797018963968*x", "QQ[x]"),
        (x + y + sympy.Symbol("xy") + sympy.Symbol("I"), "I + x + xy + y", "QQ[I, x, xy, y]"),
        (sympy.Poly(x / 2, y, x), "1/2*x", "QQ[y, x]"),
        (sympy.Poly(0, x), "0", "QQ[x]"),
        (sympy.Poly(6 * x + 8, x, modulus=7), "-x + 1", "GF(7)[x]"),
        (sympy.ring("v, u", sympy.QQ)[1] / 3, "1/3*v", "QQ[v, u]"),
        (sympy.ring("u", sympy.GF(5))[1] * 7, "2*u", "GF(5)[u]"),
        (flint.fmpz(4), "4", "QQ"),
        (flint.fmpq(1, 4), "1/4", "QQ"),
        (flint.nmod(9, 7), "2", "GF(7)"),
        (flint.fmpz_mod_ctx(BIG_PRIME)(2), "2", f"GF({BIG_PRIME})"),
        (flint.fmpz_poly([1, 0, 2]), "2*x^2 + 1", "QQ[x]"),
        (flint.fmpq_poly([1, 2], 2), "x + 1/2", "QQ[x]"),
        (flint.nmod_poly([1, 2], 7), "2*x + 1", "GF(7)[x]"),
        (flint.fmpz_mod_poly_ctx(7)([0, 2]), "2*x", "GF(7)[x]"),
        (flint_square(flint.fmpz_mpoly_ctx), "4*b^2 + 4*b*a + a^2", "QQ[b, a]"),
        (flint_square(flint.fmpq_mpoly_ctx) / 4, "b^2 + b*a + 1/4*a^2", "QQ[b, a]"),
        (flint_square(flint.nmod_mpoly_ctx, modulus=3), "b^2 + b*a + a^2", "GF(3)[b, a]"),
        (flint_square(flint.fmpz_mod_mpoly_ctx, modulus=3), "b^2 + b*a + a^2", "GF(3)[b, a]"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_polynomial(source, expected, ring):
    for polynomial in (read_polynomial(source), read_matrix([[source]])[0, 0]):
        assert (str(polynomial), str(polynomial.ring)) == (expected, ring)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ([["x", 1], (Fraction(1, 2), y)], "x, 1\n1/2, y"),
        (["x", 1], "x\n1"),
        (range(2), "0\n1"),
        (sympy.Matrix([[x, 1], [0, y]]), "x, 1\n0, y"),
        (sympy.SparseMatrix([[x, 0]]), "x, 0"),
        (sympy.ImmutableMatrix([[x, 0]]), "x, 0"),
        ([sympy.Matrix([x, 1]), sympy.Matrix([[0, y]])], "x, 1\n0, y"),
        (sympy.groebner([x + y, x - y], x, y), "x\ny"),
        (np.array([[1, 2], [3, 4]]), "1, 2\n3, 4"),
        (np.array([0.5, 2]), "0.5\n2"),
        (np.array([["x", "1"]]), "x, 1"),
        (np.array([[b"x", b"1"]]), "x, 1"),
        (np.array([[x, Fraction(1, 2)]], dtype=object), "x, 1/2"),
        ([np.array([1, 2]), np.array([3, 4])], "1, 2\n3, 4"),
        (flint.fmpq_mat([[1, 2]]), "1, 2"),
        (flint.nmod_mat([[1, 9]], 7), "field: GF(7)\n1, 2"),
        (flint.fmpz_mod_mat([[1, 9]], flint.fmpz_mod_ctx(7)), "field: GF(7)\n1, 2"),
        (read_matrix("x, 1"), "x, 1"),
        (list(read_matrix("x, 1\n2, y")), "x, 1\n2, y"),
    ],
)
def test_matrix(source, expected):
    matrix, from_text = read_matrix(source), read_matrix(expected)
    assert (matrix, matrix.ring) == (from_text, from_text.ring)


@pytest.mark.parametrize(
    ("source", "shape"),
    [([], (0, 1)), ([[]], (1, 0)), (np.zeros((0, 3)), (0, 3)), (sympy.zeros(0, 2), (0, 2))],
)
def test_empty(source, shape):
    assert read_matrix(source).shape == shape


def test_a_univariate_flint_polynomial_takes_the_only_declared_name():
    assert str(read_polynomial(flint.fmpz_poly([1, 2]), variables="z")) == "2*z + 1"


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        (float("nan"), "not a finite number"),
        (np.float32("inf"), "not a finite number"),
        (Decimal("sNaN"), "not a finite number"),
        (True, "truth value"),
        (None, "cannot read None"),
        ([1], "one polynomial"),
        (np.timedelta64(1, "ns"), "does not hold numbers"),
        (flint.arb(1), "type arb"),
        (flint.nmod(1, 6), "not a prime"),
        (sympy.sqrt(sympy.Symbol("x")), "must be an integer"),
        (x**y, "must be an integer"),
        (sympy.oo, "oo is not supported"),
        (sympy.sin(x), "sin(...) is not supported"),
        (x > 1, "an inequality"),
        (1 / (1 + x), "cannot divide by x + 1"),
        (x + sympy.Symbol("x", real=True), "two different symbols are called x"),
        (sympy.Symbol("A", commutative=False), "not commutative"),
        (sympy.Symbol("z^{1}"), "cannot name a variable"),
    ],
)
def test_refused_entry(entry, cause):
    with pytest.raises(InputError) as raised:
        read_matrix([[1, 1], [entry, 1]])
    assert str(raised.value).startswith("matrix, row 2, column 1: ")
    assert cause in str(raised.value)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ([[1, 2], [3]], "row 2 has 1 entry, but row 1 has 2"),
        ([[1], 2], "make every row a list"),
        ([sympy.eye(2)], "cannot be one row"),
        (np.zeros((2, 2, 2)), "3 dimensions"),
        (np.eye(2, dtype=bool), "astype"),
        ({x, y}, "convert it to a list"),
        (b"x", "decode them"),
    ],
)
def test_refused_container(source, cause):
    with pytest.raises(InputError, match=f"^matrix: .*{cause}"):
        read_matrix(source)


def test_sympy_and_numpy_are_not_imported():
    script = (
        "import sys; from certalg.formats import read_matrix; read_matrix([['x', 0.5]]); read_matrix('x');"
        "sys.exit('sympy' in sys.modules or 'numpy' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
