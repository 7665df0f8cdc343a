"""Orders that compare a weighted degree first."""

import pickle

import pytest
import sympy
from forging import verdict_of
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.polys.orderings import MonomialOrder as SympyOrder
from sympy.polys.orderings import grevlex

import certalg
from certalg.algebra import MonomialOrder
from certalg.engines.groebner import engine

CURVE = ["x^2*y - z + 1", "x*z - y^2 + x"]


class ByWeight(SympyOrder):
    def __init__(self, weights):
        self.weights = weights

    def __call__(self, monomial):
        return sum(w * e for w, e in zip(self.weights, monomial, strict=True)), grevlex(monomial)

    def __eq__(self, other):
        return self is other

    def __hash__(self):
        return id(self)


def monic_set(polynomials):
    symbols = sympy.symbols("x y z")
    return {sympy.Poly(str(f).replace("^", "**"), *symbols, domain="QQ").monic() for f in polynomials}


@settings(max_examples=8)
@given(st.tuples(*[st.sampled_from([0, 1, 2, 5, 10**9])] * 3), st.sampled_from([[], ["z^2 - x"]]))
def test_the_basis_is_that_of_sympy(weights, more):
    ours = certalg.groebner(CURVE + more, f"weights{weights}", variables="x,y,z")
    system = [f.replace("^", "**") for f in CURVE + more]
    theirs = sympy.groebner(system, *sympy.symbols("x y z"), order=ByWeight(weights))
    assert monic_set(f for (f,) in ours.value) == monic_set(theirs.exprs)


@pytest.mark.parametrize("field", ["QQ", "GF(32003)"])
@pytest.mark.parametrize("rows", [CURVE, "[x^2, y; y*z, x - 1; z, x*y]"])
def test_the_engines_for_large_problems_agree(field, rows, monkeypatch):
    order = "weights(70000, 999999999, 3)"
    expected = certalg.groebner(rows, order, field=field).value
    monkeypatch.setattr(engine, "BUDGET", 0)
    assert certalg.groebner(rows, order, field=field).value == expected


@pytest.mark.parametrize("ring", [{"field": "QQ(sqrt(2))"}, {"laurent": True}, {"field": "GF(2)"}])
def test_large_weights_in_other_rings(ring):
    basis = certalg.groebner(["x^2 - y"], "weights(1, 1000000000)", **ring)
    assert (
        basis.normal_form("y^3").value
        == certalg.groebner(["x^2 - y"], "lex(y, x)", **ring).normal_form("y^3").value
    )


@pytest.mark.parametrize(
    "order",
    [
        "lex(t), weights(x: 1, y: 3)",
        "lex(t) > weights(x = 1, y = 3)",
        "lex(t), weights(1, 3)",
        [("lex", ["t"]), ("weights", [1, 3])],
        [("lex", ["t"]), ("weights", {"x": 1, "y": 3})],
    ],
)
def test_a_block_may_be_weighted(order):
    basis = certalg.groebner(["t - y^2", "x^2 - y"], order, variables="x,t,y")
    assert [str(f) for (f,) in basis.value] == ["t - x^4", "y - x^2"]
    assert "lex(t) > weights(1, 3) then grevlex(x, y)" in basis.statement
    assert pickle.loads(pickle.dumps(basis)).normal_form("y").value == basis.normal_form("x^2").value


@pytest.mark.parametrize(
    ("order", "message"),
    [
        ("weights(1)", r"each of the variables \(x, y\), but has 1"),
        ("weights()", "but has 0"),
        ("weights(1, 2, 3)", "but has 3"),
        ("weights(1, -2)", "integer from 0 .* not '-2'"),
        ("weights(1, 0.5)", "not '0.5'"),
        ("weights(1, 1000000001)", "to 1,000,000,000"),
        ("weights(x: 1, 2)", "every variable or none"),
        ("weights(x: 1, w: 2)", "names 'w'"),
        ("weights(x: 1)", "must name y once"),
    ],
)
def test_bad_weights_are_named(order, message):
    with pytest.raises(certalg.InputError, match=message):
        certalg.groebner(["x^2 - y"], order)


@pytest.mark.parametrize(
    ("weights", "status"),
    [([1, 3], "valid"), ([1, 1], "invalid"), ([-1, 3], "malformed"), ([1], "malformed")],
)
def test_the_verifier_reads_the_weights(weights, status):
    document = certalg.groebner(["x^2 - y"], "weights(1, 3)").certificate.to_dict()
    document["problem"]["order"]["blocks"][0]["weights"] = weights
    assert verdict_of(document).status == status


def test_a_count_for_a_graded_order_is_refused_with_weights():
    document = certalg.groebner(["x^2 - y", "y^2 - x"]).certificate.to_dict()
    document["problem"]["order"]["blocks"][0]["weights"] = [1, 1]
    assert verdict_of(document).check == "groebner.bezout"


def test_an_order_that_was_pickled_without_weights_has_none():
    order = MonomialOrder.plain("lex", 2)
    del order.__dict__["variable_weights"]
    assert pickle.loads(pickle.dumps(order)) == MonomialOrder.plain("lex", 2)


def test_a_script_is_refused():
    with pytest.raises(certalg.InputError, match="weighted order"):
        certalg.script("singular", "groebner", ["x^2 - y"], order="weights(1, 3)")
