"""Filters whose numerator and denominator vanish together on the torus."""

from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles.singularities import tail_ratio

from certalg import Undecided, audit, gain_bound, gain_exceeds, is_stable, polynomial, stability_radius


def goodman(power, p="x", q="y", weights=(1, 1), extra="1"):
    """With all-pass p and q, this has the verdict of Goodman's filter at each point where both are 1."""
    m, n = weights
    return f"(1 - ({p}))^{power}*(1 - ({q}))^{power}/(({m} + {n} - {m}*({p}) - {n}*({q}))*({extra}))"


STABLE = goodman(2)
UNSTABLE = goodman(1)
ALL_PASS = ["{0}", "-{0}", "{0}^2", "-{0}^2", "{0}^3"]


@settings(max_examples=8)
@given(
    power=st.integers(1, 3),
    p=st.sampled_from(ALL_PASS),
    q=st.sampled_from(ALL_PASS),
    weights=st.tuples(st.integers(1, 9), st.integers(1, 9)),
    extra=st.sampled_from(["1", "3 - z1 + z2", "(5 + z1*z2 - 2*z2^2)^2"]),
)
def test_the_verdict_is_that_of_the_power(power, p, q, weights, extra):
    result = is_stable(goodman(power, p.format("z1"), q.format("z2"), weights, extra))
    assert (result.holds, result.route) == ((True, "reflection") if power > 1 else (False, "two curves"))


@pytest.mark.slow
@pytest.mark.parametrize("power", [1, 2])
@pytest.mark.parametrize(
    ("p", "q"),
    [
        ("I*x", "-I*y"),
        ("(3 + 4*I)/5*x", "y"),
        ("(1 + sqrt(-3))/2*x", "y"),
        ("x*(3*x - 1)/(3 - x)", "-y^2"),
        ("1/x", "y/x"),
    ],
)
def test_other_points(p, q, power):
    assert is_stable(goodman(power, p, q)).holds == (power == 2)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "holds"),
    [
        ("((x - 1)^5 + (x - 1)*(y - 1) + (y - 1)^5)/(x + y - 2)^2", False),
        ("(1 - x)/(2 - x - y)", False),  # unbounded
        ("(1 - x)^8/(2 - x - y)^2", True),
        ("(1 - x)^4/(2 - x - y)^2", False),
        ("(1 - x)^8/((2 - x - y)*(3 - x - 2*y))", True),
        ("(1 - x)^4/(1 + sqrt(2) - x - sqrt(2)*y)", True),
        ("(1 - x)^2/(1 + sqrt(2) - x - sqrt(2)*y)", False),
        ("(1 - x)^4/(4 - x - y - x^2*y - x*y^3)", True),
        # The zeros keep within the fourth power of the distance from the torus, not the second.
        ("(1 - x)^4/(4 - 3*x - y - x*y + x^2)", False),
        ("(1 - x)^8/(4 - 3*x - y - x*y + x^2)", True),
        # Two branches with irrational slopes.
        ("(1 - x)^3/(50*(2 - x - y)^2 - (x - y)^2)", False),
        ("(1 - x)^7/(50*(2 - x - y)^2 - (x - y)^2)", True),
        ("(1 - (3 + 4*I)/5*x)^2/(2 - (3 + 4*I)/5*x - y)", False),
    ],
)
def test_other_shapes(text, holds):
    assert is_stable(text).holds == holds


@pytest.mark.slow
def test_more_variables():
    assert is_stable("(1 - x)^4*(1 + z)/((2 - x - y)*(4 - x - y - z))")
    assert not is_stable("(1 - x)^2*(1 - z)/(2 - x - y)")
    assert not is_stable("(1 - x)/(3 - x - y - z)")
    with pytest.raises(Undecided, match="more than two variables"):
        is_stable("(1 - x)^8/(3 - x - y - z)")


def test_one_bad_point_among_good_ones():
    result = is_stable("(1 - x)^4*(1 + x + x^2)^2/(2 - x^3 - y)")
    assert not result.holds
    assert result.witness == pytest.approx({"x": complex(-0.5, 0.75**0.5), "y": 1})
    assert "has no limit" in repr(result)


def test_forward_shifts():
    assert is_stable("(a - 1)^4/(2*a*b - a - b)", "shift", variables="a, b")
    assert not is_stable("(a - 1)^2/(2*a*b - a - b)", "shift", variables="a, b")


@pytest.mark.slow
@pytest.mark.parametrize(("text", "summable"), [("(1 - x)^4", True), ("(1 - x)^2", False)])
def test_the_impulse_response_agrees(text, summable):
    a, b = (polynomial(f, variables="x, y").terms() for f in (text, "5 - 2*x - 3*y"))
    ratio = tail_ratio(*({e: float(c) for e, c in f.items()} for f in (a, b)))
    assert (ratio < 0.85) == is_stable(f"{text}/(5 - 2*x - 3*y)").holds == summable


def test_what_is_left_open():
    with pytest.raises(Undecided, match=r"twice the order of the denominator.*one limit"):
        is_stable("(1 - x)^3/(2 - x - y)")


def test_gains():
    assert not gain_bound(UNSTABLE).holds
    infinite = gain_exceeds(UNSTABLE, 10**9)
    assert (infinite.holds, infinite.value) == (True, None)
    assert 2 < gain_exceeds(STABLE, 2).value < 10
    with pytest.raises(Undecided, match="gain is finite"):
        gain_bound(STABLE)


@pytest.mark.slow
def test_a_level_above_the_gain_ends_the_search():
    with pytest.raises(Undecided, match="no upper bound is known"):
        gain_exceeds(STABLE, 100)


def test_the_radius_is_one():
    low, high = stability_radius(STABLE, width="0.01").value
    assert low < 1 < high <= low + Fraction(1, 100)
    with pytest.raises(Undecided, match="exactly 1"):
        audit("stability_radius", STABLE, claimed=("0.9", "1"))


def test_audits():
    assert audit("is_stable", STABLE, claimed=True)
    assert not audit("is_stable", UNSTABLE, claimed=True)
    assert not audit("gain_bound", UNSTABLE, claimed=10**9)
