"""What follows from a basis, free syzygies, and the margins of a stable filter."""

import pickle
from fractions import Fraction

import pytest
from hypothesis import given

import certalg
from certalg import InputError, audit
from certalg.testing import modules, rings

CUSP, POINTS, COLUMN = ["x - t^2", "y - t^3"], ["x^2", "y^2 - x"], ["x", "y", "1 - x*y"]
MODULE, LAURENT = [["x", "y"], ["0", "x^2"], ["y^2", "0"]], ["1/x - y", "x^2 - 2"]


@pytest.mark.slow
@pytest.mark.parametrize("generators", [POINTS, LAURENT, MODULE, ["x*y"], ["x", "x + y", "y - 1"]])
@pytest.mark.parametrize("task", ["normal_form", "dimension", "standard_monomials", "eliminate"])
def test_our_own_answers_pass_and_are_expected(task, generators):
    target = certalg.matrix(generators) * certalg.polynomial("x") + certalg.matrix(generators).subs(x=3)
    later = {"normal_form": [target], "eliminate": ["x"]}.get(task, [])
    order = {} if task == "eliminate" else {"order": "lex"}
    solved = getattr(certalg.groebner(generators, **order), task)(*later)
    assert certalg.verify(solved.certificate, expect=certalg.problem(task, generators, *later, **order))
    problem = (generators, *later) if later else generators
    result = pickle.loads(pickle.dumps(audit(task, problem, solved, **order)))
    assert (result.holds, result.value) == (True, solved.value)


@pytest.mark.slow
@given(modules(rings(["QQ", "GF(3)", "QQ(I)"])))
def test_only_the_true_dimension_and_every_monomial_pass(case):
    basis = certalg.groebner(case.problem)
    true, listed = basis.dimension().value, basis.standard_monomials(2).value
    assert [k for k in (true, true + 1) if audit("dimension", case.problem, k)] == [true]
    assert audit("standard_monomials", case.problem, listed[::-1], max_degree=2)
    assert audit("standard_monomials", case.problem, listed[1:], max_degree=2).holds == (not len(listed))


@pytest.mark.parametrize(
    ("task", "problem", "claimed"),
    [
        ("eliminate", (CUSP, "t"), ["2*y^2 - 2*x^3", "x^4 - x*y^2", "0"]),
        ("eliminate", (CUSP, "t, x"), []),
        ("normal_form", (["x^2 - 2"], "x^5"), "4*x"),
        ("dimension", ["x", "x - 1"], "-1"),
        ("standard_monomials", POINTS, ["x*y", "2*x", "y", "1"]),
        ("free_syzygies", COLUMN, certalg.free_syzygies(COLUMN).value[::-1] * 3),
        ("free_syzygies", ["x", "y"], [["y", "-x"]]),
        ("free_syzygies", ["1"], []),
        ("stability_radius", "3 - x - y", ("1.4999999999", "3/2")),
        ("stability_radius", "3 - x - y", (0, 1000)),
        ("stability_radius", "1 - 3/z", "0.33, 0.34"),
        ("gain_bound", "1 - 0.5/z", 2),
        ("gain_bound", "3 - x - y", "1.001"),
    ],
)
def test_right_answers_in_other_forms(task, problem, claimed):
    result = audit(task, problem, claimed)
    assert (result.reason, certalg.verify(result.certificate).holds) == (None, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("task", "problem", "claimed", "reason"),
    [
        ("eliminate", (CUSP, "t"), CUSP, "element 0 still holds t"),
        ("eliminate", (CUSP, "t"), ["x^3 - y^2", "x"], "element 1 is outside the ideal"),
        ("eliminate", (CUSP, "t"), ["x^4 - x*y^2"], "x^3 - y^2 is not generated"),
        ("eliminate", (CUSP, "t"), [], "is not generated"),
        ("normal_form", (["x^2 - 2"], "x^5"), "2*x^3", "remainder 0 can be reduced further, to 4*x"),
        ("normal_form", (["x^2 - 2"], "x^5"), "2*x", "by something outside the ideal"),
        ("normal_form", (LAURENT, "1/x"), "1/x", "can be reduced further"),
        ("dimension", CUSP, 0, "the dimension is 1"),
        ("standard_monomials", POINTS, ["1", "x", "y"], "the standard monomial x*y is missing"),
        ("standard_monomials", POINTS, ["1", "x", "y", "y^2"], "y^2 is a multiple of a leading term"),
        ("standard_monomials", POINTS, ["1", "x", "y", "x*y", "-x"], "x is listed twice"),
        ("standard_monomials", ["x*y"], ["1", "x", "y"], "x^2 is missing"),
        ("free_syzygies", COLUMN, [["y", "-x", "0"]], "is not generated"),
        ("free_syzygies", COLUMN, [["y", "x", "0"]], "row 0 is not a syzygy"),
        ("free_syzygies", ["x", "y"], [["y", "-x"], ["x*y", "-x^2"]], "the rows are not independent"),
        ("free_syzygies", ["1"], [["0"]], "the rows are not independent"),
        ("stability_radius", "3 - x - y", ("1.5", "1.6"), "the radius is not above 3/2"),
        ("stability_radius", "3 - x - y", (50, 60), "the radius is not above 50"),
        ("stability_radius", "3 - x - y", (1, "1.49"), "the radius is above 149/100"),
        ("gain_bound", "2 - x - y", 100, "not stable"),
    ],
)
def test_reasons(task, problem, claimed, reason):
    result = audit(task, problem, claimed)
    assert reason in result.reason
    assert "WRONG" in certalg.verify(result.certificate).message


def test_a_wrong_radius_comes_with_the_right_one():
    low, high = audit("stability_radius", "z - 1/2", (1, "1.5"), convention="shift").value
    assert low < 2 <= high <= low + Fraction(1, 10**6)


def test_a_bound_below_the_gain_is_refuted():
    result = audit("gain_bound", "1 - 0.5/z", "1.9")
    assert "a partial sum" in result.reason
    assert certalg.verify(result.certificate).holds is False
    assert 2 <= result.value <= 2.02


@pytest.mark.parametrize(
    ("task", "problem", "claimed", "message"),
    [
        ("eliminate", (CUSP, "w"), [], "cannot eliminate w"),
        ("dimension", CUSP, "1/2", "must be an integer"),
        ("standard_monomials", POINTS, ["1", "x + y"], "row 1 of the claimed monomials"),
        ("standard_monomials", LAURENT, ["1/x"], "without negative powers"),
        ("stability_radius", "3 - x - y", "1.5", "two numbers"),
        ("stability_radius", "3 - x - y", (2, 1), "low < high"),
        ("gain_bound", "3 - x - y", "x", "the claimed bound"),
    ],
)
def test_errors(task, problem, claimed, message):
    with pytest.raises(InputError, match=message):
        audit(task, problem, claimed)
