import cmath
from fractions import Fraction

import numpy as np
import pytest
import scipy.io
import scipy.signal
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import InputError, Ring, TransferFunction, Undecided, is_stable
from certalg.testing import marginal_polynomials, polynomials, rings, stable_polynomials, unstable_polynomials

PLANE = Ring(["x", "y"])


def known(ring, **sizes):
    return st.one_of(
        kind(ring, **sizes) for kind in (stable_polynomials, marginal_polynomials, unstable_polynomials)
    )


def assert_witness(f, result):
    point = list(result.witness.values())
    terms = [complex(c) * np.prod(np.power(point, e)) for e, c in f.terms().items()]
    assert abs(sum(terms)) < 1e-6 * sum(map(abs, terms))
    assert max(map(abs, point)) < 1 + 1e-6


@given(known(rings(["QQ"], laurent=False)) | known(Ring(["x", "y", "z"]), max_degree=1))
def test_known_verdicts(case):
    result = is_stable(case.problem, "delay")
    assert result.holds == case.holds == is_stable(case.problem.paraconjugate(), "shift").holds
    if not result:
        assert_witness(case.problem, result)


@settings(max_examples=15)
@given(known(rings(["QQ(sqrt(2))", "QQ(I)", "QQ(sqrt(-3))"], laurent=False), max_degree=1))
def test_number_fields(case):
    result = is_stable(case.problem, "delay")
    assert result.holds == case.holds
    if not result:
        assert_witness(case.problem, result)


@given(polynomials(PLANE, max_degree=3, max_terms=4), st.integers(1, 9))
def test_the_methods_agree(f, constant):
    f += constant - f.subs(x=0, y=0)
    result = is_stable(f, "delay", method="resultant")
    assert is_stable(f, "delay", method="subdivision").holds == result.holds
    if not result:
        assert_witness(f, result)
    elif is_stable(f.subs(x=PLANE.gens[0] * Fraction(11, 10), y=PLANE.gens[1] * Fraction(11, 10)), "delay"):
        assert is_stable(f, "delay", method="inverse").route == "inverse"


@given(st.lists(st.tuples(st.integers(-3, 3), st.integers(0, 3)), min_size=1, max_size=5))
def test_planted_roots(roots):
    (s,) = Ring(["s"]).gens
    f = 1
    for a, b in roots:
        f *= (2 * s - a) ** 2 + b * b
    assert is_stable(f, "continuous").holds == all(a < 0 for a, _ in roots)
    assert is_stable(f, "shift").holds == all(a * a + b * b < 4 for a, b in roots)


@pytest.mark.parametrize(
    ("text", "route"),
    [
        ("(1 - x + x^2)*(3 - x)", "factor"),
        ("(1 - 2*x)^5", "newton"),
        ("1 - sqrt(2)*x + x^2", "factor"),
        ("2 - (3 + 4*I)/5*x - sqrt(2)*(1 + I)/2*y", "sign change"),
        ("3 - (3 + 4*I)/5*x - (5 + 12*I)/13*y - I*z", "factor"),
        ("3 - sqrt(2)*(1 + I)/2*(x + y + z)", "factor"),
    ],
)
def test_zeros_on_the_boundary(text, route):
    f = certalg.polynomial(text)
    result = is_stable(f, "delay")
    assert (result.holds, result.route) == (False, route)
    assert_witness(f, result)


def blaschke(z):
    """A numerator and a denominator, whose quotient is -1 only at irrational points of the circle."""
    middle = {"x": 1, "y": 3, "z": -1}[z]
    return f"(3*{z}^2 + {middle}*{z} + 1)", f"({z}^2 + {middle}*{z} + 3)"


@pytest.mark.slow
def test_a_touch_at_irrational_points():
    (p, q), (r, s), (t, u) = map(blaschke, "xyz")
    touching = certalg.polynomial(f"2*{q}*{s} + {p}*{s} + {r}*{q}")
    result = is_stable(touching)
    assert (result.holds, result.route) == (False, "sign change")
    assert_witness(touching, result)
    assert is_stable(touching + certalg.polynomial(f"{q}*{s}/10^9"))
    with pytest.raises(Undecided, match="touch the boundary"):
        is_stable(f"3*{q}*{s}*{u} + {p}*{s}*{u} + {r}*{q}*{u} + {t}*{q}*{s}")


@pytest.mark.slow
@pytest.mark.parametrize(("constant", "holds"), [("3.001", True), ("2.999999", False)])
def test_a_thin_margin_in_three_variables(constant, holds):
    assert is_stable(f"{constant} - (3 + 4*I)/5*x - y + z^2").holds == holds


@given(stable_polynomials(PLANE) | unstable_polynomials(PLANE), st.integers(-3, 3), st.integers(-2, 2))
def test_wedges(case, a, b):
    x, y = Ring(["x", "y"], laurent=True).gens
    assert is_stable(case.problem.subs(x=x * y**a, y=x**b * y ** (a * b + 1))).holds == case.holds


def test_a_narrow_cone_in_three_variables():
    assert is_stable("5 + x^40*y^-39 + x^-41*y^40 + z/x^7")


def test_numerators():
    with pytest.warns(certalg.ReadingWarning):
        assert is_stable("(1 - 2*x)/((1 - 2*x)*(3 - x - y))")
        assert is_stable("1 - x*y", numerator="0")
    assert not is_stable("(1 + I*x)/(1 - I*x)", "delay")
    assert not is_stable("2 - x - y", numerator="1 + x")
    assert not is_stable("1 - x - y", numerator="x - y")
    assert not is_stable("1 - x*y", numerator="(x - y)*(x^2 - 1)")
    (p, q), (r, s) = map(blaschke, "xy")
    assert not is_stable(f"2*{q}*{s} + {p}*{s} + {r}*{q}", numerator="x + 2*y")
    z = sympy.Symbol("z")
    assert is_stable(z / (z - sympy.Rational(1, 2)) + 1 / (1 + 1 / (3 * z)), "shift")


