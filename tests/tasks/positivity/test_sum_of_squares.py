"""Sums of squares, and the identities that refute systems of sign conditions."""

import json
import sys
from itertools import product

import pytest
from forging import certificate, verdict_of
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg.certificates.encoding import encode
from certalg.cli import main
from certalg.engines.decision.sign_conditions import System
from certalg.engines.positivity.positivstellensatz import EFFORTS, refute_by_identity

RING = certalg.Ring("x y")
X, Y = RING.gens
MOTZKIN = X**4 * Y**2 + X**2 * Y**4 - 3 * X**2 * Y**2 + 1
SMALL = st.integers(-4, 4)
EXPONENTS = [e for e in product(range(3), repeat=2) if sum(e) <= 2]
quadratics = st.fixed_dictionaries(dict.fromkeys(EXPONENTS, SMALL)).map(RING.from_terms)
few = settings(max_examples=max(8, settings().max_examples // 4))


def assert_squares(f):
    result = certalg.sum_of_squares(f)
    assert result.holds and all(weight > 0 for weight, _ in result.value)
    assert sum(weight * g**2 for weight, g in result.value) == certalg.polynomial(f)


def is_refuted(conditions, efforts=EFFORTS):
    problem = certalg.problem("is_feasible", conditions.split(";"))
    system = System(problem.ring, problem.parts["where"])
    found = next(filter(None, (refute_by_identity(system, effort) for effort in range(efforts))), None)
    if found:
        stated, evidence = encode([problem.parts, found], problem.ring)
        assert verdict_of(certificate("is_feasible", stated, {}, evidence, False, problem.ring.variables))
    return bool(found)


@pytest.mark.slow
@few
@given(st.lists(quadratics, min_size=1, max_size=4))
def test_squares_by_construction(bases):
    assert_squares(sum(g**2 for g in bases))


@pytest.mark.slow
@few
@given(quadratics, SMALL, SMALL)
def test_a_negative_value_by_construction(g, a, b):
    f = (g - g.subs(x=a, y=b)) ** 2 + (X - a) ** 2 - RING.from_terms({(0, 0): 1}) / 100
    assert certalg.sum_of_squares(f).holds is False


@pytest.mark.slow
@few
@given(st.integers(1, 3), st.integers(1, 3), st.integers(0, 50))
def test_no_constant_makes_motzkin_a_sum_of_squares(a, b, constant):
    assert certalg.sum_of_squares(MOTZKIN.subs(x=a * X, y=b * Y) + constant).holds is False


@pytest.mark.slow
@few
@given(quadratics, quadratics, SMALL, SMALL)
def test_systems_by_construction(g, h, a, b):
    assert is_refuted(f"{g} >= 0; {h} = 0; {g * (X - a) ** 2 + h * Y + (Y - b) ** 2 + 1} <= 0")
    assert not is_refuted(f"{g} >= {g.subs(x=a, y=b)}; {h} = {h.subs(x=a, y=b)}; x > {a - 1}", efforts=1)


@pytest.mark.parametrize(
    "f",
    [
        "7",
        "(x^2 + y^2 + z^2)^2 - 3*(x^3*y + y^3*z + z^3*x)",  # irrational zeros
        "(1234567*x - 7654321*y + 1)^2 + (x^2 - 3*z)^2",
        "(x - 1000)^4 + (y - 1/1000)^2 + 1",
        "(x*y - 1)^2 + (x - y)^2 + 1/10^15",
        "10^30*x^2 + x*y + y^2",
        "10^60*x^2 + 1",
    ],
)
def test_awkward_squares(f):
    assert_squares(f)


@pytest.mark.parametrize("f", ["-1", "x", "x^3 + y^2", "-x^2 - 1", "(x - y)^2 - 1/10^14"])
def test_awkward_functionals(f):
    assert certalg.sum_of_squares(f).holds is False


@pytest.mark.slow
def test_real_squares_that_cannot_be_rational():
    scheiderer = "x^4 + x*y^3 + y^4 - 3*x^2*y*z - 4*x*y^2*z + 2*x^2*z^2 + x*z^3 + y*z^3 + z^4"
    with pytest.raises(certalg.Undecided, match="These were tried"):
        certalg.sum_of_squares(scheiderer)
    assert is_refuted(f"{scheiderer} < 0")


@pytest.mark.parametrize(
    "conditions",
    [
        "x^4*y^2 + y^4*z^2 + z^4*x^2 < 3*x^2*y^2*z^2",
        "x*(x-y)*(x-z) + y*(y-x)*(y-z) + z*(z-x)*(z-y) < 0; x >= 0; y >= 0; z >= 0",
        "b^2 < 4*a*c; a*x^2 + b*x + c = 0",
        "a + b + c < 3; a > 0; b > 0; c > 0; a*b*c = 1",
        "x^2 + (1 - x*y)^2 <= 0",
        "x^2 + y^2 + z^2 <= 0; x + y + z > 0",
        "x*y = 1; x = 0",
    ],
)
def test_identities(conditions):
    assert is_refuted(conditions)


@pytest.mark.slow
@pytest.mark.parametrize(
    "conditions",
    [
        "x^4*y^2*w^2 + y^4*z^2*w^2 + x^2*z^4*w^2 + z^8 < 3*x^2*y^2*z^2*w^2",  # Delzell
        "x^2*(x-w)^2 + y^2*(y-w)^2 + z^2*(z-w)^2 + 2*x*y*z*(x + y + z - 2*w) < 0",  # Robinson
        "x^3 + (y^2 - x^3 - x)^2 < 0",  # Stengle
        "x^5*(x-y)*(x-z) + y^5*(y-x)*(y-z) + z^5*(z-x)*(z-y) < 0; x >= 0; y >= 0; z >= 0",
        "81*(a^2 + b^2 + c^2)^4 < 512*((a-b)*(b-c)*(c-a)*(a+b+c))^2",
        "a*b + b*c + c*a > 2 + a*b*c; a >= 0; b >= 0; c >= 0; a^2 + b^2 + c^2 + a*b*c = 4",
        "p + q < r; p >= 0; q >= 0; p^2 = a^2 + b^2; q^2 = c^2 + d^2; r^2 = (a+c)^2 + (b+d)^2",
    ],
)
def test_harder_identities(conditions):
    assert is_refuted(conditions)


@pytest.mark.parametrize(
    ("f", "message"),
    [
        ("x^2 + 1/x^2", "not a polynomial"),
        ("sin(x)^2", "sin"),
        ("x^2 + I", "complex|real"),
        ("sqrt(2)*x^2", "rational coefficients"),
        (["x", "y"], "one polynomial"),
    ],
)
def test_bad_input(f, message):
    with pytest.raises(certalg.InputError, match=message):
        certalg.sum_of_squares(f)


@pytest.mark.parametrize("f", ["(x*y*z)^40 + 1", "x^500 + 1"])
def test_limits(f):
    with pytest.raises(certalg.LimitExceeded, match="monomials"):
        certalg.sum_of_squares(f)


def test_only_the_search_needs_clarabel(monkeypatch):
    monkeypatch.setitem(sys.modules, "clarabel", None)
    with pytest.raises(certalg.InputError, match="pip install clarabel"):
        certalg.sum_of_squares("x^2")
    assert certalg.audit("sum_of_squares", "x^2", claimed=["x"]).holds


@pytest.mark.parametrize(
    ("f", "claimed", "is_right"),
    [
        ("0", [], True),
        ("x^2 + y^2", [("1/2", "x + y"), ("1/2", "x - y")], True),
        ("2*x^2 + y^2", ["sqrt(2)*x", "y"], True),
        ("4*x^2", [(2, "sqrt(2)*x")], True),
        ("x^2 - y^2", [(1, "x"), (-1, "y")], False),
        ("x^2 + y^2", ["x + y"], False),
    ],
)
def test_audits(f, claimed, is_right):
    assert certalg.audit("sum_of_squares", f, claimed=claimed).holds is is_right


@pytest.mark.parametrize("claimed", [["I*x"], [("x", "x")], [(1, "x", "x")]])
def test_unreadable_claims(claimed):
    with pytest.raises(certalg.InputError):
        certalg.audit("sum_of_squares", "-x^2", claimed=claimed)


def test_the_command(tmp_path, capsys):
    path = tmp_path / "f.txt"
    path.write_text("3*x^2 - 6*x + 3")
    assert main(["squares", str(path), "--json"]) == 0
    assert '[{"weight": "3", "polynomial": "x - 1"}]' in json.dumps(json.loads(capsys.readouterr().out))
    path.write_text(str(MOTZKIN))
    assert main(["squares", str(path)]) == 1


@pytest.mark.parametrize(
    "f", ["((x - 700 - 3/13)^2 - 1/1000)*(x^2 + 1)", "(x + 40/11)^3*(x + 40/11 - 1/1000)^3*(x - 2/7)^2"]
)
def test_a_dip_too_shallow_for_doubles_is_found(f):
    assert not certalg.sum_of_squares(f).holds


def test_a_shallow_dip_at_a_high_degree():
    assert not certalg.sum_of_squares("(x^30 - 2*x^7 - 3)^2*(x^2 + 1) - 1/10^15")
