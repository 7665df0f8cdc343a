"""A printed result leads with the answer in the user's terms."""

import pytest
from scipy import signal

import certalg
from certalg.tasks.index import all_tasks
from certalg.verifier.checkers import KINDS

HAAR = certalg.FilterBank([[1, 1], [1, -1]], 2)
Model = certalg.TransferFunction.from_state_space
HURWITZ = "stable in the very strict Hurwitz sense"
HEADLINES = {
    "The filter 1/(1 - 0.5*z^-1) is stable.": lambda: certalg.is_stable("1 - 0.5/z"),
    "The filter (0.1 + z^-1)/(1 - 1.1*z^-1) is not stable.": lambda: certalg.is_stable(([0.1, 1], [1, -1.1])),
    "The system 2/(s^2 + 1/3*s + 1) is stable.": lambda: certalg.is_stable("2/(s^2 + s/3 + 1)", "continuous"),
    "The loop with the denominator k + s + 1 is stable exactly for k > -1.": lambda: certalg.stable_range(
        "s + 1 + k", "k", "continuous"
    ),
    "The matrix [[x], [y]] has no left inverse.": lambda: certalg.left_inverse(["x", "y"]),
    "These synthesis filters undo the bank [1 + z^-1, 1 - z^-1].": lambda: certalg.synthesis_bank(HAAR),
    "It is not true that x^3 - x >= 0 wherever x > 0.": lambda: certalg.is_nonnegative("x^3 >= x", "x > 0"),
    "x^2 - 2 has 2 distinct real roots.": lambda: certalg.real_roots("x^2 - 2"),
    "The claimed answer is wrong.": lambda: certalg.audit("left_inverse", ["x", "1 - x"], [[1, 2]]),
    "This is the greatest common divisor of [x^2 - 2, x + sqrt(2)].": lambda: certalg.gcd(
        ["x^2 - 2", "x + sqrt(2)"]
    ),
    "This is a greatest common left divisor of [[x*y]] and [[x^2, x]].": lambda: certalg.common_left_divisor(
        [["x*y"]], [["x^2", "x"]]
    ),
    "This is a greatest common right divisor of [[x*y], [x]] and [[x^2]].": lambda: (
        certalg.common_right_divisor(["x*y", "x"], ["x^2"])
    ),
    "The matrix [[x*y], [x]] has a greatest right divisor.": lambda: certalg.right_divisor(["x*y", "x"]),
    "x is not a combination of x^2.": lambda: certalg.lift(["x^2"], "x"),
    "x (row 1 of the target) is not a combination of [x^2, y].": lambda: certalg.lift(
        ["x^2", "y"], ["y", "x"]
    ),
    "[1, 0] (row 1 of the target) is not a combination of [[x, y]].": lambda: certalg.lift(
        [["x", "y"]], [["x", "y"], [1, 0]]
    ),
    "y (row 1 of the target) has no power that is a combination of x^2.": lambda: certalg.lift(
        ["x^2"], ["x", "y"], radical=True
    ),
    "[x^2, y] and [y, x] do not generate the same module: x is not a combination of [x^2, y].": lambda: (
        certalg.same_module(["x^2", "y"], ["y", "x"])
    ),
    "The continuous-time model with the state matrix [[0, 1], [-2, -0.1]] is stable.": lambda: (
        certalg.is_stable(Model([[0, 1], [-2, -0.1]], analog=True))
    ),
    "The discrete-time model with the state matrix [[0, 1], [2, sqrt(2)]] is not stable.": lambda: (
        certalg.is_stable(Model([[0, 1], [2, "sqrt(2)"]]))
    ),
    "The model with the denominator det [[1, -z1], [0, -0.5*z2 + 1]] is stable, "
    "with z1, z2 as delays.": lambda: certalg.is_stable(
        certalg.TransferFunction.from_roesser([[0, 1], [0, 0.5]], [1, 1])
    ),
    "The system 1/(k + s) is stable for all 0.1 <= k <= 2.": lambda: certalg.stable_on_box(
        "s + k", {"k": (0.1, 2)}, "continuous"
    ),
    "The system 1/(k + s) is not stable for some -1 <= k <= 2.": lambda: certalg.stable_on_box(
        "s + k", {"k": (-1, 2)}, "continuous"
    ),
}
# In each of these, the plainer sentence would claim more than the certificate proves.
QUALIFIED = {
    f"1/(s1 + s2 + 1) is not {HURWITZ}.": lambda: certalg.is_stable("1 + s1 + s2", "continuous"),
    f"]] is not {HURWITZ}.": lambda: certalg.is_structurally_stable([["1/(1 + s1 + s2)"]], "continuous"),
    f"is {HURWITZ} exactly for k > 0, where a vanishing leading term counts as not stable.": lambda: (
        certalg.stable_range("1 + s1 + s2 + k*s1*s2", "k", "continuous")
    ),
    f"is {HURWITZ} for all 1 <= k <= 2.": lambda: certalg.stable_on_box(
        "(1 + s1)*(k + s2)", {"k": (1, 2)}, "continuous"
    ),
    "is not structurally stable, with x, y as delays.": lambda: certalg.is_structurally_stable(
        [["(1 - x)^8*(1 - y)^8/(2 - x - y)"]]
    ),
    "stays stable when the coefficients of z1^2 move by up to 0.05, with z1 as a delay.": lambda: (
        certalg.stays_stable([1, 0, 0.9], "0.05")
    ),
    "has 1 distinct complex solution with no coordinate zero.": lambda: certalg.solve(
        ["x^2 - x"], laurent=True
    ),
    "with no coordinate zero have dimension -1.": lambda: certalg.groebner(["x*y"], laurent=True).dimension(),
    "quotient by the rows of [[x, y]] has dimension 2.": lambda: certalg.groebner([["x", "y"]]).dimension(),
    "standard monomials of x*y up to total degree 2 in the order grevlex(x, y).": lambda: certalg.groebner(
        ["x*y"]
    ).standard_monomials(2),
    "stages of degree one and a constant.": lambda: certalg.factor_paraunitary([[1, 1], [0, 1]]),
    "is within 4.143 of that of the matrix [[3], [5*z]].": lambda: certalg.paraunitary_near(
        ["3", "5*z"], bits=8
    ),
    # The ring
    "is a combination of x + 1, over GF(2).": lambda: certalg.lift(["x + 1"], "x^2 + 1", field="GF(2)"),
    "has a left inverse, over QQ(a), for generic a.": lambda: certalg.left_inverse(["a"], field="QQ(a)"),
    "answer is right, over QQ(a).": lambda: certalg.audit("left_inverse", ["a"], True, field="QQ(a)"),
    "has a left inverse, with negative powers allowed.": lambda: certalg.left_inverse(["x"], laurent=True),
    "has dimension 2, with negative powers allowed.": lambda: certalg.groebner(
        [["x", "y"]], laurent=True
    ).dimension(),
    "The complex zeros of x^2 + y^2 have dimension 1.": lambda: certalg.groebner(["x^2 + y^2"]).dimension(),
    "zeros of x^2 + 1 in the algebraic closure have dimension 0, over GF(3).": lambda: certalg.groebner(
        ["x^2 + 1"], field="GF(3)"
    ).dimension(),
    # The order
    "polynomial part of the Laurent ideal of x*y - x in the order lex(x, y).": lambda: certalg.groebner(
        ["x*y - x"], "lex", laurent=True
    ),
    "in the order weights(x: 1, y: 3).": lambda: certalg.groebner(["x^2 - y"], "weights(1, 3)").normal_form(
        "y"
    ),
    "in the order lex(y), grlex(x), position over term.": lambda: certalg.groebner(
        [["x", "y"]], "lex(y), grlex(x)", module_order="pot"
    ),
    # The shape
    "is part of no invertible 2x2 matrix.": lambda: certalg.complete(["x", "y"]),
    "no square paraunitary matrix of the shape 2x2.": lambda: certalg.complete_paraunitary(["1/2", "z/2"]),
    "no critically sampled paraunitary bank.": lambda: certalg.complete_paraunitary(
        certalg.FilterBank([["1/2", "1/2"]], 2)
    ),
    "is not paraunitary in its columns.": lambda: certalg.is_paraunitary([["3/5", "4/5"]]),
    # The convention
    "1/(z - 0.5) is stable, with z as a forward shift.": lambda: certalg.is_stable("z - 1/2", "shift"),
    "1/(z - 0.5) is not stable, with z as a delay.": lambda: certalg.is_stable("z - 1/2", "delay"),
    "1/(z - 0.5) is not stable, in continuous time.": lambda: certalg.is_stable("z - 1/2", "continuous"),
    "is stable, as a recursion for the constant term.": lambda: certalg.is_stable("4 + y + x/y"),
    "has an l1 gain above 1.5, with z as a delay.": lambda: certalg.gain_exceeds("1 - z/2", "1.5", "delay"),
    # A degree that drops
    "k < 0 and for k > 0, where a vanishing leading term counts as not stable.": lambda: certalg.stable_range(
        "k^2*s^2 + s + 1", "k", "continuous"
    ),
    "for all -1 <= k <= 1, where each member is judged at its own degree.": lambda: certalg.stable_on_box(
        "k^2*s^2 + s + 1", {"k": (-1, 1)}, "continuous"
    ),
    "k > 1, where a vanishing constant term counts as not stable.": lambda: certalg.stable_range(
        "k + 1/z", "k"
    ),
    "by up to 0.5, where each member is judged at its own degree.": lambda: certalg.stays_stable(
        "s + 2", "0.5", "continuous", leading=True
    ),
    # What the words measure
    "move by real amounts of up to 0.1.": lambda: certalg.stays_stable("1 + I/(2*z)", "0.1"),
    "within 0.1 in each coefficient of H~ * H.": lambda: certalg.is_paraunitary(
        ["0.6", "0.81"], tolerance="0.1"
    ),
    "[z^-1], up to a delay.": lambda: certalg.check_reconstruction(*[certalg.FilterBank([[0, 1]], 1)] * 2),
    "answer is right, up to a delay.": lambda: certalg.audit(
        "synthesis_bank", certalg.FilterBank([[1]], 1), [[0, 1]]
    ),
    "undo the bank [z^-1] without delay.": lambda: certalg.least_energy_synthesis(
        certalg.FilterBank([[0, 1]], 1), 2, 0
    ),
    "in x, up to a factor in y in each row.": lambda: certalg.hermite_form([["x*y + 1"]], "x"),
    "is not a sum of squares of real polynomials.": lambda: certalg.sum_of_squares(
        "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1"
    ),
}


