import pickle
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from strategies import matrices, polynomials, rings

import certalg
from certalg import InputError, LimitExceeded, Matrix, Ring


@given(st.data(), rings(min_variables=0, max_variables=3))
def test_ring_identities(data, ring):
    f, g, h = (data.draw(polynomials(ring)) for _ in range(3))
    assert (f + g) * h == f * h + h * g
    assert (f - g) + g == f
    assert f**3 == f * f * f
    assert not g or (f * g) / g == f
    assert hash(f + g - g) == hash(f)


@given(st.data(), rings(["QQ"]))
def test_products_and_determinants_agree_with_sympy(data, ring):
    a, b = (data.draw(matrices(ring, 3, 3)) for _ in range(2))
    assert ((a @ b).to_sympy() - a.to_sympy() * b.to_sympy()).expand().is_zero_matrix
    assert sympy.expand(a.det().to_sympy() - a.to_sympy().det(method="berkowitz")) == 0


@given(st.data(), rings())
def test_text_and_pickles_read_back(data, ring):
    a = data.draw(matrices(ring, 2, 3))
    assert certalg.matrix(str(a), variables=ring.variables, field=ring.field, laurent=ring.laurent) == a
    copy = pickle.loads(pickle.dumps(a))
    assert (copy, copy.ring) == (a, ring)


def test_printing():
    x, y = Ring("x y", laurent=True).gens
    f = Fraction(3, 2) * x**2 / y - 1
    assert str(f) == "3/2*x^2*y^-1 - 1"
    assert f.latex() == r"\frac{3}{2} x^{2} y^{-1} - 1"
    assert "pmatrix" in Matrix(x.ring, [[f]])._repr_latex_()
    assert len(str(x + 10**5000)) > 5000


def test_indexing_and_substitution():
    a = certalg.matrix("[x, 1, y; 0, x*y, 2]")
    assert (a.shape, a.T.shape, a[1, 1], a[:, 1:].shape) == ((2, 3), (3, 2), a[0, 0] * a[0, 2], (2, 2))
    assert a.subs(x=2, y=a[0, 0]) == certalg.matrix("[2, 1, x; 0, 2x, 2]")


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (lambda x: 1 / x, "laurent=True"),
        (lambda x: x / 0, "division by zero"),
        (lambda x: x / (x + 1), "does not divide"),
        (lambda x: x + Ring("x", "GF(7)").one, "cannot mix"),
        (lambda x: Matrix(x.ring, [[x, x]]).det(), "square"),
        (lambda x: Matrix(x.ring, [[x, x]]) @ Matrix(x.ring, [[x]]), "cannot multiply"),
        (lambda x: Ring("x x"), "twice"),
        (lambda x: Ring("x", "GF(6)"), "not a prime"),
    ],
)
def test_errors(action, cause):
    with pytest.raises(InputError, match=cause):
        action(Ring("x").gens[0])


def test_a_huge_power_is_refused():
    x, y = Ring("x y").gens
    with pytest.raises(LimitExceeded):
        (x + y + 1) ** 999_999_999


@pytest.mark.parametrize(
    "call",
    [
        lambda ring: ring("x"),
        lambda ring: ring.one.subs(x=0.5),
        lambda ring: certalg.Matrix(ring, [[None]]),
        lambda ring: certalg.matrix(None),
        lambda ring: certalg.polynomial("x", field=7),
    ],
)
def test_a_value_of_another_type_gets_an_input_error(call):
    with pytest.raises(certalg.InputError):
        call(certalg.Ring(["x"]))
