"""Every algebraic task over rational functions, and the conditions under which its answer specializes."""

import pickle

import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import certalg

FIELD = {"field": "QQ(a, b)"}
IDEAL = ["a*x^2 + x*y - b", "y^2 + a*x + 1"]
COLUMN = ["1 + a*x*y", "x^2", "y^2 - b"]
LAURENT = ["a*x + 1/y", "b*y + 1", "x - y"]
COHN = "[1 + a*x*y, x^2; -a^2*y^2, 1 - a*x*y]"
SQUARE = "[x^2 + a*x + y^2, a*y^2 + x + y + a; b*x + x*y, a*x*y + x + b]"
TALL = "[x*(x + a), x*y + a; y*(x + a), y^2 + b; x + a, y]"
# The task, its inputs, its options and its verdict.
JOBS = [
    ("groebner", [IDEAL], {"order": "lex", "change_matrix": True}, True),
    ("groebner", [["a*x*y + x", "y^2 + b/x"]], {}, True),
    ("groebner", ["[a*x, y; b*y, x + 1; x*y, a]"], {"module_order": "pot"}, True),
    ("lift", [["a*x", "b*y"], "x + y"], {}, True),
    ("lift", [IDEAL, "(b - 1)*x"], {}, False),
    ("lift", [IDEAL, "x/2 + b"], {"radical": True}, False),
    ("syzygies", [["a*x + y", "x*y - b", "y^2"]], {}, True),
    ("syzygies", [IDEAL], {}, True),
    ("left_inverse", [LAURENT], {}, True),
    ("left_inverse", [IDEAL], {"point": True}, False),
    ("complete", [COLUMN], {}, True),
    ("complete", [COLUMN], {"shortcuts": False}, True),
    ("reduce_column", [COLUMN], {}, True),
    ("factor_elementary", ["[a*x^2 + 1, x; a*b*x, b]"], {}, True),
    ("factor_elementary", [COHN], {}, False),
    ("free_syzygies", [["a*x", "y", "z - b"]], {}, False),
    ("causal_conversion", [LAURENT], {}, True),
    ("factor_matrix", [SQUARE, ["x^2 + a*x - b*y", "a*x*y + x - y"]], {}, True),
    ("right_divisor", [TALL], {}, True),
    ("is_minor_prime", [TALL], {}, False),
    ("hermite_form", [SQUARE], {"variable": "x"}, True),
    ("smith_form", ["[x - a, 1; 0, x - b]"], {}, True),
    ("matrix_fraction", [[["1/(x + a)", "b/(y - a)"], [1, 0]]], {}, True),
]


def off_the_conditions(result, a, b):
    return all(condition.subs(a=a, b=b) for condition in result.conditions)


@pytest.mark.slow
@pytest.mark.parametrize(("task", "inputs", "options", "holds"), JOBS, ids=lambda part: str(part)[:20])
def test_a_task_over_parameters(task, inputs, options, holds):
    result = pickle.loads(pickle.dumps(getattr(certalg, task)(*inputs, **options, **FIELD)))
    assert result.holds is holds and "complex values of a, b" in result.statement
    assert all(len(sympy.factor_list(f.to_sympy())[1]) == 1 for f in result.conditions)
    assert len(set(result.conditions)) == len(result.conditions)


coefficients = st.sampled_from(["0", "1", "-2", "a", "b", "(a - 1)", "(a + b)", "a*b"])
conics = st.lists(coefficients, min_size=4, max_size=4).map(
    lambda c: "{}*x^2 + {}*x*y + {}*y + {}".format(*c)
)
values = st.integers(-2, 2)


@settings(max_examples=settings().max_examples // 2)
@given(conics, conics, st.sampled_from(["lex", "grevlex"]), values, values)
def test_a_basis_specializes_off_its_conditions(f, g, order, a, b):
    system = certalg.matrix([f, g], variables="x,y", **FIELD)
    result = certalg.groebner(system, order)
    assume(off_the_conditions(result, a, b))
    assert result.value.subs(a=a, b=b) == certalg.groebner(system.subs(a=a, b=b), order).value


@settings(max_examples=settings().max_examples // 2)
@given(conics, conics, conics)
def test_planted_members_and_others(f, g, cofactor):
    generators = [f"x*({f}) + x^4", f"y*({g}) + y^4"]
    member = f"({cofactor})*({generators[0]}) + ({generators[1]})/(a + 2)"
    assert certalg.lift(generators, member, **FIELD)
    # The generators vanish at the origin.
    outside = certalg.lift(generators, f"{member} + b - 7", **FIELD)
    assert not outside and not off_the_conditions(outside, 5, 7)


def test_conditions_of_a_passing_step_are_dropped():
    system = ["a*x^3 + b*y^3 + c*x + 1", "d*x^3 + e*y^3 + y"]
    result = certalg.groebner(system, field="QQ(a, b, c, d, e)")
    assert result.conditions == (certalg.polynomial("b*d - a*e"),)
    assert len(result.standard_monomials().value) == 9


def test_without_parameters_there_are_no_conditions():
    result = certalg.groebner(["2*x - 1"])
    assert result.conditions == () and "conditions" not in result.certificate.to_dict()


def test_an_audit_is_over_the_rational_functions():
    column = ["x - a", "x - 1"]
    assert certalg.audit("left_inverse", column, [["1/(1 - a)", "1/(a - 1)"]], **FIELD)
    assert "off by" in certalg.audit("left_inverse", column, [["1", "-1"]], **FIELD).reason


def test_banks_with_parameters():
    bank = certalg.FilterBank([[1, "a"], ["b", 1]], 2, **FIELD)
    result = certalg.synthesis_bank(bank)
    assert (result.conditions, result.noise_gain) == ((certalg.polynomial("a*b - 1"),), None)
    assert certalg.lifting_steps(bank)
    for call in (certalg.is_paraunitary, lambda bank: certalg.synthesis_bank(bank, tolerance="1e-9")):
        with pytest.raises(certalg.InputError, match="complex"):
            call(bank)


@pytest.mark.parametrize("task", ["is_stable", "gain_bound", "is_structurally_stable", "is_paraunitary"])
@pytest.mark.parametrize("source", ["1 - a/z", "a - z", [1, "a"]])
def test_a_question_about_size_refuses_parameters(task, source):
    with pytest.raises(certalg.InputError, match="complex"):
        getattr(certalg, task)(source, **FIELD)


def test_rows_that_swell_are_put_off():
    """Two chords from the origin, and the foot of the perpendicular on the line through their ends."""
    ends = ["(p - a)^2 + (q - b)^2 - a^2 - b^2", "q - c*p", "(r - a)^2 + (s - b)^2 - a^2 - b^2", "s - d*r"]
    foot = ["(x - p)*(s - q) - (y - q)*(r - p)", "x*(r - p) + y*(s - q)"]
    result = certalg.groebner([*ends, *foot, "t*p*r - 1"], field="QQ(a, b, c, d)")
    assert [f.degree() for (f,) in result.value] == [1] * 7
    assert result.normal_form("(1 + c^2)*p - 2*(a + b*c)").value[0, 0] == 0
    assert len(str(result.certificate.to_dict())) < 200_000
