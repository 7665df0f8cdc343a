"""is_nonnegative, is_feasible and minimum."""

import pickle
from fractions import Fraction
from math import prod

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import InputError, Ring

few = settings(max_examples=settings().max_examples // 3)
small = st.integers(-3, 3)


@st.composite
def squares_through_a_point(draw):
    """A sum of squares of quadrics, and a rational point at which all of them vanish."""
    ring = Ring(["x", "y", "z"][: draw(st.integers(1, 3))])
    point = [Fraction(draw(small), draw(st.integers(1, 3))) for _ in ring.gens]
    offsets = [x - value for x, value in zip(ring.gens, point, strict=True)]
    terms = [*offsets, offsets[0] * offsets[-1]]
    quadrics = [sum(draw(small) * term for term in terms) for _ in range(2)]
    return sum(g * g for g in (*quadrics, *offsets)), dict(zip(ring.variables, point, strict=True))


def stated(where):
    return certalg.problem("is_feasible", where).to_bytes()


@few
@given(squares_through_a_point())
def test_squares_touch_zero(planted):
    f, point = planted
    assert certalg.is_nonnegative(f)
    assert certalg.is_nonnegative(f, strict=True).witness == point
    lowered = certalg.is_nonnegative(f - Fraction(1, 10**8))
    assert not lowered and f.subs(lowered.witness).terms().get((0,) * len(point), 0) < 1e-8


@pytest.mark.slow
@few
@given(squares_through_a_point(), small)
def test_a_planted_minimum(planted, least):
    low, high = certalg.minimum(planted[0] + least, width="1e-3").value
    assert low <= least <= high <= low + Fraction(1, 1000)


@few
@given(st.lists(small, min_size=2, max_size=4), st.integers(1, 3))
def test_a_sphere_and_a_plane(normal, radius):
    names = ["x", "y", "z", "w"][: len(normal)]
    normal[0] = normal[0] or 1
    sphere = " + ".join(f"{x}^2" for x in names) + f" = {radius}"
    form = " + ".join(f"({c})*{x}" for c, x in zip(normal, names, strict=True))
    reach = radius * sum(c * c for c in normal)  # the greatest square of the form, by Cauchy and Schwarz
    assert certalg.is_feasible([sphere, f"({form})^2 > {reach} - 1/10"])
    assert not certalg.is_feasible([sphere, f"({form})^2 > {reach}"])


def test_irrational_points():
    witness = certalg.is_nonnegative("x*y*z", ["x^2 = 2", "y^2 = 3", "z^2 = 5"]).witness
    assert prod(map(float, witness.values())) == pytest.approx(-(30**0.5))
    touching = certalg.is_nonnegative("(x^2 - 2)^2 + (y - x)^2 + (z^2 - 3)^2 > 0").witness
    assert [float(value) ** 2 for value in touching.values()] == pytest.approx([2, 2, 3])


def test_a_plane_that_touches_a_ball():
    witness = certalg.is_feasible("x^2 + y^2 + z^2 <= 3/2, x + y + z >= 3/sqrt(2)").witness
    assert set(map(str, witness.values())) == {"1/2*sqrt(2)"}


def test_irrational_coefficients():
    assert certalg.is_nonnegative("x^2 - 2*sqrt(2)*x + 2")
    assert str(certalg.is_nonnegative("x^2 - 2*sqrt(2)*x + 2 > 0").witness) == "{'x': sqrt(2)}"
    low, high = certalg.minimum("x^2 - 2^(1/3)").value
    assert low <= -(2 ** (1 / 3)) <= high


def test_cases_with_fewer_variables():
    assert certalg.is_nonnegative("a + b + c >= 3", "a*b*c = 1, a > 0, b > 0, c > 0")
    witness = certalg.is_nonnegative("a + b + c > 3", "a*b*c = 1, a > 0, b > 0, c > 0").witness
    assert witness == dict.fromkeys("abc", 1)


@pytest.mark.parametrize(
    ("f", "where", "reason"),
    [
        ("x^3", (), "below any"),
        ("(1 - sqrt(2))*x^2", "x >= sqrt(3)", "below any"),
        ("x^2*y^2 - x", (), "below any"),
        ("-y", "x*y = 1", "below any"),
        ("x", "x^2 < 0", "no real"),
    ],
)
def test_no_finite_infimum(f, where, reason):
    result = certalg.minimum(f, where)
    assert (result.holds, result.value) == (False, None) and reason in result.statement


def test_an_infimum_that_is_not_attained():
    result = pickle.loads(pickle.dumps(certalg.minimum("x^2 + (1 - x*y)^2", width="1e-3")))
    assert result.value[0] <= 0 < result.value[1] <= Fraction(1, 1000)


x, y = sympy.symbols("x y")


@pytest.mark.parametrize(
    "where",
    [
        "0 <= x < 1, x = y",
        "x ≥ 0 and 1 > x; x == y",
        ["x in [0, 1)", "x = y"],
        "(x >= 0) & (x < 1) & (x = y)",
        "[0 <= x < 1, x = y]",
        "# the strip\r\n0 \\le x < 1\r\n-inf < y < inf\r\nx = y\r\n",
        [x >= 0, x < 1, sympy.Eq(x, y)],
    ],
)
def test_conditions_as_people_write_them(where):
    assert stated(where) == stated(["x >= 0", "1 - x > 0", "x - y = 0"])


def test_unequal():
    assert certalg.is_nonnegative("x^2 > 0", "x != 0") and not certalg.is_nonnegative("x^2 > 0")


@pytest.mark.parametrize(
    ("f", "where", "message"),
    [
        ("sin(x)", (), "sin"),
        ("1/x", (), "not a polynomial"),
        ("x/(1 + y)", (), "the polynomial"),
        ("x + I", (), "complex"),
        (sympy.sqrt(x), (), "the polynomial"),
        ("x = 1", (), "one inequality"),
        ("[x, y]", (), "one polynomial"),
        ("x", "x, y >= 0", "where, 'x': this has no sign"),
        ("x", "x > 1 or x < 0", "'or'"),
        ("x", "x >= ", "missing"),
        ("x", "x^ >= 1", "left side"),
        ("x", [x == y], "truth value"),
        ("x", [x], "expected a condition"),
    ],
)
def test_bad_input(f, where, message):
    with pytest.raises(InputError, match=message):
        certalg.is_nonnegative(f, where)


@pytest.mark.parametrize("field", ["GF(7)", "QQ(a)", "QQ(I)"])
def test_fields_without_an_order(field):
    with pytest.raises(InputError, match="real"):
        certalg.is_nonnegative("x^2", field=field)


def test_audits():
    assert certalg.audit("is_nonnegative", "x^3 - x", False, where="x >= 0")
    assert certalg.audit("minimum", "x^2 - 2*x", ("-1", "-1"))
    assert "above -2" in certalg.audit("minimum", "x^2 - 2*x", (-3, -2)).reason
    assert "below" in certalg.audit("minimum", "x^2 - 2*x", "-0.99", width="1e-3").reason


@pytest.mark.parametrize(
    ("f", "where", "width", "least"),
    [
        ("x^2 - 2*10^300*x", (), "1e-6", -(10**600)),
        ("x^2 + y^2 - 2*10^80*(x + y)", (), "1e-6", -2 * 10**160),
        ("10^60*(3*x + 4*y)", "x^2 + y^2 <= 1", "1e-6", -5 * 10**60),
        ("(x^2 - 2)^2 + 1", (), "1e-300", 1),
    ],
    ids=["line", "plane", "disc", "narrow"],
)
def test_a_minimum_with_many_digits(f, where, width, least):
    low, high = certalg.minimum(f, where=where, width=width).value
    assert low <= least <= high <= low + Fraction(width)


@pytest.mark.parametrize(("task", "keyword"), [("stability_radius", "width"), ("gain_bound", "accuracy")])
def test_an_absurd_precision_is_refused(task, keyword):
    with pytest.raises(certalg.LimitExceeded, match="10,000 digits"):
        getattr(certalg, task)([3, 1, 1], **{keyword: "1e-20000"})
