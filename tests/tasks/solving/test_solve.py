"""Solutions, their coordinates, and audits of approximate ones."""

import json
import pickle
import re
import runpy
from fractions import Fraction
from itertools import product
from math import prod
from pathlib import Path

import numpy as np
import pytest
import pywt
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg import InputError, LimitExceeded, Undecided, audit, solve
from certalg.cli import main
from certalg.engines.zeros.assignment import match

x, y = certalg.Ring("x, y").gens
small = st.integers(-3, 3)
roots = st.dictionaries(small, st.integers(1, 2), min_size=1, max_size=2)
few = settings(max_examples=5)


def with_roots(form, multiplicities):
    return prod((form - root) ** power for root, power in multiplicities.items())


@few
@given(roots, roots, small, small)
def test_planted_points(first, second, shear, mix):
    f = with_roots(x + shear * y**2, first)
    g = with_roots(y, second) * (y**2 + 1)
    solutions = solve([f + mix * x * g, g], variables="x, y").value
    heights = {**second, 1j: 1, -1j: 1}
    planted = {
        (a - shear * b * b, b): (m * n, b in second) for a, m in first.items() for b, n in heights.items()
    }
    assert {tuple(s.approximate().values()): (s.multiplicity, s.is_real) for s in solutions} == planted
    assert len(solutions) == len(planted)


@few
@given(roots, small)
def test_a_planted_curve(points, slope):
    curve = y - slope * x**2
    result = solve([curve * with_roots(x, points), curve * y], variables="x, y")
    assert (result.holds, result.value) == (False, None)


@pytest.mark.parametrize(
    ("equations", "text"),
    [
        (["x^2", "x*y", "y^2"], "[{x: 0, y: 0} (multiplicity 3)]"),
        (["x*y - 1", "x"], "[]"),
        (["1"], "[]"),
        (["x - 0.1"], "[{x: 1/10}]"),
        (["(x - 1/x)^2", "x*y + y^2"], "[{x: -1, y: 1} (multiplicity 2), {x: 1, y: -1} (multiplicity 2)]"),
        (["(x - 1)*(x - I)"], "[{x: 1}, {x: I}]"),
        (["(x - sqrt(2))^2*(x + sqrt(2))"], "[{x: -sqrt(2)}, {x: sqrt(2)} (multiplicity 2)]"),
        (["x - sqrt(2) - sqrt(3)"], "[{x: sqrt(2) + sqrt(3)}]"),
        (["x - 1 - cbrt(2)"], "[{x: 1 + cbrt(2)}]"),
    ],
)
def test_known_solutions(equations, text):
    result = solve(equations)
    assert str(result.value) == str(pickle.loads(pickle.dumps(result)).value) == text


@pytest.mark.parametrize("exponent", [350, -350])
def test_roots_beyond_the_range_of_doubles(exponent):
    _, solution = sorted(s["x"] for s in solve([f"x^2 - 3e{2 * exponent}"]).value)
    assert 1.73 < solution.interval(f"1e{exponent - 9}")[0] / Fraction(10) ** exponent < 1.74


def test_no_equations():
    assert not solve([], variables="x")
    assert solve([]).value == [{}]


def test_what_is_refused():
    with pytest.raises(InputError, match=r"not elements of GF\(7\)"):
        solve(["x"], field="GF(7)")
    with pytest.raises(InputError, match="one column, but they are 1x2"):
        solve([["x", "y"]])
    with pytest.raises(LimitExceeded, match="limit of 500"):
        solve(["x^64", "y^8"], field="QQ(I)")


def test_close_roots_compare_and_refine():
    first, second, third, other, *_ = (s["x"] for s in solve(["x^9 - 2*(1000*x - 1)^2"]).value)
    assert first < Fraction(1, 1000) < second < 1.5 < third < float("inf")
    assert len({first, second, pickle.loads(pickle.dumps(first))}) == 2
    low, high = first.interval("1e-300")
    assert 0 < high - low <= Fraction(1, 10**300)
    assert low**9 - 2 * (1000 * low - 1) ** 2 < 0 < high**9 - 2 * (1000 * high - 1) ** 2
    for call in (lambda: other < 1, lambda: other.interval(1), lambda: first.box(0)):
        with pytest.raises(InputError):
            call()


@pytest.mark.parametrize("equation", ["3*x^2 + x + 1", "x^3 - 3*x - 1"])
def test_a_printed_coordinate_reads_back(equation):
    for solution in solve([equation]).value:
        number = solution[x]
        assert certalg.polynomial(str(number)).terms()[()] == number == number.to_algebraic()
        assert hash(number) == hash(number.to_algebraic())
        assert not certalg.polynomial(equation).subs(solution.to_algebraic())
        assert complex(number) == pytest.approx(complex(number.to_sympy().evalf(8)))


