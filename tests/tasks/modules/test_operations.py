"""Intersections, quotients, saturations and equality, on modules whose answers are known by construction."""

import json
import shutil
import subprocess

import pytest
from forging import verdict_of
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg.algebra import FunctionField
from certalg.cli import main

RINGS = st.sampled_from(
    [{}, {"field": "GF(2)"}, {"field": "GF(32003)"}, {"field": "QQ(I)"}, {"laurent": True}]
)
EXPONENTS = st.tuples(st.integers(0, 3), st.integers(0, 2))
MONOMIALS = st.lists(EXPONENTS, min_size=1, max_size=2)
# Coordinates of the plane, whose monomial ideals hold no unit of the Laurent ring.
U = "(x + y^2 + 1)"
V = "(y + 1)"
few = settings(max_examples=4)


def ideal(exponents):
    return [f"{U}^{i}*{V}^{j}" for i, j in exponents]


def module(first, second):
    """A direct sum of two ideals, after a change of basis."""
    return [[f, f"x*{f}"] for f in ideal(first)] + [["0", f] for f in ideal(second)]


def lcms(first, second):
    return [(max(i, k), max(j, m)) for i, j in first for k, m in second]


def divided(exponents, by):
    return [(max(i - by[0], 0), max(j - by[1], 0)) for i, j in exponents]


def assert_generates(result, rows, ring):
    assert result.value == certalg.groebner(rows, **ring).value


@few
@given(MONOMIALS, MONOMIALS, EXPONENTS, RINGS)
def test_intersections(a, b, c, ring):
    ring = {"variables": "x,y", **ring}
    assert_generates(certalg.intersect(ideal(a), ideal(b), **ring), ideal(lcms(a, b)), ring)
    found = certalg.intersect(module(a, [c]), module(b, b), **ring)
    assert_generates(found, module(lcms(a, b), lcms([c], b)), ring)


@few
@given(MONOMIALS, MONOMIALS, EXPONENTS, EXPONENTS, RINGS)
def test_quotients(a, b, g, h, ring):
    ring = {"variables": "x,y", **ring}
    expected = module(lcms(divided(a, g), divided(a, h)), lcms(divided(b, g), divided(b, h)))
    assert_generates(certalg.quotient(module(a, b), ideal([g, h]), **ring), expected, ring)
    expected = ideal(lcms(divided(a, g), divided(b, h)))
    assert_generates(certalg.quotient(module(a, b), module([g], [h]), **ring), expected, ring)


@few
@given(MONOMIALS, MONOMIALS, RINGS)
def test_saturations(a, b, ring):
    ring = {"variables": "x,y", **ring}
    found = certalg.saturate(module(a, b), [U], **ring)
    assert_generates(found, module(divided(a, (9, 0)), divided(b, (9, 0))), ring)
    expected = ideal(lcms(divided(a, (9, 0)), divided(a, (0, 9))))
    assert_generates(certalg.saturate(ideal(a), [U, V], **ring), expected, ring)


@few
@given(EXPONENTS, EXPONENTS, RINGS)
def test_equality(g, h, ring):
    rows = certalg.matrix(module([g], [h]), variables="x,y", **ring)
    mixed = certalg.matrix("[1, x; y, x*y + 1]", variables="x,y", **ring) @ rows
    forth, back = certalg.same_module(rows, mixed).value
    assert forth @ rows == mixed and back @ mixed == rows
    smaller = module([g], [(h[0] + 1, h[1])])
    for pair, side in (((rows, smaller), "first"), ((smaller, rows), "second")):
        result = certalg.same_module(*pair, **ring)
        assert (result.holds, result.side, result.row) == (False, side, 1)


@pytest.mark.parametrize(
    ("task", "first", "second", "expected"),
    [
        ("intersect", [], ["x"], []),
        ("intersect", [["x", "y"]], [], []),
        ("quotient", ["x"], ["0"], ["1"]),
        ("quotient", [], [["x", "y"]], []),
        ("quotient", ["2"], ["3"], ["1"]),
        ("saturate", ["x"], [], ["1"]),
        ("saturate", ["x^1000*y"], ["x"], ["y"]),
    ],
)
def test_edge_cases(task, first, second, expected):
    assert [str(f) for (f,) in getattr(certalg, task)(first, second).value] == expected


@pytest.mark.parametrize(
    ("task", "message"),
    [
        ("intersect", "same number of columns"),
        ("same_module", "same number of columns"),
        ("quotient", "as many columns"),
        ("saturate", "must be an ideal"),
    ],
)
def test_widths_that_do_not_fit(task, message):
    with pytest.raises(certalg.InputError, match=message):
        getattr(certalg, task)([["x", "y"]], [["x", "y", "1"]])


@pytest.mark.parametrize(
    ("task", "right", "small"),
    [
        ("intersect", ["x^2*y + x*y^2", "0", "3*x*y^2"], ["x^2*y"]),
        ("quotient", ["x*y + y^2", "y^2"], ["x*y"]),
        ("saturate", ["y + x*y", "x*y"], ["x*y", "y^2"]),
    ],
)
def test_an_audit_takes_any_generators_of_the_right_module(task, right, small):
    problem = (["x^2*y", "x*y^2"], ["x"])
    assert certalg.audit(task, problem, right).holds
    assert "is not generated" in certalg.audit(task, problem, small).reason
    assert "element 0 is outside" in certalg.audit(task, problem, ["x", *right]).reason


def test_an_audit_of_cofactors():
    problem = (["x"], ["2*x"])
    assert certalg.audit("same_module", problem, ("2", "1/2")).holds
    assert "to_first * second" in certalg.audit("same_module", problem, ("2", "1")).reason


@pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
@pytest.mark.parametrize(
    ("task", "second", "theirs"),
    [
        ("intersect", "[x, 1]", "module([x,1])"),
        ("quotient", [["x", "1"]], "module([x,1])"),
        ("quotient", "x", "ideal(x)"),
    ],
)
def test_an_audit_of_what_singular_prints(task, second, theirs):
    program = f"ring r = 0,(x,y),dp; {task}(module([x2,y],[0,x],[xy,0]), {theirs}); quit;"
    printed = subprocess.run(["Singular", "-q"], input=program, text=True, capture_output=True, check=True)
    assert certalg.audit(task, ("[x^2, y; 0, x; x*y, 0]", second), printed.stdout, system="singular").holds


@pytest.mark.parametrize("task", ["intersect", "quotient", "saturate", "same_module"])
def test_a_parameter_at_which_the_answer_changes_is_a_condition(task):
    field = FunctionField(["a"])
    ring = certalg.Ring(["x", "y"], field)
    x, y = ring.gens
    a = ring.constant(field.parameter("a"))
    result = getattr(certalg, task)([x, y], [x - a, y])
    assert list(map(str, result.conditions)) == ["a"]
    document = result.certificate.to_dict()
    assert verdict_of({**document, "conditions": []}).check == "conditions.cover"


def test_the_commands_take_the_second_input_as_text(tmp_path, capsys):
    path = tmp_path / "F.txt"
    path.write_text("x^2*y\nx*y^2\n")
    assert main(["saturate", str(path), "--by", "x", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["generators"] == [["y"]]
    assert main(["same", str(path), "--as", "x*y", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["outside"] == [["x*y"]]