@pytest.mark.parametrize("power", [1, 8])
def test_a_forced_method_leaves_goodmans_examples_open(power):
    with pytest.raises(Undecided, match="depends on the numerator"):
        is_stable(f"(1 - z1)^{power}*(1 - z2)^{power}/(2 - z1 - z2)", method="resultant")


def test_arrays_and_files(tmp_path):
    array = np.zeros((2, 2, 3))
    array[0, 0, 0], array[1, 0, 0], array[0, 1, 2] = 1, -0.5, 0.25
    np.save(tmp_path / "a.npy", array)
    scipy.io.savemat(tmp_path / "a.mat", {"a": array})
    (tmp_path / "a.csv").write_text("1, -0.5\n-0.5, 0\n")
    for source in (array, array.tolist(), tmp_path / "a.npy", tmp_path / "a.mat"):
        assert is_stable(source).problem.parts["denominator"] == certalg.matrix("1 - z1/2 + z2*z3^2/4")
    assert not is_stable(tmp_path / "a.csv", "delay")
    with pytest.warns(certalg.ReadingWarning):
        assert is_stable([1, -2], numerator=[1, -2])
    assert is_stable(TransferFunction.from_array([[0, 4, 1], [1, 1, 0]], origin=(0, 1)))


def test_scipy_designs():
    assert is_stable(scipy.signal.butter(8, 0.2))
    assert is_stable(TransferFunction.from_sos(scipy.signal.butter(30, 0.01, output="sos")))
    assert not is_stable(scipy.signal.butter(30, 0.01))
    assert is_stable(scipy.signal.butter(5, 100, analog=True), "continuous")
    assert is_stable([1, 0, 1], "hurwitz").witness["s"] in (pytest.approx(1j), pytest.approx(-1j))


def test_state_space():
    rotation = np.array([[Fraction(3, 5), Fraction(4, 5)], [Fraction(-4, 5), Fraction(3, 5)]])
    assert not is_stable(TransferFunction.from_roesser(rotation, (1, 1)))
    assert is_stable(TransferFunction.from_roesser(rotation * Fraction(99, 100), (1, 1)))
    assert is_stable(TransferFunction.from_fornasini_marchesini(rotation / 3, rotation.T / 2))
    assert not is_stable(TransferFunction.from_fornasini_marchesini([[0.25]], [[0.25]], mixed=[[0.5]]))


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("z^2 - z + 1/2", {}, "give the convention"),
        ("z/(z - 2)", {}, "give the convention"),
        ("1 + z", {"convention": "causal"}, "unknown convention"),
        ("x + y", {}, "no constant term"),
        ("1 + x + y", {"convention": "shift"}, r"no term in x\*y"),
        ("3 + x + y + 1/y", {}, "depends on itself"),
        ("0", {}, "is zero"),
        ("1/(x - x)", {}, "division by zero"),
        ("1 + x*y", {"field": "GF(7)"}, "complex coefficients"),
        ([1, float("nan")], {}, "row 2.*not a finite number"),
        (np.full((2, 2, 2), np.inf), {}, r"denominator\[0\], row 1.*not a finite number"),
        (np.zeros((0, 3)), {}, "empty"),
        ([], {}, "empty"),
        ([1, 2], {"convention": "shift"}, "omit convention"),
        ([[1, 0, 0, 1, 0.5, 0]] * 2, {}, "second-order sections"),
        ([["x", "1"]], {}, "one polynomial or an array"),
    ],
)
def test_errors(source, options, message):
    with pytest.raises(InputError, match=message):
        is_stable(source, **options)


def test_damaged_files(tmp_path):
    for name in ("a.npy", "a.mat"):
        (tmp_path / name).write_bytes(b"\x93NUMPY\x01 and so on")
        with pytest.raises(InputError, match="cannot read the file"):
            is_stable(tmp_path / name)


@settings(max_examples=10)
@given(marginal_polynomials(), st.sampled_from([Fraction(1, 3), Fraction(3, 2), Fraction(40)]))
def test_the_radius(case, radius):
    scaled = case.problem.subs(
        {name: x / radius for name, x in zip("xy", case.problem.ring.gens, strict=False)}
    )
    low, high = certalg.stability_radius(scaled, "delay", width="1e-3").value
    assert low < radius <= high <= low + Fraction(1, 1000)


@pytest.mark.parametrize(
    ("text", "gain"),
    [
        ("1 - 0.9/z", 10),
        ("(1 + x)/(4 - x - y)", 1),
        ("7/(4 - x - y - z)", 7),
        ("2 - sqrt(2)*x*y", 1 / (2 - 2**0.5)),
    ],
)
def test_the_gain(text, gain):
    bound = certalg.gain_bound(text).value
    assert gain <= bound <= 1.01 * gain


def test_an_unstable_filter_has_no_gain():
    result = certalg.gain_bound("1 - 2/z")
    assert (result.holds, result.value) == (False, None)
    assert cmath.isclose(result.witness["z"], 2)


@pytest.mark.parametrize("text", ["1 - 2/z", "3 - x - y", "2 - x - y - z"])
def test_plots(text, tmp_path):
    result = is_stable(text)
    figure = certalg.plot_stability(result, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert (figure.axes[0].get_legend() is None) == result.holds