@pytest.mark.parametrize("headline", HEADLINES)
def test_the_answer_comes_first_and_the_statement_last(headline):
    result = HEADLINES[headline]()
    lines = repr(result).splitlines()
    assert lines[0] == result.headline == headline
    assert lines[-1] == f"Certified: {result.statement}"


@pytest.mark.parametrize("ending", QUALIFIED)
def test_a_headline_claims_no_more_than_is_proved(ending):
    assert QUALIFIED[ending]().headline.endswith(ending)


def test_every_kind_has_one_headline():
    owned = [(task, kind) for task in all_tasks() for kind in task.headlines]
    assert sorted(kind for _, kind in owned) == sorted(KINDS.keys() - {"audit"})
    assert all(kind in task.kinds for task, kind in owned)


def test_a_long_filter_is_cut_short():
    headline = certalg.is_stable(signal.butter(20, 0.4)).headline
    assert len(headline) < 400
    assert headline.endswith(" ...) is stable.")


def test_a_bound_is_rounded_outwards():
    result = certalg.minimum("x^2 + 1/3", width="1e-15")
    assert result.headline.endswith("between 0.3333333333 and 0.3333333334.")


def test_an_end_beyond_the_doubles_is_not_shown_as_infinite():
    assert certalg.stable_range("s + k - 10^400", "k", "continuous").headline.endswith("e+400.")


def test_a_result_with_a_huge_fraction_prints():
    result = certalg.is_feasible("x = 10^5000")
    lines = repr(result).splitlines()
    assert (lines[0], lines[-1]) == (result.headline, f"Certified: {result.statement}")
