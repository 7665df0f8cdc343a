"""Quadratic forms for state matrices: honest ones, and a forgery for each check."""

import pytest
from forging import assert_only_rejected_by, certificate, diagonal, matrix, verdict_of

ONE = [["1", "0"], ["0", "1"]]
SADDLE = [["1", "0"], ["0", "-1"]]
MINUS_ONE = [["-1", "0"], ["0", "-1"]]


def lyapunov(rows, convention, form=ONE, *, numerator="1", decay=ONE, **sign):
    problem = {"numerator": numerator, "denominator": matrix(*rows), "convention": convention}
    evidence = {"method": "lyapunov", "form": form, "decay": decay, **sign}
    return certificate("is_stable", problem, {}, evidence, "positive" in sign, "x", laurent=True)


def test_honest_forms():
    halves = diagonal("(2*x + 1)/2", "(2*x + 1)/2")
    assert verdict_of(lyapunov(halves, "continuous", positive=ONE))
    assert verdict_of(lyapunov(halves, "shift", positive=ONE))
    for rows, convention in [(diagonal("x + 1", "x - 2"), "continuous"), (diagonal("x", "x - 2"), "shift")]:
        assert verdict_of(lyapunov(rows, convention, SADDLE, negative=["0", "1"]))


@pytest.mark.parametrize(
    ("check", "rows", "convention", "form", "sign"),
    [
        ("lyapunov.symmetric", diagonal("x", "x"), "shift", [["4", "1"], ["0", "4"]], {"positive": ONE}),
        ("lyapunov.decay", diagonal("x", "x + 1"), "continuous", ONE, {"positive": ONE}),
        ("lyapunov.decay", diagonal("x", "x + 1"), "shift", ONE, {"positive": ONE}),
        ("lyapunov.decay", diagonal("x", "(2*x + 3)/2"), "shift", ONE, {"positive": ONE}),
        ("lyapunov.decay", diagonal("x", "x"), "shift", MINUS_ONE, {"negative": ["1", "0"]}),
        ("lyapunov.positive", diagonal("x", "x - 2"), "shift", SADDLE, {"positive": ONE}),
        ("lyapunov.positive", diagonal("x", "x - 2"), "shift", SADDLE, {"positive": diagonal("1", "0")}),
        ("lyapunov.negative", diagonal("x", "x"), "shift", ONE, {"negative": ["0", "0"]}),
    ],
)
def test_forgeries(check, rows, convention, form, sign):
    assert_only_rejected_by(check, lyapunov(rows, convention, form, **sign))


@pytest.mark.parametrize(
    ("rows", "convention", "numerator"),
    [
        (diagonal("x", "x - 2"), "shift", "x - 2"),
        (diagonal("x", "x - 2"), "delay", "1"),
        (diagonal("x^2", "x - 2"), "shift", "1"),
    ],
)
def test_it_is_only_for_a_verdict_about_eigenvalues(rows, convention, numerator):
    forged = lyapunov(rows, convention, SADDLE, numerator=numerator, negative=["0", "1"])
    verdict = verdict_of(forged)
    assert not verdict and "rational state matrix" in verdict.message


def test_a_rotation_and_a_basis_that_is_not_symmetric():
    assert verdict_of(lyapunov([["x + 1", "-5"], ["5", "x + 1"]], "continuous", positive=ONE))
    sheared = [["1", "-2"], ["0", "1"]]
    form = [["1", "2"], ["2", "5"]]
    assert verdict_of(lyapunov(diagonal("x", "x"), "shift", form, decay=sheared, positive=sheared))


def test_a_positive_diagonal_is_not_enough():
    """The eigenvalues are -5 and 1."""
    forged = lyapunov([["x + 2", "3"], ["3", "x + 2"]], "continuous", positive=ONE)
    assert_only_rejected_by("lyapunov.decay", forged)


def test_an_irrational_part_is_not_dropped():
    forged = lyapunov(diagonal("x", "x - _a"), "shift", positive=ONE)
    field = {"minimal": "_a^2 - 2", "centre": ["7/5", "0"], "radius": "1/10", "conjugate": "_a"}
    forged["ring"]["field"] = {"type": "algebraic", **field}
    verdict = verdict_of(forged)
    assert not verdict and "rational state matrix" in verdict.message
