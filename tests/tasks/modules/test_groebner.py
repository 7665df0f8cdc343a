import pickle

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from strategies import invertible_matrices, matrices, modules, polynomials, rings

import certalg
from certalg import InputError, Matrix
from certalg.algebra import PrimeField
from certalg.engines.polynomial import modular_images as modular

ORDERS = st.sampled_from(["lex", "grlex", "grevlex"])


@given(st.data(), rings(["QQ", "GF(2)", "GF(32003)"], max_variables=3, laurent=False), ORDERS)
def test_bases_agree_with_sympy(data, ring, order):
    ideal = data.draw(matrices(ring, data.draw(st.integers(1, 3)), 1, max_degree=3))
    domain = {"modulus": ring.field.characteristic} if ring.field.characteristic else {"domain": "QQ"}
    expected = sympy.groebner(list(ideal.to_sympy()), *sympy.symbols(ring.variables), order=order, **domain)
    theirs = certalg.matrix(expected.exprs, variables=ring.variables, field=ring.field)
    assert certalg.groebner(ideal, order).value == theirs


@given(st.data(), rings(min_variables=0), ORDERS, st.sampled_from(["top", "pot"]))
def test_the_basis_depends_on_the_module_alone(data, ring, order, module_order):
    rows = data.draw(modules(ring))
    mixed = data.draw(invertible_matrices(ring, len(rows))) @ rows
    result = certalg.groebner(mixed, order, module_order=module_order, change_matrix=True)
    assert result.value == certalg.groebner(rows, order, module_order=module_order).value
    assert result.change @ mixed == result.value


@given(st.data(), rings(), ORDERS)
def test_normal_forms_ignore_members(data, ring, order):
    rows = data.draw(modules(ring))
    basis = certalg.groebner(rows, order)
    member = data.draw(matrices(ring, 1, len(rows))) @ rows
    other = data.draw(matrices(ring, 1, rows.shape[1]))
    assert basis.normal_form(member).value.is_zero()
    assert basis.normal_form(member + other).value == basis.normal_form(other).value


@given(st.data(), rings(min_variables=2, laurent=False))
def test_eliminating_a_defined_variable_substitutes_it(data, ring):
    x, y = ring.gens
    value, f = data.draw(polynomials(ring)).subs(x=y), data.draw(polynomials(ring))
    eliminated = certalg.groebner([x - value, f]).eliminate("x").value
    assert certalg.groebner(eliminated).value == certalg.groebner(Matrix(ring, [[f.subs(x=value)]])).value


@given(rings(min_variables=3, max_variables=3, laurent=False), st.lists(st.integers(1, 3), max_size=3))
def test_dimension_and_size_of_a_triangular_system(ring, degrees):
    rows = [[ring.gens[i] ** d - sum(ring.gens[i + 1 :]) - 1] for i, d in enumerate(degrees)]
    basis = certalg.groebner(Matrix(ring, rows, 1))
    monomials = basis.standard_monomials()
    assert basis.dimension().value == 3 - len(degrees)
    assert monomials.holds is (len(degrees) == 3)
    assert not monomials or len(monomials.value) == sympy.prod(degrees)


def test_block_orders():
    by_text = certalg.groebner(["x - t^2", "y - t^3"], "grevlex(t), lex(y, x)")
    assert str(by_text.value[-1][0]) == "y^2 - x^3"
    assert (
        certalg.groebner(["x - t^2", "y - t^3"], [("grevlex", ["t"]), ("lex", ["y", "x"])]).value
        == by_text.value
    )


def test_a_laurent_basis_is_that_of_the_polynomial_part():
    assert certalg.groebner(["x^2 - x*y", "y^2 - y"], laurent=True).value == certalg.matrix(
        ["x - 1", "y - 1"]
    )


@pytest.mark.parametrize("rows", [[], ["0"], [["0", "0"]], ["0", "0"]])
def test_zero_modules(rows):
    assert len(certalg.groebner(rows).value) == 0


def test_an_unlucky_prime_is_noticed_and_survived(monkeypatch):
    monkeypatch.setattr(modular, "prime_field_for", lambda *matrices, **_options: PrimeField(10007))
    rows = ["x*y + x", "x^2 + 10007*y"]
    assert len(certalg.groebner(rows).value) == 3


def test_results_pickle_and_certificates_repeat():
    first, second = (certalg.groebner(["x^2 + y/3", "x*y - 1"]) for _ in range(2))
    assert first.certificate == second.certificate
    assert pickle.loads(pickle.dumps(first)).dimension().value == 0


@pytest.mark.parametrize("order", ["degrevlex?", "lex(x)", "lex(x, y, z)", "lex(x), lex(x, y)", 3])
def test_bad_orders(order):
    with pytest.raises(InputError, match="order"):
        certalg.groebner(["x + y"], order)


def test_subscripted_names_in_an_order_and_an_elimination():
    result = certalg.groebner(["x[1] - x[2]^2", "x[3] - x[2]"], "lex(x[2], x_{1}, x_3)")
    assert str(result.eliminate(["x[2]"]).value) == "[[x_3^2 - x_1]]"
