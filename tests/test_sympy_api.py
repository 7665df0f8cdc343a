"""`certalg.sympy_api.groebner` beside SymPy's own."""

import pickle

import pytest
import sympy
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from sympy import I, cbrt, cos, sin, sqrt
from sympy.abc import a, b, x, y, z
from sympy.polys.orderings import ProductOrder

import certalg
from certalg.sympy_api import groebner

PLAIN = [2 * x**2 + 3 * y - 1, 3 * x * y - 5]
SYMBOLIC = [a * x**2 + y / 2, (1 - b) * x * y - a]
POSITIVE = sympy.Symbol("x", positive=True)
DUMMY = sympy.Dummy("x")
INDEXED = sympy.IndexedBase("x")


def assert_same(ours, theirs):
    assert ours == theirs
    assert theirs == ours
    assert (ours.polys, ours.gens, ours.domain, ours.order) == (
        theirs.polys,
        theirs.gens,
        theirs.domain,
        theirs.order,
    )
    assert certalg.verify(ours.certificate)


coefficients = st.sampled_from([1, -1, 2, -3, sympy.Rational(1, 2), a, 1 - a])
terms = st.tuples(coefficients, st.sampled_from([1, x, y, x * y, x**2, y**2]))
polynomials = st.lists(terms, min_size=1, max_size=3).map(lambda pairs: sympy.Add(*(c * m for c, m in pairs)))


@seed(1)
@settings(max_examples=25)
@given(
    st.lists(polynomials, min_size=1, max_size=2),
    st.sampled_from([(x, y), (y, x), (x,), (a, y, x)]),
    st.sampled_from([{}, {"order": "grlex"}, {"order": "grevlex"}, {"field": True}]),
)
def test_agrees_with_sympy(F, gens, options):
    assert_same(groebner(F, *gens, **options), sympy.groebner(F, *gens, **options))


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        ((PLAIN,), {"wrt": y, "polys": True, "method": "f5b"}),
        ((PLAIN,), {"modulus": 7, "symmetric": False}),
        ((PLAIN,), {"domain": "QQ<sqrt(2)>"}),
        ((sympy.Matrix(SYMBOLIC), x, y), {}),
        ((SYMBOLIC, x, y), {"domain": "ZZ(b,a)"}),
        (([POSITIVE * x - 1, DUMMY**2 - POSITIVE, x - 2 * DUMMY],), {}),
        (([sin(x) ** 2 + cos(x) ** 2 - 1, sin(x) - 2 * cos(x)],), {}),
        (([INDEXED[1] * INDEXED[2] - 1, INDEXED[1] ** 2 - 3],), {}),
        (([sympy.pi * x - 1], x), {}),
        (([(1 + cbrt(2)) * x - 1], x), {"extension": True}),
        (([(1 + I) * x**2 - y, 2 * x * y - I], x, y), {}),
        (([x**2 - sqrt(2) * y, x * y - 1], x, y), {}),
        (([0.5 * x - y, y**2 - 0.25],), {}),
        (([sympy.Eq(x, y), "y**2 - 2"],), {}),
        (([sympy.Poly(f, y, x) for f in PLAIN],), {}),
    ],
    ids=str,
)
def test_domains_and_generators(arguments, options):
    ours, theirs = groebner(*arguments, **options), sympy.groebner(*arguments, **options)
    assert_same(ours, theirs)
    assert_same(pickle.loads(pickle.dumps(ours)), theirs)
    assert ours.reduce(ours.gens[0] ** 3) == theirs.reduce(ours.gens[0] ** 3)
    assert ours.contains(ours.exprs[0])


def test_other_orders():
    assert_same(groebner(PLAIN).fglm("grevlex"), sympy.groebner(PLAIN).fglm("grevlex"))
    order = ProductOrder((sympy.lex, lambda m: m[2:]), (sympy.grevlex, lambda m: m[:2]))
    F = [*PLAIN, z**2 - x]
    assert_same(groebner(F, order=order), sympy.groebner(F, order=order))
    assert groebner([x], order="lex") != sympy.groebner([x], order="grlex")


def test_conditions_are_in_the_callers_symbols():
    basis = groebner([x + POSITIVE * y, x + y], x, y)
    assert basis.conditions == (POSITIVE - 1,)
    assert basis.names == {"x": x, "y": y, "v1": POSITIVE}


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((PLAIN,), {"order": "ilex"}, "in the order ilex"),
        ((PLAIN,), {"modulus": 6}, "not a prime"),
        ((PLAIN,), {"method": "walk"}, "unknown method"),
        ((PLAIN,), {"domain": "QQ[print(1)]"}, "cannot read the domain"),
        (([0.3 * x - 1],), {}, "would be rounded"),
        (([sqrt(2) * a * x - 1], x), {}, "domain EX"),
        (([a * x - 1], x), {"domain": sympy.GF(7)[a]}, "cannot compute over"),
        (([x > 1],), {}, "an inequality"),
        ((["print(x)"],), {}, "function call"),
    ],
    ids=str,
)
def test_what_cannot_be_honoured(arguments, options, cause):
    with pytest.raises(certalg.InputError, match=cause):
        groebner(*arguments, **options)


def test_sympys_own_errors():
    with pytest.raises(sympy.OptionError):
        groebner(PLAIN, colour="red")
    with pytest.raises(sympy.ComputationFailed):
        groebner([1])
