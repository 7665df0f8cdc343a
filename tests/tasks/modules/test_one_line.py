"""`f, g` on one line: an ideal with two generators, or a module with one."""

import re
import warnings

import pytest

import certalg
from certalg import InputError, ReadingWarning

pytestmark = pytest.mark.filterwarnings("error::certalg.ReadingWarning")

LINE = "x^2 - y, x*y"
IDEAL = ["x^2 - y", "x*y"]
ROW = [IDEAL]
MODULE = [["x", "0"], ["0", "y"]]


@pytest.mark.parametrize("task", ["groebner", "syzygies"])
@pytest.mark.parametrize(
    "text",
    [
        LINE,
        "x^2 - y; x*y;",
        "x^2 - y\tx*y",
        f"# [[two]]\nvariables: x, y\n{LINE}\n",
        "(x^{2} - y), x*y",
        f"[{LINE}]",
    ],
)
def test_a_line_is_an_ideal(task, text):
    result = getattr(certalg, task)(text)
    assert result.certificate == getattr(certalg, task)(IDEAL).certificate
    assert certalg.verify(result.certificate, expect=certalg.problem(task, text))
    assert certalg.script("singular", task, text) == certalg.script("singular", task, IDEAL)


@pytest.mark.parametrize("source", [ROW, f"[[{LINE}]]", f"matrix{{{{{LINE}}}}}", f"vector v = [{LINE}];"])
def test_an_explicit_row_is_a_row(source):
    assert certalg.groebner(source).value.shape == (1, 2)
    assert len(certalg.syzygies(source).value) == 0


@pytest.mark.parametrize("text", ["[x y]", "[x, y;]", "F = [x y];"])
def test_a_row_in_one_pair_of_brackets_warns(text):
    with pytest.warns(ReadingWarning, match=r"write \[\[x, y\]\] for the vector, or \[x, y\] for the ideal"):
        assert certalg.groebner(text).value.shape == (1, 2)


def test_numbers_keep_a_shape_that_their_file_states():
    saved = "# name: a\n# type: matrix\n# rows: 1\n# columns: 2\n 2 3\n"
    assert certalg.groebner(saved).value.shape == (1, 2)
    assert certalg.groebner("2, 3").value == certalg.matrix(1)


def test_audits_of_a_basis():
    assert "S-pair" in certalg.audit("groebner", LINE, LINE).reason
    assert certalg.audit("groebner", LINE, f"{LINE}, y^2")
    assert certalg.audit("groebner", IDEAL, f"{LINE}, y^2")
    assert certalg.audit("groebner", ROW, LINE)
    printed = "GroebnerBasis([x**2 - y, x*y, y**2], x, y, domain='ZZ', order='grevlex')"
    assert certalg.audit("groebner", LINE, printed, system="sympy")
    with pytest.raises(InputError, match="1 columns"):
        certalg.audit("groebner", IDEAL, f"[[{LINE}]]")


def test_a_claimed_syzygy_is_a_row():
    assert certalg.audit("syzygies", "x, y", "y, -x")
    assert not certalg.audit("syzygies", "x, y", "y, x")


# The inputs after the first, which has the line.
DOUBTFUL = [
    ("same_module", ["x, y"]),
    ("same_module", [["x", "y"]]),
    ("intersect", ["x, y"]),
    ("lift", ["x^3, y^2"]),
    ("normal_form", ["x^3, t"]),
    ("quotient", ["x"]),
    ("saturate", ["x"]),
    ("eliminate", ["x"]),
    ("dimension", []),
    ("standard_monomials", []),
    ("free_syzygies", []),
]


@pytest.mark.parametrize(("task", "later"), DOUBTFUL)
def test_other_tasks_read_a_vector_and_give_advice_that_works(task, later):
    with pytest.warns(ReadingWarning) as said:
        stated = certalg.problem(task, LINE, *later)
    advice = [re.search("write (.*) for the vector, or (.*) for the ideal", str(w.message)) for w in said]
    vectors, ideals = ([found[k] for found in advice] + later[len(advice) - 1 :] for k in (1, 2))
    assert certalg.problem(task, *vectors) == stated
    assert next(iter(stated.parts.values())).shape == (1, 2)
    assert next(iter(certalg.problem(task, *ideals).parts.values())).shape == (2, 1)


def test_an_audit_solves_the_problem_that_it_states():
    with warnings.catch_warnings(action="ignore"):
        assert certalg.audit("dimension", LINE, True).value == 2
        assert certalg.audit("standard_monomials", LINE, False)
        assert certalg.audit("normal_form", (LINE, LINE), True).value.shape == (1, 2)
    assert certalg.groebner(LINE).dimension().value == 0


def test_a_line_is_an_ideal_where_no_vector_fits():
    assert certalg.lift(LINE, "y^2").certificate == certalg.lift(IDEAL, "y^2").certificate
    assert certalg.lift(IDEAL, "y^2, x^3").value.shape == (2, 2)
    assert certalg.lift(LINE, "x, y", radical=True).exponents == (3, 2)
    assert certalg.same_module(LINE, f"{LINE}, y^2")
    assert certalg.saturate(LINE, "x, y").value == certalg.matrix("1", variables="x, y")
    assert certalg.groebner(LINE).normal_form("x^2, y^2").value == certalg.matrix(["y", 0], variables="x, y")
    assert certalg.audit("intersect", (["x", "y"], ["x - 1", "y"]), "x^2 - x, y")


def test_a_line_is_a_vector_where_that_is_natural():
    assert certalg.lift(MODULE, "x^2, y").value == certalg.matrix([["x", 1]], variables="x, y")
    assert certalg.lift(LINE, ROW).value.shape == (1, 1)
    assert certalg.groebner(MODULE).normal_form("x, 1").value.shape == (1, 2)
    assert not certalg.same_module(MODULE, "x, y")
    assert certalg.right_inverse("x, 1 - x").value.shape == (2, 1)
    assert certalg.complete("x, 1 - x").value.shape == (2, 2)


def test_a_module_may_be_divided_by_either():
    with pytest.warns(ReadingWarning, match="divisor, line 1"):
        assert certalg.quotient(MODULE, "x, y").value.shape == (1, 1)