SYSTEM = ["x^2 + 2", "y - x - 1"]
POINTS = [[a, a + 1] for a in (2**0.5 * 1j, -(2**0.5) * 1j)]


def test_forms_of_claimed_points():
    symbolic = sympy.solve([sympy.sympify(f) for f in SYSTEM], dict=True)
    rounded = [{name: value.evalf() for name, value in point.items()} for point in symbolic]
    for claimed in (np.array(POINTS), symbolic, rounded, solve(SYSTEM)):
        assert audit("solve", SYSTEM, claimed)
    assert audit("solve", ["x^2 + 1"], ["I", -1j], tolerance=1e-30)
    assert audit("solve", ["x - I*sqrt(2)"], [1.414j], tolerance="0.001")
    assert audit("solve", ["2*x - 1", "y"], {"y": 0, "x": 0.5}, tolerance=0)


@few
@given(st.permutations([2**0.5, -(2**0.5), 1j, -1j]), st.sampled_from([0.9e-6, 1.1e-6, -0.9e-6j, 1.1e-6j]))
def test_a_moved_point(points, step):
    first, *others = points
    result = audit("solve", ["x^4 - x^2 - 2"], [first + step, *others], tolerance="1e-6")
    assert result.holds == (abs(step) < 1e-6)


@pytest.mark.parametrize(
    ("equation", "claimed", "reason"),
    [
        ("x^3 - x^2", [0, 1], None),
        ("x^3 - x^2", [0, 1, 1e-9], None),
        ("x^3 - x^2", [0, 0], "the solution x = 1 is missing"),
        ("x^3 - x^2", [0, 1, 1], "is spurious: it lists a solution more often"),
        ("x^3 - x^2", [0, 1, 2], "point 2, (2), is spurious"),
        ("x^2 - 2e-40", [0], "one of 2 that lie close together"),
        ("x^2 - 2e-40", [0, 0], None),
        ("x - x", [0], "infinitely many"),
        ("x - x + 1", [], None),
    ],
)
def test_reasons(equation, claimed, reason):
    result = audit("solve", [equation], claimed, variables="x")
    assert result.holds if reason is None else reason in result.reason


def test_a_tie_is_undecided():
    with pytest.raises(Undecided, match="edge"):
        audit("solve", ["x^2 + 1"], ["1.1*I", "-I"], tolerance="0.1")


@pytest.mark.parametrize(
    "claimed", [[[1]], [{"x": 1, "z": 2}], [[1, float("nan")]], [[1, sympy.Symbol("y")]], 3]
)
def test_unreadable_points(claimed):
    with pytest.raises(InputError, match="claimed"):
        audit("solve", SYSTEM, claimed)


@given(st.lists(st.lists(st.integers(0, 2), unique=True), max_size=5), st.tuples(*[st.integers(1, 2)] * 3))
def test_an_assignment_is_found_if_there_is_one(near, limits):
    def is_right(choice):
        return all(1 <= choice.count(k) <= limit for k, limit in enumerate(limits))

    right = [list(choice) for choice in product(*near) if is_right(choice)]
    method, indices = match(near, list(limits))
    assert indices in right if method == "assignment" else not right


def test_the_commands(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("F").write_text("x^4 - x^2 - 2")
    assert main(["solve", "F", "--json", "--real", "--width", "1e-20"]) == 0
    _, second = json.loads(capsys.readouterr().out)["solutions"]
    low, high = map(Fraction, second["box"]["x"][0])
    assert second["exact"]["x"] == "sqrt(2)" and low**2 < 2 < high**2
    Path("F").write_text("\n".join(SYSTEM))
    for count, code in ((2, 0), (0, 1)):
        Path("P").write_text("".join(f"{a}, {b}\n" for a, b in POINTS[:count]))
        assert main(["audit", "solve", "F", "--claimed", "P", "--tolerance", "1e-12"]) == code


def test_daubechies_filters_follow_from_their_design_equations(capsys):
    runpy.run_path(str(Path(__file__).parents[3] / "examples" / "daubechies_design.py"), run_name="__main__")
    printed = capsys.readouterr().out
    taps = [float(tap) for tap in re.findall(r"h\d = +(\S+) =", printed)]
    assert taps == pytest.approx(pywt.Wavelet("db2").rec_lo + pywt.Wavelet("db3").rec_lo, abs=1e-10)
    assert printed.count("Paraunitary: True, with defect 0.") == 2


def test_the_statement_of_an_audit_shows_the_tolerance():
    assert "The tolerance is 100" in certalg.audit("solve", ["x - 1"], [50], tolerance=100).statement
